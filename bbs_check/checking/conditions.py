"""With `adopt_lap_plan`, laps that the schedule does not place become conditions of approval: never passes."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array
from bbs_check.remedies.lap_plan import Plan, PlannedSet
from bbs_check.remedies.placing import PLACING_RULES, placing_rule, waits_for_a_place
from bbs_check.schedule.build import Schedule
from bbs_check.uncertain import Assumption
from bbs_check.wording import sentence

_REASON = "lap_by_condition"


def _set_in_words(schedule: Schedule, own: PlannedSet) -> str:
    units = schedule.code.units
    bars = f"{own.bars} × {units.format_field(float(schedule.bars.dia_mm[own.bar]), 'D')}"
    pieces = " + ".join(map(units.length, own.pieces_mm))
    if not own.lap_at_mm:
        return f"{bars} in one piece of {pieces}, with no lap"
    centres = ", ".join(map(units.length, own.lap_at_mm))
    return f"{bars} lapped {units.length(own.lap_mm)} at {centres}, in pieces of {pieces}"


def _planned(schedule: Schedule, plans: list[Plan]) -> Iterator[tuple[int, str]]:
    """Each planned row, with its face's plan in words."""
    for plan in plans:
        sets = "; ".join(_set_in_words(schedule, own) for own in plan.sets)
        text = f"Cut and lap the {plan.role} bars as planned, measuring from the first support's face: {sets}."
        yield from ((row, text) for own in plan.sets for row in own.rows)


def _texts(schedule: Schedule, bar: Array, plans: list[Plan]) -> list[str]:
    """Blank for a face that no plan can serve, or that is unknown: its checks stay open."""
    planned, bars = dict(_planned(schedule, plans)), schedule.bars
    impossible = {(plan.member, plan.role) for plan in plans if plan.conflict}
    return [
        planned.get(k)
        or ("" if (bars.member_id[k], bars.role[k]) in impossible or bars.is_unknown[k] else placing_rule(schedule, k))
        for k in bar.tolist()
    ]


def adopt(schedule: Schedule, checks: pd.DataFrame, plans: list[Plan]) -> tuple[pd.DataFrame, list[dict[str, Any]]]:
    """The checks with `condition` set, and the conditions. A row that already has a warning keeps only that."""
    own = checks[checks["rule"].isin(PLACING_RULES)]
    failed = own["bar"][own["status"] == "fail"]
    waiting = own[
        (own["status"] == "not_checked") & own["missing"].map(waits_for_a_place).astype(bool) & ~own["bar"].isin(failed)
    ]
    texts = pd.Series(_texts(schedule, waiting["bar"].to_numpy(dtype=int), plans), waiting.index, dtype=object)
    waiting = waiting[texts != ""]
    if waiting.empty:
        return checks, []
    numbers, distinct = pd.factorize(texts[waiting.index])
    number_of = dict(zip(waiting["id"], (numbers + 1).tolist(), strict=True))
    warned = own[(own["status"] == "warning") & own["id"].isin(number_of)]
    checks = checks.copy()
    checks.loc[warned.index, "remedy"] = [f"Meet condition {number_of[each]}." for each in warned["id"]]
    decided = {
        "status": "warning",
        "reason": _REASON,
        "message": sentence(f"{_REASON}.finding"),
        "working": "",
        "hint": "",
    }
    for name, value in (decided | {"provided": np.nan, "required": np.nan}).items():
        checks.loc[waiting.index, name] = value
    checks.loc[waiting.index, "assumes"] = pd.Series(
        [(Assumption.LAP_PLAN.key,)] * len(waiting), waiting.index, dtype=object
    )
    checks.loc[waiting.index, "remedy"] = [f"Condition {k + 1}: {distinct[k]}" for k in numbers.tolist()]
    checks.loc[waiting.index, "condition"] = pd.Series((numbers + 1).tolist(), waiting.index, dtype=object)
    checks.loc[waiting.index, "missing"] = pd.Series([()] * len(waiting), waiting.index, dtype=object)
    keys, rows = schedule.owner.key, waiting["bar"].groupby(numbers).unique()
    conditions = [
        {"number": k + 1, "text": text, "rows": len(rows[k]), "members": list(dict.fromkeys(keys[rows[k].astype(int)]))}
        for k, text in enumerate(distinct)
    ]
    return checks.drop(waiting.index[waiting["id"].isin(warned["id"])]).reset_index(drop=True), conditions
