"""Proposes laps for the runs whose laps are unplaced or faulty. It is advice, and never changes a verdict."""

import math
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, fill, sum_below
from bbs_check.codes.terms import FAIL, PASS
from bbs_check.engine.case import Case
from bbs_check.engine.zones import hinge_clearance, in_zone, to_nearest_face
from bbs_check.remedies.lap_runs import Face, Run, faces_to_plan
from bbs_check.remedies.lap_search import Problem, place_laps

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


def _share_out(runs: list[Run], present_mm2: float) -> list[list[int]] | None:
    """The fewest sets, each with at most half the steel: for each set, how many bars of each run."""
    # Whole rows are kept together where that takes no more sets.
    for size, split in product(range(1, 5), (False, True)):
        sets, loads = [[0] * len(runs) for _ in range(size)], [0.0] * size
        for k, run in sorted(enumerate(runs), key=lambda pair: -pair[1].bar_mm2):
            even, rest = divmod(run.bars, size)
            for place, own in enumerate(sorted(range(size), key=loads.__getitem__)):
                sets[own][k] = even + (place < rest) if split else run.bars * (place == 0)
                loads[own] += sets[own][k] * run.bar_mm2
        if max(loads) <= present_mm2 / 2 + 1e-3:
            return sets
    return None


def _allowed(case: Case, run: Run, lap_mm: float) -> list[Array]:
    """The centres that keep a lap out of every zone; then, for a ductile member, those that only clear its hinges."""
    member = case.bars.member_id[run.bar]
    low_mm, high_mm = max(run.start_mm, 0) + lap_mm / 2, min(run.end_mm, case.members.length_mm[member]) - lap_mm / 2
    centres = np.arange(math.ceil(low_mm / STEP_MM), math.floor(high_mm / STEP_MM) + 1) * float(STEP_MM)
    bar = np.full(len(centres), run.bar)
    clear_mm, span_mm = to_nearest_face(case, case.bars.member_id[bar], centres - lap_mm / 2, centres + lap_mm / 2)
    free = clear_mm >= 0 if case.bars.in_column[run.bar] else np.ones(len(bar), dtype=bool)
    if not case.bars.in_column[run.bar] or case.bars.flexural_wall[run.bar]:
        free &= in_zone(case, bar, centres, np.full(len(bar), lap_mm))[0] == PASS
    if not (case.bars.ductile[run.bar] and "hinge-lap" in case.code.clauses):
        return [centres[free]]
    unhinged = clear_mm >= fill(hinge_clearance(case, bar, span_mm), np.inf)
    return [centres[free & unhinged], centres[unhinged]]


def _plan_alike(case: Case, face: Face, runs: list[Run], taken: list[tuple[float, float]]) -> list[PlannedSet] | str:
    """Runs of one extent. `taken` holds the centre and the area of each lap that is already in the face."""
    first, units, stock_mm = runs[0], case.code.units, case.schedule.stock_mm
    start_mm, end_mm = (
        first.start_mm - max(run.legs_mm[0] for run in runs),
        first.end_mm + max(run.legs_mm[1] for run in runs),
    )
    upright = bool(case.bars.upright[first.bar])

    def planned(run: Run, bars: int, lap_mm: float, centres: list[float]) -> PlannedSet:
        marks = [run.start_mm - run.legs_mm[0] + lap_mm / 2, *centres, run.end_mm + run.legs_mm[1] - lap_mm / 2]
        return PlannedSet(
            run.rows,
            bars,
            run.start_mm,
            run.end_mm,
            lap_mm,
            tuple(centres),
            tuple(b - a + lap_mm for a, b in pairwise(marks)),
        )

    if end_mm - start_mm <= stock_mm and not upright:
        return [planned(run, run.bars, 0.0, []) for run in runs]
    if any(run.barred for run in runs):
        return "These bars may not be lapped. Use couplers."
    shared = _share_out(runs, first.present_mm2)
    ways = [(shared, False)] if shared and face.stagger > PASS else []
    ways += [([[run.bars for run in runs]], True)] if face.stagger < FAIL else []
    conflict = "Stagger cannot be met: one bar is more than half the steel of its face."
    # The search pushes laps as far on as it can; a column is searched from the top, to keep them low.
    way = -1 if upright else 1
    low_mm, high_mm = sorted((way * start_mm, way * end_mm))
    for sets, together in ways:
        lap_mm = max(run.lap_mm[together] for run in runs)
        loads = [sum(bars * run.bar_mm2 for bars, run in zip(own, runs, strict=True)) for own in sets]
        at_mm, area_mm2 = np.array(taken).reshape(-1, 2).T
        for centres in _allowed(case, first, lap_mm):
            near_mm2 = sum_below(at_mm, area_mm2, centres + face.apart_mm) - sum_below(
                at_mm, area_mm2, centres - face.apart_mm, inclusive=True
            )
            allowed = centres[together | (near_mm2 + max(loads) <= first.present_mm2 / 2 + 1e-3)]
            problem = Problem(
                sorted((way * allowed).tolist()), len(sets), low_mm, high_mm, lap_mm, stock_mm, face.apart_mm
            )
            if (found := place_laps(problem)) is not None:
                found = [sorted(way * at for at in own) for own in found]
                taken += [(at, load) for own, load in zip(found, loads, strict=True) for at in own]
                return [
                    planned(run, bars, run.lap_mm[together], own)
                    for counts, own in zip(sets, found, strict=True)
                    for run, bars in zip(runs, counts, strict=True)
                    if bars
                ]
            lap, stock = units.length(lap_mm), units.length(stock_mm)
            if not len(centres):
                conflict = f"Lap length and zone conflict: no stretch outside the zones holds a lap of {lap}."
            elif place_laps(problem._replace(allowed=sorted((way * centres).tolist()), sets=1)) is None:
                conflict = (
                    f"Stock length and zone conflict: pieces of {stock} cannot reach from one permitted lap of {lap} "
                    "to the next."
                )
            else:
                conflict = (
                    f"Stagger and zone conflict: with stock of {stock}, "
                    f"the permitted stretches cannot hold laps of {lap} in sets {units.length(face.apart_mm)} apart."
                )
    return f"{conflict} Use couplers."


def _plan(case: Case, face: Face) -> Plan:
    alike: dict[tuple[float, float], list[Run]] = {}
    for run in face.runs:
        alike.setdefault((run.start_mm, run.end_mm), []).append(run)
    sets, taken = [], list(face.other_laps)
    for runs in alike.values():
        found = _plan_alike(case, face, runs, taken)
        if isinstance(found, str):
            return Plan(face.member, face.role, (), found)
        sets += found
    return Plan(face.member, face.role, tuple(sets))


def plan_laps(case: Case, records: pd.DataFrame) -> tuple[list[Plan], int]:
    """The plans, and the number of faces left without one. `case` has the unknown facts at their worst."""
    plans, left_out = [], 0
    done: dict[object, tuple[Face, Plan]] = {}
    with np.errstate(invalid="ignore", divide="ignore"):
        for face in faces_to_plan(case, records):
            if face.likeness not in done and len(done) < MOST_FACES:
                done[face.likeness] = face, _plan(case, face)
            if face.likeness not in done:
                left_out += 1
                continue
            model, plan = done[face.likeness]
            own = {old.rows: new.rows for old, new in zip(model.runs, face.runs, strict=True)}
            plans.append(
                plan._replace(member=face.member, sets=tuple(each._replace(rows=own[each.rows]) for each in plan.sets))
            )
    return plans, left_out
