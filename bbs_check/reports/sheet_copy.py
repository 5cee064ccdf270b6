"""A copy of one sheet's values, in which the cells with findings are coloured and have notes."""

import re
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.utils import get_column_letter

from bbs_check.checking.comments import FINDINGS
from bbs_check.reading.files.sheet import Broken, Sheet
from bbs_check.reports.workbooks import add_note, add_sheet, last_rows, remembered, xml_text

_RANK = {status: k for k, status in enumerate((*FINDINGS, "not_checked"))}
_MOST_NOTES = 20_000  # Excel crawls beyond this; further cells are still coloured
_STRAY_GAP = 20_000  # empty rows; what lies beyond so many, with no finding, is not copied


def _free_name(book: Workbook, wanted: str) -> str:
    name = re.sub(r"[\\/*?:\[\]\x00-\x1f\U00010000-\U0010ffff]", "_", xml_text(wanted))[:31].strip("'") or "Sheet"
    taken = {"history", *(own.lower() for own in book.sheetnames)}  # Excel keeps the first for itself
    while name.lower() in taken:
        name = f"{name[:22]} (copy {len(book.sheetnames)})"
    return name


def _widths(source: Sheet) -> list[int]:
    longest = {
        int(column): max(
            len(str(value)) if isinstance(value, str) else 8 for value in source.cells[4:60, j].tolist() or [""]
        )
        for j, column in enumerate(source.columns[:200])
    }
    return [min(max(longest.get(k, 0), 7), 30) + 2 for k in range(1, min(max(longest, default=0), 200) + 1)]


def _note(checks: list[Any]) -> Comment:
    lines = [
        f"{f'Comment {check.comment}, ' if check.comment else ''}{check.rule} ({check.status}): "
        f"{check.message} {check.remedy}"
        for check in checks
    ]
    return Comment(xml_text("\n".join(lines)), "bbs-check", 60 + 50 * len(lines), 380)


def add_copy(book: Workbook, source: Sheet, checks: pd.DataFrame) -> None:
    marks: dict[int, dict[int, list[Any]]] = {}
    for check in sorted(checks.itertuples(), key=lambda check: _RANK[check.status]):
        marks.setdefault(check.row, {}).setdefault(check.column or 1, []).append(check)
    sheet = add_sheet(book, _free_name(book, source.name), _widths(source))
    rows, to_xml = last_rows(sheet)

    @remembered
    def xml(letter: str, value: Any, fill: str | None = None) -> str:
        return to_xml(letter, str(value) if isinstance(value, Broken) else value, fill)

    columns, written, noted = source.columns.tolist(), 0, 0
    letters = [get_column_letter(column) for column in columns]
    for number, values in zip(source.rows.tolist(), source.cells, strict=True):
        if number - written > _STRAY_GAP and number > max(marks, default=0):
            break
        written = number
        if not (marked := marks.get(number)):
            rows.add(number, map(xml, letters, values.tolist()))
            continue
        # A finding may point at a column in which the sheet has nothing.
        filled = dict(zip(columns, values.tolist(), strict=True))
        fills = {column: found[0].status for column, found in marked.items()}
        every = sorted(filled.keys() | marked.keys())
        rows.add(number, [xml(get_column_letter(column), filled.get(column), fills.get(column)) for column in every])
        if noted < _MOST_NOTES:
            noted += len(marked)
            for column in sorted(marked):
                add_note(sheet, number, column, _note(marked[column]))
