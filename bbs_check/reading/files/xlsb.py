"""Binary workbooks. The records are read here because calamine drops errors and hidden rows, and is dense."""

import struct
from collections.abc import Iterator
from typing import Any

from xlrd import error_text_from_code

from bbs_check.disk.limits import check_rows
from bbs_check.reading.files.package import Package
from bbs_check.reading.files.sheet import Address, Sheet, error_cell

_ROW, _STRING_ITEM, _SHEET, _MERGED = 0, 19, 156, 176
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


def _sheet(package: Package, part: str, sheet: Sheet, strings: list[str]) -> Sheet:
    values: dict[Address, Any] = {}
    hidden, merged, filled = set(), [], set()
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
                values[row, column] = value
                filled.add(row)
                check_rows(len(filled))
    sheet.merged, sheet.hidden_rows = merged, frozenset(hidden)
    return sheet.fill(sparse=values)


def read(package: Package) -> list[Sheet]:
    table = "xl/sharedStrings.bin"
    items = _records(package, table) if package.has(table) else ()
    strings = [_text(data, 1)[0] for kind, data in items if kind == _STRING_ITEM]
    targets = package.targets("xl/_rels/workbook.bin.rels")
    sheets = []
    for kind, data in _records(package, "xl/workbook.bin"):
        if kind == _SHEET:
            link, end = _text(data, 8)
            if "chartsheet" not in targets[link]:
                sheets.append(_sheet(package, targets[link], Sheet(_text(data, end)[0], data[0] != 0), strings))
    return sheets
