"""What the workbooks that we write have in common: text stays text."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from datetime import datetime
from functools import lru_cache
from io import BytesIO
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

FILLS = {
    name: PatternFill("solid", start_color=colour)
    for name, colour in {
        "header": "DDE3EA",
        "asked": "FFF2A8",
        "fail": "F6B8B3",
        "warning": "FBDDA0",
        "not_checked": "DCDCDC",
        "waived": "CFE0F5",
    }.items()
}
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 16_000  # Excel counts some characters twice
BOLD, WRAPPED = Font(name="Calibri", size=11, bold=True), Alignment(wrap_text=True, vertical="top")


def xml_text(text: str) -> str:
    """Without the characters that XML forbids, and no longer than a cell holds."""
    return _FORBIDDEN.sub("", text[:_LONGEST_TEXT])


def new_book(kind: str) -> Workbook:
    """`kind` names the format and its version, in the file's properties."""
    book = Workbook(write_only=True)
    book.properties.creator, book.properties.keywords = "bbs-check", kind
    return book


@lru_cache(maxsize=32)
def _style(sheet: Any, as_text: bool, fill: str | None, bold: bool, wrap: bool) -> Any:
    model = WriteOnlyCell(sheet)
    model.quotePrefix = as_text
    if fill:
        model.fill = FILLS[fill]
    if bold:
        model.font = BOLD
    if wrap:
        model.alignment = WRAPPED
    return model._style


def cell(sheet: Any, value: Any, fill: str | None = None, bold: bool = False, wrap: bool = False) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        value = None
    if isinstance(value, datetime):
        value = value.replace(tzinfo=None)
    if isinstance(value, str):
        value = xml_text(value) or None
    as_text = isinstance(value, str) and value[0] in "=#+-@"
    if not (fill or bold or wrap or as_text):
        return value
    made = WriteOnlyCell(sheet, value)
    # Setting a style on each cell costs more than writing the cell.
    made._style = copy(_style(sheet, as_text, fill, bold, wrap))
    if as_text:
        made.data_type = "s"
    return made


def add_sheet(book: Workbook, name: str, widths: Iterable[float], freeze: str | None = None) -> Any:
    sheet = book.create_sheet(name)
    for k, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(k)].width = width
    sheet.freeze_panes = freeze
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    return sheet


def add_table(
    book: Workbook, name: str, columns: Mapping[str, float], rows: Sequence[Sequence[Any]], heading: str = ""
) -> None:
    """A filterable table; `columns` gives each header and its width. Wide columns wrap, and a status is coloured."""
    top = 2 if heading else 1
    sheet = add_sheet(book, name, columns.values(), f"A{top + 1}")
    sheet.auto_filter.ref = f"A{top}:{get_column_letter(len(columns))}{top + len(rows)}"
    sheet.row_dimensions[top].height = 32
    if heading:
        sheet.append([cell(sheet, heading, bold=True)])
    sheet.append([cell(sheet, title, "header", bold=True, wrap=True) for title in columns])
    styles = [(title == "Status", width > 35 and len(rows) < 3000) for title, width in columns.items()]
    for number, row in enumerate(rows, top + 1):
        # Not every program fits a row to its wrapped text.
        wrapped = zip(row, columns.values(), styles, strict=False)
        if (lines := max((len(str(value)) // width for value, width, (_, wrap) in wrapped if wrap), default=0)) > 0:
            sheet.row_dimensions[number].height = 15 * min(lines + 1, 12)
        sheet.append(
            [
                cell(sheet, value, value if status and value in FILLS else None, wrap=wrap)
                for value, (status, wrap) in zip(row, styles, strict=False)
            ]
        )


def book_bytes(book: Workbook) -> bytes:
    buffer = BytesIO()
    book.save(buffer)
    _style.cache_clear()
    return buffer.getvalue()
