"""Summaries of steel by diameter, upright or sideways. Each sums its sheet or the whole workbook."""

import math
import re
from itertools import pairwise

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.model import Claim
from bbs_check.reading.notation.header_words import header_field
from bbs_check.reading.notation.loose import loose_number
from bbs_check.reading.notation.total_words import (
    KG_IN,
    NOT_OF_STEEL,
    PER_METRE,
    TOTAL_STEEL,
    TOTAL_WORDS,
    WEIGHT,
    factor_in,
    figure_in,
    unit_in,
    words_of,
)
from bbs_check.reading.notation.vocabulary import role_in
from bbs_check.reading.tables.headers import Header
from bbs_check.reading.tables.labels import is_unit, size_of, size_runs
from bbs_check.trade.sizes import UNIT_MM

_SCALES = {"weight": KG_IN, "length": UNIT_MM}
_ANY_UNIT = {"weight": (1.0, 1000.0, KG_IN["lb"]), "length": (1000.0, 1.0, UNIT_MM["ft"])}
_ABSTRACT = re.compile(
    r"(summary|abstract)\b.*\b(steel|reinf|bbs|kgs?\b|mt\b)|\b(steel|reinf\w*|bbs)\b.*(summary|abstract)"
)
_MOST_ROWS = 40
_OF_A_SUMMARY = (
    "serial", "dia_mm", "?type", "weight_kg", "total_length_mm", "?length", "unit_weight_kg_m", "remarks", "money",
    "ignored",
)  # fmt: skip

Summary = tuple[list[Claim], range]  # and the rows that it takes up


def _claim(
    grid: Grid, i: int, j: int, quantity: str, unit: str | None, dia_mm: float, factor: float, alone: bool = False
) -> list[Claim]:
    value, place = loose_number(grid.cell(i, j)), (grid.sheet.name, int(grid.rows[i]), int(grid.columns[j]))
    scale = (_SCALES[quantity][unit],) if unit in _SCALES[quantity] else _ANY_UNIT[quantity]
    return [Claim(*place, value, quantity, scale, dia_mm, alone, factor)] if value > 0 else []


def upright(grid: Grid, header: Header, stop: int) -> Summary:
    """A row for each size. It ends at the first row that is neither a size nor a total."""
    at = {label.field: j for j, label in reversed(header.labels.items())}
    # An abstract by component, or for several units, covers rows that its labels do not pick out.
    itemised = any(label.field not in _OF_A_SUMMARY and not is_unit(label.text) for label in header.labels.values())
    factor = factor_in(" ".join(label.text for label in header.labels.values() if "%" in label.text))
    claims, last, sizes, worded = [], header.last, [], False
    for i in range(header.last + 1, min(stop, header.last + _MOST_ROWS)):
        size, label = size_of(grid.cell(i, at.get("dia_mm", at.get("?type", 0)))), words_of(grid.row(i))
        if (role_in(label) and not itemised) or not (size or TOTAL_WORDS.search(label)):
            break
        sizes += [size] if size else []
        worded |= bool(size) and any(isinstance(cell, str) and not size_of(cell) for cell in grid.row(i))
        last, own = i, factor * factor_in(label if "%" in label else "")
        for name, quantity in (("weight_kg", "weight"), ("total_length_mm", "length"), ("?length", "length")):
            if name in at and (size or ("total" in label and not NOT_OF_STEEL.search(label))):
                unit = header.labels[at[name]].unit if size else None
                claims += _claim(grid, i, at[name], quantity, unit, size or math.nan, own)
    of_all_rows = len(set(sizes)) == len(sizes) and not (itemised and worded)
    return claims * of_all_rows, range(header.first, last + 1)


def in_sentences(grid: Grid, rows: Array) -> list[Claim]:
    """As in 'Total weight of steel = 680 kg'."""
    claims = []
    ends = np.union1d(rows[:_MOST_ROWS], rows[-_MOST_ROWS:]).tolist()
    for i, j, cell in [(k, *each) for k in ends for each in enumerate(grid.row(k))]:
        if isinstance(cell, str) and (value := figure_in(cell)) and not NOT_OF_STEEL.search(label := cell.lower()):
            units = (KG_IN[unit],) if (unit := unit_in(label, KG_IN)) else _ANY_UNIT["weight"]
            place = grid.sheet.name, int(grid.rows[i]), int(grid.columns[j])
            claims.append(Claim(*place, value, "weight", units, math.nan, False, factor_in(label)))
    return claims


def in_title(grid: Grid, rows: Array) -> list[Claim]:
    """A figure after words such as 'Total weight (MT)', above the table."""
    claims = in_sentences(grid, rows)
    for i in rows[:_MOST_ROWS].tolist():
        filled = [(j, cell) for j, cell in enumerate(grid.row(i)) if cell is not None]
        for (_, cell), (j, _) in pairwise(filled):
            if isinstance(cell, str) and TOTAL_STEEL.search(label := cell.lower()) and not NOT_OF_STEEL.search(label):
                claims += _claim(grid, i, j, "weight", unit_in(label, KG_IN), math.nan, factor_in(label))
    return claims


def by_member(grid: Grid) -> list[Claim]:
    """The last total of an abstract that has a line for each member or sheet, and nothing to multiply them by."""
    top = [text.lower() for i in range(min(_MOST_ROWS // 4, grid.shape[0])) for text in grid.texts(i)]
    about = " ".join([grid.sheet.name.lower(), *top])
    if grid.shape[0] > 5 * _MOST_ROWS or not _ABSTRACT.search(about) or NOT_OF_STEEL.search(about):
        return []
    headers = [
        (i, j, cell)
        for i in range(grid.shape[0])
        for j, cell in enumerate(grid.row(i))
        if isinstance(cell, str) and header_field(cell) in ("weight_kg", "?total") and len(grid.texts(i)) > 1
    ]
    totals = [i for i in range(grid.shape[0]) if re.match(r"(grand |g\.? ?)?total\b", words_of(grid.row(i)))]
    if not (headers and totals) or any(header_field(text) in ("?count", "members") for text in top):
        return []
    i, j, text = headers[0]
    label, unit = words_of(grid.row(totals[-1])), unit_in(text.lower(), KG_IN)
    multiplied = sum(k == i for k, _, _ in headers) > 1
    claims = _claim(grid, totals[-1], j, "weight", unit_in(label, KG_IN) or unit, math.nan, factor_in(label))
    return [claim._replace(loosely=True) for claim in claims if not multiplied]


def sideways(grid: Grid, free: Array) -> list[Summary]:
    """A row of sizes after the word Dia, over rows of total lengths and weights."""
    named = grid.test_words(lambda text: header_field(text) in ("dia_mm", "?type")).any(axis=1)
    found = []
    for first in np.flatnonzero(named & free)[:200].tolist():
        sizes, claims, last, factor = size_runs(grid.row(first)), [], first, 1.0
        for i in range(first + 1, min(first + 9, grid.shape[0])) if sizes else ():
            row, label = grid.row(i), words_of(grid.row(i))
            if not free[i] or role_in(label) or not (TOTAL_WORDS.search(label) or "length" in label):
                break
            last, factor = i, factor * factor_in(label if "%" in label else "")
            if not (PER_METRE.search(label) or NOT_OF_STEEL.search(label) or ("%" in label and "total" not in label)):
                quantity = "length" if "length" in label and not WEIGHT.search(label) else "weight"
                alone, unit = sum(row[j] is not None for j in sizes) == 1, unit_in(label, _SCALES[quantity])
                claims += [
                    claim
                    for j, size in sizes.items()
                    for claim in _claim(grid, i, j, quantity, unit, size, factor, alone)
                ]
        if last > first:
            found.append((claims, range(first, last + 1)))
    return found
