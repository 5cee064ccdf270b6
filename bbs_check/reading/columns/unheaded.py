"""Finds bar tables whose headers are unknown or missing, such as the steel item of a measurement book."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, Bools
from bbs_check.reading.columns.candidates import best_mapping, by_weight
from bbs_check.reading.columns.content import is_usual_size
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.notation.loose import call_out_in, loose_number
from bbs_check.reading.notation.total_words import TOTAL_WORDS, words_of
from bbs_check.reading.notation.vocabulary import speaks_of_bars
from bbs_check.reading.tables.headers import Header, block_end, compose, merges_by_row
from bbs_check.reading.tables.labels import Label, is_unit

_LEAST_ROWS = 2
_WIDEST_GAP = 5  # rows without a bar, within one table
_HEADER_REACH = 4  # rows above the first bar
_MOST_TRIES = 60  # in one sheet


def _count(grid: Grid, rows: Array, test: Callable[[Any], Any]) -> Array:
    return np.sum([grid.map(j, test, rows, bool) for j in range(grid.shape[1])], axis=0)


def figures_in(grid: Grid, rows: Array) -> Array:
    return _count(grid, rows, lambda cell: abs(loose_number(cell)) > 0)


def is_row_of_words(grid: Grid, rows: Array) -> Bools:
    """Three or more short texts and hardly a figure, as in a header."""
    words = _count(grid, rows, lambda cell: isinstance(cell, str) and 1 < len(cell) < 60 and not loose_number(cell) > 0)
    return (words >= 3) & (_count(grid, rows, lambda cell: isinstance(cell, float) and cell != 0) * 3 < words)


def _may_be_bars(grid: Grid, rows: Array) -> Bools:
    sized = _count(grid, rows, lambda cell: is_usual_size(cell) or is_usual_size(call_out_in(cell))) > 0
    return sized & (figures_in(grid, rows) >= 2)


def _header_over(grid: Grid, free: Array, bars: Array) -> Header:
    """The words over the table, if there are any, for what hints and units they give."""
    above = free[(free < bars[0]) & (free >= bars[0] - _HEADER_REACH)]
    worded = (
        [i for i in above[is_row_of_words(grid, above)].tolist() if not all(map(is_unit, grid.texts(i)))]
        if len(above)
        else []
    )
    filled = [j for j in range(grid.shape[1]) if grid.map(j, lambda cell: cell is not None, bars, bool).mean() >= 0.1]
    blank = dict.fromkeys(range(min(filled), max(filled) + 1), Label("", None))
    if not worded:
        return Header(int(bars[0]), int(bars[0]) - 1, blank)
    first = worded[-2] if len(worded) > 1 and worded[-1] - worded[-2] == 1 else worded[-1]
    header = compose(grid, first, min(max(block_end(grid, first), worded[-1]), int(bars[0]) - 1), merges_by_row(grid))
    header.labels = dict(sorted((blank | header.labels).items()))
    return header


def is_table(mapping: Mapping) -> bool:
    """Its weights prove it; or its other sums do; or the headers that are partly known name a count and a length."""
    fields = mapping.fields.keys()
    if "money" in mapping.header.fields and not by_weight(mapping):
        return False
    complete = bool(fields & {"bars", "total_bars"}) and bool(fields & {"cut_length_mm", "a_mm"})
    return complete and (by_weight(mapping) or not mapping.dia_in_words or mapping.sums["length"].holds)


def _of_steel(mapping: Mapping, rows: Array) -> Array:
    """In a measurement book, '12 mm plaster' may follow '12 mm bars'."""
    if not mapping.dia_in_words:
        return rows
    j = mapping.fields["dia_mm"][0]
    steel = mapping.grid.map(j, lambda cell: isinstance(cell, str) and speaks_of_bars(cell), rows, bool)
    return rows[steel] if steel.mean() >= 0.5 else rows


def _body(grid: Grid, free: Array, header: Header, bars: Array, with_totals: bool) -> Array:
    """From the header, or from a heading just above the first bar, to the totals under the last."""
    above = free[(free < bars[0]) & (free >= bars[0] - 1)]
    headed = header.last >= header.first
    first = header.last + 1 if headed else int(above[0]) if len(above) and not figures_in(grid, above)[0] else bars[0]
    last = int(bars[-1])
    while with_totals and last + 1 in free and TOTAL_WORDS.search(words_of(grid.row(last + 1))):
        last += 1
    return free[(free >= first) & (free <= last)]


def find_unheaded(grid: Grid, free: Array) -> Iterator[tuple[Mapping, Array]]:
    """Among the rows `free`: each table's columns, and its rows."""
    if len(free) < _LEAST_ROWS:
        return
    candidates, words = free[_may_be_bars(grid, free)], free[is_row_of_words(grid, free)]
    parted = (np.diff(candidates) > _WIDEST_GAP) | (np.diff(np.searchsorted(words, candidates)) > 0)
    runs = [run for run in np.split(candidates, np.flatnonzero(parted) + 1) if len(run) >= _LEAST_ROWS]
    for bars in sorted(runs, key=len, reverse=True)[:_MOST_TRIES]:
        header = _header_over(grid, free, bars)
        # The rows between count too: a serial number passes through 8, 10 and 12.
        between = free[(free >= bars[0]) & (free <= bars[-1])]
        if (mapping := best_mapping(grid, header, between[figures_in(grid, between) >= 2])) and is_table(mapping):
            # A measurement book's total also carries what earlier bills measured.
            yield mapping, _body(grid, free, mapping.header, _of_steel(mapping, bars), not mapping.dia_in_words)
