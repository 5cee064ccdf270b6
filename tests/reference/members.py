"""An exactly placed member. Positions are in mm from the inner face of its first support."""

import math
from dataclasses import dataclass, field
from enum import Enum


class Place(Enum):
    """What a bar is for. Only those who write it down use this: the checker goes by its position."""

    THROUGH = "through"
    OVER_INNER_SUPPORT = "over an inner support"
    OVER_END_SUPPORT = "over an end support"
    CURTAILED = "curtailed"
    MAT = "mat"
    STARTER = "starter"
    LIFT = "lift"


class Shown(Enum):
    """What a schedule must show, to tell the truth about a member that does not lie as usual."""

    POSITIONS = "positions"
    SIZES = "sizes in the heading"
    ARMS = "arms"


@dataclass(eq=False)
class Bar:
    """A set of like bars. `start` and `end` are at the outside of any bend, and every bend is a right angle."""

    face: str
    place: Place
    dia: int
    count: int
    start: int
    end: int
    legs: tuple[int, int] = (0, 0)
    lap_centres: tuple[int, ...] = ()
    lap_length: int = 0
    stands_on: "Bar | None" = None
    spacing: int | None = None

    @property
    def area(self) -> float:
        return self.count * math.pi * self.dia**2 / 4

    @property
    def run(self) -> int:
        return self.end - self.start

    @property
    def length(self) -> int:
        return self.run + sum(self.legs) + len(self.lap_centres) * self.lap_length

    def covers(self, x: float) -> bool:
        return self.start <= x <= self.end


@dataclass(frozen=True)
class Span:
    """`ends` are simple, fixed, free or continuous, and `widths` are those of the two supports."""

    start: int
    stop: int
    ends: tuple[str, str]
    widths: tuple[int, int]

    @property
    def length(self) -> int:
        return self.stop - self.start

    @property
    def middle(self) -> int:
        return (self.start + self.stop) // 2

    @property
    def is_cantilever(self) -> bool:
        return "free" in self.ends

    def faces(self) -> list[tuple[int, int, str]]:
        """Each end's position, the way into its support, and its kind."""
        return [(self.start, -1, self.ends[0]), (self.stop, +1, self.ends[1])]


@dataclass(eq=False)
class Strip:
    """One direction of a member."""

    clear_spans: list[int]
    supports: list[int]
    ends: tuple[str, str]
    direction: str | None = None
    bars: list[Bar] = field(default_factory=list)

    def __post_init__(self) -> None:
        kinds = [self.ends[0], *["continuous"] * (len(self.clear_spans) - 1), self.ends[1]]
        self.spans: list[Span] = []
        start = 0
        for k, length in enumerate(self.clear_spans):
            widths = (self.supports[k], self.supports[k + 1])
            self.spans.append(Span(start, start + length, (kinds[k], kinds[k + 1]), widths))
            start += length + widths[1]
        self.length = self.spans[-1].stop

    def inner_supports(self) -> list[tuple[int, int]]:
        return [(span.stop, span.stop + span.widths[1]) for span in self.spans[:-1]]

    def face(self, name: str) -> list[Bar]:
        return [bar for bar in self.bars if bar.face == name]


@dataclass(eq=False)
class Member:
    """`kind` is beam, slab, footing or column."""

    kind: str
    fck: int
    fy: int
    cover: int
    width: int
    depth: int
    strips: list[Strip]
    must_show: set[Shown] = field(default_factory=set)
    measured_along_the_bar: bool = False

    @property
    def link_dia(self) -> int:
        return 8 if self.kind in ("beam", "column") else 0

    @property
    def hogging_face(self) -> str:
        """A footing is loaded from below."""
        return "bottom" if self.kind == "footing" else "top"

    @property
    def has_cantilever(self) -> bool:
        return self.kind != "footing" and "free" in self.strips[0].ends
