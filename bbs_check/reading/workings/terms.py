"""Laps, hooks and deductions that a formula states as multiples of the bar's diameter."""

import math
from typing import Any, NamedTuple

from bbs_check.reading.files.formulas.calculate import FAILURES, Calculator
from bbs_check.reading.files.formulas.syntax import Call, Reference, parse
from bbs_check.reading.files.sheet import Address, Sheet
from bbs_check.trade.sizes import UNIT_MM

_ROUNDINGS = {"ROUND", "ROUNDUP", "ROUNDDOWN", "CEILING", "CEILING.MATH", "FLOOR", "MROUND", "IFERROR"}
_MOST_TERMS = 64
LAP_DIAMETERS = 21  # more than any hook allowance, and less than any lap


class Allowance(NamedTuple):
    """`times` × `multiple` diameters; the multiple is negative in a deduction."""

    multiple: float
    times: float


class Term(NamedTuple):
    """A product: its factors other than the diameter, its divisors, and the diameter's power."""

    factors: tuple[float, ...] = ()
    divisor: float = 1.0
    power: int = 0

    @property
    def size(self) -> float:
        return math.prod(self.factors) / self.divisor


class _Expansion:
    def __init__(self, calculator: Calculator, sheet: Sheet, at: Address, dia_column: int, dia_mm: float) -> None:
        self.calculator, self.sheet, self.row = calculator, sheet, at[0]
        self.shift, self.dia_at, self.dia_mm = at[1] - sheet.formulas[at].column, (at[0], dia_column), dia_mm

    def _opaque(self, node: Any) -> list[Term]:
        value = self.calculator.value(node, self.sheet, self.row, self.shift)
        return [Term((float(value or 0),))] if not isinstance(value, list) else [Term((0.0,))]

    def terms(self, node: Any) -> list[Term]:
        if isinstance(node, Reference) and not node.sheet and not node.last:
            is_dia = node.first.seen_from(self.row, self.shift) == self.dia_at
            return [Term(power=1)] if is_dia else self._opaque(node)
        if not isinstance(node, Call):
            return self._opaque(node)
        if node.name in _ROUNDINGS:
            return self.terms(node.arguments[0])
        if node.name == "IF":
            holds = self.calculator.value(node.arguments[0], self.sheet, self.row, self.shift)
            return self.terms((*node.arguments[1:], 0.0)[0 if holds else 1])
        if node.name not in ("+", "SUM", "-", "*", "PRODUCT", "/"):
            return self._opaque(node)
        result, *others = (self.terms(argument) for argument in node.arguments)
        for other in others:
            result = _combine(node.name, result, other)
        return result


def _gathered(terms: list[Term]) -> list[Term]:
    """A sum of plain numbers is one factor, as in (pieces - 1) laps."""
    if len(terms) > 1 and not any(term.power for term in terms):
        return [Term((sum(term.size for term in terms),))]
    return terms


def _combine(sign: str, left: list[Term], right: list[Term]) -> list[Term]:
    if sign in ("+", "SUM"):
        return left + right
    if sign == "-":
        return left + [term._replace(divisor=-term.divisor) for term in right]
    left, right = _gathered(left), _gathered(right)
    if len(left) * len(right) > _MOST_TERMS or (sign == "/" and (len(right) > 1 or right[0].power)):
        raise ValueError("not a sum of multiples")
    if sign == "/":
        return [term._replace(divisor=term.divisor * right[0].size) for term in left]
    return [Term(a.factors + b.factors, a.divisor * b.divisor, a.power + b.power) for a in left for b in right]


def dia_terms(calculator: Calculator, sheet: Sheet, at: Address, dia_column: int, dia_mm: float) -> list[Term]:
    """The terms of a cell's formula that grow with the row's diameter."""
    if at not in sheet.formulas:
        return []
    try:
        terms = _Expansion(calculator, sheet, at, dia_column, dia_mm).terms(parse(sheet.formulas[at]))
        if not any(term.power for term in terms):
            terms = [_typed_dia(term, dia_mm) for term in terms]
        return [term for term in terms if term.power == 1 and term.size and math.isfinite(term.size)]
    except FAILURES:
        return []


def _typed_dia(term: Term, dia_mm: float) -> Term:
    """`50*0.016` and `50*16/1000` name the diameter by its value. The other factor must look like a lap's."""
    for place, factor in enumerate(term.factors):
        rest = term.factors[:place] + term.factors[place + 1 :]
        scale = factor / dia_mm
        if min(abs(scale - 1), abs(scale * 1000 - 1)) < 1e-9 and any(24 <= f <= 100 and f % 1 == 0 for f in rest):
            return Term((*rest, scale), term.divisor, 1)
    return term


def unit_of(term: Term) -> str | None:
    """The unit that a term converts millimetres to, where it plainly does."""
    per_mm = math.prod(factor for factor in term.factors if abs(factor) < 0.2) / abs(term.divisor)
    if any(abs(abs(factor) - 3.28) < 0.005 for factor in term.factors):
        per_mm *= 3.281
    return next((unit for unit, mm in UNIT_MM.items() if abs(abs(per_mm) * mm - 1) < 0.01), None)


def allowance(term: Term, unit_mm: float) -> Allowance:
    """Split a term into one allowance and how many of them there are."""
    total = term.size * unit_mm
    multiples = [abs(factor) for factor in term.factors if 1 <= abs(factor) <= abs(total) * 1.01]
    # `0.05*d` in a column of metres holds its multiple inside the conversion.
    multiples += [
        abs(factor) * unit_mm for factor in term.factors if 2 / unit_mm < abs(factor) < 0.2 and not unit_of(term)
    ]
    count = abs(total) / max(multiples, default=abs(total))
    count = round(count) if count > 0.5 and abs(count - round(count)) < 0.01 * count else 1
    return Allowance(total / count, count)
