"""What the PDF and the HTML page show of a result. The PDF is cut to length, and counts what it leaves out."""

from datetime import date
from itertools import groupby
from pathlib import Path, PurePath
from typing import Any

import pandas as pd

from bbs_check.checking.comments import grouped
from bbs_check.checking.result import Evidence, FileResult
from bbs_check.engine.missing import FACTS
from bbs_check.engine.outcome import NAMES
from bbs_check.engine.run import chosen_rules
from bbs_check.reports.chart import outcomes_chart
from bbs_check.reports.drawings import drawings
from bbs_check.reports.findings_book import changes_in
from bbs_check.reports.logo import logo_address
from bbs_check.settings import Settings
from bbs_check.trade.sizes import POUND_KG, size_name

# The most that is shown of each list: in the PDF, and on the HTML page.
LIMITS = {
    "comments": (80, 5000),
    "places": (16, 2000),
    "waiting": (24, 1000),
    "drawings": (12, 150),
    "plans": (15, 1000),
    "lists": (25, 2000),
    "tables": (10, 200),
}


def review_code(file: FileResult, settings: Settings) -> tuple[str, str]:
    counts, labels = file.summary["counts"], settings.submission
    if file.verdict != "compliant":
        return "C", labels.label_c
    return (
        ("B", labels.label_b) if counts["warning"] + counts["waived"] + counts["not_checked"] else ("A", labels.label_a)
    )


def _places(checks: list[Any], hidden: set[Any], most: int) -> dict[str, Any]:
    """The bars of a comment, member by member."""
    many_sheets = len({check.sheet for check in checks}) > 1
    places = []
    for member, own in groupby(checks[:most], key=lambda check: check.member_key):
        marks = []
        for check in own:
            cell = f"{check.sheet}!{check.cell}" if many_sheets and check.sheet not in member else check.cell
            cell = f"{cell}, hidden row" if (check.sheet, check.row) in hidden else cell
            marks.append(f"{check.label} ({cell})" if check.label != check.cell else cell or "")
        places.append((member, ", ".join(marks)))
    return {
        "places": places,
        "more": max(len(checks) - most, 0),
        "size": len(checks),
        "sheet": "" if many_sheets else checks[0].sheet,
    }


def _fairly(groups: list[Any], kinds: list[Any], most: int) -> list[Any]:
    """The first `most`, but with room kept for the first few of every kind."""
    seen: dict[Any, int] = {}
    ranks = []
    for k, kind in enumerate(kinds):
        seen[kind] = seen.get(kind, 0) + 1
        ranks.append((seen[kind] > 2, k))
    return [groups[k] for k in sorted(k for _, k in sorted(ranks)[:most])]


def _comments(checks: pd.DataFrame, hidden: set[Any], limits: dict[str, int]) -> dict[str, Any]:
    groups = grouped(checks)
    kinds = [tuple(checks[name].to_numpy()[[places[0] for places in groups]]) for name in ("status", "rule")]
    shown = _fairly(groups, list(zip(*kinds, strict=True)), limits["comments"])
    rows = iter(checks.iloc[[place for places in shown for place in places]].itertuples())
    comments = []
    for places in shown:
        own = [next(rows) for _ in places]
        changes = {check.change for check in own} - {None}
        comments.append(
            {
                "first": own[0],
                "change": "" if not changes else "new" if changes == {"new"} else "still open",
                "stake_kg": sum(check.stake_kg for check in own),
            }
            | _places(own, hidden, limits["places"])
        )
    return {
        "comments": comments,
        "comments_left_out": len(groups) - len(shown),
        "findings_left_out": sum(map(len, groups)) - sum(map(len, shown)),
    }


def _waiting(checks: pd.DataFrame, hidden: set[Any], limits: dict[str, int], page: bool) -> dict[str, Any]:
    """In the PDF a rule's open checks are one entry. The page keeps their different causes and thresholds apart."""
    groups: dict[Any, list[Any]] = {}
    for check in checks[checks["status"] == "not_checked"].itertuples():
        groups.setdefault((check.rule, check.message if page or check.rule == "input" else ""), []).append(check)
    ordered = sorted(groups.values(), key=lambda own: (own[0].rule != "input", NAMES.index(own[0].rule), -len(own)))
    shown = _fairly(ordered, [own[0].rule for own in ordered], limits["waiting"])
    entries = []
    for own in shown:
        facts = [fact for fact in FACTS if any(fact in missing for missing in {check.missing for check in own})]
        hints = list({check.message.partition(". Missing")[2].partition(". ")[2]: check for check in own}.items())
        hints = [
            (f"{check.member_key} {check.label}: " if len(hints) > 1 else "") + hint for hint, check in hints if hint
        ]
        entries.append(
            {"first": own[0], "missing": facts, "hints": hints[:3], "more_hints": len(hints) > 3}
            | _places(own, hidden, limits["places"] // 2)
        )
    return {"waiting": entries, "waiting_left_out": sum(map(len, ordered)) - sum(map(len, shown))}


def _settings_used(settings: Settings, evidence: Evidence) -> list[str]:
    units, zones = evidence.schedule.code.units, settings.zones
    lines = [
        f"Rounding allowed: {settings.tolerance_mm:g} mm. Stock length: {units.length(evidence.schedule.stock_mm)}. "
        f"A lap of {settings.precaution_lap_factor:g} times the basic length counts as a precaution.",
        f"Zones without forces, as shares of the clear span: bottom bars are clear within {zones.bottom_simple:g} of "
        f"a simple end and {zones.bottom_fixed:g} of a fixed one; "
        f"top bars are not within {zones.top:g} of a fixed support.",
    ]

    def listed(values: dict[str, Any]) -> str:
        return ", ".join(f"{key} = {value.name if isinstance(value, Path) else value}" for key, value in values.items())

    given = settings.model_dump(
        exclude_defaults=True,
        exclude={
            "submission",
            "nightly",
            "zones",
            "code",
            "passes",
            "tolerance_mm",
            "stock_length_mm",
            "precaution_lap_factor",
        },
    )
    for section, name in (
        ("specification", "Project specification"),
        ("en1992", "National parameters"),
        ("member", "Member settings"),
        ("layout", "Pinned layout"),
    ):
        values = given.pop(section, None)
        lines += [
            f"{name}: {listed(own)}."[:600]
            for own in (values if isinstance(values, tuple) else [values] if values else ())[:12]
        ]
    return lines + ([f"Given by the reviewer: {listed(given)}."] if given else [])


def view(file: FileResult, evidence: Evidence, settings: Settings, page: bool) -> dict[str, Any]:
    """`page` is true for the HTML page."""
    limits, code, summary = {name: most[page] for name, most in LIMITS.items()}, evidence.schedule.code, file.summary
    hidden = set(zip(file.bars["sheet"][file.bars["hidden"]], file.bars["row"][file.bars["hidden"]], strict=True))
    figures, undrawn = drawings(evidence, limits["drawings"])
    return {
        **summary,
        **_comments(evidence.records, hidden, limits),
        **_waiting(evidence.records, hidden, limits, page),
        "file": file,
        "name": PurePath(file.path).name,
        "page": page,
        "limits": limits,
        "today": date.today().isoformat(),
        "review": review_code(file, settings),
        "logo": logo_address(settings.submission.logo),
        "basis": code.basis,
        "labels": settings.submission,
        "figures": figures,
        "undrawn": undrawn,
        "settings_used": _settings_used(settings, evidence),
        "chart": outcomes_chart(summary["rules"]),
        "changes_in": changes_in,
        "off": set(NAMES) - set(chosen_rules(settings)),
        "length": code.units.length,
        "size": lambda dia_mm: size_name(dia_mm, code.inch),
        "mass_unit": "lb" if code.inch else "kg",
        "per_kg": 1 / POUND_KG if code.inch else 1,
        "member_count": len(set(evidence.schedule.members.whole)),
        "ductile": bool(evidence.schedule.bars.ductile.any()),
        "idle": [name for name in NAMES if name not in summary["rules"] and name != "input"],
    }
