"""A sheet may be plotted, or inserted, on its side."""

import math
from collections import Counter

from bbs_check.drawings.files.blocks import Move
from bbs_check.drawings.files.page import Dimension, Page

_MOST = 0.7  # of the letters


def upright(page: Page) -> Page:
    letters: Counter[int] = Counter()
    for text in page.texts:
        letters[round(text.angle / 90) % 4] += len(text.words)
    ((quarters, count),) = letters.most_common(1)
    if not quarters or count < _MOST * letters.total():
        return page
    cos, sin = round(math.cos(quarters * math.pi / 2)), round(math.sin(quarters * math.pi / 2))
    move = Move(cos, sin, 0, -sin, cos, 0)
    strokes = [stroke._replace(points=move.points(stroke.points)) for stroke in page.strokes]
    dimensions = [Dimension(move.text(text), *move.points(ends)) for text, *ends in page.dimensions]
    return Page(f"{page.name}, turned upright,", page.to_scale, list(map(move.text, page.texts)), strokes, dimensions)
