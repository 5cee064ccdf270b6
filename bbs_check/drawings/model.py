"""What a drawing was understood to say. Lengths are in mm, and each fact keeps its file and its place."""

import math
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from bbs_check.basics.arrays import Floats
from bbs_check.trade.project_lengths import NotedLengths

THROUGH, LEFT, MIDDLE, RIGHT = "through", "left", "middle", "right"
END_ZONE, MIDDLE_ZONE, ALL_ALONG = "end", "middle", "all"
Point = tuple[float, float]


class Note(NamedTuple):
    fact: str  # concrete, steel or cover_mm
    value: str | float
    place: str
    type: str = ""  # of the members that it is for; empty for all
    kind: str = ""  # such as lintel or tank, where it is for those only
    conditional: bool = False  # one of several alternatives, as by size, storey or exposure
    fallback: bool = False  # it gives way to any other note
    excepted: tuple[str, ...] = ()  # the types that it is not for


class Bars(NamedTuple):
    face: str  # top, bottom, side or vertical
    number: float
    dia_mm: float
    zone: str = THROUGH  # or where along its span it lies; in a footing, the long or the short way
    spacing_mm: float = math.nan  # of a footing's bars, which have this or a count
    shared: bool = False  # with the next beam, under which it may be scheduled
    may_be_each_face: bool = False  # side bars whose count may be that of one face
    line: int = 0  # the same for one bar of an elevation in each span that it passes


class Links(NamedTuple):
    dia_mm: float
    spacing_mm: float
    zone: str = ALL_ALONG
    legs: int = 0  # where stated


class Member(NamedTuple):
    """One row of a table, one span of an elevation, or only a label on a plan."""

    mark: str
    type: str
    place: str
    width_mm: float = math.nan
    depth_mm: float = math.nan
    bars: tuple[Bars, ...] = ()
    links: tuple[Links, ...] = ()
    levels: frozenset[str] = frozenset()
    cantilever: bool = False
    deleted: bool = False
    doubt: str = ""  # why its reading is a guess
    elevation: str = ""  # the same for the spans of one
    plan_mm: tuple[float, ...] = ()  # a footing's two sides
    spans: int = 1  # where several are joined

    @property
    def detailed(self) -> bool:
        return bool(self.bars or self.links or self.doubt)


class Span(NamedTuple):
    """Measured on a plan, so only a proposal."""

    mark: str
    place: str
    clear_mm: float
    supports_mm: tuple[float, float]
    width_mm: float
    faces: tuple[Point, Point]  # on the plan


class Plan(NamedTuple):
    spans: list[Span]
    lines: Floats  # one row of x, y, x, y for each
    box: tuple[float, ...]  # left, bottom, right and top
    levels: frozenset[str] = frozenset()


@dataclass
class Drawing:
    path: str
    sha256: str | None = None
    error: str | None = None
    notes: list[Note] = field(default_factory=list)
    lengths: list[NotedLengths] = field(default_factory=list)
    members: list[Member] = field(default_factory=list)
    plans: list[Plan] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # what was seen, and not used

    @property
    def is_empty(self) -> bool:
        return not (self.notes or self.lengths or self.members or self.plans)

    def named(self, name: str) -> "Drawing":
        """With the file's name before each place."""

        def led(own: Any) -> Any:
            return own._replace(place=f"{name}, {own.place}")

        members = [led(own)._replace(elevation=own.elevation and f"{name}, {own.elevation}") for own in self.members]
        plans = [plan._replace(spans=list(map(led, plan.spans))) for plan in self.plans]
        notes, lengths = list(map(led, self.notes)), list(map(led, self.lengths))
        return replace(self, notes=notes, lengths=lengths, members=members, plans=plans)
