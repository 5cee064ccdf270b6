"""Every face of every support, with whether the member hogs or sags there."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, group_max, group_sum
from bbs_check.basics.tables import Columns
from bbs_check.placing.concrete import Concrete
from bbs_check.placing.stretches import Stretches, stress_zones
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.geometry import SupportFaces
from bbs_check.schedule.members import FREE, INNER, UNKNOWN, hogs, pinned
from bbs_check.uncertain import Fact, Maybe

JUST_MM = 0.5  # to one side of a face


def hogging(kind: IntArray) -> Maybe:
    return Maybe(hogs(kind, False), hogs(kind, True), Fact.END_CONDITIONS)


def simple(kind: IntArray) -> Maybe:
    """Whether a span sags right up to an end of this kind."""
    return Maybe(pinned(kind, False), pinned(kind, True), Fact.END_CONDITIONS)


@dataclass(frozen=True, eq=False)
class Supports(Columns):
    """The rows of `SupportFaces`, and after them the last face of each member that has no spans."""

    member: IntArray
    at_mm: FloatArray
    side: IntArray
    kind: IntArray
    width_mm: FloatArray
    span_mm: FloatArray
    holds_top_steel: Maybe  # the member hogs there, or its top bars are a tie
    holds_span_steel: BoolArray  # a span that sags ends there
    outermost: BoolArray  # the first face of its member, or the last

    def outer(self, side: int) -> IntArray:
        """For each member: its first face where `side` is -1, and its last where it is 1."""
        rows = np.flatnonzero(self.outermost & (self.side == side))
        by_member = np.empty_like(rows)
        by_member[self.member[rows]] = rows
        return by_member


def supports_of(schedule: Schedule, concrete: Concrete) -> Supports:
    members, bars, spanless = schedule.members, schedule.bars, np.flatnonzero(~schedule.members.placed)
    last_faces = SupportFaces(
        member=spanless,
        at_mm=concrete.axis_mm[spanless],
        side=np.ones(len(spanless), dtype=int),
        kind=members.last_end[spanless],
        width_mm=members.last_width_mm[spanless],
        span_mm=np.full(len(spanless), np.nan),
        cantilever=np.zeros(len(spanless), dtype=bool),
    )
    faces = SupportFaces.joined([schedule.support_faces, last_faces])
    is_tie = group_sum(bars.member_id, bars.direct & bars.hogging, len(members)) > 0
    lone_cantilever = concrete.is_cantilever & (members.span_count == 0)
    return Supports(
        member=faces.member,
        at_mm=faces.at_mm,
        side=faces.side,
        kind=faces.kind,
        width_mm=faces.width_mm,
        span_mm=faces.span_mm,
        holds_top_steel=hogging(faces.kind) | (is_tie[faces.member] & (faces.kind != FREE)),
        holds_span_steel=(faces.kind != FREE) & ~faces.cantilever & ~lone_cantilever[faces.member],
        outermost=faces.kind != INNER,
    )


class Zones(NamedTuple):
    """Stretches of faces that depend on how the members end."""

    narrowest: Stretches
    widest: Stretches

    def hold(self, face: IntArray, from_mm: FloatArray, to_mm: FloatArray) -> Maybe:
        surely, possibly = (zones.hold(face, from_mm, to_mm) for zones in self)
        return Maybe(surely, possibly, Fact.END_CONDITIONS)

    def meet(self, face: IntArray, from_mm: FloatArray, to_mm: FloatArray) -> Maybe:
        surely, possibly = (zones.meet(face, from_mm, to_mm) for zones in self)
        return Maybe(surely, possibly, Fact.END_CONDITIONS)


def may_be_cantilever(schedule: Schedule) -> BoolArray:
    """For each span: one end is unknown, and neither a width nor a bar shows that there is a support."""
    spans, bars, size = schedule.spans, schedule.bars, len(schedule.members)
    first_mm = -group_max(bars.member_id, -bars.start_mm, size)[spans.member]
    last_mm = group_max(bars.member_id, bars.end_mm, size)[spans.member]
    left = (spans.left == UNKNOWN) & np.isnan(spans.before_mm) & ~(first_mm < spans.start_mm)
    return left | ((spans.right == UNKNOWN) & np.isnan(spans.after_mm) & ~(last_mm > spans.end_mm))


def default_zones(schedule: Schedule) -> Zones:
    """The maximum-stress zones without Forces. An unknown end may be simple or fixed, and perhaps free."""
    spans, shares = schedule.spans, schedule.code.settings.zones
    return Zones(stress_zones(spans, shares, False), stress_zones(spans, shares, True, may_be_cantilever(schedule)))
