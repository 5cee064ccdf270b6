"""The two edges of the beam that each label on a plan stands beside."""

import math
from collections import Counter
from statistics import median
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Floats
from bbs_check.drawings.elevations.titles import Title
from bbs_check.drawings.files.page import Nearby, Segments

_LABEL_WITHIN, _PARALLEL = 5, math.sin(math.radians(8))  # text heights; the most that a label is turned from its beam
_UNITS_MM = (1.0, 1000.0, 25.4, 10.0, 304.8)
_WIDTHS_MM, _USUAL_MM = (100, 1000), (150, 450)
_SAME_WIDTH, _OF_THE_VOTES, _TRULY_PARALLEL = 0.04, 0.1, 0.01


class Edges(NamedTuple):
    label: Title
    centre: Floats  # between the edges, beside the label
    way: Floats  # along the beam
    width: float  # in the drawing's unit
    layers: tuple[int, int]
    distance: float  # from the label


def seen_along(segments: Segments, origin: Floats, way: Floats) -> tuple[Floats, Floats]:
    """How far along a line, and how far to its left, both ends of each segment are. Each has two rows."""
    ends = np.stack([segments.start, segments.end]) - origin
    return ends @ way, ends @ np.array([-way[1], way[0]])


def pairs_beside(label: Title, lines: Nearby) -> list[Edges]:
    """Every two parallel lines that pass it, nearest first."""
    text, turn = label.text, math.radians(label.text.angle)
    point, way = np.array([text.x, text.y]), np.array([math.cos(turn), math.sin(turn)])
    own = lines.within(point, np.abs(way[::-1]) * 3 * _LABEL_WITHIN * text.height + text.height)
    along, off = seen_along(own, point, way)
    length = np.hypot(*(own.end - own.start).T)
    passing = np.flatnonzero((along[0] * along[1] < 0) & (np.abs(off[1] - off[0]) < _PARALLEL * length))
    slope = (off[1] - off[0])[passing] / (along[1] - along[0])[passing]
    at = off[0, passing] - slope * along[0, passing]
    found = []
    for one, other in zip(
        *np.nonzero((at[:, None] < at) & (np.abs(slope[:, None] - slope) < _TRULY_PARALLEL)), strict=True
    ):
        distance, width = max(at[one], -at[other], 0), (at[other] - at[one]) / math.hypot(1, slope[one])
        if distance < _LABEL_WITHIN * text.height and min(length[passing[[one, other]]]) > width / 2:
            across = np.array([-way[1], way[0]])
            own_way = (way + slope[one] * across) / math.hypot(1, slope[one])
            layers = int(own.layer[passing[one]]), int(own.layer[passing[other]])
            found.append(Edges(label, point + across * (at[one] + at[other]) / 2, own_way, width, layers, distance))
    return sorted(found, key=lambda pair: (pair.distance, pair.width))


def _fitting(pairs: list[Edges], unit_mm: float) -> list[Edges]:
    return [
        pair
        for pair in pairs
        if abs(pair.width * unit_mm / pair.label.width_mm - 1) < _SAME_WIDTH
        or (math.isnan(pair.label.width_mm) and _WIDTHS_MM[0] <= pair.width * unit_mm <= _WIDTHS_MM[1])
    ]


def unit_of(pairs: list[list[Edges]]) -> float:
    """The header's unit is often wrong. It is the one in which most beams have their stated, or a usual, width."""

    def votes(unit_mm: float) -> int:
        fitting = [own[0] for each in pairs if (own := _fitting(each, unit_mm))]
        usual = bool(fitting) and _USUAL_MM[0] <= median(own.width * unit_mm for own in fitting) <= _USUAL_MM[1]
        return sum(own.label.width_mm > 0 or usual for own in fitting)

    return max(_UNITS_MM, key=votes)


def beam_edges(pairs: list[list[Edges]], unit_mm: float) -> tuple[list[Edges], list[int]]:
    """One pair for each label that has any, and the layers that beams are drawn on, which are found by vote."""
    fitting = [own for each in pairs if (own := _fitting(each, unit_mm))]
    votes = Counter(layer for own in fitting for layer in own[0].layers)
    layers = [layer for layer, count in votes.items() if count >= _OF_THE_VOTES * votes.total()]
    best = [min(own, key=lambda pair: -sum(layer in layers for layer in pair.layers)) for own in fitting]
    return [pair for pair in best if set(pair.layers) & set(layers)], layers
