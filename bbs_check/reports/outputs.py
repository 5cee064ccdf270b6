"""A file's reports, and the summary of several files."""

import json
from collections.abc import Collection
from functools import cache
from pathlib import Path, PurePath
from typing import Any

from bbs_check.checking.result import FileResult
from bbs_check.disk.folders import real
from bbs_check.reports.as_json import document, file_json, sealed_document
from bbs_check.reports.findings_book import findings_bytes
from bbs_check.reports.logo import logo_address
from bbs_check.reports.naming import report_bases
from bbs_check.reports.overview import overview_book, overview_html
from bbs_check.reports.query_sheet import has_questions, query_bytes
from bbs_check.reports.rendering import NO_PANGO, can_write_pdf, render, to_pdf
from bbs_check.reports.view import view
from bbs_check.reports.written import Written
from bbs_check.settings import Settings, own_files
from bbs_check.version import __version__


def reviewers_files(settings: Settings) -> set[Path]:
    return {real(path) for path in own_files(settings)}


def write_reports(file: FileResult, base: Path, formats: Collection[str], inputs: Collection[Path]) -> Written:
    """`base` is the reports' path without its suffix."""
    written, evidence = Written(inputs), file.evidence
    if evidence is None:
        return written

    settings = evidence.schedule.code.settings  # with what belongs to this schedule

    def html(page: bool) -> str:
        return render("report.html", **view(file, evidence, settings, page))

    def queries() -> bytes:
        return query_bytes(PurePath(file.path).name, evidence.structure, evidence.records)

    def pdf() -> bytes:
        attached = b"".join(sealed_document(settings.code, as_json())).decode()
        return to_pdf(html(False), {"result.json": attached}, written.notes)

    as_json = cache(lambda: [file_json(file)])
    no_pdf = "pdf" in formats and not can_write_pdf()
    written.notes += [NO_PANGO] * no_pdf
    if "pdf" in formats and not no_pdf:
        written.write(base, "pdf", pdf)
    if "html" in formats or no_pdf:
        written.write(base, "html", lambda: html(True))
    if "json" in formats:
        written.write(base, "json", lambda: document(settings.code, as_json()))
    if "xlsx" in formats:
        written.write(base, "findings.xlsx", lambda: findings_bytes(file, evidence))
    if has_questions(evidence.structure, evidence.records):
        written.write(base, "queries.xlsx", queries)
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
        self.inputs = {real(path) for path, _ in files} | reviewers_files(settings)
        self.entries: list[dict[str, Any]] = []

    def add(self, number: int, file: FileResult) -> Written:
        written = write_reports(file, self.folder / self.bases[number], self.formats, self.inputs)
        reports = {kind: path.relative_to(self.folder).as_posix() for kind, path in written.paths.items()}
        self.entries.append(
            {
                "path": file.path,
                "verdict": file.verdict,
                "error": file.error or written.error,
                "counts": file.summary.get("counts", {}),
                "reports": reports,
            }
        )
        return written

    def summarise(self) -> Written:
        written, base = Written(self.inputs), self.folder / "summary"
        as_pdf = "pdf" in self.formats and can_write_pdf()
        if as_pdf:
            written.write(base, "pdf", lambda: to_pdf(overview_html(self.entries, page=False), notes=written.notes))
        if "html" in self.formats or ("pdf" in self.formats and not as_pdf):
            written.write(base, "html", lambda: overview_html(self.entries))
        if "xlsx" in self.formats:
            written.write(base, "xlsx", lambda: overview_book(self.entries))
        if "json" in self.formats:
            summary = {"schema": 1, "version": __version__, "code": self.settings.code, "files": self.entries}
            written.write(base, "json", lambda: json.dumps(summary, indent=1))
        return written
