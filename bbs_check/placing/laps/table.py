"""The table in which every source of laps ends: overlaps, names, positions, words, lifts and the stock length."""

from dataclasses import dataclass

import numpy as np

from bbs_check.assumptions import LONGEST_LAP_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_sum, known
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.laps.joints import Joints, joints_of
from bbs_check.placing.laps.lifts import Lifts, lifts_of
from bbs_check.schedule.faces import FACES_IN_A_MEMBER
from bbs_check.uncertain import Fact, Maybe, Range, smaller


@dataclass(frozen=True, eq=False)
class Laps(Joints):
    real: Maybe  # it is a lap, and not two bars that are each anchored
    lap_mm: Range  # as stated, or as the cut length leaves
    centre: Range  # where it has no position, anywhere along its bar
    all_at_once: BoolArray  # wherever it is, it takes all the bars of its row
    line: IntArray  # laps on one line can be held against one another: a face, or a lift with a datum of its own
    on_line_mm: FloatArray  # NaN where it may be anywhere on it
    unshown: BoolArray  # the top of a starter that shows no lap, and may be meant for a coupler

    @property
    def shown(self) -> BoolArray:
        return ~self.unshown

    @property
    def half_mm(self) -> Range:
        """How far it reaches from its centre."""
        return smaller(self.lap_mm, np.fmax(self.length_mm, LONGEST_LAP_MM)) / 2


def line_of_lift(ground: Groundwork, lift: IntArray) -> IntArray:
    return FACES_IN_A_MEMBER * len(ground.concrete) + lift


def _at_midspan_mm(ground: Groundwork, joints: Joints) -> FloatArray:
    """'At midspan' is one section even where the span is unknown, unless other laps of the face have positions."""
    schedule = ground.schedule
    worded = (joints.word == "midspan") & (schedule.members.span_count[joints.member] == 0)
    worded &= (ground.budget.laps_within[joints.bar] == 1) & (
        group_sum(joints.face, known(joints.centre_mm))[joints.face] == 0
    )
    return np.where(worded, ground.concrete.axis_mm[joints.member] / 2, np.nan)


def _rivals_wait_for(ground: Groundwork, joints: Joints) -> IntArray:
    """For each overlap: what a bar lacks that has a position, and that may be the one to lap there."""
    bars, members = ground.schedule.bars, len(ground.concrete)
    has_a_position, is_placed = known(bars.start_mm) | known(bars.end_mm), known(bars.start_mm + bars.end_mm)
    faceless = group_sum(bars.member_id, has_a_position & bars.is_unknown, members)[joints.member] > 0
    half_placed = group_sum(bars.face, has_a_position & ~is_placed)[joints.face] > 0
    waits_for = ground.faceless_wait_for[joints.member] * faceless | Fact.BAR_START_AND_END.where(half_placed)
    return waits_for * (joints.pair >= 0)


def as_laps(ground: Groundwork, joints: Joints, lifts: Lifts | None = None, unshown: BoolArray | None = None) -> Laps:
    bars, bar, length_mm = ground.schedule.bars, joints.bar, ground.schedule.members.length_mm[joints.member]
    stated_mm = Range.given(joints.length_mm, Fact.LAP_LENGTH)
    rival_waits_for = _rivals_wait_for(ground, joints)
    stated_mm = stated_mm.or_as_little_as(np.where(rival_waits_for > 0, 0, np.nan), rival_waits_for)
    within_a_run = (joints.end < 0) & (joints.bar == joints.other)
    disputed = (joints.end < 0) & ground.schedule.given_bars.unreadable("lap_length_mm")[bar]
    stated_mm = stated_mm.or_as_little_as(np.where(disputed, 0, np.nan), Fact.LAP_LENGTH.where(disputed))
    # "Staggered", with a position or with "at midspan", does not say which of the row's bars lap there.
    in_one_place = (joints.word != "") & ~bars.staggered[bar]
    # But beside another lapped row, a figure is for the whole row, and the stagger is between the rows.
    only_lapped_row = group_sum(bars.face, np.isin(np.arange(len(bars)), bar))[joints.face] == 1
    some_elsewhere = bars.staggered[bar] & ((within_a_run & only_lapped_row) | (joints.word != ""))
    on_line_mm = fill(joints.centre_mm, _at_midspan_mm(ground, joints))
    on_line_mm = np.where(bars.is_unknown[bar] | some_elsewhere, np.nan, on_line_mm)
    line = joints.face
    if lifts is not None:
        line = np.where(lifts.starts_level[bar], line_of_lift(ground, lifts.lift[bar]), line)
        on_line_mm = np.where(lifts.starts_level[bar], lifts.lap_height_mm[bar], on_line_mm)
    from_mm = np.fmax(bars.start_mm[bar], 0)
    to_mm = np.maximum(fill(np.fmin(bars.end_mm[bar], length_mm), np.inf), from_mm)
    waits_for = ground.concrete.spans_wait_for[joints.member]
    return Laps(
        **vars(joints),
        real=Maybe(~joints.doubtful, True, waits_for | joints.doubt_waits_for),
        lap_mm=smaller(stated_mm, np.where(within_a_run, ground.budget.left_for_a_lap_mm[bar], np.inf)),
        centre=Range.given(joints.centre_mm, Fact.LAP_POSITION, from_mm, to_mm),
        all_at_once=(in_one_place | bars.said_together[bar]) & ~bars.is_unknown[bar],
        line=line,
        on_line_mm=on_line_mm,
        unshown=np.zeros(len(joints), dtype=bool) if unshown is None else unshown,
    )


def laps_of(ground: Groundwork) -> tuple[Laps, Lifts]:
    lifts, shown = lifts_of(ground), ground.lap_joints
    bar = np.flatnonzero(lifts.starts_level & (ground.budget.laps_within == 0))
    nowhere = np.full(len(bar), np.nan)
    joints = Joints.joined([shown, joints_of(ground.schedule.bars, bar, centre_mm=nowhere, length_mm=nowhere)])
    return as_laps(ground, joints, lifts, np.arange(len(joints)) >= len(shown)), lifts
