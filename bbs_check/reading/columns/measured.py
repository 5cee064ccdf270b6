"""The columns of a measurement book's steel item, whose sizes are in its words and whose header is another trade's."""

import math
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, Floats, known
from bbs_check.reading.columns.candidates import by_weight
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.unheaded import figures_in
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.notation.cells import is_ditto
from bbs_check.reading.notation.loose import call_outs_in, loose_dia
from bbs_check.reading.notation.total_words import TOTAL_WORDS, words_of
from bbs_check.reading.tables.headers import Header
from bbs_check.reading.tables.labels import Label
from bbs_check.reading.workings.spelt_sums import SpeltSum, spelt_sum, without_sum

_UNITS = {"cut_length_mm": "m", "weight_kg": "kg"}


def _only_size(cell: Any) -> float:
    named = {loose_dia(text) for text in call_outs_in(without_sum(cell))}
    return named.pop() if len(named) == 1 else math.nan


def _sizes(grid: Grid, j: int, rows: Array, measures: Array) -> Floats:
    """A row's own; the one above, under a ditto or a blank; or else that of the last heading with a size."""
    sizes, of_heading, above = [], math.nan, math.nan
    for cell, is_measure in zip(grid.map(j, lambda cell: cell, rows), measures.tolist(), strict=True):
        own = _only_size(cell)
        if own > 0:
            of_heading, above = math.nan if is_measure else own, own
        elif is_measure and not (cell is None or _repeats(cell)):
            above = of_heading
        sizes.append(above if is_measure else math.nan)
    return np.array(sizes)


def _repeats(cell: Any) -> bool:
    return isinstance(cell, str) and (is_ditto(cell) or is_ditto(cell.split()[0]))


def _with_sums_as_columns(grid: Grid, j: int, rows: Array) -> tuple[Grid, dict[int, Label]]:
    sums = np.array([spelt_sum(grid.cell(i, j)) or [math.nan] * len(SpeltSum._fields) for i in rows.tolist()])
    labels = {}
    for name, figures in zip(SpeltSum._fields, sums.T, strict=True):
        labels[grid.shape[1]] = Label("", name, _UNITS.get(name))
        grid = grid.with_column(rows, figures, source=j)
    return grid, labels


def read_item(grid: Grid, item: Array) -> tuple[Mapping, Array] | None:
    """Its columns and rows, if its sums bear them out. Its totals are left: they carry earlier bills too."""
    every = range(grid.shape[1])
    j = max(every, key=lambda k: grid.map(k, lambda cell: bool(call_outs_in(cell)), item, bool).sum())
    rows = item[[not TOTAL_WORDS.search(words_of(grid.row(i))[:40]) for i in item.tolist()]]
    if not len(rows):
        return None
    if (measures := grid.map(j, spelt_sum, rows, bool)).any():
        grid, labels = _with_sums_as_columns(grid, j, rows)
    else:
        measures = figures_in(grid, rows) >= 3
        labels = {k: Label("", None) for k in every if k > j}
    sizes = _sizes(grid, j, rows, measures)
    if known(sizes).sum() * 2 <= measures.sum():
        return None
    labels |= {j: Label("", "description"), grid.shape[1]: Label("", "dia_mm")}
    # The item's own heading is no member.
    rows, sizes = (rows, sizes) if measures[0] or rows[0] != item[0] else (rows[1:], sizes[1:])
    header = Header(int(rows[0]), int(rows[0]) - 1, dict(sorted(labels.items())))
    mapping = Mapping(grid.with_column(rows, sizes, source=j), header, rows[known(sizes)])
    mapping.reasons[grid.shape[1]] = "from the words of the row or its heading"
    proved = by_weight(mapping) or mapping.sums["length"].holds
    return (mapping, rows) if proved and "cut_length_mm" in mapping.fields else None
