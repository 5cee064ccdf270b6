"""The blank template, format version 2, and the sheets that the query sheet shares with it."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from bbs_check.basics.columns import Column, columns
from bbs_check.codes import DesignCode
from bbs_check.remedies.queries import Entry
from bbs_check.reports.workbooks import add_sheet, book_bytes, cell, new_book

FORMAT = "bbs-check register 2"
_UNITS = {"length": " In mm.", "lengths": " In mm, separated by semicolons."}


def _answer_cell(sheet: Any, entry: Entry, field: str, column: int) -> Any:
    """A row that repeats a detail takes its answers from the row that is asked, until someone types over them."""
    if field not in entry.asked:
        return cell(sheet, entry.values.get(field))
    if entry.same_as is None:
        return cell(sheet, None, "asked")
    source, repeated = f"{get_column_letter(column)}{entry.same_as + 2}", cell(sheet, None, "not_checked")
    repeated.value = f'=IF({source}="","",{source})'
    return repeated


def add_list(book: Workbook, name: str, fields: dict[str, Column], entries: Sequence[Entry], code: DesignCode) -> None:
    widths = [
        22
        if field in ("member", "mark", "remarks")
        else max(len(column.title) + 3, 14 if column.choices or column.kind == "lengths" else 9)
        for field, column in fields.items()
    ]
    sheet = add_sheet(book, name, widths, "B2")
    header = []
    for k, (field, column) in enumerate(fields.items(), 1):
        letter = get_column_letter(k)
        header.append(cell(sheet, column.title, "header", bold=True))
        header[-1].comment = Comment(
            column.note + ("" if "(" in column.title else _UNITS.get(column.kind, "")), "bbs-check", 110, 300
        )
        sheet.column_dimensions[letter].hidden = field == "issued"
        if column.kind in ("text", "lengths", "angles"):
            sheet.column_dimensions[letter].number_format = "@"  # or Excel makes a date of 3-4
        if choices := column.choices or {"concrete": code.concretes, "steel": code.steels}.get(field):
            # A grade may be any that the code allows, so its list only suggests.
            drop_down = DataValidation(
                type="list", formula1=f'"{",".join(choices)}"', allow_blank=True, showErrorMessage=bool(column.choices)
            )
            drop_down.add(f"{letter}2:{letter}{len(entries) + 5000}")
            sheet.data_validations.append(drop_down)
    sheet.append(header)
    for entry in entries:
        sheet.append([_answer_cell(sheet, entry, field, k) for k, field in enumerate(fields, 1)])


def template_bytes(code: DesignCode) -> bytes:
    book = new_book(FORMAT)
    for table in ("members", "bars", "forces"):
        add_list(
            book,
            table.capitalize(),
            {name: column for name, column in columns(table).items() if column.in_template},
            (),
            code,
        )
    return book_bytes(book)
