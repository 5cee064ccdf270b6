"""Results as lines of plain text."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from pathlib import Path

from bbs_check.checking.result import Evidence, FileResult
from bbs_check.checking.verdicts import WORDS
from bbs_check.reading.model import NO_ROWS, READ_AS_NOTES
from bbs_check.reports.headline import next_step
from bbs_check.schedule.build import Schedule

_SHOWN, _SHOWN_UNREAD = 5, 3


def _unread_sheets(file: FileResult) -> list[str]:
    expected = (NO_ROWS, READ_AS_NOTES)
    return [f"{name} ({why})" for name, why in file.summary["skipped_sheets"].items() if why not in expected]


def _finding_lines(evidence: Evidence) -> Iterator[str]:
    checks = evidence.records
    comments = [own for own in evidence.comments if not checks["condition"][own.places[0]]]
    unread = checks.index[(checks["rule"] == "input") & (checks["status"] == "not_checked")]
    lines = [(own.places[0], len(own.places)) for own in comments[:_SHOWN]] + [(k, 1) for k in unread[:_SHOWN_UNREAD]]
    for check, size in ((checks.iloc[place], size) for place, size in lines):
        others = f" and {size - 1:,} more" * (size > 1)
        where = f"{check['sheet']}!{check['cell']}{others}: " if check["cell"] else ""
        yield f"  {check['status']:<8} {check['rule']}  {where}{check['message']} {check['remedy']}"
    if more := len(comments) + len(unread) - len(lines):
        yield f"  and {more:,} more in the report"


def summary_lines(file: FileResult, written: Mapping[str, Path] | None = None) -> Iterator[str]:
    if not file.summary.get("counts"):
        yield f"{file.path}: {WORDS[file.verdict].lower()}"
        return
    counts = file.summary["counts"]
    words = {"fail": "failed", "warning": "warned", "waived": "waived", "not_checked": "not checked", "pass": "passed"}
    tally = ", ".join(
        f"{counts[status]:,} {word}" for status, word in words.items() if counts[status] or status != "waived"
    )
    yield f"{file.path}: {WORDS[file.verdict].upper()} ({len(file.bars):,} bar rows; {tally})"
    yield from _finding_lines(file.evidence) if file.evidence else ()
    if conditions := file.summary["conditions"]:
        yield f"  {len(conditions):,} condition{'s' * (len(conditions) > 1)} of approval, for laps that are not placed"
    if questions := file.summary["questions"][:4] * (not file.summary["job_questions"]):
        yield "  missing: " + ", ".join(f"{question['fact']} ({question['checks']:,} checks)" for question in questions)
    if file.verdict == "compliant" and (sheets := _unread_sheets(file)):
        more_sheets = f" and {len(sheets) - _SHOWN:,} more" * (len(sheets) > _SHOWN)
        yield f"  sheets not checked: {', '.join(sheets[:_SHOWN])}{more_sheets}"
    if revision := file.summary["revision"]:
        yield (
            f"  since {revision['previous']}: {revision['fixed']} fixed, {revision['open']} still open, "
            f"{revision['new']} new"
        )
    yield from (f"  {line}" for line in file.summary["waiver_notes"])
    for waiver in file.summary["unused_waivers"][:_SHOWN]:
        yield f"  waiver not used, {waiver['where']}: {waiver['cause']}"
    if file.evidence:
        yield f"  next: {next_step(file, file.evidence, written)}"


def row_ranges(rows: list[int], most: int = 12) -> str:
    runs = [[row for _, row in run] for _, run in groupby(enumerate(rows), key=lambda pair: pair[1] - pair[0])]
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:most]) + (
        ", …" if len(runs) > most else ""
    )


def _member_lines(schedule: Schedule, most: int = 20) -> Iterator[str]:
    """Each member's type and grades, and how they are known."""
    given, members = schedule.given_members, schedule.members

    def known_as(name: str, k: int, value: str, usual: str = "stated") -> str:
        answered = f"source_of_{name}" in given and given[f"source_of_{name}"][k] != "schedule"
        return f"{value} ({'answered' if answered else usual})" if value else f"{name} unknown"

    for k in range(min(len(members), most)):
        by_bars = given["type"][k] == "" or (given["type_standing"][k] == "proved" and not given.column_of("type")[k])
        facts = [known_as("type", k, members.type[k], "proved by its bars" if by_bars else "stated")]
        facts += [known_as(name, k, given[name][k]) for name in ("concrete", "steel")]
        yield f"  {', '.join(filter(None, (members.key[k][:40], members.direction[k])))}: {', '.join(facts)}"
    if len(members) > most:
        yield f"  and {len(members) - most:,} more"


def reading_lines(file: FileResult) -> Iterator[str]:
    """How the file was understood."""
    for table in file.tables:
        yield (
            f"Sheet '{table.sheet}': {table.rows_read:,} rows of {table.kind}, "
            + (f"header in row {row_ranges(table.header_rows)}" if table.header_rows else "with no header")
        )
        for column in (column for column in table.columns if column.header or column.meaning != "not used"):
            unit = f" [{column.unit}]" if column.unit else ""
            meaning = f"{column.meaning + unit:<26}  {column.standing:<8}  {column.reason}".rstrip()
            yield f"  {column.letter:>3}  {column.header[:34]:<34}  {meaning}"
        for kind, rows in table.skipped.items():
            yield f"  Skipped as {kind}: {len(rows):,} rows ({row_ranges(rows)})"
        yield from (f"  Working in {working}" for working in table.workings)
        yield ""
    for name, why in file.summary.get("skipped_sheets", {}).items():
        yield f"Sheet '{name}' was skipped: {why}"
    if file.evidence is None:
        return
    schedule = file.evidence.schedule
    yield from (f"{name.capitalize()}: {value}" for name, value in file.summary["title"].items())
    yield (
        f"{len(set(schedule.members.whole)):,} members, "
        f"{len(file.bars):,} bar rows ({file.bars['hidden'].sum():,} hidden), "
        f"{len(schedule.claims):,} stated totals, {len(schedule.stated):,} entries of Ld and lap tables"
    )
    yield from _member_lines(schedule)
    shown = file.bars[
        ["sheet", "row", "member", "label", "role", "dia_mm", "count", "cut_length_mm", "laps", "lap_length_mm"]
    ]
    yield from ("", *shown.head(20).fillna("-").to_string(index=False, max_colwidth=28).splitlines())
    if len(shown) > 20:
        yield f"and {len(shown) - 20:,} more; `bbs-check check --json` lists all"
    faults = file.checks[file.checks["rule"] == "input"]
    for check in faults.head(50).itertuples():
        yield f"{check.sheet}!{check.cell}: {check.message} {check.remedy}"
    if len(faults) > 50:
        yield f"and {len(faults) - 50:,} more cells"
