"""One bar table, from its rows to a validated frame."""

import re
from dataclasses import dataclass

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.arrays import Array, fill, known
from bbs_check.columns import LEGS, all_columns, title
from bbs_check.reading import lapping, sizing, totals
from bbs_check.reading.formulas.calculate import Calculator
from bbs_check.reading.grid import Grid
from bbs_check.reading.headings import read_headings
from bbs_check.reading.mapping import WEIGHT_KG, Mapping, loose_number
from bbs_check.reading.membership import assign_members, each_distinct
from bbs_check.reading.model import ColumnRead, Issue, Reading, TableRead, frame_of
from bbs_check.reading.rows import Rows
from bbs_check.reading.titles import Title
from bbs_check.reading.units import Measured, Unit, Units, middle, named_by
from bbs_check.reading.validation import validate
from bbs_check.settings import Layout
from bbs_check.sizes import UNIT_MM, mass_kg_m

_DESIGN_LENGTHS = ("lap_length_mm", "anchorage_mm", "start_mm", "end_mm")


@dataclass
class BarTable:
    """Every block of a sheet that has the same header."""

    grid: Grid
    mapping: Mapping
    rows: Rows
    header_rows: Array
    leads: Array  # the rows just above each header

    def read(
        self, sheet_title: Title, layout: Layout, calculator: Calculator, american: bool, reading: Reading
    ) -> None:
        grid, mapping = self.grid, self.mapping
        self.fields = fields = sizing.read_sizes(grid, mapping, self.rows.bars, reading.issues, american)
        lengths = self._parse()
        headings = read_headings(grid, mapping, self.rows, self.leads)
        terms = lapping.formula_terms(fields, calculator)
        self.units = self._settle_units(lengths, sheet_title, layout, lapping.unit_in_formulas(terms))
        for name, columns in mapping.fields.items():
            if name in all_columns() and all_columns()[name].kind == "lengths":
                fields.read(name, columns[0], self.units.setdefault(name, self._list_unit(name, layout)))
        validate(fields, "members")
        assign_members(fields, headings, sheet_title, mapping.header.group, reading)
        link = np.equal(fields.values["worded_role"], "link") | np.equal(fields.values.get("role"), "link")
        lapping.take_allowances(fields, terms, self.units, link)
        for name in ("remarks", "description"):
            if name in fields.values:
                lapping.take_remarks(fields, each_distinct(fields.values[name], str), fields.origin(name))
        self._rescue_other_units()
        validate(fields, "bars")
        self._take_members_from_headings()
        sizing.finish_counts(fields)
        sizing.check_sizes(fields)
        lapping.finish_laps(fields)
        self._report(reading)

    def _parse(self) -> dict[str, Measured]:
        """Everything but lengths, whose units are still to be settled."""
        fields, lengths = self.fields, {}
        for name, columns in self.mapping.fields.items():
            kind = all_columns()[name].kind if name in all_columns() else None
            if kind == "length":
                parts = [fields.measure(name, j) for j in columns]
                total = np.nansum([part.values for part in parts], axis=0) if len(parts) > 1 else parts[0].values
                lengths[name] = Measured(total, parts[0].unit_mm)
            elif name in ("description", "remarks"):
                texts = [
                    self.grid.map(j, lambda cell: cell if isinstance(cell, str) else "", fields.rows) for j in columns
                ]
                fields.values[name] = (
                    texts[0]
                    if len(texts) == 1
                    else np.array([" ".join(filter(None, row)) for row in zip(*texts, strict=True)], object)
                )
                fields.values[f"at_{name}"] = int(self.grid.columns[columns[0]])
            elif (kind and kind != "lengths" and name != "dia_mm") or name == "prefix":
                fields.read(name, columns[0])
        for name in ("total_bars", "unit_weight_kg_m", "bend_radius_mm", "bundle"):
            if name in fields.values:
                fields.values[name] = np.where(fields.values[name] == 0, np.nan, fields.values[name])
        return lengths

    def _count(self) -> Array:
        get = self.fields.get
        return fill(get("total_bars"), fill(get("members"), 1) * fill(get("called_bars"), get("bars")))

    def _settle_units(
        self, lengths: dict[str, Measured], sheet_title: Title, layout: Layout, hint: str | None
    ) -> dict[str, Unit]:
        fields, header, dia = self.fields, self.mapping.header, self.fields.get("dia_mm")
        said = {name: header.labels[columns[0]].unit for name, columns in self.mapping.fields.items()}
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
        units = settler.settle(count, weight_kg, hint or totals.length_unit_under(self.grid, self.rows.totals))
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
        weights = header.unit_weights or totals.unit_weights_under(self.grid, header, self.rows.totals)
        listed = np.select(
            [self.column_dia == size for size in weights] or [False], list(weights.values()) or [0], np.nan
        )
        fields.values |= {"column_dia_mm": self.column_dia, "at_column_dia_mm": self.size_column, "listed_kg_m": listed}
        return Unit(unit, "header" if stated else "the table's arithmetic")

    def _list_unit(self, name: str, layout: Layout) -> Unit:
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
        main = self.units.get("cut_length_mm", Unit("m", "")).name
        return Unit(
            (main if main == "ft" else "m") if small else "cm" if main == "cm" else "mm", "the size of the values"
        )

    def _rescue_other_units(self) -> None:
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

    def _take_members_from_headings(self) -> None:
        """A heading's number of members counts where the rows' own totals include it, or where they have none."""
        fields = self.fields
        members = fields.values.pop("heading_members", None)
        if members is not None:
            with np.errstate(all="ignore"):
                shown = fields.get("total_length_mm") / fields.get("cut_length_mm") / fields.get("bars")
            fields.put("members", np.isnan(fields.get("members")) & ~(np.abs(shown - 1) < 0.01), members, 0)
        if (spacing := fields.values.pop("heading_spacing_mm", None)) is not None:
            fields.values["worded_spacing_mm"] = spacing

    def _report(self, reading: Reading) -> None:
        fields, grid, header = self.fields, self.grid, self.mapping.header
        decisive = any(known(fields.get(name)).any() for name in _DESIGN_LENGTHS)
        for name, unit in self.units.items():
            if unit.rival and name in self.mapping.fields:
                message = f"{title(name)} was read in {unit.name} ({unit.reason}), but it could be in {unit.rival}."
                remedy = "Put the unit in the header, or pin it with `unit` in a [[layout]] setting."
                status = "not_checked" if decisive and "impossible" not in unit.reason else "warning"
                place = int(grid.rows[header.first]), int(grid.columns[self.mapping.fields[name][0]])
                reading.issues.append(Issue(status, grid.sheet.name, *place, message, remedy))
        reading.claims += totals.read_claims(
            grid, self.mapping, self.rows, fields.rows, fields.values["member_id"], self.units, self.header_rows, reading.bar_count
        )  # fmt: skip
        # A total row, or a new header after one, starts a table whose conventions are its own.
        after_total = self.header_rows[np.diff(np.searchsorted(self.rows.totals, self.header_rows), prepend=0) > 0]
        first = max((int(frame["table"].iloc[-1]) + 1 for frame in reading.bars[-1:]), default=0)
        fields.values["table"] = first + np.searchsorted(after_total, fields.rows)
        fields.values["hidden"] = np.isin(fields.values["row"], list(grid.sheet.hidden_rows))
        reading.inch |= bool(fields.values.get("us_size"))
        reading.bars.append(frame_of(fields.values, len(fields)))
        meanings = {j: name for name, columns in self.mapping.fields.items() for j in columns}
        columns = []
        for j in sorted([*header.labels, *header.sizes]):
            name = meanings.get(j, "sizes" if j in header.sizes else "")
            unit = self.units.get(name, Unit("", ""))
            text = f"{header.sizes[j]:g}" if j in header.sizes else header.labels[j].text
            meaning = "Total of this size" if j in header.sizes else title(name) if name else "not used"
            reasons = [self.mapping.reasons.get(j), unit.reason and f"unit: {unit.reason}"]
            columns.append(
                ColumnRead(
                    get_column_letter(grid.columns[j]),
                    text,
                    meaning,
                    unit.name if unit.reason else "",
                    "; ".join(filter(None, reasons)),
                )
            )
        kinds = {
            "headings and notes": self.rows.headings,
            "totals": self.rows.totals,
            "placeholders with no bars": self.rows.placeholders,
            "sketches and loose numbers": self.rows.others,
        }
        skipped = {kind: grid.rows[rows].tolist() for kind, rows in kinds.items() if len(rows)}
        reading.tables.append(
            TableRead(
                grid.sheet.name, "bars", grid.rows[self.header_rows].tolist(), columns, len(self.rows.bars), skipped
            )
        )
