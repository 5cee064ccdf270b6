"""Runs each rule at the best and the worst values of the unknown facts, and keeps one record for each bar."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, Ints, fill, firsts, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.guesses import guesses_under
from bbs_check.engine.missing import FACTS
from bbs_check.engine.outcome import NAMES, ON_ITS_LENGTH, RULES, Outcome, Rule, rule_names
from bbs_check.engine.thresholds import grade_hints
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.given.store import is_blank
from bbs_check.settings import Settings
from bbs_check.trade.sentences import Either, Text, write

STATUSES = ("pass", "warning", "fail", "not_checked")
OPEN = 3
COLUMNS = (
    "rule",
    "status",
    "bar",
    "sheet",
    "row",
    "column",
    "provided",
    "required",
    "unit",
    "clause",
    "message",
    "working",
    "remedy",
    "missing",
    "stake_kg",
    "position_mm",
    "could_fail",
    "twin",
)
_BITS = {fact: 1 << k for k, fact in enumerate(FACTS)}
_GRADES = _BITS["concrete grade"] | _BITS["steel grade"]


@dataclass
class Judged:
    """One outcome, in both cases."""

    best: Outcome
    worst: Outcome
    rows: Ints
    found: Ints  # PASS, WARNING or FAIL: what holds whatever the unknown facts are
    open: Array
    could_fail: Array
    suspect: Array
    missing: Ints  # a bit for each fact
    hint: Any = ""


@dataclass
class Findings:
    records: pd.DataFrame
    passed: dict[str, Ints]  # by rule: the bars that passed, or -1 for each other cell
    worst: Case  # with all that the rules have worked out in it


def chosen_rules(settings: Settings) -> list[str]:
    names = (rule_names(settings.select) or set(NAMES)) - rule_names(settings.ignore)
    return [name for name in NAMES if name in names or name == "input"]


def _judge(best: Outcome, worst: Outcome, spoilt: Ints) -> Judged:
    """`spoilt` has, for each bar, the bits of the faults in its row that keep it from passing."""
    size = len(best.bar)
    rows = np.arange(size) if best.only is None else best.only
    low, high = (
        fill(np.broadcast_to(best.level, size), PASS)[rows],
        fill(np.broadcast_to(worst.level, size), FAIL)[rows],
    )
    low, high = np.minimum(low, high), np.maximum(low, high)
    # A guess may be wrong either way, so even a failure is only a question.
    guessed = spoilt[best.bar[rows]] & _BITS["a confirmed reading"] > 0
    low, unread = np.where(guessed, PASS, low), guessed | ((spoilt[best.bar[rows]] > 0) & (low < FAIL))
    is_open = (low != high) | unread
    missing = spoilt[best.bar[rows]] * unread
    if is_open.any():
        for fact, lacks in worst.missing.items():
            missing |= (np.broadcast_to(lacks, size)[rows] & (low != high) & ~guessed) * _BITS[fact]
    suspect = is_open & (low == PASS) & ~guessed & np.broadcast_to(best.suspect, size)[rows]
    # A likely warning leaves nothing open, unless the bar could still fail.
    return Judged(
        best,
        worst,
        rows,
        np.where(suspect, WARNING, low).astype(int),
        unread | (is_open & ~(suspect & (high < FAIL))),
        is_open & (unread | (high == FAIL)),
        suspect,
        missing,
    )


def _column(schedule: Schedule, outcome: Outcome, rows: Ints) -> Ints:
    given, bar, column = schedule.given_bars, outcome.bar[rows], np.zeros(len(rows), dtype=int)
    for field in (*outcome.cell, "dia_mm"):
        own = given.column_of(field)[bar] if isinstance(field, str) else field[rows]
        if (
            isinstance(field, str)
            and field in ("laps_with", "lap_at_mm", "anchorage_mm", "lap_length_mm", "shape")
            and field != outcome.cell[-1]
        ):
            values = given[field][bar]
            in_words = (schedule.bars.datum[bar] != "") & (field == "lap_at_mm")
            own = np.where(in_words | ~is_blank(values), own, 0)
        column = np.where(column > 0, column, own)
    return column


def _safe_remedy(judged: Judged, rows: Ints, bounded: Array) -> Text:
    """Where unknown facts bear on a fault, the remedy is the one that passes whatever they are."""
    worst, safe = judged.worst, np.zeros(len(bounded), dtype=bool)
    measured = np.isfinite(np.broadcast_to(np.asarray(worst.required - worst.provided, dtype=float), len(safe)))
    safe[rows] = (bounded & measured)[rows]
    return Either(safe, Text("{remedy} That allows for the unknown facts.", remedy=worst.remedy), judged.best.remedy)


def _records(schedule: Schedule, name: str, judged: Judged, picked: Ints, status: int, missing: Ints) -> dict[str, Any]:
    """Fails and warnings quote the best case, since they hold even there; passes and open checks quote the worst."""
    outcome, rows = judged.best if status in (WARNING, FAIL) else judged.worst, judged.rows[picked]
    units, size = schedule.code.units, len(outcome.bar)

    def values(column: Any) -> Array:
        return np.broadcast_to(column, size)[rows]

    def words(text: Any) -> Array:
        return write(text, rows, units)

    bar, suspect = outcome.bar[rows], judged.suspect[picked] & (status == WARNING)
    sheet, row, column = (
        (part[rows] for part in outcome.place)
        if outcome.place
        else (schedule.bill.sheet[bar], schedule.bill.row[bar], _column(schedule, outcome, rows))
    )
    record = {
        "rule": name,
        "status": STATUSES[status],
        "bar": bar,
        "sheet": sheet,
        "row": row,
        "column": column,
        "unit": values(outcome.unit),
        "clause": words(outcome.clause),
    }
    provided, required = values(outcome.provided).astype(float), values(outcome.required).astype(float)
    distinct, codes = np.unique(missing, return_inverse=True)
    facts = [tuple(fact for fact, bit in _BITS.items() if bits & bit) for bits in distinct.tolist()]
    if status == OPEN:
        facts = [own or ("other bars of the member",) for own in facts]
        provided = np.where(provided == values(judged.best.provided), provided, np.nan)
        lacks = np.array([f"Not checked. Missing: {', '.join(own)}." for own in facts], dtype=object)[codes]
        hints = words(Text(" {a} {b}", a=judged.hint, b=outcome.hint))
        texts: dict[str, Any] = {
            "message": [" ".join(f"{a}{b}".split()) for a, b in zip(lacks, hints, strict=True)],
            "working": "",
            "remedy": "Supply what is missing.",
        }
    else:
        provided, required = np.where(suspect, np.nan, provided), np.where(suspect, np.nan, required)
        guessed = np.zeros(size, dtype=bool)
        guessed[rows] = suspect
        bounded = np.zeros(size, dtype=bool)
        bounded[rows] = (status != PASS) & ~np.isclose(values(judged.worst.required), required, equal_nan=True)
        bounded[rows] |= (
            (status != PASS) & (values(judged.worst.provided) < provided - 1) & (values(outcome.unit) == "mm")
        )
        working = Text(
            "{a}{b}", a=outcome.working, b=Either(bounded, ". Unknown facts are taken at their most favourable")
        )
        remedy = _safe_remedy(judged, rows, bounded)
        texts = {
            "message": words(Either(guessed, outcome.suspicion, outcome.message)),
            "working": words(Either(guessed, "", working)),
            "remedy": words(Either(guessed, "Confirm it from the drawing, and give the positions.", remedy))
            if status != PASS
            else "",
        }
    stake_kg = fill(values(outcome.stake_kg), 0) * (status in (WARNING, FAIL))
    return (
        record
        | texts
        | {
            "provided": provided,
            "required": required,
            "stake_kg": stake_kg,
            "position_mm": values(outcome.at_mm),
            "twin": values(outcome.twin),
            "missing": np.fromiter(facts, object, len(facts))[codes],
        }
    )


def _run(rule: Rule, best: Case, worst: Case, spoilt: Ints, passed: dict[str, Ints]) -> Iterator[dict[str, Any]]:
    at_worst = list(rule.test(worst))
    at_best = list(rule.test(best)) if rule.bounded else at_worst
    parts = [_judge(one, other, spoilt) for one, other in zip(at_best, at_worst, strict=True)]
    if not sum(len(part.rows) for part in parts):
        return
    if rule.name in ("anchorage-short", "lap-short"):
        wanted = [
            part.rows[
                part.open
                & (part.missing & _GRADES > 0)
                & known(np.broadcast_to(part.worst.provided, len(part.worst.bar))[part.rows])
            ]
            for part in parts
        ]
        if any(map(len, wanted)):
            for part, hint in zip(parts, grade_hints(rule, worst, at_worst, wanted), strict=True):
                part.hint = hint

    def joined(column: Any) -> Array:
        return np.concatenate([column(part) for part in parts])

    def margin(part: Judged) -> Array:
        own = np.broadcast_to(np.asarray(part.best.provided - part.best.required, dtype=float), len(part.best.bar))[
            part.rows
        ]
        return np.where(
            np.broadcast_to(part.best.required, len(part.best.bar))[part.rows] == 0, np.inf, fill(own, np.inf)
        )

    bar, found, is_open = joined(lambda p: p.best.bar[p.rows]), joined(lambda p: p.found), joined(lambda p: p.open)
    source, index = (
        np.repeat(np.arange(len(parts)), [len(part.rows) for part in parts]),
        joined(lambda p: np.arange(len(p.rows))),
    )
    subject = np.where(bar >= 0, bar, len(best.bars) + np.arange(len(bar)))
    size = int(subject.max()) + 1
    lacks, unsettled, faulty, seen = (
        np.zeros(size, dtype=int),
        np.zeros(size, dtype=bool),
        np.zeros(size, dtype=bool),
        np.zeros(size, dtype=bool),
    )
    np.bitwise_or.at(lacks, subject[is_open], joined(lambda p: p.missing)[is_open])
    unsettled[subject[is_open]] = faulty[subject[found > PASS]] = seen[subject] = True
    at_risk = np.bincount(subject, joined(lambda p: p.could_fail), size) > 0
    clean = seen & ~unsettled & ~faulty
    passed[rule.name] = np.where(np.flatnonzero(clean) < len(best.bars), np.flatnonzero(clean), -1)
    shown = np.flatnonzero((found > PASS) | (clean[subject] & best.settings.passes))
    chosen = shown[firsts(subject[shown], -found[shown], joined(margin)[shown])] if len(shown) else shown
    opened = np.flatnonzero(is_open)
    groups = [(status, chosen[found[chosen] == status]) for status in (FAIL, WARNING, PASS)]
    for status, own in [*groups, (OPEN, opened[firsts(subject[opened])])]:
        for k, part in enumerate(parts):
            if len(mine := own[source[own] == k]):
                own_lacks = lacks[subject[mine]] * (status == OPEN)
                record = _records(best.schedule, rule.name, part, index[mine], status, own_lacks)
                yield record | {"could_fail": at_risk[subject[mine]] & (status == OPEN)}


def _spoilt(schedule: Schedule, rule: Rule) -> Ints:
    """For each bar, and last for any other cell: the faults of its row that keep it from passing this rule."""
    unreadable = schedule.bars.unreadable & rule.bounded
    uncut = (schedule.steel.runs.uncut_mm > 0) & (rule.name in ON_ITS_LENGTH)
    guessed = schedule.bill.guesses & guesses_under(rule).value > 0
    return np.append(
        guessed * _BITS["a confirmed reading"]
        | unreadable * _BITS["a readable cell"]
        | uncut * _BITS["a long enough cut length"],
        0,
    )


def run_rules(schedule: Schedule, settings: Settings) -> Findings:
    best, worst = Case(schedule, worst=False), Case(schedule, worst=True)
    passed: dict[str, Ints] = {}
    # Unknown lengths are NaN and unlimited ones infinite, by design.
    with np.errstate(invalid="ignore", divide="ignore"):
        parts = [
            record
            for name in chosen_rules(settings)
            for record in _run(RULES[name], best, worst, _spoilt(schedule, RULES[name]), passed)
        ]
    frames = [pd.DataFrame(part, dtype=object) for part in parts]
    records = pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=COLUMNS, dtype=object)
    return Findings(records, passed, worst)
