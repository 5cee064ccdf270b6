"""What a rule asks of a column of subjects."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from bbs_check.basics.arrays import TextArray
from bbs_check.codes.terms import FAIL, PASS, WARNING, Length
from bbs_check.engine.subjects import Subjects
from bbs_check.trade.sentences import Text
from bbs_check.uncertain import Bounds, Maybe, Range, either, smaller
from bbs_check.uncertain.maybe import Truths
from bbs_check.uncertain.ranges import Numbers

Words = Text | str
ROUNDED_PER_CENT = 0.01  # the slack of a share, whose areas are rounded


@dataclass(frozen=True, kw_only=True)
class Requirement(ABC):
    """Anything that is `Bounds` is quoted at its favourable extreme in a fault, and at its adverse one in a pass."""

    reason: str  # the stable name of a breach, and of its sentences in `wording/findings`
    of: Subjects
    concerns: Truths = True  # the other subjects get no record
    applies: Maybe | Truths = True  # the other subjects pass, as needing nothing
    severity: Range | Numbers = FAIL
    only_warn: Mapping[str, Maybe | Truths] = field(default_factory=dict)  # by the name of each excuse
    provided: Range | Numbers = np.nan
    required: Bounds[Length] | Range | Numbers = np.nan
    unit: str | TextArray = "mm"
    clause: Bounds[Words] | Words | None = None  # these two are those of `required`, unless they are given
    working: Bounds[Words] | Words | None = None
    values: Mapping[str, Any] = field(default_factory=dict)  # for its sentences
    remedy: Words | None = None  # where the reason's own sentence does not serve
    hint: Words = ""  # what would settle an open check
    stake_kg: Numbers = 0.0

    @abstractmethod
    def breached(self, tolerance_mm: float) -> Maybe:
        """Whether each subject breaks it."""

    @property
    def figures(self) -> tuple[Bounds[Numbers], Bounds[Numbers]]:
        """What is provided and what is required, to be quoted."""
        return Bounds.of_supply(self.provided_range), Bounds.of_demand(self.required_range)

    @cached_property
    def provided_range(self) -> Range:
        return Range.of(self.provided)

    @cached_property
    def required_range(self) -> Range:
        if isinstance(self.required, Bounds):
            return self.required.demand(lambda length: length.mm)
        return Range.of(self.required)

    @cached_property
    def needed(self) -> Maybe:
        return self.of.exists & self.applies

    @property
    def excuses(self) -> dict[str, Maybe]:
        return {name: Maybe.of(holds) for name, holds in {**self.of.only_warn, **self.only_warn}.items()}

    def level(self, tolerance_mm: float) -> Range:
        """PASS, WARNING or FAIL: the least and the most that the unknown facts allow."""
        severity = Range.of(self.severity)
        for excused in self.excuses.values():
            severity = smaller(severity, either(excused, WARNING, FAIL))
        level = either(self.breached(tolerance_mm) & self.needed, severity, PASS)
        # A range that is inside out is a fault of ours. It proves nothing either way.
        crossed = self.provided_range.crossed | self.required_range.crossed | level.crossed
        return either(crossed, Range(PASS, FAIL), level).spread(len(self.of))

    def only_where_undecided(self, tolerance_mm: float) -> Self:
        """For the subjects that may fail, and may not."""
        level = self.level(tolerance_mm)
        return self.but(concerns=self.concerns & (level.least < FAIL) & (level.most == FAIL))

    def but(self, **changes: Any) -> Self:
        return replace(self, **changes)


@dataclass(frozen=True, kw_only=True)
class AtLeast(Requirement):
    slack: Numbers | None = None  # the tolerance of the settings, unless it is given

    def breached(self, tolerance_mm: float) -> Maybe:
        return self.provided_range + (tolerance_mm if self.slack is None else self.slack) < self.required_range


@dataclass(frozen=True, kw_only=True)
class AtMost(Requirement):
    slack: Numbers = 0.0

    def breached(self, tolerance_mm: float) -> Maybe:
        return self.provided_range - self.slack > self.required_range

    @property
    def figures(self) -> tuple[Bounds[Numbers], Bounds[Numbers]]:
        return Bounds.of_demand(self.provided_range), Bounds.of_supply(self.required_range)


@dataclass(frozen=True, kw_only=True)
class Forbidden(Requirement):
    """Any figures that it has are only shown."""

    when: Maybe | Truths

    def breached(self, tolerance_mm: float) -> Maybe:
        return Maybe.of(self.when)
