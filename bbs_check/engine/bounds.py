"""Holds a measure against each limit that a design code sets on it."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes.limits import Bound
from bbs_check.codes.terms import FAIL, PASS
from bbs_check.engine.case import Case, any_of
from bbs_check.engine.member_size import section_facts
from bbs_check.engine.outcome import Outcome
from bbs_check.trade.sentences import Either, Text

_ROUNDED_AREA = 0.002
_TWELVE_INCHES = 304.8 / 300 - 1 + 1e-6  # in feet and inches, sites take 12 in for 300 mm


class Measure(NamedTuple):
    """Each is for every bar."""

    what: Text | str
    of: Bools  # the bars on which it is reported
    value: Floats
    cell: tuple[str, ...]
    remedy: str  # with {limit}
    unit: str = "mm"
    most_level: Floats = FAIL
    missing: dict[str, Bools] = {}  # noqa: RUF012


def _figure(value: Floats, unit: str) -> Text:
    if unit == "mm":
        return Text("{mm:.4g} mm", mm=np.round(value, 1))
    return Text("{share:P}", share=value) if unit == "share" else Text("{n:.0f} " + unit, n=value)


def _against(case: Case, measure: Measure, bounds: Iterable[Bound], sign: int) -> Iterator[Outcome]:
    """`sign` is 1 for an upper limit."""
    size, facts = len(case.bars), any_of(section_facts(case), measure.missing)
    for bound in bounds:
        if not len(bar := np.flatnonzero(measure.of & bound.concerns & case.bars.sized)):
            continue
        value, limit = (np.broadcast_to(np.asarray(each, dtype=float), size) for each in (measure.value, bound.value))
        slack = (
            0.01
            if measure.unit == "bars"
            else limit * (_TWELVE_INCHES if case.schedule.in_feet and measure.unit == "mm" else _ROUNDED_AREA)
        )
        beyond = sign * (value - limit) > np.nan_to_num(slack, posinf=0)
        level = np.where(
            np.isnan(value) | np.isnan(limit),
            np.nan,
            np.where(beyond, np.minimum(bound.level, measure.most_level), PASS),
        )
        shown = _figure(limit, measure.unit)
        message = Text(
            "{what} {value}; {words} {limit}.",
            what=measure.what,
            value=_figure(value, measure.unit),
            words=Either(np.bool_(sign > 0), "the most allowed is", "the least allowed is"),
            limit=shown,
        )
        scale, unit = (100, "%") if measure.unit == "share" else (1, measure.unit)
        yield Outcome(
            np.arange(size),
            level,
            message,
            measure.cell,
            bound.clause,
            scale * value,
            scale * limit,
            unit,
            bound.working,
            Text(measure.remedy, limit=shown),
            facts,
            only=bar,
        )


def at_most(case: Case, measure: Measure, bounds: Iterable[Bound]) -> Iterator[Outcome]:
    return _against(case, measure, bounds, 1)


def no_less(case: Case, measure: Measure, bounds: Iterable[Bound]) -> Iterator[Outcome]:
    return _against(case, measure, bounds, -1)
