"""A design code's limits on each bar, at both extremes of what its section may be."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray
from bbs_check.codes.limits import Bound, MemberLimits, Section
from bbs_check.codes.terms import WARNING
from bbs_check.structure.limits.sections import sections
from bbs_check.structure.model import Structure
from bbs_check.trade.sentences import Picked, Text
from bbs_check.uncertain import Bounds, Range

# The fields of `Section` of which more makes a limit easier to meet. More of any other makes it harder.
EASED_BY_SIZE = frozenset({"width_mm", "depth_mm", "effective_mm", "smallest_mm"})
EASED_BY_STRONG_STEEL = frozenset({"fy_mpa"})
EASED_BY_STRONG_CONCRETE = frozenset({"fck_mpa"})
EASED_BY_NOTHING: frozenset[str] = frozenset()


class Limit(NamedTuple):
    """One limit, for the bars that it concerns."""

    bar: IntArray
    value: Bounds[FloatArray]
    working: Bounds[Text | str]
    clause: str
    severity: FloatArray
    is_advice: bool


def is_advice(bound: Bound) -> bool:
    """The code only recommends it, whatever the member is."""
    return bool(not np.ndim(bound.level) and bound.level == WARNING)


def _extremes(s: Structure, bar: IntArray, eased_by: frozenset[str]) -> tuple[Bounds[Section], dict[str, IntArray]]:
    """The section of some bars, and what each of its unknown fields waits for."""
    stated, ranges = sections(s)
    section = Section(*(column[bar] for column in stated))
    unknown = {
        name: (Bounds.of_supply if name in eased_by else Bounds.of_demand)(each[bar])
        for name, each in ranges.items()
        if np.isnan(getattr(section, name)).any()
    }
    favourable = section._replace(**{name: each.favourable for name, each in unknown.items()})
    adverse = section._replace(**{name: each.adverse for name, each in unknown.items()})
    return Bounds(favourable, adverse), {name: np.asarray(each.waits_for) for name, each in unknown.items()}


def _facts_that_matter(
    section: Bounds[Section], unknown: dict[str, IntArray], values_at: Callable[[Section], FloatArray]
) -> IntArray:
    """For each limit and bar. A field matters if, at either extreme, changing it alone changes the limit."""
    waits_for = np.zeros((), dtype=np.int32)
    for one, other in ((section.favourable, section.adverse), (section.adverse, section.favourable)):
        values = values_at(one)
        for name, facts in unknown.items():
            waits_for = waits_for | facts * (values_at(one._replace(**{name: getattr(other, name)})) != values)
    return np.broadcast_to(waits_for, values.shape)


def _for_rows(working: Text | str, rows: IntArray) -> Text | str:
    return Picked(working, rows) if isinstance(working, Text) else working


def limits_on(
    s: Structure,
    among: BoolArray,
    clause: Callable[..., Iterable[Bound]],
    eased_by: frozenset[str],
    *columns: FloatArray | IntArray | BoolArray,
) -> Iterator[Limit]:
    """`clause` is a method of `MemberLimits`, and `columns` are what it takes besides the section, for every bar."""
    if not len(bar := np.flatnonzero(among & s.bars.sized)):
        return
    (section, unknown), more = _extremes(s, bar, eased_by), [column[bar] for column in columns]

    def values_at(one: Section) -> FloatArray:
        return np.array([np.broadcast_to(bound.value, len(bar)) for bound in clause(one, *more)], dtype=float)

    bounds = section.map(lambda one: list(clause(one, *more)))
    if not any(np.any(bound.concerns) for bound in bounds.adverse):
        return
    values, waits_for = section.map(values_at), _facts_that_matter(section, unknown, values_at)
    for k, (easiest, hardest) in enumerate(zip(bounds.favourable, bounds.adverse, strict=True)):
        if len(rows := np.flatnonzero(np.broadcast_to(hardest.concerns, len(bar)))):
            yield Limit(
                bar=bar[rows],
                value=Bounds(values.favourable[k, rows], values.adverse[k, rows], waits_for[k, rows]),
                working=Bounds(_for_rows(easiest.working, rows), _for_rows(hardest.working, rows)),
                clause=hardest.clause,
                severity=np.broadcast_to(hardest.level, len(bar))[rows].astype(float),
                is_advice=is_advice(hardest),
            )


def end_zone_mm(s: Structure, limits: MemberLimits) -> Range:
    """For each bar: how far its member's close links must reach from each face."""
    section, unknown = _extremes(s, np.arange(len(s.bars)), EASED_BY_NOTHING)
    return section.waiting_for(_facts_that_matter(section, unknown, limits.end_zone_mm)).demand(limits.end_zone_mm)
