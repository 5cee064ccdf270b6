"""The things that a requirement is about: bars, their ends, their laps, or cells."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from bbs_check.basics.arrays import IntArray, TextArray
from bbs_check.uncertain import YES, Maybe
from bbs_check.uncertain.facts import FactBits
from bbs_check.uncertain.maybe import Truths
from bbs_check.uncertain.ranges import Numbers


class Cells(NamedTuple):
    sheet: TextArray
    row: IntArray
    column: IntArray


class Ways(NamedTuple):
    """A bar that may lie, or be stressed, in several ways has subjects for each. None of them is always the worst."""

    which: IntArray | int = 0
    count: IntArray | int = 1  # type: ignore[assignment]
    waits_for: FactBits = 0


@dataclass(frozen=True)
class Subjects:
    bar: IntArray  # -1 for a cell that is no bar's, which `place` then gives
    cells: tuple[
        str | IntArray, ...
    ] = ()  # the fields or columns that cause a fault. The first that a row has is marked
    place: Cells | None = None
    at_mm: Numbers = np.nan  # along the member
    twin: IntArray | int = -1  # the other row of a lap that is reported under both
    end: IntArray | int = -1  # the row of `Anchorages` to sketch
    exists: Maybe = YES
    only_warn: Mapping[str, Maybe | Truths] = field(default_factory=dict)
    ways: Ways = field(default_factory=Ways)
    assumes: IntArray | int = 0  # each `Assumption` that its verdict rests on
    only_a_doubt: Truths = False  # that assumption is too weak for a verdict, so a failure is a warning and no more

    def __len__(self) -> int:
        return len(self.bar)

    def but(self, **changes: Any) -> "Subjects":
        return replace(self, **changes)
