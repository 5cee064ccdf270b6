"""Spans and support faces, as positions along each member."""

from dataclasses import dataclass

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, Floats, IntArray, Ints, along, fill
from bbs_check.basics.tables import Columns
from bbs_check.schedule.given.store import items_of
from bbs_check.schedule.members import FREE, INNER, Members, support_width


@dataclass(frozen=True, eq=False)
class Spans(Columns):
    """The clear spans of every placed member, in order. A column's are its storeys."""

    member: IntArray
    span_mm: FloatArray
    start_mm: FloatArray
    end_mm: FloatArray
    left: IntArray  # the kind of each end
    right: IntArray
    before_mm: FloatArray  # the width of each support
    after_mm: FloatArray
    cantilever: BoolArray

    def at(self, member: Ints, at_mm: Floats) -> "Spans":
        """The last span that starts at or before each position, or else the first. Blank for an unplaced member."""
        k = (
            np.searchsorted(along(self.member, self.start_mm), along(member, np.maximum(fill(at_mm, 0), 0)), "right")
            - 1
        )
        nothing, minus_one = np.array([np.nan]), np.array([-1])
        blank = Spans(minus_one, nothing, nothing, nothing, minus_one, minus_one, nothing, nothing, minus_one > 0)
        every = Spans.joined([self, blank])
        return every.take(np.where((every.member[k] == member) & ~np.isnan(at_mm), k, -1))


@dataclass(frozen=True, eq=False)
class SupportFaces(Columns):
    """Both ends of every span, in order. A member that cannot be placed still has its first, at 0."""

    member: IntArray
    at_mm: FloatArray
    side: IntArray  # -1 where the support lies before the face, and 1 where it lies after
    kind: IntArray
    width_mm: FloatArray
    span_mm: FloatArray
    cantilever: BoolArray


def build_spans(members: Members) -> Spans:
    member, index, span_mm = items_of(members.spans_mm)
    member, index, span_mm = (column[members.placed[member]] for column in (member, index, span_mm))
    first, last = index == 0, index == members.span_count[member] - 1
    before_mm, after_mm = (support_width(members.supports_mm, members.widths_known, member, index + k) for k in (0, 1))
    step_mm = span_mm + np.where(last, 0, after_mm)
    so_far_mm = np.cumsum(step_mm) - step_mm
    start_mm = np.round(so_far_mm - so_far_mm[np.arange(len(member)) - index], 4)
    left, right = np.where(first, members.first_end[member], INNER), np.where(last, members.last_end[member], INNER)
    return Spans(
        member=member,
        span_mm=span_mm,
        start_mm=start_mm,
        end_mm=start_mm + span_mm,
        left=left,
        right=right,
        before_mm=np.where(first, members.first_width_mm[member], before_mm),
        after_mm=np.where(last, members.last_width_mm[member], after_mm),
        cantilever=(left == FREE) | (right == FREE),
    )


def build_support_faces(members: Members, spans: Spans) -> SupportFaces:
    loose, ones = np.flatnonzero(~members.placed), np.ones(len(spans), dtype=int)
    faces = SupportFaces.joined(
        [
            SupportFaces(
                spans.member, spans.start_mm, -ones, spans.left, spans.before_mm, spans.span_mm, spans.cantilever
            ),
            SupportFaces(
                spans.member, spans.end_mm, ones, spans.right, spans.after_mm, spans.span_mm, spans.cantilever
            ),
            SupportFaces(
                member=loose,
                at_mm=np.zeros(len(loose)),
                side=np.full(len(loose), -1),
                kind=members.first_end[loose],
                width_mm=members.first_width_mm[loose],
                span_mm=np.full(len(loose), np.nan),
                cantilever=np.zeros(len(loose), dtype=bool),
            ),
        ]
    )
    return faces.take(np.argsort(along(faces.member, faces.at_mm - 0.1 * faces.side)))
