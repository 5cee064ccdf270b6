"""Binary workbooks. The records are read here because calamine drops errors and hidden rows, and is dense."""

import struct
from collections.abc import Iterator
from typing import Any

from xlrd import error_text_from_code

from bbs_check.disk.limits import check_cells, check_rows
from bbs_check.reading.files.package import Package
from bbs_check.reading.files.sheet import Address, Sheet, error_cell
from bbs_check.reading.files.xlsx_styles import Styles

_ROW, _STRING_ITEM, _SHEET, _MERGED = 0, 19, 156, 176
_NUMBER_FORMAT, _STYLE, _WORKBOOK, _CELL_STYLES = 44, 47, 153, 617
_PACKED, _ERRORS, _BOOLEANS, _REALS, _TEXTS, _SHARED = 2, (3, 11), (4, 10), (5, 9), (6, 8), 7
_SHORT_CELLS = range(12, 19)  # as records 1 to 7, but in the next column and without its number


def _records(package: Package, part: str) -> Iterator[tuple[int, bytes]]:
    data, at = b"".join(package.chunks(part)), 0
    while at < len(data):
        header = []
        for most in (2, 4):
            value = 0
            for place in range(most):
                value, more, at = value | (data[at] & 0x7F) << 7 * place, data[at] & 0x80, at + 1
                if not more:
                    break
            header.append(value)
        yield header[0], data[at : at + header[1]]
        at += header[1]


def _text(data: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * struct.unpack_from("<I", data, at)[0]
    return data[at + 4 : end].decode("utf-16-le", "replace"), end


def _value(kind: int, data: bytes, strings: list[str]) -> Any:
    if kind == _PACKED:
        (bits,) = struct.unpack_from("<i", data)
        number = float(bits >> 2) if bits & 2 else struct.unpack("<d", struct.pack("<ii", 0, bits & ~3))[0]
        return number / 100 if bits & 1 else number
    if kind in _REALS:
        return struct.unpack_from("<d", data)[0]
    if kind in _TEXTS:
        return _text(data, 0)[0]
    if kind == _SHARED:
        return strings[struct.unpack_from("<I", data)[0]]
    if kind in _ERRORS:
        return error_cell(error_text_from_code.get(data[0], "#N/A"))
    return bool(data[0]) if kind in _BOOLEANS else ""


def _sheet(package: Package, part: str, sheet: Sheet, strings: list[str], styles: Styles) -> Sheet:
    values: dict[Address, Any] = {}
    hidden, merged, filled, units = set(), [], set(), {}
    row = column = 0
    for kind, data in _records(package, part):
        if kind == _ROW:
            row, column = struct.unpack_from("<I", data)[0] + 1, 0
            if data[11] & 0x10:
                hidden.add(row)
        elif kind == _MERGED:
            top, bottom, left, right = struct.unpack_from("<4I", data)
            merged.append((top + 1, left + 1, bottom + 1, right + 1))
        elif kind <= 11 or kind in _SHORT_CELLS:
            short = kind in _SHORT_CELLS
            column = column + 1 if short else struct.unpack_from("<I", data)[0] + 1
            if (value := _value(kind - 11 * short, data[4 if short else 8 :], strings)) != "":
                style = struct.unpack_from("<I", data, 0 if short else 4)[0] & 0xFFFFFF
                values[row, column] = styles.value(value, style) if isinstance(value, float) else value
                if style in styles.units:
                    units[row, column] = styles.units[style]
                filled.add(row)
                check_rows(len(filled))
                check_cells(len(values))
    sheet.merged, sheet.hidden_rows, sheet.shown_units = merged, frozenset(hidden), units
    return sheet.fill(sparse=values)


def _styles(package: Package, from_1904: bool) -> Styles:
    codes, format_ids, of_cells = {}, [], False
    for kind, data in _records(package, part) if (part := package.part_of_kind("styles")) else ():
        of_cells |= kind == _CELL_STYLES  # the named styles come before these
        if kind == _NUMBER_FORMAT:
            codes[struct.unpack_from("<H", data)[0]] = _text(data, 2)[0]
        elif kind == _STYLE and of_cells:
            format_ids.append(struct.unpack_from("<H", data, 2)[0])
    return Styles.of(format_ids, codes, from_1904)


def read(package: Package) -> list[Sheet]:
    items = _records(package, table) if (table := package.part_of_kind("sharedStrings")) else ()
    strings = [_text(data, 1)[0] for kind, data in items if kind == _STRING_ITEM]
    workbook, sheets = list(_records(package, package.workbook)), []
    styles = _styles(package, any(kind == _WORKBOOK and data[0] & 1 for kind, data in workbook))
    for data in (data for kind, data in workbook if kind == _SHEET):
        link, end = ("", 12) if data[8:12] == b"\xff" * 4 else _text(data, 8)
        sheet = Sheet(_text(data, end)[0], data[0] != 0)
        if part := package.worksheet(link, sheet.name):
            sheets.append(_sheet(package, part, sheet, strings, styles))
    return sheets
