"""Step 2: the sheet as it was read, a window of rows at a time."""

import re
from pathlib import PurePosixPath
from typing import Any

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.basics.columns import columns, title
from bbs_check.basics.errors import UserError
from bbs_check.checking.result import FileResult
from bbs_check.disk.folders import path_fits
from bbs_check.page.forms import STALE, Form, number_in
from bbs_check.page.review import Review
from bbs_check.page.workspace import escaped
from bbs_check.reading.files.grid import text_of
from bbs_check.reading.files.sheet import Sheet
from bbs_check.reading.model import Guess, TableRead
from bbs_check.schedule.build import Schedule

WINDOW_ROWS, _MOST_COLUMNS, _LONGEST_CELL, _MOST_DOUBTS = 80, 80, 200, 30
_REVISION = re.compile(r"(?i)(?:[ _-]+(?:r|rev\.?|v)[ _-]?\d+| \(\d+\))+$")
_WIDTHS, _SAMPLED_ROWS = (9, 34), 200  # characters


def shown_cell(cell: Any) -> str:
    return f"{round(cell, 3):.12g}" if isinstance(cell, float) else text_of(cell)[:_LONGEST_CELL]


def in_words(meaning: str) -> str:
    return f"Leg {meaning}" if len(meaning) == 1 else meaning


def sheet_named(review: Review, form: Form) -> Sheet:
    """The one that is asked for, or else the first that has bars."""
    sheets = [own for own in review.sheets(form["file"]) if own.cells.size]
    wanted = [form.get("sheet"), *(own.sheet for own in review.result(form["file"]).tables if own.kind == "bars")]
    if not sheets:
        raise UserError(review.result(form["file"]).error or STALE)
    return next((own for name in wanted for own in sheets if own.name == name), sheets[0])


def table_at(file: FileResult, sheet: str, row: int) -> TableRead | None:
    """The one that a row lies under."""
    tables = [own for own in file.tables if own.sheet == sheet]
    above = [own for own in tables if min(own.header_rows, default=0) <= row]
    return max(
        above,
        key=lambda own: max((k for k in own.header_rows if k <= row), default=0),
        default=next(iter(tables), None),
    )


def column_heads(file: FileResult, sheet: Sheet, row: int) -> list[dict[str, Any]]:
    table = table_at(file, sheet.name, row)
    read = {own.letter: own for own in table.columns} if table else {}
    heads = []
    for letter in map(get_column_letter, sheet.columns[:_MOST_COLUMNS].tolist()):
        own = read.get(letter)
        used = own is not None and own.meaning != "not used"
        head = {"letter": letter, "meaning": own.meaning if own and used else "", "unit": own.unit if own else ""}
        head |= {"words": in_words(head["meaning"]), "header": own.header if own else ""}
        heads.append(head | {"guess": bool(own and own.standing == "guessed"), "reason": own.reason if own else ""})
    return heads


def _bars_by_row(schedule: Schedule, sheet: str, rows: list[int]) -> dict[int, dict[str, Any]]:
    bill, bars, owner = schedule.bill, schedule.bars, schedule.owner
    near = np.flatnonzero((bill.row >= rows[0]) & (bill.row <= rows[-1]))
    return {
        int(bill.row[k]): {
            "bar": k,
            "member": owner.key[k],
            "type": owner.type[k],
            "role": "top and bottom" if schedule.given_bars["two_faced"][k] else bars.role[k],
            "guess": bool(bill.guesses[k] & Guess.ROLE),
        }
        for k in near[bill.sheet[near] == sheet][::-1].tolist()
    }


def window(review: Review, form: Form) -> dict[str, Any]:
    """Some rows, from a place in the sheet's filled rows."""
    file, sheet = review.result(form["file"]), sheet_named(review, form)
    first = min(number_in(form, "first"), len(sheet.rows) - 1)
    rows = sheet.rows[first : first + WINDOW_ROWS].tolist()
    bars = _bars_by_row(file.evidence.schedule, sheet.name, rows) if file.evidence else {}
    tables = [own for own in file.tables if own.sheet == sheet.name]
    kinds = {row: "header" for own in tables for row in own.header_rows if rows[0] <= row <= rows[-1]}
    kinds |= {row: "total" for own in tables for row in own.skipped.get("totals", ()) if rows[0] <= row <= rows[-1]}
    return {
        "first": first,
        "row": rows[len(rows) // 4],  # whose table the columns are labelled for
        "columns": column_heads(file, sheet, rows[len(rows) // 4]),
        "rows": [
            {
                "number": row,
                "kind": "bar" if row in bars else kinds.get(row, ""),
                "bar": bars.get(row),
                "cells": list(map(shown_cell, cells)),
            }
            for row, cells in zip(rows, sheet.cells[first : first + WINDOW_ROWS, :_MOST_COLUMNS], strict=True)
        ],
    }


def _widths(sheet: Sheet) -> list[int]:
    """Enough for most of a column's cells. A title must not widen its column."""
    sample = sheet.cells[:: len(sheet.rows) // _SAMPLED_ROWS + 1, :_MOST_COLUMNS]
    lengths = [[len(shown_cell(cell)) for cell in column if cell != ""] or [0] for column in sample.T]
    return [int(np.clip(np.percentile(own, 80) + 2, *_WIDTHS)) for own in lengths]


def header_row(file: FileResult, sheet: str) -> int | str:
    table = table_at(file, sheet, 0)
    return min(table.header_rows, default="") if table else ""


def _pattern(review: Review, name: str, sheet: str) -> str:
    """That of the layout that the file has; or else its own subfolder, or its name without its revision.

    With no headers to know a like table by, it is this file alone.
    """
    workspace, table = review.workspace, table_at(review.result(name), sheet, 0)
    path, own = workspace.path_of(name), PurePosixPath(escaped(name.partition("/")[2]))
    fitting = [each.files for each in review.settings().layout if each.files != "*" and path_fits(path, each.files)]
    if not (table and any(column.header for column in table.columns)):
        return workspace.pattern_of(name)
    if fitting:
        return fitting[-1]
    return f"{own.parent}/*" if own.parent.name else f"{_REVISION.sub('', own.stem) or own.stem}*"


def _first_table(file: FileResult, sheet: str) -> int:
    tables = (own for own in file.tables if own.sheet == sheet and own.kind == "bars")
    return min((row for own in tables for row in own.header_rows), default=0)


def show(review: Review, form: Form) -> dict[str, Any]:
    file, sheet = review.result(form["file"]), sheet_named(review, form)
    bar_rows = {
        own.name: sum(each.rows_read for each in file.tables if each.sheet == own.name and each.kind == "bars")
        for own in review.sheets(form["file"])
        if own.cells.size
    }
    doubts = file.checks[(file.checks["rule"] == "input") & (file.checks["status"] == "not_checked")]
    return {
        "sheet": sheet,
        "sheets": sorted(bar_rows.items(), key=lambda own: not own[1]),
        "skipped": file.summary.get("skipped_sheets", {}),
        "widths": _widths(sheet),
        "start": int(np.searchsorted(sheet.rows, number_in(form, "row") or _first_table(file, sheet.name))),
        "marked": number_in(form, "row"),
        "doubts": list(doubts.head(_MOST_DOUBTS).itertuples()),
        "more_doubts": max(len(doubts) - _MOST_DOUBTS, 0),
        "header_row": header_row(file, sheet.name),
        "pattern": _pattern(review, form["file"], sheet.name),
        "meanings": {title(name): in_words(title(name)) for name in columns("bars") | columns("members")},
        "types": columns("members")["type"].choices,
        "roles": columns("bars")["role"].choices,
    }
