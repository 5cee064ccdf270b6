"""Bars that no table took: rows that slipped sideways or are joined in one cell, and tables that we cannot follow."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from bbs_check.basics.arrays import Array, Bools
from bbs_check.reading.bars.rows import Rows
from bbs_check.reading.columns.content import is_usual_size
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.files.sheet import Broken
from bbs_check.reading.model import Issue, Place
from bbs_check.reading.notation.header_words import header_field
from bbs_check.reading.notation.loose import loose_number
from bbs_check.reading.tables.headers import COUNTS
from bbs_check.reading.tables.strays import bar_like_rows

_SLIPS = (1, -1, 2, -2)  # columns
_NEARLY_ALL, _SAMPLED_ROWS = 0.9, 200
_LEAST_FIGURES = 3  # a size, a number and a length
_LEAST_JOINED = 4  # values
_SHORTEST_BAR_MM, _LONGEST_BAR_MM = 300, 18_000
_LEAST_BROKEN = 6  # cells
_HEADER_REACH = 30  # rows or columns
_SLIPPED = Broken.of("row_slipped")


def _is_figure(cell: Any) -> bool:
    return isinstance(cell, float) and cell > 0


def _test(grid: Grid, column: int, function: Any, rows: Array) -> Bools:
    """Of a column by its number in the sheet."""
    if not len(at := np.flatnonzero(grid.columns == column)):
        return np.full(len(rows), bool(function(None)))
    return grid.map(int(at[0]), function, rows, bool)


class Pattern(NamedTuple):
    """Where nearly all of a table's bars have their size, and their other figures."""

    size: int
    figures: list[int]

    @classmethod
    def of(cls, grid: Grid, mapping: Mapping, bars: Array) -> "Pattern | None":
        if (j := mapping.column("dia_mm")) is None or mapping.dia_in_words or not len(bars):
            return None
        bars = bars[:: len(bars) // _SAMPLED_ROWS + 1]
        own = {k for name, columns in mapping.fields.items() if name not in ("serial", "mark") for k in columns} - {j}
        usual = [int(grid.columns[k]) for k in own if grid.map(k, _is_figure, bars, bool).mean() >= _NEARLY_ALL]
        return cls(int(grid.columns[j]), usual) if len(usual) + 1 >= _LEAST_FIGURES else None

    def fits(self, grid: Grid, rows: Array, slip: int = 0) -> Array:
        rows = rows[_test(grid, self.size + slip, is_usual_size, rows)]
        for column in self.figures:
            rows = rows[_test(grid, column + slip, _is_figure, rows)]
        return rows


def with_slipped_rows(grid: Grid, mapping: Mapping, rows: Rows) -> Rows:
    """Such a row stays a bar, whose size cannot be read, so that its member is not judged without it."""
    if not (pattern := Pattern.of(grid, mapping, rows.bars)) or mapping.header.group:
        return rows
    j, others = mapping.fields["dia_mm"][0], np.concatenate([rows.headings, rows.others, rows.placeholders])
    others = np.concatenate([others, rows.bars[~grid.map(j, is_usual_size, rows.bars, bool)]])
    slipped = np.unique(np.concatenate([pattern.fits(grid, others, slip) for slip in _SLIPS]))
    if not len(slipped):
        return rows
    for k in set(range(grid.shape[1])) - {k for name in ("member", "mark") for k in mapping.fields.get(name, ())}:
        grid.blank(slipped, k)
    grid.put(slipped, j, [_SLIPPED] * len(slipped))
    return Rows(np.union1d(rows.bars, slipped), *(np.setdiff1d(own, slipped) for own in rows[1:]))


def _counts_up(figures: list[float]) -> bool:
    return all(0 < step < _SHORTEST_BAR_MM and step % 1 == 0 for step in np.diff(figures))


def _is_joined_row(text: str) -> bool:
    """Values with one separator and no space between them, which a list in a sentence has."""
    for values in (text.split(sign) for sign in ",;\t|"):
        figures = [float(value) for value in values if re.fullmatch(r"\d{1,6}(?:\.\d+)?", value)]
        lengths = [figure for figure in figures if figure >= _SHORTEST_BAR_MM or figure % 1]
        # A list of rooms or grid lines counts up.
        is_row = len(values) >= _LEAST_JOINED and re.search(r"[^\W\d]", text) and not _counts_up(figures)
        if is_row and lengths and len(figures) >= _LEAST_FIGURES and any(map(is_usual_size, figures)):
            return True
    return False


def _joined_rows(grid: Grid, rows: Array) -> Array:
    """A decimal comma may have parted such a row, so its first cell is enough."""
    rows = rows[np.sum([grid.map(j, _is_figure, rows, bool) for j in range(grid.shape[1])], axis=0) < 2]
    cells = grid.sheet.cells[rows]
    filled = cells != ""
    first = cells[np.arange(len(rows)), filled.argmax(axis=1)]
    return rows[np.array([isinstance(cell, str) and _is_joined_row(cell[:2000]) for cell in first], dtype=bool)]


def _fields(cells: Iterable[Any]) -> set[str | None]:
    return {header_field(cell) for cell in cells if isinstance(cell, str) and len(cell) < 40} - {None}


def _is_foreign_list(grid: Grid) -> bool:
    """Under headers that mean next to nothing to us: columns of sizes, of numbers and of lengths."""
    rows = np.arange(1, min(grid.shape[0], _SAMPLED_ROWS))

    def holding(test: Any) -> set[int]:
        own = (grid.map(j, lambda cell: _is_figure(cell) and test(cell), rows, bool) for j in range(grid.shape[1]))
        return {j for j, passed in enumerate(own) if passed.mean() >= _NEARLY_ALL}

    if len(rows) < _LEAST_FIGURES or len(_fields(grid.row(0))) > 1 or not (sizes := holding(is_usual_size)):
        return False
    numbers = holding(lambda cell: cell % 1 == 0 and cell < _SHORTEST_BAR_MM)
    return bool(numbers - sizes and holding(lambda cell: _SHORTEST_BAR_MM <= cell <= _LONGEST_BAR_MM))


def _place(grid: Grid, i: int) -> Place:
    return grid.sheet.name, int(grid.rows[i]), int(grid.columns[0])


def _unread_table(grid: Grid) -> Issue | None:
    """On a sheet with no table: something that is headed as a schedule."""
    height, width = grid.shape
    for i in range(min(height - 1, _HEADER_REACH)):
        fields, below = _fields(grid.row(i)), grid.row(i + 1)
        cut = [j for j, cell in enumerate(grid.row(i)) if "cut_length_mm" in _fields([cell])]
        if len(fields) >= _LEAST_FIGURES and any(loose_number(below[j]) > 0 for j in cut):
            return Issue.of("table_without_sizes", "not_checked", _place(grid, i), subject="dia_mm")
    for j in range(min(width - 2, 3)):
        labels = [_fields([grid.cell(i, j)]) for i in range(min(height, _HEADER_REACH))]
        sized = [i for i, own in enumerate(labels) if "dia_mm" in own and sum(map(is_usual_size, grid.row(i))) > 1]
        if sized and (every := set().union(*labels)) & COUNTS and "cut_length_mm" in every:
            return Issue.of("bars_across_columns", "not_checked", _place(grid, sized[0]))
    if _is_foreign_list(grid):
        return Issue.of("headers_not_recognised", "not_checked", _place(grid, 0))
    filled = [cell for cell in grid.sheet.cells[:_SAMPLED_ROWS].ravel() if cell != ""]
    broken = sum(isinstance(cell, Broken) for cell in filled)
    if broken >= max(_LEAST_BROKEN, _NEARLY_ALL * len(filled)):
        return Issue.of("sheet_of_errors", "not_checked", _place(grid, 0))
    return None


def lost_bars(grid: Grid, free: Array, own: Sequence[Mapping], elsewhere: Sequence[Pattern]) -> Iterator[Issue]:
    """Among the rows `free`. `own` are the sheet's tables, and `elsewhere` those of the workbook."""
    lost = bar_like_rows(grid, free, own[0].column("dia_mm") if own else None)
    # A sheet that only carries another's table on.
    for pattern in elsewhere if not (own or len(lost)) else ():
        fitting = pattern.fits(grid, free)
        lost = fitting if 2 * len(fitting) >= grid.shape[0] else lost
    if len(lost):
        yield Issue.of(
            "bars_without_header", "not_checked", _place(grid, lost[0]), several=len(lost) > 1, rows=len(lost)
        )
    elif not own and (unread := _unread_table(grid)) and unread.row in grid.rows[free]:
        yield unread
    if len(joined := _joined_rows(grid, free)):
        place = _place(grid, joined[0])
        yield Issue.of("values_in_one_cell", "not_checked", place, several=len(joined) > 1, rows=len(joined))
