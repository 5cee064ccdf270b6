"""The spreadsheet functions that bar schedules use. A range arrives as a list of rows."""

import math
import operator
from collections.abc import Callable, Iterator
from typing import Any

from bbs_check.reading.files.formulas.syntax import Unsupported


def number(value: Any) -> float:
    return 0.0 if value == "" else float(value)


def _flat(values: Any) -> Iterator[Any]:
    for value in values:
        if isinstance(value, list):
            yield from _flat(value)
        else:
            yield value


def _numbers(*values: Any) -> list[float]:
    return [value for value in _flat(values) if type(value) in (float, int)]


def _rounding(whole: Callable[[float], float]) -> Callable[..., float]:
    def rounded(value: Any, digits: Any = 0) -> float:
        scale = 10.0 ** int(number(digits))
        return math.copysign(whole(round(abs(number(value)) * scale, 7)) / scale, number(value))

    return rounded


def _stepping(whole: Callable[[float], float]) -> Callable[..., float]:
    return lambda value, step=1: whole(round(number(value) / number(step), 7)) * number(step)


def _comparable(value: Any, other: Any) -> tuple[bool, Any]:
    if value == "" and not isinstance(other, str):
        return False, 0.0
    return (True, value.lower()) if isinstance(value, str) else (False, value)


def _comparing(test: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    return lambda a, b: test(_comparable(a, b), _comparable(b, a))


def _match(key: Any, line: list[Any], nearest: Any = 1) -> float:
    test = _comparing(operator.le if nearest else operator.eq)
    hits = [i for i, value in enumerate(_flat(line), 1) if value != "" and test(value, key)]
    if not hits or number(nearest) < 0:
        raise Unsupported("no match")
    return float(hits[-1] if nearest else hits[0])


def _lookup(key: Any, rows: list[Any], place: Any, nearest: Any = 1) -> Any:
    return rows[int(_match(key, [row[0] for row in rows], nearest)) - 1][int(place) - 1]


def _sum_if(tested: list[Any], key: Any, summed: list[Any] | None = None) -> float:
    if isinstance(key, str) and set(key) & set("<>=*?"):
        raise Unsupported("criterion")
    pairs = zip(_flat(tested), _flat(summed or tested), strict=True)
    return sum(_numbers([value for test, value in pairs if _text(test).lower() == _text(key).lower()]))


def _text(value: Any) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def _arithmetic(function: Any) -> Callable[..., float]:
    return lambda *values: float(function(*map(number, values)))


FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{
        name: _arithmetic(function)
        for name, function in {
            "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": math.pow,
            "POWER": math.pow, "SQRT": math.sqrt, "ABS": math.fabs, "INT": math.floor, "MOD": operator.mod,
            "SIN": math.sin, "COS": math.cos, "TAN": math.tan, "RADIANS": math.radians,
        }.items()
    },
    **{
        name: _comparing(test)
        for name, test in {
            "=": operator.eq, "<>": operator.ne, "<": operator.lt, ">": operator.gt, "<=": operator.le,
            ">=": operator.ge,
        }.items()
    },
    "&": lambda a, b: _text(a) + _text(b),
    "PI": lambda: math.pi,
    "TRUE": lambda: True,
    "FALSE": lambda: False,
    "NOT": operator.not_,
    "AND": lambda *values: all(_flat(values)),
    "OR": lambda *values: any(_flat(values)),
    "SUM": lambda *values: float(sum(_numbers(*values))),
    "PRODUCT": lambda *values: float(math.prod(_numbers(*values) or [0])),
    "MAX": lambda *values: max(_numbers(*values), default=0.0),
    "MIN": lambda *values: min(_numbers(*values), default=0.0),
    "AVERAGE": lambda *values: sum(_numbers(*values)) / len(_numbers(*values)),
    "SUMIF": _sum_if,
    "SUMPRODUCT": lambda *ranges: sum(math.prod(map(number, row)) for row in zip(*map(_flat, ranges), strict=True)),
    "ROUND": _rounding(lambda x: math.floor(x + 0.5)),
    "ROUNDUP": _rounding(math.ceil),
    "ROUNDDOWN": _rounding(math.floor),
    "TRUNC": _rounding(math.floor),
    "CEILING": _stepping(math.ceil),
    "CEILING.MATH": _stepping(math.ceil),
    "FLOOR": _stepping(math.floor),
    "MROUND": _stepping(lambda x: math.floor(x + 0.5)),
    "VLOOKUP": _lookup,
    "HLOOKUP": lambda key, rows, *rest: _lookup(key, list(zip(*rows, strict=True)), *rest),
    "MATCH": _match,
    "INDEX": lambda rows, i, j=0: rows[int(i) - 1][int(j) - 1] if j else list(_flat(rows))[int(i) - 1],
}  # fmt: skip
