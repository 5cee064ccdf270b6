"""What a bar's workings put into its length: laps, Ld, hooks and deductions. What is cut counts."""

import math
import re
from collections import Counter
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import Array, fill, known
from bbs_check.basics.columns import LEGS
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.files.formulas.calculate import Calculator
from bbs_check.reading.files.grid import text_of
from bbs_check.reading.files.sheet import Address, address
from bbs_check.reading.workings.ld_or_lap import BarKind, anchorage_cut_mm, is_unsure, settled
from bbs_check.reading.workings.links import sides_mm, tail_mm
from bbs_check.reading.workings.parts import LD_OR_LAP, Part, parts_of, total_mm, typed_parts
from bbs_check.reading.workings.terms import Context, Term, terms_of, unit_of
from bbs_check.reading.workings.typed import typed_working

_SEARCHED = (
    *LEGS,
    "straight_mm",
    "hook_mm",
    "deduction_mm",
    "cut_length_mm",
    "lap_length_mm",
    "anchorage_mm",
    "working",
)
_ORIGINS = {
    "anchorage_mm": "Ld",
    "lap_length_mm": "lap",
    "spans_mm": "span",
    "straight_mm": "span",
    "cover_mm": "cover",
    "supports_mm": "support",
    "hook_mm": "hook",
    "deduction_mm": "deduction",
}
_MAY_BE_TYPED = re.compile(r"(?<![\w.$])\d\d\s*\*|\*\s*\d\d(?!\d)|\*\s*0?\.0[0-4]")
_SHOWN = 6  # workings of a table, in `bbs-check read`


class Working(NamedTuple):
    terms: list[Term]
    typed: bool


Workings = dict[str, dict[int, Working]]  # by field, then by bar


def origins(fields: Fields, mapping: Mapping) -> Callable[[Address], str]:
    """What a cell is known to hold: by its column on a bar's row or a member's, or else by the words beside it."""
    grid, bar_rows = fields.grid, set(fields.values["row"].tolist())
    on_bars = {
        int(grid.columns[js[0]]): _ORIGINS.get(name, "leg" if name in LEGS else "")
        for name, js in mapping.fields.items()
    }
    on_members = {
        int(grid.columns[j]): _ORIGINS.get(label.member_field or "", "") for j, label in mapping.header.labels.items()
    }

    @cache
    def origin_of(at: Address) -> str:
        if at[0] in bar_rows:
            return on_bars.get(at[1], "")
        beside = " ".join(str(grid.sheet.value(at[0], at[1] - back)) for back in (1, 2)).lower()
        return on_members.get(at[1]) or next((word for word in ("cover", "span", "support") if word in beside), "")

    return origin_of


def read_workings(fields: Fields, mapping: Mapping, calculator: Calculator) -> Workings:
    """The terms of every typed working, and of each formula that may hold an allowance. The first few are all read."""
    grid, sheet, dia, rows = (
        fields.grid,
        fields.grid.sheet,
        fields.get("dia_mm").tolist(),
        fields.values["row"].tolist(),
    )
    dia_column, origin_of = int(fields.origin("dia_mm")[0]) or 1, origins(fields, mapping)
    mentions = re.compile(rf"(?<![A-Z]){get_column_letter(dia_column)}\d")
    shown_ld = (j := mapping.column("anchorage_mm")) is not None and re.compile(
        rf"2\*\(?\$?{get_column_letter(grid.columns[j])}\d+\)?$"
    )
    found: Workings = {}
    for name in (name for name in _SEARCHED if name in mapping.fields):
        j = mapping.fields[name][0]
        column, texts = (
            int(grid.columns[j]),
            grid.map(j, lambda cell: typed_working(cell) if isinstance(cell, str) else None, fields.rows),
        )
        typed = {k: texts[k].formula for k in np.flatnonzero(texts.astype(bool)).tolist() if texts[k].formula}
        for k in range(len(rows)) if sheet.formulas else typed:
            formula = sheet.formulas.get((rows[k], column))
            worth = (
                formula
                and name != "anchorage_mm"
                and (
                    k < _SHOWN
                    or formula.column != column
                    or mentions.search(formula.text)
                    or _MAY_BE_TYPED.search(formula.text)
                    or (name == "cut_length_mm" and shown_ld and not shown_ld.search(formula.text))
                )
            )
            if (worth or k in typed) and dia[k] > 0:
                context = Context(calculator, sheet, (rows[k], dia_column), dia[k], origin_of)
                if terms := terms_of(context, (rows[k], column), typed.get(k, "")):
                    found.setdefault(name, {})[k] = Working(terms, k in typed)
    return found


def put_typed_lengths(fields: Fields, mapping: Mapping, workings: Workings) -> None:
    """A cell that holds only a working is given its value. '2 x 50d' under Ld or Lap is two of 50d."""
    dia = fields.get("dia_mm")
    for name, by_bar in workings.items():
        j, values = mapping.fields[name][0], {}
        for k, working in by_bar.items():
            cell = typed_working(text_of(fields.grid.cell(fields.rows[k], j)))
            if working.typed and cell and not cell.answer and name != "working":
                parts = typed_parts(working.terms, 1, dia[k])
                each = name in ("anchorage_mm", "lap_length_mm") and len(parts) == 1
                values[k] = f"{parts[0].mm if each else total_mm(parts):.3f} mm"
        if values:
            fields.grid.put(fields.rows[list(values)], j, list(values.values()))


def unit_in_formulas(workings: Workings) -> str | None:
    own = (working for by_bar in workings.values() for working in list(by_bar.values())[:200] if not working.typed)
    units = Counter(unit_of(term) for working in own for term in working.terms if term.power)
    return next((unit for unit, _ in units.most_common() if unit), None)


def _named_parts(fields: Fields, workings: Workings, units: dict[str, Unit]) -> dict[int, dict[str, list[Part]]]:
    """By bar, then by field."""
    dia, found = fields.get("dia_mm"), dict[int, dict[str, list[Part]]]()
    for name, by_bar in workings.items():
        unit_mm = (units.get(name) or units.get("cut_length_mm") or Unit("mm", "")).mm
        for k, working in by_bar.items() if unit_mm else ():
            found.setdefault(k, {})[name] = (typed_parts if working.typed else parts_of)(working.terms, unit_mm, dia[k])
    return found


def _bar_kinds(fields: Fields, stock_mm: float) -> Callable[[int], BarKind]:
    role, kind = fields.values["any_role"], fields.values["member_type"]
    legs_mm = np.nansum([fields.get(name) for name in (*LEGS, "straight_mm")], axis=0)
    length_mm = fill(fields.get("cut_length_mm"), legs_mm)

    def of(k: int) -> BarKind:
        upright = role[k] in ("vertical", "dowel") or (kind[k] in ("column", "wall") and role[k] in (None, "main"))
        lying = kind[k] in ("beam", "slab", "footing") or role[k] in ("top", "bottom", "both", "side", "distribution")
        one_end = bool(fields.values["curtailed"][k]) or upright
        laps = max(math.ceil(length_mm[k] / stock_mm) - 1, 0)
        return BarKind(role[k] == "link", upright, lying, one_end, laps, length_mm[k] - stock_mm)

    return of


def _move_out_of_legs(fields: Fields, k: int, name: str, parts: list[Part], moved: dict[str, Array]) -> None:
    """A leg loses the laps that it holds. One that is only a hook or a deduction is no leg."""
    values = fields.values[name]
    taken_mm = total_mm([part for part in parts if part.name == "lap" and not math.isnan(part.diameters)])
    if (
        name in LEGS
        and len(parts) == 1
        and parts[0].name in ("hook", "deduction")
        and not math.isnan(parts[0].diameters)
    ):
        taken_mm = total_mm(parts)
        moved["hook_mm" if taken_mm > 0 else "deduction_mm"][k] += abs(taken_mm)
    if taken_mm:
        values[k] = values[k] - taken_mm if abs(values[k] - taken_mm) >= 1 else np.nan


def take_allowances(fields: Fields, workings: Workings, units: dict[str, Unit], stock_mm: float) -> list[str]:
    """Sets the laps, the anchorage and the worked length that the parts give. Returns the first few workings."""
    by_bar = _named_parts(fields, workings, units)
    typed = {(name, k) for name, own in workings.items() for k, working in own.items() if working.typed}
    size, kind_of, shown = len(fields), _bar_kinds(fields, stock_mm), fields.get("anchorage_mm")
    worded: list[str] = []
    lap, laps_mm, ld, worked, tail = (np.full(size, np.nan) for _ in range(5))
    sides = np.full((size, 2), np.nan)
    laps, at, guessed = np.zeros(size), np.zeros(size, dtype=int), np.zeros(size, dtype=bool)
    moved, has_lap = {"hook_mm": np.zeros(size), "deduction_mm": np.zeros(size)}, known(fields.get("lap_length_mm"))
    columns = {name: fields.origin(name) for name in {name for own in by_bar.values() for name in own}}
    for k, by_field in sorted(by_bar.items()):
        bar, lapped = kind_of(k), []
        for name, parts in by_field.items():
            whole = name in ("cut_length_mm", "working")
            if name == "lap_length_mm":
                lapped += [part for part in parts if len(parts) == 1 and part.times > 1 and part.name == LD_OR_LAP]
            elif name not in ("anchorage_mm", "deduction_mm"):
                guessed[k] |= is_unsure(parts, bar) and not has_lap[k]
                parts = settled(
                    parts,
                    bar._replace(lying=False)
                    if has_lap[k] and whole and not bar.laps_needed and not bar.lying
                    else bar,
                )
                if not (whole and (has_lap[k] or len(by_field) > 1)) or name == "working":
                    lapped += [part for part in parts if part.name == "lap" and not math.isnan(part.diameters)]
                ld[k] = np.fmin(ld[k], anchorage_cut_mm(parts, bar, shown[k], whole))
                tail[k] = np.fmin(tail[k], tail_mm(parts, whole) if bar.link else np.nan)
                sides[k] = sides_mm(parts) if bar.link and whole else sides[k]
                if not whole:
                    _move_out_of_legs(fields, k, name, parts, moved)
                elif (name, k) in typed:
                    worked[k] = total_mm(parts)
                if len(worded) < _SHOWN and len(parts) > 1 and not all(part.name == "leg" for part in parts):
                    cell = address(int(fields.values["row"][k]), int(columns[name][k]) or 1)
                    worded.append(f"{cell}: {' '.join(map(str, parts)).removeprefix('+ ')}")
            at[k] = at[k] or (columns[name][k] if lapped or known(ld[k]) else 0)
        if lapped:
            lap[k], laps[k], laps_mm[k] = (
                min(part.mm for part in lapped),
                sum(part.times for part in lapped),
                total_mm(lapped),
            )
    _take_negative_legs(fields, moved)
    fields.put("lap_length_mm", laps > 0, lap, at)
    fields.put("laps", (laps > 0) & ~(fields.get("laps") > 0), laps, at)
    fields.put("anchorage_mm", known(ld) & ~(np.abs(ld - shown) < 1), ld, at)
    fields.values |= {"all_laps_mm": laps_mm, "worked_mm": worked, "guessed_allowance": guessed, "tail_mm": tail}
    fields.values["short_side_mm"], fields.values["long_side_mm"] = sides.T
    return worded


def _take_negative_legs(fields: Fields, moved: dict[str, Array]) -> None:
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
