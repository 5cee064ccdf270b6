"""<name>.findings.xlsx: the comment sheet, and a marked copy of the schedule's values."""

from pathlib import PurePath
from typing import Any

from bbs_check.checking.comments import FINDINGS
from bbs_check.checking.result import Evidence, FileResult
from bbs_check.checking.verdicts import WORDS
from bbs_check.reports.sheet_copy import add_copy
from bbs_check.reports.workbooks import add_table, book_bytes, new_book
from bbs_check.rules import TITLES

_PLACE = {"Rule": 16, "Member": 20, "Mark": 18, "Sheet": 18, "Cell": 8}


def _place(check: Any) -> list[Any]:
    return [check.rule, check.member_key, check.label, check.sheet, check.cell]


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
        "Subject": 34,
    }
    subjects = {comment.number: comment.title for comment in evidence.comments}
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
            None,
            subjects[check.comment],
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
    if conditions := file.summary["conditions"]:
        rows = [[each["number"], each["text"], each["rows"], "; ".join(each["members"])] for each in conditions]
        add_table(book, "Conditions", {"Condition": 11, "What must be done": 90, "Rows": 8, "Members": 60}, rows)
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
        {"Rule": 18, "Passed": 10, "Failed": 10, "Warnings": 10, "Waived": 10, "Not checked": 12, "Title": 26},
        [
            [rule, *own.values(), TITLES.get(rule)]
            for rule, own in (file.summary["rules"] | {"All": file.summary["counts"]}).items()
        ],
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
            add_copy(book, sheet, marked[marked["sheet"] == sheet.name])
    return book_bytes(book)


def changes_in(bar: dict[str, Any]) -> str:
    def shown(value: Any) -> str:
        return "none" if value is None else f"{value:g}" if isinstance(value, float) else str(value)

    return "; ".join(f"{each['field']} {shown(each['from'])} → {shown(each['to'])}" for each in bar.get("changes", ()))
