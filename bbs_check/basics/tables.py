"""The base of every typed table: declared columns of equal length, which cannot be changed once built."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from bbs_check.basics.arrays import Ints


@dataclass(frozen=True, eq=False)
class Columns:
    def __post_init__(self) -> None:
        for column in vars(self).values():
            column.flags.writeable = False

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def take(self, rows: Ints) -> Self:
        """Some of the rows, by number or by mask."""
        rows = np.flatnonzero(rows) if getattr(rows, "dtype", None) == np.bool_ else rows  # searched once, not for each
        return type(self)(**{name: column[rows] for name, column in vars(self).items()})

    def but(self, **columns: Any) -> Self:
        return replace(self, **columns)

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(**{name: np.concatenate([vars(part)[name] for part in parts]) for name in vars(parts[0])})
