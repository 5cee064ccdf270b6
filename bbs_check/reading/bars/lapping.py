"""Gathers a bar's laps from wherever the schedule states them: columns, formulas and remarks."""

import re
from collections import Counter
from typing import Any

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import NONE, Array, fill, is_none, known
from bbs_check.basics.columns import LEGS
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.files.formulas.calculate import Calculator
from bbs_check.reading.notation.remarks import Remark, remark
from bbs_check.reading.workings.terms import LAP_DIAMETERS, Term, allowance, dia_terms, unit_of

_SEARCHED = (*LEGS, "straight_mm", "hook_mm", "cut_length_mm", "lap_length_mm")
_MAY_BE_TYPED = re.compile(r"(?<![\w.$])\d\d\s*\*|\*\s*\d\d(?!\d)")
IMPLAUSIBLE_DIAMETERS = 200

Terms = dict[str, dict[int, list[Term]]]  # by field, then by bar


def formula_terms(fields: Fields, calculator: Calculator) -> Terms:
    sheet, dia = fields.grid.sheet, fields.get("dia_mm").tolist()
    found: Terms = {}
    if not sheet.formulas:
        return found
    dia_column, rows = int(fields.origin("dia_mm")[0]), fields.values["row"].tolist()
    mentions = re.compile(rf"(?<![A-Z]){get_column_letter(dia_column or 1)}\d")
    for name in _SEARCHED:
        column = int(fields.origin(name)[0])
        for k, row in enumerate(rows) if column else ():
            formula = sheet.formulas.get((row, column))
            worth = formula and (
                formula.column != column or mentions.search(formula.text) or _MAY_BE_TYPED.search(formula.text)
            )
            if worth and dia[k] > 0 and (terms := dia_terms(calculator, sheet, (row, column), dia_column, dia[k])):
                found.setdefault(name, {})[k] = terms
    return found


def unit_in_formulas(terms: Terms) -> str | None:
    units = Counter(unit_of(term) for name in terms for own in list(terms[name].values())[:200] for term in own)
    return next((unit for unit, _ in units.most_common() if unit), None)


def take_allowances(fields: Fields, terms: Terms, units: dict[str, Unit], link: Array) -> None:
    """Move what a leg's formula adds for laps, hooks and bends out of the leg, into fields of their own."""
    size, dia = len(fields), fields.get("dia_mm")
    lap, laps, at = np.full(size, np.nan), np.zeros(size), np.zeros(size, dtype=int)
    moved = {"hook_mm": np.zeros(size), "deduction_mm": np.zeros(size)}
    for name, by_bar in terms.items():
        values, origin, unit_mm = fields.values[name], fields.origin(name), units[name].mm
        for k, own in by_bar.items():
            for multiple, count in (allowance(term, unit_mm) for term in own if unit_mm):
                mm, is_lap = multiple * dia[k], name == "lap_length_mm" or (multiple >= LAP_DIAMETERS and not link[k])
                if name == "lap_length_mm" and (count == 1 or len(own) > 1):
                    continue
                if name == "cut_length_mm" and known(fields.get("lap_length_mm")[k]):
                    continue
                if is_lap:
                    lap[k], laps[k], at[k] = np.fmin(lap[k], mm), laps[k] + count, origin[k]
                elif name in LEGS and abs(values[k] - mm * count) < 1:
                    moved["hook_mm" if mm > 0 else "deduction_mm"][k] += abs(mm * count)
                else:
                    continue
                if name not in ("cut_length_mm", "lap_length_mm"):
                    values[k] = values[k] - mm * count if abs(values[k] - mm * count) >= 1 else np.nan
    for name in LEGS:
        negative = fields.get(name) < 0
        if negative.any():
            moved["deduction_mm"] -= np.where(negative, fields.values[name], 0)
            if negative.sum() > (fields.values[name] > 0).sum():
                # A column of deductions: one entered without its sign is a deduction too.
                moved["deduction_mm"] += np.where(fields.values[name] > 0, fields.values[name], 0)
                negative = known(fields.values[name])
            fields.values[name] = np.where(negative, np.nan, fields.values[name])
    for name, extra in moved.items():
        if extra.any():
            fields.values[name] = np.where(extra > 0, extra + np.abs(fill(fields.get(name), 0)), fields.get(name))
    if laps.any():
        fields.put("lap_length_mm", laps > 0, lap, at)
        fields.put("laps", (laps > 0) & ~(fields.get("laps") > 0), laps, at)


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


def finish_laps(fields: Fields) -> None:
    dia, lap, laps = fields.get("dia_mm"), fields.get("lap_length_mm"), fields.get("laps")
    # A Lap column may hold all of a bar's laps together: it does where the cut length adds it only once.
    body = np.nansum([fields.get(name) for name in (*LEGS, "straight_mm", "hook_mm")], axis=0)
    spare = fields.get("cut_length_mm") - body + np.abs(fill(fields.get("deduction_mm"), 0)) - lap
    anchorages = [ends * fill(fields.get("anchorage_mm"), 0) for ends in (0, 1, 2)]
    once, never = (np.any([np.abs(rest - mm) < 8 * dia for mm in anchorages], axis=0) for rest in (spare, spare + lap))
    # Some sheets fill in the lap length on every row, and the number of laps only where there are any.
    unused = np.isnan(laps) & (lap > 0) & never & ~once & is_none(fields.values.get("lap_at_mm"))
    if (laps > 0).any() and unused.sum() > 2 and (lap > 0).mean() > 0.6:
        fields.values["laps"] = laps = np.where(unused & ~fields.values.get("said_lapped", np.False_), 0, laps)
    together = (laps > 1) & once & (body > 0) & (lap > 70 * dia) & (lap >= LAP_DIAMETERS * laps * dia)
    if together.any():
        fields.put("lap_length_mm", together, lap / np.maximum(laps, 1), fields.origin("lap_length_mm"))
    for name, what in (("lap_length_mm", "lap"), ("anchorage_mm", "anchorage")):
        multiple = fields.get(name) / np.where(dia > 0, dia, np.nan)
        fields.report(
            name,
            multiple > IMPLAUSIBLE_DIAMETERS * (1 if what == "lap" else 2),
            lambda k, what=what, multiple=multiple: (
                f"The {what} is {multiple[k]:.0f} diameters long, which is implausible."
            ),
            "Correct the cell, or its unit.",
        )
    fields.report("laps", fields.get("laps") % 1 > 0, lambda k: f"Laps {laps[k]:g} is not a whole number.")
