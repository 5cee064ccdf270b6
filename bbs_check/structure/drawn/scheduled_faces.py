"""The steel that the schedule gives each face of each member: all along it, and in bars that stop."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import JOINTS_IN_A_SPAN_MM, NEAR_AN_END, NEARLY_THE_LONGEST, NEARLY_THE_MEMBER, RUNS_ON
from bbs_check.basics.arrays import (
    BoolArray,
    FloatArray,
    IntArray,
    TextArray,
    fill,
    firsts,
    group_ids,
    group_max,
    group_sum,
    known,
)
from bbs_check.basics.tables import Columns
from bbs_check.reading.notation import traits
from bbs_check.schedule.given.store import says
from bbs_check.structure.limits.groups import greatest_of_member
from bbs_check.structure.limits.link_rows import number_in_one_member
from bbs_check.structure.limits.sections import in_lifts
from bbs_check.structure.model import Structure
from bbs_check.trade.sizes import area_mm2
from bbs_check.uncertain import Bounds, Fact, Maybe, Range
from bbs_check.uncertain.facts import facts_of_groups

ROLES = ("top", "bottom", "side", "vertical")
_SECTIONS = np.linspace(NEAR_AN_END, 1 - NEAR_AN_END, 9)  # shares of a placed member's length
_ENDS_AND_MIDDLE = [0, 4, 8]
_ANY_AREA_MM2 = 1e9  # more than is ever drawn. It is finite, so that it can be subtracted


@dataclass(frozen=True, eq=False)
class FaceRows(Columns):
    """What is sure of each face."""

    bar: IntArray  # the row that a finding is reported on; -1 where the face has none
    through_mm2: FloatArray
    total_mm2: FloatArray
    extra_sets: FloatArray
    longest_mm: FloatArray
    shortest_mm: FloatArray
    runs_on: BoolArray  # some bar of this role, of any member, is far longer than its own member


@dataclass(frozen=True, eq=False)
class FaceSteel(Columns):
    """What depends on which bars run the whole member."""

    through_mm2: FloatArray
    extra_mm2: FloatArray
    lighter_end_mm2: FloatArray  # these three: of its extra bars, where all of them say where they lie
    heavier_end_mm2: FloatArray
    middle_mm2: FloatArray


class ScheduledFaces(NamedTuple):
    rows: FaceRows
    steel: Bounds[FaceSteel]


class _Bars(NamedTuple):
    """For each bar."""

    face: IntArray  # the last for a bar that has none of `ROLES`
    faces: int
    placed: BoolArray
    of_a_lift: BoolArray

    def sum(self, values: FloatArray | BoolArray) -> FloatArray:
        sums: FloatArray = group_sum(self.face, values, self.faces)
        return sums


def face_number(member: IntArray, role: TextArray) -> IntArray:
    """-1 for any role but `ROLES`."""
    kind = np.select([role == each for each in ROLES], range(len(ROLES)), -1)
    return np.where(kind < 0, -1, member * len(ROLES) + kind)


def _in_faces(s: Structure) -> _Bars:
    bars, faces = s.bars, (len(s.members) + 1) * len(ROLES)
    face = face_number(bars.member_id, np.where(bars.is_secondary & s.owner.is_beam, "side", bars.role))
    placed = known(bars.start_mm + bars.end_mm + s.owner.length_mm) & (bars.is_top | bars.is_bottom)
    return _Bars(face % faces, faces, placed, in_lifts(s) & bars.is_vertical)


def _runs_through(s: Structure, of: _Bars) -> tuple[BoolArray, Maybe]:
    """The bars with no position that are plainly through bars, and whether each serves as one."""
    bars, cut_mm, partial = s.bars, s.bill.cut_length_mm, s.ground.places.partial
    nearly_longest = ~(cut_mm < NEARLY_THE_LONGEST * group_max(of.face, cut_mm)[of.face])
    # Several rows of one size may each serve one span.
    size_in_face = group_ids(of.face, fill(bars.dia_mm, 0))
    alone = group_sum(size_in_face, ~bars.curtailed)[size_in_face] == 1
    as_long_as_any = ~(cut_mm < NEARLY_THE_MEMBER * greatest_of_member(s, cut_mm, bars.main))
    seldom_stops = bars.is_vertical | bars.is_secondary
    may_be_whole = ~bars.curtailed & ~partial
    plainly = (may_be_whole & (s.ground.through.surely | (alone & as_long_as_any))) | (seldom_stops & nearly_longest)
    plainly &= ~of.of_a_lift & ~of.placed
    spans_it = nearly_longest & (s.ground.outlines.run_mm.least >= s.owner.spans_total_mm)
    may_run = nearly_longest | seldom_stops | may_be_whole
    return plainly, Maybe(plainly | spans_it, plainly | may_run, Fact.BAR_START_AND_END) & ~of.placed


def _covers(s: Structure, shares: FloatArray) -> BoolArray:
    """A row for each section, and a column for each bar."""
    at_mm = shares[:, None] * s.owner.length_mm
    there: BoolArray = (s.bars.start_mm <= at_mm) & (at_mm <= s.bars.end_mm)
    return there


def _of_placed_bars(s: Structure, of: _Bars, mm2: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The least along the member, and what is more at its ends and its middle."""
    at_sections_mm2 = np.array([of.sum(mm2 * (there & of.placed)) for there in _covers(s, _SECTIONS)])
    least_mm2, one_span = at_sections_mm2.min(axis=0), of.sum(of.placed & (s.owner.span_count != 1)) == 0
    more_mm2 = (at_sections_mm2[_ENDS_AND_MIDDLE] - least_mm2).sum(axis=0)
    return least_mm2, np.where(one_span, more_mm2, of.sum(mm2 * of.placed) - least_mm2)


def _where_extras_lie(s: Structure) -> tuple[BoolArray, BoolArray]:
    """Whether each bar is at the first end, the middle and the last end of a single span; and whether that is said."""
    left, right = (says(s.schedule.given_bars, side) for side in (traits.is_on_the_left, traits.is_on_the_right))
    placed = known(s.bars.start_mm + s.bars.end_mm + s.owner.length_mm)
    there = np.where(placed, _covers(s, _SECTIONS[_ENDS_AND_MIDDLE]), [left, ~left & ~right, right])
    return there, (placed | (left != right)) & (s.owner.span_count <= 1)


def _of_no_face_mm2(s: Structure) -> Range:
    """For each face: the steel that may be in it, for want of a role or a direction."""
    bars, members = s.bars, s.members
    roleless_mm2 = group_sum(bars.member_id, bars.area_mm2 * (bars.is_unknown & ~bars.lacks_direction), len(members))
    undirected_mm2 = group_sum(s.owner.whole, bars.area_mm2 * bars.lacks_direction, len(members))[members.whole]
    most_mm2, waits_for = np.append(roleless_mm2 + undirected_mm2, 0), np.append(s.ground.faceless_wait_for, 0)
    return Range(0.0, np.repeat(fill(most_mm2, _ANY_AREA_MM2), len(ROLES)), np.repeat(waits_for, len(ROLES)))


def _steel(s: Structure, of: _Bars, through: Maybe, area: Range) -> Bounds[FaceSteel]:
    there, is_said = _where_extras_lie(s)

    def steel(runs_through: BoolArray, mm2: FloatArray) -> FaceSteel:
        placed_mm2, placed_extra_mm2 = _of_placed_bars(s, of, mm2)
        all_said = of.sum(~runs_through & ~is_said) == 0
        first_mm2, middle_mm2, last_mm2 = (
            np.where(all_said, of.sum(mm2 * (each & ~runs_through)) - placed_mm2, np.nan) for each in there
        )
        return FaceSteel(
            through_mm2=of.sum(mm2 * runs_through) + placed_mm2,
            extra_mm2=of.sum(mm2 * (~runs_through & ~of.placed & ~of.of_a_lift)) + placed_extra_mm2,
            lighter_end_mm2=np.minimum(first_mm2, last_mm2),
            heavier_end_mm2=np.maximum(first_mm2, last_mm2),
            middle_mm2=middle_mm2,
        )

    of_rows = Bounds.of_help(through).combined(Bounds.of_supply(area), steel)
    of_faces = Bounds(of_rows.favourable, of_rows.adverse, facts_of_groups(of.face, of_rows.waits_for, of.faces))
    return of_faces.combined(
        Bounds.of_supply(_of_no_face_mm2(s)), lambda face, mm2: face.but(through_mm2=face.through_mm2 + mm2)
    )


def _runs_on(s: Structure, of: _Bars) -> BoolArray:
    """Where the spans are unknown, a bar is held against those of the opposite face."""
    bars, cut_mm = s.bars, s.bill.cut_length_mm
    top_mm, bottom_mm = (greatest_of_member(s, cut_mm, face) for face in (bars.is_top, bars.is_bottom))
    member_mm = fill(s.owner.spans_total_mm + JOINTS_IN_A_SPAN_MM, np.where(bars.is_top, bottom_mm, top_mm))
    of_each_member = of.sum(cut_mm > RUNS_ON * member_mm).reshape(-1, len(ROLES))[:-1]
    return np.tile(of_each_member.any(axis=0), len(s.members) + 1)


def scheduled_faces(s: Structure, face: IntArray) -> ScheduledFaces:
    bars, cut_mm, of, number = s.bars, s.bill.cut_length_mm, _in_faces(s), number_in_one_member(s)
    plainly_through, through = _runs_through(s, of)
    area = Range.given(number * area_mm2(bars.dia_mm), Fact.A_READABLE_CELL, most=_ANY_AREA_MM2)
    placed_mm2 = _of_placed_bars(s, of, area.least)[0]
    leading, bar = firsts(of.face, ~plainly_through, -fill(bars.dia_mm, 0)), np.full(of.faces, -1)
    bar[of.face[leading]] = leading
    rows = FaceRows(
        bar=bar,
        through_mm2=of.sum(area.least * plainly_through) + placed_mm2,
        total_mm2=of.sum(area.least * (plainly_through | (bars.curtailed & ~of.placed))) + placed_mm2,
        extra_sets=of.sum(~plainly_through * number / bars.in_set),
        longest_mm=group_max(of.face, cut_mm, of.faces),
        shortest_mm=-group_max(of.face, -cut_mm, of.faces),
        runs_on=_runs_on(s, of),
    )
    return ScheduledFaces(rows.take(face), _steel(s, of, through, area).picked(face, FaceSteel.take))
