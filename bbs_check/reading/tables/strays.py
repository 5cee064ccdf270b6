"""Rows that belong to no table that was found: bars that would be lost, and the heads of other tables."""

import re
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.notation.header_words import header_field
from bbs_check.reading.notation.vocabulary import role_in, speaks_of_bars
from bbs_check.reading.tables.headers import Header
from bbs_check.reading.tables.labels import size_of, size_runs

_LONGEST_DESCRIPTION = 40
_SMALLEST_BAR_MM = 8
_MOST_BARS_IN_A_ROW = 5000
_STEP_OF_A_CALCULATION = re.compile(r"^[=<>≤≥]|=$|\b(kn|knm|mpa|n/mm|mm2|mm²|sq\.? ?mm|sqm|cum|ok|safe)\b", re.I)


def _names_a_bar(cell: Any) -> bool:
    short = isinstance(cell, str) and len(cell) < _LONGEST_DESCRIPTION
    return short and role_in(cell) not in (None, "spacer") and speaks_of_bars(cell)


def _is_size(cell: Any) -> bool:
    return isinstance(cell, float) and cell >= _SMALLEST_BAR_MM and bool(size_of(cell))


def _is_call_out(cell: Any) -> bool:
    return isinstance(cell, str) and bool(re.match(r"[TYHØ#]\d", cell) and size_of(cell))


def bar_like_rows(grid: Grid, rows: Array, size_column: int | None) -> Array:
    """Rows with a size, a number of bars, another figure, and a bar's words or call-out.

    One is enough if its size is in the `size_column` of the sheet's table. Otherwise it takes two, one under the
    other and in the same columns, which the lines of a design calculation are not.
    """

    def test(function: Any, own: Array) -> Array:
        return np.column_stack(
            [grid.map(j, lambda cell: bool(function(cell)), own, bool) for j in range(grid.shape[1])]
        )

    rows = rows[test(lambda cell: isinstance(cell, float) and cell, rows).sum(axis=1) >= 2]
    figures, called = test(lambda cell: isinstance(cell, float) and cell, rows), test(_is_call_out, rows)
    named = np.any(test(_names_a_bar, rows), axis=1, keepdims=True)
    called |= named & test(lambda cell: isinstance(cell, str) and size_of(cell), rows)
    sizes = called | (named & test(_is_size, rows) & (figures.sum(axis=1) >= 3)[:, None])
    whole = test(lambda cell: isinstance(cell, float) and 0 < cell < _MOST_BARS_IN_A_ROW and cell % 1 == 0, rows)
    counted = whole.sum(axis=1) >= np.where(called.any(axis=1), 1, 2)
    calculation = test(lambda cell: isinstance(cell, str) and _STEP_OF_A_CALCULATION.search(cell), rows).any(axis=1)
    sizes &= (counted & ~calculation)[:, None]
    like = np.flatnonzero(sizes.any(axis=1))
    pairs = (sizes[like[1:]] & sizes[like[:-1]]).any(axis=1) & (figures[like[1:]] == figures[like[:-1]]).all(axis=1)
    pairs &= np.diff(rows[like]) <= 2
    in_pair = np.append(pairs, False)[: len(like)] | np.append(False, pairs)[: len(like)]
    return rows[like[in_pair | sizes[like][:, np.arange(grid.shape[1]) == size_column].any(axis=1)]]


def opens_another_table(grid: Grid, header: Header, i: int) -> bool:
    """A row of headers with the sizes across the row under it, as a summary by member has."""
    words = [header_field(cell) for cell in grid.row(i) if isinstance(cell, str)]
    below = size_runs(grid.row(i + 1), 3) if i + 1 < grid.shape[0] else {}
    across = size_runs(grid.row(i), 3) or below
    return sum(map(bool, words)) >= 2 and bool(across) and across != header.sizes
