"""`bar-spacing`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import BoolArray, known
from bbs_check.codes.limits import MemberLimits
from bbs_check.engine.requirements import Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.rules.limits.measures import SPACING_CELLS, Measure, at_least, at_most
from bbs_check.structure.limits.code_limits import EASED_BY_NOTHING, EASED_BY_SIZE, limits_on
from bbs_check.structure.limits.groups import largest_of_each
from bbs_check.structure.limits.layers import gap_in_one_layer_mm, side_bar_spacing_mm
from bbs_check.structure.limits.meshes import in_a_mesh, mesh_spacing_mm
from bbs_check.structure.model import Structure
from bbs_check.uncertain import either


def _of_meshes(s: Structure, limits: MemberLimits, spaced: BoolArray) -> Iterator[Requirement]:
    bars, shown = s.bars, s.schedule.spacings
    excuses = {"may_alternate": bars.hogging | bars.curtailed, "spacing_from_a_heading": shown.from_a_heading}
    spacing = Measure(mesh_spacing_mm(s), SPACING_CELLS, only_warn=excuses)
    for reason, among in (
        ("main_bars_too_far_apart", spaced & ~shown.distributes),
        ("distribution_bars_too_far_apart", spaced & shown.distributes),
    ):
        for limit in limits_on(s, among, limits.bar_spacing, EASED_BY_SIZE, shown.distributes):
            yield at_most(s, reason, spacing, limit)


def _of_side_bars(s: Structure, limits: MemberLimits) -> Iterator[Requirement]:
    sides = largest_of_each(s, s.bars.face, (s.bars.role == "side") & known(s.owner.depth_mm * s.owner.width_mm))
    for limit in limits_on(s, sides, limits.side_spacing, EASED_BY_NOTHING):
        spacing = at_most(s, "side_bars_too_far_apart", Measure(side_bar_spacing_mm(s), SPACING_CELLS), limit)
        yield spacing.but(applies=spacing.required_range < np.inf)


def _clear_gaps(s: Structure, limits: MemberLimits, spaced: BoolArray) -> Iterator[Requirement]:
    bars, owner = s.bars, s.owner
    layers = largest_of_each(s, bars.face, owner.is_beam & (bars.hogging | bars.sagging) & known(owner.width_mm))
    for limit in limits_on(s, layers | spaced, limits.clear_gap, EASED_BY_NOTHING, bars.dia_mm):
        gap_mm = either(owner.is_beam, gap_in_one_layer_mm(s), s.schedule.spacings.mm - bars.dia_mm)
        yield at_least(s, "bars_too_close", Measure(gap_mm, SPACING_CELLS, applies=gap_mm < np.inf), limit)


@rule("bar-spacing", "Spacing of bars", Family.LIMITS, WhenOpen.IS_LISTED)
def bar_spacing(s: Structure) -> Iterator[Requirement]:
    """Bars must be neither too far apart nor too close (IS 456 only).

    A slab's main bars are at most 3 d and 300 mm apart, and its distribution bars 5 d and 450 mm; over 300 mm those are
    a warning. A wall's are at most 3 t and 450 mm apart. Rows that alternate count together. Top bars may alternate
    with cranked ones, and only warn. So do extra bars, and a deep web's side bars over 300 mm or its width apart.

    The clear gap is at least the bar's size, and 5 mm more than `aggregate_mm`. A schedule does not show layers, so
    less is a warning.

    Remedy: change the number or the size of the bars, or use two layers.
    """
    if not (limits := s.code.limits):
        return
    spaced = in_a_mesh(s) & known(s.schedule.spacings.mm) & ~s.owner.is_beam & ~s.owner.is_column
    if spaced.any():
        yield from _of_meshes(s, limits, spaced)
    yield from _of_side_bars(s, limits)
    yield from _clear_gaps(s, limits, spaced)
