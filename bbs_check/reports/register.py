"""The blank template, and the query sheet. Both are format version 2 of the same workbook."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from bbs_check.basics.columns import Column, columns
from bbs_check.codes import DesignCode
from bbs_check.engine.missing import FACTS
from bbs_check.remedies.queries import BAR_FIELDS, Entry
from bbs_check.reports.workbooks import add_sheet, add_table, book_bytes, cell, new_book

_FORMAT = "bbs-check register 2"
_EXTRA = {
    name: Column(title, note, "text", (), 0, 0, False)
    for name, (title, note) in {
        "which": ("Which", "Tells apart the bars of a member that have the same mark. Leave it as it is."),
        "sheet": ("Sheet", "Where the bar was in the schedule. It is not used for matching."),
        "row": ("Row", "Where the bar was in the schedule. It is not used for matching."),
        "issued": ("As issued", "What the schedule said, so that a value left unchanged does not overrule a revision."),
    }.items()
}
_UNITS = {"length": " In mm.", "lengths": " In mm, separated by semicolons."}
_HOW_TO = (
    "Fill in the yellow cells on the other sheets from the drawings, save, "
    "and check again with --members and this file. "
    "Lengths are in mm. To stagger a row's bars, copy the row, share its number out under Bars, "
    "and give each copy its own Lap at."
)


def _add_list(book: Workbook, name: str, fields: dict[str, Column], entries: Sequence[Entry], code: DesignCode) -> None:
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
    for values, asked in entries:
        sheet.append([cell(sheet, values.get(field), "asked" if field in asked else None) for field in fields])


def template_bytes(code: DesignCode) -> bytes:
    book = new_book(_FORMAT)
    for table in ("members", "bars", "forces"):
        _add_list(
            book,
            table.capitalize(),
            {name: column for name, column in columns(table).items() if column.in_template},
            (),
            code,
        )
    return book_bytes(book)


def query_bytes(name: str, questions: list[dict[str, Any]], rows: dict[str, list[Entry]], code: DesignCode) -> bytes:
    book = new_book(_FORMAT)
    listed = []
    for question in questions:
        fact = FACTS[question["fact"]]
        where = (
            f"{fact.sheet.capitalize()}: "
            f"{', '.join(columns(fact.sheet)[field].title for field in fact.fields) or 'all'}"
            if fact.sheet
            else ""
        )
        listed.append(
            [
                question["question"],
                question["checks"],
                question["alone"],
                question["members"],
                where,
                ", ".join(question["rules"]),
            ]
        )
    titles = {
        "Question": 62,
        "Checks that wait for it": 13,
        "That it settles alone": 13,
        "Members": 11,
        "Where to answer": 38,
        "Rules": 45,
    }
    add_table(book, "Questions", titles, [*listed, [], [_HOW_TO]], f"bbs-check query sheet for {name}")
    every = columns("bars") | _EXTRA
    # Direction comes last, so that every other column is where version 1 has it.
    members = {name: column for name, column in columns("members").items() if name != "direction"}
    last = {"issued": _EXTRA["issued"], "direction": columns("members")["direction"]}
    _add_list(book, "Members", members | last, rows["members"], code)
    _add_list(
        book,
        "Bars",
        {field: every[field] for field in ("member", "mark", *BAR_FIELDS[:-1], *_EXTRA, "direction")},
        rows["bars"],
        code,
    )
    _add_list(book, "Forces", columns("forces"), rows["forces"], code)
    return book_bytes(book)
