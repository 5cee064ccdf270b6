"""Stated totals under a bar table, and the rows that each one covers by its formula or its label."""

import math
from typing import NamedTuple

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import Array
from bbs_check.reading.bars.rows import Rows
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.files.sheet import Address
from bbs_check.reading.model import Claim, Summed
from bbs_check.reading.notation.loose import call_out_in, loose_dia, loose_number
from bbs_check.reading.notation.total_words import (
    GRAND,
    MONEY,
    ORDERING,
    PER_METRE,
    WEIGHT,
    factor_in,
    is_aside_of_total,
    unit_in,
    words_of,
)
from bbs_check.reading.tables.headers import Header
from bbs_check.reading.workings.references import Block, blocks_in
from bbs_check.trade.sizes import UNIT_MM, WEIGHT_KG

_MOST_CELLS_FOLLOWED = 400


def unit_weights_under(grid: Grid, header: Header, totals: Array) -> dict[float, float]:
    for i in totals[:50].tolist():
        if PER_METRE.search(words_of(row := grid.row(i))):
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


class _Formulas:
    """Follows a total's formula down to the bar rows that it adds."""

    def __init__(self, grid: Grid, mapping: Mapping, rows: Rows, placed: Placed, summed: list[int]) -> None:
        self.sheet, self.offset, self.bar_rows = grid.sheet, placed.offset, grid.rows[placed.rows]
        self.total_rows = grid.rows[rows.totals]
        factors = [
            j for name in ("members", "bars", "total_bars", "cut_length_mm") for j in mapping.fields.get(name, ())
        ]
        others = [j for columns in mapping.fields.values() for j in columns if j not in summed]
        self.others, self.factors = set(grid.columns[others].tolist()), set(grid.columns[factors].tolist())

    def _bars_in(self, block: Block) -> range:
        return range(*np.searchsorted(self.bar_rows, [block.top, block.bottom + 1]).tolist())

    def _totals_in(self, block: Block) -> list[Address]:
        rows = self.total_rows[(self.total_rows >= block.top) & (self.total_rows <= block.bottom)].tolist()
        return [(row, column) for row in rows for column in range(block.left, min(block.right, block.left + 30) + 1)]

    def summed_by(self, at: Address) -> Summed | None:
        """None for a typed total, or one that draws on another sheet or on no bars."""
        waiting, seen, direct = [at], {at}, list[Block]()
        while waiting and len(seen) < _MOST_CELLS_FOLLOWED:
            for block in blocks_in(self.sheet, waiting.pop()):
                if block.elsewhere:
                    return None
                if self._bars_in(block):
                    direct.append(block)
                else:
                    waiting += (fresh := [cell for cell in self._totals_in(block) if cell not in seen])
                    seen.update(fresh)
        if not direct:
            return None
        columns = {column for block in direct for column in range(block.left, block.right + 1)}
        # A product of a row's own factors is as good as its total.
        stray = columns <= self.others and len(columns & self.factors) < 2
        ranges = sorted({(own.start + self.offset, own.stop + self.offset) for own in map(self._bars_in, direct)})
        return Summed(tuple(ranges), get_column_letter(min(columns)) * stray, tuple(seen - {at}))


def _quantity(label: str, of_column: str | None, flexible: bool) -> str | None:
    """A column under one size, or a row's only figure, holds whatever its label says."""
    if not flexible:
        return of_column
    return (
        "length" if "length" in label and not WEIGHT.search(label) else "weight" if WEIGHT.search(label) else of_column
    )


def read_claims(grid: Grid, mapping: Mapping, rows: Rows, placed: Placed, units: dict[str, Unit]) -> list[Claim]:
    header, claims, offset = mapping.header, [], placed.offset
    named = {"weight_kg": "weight", "total_length_mm": "length", "total_bars": "count"}
    summed = {j: quantity for name, quantity in named.items() if (j := mapping.column(name)) is not None}
    summed |= dict.fromkeys(header.sizes, "weight" if units.get("sizes", Unit("m", "")).name in WEIGHT_KG else "length")
    formulas = _Formulas(grid, mapping, rows, placed, list(summed))
    member_start = np.maximum.accumulate(
        np.where(np.diff(placed.member, prepend=-1) != 0, np.arange(len(placed.rows)), 0)
    )
    before, stop, factor, ordering = 0, 0, 1.0, False
    for i in rows.totals.tolist():
        if first_total := (now := int(np.searchsorted(placed.rows, i))) != stop:
            before, stop, factor, ordering = stop, now, 1.0, False
        row, last = grid.row(i), max([*header.labels, *header.sizes])
        label = words_of(row[: last + 1])
        factor *= factor_in(label) if factor_in(label) != factor else 1
        # What follows a count of whole stock bars is an order, with its own rounding.
        ordering |= bool(ORDERING.search(label))
        if ordering or is_aside_of_total(label) or PER_METRE.search(label) or MONEY.search(label):
            continue
        table = int(
            np.searchsorted(placed.rows, placed.header_rows[max(np.searchsorted(placed.header_rows, i) - 1, 0)])
        )
        member = int(member_start[max(stop - 1, 0)])
        starts = (0, table, before, member) if GRAND.search(label) or not stop else (before, member, table, 0)
        size = loose_dia(
            call_out_in(label) or (row[mapping.fields["dia_mm"][0]] if "dia_mm" in mapping.fields else None)
        )
        numbers = {j: value for j, cell in enumerate(row[: last + 1]) if (value := loose_number(cell)) > 0}
        for j, value in numbers.items():
            if quantity := _quantity(label, summed.get(j), j in header.sizes or len(numbers) == 1):
                scales, at = (
                    {"weight": WEIGHT_KG, "length": UNIT_MM, "count": {}}[quantity],
                    (int(grid.rows[i]), int(grid.columns[j])),
                )
                claims.append(
                    Claim(
                        grid.sheet.name,
                        *at,
                        value,
                        quantity,
                        unit=scales.get(unit_in(label, scales) or "", 1.0 if quantity == "count" else math.nan),
                        dia_mm=header.sizes.get(j, size),
                        alone=sum(isinstance(row[k], float) for k in header.sizes) == 1,
                        factor=factor,
                        starts=tuple(offset + start for start in starts),
                        stop=offset + (stop or len(placed.rows)),
                        summed=formulas.summed_by(at) if at in grid.sheet.formulas else None,
                        unnamed=not (first_total or "length" in label or WEIGHT.search(label)),
                    )
                )
    return claims
