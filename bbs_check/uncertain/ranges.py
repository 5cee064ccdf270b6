"""A column of values, each of which lies somewhere from a least to a most."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, group_max, group_sum, shaped
from bbs_check.basics.errors import must_hold
from bbs_check.uncertain.facts import FactBits, facts_of_groups
from bbs_check.uncertain.maybe import Maybe, Truths

Numbers = FloatArray | IntArray | np.floating[Any] | float
_LAST_DIGITS = 1e-3  # sums that are taken in another order differ by less


class Range:
    """`waits_for` is joined by every operation, and cleared wherever the least is the most. NaN is no limit."""

    __slots__ = ("least", "most", "waits_for")
    __array_ufunc__ = None  # so that `column - range` is answered here
    least: FloatArray
    most: FloatArray
    waits_for: IntArray

    def __init__(self, least: Numbers, most: Numbers, waits_for: FactBits = 0) -> None:
        least, most = np.fmax(least, -np.inf), np.fmin(most, np.inf)
        self.waits_for = np.asarray(np.multiply(least != most, waits_for, dtype=np.int32))
        self.least, self.most = shaped(least, self.waits_for), shaped(most, self.waits_for)
        must_hold(lambda: not self.crossed.any(), "a least is more than its most")

    @classmethod
    def _as_they_are(cls, least: FloatArray, most: FloatArray, waits_for: IntArray) -> "Range":
        """From the rows of other ranges, which need no tidying."""
        made = cls.__new__(cls)
        made.least, made.most, made.waits_for = np.asarray(least), np.asarray(most), np.asarray(waits_for)
        return made

    @classmethod
    def of(cls, values: "Range | Numbers") -> "Range":
        return values if isinstance(values, Range) else cls(values, values)

    @classmethod
    def given(cls, values: Numbers, waits_for: FactBits, least: Numbers = 0.0, most: Numbers = np.inf) -> "Range":
        """Values that are exact where they are given, and lie between two limits where they are blank."""
        blank = np.isnan(values)
        return cls(np.where(blank, least, values), np.where(blank, most, values), waits_for)

    @classmethod
    def spanning(cls, one: Numbers, other: Numbers, waits_for: FactBits) -> "Range":
        """Of two alternatives, either of which may be the greater."""
        return cls(np.minimum(one, other), np.maximum(one, other), waits_for)

    @property
    def exact(self) -> FloatArray:
        """NaN where the value is not known."""
        return np.where(self.least == self.most, self.least, np.nan)

    @property
    def crossed(self) -> BoolArray:
        """Where the least is more than the most, which is a fault of ours."""
        return self.least > self.most + _LAST_DIGITS

    def waiting_for(self, more: FactBits) -> "Range":
        return Range(self.least, self.most, self.waits_for | more)

    def __add__(self, other: "Range | Numbers") -> "Range":
        other = Range.of(other)
        return Range(self.least + other.least, self.most + other.most, self.waits_for | other.waits_for)

    def __neg__(self) -> "Range":
        return Range._as_they_are(-self.most, -self.least, self.waits_for)

    def __sub__(self, other: "Range | Numbers") -> "Range":
        other = Range.of(other)
        return Range(self.least - other.most, self.most - other.least, self.waits_for | other.waits_for)

    def __rsub__(self, other: Numbers) -> "Range":
        return Range.of(other) - self

    def __mul__(self, factor: "Range | Numbers") -> "Range":
        """By a factor that is not negative. Nothing times no limit is nothing."""
        factor = Range.of(factor)
        for_least, for_most = (
            np.where(self.least < 0, factor.most, factor.least),
            np.where(self.most < 0, factor.least, factor.most),
        )
        least, most = (
            np.where((mine == 0) | (by == 0), 0, mine * by)
            for mine, by in ((self.least, for_least), (self.most, for_most))
        )
        return Range(least, most, self.waits_for | factor.waits_for)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, divisor: "Range | Numbers") -> "Range":
        """By a divisor that is not negative."""
        divisor = Range.of(divisor)
        return self * Range(1 / divisor.most, 1 / np.maximum(divisor.least, 0), divisor.waits_for)

    def __ge__(self, other: "Range | Numbers") -> Maybe:
        other = Range.of(other)
        surely = self.least >= other.most
        return Maybe(surely, surely | (self.most >= other.least), self.waits_for | other.waits_for)

    def __le__(self, other: "Range | Numbers") -> Maybe:
        return Range.of(other) >= self

    def __gt__(self, other: "Range | Numbers") -> Maybe:
        return ~(self <= other)

    def __lt__(self, other: "Range | Numbers") -> Maybe:
        return ~(self >= other)

    def __getitem__(self, rows: IntArray | BoolArray) -> "Range":
        return Range._as_they_are(self.least[rows], self.most[rows], self.waits_for[rows]) if self.least.ndim else self

    def where(self, holds: Maybe | Truths) -> "Range":
        """Nothing, where something does not hold."""
        return either(holds, self, 0.0)

    def or_as_little_as(self, least: Numbers, waits_for: FactBits) -> "Range":
        """Wider, by what else the value may be. NaN adds nothing."""
        bits = self.waits_for | np.multiply(least < self.least, waits_for, dtype=np.int32)
        return Range(np.fmin(self.least, least), self.most, bits)

    def or_as_much_as(self, most: Numbers, waits_for: FactBits) -> "Range":
        bits = self.waits_for | np.multiply(most > self.most, waits_for, dtype=np.int32)
        return Range(self.least, np.fmax(self.most, most), bits)

    def unknown(self, where: Truths, waits_for: FactBits, least: float = -np.inf) -> "Range":
        """The same, but with no limits in some rows."""
        wider = self.or_as_little_as(np.where(where, least, np.nan), waits_for)
        return wider.or_as_much_as(np.where(where, np.inf, np.nan), waits_for)

    def sum_in(self, group: IntArray, size: int = 0) -> "Range":
        """For each group number."""
        least, most = group_sum(group, self.least, size), group_sum(group, self.most, size)
        return Range(least, most, facts_of_groups(group, self.waits_for, size))

    def greatest_in(self, group: IntArray, size: int = 0) -> "Range":
        least, most = (np.fmax(group_max(group, each, size), -np.inf) for each in (self.least, self.most))
        return Range(least, most, facts_of_groups(group, self.waits_for, size))

    def spread(self, size: int) -> "Range":
        return Range(np.broadcast_to(self.least, size), self.most, self.waits_for)

    @classmethod
    def joined(cls, parts: Sequence["Range"]) -> "Range":
        return cls._as_they_are(
            np.concatenate([part.least for part in parts]),
            np.concatenate([part.most for part in parts]),
            np.concatenate([part.waits_for for part in parts]),
        )


def either(condition: Maybe | Truths, yes: Range | Numbers, no: Range | Numbers) -> Range:
    """Where the condition is undecided, all that both allow."""
    condition, yes, no = Maybe.of(condition), Range.of(yes), Range.of(no)
    may_be, may_not = condition.possibly, ~condition.surely
    if not condition.undecided.any():
        least, most, bits = (np.where(may_be, getattr(yes, part), getattr(no, part)) for part in Range.__slots__)
        return Range(least, most, bits)
    differ = (yes.least != no.least) | (yes.most != no.most)
    return Range(
        np.minimum(np.where(may_be, yes.least, np.inf), np.where(may_not, no.least, np.inf)),
        np.maximum(np.where(may_be, yes.most, -np.inf), np.where(may_not, no.most, -np.inf)),
        (yes.waits_for * may_be) | (no.waits_for * may_not) | (condition.waits_for * differ),
    )


def smaller(one: Range | Numbers, other: Range | Numbers) -> Range:
    """A value that is surely the larger leaves nothing to wait for."""
    one, other = Range.of(one), Range.of(other)
    bits = (one.waits_for * (one.least < other.most)) | (other.waits_for * (other.least < one.most))
    return Range(np.minimum(one.least, other.least), np.minimum(one.most, other.most), bits)


def larger(one: Range | Numbers, other: Range | Numbers) -> Range:
    one, other = Range.of(one), Range.of(other)
    bits = (one.waits_for * (one.most > other.least)) | (other.waits_for * (other.most > one.least))
    return Range(np.maximum(one.least, other.least), np.maximum(one.most, other.most), bits)


def share(part: Range, rest: Range) -> Range:
    """part / (part + rest). The part is in the top and the bottom of that, so it has one value in both."""
    part, rest = larger(part, 0.0), larger(rest, 0.0)
    least = np.where(part.least > 0, 1 / (1 + rest.most / part.least), 0)
    most = np.where(part.most > 0, 1 / (1 + rest.least / part.most), 0)
    return Range(np.round(np.fmax(least, 0), 5), np.round(np.fmin(most, 1), 5), part.waits_for | rest.waits_for)
