"""Tries each column that may hold the sizes, where no header names one, and keeps the reading that proves most."""

import math
import re
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, fill, known
from bbs_check.reading.columns.content import USUAL_SIZES_MM, Content
from bbs_check.reading.columns.mapping import SAMPLE_ROWS, Mapping
from bbs_check.reading.columns.sums import proof
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.notation.loose import call_out_in, loose_dia, loose_number
from bbs_check.reading.notation.vocabulary import is_unit_of_goods, is_unit_of_work, not_steel, speaks_of_bars
from bbs_check.reading.tables.headers import Header
from bbs_check.reading.tables.labels import Label, size_of
from bbs_check.trade.sizes import US_SIZES_MM, mass_kg_m

_LINES_ABOVE, _LONGEST_LINE = 6, 100
_LONGEST_UNIT = 8  # characters
_MOST_CANDIDATES = 5
_ROWS_BEYOND_CHANCE = 3
_SAYS_SIZE = re.compile(r"(?i)\b(dia|diameter|size)\b.*\b(bars?|rods?|steel|reinforcement)\b|\ball (bars|rods)\b")


def by_weight(mapping: Mapping) -> bool:
    """Whether the table's weights bear out its sizes. Nothing but steel bars weighs that."""
    return mapping.sums["weight"].holds or mapping.sums["unit weight"].holds


def _size_above(grid: Grid, header: Header) -> float | None:
    """As in 'Diameter of all bars = 12 mm'."""
    for i in reversed(range(max(header.first - _LINES_ABOVE, 0), header.first)):
        text = " ".join(grid.texts(i))
        if (
            len(text) < _LONGEST_LINE
            and _SAYS_SIZE.search(text)
            and (size := loose_dia(call_out_in(text) or call_out_in(f"{text} mm"))) > 0
        ):
            return size
    return None


def _with_sizes_added(grid: Grid, header: Header, rows: Array) -> Mapping | None:
    """A table with no sizes of its own takes them from a line above it, or from its unit weights."""
    per_m = next((j for j, label in header.labels.items() if label.field == "unit_weight_kg_m"), None)
    figures = np.sum([grid.map(j, loose_number, rows, float) > 0 for j in header.labels], axis=0)
    if size := _size_above(grid, header):
        sizes, reason = np.where(figures >= 2, size, np.nan), "from a line above the table"
    elif per_m is not None:
        metric = np.array(sorted(size for size in USUAL_SIZES_MM if size % 1 == 0))
        near = np.abs(grid.map(per_m, loose_number, rows, float)[:, None] / mass_kg_m(metric) - 1) < 0.02
        sizes, reason = (
            np.where(near.any(axis=1) & (figures >= 3), metric[near.argmax(axis=1)], np.nan),
            "from the unit weights",
        )
    else:
        return None
    if np.isnan(sizes).all():
        return None
    wider, j = grid.with_column(rows, sizes), grid.shape[1]
    mapping = Mapping(wider, replace(header, labels=header.labels | {j: Label("", "dia_mm")}), rows)
    mapping.reasons[j] = reason
    return mapping


def _with_inches_joined(grid: Grid, header: Header, rows: Array) -> tuple[Grid, Header]:
    """A length may have one column for its feet and the next for its inches."""
    labels = dict(header.labels)
    for j, label in header.labels.items():
        inches = labels.get(j + 1, Label("", None))
        if (label.unit, inches.unit) == ("ft", "in") and inches.field in (label.field, None):
            grid = grid.copy()
            feet, more = (grid.map(k, _plain_number, rows, float) for k in (j, j + 1))
            given = known(more)
            grid.put(rows[given], j, (fill(feet, 0) + more / 12)[given].tolist())
            grid.blank(rows[given], j + 1)
            labels[j + 1] = inches._replace(field="ignored")
    return grid, replace(header, labels=labels)


def _plain_number(cell: Any) -> float:
    return cell if isinstance(cell, float) else math.nan


def _us_size_mm(cell: Any) -> float:
    found = re.fullmatch(r"(?i)(?:#|no\.?)? ?(\d\d?)", text_of(cell))
    return US_SIZES_MM.get(int(found[1]), math.nan) if found else math.nan


def _with_us_sizes(grid: Grid, header: Header, rows: Array) -> Mapping | None:
    """Whatever the design code, the weights may show that 6 is a number of eighths of an inch."""
    if not header.fields & {"weight_kg", "unit_weight_kg_m"}:
        return None
    for j in (j for j, label in header.labels.items() if label.field in ("dia_mm", "?type", "?bar_no", None)):
        sizes = grid.map(j, _us_size_mm, rows, float)
        if known(sizes).sum() >= max(2, 0.8 * (grid.map(j, loose_dia, rows, float) > 0).sum()):
            (own := grid.copy()).put(rows[known(sizes)], j, sizes[known(sizes)].tolist())
            mapping = Mapping(own, header, rows, j)
            if by_weight(mapping) and (mapping.label(j).field or _weighs_as_steel(mapping)):
                mapping.us_sizes, mapping.reasons[j] = True, "US sizes, by their weights"
                return mapping
    return None


def _has_sizes(mapping: Mapping) -> bool:
    j = mapping.column("dia_mm")
    return bool(mapping.header.sizes) or (j is not None and bool((mapping.sample.dia_mm > 0).any()))


def _merit(mapping: Mapping) -> tuple[bool, int]:
    return by_weight(mapping), proof(mapping.sums)


def best_mapping(grid: Grid, header: Header, rows: Array) -> Mapping | None:
    """None where nothing gives the bars' sizes. Each mapping has its own copy of the grid."""
    grid, header = _with_inches_joined(grid, header, rows)
    named = Mapping(grid.copy(), header, rows)
    if not (header.pinned or by_weight(named)) and (american := _with_us_sizes(grid, header, rows)):
        return american
    j, content = named.column("dia_mm"), Content(grid, rows[:: len(rows) // SAMPLE_ROWS + 1])
    believed = _has_sizes(named) and (j is None or named.dia_in_words or content.holds_sizes(j))
    if header.pinned or (believed and not named.sums["weight"].broken):
        return named if j is not None or header.sizes else None
    columns = [k for k in header.labels if k != j and (content.holds_sizes(k) or content.names_sizes(k))]
    tried = [Mapping(grid.copy(), header, rows, k) for k in columns[:_MOST_CANDIDATES] if _may_be_steel(content, k)]
    # A column that another header claims must be borne out by the weights.
    tried = [own for own in tried if _weighs_as_steel(own) or (j is None and _unclaimed(own))]
    if j is not None or header.sizes:
        return max([named, *tried], key=_merit)
    return max(tried, key=_merit, default=None) or _with_sizes_added(grid, header, rows)


def _speaks_of_bars(content: Content, j: int) -> bool:
    """By call-outs such as T12 in column `j`, or by the words in most rows."""
    called = content.words(j, lambda text: size_of(text) and re.search("(?i)[tyhrønφ#]|dia", text))
    worded = (content.words(k, speaks_of_bars) for k in range(content.grid.shape[1]))
    return any(share >= 0.5 for share in chain([called], worded))


def _sizes_vary(content: Content, j: int, least_rows: int) -> bool:
    sizes = content.grid.map(j, lambda cell: loose_dia(call_out_in(cell) or cell), content.rows, float)
    return len(usual := sizes[np.isin(sizes, list(USUAL_SIZES_MM))]) >= least_rows and len(set(usual)) > 1


def _may_be_steel(content: Content, j: int) -> bool:
    return content.words(j, not_steel) < 0.3 and (_sizes_vary(content, j, 3) or _speaks_of_bars(content, j))


def _weighs_as_steel(mapping: Mapping) -> bool:
    """Two or three rows can agree by chance, and so can any number that share one size."""
    j, weights = mapping.fields["dia_mm"][0], max(mapping.sums["weight"], mapping.sums["unit weight"])
    beyond_chance = weights.agree >= max(_ROWS_BEYOND_CHANCE, 0.75 * weights.tested) and _sizes_vary(
        mapping.content, j, _ROWS_BEYOND_CHANCE
    )
    return by_weight(mapping) and (beyond_chance or _speaks_of_bars(mapping.content, j))


def _is_unit_of_a_price(text: str) -> bool:
    return is_unit_of_work(text) or (len(text) < _LONGEST_UNIT and is_unit_of_goods(text))


def _unclaimed(mapping: Mapping) -> bool:
    """No header gives the size column another meaning. Without words of bars, it is a guess that needs the sums."""
    j, content, lengths = mapping.fields["dia_mm"][0], mapping.content, mapping.sums["length"]
    if mapping.label(j).field not in (None, "description", "?type", "?item", "mark"):
        return False
    if _speaks_of_bars(content, j):
        return True
    mapping.guessed.add(j)
    priced = any(content.words(k, _is_unit_of_a_price) > 0.2 for k in range(content.grid.shape[1]))
    return not (mapping.dia_in_words or priced) and lengths.holds and lengths.agree >= _ROWS_BEYOND_CHANCE
