"""Proposes laps for the runs whose laps are unplaced or faulty. It is advice, and never changes a verdict."""

from collections.abc import Hashable, Iterator
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.assumptions import HALF_THE_STEEL
from bbs_check.basics.arrays import FloatArray, sum_below
from bbs_check.codes.terms import FAIL, PASS
from bbs_check.remedies.lap_limits import Site, permitted_centres
from bbs_check.remedies.lap_runs import Face, PlacedLap, Run, faces_to_plan
from bbs_check.remedies.lap_search import Problem, place_laps
from bbs_check.structure.model import Structure
from bbs_check.wording import say

MOST_FACES = 500  # distinct ones; faces that are alike share one plan
_MOST_SETS = 4
_SAME_MM2 = 1e-3

Counts = list[int]  # how many bars of each run are in one set
Permitted = dict[Site, list[FloatArray]]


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


class _Arrangement(NamedTuple):
    sets: list[Counts]
    together: bool  # all the bars lap at one section
    site: Site


class _Conflict(NamedTuple):
    reason: str
    lap_mm: float = 0.0


def _planned(run: Run, bars: int, lap_mm: float, centres: list[float]) -> PlannedSet:
    marks = [run.start_mm - run.legs_mm[0] + lap_mm / 2, *centres, run.end_mm + run.legs_mm[1] - lap_mm / 2]
    pieces_mm = tuple(after - before + lap_mm for before, after in pairwise(marks))
    return PlannedSet(run.rows, bars, run.start_mm, run.end_mm, lap_mm, tuple(centres), pieces_mm)


def _most_lapped_mm2(runs: list[Run]) -> float:
    return HALF_THE_STEEL * runs[0].present_mm2 + _SAME_MM2


def _share_out(runs: list[Run]) -> list[Counts] | None:
    """The fewest sets, each with at most half the steel. Whole rows stay together where that takes no more sets."""
    for size, split in product(range(1, _MOST_SETS + 1), (False, True)):
        sets, loads_mm2 = [[0] * len(runs) for _ in range(size)], [0.0] * size
        for k, run in sorted(enumerate(runs), key=lambda pair: -pair[1].bar_mm2):
            even, rest = divmod(run.bars, size)
            for turn, lightest in enumerate(sorted(range(size), key=loads_mm2.__getitem__)):
                sets[lightest][k] = even + (turn < rest) if split else run.bars * (turn == 0)
                loads_mm2[lightest] += sets[lightest][k] * run.bar_mm2
        if max(loads_mm2) <= _most_lapped_mm2(runs):
            return sets
    return None


def _arrangements(face: Face, runs: list[Run]) -> Iterator[_Arrangement]:
    """Staggered sets come first, unless the code is indifferent."""

    def site(together: bool) -> Site:
        return Site(runs[0].bar, runs[0].start_mm, runs[0].end_mm, max(run.lap_mm[together] for run in runs))

    if face.stagger > PASS and (staggered := _share_out(runs)):
        yield _Arrangement(staggered, False, site(False))
    if face.stagger < FAIL:
        yield _Arrangement([[run.bars for run in runs]], True, site(True))


def _of_one_extent(face: Face) -> list[list[Run]]:
    by_extent: dict[tuple[float, float], list[Run]] = {}
    for run in face.runs:
        by_extent.setdefault((run.start_mm, run.end_mm), []).append(run)
    return list(by_extent.values())


def _lapped_near_mm2(taken: list[PlacedLap], centres: FloatArray, apart_mm: float) -> FloatArray:
    at_mm, area_mm2 = np.array(taken).reshape(-1, 2).T
    up_to_mm2: FloatArray = sum_below(at_mm, area_mm2, centres + apart_mm)
    return up_to_mm2 - sum_below(at_mm, area_mm2, centres - apart_mm, inclusive=True)


def _conflict_in(alone: Problem) -> _Conflict:
    """`alone` is the problem for one set, with no other laps to avoid."""
    if not alone.allowed:
        return _Conflict("lap_and_zone", alone.lap_mm)
    return _Conflict("stock_and_zone" if place_laps(alone) is None else "stagger_and_zone", alone.lap_mm)


def _plan_alike(
    s: Structure, face: Face, runs: list[Run], taken: list[PlacedLap], permitted: Permitted
) -> list[PlannedSet] | _Conflict:
    """Runs of one extent. Their laps join `taken`, which holds those that are already in the face."""
    first, stock_mm, upright = runs[0], s.schedule.stock_mm, s.bars.upright[runs[0].bar]
    start_mm = first.start_mm - max(run.legs_mm[0] for run in runs)
    end_mm = first.end_mm + max(run.legs_mm[1] for run in runs)
    if end_mm - start_mm <= stock_mm and not upright:
        return [_planned(run, run.bars, 0.0, []) for run in runs]
    if any(run.barred for run in runs):
        return _Conflict("barred")
    # The search pushes laps as far on as it can. A column is searched from the top, to keep them low.
    way, conflict = -1 if upright else 1, _Conflict("one_large_bar")
    low_mm, high_mm = sorted((way * start_mm, way * end_mm))
    for sets, together, site in _arrangements(face, runs):
        loads_mm2 = [sum(bars * run.bar_mm2 for bars, run in zip(counts, runs, strict=True)) for counts in sets]
        for centres in permitted[site]:
            alone = Problem(np.sort(way * centres).tolist(), 1, low_mm, high_mm, site.lap_mm, stock_mm, face.apart_mm)
            has_room = _lapped_near_mm2(taken, centres, face.apart_mm) + max(loads_mm2) <= _most_lapped_mm2(runs)
            allowed = np.sort(way * centres[together | has_room]).tolist()
            if (placed := place_laps(alone._replace(allowed=allowed, sets=len(sets)))) is not None:
                placed = [sorted(way * at_mm for at_mm in of_a_set) for of_a_set in placed]
                taken += [PlacedLap(at_mm, mm2) for laps, mm2 in zip(placed, loads_mm2, strict=True) for at_mm in laps]
                return [
                    _planned(run, bars, run.lap_mm[together], laps)
                    for counts, laps in zip(sets, placed, strict=True)
                    for run, bars in zip(runs, counts, strict=True)
                    if bars
                ]
            conflict = _conflict_in(alone)
    return conflict


def _plan(s: Structure, face: Face, permitted: Permitted) -> Plan:
    sets, taken = list[PlannedSet](), list(face.other_laps)
    for runs in _of_one_extent(face):
        outcome = _plan_alike(s, face, runs, taken, permitted)
        if isinstance(outcome, _Conflict):
            figures = {"lap": outcome.lap_mm, "stock": s.schedule.stock_mm, "apart": face.apart_mm}
            return Plan(face.member, face.role, (), say(f"no_lap_plan.{outcome.reason}", **figures).one(s.code.units))
        sets += outcome
    return Plan(face.member, face.role, tuple(sets))


def _for_its_like(plan: Plan, model: Face, face: Face) -> Plan:
    rows = {old.rows: new.rows for old, new in zip(model.runs, face.runs, strict=True)}
    return plan._replace(member=face.member, sets=tuple(each._replace(rows=rows[each.rows]) for each in plan.sets))


# Unknown lengths are NaN and unlimited ones infinite, by design.
@np.errstate(invalid="ignore", divide="ignore")
def plan_laps(s: Structure, records: pd.DataFrame) -> tuple[list[Plan], int]:
    """The plans, which hold whatever the unknown facts are; and the number of faces left without one."""
    faces, models = list(faces_to_plan(s, records)), dict[Hashable, Face]()
    for face in faces:
        if len(models) < MOST_FACES:
            models.setdefault(face.likeness, face)
    sites = [way.site for face in models.values() for runs in _of_one_extent(face) for way in _arrangements(face, runs)]
    permitted = permitted_centres(s, sites)
    planned = {likeness: (_plan(s, model, permitted), model) for likeness, model in models.items()}
    plans = [_for_its_like(*planned[face.likeness], face) for face in faces if face.likeness in planned]
    return plans, len(faces) - len(plans)
