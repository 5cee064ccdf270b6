"""Changes the rows of a table in one of the reviewer's workbooks, and keeps all else in it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

from openpyxl import Workbook, load_workbook

from bbs_check.basics.errors import UserError, must_open
from bbs_check.disk.limits import read_bytes
from bbs_check.disk.writing import write_file
from bbs_check.reading.files.grid import text_of
from bbs_check.reports.workbooks import BOLD, xml_text

_HEADER_ROWS, _WIDTH = 20, 18


def opened(path: Path) -> tuple[bytes, Workbook]:
    with must_open(path):
        data = read_bytes(path)
    try:
        return data, load_workbook(BytesIO(data), keep_links=False, rich_text=True)
    except Exception:
        raise UserError(f"{path}: it cannot be opened for changing. Save it again in Excel.") from None


@contextmanager
def edited_book(path: Path, format_name: str, start: Path | None = None) -> Iterator[Workbook]:
    """A new one begins as a copy of `start`.

    Saving loses drawn shapes, so a workbook that was last saved by another program is first copied to .bak.
    """
    if path.suffix.lower() != ".xlsx":
        raise UserError(
            f"{path}: the page can add only to an xlsx workbook. Save it as one, and name that in the settings."
        )
    data, book = b"", Workbook()
    book.remove(book.active)
    book.properties.creator, book.properties.keywords = "bbs-check", format_name
    if path.exists():
        data, book = opened(path)
    elif start:
        book = opened(start)[1]
    yield book
    if data and book.properties.lastModifiedBy != "bbs-check":
        write_file(path.with_name(f"{path.name}.bak"), data)
    book.properties.lastModifiedBy = "bbs-check"
    book.save(buffer := BytesIO())
    write_file(path, buffer.getvalue())


class Table:
    """`field_of` gives a header's meaning, and `titles` the header of each column that may have to be added."""

    def __init__(
        self, book: Workbook, name: str, field_of: Callable[[str], str | None], titles: Mapping[str, str]
    ) -> None:
        self.sheet = next((own for own in book if own.title.lower() == name.lower()), None) or book.create_sheet(name)
        self.titles, self.header, self.columns = titles, 1, dict[str, int]()
        for row in self.sheet.iter_rows(max_row=min(_HEADER_ROWS, self.sheet.max_row)):
            found = {
                field: cell.column for cell in row[::-1] if cell.value and (field := field_of(text_of(cell.value)))
            }
            if "member" in found:
                self.header, self.columns = row[0].row, found
                break

    def text(self, row: int, field: str) -> str:
        return text_of(self.sheet.cell(row, self.columns[field]).value or "") if field in self.columns else ""

    @property
    def rows(self) -> list[int]:
        return [
            row[0].row
            for row in self.sheet.iter_rows(min_row=self.header + 1)
            if any(own.value is not None for own in row)
        ]

    def put(self, row: int | None, values: Mapping[str, Any]) -> None:
        """None is a new row."""
        row = row or max(self.rows, default=self.header) + 1
        for field, value in values.items():
            if field not in self.columns and value not in (None, ""):
                used = (cell.column for cell in self.sheet[self.header] if cell.value is not None)
                self.columns[field] = max(used, default=0) + 1
                header = self.sheet.cell(self.header, self.columns[field], self.titles[field])
                header.font, self.sheet.column_dimensions[header.column_letter].width = BOLD, _WIDTH
            if field in self.columns:
                cell = self.sheet.cell(row, self.columns[field])
                cell.value = (xml_text(value) or None) if isinstance(value, str) else value
                cell.data_type = "s" if isinstance(cell.value, str) else cell.data_type
