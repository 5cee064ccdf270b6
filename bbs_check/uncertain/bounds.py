"""Something that is no plain number, such as what a design code is told of a bar, at both extremes of the unknowns."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray
from bbs_check.uncertain.facts import FactBits
from bbs_check.uncertain.maybe import Maybe, Truths
from bbs_check.uncertain.ranges import Numbers, Range

T = TypeVar("T", covariant=True)
U = TypeVar("U")
V = TypeVar("V")


@dataclass(frozen=True)
class Bounds(Generic[T]):
    """With every unknown fact at its most favourable value, and at its most adverse. A formula is run on both."""

    favourable: T
    adverse: T
    waits_for: FactBits = 0

    @staticmethod
    def exactly(value: U) -> "Bounds[U]":
        return Bounds(value, value)

    @staticmethod
    def of_supply(values: Range) -> "Bounds[FloatArray]":
        """Of which more is better."""
        return Bounds(values.most, values.least, values.waits_for)

    @staticmethod
    def of_demand(values: Range) -> "Bounds[FloatArray]":
        """Of which less is better."""
        return Bounds(values.least, values.most, values.waits_for)

    @staticmethod
    def of_help(holds: Maybe) -> "Bounds[BoolArray]":
        return Bounds(holds.possibly, holds.surely, holds.waits_for)

    @staticmethod
    def of_harm(holds: Maybe) -> "Bounds[BoolArray]":
        return Bounds(holds.surely, holds.possibly, holds.waits_for)

    def map(self, formula: Callable[[T], U]) -> "Bounds[U]":
        return Bounds(formula(self.favourable), formula(self.adverse), self.waits_for)

    def combined(self, other: "Bounds[U]", formula: Callable[[T, U], V]) -> "Bounds[V]":
        favourable, adverse = formula(self.favourable, other.favourable), formula(self.adverse, other.adverse)
        return Bounds(favourable, adverse, self.waits_for | other.waits_for)

    def supply(self, formula: Callable[[T], Numbers]) -> Range:
        """The range of something that is greatest where the facts are favourable."""
        return Range(formula(self.adverse), formula(self.favourable), self.waits_for)

    def demand(self, formula: Callable[[T], Numbers]) -> Range:
        return Range(formula(self.favourable), formula(self.adverse), self.waits_for)

    def span(self, formula: Callable[[T], Numbers]) -> Range:
        """The range of something that may be greatest at either extreme."""
        return Range.spanning(formula(self.favourable), formula(self.adverse), self.waits_for)

    def harm(self, test: Callable[[T], Truths]) -> Maybe:
        """Whether something holds that adverse facts bring about."""
        return Maybe(test(self.favourable), test(self.adverse), self.waits_for)

    def help(self, test: Callable[[T], Truths]) -> Maybe:
        return Maybe(test(self.adverse), test(self.favourable), self.waits_for)

    def waiting_for(self, more: FactBits) -> "Bounds[T]":
        return Bounds(self.favourable, self.adverse, self.waits_for | more)

    def picked(self, rows: IntArray, pick: Callable[[T, IntArray], U]) -> "Bounds[U]":
        """Some of the rows."""
        bits = (
            self.waits_for[rows] if isinstance(self.waits_for, np.ndarray) and self.waits_for.ndim else self.waits_for
        )
        return Bounds(pick(self.favourable, rows), pick(self.adverse, rows), bits)
