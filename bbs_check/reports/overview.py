"""One summary of several files: for a call with many, and for a nightly run."""

from collections import Counter
from datetime import date
from typing import Any
from urllib.parse import quote

from bbs_check.checking.verdicts import WORDS
from bbs_check.reports.rendering import render

_COUNTED = ("fail", "warning", "not_checked", "pass")


def overview_html(files: list[dict[str, Any]], page: bool = True, run: dict[str, Any] | None = None) -> str:
    """Each file has `path`, `verdict`, `error`, `counts` and `reports`; `run` is a nightly summary."""
    ordered = sorted(files, key=lambda file: list(WORDS).index(file["verdict"]))
    tally = Counter(file["verdict"] for file in files)
    return render(
        "overview.html",
        files=ordered,
        tally=tally,
        page=page,
        run=run,
        today=date.today().isoformat(),
        link=lambda path: "./" + quote(path, errors="replace"),
    )


def overview_book(files: list[dict[str, Any]], run: dict[str, Any] | None = None) -> bytes:
    from bbs_check.reports.workbooks import add_table, book_bytes, new_book  # openpyxl is slow to import

    book, changes = new_book("bbs-check summary 1"), ("new", "fixed", "open") if run else ()
    titles = {"File": 44, "Verdict": 16, "Failed": 9, "Warnings": 10, "Not checked": 10, "Passed": 9} | dict.fromkeys(
        map(str.capitalize, changes), 9
    )
    rows = [
        [
            file["path"],
            WORDS[file["verdict"]],
            *(file["counts"].get(status) for status in _COUNTED),
            *(file[name] for name in changes),
            next(iter(file["reports"].values()), None),
            file["error"],
        ]
        for file in files
    ]
    add_table(
        book,
        "Files",
        titles | {"Report": 44, "Cause": 70},
        rows,
        "bbs-check summary" + (f": {run['error']}" if run and run["error"] else ""),
    )
    if run:
        add_table(
            book,
            "Gone",
            {"File": 60, "Last verdict": 16},
            [[each["path"], WORDS[each["verdict"]]] for each in run["gone"]],
        )
        trend = [
            [
                each["finished"],
                *(each["verdicts"].get(verdict, 0) for verdict in WORDS),
                each["failures"],
                each["error"],
            ]
            for each in run["history"]
        ]
        add_table(
            book, "Trend", {"Run": 26, **dict.fromkeys(WORDS.values(), 15), "Failed checks": 14, "Error": 60}, trend
        )
    return book_bytes(book)
