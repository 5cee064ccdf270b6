"""Holds something that is measured of each bar against one of a design code's limits."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bbs_check.assumptions import ROUNDED_IN_FEET, ROUNDED_LIMIT
from bbs_check.basics.arrays import BoolArray, FloatArray, TextArray
from bbs_check.engine.requirements import AtLeast, AtMost
from bbs_check.engine.subjects import Subjects
from bbs_check.structure.limits.code_limits import Limit
from bbs_check.structure.model import Structure
from bbs_check.trade.sentences import Either
from bbs_check.uncertain import YES, Bounds, Maybe, Range
from bbs_check.wording import say

SPACING_CELLS, NUMBER_CELLS, SIZE_CELLS = ("spacing_mm", "bars"), ("bars",), ("dia_mm",)
_WHOLE_FROM_MM = 1000


@dataclass(frozen=True)
class Measure:
    """Each column is for every bar."""

    value: Range | FloatArray
    cells: tuple[str, ...]
    unit: str = "mm"
    applies: Maybe = YES
    only_warn: Mapping[str, BoolArray] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class NotOver(AtMost):
    rounding: float  # a share of the limit

    def breached(self, tolerance_mm: float) -> Maybe:
        return self.provided_range > self.required_range * (1 + self.rounding)


@dataclass(frozen=True, kw_only=True)
class NotUnder(AtLeast):
    rounding: float

    def breached(self, tolerance_mm: float) -> Maybe:
        return self.provided_range < self.required_range * (1 - self.rounding)


def _as_quoted(values: FloatArray, unit: str) -> FloatArray:
    """A length keeps one decimal, since a limit such as d / 4 is seldom whole."""
    return np.where((unit == "mm") & (values < _WHOLE_FROM_MM), np.round(values, 1), np.round(values))


def _terms(s: Structure, measure: Measure, provided: Bounds[FloatArray], limit: Limit) -> dict[str, Any]:
    """All that an upper and a lower limit have in common."""
    bar, unit, required = limit.bar, measure.unit, limit.value
    # A remedy holds whatever the unknown facts are, unless they leave it no figure.
    allows = np.isfinite(required.adverse) & (required.adverse > 0) & ~np.isclose(required.adverse, required.favourable)
    role: TextArray = s.bars.role[bar]
    return {
        "of": Subjects(bar, measure.cells),
        "applies": measure.applies[bar],
        "severity": limit.severity,
        "only_warn": {excuse: holds[bar] for excuse, holds in measure.only_warn.items()},
        "unit": unit,
        "rounding": ROUNDED_IN_FEET if s.schedule.in_feet and unit == "mm" else ROUNDED_LIMIT,
        "clause": limit.clause,
        "working": limit.working,
        "values": {
            "provided": provided.map(lambda each: _as_quoted(each, unit)),
            "required": required.map(lambda each: _as_quoted(each, unit)),
            "limit": _as_quoted(np.where(allows, required.adverse, required.favourable), unit),
            "allowing": Either(allows, say("limit.allowing")),
            "role": role,
        },
    }


def _measured(measure: Measure, limit: Limit) -> Range:
    return Range.of(measure.value[limit.bar])


def at_most(s: Structure, reason: str, measure: Measure, limit: Limit) -> NotOver:
    provided, required = _measured(measure, limit), limit.value.supply(lambda each: each)
    terms = _terms(s, measure, Bounds.of_demand(provided), limit)
    return NotOver(reason=reason, provided=provided, required=required, **terms)


def at_least(s: Structure, reason: str, measure: Measure, limit: Limit) -> NotUnder:
    provided, required = _measured(measure, limit), limit.value.demand(lambda each: each)
    terms = _terms(s, measure, Bounds.of_supply(provided), limit)
    return NotUnder(reason=reason, provided=provided, required=required, **terms)
