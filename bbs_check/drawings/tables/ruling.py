"""The cells that loose lines make. A point's cell is bounded by the nearest rule in each of four directions."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Floats
from bbs_check.drawings.files.page import Page, Text

_SLACK = 0.3  # of a text's height: by how much a rule may stop short, or two rules be one
_SAME_LINE = 0.5


class Cell(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.bottom + self.top) / 2


def lines_of(texts: list[Text]) -> list[list[Text]]:
    """From the top down, and each from the left."""
    lines: list[list[Text]] = []
    for text in sorted(texts, key=lambda text: -text.y):
        if lines and lines[-1][0].y - text.y < _SAME_LINE * text.height:
            lines[-1].append(text)
        else:
            lines.append([text])
    return [sorted(line, key=lambda text: text.x) for line in lines]


def words_of(texts: list[Text]) -> str:
    return " ".join(text.words for line in lines_of(texts) for text in line)


def _rules(page: Page, axis: int) -> Floats:
    """Three rows: where each rule lies across its own direction, and where it starts and stops along it."""
    own = page.segments.take(page.segments.along(axis) & ~page.segments.leader)
    ends = np.sort([own.start[:, axis], own.end[:, axis]], axis=0)
    return np.vstack([(own.start[:, 1 - axis] + own.end[:, 1 - axis]) / 2, ends])


class Ruling:
    def __init__(self, page: Page) -> None:
        self.page, self._level, self._plumb = page, _rules(page, 0), _rules(page, 1)

    def _crossing(self, rules: Floats, at: float, height: float, least: float) -> Floats:
        across, start, stop = rules
        slack = _SLACK * height
        return np.sort(across[(start - slack <= at) & (at <= stop + slack) & (stop - start > least * height)])

    def uprights(self, y: float, height: float) -> Floats:
        """The x of each plumb rule that passes a level, from the left."""
        found = self._crossing(self._plumb, y, height, 1.1)
        return found[np.diff(found, prepend=-np.inf) > _SLACK * height]

    def levels(self, x: float, height: float) -> Floats:
        """The y of each level rule that passes a point, from the bottom."""
        found = self._crossing(self._level, x, height, 1.1)
        return found[np.diff(found, prepend=-np.inf) > _SLACK * height]

    def reach(self, x: float, y: float, height: float) -> tuple[float, float]:
        """How far the level rule through a point runs each way, in however many pieces."""
        across, start, stop = self._level
        own, slack = np.abs(across - y) < _SLACK * height, _SLACK * height
        pieces, left, right = sorted(zip(start[own].tolist(), stop[own].tolist(), strict=True)), x, x
        for first, last in pieces:
            right = max(right, last) if first <= right + slack else right
        for first, last in sorted(pieces, key=lambda piece: -piece[1]):
            left = min(left, first) if last >= left - slack else left
        return left, right

    def cell(self, x: float, y: float, height: float) -> Cell | None:
        """An underline bounds no cell, since it does not reach from side to side."""
        uprights = self.uprights(y, height)
        if not 0 < (k := int(np.searchsorted(uprights, x))) < len(uprights):
            return None
        left, right = float(uprights[k - 1]), float(uprights[k])
        levels = self.levels_between(left, right, height)
        if not 0 < (j := int(np.searchsorted(levels, y))) < len(levels):
            return None
        return Cell(left, float(levels[j - 1]), right, float(levels[j]))

    def levels_between(self, left: float, right: float, height: float) -> Floats:
        inset = min(height * 2 * _SLACK, (right - left) / 3)
        one, other = self.levels(left + inset, height), self.levels(right - inset, height)
        return one[(np.abs(one[:, None] - other) < _SLACK * height).any(axis=1)]

    def struck_out(self, texts: list[Text]) -> list[Text]:
        """Those of one column that a level line of about their own length runs through."""
        across, start, stop = self._level[:, :, None]
        x, y, length, height = np.array([own[1:5] for own in texts]).reshape(-1, 4).T
        near = (start[:, 0] < x.max(initial=-np.inf)) & (stop[:, 0] > x.min(initial=np.inf))
        through = (np.abs(across[near] - y) < _SLACK * height) & (start[near] < x) & (x < stop[near])
        return [texts[k] for k in np.flatnonzero((through & (stop[near] - start[near] < 3 * length)).any(axis=0))]

    def texts(self, cell: Cell) -> list[Text]:
        return self.page.texts_within(*cell)

    def words(self, cell: Cell) -> str:
        return words_of(self.texts(cell))
