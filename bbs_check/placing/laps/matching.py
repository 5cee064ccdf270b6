"""Finds which bars continue one another, from their positions alone."""

from dataclasses import dataclass

import numpy as np

from bbs_check.assumptions import LONGEST_LIKELY_LAP, SAME_AREA, SHORTEST_LIKELY_LAP
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, group_ids, group_sum
from bbs_check.basics.tables import Columns

_MOST_ROUNDS = 40


@dataclass(frozen=True, eq=False)
class Sets(Columns):
    """The bars of a face that have one size and one extent, in order of face and start."""

    face: IntArray
    start_mm: FloatArray
    end_mm: FloatArray
    dia_mm: FloatArray
    number: FloatArray
    area_mm2: FloatArray
    extra: BoolArray  # all are called extra, or the like
    dowels: BoolArray
    bar: IntArray  # the first of their rows


@dataclass(frozen=True, eq=False)
class Matches(Columns):
    """A set that stops, the set that carries on from it, and the share of each that takes part."""

    stops: IntArray
    starts: IntArray
    stopping_share: FloatArray
    starting_share: FloatArray


def _greedy(sets: Sets, stops: IntArray, starts: IntArray) -> Matches:
    """The candidates come best first. Each round joins the pairs in which both prefer the other."""
    left = np.ones((2, len(sets)))
    shares, pair = np.zeros((2, len(stops))), np.array([stops, starts])
    for _ in range(_MOST_ROUNDS):
        live = np.flatnonzero((left[0, stops] > 1e-6) & (left[1, starts] > 1e-6))
        if not len(live):
            break
        of_stops, of_starts = (live[np.unique(side[live], return_index=True)[1]] for side in pair)
        mutual = np.intersect1d(of_stops, of_starts)
        rest = np.array([left[0, stops[mutual]], left[1, starts[mutual]]])
        number, area_mm2 = rest * sets.number[pair[:, mutual]], rest * sets.area_mm2[pair[:, mutual]]
        # Bar for bar, unless a different number of another size carries the same force.
        same_area = area_mm2.min(axis=0) >= SAME_AREA * area_mm2.max(axis=0)
        shares[:, mutual] = np.where(same_area, rest, rest * number.min(axis=0) / number)
        left[0, stops[mutual]] -= shares[0, mutual]
        left[1, starts[mutual]] -= shares[1, mutual]
    return Matches(stops, starts, shares[0], shares[1]).take(shares[0] > 0)


def _uncrossed(sets: Sets, matches: Matches) -> Matches:
    """Among like laps, the first bars to stop are continued by the first to start."""
    one, other = sets.take(matches.stops), sets.take(matches.starts)
    like = group_ids(one.face, one.dia_mm, other.dia_mm, np.round(matches.stopping_share * one.number, 3))
    stopping, starting = matches.take(np.lexsort((one.end_mm, like))), matches.take(np.lexsort((other.start_mm, like)))
    one, other, group = sets.take(stopping.stops), sets.take(starting.starts), np.sort(like)
    possible = (group_sum(group, (other.start_mm <= one.start_mm) | (other.end_mm <= one.end_mm)) == 0)[group]
    return stopping.but(
        starts=np.where(possible, starting.starts, stopping.starts),
        starting_share=np.where(possible, starting.starting_share, stopping.starting_share),
    )


def _fuller(sets: Sets, preferred: Matches, rival: Matches) -> Matches:
    """Face by face, the rival where it leaves fewer bars unmatched. An overlap too long for a lap counts as half."""
    faces, face = np.unique(sets.face, return_inverse=True)

    def bars(matches: Matches) -> FloatArray:
        number = (
            matches.stopping_share * sets.number[matches.stops] + matches.starting_share * sets.number[matches.starts]
        )
        overlap_mm = sets.end_mm[matches.stops] - sets.start_mm[matches.starts]
        too_long = overlap_mm > LONGEST_LIKELY_LAP * np.minimum(sets.dia_mm[matches.stops], sets.dia_mm[matches.starts])
        return group_sum(face[matches.stops], number / (1 + too_long), len(faces))

    wins = (bars(rival) > bars(preferred) + 1e-6)[face]
    return Matches.joined([rival.take(wins[rival.stops]), preferred.take(~wins[preferred.stops])])


def match(sets: Sets, stops: IntArray, starts: IntArray) -> Matches:
    """Chooses among candidates: like bars before unlike, and then the shortest overlap that is likely for a lap.

    So an extra bar that starts near a lap is not taken for part of it. Another order is used only where it matches
    more bars: the nearest ends, so that two short laps are not read as one long one; or the longest, so that a short
    piece between two bars laps with both.
    """
    one, other = sets.take(stops), sets.take(starts)
    overlap_mm = one.end_mm - other.start_mm
    diameters = overlap_mm / np.minimum(one.dia_mm, other.dia_mm)
    unlikely = (diameters < SHORTEST_LIKELY_LAP) | (diameters > LONGEST_LIKELY_LAP)
    shorter_bars = one.start_mm - one.end_mm + other.start_mm - other.end_mm
    unlike = (one.number != other.number, one.extra * 1 + other.extra, one.dia_mm != other.dia_mm)

    def in_order(*keys: FloatArray | BoolArray) -> Matches:
        """The last key is the weightiest."""
        order = np.lexsort((shorter_bars, *keys, *unlike))
        return _greedy(sets, stops[order], starts[order])

    likeliest = _fuller(sets, in_order(np.abs(overlap_mm), unlikely), in_order(np.abs(overlap_mm)))
    return _uncrossed(sets, _fuller(sets, likeliest, in_order(-overlap_mm, unlikely)))
