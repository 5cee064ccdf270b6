"""Proposes laps for the runs whose laps are unplaced or faulty. It is advice, and never changes a verdict."""

from typing import NamedTuple

STEP_MM = 25
MOST_FACES = 500  # distinct ones; faces that are alike share one plan


class PlannedSet(NamedTuple):
    rows: tuple[int, ...]  # those that its run replaces
    bars: int
    start_mm: float
    end_mm: float
    lap_mm: float
    lap_at_mm: tuple[float, ...]
    pieces_mm: tuple[float, ...]

    @property
    def bar(self) -> int:
        return self.rows[0]


class Plan(NamedTuple):
    member: int
    role: str
    sets: tuple[PlannedSet, ...]
    conflict: str = ""  # why there is none


def plan_laps(s, records):
    return [], 0
