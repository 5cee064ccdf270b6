"""Stretches along faces: the supports, where the stress is highest, and where there is never tension."""

from dataclasses import dataclass

import numpy as np

from bbs_check.assumptions import WALL_ROOT_SHARE, WIDEST_SUPPORT_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, along, fill, sum_below
from bbs_check.basics.tables import Columns
from bbs_check.schedule.faces import HOGGING, SAGGING, SECOND_CURTAIN, UPRIGHT, face_of
from bbs_check.schedule.geometry import Spans
from bbs_check.schedule.members import FREE, INNER, hogs, pinned
from bbs_check.settings import Zones
from bbs_check.uncertain.maybe import Truths


@dataclass(frozen=True, eq=False)
class Stretches(Columns):
    """In order of their groups, which are faces or members, and then of their starts."""

    group: IntArray
    from_mm: FloatArray
    to_mm: FloatArray

    @classmethod
    def of(cls, *parts: tuple[BoolArray, IntArray, FloatArray, FloatArray]) -> "Stretches":
        """Each part is a mask, and the columns to take it from."""
        every = cls.joined(
            [cls(group[concerned], low[concerned], high[concerned]) for concerned, group, low, high in parts]
        )
        return every.take(np.argsort(along(every.group, every.from_mm), kind="stable"))

    def merged(self, apart_mm: float = 0) -> "Stretches":
        """Stretches that overlap, or lie no more than `apart_mm` apart, become one."""
        starts, stops = along(self.group, self.from_mm), along(self.group, self.to_mm)
        first = np.flatnonzero(starts > np.append(-np.inf, np.maximum.accumulate(stops)[:-1]) + apart_mm)
        return Stretches(self.group[first], self.from_mm[first], np.maximum.reduceat(self.to_mm, first))

    def meet(self, group: IntArray, from_mm: FloatArray, to_mm: FloatArray) -> BoolArray:
        """Whether each range has some length in common with a stretch, or is a point inside one."""
        ones = np.ones(len(self))
        begun = sum_below(along(self.group, self.from_mm), ones, along(group, to_mm))
        return begun > sum_below(along(self.group, self.to_mm), ones, along(group, from_mm), inclusive=True)

    def _bounds(self, k: IntArray, group: IntArray) -> tuple[FloatArray, FloatArray]:
        concerned = np.append(self.group, -1)[k] == group
        from_mm, to_mm = (np.where(concerned, np.append(mm, 0)[k], np.nan) for mm in (self.from_mm, self.to_mm))
        return from_mm, to_mm

    def last_begun(self, group: IntArray, at_mm: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The last stretch that starts at or before each point. NaN where there is none."""
        return self._bounds(np.searchsorted(along(self.group, self.from_mm), along(group, at_mm), "right") - 1, group)

    def next_from(self, group: IntArray, at_mm: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The first stretch that starts at or after each point."""
        return self._bounds(np.searchsorted(along(self.group, self.from_mm), along(group, at_mm)), group)

    def hold(self, group: IntArray, from_mm: FloatArray, to_mm: FloatArray) -> BoolArray:
        """Whether each range lies inside one stretch. The stretches must not overlap."""
        return self.last_begun(group, from_mm)[1] >= to_mm

    def lie_within(self, group: IntArray, from_mm: FloatArray, to_mm: FloatArray) -> BoolArray:
        """Whether each range holds a whole stretch."""
        return self.next_from(group, from_mm)[1] <= to_mm


def inner_supports(spans: Spans) -> Stretches:
    """By member."""
    return Stretches.of((spans.right == INNER, spans.member, spans.end_mm, spans.end_mm + spans.after_mm))


def hogging_zones(spans: Spans, share: float, unknown_hogs: bool, may_be_free: Truths = False) -> Stretches:
    """Each support that hogs, with that share of the span on each side, and the whole of a cantilever."""
    reach_mm, face = np.where(spans.cantilever | may_be_free, 1, share) * spans.span_mm, face_of(spans.member, HOGGING)
    before_mm, after_mm = fill(spans.before_mm, WIDEST_SUPPORT_MM), fill(spans.after_mm, WIDEST_SUPPORT_MM)
    return Stretches.of(
        (hogs(spans.left, unknown_hogs), face, spans.start_mm - before_mm, spans.start_mm + reach_mm),
        (hogs(spans.right, unknown_hogs), face, spans.end_mm - reach_mm, spans.end_mm + after_mm),
    )


def stress_zones(spans: Spans, shares: Zones, widest: bool, may_be_free: Truths = False) -> Stretches:
    """The maximum-stress zones without Forces. An unknown end makes them the widest, or the narrowest."""
    left_mm, right_mm = (
        np.where(pinned(kind, widest), shares.bottom_simple, shares.bottom_fixed) * spans.span_mm
        for kind in (spans.left, spans.right)
    )
    hogging, root_mm = hogging_zones(spans, shares.top, widest, may_be_free), WALL_ROOT_SHARE * spans.span_mm
    walls = [
        (concerned, face_of(spans.member, curtain), from_mm, to_mm)
        for curtain in (UPRIGHT, SECOND_CURTAIN)
        for concerned, from_mm, to_mm in (
            ((spans.right == FREE) | may_be_free, spans.start_mm - WIDEST_SUPPORT_MM, spans.start_mm + root_mm),
            (spans.left == FREE, spans.end_mm - root_mm, spans.end_mm + WIDEST_SUPPORT_MM),
        )
    ]
    return Stretches.of(
        (~spans.cantilever, face_of(spans.member, SAGGING), spans.start_mm + left_mm, spans.end_mm - right_mm),
        (np.ones(len(hogging), dtype=bool), hogging.group, hogging.from_mm, hogging.to_mm),
        *walls,
    ).merged()


def never_in_tension(spans: Spans, unknown_hogs: bool) -> Stretches:
    """The top of a simple span, and the bottom of a cantilever."""
    simple = ~hogs(spans.left, unknown_hogs) & ~hogs(spans.right, unknown_hogs)
    from_mm = spans.start_mm - np.where(spans.left == INNER, spans.before_mm, WIDEST_SUPPORT_MM)
    to_mm = spans.end_mm + np.where(spans.right == INNER, spans.after_mm, WIDEST_SUPPORT_MM)
    return Stretches.of(
        (simple, face_of(spans.member, HOGGING), from_mm, to_mm),
        (spans.cantilever, face_of(spans.member, SAGGING), from_mm, to_mm),
    ).merged()
