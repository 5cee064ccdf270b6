"""Tells bar rows from headings, totals, placeholders and sketches."""

import re
from typing import Any, NamedTuple

import numpy as np

from bbs_check.basics.arrays import Array, Bools
from bbs_check.basics.columns import LEGS
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.files.sheet import Broken
from bbs_check.reading.notation import cells
from bbs_check.reading.notation.loose import call_out_in, loose_dia, loose_number
from bbs_check.reading.notation.phrases import phrases
from bbs_check.reading.notation.prose import member_mark
from bbs_check.reading.notation.total_words import TOTAL_WORDS
from bbs_check.reading.notation.vocabulary import is_unit_of_work, not_steel, role_in, type_in
from bbs_check.reading.tables.labels import is_unit
from bbs_check.trade.sizes import mass_kg_m

_OF_A_TOTAL = re.compile(r"(?i)length|\bwt\b|steel|qty|quantity|\bdia")
_FOOTER, _LONGEST_FOOTER = phrases("footers"), 20
_SUMMED = ("total_length_mm", "weight_kg")


class Rows(NamedTuple):
    """Indexes into the grid."""

    bars: Array
    totals: Array
    headings: Array
    placeholders: Array
    others: Array


def _given(cell: Any) -> bool:
    return not (cells.is_nothing(cell) or cell == 0)


def _is_word(cell: Any) -> bool:
    return isinstance(cell, str) and not any(map(str.isdigit, cell)) and not cells.is_nothing(cell)


def _is_total_label(text: str) -> bool:
    return len(text) < 80 and bool(TOTAL_WORDS.search(text))


def _is_other_word(cell: Any) -> bool:
    return _is_word(cell) and len(cell) > 1 and not (is_unit(cell) or _OF_A_TOTAL.search(cell))


def _is_footer_label(cell: Any) -> bool:
    return _is_word(cell) and len(cell) < _LONGEST_FOOTER and _FOOTER(cell)


def _is_unit_of_work(text: str) -> bool:
    return len(text) < 8 and is_unit_of_work(text)


def fill_down(grid: Grid, mapping: Mapping) -> None:
    """Repeat a cell under ditto marks, and down a merged range."""
    merges = grid.merges()
    for name, columns in mapping.fields.items():
        for j in columns if name not in (*_SUMMED, "serial") else ():
            repeats = grid.says(j, cells.is_ditto)
            for top, _, stop, _ in merges[(merges[:, 1] == j) & (merges[:, 2] > merges[:, 0] + 1)].tolist():
                repeats[top + 1 : stop] = True
            if name == "members" and mapping.carries_members and (sized := mapping.column("dia_mm")) is not None:
                repeats |= grid.map(j, cells.is_nothing, dtype=bool) & grid.map(sized, _given, dtype=bool)
            if repeats.any():
                source = ~repeats & grid.map(j, lambda cell: cell is not None, dtype=bool)
                above = np.maximum.accumulate(np.where(source, np.arange(len(source)), 0))
                grid.codes[j] = np.where(repeats, grid.codes[j][above], grid.codes[j])


def classify(grid: Grid, mapping: Mapping, rows: Array) -> Rows:
    def anywhere(columns: list[int], test: Any) -> Bools:
        return np.any([np.zeros(len(rows), bool), *(grid.map(j, test, rows, bool) for j in columns)], axis=0)

    def said(columns: list[int], test: Any) -> Bools:
        return np.any([np.zeros(len(rows), bool), *(grid.says(j, test, rows) for j in columns)], axis=0)

    def of(*names: str) -> list[int]:
        return [j for name in names for j in mapping.fields.get(name, ())]

    def numeric(cell: Any) -> bool:
        return isinstance(cell, Broken) or abs(loose_number(cell)) > 0

    header = mapping.header
    sizes, words = list(header.sizes), of("description", "member", "mark", "role")
    counts, pieces = of("bars", "total_bars"), of("cut_length_mm", "straight_mm", *LEGS)
    size_in = call_out_in if mapping.dia_in_words else lambda cell: cell
    has_dia = anywhere(of("dia_mm"), lambda cell: _given(size_in(cell)))
    good_dia = anywhere(of("dia_mm"), lambda cell: loose_dia(size_in(cell)) > 0)
    counted, long = anywhere(counts, numeric), anywhere(pieces, numeric)
    summed = anywhere(of(*_SUMMED) + sizes, numeric)
    placed = anywhere(of("start_mm", "end_mm", "lap_length_mm", "anchorage_mm", "role"), _given)
    named = anywhere(words, lambda cell: cell is not None)
    if "dia_mm" not in mapping.fields:
        has_dia = good_dia = anywhere(sizes, numeric) & (counted | long)
    every = list(range(min([*header.labels, *sizes]), max([*header.labels, *sizes]) + 1))
    outside = [j for j in range(grid.shape[1]) if j < every[0]] if not header.group else []
    unremarked = [j for j in outside + every if j not in of("remarks")]
    labelled = said(unremarked, _is_total_label)
    roled = said(words, role_in) | anywhere(of("mark"), _given)
    totals = labelled & ~(good_dia & (counted | long))
    # Under a total, a size with only a length or a weight beside it is that size's total.
    places = np.arange(len(rows))
    since_total, since_bar = (np.maximum.accumulate(np.where(mask, places, -1)) for mask in (totals, counted & long))
    totals |= (since_total > since_bar) & good_dia & summed & ~(counted | long | roled)

    no_members, no_bars = (anywhere(columns, lambda cell: cell == 0) for columns in (of("members"), counts))
    zero = ~summed & (no_members | (no_bars & ~anywhere(of("bars"), _given)))
    figure = anywhere(of("dia_mm"), numeric) | counted | long
    bars = (has_dia & figure & (counted | long | summed | placed | anywhere(counts, _given))) | (
        good_dia & (named | long | summed)
    )
    bars |= good_dia & anywhere(of("dia_mm"), lambda cell: isinstance(cell, str)) & (not mapping.dia_in_words)
    # No size, but all else that a bar has.
    bars |= ~has_dia & ((counted & (long | placed | roled)) | (long & roled & (summed | placed)))
    if mapping.dia_in_words:
        bars &= (counted | long) & (good_dia | (counted & long & roled))
        bars &= ~anywhere(of("dia_mm"), lambda cell: isinstance(cell, str) and not_steel(cell))
        bars &= ~said(list(range(grid.shape[1])), _is_unit_of_work)
    # Words where the figures should be: a row of a panel's spans, or the head of a sketch.
    figures = of("members", "dia_mm") * (not mapping.dia_in_words) + counts + pieces
    wordy = np.sum([np.zeros(len(rows)), *(grid.says(j, _is_word, rows) for j in figures)], axis=0) >= 2
    bars &= ~(wordy & ~good_dia)
    bars &= ~anywhere(of("volume"), numeric) | (good_dia & (long | summed))

    # A member's own row has its number or thickness under Dia, and no length of bar.
    shared = any(label.member_field for label in header.labels.values())
    if of("cut_length_mm", *_SUMMED) or sizes:
        lengthless = ~anywhere(of("cut_length_mm"), _given) & ~summed
        if 0 < (lengthless & bars).sum() < 0.6 * bars.sum():
            names_member = anywhere(
                words, lambda cell: isinstance(cell, str) and bool(type_in(cell) or member_mark(cell))
            )
            bars &= ~(lengthless & ~roled & ~placed & names_member & ~good_dia) & ~(lengthless & ~roled & shared)
    placeholders = zero & ~totals & (has_dia | anywhere(of("dia_mm"), lambda cell: cell == 0))
    bars &= ~totals & ~placeholders
    no_size = ~has_dia | anywhere(of("dia_mm"), _is_word)
    # With no label, a figure is a total only among words that a total may have. "Page 1 of 12" is none.
    no_size &= ~said(unremarked, _is_other_word)
    totals |= ~bars & ~named & no_size & ~long & anywhere(of(*_SUMMED) + sizes, lambda cell: loose_number(cell) > 0)
    masses = np.sum(
        [
            np.zeros(len(rows)),
            *(
                np.abs(grid.map(j, loose_number, rows, float) / mass_kg_m(size) - 1) < 0.02
                for j, size in header.sizes.items()
            ),
        ],
        axis=0,
    )
    totals &= labelled | (masses < 2)  # a row of unit weights
    # The figures of "Page 1 of 12" may fall under any column.
    footer = said(unremarked, _is_footer_label)
    footer &= ~(labelled | (good_dia & counted & long))
    bars, totals = bars & ~footer, totals & ~footer
    worded = said(outside + every, lambda text: not cells.is_nothing(text))
    headings = worded & ~(bars | totals | placeholders)
    rest = ~(bars | totals | placeholders | headings)
    return Rows(rows[bars], rows[totals], rows[headings], rows[placeholders], rows[rest])
