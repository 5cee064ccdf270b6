"""What the workbooks that we write have in common: text stays text."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from datetime import date, datetime, time, timedelta
from functools import lru_cache, partial
from io import BytesIO
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.comments import Comment
from openpyxl.comments.comment_sheet import CommentRecord
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from bbs_check.reports.sheet_xml import Rows, cell_xml, splice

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
_MOST_WRAPPED_ROWS, _WIDEST_UNWRAPPED = 3000, 35
_LINE_POINTS, _MOST_LINES = 15, 12
_CELLS_REMEMBERED = 50_000
_DATED = (date, time, timedelta)
BOLD, WRAPPED = Font(name="Calibri", size=11, bold=True), Alignment(wrap_text=True, vertical="top")


def xml_text(text: str) -> str:
    """Without the characters that XML forbids, and no longer than a cell holds."""
    return _FORBIDDEN.sub("", text[:_LONGEST_TEXT])


class _Book(Workbook):
    def __init__(self) -> None:
        super().__init__(write_only=True)
        self.last_rows: dict[Any, Rows] = {}  # by sheet

    def save(self, filename: Any) -> None:
        super().save(without_them := BytesIO())
        splice(without_them, {sheet.path.lstrip("/"): rows for sheet, rows in self.last_rows.items()}, filename)


def new_book(kind: str) -> Workbook:
    """`kind` names the format and its version, in the file's properties."""
    book = _Book()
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
    if not (fill or bold or wrap or as_text or isinstance(value, _DATED)):
        return value
    made = WriteOnlyCell(sheet)
    # Setting a style on each cell costs more than writing the cell.
    made._style = copy(_style(sheet, as_text, fill, bold, wrap))
    made.value = value  # after the style, to which a date adds its number format
    if as_text:
        made.data_type = "s"
    return made


def _xml(sheet: Any, letter: str, value: Any, fill: str | None = None, wrap: bool = False) -> str:
    made = cell(sheet, value, fill, wrap=wrap)
    return cell_xml(letter, made.value, made.style_id) if isinstance(made, Cell) else cell_xml(letter, made)


def remembered(to_xml: Callable[..., str]) -> Callable[..., str]:
    """Most cells repeat one that is near. The type counts, because True equals 1."""
    return lru_cache(_CELLS_REMEMBERED, typed=True)(to_xml)


def last_rows(sheet: Any) -> tuple[Rows, Callable[..., str]]:
    """The quick way to write many rows, below any that are appended, and the maker of their cells.

    That takes a column letter and a value, and then `fill` and `wrap` as `cell` does.
    """
    return sheet.parent.last_rows.setdefault(sheet, Rows()), partial(_xml, sheet)


def add_note(sheet: Any, row: int, column: int, note: Comment) -> None:
    """For a cell of the `last_rows`, which openpyxl never sees."""
    noted = Cell(sheet, row, column)
    noted.comment = note
    sheet._get_writer()  # which empties the list of notes as it starts
    sheet._comments.append(CommentRecord.from_cell(noted))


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
    body, to_xml = last_rows(sheet)
    xml, letters = remembered(to_xml), [get_column_letter(k) for k in range(1, len(columns) + 1)]
    may_wrap = len(rows) < _MOST_WRAPPED_ROWS
    styles = [(title == "Status", may_wrap and width > _WIDEST_UNWRAPPED) for title, width in columns.items()]
    wrapped = [(j, width) for j, width in enumerate(columns.values()) if styles[j][1]]
    for number, row in enumerate(rows, top + 1):
        # Not every program fits a row to its wrapped text.
        lines = max([len(str(row[j])) // width + 1 for j, width in wrapped if j < len(row)], default=1)
        cells = [
            xml(letter, value, value if status and value in FILLS else None, wrap)
            for letter, value, (status, wrap) in zip(letters, row, styles, strict=False)
        ]
        body.add(number, cells, _LINE_POINTS * min(lines, _MOST_LINES) if lines > 1 else 0)


def book_bytes(book: Workbook) -> bytes:
    buffer = BytesIO()
    book.save(buffer)
    _style.cache_clear()
    return buffer.getvalue()
