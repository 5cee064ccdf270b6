"""All that is known of the steel before its ends are placed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bbs_check.assumptions import BUTT_MM, LONGEST_COUPLED_MM, ROUNDING_MM, TIP_MM, WIDEST_SUPPORT_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_sum, known
from bbs_check.placing.budget import Budget, budget_of, laps_in_cut_mm
from bbs_check.placing.concrete import Concrete, concrete_of
from bbs_check.placing.find_places import find_places
from bbs_check.placing.laps.joints import Joints
from bbs_check.placing.laps.within_runs import is_coupled, joints_within_runs, listed_positions
from bbs_check.placing.outlines import Outlines, outlines
from bbs_check.placing.places import Places
from bbs_check.placing.scheduled_ends import ScheduledEnds, scheduled_ends
from bbs_check.placing.stretches import Stretches
from bbs_check.placing.supports import Supports, Zones, default_zones, supports_of
from bbs_check.reading.model import Guess, Issue
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.members import Members
from bbs_check.uncertain import Fact, Maybe


@dataclass(frozen=True)
class Groundwork:
    schedule: Schedule
    concrete: Concrete
    supports: Supports
    zones: Zones
    between: Joints  # the joints between rows, from which the rest follows
    lap_joints: Joints
    splices: Joints  # couplers and welds
    ends: ScheduledEnds
    unplaced: BoolArray  # the bars that have no position, and no named lap with another row
    outlines: Outlines
    budget: Budget
    places: Places

    @cached_property
    def position_waits_for(self) -> IntArray:
        """For each bar: what it and its member lack for it to be placed by coordinates."""
        bars = self.schedule.bars
        lacks_position = Fact.BAR_START_AND_END.where(np.isnan(bars.start_mm + bars.end_mm))
        return lacks_position | self.concrete.spans_wait_for[bars.member_id]

    @cached_property
    def role_is_a_guess(self) -> BoolArray:
        return self.schedule.bill.guesses & Guess.ROLE.value > 0

    @cached_property
    def of_any_face(self) -> BoolArray:
        """The bars that may be in any face of their own member and direction."""
        return (self.schedule.bars.is_unknown & ~self.schedule.bars.lacks_direction) | self.role_is_a_guess

    @cached_property
    def faceless_wait_for(self) -> IntArray:
        """For each member: what its bars lack that may be in any of its faces. 0 where it has none."""
        bars, members = self.schedule.bars, self.schedule.members
        roleless = group_sum(bars.member_id, self.of_any_face, len(members)) > 0
        undirected = group_sum(self.schedule.owner.whole, bars.lacks_direction, len(members))[members.whole] > 0
        return Fact.BAR_ROLE.where(roleless) | Fact.BAR_DIRECTION.where(undirected)

    @cached_property
    def through(self) -> Maybe:
        """Whether each bar with no position runs the whole member: by its length, or else by its words or its place."""
        bars, owner, places, outline = self.schedule.bars, self.schedule.owner, self.places, self.outlines
        # An extra bar's length may be the legs that it hides. A vertical's lap lies at its end, and is part of it.
        run_mm = np.where(bars.curtailed, outline.run_mm.least, outline.longest_run_mm)
        run_mm += fill(self.budget.laps_within * bars.lap_length_mm, 0) * (bars.upright & ~self.budget.overdrawn)
        run_mm -= outline.unknown_laps_mm * ~bars.upright
        member_mm = owner.length_mm - TIP_MM * self.concrete.free_ends[bars.member_id]
        by_words = (places.whole & places.proved) | (bars.said_through & ~places.partial & ~places.may_be_a_piece)
        by_words &= known(outline.longest_run_mm) & ~(run_mm < _over_unknown_supports_mm(owner) - ROUNDING_MM)
        whole = np.where(known(member_mm + run_mm), run_mm >= member_mm - ROUNDING_MM, by_words)
        whole &= self.unplaced & ~bars.is_dowel & ~self.role_is_a_guess
        return Maybe(whole, whole | np.isnan(bars.start_mm + bars.end_mm), self.position_waits_for)


def _over_unknown_supports_mm(members: Members) -> FloatArray:
    """The shortest bar that crosses the spans with the widest inner supports, or lies as usual with the narrowest."""
    narrowest_mm, widest_mm = members.support_least_mm, fill(members.support_most_mm, WIDEST_SUPPORT_MM)
    as_usual_mm = (members.span_count + 1) * narrowest_mm - 2 * members.least_cover_mm
    return members.spans_total_mm + np.fmin((members.span_count - 1) * widest_mm, as_usual_mm)


def _coupled_there(schedule: Schedule, joints: Joints, bar: IntArray) -> BoolArray:
    """A row that gives its couplers' positions has none at an overlap that lies elsewhere."""
    listed_bar, at_mm = listed_positions(schedule.bars, schedule.owner)
    couplers = Stretches.of((known(at_mm), listed_bar, at_mm - BUTT_MM, at_mm + BUTT_MM))
    half_mm = fill(joints.length_mm, 0) / 2
    elsewhere = np.isin(bar, couplers.group) & ~couplers.meet(
        bar, joints.centre_mm - half_mm, joints.centre_mm + half_mm
    )
    span, word = schedule.spans.at(joints.member, joints.centre_mm), schedule.bars.datum[bar]
    in_the_middle_half = np.abs(joints.centre_mm - (span.start_mm + span.end_mm) / 2) < span.span_mm / 4
    elsewhere |= np.where(in_the_middle_half, word == "support", word == "midspan")
    return is_coupled(schedule.bars)[bar] & ~(elsewhere & (joints.pair >= 0))


def _laps_and_splices(schedule: Schedule, joints: Joints, ends: ScheduledEnds) -> tuple[Joints, Joints]:
    """A coupler or a weld joins bars that meet. Where they leave a gap, or overlap a long way, that is a lap."""
    joints = joints.take(schedule.bars.sized[joints.bar])
    gap_mm = ends.side[joints.end] * (ends.at_mm[joints.other_end] - ends.at_mm[joints.end])
    apart, overlapping = (
        (joints.end >= 0) & (gap_mm > BUTT_MM),
        (joints.pair >= 0) & (joints.length_mm > LONGEST_COUPLED_MM),
    )
    spliced = (
        (_coupled_there(schedule, joints, joints.bar) | _coupled_there(schedule, joints, joints.other))
        & ~apart
        & ~overlapping
    )
    return joints.take(~spliced), joints.take(spliced)


def groundwork(schedule: Schedule, between: Joints, issues: list[Issue]) -> Groundwork:
    bars, bill, owner, given = schedule.bars, schedule.bill, schedule.owner, schedule.given_bars
    concrete, in_runs = (
        concrete_of(schedule),
        joints_within_runs(bars, bill, owner, given, between, schedule.stock_mm, issues),
    )
    ends = scheduled_ends(bars, bill, owner, given, in_runs.within, between)
    paired = np.isin(np.arange(len(bars)), np.concatenate([between.bar, between.other]))
    unplaced = np.isnan(bars.start_mm) & np.isnan(bars.end_mm) & ~given.unreadable("start_mm", "end_mm") & ~paired
    outline = outlines(schedule, ends, in_runs.within, laps_in_cut_mm(schedule, in_runs.within))
    budget = budget_of(schedule, concrete, ends, in_runs, unplaced)
    lap_joints, splices = _laps_and_splices(schedule, Joints.joined([between, in_runs.joints]), ends)
    return Groundwork(
        schedule=schedule,
        concrete=concrete,
        supports=supports_of(schedule, concrete),
        zones=default_zones(schedule),
        between=between,
        lap_joints=lap_joints,
        splices=splices,
        ends=ends,
        unplaced=unplaced,
        outlines=outline,
        budget=budget,
        places=find_places(schedule, concrete, outline, budget, unplaced),
    )
