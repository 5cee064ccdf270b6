"""xlsx and xlsm. python-calamine gives the values; a scan of the sheet's XML gives all that it drops.

The scan costs a fraction of any library that reads formulas, and it must run first in any case:
calamine allocates the whole rectangle up to the farthest cell. A sheet that is not written as Excel writes it, or that
has a far-off cell, goes to `xlsx_any`.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from html import unescape
from io import BytesIO
from typing import Any

from openpyxl.utils import column_index_from_string, coordinate_to_tuple, range_boundaries
from python_calamine import CalamineWorkbook

from bbs_check.disk.limits import WORKBOOK_ROWS, check_cells, check_rows
from bbs_check.reading.files.package import Package
from bbs_check.reading.files.sheet import UNCALCULATED, Address, Formula, Sheet, error_cell
from bbs_check.reading.files.xlsx_any import read_sheet, shared_strings
from bbs_check.reading.files.xlsx_styles import Styles

_STRINGS = "xl/sharedStrings.xml"
_MARKS = (b"</f>", b"<drawing ", b"hidden=", b't="e"', b"<mergeCell")
_STYLED = re.compile(rb'<c r="(\w+)"[^<>]*? s="(\d+)"[^<>/]*>')
_ROOT_PREFIX = re.compile(rb"<(\w+:)worksheet")
_UNUSUAL = re.compile(rb'<(?:c|row)[\s>/](?!r=")')
_REFERENCE = re.compile(rb'\br="([A-Z]{1,3})(\d+)"')
_FORMULA = re.compile(rb"<c ([^<>]*)>\s*<f\b([^<>]*?)(?:/>|>([^<]*)</f>)\s*(<v>[^<]|<is|<v ?/?>)?")
_ERROR = re.compile(rb'<c ([^<>]*\bt="e"[^<>]*)>\s*(?:<f[^<>]*/>|<f[^<>]*>[^<]*</f>)?\s*<v>([^<]*)')
_SHARED = re.compile(rb'\bsi="(\d+)"')
_HIDDEN_ROW = re.compile(rb'<row (?=[^<>]*\bhidden="(?:1|true)")[^<>]*?\br="(\d+)"')
_MERGED = re.compile(rb'<mergeCell\s+ref="([A-Z]+\d+:[A-Z]+\d+)"')


@dataclass
class _Scan:
    filled_rows: int = 0
    last_row: int = 0
    width: int = 1
    has_formulas: bool = False
    pictured: bool = False
    usual: bool = True  # every row and cell opens with its address, in UTF-8 and in double quotes
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    broken: dict[Address, Any] = field(default_factory=dict)

    @property
    def scattered(self) -> bool:
        return self.last_row * self.width > 60 * self.filled_rows + 1_000_000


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


def _extent(text: bytes) -> tuple[int, int, int]:
    """How many rows hold anything, the last of them, and their last column."""
    filled_rows, last_row, last_columns = 0, 0, set()
    for row in text.split(b"</row>"):
        end = row.rfind(b"</c>")
        if end < 0 or not (b"</v>" in row or b"</is>" in row or b"<f" in row):
            continue
        filled_rows += 1
        if last := _REFERENCE.search(row, row.rfind(b"<c ", 0, end), end):
            last_columns.add(last[1])
            last_row = max(last_row, int(last[2]))
    return filled_rows, last_row, max((column_index_from_string(own.decode()) for own in last_columns), default=0)


def _scan(package: Package, part: str, rows_before: int) -> _Scan:
    scan, met = _Scan(), set[bytes]()
    for text in _whole_rows(package, part):
        met.update([mark for mark in _MARKS if mark not in met and mark in text])
        scan.usual &= not _UNUSUAL.search(text) and b"\0" not in text[:100]
        filled_rows, last_row, width = _extent(text)
        scan.filled_rows += filled_rows
        scan.last_row, scan.width = max(scan.last_row, last_row), max(scan.width, width)
        check_rows(scan.filled_rows)
        check_rows(rows_before + scan.filled_rows, WORKBOOK_ROWS)
        scan.has_formulas, scan.pictured = b"</f>" in met, b"<drawing " in met
        if b"hidden=" in met and b"hidden=" in text:
            scan.hidden_rows.update(int(number) for number in _HIDDEN_ROW.findall(text))
        if b't="e"' in met and b't="e"' in text:
            errors = ((_address(cell), name) for cell, name in _ERROR.findall(text))
            scan.broken.update({at: error_cell(name.decode()) for at, name in errors if at})
        for reference in _MERGED.findall(text) if b"<mergeCell" in met else ():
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
            if not saved or (saved.endswith(b">") and b't="str"' not in cell):  # text alone can be saved as empty
                broken[at] = UNCALCULATED
    return formulas


def _shown_units(package: Package, part: str, styles: Styles) -> dict[Address, str]:
    return {
        coordinate_to_tuple(at.decode()): styles.units[int(style)]
        for text in (_whole_rows(package, part) if styles.units else ())
        for at, style in _STYLED.findall(text)
        if int(style) in styles.units
    }


def _styles(package: Package, workbook: Any) -> Styles:
    from_1904 = any(own.get("date1904") in ("1", "true") for own in workbook.iterfind("{*}workbookPr"))
    if not (part := package.part_of_kind("styles")):
        return Styles.of((), {}, from_1904)
    root = package.xml(part)
    codes = {int(own.get("numFmtId")): own.get("formatCode", "") for own in root.iterfind("{*}numFmts/{*}numFmt")}
    return Styles.of((int(own.get("numFmtId", 0)) for own in root.iterfind("{*}cellXfs/{*}xf")), codes, from_1904)


def _quick_values(package: Package) -> Callable[[str], Any]:
    """A sheet's rows by its name, or None where calamine cannot give them."""
    book = cache(lambda: CalamineWorkbook.from_filelike(BytesIO(package.data)))

    def values(name: str) -> Any:
        try:
            return book().get_sheet_by_name(name).to_python(skip_empty_area=False)
        except (KeyboardInterrupt, MemoryError):
            raise
        except BaseException:  # a Rust panic is no Exception
            return None

    usual = package.workbook == "xl/workbook.xml" and package.part_of_kind("sharedStrings") in (None, _STRINGS)
    package.verify(_STRINGS, "xl/styles.xml")
    return values if usual else lambda name: None


def read(package: Package) -> list[Sheet]:
    workbook, scans, rows = package.xml(package.workbook), [], 0
    for entry in workbook.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in entry.attrib.items() if key.endswith("}id")), "")
        if part := package.worksheet(link, entry.get("name")):
            scan = _scan(package, part, rows)
            rows += scan.filled_rows
            scans.append((Sheet(entry.get("name"), entry.get("state", "visible") != "visible"), part, scan))
    check_cells(sum(scan.last_row * scan.width for _, _, scan in scans if not scan.scattered))
    styles, quickly, strings = (
        _styles(package, workbook),
        _quick_values(package),
        cache(lambda: shared_strings(package)),
    )
    for sheet, part, scan in scans:
        sheet.pictured = scan.pictured
        if not scan.usual or scan.scattered or (values := quickly(sheet.name)) is None:
            read_sheet(package, part, sheet, strings(), styles)
            continue
        sheet.merged, sheet.hidden_rows = scan.merged, frozenset(scan.hidden_rows)
        sheet.shown_units = _shown_units(package, part, styles)
        if scan.has_formulas:
            sheet.formulas = _formulas(package, part, scan.broken)
        sheet.fill(values, scan.broken)
    return [sheet for sheet, _, _ in scans]
