"""OpenDocument spreadsheets. The XML is streamed here because calamine drops errors, formulas and hidden rows."""

import re
from contextlib import suppress
from datetime import datetime
from io import StringIO
from typing import IO, Any, NamedTuple

import numpy as np
from defusedxml.ElementTree import iterparse

from bbs_check.basics.errors import Unreadable
from bbs_check.disk.limits import LAST_COLUMN, WORKBOOK_ROWS, check_cells, check_rows
from bbs_check.reading.files.number_formats import unit_after
from bbs_check.reading.files.package import PASSWORD, Package, without_entities
from bbs_check.reading.files.sheet import UNCALCULATED, Address, Broken, Formula, Sheet, error_cell

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style", "text")
)
_NO_SHEETS = frozenset(f"{_TABLE}{name}" for name in ("dde-links", "dde-link", "shapes", "table-cell"))
_REFERENCE = re.compile(r"\[\$?([^.\[\]]*)\.([^:\[\]]+)(?::[^.\[\]]*\.([^\[\]]+))?\]")


def _as_excel(formula: str) -> str:
    def reference(found: re.Match[str]) -> str:
        return (f"{found[1]}!" if found[1] else "") + found[2] + (f":{found[3]}" if found[3] else "")

    return _REFERENCE.sub(reference, formula.partition("=")[2])


def _shown(cell: Any) -> str:
    for space in (own for name in ("s", "tab", "line-break") for own in cell.iter(f"{_TEXT}{name}")):
        space.text = " "
    return "\n".join("".join(line.itertext()) for line in cell.iterfind(f"{_TEXT}p"))


def _value(cell: Any, text: str) -> Any:
    kind = cell.get(f"{_OFFICE}value-type")
    if "error" in cell.attrib.values():
        return error_cell(text)
    if kind in ("float", "percentage", "currency"):
        return float(cell.get(f"{_OFFICE}value"))
    if kind == "date":
        with suppress(ValueError):
            return datetime.fromisoformat(cell.get(f"{_OFFICE}date-value", ""))
    if kind in ("date", "time"):
        return Broken.of("cell_holds_date", date=text)
    if not len(cell) and kind is None and cell.get(f"{_TABLE}formula"):
        return UNCALCULATED
    return text or cell.get(f"{_OFFICE}string-value", "")


class _Run(NamedTuple):
    """A cell that is repeated across and down. It is spread out only once the whole file is known to be in limits."""

    place: int  # of its first row, among the filled rows
    rows: range
    columns: range
    value: Any
    unit: str | None


class _Table:
    def __init__(self) -> None:
        self.row = self.filled_rows = 0
        self.runs: list[_Run] = []
        self.filled: list[range] = []
        self.hidden: list[range] = []
        self.columns: set[int] = set()
        self.formulas: dict[Address, Formula] = {}
        self.merged: list[tuple[int, int, int, int]] = []

    @property
    def size(self) -> int:
        return self.filled_rows * len(self.columns)

    def add(self, element: Any) -> None:
        first = self.row + 1
        self.row += max(int(element.get(f"{_TABLE}number-rows-repeated", 1)), 1)
        rows, column, before = range(first, self.row + 1), 0, len(self.runs)
        for cell in element:
            columns = range(column + 1, column + 1 + max(int(cell.get(f"{_TABLE}number-columns-repeated", 1)), 1))
            column = columns[-1]
            if (value := _value(cell, text := _shown(cell))) == "":
                continue
            if column > LAST_COLUMN:
                raise Unreadable(f"it has more than {LAST_COLUMN:,} columns, which is the limit")
            unit = unit_after(text, value) if isinstance(value, float) else None
            self.runs.append(_Run(self.filled_rows, rows, columns, value, unit))
            self.columns.update(columns)
            if formula := cell.get(f"{_TABLE}formula"):
                self.formulas[first, column] = Formula(_as_excel(formula), first, column)
            down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
            if down or across:
                self.merged.append((first, column, first + down, column + across))
        if len(self.runs) > before:
            self.filled_rows += self.row + 1 - first
            check_rows(self.filled_rows)
            check_cells(self.size)
            self.filled.append(rows)
            self.hidden += [rows] * (element.get(f"{_TABLE}visibility", "visible") != "visible")

    def sheet(self, name: str, hidden: bool) -> Sheet:
        sheet = Sheet(name, hidden, merged=self.merged, formulas=self.formulas)
        sheet.rows = np.fromiter((row for rows in self.filled for row in rows), int, self.filled_rows)
        sheet.columns = np.array(sorted(self.columns), dtype=int)
        sheet.cells = np.full((self.filled_rows, len(self.columns)), "", dtype=object)
        place_of = {column: j for j, column in enumerate(sheet.columns.tolist())}
        for run in self.runs:
            left = place_of[run.columns[0]]
            sheet.cells[run.place : run.place + len(run.rows), left : left + len(run.columns)] = run.value
        sheet.hidden_rows = frozenset(row for rows in self.hidden for row in rows)
        shown = [run for run in self.runs if run.unit]
        # Each of these costs as much memory as some twenty cells.
        check_cells(20 * sum(len(run.rows) * len(run.columns) for run in shown))
        sheet.shown_units = {(i, j): str(run.unit) for run in shown for i in run.rows for j in run.columns}
        return sheet


def _sheets(content: IO[Any]) -> list[Sheet]:
    """Only a table that stands directly in the spreadsheet is a sheet. Links and charts keep tables of their own."""
    tables, hidden_styles, table, parents = list[tuple[_Table, str, bool]](), set(), _Table(), []
    for event, element in iterparse(content, ("start", "end")):
        if event == "start":
            parents.append(element.tag)
            continue
        parents.pop()
        if element.tag == f"{_STYLE}style":
            if any(child.get(f"{_TABLE}display") == "false" for child in element):
                hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag not in (f"{_TABLE}table-row", f"{_TABLE}table") or _NO_SHEETS.intersection(parents):
            continue
        elif element.tag == f"{_TABLE}table-row":
            table.add(element)
            element.clear()
        else:
            hidden = element.get(f"{_TABLE}style-name") in hidden_styles
            tables.append((table, element.get(f"{_TABLE}name") or f"Sheet{len(tables) + 1}", hidden))
            table = _Table()
    check_rows(sum(table.filled_rows for table, _, _ in tables), WORKBOOK_ROWS)
    check_cells(sum(table.size for table, _, _ in tables))
    return [table.sheet(name, hidden) for table, name, hidden in tables]


def read(package: Package) -> list[Sheet]:
    manifest = "META-INF/manifest.xml"
    if package.has(manifest) and b"encryption-data" in b"".join(package.chunks(manifest)):
        raise Unreadable(PASSWORD)
    with package.open("content.xml") as content:
        return _sheets(content)


def read_flat(text: str) -> list[Sheet]:
    return _sheets(StringIO(without_entities(text)))
