"""The unit of each column of lengths: stated, shown by the table's arithmetic, or the only plausible one."""

import math
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Floats, fill, known
from bbs_check.basics.columns import LEGS
from bbs_check.reading.model import Standing
from bbs_check.trade.sizes import UNIT_MM, WEIGHT_KG, mass_kg_m

PARTS = (*LEGS, "straight_mm", "hook_mm", "deduction_mm")
BY_FORMAT = "its number format"
_LONGEST_RUN_MM = 1e6
_BY_DIAMETER = ("lap_length_mm", "anchorage_mm")
# Where the middle value of a column must lie, in mm.
_PLAUSIBLE = {
    "cut_length_mm": (300, 30000), "spacing_mm": (45, 900), "cover_mm": (10, 150), "width_mm": (75, 6000),
    "depth_mm": (75, 6000), "effective_depth_mm": (50, 6000), "spans_mm": (300, 40000), "supports_mm": (75, 5000),
}  # fmt: skip


class Unit(NamedTuple):
    name: str  # a key of UNIT_MM or WEIGHT_KG, or dia for multiples of the bar's size
    reason: str
    rival: str | None = None  # another reading that nothing rules out

    @property
    def mm(self) -> float:
        return UNIT_MM.get(self.name, 0.0)

    @property
    def standing(self) -> Standing:
        if self.rival and "impossible" not in self.reason:
            return Standing.GUESSED
        stated = self.reason in ("header", BY_FORMAT, "template", "a note on the sheet", "")
        return Standing.ANSWERED if self.reason == "settings" else Standing.STATED if stated else Standing.PROVED


class Measured(NamedTuple):
    """A column's numbers, and the mm in one unit of each cell that names its own (NaN where it names none)."""

    values: Floats
    unit_mm: Floats

    @property
    def bare(self) -> Floats:
        return np.where(np.isnan(self.unit_mm) & (self.values != 0), np.abs(self.values), np.nan)

    def mm(self, unit: Unit, dia_mm: Floats) -> Floats:
        scale = fill(self.unit_mm, unit.mm)
        return self.values * np.where(scale == 0, dia_mm, scale)


def middle(values: Floats) -> float:
    values = values[np.isfinite(values)]
    return float(np.median(values)) if len(values) else math.nan


def named_by(ratios: Floats, scales: dict[str, float], slack: float = 0.3) -> str | None:
    """The unit whose scale is the middle ratio. The slack leaves room for wastage and for bends."""
    ratio = middle(ratios)
    near = [name for name, scale in scales.items() if ratio > 0 and abs(math.log(ratio / scale)) < slack]
    return min(near, key=lambda name: abs(math.log(ratio / scales[name])), default=None)


class Units:
    """Settles the cut length's unit first, and the others from it."""

    def __init__(
        self, lengths: dict[str, Measured], stated: dict[str, Unit], usual: Unit | None, dia_mm: Floats, imperial: bool
    ) -> None:
        self.lengths, self.stated, self.usual, self.dia_mm, self.imperial = lengths, stated, usual, dia_mm, imperial
        self.order = ("ft", "in", "mm", "m") if imperial else ("mm", "m", "cm", "ft")
        self.found: dict[str, Unit] = {}
        self.blank = np.full(len(dia_mm), np.nan)

    def _known_mm(self, name: str) -> Floats:
        """The column in mm, as far as its unit is known."""
        if name not in self.lengths:
            return self.blank
        unit = self.found.get(name) or self.stated.get(name)
        column = self.lengths[name]
        return (
            column.mm(unit, self.dia_mm)
            if unit
            else column.values * np.where(column.unit_mm > 0, column.unit_mm, np.nan)
        )

    def _sum(self, columns: list[Floats]) -> Floats:
        total = np.nansum([self.blank, *columns], axis=0)
        return np.where(total > 0, total, np.nan)

    def _by_size(self, name: str, bare: Floats, preferred: Unit | None) -> Unit:
        low: float
        high: float
        order: tuple[str, ...]
        if name in _BY_DIAMETER:
            typical, (low, high) = middle(bare / self.dia_mm), (20, 110)
            scales = UNIT_MM | {"dia": middle(self.dia_mm)}
            order = (*self.order[:2], "dia", *self.order[2:])
        else:
            typical, (low, high) = middle(bare), _PLAUSIBLE.get(name, (0, math.inf))
            scales, order = UNIT_MM, self.order
        longest = np.nanmax(bare) if name == "cut_length_mm" else 0
        fitting = [
            unit for unit in order if low <= typical * scales[unit] <= high and longest * scales[unit] < _LONGEST_RUN_MM
        ]
        if preferred and (not fitting or low / 4 <= typical * preferred.mm <= high * 2):
            return preferred
        if not fitting:
            return Unit(order[0], "no unit is stated, and none gives plausible values", order[1])
        if name in _BY_DIAMETER and fitting[0] in ("cm", "dia") and not self.imperial:
            fitting.append("mm")  # a length that is far too short must not be explained away in silence
        rival = fitting[1] if len(fitting) > 1 and name in ("cut_length_mm", *_BY_DIAMETER) else None
        return Unit(
            fitting[0], "the likelier size of the values" if rival else "the only plausible size of the values", rival
        )

    def _stated(self, name: str, bare: Floats) -> Unit | None:
        """A stated unit stands, unless it makes the values impossible, as a lap of 0.8 mm is."""
        unit = self.stated.get(name)
        if unit and name in ("cut_length_mm", *_BY_DIAMETER) and unit.reason in ("header", BY_FORMAT) and unit.mm:
            typical = middle(bare) * unit.mm
            if typical < 25 or typical > 2e5:
                other, said = self._by_size(name, bare, None), unit.reason.replace("header", "the header")
                return Unit(other.name, f"{said} says {unit.name}, which makes the values impossible", unit.name)
        return unit

    def _main(self, name: str, bare: Floats, each_mm: Floats, hint: str | None) -> Unit:
        if unit := self._stated(name, bare):
            return unit
        if by_sums := named_by(np.abs(each_mm) / bare, UNIT_MM):
            plausible = 100 < middle(bare) * UNIT_MM[by_sums] < 6e4
            # The template's own unit gives way only where it is impossible.
            if plausible and not (self.usual and 100 < middle(bare) * self.usual.mm < 6e4):
                return Unit(by_sums, "the table's arithmetic")
        if hint and not self.usual:
            return Unit(hint, "the formulas")
        if name != "cut_length_mm" and self.usual:
            return self.usual
        unit = self._by_size("cut_length_mm", bare, self.usual)
        for other in _BY_DIAMETER if unit.rival else ():
            if other in self.lengths and known(self.lengths[other].bare).any():
                multiple = middle(self.lengths[other].bare / self.dia_mm)
                # A lap may be far too short or too long, so only an absurd one rules a unit out.
                possible = [each for each in (unit.name, str(unit.rival)) if 12 <= multiple * UNIT_MM[each] <= 130]
                if len(possible) == 1:
                    return Unit(possible[0], "the size of the laps and anchorages")
        return unit

    def settle(self, count: Floats, weight_kg: Floats, hint: str | None) -> dict[str, Unit]:
        """`weight_kg` is NaN where its own unit is in doubt; `hint` is the unit that the formulas convert to."""
        with np.errstate(all="ignore"):
            bare = {name: column.bare for name, column in self.lengths.items()}
            parts = [name for name in (*LEGS, "straight_mm") if name in bare]
            whole_mm = fill(self._known_mm("total_length_mm"), weight_kg / mass_kg_m(self.dia_mm) * 1000)
            each_mm = fill(whole_mm / count, self._sum([self._known_mm(name) for name in parts]))
            bare_parts = self._sum([bare[name] for name in parts])
            main = self.usual
            # Total lengths in metres show by their ratio what the bars' own lengths are in.
            each = bare.get("total_length_mm", self.blank) / count / bare.get("cut_length_mm", self.blank)
            if named_by(each * 1000, UNIT_MM, 0.05) not in (None, "m"):
                each_mm = fill(each_mm, bare["total_length_mm"] * 1000 / count)
            if known(bare.get("cut_length_mm", self.blank)).any():
                main = self.found["cut_length_mm"] = self._main("cut_length_mm", bare["cut_length_mm"], each_mm, hint)
            elif known(bare_parts).any() and "cut_length_mm" not in bare:
                main = self.found[parts[0]] = self._main(parts[0], bare_parts, each_mm, hint)
            follows = main and Unit(main.name, main.reason if main is self.usual else "as the other lengths")
            cut_mm = self._known_mm("cut_length_mm")
            by_cut = (
                named_by(cut_mm / bare_parts, UNIT_MM, 0.5)
                if not (main and 0.8 < middle(cut_mm / bare_parts) / main.mm < 3)
                else None
            )
            of_parts = Unit(by_cut, "the table's arithmetic") if by_cut else follows
            for name in bare.keys() - self.found.keys():
                if not known(bare[name]).any():
                    self.found[name] = self.stated.get(name) or Unit("mm", "")
                elif unit := self._stated(name, bare[name]):
                    self.found[name] = unit
                elif name == "total_length_mm":
                    by_sums = named_by(fill(cut_mm * count, whole_mm) / bare[name], UNIT_MM)
                    self.found[name] = (
                        Unit(by_sums, "the table's arithmetic") if by_sums else follows or Unit("m", "the usual unit")
                    )
                elif self.usual and self.usual.reason == "template" and middle(bare[name]) >= 10:
                    self.found[name] = self.usual
                else:
                    self.found[name] = self._by_size(name, bare[name], of_parts if name in PARTS else follows)
        return self.found

    def weight_unit(self, values: Floats, count: Floats, stated: str | None) -> Unit:
        if stated in WEIGHT_KG:
            return Unit(str(stated), "header")
        with np.errstate(all="ignore"):
            whole_mm = fill(self._known_mm("total_length_mm"), self._known_mm("cut_length_mm") * count)
            by_sums = named_by(whole_mm / 1000 * mass_kg_m(self.dia_mm) / values, WEIGHT_KG)
        return (
            Unit(by_sums, "the table's arithmetic")
            if by_sums
            else Unit("lb" if self.imperial else "kg", "the usual unit")
        )
