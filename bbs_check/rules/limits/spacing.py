"""`bar-spacing`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Floats, fill, known
from bbs_check.codes.limits import unless
from bbs_check.codes.terms import WARNING
from bbs_check.engine.amounts import amount, leading, mesh, sum_of_face
from bbs_check.engine.bounds import Measure, at_most, no_less
from bbs_check.engine.case import LINK_MM, Case
from bbs_check.engine.member_size import hungry, roomy
from bbs_check.engine.outcome import Outcome, rule

_CELL, _CLOSER = ("spacing_mm", "bars"), "Space them at {limit} or less."


def _clear_gap_mm(case: Case) -> Floats:
    """Of a beam's face, if it is one layer; and of any row that states its spacing."""
    bars, owner = case.bars, case.owner
    number, taken_mm = amount(case, bars.in_set).heaviest, amount(case, bars.in_set * bars.dia_mm).heaviest
    inset_mm = case.cover(most=case.worst) + case.pick(owner.link_mm, *LINK_MM[::-1])
    in_a_layer_mm = np.where(number > 1, (owner.width_mm - 2 * inset_mm - taken_mm) / (number - 1), np.inf)
    return np.where(owner.is_beam, np.maximum(in_a_layer_mm, 0), case.schedule.spacings.mm - bars.dia_mm)


@rule("bar-spacing")
def bar_spacing(case: Case) -> Iterator[Outcome]:
    """Bars must be neither too far apart nor too close (IS 456 only).

    A slab's main bars are at most 3 d and 300 mm apart, and its distribution bars 5 d and 450 mm; over 300 mm those are
    a warning. A wall's are at most 3 t and 450 mm apart. Rows that alternate count together. Top bars may alternate
    with cranked ones, and only warn. So do extra bars, and a deep web's side bars over 300 mm or its width apart.

    The clear gap is at least the bar's size, and 5 mm more than `aggregate_mm`. A schedule does not show layers, so
    less is a warning.

    Remedy: change the number or the size of the bars, or use two layers.
    """
    if not (limits := case.code.limits):
        return
    bars, owner, shown = case.bars, case.owner, case.schedule.spacings
    steel = (bars.main & ~bars.is_dowel & ~bars.is_unknown) | bars.is_secondary
    spaced, most = (
        steel & known(shown.mm) & ~owner.is_beam & ~owner.is_column,
        unless(bars.hogging | bars.curtailed | shown.from_a_heading, WARNING),
    )
    spacing = Measure("The bars are at", spaced, mesh(case).spacing_mm, _CELL, _CLOSER, "mm", most)
    yield from at_most(case, spacing, limits.bar_spacing(roomy(case), shown.distributes))
    sides = leading(case, (bars.role == "side") & known(owner.depth_mm * owner.width_mm))
    apart_mm = fill(
        shown.stated_mm,
        (owner.depth_mm - 2 * case.cover(most=True)) / (sum_of_face(case, bars.in_set) / 2 + 1),
    )
    yield from at_most(
        case, Measure("The side bars are at", sides, apart_mm, _CELL, _CLOSER), limits.side_spacing(hungry(case))
    )
    layers = leading(case, owner.is_beam & (bars.hogging | bars.sagging) & known(owner.width_mm)) | spaced
    gap = Measure(
        "In one layer the clear gap is", layers, _clear_gap_mm(case), _CELL, "Leave {limit}, or use two layers."
    )
    yield from no_less(case, gap, limits.clear_gap(roomy(case), bars.dia_mm))
