"""What a design code is told about a bar, and what it answers."""

from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple, Self

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints
from bbs_check.codes.noted import NotedTables
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import HEAD

PASS, WARNING, FAIL = 0, 1, 2


@dataclass(frozen=True)
class Bar:
    """One bar, or a column of bars. Each default is the safe value."""

    dia_mm: Floats
    fck_mpa: Floats
    fy_mpa: Floats
    compression: Bools = np.False_
    direct_tension: Bools = np.False_
    epoxy: Bools = np.False_
    galvanised: Bools = np.False_
    bundle: Floats = 1.0
    top: Bools = np.False_
    raised: Bools = np.False_  # horizontal, and cast above the bottom: a side bar, or a bar along a wall
    depth_mm: Floats = np.inf
    cover_mm: Floats = 0.0  # clear, to this bar
    spacing_mm: Floats = 0.0  # clear
    confined: Bools = np.False_  # close links or a spiral around the anchorage or lap
    in_links: Bools = np.False_  # at least the code's minimum links
    in_core: Bools = np.False_  # ends inside a column's core
    lightweight: Bools = np.False_
    ductile: Bools = np.False_
    share: Floats = 1.0  # of the face's steel that is lapped at this section
    half_stressed: Bools = np.False_  # at least twice the steel needed is there
    stress_ratio: Floats = 1.0
    in_column: Bools = np.False_  # or in a wall
    notes: NotedTables | None = None  # the lengths that the drawings give

    @property
    def plain(self) -> Bools:
        return np.asarray(self.fy_mpa <= 250.5)

    @property
    def cast_high(self) -> Bools:
        return self.top | self.raised

    @property
    def deep_top(self) -> Bools:
        """More than 300 mm of fresh concrete is cast below the bar."""
        return self.cast_high & (self.depth_mm - self.cover_mm - self.dia_mm > 300)

    def take(self, rows: Ints) -> Self:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return type(self)(**{name: value[rows] if np.ndim(value) else value for name, value in values.items()})

    def but(self, **changes: Any) -> Self:
        return replace(self, **changes)


class End(NamedTuple):
    """A bar's end beyond a critical section: projection and leg are to the outside of the bend."""

    projection_mm: Floats
    angle: Floats = 0.0
    leg_mm: Floats = 0.0

    @property
    def bent(self) -> Bools:
        return np.asarray((self.angle > 0) & (self.angle != HEAD))


class Length(NamedTuple):
    mm: Floats
    working: Text | str
    clause: Text | str

    def times(self, factor: Floats, reason: Text | str) -> "Length":
        mm = self.mm * factor
        step = Text("; × {f:.3g} ({reason}) = {mm:L}", f=factor, reason=reason, mm=mm)
        return Length(mm, Text("{a}{b}", a=self.working, b=Either(factor != 1, step)), self.clause)

    def at_least(self, floor_mm: Floats, reason: Text | str) -> "Length":
        step = Text("; at least {reason} = {mm:L}", reason=reason, mm=floor_mm)
        working = Text("{a}{b}", a=self.working, b=Either(floor_mm > self.mm, step))
        return Length(np.maximum(self.mm, floor_mm), working, self.clause)

    def cite(self, clause: Text | str) -> "Length":
        return self._replace(clause=clause)


def choose(condition: Bools, yes: Length, no: Length) -> Length:
    return Length(
        np.where(condition, yes.mm, no.mm),
        Either(condition, yes.working, no.working),
        Either(condition, yes.clause, no.clause),
    )


def fixed(mm: Floats, reason: str, clause: Text | str) -> Length:
    return Length(mm, Text("{reason} = {mm:L}", reason=reason, mm=mm), clause)


class Anchorage(NamedTuple):
    provided_mm: Floats
    required: Length
    measured: Text | str = ""  # how `provided_mm` follows from the end's shape
    lenient_mm: Floats = 0.0  # what a common but looser way of measuring gives


class Limit(NamedTuple):
    """How hard a code insists on something, and where it says so."""

    level: Ints
    clause: Text | str


class LinkHook(NamedTuple):
    angle: Floats
    tail: Length


class Joint(NamedTuple):
    provided_mm: Floats
    fail_below_mm: Floats
    required: Length
