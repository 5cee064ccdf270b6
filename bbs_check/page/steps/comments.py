"""Step 4: the comments and their waivers."""

import math
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.errors import UserError
from bbs_check.checking.comments import Comment
from bbs_check.checking.result import Evidence
from bbs_check.checking.waivers.approval import why_not_granted
from bbs_check.disk.folders import real
from bbs_check.page.forms import STALE, Form, number_in, text_in
from bbs_check.page.review import Review
from bbs_check.page.saving.waivers import Entry, save_waivers
from bbs_check.page.steps.files import schedules
from bbs_check.page.steps.sheet import column_heads, shown_cell
from bbs_check.reports.findings_book import changes_in
from bbs_check.reports.sketches.figures import figures_of
from bbs_check.rules import TITLES
from bbs_check.schedule.given.names import plain, plain_mark

_MOST_COMMENTS, _FINDINGS_AT_ONCE, _MOST_CHANGES, _MOST_CELLS = 500, 50, 200, 24


def _comment(evidence: Evidence, form: Form) -> Comment | None:
    return next((own for own in evidence.comments if own.number == number_in(form, "comment")), None)


def _cells(review: Review, name: str, check: Any) -> list[dict[str, Any]]:
    """The filled cells of a finding's row."""
    sheet = next((own for own in review.sheets(name) if own.name == check.sheet), None)
    if sheet is None or check.row not in sheet.rows:
        return []
    found = [
        head | {"text": text, "formula": _formula(sheet, check.row, column), "named": column == check.column}
        for head, column in zip(
            column_heads(review.result(name), sheet, check.row), sheet.columns.tolist(), strict=False
        )
        if (text := shown_cell(sheet.value(check.row, column))).strip("-") or column == check.column
    ]
    return ([own for own in found if own["meaning"] or own["named"]] or found)[:_MOST_CELLS]


def _formula(sheet: Any, row: int, column: int) -> str:
    """One that is shared down a column is written for another row, and is left out."""
    own = sheet.formulas.get((row, column))
    return f"={own.text.removeprefix('=')}"[:200] if own and (own.row, own.column) == (row, column) else ""


def _of_this_mark(records: pd.DataFrame, check: Any) -> int:
    """A waiver names a rule, a member and a mark, which several findings may share."""
    same = (
        (records["rule"] == check.rule)
        & (records["member_key"] == check.member_key)
        & (records["label"] == check.label)
    )
    return int((same & records["status"].isin(("fail", "warning"))).sum())


def _detail(review: Review, form: Form, evidence: Evidence, comment: Comment) -> dict[str, Any]:
    k = min(number_in(form, "finding"), len(comment.places) - 1)
    first = k - k % _FINDINGS_AT_ONCE
    findings = list(evidence.records.iloc[comment.places[first : first + _FINDINGS_AT_ONCE]].itertuples())
    own = evidence.records.iloc[comment.places[k : k + 1]]
    return {
        "comment": comment,
        "findings": list(enumerate(findings, first)),
        "at": k,
        "check": findings[k - first],
        "of_this_mark": _of_this_mark(evidence.records, findings[k - first]),
        "on_several_sheets": len({each.sheet for each in findings}) > 1,
        "cells": _cells(review, form["file"], findings[k - first]),
        "figures": figures_of(evidence._replace(records=own), 1)[0],
    }


def show(review: Review, form: Form) -> dict[str, Any]:
    file, evidence, previous = (
        review.result(form["file"]),
        review.evidence(form["file"]),
        review.settings(form["file"]).previous,
    )
    comment = None if form.get("comment") == "0" else _comment(evidence, form) or next(iter(evidence.comments), None)
    others = [name for name in schedules(review) if name != form["file"]][:_MOST_COMMENTS]
    return {
        "comments": [
            (own, evidence.records["change"].iloc[own.places[0]]) for own in evidence.comments[:_MOST_COMMENTS]
        ],
        "more_comments": max(len(evidence.comments) - _MOST_COMMENTS, 0),
        "detail": comment and _detail(review, form, evidence, comment),
        "others": [(name, previous and real(review.workspace.path_of(name)) == real(previous)) for name in others],
        "previous": previous,
        "revision": file.summary["revision"],
        "limits": {"lists": _MOST_CHANGES},
        "changes_in": changes_in,
        "titles": TITLES,
    }


def _chosen(review: Review, form: Form) -> pd.DataFrame:
    """A comment's findings, or one of them. Its number may have moved since the page was drawn, but not its id."""
    evidence = review.evidence(form["file"])
    comment = _comment(evidence, form)
    findings = evidence.records.iloc[comment.places if comment else []]
    one = findings["id"] == form.get("id")
    if not one.any():
        raise UserError(STALE)
    return findings if form.get("scope") == "all" else findings[one]


def _label(review: Review, form: Form) -> str:
    return review.workspace.label_of(review.workspace.path_of(form["file"]))


def waive(review: Review, form: Form) -> str:
    reason, approver, findings = text_in(form, "reason"), text_in(form, "approver"), _chosen(review, form)
    if not (reason and approver):
        raise UserError("A waiver needs a reason and an approver.")
    if faults := why_not_granted("", approver):
        raise UserError(f"It is not waived: {faults[0]}.")
    try:
        expiry = date.fromisoformat(form["expiry"]) if form.get("expiry") else None
    except ValueError:
        raise UserError("Write the last day like 2027-03-31.") from None
    if expiry and expiry < date.today():
        raise UserError(f"The last day, {expiry}, has passed.")
    added: list[Entry] = [
        {
            "rule": own.rule,
            "member": own.member_key,
            "mark": own.label,
            "reason": reason,
            "approver": approver,
            "expiry": expiry,
        }
        | {name: None if math.isnan(value := getattr(own, name)) else float(value) for name in ("provided", "required")}
        | {"status": own.status, "file": _label(review, form)}
        for own in findings.itertuples()
        if own.member_key and own.label and own.status != "waived"
    ]
    if not added:
        raise UserError("This comment is on no member or cell, so it cannot be waived.")
    before = review.result(form["file"]).summary["counts"]["waived"]
    save_waivers(review, added)
    return f"{review.result(form['file']).summary['counts']['waived'] - before:,} waived."


def withdraw(review: Review, form: Form) -> str:
    findings = _chosen(review, form)
    keys = {(own.rule, plain(own.member_key), plain_mark(own.label or "")) for own in findings.itertuples()}

    def is_withdrawn(own: Any) -> bool:
        key = (own.get("rule"), plain(str(own.get("member", ""))), plain_mark(str(own.get("mark", ""))))
        return key in keys and own.get("file", "") in ("", _label(review, form))

    save_waivers(review, is_withdrawn=is_withdrawn)
    records = review.evidence(form["file"]).records
    if np.any(records["id"].isin(findings["id"]) & (records["status"] == "waived")):
        return f"A wider waiver in {review.settings().waivers} still covers it. Change it there."
    return "The waiver is withdrawn."
