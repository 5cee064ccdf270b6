"""How far apart each row's bars stand, and the sides of each closed link."""

from dataclasses import dataclass

import numpy as np

from bbs_check.assumptions import LINK_LESS_FOR_BENDS, LINK_MORE_FOR_HOOKS
from bbs_check.basics.arrays import BoolArray, FloatArray, fill, known
from bbs_check.basics.columns import LEGS
from bbs_check.basics.tables import Columns
from bbs_check.reading.notation import traits
from bbs_check.reading.notation.vocabulary import role_in
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.bill import Bill
from bbs_check.schedule.given.store import Facts, looked_up, mentions
from bbs_check.schedule.members import Members

_COUNTED = "counted_at_mm", "counted_over_mm"
_FOOT_M, _NEARLY_THE_SPAN = 0.3048, 0.03  # a formula may work in feet where its table is in metres


@dataclass(frozen=True, eq=False)
class Spacings(Columns):
    """In the order of `Bars`. NaN where the schedule does not show it."""

    mm: FloatArray  # the widest, where a row has zones
    closest_mm: FloatArray
    by_count_mm: FloatArray  # the same as `mm`, or twice it where the formula counts every other bar
    in_an_end_zone: BoolArray  # these four by its words
    in_the_middle_zone: BoolArray
    of_each_face: BoolArray
    distributes: BoolArray
    stated_mm: FloatArray  # in the row's own cell or words
    from_a_heading: BoolArray
    counted_over_mm: FloatArray  # the length in its count's formula
    spread_mm: FloatArray  # the length over which it is spread, in a column of its row
    long_side_mm: FloatArray  # of a link that is plainly closed, outside
    short_side_mm: FloatArray
    long_leg_mm: FloatArray  # of any link. A leg may be one side or two
    short_leg_mm: FloatArray


def build_spacings(bars: Bars, bill: Bill, owner: Members, given: Facts) -> Spacings:
    """A heading's spacing is that of a beam's or a column's links, and of all the bars of anything else."""
    stated_mm = fill(bars.spacing_mm, given["own_spacing_mm"])
    in_feet = np.abs(given["counted_over_mm"] * _FOOT_M / owner.spans_total_mm - 1) < _NEARLY_THE_SPAN
    counted_at_mm, counted_over_mm = (given[name] * np.where(in_feet, _FOOT_M, 1) for name in _COUNTED)
    own_mm = fill(stated_mm, fill(given["widest_zone_mm"], counted_at_mm))
    mm = fill(own_mm, bars.worded_spacing_mm)
    legs = np.sort([np.zeros(len(bars))] * 4 + [fill(given[leg], 0) for leg in LEGS if leg in given], axis=0)[::-1]
    paired = (legs[3] > 0) & (legs[0] - legs[1] < 1) & (legs[2] - legs[3] < 1)
    long_mm, short_mm = (
        fill(given["long_side_mm"], legs[0]),
        fill(given["short_side_mm"], np.where(paired, legs[2], legs[1])),
    )
    beyond = (bill.cut_length_mm - 2 * (long_mm + short_mm)) / bars.dia_mm
    two_sided = bars.is_link & (short_mm > 0) & ~bars.cross_tie
    closed = two_sided & (
        ((beyond >= -LINK_LESS_FOR_BENDS) & (beyond <= LINK_MORE_FOR_HOOKS)) | (bill.shape_code == "51")
    )
    # Legs that add up to the cut length by themselves are the whole link, however near twice them comes.
    closed &= (
        paired
        | known(given["long_side_mm"])
        | (bill.cut_length_mm > bill.legs_mm + fill(bill.hook_mm, 0) + short_mm)
        | np.isnan(bill.cut_length_mm)
    )
    return Spacings(
        mm=mm,
        closest_mm=np.fmin(mm, given["closest_zone_mm"]),
        by_count_mm=np.where(np.abs(counted_at_mm / mm - 2) < 0.05, counted_at_mm, mm),
        in_an_end_zone=bars.is_link & mentions(given, traits.is_in_an_end_zone),
        in_the_middle_zone=bars.is_link & mentions(given, traits.is_in_the_middle_zone),
        of_each_face=mentions(given, traits.is_of_each_face),
        distributes=bars.is_secondary | (looked_up(given["remarks"], role_in) == "distribution"),
        stated_mm=stated_mm,
        from_a_heading=np.isnan(own_mm),
        counted_over_mm=counted_over_mm,
        spread_mm=given["spread_mm"],
        long_side_mm=np.where(closed, long_mm, np.nan),
        short_side_mm=np.where(closed, short_mm, np.nan),
        long_leg_mm=np.where(two_sided, long_mm, np.nan),
        short_leg_mm=np.where(two_sided, short_mm, np.nan),
    )
