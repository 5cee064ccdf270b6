"""From a call-out along its leader to the line of its bar."""

import math
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Floats
from bbs_check.drawings.files.page import Nearby, Page, Point, Text

# In text heights.
_TO_THE_TAIL, _ON_THE_LINE, _JOINED, _ARROW, _SHORTEST_BAR, _FLOATS_WITHIN = 2.2, 0.3, 0.05, 2.2, 3, 1.6
_MOST_BENDS, _MOST_POINTS = 4, 6
_WIDE_LETTERS = 1.5  # how much longer a text may be than we estimate


class Line(NamedTuple):
    left: float
    right: float
    y: float


def _gap(text: Text, points: Floats) -> Floats:
    """From points to the text's box."""
    beyond_x = np.maximum(text.left - points[:, 0], points[:, 0] - text.left - text.length * _WIDE_LETTERS)
    return np.hypot(np.maximum(beyond_x, 0), np.maximum(np.abs(points[:, 1] - text.y) - text.height / 2, 0))


class Pointers:
    def __init__(self, page: Page) -> None:
        segments, self._lines = page.segments, Nearby(page.segments)
        level = segments.take(segments.along(0) & ~segments.dashed & ~segments.leader)
        self._left, self._right = np.sort([level.start[:, 0], level.end[:, 0]], axis=0)
        self._y, self._layer = level.start[:, 1], level.layer
        self._open = [
            own
            for own in page.strokes
            if 1 < len(own.points) <= _MOST_POINTS and not own.dashed and own.points[0] != own.points[-1]
        ]
        self._ends = np.array([(own.points[0], own.points[-1]) for own in self._open]).reshape(-1, 2)
        self._is_tail = np.repeat([own.leader for own in self._open], 2) & (np.arange(len(self._ends)) % 2 == 1)

    def line_at(self, point: Point, height: float, within: float = _ON_THE_LINE) -> Line | None:
        """The nearest level line, with all the pieces that it is drawn in."""
        off, slack = np.abs(self._y - point[1]), _JOINED * height
        near = (off < within * height) & (self._left - height / 2 < point[0]) & (point[0] < self._right + height / 2)
        near = np.flatnonzero(near & (self._right - self._left > _SHORTEST_BAR * height))
        if not len(near):
            return None
        k = near[np.argmin(off[near])]
        own = np.flatnonzero((np.abs(self._y - self._y[k]) < slack) & (self._layer == self._layer[k]))
        left, right = self._left[k], self._right[k]
        while (touching := own[(self._left[own] < right + slack) & (self._right[own] > left - slack)]).size:
            if (grown := (self._left[touching].min(), self._right[touching].max())) == (left, right):
                break
            left, right = grown
        return Line(float(left), float(right), float(self._y[k]))

    def _followed(self, end: int, height: float) -> list[Point]:
        """From one end of a stroke, through those of the same pen that carry on from it."""
        path, used, layer = list[Point](), set[int](), self._open[end // 2].layer
        for _ in range(_MOST_BENDS):
            stroke = self._open[end // 2]
            path += stroke.points[:: -1 if end % 2 else 1]
            used.add(end // 2)
            meeting = np.flatnonzero(np.hypot(*(self._ends - path[-1]).T) < _JOINED * height).tolist()
            onward = [k for k in meeting if k // 2 not in used and self._open[k // 2].layer == layer]
            if stroke.leader or len(onward) != 1:
                break
            end = onward[0]
        return path

    def _tip(self, path: list[Point], height: float) -> Point:
        """A plotted leader stops at the base of its arrowhead, whose two sides meet further on."""
        end, before = np.array(path[-1]), next(own for own in reversed(path) if own != path[-1])
        way, segments = (end - before) / math.dist(path[-1], before), self._lines.within(end, _ARROW * height)
        for near, far in ((segments.start, segments.end), (segments.end, segments.start)):
            (base_along, base_off), (along, off) = (
                ((own - end) @ way, np.abs((own - end) @ (way[1], -way[0]))) for own in (near, far)
            )
            sides = (np.abs(base_along) < 0.1 * height) & (base_off < 0.5 * height) & (off < 0.1 * height)
            if (
                found := np.flatnonzero(sides & (along > 0.3 * height) & (along < _ARROW * height) & (base_off > off))
            ).size:
                return tuple(far[found[0]].tolist())
        return path[-1]

    def _target(self, end: int, height: float) -> Line | None:
        path = self._followed(end, height)
        if self._open[end // 2].leader:
            return self.line_at(path[-1], height)
        if abs(path[-1][1] - path[0][1]) < _ON_THE_LINE * height:
            return None
        return self.line_at(self._tip(path, height), height)

    def lines(self, texts: list[Text]) -> dict[Text, Line]:
        """Each leader serves the nearest text. Loose lines are tried only for a text that has no true leader."""
        offers = []
        for text in texts if len(self._ends) else ():
            gaps = _gap(text, self._ends) / text.height
            near = np.flatnonzero(gaps < _TO_THE_TAIL)
            tails = near[self._is_tail[near]].tolist()
            loose = [] if tails else [k for k in near.tolist() if not self._open[k // 2].leader]
            offers += [(gaps[k] + abs(self._ends[k, 1] - text.y) / text.height / 4, k, text) for k in (*tails, *loose)]
        found, taken = dict[Text, Line](), set[int]()
        for _, end, text in sorted(offers):
            if text not in found and end not in taken and (line := self._target(end, text.height)):
                found[text] = line
                taken.add(end)
        return found

    def line_beside(self, text: Text) -> Line | None:
        return self.line_at((text.x, text.y), text.height, _FLOATS_WITHIN)
