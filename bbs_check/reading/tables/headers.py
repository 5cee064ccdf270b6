"""Finds header blocks, and joins each column's rows of words into one label."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.basics.columns import columns
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.notation.header_words import header_field
from bbs_check.reading.notation.vocabulary import role_in, type_in
from bbs_check.reading.tables.labels import Label, is_unit, label_of, letter_legs, size_runs, sizes_within
from bbs_check.trade.sizes import METRIC_SIZES_MM, mass_kg_m

COUNTS = frozenset({"bars", "total_bars", "?count", "?bar_no"})
_LENGTHS = frozenset({"cut_length_mm", "?length", "a_mm", "straight_mm"})
_TOTALS = frozenset({"total_length_mm", "weight_kg"})
_SIZES = frozenset({"dia_mm", "?type"})
_NAMES = frozenset({"mark", "description", "member", "role", "?location", "shape"})
_OF_BARS = frozenset({"mark", "role", "lap_length_mm", "anchorage_mm"})
_MEMBER_FACTS = frozenset(columns("members")) - {"member"}
_OVER_VALUES = (_NAMES - {"shape"}) | _MEMBER_FACTS | {"?type"}  # what stands under these is data
_BAR_SIZES_MM = frozenset(METRIC_SIZES_MM)
_QUALIFIERS = re.compile(r"(?:each|total|unit|per|of|in|reqd|required)\b", re.I)


@dataclass
class Header:
    first: int  # rows, as indexes into the grid
    last: int
    labels: dict[int, Label]
    sizes: dict[int, float] = field(default_factory=dict)  # the columns that hold one diameter each
    sizes_label: str = ""
    unit_weights: dict[float, float] = field(default_factory=dict)
    group: str = ""  # the words over one of several tables that stand side by side
    of_others: frozenset[int] = frozenset()  # the columns of those beside it
    pinned: bool = False
    alone: bool = False  # pinned by its own headers, so other tables may still lie among its rows
    units: dict[str, Any] = field(default_factory=dict)  # those that the settings give this table

    @property
    def fields(self) -> set[str]:
        return {label.field for label in self.labels.values() if label.field}

    def kind(self, register: bool = False) -> str | None:
        fields = self.fields
        if "moment_knm" in fields and "member" in fields:
            return "forces"
        if register and "mark" in fields:
            return "bars"
        counted, long = fields & COUNTS, fields & _LENGTHS
        if (
            "member" in fields
            and (fields & _MEMBER_FACTS or ("?type" in fields and not long))
            and not ("dia_mm" in fields or counted)
        ):
            return None if long & {"cut_length_mm"} else "members"
        if "dia_mm" in fields and counted and not (fields & _TOTALS and not long and not fields & _NAMES):
            return "bars"
        if (fields & _SIZES or self.sizes) and long and (counted or fields & _NAMES):
            return "bars"
        if counted and (("description" in fields and long) or (fields & _SIZES and fields & _OF_BARS)):
            return "bars"
        if fields & _SIZES and fields & _TOTALS:
            return "bars" if "mark" in fields else "summary"
        return None

    def strips(self) -> list["Header"]:
        """One header for each of the tables that stand side by side. Columns left of the first serve them all."""
        at = {name: [j for j, label in self.labels.items() if label.field == name] for name in self.fields}
        dias = at.get("dia_mm", [])
        if len(dias) < 2 or dias[1] - dias[0] == 1:
            return [self]
        starts = min(places for places in at.values() if len(places) == len(dias))
        if not all(start <= dia for start, dia in zip(starts, dias, strict=True)) or starts[1] <= dias[0]:
            starts = dias
        parts = []
        for start, stop in zip(starts, [*starts[1:], 10**6], strict=True):
            labels = {j: label for j, label in self.labels.items() if j < starts[0] or start <= j < stop}
            # One total after the last table is for them all.
            labels = {j: label for j, label in labels.items() if label.field not in _TOTALS or len(at[label.field]) > 1}
            sizes = {j: size for j, size in self.sizes.items() if start <= j < stop}
            others = frozenset(j for j in range(starts[0], max(self.labels) + 1) if not start <= j < stop)
            parts.append(replace(self, labels=labels, sizes=sizes, group=self.labels[start].group, of_others=others))
        return [
            part
            for part in parts
            if any(j >= starts[0] and part.labels[j].field in COUNTS | _LENGTHS for j in part.labels)
        ]


def _is_word(cell: Any) -> bool:
    return isinstance(cell, str) and header_field(cell) is not None


def _is_numbering(row: list[Any]) -> bool:
    texts = [text_of(cell).strip("()[]-") for cell in row if cell is not None]
    return len(texts) > 3 and sum(text == str(k) for k, text in enumerate(texts, 1)) > 0.7 * len(texts)


def _weights(row: list[Any], sizes: dict[int, float]) -> dict[float, float]:
    found = {sizes.get(j, 0): cell for j, cell in enumerate(row) if isinstance(cell, float)}
    near = [abs(cell / mass_kg_m(size) - 1) < 0.2 for size, cell in found.items() if size]
    return found if 0 not in found and len(found) > 1 and np.mean(near) > 0.5 else {}


def _continues(row: list[Any], above: list[Any]) -> bool:
    """Whether a row holds the rest of the words, units or sizes of the row beside it."""
    run = size_runs(row)
    if run and len({above[j] for j in run} - {None}) > 1:
        return False
    # Sizes across the row show it to be part of the header, whatever a note beside them says.
    if len(run) > 2 and not any(isinstance(cell, float) for j, cell in enumerate(row) if j not in run):
        return True
    rest = [
        (cell, over) for j, (cell, over) in enumerate(zip(row, above, strict=True)) if cell is not None and j not in run
    ]
    if any(not isinstance(cell, str) or len(cell) > 40 for cell, _ in rest):
        return False
    fitting = 0
    for cell, over in rest:
        is_value = type_in(cell) or role_in(cell) or re.fullmatch(r"(?i)[a-z]\d|[a-ln-z]|yes", cell)
        if is_value and header_field(text_of(over)) in _OVER_VALUES:
            return False
        if is_unit(cell) or re.fullmatch(r"[A-Za-z]\d?", cell):
            fitting += len(rest) > 1 or is_unit(cell)
        elif re.search(r"\d", cell) and not header_field(cell):
            return False
        elif len(rest) > 1 or not (type_in(cell) or role_in(cell)):
            joined = label_of([text_of(over), cell], spanning=False).field if over else None
            fitting += bool(
                header_field(cell) or _QUALIFIERS.match(cell) or (joined and joined != header_field(text_of(over)))
            )
    return bool(run or rest) and fitting * 2 >= len(rest) + (not run and len(rest) == 2)


def _group_row(row: list[Any], below: list[Any]) -> bool:
    """Whether a row holds the first words of some of the labels under it."""
    cells = [(cell, under) for cell, under in zip(row, below, strict=True) if cell is not None]
    if any(not isinstance(cell, str) or len(cell) > 30 or re.search(r"[\d:]", cell) for cell, _ in cells):
        return False
    pairs = [(cell, under) for cell, under in cells if isinstance(under, str)]
    if len(pairs) > 1 and all(role_in(cell) for cell, _ in pairs):
        return True
    changed = [label_of([cell, under], spanning=True).field != header_field(under) for cell, under in pairs]
    return any(changed) and (len(cells) > 1 or row[0] is None)


def compose(grid: Grid, first: int, last: int, merges: dict[int, list[Any]]) -> Header:
    rows = [grid.row(i) for i in range(first, last + 1)]
    header = Header(first, last, {})
    wide = set()
    for k, row in enumerate(rows):
        header.sizes |= size_runs(row)
        header.unit_weights |= _weights(row, header.sizes) if not size_runs(row) else {}
        for _, left, _, stop in merges.get(first + k, ()):
            row[left:stop] = [row[left]] * (stop - left)
            wide |= set(range(left, stop)) if stop - left > 1 else set()
    rows = [row for row in rows if not _is_numbering(row)] or rows
    group = None
    for j in range(grid.shape[1]):
        parts = [row[j] for row in rows if isinstance(row[j], str) and not (j in header.sizes and size_runs(row))]
        lower = any(row[j] is not None for row in rows[1:])
        # Without merges, as in a csv file, a group's words stand over its first column only.
        inherits = rows[0][j] is None and lower and group is not None
        group = group if inherits else rows[0][j] if lower and isinstance(rows[0][j], str) else None
        spreads = j + 1 < grid.shape[1] and rows[0][j + 1] is None and any(row[j + 1] is not None for row in rows[1:])
        if j in header.sizes:
            header.sizes_label = header.sizes_label or " ".join(parts)
        elif parts:
            header.labels[j] = label_of([str(group), *parts] if inherits else parts, inherits or spreads or j in wide)
    if header.sizes and first and not header.sizes_label:
        header.sizes_label = " ".join(text_of(grid.cell(first - 1, j)) for j in header.sizes).strip()
    if not header.sizes:
        header.sizes, header.sizes_label = sizes_within(header.labels) or ({}, "")
        header.labels = {j: label for j, label in header.labels.items() if j not in header.sizes}
    header.labels = letter_legs(header.labels)
    return header


def merges_by_row(grid: Grid) -> dict[int, list[Any]]:
    found: dict[int, list[Any]] = {}
    for merge in grid.merges().tolist():
        found.setdefault(merge[0], []).append(merge)
    return found


def block_end(grid: Grid, first: int) -> int:
    last, above = first, grid.row(first)
    sizes = size_runs(above)
    while last + 1 < grid.shape[0] and last - first < 4:
        row, near = grid.row(last + 1), grid.rows[last + 1] - grid.rows[last] <= 2
        if not (_weights(row, sizes) or (near and (_is_numbering(row) or _continues(row, above)))):
            break
        sizes |= size_runs(row)
        last, above = last + 1, [over if cell is None else cell for cell, over in zip(row, above, strict=True)]
    return last


def _is_row_of_facts(grid: Grid, i: int, words: Array) -> bool:
    """'Concrete | M30 | Cover | 30', just above a fuller header."""
    row = grid.row(i)
    values = [j for j, cell in enumerate(row) if re.search(r"\d", text_of(cell)) and not _is_word(cell)]
    return i + 1 < len(words) and words[i + 1] >= 4 and bool(set(values) - size_runs(row).keys())


def find_headers(grid: Grid, register: bool = False) -> list[Header]:
    words = grid.test_words(_is_word).sum(axis=1)
    numbers = grid.test(lambda cell: isinstance(cell, float) and cell not in _BAR_SIZES_MM).sum(axis=1)
    texts = grid.test_words(lambda text: True).sum(axis=1)
    merges = merges_by_row(grid)
    headers: list[Header] = []
    seen: dict[Any, Header] = {}  # a header that is repeated on every page is composed once
    free = 0
    for seed in np.flatnonzero((words >= 2) & (numbers * 2 < words) & (words * 4 > texts)).tolist():
        if seed < free or _is_row_of_facts(grid, seed, words):
            continue
        first, last = seed, block_end(grid, seed)
        if (
            seed > free
            and grid.rows[seed] - grid.rows[seed - 1] == 1
            and _group_row(grid.row(seed - 1), grid.row(seed))
        ):
            first -= 1
        key = tuple(tuple(grid.row(i)) for i in range(first, last + 1))
        if key not in seen:
            seen[key] = compose(grid, first, last, merges)
        strays = sum(isinstance(cell, float) for j, cell in enumerate(grid.row(seed)) if j not in seen[key].sizes)
        if seen[key].kind(register) and words[seed] >= 2 + min(strays, 2):
            headers.append(replace(seen[key], first=first, last=last))
            free = last + 1
    return headers
