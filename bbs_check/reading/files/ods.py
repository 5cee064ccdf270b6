"""OpenDocument spreadsheets. The XML is streamed here because calamine drops errors, formulas and hidden rows."""

import re
from typing import Any

from defusedxml.ElementTree import iterparse

from bbs_check.basics.errors import Unreadable
from bbs_check.disk.limits import check_cells, check_rows
from bbs_check.reading.files.package import PASSWORD, Package
from bbs_check.reading.files.sheet import UNCALCULATED, Address, Broken, Formula, Sheet, error_cell

_TABLE, _OFFICE, _STYLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style", "text")
)
_REFERENCE = re.compile(r"\[\$?([^.\[\]]*)\.([^:\[\]]+)(?::[^.\[\]]*\.([^\[\]]+))?\]")


def _as_excel(formula: str) -> str:
    def reference(found: re.Match[str]) -> str:
        return (f"{found[1]}!" if found[1] else "") + found[2] + (f":{found[3]}" if found[3] else "")

    return _REFERENCE.sub(reference, formula.partition("=")[2])


def _value(cell: Any) -> Any:
    kind = cell.get(f"{_OFFICE}value-type")
    for space in cell.iter(f"{_TEXT}s"):
        space.text = " "
    text = "\n".join("".join(line.itertext()) for line in cell.iterfind(f"{_TEXT}p"))
    if "error" in cell.attrib.values():
        return error_cell(text)
    if kind in ("float", "percentage", "currency"):
        return float(cell.get(f"{_OFFICE}value"))
    if kind in ("date", "time"):
        return Broken(f"the date {text}")
    return UNCALCULATED if not len(cell) and kind is None and cell.get(f"{_TABLE}formula") else text


class _Table:
    def __init__(self) -> None:
        self.row = self.filled_rows = 0
        self.values: dict[Address, Any] = {}
        self.formulas: dict[Address, Formula] = {}
        self.merged: list[tuple[int, int, int, int]] = []
        self.hidden: set[int] = set()

    def add(self, element: Any) -> None:
        first = self.row + 1
        self.row += int(element.get(f"{_TABLE}number-rows-repeated", 1))
        rows, column, before = range(first, self.row + 1), 0, len(self.values)
        for cell in element:
            columns = range(column + 1, column + 1 + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
            column = columns[-1]
            if (value := _value(cell)) == "":
                continue
            check_rows(self.filled_rows + len(rows))
            check_cells(len(self.values) + len(rows) * len(columns))
            self.values.update({(row, each): value for row in rows for each in columns})
            if formula := cell.get(f"{_TABLE}formula"):
                self.formulas[first, column] = Formula(_as_excel(formula), first, column)
            down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
            if down or across:
                self.merged.append((first, column, first + down, column + across))
        if len(self.values) > before:
            self.filled_rows += len(rows)
            if element.get(f"{_TABLE}visibility", "visible") != "visible":
                self.hidden.update(rows)


def read(package: Package) -> list[Sheet]:
    manifest = "META-INF/manifest.xml"
    if package.has(manifest) and b"encryption-data" in b"".join(package.chunks(manifest)):
        raise Unreadable(PASSWORD)
    sheets, hidden_styles, table = [], set(), _Table()
    with package.open("content.xml") as content:
        for _, element in iterparse(content):
            if element.tag == f"{_STYLE}style":
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == f"{_TABLE}table-row":
                table.add(element)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                sheet = Sheet(element.get(f"{_TABLE}name"), element.get(f"{_TABLE}style-name") in hidden_styles)
                sheet.merged, sheet.hidden_rows, sheet.formulas = table.merged, frozenset(table.hidden), table.formulas
                sheets.append(sheet.fill(sparse=table.values))
                table = _Table()
    return sheets
