"""Steel is conserved: a bar's embedment, span and laps add up to what is cut."""

from dataclasses import dataclass

import numpy as np

from bbs_check.assumptions import PER_BEND, ROUNDING_MM, TIP_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_max, known
from bbs_check.basics.tables import Columns
from bbs_check.placing.concrete import Concrete
from bbs_check.placing.laps.within_runs import RunJoints, is_coupled
from bbs_check.placing.scheduled_ends import ScheduledEnds
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.given.store import items_of, sizes_of

_SAME_LAPS = 0.01  # of their length


@dataclass(frozen=True, eq=False)
class Budget(Columns):
    """In the order of `Bars`."""

    laps_within: IntArray  # joints within the run
    lap_count: IntArray  # and with other rows
    laps_stated: BoolArray  # their number is given, not guessed from a length or a word
    may_span: BoolArray  # it has no position, is not called extra, and is not cut shorter than its member
    overdrawn: BoolArray  # the cut length cannot hold the positions, anchorage and laps that the row states
    left_for_a_lap_mm: FloatArray  # the most that the cut length leaves for each lap within the run


def laps_in_cut_mm(schedule: Schedule, laps_within: IntArray) -> FloatArray:
    """What laps add to the cut length. Some schedules leave them out of it, and add them in the total."""
    bars, bill = schedule.bars, schedule.bill
    laps_mm = fill(laps_within * bars.lap_length_mm * ~is_coupled(bars), 0)
    added_later = np.abs(bill.total_length_mm / bill.count - bill.cut_length_mm - laps_mm) < _SAME_LAPS * laps_mm
    return np.where(added_later, 0, laps_mm)


def _lap_is_in_extent(bars: Bars) -> BoolArray:
    """A vertical's lap with a bar that is not scheduled lies at one of its ends, and adds nothing to its length."""
    bar, _, at_mm = items_of(bars.lap_at_mm)
    from_end_mm = np.fmin(np.abs(at_mm - bars.start_mm[bar]), np.abs(bars.end_mm[bar] - at_mm))
    inside = np.bincount(bar, from_end_mm > bars.lap_length_mm[bar] / 2 + TIP_MM, len(bars)) > 0
    return bars.upright & known(bars.start_mm + bars.end_mm) & ~inside


def _by_positions_mm(bars: Bars, ends: ScheduledEnds) -> FloatArray:
    angle = ends.angle.least
    legs_mm = np.where(
        (angle > 0) & (angle <= 180), ends.leg_mm.least - PER_BEND * bars.dia_mm[ends.bar] * angle / 90, 0
    )
    return bars.end_mm - bars.start_mm + np.maximum(legs_mm, 0).reshape(2, -1).sum(axis=0)


def _by_lengths_mm(schedule: Schedule, free_ends: IntArray, spanned_mm: FloatArray) -> FloatArray:
    """The least bar, without laps, that holds the member's length, the stated anchorage and the legs."""
    bars, bill, owner = schedule.bars, schedule.bill, schedule.owner
    # An allowance is added before the deduction for its bend is taken.
    anchorage_mm = np.maximum(fill(bars.anchorage_mm, 0) - PER_BEND * bars.dia_mm * (bill.leg_count != 1), 0)
    anchored_mm = fill(spanned_mm + np.where(bars.upright, 1, 2 - free_ends) * anchorage_mm, anchorage_mm)
    # A top or bottom bar is developed on each side of its critical section. In a pad, the column lies between.
    column_mm = np.where(free_ends == 2, fill(owner.length_mm - owner.spans_total_mm, 0), 0)
    both_sides_mm = np.where((bars.hogging | bars.sagging) & (anchorage_mm > 0), 2 * anchorage_mm + column_mm, 0)
    deducted_mm = np.fmax(np.abs(bill.deduction_mm), PER_BEND * bars.dia_mm * bill.leg_count)
    legs_mm = (bill.legs_mm - bill.offsets_mm - deducted_mm) * (bars.lap_length_mm > 0)
    return np.max([anchored_mm, both_sides_mm, legs_mm], axis=0)


def budget_of(
    schedule: Schedule, concrete: Concrete, ends: ScheduledEnds, joints: RunJoints, unplaced: BoolArray
) -> Budget:
    bars, bill, owner = schedule.bars, schedule.bill, schedule.owner
    cut_mm, free_ends = bill.cut_length_mm, concrete.free_ends[bars.member_id]
    member_mm = owner.length_mm - TIP_MM * free_ends
    may_span = unplaced & ~bars.curtailed & ~(cut_mm < member_mm - 2 * TIP_MM)
    spanned_mm = np.where(may_span & bars.main & ~bars.is_dowel & ~bars.is_unknown, member_mm, np.nan)
    laps_mm = np.where(_lap_is_in_extent(bars), 0, laps_in_cut_mm(schedule, joints.within))
    body_mm = fill(_by_positions_mm(bars, ends), _by_lengths_mm(schedule, free_ends, spanned_mm))
    states_lengths = known(bars.start_mm + bars.end_mm) | (bars.anchorage_mm > 0) | (laps_mm > 0)
    overdrawn = states_lengths & (body_mm + laps_mm - cut_mm > ROUNDING_MM) & ~bars.is_link & ~bars.is_spacer
    # In a beam, the longest of up to three legs is the run, and it must reach from the Start to the End.
    run_mm = np.where(
        owner.is_beam & bars.main & (bill.leg_count > 1) & (bill.leg_count <= 3), bill.longest_leg_mm, np.nan
    )
    overdrawn |= bars.end_mm - bars.start_mm - run_mm > ROUNDING_MM
    # Where no other row of its face could carry on from it, a bar must cross the member before it can lap.
    unlike = np.where(bars.is_dowel, np.nan, fill(cut_mm, 0))
    alone = group_max(bars.face, unlike)[bars.face] + group_max(bars.face, -unlike)[bars.face] <= ROUNDING_MM
    must_span = alone & (bars.sagging | bars.is_vertical) & overdrawn & (laps_mm > 0) & (cut_mm >= spanned_mm)
    must_span &= bill.leg_count == 0  # where its run is stated, it is the run that is short
    return Budget(
        laps_within=joints.within,
        lap_count=joints.within + joints.with_others,
        laps_stated=known(bars.laps) | (sizes_of(bars.lap_at_mm) > 0),
        may_span=may_span,
        overdrawn=overdrawn,
        left_for_a_lap_mm=np.where(must_span, (cut_mm - spanned_mm) / np.maximum(joints.within, 1), np.inf),
    )
