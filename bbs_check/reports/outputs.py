"""Writes a file's reports. No output replaces an input, or a workbook that someone has edited."""

import json
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PurePath
from typing import Any

from bbs_check.checking.result import FileResult
from bbs_check.disk.writing import WriteError, write_file
from bbs_check.engine.missing import FACTS
from bbs_check.remedies.queries import query_rows
from bbs_check.reports.as_json import document, file_json
from bbs_check.reports.findings_book import findings_bytes
from bbs_check.reports.naming import report_bases
from bbs_check.reports.overview import overview_book, overview_html
from bbs_check.reports.register import query_bytes
from bbs_check.reports.rendering import NO_PANGO, can_write_pdf, render, to_pdf
from bbs_check.reports.view import logo_address, view
from bbs_check.reports.workbooks import is_untouched
from bbs_check.settings import Settings
from bbs_check.version import __version__


@dataclass
class Written:
    paths: dict[str, Path] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def write(self, base: Path, suffix: str, data: bytes | str, inputs: Collection[Path]) -> None:
        stem, _, extension = f"{base.name}.{suffix}".rpartition(".")
        for number in count(1):
            path = base.with_name(f"{stem}.{extension}" if number == 1 else f"{stem}.{number}.{extension}")
            if path.resolve() not in inputs and not (extension == "xlsx" and path.exists() and not is_untouched(path)):
                break
        if number > 1:
            self.notes.append(
                f"{stem}.{extension} is an input or has been edited, so it was kept; the new one is {path.name}."
            )
        try:
            write_file(path, data)
            self.paths[suffix] = path
        except WriteError as error:
            self.errors.append(str(error))

    def lines(self) -> list[str]:
        paths = list(self.paths.values())
        wrote = [f"  wrote {', '.join([str(paths[0]), *(path.name for path in paths[1:])])}"] if paths else []
        return wrote + self.notes + self.errors


def reviewers_files(settings: Settings) -> set[Path]:
    return {
        path.resolve()
        for path in (settings.members, settings.waivers, settings.previous, settings.submission.logo)
        if path
    }


def write_reports(
    file: FileResult, base: Path, formats: Collection[str], settings: Settings, inputs: Collection[Path]
) -> Written:
    """`base` is the reports' path without its suffix. One report that cannot be written does not stop the others."""
    written, evidence = Written(), file.evidence
    if evidence is None:
        return written
    as_json = document(settings.code, [file_json(file)]) if {"json", "pdf"} & set(formats) else ""
    no_pdf = "pdf" in formats and not can_write_pdf()
    written.notes += [NO_PANGO] * no_pdf
    if "pdf" in formats and not no_pdf:
        html = render("report.html", **view(file, evidence, settings, page=False))
        written.write(base, "pdf", to_pdf(html, {"result.json": as_json}), inputs)
    if "html" in formats or no_pdf:
        written.write(base, "html", render("report.html", **view(file, evidence, settings, page=True)), inputs)
    if "json" in formats:
        written.write(base, "json", as_json, inputs)
    if "xlsx" in formats:
        written.write(base, "findings.xlsx", findings_bytes(file, evidence), inputs)
    if any(FACTS[question["fact"]].sheet for question in file.summary["questions"]):
        rows = query_rows(evidence.schedule, evidence.records)
        written.write(
            base,
            "queries.xlsx",
            query_bytes(PurePath(file.path).name, file.summary["questions"], rows, evidence.schedule.code),
            inputs,
        )
    return written


class Batch:
    """The reports of one call, and their summary."""

    def __init__(
        self, folder: Path, formats: Collection[str], settings: Settings, files: list[tuple[Path, Path]]
    ) -> None:
        """`files` holds each input, and its path relative to the folder in which it was met."""
        logo_address(settings.submission.logo)
        self.folder, self.formats, self.settings = folder, formats, settings
        self.bases = report_bases([relative for _, relative in files])
        self.inputs = {path.resolve() for path, _ in files} | reviewers_files(settings)
        self.entries: list[dict[str, Any]] = []

    def add(self, number: int, file: FileResult) -> Written:
        written = write_reports(file, self.folder / self.bases[number], self.formats, self.settings, self.inputs)
        reports = {kind: path.relative_to(self.folder).as_posix() for kind, path in written.paths.items()}
        self.entries.append(
            {
                "path": file.path,
                "verdict": file.verdict,
                "error": file.error,
                "counts": file.summary.get("counts", {}),
                "reports": reports,
            }
        )
        return written

    def summarise(self) -> Written:
        written, base = Written(), self.folder / "summary"
        as_pdf = "pdf" in self.formats and can_write_pdf()
        if as_pdf:
            written.write(base, "pdf", to_pdf(overview_html(self.entries, page=False)), self.inputs)
        if "html" in self.formats or ("pdf" in self.formats and not as_pdf):
            written.write(base, "html", overview_html(self.entries), self.inputs)
        if "xlsx" in self.formats:
            written.write(base, "xlsx", overview_book(self.entries), self.inputs)
        if "json" in self.formats:
            summary = {"schema": 1, "version": __version__, "code": self.settings.code, "files": self.entries}
            written.write(base, "json", json.dumps(summary, indent=1), self.inputs)
        return written
