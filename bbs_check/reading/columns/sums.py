"""The sums that tie a bar table's columns together, and the reading of the columns in which most of them hold."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Array, Bools, Floats, fill, known
from bbs_check.basics.columns import LEGS
from bbs_check.trade.sizes import UNIT_MM, WEIGHT_KG, mass_kg_m

# The ratios that a change of unit can put between the two sides of a sum.
LENGTH_RATIOS = np.array([1, 1e3, 1e-3, 0.01, 0.3048, 1 / 0.3048, 1 / 12, 1 / 304.8])
_LENGTHS_AND_WEIGHTS = (
    ("m", "kg"), ("mm", "kg"), ("cm", "kg"), ("ft", "kg"), ("in", "kg"), ("mm", "t"), ("ft", "t"), ("ft", "lb"),
    ("in", "lb"),
)  # fmt: skip
WEIGHT_RATIOS = np.array([UNIT_MM[length] / 1000 / WEIGHT_KG[weight] for length, weight in _LENGTHS_AND_WEIGHTS])
_MASS_RATIOS = np.array([1, 0.3048, 0.3048 / WEIGHT_KG["lb"]])  # kg/m, kg/ft and lb/ft
_SAME = np.ones(1)
_COUNT_SLACK, _LENGTH_SLACK, _WEIGHT_SLACK, _PARTS_SLACK = 1e-3, 0.02, 0.04, 0.1
MOST = 0.6  # of the rows that can be tested: so many make a sum the table's own
_MOST_BARS = 5000  # in a typical row
_MOST_FACTORS = 8
_LEAST_WHOLE_LENGTH = 80  # as in cm

CHAIN = ("members", "bars", "total_bars", "cut_length_mm", "total_length_mm", "weight_kg", "unit_weight_kg_m")
# The columns that each sum speaks for.
TIES = {
    "count": ("members", "bars", "total_bars"),
    "length": ("members", "bars", "total_bars", "cut_length_mm", "total_length_mm"),
    "weight": ("dia_mm", "members", "bars", "total_bars", "cut_length_mm", "total_length_mm", "weight_kg"),
    "unit weight": ("dia_mm", "unit_weight_kg_m"),
    "by size": ("dia_mm", "members", "bars", "total_bars", "cut_length_mm"),
    "parts": ("cut_length_mm", *LEGS, "straight_mm"),
}
_GIVES = {
    "count": "total_bars",
    "length": "total_length_mm",
    "weight": "weight_kg",
    "unit weight": "unit_weight_kg_m",
    "by size": "",
    "parts": "a_mm",
}


class Sum(NamedTuple):
    """How one sum fares in the sample."""

    agree: int  # rows, in the pair of units that suits most
    tested: int
    steady: int  # rows that share one ratio, whatever it is

    @property
    def holds(self) -> bool:
        return self.agree >= 2 and self.agree >= MOST * self.tested

    @property
    def broken(self) -> bool:
        """Most rows break it, and not by one factor."""
        return self.tested >= 2 and max(self.agree, self.steady) <= (1 - MOST) * self.tested


@dataclass
class Sample:
    """Some of a table's bar rows."""

    dia_mm: Floats
    numbers: Mapping[int, Floats]  # by column
    by_size: Floats  # what stands under each row's own size
    tried: dict[tuple[object, ...], Sum] = field(default_factory=dict, init=False)  # by the sum and its columns

    def head(self, rows: int) -> "Sample":
        return Sample(self.dia_mm[:rows], {j: own[:rows] for j, own in self.numbers.items()}, self.by_size[:rows])


def _agreeing(stated: Floats, computed: Floats, ratios: Array, slack: float) -> Array:
    """`stated` may be several columns, as rows of an array."""
    return (np.abs((stated / computed)[..., None] / ratios - 1) < slack).sum(axis=-2).max(axis=-1, initial=0)


def _sum(stated: Floats, computed: Floats, ratios: Array, slack: float) -> Sum:
    ratio = (stated / computed)[np.isfinite(stated / computed) & (stated != 0)]
    steady = int((np.abs(ratio / np.median(ratio) - 1) < slack).sum()) if len(ratio) > 2 else 0
    return Sum(int(_agreeing(stated, computed, ratios, slack)), len(ratio), steady)


def _tested(sample: Sample, kind: str, fields: Mapping[str, int]) -> Sum:
    blank = np.full(len(sample.dia_mm), np.nan)
    members, each, total, cut, whole, weight, per_m = (
        sample.numbers.get(fields.get(name, -1), blank) for name in CHAIN
    )
    count, mass = fill(total, fill(members, 1) * each), mass_kg_m(sample.dia_mm)
    run = fill(whole, count * cut)
    match kind:
        case "count":
            return _sum(total, members * each, _SAME, _COUNT_SLACK)
        case "length":
            return _sum(whole, count * cut, LENGTH_RATIOS, _LENGTH_SLACK)
        case "weight":
            return _sum(weight, run * mass, WEIGHT_RATIOS, _WEIGHT_SLACK)
        case "unit weight":
            return _sum(per_m, mass, _MASS_RATIOS, _WEIGHT_SLACK)
        case "by size":
            as_lengths = _sum(sample.by_size, run, LENGTH_RATIOS, _LENGTH_SLACK)
            return max(as_lengths, _sum(sample.by_size, run * mass, WEIGHT_RATIOS, _WEIGHT_SLACK))
    parts = [sample.numbers[fields[name]] for name in (*LEGS, "straight_mm") if name in fields and "a_mm" in fields]
    return _sum(cut, np.nansum([blank, *parts], axis=0), LENGTH_RATIOS, _PARTS_SLACK)


def sums_of(sample: Sample, fields: Mapping[str, int]) -> dict[str, Sum]:
    """Each sum of the table, if its columns are these."""
    found = dict.fromkeys(TIES, Sum(0, 0, 0))
    for kind, names in TIES.items():
        if _GIVES[kind] in fields or (kind == "by size" and known(sample.by_size).any()):
            if (key := (kind, *(fields.get(name, -1) for name in (*names, "total_length_mm")))) not in sample.tried:
                with np.errstate(all="ignore"):
                    sample.tried[key] = _tested(sample, kind, fields)
            found[kind] = sample.tried[key]
    return found


def proof(sums: Mapping[str, Sum]) -> int:
    """The rows that bear out the sums that hold."""
    return sum(each.agree for each in sums.values() if each.holds)


def _is_whole(values: Floats) -> bool:
    given = np.abs(values[known(values) & (values != 0)])
    return bool(len(given) and np.mean(given % 1 == 0) >= 0.8 and np.median(given) <= _MOST_BARS)


def _typical(values: Floats) -> float:
    return float(np.median(np.abs(values[known(values)]))) if known(values).any() else 0.0


def changes(values: Floats) -> tuple[int, float]:
    """The number of members changes less often down a table than the bars in each, and is mostly the smaller."""
    return int((np.diff(values[known(values)]) != 0).sum()), _typical(values)


def _counts(sample: Sample, free: list[int], hints: Mapping[int, str]) -> Iterator[tuple[dict[str, int], Floats]]:
    """Each way in which one column, or the product of two, may give a row's bars."""
    numbers = sample.numbers
    whole = [j for j in free if _is_whole(numbers[j]) or hints.get(j) in ("members", "bars", "total_bars")]
    yield from (({"total_bars" if hints.get(j) == "total_bars" else "bars": j}, numbers[j]) for j in whole)
    for pair in combinations(sorted(whole, key=lambda j: _typical(numbers[j]))[:_MOST_FACTORS], 2):
        members, each = sorted(
            pair, key=lambda j: (hints.get(j) != "members", hints.get(j) == "bars", changes(numbers[j]))
        )
        yield {"members": members, "bars": each}, fill(numbers[members], 1) * numbers[each]


def _readings(sample: Sample, free: list[int], hints: Mapping[int, str]) -> Iterator[dict[str, int]]:
    """For each count and each cut length, the columns that then follow from them."""
    table, mass = np.array([sample.numbers[j] for j in free]), mass_kg_m(sample.dia_mm)
    least = np.maximum(MOST * (known(table) & (table != 0)).sum(axis=1), 2)

    def with_column(
        reading: dict[str, int], name: str, computed: Floats, ratios: Array, slack: float
    ) -> dict[str, int]:
        unused: Bools = ~np.isin(free, list(reading.values()))
        agree = _agreeing(table, computed, ratios, slack) * unused
        fitting = np.flatnonzero(agree >= least).tolist()
        best = max(fitting, key=lambda k: (hints.get(free[k]) == name, agree[k]), default=None)
        return reading if best is None else reading | {name: free[best]}

    start = with_column({}, "unit_weight_kg_m", mass, _MASS_RATIOS, _WEIGHT_SLACK)
    for counted, count in _counts(sample, [j for j in free if j not in start.values()], hints):
        reading = start | counted
        if "members" in reading:
            reading = with_column(reading, "total_bars", count, _SAME, _COUNT_SLACK)
        for cut in (j for j in free if j not in reading.values()):
            run = count * sample.numbers[cut]
            found = with_column(reading | {"cut_length_mm": cut}, "weight_kg", run * mass, WEIGHT_RATIOS, _WEIGHT_SLACK)
            yield with_column(found, "total_length_mm", run, LENGTH_RATIOS, _LENGTH_SLACK)
            # With one size, a total length and a weight can differ by what looks like a change of unit.
            found = with_column(reading | {"cut_length_mm": cut}, "total_length_mm", run, LENGTH_RATIOS, _LENGTH_SLACK)
            yield with_column(found, "weight_kg", run * mass, WEIGHT_RATIOS, _WEIGHT_SLACK)


def solve(sample: Sample, free: list[int], hints: Mapping[int, str], settled: Mapping[str, int]) -> dict[str, int]:
    """The meanings of the columns `free` under which most sums hold. `hints`, from their headers, break ties."""

    def merit(reading: dict[str, int]) -> tuple[int, int, int, bool, int]:
        count, cut = (
            sample.numbers[reading.get(name, reading.get("total_bars", -1))] for name in ("bars", "cut_length_mm")
        )
        agreed = sum(hints.get(j) == name for name, j in reading.items())
        # A count and a length multiply either way round. A length has fractions, or else is large.
        plausible = 2 if not _is_whole(cut) or _typical(cut) >= _LEAST_WHOLE_LENGTH else 0
        plausible += not _is_whole(cut) or _typical(cut) > _typical(count)
        return proof(sums_of(sample, {**settled, **reading})), agreed, plausible, _is_whole(count), -len(reading)

    if len(free) < 2:
        return {}
    with np.errstate(all="ignore"):
        readings = {tuple(sorted(each.items())): each for each in _readings(sample, free, hints)}
        useful = [
            each for each in readings.values() if len(each) > 2 + ("members" in each) or known(sample.by_size).any()
        ]
        return max(useful, key=merit, default={})
