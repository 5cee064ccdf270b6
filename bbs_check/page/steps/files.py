"""Step 1: the schedules, the drawings and the design code."""

from typing import Any, get_args

from bbs_check.codes import design_code, grade_fault
from bbs_check.disk.folders import real
from bbs_check.drawings.in_words import drawing_lines
from bbs_check.drawings.model import Drawing
from bbs_check.page.forms import Form, text_in
from bbs_check.page.review import Review
from bbs_check.page.saving.toml_files import edited_settings, put
from bbs_check.page.shortcut import make_shortcut
from bbs_check.page.workspace import is_drawing
from bbs_check.settings import Settings, validated
from bbs_check.trade.grades import PARSERS

_MOST_LISTED, _MOST_LINES = 500, 400
_CODES = {"is456": "IS 456", "aci318": "ACI 318", "en1992": "EN 1992", "as3600": "AS 3600"}


def _understood(drawing: Drawing) -> dict[str, Any]:
    counts = {
        "notes": len(drawing.notes) + len(drawing.lengths),
        "members": len({own.mark for own in drawing.members if own.detailed}),
        "spans measured": sum(len(plan.spans) for plan in drawing.plans),
    }
    summary = ", ".join(f"{count:,} {words}" for words, count in counts.items() if count)
    return {"error": drawing.error, "summary": summary, "lines": list(drawing_lines(drawing))[2:_MOST_LINES]}


def schedules(review: Review) -> list[str]:
    settings = review.settings()
    others = {
        real(path) for path in (settings.members, settings.waivers, *(own.members for own in settings.schedule)) if path
    }
    return [name for name, path in review.workspace.files() if not is_drawing(name) and real(path) not in others]


def show(review: Review, form: Form) -> dict[str, Any]:
    settings, wanted = review.settings(), text_in(form, "find").lower()
    used = {
        real(path): own for path, own in zip(dict.fromkeys(settings.drawings), review.drawings(settings), strict=True)
    }
    listed = {name: real(path) for name, path in review.workspace.files() if is_drawing(name)}
    drawings = [
        {"name": name, "used": path in used and _understood(used[path])}
        for name, path in listed.items()
        if path in used or wanted in name.lower()
    ]
    found = [name for name in schedules(review) if wanted in name.lower()]
    return {
        "schedules": found[:_MOST_LISTED],
        "drawings": sorted(drawings, key=lambda own: not own["used"])[:_MOST_LISTED],
        "elsewhere": [own.error or own.path for path, own in used.items() if path not in listed.values()],
        "left_out": max(len(found) - _MOST_LISTED, 0),
        "find": wanted,
        "settings": settings,
        "codes": _CODES,
        "exposures": get_args(Settings.model_fields["exposure"].annotation),
        "workspace": review.workspace,
    }


def use_drawing(review: Review, form: Form) -> str:
    workspace = review.workspace
    path = workspace.path_of(form.get("drawing", ""))
    with edited_settings(workspace.config) as document:
        others = [own for own in document.get("drawings", ()) if real(workspace.config.parent / own) != real(path)]
        put(document, {"drawings": others + [workspace.as_setting(path)] * bool(form.get("used"))})
    return ""


def set_job(review: Review, form: Form) -> str:
    settings = review.settings()
    given = {"code": form.get("code"), "exposure": form.get("exposure"), "ductile": bool(form.get("ductile"))}
    changed = {key: own for key, own in given.items() if own != (getattr(settings, key) or False)}
    code = design_code(validated({"code": given["code"]}, "Not saved"))
    foreign = [
        key for key, parse in PARSERS.items() if (own := getattr(settings, key)) and grade_fault(code, key, parse(own))
    ]
    with edited_settings(review.workspace.config) as document:
        put(document, changed | dict.fromkeys(foreign))
    return "Saved." + " The grades were of another code; give them again in step 3." * bool(foreign)


def put_shortcut(review: Review, form: Form) -> str:
    return f"Made {make_shortcut(review.workspace)}"
