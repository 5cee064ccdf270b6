"""A sheet's cells, tidied: trimmed text, numbers typed as text made numbers, and None where blank."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date, time, timedelta
from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, Bools, IntArray
from bbs_check.reading.files.sheet import Broken, Sheet, address, error_cell

_INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f\u200b\u200e\u200f\u2060\ufeff\ufffe\uffff\ud800-\udfff]|_x000[Dd]_")
_NUMERIC = re.compile(r"[-+]?[\d.,][\d.,' ]{0,30}(?:[eE][-+]?\d{1,2})?")
_ERROR = re.compile(r"#(?:REF!|DIV/0!|VALUE!|N/A|NAME\?|NUM!|NULL!|#+)")
_SIGNS = str.maketrans({"−": "-", "’": "'", "‘": "'", "′": "'", "“": '"', "”": '"', "″": '"'})
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_MARK, _AS_ZEROS = re.compile(r"(?:[a-zA-Z]{0,2}[0./_-])+[a-zA-Z]{0,2}"), bytes.maketrans(b"123456789", b"0" * 9)
_GROUPED = {
    ".": re.compile(r"[-+]?(?:\d{1,3}(?:[,' ]\d{2,3})*[,' ]\d{3}|\d*)(?:\.\d*)?(?:[eE][-+]?\d+)?"),
    ",": re.compile(r"[-+]?(?:\d{1,3}(?:[.' ]\d{3})+|\d*)(?:,\d*)?(?:[eE][-+]?\d+)?"),
}


class Typed(float):
    """A number that was typed as text. It keeps the text, since a mark 01 is not 1."""

    text: str


def text_of(cell: Any) -> str:
    if isinstance(cell, Typed):
        return cell.text
    return "" if cell is None else f"{cell:.12g}" if isinstance(cell, float) else str(cell)


def _tidy(cell: Any) -> Any:
    if isinstance(cell, str):
        if not (cell.isascii() and cell.isprintable()) or "_x" in cell:
            wide = any("\uff00" < sign < "\uff60" for sign in cell)
            cell = _INVISIBLE.sub("", unicodedata.normalize("NFKC" if wide else "NFC", cell)).translate(_SIGNS)
        text = " ".join(cell.split())
        return error_cell(text) if text[:1] == "#" and _ERROR.fullmatch(text) else text or None
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, date | time | timedelta):
        return Broken.of("cell_holds_date", date=str(cell)[:10])
    return float(cell) if isinstance(cell, int) else cell


def _as_number(text: str, decimal: str) -> Any:
    other = "," if decimal == "." else "."
    for mark in (decimal, other):
        if _GROUPED[mark].fullmatch(text):
            digits = re.sub(r"[' ]", "", text).replace("," if mark == "." else ".", "").replace(",", ".")
            try:
                number = Typed(digits)
            except ValueError:
                break
            number.text = text
            return number
    return text


def _decimal_mark(texts: list[str], separator: str) -> tuple[str, str | None]:
    """The sheet's decimal mark, and a number that could be read either way if nothing shows which it is."""
    plain = [text for text in texts if not _EITHER_WAY.fullmatch(text)]
    only = {mark: sum(bool(_GROUPED[mark].fullmatch(text)) for text in plain) for mark in ".,"}
    if only["."] != only[","]:
        return max(only, key=lambda mark: only[mark]), None
    doubtful = [text for text in texts if _EITHER_WAY.fullmatch(text) and "," in text]
    if separator in (";", "\t") and doubtful:
        return ("," if separator == ";" else "."), doubtful[0]
    return ".", None


def _distinct_by_column(cells: Array) -> Iterator[tuple[IntArray, Array]]:
    """For each column: which of its distinct cells each row has, and those cells.

    They are hashed row by row, as they lie in memory, which takes half the time. But each is taken from its own column,
    since TRUE in one column equals 1 in another.
    """
    in_sheet = pd.factorize(cells.ravel())[0].reshape(cells.shape)
    for column, alike in zip(cells.T, in_sheet.T, strict=True):
        codes = pd.factorize(alike)[0]
        is_first = np.diff(np.maximum.accumulate(codes), prepend=-1) > 0
        yield codes, column[is_first]


def _stand_ins(cells: Array) -> Array:
    """For each cell, the first that has the same words: B12 stands for B13. -1 for all but text.

    Digits are overlooked only in a mark too bare to hold a phrase, since they count in "1 leg" and "90 bend".
    """
    first: dict[bytes, int] = {}
    places = [k for k, cell in enumerate(cells) if isinstance(cell, str)]
    forms = [text.encode("ascii", "replace").translate(_AS_ZEROS) for text in cells[places]]
    marks = {form for form in set(forms) if _MARK.fullmatch(form.decode())}
    found = np.full(len(cells), -1)
    found[places] = [first.setdefault(form, k) if form in marks else k for k, form in zip(places, forms, strict=True)]
    return found


@dataclass
class Grid:
    """Each column is held as its distinct cells and a code for each row, so that a value is parsed once."""

    sheet: Sheet
    columns: Array
    codes: list[Array]
    distinct: list[Array]
    decimal: str = "."
    doubtful_number: str | None = None
    # By the id of a column's distinct cells, which are held too so that no others get that id. Copies share it.
    _alike: dict[int, tuple[Array, Array]] = field(default_factory=dict, repr=False, compare=False)

    @classmethod
    def of(cls, sheet: Sheet, decimal: str | None = None) -> "Grid":
        codes, distinct, numeric = [], [], []
        for own, cells in _distinct_by_column(sheet.cells):
            tidied = [cell if type(cell) is float else _tidy(cell) for cell in cells]
            codes.append(own)
            distinct.append(np.fromiter([*tidied, None], object, len(tidied) + 1))
            numeric.append([k for k, cell in enumerate(tidied) if type(cell) is str and _NUMERIC.fullmatch(cell)])
        texts = {text for cells, places in zip(distinct, numeric, strict=True) for text in cells[places]}
        marked = sorted(text for text in texts if not text.isdigit())
        mark, doubtful = (decimal, None) if decimal else _decimal_mark(marked, sheet.separator)
        numbers = {text: _as_number(text, mark) for text in texts}
        for cells, places in zip(distinct, numeric, strict=True):
            cells[places] = np.fromiter(map(numbers.get, cells[places]), object, len(places))
        return cls(sheet, sheet.columns, codes, distinct, mark, doubtful)

    @property
    def rows(self) -> Array:
        return self.sheet.rows

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    def cell(self, i: int, j: int) -> Any:
        return self.distinct[j][self.codes[j][i]]

    def row(self, i: int) -> list[Any]:
        return [cells[codes[i]] for cells, codes in zip(self.distinct, self.codes, strict=True)]

    def address(self, i: int, j: int) -> str:
        return address(int(self.rows[i]), int(self.columns[j]))

    def map(self, j: int, function: Callable[[Any], Any], rows: Array | None = None, dtype: Any = object) -> Array:
        """The function of each cell of a column, called once for each distinct cell."""
        codes = self.codes[j] if rows is None else self.codes[j][rows]
        used = np.flatnonzero(np.bincount(codes)) if len(codes) else codes
        results = np.zeros(len(self.distinct[j]), dtype=dtype)
        results[used] = np.fromiter(map(function, self.distinct[j][used]), dtype=dtype, count=len(used))
        return results[codes]

    def test(self, function: Callable[[Any], bool]) -> Bools:
        """A test of every cell, as rows by columns."""
        return np.array([self.map(j, function, dtype=bool) for j in range(len(self.columns))]).T

    def says(self, j: int, test: Callable[[str], Any], rows: Array | None = None) -> Bools:
        """Which cells of a column are text that passes a test of its words. Numbered marks are tested as one."""
        cells = self.distinct[j]
        if id(cells) not in self._alike:
            self._alike[id(cells)] = cells, _stand_ins(cells)
        codes = self._alike[id(cells)][1][self.codes[j] if rows is None else self.codes[j][rows]]
        results = np.zeros(len(cells) + 1, dtype=bool)  # the last is for all but text
        results[codes] = True
        used, results[-1] = np.flatnonzero(results[:-1]), False
        results[used] = [bool(test(text)) for text in cells[used]]
        return results[codes]

    def test_words(self, test: Callable[[str], Any]) -> Bools:
        """`says` for every cell, as rows by columns."""
        return np.array([self.says(j, test) for j in range(len(self.columns))]).T

    def blank(self, rows: Any, j: int) -> None:
        self.codes[j] = self.codes[j].copy()
        self.codes[j][rows] = len(self.distinct[j]) - 1

    def put(self, rows: Array, j: int, cells: list[Any]) -> None:
        """The last distinct cell of a column stays its blank."""
        self.codes[j], self.distinct = self.codes[j].copy(), list(self.distinct)
        self.codes[j][rows] = len(self.distinct[j]) + np.arange(len(rows))
        self.distinct[j] = np.concatenate([self.distinct[j], np.array([*cells, None], dtype=object)])

    def with_column(self, rows: Array, numbers: Array, source: int | None = None) -> "Grid":
        """One more column, for figures that no cell holds alone. It has the address of the column they came from."""
        distinct, codes = np.unique(numbers, return_inverse=True)
        cells = np.array([*(None if np.isnan(each) else each for each in distinct.tolist()), None], dtype=object)
        own = np.full(len(self.rows), len(distinct))
        own[rows] = codes
        columns = np.append(self.columns, self.columns.max() + 1 if source is None else self.columns[source])
        return replace(self, columns=columns, codes=[*self.codes, own], distinct=[*self.distinct, cells])

    def shown_units(self, j: int, rows: Array) -> Array:
        """The unit that each number's format shows: "" for a number with none, and None for any other cell."""
        shown, column = self.sheet.shown_units, int(self.columns[j])
        units = np.array([shown.get((row, column), "") for row in self.rows[rows].tolist()], dtype=object)
        units[~self.map(j, lambda cell: type(cell) is float and cell != 0, rows, bool)] = None
        return units

    def unit_shown(self, j: int, rows: Array) -> str | None:
        """The unit that every number among some rows of a column shows."""
        units = set(self.shown_units(j, rows)) - {None} if self.sheet.shown_units else set()
        return (units.pop() or None) if len(units) == 1 else None

    def texts(self, i: int) -> list[str]:
        return [text_of(cell) for cell in self.row(i) if cell is not None]

    def merges(self) -> Array:
        """Each merged range that holds a value: first row, first column, and the stops of both, as indexes."""
        ranges = np.array(self.sheet.merged, dtype=int).reshape(-1, 4)
        ranges = ranges[np.isin(ranges[:, 0], self.rows) & np.isin(ranges[:, 1], self.columns)]
        ranges = ranges[[self.sheet.value(row, column) != "" for row, column, _, _ in ranges.tolist()]]
        axes, limits = (self.rows, self.sheet.columns) * 2, ranges + np.array([0, 0, 1, 1])
        return np.column_stack([np.searchsorted(axes[k], limits[:, k]) for k in range(4)])

    def copy(self) -> "Grid":
        """One whose cells can be blanked or filled in without changing this one."""
        return replace(self, codes=list(self.codes))
