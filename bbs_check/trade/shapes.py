"""BS 8666 shape codes: the length of each shape, and the bends at its ends."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Floats


def scheduling_radius_mm(dia_mm: Floats) -> Floats:
    """r of Table 2."""
    return np.where(dia_mm <= 16, 2 * dia_mm, np.floor(3.5 * dia_mm))


class Legs(NamedTuple):
    """Outside dimensions A to E, the radius R, the scheduling radius r and the bar size."""

    a: Floats
    b: Floats
    c: Floats
    d: Floats
    e: Floats
    big_r: Floats
    r: Floats
    dia: Floats


class Shape(NamedTuple):
    lengths: Callable[[Legs], tuple[Floats, ...]]  # the 2020 formula first, then others that are accepted
    ends: tuple[tuple[float, str], tuple[float, str]] | None = None  # angle and leg at each end
    link: bool = False


def _helix(s: Legs) -> tuple[Floats, ...]:
    turn = np.pi * (s.a - s.dia)
    return (s.c * np.where(s.b > s.a / 5, np.hypot(turn, s.b), turn),)


_STRAIGHT = (0.0, "")
_THREE_LEGS = Shape(lambda s: (s.a + s.b + s.c - s.r - 2 * s.dia,), ((90, "a"), (90, "c")))
_FIVE_LEGS = Shape(lambda s: (s.a + s.b + s.c + s.d + s.e - 2 * s.r - 4 * s.dia,))

SHAPES = {
    "00": Shape(lambda s: (s.a,), (_STRAIGHT, _STRAIGHT)),
    "01": Shape(lambda s: (s.a,), (_STRAIGHT, _STRAIGHT)),
    "11": Shape(lambda s: (s.a + s.b - 0.5 * s.r - s.dia,), ((90, "a"), _STRAIGHT)),
    "12": Shape(lambda s: (s.a + s.b - 0.43 * s.big_r - 1.2 * s.dia,), ((90, "a"), _STRAIGHT)),
    "13": Shape(lambda s: (s.a + 0.57 * s.b + s.c - 1.6 * s.dia,), (_STRAIGHT, (180, "c"))),
    "14": Shape(lambda s: (s.a + s.c, s.a + s.c - 4 * s.dia)),
    "15": Shape(lambda s: (s.a + s.c,)),
    "21": _THREE_LEGS,
    "22": Shape(
        lambda s: (
            s.a + s.b + 0.57 * s.c + s.d - 0.5 * s.r - 2.6 * s.dia,
            s.a + s.b + s.c + s.d - 1.5 * s.r - 3 * s.dia,
        ),
        ((90, "a"), (180, "d")),
    ),
    "23": _THREE_LEGS,
    "25": Shape(lambda s: (s.a + s.b + s.e,)),
    "26": Shape(lambda s: (s.a + s.b + s.c,)),
    "31": Shape(lambda s: (s.a + s.b + s.c + s.d - 1.5 * s.r - 3 * s.dia,)),
    "33": Shape(lambda s: (2 * s.a + 1.7 * s.b + 2 * s.c - 4 * s.dia,), link=True),
    "41": _FIVE_LEGS,
    "44": _FIVE_LEGS,
    "46": Shape(lambda s: (s.a + 2 * s.b + s.c + s.e,)),
    "51": Shape(
        lambda s: (
            2 * (s.a + s.b + s.c) - 2.5 * s.r - 5 * s.dia,
            2 * (s.a + s.b) + np.maximum(16 * s.dia, 160),
        ),
        ((90, "c"), (90, "c")),
        link=True,
    ),
    "63": Shape(
        lambda s: (
            2 * s.a + 3 * s.b + 2 * s.c - 3 * s.r - 6 * s.dia,
            2 * s.a + 3 * s.b + np.where(s.dia >= 20, 13 * s.dia, np.maximum(14 * s.dia, 140)),
            2 * s.a + 3 * s.b + np.maximum(14 * s.dia, 150),
        ),
        ((90, "c"), (90, "c")),
        link=True,
    ),
    "67": Shape(lambda s: (s.a,)),
    "77": Shape(_helix, link=True),
    "98": Shape(lambda s: (s.a + 2 * s.b + s.c + s.d - 2 * s.r - 4 * s.dia,)),
}
