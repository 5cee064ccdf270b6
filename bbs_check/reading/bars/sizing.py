"""The Dia column: sizes, and the counts, spacings and steel letters that call-outs carry."""

import math
import re
from dataclasses import replace
from typing import Any

import numpy as np

from bbs_check.basics.arrays import expand, fill, known
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.sums import sums_of
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.model import Issue
from bbs_check.reading.notation import cells
from bbs_check.reading.notation.loose import call_out_in, loose_number
from bbs_check.trade.sizes import CANADIAN_SIZES_MM, UNIT_MM, US_SIZES_MM

_ONLY_CANADIAN = {15, 30, 35, 55}
_ONLY_US = {3, 4, 5, 7, 9, 11}
_NO_BAR = (cells.CallOut(math.nan),)


def _us_numbers(grid: Grid, mapping: Mapping, rows: Any, american: bool) -> tuple[bool, bool]:
    """Whether #5 is a US size, and whether a bare 5 is."""
    j, cut = mapping.fields["dia_mm"][0], mapping.column("cut_length_mm")
    distinct = grid.distinct[j][np.unique(grid.codes[j][rows])]
    hashed = {int(n) for cell in distinct if isinstance(cell, str) for n in re.findall(r"(?:#|[Nn]o\.) ?(\d\d?)", cell)}
    bare = {cell for cell in distinct if isinstance(cell, float)}
    in_feet = cut is not None and (
        mapping.label(cut).unit in ("ft", "in")
        or grid.map(cut, lambda cell: "'" in text_of(cell), rows[:50], bool).any()
    )
    return (
        bool(hashed and hashed <= US_SIZES_MM.keys() and (american or hashed & _ONLY_US)),
        bool(bare and american and bare <= US_SIZES_MM.keys() and (bare & _ONLY_US or in_feet)),
    )


def _are_canadian(mapping: Mapping, american: bool) -> bool:
    """Whether a plain 15 is 15M. All sizes must be Canadian, with one that no other series has, or their weights."""
    sizes, sample = set(mapping.sample.dia_mm.tolist()), mapping.sample
    if not sizes <= CANADIAN_SIZES_MM.keys():
        return False
    as_canadian = replace(sample, dia_mm=np.array([CANADIAN_SIZES_MM[int(size)] for size in sample.dia_mm]))
    weighed = sums_of(as_canadian, {name: js[0] for name, js in mapping.fields.items()})
    if weighed["weight"].agree > mapping.sums["weight"].agree:
        mapping.sums = weighed
        return True
    return american and bool(sizes & _ONLY_CANADIAN)


def take_deductions(fields: Fields) -> None:
    """A row with a negative number takes steel off. It is billed, but is no bar to check."""
    counts = [name for name in ("members", "bars", "total_bars") if name in fields.values]
    totals = [name for name in ("total_length_mm", "weight_kg") if name in fields.values]
    negative = [fields.values[name] < 0 for name in (*counts, *totals)]
    # One stray minus sign, against a positive total, is a slip.
    deducts = np.any([np.zeros(len(fields), bool), *negative], axis=0)
    deducts &= ~np.any([np.zeros(len(fields), bool), *(fields.values[name] > 0 for name in totals)], axis=0)
    deducts &= (np.sum([np.zeros(len(fields)), *negative], axis=0) > 1) | fields.values["said_less"]
    for name in (*counts, *totals, "cut_length_mm") if deducts.any() else ():
        if name in fields.values:
            fields.values[name] = np.where(deducts, np.abs(fields.values[name]), fields.values[name])
    fields.values["deducts"] = deducts


def read_sizes(grid: Grid, mapping: Mapping, rows: Any, issues: list[Issue], american: bool) -> Fields:
    """Fields for the bars of these rows. A call-out such as 2T20+1T16 gives its row two bars."""
    fields, j = Fields(grid, rows, issues), mapping.column("dia_mm")
    if j is None:
        fields.values["dia_mm"] = np.full(len(rows), np.nan)
        for column, size in mapping.header.sizes.items():
            fields.put("dia_mm", grid.map(column, loose_number, rows, float) > 0, size, grid.columns[column])
        return fields
    hashed, bare = (False, False) if mapping.us_sizes else _us_numbers(grid, mapping, rows, american)
    plain = CANADIAN_SIZES_MM if _are_canadian(mapping, american) else {}
    scale = UNIT_MM.get(mapping.label(j).unit or "", 1.0) if not mapping.dia_in_words else 1.0

    def parse(cell: Any) -> tuple[cells.CallOut, ...]:
        if isinstance(cell, float):
            return (
                cells.CallOut(
                    US_SIZES_MM[int(cell)] if bare else cell * scale if cell < 3 else plain.get(int(cell), cell)
                ),
            )
        return cells.call_outs(call_out_in(cell) if mapping.dia_in_words else cell, hashed) or _NO_BAR

    codes, results = fields.parse("dia_mm", j, parse, _NO_BAR)
    sizes = np.array([len(result) for result in results])
    owner, place = expand(sizes[codes])
    flat = [bar for result in results for bar in result]
    chosen = (np.cumsum(sizes) - sizes)[codes][owner] + place
    numbers = np.array([bar[:3] for bar in flat], dtype=float)[chosen]
    split = Fields(grid, rows[owner], issues)
    split.values |= {name: value[owner] if np.ndim(value) else value for name, value in fields.values.items()}
    split.values |= {"dia_mm": numbers[:, 0], "called_bars": numbers[:, 1], "called_spacing_mm": numbers[:, 2]}
    split.values["prefix"] = np.array([bar.prefix or None for bar in flat], dtype=object)[chosen]
    split.values["shares_row"] = sizes[codes][owner] > 1
    split.values["us_size"] = hashed or bare or mapping.us_sizes
    return split


def finish_counts(fields: Fields) -> None:
    """Sets `count`: all the bars of a row."""
    called, stated, at_dia = fields.get("called_bars"), fields.get("bars"), fields.origin("dia_mm")
    # Beside a call-out that has its own count, a second count is that of the members.
    as_members = known(called) & known(stated) & (called != stated) & np.isnan(fields.get("members"))
    as_members &= ~(fields.values.get("shares_row", False) & (stated > called))
    fields.put("members", as_members, stated, fields.origin("bars"))
    fields.put("bars", known(called), called, at_dia)
    fields.put("spacing_mm", np.isnan(fields.get("spacing_mm")), fields.get("called_spacing_mm"), at_dia)
    members, each, total = (fields.get(name) for name in ("members", "bars", "total_bars"))
    # With no Members column, a total that is a whole multiple shows how many there are.
    count = fill(members * each, fill(total, np.where(fields.values.get("bad_members", False), np.nan, each)))
    fields.values["count"] = count
