"""Places the laps of several sets of bars: fewest laps, no piece too long, and no two laps too close.

The sets may take turns: in any plan, a lap can be handed to the set that has gone longest without one, by swapping the
rest of the two sets' laps. With the order fixed, every limit is an upper bound on a lap given the others. Moving laps
back until all limits hold therefore finds the furthest plan with that many laps, or proves that there is none.
"""

from bisect import bisect_right
from collections.abc import Sequence
from math import inf
from typing import NamedTuple


class Problem(NamedTuple):
    allowed: Sequence[float]  # the positions at which a lap's centre may lie, in order
    sets: int
    start_mm: float  # of the run, as if its legs were straightened
    end_mm: float
    lap_mm: float
    stock_mm: float
    apart_mm: float


def _settle(problem: Problem, centres: list[float]) -> bool:
    """Moves laps back until every limit holds, and says whether that was possible."""
    # The run's start acts as a lap that overhangs it by half.
    origin_mm, stride_mm = problem.start_mm + problem.lap_mm / 2, problem.stock_mm - problem.lap_mm
    moved = True
    while moved:
        moved = False
        for k, at_mm in enumerate(centres):
            limit_mm = min(at_mm, (centres[k - problem.sets] if k >= problem.sets else origin_mm) + stride_mm)
            if k + 1 < len(centres):
                limit_mm = min(limit_mm, centres[k + 1] - problem.apart_mm)
            if not (place := bisect_right(problem.allowed, limit_mm + 1e-6)):
                return False
            centres[k] = problem.allowed[place - 1]
            moved |= centres[k] != at_mm
    return True


def place_laps(problem: Problem) -> list[list[float]] | None:
    """The centres for each set, at least one in each; or None where no placing exists."""
    last_mm = problem.end_mm + problem.lap_mm / 2 - problem.stock_mm  # the earliest that a set's last lap may be
    centres: list[float] = []
    while len(centres) < problem.sets or centres[-problem.sets] < last_mm - 1e-6:
        centres.append(inf)
        if not _settle(problem, centres):
            return None
    return [centres[k :: problem.sets] for k in range(problem.sets)]
