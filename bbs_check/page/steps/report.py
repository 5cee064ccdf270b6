"""Step 5: the submittal's details, and the reports."""

from pathlib import Path, PurePosixPath
from typing import Any

import tomlkit

from bbs_check.basics.errors import UserError
from bbs_check.disk.folders import real
from bbs_check.page.forms import Form, text_in
from bbs_check.page.review import Review
from bbs_check.page.saving.toml_files import edited_settings, put, section
from bbs_check.page.workspace import REPORTS
from bbs_check.reports.headline import answers
from bbs_check.reports.outputs import reviewers_files, write_reports
from bbs_check.reports.view import review_code
from bbs_check.rules import NAMES, chosen_rules

_OF_THE_JOB, _OF_THE_SCHEDULE = ("project", "reviewer"), ("contractor", "drawing", "submittal", "revision")
_ENDINGS = {"pdf": ("pdf", "html"), "xlsx": ("findings.xlsx",)}


def show(review: Review, form: Form) -> dict[str, Any]:
    file, settings = review.result(form["file"]), review.settings(form["file"])
    return {
        "details": {
            key: (getattr(settings.submission, key), file.summary["title"].get(key))
            for key in (*_OF_THE_JOB, *_OF_THE_SCHEDULE)
        },
        "answers": answers(file, review.evidence(form["file"]), set(NAMES) - set(chosen_rules(settings))),
        "code": review_code(file, settings),
        "folder": review.workspace.home / REPORTS,
    }


def set_details(review: Review, form: Form) -> str:
    workspace = review.workspace
    with edited_settings(workspace.config) as document:
        if any((values := {key: text_in(form, key) for key in _OF_THE_JOB}).values()) or "submission" in document:
            put(document.setdefault("submission", tomlkit.table()), values)
        own = section(document, "schedule", {"files": workspace.pattern_of(form["file"])})
        put(own, {"submission": {key: words for key in _OF_THE_SCHEDULE if (words := text_in(form, key))}})
    return "Saved."


def download(review: Review, form: Form) -> tuple[str, bytes, list[str]]:
    """Its name, its content and any notes. It is kept in the reports' folder too."""
    name, kind, workspace = form["file"], form.get("kind", ""), review.workspace
    if kind not in _ENDINGS:
        raise UserError("There is no such report.")
    review.evidence(name)
    review.report("Writing the report")
    settings = review.settings(name)
    base = workspace.home / REPORTS / Path(PurePosixPath(name.partition("/")[2]).with_suffix(""))
    inputs = reviewers_files(settings) | {real(workspace.path_of(name))}
    written = write_reports(review.result(name), base, [kind], inputs)
    if not (path := next((written.paths[own] for own in _ENDINGS[kind] if own in written.paths), None)):
        raise UserError(written.error)
    return path.name, path.read_bytes(), written.notes
