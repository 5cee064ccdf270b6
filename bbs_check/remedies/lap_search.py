"""Places the laps of several sets of bars: fewest laps, no piece too long, and no two laps too close."""

from bisect import bisect_right
from collections.abc import Sequence
from math import inf
from typing import NamedTuple

_MOST_STEPS = 20_000


class GaveUp(Exception):
    """The search was too large to finish, so nothing is proved either way."""


class Problem(NamedTuple):
    allowed: Sequence[Sequence[float]]  # for each set, the sorted positions at which a lap's centre may lie
    start_mm: float  # of the run, as if its legs were straightened
    end_mm: float
    lap_mm: float
    stock_mm: float
    apart_mm: float
    least: int = 0  # laps in each set


def _at_most(positions: Sequence[float], limit_mm: float) -> float:
    k = bisect_right(positions, limit_mm + 1e-6)
    return positions[k - 1] if k else -inf


class _Search:
    """Tries each order of the laps along the member. For one order, every limit is an upper bound on a lap given the
    others, so moving laps back until all hold finds the furthest solution, or proves that there is none."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.steps = problem, 0
        self.stride_mm = problem.stock_mm - problem.lap_mm
        # The run's two ends act as laps that overhang it by half.
        self.origin_mm, self.goal_mm = (
            problem.start_mm + problem.lap_mm / 2,
            problem.end_mm + problem.lap_mm / 2 - problem.stock_mm,
        )

    def settle(self, order: list[int], centres: list[float]) -> list[float] | None:
        moved = True
        while moved:
            moved, last = False, dict[int, float]()
            for k, own in enumerate(order):
                limit_mm = min(centres[k], last.get(own, self.origin_mm) + self.stride_mm)
                if k + 1 < len(order):
                    limit_mm = min(limit_mm, centres[k + 1] - self.problem.apart_mm)
                if (at_mm := _at_most(self.problem.allowed[own], limit_mm)) == -inf:
                    return None
                moved |= at_mm != centres[k]
                centres[k] = last[own] = at_mm
        return centres

    def still_needed(self, own: int, placed: list[float]) -> float:
        """Laps that a set needs yet, if no other set were in its way."""
        at_mm, count = placed[-1] if placed else self.origin_mm, 0
        while at_mm < self.goal_mm - 1e-6:
            if (further_mm := _at_most(self.problem.allowed[own], at_mm + self.stride_mm)) <= at_mm:
                return inf
            at_mm, count = further_mm, count + 1
        return max(count, self.problem.least - len(placed))

    def extend(self, order: list[int], centres: list[float], most: int) -> list[list[float]] | None:
        self.steps += 1
        if self.steps > _MOST_STEPS:
            raise GaveUp
        sets = [
            [at for at, own in zip(centres, order, strict=True) if own == k] for k in range(len(self.problem.allowed))
        ]
        needed = sum(self.still_needed(k, placed) for k, placed in enumerate(sets))
        if needed == 0:
            return sets
        if len(order) + needed > most:
            return None
        for own in sorted(range(len(sets)), key=lambda k: sets[k][-1:]):
            settled = self.settle([*order, own], [*centres, inf])
            if settled and (found := self.extend([*order, own], settled, most)) is not None:
                return found
        return None


def place_laps(problem: Problem) -> list[list[float]] | None:
    """The centres for each set, or None where no placing exists."""
    search, sets = _Search(problem), len(problem.allowed)
    fewest = sum(search.still_needed(k, []) for k in range(sets)) if search.stride_mm > 0 else inf
    if fewest == inf:
        return None
    # In a plan with no spare lap, every two pieces together exceed a stride.
    most = sets * (2 * int((problem.end_mm - problem.start_mm) / search.stride_mm + 1) + problem.least)
    for limit in range(int(fewest), most + 1):
        if (found := search.extend([], [], limit)) is not None:
            return found
    return None
