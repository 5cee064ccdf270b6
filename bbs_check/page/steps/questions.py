"""Step 3: the job-wide questions, the measured spans, and what is then left to ask."""

from collections.abc import Iterator
from typing import Any

from bbs_check.basics.columns import columns, title
from bbs_check.basics.errors import UserError
from bbs_check.checking.result import Evidence
from bbs_check.codes import grade_fault
from bbs_check.page.forms import STALE, Form, as_cell, number_in, text_in, with_prefix
from bbs_check.page.review import Review
from bbs_check.page.saving.register import PICKS, Change, save_in_register, saved_facts
from bbs_check.page.saving.toml_files import edited_settings, put, section
from bbs_check.reading.tables.answers import answer_to
from bbs_check.remedies.job_questions import job_questions, worded
from bbs_check.remedies.queries import Entry, open_checks, query_rows
from bbs_check.reports.plan_picture import plan_png
from bbs_check.schedule.drawn.proposals import Proposal
from bbs_check.schedule.given.ranking import shown
from bbs_check.settings import Settings
from bbs_check.trade.grades import PARSERS

_KEYS = ("concrete", "steel", "support_mm", "ends", "cover_mm", "link_hook_deg", "adopt_lap_plan")
_OF_THE_JOB, _TYPES = ("concrete", "steel", "adopt_lap_plan"), (None, "beam", "slab", "column", "wall", "footing")
_MOST_DETAILS = 40
# The query sheet's answers give way to the schedule, and these do not.
_NOTES = {
    "concrete": "Such as M25.",
    "steel": "Such as Fe500D.",
    "cover_mm": "Nominal cover to the outermost bar, in mm.",
}


def _answers(settings: Settings) -> Iterator[tuple[str, str | None, Any]]:
    yield from ((key, None, getattr(settings, key)) for key in _OF_THE_JOB)
    for facts in (own for own in settings.member if not own.name and own.type in _TYPES):
        yield from ((key, facts.type, getattr(facts, key)) for key in _KEYS if key not in _OF_THE_JOB)


def _as_typed(key: str, value: Any) -> str:
    if key == "support_mm":
        return " to ".join(map(shown, dict.fromkeys(value)))
    return ("yes" if value else "no") if isinstance(value, bool) else shown(value)


def _questions(evidence: Evidence, settings: Settings) -> list[dict[str, Any]]:
    """In a fixed order, so that a question stays in its place once it is answered."""
    code = evidence.schedule.code
    waiting = {
        (own.key, own.type): own.checks for own in job_questions(evidence.structure, open_checks(evidence.records))[0]
    }
    answers = {(key, kind): _as_typed(key, value) for key, kind, value in _answers(settings) if value is not None}
    choices = {"concrete": code.concretes, "steel": code.steels, "ends": ("fixed", "simple")}
    choices |= {"link_hook_deg": ("90", "135", "180"), "adopt_lap_plan": ("yes", "no")}
    return [
        {
            "key": key,
            "type": kind or "",
            "words": worded(key, kind or "member"),
            "note": _NOTES.get(key) or worded(key, kind)[1],
            "checks": waiting.get((key, kind), 0),
            "answer": answers.get((key, kind), ""),
            "choices": choices.get(key, ()),
        }
        for kind in _TYPES
        for key in _KEYS
        if (key, kind) in waiting or (key, kind) in answers
    ]


def _plans(evidence: Evidence) -> list[list[Proposal]]:
    by_plan: dict[int, list[Proposal]] = {}
    for own in evidence.schedule.drawn.proposals if evidence.schedule.drawn else ():
        by_plan.setdefault(id(own.plan), []).append(own)
    return list(by_plan.values())


def _details(evidence: Evidence) -> list[dict[str, Any]]:
    """The query sheet's yellow cells."""
    found: list[dict[str, Any]] = []
    for sheet, entries in query_rows(evidence.structure, evidence.records).items():
        for k, entry in enumerate(entries if sheet != "forces" else ()):
            if entry.asked and entry.same_as is None:
                fields = {name: own for name, own in columns(sheet).items() if name in entry.asked}
                alike = sum(own.same_as == k for own in entries) if len(found) < _MOST_DETAILS else 0
                found.append({"sheet": sheet, "number": k, "named": entry.values, "fields": fields, "alike": alike})
    return found


def show(review: Review, form: Form) -> dict[str, Any]:
    evidence = review.evidence(form["file"])
    details = _details(evidence)
    return {
        "questions": _questions(evidence, review.settings()),
        "plans": _plans(evidence),
        "members": evidence.schedule.members,
        "shown": shown,
        "saved": saved_facts(review, form["file"]),
        "title": title,
        "details": details[:_MOST_DETAILS],
        "more_details": max(len(details) - _MOST_DETAILS, 0),
    }


def plan(review: Review, form: Form) -> bytes:
    plans = _plans(review.evidence(form["file"]))
    own = plans[number_in(form, "number", len(plans))]
    return plan_png(own[0].plan, [each.span for each in own])


def answer(review: Review, form: Form) -> str:
    """An empty answer takes it back."""
    key, kind, text = form.get("key", ""), form.get("type") or None, text_in(form, "answer")
    try:
        value = answer_to(key, kind, text) if text else None
    except ValueError as error:
        raise UserError(f"The answer '{text}' cannot be used: {error}.") from None
    if (
        value
        and key in PARSERS
        and (fault := grade_fault(review.evidence(form["file"]).schedule.code, key, PARSERS[key](value)))
    ):
        raise UserError(fault)
    if key == "support_mm" and value:
        value = [_as_whole(mm) for mm in value] if value[0] != value[1] else value[0]
    with edited_settings(review.workspace.config) as document:
        of_a_type = [
            own for own in document.get("member", ()) if own.get("type") == kind and "name" not in own and key in own
        ]
        homes = (
            [document]
            if key in _OF_THE_JOB
            else of_a_type or [section(document, "member", {"type": kind, "name": None})]
        )
        for home in homes:
            put(home, {key: _as_whole(value)})
    return ""


def _as_whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def confirm_spans(review: Review, form: Form) -> str:
    members, changes = review.evidence(form["file"]).schedule.members, []
    for k in with_prefix(form, "confirmed "):
        key = text_in(form, f"member {k}")
        if key not in members.key:
            raise UserError(STALE)
        values = {name: as_cell(text_in(form, f"{name} {k}")) for name in ("spans_mm", "supports_mm")}
        changes.append(Change("members", {"member": key, "direction": ""}, values))
    if not changes:
        raise UserError("Tick the spans that you have checked.")
    save_in_register(review, form["file"], changes)
    return f"{len(changes)} confirmed."


def _picks(sheet: str, entry: Entry) -> dict[str, Any]:
    return {name: entry.values.get(name) for name in PICKS[sheet]}


def answer_detail(review: Review, form: Form) -> str:
    """For one member or bar, and for those with the same detail."""
    evidence, sheet = review.evidence(form["file"]), "members" if form.get("sheet") == "members" else "bars"
    entries = query_rows(evidence.structure, evidence.records)[sheet]
    k = number_in(form, "number", len(entries))
    if any(entries[k].values.get(name, "").split() != form.get(name, "").split() for name in ("member", "mark")):
        raise UserError(STALE)
    if values := {
        name: as_cell(own) for name, own in with_prefix(form, "fact ").items() if own and name in entries[k].asked
    }:
        alike = [own for number, own in enumerate(entries) if k in (number, own.same_as)]
        save_in_register(review, form["file"], [Change(sheet, _picks(sheet, own), values) for own in alike])
    return "Saved." * bool(values)


def forget(review: Review, form: Form) -> str:
    """Takes back what was saved for one member or bar, so that it is asked again."""
    saved = saved_facts(review, form["file"])
    own = saved[number_in(form, "number", len(saved))]
    if own.picks["member"].split() != form.get("member", "").split():
        raise UserError(STALE)
    save_in_register(review, form["file"], [own._replace(values=dict.fromkeys(own.values))])
    return "Taken back."
