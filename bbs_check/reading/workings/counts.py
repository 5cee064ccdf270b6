"""The length and the spacing in a count's formula, such as =ROUND(4.2/0.15+1,0)."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from bbs_check.reading.files.formulas.calculate import FAILURES, Calculator
from bbs_check.reading.files.formulas.syntax import Call, Reference, parse
from bbs_check.reading.files.sheet import Address, Sheet

_ROUNDING_BARS = 2  # the formula's own + 1, and its rounding


class Division(NamedTuple):
    """In the formula's own unit. The length is that of all its zones."""

    length: float = math.nan
    spacing: float = math.nan


def _divisions(node: Any) -> Iterator[Call]:
    """The outermost only."""
    if isinstance(node, Call) and node.name == "/":
        yield node
    elif isinstance(node, Call) and node.name != "IF":
        for argument in node.arguments:
            yield from _divisions(argument)


def division_in(calculator: Calculator, sheet: Sheet, at: Address, count: float, hops: int = 1) -> Division:
    """Nothing, unless one division gives the count or a whole part of it. A repeated count has its source's."""
    try:
        tree, shift = parse(sheet.formulas[at]), at[1] - sheet.formulas[at].column
        if isinstance(tree, Reference) and not (tree.sheet or tree.last) and hops:
            return division_in(calculator, sheet, tree.first.seen_from(at[0], shift), count, hops - 1)
        (found,) = _divisions(tree)
        length, spacing = (float(calculator.value(part, sheet, at[0], shift)) for part in found.arguments)
        times = max(round(count / (length / spacing + 0.5)), 1)
    except (*FAILURES, KeyError, ValueError):
        return Division()
    gives_it = abs(count / times - length / spacing) <= _ROUNDING_BARS
    return Division(length * times, spacing) if gives_it and spacing > 0 else Division()
