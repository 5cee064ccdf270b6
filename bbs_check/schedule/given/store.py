"""Facts as they were given, by the names of `schemas/`, with the cell and the source of each."""

from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, Bools, Floats, Ints, expand, is_none
from bbs_check.basics.columns import all_columns
from bbs_check.reading.model import Issue, Place
from bbs_check.reading.workings.run import Run

# What the readers give besides the template's columns, and the blank of each.
_BLANKS: dict[str, Any] = {
    **dict.fromkeys(("hidden", "shares_row", "staggered", "said_lapped", "curtailed", "us_size", "deducts"), False),
    **dict.fromkeys(("overhangs", "face_assumed"), False),
    **dict.fromkeys(("section", "words"), ""),
    **dict.fromkeys(
        (
            "sheet",
            "prefix",
            "datum",
            "worded_role",
            "which",
            "role_words",
            "type_words",
            "type_standing",
            "heading_direction",
        ),
        "",
    ),
    **dict.fromkeys(("row", "member_id", "rank", "table", "guesses"), 0),
    **dict.fromkeys(
        ("count", "lap_zone_mm", "column_dia_mm", "listed_kg_m", "worded_spacing_mm", "all_laps_mm", "worked_mm"),
        np.nan,
    ),
    **dict.fromkeys(("weight_step_kg", "tail_mm", *(f"run_{name}" for name in Run._fields)), np.nan),
    **dict.fromkeys(("own_spacing_mm", "counted_at_mm", "counted_over_mm", "spread_mm"), np.nan),
    **dict.fromkeys(("short_side_mm", "long_side_mm", "closest_zone_mm", "widest_zone_mm"), np.nan),
    **dict.fromkeys(("plan_short_mm", "plan_long_mm", "column_short_mm", "column_long_mm", "footing_depth_mm"), np.nan),
    "levels_mm": (),
}
_BLANK_OF_KIND: dict[str, Any] = {"lengths": (), "angles": (), "text": "", "choice": "", "grade": ""}


def _is_fact(name: str) -> bool:
    """A reader's frame also holds its own workings."""
    return name in all_columns() or name in _BLANKS or name.startswith(("bad_", "issued_", "at_"))


def _blank(name: str) -> Any:
    if name.startswith(("bad_", "issued_", "clashing_")):
        return False
    if name.startswith("at_"):
        return 0
    return _BLANK_OF_KIND.get(all_columns()[name].kind, np.nan) if name in all_columns() else _BLANKS[name]


def _filled(value: Any, size: int) -> Array:
    column = np.empty(size, dtype=object if isinstance(value, str | tuple) else type(value))
    column.fill(value)
    return column


def blanks(name: str, size: int) -> Array:
    return _filled(_blank(name), size)


class Facts:
    """A column that no source gave is blank: NaN, "", (), False or 0, by its kind."""

    def __init__(self, size: int, columns: dict[str, Array] | None = None) -> None:
        self._size, self._columns = size, columns or {}

    def __len__(self) -> int:
        return self._size

    def __getitem__(self, name: str) -> Any:
        if name not in self._columns:
            self._columns[name] = blanks(name, self._size)
        return self._columns[name]

    def __setitem__(self, name: str, column: Any) -> None:
        self._columns[name] = column

    def __contains__(self, name: str) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator[str]:
        return iter(list(self._columns))

    def column_of(self, name: str) -> Ints:
        """The number of the sheet's column that gave each fact; 0 where none did."""
        return self[f"at_{name}"]

    def unreadable(self, *names: str) -> Bools:
        return np.any([self[f"bad_{name}"] for name in names], axis=0)

    def place(self, name: str, k: Ints) -> Place:
        """The cell that gave a fact, or else the row of its member or bar."""
        sheet, row = (self._columns.get(f"{part}_of_{name}", self[part]) for part in ("sheet", "row"))
        return str(sheet[k]), int(row[k]), int(self.column_of(name)[k])

    def issue(self, reason: str, status: str, name: str, k: Ints, /, **values: Any) -> Issue:
        """A finding on one row's fact, at its cell."""
        return Issue.of(reason, status, self.place(name, k), subject=name, **values)

    def take(self, rows: Ints) -> "Facts":
        return Facts(len(rows), {name: self[name][rows] for name in self})

    @classmethod
    def of(cls, frames: list[pd.DataFrame]) -> "Facts":
        facts = cls(sum(map(len, frames)))
        for name in filter(_is_fact, dict.fromkeys(chain.from_iterable(frames))):
            blank = _blank(name)
            parts = [frame[name].to_numpy() if name in frame else _filled(blank, len(frame)) for frame in frames]
            column = np.concatenate(parts)
            if isinstance(blank, str | tuple):
                column = column.astype(object)
                column[is_none(column)] = _filled(blank, 1)
            facts[name] = column.astype(_filled(blank, 0).dtype, copy=False)
        return facts


def is_blank(column: Array) -> Array:
    return ~column.astype(bool) if column.dtype == object else np.isnan(column)


def sizes_of(lists: Array) -> Ints:
    return np.fromiter(map(len, lists.tolist()), np.int64, len(lists))


def items_of(lists: Array) -> tuple[Ints, Ints, Floats]:
    """Each item of a column of lists: its row, its place in the list, and its value."""
    owner, place = expand(sizes_of(lists))
    return owner, place, np.fromiter(chain.from_iterable(lists.tolist()), float, len(owner))


def objects(values: Any) -> Array:
    return np.fromiter(values, object)


def says(bars: Facts, test: Callable[[str], bool]) -> Bools:
    """Whether each bar's description, or the words in its Role, pass a test."""
    return looked_up(bars["description"], test, bool) | looked_up(bars["role_words"], test, bool)


def mentions(bars: Facts, test: Callable[[str], bool]) -> Bools:
    """The same, or its remarks do."""
    return says(bars, test) | looked_up(bars["remarks"], test, bool)


def looked_up(texts: Array, look_up: Callable[[Any], Any], dtype: Any = object) -> Array:
    """What each text of a column says, asking once for each distinct one."""
    if len(texts) and texts[0] == "" and texts.tolist().count("") == len(texts):
        codes, distinct = np.zeros(len(texts), dtype=int), texts[:1]
    else:
        codes, distinct = pd.factorize(texts)
    return np.fromiter(map(look_up, distinct), dtype, len(distinct))[codes]
