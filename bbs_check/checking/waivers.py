"""Findings that were accepted in writing. The waiver file is format version 1."""

import math
import re
from datetime import date, datetime
from pathlib import Path, PurePath
from typing import Any, NamedTuple

import pandas as pd

from bbs_check.basics.errors import UserError, must_open, suggestion
from bbs_check.disk.folders import path_fits
from bbs_check.disk.limits import read_bytes
from bbs_check.engine.outcome import NAMES
from bbs_check.reading.files import open_sheets
from bbs_check.reading.files.grid import text_of
from bbs_check.schedule.given.names import plain, plain_mark
from bbs_check.settings import read_toml

FIELDS = ("rule", "member", "mark", "reason", "approver", "expiry", "provided", "required", "status", "file")
_ALSO = {"expires": "expiry", "bar mark": "mark", "approved by": "approver"}


class Waiver(NamedTuple):
    where: str
    rule: str
    member: str
    mark: str
    reason: str
    approver: str
    expiry: date | None
    provided: float
    required: float
    status: str
    file: str


def _expiry(value: Any) -> date | None:
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    try:
        return date.fromisoformat(str(value).strip()[:10]) if value not in ("", None) else None
    except ValueError:
        raise ValueError(f"the expiry '{value}' is not a date. Write it like 2027-03-31") from None


def _waiver(where: str, given: dict[str, Any]) -> Waiver:
    texts = {name: text_of(given.get(name)).strip() for name in FIELDS}
    try:
        if unknown := given.keys() - {*FIELDS}:
            raise ValueError(f"unknown key '{min(unknown)}'. {suggestion(min(unknown), FIELDS)}")
        if lacking := [name for name in ("rule", "member", "reason", "approver") if not texts[name]]:
            raise ValueError(f"it has no {' and no '.join(lacking)}")
        if texts["rule"].lower() not in NAMES:
            raise ValueError(f"unknown rule '{texts['rule']}'. {suggestion(texts['rule'], NAMES)}")
        if bad := [name for name in ("provided", "required") if not re.fullmatch(r"(-?\d+([.,]\d+)?)?", texts[name])]:
            raise ValueError(f"{bad[0]} '{texts[bad[0]]}' is not a number")
        numbers = [float(texts[name].replace(",", ".") or "nan") for name in ("provided", "required")]
        words = [texts[name] for name in ("member", "mark", "reason", "approver")]
        return Waiver(
            where,
            texts["rule"].lower(),
            words[0],
            words[1],
            words[2],
            words[3],
            _expiry(given.get("expiry")),
            numbers[0],
            numbers[1],
            texts["status"].lower(),
            texts["file"],
        )
    except ValueError as error:
        raise UserError(f"{where}: {error}".removesuffix(".") + ("" if str(error).endswith("?") else ".")) from None


def read_waivers(path: Path) -> list[Waiver]:
    if path.suffix.lower() == ".toml":
        values = read_toml(path)
        entries = values.get("waiver")
        if (
            values.get("version", 1) != 1
            or not isinstance(entries, list)
            or not all(isinstance(entry, dict) for entry in entries)
        ):
            raise UserError(f"{path}: expected [[waiver]] sections, format version 1.")
        return [_waiver(f"{path.name} waiver {k}", entry) for k, entry in enumerate(entries, 1)]
    with must_open(path):
        sheets, _ = open_sheets(read_bytes(path))
    for sheet in sorted(sheets, key=lambda sheet: sheet.name != "Waivers"):
        for i, row in enumerate(sheet.cells[:20]):
            names = [_ALSO.get(word := text_of(cell).strip().lower(), word) for cell in row]
            if {"rule", "reason"} <= set(names):
                entries = [
                    {name: cell for name, cell in zip(names, cells, strict=True) if name in FIELDS}
                    for cells in sheet.cells[i + 1 :]
                ]
                # The comment sheet lists every finding; those with neither a reason nor an approver are not waived.
                prefilled = "provided" in names and sheet.name == "Waivers"
                return [
                    _waiver(f"{path.name} row {number}", entry)
                    for number, entry in zip(sheet.rows[i + 1 :], entries, strict=True)
                    if any(
                        text_of(entry.get(name)).strip() for name in (("reason", "approver") if prefilled else FIELDS)
                    )
                ]
    raise UserError(f"{path}: no header row with Rule, Member, Mark, Reason and Approver was found.")


def _worse(waiver: Waiver, check: Any, slack: float) -> bool:
    if waiver.status == "warning" and check.status == "fail":
        return True
    if math.isnan(waiver.provided):
        return False
    if math.isnan(check.required):  # a position: any move is another matter
        return not abs(check.provided - waiver.provided) <= slack
    required = check.required if math.isnan(waiver.required) else waiver.required
    way = 1 if check.provided < check.required else -1
    return bool(way * (check.required - check.provided) > way * (required - waiver.provided) + slack)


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


def apply_waivers(
    checks: pd.DataFrame, waivers: list[Waiver], path: PurePath, before: dict[int, Any], today: date
) -> list[dict[str, str]]:
    """Marks the waived checks, and returns the waivers that did nothing. `before` holds each check's earlier record."""
    unused, statuses, notes = [], checks["status"].to_numpy().copy(), checks["waiver"].to_numpy().copy()
    findings: dict[tuple[str, str], list[Any]] = {}
    for check in checks[checks["status"].isin(("fail", "warning"))].itertuples() if waivers else ():
        for member in {plain(check.member_key or ""), plain(check.member or ""), "*"}:
            findings.setdefault((check.rule, member), []).append(check)
    for waiver in waivers:
        if waiver.file and not (path.name.lower() == waiver.file.lower() or path_fits(path, waiver.file)):
            continue
        own = [
            check
            for check in findings.get((waiver.rule, plain(waiver.member)), [])
            if waiver.mark in ("", "*") or plain_mark(waiver.mark) == plain_mark(check.label or "")
        ]
        cause = "it matches no failure or warning"
        if waiver.expiry and waiver.expiry < today:
            own, cause = [], f"it expired on {waiver.expiry}"
        applied = False
        for check in own:
            accepted, earlier = waiver, before.get(check.Index)
            if math.isnan(waiver.provided) and earlier is not None:
                accepted = waiver._replace(provided=earlier.provided, required=earlier.required)
            if _worse(accepted, check, 0.51 if check.unit == "mm" else 0.051):
                cause = "it lapsed: the values are worse than those that it accepted"
            elif statuses[check.Index] != "waived":
                unguarded = math.isnan(accepted.provided) and not math.isnan(check.provided)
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
