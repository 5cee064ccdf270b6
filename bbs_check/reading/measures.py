"""Brings a bar table's lengths to mm and its weights to kg."""

import re

import numpy as np

from bbs_check.arrays import Array, fill, known
from bbs_check.columns import LEGS, title
from bbs_check.reading import totals
from bbs_check.reading.fields import Fields
from bbs_check.reading.mapping import WEIGHT_KG, Mapping, loose_number
from bbs_check.reading.titles import Title
from bbs_check.reading.units import Measured, Unit, Units, middle, named_by
from bbs_check.settings import Layout
from bbs_check.sizes import UNIT_MM, mass_kg_m


class Measures:
    def __init__(self, fields: Fields, mapping: Mapping, total_rows: Array) -> None:
        self.fields, self.grid, self.mapping, self.total_rows = fields, fields.grid, mapping, total_rows

    def _count(self) -> Array:
        get = self.fields.get
        return fill(get("total_bars"), fill(get("members"), 1) * fill(get("called_bars"), get("bars")))

    def settle(
        self, lengths: dict[str, Measured], sheet_title: Title, layout: Layout, hint: str | None
    ) -> dict[str, Unit]:
        fields, header, dia = self.fields, self.mapping.header, self.fields.get("dia_mm")
        said = {name: self.mapping.label(columns[0]).unit for name, columns in self.mapping.fields.items()}
        stated = {name: Unit(unit, "header") for name in lengths if (unit := said[name] or "") in (*UNIT_MM, "dia")}
        stated |= {
            name: Unit(layout.unit, "settings")
            for name in lengths
            if layout.unit and name not in stated and name != "total_length_mm"
        }
        stated |= {name: Unit(unit, "settings") for name, unit in layout.units.items()}
        texts = {label.text.lower() for label in header.labels.values()}
        usual = (
            Unit(sheet_title.unit, "a note on the sheet")
            if sheet_title.unit
            else Unit("mm", "template")
            if {"dia", "bars"} <= texts
            else None
        )
        by_size, count = self._by_size(), self._count()
        size_unit = (
            totals.unit_in(header.sizes_label.lower(), WEIGHT_KG | UNIT_MM)
            if "dia" not in header.sizes_label.lower()[:4]
            else None
        )
        if size_unit in UNIT_MM and "total_length_mm" not in lengths:
            lengths["total_length_mm"], stated["total_length_mm"] = (
                Measured(by_size, np.full(len(dia), np.nan)),
                Unit(str(size_unit), "header"),
            )
        imperial = bool(fields.values.get("us_size"))
        weight_kg = fields.get("weight_kg") * WEIGHT_KG.get(said.get("weight_kg") or ("" if imperial else "kg"), np.nan)
        with np.errstate(all="ignore"):
            # Numbers by size that are metres times kg/m fix the unit as a weight does.
            bare = lengths.get("cut_length_mm", Measured(dia * np.nan, dia * np.nan)).bare
            ratios = by_size / (bare * count)
            as_weight = size_unit in WEIGHT_KG or (
                size_unit is None and self._steadier(ratios / mass_kg_m(dia), ratios)
            )
        weight_kg = fill(weight_kg, by_size * WEIGHT_KG.get(size_unit or "kg", 1)) if as_weight else weight_kg
        settler = Units(lengths, stated, usual, dia, imperial)
        units = settler.settle(count, weight_kg, hint or totals.length_unit_under(self.grid, self.total_rows))
        for name, column in lengths.items():
            fields.values[name] = column.mm(units[name], dia)
        for name in ("cut_length_mm", "spacing_mm", "bend_radius_mm", "straight_mm"):
            fields.values |= (
                {name: np.where(fields.values[name] == 0, np.nan, fields.values[name])} if name in lengths else {}
            )
        if "weight_kg" in fields.values:
            units["weight_kg"] = settler.weight_unit(fields.values["weight_kg"], count, said["weight_kg"])
            fields.values["weight_kg"] = fields.values["weight_kg"] * WEIGHT_KG[units["weight_kg"].name]
        if (
            "unit_weight_kg_m" in fields.values
            and "lb" in header.labels[self.mapping.fields["unit_weight_kg_m"][0]].text.lower()
        ):
            fields.values["unit_weight_kg_m"] = fields.values["unit_weight_kg_m"] * WEIGHT_KG["lb"] / 0.3048
        if header.sizes:
            units["sizes"] = self._take_by_size(by_size, as_weight, size_unit, count)
        return units

    @staticmethod
    def _steadier(as_weight: Array, as_length: Array) -> bool:
        spread = [
            middle(np.abs(ratios / middle(ratios) - 1).round(3) + 0)
            + np.nanmean(np.abs(ratios / middle(ratios) - 1) > 0.03)
            if known(ratios).any()
            else 9
            for ratios in (as_weight, as_length)
        ]
        if spread[0] != spread[1]:
            return bool(spread[0] < spread[1])
        return named_by(as_length, {"m": 1, "mm": 1e-3, "ft": 0.3048}, 0.02) is None

    def _by_size(self) -> Array:
        """Each bar's number in the columns that hold one diameter each, and a finding where it stands under another."""
        fields, values = self.fields, np.full(len(self.fields), np.nan)
        self.size_column, self.column_dia = np.zeros(len(fields), dtype=int), np.full(len(fields), np.nan)
        for j, size in self.mapping.header.sizes.items():
            own = self.grid.map(j, loose_number, fields.rows, float)
            here = (own > 0) & (np.isnan(values) | (size == fields.get("dia_mm")))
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
        if (unit := layout.units.get(name) or self.mapping.header.labels[j].unit) in UNIT_MM:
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
                    message = f"{title(name)} is in another unit than the rest of its column. It was read as "
                    fields.report(
                        name,
                        mixed,
                        lambda k, m=message, v=values * scale: f"{m}{v[k]:.0f} mm.",
                        "Use one unit in a column.",
                        bad=False,
                    )
                    fields.values[name] = np.where(mixed, values * scale, values)
