"""Chooses among the readings that headers such as Nos, Length and Total allow."""

import math
from collections.abc import Iterator, Mapping
from itertools import product

import numpy as np

from bbs_check.reading.columns.sums import Sample, changes, sums_of

# What a column with such a header may turn out to be, likeliest first.
READINGS: dict[str, tuple[str | None, ...]] = {
    "?count": ("bars", "total_bars", "members", "total_length_mm", "weight_kg", None),
    "?total": (None, "total_length_mm", "total_bars", "weight_kg"),
    "?length": ("cut_length_mm", "straight_mm", "total_length_mm", None),
    "cut_length_mm": ("cut_length_mm", "total_length_mm", None),
    "total_length_mm": ("total_length_mm", "cut_length_mm", None),
    "weight_kg": ("weight_kg", "unit_weight_kg_m", None),
}
_SUM_OF = {"total_length_mm": "length", "weight_kg": "weight"}
# In agreeing rows: what a header's less likely reading must earn for each row, and the cost of an unused column.
_UNLIKELY, _UNUSED = 0.2, 0.01
_NEARLY_ALL = 0.8


def _totals_are_multiples(sample: Sample, fields: Mapping[str, int]) -> bool:
    """With no column of members, the total number of bars must still be some multiple of the bars in each."""
    if "members" in fields or not {"bars", "total_bars"} <= fields.keys():
        return True
    with np.errstate(all="ignore"):
        times = sample.numbers[fields["total_bars"]] / sample.numbers[fields["bars"]]
    times = times[np.isfinite(times)]
    return not len(times) or bool(np.mean(np.abs(times - np.round(times)) < 0.03 * times) >= _NEARLY_ALL)


def _merit(sample: Sample, fields: Mapping[str, int], headed: Mapping[int, str]) -> float:
    if not ({"bars", "total_bars"} & fields.keys() and _totals_are_multiples(sample, fields)):
        return -1e6
    sums = sums_of(sample, fields)
    # A column of Nos is no total length or weight unless the sums say so.
    unproved = sum(
        headed.get(fields.get(name, -1)) == "?count" and sums[kind].agree < _NEARLY_ALL * sums[kind].tested
        for name, kind in _SUM_OF.items()
    )
    pair = [
        sample.numbers[fields[name]] for name in ("members", "bars") if headed.get(fields.get(name, -1)) == "?count"
    ]
    swapped = len(pair) == 2 and changes(pair[0]) > changes(pair[1])
    return sum(own.agree for own in sums.values()) - len(sample.dia_mm) * unproved - _UNUSED * swapped / 2


def among_readings(
    sample: Sample, headed: Mapping[int, str], settled: Mapping[str, int]
) -> Iterator[tuple[int, str | None, bool]]:
    """For each of the columns `headed`: its meaning, and whether that is the likeliest for its header."""
    options = [[name for name in READINGS[header] if name not in settled] for header in headed.values()]
    best: tuple[float, tuple[str | None, ...]] = (-math.inf, ())
    for names in product(*options):
        taken = {name: j for j, name in zip(headed, names, strict=True) if name}
        if len(taken) == len(names) - names.count(None):
            unlikely = sum(name != choices[0] for choices, name in zip(options, names, strict=True))
            cost = _UNLIKELY * len(sample.dia_mm) * unlikely + _UNUSED * names.count(None)
            best = max(best, (_merit(sample, {**settled, **taken}, headed) - cost, names), key=lambda pair: pair[0])
    return ((j, name, name == choices[0]) for j, name, choices in zip(headed, best[1], options, strict=True))
