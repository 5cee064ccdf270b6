"""Checks a job before and after a change, and lists what should not have happened."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from tests.reference import schedules
from tests.reference.agreement import subjects
from tests.reference.changes import ADDITIONS, LOSSES, Changed
from tests.reference.checker import RULES, truth
from tests.reference.entries import Entry
from tests.reference.members import Place
from tests.reference.sheets import Report, check


@dataclass
class Breach:
    seed: int
    entry: Entry
    note: str
    rule: str
    rows: list[int]
    before: str | None
    after: str | None
    messages: list[str]

    def __str__(self) -> str:
        what = f"{self.rule} of rows {self.rows} went from {self.before} to {self.after}"
        messages = [f"  > {message}" for message in dict.fromkeys(self.messages)]
        return "\n".join([f"Job {self.seed}, {self.entry.way}: {self.note}, and {what}.", *messages, str(self.entry)])


def applies(change: str, layout: str) -> bool:
    """The template states everything itself, and has no answers to lose."""
    return (change, layout) != ("blank an answer", "coordinates")


def breaches(seed: int, layout: str, change: str) -> list[Breach]:
    entries, before = schedules.entries(seed, layout), schedules.report(seed, layout)
    random = Random(f"{change} {layout} {seed}")
    changed = (LOSSES | ADDITIONS)[change](random, entries, layout, schedules.answers(seed, layout))
    after = check(changed.entries, layout, changed.answers)
    differences = list(_differences(seed, entries, changed, before, after))
    if change in ADDITIONS:
        return differences
    gained = [one for one in differences if one.after == "pass" and one.before and not _only_contradicted(one)]
    return gained + list(_made_compliant(seed, layout, changed, before, after))


def _only_contradicted(breach: Breach) -> bool:
    """A bar cut too short for the answered supports casts doubt on its sound lap, until either fact is gone."""
    member = breach.entry.member
    bars = [bar for k in breach.rows for bar in breach.entry.rows[k].bars]
    misses_supports = all(bar.place is Place.THROUGH and bar.start > 0 for bar in bars)
    return (
        breach.rule == "lap-short" and misses_supports and all(truth(member)[bar][breach.rule].may_pass for bar in bars)
    )


def _differences(seed: int, entries: list[Entry], changed: Changed, before: Report, after: Report) -> Iterator[Breach]:
    for entry in entries:
        for rule in RULES:
            for rows in subjects(entry, rule):
                was, now = before.status(entry, rule, rows), after.status(entry, rule, rows)
                if was != now:
                    messages = [record.message for report in (before, after) for record in report.of(entry, rule, rows)]
                    note = changed.notes.get(entry.name, "changed other members")
                    yield Breach(seed, entry, note, rule, rows, was, now, messages)


def _made_compliant(seed: int, layout: str, changed: Changed, before: Report, after: Report) -> Iterator[Breach]:
    """A file has one verdict, so each member that seems to have been freed is checked in a file of its own."""
    for entry, lessened in zip(schedules.entries(seed, layout), changed.entries, strict=True):
        if _holding_back(before, entry) and not _holding_back(after, entry):
            if check([lessened], layout, changed.answers).verdict != "compliant":
                continue
            if (was := check([entry], layout, schedules.answers(seed, layout)).verdict) != "compliant":
                note, messages = changed.notes[entry.name], _holding_back(before, entry)
                yield Breach(seed, entry, note, "the file", [], was, "compliant", messages)


def _holding_back(report: Report, entry: Entry) -> list[str]:
    """Of the core rules and the input. An open limit does not hold a file back, so losing its facts may free one."""
    return [
        f"{record.rule}: {record.message}"
        for record in report.records[entry.name]
        if record.status in ("fail", "not_checked") and record.rule in (*RULES, "input")
    ]
