"""The length and the spacing in a count's formula, such as =ROUND(4.2/0.15+1,0)."""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from bbs_check.reading.files.formulas.calculate import FAILURES, Calculator
from bbs_check.reading.files.formulas.syntax import Call, Reference, parse
from bbs_check.reading.files.sheet import Address, Sheet

_MOST_PARTS = 4  # a last divisor from 2 up to this shares the bars out
_ROUNDING_BARS = 2  # the formula's own + 1, and its rounding


class Division(NamedTuple):
    """In the formula's own unit. The length is that of all its zones."""

    length: float = math.nan
    spacing: float = math.nan  # the closest, and the widest, of its zones
    widest: float = math.nan


def _divisions(node: Any) -> Iterator[Call]:
    """The outermost only."""
    if isinstance(node, Call) and node.name == "/":
        yield node
    elif isinstance(node, Call) and node.name != "IF":
        for argument in node.arguments:
            yield from _divisions(argument)


def _length_and_spacing(division: Call, value: Callable[[Any], float]) -> tuple[float, float]:
    """In 4200/150/2, every other bar is counted."""
    above, below = division.arguments
    if (inner := list(_divisions(above))) and value(below) in range(2, _MOST_PARTS + 1):
        return value(inner[0].arguments[0]), value(inner[0].arguments[1]) * value(below)
    return value(above), value(below)


def division_in(calculator: Calculator, sheet: Sheet, at: Address, count: float, hops: int = 1) -> Division:
    """Nothing, unless its divisions give the count or a whole part of it. A repeated count has its source's."""
    try:
        tree, shift = parse(sheet.formulas[at]), at[1] - sheet.formulas[at].column
        if isinstance(tree, Reference) and not (tree.sheet or tree.last) and hops:
            return division_in(calculator, sheet, tree.first.seen_from(at[0], shift), count, hops - 1)
        zones = [
            _length_and_spacing(each, lambda part: float(calculator.value(part, sheet, at[0], shift)))
            for each in _divisions(tree)
        ]
        lengths, spacings = zip(*zones, strict=True)
        spaces = sum(length / spacing for length, spacing in zones)
        times = max(round(count / (spaces + 0.5)), 1)
    except (*FAILURES, KeyError, ValueError):
        return Division()
    gives_it = abs(count / times - spaces) <= _ROUNDING_BARS * len(zones)
    return (
        Division(sum(lengths) * times, min(spacings), max(spacings)) if gives_it and min(spacings) > 0 else Division()
    )
