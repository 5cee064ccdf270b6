"""Step 4's choice of the revision before, which hands on its register and its waivers."""

from pathlib import Path
from typing import Any

from bbs_check.checking.waivers.file import Waiver, read_waivers
from bbs_check.page.forms import Form
from bbs_check.page.review import Review
from bbs_check.page.saving.toml_files import edited_settings, put, section
from bbs_check.page.saving.waivers import Entry, save_waivers
from bbs_check.settings import for_schedule

_WORDS = ("rule", "member", "mark", "reason", "approver")


def _waivers_of(review: Review, schedule: Path) -> list[Waiver]:
    path, label = review.settings().waivers, review.workspace.label_of(schedule)
    return [own for own in (read_waivers(path).listed if path else ()) if own.file == label]


def _carry_waivers(review: Review, earlier: Path, later: Path) -> None:
    """They keep the values that they accepted, and so lapse where the revision is worse."""
    have = {(own.rule, own.member, own.mark) for own in _waivers_of(review, later)}
    added: list[Entry] = [
        {key: getattr(own, key) for key in (*_WORDS, "expiry", "status")}
        | {key: next(iter(getattr(own, key).readings), None) for key in ("provided", "required")}
        | {"file": review.workspace.label_of(later)}
        for own in _waivers_of(review, earlier)
        if (own.rule, own.member, own.mark) not in have and not own.set_aside
    ]
    if added:
        save_waivers(review, added)


def _take_waivers_back(review: Review, earlier: Path, later: Path) -> None:
    label = review.workspace.label_of(later)
    carried = {(label, *(getattr(own, key) for key in _WORDS)) for own in _waivers_of(review, earlier)}
    if carried:
        save_waivers(review, is_withdrawn=lambda own: tuple(own.get(key, "") for key in ("file", *_WORDS)) in carried)


def set_previous(review: Review, form: Form) -> str:
    """What an earlier choice handed on is taken back."""
    name, chosen, workspace = form["file"], form.get("previous", ""), review.workspace
    path, job, settings = workspace.path_of(name), review.settings(), review.settings(name)
    values: dict[str, Any] = {"previous": chosen and workspace.as_setting(workspace.path_of(chosen))}
    has_own = settings.members != job.members
    if chosen:
        review.evidence(chosen)
    if settings.previous:
        _take_waivers_back(review, settings.previous, path)
        if has_own and settings.members == for_schedule(job, settings.previous).members:
            values["members"], has_own = None, False
    if chosen:
        if (register := review.settings(chosen).members) and register != job.members and not has_own:
            values["members"] = workspace.as_setting(register)
        _carry_waivers(review, workspace.path_of(chosen), path)
    with edited_settings(workspace.config) as document:
        put(section(document, "schedule", {"files": workspace.pattern_of(name)}), values)
    return "It keeps its own register. Step 3 lists what that holds." * (has_own and bool(settings.previous))
