"""Values for formulas that were saved without one. What cannot be calculated stays a broken cell, never a zero."""

import math
from typing import Any

import numpy as np

from bbs_check.reading.files.formulas.functions import FUNCTIONS
from bbs_check.reading.files.formulas.syntax import Call, Reference, Unsupported, parse
from bbs_check.reading.files.sheet import UNCALCULATED, Address, Broken, Sheet

FAILURES = (ValueError, TypeError, ArithmeticError, LookupError, RecursionError)
_GIVEN_UP = Broken.of("formula_cannot_be_calculated")


class Calculator:
    def __init__(self, sheets: list[Sheet]) -> None:
        self.sheets = {sheet.name.lower(): sheet for sheet in sheets}

    def cell(self, sheet: Sheet, at: Address) -> Any:
        value = sheet.value(*at)
        if value is UNCALCULATED and (place := sheet.locate(*at)):
            sheet.cells[place] = value = _GIVEN_UP  # also ends a circular reference
            try:
                formula = sheet.formulas[at]
                result = self.value(parse(formula), sheet, at[0], at[1] - formula.column)
                if isinstance(result, str | bool) or math.isfinite(result):
                    sheet.cells[place] = value = result
            except FAILURES:
                pass
        return value

    def _usable(self, sheet: Sheet, at: Address) -> Any:
        value = self.cell(sheet, at)
        if isinstance(value, Broken):
            raise Unsupported(value.cause)
        return value

    def value(self, node: Any, sheet: Sheet, row: int, shift: int) -> Any:
        if isinstance(node, Reference):
            home = self.sheets[node.sheet.lower()] if node.sheet else sheet
            top, left = node.first.seen_from(row, shift)
            if node.last is None:
                return self._usable(home, (top, left))
            bottom, right = node.last.seen_from(row, shift)
            bottom = min(bottom, int(home.rows.max(initial=top)) if bottom - top > 1000 else bottom)
            if (bottom - top + 1) * (right - left + 1) > 2_000_000:
                raise Unsupported("range too large")
            return [[self._usable(home, (i, j)) for j in range(left, right + 1)] for i in range(top, bottom + 1)]
        if not isinstance(node, Call):
            return node
        if node.name == "IF":
            branches = (*node.arguments[1:], False)
            return self.value(branches[0 if self.value(node.arguments[0], sheet, row, shift) else 1], sheet, row, shift)
        if node.name == "IFERROR":  # the fallback is not taken: our failure need not be Excel's
            return self.value(node.arguments[0], sheet, row, shift)
        if node.name in ("=", "<>") and "" in node.arguments:  # an empty cell equals 0, but the text "" does not
            one, other = (self.value(argument, sheet, row, shift) for argument in node.arguments)
            return (one == other) == (node.name == "=")
        return FUNCTIONS[node.name](*(self.value(argument, sheet, row, shift) for argument in node.arguments))


def calculate_unsaved(sheets: list[Sheet]) -> int:
    """Fill in the unsaved values, and say how many were calculated."""
    cells = [(sheet, at) for sheet in sheets for at in sheet.formulas]
    # Some writers save a zero or an empty text for every formula, and leave the calculation to Excel.
    if all(sheet.value(*at) in (0, "") for sheet, at in cells):
        for sheet, at in cells:
            if place := sheet.locate(*at):
                sheet.cells[place] = UNCALCULATED
    unsaved = [(sheet, at) for sheet, at in cells if sheet.value(*at) is UNCALCULATED]
    calculator = Calculator(sheets)
    return int(np.sum([not isinstance(calculator.cell(sheet, at), Broken) for sheet, at in unsaved]))
