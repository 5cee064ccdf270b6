"""Sentences for whole columns of records. Only those that are shown get written, and each distinct one once."""

import math
from collections.abc import Callable, Iterable
from itertools import repeat
from string import Formatter
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, Bools, IntArray, Ints
from bbs_check.trade.sizes import INCH_MM, PSI_MPA, size_name

_LARGEST_KEY = 2**62


class Units(Formatter):
    """Format codes: L a length, U a length rounded up, B one that may have no bound, D a bar size, S a stress,
    P a share.
    """

    def __init__(self, inch: bool = False) -> None:
        self.inch = inch

    def length(self, mm: float, up: bool = False) -> str:
        if not math.isfinite(mm):
            return "unknown" if math.isnan(mm) else "ample length"
        steps = mm / INCH_MM * 10 if self.inch else mm
        whole = math.ceil(steps - 1e-6) if up else math.floor(steps + 0.5)
        return f"{whole / 10:.1f} in" if self.inch else f"{whole} mm"

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, float) and math.isnan(value):
            return "unknown"
        if format_spec == "B":
            return self.length(value) if 0 < value < math.inf else "unknown"
        if format_spec in ("L", "U"):
            return self.length(value, up=format_spec == "U")
        if format_spec == "D":
            return size_name(value, self.inch)
        if format_spec == "S":
            return f"{value / PSI_MPA:.0f} psi" if self.inch else f"{value:.4g} MPa"
        if format_spec == "P":
            return f"{value * 100:.0f}%"
        return format(value, format_spec or (".6g" if isinstance(value, float) else ""))


class Text:
    """A template whose terms are scalars, columns or other texts."""

    def __init__(self, template: str, **terms: Any) -> None:
        self.template, self.terms = template, terms

    def distinct(self, rows: Ints, units: Units) -> tuple[Ints, list[Any]]:
        """The distinct sentences among `rows`, and which of them each row has."""
        if not len(rows):
            return np.zeros(0, dtype=int), []
        parts = {name: _distinct(term, rows, units) for name, term in self.terms.items()}
        first, ids = _combinations(parts.values(), len(rows))
        pieces: list[Iterable[str]] = [[""] * len(first)]
        for words, name, spec, _ in units.parse(self.template):
            pieces.append(repeat(words))
            if name:
                codes, values = parts[name]
                written = np.array([units.format_field(value, spec or "") for value in values], dtype=object)
                pieces.append(written[codes[first]])
        return ids, list(map("".join, zip(*pieces, strict=False)))

    def one(self, units: Units) -> str:
        return str(write(self, np.zeros(1, dtype=int), units)[0])


class Either(Text):
    """One text where the condition holds, and another where it does not."""

    def __init__(self, condition: Bools, yes: Text | str, no: Text | str = "") -> None:
        self.condition, self.yes, self.no = np.asarray(condition, dtype=bool), yes, no

    def distinct(self, rows: Ints, units: Units) -> tuple[Ints, list[Any]]:
        chosen = self.condition[rows] if self.condition.ndim else np.full(len(rows), self.condition)
        ids = np.zeros(len(rows), dtype=int)
        sentences: list[Any] = []
        for mask, text in ((chosen, self.yes), (~chosen, self.no)):
            if mask.any():
                codes, values = _distinct(text, rows[mask], units)
                ids[mask] = codes + len(sentences)
                sentences += values
        return ids, sentences


class Picked(Text):
    """A text for some of the rows that its terms have."""

    def __init__(self, text: Text, rows: Ints) -> None:
        self.text, self.rows = text, rows

    def distinct(self, rows: Ints, units: Units) -> tuple[Ints, list[Any]]:
        return self.text.distinct(self.rows[rows], units)


class Lazily(Text):
    """A text that is dear to work out, and is worked out only for the rows that are shown."""

    def __init__(self, for_rows: Callable[[Ints], Text]) -> None:
        self.for_rows = for_rows

    def distinct(self, rows: Ints, units: Units) -> tuple[Ints, list[Any]]:
        return self.for_rows(rows).distinct(np.arange(len(rows)), units)


def _combinations(terms: Iterable[tuple[IntArray, list[Any]]], size: int) -> tuple[IntArray, IntArray]:
    """The first row that has each combination of the terms' values, and the combination of each row."""
    keys, bound = np.zeros(size, dtype=np.int64), 1
    for codes, values in terms:
        if bound * len(values) > _LARGEST_KEY:
            keys, bound = np.unique(keys, return_inverse=True)[1], size
        keys, bound = keys * len(values) + codes, bound * len(values)
    _, first, ids = np.unique(keys, return_index=True, return_inverse=True)
    return first, ids


def _distinct(term: Any, rows: Ints, units: Units) -> tuple[Ints, list[Any]]:
    if isinstance(term, Text):
        return term.distinct(rows, units)
    column = np.asarray(term)
    if not column.ndim:
        return np.zeros(len(rows), dtype=int), [column.item()]
    if column.dtype == object:
        cells = column[rows].tolist()
        code_of = {cell: code for code, cell in enumerate(dict.fromkeys(cells))}
        return np.fromiter(map(code_of.__getitem__, cells), int, len(cells)), list(code_of)
    values, codes = np.unique(column[rows], return_inverse=True)
    return codes, values.tolist()


def write(text: Text | str | Array, rows: Ints, units: Units) -> Array:
    """The sentence of each of `rows`."""
    codes, sentences = _distinct(text, rows, units)
    return np.array(sentences, dtype=object)[codes]
