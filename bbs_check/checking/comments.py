"""Gathers the findings that have one cause into one numbered comment."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, Bools, Ints
from bbs_check.rules import FAMILIES, NAMES, TITLES
from bbs_check.schedule.build import Schedule

FINDINGS = ("fail", "warning", "waived")
_OF_THE_BILL = (*FAMILIES["Arithmetic"], "input")
_FROM_A_TABLE = {"anchorage-short": False, "lap-short": True}  # whether it is the table's lap
_TABLE = "The schedule's own table of lengths is too short"
_ROUNDING_MM = 3


class Comment(NamedTuple):
    number: int
    status: str
    rules: tuple[str, ...]
    title: str
    places: Ints  # of its findings in the checks, worst first


def _subjects(schedule: Schedule, bar: Ints) -> list[str]:
    """Such as 'extra top bars of beams'."""
    bars, words = schedule.bars, []
    for extra, role, kind in zip(bars.curtailed[bar], bars.role[bar], schedule.owner.type[bar], strict=True):
        steel = f"{role}s" if role in ("link", "dowel") else f"{role} bars" if role not in ("", "other") else "bars"
        words.append("extra " * bool(extra) + steel + f" of {kind}s" * (kind not in ("", "other")))
    return np.where(bar >= 0, np.array(words, dtype=object), "").tolist()


def _of_a_short_table(schedule: Schedule, findings: pd.DataFrame) -> Bools:
    """The short entries of the schedule's own table, and the rows that took their length from one."""
    in_table = (findings["rule"] == "stated-table").to_numpy()
    cells = set(zip(findings["sheet"][in_table], findings["row"][in_table], findings["column"][in_table], strict=True))
    bar, provided_mm = findings["bar"].to_numpy(dtype=int), findings["provided"].to_numpy(dtype=float)
    dia_mm, found = schedule.bars.dia_mm[bar], in_table.copy()
    for entry in (entry for entry in schedule.stated if entry[:3] in cells):
        rules = [name for name, lap in _FROM_A_TABLE.items() if lap == entry.lap]
        same = (np.abs(provided_mm - entry.multiple * dia_mm) < _ROUNDING_MM) & ~(np.abs(dia_mm - entry.dia_mm) > 0.5)
        found |= same & findings["rule"].isin(rules).to_numpy() & (bar >= 0)
    return found


def _causes(schedule: Schedule, findings: pd.DataFrame) -> list[tuple[str, object]]:
    """For each finding, its comment's title and whatever else tells its cause apart. Figures do not."""
    causes: list[tuple[str, object]] = []
    for rule, subject, reason, clause, condition, tabled in zip(
        findings["rule"],
        _subjects(schedule, findings["bar"].to_numpy(dtype=int)),
        zip(findings["reason"], findings["excuse"], findings["assumes"], strict=True),
        findings["clause"],
        findings["condition"],
        _of_a_short_table(schedule, findings),
        strict=True,
    ):
        if tabled or condition:
            causes.append((_TABLE if tabled else f"Condition {condition}: laps of {subject}", None))
        else:
            causes.append(
                (TITLES[rule] + f": {subject}" * (bool(subject) and rule not in _OF_THE_BILL), (reason, clause))
            )
    return causes


def _worst_first(findings: pd.DataFrame) -> pd.DataFrame:
    """Conditions of approval come last, in their own order."""
    gap = (findings["provided"] / findings["required"].where(findings["required"] > 0) - 1).abs().fillna(0)
    ranks = [pd.Categorical(findings[name], order).codes for name, order in (("rule", NAMES), ("status", FINDINGS))]
    condition = findings["condition"].astype(float).fillna(0)
    return findings.iloc[np.lexsort((-gap.round(2), *ranks, condition))]


def _grouped(schedule: Schedule, checks: pd.DataFrame, earlier: dict[int, int]) -> list[tuple[str, Array]]:
    """A contractor answers comments by number, so none takes in a new finding, or another comment's."""
    findings = _worst_first(checks[checks["status"].isin(FINDINGS)])
    waivers = [waiver and (waiver["reason"], waiver["approver"], waiver["note"]) for waiver in findings["waiver"]]
    groups: dict[tuple[tuple[str, object], str, object, int | None], list[int]] = {}
    for place, cause, status, waiver in zip(
        findings.index, _causes(schedule, findings), findings["status"], waivers, strict=True
    ):
        groups.setdefault((cause, status, waiver, earlier.get(place)), []).append(place)
    return [(key[0][0], np.array(places)) for key, places in groups.items()]


def number_comments(schedule: Schedule, checks: pd.DataFrame, earlier: dict[int, int], highest: int) -> list[Comment]:
    """Worst first. A comment keeps the number that its findings had in the revision before; none is used again."""
    numbers, used, comments = np.full(len(checks), None), set[int](), []
    status, rule = checks["status"].to_numpy(), checks["rule"].to_numpy()
    for title, places in _grouped(schedule, checks, earlier):
        if (number := earlier.get(places[0])) is None or number in used:
            number = highest = highest + 1
        used.add(number)
        numbers[places] = number
        comments.append(Comment(number, status[places[0]], tuple(dict.fromkeys(rule[places])), title, places))
    checks["comment"] = pd.Series(numbers, dtype=object)
    return comments
