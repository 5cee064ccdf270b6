"""Gathers a bar's laps from wherever the schedule states them: columns and remarks."""

from typing import Any

import numpy as np

from bbs_check.basics.arrays import NONE, Array, BoolArray, FloatArray, fill, is_none, known
from bbs_check.basics.columns import LEGS
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.notation.remarks import Remark, remark
from bbs_check.reading.workings.parts import LONG_ALLOWANCE

_SAME_MM = 5


def _number_listed(fields: Fields) -> Array:
    listed = fields.values.get("lap_at_mm", [None] * len(fields))
    return np.fromiter((len(each or ()) for each in listed), int, len(fields))


def _report_disagreement(fields: Fields, name: str, where: BoolArray) -> None:
    for k in np.flatnonzero(where).tolist():
        fields.report("remark_disagrees", "not_checked", name, k)


def _is_another_place(said: Remark, positions: tuple[float, ...], datum: str) -> bool:
    if said.place_is_unclear or said.laps > max(len(positions), 1):
        return True
    if not said.positions and said.datum == "start":
        return False
    return said.datum != datum or not all(any(abs(mm - own) <= _SAME_MM for own in positions) for mm in said.positions)


def _take_places(fields: Fields, remarks: list[Remark], codes: Array, of_the_lap: BoolArray, column: Any) -> None:
    """Where the row has a place already, a remark that gives another leaves it with none."""
    listed, datum = _number_listed(fields), np.broadcast_to(fields.values.get("datum", NONE), len(fields))
    has_a_place, disputed = (listed > 0) | ~is_none(datum), np.zeros(len(fields), dtype=bool)
    for k in np.flatnonzero(has_a_place & of_the_lap).tolist():
        positions = fields.values["lap_at_mm"][k] or ()
        disputed[k] = _is_another_place(remarks[codes[k]], positions, datum[k] or "start")
    _report_disagreement(fields, "lap_at_mm", disputed)
    fields.put("laps", disputed & (listed > 1) & ~(fields.get("laps") >= listed), listed, fields.origin("lap_at_mm"))
    placed = np.array([bool(each.positions) or each.datum != "start" for each in remarks])[codes]
    placed &= of_the_lap & ~has_a_place
    fields.put("lap_at_mm", placed, np.fromiter((each.positions or None for each in remarks), object)[codes], column)
    fields.values["lap_at_mm"] = np.where(disputed, NONE, fields.values["lap_at_mm"])
    worded = np.array([each.datum for each in remarks], dtype=object)[codes]
    fields.values["datum"] = np.where(disputed, NONE, np.where(placed, worded, datum))


def _body_mm(fields: Fields) -> FloatArray:
    parts = (fill(fields.get(name), 0) for name in (*LEGS, "straight_mm", "hook_mm") if name in fields.values)
    return sum(parts, np.zeros(len(fields)))


def _take_lengths_if_lapped(fields: Fields, stock_mm: float) -> None:
    """'Lap 40d if required' gives the length of a lap that the row's columns or its cut length show."""
    lap_mm, column = fields.values.pop("lap_if_any_mm", np.nan), fields.values.pop("at_lap_if_any_mm", 0)
    if not np.any(lap_mm > 0):
        return
    laps, cut_mm = fields.get("laps"), fields.get("cut_length_mm")
    spare_mm = cut_mm - _body_mm(fields) + np.abs(fill(fields.get("deduction_mm"), 0))
    is_cut_for_it = (cut_mm > stock_mm) | (np.abs(spare_mm - lap_mm) < 8 * fields.get("dia_mm"))
    shown = (laps > 0) | (_number_listed(fields) > 0) | fields.values["said_lapped"] | (np.isnan(laps) & is_cut_for_it)
    fields.put("lap_length_mm", shown & (lap_mm > 0) & np.isnan(fields.get("lap_length_mm")), lap_mm, column)


def _doubt_longer_laps(fields: Fields) -> None:
    """A stated length that a remark undercuts is kept as the most that the lap can be."""
    disputed = fields.get("lap_length_mm") > fields.values.pop("worded_lap_mm", np.nan) + _SAME_MM
    if (disputed := disputed & ((fields.get("laps") != 0) | fields.values.get("said_lapped", False))).any():
        _report_disagreement(fields, "lap_length_mm", disputed)
        fields.values["bad_lap_length_mm"] = disputed | fields.values.get("bad_lap_length_mm", False)


def take_remarks(fields: Fields, texts: Array, column: Any) -> None:
    """What remarks say fills in what no column does. It never takes away a lap that the columns state."""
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
    laps, lapped = fields.get("laps"), said("lapped", bool)
    states_a_lap = (laps > 0) | (_number_listed(fields) > 0) | ((fields.get("lap_length_mm") > 0) & (laps != 0))
    another_joint = states_a_lap & empty("splice") & ~is_none(said("splice"))
    _report_disagreement(fields, "splice", another_joint)
    _take_places(fields, remarks, codes, lapped & ~another_joint, column)
    exact_mm = np.where(said("lap_is_a_minimum", bool), np.nan, lap_mm)
    fields.values["worded_lap_mm"] = np.fmin(fields.get("worded_lap_mm"), exact_mm)
    for name, values in {
        "lap_length_mm": np.where(lapped, lap_mm, np.nan),
        "lap_if_any_mm": np.where(lapped, np.nan, lap_mm),
        "laps": said("laps", float),
        "splice_strength": said("strength", float),
    }.items():
        fields.put(name, np.isnan(fields.get(name)) & known(values), values, column)
    for name, allowed in (("splice", ~states_a_lap), ("precaution", True), ("coating", True)):
        fields.put(name, empty(name) & ~is_none(said(name)) & allowed, said(name), column)
    for name, flag in (("staggered", "staggered"), ("said_lapped", "lapped")):
        fields.values[name] = said(flag, bool) | fields.values.get(name, False)


def finish_laps(fields: Fields, stock_mm: float) -> None:
    # A row that bills only laps gives their length.
    if (alone := fields.values["laps_only"] & known(fields.get("cut_length_mm"))).any():
        fields.put("lap_length_mm", alone, fields.get("cut_length_mm"), fields.origin("cut_length_mm"))
    _take_lengths_if_lapped(fields, stock_mm)
    dia, lap, laps = fields.get("dia_mm"), fields.get("lap_length_mm"), fields.get("laps")
    # A Lap column may hold all of a bar's laps together: it does where the cut length adds it only once.
    body = _body_mm(fields)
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
    _doubt_longer_laps(fields)
    # A run that needs several laps, with one long figure for them and no number.
    needed = np.ceil(fields.get("cut_length_mm") / stock_mm) - 1
    fields.values["guessed_lap_total"] = np.isnan(laps) & (needed > 1) & (lap >= LONG_ALLOWANCE * needed * dia) & once
