"""Finds which bars continue one another, from their positions alone."""

from dataclasses import dataclass

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, group_ids, group_sum
from bbs_check.basics.tables import Columns

LIKELY_LAP = (24, 90)  # diameters: from the least lap in compression, to a lap with little cover in weak concrete
SAME_AREA = 0.95
_MOST_ROUNDS = 40


@dataclass(frozen=True, eq=False)
class Sets(Columns):
    """The bars of a face that have one size and one extent, in order of face and start."""

    face: Ints
    start_mm: Floats
    end_mm: Floats
    dia_mm: Floats
    number: Floats
    area_mm2: Floats
    extra: Bools  # all are called extra, or the like
    dowels: Bools
    bar: Ints  # the first of their rows


@dataclass(frozen=True, eq=False)
class Matches(Columns):
    """A set that stops, the set that carries on from it, and the share of each that takes part."""

    stops: Ints
    starts: Ints
    stopping_share: Floats
    starting_share: Floats


def _greedy(sets: Sets, stops: Ints, starts: Ints) -> Matches:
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


def _uncrossed(sets: Sets, found: Matches) -> Matches:
    """Among like laps, the first bars to stop are continued by the first to start."""
    one, other = sets.take(found.stops), sets.take(found.starts)
    like = group_ids(one.face, one.dia_mm, other.dia_mm, np.round(found.stopping_share * one.number, 3))
    stopping, starting = found.take(np.lexsort((one.end_mm, like))), found.take(np.lexsort((other.start_mm, like)))
    one, other, group = sets.take(stopping.stops), sets.take(starting.starts), np.sort(like)
    possible = (group_sum(group, (other.start_mm <= one.start_mm) | (other.end_mm <= one.end_mm)) == 0)[group]
    return stopping.but(
        starts=np.where(possible, starting.starts, stopping.starts),
        starting_share=np.where(possible, starting.starting_share, stopping.starting_share),
    )


def _fuller(sets: Sets, preferred: Matches, rival: Matches) -> Matches:
    """Face by face, the rival where it leaves fewer bars unmatched."""
    faces, face = np.unique(sets.face, return_inverse=True)

    def bars(found: Matches) -> Floats:
        number = found.stopping_share * sets.number[found.stops] + found.starting_share * sets.number[found.starts]
        return group_sum(face[found.stops], number, len(faces))

    wins = (bars(rival) > bars(preferred) + 1e-6)[face]
    return Matches.joined([rival.take(wins[rival.stops]), preferred.take(~wins[preferred.stops])])


def match(sets: Sets, stops: Ints, starts: Ints) -> Matches:
    """Chooses among candidates: like bars before unlike, and then the shortest overlap that is likely for a lap.

    So an extra bar that starts near a lap is not taken for part of it. Another order is used only where it matches
    more bars: the nearest ends, so that two short laps are not read as one long one; or the longest, so that a short
    piece between two bars laps with both.
    """
    one, other = sets.take(stops), sets.take(starts)
    overlap_mm = one.end_mm - other.start_mm
    diameters = overlap_mm / np.minimum(one.dia_mm, other.dia_mm)
    unlikely = (diameters < LIKELY_LAP[0]) | (diameters > LIKELY_LAP[1])
    shorter_bars = one.start_mm - one.end_mm + other.start_mm - other.end_mm
    unlike = (one.number != other.number, one.extra * 1 + other.extra, one.dia_mm != other.dia_mm)

    def in_order(*keys: Floats) -> Matches:
        """The last key is the weightiest."""
        order = np.lexsort((shorter_bars, *keys, *unlike))
        return _greedy(sets, stops[order], starts[order])

    likeliest = _fuller(sets, in_order(np.abs(overlap_mm), unlikely), in_order(np.abs(overlap_mm)))
    return _uncrossed(sets, _fuller(sets, likeliest, in_order(-overlap_mm, unlikely)))
