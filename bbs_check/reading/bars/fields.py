"""Parses a table's columns into typed values, and notes every cell that cannot be read."""

import math
from collections.abc import Callable
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, Floats
from bbs_check.basics.columns import all_columns, title
from bbs_check.reading.columns.units import Measured, Unit
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.files.sheet import Broken
from bbs_check.reading.model import Issue, Place
from bbs_check.reading.notation import cells
from bbs_check.reading.notation.vocabulary import choice
from bbs_check.trade.grades import PARSERS
from bbs_check.trade.sizes import UNIT_MM

NO_LENGTH = cells.Quantity(math.nan)


def each_distinct(texts: Array, function: Any, dtype: Any = object) -> Array:
    if function is str and dtype is object and pd.api.types.infer_dtype(texts, skipna=False) == "string":
        return np.array(texts, dtype=object)
    codes, distinct = pd.factorize(texts, use_na_sentinel=False)
    return np.fromiter((function(text if isinstance(text, str) else "") for text in distinct), dtype, len(distinct))[
        codes
    ]


def carried(values: Array, block: Array) -> Array:
    """Blanks repeat the value above, within one block of rows."""
    starts = (values != "") | np.concatenate([[True], block[1:] != block[:-1]])
    return values[np.maximum.accumulate(np.where(starts, np.arange(len(values)), 0))]


def _word(cell: Any) -> str | None:
    if isinstance(cell, Broken):
        raise cells.CellFault(cell.reason, cell.cause)
    text = cell if type(cell) is str else text_of(cell)
    return None if cells.is_nothing(cell) and text.lower() != "none" else text


class Fields:
    """The typed columns of some rows of a grid."""

    def __init__(self, grid: Grid, rows: Array, issues: list[Issue]) -> None:
        self.grid, self.rows, self.issues = grid, rows, issues
        self.values: dict[str, Any] = {"sheet": grid.sheet.name, "row": grid.rows[rows]}

    def __len__(self) -> int:
        return len(self.rows)

    def get(self, name: str) -> Floats:
        return self.values[name] if name in self.values else np.full(len(self), np.nan)

    def origin(self, name: str) -> Array:
        return np.broadcast_to(self.values.get(f"at_{name}", 0), len(self))

    def put(self, name: str, where: Array, values: Any, column: Any) -> None:
        """Set a field on some rows, with the number of the column that it came from."""
        kind = all_columns()[name].kind if name in all_columns() else "number"
        empty = np.full(len(self), np.nan) if kind in ("length", "count", "number", "dia") else np.full(len(self), None)
        self.values[name] = np.where(where, values, self.values.get(name, empty))
        self.values[f"at_{name}"] = np.where(where, column, self.origin(name))

    def place(self, name: str, k: int) -> Place:
        """The cell of a field, or else that of the bar's size."""
        origins = (self.values.get(f"at_{each}", 0) for each in (name, "dia_mm"))
        column = next(filter(None, (at[k] if isinstance(at, np.ndarray) and at.ndim else at for at in origins)), 0)
        return self.grid.sheet.name, int(self.values["row"][k]), int(column)

    def report(self, reason: str, status: str, name: str, k: int, /, **values: Any) -> None:
        self.issues.append(Issue.of(reason, status, self.place(name, k), subject=name, title=title(name), **values))

    def refuse(self, name: str, where: Array) -> None:
        """A bad cell is no longer a fact."""
        self.values[f"bad_{name}"] = where | self.values.get(f"bad_{name}", False)
        if name in self.values:
            self.values[name] = np.where(
                where, None if self.values[name].dtype == object else np.nan, self.values[name]
            )

    def parse(self, name: str, j: int, parser: Callable[[Any], Any], blank: Any) -> tuple[Array, list[Any]]:
        """The distinct results of a column, and which of them each row has."""
        codes, used = pd.factorize(self.grid.codes[j][self.rows], sort=True)
        results, faults = [], {}
        for k, cell in enumerate(self.grid.distinct[j][used]):
            try:
                results.append(parser(cell))
            except ValueError as error:
                results.append(blank)
                faults[k] = error.reason if isinstance(error, cells.CellFault) else "cell_not_understood", str(error)
        self.values[f"at_{name}"] = int(self.grid.columns[j])
        if faults:
            bad = np.isin(codes, list(faults))
            for k in np.flatnonzero(bad).tolist():
                reason, cause = faults[codes[k]]
                self.report(reason, "not_checked", name, k, cause=cause)
            self.refuse(name, bad)
        return codes, results

    def measure(self, name: str, j: int) -> Measured:
        def length(cell: Any) -> cells.Quantity:
            # "Alternate bars" under Spacing states no spacing, and is no fault.
            in_words = name == "spacing_mm" and isinstance(cell, str) and not any(map(str.isdigit, cell))
            return NO_LENGTH if in_words else cells.length(cell, self.grid.decimal)

        codes, results = self.parse(name, j, length, NO_LENGTH)
        pairs = np.fromiter(chain.from_iterable(results), float).reshape(-1, 2)[codes]
        if self.grid.sheet.shown_units and not self.grid.unit_shown(j, self.rows):  # or it is the column's unit
            shown = self.grid.shown_units(j, self.rows)
            for word, unit_mm in (UNIT_MM | {"dia": 0.0}).items():
                pairs[shown == word, 1] = unit_mm
        return Measured(pairs[:, 0], pairs[:, 1])

    def read(self, name: str, j: int, unit: Unit | None = None) -> None:
        """Any field whose unit is settled, or which has none."""
        kind, decimal = all_columns()[name].kind if name in all_columns() else "text", self.grid.decimal
        unit_mm = unit.mm if unit else 1.0

        def lengths(cell: Any) -> tuple[float, ...] | None:
            found = cells.lengths(cell, decimal)
            if any(each.unit_mm == 0 for each in found):
                raise cells.CellFault.of("not_a_list_of_lengths", text=text_of(cell))
            return tuple(value * (unit_mm if math.isnan(own) else own) for value, own in found) or None

        parsers: dict[str, Callable[[Any], Any]] = {
            "text": _word,
            "choice": lambda cell: (word := _word(cell)) and (choice(name, word) or None),
            "grade": lambda cell: (word := _word(cell)) and PARSERS[name](word).name,
            "lengths": lengths,
            "angles": lambda cell: cells.angles(cell) or None,
            "dia": lambda cell: next((bar.dia_mm for bar in cells.call_outs(cell, us_sizes=True)), math.nan),
        }
        numeric = kind in ("dia", "count", "number")
        if kind == "length":
            self.values[name] = self.measure(name, j).mm(unit or Unit("mm", ""), self.get("dia_mm"))
            return
        parser = parsers.get(kind, lambda cell: cells.number(cell, decimal))
        codes, results = self.parse(name, j, parser, math.nan if numeric else None)
        self.values[name] = np.fromiter(results, float if numeric else object, len(results))[codes]
        if name in ("type", "role"):
            self.values[f"{name}_words"] = self.grid.map(j, text_of, self.rows)
