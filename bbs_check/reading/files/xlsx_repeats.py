"""Most cells of a long sheet are the same but for their addresses, so calamine is given each distinct cell once.

It still makes every value, with the workbook's own styles and shared strings. A sheet that holds anything unexpected,
or that repeats itself too little to gain, is left for it to read whole.
"""

import re
from collections import defaultdict
from itertools import count, islice
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, Ints
from bbs_check.disk.limits import LAST_COLUMN, check_cells

_CELL, _ROW, _START, _END = b'<c r="', b'<row r="', b"<sheetData>", b"</sheetData>"
_MASK, _MOST_LETTERS, _MOST_DIGITS = ord("_"), 3, 7
_PADDING = b" " * (len(_ROW) + _MOST_LETTERS + _MOST_DIGITS)  # so that no search runs off the end
_ROW_TAGS = rb'(?:\s*</row>|\s*<row r="_+"[^<>]*>)*\s*'
_ONLY_ROW_TAGS = re.compile(_ROW_TAGS)
_ONE_CELL = re.compile(rb'_+"([^<>]*(?:/>|(?<!/)>(?>.*?</c>)))' + _ROW_TAGS, re.DOTALL)
_CONTENT = re.compile(rb"<(?:v|is|f)\b")
_MOST_DISTINCT = 1_000_000  # each takes a row
_MOST_SHARE_DISTINCT, _BYTES_BEFORE_JUDGING = 0.4, 4 * 1024**2


class _Unsuited(Exception):
    """The sheet must be read whole."""


def _places_after(signs: Array, mark: bytes) -> Ints:
    places = np.flatnonzero((signs[:-1] == mark[0]) & (signs[1:] == mark[1]))
    for k in range(2, len(mark)):
        places = places[signs[k:][places] == mark[k]]
    return places + len(mark)


def _take_number(signs: Array, places: Ints, alphabet: bytes, first_value: int, longest: int) -> Ints:
    """Read the number at each place, mask it, and move the place past it."""
    numbers = np.zeros(len(places), dtype=np.int32)
    for _ in range(longest):
        found = signs[places]
        if not (inside := (found >= alphabet[0]) & (found <= alphabet[-1])).any():
            break
        numbers = np.where(inside, numbers * len(alphabet) + (found - (alphabet[0] - first_value)), numbers)
        signs[places] = np.where(inside, _MASK, found)
        places += inside
    return numbers


def _without_addresses(text: bytes) -> tuple[bytes, Ints, Ints]:
    """The XML with its addresses masked, and the row and the column of each cell."""
    signs = np.frombuffer(bytearray(text + _PADDING), dtype=np.uint8)
    places = _places_after(signs, _CELL)
    columns = _take_number(signs, places, b"ABCDEFGHIJKLMNOPQRSTUVWXYZ", 1, _MOST_LETTERS)
    rows = _take_number(signs, places, b"0123456789", 0, _MOST_DIGITS)
    if not ((signs[places] == ord('"')) & (rows > 0) & (columns > 0) & (columns <= LAST_COLUMN)).all():
        raise _Unsuited
    _take_number(signs, _places_after(signs, _ROW), b"0123456789", 0, _MOST_DIGITS)
    return signs[: len(text)].tobytes(), rows, columns


class Repeats:
    """One sheet's distinct cells, and the places of each."""

    def __init__(self, suited: bool) -> None:
        self.suited = suited
        self._head, self._ended = b"", False
        self._codes: dict[bytes, int] = defaultdict(count().__next__)
        self._distinct: list[bytes] = []  # all of each cell that follows its address
        self._filled = bytearray()  # whether each holds anything
        self._places: list[tuple[Ints, Ints, Ints]] = []  # rows, columns and codes
        self._last_place = self._bytes = self._distinct_bytes = 0

    def take(self, text: bytes) -> bytes:
        """Take the next whole rows. Any tag or attribute that they are the first to hold is in the answer."""
        try:
            return self._take(text) if self.suited else text
        except _Unsuited:
            self.suited, self._codes, self._distinct, self._places = False, {}, [], []
            return text

    def _take(self, text: bytes) -> bytes:
        masked, rows, columns = _without_addresses(text)
        lead, *cells = masked.split(_CELL)
        codes = np.fromiter(map(self._codes.__getitem__, cells), np.int32, len(cells))
        new = list(islice(reversed(self._codes), len(self._codes) - len(self._distinct)))[::-1]
        unseen = _CELL.join([lead, *new])
        self._bytes, self._distinct_bytes = self._bytes + len(text), self._distinct_bytes + len(unseen)
        most_bytes = _MOST_SHARE_DISTINCT * max(self._bytes, _BYTES_BEFORE_JUDGING)
        places = np.append(self._last_place, rows.astype(np.int64) * LAST_COLUMN + columns)
        if (
            self._distinct_bytes > most_bytes
            or len(self._codes) > _MOST_DISTINCT
            or (np.diff(places) <= 0).any()
            or unseen.count(_END) > 1
            or b"<!" in unseen  # within a comment, or raw text, what looks like a cell is none
            or unseen.find(b"<?", 0 if self._head else len(b"\xef\xbb\xbf<?")) >= 0
        ):
            raise _Unsuited
        self._take_lead(lead, bool(cells))
        if new and _END in unseen:
            if np.flatnonzero(codes == len(self._codes) - 1)[0] != len(cells) - 1 or _END not in cells[-1]:
                raise _Unsuited
            new[-1], self._ended = new[-1].partition(_END)[0], True
        for cell in new:
            if not (found := _ONE_CELL.fullmatch(cell)):
                raise _Unsuited
            self._distinct.append(found[1])
            self._filled.append(_CONTENT.search(cell) is not None)
        self._places.append((rows, columns, codes))
        self._last_place = places[-1]
        return unseen

    def _take_lead(self, lead: bytes, before_cells: bool) -> None:
        """What stands before the first cell of a piece."""
        if not self._head:
            head, start, lead = lead.partition(_START)
            if not start:
                raise _Unsuited
            self._head = head + start
        if not self._ended:
            lead, end, _ = lead.partition(_END)
            self._ended = bool(end)
            if not _ONLY_ROW_TAGS.fullmatch(lead):
                raise _Unsuited
        if self._ended and before_cells:
            raise _Unsuited

    def last_extent(self) -> tuple[int, int, int]:
        """Of the rows last taken: how many hold anything, the last of those, and their last column."""
        rows, columns, codes = self._places[-1]
        filled = np.array(self._filled, dtype=bool)[codes]
        rows, columns = rows[filled], columns[filled]
        return int(np.count_nonzero(np.diff(rows, prepend=0))), int(rows.max(initial=0)), int(columns.max(initial=0))

    @property
    def complete(self) -> bool:
        return self.suited and self._ended

    def sheet_xml(self) -> bytes:
        """A sheet with the distinct cells down its first column."""
        rows = [b'<row><c r="A%d"%s</row>' % numbered for numbered in enumerate(self._distinct, 1)]
        return b"".join([self._head, *rows, _END, b"</worksheet>"])

    def spread(self, read: list[list[Any]]) -> Array:
        """From the rows that were read from `sheet_xml`, those of the sheet itself."""
        values = np.full(len(self._distinct) + 1, "", dtype=object)  # the last is for the places with no cell
        values[: len(read)] = [row[0] for row in read]
        filled, pieces = values != "", []
        for rows, columns, codes in self._places:
            kept = np.flatnonzero(filled[codes])
            pieces.append(
                (rows, columns, codes) if len(kept) == len(codes) else (rows[kept], columns[kept], codes[kept])
            )
        height, width = (int(max(piece[k].max(initial=0) for piece in pieces)) for k in (0, 1))
        check_cells(height * width)
        places = np.full((height, width), len(values) - 1, dtype=np.int32)
        for rows, columns, codes in pieces:
            places[rows - 1, columns - 1] = codes
        return values[places]
