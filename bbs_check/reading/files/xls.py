"""Workbooks of Excel 2 to 2003, through xlrd, which also decodes their formulas."""

import re
import struct
from collections.abc import Iterator
from io import StringIO
from typing import Any

import xlrd
from xlrd.formula import FMLA_TYPE_CELL, FMLA_TYPE_SHARED, decompile_formula, sztab4

from bbs_check.disk.limits import WORKBOOK_ROWS, check_rows
from bbs_check.reading.files.compound import decrypted
from bbs_check.reading.files.number_formats import unit_shown
from bbs_check.reading.files.sheet import Address, Formula, Sheet, error_cell

_FORMULA, _SHARED_FORMULA, _BEGIN, _END = 0x0006, 0x04BC, 0x0809, 0x000A
_BRACKETS, _UNARY_PLUS, _TEXT, _ATTRIBUTE, _CHOOSE = 0x15, 0x12, 0x17, 0x19, 0x04
_IDLE_PLUS = re.compile(r'("[^"]*")|(?<![^-+*/^(,])\+')
_FIRST_RECORD_SIZES = {struct.pack("<H", size) for size in (4, 6, 8, 16)}


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    depth = 0  # a chart nests its own records inside the sheet's
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return


def _token_size(tokens: bytearray, at: int) -> int:
    token = tokens[at]
    if token == _TEXT:
        return 3 + tokens[at + 1] * (1 + (tokens[at + 2] & 1))
    if token == _ATTRIBUTE:
        return 4 + (2 * tokens[at + 2] + 2) * (tokens[at + 1] == _CHOOSE)
    return int(sztab4[token if token < 0x20 else token & 0x1F | 0x20])


def _keeping_brackets(data: bytes, size: int) -> bytes:
    """xlrd writes a-(b+c) as a-b+c. It does bracket what follows a unary plus, so that stands in for each pair."""
    tokens, at = bytearray(data), 0
    while at < size and (step := _token_size(tokens, at)) > 0:
        tokens[at] = _UNARY_PLUS if tokens[at] == _BRACKETS else tokens[at]
        at += step
    return bytes(tokens)


def _decode(book: Any, tokens: bytes, kind: int, at: Address) -> Formula | None:
    (size,) = struct.unpack_from("<H", tokens)
    try:
        bracketed = _keeping_brackets(tokens[2:], size)
        text = decompile_formula(book, bracketed, size, kind, browx=at[0] - 1, bcolx=at[1] - 1)
    except Exception:  # xlrd lacks some tokens; the cell's saved value still stands
        return None
    return Formula(_IDLE_PLUS.sub(r"\1", text), *at) if text else None


def _formulas(book: Any, index: int) -> dict[Address, Formula]:
    own: dict[Address, Formula | None] = {}
    borrowed: dict[Address, Address] = {}
    shared: dict[Address, Formula | None] = {}
    at = (0, 0)
    for kind, data in _records(book.mem, book._sh_abs_posn[index]):
        if kind == _FORMULA:
            row, column = struct.unpack_from("<HH", data)
            at = (row + 1, column + 1)
            if data[22:23] == b"\x01":
                row, column = struct.unpack_from("<HH", data, 23)
                borrowed[at] = (row + 1, column + 1)
            else:
                own[at] = _decode(book, data[20:], FMLA_TYPE_CELL, at)
        elif kind == _SHARED_FORMULA:
            shared[borrowed.get(at, at)] = _decode(book, data[8:], FMLA_TYPE_SHARED, at)
    own.update({cell: shared.get(source) for cell, source in borrowed.items()})
    return {cell: formula for cell, formula in own.items() if formula}


def _value(kind: int, value: Any, datemode: int) -> Any:
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(value, "#N/A"))
    if kind == xlrd.XL_CELL_DATE and 1 <= value < 2e6:
        return xlrd.xldate_as_datetime(value, datemode)
    return bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value


def is_bare(data: bytes) -> bool:
    """Excel 2 to 4 wrote their records with no container round them, and exporters still do."""
    return data[0] == 9 and data[1:2] in (b"\0", b"\2", b"\4", b"\10") and data[2:4] in _FIRST_RECORD_SIZES


def _opened(data: bytes) -> Any:
    def book(contents: bytes) -> Any:
        return xlrd.open_workbook(
            file_contents=contents, formatting_info=True, on_demand=True, ragged_rows=True, logfile=StringIO()
        )

    try:
        return book(data)
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            return book(decrypted(data))
        raise


def _shown_units(book: Any, source: Any) -> dict[Address, str]:
    codes = {key: own.format_str or "" for key, own in book.format_map.items()}
    units = {k: unit for k, style in enumerate(book.xf_list) if (unit := unit_shown(codes.get(style.format_key, "")))}
    cells = ((i, j) for i in range(source.nrows if units else 0) for j in range(source.row_len(i)))
    return {(i + 1, j + 1): units[style] for i, j in cells if (style := source.cell_xf_index(i, j)) in units}


def read(data: bytes) -> list[Sheet]:
    book = _opened(data)
    sheets, rows = [], 0
    for index in range(book.nsheets):
        source = book.sheet_by_index(index)
        values = {
            (row + 1, column + 1): _value(kind, value, book.datemode)
            for row in range(source.nrows)
            for column, (kind, value) in enumerate(zip(source.row_types(row), source.row_values(row), strict=True))
            if value != ""
        }
        sheet = Sheet(
            source.name,
            hidden=bool(source.visibility),
            merged=[(top + 1, left + 1, bottom, right) for top, bottom, left, right in source.merged_cells],
            hidden_rows=frozenset(row + 1 for row, info in source.rowinfo_map.items() if info.hidden),
            shown_units=_shown_units(book, source),
            formulas=_formulas(book, index) if book.biff_version >= 80 else {},
        )
        sheets.append(sheet.fill(sparse=dict.fromkeys(sheet.formulas, "") | values))
        check_rows(rows := rows + len(sheet.rows), WORKBOOK_ROWS)
    return sheets
