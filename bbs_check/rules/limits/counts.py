"""`count-spacing`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import WIDEST_LINKS_MM
from bbs_check.basics.arrays import fill, known
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import AtLeast, Forbidden, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.rules.limits.measures import NUMBER_CELLS
from bbs_check.structure.limits.groups import largest_of_each
from bbs_check.structure.limits.link_rows import link_rows, sum_of_links
from bbs_check.structure.limits.meshes import METRE_MM
from bbs_check.structure.limits.spreads import counts, spreads
from bbs_check.structure.model import Structure
from bbs_check.trade.sizes import mass_kg_m


def _of_each_row(s: Structure) -> Iterator[Requirement]:
    bars, bill, spread, count = s.bars, s.bill, spreads(s), counts(s)
    billed = ~bill.deducts & ~bill.repeat & ~s.schedule.given_bars["two_faced"]
    bar = np.flatnonzero(known(count.wanted * bars.in_set) & bars.sized & billed & ~(spread.is_a_zone & count.too_few))
    number, wanted, too_few, is_half = bars.in_set[bar], count.wanted[bar], count.too_few[bar], count.is_half[bar]
    row_kg = (bill.count * bill.cut_length_mm)[bar] / METRE_MM * mass_kg_m(bars.dia_mm[bar])
    disagrees = Forbidden(
        reason="too_few_for_the_spacing",
        of=Subjects(bar, NUMBER_CELLS),
        when=too_few | count.too_many[bar],
        severity=np.where(too_few & spread.is_stated[bar] & ~is_half, FAIL, WARNING),
        provided=number,
        required=wanted,
        unit="bars",
        clause="arithmetic",
        values={"length": spread.length_mm[bar], "spacing": spread.spacing_mm[bar]},
        stake_kg=(number - wanted) / number * row_kg,
    )
    yield from by_reason(disagrees, {"too_many_for_the_spacing": ~too_few, "half_for_the_spacing": is_half})


def _zones_together(s: Structure) -> Requirement:
    bars, links, clear_mm = s.bars, link_rows(s), s.owner.spans_total_mm
    spacing_mm = fill(links.spacing_mm, WIDEST_LINKS_MM)
    reach_mm = sum_of_links(s, (bars.in_set + 1) * spacing_mm)
    # A lone row that is spread over the whole length is judged by its number.
    in_zones = known(links.spacing_mm) & ((links.rows > 1) | (spreads(s).length_mm < clear_mm))
    bar = np.flatnonzero(largest_of_each(s, bars.member_id, in_zones & known(reach_mm + clear_mm)))
    return AtLeast(
        reason="link_rows_fall_short",
        of=Subjects(bar, NUMBER_CELLS),
        provided=reach_mm[bar],
        required=clear_mm[bar],
        slack=0,
        severity=WARNING,
        clause="arithmetic",
        values={"reach": sum_of_links(s, bars.in_set * spacing_mm)[bar]},
    )


@rule("count-spacing", "Number against spacing", Family.LIMITS, WhenOpen.IS_LISTED, Needs(readable_cells=False))
def count_spacing(s: Structure) -> Iterator[Requirement]:
    """The number of bars must agree with their spacing: length / spacing + 1, with either rounding.

    The length is a link row's Start to End; or a column of the row that the table's counts bear out; or the one in the
    count's formula; or else the clear length of a beam or column with one link row, or a slab's Width. Link rows must
    together reach the clear length.

    Too few fails where the row itself gives both the length and the spacing, or it is the member's only link row. Too
    many is a warning, with its weight; a whole multiple may be several sets, and passes.

    Remedy: correct the number or the spacing.
    """
    yield from _of_each_row(s)
    yield _zones_together(s)
