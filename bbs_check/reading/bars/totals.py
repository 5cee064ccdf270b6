"""Stated totals in a bar table, and the rows that each one may cover by its label and its place."""

import math
from typing import Any, NamedTuple

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.reading.bars.coverage import Coverage
from bbs_check.reading.bars.rows import Rows
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.model import Claim, Summed
from bbs_check.reading.notation import total_words as words
from bbs_check.reading.notation.loose import call_out_in, loose_dia, loose_number
from bbs_check.reading.notation.total_words import KG_IN, WEIGHT, unit_in, words_of
from bbs_check.reading.tables.headers import Header
from bbs_check.trade.sizes import UNIT_MM

_MOST_STARTS = 12  # earlier totals or members that a total may reach back to
_FIELDS = {"weight_kg": "weight", "total_length_mm": "length", "total_bars": "count"}
_SCALES = {"weight": KG_IN, "length": UNIT_MM, "count": {}}


def unit_weights_under(grid: Grid, header: Header, totals: Array) -> dict[float, float]:
    for i in totals[:50].tolist():
        if words.PER_METRE.search(words_of(row := grid.row(i))):
            return {size: row[j] for j, size in header.sizes.items() if isinstance(row[j], float)}
    return {}


def length_unit_under(grid: Grid, totals: Array) -> str | None:
    labels = [label for i in totals[:50].tolist() if "length" in (label := words_of(grid.row(i)))]
    return next(filter(None, (unit_in(label, UNIT_MM) for label in labels)), None)


class Placed(NamedTuple):
    """Where a table's bars are."""

    rows: Array  # of the grid, one for each bar
    member: Array
    header_rows: Array
    offset: int  # the number of bars in earlier tables


class _Walk:
    """Down a table's rows of totals. Those with no bars between them are one group."""

    def __init__(self, mapping: Mapping, rows: Rows, placed: Placed, units: dict[str, Unit]) -> None:
        self.grid, self.mapping, self.header, self.placed = mapping.grid, mapping, mapping.header, placed
        # Each column that may be summed: its quantity, and the unit of its rows.
        self.summed = {
            j: (what, units.get(name)) for name, what in _FIELDS.items() for j in mapping.fields.get(name, ())
        }
        by_size = units.get("sizes", Unit("m", ""))
        self.summed |= dict.fromkeys(self.header.sizes, ("weight" if by_size.name in KG_IN else "length", by_size))
        formulas = {row for row, column in self.grid.sheet.formulas if column in self.grid.columns[list(self.summed)]}
        others: Array = np.union1d(rows.headings, rows.others).astype(int)
        self.unlabelled: set[int] = set(others[np.isin(self.grid.rows[others], list(formulas))].tolist())
        self.rows: Array = np.union1d(rows.totals, sorted(self.unlabelled)).astype(int)
        self.coverage = Coverage(mapping, placed.rows, self.rows, placed.offset, list(self.summed))
        self.members = np.append(np.flatnonzero(np.diff(placed.member, prepend=-1)), len(placed.rows))
        self.last_group = int(np.searchsorted(placed.rows, rows.totals.max(initial=0)))
        self.groups, self.wider = [0], [0]  # where earlier groups stand; and those that held a total of totals
        self.in_group, self.factor, self.ordering = 0, 1.0, False
        self.added: dict[int, float] = {}  # by column
        self.brought: dict[int, float] = {}
        # Which of the rows under a heading such as 'Deductions' are taken off is not known.
        less = self.grid.test_words(words.heads_deductions).any(axis=1)
        self.deductions_from = min([*rows.headings[less[rows.headings]].tolist(), self.grid.shape[0]])

    def _starts(self, label: str, i: int, stop: int) -> list[int]:
        """Where the rows that a total covers may begin, the likeliest first."""
        placed, before = self.placed, self.groups[-2] if len(self.groups) > 1 else 0
        header_row = placed.header_rows[max(int(np.searchsorted(placed.header_rows, i)) - 1, 0)]
        table = int(np.searchsorted(placed.rows, header_row))
        whole = [0, *[table] * (table in self.groups[-_MOST_STARTS:]), *self.wider[::-1][:_MOST_STARTS]]
        if words.GRAND.search(label) or self.brought or words.BROUGHT.search(label) or not stop:
            return [0] if self.brought else whole
        if words.names_a_part(label) or stop < self.last_group:
            members = self.members[: np.searchsorted(self.members, stop)][::-1][:_MOST_STARTS].tolist()
            return [before, *members, *self.groups[::-1][:_MOST_STARTS], *whole]
        return [before, *whole]

    def _whole_members(self, summed: Summed) -> tuple[int, int]:
        first, stop = min(run.first for run in summed.bars), max(run.stop for run in summed.bars)
        edges = self.members + self.placed.offset
        return int(edges[np.searchsorted(edges, first, side="right") - 1]), int(edges[np.searchsorted(edges, stop)])

    def _units(self, label: str, j: int, quantity: str) -> tuple[float, ...]:
        """As the label says; or else as the column's rows are, or in a larger unit."""
        scales, (own, unit) = _SCALES[quantity], self.summed.get(j, ("", None))
        if named := unit_in(label, scales):
            return (scales[named],)
        of_column = [scales[unit.name]] if own == quantity and unit and unit.name in scales else []
        return (*of_column, *{"weight": (1.0, 1000.0), "length": (1000.0,), "count": (1.0,)}[quantity])

    def _quantity(self, label: str, j: int, alone: bool) -> str | None:
        """A column under one size, or a row's only figure, holds whatever its label says."""
        own = self.summed.get(j, (None,))[0]
        if j in self.header.sizes or alone:
            return "weight" if WEIGHT.search(label) else "length" if "length" in label else own
        return own

    def _claim(self, i: int, j: int, row: list[Any], label: str, alone: bool) -> Claim | None:
        grid, placed, sizes = self.grid, self.placed, self.header.sizes
        at, stop = (int(grid.rows[i]), int(grid.columns[j])), int(np.searchsorted(placed.rows, i))
        summed = self.coverage.of(at) if at in grid.sheet.formulas else None
        some = words.is_of_some_bars(label) and i not in self.unlabelled
        if not (quantity := self._quantity(label, j, alone)) or (not summed and (some or i in self.unlabelled)):
            return None
        if summed and i in self.unlabelled:
            scopes = [self._whole_members(summed)]
        else:
            end = placed.offset + (stop or len(placed.rows))
            scopes = [(placed.offset + start, end) for start in self._starts(label, i, stop) if start < (stop or 1)]
        dia = self.mapping.column("dia_mm")
        size = loose_dia(call_out_in(label) or (row[dia] if dia is not None else None))
        units = self._units(label, j, quantity)
        own, unit = self.summed.get(j, ("", None))
        per_unit = _SCALES[quantity].get(unit.name, 0.0) if unit and own == quantity else units[0]
        return Claim(
            grid.sheet.name,
            *at,
            loose_number(row[j]),
            quantity,
            units,
            dia_mm=math.nan if some else sizes.get(j, size),
            alone=sum(isinstance(row[k], float) for k in sizes) == 1,
            factor=self.factor,
            added=(self.added.get(j, 0) * per_unit, self.brought.get(j, 0) * per_unit),
            must_add=words.includes_asides(label) and j in self.added,
            scopes=tuple(dict.fromkeys(scopes)),
            summed=summed._replace(of_some=some) if summed else None,
            unnamed=self.in_group > 1 and not ("length" in label or WEIGHT.search(label)) and not label,
            rounded="say" in label.split() or "round" in label,
            loosely=i > self.deductions_from,
        )

    def claims(self, i: int) -> list[Claim]:
        if i not in self.unlabelled and (stop := int(np.searchsorted(self.placed.rows, i))) != self.groups[-1]:
            self.wider += self.groups[-1:] * (self.in_group > 1)
            self.groups.append(stop)
            self.in_group, self.factor, self.ordering, self.added = 0, 1.0, False, {}
        row = self.grid.row(i)[: max([*self.header.labels, *self.header.sizes]) + 2]
        label, numbers = (
            words_of(row),
            {j: value for j, cell in enumerate(row[:-1] or row) if (value := loose_number(cell)) > 0},
        )
        numbers |= {j: value for j in self.summed if (value := loose_number(row[j])) > 0}
        self.factor *= words.factor_in(label) if words.factor_in(label) != self.factor else 1
        # What follows a count of whole stock bars is an order, with its own rounding.
        self.ordering |= bool(words.ORDERING.search(label))
        if self.ordering or words.PER_METRE.search(label) or words.NOT_OF_STEEL.search(label):
            return []
        if words.BROUGHT.search(label):
            claims = [self._claim(i, j, row, label, len(numbers) == 1) for j in numbers if self.groups[-1]]
            self.brought = numbers
            return list(filter(None, claims))
        if sign := words.aside_sign(label):
            self.added |= {j: self.added.get(j, 0) + sign * value for j, value in numbers.items()}
            return []
        self.in_group += i not in self.unlabelled
        return [claim for j in numbers if (claim := self._claim(i, j, row, label, len(numbers) == 1))]


def read_claims(mapping: Mapping, rows: Rows, placed: Placed, units: dict[str, Unit]) -> list[Claim]:
    walk = _Walk(mapping, rows, placed, units)
    return [claim for i in walk.rows.tolist() for claim in walk.claims(i)]
