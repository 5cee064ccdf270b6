"""What is drawn on one page, whatever the format. Units are the file's own, and y runs upwards."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Array, Bools, Floats, Ints

Point = tuple[float, float]
_LEVEL = 0.01  # the slope within which a line is level or plumb


class Text(NamedTuple):
    """One line of text. A CAD file does not hold a text's length, so `length` may be a low estimate."""

    words: str
    x: float  # its middle
    y: float
    length: float
    height: float
    angle: float = 0.0  # degrees

    @property
    def left(self) -> float:
        return self.x - self.length / 2

    @property
    def right(self) -> float:
        return self.x + self.length / 2

    @property
    def level(self) -> bool:
        return math.cos(math.radians(self.angle)) > 0.99


class Stroke(NamedTuple):
    points: list[Point]
    layer: str  # in a PDF, the pen
    dashed: bool = False
    leader: bool = False  # it is known to be one, and starts at its arrow


class Dimension(NamedTuple):
    text: Text
    start: Point
    end: Point


class Segments(NamedTuple):
    """Every straight piece of every stroke."""

    start: Floats  # one row of x and y for each
    end: Floats
    stroke: Ints
    layer: Ints
    dashed: Bools
    leader: Bools

    def take(self, rows: Array) -> "Segments":
        return Segments(*(column[rows] for column in self))

    def along(self, axis: int) -> Bools:
        """The level ones for axis 0, and the plumb ones for axis 1."""
        run = np.abs(self.end - self.start)
        return (run[:, 1 - axis] <= _LEVEL * run[:, axis]) & (run[:, axis] > 0)


class Nearby:
    """Finds the segments around a point."""

    def __init__(self, segments: Segments) -> None:
        self.segments = segments
        self._low, self._high = (own(segments.start, segments.end).T.copy() for own in (np.minimum, np.maximum))

    def within(self, point: Floats, reach: Floats) -> Segments:
        """`reach` is one distance, or one for x and one for y."""
        (left, bottom), (right, top), low, high = point - reach, point + reach, self._low, self._high
        return self.segments.take(
            np.flatnonzero((low[0] < right) & (high[0] > left) & (low[1] < top) & (high[1] > bottom))
        )


@dataclass
class Page:
    name: str
    to_scale: bool = False  # it is a CAD file's model space, where a plan may be measured
    texts: list[Text] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)  # their texts are in `texts` too

    def place(self, text: Text) -> str:
        return f"{self.name} at {text.x:.0f}, {text.y:.0f}"

    @cached_property
    def middles(self) -> Floats:
        return np.array([(text.x, text.y) for text in self.texts]).reshape(-1, 2)

    def texts_within(self, left: float, bottom: float, right: float, top: float) -> list[Text]:
        x, y = self.middles.T
        return [self.texts[k] for k in np.flatnonzero((x >= left) & (x <= right) & (y >= bottom) & (y <= top))]

    @cached_property
    def segments(self) -> Segments:
        strokes = self.strokes
        sizes = np.array([len(stroke.points) for stroke in strokes], dtype=int)
        points = np.fromiter(chain.from_iterable(chain.from_iterable(own.points for own in strokes)), float)
        points, owner = points.reshape(-1, 2), np.repeat(np.arange(len(strokes)), sizes)
        finite = np.isfinite(points).all(axis=1)
        first = np.flatnonzero((owner[:-1] == owner[1:]) & finite[:-1] & finite[1:])
        stroke, layers = owner[first], dict[str, int]()
        layer = np.array([layers.setdefault(own.layer, len(layers)) for own in strokes], dtype=int)
        dashed, leader = np.array([own[2:] for own in strokes], dtype=bool).reshape(-1, 2).T
        return Segments(points[first], points[first + 1], stroke, layer[stroke], dashed[stroke], leader[stroke])
