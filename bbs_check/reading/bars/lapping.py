"""Gathers a bar's laps from wherever the schedule states them: columns and remarks."""

from typing import Any

import numpy as np

from bbs_check.basics.arrays import NONE, Array, fill, is_none, known
from bbs_check.basics.columns import LEGS
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.notation.remarks import Remark, remark
from bbs_check.reading.workings.parts import LONG_ALLOWANCE


def take_remarks(fields: Fields, texts: Array, column: Any) -> None:
    """What remarks say fills in what no column does."""
    if not (worded := texts != "").any():
        return
    distinct: dict[str, int] = {}
    codes = np.array([distinct.setdefault(text, len(distinct)) for text in texts])
    remarks = [remark(text) for text in distinct]
    if all(each == Remark() for each in remarks):
        return

    def said(name: str, dtype: Any = object) -> Array:
        return np.fromiter((getattr(each, name) for each in remarks), dtype, len(remarks))[codes]

    def empty(name: str) -> Array:
        return is_none(fields.values[name]) if name in fields.values else worded

    lap = np.array([each.lap for each in remarks])[codes]
    lap_mm = lap[:, 0] * np.where(lap[:, 1] == 0, fields.get("dia_mm"), lap[:, 1])
    for name, values in {
        "lap_length_mm": lap_mm,
        "laps": said("laps", float),
        "splice_strength": said("strength", float),
    }.items():
        fields.put(name, np.isnan(fields.get(name)) & known(values), values, column)
    for name in ("splice", "precaution", "coating"):
        fields.put(name, empty(name) & ~is_none(said(name)), said(name), column)
    placed = empty("lap_at_mm") & empty("datum") & (said("positions").astype(bool) | (said("datum") != "start"))
    fields.put("lap_at_mm", placed, np.fromiter((each.positions or None for each in remarks), object)[codes], column)
    fields.values["datum"] = np.where(placed, said("datum"), fields.values.get("datum", NONE))
    for name, flag in (("staggered", "staggered"), ("said_lapped", "lapped")):
        fields.values[name] = said(flag, bool) | fields.values.get(name, False)


def finish_laps(fields: Fields, stock_mm: float) -> None:
    # A row that bills only laps gives their length.
    if (alone := fields.values["laps_only"] & known(fields.get("cut_length_mm"))).any():
        fields.put("lap_length_mm", alone, fields.get("cut_length_mm"), fields.origin("cut_length_mm"))
    dia, lap, laps = fields.get("dia_mm"), fields.get("lap_length_mm"), fields.get("laps")
    # A Lap column may hold all of a bar's laps together: it does where the cut length adds it only once.
    body = sum(fill(fields.get(name), 0) for name in (*LEGS, "straight_mm", "hook_mm") if name in fields.values)
    spare = fields.get("cut_length_mm") - body + np.abs(fill(fields.get("deduction_mm"), 0)) - lap
    anchorages = [ends * fill(fields.get("anchorage_mm"), 0) for ends in (0, 1, 2)]
    once, never = (np.any([np.abs(rest - mm) < 8 * dia for mm in anchorages], axis=0) for rest in (spare, spare + lap))
    # Some sheets fill in the lap length on every row, and the number of laps only where there are any.
    unused = np.isnan(laps) & (lap > 0) & never & ~once & is_none(fields.values.get("lap_at_mm"))
    if (laps > 0).any() and unused.sum() > 2 and (lap > 0).mean() > 0.6:
        fields.values["laps"] = laps = np.where(unused & ~fields.values.get("said_lapped", np.False_), 0, laps)
    # What is cut counts. Where a row alone adds its lap only once, its cut length is reported as well.
    if (together := (laps > 1) & once & (body > 0)).any():
        convention = (together.sum() > 1 and together.sum() == ((laps > 1) & (body > 0)).sum()) | (lap > 70 * dia)
        fields.values["all_laps_mm"] = np.where(together & ~convention, laps * lap, fields.get("all_laps_mm"))
        fields.put("lap_length_mm", together, lap / np.maximum(laps, 1), fields.origin("lap_length_mm"))
    # A run that needs several laps, with one long figure for them and no number.
    needed = np.ceil(fields.get("cut_length_mm") / stock_mm) - 1
    fields.values["guessed_lap_total"] = np.isnan(laps) & (needed > 1) & (lap >= LONG_ALLOWANCE * needed * dia) & once
