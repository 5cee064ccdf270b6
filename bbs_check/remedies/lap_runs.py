"""The runs of bar that need a lap plan, with all that limits their laps."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, group_sum, known
from bbs_check.engine.case import Case
from bbs_check.engine.sections import cover_factors, lap_facts
from bbs_check.engine.stress import in_either_stress
from bbs_check.trade.sizes import area_mm2

_LAP_RULES = ("lap-short", "lap-zone", "lap-stagger", "lap-cover", "lap-bar-size", "hinge-lap", "stock-length")
_GEOMETRY = (
    "spans_mm",
    "supports_mm",
    "ends",
    "type",
    "ductile",
    "width_mm",
    "depth_mm",
    "cover_mm",
    "effective_depth_mm",
)
_LEAST_APART = 1.3  # laps, under any code
_LONGEST_CHAIN = 64


class Run(NamedTuple):
    rows: tuple[int, ...]  # those that it replaces, the one with the largest bars first
    bars: int
    bar_mm2: float
    start_mm: float
    end_mm: float
    legs_mm: tuple[float, float]
    lap_mm: tuple[float, float]  # with half the steel lapped at a section, and with all of it
    present_mm2: float  # the steel of its face that runs beside it all the way
    barred: bool

    @property
    def bar(self) -> int:
        return self.rows[0]


class Face(NamedTuple):
    member: int
    role: str
    runs: tuple[Run, ...]
    other_laps: tuple[tuple[float, float], ...]  # the centre and the area of each lap that stays
    apart_mm: float
    stagger: int  # what unstaggered laps would be
    likeness: object


class _Limits(NamedTuple):
    """For each bar, wherever its laps may come to lie."""

    half_lapped_mm: Floats
    all_lapped_mm: Floats
    apart_mm: Floats
    barred: Bools
    stagger: Ints


def _one_to_one(case: Case) -> Bools:
    """The laps in which one row carries on, bar for bar, as another. Such rows are planned as one run."""
    laps, bars = case.laps, case.bars
    alone = (group_sum(laps.end + 1, 1)[laps.end + 1] == 1) | (laps.end < 0)
    alone &= group_sum(laps.other_end + 1, 1)[laps.other_end + 1] == group_sum(laps.end + 1, 1)[laps.end + 1]
    same = (bars.in_set[laps.bar] == bars.in_set[laps.other]) & (bars.face[laps.bar] == bars.face[laps.other])
    return (
        alone & same & (laps.share > 0.999) & ~laps.incidental & ~bars.is_dowel[laps.bar] & ~bars.is_dowel[laps.other]
    )


def _chains(case: Case, joined: Bools) -> Ints:
    """For each bar, the first row of its run."""
    one, other, chain = case.laps.bar[joined], case.laps.other[joined], np.arange(len(case.bars))
    for _ in range(_LONGEST_CHAIN):
        if (chain[one] == chain[other]).all():
            break
        first = np.minimum(chain[one], chain[other])
        np.minimum.at(chain, one, first)
        np.minimum.at(chain, other, first)
    return chain


def _in_question(case: Case, records: pd.DataFrame, joined: Bools, chain: Ints) -> Bools:
    """The runs with a faulty or unplaced lap. One that also laps with unlike bars cannot be planned alone."""
    bars, laps = case.bars, case.laps
    faulty = records["rule"].isin(_LAP_RULES) & records["status"].isin(("fail", "warning"))
    asked = np.append(records["bar"][faulty].to_numpy(dtype=int), laps.bar[np.isnan(laps.centre_mm)])
    unfit = ~(
        bars.main
        & ~bars.is_unknown
        & ~bars.is_dowel
        & case.runs.sure
        & known(bars.area_mm2 * bars.in_set * bars.dia_mm)
    )
    unfit |= ~case.owner.placed | (bars.bundle > 1)
    unfit[np.concatenate([case.splices.bar, laps.bar[~joined], laps.other[~joined]])] = True
    return np.isin(chain, chain[asked]) & ~np.isin(chain, chain[unfit])


def _limits(case: Case) -> _Limits:
    bars, code, every = case.bars, case.code, np.arange(len(case.bars))
    # Bars lie closest where all the rows of their face overlap.
    crowded = group_sum(bars.face, case.bars.sized)[bars.face] > 1
    own = case.bar.but(
        spacing_mm=np.where(crowded & np.isnan(bars.spacing_mm), _least_spacing_mm(case), case.bar.spacing_mm)
    )
    may_compress = bars.may_compress | ((bars.hogging | bars.sagging) & ~bars.ductile & ~bars.direct)

    def lap_mm(share: float) -> tuple[Floats, Floats]:
        lapped = own.but(share=share)
        required_mm = in_either_stress(case, lapped, may_compress, code.lap).mm
        must, should = cover_factors(case, every, lapped)
        rounded_mm = np.ceil(np.maximum(required_mm, should * code.basic_lap(lapped).mm) / 10 - 1e-6) * 10
        return rounded_mm, must * required_mm

    (half_mm, _), (all_mm, longest_mm) = lap_mm(0.5), lap_mm(1.0)
    # Where the share lengthens a lap, a section reaches as far as the longer lap makes it.
    apart_mm = np.maximum(_LEAST_APART * lap_mm(0.5)[1], code.section_laps * longest_mm * code.section_centred)
    barred = code.laps_barred(own) | (own.dia_mm > code.largest_lapped_mm + 0.01)
    stagger = np.broadcast_to(code.stagger_limit(own, bars.in_column).level, len(bars))
    return _Limits(half_mm, all_mm, apart_mm, barred, stagger)


def _least_spacing_mm(case: Case) -> Floats:
    """The closest that each bar comes to its neighbours, which is just inside some bar of its face."""
    bars = case.bars
    every, least_mm = np.arange(len(bars)), np.full(int(bars.face.max()) + 1, np.inf)
    for at_mm in (bars.start_mm + 2, bars.end_mm - 2, np.nan):
        np.fmin.at(least_mm, bars.face, case.pick(case.spacing_at(every, at_mm), np.inf, bars.dia_mm))
    return least_mm[bars.face]


def _legs_mm(case: Case, extent_mm: Floats) -> Floats:
    """Two rows: the legs at starts and at ends. Unless stated, they are what the cut length has to spare."""
    laps_mm = fill(case.runs.own_laps * case.bars.lap_length_mm, 0)
    spare_mm = np.maximum(fill(case.bill.cut_length_mm - laps_mm - extent_mm, 0), 0)
    stated_mm = np.where(case.ends.angle_most > 0, case.ends.leg_least_mm, 0).reshape(2, -1)
    return np.where(stated_mm.any(axis=0) | case.ends.taken_straight[: len(extent_mm)], stated_mm, spare_mm / 2)


def _by_key(rows: Ints, keys: Ints) -> dict[int, list[int]]:
    grouped: dict[int, list[int]] = defaultdict(list)
    for row, key in zip(rows.tolist(), keys[rows].tolist(), strict=True):
        grouped[key].append(row)
    return grouped


def faces_to_plan(case: Case, records: pd.DataFrame) -> Iterator[Face]:
    bars, laps, joined = case.bars, case.laps, _one_to_one(case)
    chain = _chains(case, joined)
    if not (asked := _in_question(case, records, joined, chain)).any():
        return
    limits, length_mm = _limits(case), case.owner.length_mm
    start_mm, end_mm = fill(bars.start_mm, 0), fill(bars.end_mm, length_mm)
    legs_mm, concerned = _legs_mm(case, end_mm - start_mm), np.isin(bars.face, bars.face[asked])

    def run_of(rows: list[int]) -> Run:
        rows = sorted(rows, key=lambda row: -bars.dia_mm[row])
        first, last, k = min(rows, key=start_mm.__getitem__), max(rows, key=end_mm.__getitem__), rows[0]
        return Run(
            rows=tuple(rows),
            bars=math.ceil(fill(bars.in_set[k], 0) - 1e-6),
            bar_mm2=float(area_mm2(bars.dia_mm[k if asked[k] else rows[-1]])),
            start_mm=float(start_mm[first]),
            end_mm=float(end_mm[last]),
            legs_mm=(float(legs_mm[0, first]), float(legs_mm[1, last])),
            lap_mm=(float(limits.half_lapped_mm[k]), float(limits.all_lapped_mm[k])),
            present_mm2=0.0,
            barred=bool(limits.barred[k]),
        )

    staying = _by_key(np.flatnonzero(concerned[laps.bar] & ~asked[laps.bar] & known(laps.centre_mm)), laps.face)
    reach_mm = lap_facts(case).reach_mm
    for face, rows in _by_key(np.flatnonzero(concerned & bars.sized & case.runs.sure), bars.face).items():
        runs, k = [run_of(own) for own in _by_key(np.array(rows), chain).values()], rows[0]
        low_mm, high_mm, area = np.array([(run.start_mm, run.end_mm, run.bars * run.bar_mm2) for run in runs]).T
        beside = {
            (low, high): float(area[(low_mm <= max(low, 0)) & (high_mm >= min(high, length_mm[k]))].sum())
            for low, high in {(run.start_mm, run.end_mm) for run in runs if asked[run.bar]}
        }
        planned = tuple(run._replace(present_mm2=beside[run.start_mm, run.end_mm]) for run in runs if asked[run.bar])
        own_laps, member = staying.get(face, []), int(bars.member_id[k])
        others = tuple(
            (float(laps.centre_mm[lap]), float(max(laps.before_mm2[lap], laps.after_mm2[lap]))) for lap in own_laps
        )
        apart_mm = float(
            max(limits.apart_mm[rows].max(), reach_mm[own_laps].max(initial=0) + case.settings.tolerance_mm)
        )
        geometry = [case.schedule.given_members[name][member] for name in _GEOMETRY]
        stress = (case.forces.given[member] and member, bars.flexural_wall[k])
        likeness = repr(
            (bars.role[k], geometry, stress, [(len(run.rows), *run[1:]) for run in planned], others, apart_mm)
        )
        yield Face(
            member, bars.role[planned[0].bar], planned, others, apart_mm, int(limits.stagger[rows].max()), likeness
        )
