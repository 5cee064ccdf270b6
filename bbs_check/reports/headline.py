"""What page one and the terminal say first: the reviewer's questions in words, the main causes, and what to do next."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bbs_check.checking.comments import Comment
from bbs_check.checking.result import Evidence, FileResult
from bbs_check.remedies.facts import FACTS
from bbs_check.remedies.job_questions import job_questions
from bbs_check.remedies.queries import asked_in_detail, holds_back, open_checks
from bbs_check.rules import CORE, FAMILIES

QUESTIONS = {
    "anchorage-short": "Are the bars anchored?",
    "lap-zone": "Are the laps clear of the highest stress?",
    "lap-stagger": "Are the laps staggered?",
    "lap-short": "Are the laps long enough?",
    "continuity": "Is the steel unbroken?",
    "drawing-bars": "Does it agree with the drawings?",
}
CORE_FIRST = [rule for rule in QUESTIONS if rule in CORE]
_MAIN_CAUSES = 5


class Answer(NamedTuple):
    question: str
    rule: str
    word: str
    status: str
    detail: str
    settled: str


def rows_in_words(number: int) -> str:
    return f"{number:,} row{'s' * (number != 1)}"


def _answer(rule: str, own: pd.DataFrame, rows: int, off: bool) -> Answer:
    """A row counts once, under the worst that was found in it. Only a pass or a failure settles it."""
    if not rows:
        return Answer(QUESTIONS[rule], rule, "Not checked" if off else "No bar is concerned", "", "", "–")
    kind = np.where(own["condition"].notna(), "condition", own["status"])
    words = {
        "fail": "failed",
        "not_checked": "open",
        "warning": "warned",
        "condition": "by condition",
        "waived": "waived",
    }
    seen, counts = set[int](), {}
    for name in words:
        counts[name] = len(found := set(own["bar"][kind == name]) - seen)
        seen |= found
    counts["pass"] = rows - len(seen)
    status = next(name for name, count in counts.items() if count)
    word = {
        "fail": "No",
        "not_checked": "Not yet known",
        "warning": "To be judged",
        "condition": "On conditions",
        "waived": "Waived",
    }
    detail = ", ".join(f"{count:,} {words.get(name, 'passed')}" for name, count in counts.items() if count)
    settled = counts["pass"] + counts["fail"] + counts["waived"]
    shown = f"{settled:,} of {rows:,} ({100 * settled // rows}%)"
    return Answer(QUESTIONS[rule], rule, word.get(status, "Yes"), status.replace("condition", "warning"), detail, shown)


def _of_the_drawings(file: FileResult, records: pd.DataFrame) -> Answer:
    """Each finding that is no bar's counts as a row."""
    own = records[records["rule"].isin(FAMILIES["Drawing"]) & (records["status"] != "pass")]
    own = own.assign(bar=np.where(own["bar"] < 0, -1 - np.arange(len(own)), own["bar"]))
    passed = sum(file.summary["rules"].get(name, {}).get("pass", 0) for name in FAMILIES["Drawing"])
    answer = _answer("drawing-bars", own, own["bar"].nunique() + passed, True)
    return (
        answer if "drawing-bars" in file.summary["rules"] else answer._replace(question="Does it agree with the notes?")
    )


def answers(file: FileResult, evidence: Evidence, off: set[str]) -> list[Answer]:
    records, coverage = evidence.records, file.summary["coverage"]
    found = [
        _answer(rule, records[records["rule"] == rule], coverage[rule]["rows"], rule in off) for rule in CORE_FIRST
    ]
    return found + [_of_the_drawings(file, records)] * bool(evidence.schedule.drawn)


def main_causes(evidence: Evidence) -> list[dict[str, Any]]:
    """The failures with the most rows, and then such warnings. Each is given by its worst finding."""
    records = evidence.records

    def weight(comment: Comment) -> tuple[bool, int]:
        return comment.status != "fail", -len(comment.places)

    found = [own for own in evidence.comments if own.status != "waived" and not records["condition"][own.places[0]]]
    return [
        {"comment": own, "size": rows_in_words(len(own.places)), "worst": records["message"][own.places[0]]}
        for own in sorted(found, key=weight)[:_MAIN_CAUSES]
    ]


def next_step(file: FileResult, evidence: Evidence, written: Mapping[str, Path] | None = None) -> str:
    """`written` has the reports' paths by their endings. Without it, they are named by what they are."""
    paths, waiting = written or {}, open_checks(evidence.records)
    waiting = waiting[holds_back(waiting)]
    sheet = f'"{paths["queries.xlsx"]}"' if "queries.xlsx" in paths else "the query sheet"
    again = f"and check again with --members {sheet}" if "queries.xlsx" in paths else "and check again with it"
    name = paths["queries.xlsx"].name if "queries.xlsx" in paths else sheet
    if job_questions(evidence.structure, waiting)[0]:
        number = len(file.summary["job_questions"])
        return f"Answer the {number} job-wide question{'s' * (number != 1)} on the first sheet of {name}, {again}."
    asked = asked_in_detail(evidence.structure, evidence.records)
    answerable = any(FACTS[name].sheet for facts in set(asked["missing"][holds_back(asked)]) for name in facts)
    if file.verdict == "non_compliant":
        comments = paths["findings.xlsx"].name if "findings.xlsx" in paths else "the comment sheet"
        rest = f" The yellow cells of {name} would settle more." * answerable
        return f"Send {comments} to the contractor, and check the revision with --previous.{rest}"
    if answerable:
        return f"Fill in the yellow cells of {name}, {again}."
    if file.verdict == "incomplete":
        return (
            "Have the contractor mend what could not be checked."
            if len(waiting)
            else "Check again with every core rule on."
        )
    report = paths["pdf"].name if "pdf" in paths else "the report"
    return f"Judge the warnings, and sign {report}." if file.summary["counts"]["warning"] else f"Sign {report}."
