"""Holds each waiver against the findings."""

import math
from datetime import date
from pathlib import PurePath
from typing import Any

import pandas as pd

from bbs_check.checking.waivers.approval import is_refused
from bbs_check.checking.waivers.file import Waiver
from bbs_check.checking.waivers.values import Figure
from bbs_check.disk.folders import path_fits
from bbs_check.schedule.given.names import plain, plain_mark
from bbs_check.trade.sizes import UNIT_MM

_METRES_BELOW = 20  # a length this small, with no unit, may be in metres


def _value(figure: Figure, unit: str | None, *like: float) -> float:
    """In the finding's unit. Of several readings, a thousand times apart, the one that is like the finding's values."""
    readings = list(figure.readings)
    if figure.unit_mm and unit in UNIT_MM:
        readings = [each * figure.unit_mm / UNIT_MM[unit] for each in readings]
    elif unit == "mm":
        readings += [each * UNIT_MM["m"] for each in readings if abs(each) < _METRES_BELOW]
    size = max((abs(each) for each in like if abs(each) > 0), default=1)
    return min(readings, key=lambda each: abs(math.log(abs(each) / size)) if each else 0, default=math.nan)


def _accepted(waiver: Waiver, check: Any, earlier: Any) -> tuple[float, float]:
    """What was provided and required when the finding was accepted."""
    provided = _value(waiver.provided, check.unit, check.provided, check.required)
    required = _value(waiver.required, check.unit, check.required)
    if math.isnan(provided) and earlier is not None:
        return earlier.provided, earlier.required if math.isnan(required) else required
    return provided, required


def _worse(provided: float, required: float, check: Any) -> bool:
    slack = 0.51 if check.unit == "mm" else 0.051
    if math.isnan(check.required):  # a position: any move is another matter
        return not (math.isnan(provided) or abs(check.provided - provided) <= slack)
    provided = check.provided if math.isnan(provided) else provided
    required = check.required if math.isnan(required) else required
    way = 1 if check.provided < check.required else -1
    return bool(way * (check.required - check.provided) > way * (required - provided) + slack)


def _waive_twins(checks: pd.DataFrame, statuses: Any, notes: Any) -> None:
    """A lap between two rows is reported on both, and a waiver for either covers it."""
    twins = checks[(checks["twin"] >= 0) & checks["status"].isin(("fail", "warning"))]
    keys = list(zip(twins["rule"], twins["status"], twins["position_mm"], twins["provided"].fillna(0), strict=True))
    waived = {
        (key, bar): k for key, bar, k in zip(keys, twins["bar"], twins.index, strict=True) if statuses[k] == "waived"
    }
    for key, twin, k in zip(keys, twins["twin"], twins.index, strict=True):
        if statuses[k] != "waived" and (key, twin) in waived:
            statuses[k], notes[k] = "waived", notes[waived[key, twin]]


def _is_for(waiver: Waiver, path: PurePath) -> bool:
    """Only * and ? are wildcards: brackets are common in names."""
    return not waiver.file or path_fits(path, waiver.file.replace("[", "[[]"))


def apply_waivers(
    checks: pd.DataFrame, waivers: tuple[Waiver, ...], path: PurePath, before: dict[int, Any], today: date
) -> list[dict[str, str]]:
    """Marks the waived checks, and returns the waivers that did nothing. `before` holds each check's earlier record."""
    unused, statuses, notes = [], checks["status"].to_numpy().copy(), checks["waiver"].to_numpy().copy()
    findings: dict[tuple[str, str], list[Any]] = {}
    for check in checks[checks["status"].isin(("fail", "warning"))].itertuples() if waivers else ():
        for member in {plain(check.member_key or ""), plain(check.member or ""), "*"}:
            findings.setdefault((check.rule, member), []).append(check)

    def matched(waiver: Waiver) -> list[Any]:
        return [
            check
            for check in findings.get((waiver.rule, plain(waiver.member)), [])
            if waiver.mark in ("", "*") or plain_mark(waiver.mark) == plain_mark(check.label or "")
        ]

    waivers = tuple(waiver for waiver in waivers if _is_for(waiver, path))
    # The narrowest word on a finding holds, and of equals the last.
    ranks = [((waiver.member != "*") + (waiver.mark not in ("", "*")), k) for k, waiver in enumerate(waivers)]
    refusals = sorted(pair for pair in zip(ranks, waivers, strict=True) if is_refused(pair[1].status))
    refused = {check.Index: (rank, waiver.where) for rank, waiver in refusals for check in matched(waiver)}
    for rank, waiver in zip(ranks, waivers, strict=True):
        own = matched(waiver)
        cause = "it matches no failure or warning"
        if waiver.expiry and waiver.expiry < today:
            own, cause = [], f"it expired on {waiver.expiry}"
        elif waiver.set_aside:
            own, cause = [], waiver.set_aside
        applied = False
        for check in own:
            provided, required = _accepted(waiver, check, before.get(check.Index))
            if check.Index in refused and refused[check.Index][0] > rank:
                cause = f"{refused[check.Index][1]} refuses it"
            elif _worse(provided, required, check) or ("warn" in waiver.status and check.status == "fail"):
                cause = "it lapsed: the values are worse than those that it accepted"
            elif statuses[check.Index] != "waived":
                unguarded = math.isnan(provided) and not math.isnan(check.provided)
                note = "The waiver records no values, so it cannot lapse if they get worse." if unguarded else ""
                statuses[check.Index], applied = "waived", True
                notes[check.Index] = {
                    "reason": waiver.reason,
                    "approver": waiver.approver,
                    "expiry": waiver.expiry and str(waiver.expiry),
                    "was": check.status,
                    "note": note,
                }
        if not applied or "lapsed" in cause:
            unused.append(
                {
                    "where": waiver.where,
                    "rule": waiver.rule,
                    "member": waiver.member,
                    "mark": waiver.mark,
                    "cause": cause,
                }
            )
    _waive_twins(checks, statuses, notes)
    checks["status"], checks["waiver"] = pd.Series(statuses, dtype=object), pd.Series(notes, dtype=object)
    return unused
