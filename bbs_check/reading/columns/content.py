"""What a column's own cells say of its meaning."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, Floats, known
from bbs_check.basics.columns import all_columns
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.notation import cells
from bbs_check.reading.notation.header_words import header_words
from bbs_check.reading.notation.loose import call_out_in, loose_dia, loose_number
from bbs_check.reading.notation.prose import member_mark
from bbs_check.reading.notation.vocabulary import role_in, type_in
from bbs_check.reading.tables.headers import COUNTS, Header
from bbs_check.reading.workings.typed import is_working
from bbs_check.trade.sizes import CANADIAN_SIZES_MM, US_SIZES_MM

# The sizes that schedules use. Others are rolled, but a column of those is likelier to be something else.
USUAL_SIZES_MM = frozenset(
    {6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 36, 40, *US_SIZES_MM.values(), *CANADIAN_SIZES_MM.values()}
)
_NEARLY_ALL, _MOST, _SOME = 0.8, 0.6, 0.3  # of a column's filled cells
_MOST_BENDS_OR_LAPS, _MOST_LIKE_MEMBERS = 12, 70
_LONGEST_MARK, _LONGEST_SHAPE_CODE = 8, 12  # characters
_HOW_MANY = re.compile(r"(no|qty)\b")
_NOT_COLUMNS = ("serial", "volume", "level", "working")  # meanings that the template has no column for


def is_usual_size(cell: Any) -> bool:
    return loose_dia(cell) in USUAL_SIZES_MM


class Content:
    """Some rows of a table, column by column."""

    def __init__(self, grid: Grid, rows: Array) -> None:
        self.grid, self.rows = grid, rows

    def share(self, j: int, test: Callable[[Any], Any]) -> float:
        filled = ~self.grid.map(j, cells.is_nothing, self.rows, bool)
        return (
            float(self.grid.map(j, lambda cell: bool(test(cell)), self.rows, bool)[filled].mean())
            if filled.any()
            else 0
        )

    def words(self, j: int, test: Callable[[str], Any]) -> float:
        return self.share(j, lambda cell: isinstance(cell, str) and test(cell))

    def numbers(self, j: int) -> Floats:
        return self.grid.map(j, loose_number, self.rows, float)

    def is_numeric(self, j: int) -> bool:
        values = self.numbers(j)
        return bool((known(values) & (values != 0)).mean() >= 0.5) if len(values) else False

    def may_be_counts(self, j: int) -> bool:
        """Small whole numbers in nearly every row, and not all 1."""
        values = self.numbers(j)
        small = (values % 1 == 0) & (values >= 1) & (values <= _MOST_LIKE_MEMBERS)
        return bool(len(values) and small.mean() >= _NEARLY_ALL and (values > 1).any())

    def is_steel_letters(self, j: int) -> bool:
        return self.share(j, lambda cell: re.fullmatch("[HTYRNABC]|MS", text_of(cell))) > _NEARLY_ALL

    def holds_sizes(self, j: int) -> bool:
        """Headings and totals may stand in any column, so plain words do not count against it."""
        figures = self.share(j, lambda cell: isinstance(cell, float) or loose_dia(cell) > 0 or call_out_in(cell))
        return bool(figures) and self.share(j, is_usual_size) / figures >= _NEARLY_ALL

    def names_sizes(self, j: int) -> bool:
        return self.share(j, call_out_in) >= _SOME

    def counts_up(self, j: int, least: int) -> bool:
        """A serial number goes up by one, or starts again."""
        values = self.numbers(j)[known(self.numbers(j))]
        steps = np.diff(values)
        in_order = (steps == 1) | ((values[1:] == 1) & (steps < 0))
        return bool(len(values) >= least and (steps == 1).mean() >= 0.5 and in_order.mean() >= _NEARLY_ALL)

    def unlabelled(self, j: int) -> str | None:
        """The meaning of a column of words that has no known header."""
        if self.words(j, role_in) >= _SOME:
            return "description"
        if self.words(j, lambda text: type_in(text) and " " not in text) > _MOST:
            return "type"
        if self.words(j, lambda text: member_mark(text) == text or type_in(text)) > _MOST:
            names = self.grid.map(j, text_of, self.rows)
            repeats = (names[1:] == names[:-1]) | (names[1:] == "")
            return "member" if repeats.mean() >= _SOME else "mark"
        return "working" if self.words(j, is_working) > _MOST else None

    def meaning(self, j: int, name: str, header: Header, taken: set[str]) -> str | None:
        """What a header's `name` comes to, given the column's cells and the meanings that are already taken."""
        numeric = self.share(j, lambda cell: isinstance(cell, float)) > 0.5
        small = (
            self.share(j, lambda cell: isinstance(cell, float) and cell % 1 == 0 and cell <= _MOST_BENDS_OR_LAPS) > 0.9
        )
        if name == "?lap":
            counted = "laps" not in taken and (small or "lap_length_mm" in taken) and not header.labels[j].unit
            return "laps" if counted else "lap_length_mm"
        if name == "?bend":
            return "bends" if small else "hook_mm"
        if name == "?bar_no":
            return "mark" if header.fields & (COUNTS - {name}) else "bars"
        if name == "?members" or (name == "member" and _HOW_MANY.match(header_words(header.labels[j].text))):
            return "members" if numeric else "member"
        if name == "?grade":
            return "concrete" if self.words(j, lambda text: re.match(r"[MCN]\W?\d\d\b", text, re.I)) > 0.5 else "steel"
        if name in ("mark", "member") and self.words(j, role_in) > _MOST and "role" not in taken:
            return "description"
        if name == "member" and self.words(j, lambda text: type_in(text) and text.isalpha()) > _NEARLY_ALL:
            as_in_template = {"mark", "role"} <= header.fields  # where a member may be named Lintel or Stair
            return "type" if header.fields & {"mark", "?location"} and not as_in_template else name
        if name == "shape" and self.words(j, lambda text: len(text) > _LONGEST_SHAPE_CODE) > 0.5:
            return "description"
        if not name.startswith("?"):
            return name if name in all_columns() or name in _NOT_COLUMNS else None
        return self._vague(j, name, numeric, taken)

    def _vague(self, j: int, name: str, numeric: bool, taken: set[str]) -> str | None:
        """Type, Item, Position and Location head many kinds of column."""
        if self.words(j, role_in) >= _SOME:
            return "description"
        if name == "?type" and self.words(j, lambda text: type_in(text) and " " not in text) > _MOST:
            return "type"
        if name == "?location":
            return "description" if "member" in taken else "member"
        if name == "?item" and numeric:
            return "serial"
        if self.words(j, lambda text: len(text) > _LONGEST_MARK) > _SOME:
            return "description"
        return "mark" if "mark" not in taken else "shape" if name == "?type" else None
