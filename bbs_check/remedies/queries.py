"""What to ask the reviewer: the missing facts, and the register rows in which to give them."""

import json
from collections import Counter
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Bools
from bbs_check.basics.columns import columns
from bbs_check.engine.rule import WhenOpen
from bbs_check.reading.files.grid import text_of
from bbs_check.remedies.alike import leaders
from bbs_check.remedies.facts import FACTS
from bbs_check.remedies.job_questions import job_questions
from bbs_check.rules import rules_that
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.given.ranking import shown
from bbs_check.schedule.given.store import Facts, blanks, is_blank
from bbs_check.structure.model import Structure
from bbs_check.trade.sizes import HEAD

BAR_FIELDS = (
    "role", "dia_mm", "bars", "cut_length_mm", "spacing_mm", "start_mm", "end_mm", "end_bends",
    "end_legs_mm", "anchorage_mm", "lap_length_mm", "laps", "lap_at_mm", "laps_with", "splice", "splice_strength",
    "stress", "bundle", "coating", "precaution", "bend_radius_mm", "direction",
)  # fmt: skip
A_FEW_MEMBERS = 10
_MOSTLY = 0.5


class Question(NamedTuple):
    fact: str
    question: str
    checks: int  # that wait for it
    alone: int  # of those, the ones that wait for nothing else
    rules: tuple[str, ...]
    members: int


class Entry(NamedTuple):
    """One row of the query sheet."""

    values: dict[str, Any]
    asked: frozenset[str]
    same_as: int | None = None  # the place of an earlier entry, whose answers it repeats


def open_checks(records: pd.DataFrame) -> pd.DataFrame:
    """Those that are asked about."""
    return records[(records["status"] == "not_checked") & ~records["rule"].isin(rules_that(WhenOpen.IS_LISTED))]


def holds_back(waiting: pd.DataFrame) -> Bools:
    """Which of these open checks keep a file from being compliant."""
    at_risk = waiting["rule"].isin(rules_that(WhenOpen.HOLDS_BACK_IF_IT_COULD_FAIL)) & waiting["could_fail"].astype(
        bool
    )
    return (waiting["rule"].isin(rules_that(WhenOpen.HOLDS_BACK)) | at_risk).to_numpy()


def is_small(schedule: Schedule) -> bool:
    return len(np.unique(schedule.members.whole)) <= A_FEW_MEMBERS


def _first_things(missing: tuple[str, ...]) -> tuple[str, ...]:
    """Once one of these is known, the job-wide answers may settle the rest."""
    return next(((fact,) for fact in ("bar role", "bar direction", "lap length") if fact in missing), missing)


def asked_in_detail(structure: Structure, records: pd.DataFrame) -> pd.DataFrame:
    """The open checks whose facts are asked member by member.

    In a schedule of many members those are only what holds the verdict back, once the job-wide answers are in.
    """
    waiting = open_checks(records)
    if is_small(structure.schedule):
        return waiting
    waiting = waiting[holds_back(waiting)]
    of_the_job = job_questions(structure, waiting)[1]
    # A bar that fails a rule will be redrawn, so its other end need not be asked about.
    failed = waiting["id"].isin(records["id"][records["status"] == "fail"]).to_numpy()
    waiting = waiting[~of_the_job & ~failed & (of_the_job.sum() <= _MOSTLY * len(waiting))]
    return waiting.assign(missing=waiting["missing"].map(_first_things))


def questions(schedule: Schedule, records: pd.DataFrame) -> list[Question]:
    """Most checks first."""
    waiting = open_checks(records)
    counts = Counter(zip(waiting["missing"].tolist(), waiting["rule"].tolist(), strict=True))
    codes, distinct = pd.factorize(waiting["missing"])
    bar, found = waiting["bar"].to_numpy(dtype=int), []
    for fact, about in FACTS.items():
        if own := {key: count for key, count in counts.items() if fact in key[0]}:
            concerned = bar[np.array([fact in facts for facts in distinct])[codes] & (bar >= 0)]
            alone = sum(count for (facts, _), count in own.items() if len(facts) == 1)
            rules = tuple(dict.fromkeys(rule for _, rule in own))
            found.append(
                Question(
                    fact,
                    about.question,
                    sum(own.values()),
                    alone,
                    rules,
                    int(np.count_nonzero(np.bincount(schedule.owner.whole[concerned]))),
                )
            )
    return sorted(found, key=lambda question: -question.checks)


def _cell(name: str, value: Any) -> Any:
    if isinstance(value, tuple):
        return "; ".join("head" if item == HEAD and name == "end_bends" else shown(round(item, 1)) for item in value)
    return round(float(value), 3) if isinstance(value, float) else value


def _entries(table: Facts, asked: dict[int, set[str]], fields: tuple[str, ...]) -> dict[int, Entry]:
    """The reviewer's earlier answers stay answers; all else that is filled in is marked as issued."""
    blank = {name: is_blank(table[name]) for name in fields}
    answered = {name: table[f"source_of_{name}"] == "register" for name in fields if f"source_of_{name}" in table}
    rows = sorted({*asked, *(int(k) for mask in answered.values() for k in np.flatnonzero(mask))})
    entries = {}
    for k in rows:
        values = {name: _cell(name, table[name][k]) for name in fields if not blank[name][k]}
        issued = {
            name: text_of(value) for name, value in values.items() if not (name in answered and answered[name][k])
        }
        entries[k] = Entry(values | {"issued": json.dumps(issued)}, frozenset(asked.get(k, ())) - values.keys())
    return entries


def _once_each(entries: dict[int, Entry], leader: dict[int, int]) -> list[Entry]:
    """Those that are asked come first, and after them those that repeat one."""
    follows = {k: first for k, first in leader.items() if first != k and entries[k].asked == entries[first].asked}
    follows = {k: first for k, first in follows.items() if entries[k].asked}
    order = sorted(entries, key=lambda k: (k in follows, not entries[k].asked and bool(leader)))
    place = {k: number for number, k in enumerate(order)}
    return [entries[k]._replace(same_as=place[follows[k]] if k in follows else None) for k in order]


def _asked(structure: Structure, waiting: pd.DataFrame) -> dict[str, dict[int, set[str]]]:
    """The fields that are wanted, by sheet and then by member or bar."""
    bars, members, ground = structure.bars, structure.members, structure.ground
    asked: dict[str, dict[int, set[str]]] = {"members": {}, "bars": {}, "forces": {}}
    by_member: dict[str, set[int]] = {}
    for bar, facts in set(zip(waiting["bar"], waiting["missing"], strict=True)):
        for name in facts:
            if (fact := FACTS[name]).sheet:
                owners = range(len(members)) if bar < 0 else [int(bars.member_id[bar])]
                for row in owners if fact.sheet != "bars" else [bar] if bar >= 0 else []:
                    asked[fact.sheet].setdefault(row, set()).update(fact.fields)
                by_member.setdefault(name, set()).update(owners)
    # A check on one bar may wait for a fact of its neighbours.
    neighbours = {
        "link spacing": bars.is_link,
        "lap position": (ground.budget.laps_within > 0) & is_blank(bars.lap_at_mm) & bars.main,
        "bar start and end": ground.through.undecided & bars.main,
        "bar direction": bars.lacks_direction,
        "bar role": bars.is_unknown & ~bars.lacks_direction,
    }
    for name, lacking in neighbours.items():
        for row in np.flatnonzero(lacking & np.isin(bars.member_id, list(by_member.get(name, ())))).tolist():
            asked["bars"].setdefault(row, set()).update(FACTS[name].fields)
    one_width = (members.support_least_mm == members.support_most_mm) & (members.is_beam | members.is_slab)
    for k in np.flatnonzero(one_width).tolist():
        asked["members"].get(k, set()).discard("supports_mm")
    return asked


def _forces(schedule: Schedule, asked: dict[int, set[str]]) -> list[Entry]:
    members, forces, entries = schedule.members, schedule.forces, []
    stations = forces.least.stations
    for k in np.flatnonzero(forces.reviewers[stations.member]).tolist():
        place = {
            "member": members.key[stations.member[k]],
            "direction": members.direction[stations.member[k]] or None,
            "position_mm": float(stations.position_mm[k]),
            "shear_kn": None if np.isnan(stations.shear_kn[k]) else float(stations.shear_kn[k]),
        }
        entries += [
            Entry(place | {"moment_knm": moment}, frozenset())
            for moment in sorted({float(stations.bottom_knm[k]), -float(stations.top_knm[k])})
        ]
    entries += [
        Entry(
            {"member": members.key[k], "direction": members.direction[k] or None},
            frozenset(columns("forces")) - {"member", "direction"},
        )
        for k in sorted(asked)
        if not forces.given[k]
    ]
    return entries


def bar_names(schedule: Schedule, bar: int) -> dict[str, Any]:
    """What picks a bar out in a register."""
    bill = schedule.bill
    like = int(np.sum((bill.mark_id == bill.mark_id[bar]) & ~bill.repeat))
    return {
        "member": schedule.owner.key[bar],
        "mark": schedule.bars.label[bar],
        "which": f"{bill.occurrence[bar]} of {like}" if bill.occurrence[bar] else None,
        "dia_mm": _cell("dia_mm", bill.dia_mm[bar]) if schedule.bars.sized[bar] else None,
        "cut_length_mm": None if np.isnan(bill.cut_length_mm[bar]) else _cell("", bill.cut_length_mm[bar]),
    }


def query_rows(structure: Structure, records: pd.DataFrame) -> dict[str, list[Entry]]:
    schedule = structure.schedule
    bars, bill, members = schedule.bars, schedule.bill, schedule.members
    asked = _asked(structure, asked_in_detail(structure, records))
    listed = schedule.given_bars.take(np.arange(len(bars)))
    listed["bars"], listed["cut_length_mm"] = bars.in_set, bill.cut_length_mm
    listed["lap_at_mm"] = np.where(np.isin(bars.datum, ("end", "span")), blanks("lap_at_mm", len(bars)), bars.lap_at_mm)
    counts = pd.Series(bill.mark_id[~bill.repeat]).value_counts().to_dict()
    alike = ({}, {}) if is_small(schedule) else leaders(schedule, asked["members"], asked["bars"])
    # A row of top and bottom bars comes back as the two sets that are listed for it.
    two_faced = schedule.given_bars["two_faced"]
    concerned = np.isin(bill.mark_id, bill.mark_id[list(asked["bars"])])
    split = np.flatnonzero(bill.repeat & (~two_faced | concerned))
    if two_faced.any():
        source = listed["source_of_role"] if "source_of_role" in listed else np.full(len(bars), "schedule", object)
        listed["source_of_role"] = np.where(
            two_faced & np.isin(np.arange(len(bars)), [*split, *(split - 1)]), "register", source
        )
    asked["bars"] = {int(k): set() for k in (*split, *(split - 1))} | asked["bars"]
    of_members = _entries(schedule.given_members, asked["members"], tuple(columns("members"))[1:])
    for k, entry in of_members.items():
        entry.values["member"] = members.key[k]
    of_bars = _entries(listed, asked["bars"], BAR_FIELDS)
    for k, entry in of_bars.items():
        which = f"{bill.occurrence[k]} of {counts[bill.mark_id[k]]}" if bill.occurrence[k] else None
        names = {
            "member": members.key[bars.member_id[k]],
            "mark": bars.label[k],
            "which": which,
            "sheet": bill.sheet[k],
            "row": int(bill.row[k]),
        }
        entry.values.update(names)
    return {
        "members": _once_each(of_members, alike[0]),
        "bars": _once_each(of_bars, alike[1]),
        "forces": _forces(schedule, asked["forces"]),
    }
