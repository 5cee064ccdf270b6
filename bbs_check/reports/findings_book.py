"""<name>.findings.xlsx: the comment sheet, and a marked copy of the schedule's values."""

import re
from pathlib import PurePath
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.comments import Comment

from bbs_check.checking.result import FINDINGS, Evidence, FileResult
from bbs_check.checking.verdicts import WORDS
from bbs_check.reading.files.sheet import Broken, Sheet
from bbs_check.reports.workbooks import add_sheet, add_table, book_bytes, cell, new_book, xml_text

_RANK = {status: k for k, status in enumerate((*FINDINGS, "not_checked"))}
_MOST_NOTES = 20_000  # Excel crawls beyond this; further cells are still coloured
_STRAY_GAP = 20_000  # empty rows; what lies beyond so many, with no finding, is not copied
_PLACE = {"Rule": 16, "Member": 20, "Mark": 18, "Sheet": 18, "Cell": 8}


def _place(check: Any) -> list[Any]:
    return [check.rule, check.member_key, check.label, check.sheet, check.cell]


def _copy(book: Workbook, source: Sheet, checks: pd.DataFrame) -> None:
    name = re.sub(r"[\\/*?:\[\]\x00-\x1f\U00010000-\U0010ffff]", "_", xml_text(source.name))[:31].strip("'") or "Sheet"
    taken = {"history", *(own.lower() for own in book.sheetnames)}  # Excel keeps the first for itself
    while name.lower() in taken:
        name = f"{name[:22]} (copy {len(book.sheetnames)})"
    notes: dict[int, dict[int, list[Any]]] = {}
    for check in sorted(checks.itertuples(), key=lambda check: _RANK[check.status]):
        notes.setdefault(check.row, {}).setdefault(check.column or 1, []).append(check)
    longest = {
        int(column): max(
            len(str(value)) if isinstance(value, str) else 8 for value in source.cells[4:60, j].tolist() or [""]
        )
        for j, column in enumerate(source.columns[:200])
    }
    sheet = add_sheet(
        book, name, [min(max(longest.get(k, 0), 7), 30) + 2 for k in range(1, min(max(longest, default=0), 200) + 1)]
    )
    columns, written, noted = source.columns.tolist(), 0, 0
    for number, values in zip(source.rows.tolist(), source.cells, strict=True):
        if number - written > _STRAY_GAP and number > max(notes, default=0):
            break
        for _ in range(number - written - 1):
            sheet.append([])
        filled = {
            column: str(value) if isinstance(value, Broken) else value
            for column, value in zip(columns, values, strict=True)
            if value != ""
        }
        own = notes.get(number, {})
        row = [
            cell(sheet, filled.get(column), own[column][0].status if column in own else None)
            for column in range(1, max([*filled, *own], default=0) + 1)
        ]
        for column, found in own.items() if noted < _MOST_NOTES else ():
            lines = [
                f"{f'Comment {check.comment}, ' if check.comment else ''}{check.rule} ({check.status}): "
                f"{check.message} {check.remedy}"
                for check in found
            ]
            row[column - 1].comment, noted = (
                Comment(xml_text("\n".join(lines)), "bbs-check", 60 + 50 * len(lines), 380),
                noted + 1,
            )
        sheet.append(row)
        written = number


def findings_bytes(file: FileResult, evidence: Evidence) -> bytes:
    book, name, checks = new_book("bbs-check findings 1"), PurePath(file.path).name, evidence.records
    found = list(checks[checks["status"].isin(FINDINGS)].sort_values("comment", kind="stable").itertuples())
    titles = {
        "Comment": 10,
        "Status": 10,
        **_PLACE,
        "Finding": 60,
        "Provided": 10,
        "Required": 10,
        "Unit": 6,
        "Clause": 26,
        "Working": 60,
        "Remedy": 40,
        "Since last revision": 11,
        "Waiver": 36,
        "Contractor's response": 45,
    }
    rows = [
        [
            check.comment,
            check.status,
            *_place(check),
            check.message,
            check.provided,
            check.required,
            check.unit,
            check.clause,
            check.working,
            check.remedy,
            check.change,
            check.waiver and f"{check.waiver['reason']} ({check.waiver['approver']})",
        ]
        for check in found
    ]
    add_table(
        book,
        "Comments",
        titles,
        rows,
        f"bbs-check comments on {name}: {WORDS[file.verdict]}, {file.summary['standard']}",
    )
    waiting = checks[checks["status"] == "not_checked"]
    add_table(
        book,
        "Not checked",
        {"Status": 13, **_PLACE, "Why": 90},
        [[check.status, *_place(check), check.message] for check in waiting.itertuples()],
    )
    add_table(
        book,
        "Counts",
        {"Rule": 18, "Passed": 10, "Failed": 10, "Warnings": 10, "Waived": 10, "Not checked": 12},
        [[rule, *own.values()] for rule, own in (file.summary["rules"] | {"All": file.summary["counts"]}).items()],
    )
    titles = {
        "Rule": 16,
        "Member": 20,
        "Mark": 18,
        "Reason": 50,
        "Approver": 22,
        "Expiry": 12,
        "Provided": 10,
        "Required": 10,
        "Status": 10,
        "File": 24,
    }
    rows = [
        [
            check.rule,
            check.member_key,
            check.label,
            *((check.waiver or {}).get(key) for key in ("reason", "approver", "expiry")),
            check.provided,
            check.required,
            check.waiver["was"] if check.waiver else check.status,
        ]
        for check in found
        if check.row
    ]
    add_table(
        book,
        "Waivers",
        titles,
        rows,
        "To waive a finding, give a reason and an approver, and pass this file as --waivers.",
    )
    if plans := file.summary["lap_plans"]:
        rows = [
            [
                plan["member"],
                " ".join(filter(None, (plan["role"], plan["direction"]))),
                " + ".join(own["replaces"]),
                own["dia_mm"],
                own["bars"],
                own["lap_length_mm"],
                *("; ".join(f"{mm:.0f}" for mm in own[key]) for key in ("lap_at_mm", "pieces_mm")),
            ]
            for plan in plans
            for own in plan["sets"]
        ] + [[plan["member"], plan["role"], *[None] * 6, plan["conflict"]] for plan in plans if plan["conflict"]]
        add_table(
            book,
            "Lap plan",
            {
                "Member": 20,
                "Face": 10,
                "Mark": 18,
                "Dia": 7,
                "Bars": 7,
                "Lap (mm)": 10,
                "Lap at (mm)": 24,
                "Pieces (mm)": 28,
                "No plan": 70,
            },
            rows,
        )
    if revision := file.summary["revision"]:
        rows = [
            [each["how"], each["member"], each["mark"], f"Comment {each['comment']}, {each['rule']}: {each['message']}"]
            for each in revision["closed"]
        ]
        for kind in ("added", "removed", "changed"):
            rows += [[f"bar {kind}", bar["member"], bar["mark"], changes_in(bar)] for bar in revision[f"bars_{kind}"]]
        add_table(book, "Revision", {"Change": 18, "Member": 20, "Mark": 18, "What": 90}, rows)
    unused = [list(each.values()) for each in file.summary["unused_waivers"]]
    if unused := unused + [[*[None] * 4, line] for line in file.summary["waiver_notes"]]:
        add_table(
            book,
            "Unused waivers",
            {"Where": 28, "Rule": 16, "Member": 20, "Mark": 18, "Why": 60},
            unused,
        )
    marked = checks[checks["status"].isin(FINDINGS) | (checks["rule"] == "input")]
    for sheet in evidence.sheets:
        if sheet.name not in file.summary["skipped_sheets"] and sheet.cells.size:
            _copy(book, sheet, marked[marked["sheet"] == sheet.name])
    return book_bytes(book)


def changes_in(bar: dict[str, Any]) -> str:
    def shown(value: Any) -> str:
        return "none" if value is None else f"{value:g}" if isinstance(value, float) else str(value)

    return "; ".join(f"{each['field']} {shown(each['from'])} → {shown(each['to'])}" for each in bar.get("changes", ()))
