"""Brings a bar table's lengths to mm and its weights to kg."""

import re
from collections.abc import Iterable

import numpy as np

from bbs_check.basics.arrays import Array, fill, known, last_digit
from bbs_check.basics.columns import LEGS
from bbs_check.reading.bars import totals
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.bars.titles import Title
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import BY_FORMAT, PARTS, Measured, Unit, Units, middle, named_by
from bbs_check.reading.notation.loose import loose_number
from bbs_check.reading.notation.total_words import unit_in
from bbs_check.reading.tables.labels import Label
from bbs_check.settings import Layout
from bbs_check.trade.sizes import UNIT_MM, WEIGHT_KG, mass_kg_m

_ZERO_IS_BLANK = ("cut_length_mm", "spacing_mm", "bend_radius_mm", "straight_mm")


class Measures:
    def __init__(self, fields: Fields, mapping: Mapping, total_rows: Array) -> None:
        self.fields, self.grid, self.mapping, self.total_rows = fields, fields.grid, mapping, total_rows

    def _count(self) -> Array:
        get = self.fields.get
        return fill(get("total_bars"), fill(get("members"), 1) * fill(get("called_bars"), get("bars")))

    def _stated_units(self, names: Iterable[str], layout: Layout) -> dict[str, Unit]:
        """A pinned `unit` is for the bar's own lengths: spacings and laps are often in another."""
        pinned = ("cut_length_mm", *PARTS, "start_mm", "end_mm") if layout.unit else ()
        stated = {name: Unit(str(layout.unit), "settings") for name in pinned}
        stated |= {
            name: Unit(unit, "header") for name in names if (unit := self._label(name).unit or "") in (*UNIT_MM, "dia")
        }
        stated |= {name: Unit(shown, BY_FORMAT) for name in names if (shown := self._unit_shown(name))}
        return stated | {name: Unit(unit, "settings") for name, unit in layout.units.items()}

    def _unit_shown(self, name: str) -> str | None:
        j = self.mapping.column(name)
        return None if j is None else self.grid.unit_shown(j, self.fields.rows)

    def _label(self, name: str) -> Label:
        return self.mapping.label(self.mapping.fields.get(name, [-1])[0])

    def _usual_unit(self, sheet_title: Title) -> Unit | None:
        if sheet_title.unit:
            return Unit(sheet_title.unit, "a note on the sheet")
        texts = {label.text.lower().removesuffix(" (mm)") for label in self.mapping.header.labels.values()}
        return Unit("mm", "template") if {"dia", "bars"} <= texts else None

    def _are_weights(self, by_size: Array, cut: Measured | None) -> bool:
        """Whether the numbers under each size follow length times mass more closely than length alone."""
        with np.errstate(all="ignore"):
            as_length = by_size / ((cut.bare if cut else np.nan) * self._count())
            as_weight = as_length / mass_kg_m(self.fields.get("dia_mm"))
            weights, lengths = ((np.abs(ratios / middle(ratios) - 1) < 0.03).sum() for ratios in (as_weight, as_length))
        # With only one size in use both agree, and a length shows itself by a ratio that is a change of unit.
        return bool(
            weights > lengths
            or (weights == lengths and not named_by(as_length, {"m": 1, "mm": 1e-3, "ft": 0.3048}, 0.02))
        )

    def settle(
        self, lengths: dict[str, Measured], sheet_title: Title, layout: Layout, hint: str | None
    ) -> dict[str, Unit]:
        """Converts the columns, and returns the unit of each. `hint` is the unit that the formulas convert to."""
        fields, dia, count = self.fields, self.fields.get("dia_mm"), self._count()
        stated, imperial = self._stated_units(lengths, layout), bool(fields.values.get("us_size"))
        weight_unit = self._label("weight_kg").unit
        weight_kg = fields.get("weight_kg") * WEIGHT_KG.get(weight_unit or ("" if imperial else "kg"), np.nan)

        by_size, words = self._by_size(), self.mapping.header.sizes_label.lower()
        size_unit = None if words.startswith("dia") else unit_in(words, WEIGHT_KG | UNIT_MM)
        as_weight = size_unit in WEIGHT_KG if size_unit else self._are_weights(by_size, lengths.get("cut_length_mm"))
        if as_weight:
            weight_kg = fill(weight_kg, by_size * WEIGHT_KG[size_unit or "kg"])
        elif size_unit and "total_length_mm" not in lengths:
            lengths["total_length_mm"], stated["total_length_mm"] = (
                Measured(by_size, dia * np.nan),
                Unit(size_unit, "header"),
            )

        settler = Units(lengths, stated, self._usual_unit(sheet_title), dia, imperial)
        units = settler.settle(count, weight_kg, hint or totals.length_unit_under(self.grid, self.total_rows))
        for name, column in lengths.items():
            mm = column.mm(units[name], dia)
            fields.values[name] = np.where((mm == 0) & (name in _ZERO_IS_BLANK), np.nan, mm)
        if "weight_kg" in fields.values:
            units["weight_kg"] = settler.weight_unit(fields.values["weight_kg"], count, weight_unit)
            if units["weight_kg"].name == "t":
                fields.values["weight_step_kg"] = last_digit(fill(fields.values["weight_kg"], 0)).min() * WEIGHT_KG["t"]
            fields.values["weight_kg"] *= WEIGHT_KG[units["weight_kg"].name]
        if "unit_weight_kg_m" in fields.values:
            per_foot = {"kg/m": 1, "kg/ft": 1 / 0.3048, "lb/ft": WEIGHT_KG["lb"] / 0.3048}
            with np.errstate(all="ignore"):
                own = named_by(mass_kg_m(dia) / fields.values["unit_weight_kg_m"], per_foot, 0.05)
            fields.values["unit_weight_kg_m"] *= per_foot[
                own or ("lb/ft" if "lb" in self._label("unit_weight_kg_m").text.lower() else "kg/m")
            ]
        if self.mapping.header.sizes:
            units["sizes"] = self._take_by_size(by_size, as_weight, size_unit, count)
        return units

    def _by_size(self) -> Array:
        """Each bar's number in the columns that hold one diameter each, noting the size that it stands under."""
        fields, values = self.fields, np.full(len(self.fields), np.nan)
        self.size_column, self.column_dia = np.zeros(len(fields), dtype=int), np.full(len(fields), np.nan)
        for j, size in self.mapping.header.sizes.items():
            own = self.grid.map(j, loose_number, fields.rows, float)
            here = (np.abs(own) > 0) & (np.isnan(values) | (size == fields.get("dia_mm")))
            values[here], self.size_column[here], self.column_dia[here] = own[here], self.grid.columns[j], size
        return values

    def _take_by_size(self, values: Array, as_weight: bool, stated: str | None, count: Array) -> Unit:
        fields, header = self.fields, self.mapping.header
        name, scales = ("weight_kg", WEIGHT_KG) if as_weight else ("total_length_mm", UNIT_MM)
        whole_mm = fill(fields.get("cut_length_mm") * count, fields.get("total_length_mm"))
        with np.errstate(all="ignore"):
            expected = whole_mm / 1000 * mass_kg_m(fields.get("dia_mm")) if as_weight else whole_mm
            unit = stated or named_by(expected / values, scales) or ("kg" if as_weight else "m")
        own = known(values) & (np.isnan(fields.get(name)) | (fields.origin(name) == 0))
        fields.put(name, own, values * scales[unit], self.size_column)
        weights = header.unit_weights or totals.unit_weights_under(self.grid, header, self.total_rows)
        listed = np.select(
            [self.column_dia == size for size in weights] or [False], list(weights.values()) or [0], np.nan
        )
        fields.values |= {"column_dia_mm": self.column_dia, "at_column_dia_mm": self.size_column, "listed_kg_m": listed}
        return Unit(unit, "header" if stated else "the table's arithmetic")

    def list_unit(self, name: str, layout: Layout, main: str) -> Unit:
        j = self.mapping.fields[name][0]
        if (unit := layout.units.get(name) or self._unit_shown(name) or self.mapping.label(j).unit) in UNIT_MM:
            return Unit(str(unit), "header")
        firsts = self.grid.map(
            j,
            lambda cell: abs(loose_number(re.split("[;,] ?", cell)[0] if isinstance(cell, str) else cell)),
            self.fields.rows,
            float,
        )
        small = middle(np.where(firsts > 0, firsts, np.nan)) < 40
        return Unit(
            (main if main == "ft" else "m") if small else "cm" if main == "cm" else "mm", "the size of the values"
        )

    def rescue_other_units(self) -> None:
        """One column may mix cm and m. A value is rescaled only where it is impossible and the row's own sums agree."""
        fields = self.fields
        with np.errstate(all="ignore"):
            whole_mm = fill(
                fields.get("total_length_mm"), fields.get("weight_kg") / mass_kg_m(fields.get("dia_mm")) * 1000
            )
            each_mm = whole_mm / self._count()
            for name in ("cut_length_mm", *LEGS, "straight_mm"):
                for scale in (0.01, 0.001, 100, 1000) if name in fields.values else ():
                    values, cut = fields.get(name), fields.get("cut_length_mm")
                    if name == "cut_length_mm":
                        mixed = ((values > 60000) | (values < 150)) & (np.abs(values * scale / each_mm - 1) < 0.03)
                    else:
                        mixed = (values > 4 * cut) & (values * scale <= 1.1 * cut) & (scale < 1)
                    for k in np.flatnonzero(mixed).tolist():
                        fields.report("mixed_units", "warning", name, k, length_mm=values[k] * scale)
                    fields.values[name] = np.where(mixed, values * scale, values)
