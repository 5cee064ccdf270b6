"""The joints that a row states for its own run of bar, apart from those that it makes with other rows."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import BUTT_MM, MOST_OF_A_LAP, SAME_LAP_MM, WIDEST_SUPPORT_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, expand, fill, group_max, group_sum, known
from bbs_check.placing.laps.joints import Joints, joints_of
from bbs_check.placing.stretches import Stretches
from bbs_check.reading.model import Issue
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.bill import Bill
from bbs_check.schedule.given.store import Facts, items_of, sizes_of
from bbs_check.schedule.members import Members

_ROUNDING_MM = 2


class RunJoints(NamedTuple):
    joints: Joints
    within: IntArray  # for each row: how many it shows within its run
    with_others: IntArray


def is_coupled(bars: Bars) -> BoolArray:
    return np.isin(bars.splice, ("coupler", "weld"))


def listed_positions(bars: Bars, owner: Members) -> tuple[IntArray, FloatArray]:
    """Each stated position: its row, and its distance from the first support's face."""
    bar, _, at_mm = items_of(bars.lap_at_mm)
    length_mm, datum = owner.length_mm[bar], bars.datum[bar]
    one_span_mm = np.where(owner.span_count[bar] == 1, length_mm, np.nan)
    return bar, np.select([datum == "end", datum == "span"], [length_mm - at_mm, at_mm * one_span_mm], at_mm)


def _stated_number(bars: Bars, given: Facts) -> IntArray:
    listed = sizes_of(bars.lap_at_mm)
    # A row that names a coupler, or says that it is lapped, has a joint even if its number of laps is 0.
    named = bars.said_lapped | is_coupled(bars)
    shown = (bars.lap_length_mm > 0) | bars.staggered
    shown |= given.unreadable("lap_length_mm", "laps", "lap_at_mm")
    return np.max([fill(bars.laps, shown), listed, named], axis=0).astype(int)


def _describes_overlaps(bars: Bars, bill: Bill, given: Facts, overlaps: Joints) -> BoolArray:
    """Whether a row's unplaced laps are its overlaps: they are as long, and its cut length holds no other."""
    off_mm = -group_max(overlaps.bar, -np.abs(overlaps.length_mm - bars.lap_length_mm[overlaps.bar]), len(bars))
    bar, _, leg_mm = items_of(given["end_legs_mm"])
    spare_mm = bill.cut_length_mm - (bars.end_mm - bars.start_mm) - group_sum(bar, leg_mm, len(bars))
    return ~(off_mm > SAME_LAP_MM) & ~(spare_mm >= MOST_OF_A_LAP * bars.lap_length_mm)


def _inside(
    bars: Bars, owner: Members, given: Facts, bar: IntArray, at_mm: FloatArray, issues: list[Issue]
) -> FloatArray:
    """A position that lies outside its bar is a finding, and counts as unknown. A vertical laps beyond its ends."""
    slack_mm = np.where(bars.upright, WIDEST_SUPPORT_MM, 0)
    low_mm = fill(bars.start_mm, -fill(owner.first_width_mm, WIDEST_SUPPORT_MM)) - slack_mm
    high_mm = fill(bars.end_mm, owner.length_mm + fill(owner.last_width_mm, WIDEST_SUPPORT_MM)) + slack_mm
    # A bar that runs across its member, such as a hoop, has no place along the spans.
    across = bars.is_secondary & ~owner.is_beam
    low_mm, high_mm = np.where(across, bars.start_mm, low_mm), np.where(across, bars.end_mm, high_mm)
    outside = (at_mm < low_mm[bar]) | (at_mm > high_mm[bar])
    for k in np.flatnonzero(outside):
        issues.append(given.issue("lap_outside_bar", "not_checked", "lap_at_mm", bar[k], at_mm=at_mm[k]))
    return np.where(outside, np.nan, at_mm)


def joints_within_runs(
    bars: Bars, bill: Bill, owner: Members, given: Facts, between: Joints, stock_mm: float, issues: list[Issue]
) -> RunJoints:
    """A run longer than the stock length has a lap somewhere, whether the schedule shows it or not."""
    size, overlaps = len(bars), between.take(between.pair >= 0)
    overlapping_ends = np.bincount(np.unique(overlaps.end) % size, minlength=size)
    named = np.bincount(between.bar[between.pair < 0], minlength=size)
    # A stated position that falls in one of the row's overlaps is that overlap.
    reach_mm = overlaps.length_mm / 2 + BUTT_MM
    places = Stretches.of((reach_mm > 0, overlaps.bar, overlaps.centre_mm - reach_mm, overlaps.centre_mm + reach_mm))
    listed_bar, listed_mm = listed_positions(bars, owner)
    same = places.meet(listed_bar, listed_mm, listed_mm) & known(listed_mm)
    unlisted = _stated_number(bars, given) - sizes_of(bars.lap_at_mm)
    undescribed = np.maximum(overlapping_ends - np.bincount(listed_bar[same], minlength=size), 0)
    unlisted = np.maximum(unlisted - undescribed * _describes_overlaps(bars, bill, given, overlaps), 0)
    listed = np.bincount(listed_bar[~same], minlength=size)
    within = np.maximum(listed + unlisted - named, 0)

    too_long = np.fmax(bill.cut_length_mm, bars.end_mm - bars.start_mm) > stock_mm + _ROUNDING_MM
    implied = (within == 0) & too_long & ~bars.is_link & ~bars.is_spacer
    bar, index = expand(within + implied)
    place = np.where((index < listed[bar]) & ~implied[bar], (np.cumsum(listed) - listed)[bar] + index, -1)
    datum, at_mm = bars.datum[bar], np.append(listed_mm[~same], np.nan)[place]
    at_midspan = (datum == "midspan") & (within[bar] == 1) & (owner.span_count[bar] == 1)
    joints = joints_of(
        bars,
        bar,
        centre_mm=_inside(bars, owner, given, bar, np.where(at_midspan, owner.length_mm[bar] / 2, at_mm), issues),
        length_mm=np.where(implied[bar], np.nan, bars.lap_length_mm[bar]),
        word=np.where((datum == "midspan") | (datum == "support"), datum, ""),
        implied=implied[bar],
    )
    return RunJoints(joints, within, overlapping_ends + named)
