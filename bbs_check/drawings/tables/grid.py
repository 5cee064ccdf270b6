"""From the header of a table's first column to its columns' labels and its rows."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from bbs_check.drawings.files.page import Text
from bbs_check.drawings.tables.ruling import Cell, Ruling, words_of

_TALLEST_ROW, _TITLE_REACH, _MOST_TIERS = 60, 6, 4  # the first two in text heights
_MOST_COLUMNS = 60


class Column(NamedTuple):
    left: float
    right: float
    tiers: list[str]  # of its header, from the top

    @property
    def label(self) -> str:
        return " ".join(self.tiers)


class Row(NamedTuple):
    first: Cell
    heading: str  # the last line across the whole table above it


class Grid(NamedTuple):
    title: str
    columns: list[Column]
    key: int  # the column that it was found by
    rows: list[Row]
    height: float  # of its text


def _rows(ruling: Ruling, head: Cell, height: float) -> list[Row]:
    """Downwards, while the column's own two rules go on. A line across the table is a heading."""
    levels = ruling.levels_between(head.left, head.right, height)
    rows: list[Row] = []
    heading, broken = "", False
    for top, bottom in pairwise(levels[levels < head.bottom + height / 2][::-1].tolist()):
        uprights = ruling.uprights((top + bottom) / 2, height)
        sides = [bool((abs(uprights - x) < height / 2).any()) for x in (head.left, head.right)]
        if top - bottom > _TALLEST_ROW * height or (not all(sides) and (broken or not (uprights < head.x).any())):
            break
        if broken := not all(sides):
            right = min(uprights[uprights > head.x], default=head.right)
            heading = ruling.words(Cell(max(uprights[uprights < head.x]), bottom, right, top))
            if not sides[0]:
                break
        else:
            rows.append(Row(Cell(head.left, bottom, head.right, top), heading))
    return rows


def _tiers(ruling: Ruling, texts: list[tuple[Text, Cell | None]], left: float, right: float) -> list[str]:
    """Where a header's rule stops short, one cell holds the words of two columns, side by side."""
    x, by_cell = (left + right) / 2, dict[Cell, list[Text]]()
    for text, cell in texts:
        if cell and cell.left < x < cell.right:
            by_cell.setdefault(cell, []).append(text)
    tiers = []
    for cell, own in sorted(by_cell.items(), key=lambda item: -item[0].top):
        for_each_column = cell.right - cell.left > 1.5 * (right - left) and any(
            one.right < other.left - one.height for one in own for other in own
        )
        near = [text for text in own if text.left < right and text.right > left]
        tiers.append(words_of(near if for_each_column and near else own))
    return tiers


def grid_at(
    ruling: Ruling, head: Cell, height: float, is_data: Callable[[str], bool], is_head: Callable[[str], bool]
) -> Grid | None:
    """`is_data` and `is_head` test the words of a cell in the first column."""
    rows = _rows(ruling, head, height)
    words = [ruling.words(row.first) for row in rows]
    first = next((k for k, own in enumerate(words[:_MOST_TIERS]) if is_data(own)), None)
    if first is None:
        return None
    stop = next((k for k, own in enumerate(words) if k > first and is_head(own)), len(rows))
    rows, foot = rows[first:stop], rows[first - 1].first.bottom if first else head.bottom
    left, right = ruling.reach(head.x, rows[0].first.top, height)
    uprights = ruling.uprights(foot + min(height, (head.top - foot) / 2), height)
    sides = list(pairwise(uprights[(uprights > left - height) & (uprights < right + height)].tolist()))
    if not 1 < len(sides) < _MOST_COLUMNS:
        return None
    header = ruling.page.texts_within(left, foot, right, head.top)
    placed = [(text, ruling.cell(text.x, text.y, height)) for text in header]
    columns = [Column(*own, _tiers(ruling, placed, *own)) for own in sides]
    key = next((k for k, own in enumerate(columns) if own.left < head.x < own.right), 0)
    # Tables that stand side by side may share their rules.
    others = [k for k, own in enumerate(columns) if k != key and own.label == columns[key].label]
    columns = columns[: min((k for k in others if k > key), default=len(columns))]
    start = key if any(k < key for k in others) else 0
    above = ruling.page.texts_within(columns[start].left, head.top, columns[-1].right, head.top + _TITLE_REACH * height)
    return Grid(words_of(above), columns[start:], key - start, rows, height)
