"""The ends of verticals and dowels: at the foot, between floors, and at the top."""

import numpy as np

from bbs_check.assumptions import BARELY_IN, BUTT_MM, SAME_AREA, TIP_MM
from bbs_check.basics.arrays import BoolArray, IntArray, fill, group_sum
from bbs_check.placing.bar_ends import BarEnds, Section
from bbs_check.placing.from_coordinates.measuring import positioned_ends
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.laps.joints import Joints
from bbs_check.placing.laps.within_runs import is_coupled
from bbs_check.schedule.given.store import sizes_of
from bbs_check.schedule.members import FREE, UNKNOWN
from bbs_check.uncertain import Fact, Maybe, Range, either


def _stated_joints(ground: Groundwork) -> Joints:
    joints = Joints.joined([ground.lap_joints, ground.splices])
    return joints.take((joints.end < 0) & ~joints.implied)


def _rows_with(ground: Groundwork, joints: Joints, where: BoolArray) -> BoolArray:
    return group_sum(joints.bar, where, len(ground.schedule.bars)) > 0


def lapped_at_its_foot(ground: Groundwork) -> BoolArray:
    """For each bar: it states a joint at its start, with a bar that the schedule need not list."""
    bars, joints = ground.schedule.bars, _stated_joints(ground)
    low_mm = joints.centre_mm - fill(joints.length_mm, 0) / 2
    return _rows_with(ground, joints, low_mm <= bars.start_mm[joints.bar] + TIP_MM) & bars.upright


def _may_be_coupled_at_its_top(ground: Groundwork) -> BoolArray:
    """For each bar. One that gives its couplers' positions has none anywhere else."""
    bars, splices = ground.schedule.bars, ground.splices
    lower_down = splices.centre_mm < bars.end_mm[splices.bar] - BUTT_MM
    all_lower_down = _rows_with(ground, splices, lower_down) & ~_rows_with(ground, splices, ~lower_down)
    return is_coupled(bars) & ~(all_lower_down & (sizes_of(bars.lap_at_mm) > 0))


def _continued(ground: Groundwork, ends: IntArray) -> BoolArray:
    return ground.ends.lapped[ends] | (ground.ends.carried[ends] >= SAME_AREA)


def _continued_unseen(ground: Groundwork, bar: IntArray) -> Maybe:
    """It or another bar of its face lacks a position, or one of the member a role."""
    bars, unplaced = ground.schedule.bars, ground.through.undecided
    others = group_sum(bars.face, unplaced)[bars.face[bar]] > unplaced[bar]
    others |= unplaced[bar] & (group_sum(bars.face, 1)[bars.face[bar]] > 1)
    waits_for = Fact.BAR_START_AND_END.where(others) | ground.faceless_wait_for[bars.member_id[bar]]
    return Maybe.perhaps(waits_for > 0, waits_for)


def _feet(ground: Groundwork, bar: IntArray) -> BarEnds:
    """In the footing a bar is measured from its top. Higher up it laps, or is measured from its storey's floor."""
    schedule, bars, joints = ground.schedule, ground.schedule.bars, _stated_joints(ground)
    at_mm, hangs = bars.start_mm[bar], schedule.owner.first_end[bar] == FREE
    span = schedule.spans.at(bars.member_id[bar], at_mm)
    raised, stands = (at_mm > TIP_MM) & ~hangs, (at_mm >= 0) & (at_mm <= TIP_MM) & ~hangs & bars.is_vertical[bar]
    floor_mm = np.where(at_mm > (span.start_mm + span.end_mm) / 2, span.end_mm + span.after_mm, span.start_mm)
    peaks_at_mid_height = raised & bars.flexural_wall[bar] & ~span.cantilever
    past_mm = np.select(
        [hangs, peaks_at_mid_height, raised, stands],
        [span.end_mm - at_mm, (bars.end_mm[bar] - at_mm) / 2, floor_mm - at_mm, np.nan],
        -at_mm,
    )
    # Where there are fewer dowels than bars, `continuity` judges whether they are enough.
    not_anchored = (at_mm >= -BARELY_IN * bars.dia_mm[bar]) & ~hangs
    on_other_bars = lapped_at_its_foot(ground)[bar] | (ground.ends.partly_lapped[bar] & ~raised)
    held = _continued(ground, bar) | (not_anchored & on_other_bars)
    unplaced_lap = Maybe.perhaps(_rows_with(ground, joints, np.isnan(joints.centre_mm))[bar], Fact.LAP_POSITION)
    held_unseen = (unplaced_lap | _continued_unseen(ground, bar)) & (not_anchored | np.isnan(at_mm))
    first_storey_mm = schedule.spans.at(joints.member, np.zeros(len(joints))).end_mm
    laps_higher = stands & ~held & _rows_with(ground, joints, joints.centre_mm < first_storey_mm)[bar]
    waits_for = np.where(stands, Fact.DOWELS.where(~held_unseen.possibly), ground.position_waits_for[bar])
    return positioned_ends(
        ground,
        bar,  # which are also the numbers of their starts
        np.select([laps_higher, hangs, raised], [Section.UNLISTED_DOWEL, Section.HEAD, Section.FLOOR], Section.FOOTING),
        Range.given(past_mm, waits_for, least=-np.inf),
        loaded=~held_unseen & ~held,
        support_mm=Range.given(schedule.owner.first_width_mm[bar], Fact.SUPPORT_WIDTHS),
    )


def _projecting(ground: Groundwork, ends: IntArray) -> BarEnds:
    """A dowel, or a bar that stands above the last floor, must be long enough to lap."""
    bars, owner, bar, at_mm = (
        ground.schedule.bars,
        ground.schedule.owner,
        ground.ends.bar[ends],
        ground.ends.at_mm[ends],
    )
    span, roof_mm = ground.schedule.spans.at(bars.member_id[bar], at_mm), (owner.length_mm + owner.last_width_mm)[bar]
    has_floors = (owner.is_column | owner.is_wall | ~bars.is_dowel)[bar]
    floor_mm = np.where(has_floors, np.where(at_mm > roof_mm, roof_mm, fill(span.start_mm, 0)), 0)
    return positioned_ends(
        ground,
        ends,
        Section.FLOOR_BELOW_A_LAP,
        at_mm - floor_mm,
        loaded=~_may_be_coupled_at_its_top(ground)[bar],
        storey_mm=np.where(has_floors, span.span_mm, 0),
    )


def _tops(ground: Groundwork, ends: IntArray) -> BarEnds:
    """In a joint, or past one, a top is measured from the soffit. A bar that bends is measured from its root."""
    bars, tops = ground.schedule.bars, ground.ends.take(ends)
    span = ground.schedule.spans.at(bars.member_id[tops.bar], tops.at_mm - 1)
    in_joint = (tops.at_mm > span.end_mm) & (span.right != FREE)
    bends = (span.right == FREE) | (bars.flexural_wall[tops.bar] & ~span.cantilever)
    may_be_free = Maybe.perhaps((span.right == UNKNOWN) & np.isnan(span.after_mm), Fact.END_CONDITIONS)
    from_root = (may_be_free | bends) & ~in_joint
    passed_a_joint = (span.start_mm > 0) & ((tops.at_mm < (span.start_mm + span.end_mm) / 2) | tops.partly_lapped)
    soffit_mm = np.select(
        [in_joint, passed_a_joint, tops.partly_lapped],
        [span.end_mm, span.start_mm - span.before_mm, span.start_mm],
        span.end_mm,
    )
    waits_for = ground.position_waits_for[tops.bar]
    past_root_mm, past_soffit_mm = (
        Range.given(tops.at_mm - mm, waits_for, -np.inf) for mm in (span.start_mm, soffit_mm)
    )
    past_mm = either(from_root, past_root_mm, past_soffit_mm)
    # With its depth unknown, the top joint may end anywhere below the bar's top.
    past_mm = past_mm.or_as_little_as(
        np.where(in_joint & np.isnan(span.after_mm), -np.inf, np.nan), Fact.SUPPORT_WIDTHS
    )
    held_in_a_joint = (past_mm.least > 0) & (span.left != FREE) & (ground.schedule.owner.form[tops.bar] != "pile")
    return positioned_ends(
        ground,
        ends,
        np.select([from_root.surely, held_in_a_joint], [Section.ROOT, Section.JOINT], Section.OTHER_SOFFIT),
        past_mm,
        loaded=~_continued_unseen(ground, tops.bar),
        support_mm=Range.given(np.where(in_joint, span.after_mm, np.nan), Fact.SUPPORT_WIDTHS),
    )


def upright_ends(ground: Groundwork, positioned: BoolArray) -> list[BarEnds]:
    bars, owner = ground.schedule.bars, ground.schedule.owner
    bar = np.flatnonzero(positioned & bars.upright)
    tops, roof_mm = bar + len(bars), (owner.length_mm + owner.last_width_mm)[bar]
    unlapped = ~_continued(ground, tops) & ~(ground.ends.partly_lapped[tops] & bars.is_dowel[bar])
    above = (bars.end_mm[bar] > roof_mm + ground.schedule.code.settings.tolerance_mm) & (owner.last_end[bar] != FREE)
    projects = above | bars.is_dowel[bar]
    # An overlap is no proof of a lap where a bar that is not fully placed may be the true partner.
    doubt = _continued_unseen(ground, bar)
    doubted = ~unlapped & above & doubt.possibly
    may_project = _projecting(ground, tops[doubted])
    return [
        _feet(ground, bar),
        may_project.but(loaded=may_project.loaded & doubt[doubted]),
        _projecting(ground, tops[unlapped & projects]),
        _tops(ground, tops[unlapped & ~projects]),
    ]
