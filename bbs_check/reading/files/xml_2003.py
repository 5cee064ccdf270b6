"""XML Spreadsheet 2003, which detailing programs export under the name .xls."""

import re
from datetime import datetime
from io import StringIO
from typing import Any

from defusedxml.ElementTree import iterparse
from openpyxl.utils import get_column_letter

from bbs_check.disk.limits import check_cells, check_rows
from bbs_check.reading.files.number_formats import unit_shown
from bbs_check.reading.files.package import local, without_entities
from bbs_check.reading.files.sheet import UNCALCULATED, Address, Formula, Sheet, error_cell

_R1C1 = re.compile(r"""("[^"]*"|'[^']*')|(?<![\w.])R(\d+|\[-?\d+\])?C(\d+|\[-?\d+\])?(?![\w(!])""")


def _as_a1(formula: str, at: Address) -> str:
    def number(given: str | None, own: int) -> int:
        return own if not given else max(own + int(given[1:-1]), 1) if given[0] == "[" else int(given)

    def reference(found: re.Match[str]) -> str:
        return found[1] or f"{get_column_letter(number(found[3], at[1]))}{number(found[2], at[0])}"

    return _R1C1.sub(reference, formula.removeprefix("="))


def _attributes(element: Any) -> dict[str, str]:
    return {local(name): value for name, value in element.attrib.items()}


def _value(cell: Any) -> Any:
    if (data := cell.find("{*}Data")) is None:
        return UNCALCULATED if "Formula" in _attributes(cell) else ""
    kind, text = _attributes(data).get("Type"), "".join(data.itertext())
    try:
        if kind == "Number":
            return float(text)
        if kind == "DateTime":
            return datetime.fromisoformat(text)
    except ValueError:  # exporters call any cell a number
        return text or (UNCALCULATED if "Formula" in _attributes(cell) else "")
    return error_cell(text) if kind == "Error" else text == "1" if kind == "Boolean" else text


class _Table:
    def __init__(self, style_units: dict[str, str | None]) -> None:
        self.style_units, self.row = style_units, 0
        self.column_styles: dict[int, str] = {}
        self.values: dict[Address, Any] = {}
        self.formulas: dict[Address, Formula] = {}
        self.units: dict[Address, str] = {}
        self.merged: list[tuple[int, int, int, int]] = []
        self.hidden: set[int] = set()
        self.filled_rows = 0

    def add_column(self, element: Any) -> None:
        given = _attributes(element)
        first = int(given.get("Index", max(self.column_styles, default=0) + 1))
        last = first + min(int(given.get("Span", 0)), 16384)
        self.column_styles |= dict.fromkeys(range(first, last + 1), given.get("StyleID", ""))

    def add_row(self, element: Any) -> None:
        of_row, column = _attributes(element), 0
        self.row = int(of_row.get("Index", self.row + 1))
        if of_row.get("Hidden") == "1":
            self.hidden.add(self.row)
        for cell in element.iterfind("{*}Cell"):
            given = _attributes(cell)
            column = int(given.get("Index", column + 1))
            at, down, across = (self.row, column), int(given.get("MergeDown", 0)), int(given.get("MergeAcross", 0))
            if (value := _value(cell)) != "":
                self.values[at] = value
                if "Formula" in given:
                    self.formulas[at] = Formula(_as_a1(given["Formula"], at), *at)
                style = given.get("StyleID") or of_row.get("StyleID") or self.column_styles.get(column, "")
                if unit := self.style_units.get(style):
                    self.units[at] = unit
            if down or across:
                self.merged.append((*at, self.row + down, column + across))
            column += across
        self.row += int(of_row.get("Span", 0))
        self.filled_rows += bool(column)
        check_rows(self.filled_rows)
        check_cells(len(self.values))

    def sheet(self, element: Any) -> Sheet:
        hidden = "Hidden" in (element.findtext("{*}WorksheetOptions/{*}Visible") or "")
        sheet = Sheet(_attributes(element).get("Name", "Sheet1"), hidden, merged=self.merged, formulas=self.formulas)
        sheet.hidden_rows, sheet.shown_units = frozenset(self.hidden), self.units
        return sheet.fill(sparse=self.values)


def read(text: str) -> list[Sheet]:
    style_units: dict[str, str | None] = {}
    sheets, table = [], _Table(style_units)
    for _, element in iterparse(StringIO(without_entities(text))):
        match local(element.tag):
            case "Style":
                given, code = _attributes(element), element.find("{*}NumberFormat")
                style_units[given.get("ID", "")] = (
                    style_units.get(given.get("Parent", ""))
                    if code is None
                    else unit_shown(_attributes(code).get("Format", ""))
                )
            case "Column":
                table.add_column(element)
            case "Row":
                table.add_row(element)
                element.clear()
            case "Worksheet":
                sheets.append(table.sheet(element))
                table = _Table(style_units)
    return sheets
