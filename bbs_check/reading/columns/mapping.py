"""Settles what each column means: by its content, and by the table's own arithmetic."""

import math
import re
from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, Floats, fill
from bbs_check.basics.columns import LEGS, all_columns
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.notation import cells
from bbs_check.reading.notation.loose import call_out_in, loose_dia, loose_number
from bbs_check.reading.notation.vocabulary import role_in, type_in
from bbs_check.reading.tables.headers import COUNTS, Header
from bbs_check.reading.tables.labels import Label
from bbs_check.trade.sizes import UNIT_MM, WEIGHT_KG, mass_kg_m

SAMPLE_ROWS = 400
_LENGTH_RATIOS = np.array([1, 1e3, 1e-3, 100, 0.01, 0.3048, 1 / 0.3048, 12, 1 / 12, 304.8, 1 / 304.8])
_WEIGHT_RATIOS = np.array([mm / 1000 / kg for mm in UNIT_MM.values() for kg in WEIGHT_KG.values()])
# What a column may turn out to be, likeliest first.
_READINGS: dict[str, tuple[str | None, ...]] = {
    "?count": ("bars", "total_bars", "members", "total_length_mm", "weight_kg", None),
    "?total": (None, "total_length_mm", "total_bars", "weight_kg"),
    "?length": ("cut_length_mm", "straight_mm", "total_length_mm", None),
    "cut_length_mm": ("cut_length_mm", "total_length_mm", None),
    "total_length_mm": ("total_length_mm", "cut_length_mm", None),
    "weight_kg": ("weight_kg", "unit_weight_kg_m", None),
}


def agreeing(stated: Floats, computed: Floats, ratios: Array, slack: float = 0.02) -> int:
    """The number of rows that agree, in the pair of units that suits most."""
    with np.errstate(all="ignore"):
        return int((np.abs((stated / computed)[:, None] / ratios - 1) < slack).sum(axis=0).max(initial=0))


class Mapping:
    """`fields` gives each field's columns; only descriptions, remarks and the last leg may have several."""

    def __init__(self, grid: Grid, header: Header, rows: Array) -> None:
        self.grid, self.header = grid, header
        self.fields: dict[str, list[int]] = {}
        self.reasons: dict[int, str] = {}
        self.dia_in_words = False
        self._rows = rows[:: len(rows) // (5 * SAMPLE_ROWS) + 1]
        waiting = {j: label.field for j, label in header.labels.items() if label.field}
        self._find_dia(waiting)
        for j, name in sorted(waiting.items(), key=lambda item: item[1].startswith("?")):
            if name not in _READINGS or (header.pinned and not name.startswith("?")):
                self._take(self._by_content(j, name), j)
                del waiting[j]
        self._by_arithmetic(waiting)

    def column(self, name: str) -> int | None:
        return self.fields.get(name, [None])[0]

    def label(self, j: int) -> Label:
        return self.header.labels.get(j, Label("", None))

    def _take(self, name: str | None, j: int) -> None:
        if name in ("description", "remarks", LEGS[-1]) or (name and name not in self.fields):
            self.fields.setdefault(str(name), []).append(j)

    def _share(self, j: int, test: Callable[[Any], Any]) -> float:
        filled = ~self.grid.map(j, cells.is_nothing, self._rows, bool)
        return float(self.grid.map(j, lambda c: bool(test(c)), self._rows, bool)[filled].mean()) if filled.any() else 0

    def _is_letters(self, j: int) -> bool:
        return self._share(j, lambda cell: re.fullmatch("[HTYRNABC]|MS", text_of(cell))) > 0.8

    def _numbers(self, j: int) -> Floats:
        return self.grid.map(j, loose_number, self._rows, float)

    def _find_dia(self, waiting: dict[int, str]) -> None:
        """Also narrows the sample to the rows that have a size."""
        named = [j for j, name in waiting.items() if name == "dia_mm"]
        # "Type and size" may stand over the letter only, with the size in the unnamed column beside it.
        named += [
            j + 1
            for j in named
            if j + 1 < self.grid.shape[1]
            and j + 1 not in {*self.header.labels, *self.header.sizes}
            and self._is_letters(j)
        ]
        others = [j for j, name in waiting.items() if name in ("?type", "?item")]
        shares = {j: self._share(j, lambda cell: loose_dia(cell) > 0) for j in named + others}
        sized = [j for j in others if shares[j] > 0.6 and waiting[j] == "?type"]
        best = max(named, key=shares.__getitem__, default=None)
        if sized and (best is None or shares[best] == 0):
            best = max(sized, key=lambda j: (shares[j], "size" in self.header.labels[j].text.lower()))
            self.reasons[best] = "holds bar sizes"
        self._dia = np.full(len(self._rows), np.nan)
        if best is not None:
            self._take("dia_mm", best)
            self._dia = self.grid.map(best, loose_dia, self._rows, float)
        for j in {*named, *sized, *(j for j in others if waiting[j] == "?type")}:
            if j != best and self._is_letters(j) and abs(j - (best or 0)) == 1:
                self._take("prefix", j)
            elif j != best and j not in named:
                continue
            waiting.pop(j, None)
        if best is None and not self.header.sizes:
            for j in (j for j, name in waiting.items() if name in ("description", "?type", "?item", "mark")):
                if self._share(j, call_out_in) >= 0.5 and not self.dia_in_words and waiting[j] != "mark":
                    self._take("dia_mm", j)
                    self.dia_in_words = True
                    self._dia = self.grid.map(j, lambda cell: loose_dia(call_out_in(cell)), self._rows, float)
        for j, size in self.header.sizes.items():
            self._dia = np.where(np.isnan(self._dia) & (self._numbers(j) > 0), size, self._dia)
        keep = np.flatnonzero(self._dia > 0)[:SAMPLE_ROWS]
        if len(keep):
            self._rows, self._dia = self._rows[keep], self._dia[keep]

    def _by_content(self, j: int, name: str) -> str | None:
        def share(look_up: Callable[[str], Any]) -> float:
            return self._share(j, lambda cell: isinstance(cell, str) and look_up(cell))

        numeric = self._share(j, lambda cell: isinstance(cell, float)) > 0.5
        whole = self._share(j, lambda cell: isinstance(cell, float) and cell % 1 == 0 and cell < 13) > 0.9
        if name == "?lap":
            return (
                "laps"
                if "laps" not in self.fields
                and (whole or "lap_length_mm" in self.fields)
                and not self.header.labels[j].unit
                else "lap_length_mm"
            )
        if name == "?bend":
            return "bends" if whole else "hook_mm"
        if name == "?bar_no":
            return "mark" if self.header.fields & (COUNTS - {name}) else "bars"
        if name == "?members":
            return "members" if numeric else "member"
        if name == "?grade":
            return "concrete" if share(lambda text: re.match(r"[MCN]\W?\d\d\b", text, re.I)) > 0.5 else "steel"
        if name in ("mark", "member") and share(role_in) > 0.6 and "role" not in self.fields:
            return "description"
        if name == "shape" and share(lambda text: len(text) > 12) > 0.5:
            return "description"
        if not name.startswith("?"):
            return name if name in all_columns() or name in ("serial", "volume", "level") else None
        if share(role_in) >= 0.3:
            return "description"
        if name == "?type" and share(lambda text: type_in(text) and " " not in text) > 0.6:
            return "type"
        if name == "?location":
            return "description" if "member" in self.fields else "member"
        if name == "?item" and numeric:
            return "serial"
        if share(lambda text: len(text) > 8) > 0.3:
            return "description"
        return "mark" if "mark" not in self.fields else "shape" if name == "?type" else None

    def _score(self, values: dict[str, Floats]) -> int:
        """How many of the table's sums hold, if its columns are these."""
        blank = np.full(len(self._rows), np.nan)
        members, each, total, cut, whole, weight, per_m = (
            values.get(name, blank)
            for name in (
                "members",
                "bars",
                "total_bars",
                "cut_length_mm",
                "total_length_mm",
                "weight_kg",
                "unit_weight_kg_m",
            )
        )
        count = fill(total, fill(members, 1) * each)
        run, mass = fill(whole, count * cut), mass_kg_m(self._dia)
        by_size = np.nansum([blank, *(self._sized)], axis=0)
        parts = np.nansum([blank, *(values[name] for name in (*LEGS, "straight_mm") if name in values)], axis=0)
        return (
            agreeing(total, members * each, np.ones(1), 1e-3)
            + agreeing(whole, count * cut, _LENGTH_RATIOS)
            + agreeing(weight, run * mass, _WEIGHT_RATIOS, 0.04)
            + agreeing(per_m, mass, np.ones(1), 0.04)
            + max(agreeing(by_size, run, _LENGTH_RATIOS), agreeing(by_size, run * mass, _WEIGHT_RATIOS, 0.04))
            + (agreeing(cut, parts, _LENGTH_RATIOS, 0.1) if "a_mm" in values else 0)
        )

    def _by_arithmetic(self, waiting: dict[int, str]) -> None:
        self._sized = [self._numbers(j) for j in self.header.sizes]
        settled = {name: self._numbers(js[0]) for name, js in self.fields.items() if name in all_columns()}
        # Columns that their header names outright choose first.
        order = sorted(waiting, key=lambda j: waiting[j].startswith("?"))[:6]
        numbers = {j: self._numbers(j) for j in order}
        options = [[name for name in _READINGS[waiting[j]] if name not in settled] for j in order]
        best: tuple[float, tuple[str | None, ...]] = (-math.inf, ())
        for names in product(*options):
            taken = {name: numbers[j] for j, name in zip(order, names, strict=True) if name}
            if len(taken) == len(names) - names.count(None):
                # Another reading must earn its place: one chance agreement is not enough, nor is dropping the count.
                cost = sum(choices.index(name) > 0 for choices, name in zip(options, names, strict=True))
                lost = names.count(None) + 1e6 * (not {"bars", "total_bars"} & {*taken, *settled})
                score = self._score(settled | taken) - 0.2 * len(self._rows) * cost - 0.01 * lost
                best = max(best, (score, names), key=lambda pair: pair[0])
        for j, name, choices in zip(order, best[1], options, strict=True):
            self._take(name, j)
            if name and name != choices[0]:
                self.reasons[j] = "by the table's arithmetic"
