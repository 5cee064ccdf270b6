"""What the server may ask of the worker."""

from collections.abc import Callable
from typing import Any

from bbs_check.basics.errors import UserError
from bbs_check.page.forms import Form
from bbs_check.page.review import Review
from bbs_check.page.saving.register import common_register
from bbs_check.page.steps import comments, corrections, files, questions, report, revision, sheet
from bbs_check.reports.rendering import render

_STEPS = {
    "files": files.show,
    "sheet": sheet.show,
    "questions": questions.show,
    "comments": comments.show,
    "report": report.show,
}
_DECISIONS = {
    "drawing": files.use_drawing,
    "job": files.set_job,
    "shortcut": files.put_shortcut,
    "column": corrections.set_column,
    "row": corrections.set_row,
    "answer": questions.answer,
    "spans": questions.confirm_spans,
    "detail": questions.answer_detail,
    "forget": questions.forget,
    "waive": comments.waive,
    "withdraw": comments.withdraw,
    "previous": revision.set_previous,
    "details": report.set_details,
}


def _show(review: Review, form: Form) -> dict[str, Any]:
    """A step, and the line that sums the schedule up. Step 1 opens no schedule, so that a slow one can be left."""
    if (view := form["view"]) == "rows":
        return sheet.window(review, form)
    if view not in _STEPS:
        raise UserError("There is no such step.")
    file = None if view == "files" else review.result(form["file"])
    values = _STEPS[view](review, form) | {"name": form["file"], "file": file}
    values["common_register"] = file and common_register(review, form["file"])
    return {"main": render(f"page/{view}.html", **values), "status": render("page/status.html", **values)}


def _decide(review: Review, form: Form) -> str:
    if form["decision"] not in _DECISIONS:
        raise UserError("There is no such decision.")
    return _DECISIONS[form["decision"]](review, form)


def _task(work: Callable[[Review, Form], Any]) -> Callable[[Review, Form], Any]:
    return lambda review, form: work(review, {"file": "", **form})


TASKS = {
    "show": _task(_show),
    "decide": _task(_decide),
    "plan": _task(questions.plan),
    "download": _task(report.download),
}
