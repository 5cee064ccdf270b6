"""One sheet as the file holds it, without its empty rows and columns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import Array
from bbs_check.disk.limits import check_cells
from bbs_check.wording import sentence

Address = tuple[int, int]  # row and column, from 1


@dataclass(frozen=True)
class Broken:
    """A cell that holds something other than a value."""

    cause: str
    reason: str = "cell_holds_no_value"  # of the finding, where a value is needed

    @classmethod
    def of(cls, reason: str, /, **values: Any) -> "Broken":
        return cls(sentence(f"{reason}.cause", **values), reason)

    def __str__(self) -> str:
        return self.cause


UNCALCULATED = Broken.of("formula_not_calculated")


def error_cell(name: str) -> Broken:
    return Broken.of("cell_holds_error", error=name)


class Formula(NamedTuple):
    """Formula text, and the cell that it was written for: a shared formula serves many."""

    text: str
    row: int
    column: int


def address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


@dataclass
class Sheet:
    name: str
    hidden: bool = False
    cells: Array = field(default_factory=lambda: np.empty((0, 0), dtype=object))  # "" where empty
    rows: Array = field(default_factory=lambda: np.empty(0, dtype=int))
    columns: Array = field(default_factory=lambda: np.empty(0, dtype=int))
    merged: Sequence[tuple[int, int, int, int]] = ()  # first row, first column, last row, last column
    hidden_rows: frozenset[int] = frozenset()
    formulas: Mapping[Address, Formula] = field(default_factory=dict)
    shown_units: Mapping[Address, str] = field(default_factory=dict)  # by the cells' number formats
    pictured: bool = False
    separator: str = ""  # of a text file
    open_quotes: Sequence[Address] = ()  # its cells whose quote mark would swallow the cells after it
    ends_within_a_row: bool = False  # it has no last line end, and only its last row is short

    def fill(self, dense: Sequence[Sequence[Any]] | Array = (), sparse: Mapping[Address, Any] | None = None) -> "Sheet":
        """Take rows of equal length that start at A1, then single cells laid over them."""
        sparse = sparse or {}
        block = np.asarray(dense, dtype=object) if len(dense) and len(dense[0]) else np.empty((0, 0), dtype=object)
        filled = block != ""
        own_rows, own_columns = np.flatnonzero(filled.any(axis=1)) + 1, np.flatnonzero(filled.any(axis=0)) + 1
        at = np.array(list(sparse), dtype=int).reshape(-1, 2)
        self.rows = np.union1d(own_rows, at[:, 0]) if sparse else own_rows
        self.columns = np.union1d(own_columns, at[:, 1])
        check_cells(len(self.rows) * len(self.columns))
        if block.shape == (len(self.rows), len(self.columns)) == (len(own_rows), len(own_columns)):
            self.cells = block
        else:
            self.cells = np.full((len(self.rows), len(self.columns)), "", dtype=object)
            target = np.ix_(np.searchsorted(self.rows, own_rows), np.searchsorted(self.columns, own_columns))
            self.cells[target] = block[np.ix_(own_rows - 1, own_columns - 1)]
        values = np.fromiter(sparse.values(), dtype=object, count=len(sparse))
        self.cells[np.searchsorted(self.rows, at[:, 0]), np.searchsorted(self.columns, at[:, 1])] = values
        return self

    @cached_property
    def _index(self) -> tuple[dict[int, int], dict[int, int]]:
        return (
            {row: i for i, row in enumerate(self.rows.tolist())},
            {column: j for j, column in enumerate(self.columns.tolist())},
        )

    def locate(self, row: int, column: int) -> tuple[int, int] | None:
        rows, columns = self._index
        return (rows[row], columns[column]) if row in rows and column in columns else None

    def value(self, row: int, column: int) -> Any:
        at = self.locate(row, column)
        return self.cells[at] if at else ""
