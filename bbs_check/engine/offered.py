"""The steel that a schedule offers against a drawing's details, and which of several details decides."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import (
    Array,
    Bools,
    Floats,
    Ints,
    expand,
    fill,
    firsts,
    group_ids,
    group_max,
    group_sum,
    known,
)
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.amounts import in_one_member
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.member_size import greatest_of_member, in_lifts
from bbs_check.reading.notation import traits
from bbs_check.schedule.drawn.demands import Demand
from bbs_check.schedule.given.store import says

ROLES = ("top", "bottom", "side", "vertical")
_NEARLY_THE_LONGEST, _RUNS_ON = 0.85, 1.5  # of the longest bar of its face; of its member's length
_NEARLY_THE_MEMBER = 0.7  # of its longest bar, which may have long legs
_ALONG, _STATIONS = np.linspace(0.06, 0.94, 9), [0, 4, 8]  # shares of a placed member's length


class Offer(NamedTuple):
    """For each member and each of `ROLES`, in that order."""

    through_mm2: Floats  # all along the member: all that may be at best, and what is sure at worst
    extra_mm2: Floats
    sure_through_mm2: Floats
    sure_total_mm2: Floats
    extra_sets: Floats
    lighter_end_mm2: Floats  # these three: of its extra bars, where all of them say where they lie
    heavier_end_mm2: Floats
    middle_mm2: Floats
    length_mm: Floats  # of its longest row, and of its shortest
    shortest_mm: Floats
    bar: Ints  # the row that a finding is reported on; -1 where the face has none
    runs_on: Bools  # some bar of this role, of any member, is far longer than its own member


def slot(member: Ints, role: Array) -> Ints:
    """The place of a member's face in an `Offer`; -1 for any other role."""
    kind = np.select([role == own for own in ROLES], range(len(ROLES)), -1)
    return np.where(kind < 0, -1, member * len(ROLES) + kind)


def _placed(case: Case, own: Bools, mm2: Floats, face: Ints, size: int) -> tuple[Floats, Floats]:
    """Of placed bars: the least along the member, and what is more at its ends and its middle."""
    bars, owner = case.bars, case.owner
    at_mm = _ALONG[:, None] * owner.length_mm[own]
    there = (bars.start_mm[own] <= at_mm) & (at_mm <= bars.end_mm[own])
    along = np.array([group_sum(face[own], mm2[own] * each, size) for each in there])
    least = along.min(axis=0)
    one_span = group_max(face[own], owner.span_count[own], size) == 1
    return least, np.where(
        one_span, (along[_STATIONS] - least).sum(axis=0), group_sum(face[own], mm2[own], size) - least
    )


def _at_stations(case: Case, extra: Bools, mm2: Floats, face: Ints, size: int) -> Floats:
    """Three rows, as in an `Offer`, by the positions or the words of a single span's extra bars."""
    bars, given, at_mm = case.bars, case.schedule.given_bars, _ALONG[_STATIONS, None] * case.owner.length_mm
    left, right = (says(given, own) for own in (traits.is_on_the_left, traits.is_on_the_right))
    placed = known(bars.start_mm + bars.end_mm + at_mm[0])
    there = np.where(placed, (bars.start_mm <= at_mm) & (at_mm <= bars.end_mm), [left, ~left & ~right, right])
    unsaid = group_sum(face, extra & ((~placed & (left == right)) | (case.owner.span_count > 1)), size) > 0
    one, middle, other = (group_sum(face, mm2 * extra * own, size) for own in there)
    return np.where(unsaid, np.nan, [np.minimum(one, other), np.maximum(one, other), middle])


def _plainly_through(case: Case, face: Ints) -> Bools:
    """As long as any bar of its member, and alone of its size in its face. Several may each serve one span."""
    bars, cut_mm = case.bars, case.bill.cut_length_mm
    kind = group_ids(face, fill(bars.dia_mm, 0))
    longest = ~(cut_mm < _NEARLY_THE_MEMBER * greatest_of_member(case, cut_mm, bars.main))
    return ~bars.curtailed & longest & (group_sum(kind, ~bars.curtailed)[kind] == 1)


@per_case
def offer(case: Case) -> Offer:
    bars, owner, cut_mm, size = case.bars, case.owner, case.bill.cut_length_mm, (len(case.members) + 1) * len(ROLES)
    face = slot(bars.member_id, np.where(bars.is_secondary & owner.is_beam, "side", bars.role))
    face = np.where(face < 0, size - 1, face)
    mm2 = fill(in_one_member(case) * np.pi * bars.dia_mm**2 / 4, 0 if case.worst else 1e9)
    placed = known(bars.start_mm + bars.end_mm + owner.length_mm) & (bars.is_top | bars.is_bottom)
    longest_mm = group_max(face, cut_mm, size)
    nearly_longest = ~(cut_mm < _NEARLY_THE_LONGEST * longest_mm[face])
    lifts, plain = in_lifts(case) & bars.is_vertical, bars.is_vertical | bars.is_secondary
    through = (case.runs.through | _plainly_through(case, face)) & ~case.usual.partial
    sure = (through | (plain & nearly_longest)) & ~lifts & ~placed
    spans_it = nearly_longest & (case.outlines.run_least_mm >= owner.spans_total_mm)
    whole = (
        sure | spans_it if case.worst else sure | nearly_longest | ~bars.curtailed & ~case.usual.partial | plain
    ) & ~placed
    placed_mm2, placed_extra_mm2 = _placed(case, placed, mm2, face, size)
    strangers_mm2 = np.append(np.repeat(case.strangers_mm2, len(ROLES)), np.zeros(len(ROLES))) * (not case.worst)
    rows, bar = firsts(face, ~sure, -fill(bars.dia_mm, 0)), np.full(size, -1)
    bar[face[rows]] = rows
    others_mm = np.where(
        bars.is_top, greatest_of_member(case, cut_mm, bars.is_bottom), greatest_of_member(case, cut_mm, bars.is_top)
    )
    long = cut_mm > _RUNS_ON * fill(owner.spans_total_mm + 1500, others_mm)
    sure_mm2 = np.where(mm2 < 1e9, mm2, 0)
    stations = _at_stations(case, ~whole, mm2, face, size) - placed_mm2
    return Offer(
        lighter_end_mm2=stations[0],
        heavier_end_mm2=stations[1],
        middle_mm2=stations[2],
        through_mm2=group_sum(face, mm2 * whole, size) + placed_mm2 + strangers_mm2,
        extra_mm2=group_sum(face, mm2 * (~whole & ~placed & ~lifts), size) + placed_extra_mm2,
        sure_through_mm2=group_sum(face, sure_mm2 * sure, size) + placed_mm2 * (placed_mm2 < 1e9),
        sure_total_mm2=group_sum(face, sure_mm2 * (sure | bars.curtailed & ~placed), size)
        + placed_mm2 * (placed_mm2 < 1e9),
        extra_sets=group_sum(face, ~sure * in_one_member(case) / bars.in_set, size),
        length_mm=longest_mm,
        shortest_mm=-group_max(face, -cut_mm, size),
        bar=bar,
        runs_on=np.tile(group_sum(face % len(ROLES), long & (face < size - 1), len(ROLES)) > 0, size // len(ROLES)),
    )


def deciding(case: Case, demand: Demand, level: Floats, subject: Ints = None) -> tuple[Ints, Floats]:
    """Of each subject's rival details, the one that suits the case, and its level. A guess neither passes nor fails."""
    level = fill(level, FAIL if case.worst else 0)
    guessed = demand.doubt.astype(bool)
    level = np.where(guessed, FAIL if case.worst else np.minimum(level, WARNING), level)
    rows = firsts(demand.rivals if subject is None else subject, -level if case.worst else level)
    return rows, level[rows]


def doubts(demand: Demand) -> dict[str, Bools]:
    """The missing facts of a comparison that stays open."""
    unsure = demand.doubt.astype(bool) | (group_sum(demand.rivals, 1)[demand.rivals] > 1)
    return {"a sure reading of the drawing": unsure}


def with_rows(case: Case, member: Ints, rows: Bools) -> tuple[Ints, Ints]:
    """Each of some members paired with each of these rows of its own: the place in `member`, and the bar."""
    whole, bar = case.owner.whole, np.flatnonzero(rows)
    bar = bar[np.argsort(whole[bar], kind="stable")]
    first, stop = (np.searchsorted(whole[bar], case.members.whole[member], side) for side in ("left", "right"))
    owner, place = expand(stop - first)
    return owner, bar[first[owner] + place]


def members_own_row(case: Case, member: Ints, fact: str = "member") -> tuple[Array, Ints, Ints]:
    """As an outcome's `place`."""
    given = case.schedule.given_members
    sheet, row = (given[f"{part}_of_{fact}" if f"{part}_of_{fact}" in given else part] for part in ("sheet", "row"))
    return sheet[member], row[member], given.column_of(fact)[member]
