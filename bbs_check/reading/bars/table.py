"""One bar table, from its rows to a validated frame."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import Array, fill, group_median
from bbs_check.basics.columns import all_columns, title
from bbs_check.reading.bars import allowances, doubts, lapping, runs, sizing, spreads, totals
from bbs_check.reading.bars.fields import each_distinct
from bbs_check.reading.bars.headings import read_headings
from bbs_check.reading.bars.measures import Measures
from bbs_check.reading.bars.membership import assign_members
from bbs_check.reading.bars.rows import Rows
from bbs_check.reading.bars.titles import Title
from bbs_check.reading.bars.validation import validate_cells, validate_rows
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Measured, Unit
from bbs_check.reading.files.formulas.calculate import Calculator
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.model import TOTAL_OF_A_SIZE, ColumnRead, Reading, Standing, TableRead, frame_of
from bbs_check.reading.notation.header_words import names_direction
from bbs_check.reading.notation.loose import loose_number
from bbs_check.reading.notation.remarks import remark
from bbs_check.settings import Layout
from bbs_check.trade.sizes import mass_kg_m


class Job(NamedTuple):
    """What all the tables of a workbook share."""

    calculator: Calculator
    american: bool
    stock_mm: float


def _weaker(meaning: Standing, unit: Standing) -> Standing:
    return unit if unit is Standing.GUESSED else meaning


@dataclass
class BarTable:
    """Every block of a sheet that has the same header."""

    grid: Grid
    mapping: Mapping
    rows: Rows
    header_rows: Array
    leads: Array  # the rows just above each header

    def read(self, sheet_title: Title, layout: Layout, job: Job, reading: Reading) -> None:
        grid, mapping = self.grid, self.mapping
        layout = layout.model_copy(update={"units": layout.units | mapping.header.units})
        self.fields = fields = sizing.read_sizes(grid, mapping, self.rows.bars, reading.issues, job.american)
        worded_places = self._lap_places_in_words()
        workings = allowances.read_workings(fields, mapping, job.calculator)
        allowances.put_typed_lengths(fields, mapping, workings)
        lengths = self._parse()
        headings = read_headings(grid, mapping, self.rows, self.leads, self.header_rows)
        measures = Measures(fields, mapping, self.rows.totals)
        self.units = measures.settle(lengths, sheet_title, layout, allowances.unit_in_formulas(workings))
        main = self.units.get("cut_length_mm", Unit("m", "")).name
        for name, columns in mapping.fields.items():
            if name in all_columns() and all_columns()[name].kind == "lengths":
                fields.read(name, columns[0], self.units.setdefault(name, measures.list_unit(name, layout, main)))
        validate_cells(fields, "members")
        assign_members(fields, headings, sheet_title, mapping.header.group, reading)
        sizing.take_deductions(fields)
        self.workings = allowances.take_allowances(fields, workings, self.units, job.stock_mm)
        runs.take_runs(fields, mapping, workings, self.units, job.calculator)
        lapping.take_remarks(fields, worded_places, fields.origin("lap_at_mm"))
        for name in ("remarks", "description"):
            if name in fields.values:
                lapping.take_remarks(fields, each_distinct(fields.values[name], str), fields.origin(name))
        measures.rescue_other_units()
        validate_cells(fields, "bars")
        self._take_members_from_headings()
        sizing.finish_counts(fields)
        spreads.take_spreads(fields, mapping, self.units, job.calculator)
        lapping.finish_laps(fields, job.stock_mm)
        validate_rows(fields, "bars")
        self._report(reading)

    def _lap_places_in_words(self) -> Array:
        """Under Lap at, 'mid span' or '2 m from left support' is a remark, and is taken out of the column."""

        def as_remark(cell: Any) -> str:
            text = (
                f"lap at {cell}"
                if isinstance(cell, str) and re.search(r"(?i)span|support|from|stagger|\bl ?/|\dl\b", cell)
                else ""
            )
            said = remark(text)
            return text if said.positions or said.datum != "start" or said.staggered else ""

        if (j := self.mapping.column("lap_at_mm")) is None:
            return np.full(len(self.fields), "", dtype=object)
        texts = self.grid.map(j, as_remark, self.fields.rows)
        self.grid.blank(self.fields.rows[texts != ""], j)
        return texts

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
            elif (kind and kind != "lengths" and name != "dia_mm") or name in ("prefix", "level"):
                fields.read(name, columns[0])
        for j in self.mapping.fields.get("members", [])[1:]:
            times = self.grid.map(j, loose_number, fields.rows, float)
            fields.values["members"] = fill(fields.values["members"], 1) * fill(times, 1)
        for j in self.mapping.fields.get("description", []):
            if names_direction(self.mapping.label(j).text):
                fields.read("direction", j)
        for name in ("total_bars", "unit_weight_kg_m", "bend_radius_mm", "bundle"):
            if name in fields.values:
                fields.values[name] = np.where(fields.values[name] == 0, np.nan, fields.values[name])
        return lengths

    def _take_members_from_headings(self) -> None:
        """A heading's number of members counts where the rows' own totals include it.

        Where they have no totals it counts too, if it stands in the column of members.
        """
        fields, get = self.fields, self.fields.get
        with np.errstate(all="ignore"):
            by_weight = get("weight_kg") / mass_kg_m(get("dia_mm")) * 1000
            shown = fill(get("total_bars"), fill(get("total_length_mm"), by_weight) / get("cut_length_mm")) / get(
                "bars"
            )
        if (members := fields.values.pop("heading_members", None)) is not None:
            fields.put("members", np.isnan(get("members")) & ~(np.abs(shown - 1) < 0.03), members, 0)
        if (members := fields.values.pop("heading_said_members", None)) is not None:
            included = np.abs(group_median(fields.values["member_id"], shown) / members - 1) < 0.03
            fields.put("members", np.isnan(get("members")) & included, members, 0)
        if (spacing := fields.values.pop("heading_spacing_mm", None)) is not None:
            fields.values["worded_spacing_mm"] = spacing

    def _in_feet_and_inches(self) -> bool:
        j = self.mapping.column("cut_length_mm")
        return j is not None and bool(self.grid.map(j, lambda cell: "'" in str(cell), self.rows.bars[:50], bool).any())

    def _report(self, reading: Reading) -> None:
        fields, grid, header = self.fields, self.grid, self.mapping.header
        header_row = int(grid.rows[min(header.first, self.rows.bars[0])])
        reading.issues += doubts.ask(fields, self.mapping, self.units, header_row)
        placed = totals.Placed(fields.rows, fields.values["member_id"], self.header_rows, reading.bar_count)
        reading.claims += totals.read_claims(self.mapping, self.rows, placed, self.units)
        reading.in_feet |= (
            any(self.units.get(name, Unit("", "")).name == "ft" for name in ("cut_length_mm", "a_mm"))
            or self._in_feet_and_inches()
        )
        # A total row, or a new header after one, starts a table whose conventions are its own.
        after_total = self.header_rows[np.diff(np.searchsorted(self.rows.totals, self.header_rows), prepend=0) > 0]
        first = max((int(frame["table"].iloc[-1]) + 1 for frame in reading.bars[-1:]), default=0)
        fields.values["table"] = first + np.searchsorted(after_total, fields.rows)
        fields.values["hidden"] = np.isin(fields.values["row"], list(grid.sheet.hidden_rows))
        reading.inch |= bool(fields.values.get("us_size"))
        reading.bars.append(frame_of(fields.values, len(fields)))
        meanings = {j: name for name, columns in self.mapping.fields.items() for j in columns}
        meanings |= {j: "direction" for j in meanings if names_direction(self.mapping.label(j).text)}
        columns = []
        for j in sorted({*header.labels, *header.sizes, *meanings}):
            name = meanings.get(j, "sizes" if j in header.sizes else "")
            unit = self.units.get(name, Unit("", ""))
            text = f"{header.sizes[j]:g}" if j in header.sizes else self.mapping.label(j).text
            meaning = TOTAL_OF_A_SIZE if j in header.sizes else title(name) if name else "not used"
            reasons = [self.mapping.reasons.get(j), unit.reason and f"unit: {unit.reason}"]
            columns.append(
                ColumnRead(
                    get_column_letter(grid.columns[j]),
                    text,
                    meaning,
                    unit.name if unit.reason else "",
                    "; ".join(filter(None, reasons)),
                    _weaker(self.mapping.standing(name), unit.standing).value if name in self.mapping.fields else "",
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
                grid.sheet.name,
                "bars",
                grid.rows[self.header_rows].tolist() * (header.last >= header.first),
                columns,
                len(self.rows.bars),
                skipped,
                self.workings,
            )
        )
