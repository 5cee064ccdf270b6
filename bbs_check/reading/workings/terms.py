"""A formula as a sum of products, with the references in it followed."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from bbs_check.reading.files.formulas.calculate import FAILURES, Calculator
from bbs_check.reading.files.formulas.syntax import Call, Reference, parse
from bbs_check.reading.files.sheet import Address, Formula, Sheet
from bbs_check.reading.workings.references import blocks_in
from bbs_check.reading.workings.typed import DIA
from bbs_check.trade.sizes import UNIT_MM

_ROUNDINGS = {"ROUND", "ROUNDUP", "ROUNDDOWN", "CEILING", "CEILING.MATH", "FLOOR", "MROUND", "IFERROR"}
_MOST_TERMS, _MOST_HOPS, _WIDEST_RANGE = 64, 3, 12
_LAP_MULTIPLES, _LEAST_HOOK = (24, 100), 6
_USUAL_SIZES_MM = (8, 10, 12, 16, 20, 25, 32)
_MOST_LAPS = 20  # in one run


class Term(NamedTuple):
    """A product: its factors other than the diameter, its divisors, and the diameter's power."""

    factors: tuple[float, ...] = ()
    divisor: float = 1.0
    power: int = 0
    origin: str = ""  # what a cell that it refers to is known to hold, such as span or cover

    @property
    def size(self) -> float:
        return math.prod(self.factors) / self.divisor


class Context(NamedTuple):
    """What is known of the cells around a bar's working."""

    calculator: Calculator
    sheet: Sheet
    dia_at: Address
    dia_mm: float
    origin_of: Callable[[Address], str]  # "" for a cell of unknown meaning, whose own formula is then followed


def _copied_by(sheet: Sheet, at: Address) -> Address | None:
    """The cell that another merely repeats, as =B6 does."""
    blocks = blocks_in(sheet, at) if at in sheet.formulas and len(sheet.formulas[at].text) < 10 else []
    return blocks[0][:2] if len(blocks) == 1 and sheet.value(*blocks[0][:2]) == sheet.value(*at) != "" else None


class _Expansion:
    def __init__(self, context: Context, row: int, shift: int, hops: int = 0) -> None:
        self.context, self.row, self.shift, self.hops = context, row, shift, hops

    def _opaque(self, node: Any, origin: str = "") -> list[Term]:
        value = self.context.calculator.value(node, self.context.sheet, self.row, self.shift)
        return [Term((0.0 if isinstance(value, list) else float(value or 0),), origin=origin)]

    def _cell(self, at: Address) -> list[Term]:
        context, origin = self.context, self.context.origin_of(at)
        if at in (context.dia_at, _copied_by(context.sheet, context.dia_at)):
            return [Term(power=1)]
        if not origin and at in context.sheet.formulas and self.hops < _MOST_HOPS:
            formula = context.sheet.formulas[at]
            try:
                return _Expansion(context, at[0], at[1] - formula.column, self.hops + 1).terms(parse(formula))
            except FAILURES:
                pass
        value = context.calculator.cell(context.sheet, at)
        return [Term((0.0 if value in ("", "-") else float(value),), origin=origin)]

    def terms(self, node: Any) -> list[Term]:
        if isinstance(node, Reference) and not node.sheet:
            (top, left), (bottom, right) = (
                each.seen_from(self.row, self.shift) for each in (node.first, node.last or node.first)
            )
            if top == bottom and right - left < _WIDEST_RANGE:
                return [term for column in range(left, right + 1) for term in self._cell((top, column))]
        if not isinstance(node, Call):
            return self._opaque(node)
        if node.name in _ROUNDINGS and self.hops == 0:
            return self.terms(node.arguments[0])
        if node.name == "IF":
            holds = self.context.calculator.value(node.arguments[0], self.context.sheet, self.row, self.shift)
            return self.terms((*node.arguments[1:], 0.0)[0 if holds else 1])
        if node.name not in ("+", "SUM", "-", "*", "PRODUCT", "/"):
            return self._opaque(node)
        result, *others = (self.terms(argument) for argument in node.arguments)
        for other in others:
            result = _combine(node.name, result, other)
        return result


def _gathered(terms: list[Term], other: list[Term]) -> list[Term]:
    """A sum of plain numbers that multiplies the diameter or an allowance is one factor, as in (pieces - 1) laps."""
    if len(terms) < 2 or any(term.power or term.origin for term in terms):
        return terms
    total, first = sum(term.size for term in terms), other[0]
    counts = all(term.size % 1 == 0 for term in terms) and abs(total) <= _MOST_LAPS
    by_allowance = abs(first.size) < 0.2 or _MOST_LAPS < abs(first.size) < 1000
    return [Term((total,))] if len(other) > 1 or first.power or first.origin or (counts and by_allowance) else terms


def _combine(sign: str, left: list[Term], right: list[Term]) -> list[Term]:
    if sign in ("+", "SUM"):
        return left + right
    if sign == "-":
        return left + [term._replace(divisor=-term.divisor) for term in right]
    if sign == "/":
        if any(term.power for term in right):
            raise ValueError("not a sum of multiples")
        return [term._replace(divisor=term.divisor * sum(each.size for each in right)) for term in left]
    left, right = _gathered(left, right), _gathered(right, left)
    if len(left) * len(right) > _MOST_TERMS:
        raise ValueError("not a sum of multiples")
    return [
        Term(a.factors + b.factors, a.divisor * b.divisor, a.power + b.power, a.origin or b.origin)
        for a in left
        for b in right
    ]


def _typed_dia(term: Term, dia_mm: float) -> Term:
    """`50*0.016` and `50*16/1000` name a diameter by its value, which may be another bar's if the row was copied.

    The other factor must look like a lap's; or like a hook's, beside the bar's own size.
    """
    for place, factor in sorted(enumerate(term.factors), key=lambda each: each[1] != dia_mm):
        rest = term.factors[:place] + term.factors[place + 1 :]
        sizes, (least, most) = (dia_mm, *_USUAL_SIZES_MM * (factor < 1 or abs(term.divisor) == 1000)), _LAP_MULTIPLES
        is_size = any(abs(factor * scale - size) < 1e-9 for size in sizes for scale in (1, 1000))
        own_size = abs(factor * 1000 - dia_mm) < 1e-9 or (factor == dia_mm and len(rest) > 1)
        hook = own_size and any(_LEAST_HOOK <= f < least and f % 1 == 0 for f in rest)
        if hook or (is_size and any(least <= f <= most and f % 1 == 0 for f in rest)):
            return Term((*rest, factor / dia_mm), term.divisor, 1)
    return term


def terms_of(context: Context, at: Address, typed: str = "") -> list[Term]:
    """The terms of a cell's formula, or of the working `typed` in it. None where it is no sum of lengths."""
    row, column = context.dia_at
    try:
        formula = (
            Formula(typed.replace(DIA, f"{get_column_letter(column)}{row}"), *at)
            if typed
            else context.sheet.formulas[at]
        )
        terms = _Expansion(context, at[0], at[1] - formula.column).terms(parse(formula))
        if not any(term.power for term in terms):
            terms = [term if term.origin else _typed_dia(term, context.dia_mm) for term in terms]
        terms = [term for term in terms if term.size]
        return terms if all(term.power < 2 and math.isfinite(term.size) for term in terms) else []
    except FAILURES:
        return []


def unit_of(term: Term) -> str | None:
    """The unit that a term converts millimetres to, where it plainly does."""
    per_mm = math.prod(factor for factor in term.factors if abs(factor) < 0.2) / abs(term.divisor)
    if any(abs(abs(factor) - 3.28) < 0.005 for factor in term.factors):
        per_mm *= 3.281
    return next((unit for unit, mm in UNIT_MM.items() if abs(abs(per_mm) * mm - 1) < 0.01), None)
