"""Follows a total's formula, through any other totals, down to the bar rows that it adds."""

import math
from typing import NamedTuple

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import Array
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.files.sheet import Address
from bbs_check.reading.model import Covered, Summed
from bbs_check.reading.workings.references import Block, blocks_in

_WIDEST_RANGE, _MOST_HOPS = 30, 200
_FACTORS = ("members", "bars", "total_bars", "cut_length_mm")


class _Reach(NamedTuple):
    bars: list[Covered]
    columns: set[int]  # in which it adds bar rows
    totals: set[Address]  # those that it names itself
    outside: bool  # it draws on other cells too
    elsewhere: bool  # on another sheet


def _merged(runs: list[Covered]) -> list[Covered]:
    """Runs of one size, or of all, that touch are one run."""
    merged: list[Covered] = []
    for run in sorted(runs, key=lambda run: (0 if math.isnan(run.dia_mm) else run.dia_mm, run.first)):
        last = merged[-1] if merged else None
        if last and str(last.dia_mm) == str(run.dia_mm) and run.first <= last.stop:
            merged[-1] = last._replace(stop=max(last.stop, run.stop))
        else:
            merged.append(run)
    return merged


class Coverage:
    def __init__(self, mapping: Mapping, bar_rows: Array, total_rows: Array, offset: int, summed: list[int]) -> None:
        """Rows are the grid's. `offset` is the number of bars in earlier tables, and `summed` the columns of totals."""
        grid = mapping.grid
        self.sheet, self.offset = grid.sheet, offset
        self.bar_rows, self.total_rows = grid.rows[bar_rows], grid.rows[total_rows]
        self.sizes = {int(grid.columns[j]): size for j, size in mapping.header.sizes.items()}
        self.summed = {int(grid.columns[j]) for j in summed}
        self.known = {int(grid.columns[j]) for columns in mapping.fields.values() for j in columns} | self.summed
        self.factors = {int(grid.columns[j]) for name in _FACTORS for j in mapping.fields.get(name, ())}
        self.seen: dict[Address, _Reach] = {}

    def _runs(self, block: Block) -> list[Covered]:
        first, stop = (np.searchsorted(self.bar_rows, [block.top, block.bottom + 1]) + self.offset).tolist()
        columns = range(block.left, min(block.right, block.left + _WIDEST_RANGE) + 1)
        sizes = [self.sizes[each] for each in columns] if self.sizes.keys() >= {*columns} else [math.nan]
        return [Covered(first, stop, size) for size in sizes if stop > first]

    def _reach(self, at: Address, hops: int = 0) -> _Reach:
        if at in self.seen:
            return self.seen[at]
        self.seen[at] = _Reach([], set(), set(), False, False)  # a circular formula ends here
        bars, columns, totals, outside, elsewhere = list[Covered](), set[int](), set[Address](), False, False
        for block in blocks_in(self.sheet, at) if hops < _MOST_HOPS else ():
            across = range(block.left, min(block.right, block.left + _WIDEST_RANGE) + 1)
            rows = self.total_rows[slice(*np.searchsorted(self.total_rows, [block.top, block.bottom + 1]))].tolist()
            runs = self._runs(block)
            bars += runs
            columns.update(across if runs else ())
            totals.update((row, column) for row in rows for column in across)
            outside, elsewhere = outside or not (runs or rows), elsewhere or block.elsewhere
        for inner in (self._reach(cell, hops + 1) for cell in totals if cell in self.sheet.formulas):
            bars += inner.bars
            columns |= inner.columns
            outside, elsewhere = outside or inner.outside, elsewhere or inner.elsewhere
        self.seen[at] = _Reach(_merged(bars), columns, totals, outside, elsewhere)
        return self.seen[at]

    def of(self, at: Address) -> Summed | None:
        """None for a typed total, or one that draws on another sheet, on a typed total or on no bars."""
        reach = self._reach(at)
        if reach.elsewhere or not reach.bars:
            return None
        # A product of a row's own factors is as good as its total.
        stray = reach.columns <= self.known - self.summed and len(reach.columns & self.factors) < 2
        return Summed(tuple(reach.bars), get_column_letter(min(reach.columns)) * stray, (*reach.totals,), reach.outside)
