"""An answer that is surely, possibly or no, for a column of questions."""

from collections.abc import Sequence

import numpy as np

from bbs_check.basics.arrays import BoolArray, IntArray, group_sum, shaped
from bbs_check.basics.errors import must_hold
from bbs_check.uncertain.facts import FactBits, facts_of_groups

Truths = BoolArray | np.bool_ | bool


class Maybe:
    """`waits_for` is joined by every operation, and cleared wherever the answer is decided."""

    __slots__ = ("possibly", "surely", "waits_for")
    __array_ufunc__ = None  # so that `column & maybe` is answered here
    surely: BoolArray
    possibly: BoolArray
    waits_for: IntArray

    def __init__(self, surely: Truths, possibly: Truths, waits_for: FactBits = 0) -> None:
        self.waits_for = np.asarray(np.multiply(np.not_equal(surely, possibly), waits_for, dtype=np.int32))
        self.surely, self.possibly = shaped(surely, self.waits_for), shaped(possibly, self.waits_for)
        must_hold(lambda: not (self.surely > self.possibly).any(), "something is sure, but not possible")

    @classmethod
    def of(cls, truths: "Maybe | Truths") -> "Maybe":
        return truths if isinstance(truths, Maybe) else cls(truths, truths)

    @classmethod
    def perhaps(cls, possibly: Truths, waits_for: FactBits) -> "Maybe":
        return cls(False, possibly, waits_for)

    @property
    def undecided(self) -> BoolArray:
        return self.possibly & ~self.surely

    def waiting_for(self, more: FactBits) -> "Maybe":
        return Maybe(self.surely, self.possibly, self.waits_for | more)

    def __and__(self, other: "Maybe | Truths") -> "Maybe":
        other = Maybe.of(other)
        return Maybe(self.surely & other.surely, self.possibly & other.possibly, self.waits_for | other.waits_for)

    def __or__(self, other: "Maybe | Truths") -> "Maybe":
        other = Maybe.of(other)
        return Maybe(self.surely | other.surely, self.possibly | other.possibly, self.waits_for | other.waits_for)

    __rand__, __ror__ = __and__, __or__

    def __invert__(self) -> "Maybe":
        return Maybe(~self.possibly, ~self.surely, self.waits_for)

    def __bool__(self) -> bool:
        raise TypeError("ask whether it is so `surely` or `possibly`")

    def __getitem__(self, rows: IntArray | BoolArray) -> "Maybe":
        return Maybe(self.surely[rows], self.possibly[rows], self.waits_for[rows]) if self.surely.ndim else self

    def replaced(self, where: Truths, other: "Maybe | Truths") -> "Maybe":
        return (self & np.logical_not(where)) | (Maybe.of(other) & where)

    def unknown(self, where: Truths, waits_for: FactBits) -> "Maybe":
        """The same, but undecided in some rows."""
        bits = self.waits_for | np.multiply(where, waits_for, dtype=np.int32)
        return Maybe(self.surely & np.logical_not(where), self.possibly | where, bits)

    def any_in(self, group: IntArray, size: int = 0) -> "Maybe":
        """For each group number."""
        surely, possibly = (group_sum(group, truths, size) > 0 for truths in (self.surely, self.possibly))
        return Maybe(surely, possibly, facts_of_groups(group, self.waits_for, size))

    def spread(self, size: int) -> "Maybe":
        return Maybe(np.broadcast_to(self.surely, size), self.possibly, self.waits_for)

    @classmethod
    def joined(cls, parts: Sequence["Maybe"]) -> "Maybe":
        return cls(
            np.concatenate([part.surely for part in parts]),
            np.concatenate([part.possibly for part in parts]),
            np.concatenate([part.waits_for for part in parts]),
        )


YES, NO = Maybe.of(True), Maybe.of(False)
