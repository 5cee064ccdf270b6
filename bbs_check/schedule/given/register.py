"""Adds the facts of the register's Bars sheet to the rows of a schedule."""

from collections import defaultdict

import numpy as np

from bbs_check.basics.arrays import expand, fill, known
from bbs_check.basics.columns import columns
from bbs_check.reading.model import NO_PLACE, Issue
from bbs_check.schedule.given.names import MemberIndex, plain_mark
from bbs_check.schedule.given.ranking import overrule
from bbs_check.schedule.given.store import Facts

# These identify a row or bill it. The register cannot change them.
_IDENTITY = {
    "member",
    "mark",
    "dia_mm",
    "members",
    "bars",
    "total_bars",
    "cut_length_mm",
    "total_length_mm",
    "weight_kg",
    "description",
    "remarks",
}
FACTS = tuple(name for name in columns("bars") if name not in _IDENTITY)


def _candidates(bars: Facts, listed: Facts, k: int, rows: list[int]) -> list[int]:
    """Where a mark is repeated, size and length pick the bar out; failing those, its place among them."""
    which = listed["which"][k].split(" of ")
    by_place = (
        [rows[int(which[0]) - 1]]
        if len(which) == 2 and which[0].isdigit() and which[1] == str(len(rows)) and 0 < int(which[0]) <= len(rows)
        else []
    )
    if len(rows) < 2:
        return (
            rows
            if not listed["which"][k]
            or not rows
            or (
                abs(bars["dia_mm"][rows[0]] - listed["dia_mm"][k]) < 0.2
                and abs(bars["cut_length_mm"][rows[0]] - listed["cut_length_mm"][k]) < 2
            )
            else []
        )
    for name, slack in (("dia_mm", 0.2), ("cut_length_mm", 2)):
        if known(listed[name][k]):
            rows = [row for row in rows if abs(bars[name][row] - listed[name][k]) < slack]
    if not listed["which"][k] or len(rows) == 1:
        return rows
    return by_place if not rows or set(by_place) <= set(rows) else []


def apply_register(bars: Facts, listed: Facts, index: MemberIndex, issues: list[Issue]) -> Facts:
    """Rows that share out one bar's number split it into sets, so that each set can lap at its own place."""
    if not len(listed):
        return bars
    by_mark: dict[tuple[int, str], list[int]] = defaultdict(list)
    for row, (member, label) in enumerate(zip(bars["member_id"].tolist(), bars["label"], strict=True)):
        by_mark[member, plain_mark(label)].append(row)
    entries: dict[int, list[int]] = defaultdict(list)
    for k in range(len(listed)):
        members = index.find(listed["member"][k]) if listed["member"][k] else range(len(index.members))
        rows = [
            row
            for member in members
            for row in _candidates(bars, listed, k, by_mark.get((member, plain_mark(listed["mark"][k])), []))
        ]
        for row in rows:
            entries[row].append(k)
        if not rows:
            values = {name: listed[name][k] for name in ("sheet", "row", "member", "mark")}
            issues.append(Issue.of("register_bar_unmatched", "warning", NO_PLACE, subject="mark", **values))
    copies, each = np.ones(len(bars), dtype=int), fill(bars["bars"], bars["count"])
    for row, own in list(entries.items()):
        if len(own) > 1 and abs(listed["bars"][own].sum() - each[row]) < 1e-6:
            copies[row] = len(own)
        elif len(own) > 1 or (listed["bars"][own[0]] < each[row] - 1e-3 and not listed["issued_bars"][own[0]]):
            place, numbers = (bars["sheet"][row], int(bars["row"][row]), 0), ", ".join(map(str, listed["row"][own]))
            issues.append(
                Issue.of(
                    "register_sets_do_not_add_up", "not_checked", place, subject="bars", rows=numbers, bars=each[row]
                )
            )
            del entries[row]
    owner, part = expand(copies)
    bars, first = bars.take(owner), np.cumsum(copies) - copies
    bars["repeat"] = part > 0
    target = np.array([first[row] + place for row, own in entries.items() for place in range(len(own))], dtype=int)
    source = np.array([k for own in entries.values() for k in own], dtype=int)
    split = copies[owner[target]] > 1
    bars["in_set"][target[split]] = listed["bars"][source[split]]
    for name in (name for name in FACTS if name in listed):
        given = ~listed[f"issued_{name}"][source]
        overrule(bars, name, target[given], listed[name][source[given]], "register", issues)
    if "source_of_lap_at_mm" in bars:
        bars["datum"][bars["source_of_lap_at_mm"] == "register"] = ""
    return bars
