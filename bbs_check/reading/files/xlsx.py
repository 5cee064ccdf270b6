"""xlsx and xlsm. python-calamine gives the values; a scan of the sheet's XML gives all that it drops.

The scan costs a fraction of any library that reads formulas, and it must run first in any case:
calamine allocates the whole rectangle up to the farthest cell.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html import unescape
from io import BytesIO
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import column_index_from_string, coordinate_to_tuple, range_boundaries
from python_calamine import CalamineWorkbook

from bbs_check.disk.limits import WORKBOOK_ROWS, check_cells, check_rows
from bbs_check.reading.files.package import Package
from bbs_check.reading.files.sheet import UNCALCULATED, Address, Formula, Sheet, error_cell

_ROOT_PREFIX = re.compile(rb"<(\w+:)worksheet")
_REFERENCE = re.compile(rb'\br="([A-Z]{1,3})(\d+)"')
_FORMULA = re.compile(rb"<c ([^<>]*)>\s*<f\b([^<>]*?)(?:/>|>([^<]*)</f>)\s*(<v>[^<]|<is)?")
_ERROR = re.compile(rb'<c ([^<>]*\bt="e"[^<>]*)>\s*(?:<f[^<>]*/>|<f[^<>]*>[^<]*</f>)?\s*<v>([^<]*)')
_SHARED = re.compile(rb'\bsi="(\d+)"')
_HIDDEN_ROW = re.compile(rb'<row (?=[^<>]*\bhidden="(?:1|true)")[^<>]*?\br="(\d+)"')
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')


@dataclass
class _Scan:
    filled_rows: int = 0
    last_row: int = 0
    last_columns: set[bytes] = field(default_factory=set)
    has_formulas: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    broken: dict[Address, Any] = field(default_factory=dict)

    @property
    def width(self) -> int:
        return max((column_index_from_string(letters.decode()) for letters in self.last_columns), default=1)


def _whole_rows(package: Package, part: str) -> Iterator[bytes]:
    """The XML in pieces that end between rows, without a namespace prefix."""
    rest, prefix = b"", None
    for chunk in package.chunks(part):
        if prefix is None:
            found = _ROOT_PREFIX.search(chunk, 0, 2000)
            prefix = found[1] if found else b""
        text = rest + chunk
        if prefix:
            text = text.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</")
        # Padding with no row in it is cut anywhere, or it would be copied again with every chunk.
        cut = text.rfind(b"<row ")
        cut = cut if cut > 0 else max(len(text) - 1024**2, 0)
        yield text[:cut]
        rest = text[cut:]
    yield rest


def _address(attributes: bytes) -> Address | None:
    found = _REFERENCE.search(attributes)
    return coordinate_to_tuple((found[1] + found[2]).decode()) if found else None


def _scan(package: Package, part: str, rows_before: int) -> _Scan:
    scan = _Scan()
    for text in _whole_rows(package, part):
        for row in text.split(b"</row>"):
            end = row.rfind(b"</c>")
            if end < 0 or not (b"</v>" in row or b"</is>" in row or b"<f" in row):
                continue
            scan.filled_rows += 1
            if last := _REFERENCE.search(row, row.rfind(b"<c ", 0, end), end):
                scan.last_columns.add(last[1])
                scan.last_row = max(scan.last_row, int(last[2]))
        check_rows(scan.filled_rows)
        check_rows(rows_before + scan.filled_rows, WORKBOOK_ROWS)
        scan.has_formulas = scan.has_formulas or b"</f>" in text
        if b"hidden=" in text:
            scan.hidden_rows.update(int(number) for number in _HIDDEN_ROW.findall(text))
        if b't="e"' in text:
            errors = ((_address(cell), name) for cell, name in _ERROR.findall(text))
            scan.broken.update({at: error_cell(name.decode()) for at, name in errors if at})
        for reference in _MERGED.findall(text) if b"<mergeCell" in text else ():
            left, top, right, bottom = range_boundaries(reference.decode())
            scan.merged.append((top, left, bottom, right))
    return scan


def _formulas(package: Package, part: str, broken: dict[Address, Any]) -> dict[Address, Formula]:
    formulas: dict[Address, Formula] = {}
    shared: dict[bytes, Formula] = {}
    for text in _whole_rows(package, part):
        for cell, attributes, body, saved in _FORMULA.findall(text):
            if not (at := _address(cell)):
                continue
            formula = Formula(unescape(body.decode()), *at)
            if group := _SHARED.search(attributes):
                formula = shared.setdefault(group[1], formula)
            formulas[at] = formula
            if not saved and b't="str"' not in cell:
                broken[at] = UNCALCULATED
    return formulas


def _scattered_values(package: Package, name: str) -> dict[Address, Any]:
    """The slow way, for a sheet with a far-off cell."""
    book = load_workbook(BytesIO(package.data), read_only=True, data_only=True, keep_links=False)
    sheet = book[name]
    sheet.reset_dimensions()
    return {
        (number, column): float(value) if type(value) is int else value
        for number, row in enumerate(sheet.iter_rows(values_only=True), 1)
        for column, value in enumerate(row, 1)
        if value is not None
    }


def read(package: Package) -> list[Sheet]:
    targets = package.targets("xl/_rels/workbook.xml.rels")
    package.verify("xl/sharedStrings.xml", "xl/styles.xml")
    scans, rows = [], 0
    for entry in package.xml("xl/workbook.xml").iterfind(".//{*}sheet"):
        part = targets[next(value for key, value in entry.attrib.items() if key.endswith("}id"))]
        if "chartsheet" not in part:
            scan = _scan(package, part, rows)
            rows += scan.filled_rows
            scans.append((Sheet(entry.get("name"), entry.get("state", "visible") != "visible"), part, scan))
    book = CalamineWorkbook.from_filelike(BytesIO(package.data))
    for sheet, part, scan in scans:
        sheet.merged, sheet.hidden_rows = scan.merged, frozenset(scan.hidden_rows)
        if scan.has_formulas:
            sheet.formulas = _formulas(package, part, scan.broken)
        if scan.last_row * scan.width > 60 * scan.filled_rows + 1_000_000:
            sheet.fill(sparse=_scattered_values(package, sheet.name) | scan.broken)
        else:
            check_cells(scan.last_row * scan.width)
            sheet.fill(book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False), scan.broken)
    return [sheet for sheet, _, _ in scans]
