"""What the PDF and the HTML page show of a result. The PDF is cut to length, and counts what it leaves out."""

from collections.abc import Callable
from datetime import date
from itertools import groupby
from pathlib import Path, PurePath
from typing import Any

from bbs_check.checking.result import Evidence, FileResult
from bbs_check.reading.model import ColumnRead, TableRead
from bbs_check.reports import entries
from bbs_check.reports.chart import outcomes_chart
from bbs_check.reports.findings_book import changes_in
from bbs_check.reports.headline import answers, main_causes, next_step
from bbs_check.reports.logo import logo_address
from bbs_check.reports.sketches.figures import figures_of
from bbs_check.rules import FAMILIES, NAMES, TITLES, chosen_rules
from bbs_check.settings import Settings
from bbs_check.trade.sizes import POUND_KG, size_name

# The most that is shown of each list: in the PDF, and on the HTML page.
LIMITS = {
    "comments": (60, 5000),
    "lines": (40, 20000),
    "lines of one": (8, 5000),
    "places": (4, 2000),
    "waiting": (24, 1000),
    "drawings": (8, 60),
    "plans": (15, 1000),
    "lists": (25, 2000),
    "tables": (10, 200),
    "sheets": (6, 1000),
}
_MOST_COLUMNS = 45


def review_code(file: FileResult, settings: Settings) -> tuple[str, str]:
    counts, labels = file.summary["counts"], settings.submission
    if file.verdict != "compliant":
        return "C", labels.label_c
    asked = sum(own["not_checked"] for name, own in file.summary["rules"].items() if name not in FAMILIES["Limits"])
    return ("B", labels.label_b) if counts["warning"] + counts["waived"] + asked else ("A", labels.label_a)


def _columns_in_words(table: TableRead) -> str:
    """Neighbours with one meaning are named together, as legs are."""

    def meaning(column: ColumnRead) -> str:
        words = column.meaning.lower() if column.meaning[1:] else "leg"
        return words + f" ({column.unit})" * bool(column.unit) + ", a guess" * (column.standing == "guessed")

    def named(key: Callable[[ColumnRead], str], used: bool) -> str:
        own = [
            each
            for each in table.columns[:_MOST_COLUMNS]
            if (each.meaning != "not used") == used and (used or each.header)
        ]
        runs = [(words, [each.letter for each in same]) for words, same in groupby(own, key)]
        return ", ".join(f"{'–'.join(dict.fromkeys((letters[0], letters[-1])))} {words}" for words, letters in runs)

    unused = named(lambda column: f"“{column.header[:24]}”", False)
    return f"{named(meaning, True)}." + f" Not used: {unused}." * bool(unused)


def _meanings(table: TableRead) -> set[tuple[str, str, str]]:
    """A leg's column that is empty has no unit."""
    used = (own for own in table.columns if own.meaning != "not used" and (own.meaning[1:] or own.unit))
    return {
        (own.meaning if own.meaning[1:] else "leg", own.unit, own.standing * (own.standing == "guessed"))
        for own in used
    }


def _columns_of(tables: list[TableRead], page: bool) -> list[str]:
    """The PDF says once what several tables have in common. The page has each one's letters."""
    return [
        "It has the same columns."
        if k and not page and _meanings(own) == _meanings(tables[k - 1])
        else _columns_in_words(own)
        for k, own in enumerate(tables)
    ]


def _by_reason(skipped: dict[str, str]) -> dict[str, list[str]]:
    sheets: dict[str, list[str]] = {}
    for name, why in skipped.items():
        sheets.setdefault(why, []).append(name)
    return sheets


def _in_words(key: str, value: Any) -> str:
    if key == "support_mm":
        return " to ".join(f"{mm:g}" for mm in dict.fromkeys(value))
    return value.name if isinstance(value, Path) else f"{value:g}" if isinstance(value, float) else str(value)


def _settings_used(settings: Settings, evidence: Evidence) -> list[str]:
    units, zones = evidence.schedule.code.units, settings.zones
    lines = [
        f"Rounding allowed: {settings.tolerance_mm:g} mm. Stock length: {units.length(evidence.schedule.stock_mm)}. "
        f"A lap of {settings.precaution_lap_factor:g} times the basic length counts as a precaution.",
        f"Without forces, bottom bars may lap within {zones.bottom_simple:g} of the clear span from a simple end, or "
        f"{zones.bottom_fixed:g} from a fixed one; top bars not within {zones.top:g} of a fixed support.",
    ]

    def listed(values: dict[str, Any]) -> str:
        return ", ".join(f"{key} = {_in_words(key, value)}" for key, value in values.items())

    given = settings.model_dump(
        exclude_defaults=True,
        exclude={
            "submission",
            "nightly",
            "zones",
            "code",
            "passes",
            "drawings",
            "exposure",
            "aggregate_mm",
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
    register = evidence.schedule.register
    lines += [
        f"Answered in the query sheet: {listed(own.model_dump(exclude_none=True))}."
        for own in (register.answers if register else ())
    ]
    return lines + ([f"Given by the reviewer: {listed(given)}."] if given else [])


def view(file: FileResult, evidence: Evidence, settings: Settings, page: bool) -> dict[str, Any]:
    """`page` is true for the HTML page."""
    limits, code, summary = {name: most[page] for name, most in LIMITS.items()}, evidence.schedule.code, file.summary
    hidden = set(zip(file.bars["sheet"][file.bars["hidden"]], file.bars["row"][file.bars["hidden"]], strict=True))
    figures, undrawn = figures_of(evidence, limits["drawings"])
    return {
        **summary,
        **entries.comments(evidence, hidden, limits),
        **entries.waiting(evidence, hidden, limits, page),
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
        "drawing_files": [own | {"name": PurePath(own["path"]).name} for own in summary["drawings"]],
        "undrawn": undrawn,
        "settings_used": _settings_used(settings, evidence),
        "chart": outcomes_chart(summary["rules"]),
        "changes_in": changes_in,
        "answers": answers(file, evidence, set(NAMES) - set(chosen_rules(settings))),
        "causes": main_causes(evidence),
        "next_step": next_step(file, evidence),
        "titles": TITLES,
        "table_columns": _columns_of(file.tables[: limits["tables"]], page),
        "skipped": _by_reason(summary["skipped_sheets"]),
        "length": code.units.length,
        "size": lambda dia_mm: size_name(dia_mm, code.inch),
        "mass_unit": "lb" if code.inch else "kg",
        "per_kg": 1 / POUND_KG if code.inch else 1,
        "member_count": len(set(evidence.schedule.members.whole)),
        "ductile": bool(evidence.schedule.bars.ductile.any()),
        "idle": [name for name in NAMES if name not in summary["rules"] and name != "input"],
    }
