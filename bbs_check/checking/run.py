"""Reads, checks and sums up each file. One bad file does not stop the rest."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from hashlib import sha256
from pathlib import Path, PurePath
from typing import Any

import pandas as pd

from bbs_check.basics.errors import Unreadable, UserError, must_open, our_fault
from bbs_check.checking import summary
from bbs_check.checking.assumed import assumptions
from bbs_check.checking.comments import number_comments
from bbs_check.checking.conditions import adopt
from bbs_check.checking.frames import FRAMES, Frames, FramesReader
from bbs_check.checking.records import bars_frame, checks_frame
from bbs_check.checking.result import CHECK_COLUMNS, Evidence, FileResult, Result
from bbs_check.checking.revisions import compare, earlier_of, results_in
from bbs_check.checking.sources import Source, sources
from bbs_check.checking.waivers.apply import apply_waivers
from bbs_check.checking.waivers.file import Waivers, read_waivers
from bbs_check.codes import design_code, grade_fault
from bbs_check.disk.limits import read_bytes
from bbs_check.drawings.load import read_drawings
from bbs_check.drawings.model import Drawing
from bbs_check.engine.run import run_rules
from bbs_check.reading.files import poses_as_workbook
from bbs_check.reading.files.sheet import address
from bbs_check.reading.model import Reading
from bbs_check.reading.tables.pinned import field_named
from bbs_check.reading.workbook import read_workbook
from bbs_check.remedies.job_questions import job_questions
from bbs_check.remedies.lap_plan import plan_laps
from bbs_check.remedies.queries import open_checks, questions
from bbs_check.rules import chosen_rules
from bbs_check.schedule.build import build_schedule
from bbs_check.settings import Settings, for_schedule, validated
from bbs_check.structure.build import build_structure
from bbs_check.trade.grades import PARSERS

Reader = Callable[[bytes, PurePath, Settings], Reading]
PathLike = str | os.PathLike[str]


def read_register(path: Path, settings: Settings) -> Reading:
    with must_open(path):
        register = read_workbook(read_bytes(path), path, settings, register=True)
    if register.issues:
        lines = [
            f"{path}: {issue.sheet}!{address(issue.row, issue.column or 1)}: {issue.message}"
            for issue in register.issues
        ]
        raise UserError("\n".join(lines[:20] + [f"and {len(lines) - 20} more."] * (len(lines) > 20)))
    if not (register.tables or register.is_query_sheet):
        raise UserError(
            f"{path}: no Members, Bars or Forces table was found. Start from a query sheet or `bbs-check template`."
        )
    return register


class Checker:
    """The reviewer's side: settings, register, waivers and the revision before. A fault in these stops the run.

    A drawing that cannot be read does not. `drawings` are the settings' own, where they have been read already.
    """

    def __init__(
        self, settings: Settings, drawings: Sequence[Drawing] | None = None, read: Reader = read_workbook
    ) -> None:
        self._read, self._for_some = read, dict[str, Checker]()
        self.settings, code = settings, design_code(settings)
        chosen_rules(settings)
        for word in (word for layout in settings.layout for word in (*layout.columns, *layout.units)):
            field_named(word)
        self.register = read_register(settings.members, settings) if settings.members else None
        for facts in (settings, *settings.member, *(self.register.answers if self.register else ())):
            for kind, parse in PARSERS.items():
                if (name := getattr(facts, kind)) and (fault := grade_fault(code, kind, parse(name))):
                    raise UserError(fault)
        self.waivers = read_waivers(settings.waivers) if settings.waivers else Waivers()
        self.drawings = read_drawings(settings.drawings) if drawings is None else drawings
        self.previous: list[FileResult] = []
        if path := settings.previous:
            with must_open(path):
                data = read_bytes(path)
            is_json = data.lstrip(b"\xef\xbb\xbf\xff\xfe \r\n").startswith(b"{")
            self.previous = (
                results_in(data, path)
                if is_json
                else [
                    self._with(settings.model_copy(update={"previous": None, "schedule": ()})).check(
                        Source(path, True, path), data=data
                    )
                ]
            )
            if not self.previous or self.previous[0].error:
                raise UserError(self.previous[0].error if self.previous else f"{path}: it holds no checked schedule.")

    def _with(self, settings: Settings) -> "Checker":
        """The last is kept, since schedules that share their settings come together."""
        if (key := settings.model_dump_json()) not in self._for_some:
            self._for_some = {key: Checker(settings, self.drawings, self._read)}
        return self._for_some[key]

    def check(
        self, source: Source, alone: bool = True, data: bytes | None = None, earlier: FileResult | None = None
    ) -> FileResult:
        if (own := for_schedule(self.settings, source.path)) is not self.settings:
            return self._with(own).check(source, alone or own.previous != self.settings.previous, data, earlier)
        path, digest = source.path, None
        try:
            if source.fault:
                raise Unreadable(source.fault)
            data = read_bytes(path) if data is None else data
            digest = sha256(data).hexdigest()
            reading = self._read(data, path, self.settings)
            if not reading.bars:
                if not reading.lost and poses_as_workbook(data, path.suffix):
                    raise Unreadable("it is named as a workbook, but is text with no bar table. Ask for a fresh copy")
                return FileResult(
                    str(path),
                    digest,
                    *_no_bars(source, reading),
                    tables=reading.tables,
                    summary={"skipped_sheets": reading.skipped_sheets},
                )
            return self._judge(path, digest, reading, earlier or earlier_of(path, self.previous, alone), alone)
        except Unreadable as error:
            cause = str(error)
        except Exception as error:
            cause = our_fault(error)
        return FileResult(str(path), digest, "unreadable", f"{path}: {cause}.")

    def _judge(self, path: Path, digest: str, reading: Reading, earlier: FileResult | None, alone: bool) -> FileResult:
        settings = self.settings
        rules = chosen_rules(settings)
        structure = build_structure(
            build_schedule(reading, self.register, settings, self.drawings), "curtailment" in rules
        )
        schedule, findings = structure.schedule, run_rules(structure, rules.values())
        bars, checks = bars_frame(structure), checks_frame(schedule, findings.records)
        plans, unplanned = plan_laps(structure, checks)
        checks, conditions = adopt(schedule, checks, plans) if schedule.adopts_lap_plan else (checks, [])
        before, revision = compare(earlier, bars, checks) if earlier else ({}, None)
        unused = apply_waivers(checks, self.waivers.listed, path, before, date.today())
        highest = earlier.summary["highest_comment"] if earlier else 0
        numbered = {place: record.comment for place, record in before.items() if record.comment}
        comments = number_comments(schedule, checks, numbered, highest)
        by_rule = summary.counts_by_rule(checks, findings.passed)
        code = schedule.code
        rest = {
            "standard": code.title + (", inch-pound" if code.inch else ", SI" if code.has_inch_edition else ""),
            "title": reading.title | settings.submission.model_dump(include=set(_TITLE), exclude_none=True),
            "counts": {status: sum(own[status] for own in by_rule.values()) for status in summary.STATUSES},
            "rules": by_rule,
            "coverage": summary.coverage(schedule, checks, findings.passed),
            "job_questions": [question._asdict() for question in job_questions(structure, open_checks(checks))[0]],
            "questions": [question._asdict() for question in questions(schedule, checks)],
            "steel": summary.steel_by_size(schedule, checks),
            "lap_plans": summary.plan_records(schedule, plans),
            "conditions": conditions,
            "lap_plans_left_out": unplanned,
            "assumptions": assumptions(structure, reading, settings),
            "drawings": [{"path": own.path, "sha256": own.sha256, "error": own.error} for own in self.drawings],
            "skipped_sheets": reading.skipped_sheets,
            "unused_waivers": unused,
            "waiver_notes": self.waivers.notes_for(not alone and (checks["status"] == "waived").any()),
            "revision": revision,
            "highest_comment": max([highest, *checks["comment"].dropna()]),
        }
        evidence = Evidence(reading.sheets, structure, checks, plans, comments)
        verdict = summary.verdict_of(checks, settings)
        return FileResult(
            str(path),
            digest,
            verdict,
            None,
            bars.reset_index(drop=True),
            checks[list(CHECK_COLUMNS)],
            rest,
            reading.tables,
            evidence,
        )


_TITLE = ("project", "drawing", "submittal", "revision", "contractor", "reviewer")


def _no_bars(source: Source, reading: Reading) -> tuple[str, str | None]:
    """Bars under no header that we know make a file unreadable, so that a folder run cannot pass them by."""
    if lost := reading.lost:
        return (
            "unreadable",
            f"{source.path}: {lost[0].sheet}!{address(lost[0].row, lost[0].column)}: "
            f"{lost[0].message} {lost[0].remedy}",
        )
    hidden = [sheet.name for sheet in reading.sheets if sheet.hidden]
    hint = f" Hidden sheets were skipped: {', '.join(hidden)}." if hidden else ""
    others = list(reading.other_lists.items())
    hint += "".join(f" {name} was taken for {why}; a [[layout]] setting overrules that." for name, why in others[:1])
    message = (
        f"{source.path}: no bar table with any bars was found. It needs a header with a bar size and a number of "
        f"bars.{hint}"
    )
    return "not_a_schedule", message if source.named else None


def check(
    path_or_paths: PathLike | Iterable[PathLike] | Frames, settings: Settings | Mapping[str, Any] | None = None
) -> Result:
    """Check files and folders, or frames by the names of the template's sheets. Nothing is written.

    No settings file is read. A file that cannot be read has the verdict `unreadable`. Wrong settings raise
    `ValueError`, as does a wrong name or type among the frames.
    """
    settings = settings if isinstance(settings, Settings) else validated(settings or {}, "Settings")
    if isinstance(path_or_paths, Mapping | pd.DataFrame):
        file = Checker(settings, read=FramesReader(path_or_paths)).check(FRAMES, data=b"")
        return Result([replace(file, sha256=None, evidence=None)])
    paths = [path_or_paths] if isinstance(path_or_paths, str | os.PathLike) else path_or_paths
    checker = Checker(settings)
    found = sources(map(Path, paths))
    return Result([replace(checker.check(source, alone=len(found) == 1), evidence=None) for source in found])
