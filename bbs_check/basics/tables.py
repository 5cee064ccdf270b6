"""The base of every typed table: declared columns of equal length, which cannot be changed once built."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from bbs_check.basics.arrays import BoolArray, IntArray


def _end_to_end(columns: list[Any]) -> Any:
    return np.concatenate(columns) if isinstance(columns[0], np.ndarray) else type(columns[0]).joined(columns)


@dataclass(frozen=True, eq=False)
class Columns:
    """The first column is an array. Any other may be a column of ranges or of three-valued answers."""

    def __post_init__(self) -> None:
        for column in vars(self).values():
            if isinstance(column, np.ndarray):
                column.flags.writeable = False

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def take(self, rows: IntArray | BoolArray) -> Self:
        """Some of the rows, by number or by mask."""
        rows = np.flatnonzero(rows) if getattr(rows, "dtype", None) == np.bool_ else rows  # searched once, not for each
        return type(self)(**{name: column[rows] for name, column in vars(self).items()})

    __getitem__ = take

    def but(self, **columns: Any) -> Self:
        return replace(self, **columns)

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(**{name: _end_to_end([vars(part)[name] for part in parts]) for name in vars(parts[0])})
