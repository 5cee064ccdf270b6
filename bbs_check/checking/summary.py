"""A file's verdict, and the figures that the reports give about it."""

from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Floats, fill, group_sum
from bbs_check.remedies.lap_plan import Plan
from bbs_check.remedies.queries import holds_back, open_checks
from bbs_check.rules import CORE, NAMES, chosen_rules
from bbs_check.schedule.build import Schedule
from bbs_check.settings import Settings
from bbs_check.structure.row_sums import billed
from bbs_check.trade.sizes import mass_kg_m

STATUSES = ("pass", "fail", "warning", "waived", "not_checked")


def verdict_of(checks: pd.DataFrame, settings: Settings) -> str:
    if (checks["status"] == "fail").any():
        return "non_compliant"
    undecided = holds_back(open_checks(checks))
    return "incomplete" if undecided.any() or not set(CORE) <= set(chosen_rules(settings)) else "compliant"


def counts_by_rule(checks: pd.DataFrame, passed: dict[str, Any]) -> dict[str, dict[str, int]]:
    counted = checks.groupby(["rule", "status"]).size().to_dict() | {
        (name, "pass"): len(bars) for name, bars in passed.items()
    }
    counts = {name: {status: int(counted.get((name, status), 0)) for status in STATUSES} for name in NAMES}
    return {name: own for name, own in counts.items() if any(own.values())}


def _true_kg(schedule: Schedule) -> Floats:
    bars, extent_mm = schedule.bill, schedule.bars.end_mm - schedule.bars.start_mm
    parts_mm = np.where(bars.legs_mm > 0, bars.legs_mm, fill(bars.straight_mm, extent_mm))
    return (
        fill(bars.count * fill(bars.cut_length_mm, parts_mm) / 1000 * mass_kg_m(bars.dia_mm), 0)
        * ~bars.repeat
        * bars.sign
    )


def coverage(schedule: Schedule, checks: pd.DataFrame, passed: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """For each core rule, how much of what it concerns was decided, by number of bars and by weight."""
    bars, result = schedule.bill, {}
    sizes = {"bars": fill(bars.count, 0) * ~bars.repeat, "weight": np.abs(_true_kg(schedule))}
    rule, bar = checks["rule"].to_numpy(), checks["bar"].to_numpy(dtype=int)
    is_open = checks["status"].to_numpy() == "not_checked"
    for name in CORE:
        of_the_rule = rule == name
        concerned, undecided = np.zeros(len(bars), dtype=bool), np.zeros(len(bars), dtype=bool)
        concerned[bar[of_the_rule]] = concerned[passed.get(name, [])] = undecided[bar[of_the_rule & is_open]] = True
        shares = {
            kind: round(float(size[concerned & ~undecided].sum() / total), 4)
            if (total := size[concerned].sum())
            else None
            for kind, size in sizes.items()
        }
        result[name] = {"rows": int(concerned.sum()), "rows_decided": int((concerned & ~undecided).sum())} | shares
    return result


def steel_by_size(schedule: Schedule, checks: pd.DataFrame) -> list[dict[str, Any]]:
    bars = schedule.bill
    rows = np.flatnonzero(schedule.bars.sized & ~bars.repeat)
    sizes, size = np.unique(bars.dia_mm[rows], return_inverse=True)
    states = bool((~np.isnan(bars.weight_kg) | ~np.isnan(bars.total_length_mm)).any())
    bar = checks["bar"].to_numpy(dtype=int)
    stake_kg = group_sum(bar[bar >= 0], np.abs(checks["stake_kg"].to_numpy()[bar >= 0]), len(bars))
    claimed, true, stake = (
        group_sum(size, fill(kg, 0)[rows]).round(1).tolist()
        for kg in (billed(bars)[2] * bars.sign, _true_kg(schedule), stake_kg)
    )
    return [
        {"dia_mm": dia, "claimed_kg": claimed[k] if states else None, "recomputed_kg": true[k], "at_stake_kg": stake[k]}
        for k, dia in enumerate(sizes.tolist())
    ]


def plan_records(schedule: Schedule, plans: list[Plan]) -> list[dict[str, Any]]:
    bars = schedule.bars
    return [
        {
            "member": schedule.members.key[plan.member],
            "role": plan.role,
            "direction": schedule.members.direction[plan.member] or None,
            "conflict": plan.conflict or None,
            "sets": [
                {
                    "mark": bars.label[each.bar], "dia_mm": float(bars.dia_mm[each.bar]), "bars": each.bars,
                    "start_mm": each.start_mm, "end_mm": each.end_mm, "lap_length_mm": each.lap_mm or None,
                    "lap_at_mm": list(each.lap_at_mm), "pieces_mm": [round(mm) for mm in each.pieces_mm],
                    "replaces": [bars.label[row] for row in sorted(each.rows)],
                }
                for each in plan.sets
            ],
        }
        for plan in plans
    ]  # fmt: skip
