"""Holds each pass and fail of the package against the truth."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from tests.reference import schedules
from tests.reference.anchorage import stated_anchorage
from tests.reference.checker import FACE_RULES, RULES, truth, truth_as_stated
from tests.reference.entries import Entry, Row
from tests.reference.laps import laps_in_tension
from tests.reference.members import Bar, Member, Strip
from tests.reference.verdicts import Verdict, any_reading, worst


@dataclass
class Comparison:
    seed: int
    entry: Entry
    rows: list[int]
    rule: str
    status: str
    verdict: Verdict
    messages: list[str]

    @property
    def is_wrong(self) -> bool:
        return not self.verdict.allows(self.status)

    def __str__(self) -> str:
        member = self.entry.member
        lines = [
            f"Job {self.seed}, {self.entry.way}: {self.rule} of rows {self.rows}: {self.status}, but {self.verdict}.",
            *(f"  > {message}" for message in dict.fromkeys(self.messages)),
            str(self.entry),
            f"  M{member.fck}, Fe {member.fy}, answers {schedules.invent_job(self.seed).supports[member.kind]}",
        ]
        for strip in member.strips:
            lines.append(f"  spans {strip.clear_spans}, supports {strip.supports}, ends {strip.ends}")
        for k in self.rows:
            lines += [
                f"  row {k} lies from {bar.start} to {bar.end}, legs {bar.legs}, laps at {bar.lap_centres}"
                for bar in self.entry.rows[k].bars
            ]
        return "\n".join(lines)


def comparisons(seeds: Iterable[int], layout: str) -> Iterator[Comparison]:
    for seed in seeds:
        report = schedules.report(seed, layout)
        for entry in schedules.entries(seed, layout):
            for rule in RULES:
                for rows in subjects(entry, rule):
                    if status := report.status(entry, rule, rows):
                        verdict = worst(_truth(entry, entry.rows[k], rule) for k in rows)
                        messages = [record.message for record in report.of(entry, rule, rows)]
                        yield Comparison(seed, entry, rows, rule, status, verdict, messages)


def subjects(entry: Entry, rule: str) -> list[list[int]]:
    """The rows that share a verdict: those of one face, or the pieces of one bar."""
    groups = defaultdict(list)
    for k, row in enumerate(entry.rows):
        if row.bars:
            bar = row.bars[0]
            groups[(_strip(entry.member, bar), bar.face) if rule in FACE_RULES else bar].append(k)
    return list(groups.values())


def tally(compared: Iterable[Comparison]) -> dict[str, Counter[str]]:
    """For each way of writing, how many checks have each status."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for comparison in compared:
        counts[comparison.entry.way][comparison.status] += 1
    return counts


def share_decided(counts: Counter[str]) -> float:
    return (counts["pass"] + counts["fail"]) / counts.total()


def _strip(member: Member, bar: Bar) -> Strip:
    return next(strip for strip in member.strips if bar in strip.bars)


def _truth(entry: Entry, row: Row, rule: str) -> Verdict:
    member = entry.member
    verdict = worst(truth(member)[bar][rule] for bar in row.bars)
    if any(other.stated_anchorage for other in entry.rows if other.bars and other.bars[0].face == row.bars[0].face):
        verdict = any_reading([verdict, worst(truth_as_stated(member)[bar][rule] for bar in row.bars)])
    if rule == "lap-short" and not entry.member_rows and "spans" not in entry.heading:
        verdict = any_reading([verdict, worst(laps_in_tension(member, bar) for bar in row.bars)])
    if rule == "anchorage-short" and row.stated_anchorage:
        verdict = worst([verdict, stated_anchorage(member, row.bars[0], row.stated_anchorage)])
    return verdict
