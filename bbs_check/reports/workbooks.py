"""What the workbooks that we write have in common: text stays text, and one that was edited is never replaced."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from functools import lru_cache
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from bbs_check.basics.errors import UserError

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
BOLD, WRAPPED = Font(name="Calibri", size=11, bold=True), Alignment(wrap_text=True, vertical="top")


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
    if isinstance(value, float) and value != value:
        value = None
    if isinstance(value, str):
        value = ILLEGAL_CHARACTERS_RE.sub("", value.encode("utf-8", "replace").decode())[:32000] or None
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


def _seal(archive: ZipFile) -> bytes:
    return b"bbs-check %d" % sum(part.CRC for part in archive.infolist())


def book_bytes(book: Workbook) -> bytes:
    """The zip's comment seals the content. Any program that saves the workbook breaks the seal."""
    buffer = BytesIO()
    book.save(buffer)
    _style.cache_clear()
    with ZipFile(buffer, "a") as archive:
        archive.comment = _seal(archive)
    return buffer.getvalue()


def is_untouched(path: Path) -> bool:
    try:
        with ZipFile(path) as archive:
            return archive.comment == _seal(archive)
    except (OSError, BadZipFile):
        return False


def refuse_to_replace(path: Path) -> None:
    """For a workbook whose name the user chose, so that it cannot be given another."""
    if path.exists() and not is_untouched(path):
        raise UserError(f"{path}: it exists already, and is not replaced. Choose another name.")
