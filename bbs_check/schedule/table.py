"""Columns of equal length, as plain arrays: what the rules compute on."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, Floats, Ints, expand, is_none
from bbs_check.basics.columns import all_columns

_FLAGS = {"hidden", "shares_row", "staggered", "said_lapped", "curtailed", "us_size"}
_WORDS = {"sheet", "prefix", "datum", "worded_role", "which"}
_WHOLE = {"row", "member_id", "rank", "table"}


def _blank(name: str) -> Any:
    kind = all_columns()[name].kind if name in all_columns() else None
    if name.startswith(("bad_", "issued_")) or name in _FLAGS:
        return False
    if name.startswith("at_") or name in _WHOLE:
        return 0
    if kind in ("lengths", "angles") or name == "levels_mm":
        return ()
    return "" if kind in ("text", "choice", "grade") or name in _WORDS else np.nan


def _filled(value: Any, size: int) -> Array:
    column = np.empty(size, dtype=object if isinstance(value, str | tuple) else type(value))
    column.fill(value)
    return column


class Table:
    """A column that the reader did not give is blank: NaN, "", (), False or 0, by its kind."""

    def __init__(self, size: int, **columns: Any) -> None:
        self.__dict__.update(columns, _size=size)

    def __len__(self) -> int:
        return int(self._size)

    def __getattr__(self, name: str) -> Any:
        known = name in all_columns() or name in _FLAGS | _WORDS | _WHOLE or name.startswith(("at_", "bad_", "issued_"))
        if not known and name not in (
            "count",
            "levels_mm",
            "lap_zone_mm",
            "column_dia_mm",
            "listed_kg_m",
            "worded_spacing_mm",
        ):
            raise AttributeError(name)
        self.__dict__[name] = _filled(_blank(name), len(self))
        return self.__dict__[name]

    def __setattr__(self, name: str, column: Any) -> None:
        self.__dict__[name] = column

    def __getitem__(self, name: str) -> Any:
        return getattr(self, name)

    def __setitem__(self, name: str, column: Any) -> None:
        self.__dict__[name] = column

    def __iter__(self) -> Iterator[str]:
        return iter([name for name in self.__dict__ if name != "_size"])

    def take(self, rows: Ints) -> "Table":
        return Table(len(rows), **{name: self[name][rows] for name in self})

    @classmethod
    def of(cls, frames: list[pd.DataFrame]) -> "Table":
        table = cls(sum(map(len, frames)))
        for name in dict.fromkeys(chain.from_iterable(frames)):
            blank = _blank(name)
            parts = [frame[name].to_numpy() if name in frame else _filled(blank, len(frame)) for frame in frames]
            column = np.concatenate(parts)
            if isinstance(blank, str | tuple):
                column = column.astype(object)
                column[is_none(column)] = _filled(blank, 1)
            table[name] = column.astype(_filled(blank, 0).dtype, copy=False)
        return table


def is_blank(column: Array) -> Array:
    return ~column.astype(bool) if column.dtype == object else np.isnan(column)


def sizes_of(lists: Array) -> Ints:
    return np.fromiter(map(len, lists), np.int64, len(lists))


def items_of(lists: Array) -> tuple[Ints, Ints, Floats]:
    """Each item of a column of lists: its row, its place in the list, and its value."""
    owner, place = expand(sizes_of(lists))
    return owner, place, np.fromiter(chain.from_iterable(lists), float, len(owner))


def objects(values: Any) -> Array:
    return np.fromiter(values, object)
