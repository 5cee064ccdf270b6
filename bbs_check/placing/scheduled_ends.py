"""The two ends of every bar: where they are, how they are bent, and whether another bar continues them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import LEAST_LEG, LONGEST_LEG_MM
from bbs_check.basics.arrays import Array, BoolArray, FloatArray, IntArray, fill, group_sum, known
from bbs_check.basics.tables import Columns
from bbs_check.placing.laps.joints import Joints
from bbs_check.reading.notation.traits import hook_angle_in
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.bill import Bill
from bbs_check.schedule.given.store import Facts, items_of, looked_up, sizes_of
from bbs_check.schedule.members import Members
from bbs_check.trade.shapes import SHAPES
from bbs_check.uncertain import Fact, Range


@dataclass(frozen=True, eq=False)
class ScheduledEnds(Columns):
    """All starts, then all ends."""

    bar: IntArray
    side: IntArray  # -1 at a start, 1 at an end
    at_mm: FloatArray
    angle: Range
    leg_mm: Range
    stated: BoolArray  # End bends, End legs or a shape code describes it
    taken_straight: BoolArray  # nothing shows a bend, and the bar has no length to spare for one
    lapped: BoolArray  # every bar of the row is continued by another
    surely_lapped: BoolArray  # and not, for all that is known, anchored in an inner support
    partly_lapped: BoolArray  # at least one is
    lapped_share: FloatArray  # of the row's bars
    meets_another: BoolArray  # or meets one, though neither needs the other
    carried: FloatArray  # the area that continues it, over its own

    def of(self, bars: BoolArray) -> "ScheduledEnds":
        """Both ends of some bars: again all starts, then all ends."""
        return self.take(np.tile(bars, 2))


class _Bends(NamedTuple):
    """Two rows each: the starts, and the ends. NaN where nothing is said."""

    angle_least: FloatArray
    angle_most: FloatArray
    leg_least_mm: FloatArray
    leg_most_mm: FloatArray


def _first_and_last(lists: Array) -> FloatArray:
    owner, _, items = items_of(lists)
    sizes, values = np.bincount(owner, minlength=len(lists)), np.append(items, np.nan)
    stop = np.cumsum(sizes)
    return np.array([values[np.where(sizes > 0, index, -1)] for index in (stop - sizes, stop - 1)])


def _stated(bars: Bars, given: Facts) -> _Bends:
    angles, legs = sizes_of(given["end_bends"]), sizes_of(given["end_legs_mm"])
    angle, leg_mm = _first_and_last(given["end_bends"]), _first_and_last(given["end_legs_mm"])
    angle = fill(angle, np.where(leg_mm > 0, np.where(bars.is_link, np.nan, 90), np.where(leg_mm == 0, 0, np.nan)))
    # One value on a main bar does not say which end it is for.
    one_sided = ((angles == 1) | (legs == 1)) & ~bars.is_link
    least_angle = np.where(one_sided & (angles < 2), 0 * angle, angle)
    return _Bends(least_angle, angle, np.where(one_sided & (legs < 2), np.nan, leg_mm), leg_mm)


def _with_shape_codes(bends: _Bends, bill: Bill, given: Facts) -> _Bends:
    for code in sorted(set(bill.shape_code) & SHAPES.keys()):
        if shape_ends := SHAPES[code].ends:
            legs = [given[f"{letter}_mm"] if letter else np.zeros(len(bill)) for _, letter in shape_ends]
            angles = [each for each, _ in shape_ends]
            # Shape 11 does not say which of its legs is the long one.
            bent_mm = np.minimum(bill.a_mm, bill.b_mm) if code in ("11", "12") else np.maximum(*legs)
            sure_mm = bent_mm if min(angles) == 0 else np.minimum(*legs)
            coded = (
                np.where(bill.shape_code == code, each, np.nan) for each in (min(angles), max(angles), sure_mm, bent_mm)
            )
            bends = _Bends(*map(fill, bends, coded))
    return bends


def _link_tails_mm(bill: Bill, given: Facts) -> tuple[FloatArray, FloatArray]:
    """The least and the most. A hook allowance is for one tail or for both, unless the working or the sum shows."""
    twice = np.abs(bill.cut_length_mm + np.abs(fill(bill.deduction_mm, 0)) - 2 * (bill.legs_mm + bill.hook_mm)) < 2
    each_mm = fill(given["tail_mm"], np.where(twice, bill.hook_mm, np.nan))
    return fill(each_mm, bill.hook_mm / 2), fill(each_mm, bill.hook_mm)


def scheduled_ends(
    bars: Bars, bill: Bill, owner: Members, given: Facts, laps_within: IntArray, between: Joints
) -> ScheduledEnds:
    size, bends = len(bars), _with_shape_codes(_stated(bars, given), bill, given)
    straight_mm = bars.end_mm - bars.start_mm
    spare_mm = bill.cut_length_mm - straight_mm - fill(laps_within * bars.lap_length_mm, 0)
    may_bend = bars.is_link | given.unreadable("end_bends", "end_legs_mm") | (bill.leg_count > 1) | (bill.hook_mm > 0)
    may_bend |= spare_mm > LEAST_LEG * bars.dia_mm
    may_bend |= np.isnan(bars.start_mm) & np.isnan(bars.end_mm) & (bill.leg_count != 1)
    tail_least_mm, tail_most_mm = np.where(bars.is_link, _link_tails_mm(bill, given), np.nan)
    worded = fill(*(looked_up(given[name], hook_angle_in, float) for name in ("description", "remarks")))
    answered = np.where(bars.is_link & ~given.unreadable("end_bends"), fill(worded, owner.link_hook_deg), np.nan)
    longest_mm = np.where((bill.leg_count > 1) & ~bars.is_link, bill.second_leg_mm, fill(tail_most_mm, LONGEST_LEG_MM))

    joined = between.take((between.end >= 0) & ~between.incidental)
    named = joined.take(joined.pair < 0)  # listed under one of its rows only
    end = np.concatenate([joined.end, named.other_end])
    share, carried = (np.concatenate([column, np.ones(len(named))]) for column in (joined.share, joined.carried))
    lapped_share = group_sum(end, share, 2 * size)
    angle_most = fill(bends.angle_most, fill(answered, np.where(may_bend, 180, 0))).ravel()
    angle_least = np.minimum(fill(bends.angle_least, fill(answered, np.where(bars.is_link, 90, 0))).ravel(), angle_most)
    leg_least_mm = fill(bends.leg_least_mm, fill(tail_least_mm, 0)).ravel()
    leg_most_mm = fill(bends.leg_most_mm, longest_mm).ravel()
    return ScheduledEnds(
        bar=np.tile(np.arange(size), 2),
        side=np.repeat([-1, 1], size),
        at_mm=np.concatenate([bars.start_mm, bars.end_mm]),
        angle=Range(angle_least, angle_most, Fact.END_BENDS_AND_LEGS),
        leg_mm=Range(np.minimum(leg_least_mm, leg_most_mm), leg_most_mm, Fact.END_BENDS_AND_LEGS).where(angle_most > 0),
        stated=np.tile(known(bends.angle_most).any(axis=0), 2),
        taken_straight=np.tile(np.isnan(bends.angle_most).all(axis=0) & ~may_bend & known(straight_mm), 2),
        lapped=lapped_share > 1 - 1e-6,
        surely_lapped=group_sum(end, share * ~np.append(joined.doubtful, named.doubtful), 2 * size) > 1 - 1e-6,
        partly_lapped=lapped_share > 0,
        lapped_share=np.minimum(lapped_share, 1),
        meets_another=np.isin(np.arange(2 * size), between.end),
        carried=group_sum(end, share * carried, 2 * size),
    )
