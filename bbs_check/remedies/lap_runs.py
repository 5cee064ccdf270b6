"""The runs of bar that need a lap plan, face by face."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_sum, known
from bbs_check.remedies.lap_limits import lap_limits
from bbs_check.structure.laps.needs import lap_needs
from bbs_check.structure.model import Structure
from bbs_check.trade.sizes import area_mm2

_LAP_RULES = ("lap-short", "lap-zone", "lap-stagger", "lap-cover", "lap-bar-size", "hinge-lap", "stock-length")
_GEOMETRY = (
    "spans_mm", "supports_mm", "ends", "type", "ductile", "width_mm", "depth_mm", "cover_mm", "effective_depth_mm",
)  # fmt: skip
_LONGEST_CHAIN = 64
_ALL_ITS_BARS = 0.999
_LAST_DIGITS = 1e-6


class Run(NamedTuple):
    rows: tuple[int, ...]  # those that it replaces, the one with the largest bars first
    bars: int
    bar_mm2: float
    start_mm: float
    end_mm: float
    legs_mm: tuple[float, float]
    lap_mm: tuple[float, float]  # with half the steel lapped at a section, and with all of it
    barred: bool
    present_mm2: float = 0.0  # the steel of its face that runs beside it all the way

    @property
    def bar(self) -> int:
        return self.rows[0]


class PlacedLap(NamedTuple):
    centre_mm: float
    area_mm2: float


class Face(NamedTuple):
    member: int
    role: str
    runs: tuple[Run, ...]
    other_laps: tuple[PlacedLap, ...]  # those that stay where they are
    apart_mm: float
    stagger: int  # the level of a finding on laps that are not staggered
    likeness: Hashable  # the same for faces that can share a plan


class _Row(NamedTuple):
    """A row of a face that is to be planned."""

    bar: int
    chain: int
    planned: bool
    dia_mm: float
    bars: float
    start_mm: float
    end_mm: float
    start_leg_mm: float
    end_leg_mm: float
    half_lapped_mm: float
    all_lapped_mm: float
    apart_mm: float
    barred: bool
    stagger: int


def _one_to_one(s: Structure) -> BoolArray:
    """The laps in which one row carries on, bar for bar, as another. Such rows are planned as one run."""
    laps, bars = s.laps, s.bars
    at_its_end, at_the_other = (group_sum(end + 1, 1)[end + 1] for end in (laps.end, laps.other_end))
    alone = ((at_its_end == 1) | (laps.end < 0)) & (at_the_other == at_its_end)
    alike = (bars.in_set[laps.bar] == bars.in_set[laps.other]) & (bars.face[laps.bar] == bars.face[laps.other])
    with_a_dowel = bars.is_dowel[laps.bar] | bars.is_dowel[laps.other]
    return alone & alike & (laps.share > _ALL_ITS_BARS) & ~laps.incidental & ~with_a_dowel


def _chains(s: Structure, joined: BoolArray) -> IntArray:
    """For each bar, the first row of its run."""
    one, other, chain = s.laps.bar[joined], s.laps.other[joined], np.arange(len(s.bars))
    for _ in range(_LONGEST_CHAIN):
        if (chain[one] == chain[other]).all():
            break
        first = np.minimum(chain[one], chain[other])
        np.minimum.at(chain, one, first)
        np.minimum.at(chain, other, first)
    return chain


def _has_an_extent(s: Structure) -> BoolArray:
    """It has a position, or may be planned for the whole of its member."""
    return s.ground.budget.may_span | known(s.bars.start_mm + s.bars.end_mm)


def _to_plan(s: Structure, records: pd.DataFrame, joined: BoolArray, chain: IntArray) -> BoolArray:
    """The runs with a faulty or unplaced lap. One that also laps with unlike bars cannot be planned alone."""
    bars, laps = s.bars, s.laps
    faulty = records["rule"].isin(_LAP_RULES) & records["status"].isin(("fail", "warning"))
    asked = np.append(records["bar"][faulty].to_numpy(dtype=int), laps.bar[np.isnan(laps.centre_mm) & ~laps.unshown])
    fit = bars.main & ~bars.is_unknown & ~bars.is_dowel & ~(bars.bundle > 1) & s.owner.placed
    fit &= _has_an_extent(s) & known(bars.area_mm2 * bars.in_set * bars.dia_mm)
    fit[np.concatenate([s.splices.bar, laps.bar[~joined], laps.other[~joined]])] = False
    return np.isin(chain, chain[asked]) & ~np.isin(chain, chain[~fit])


def _legs_mm(s: Structure, extent_mm: FloatArray) -> FloatArray:
    """Two rows: the legs at starts and at ends. Unless stated, they are what the cut length has to spare."""
    ends, laps_mm = s.ground.ends, fill(s.ground.budget.laps_within * s.bars.lap_length_mm, 0)
    spare_mm = np.maximum(fill(s.bill.cut_length_mm - laps_mm - extent_mm, 0), 0)
    stated_mm = ends.leg_mm.least.reshape(2, -1)
    return np.where(stated_mm.any(axis=0) | ends.taken_straight[: len(extent_mm)], stated_mm, spare_mm / 2)


def _rows_by_face(s: Structure, chain: IntArray, planned: BoolArray) -> dict[int, list[_Row]]:
    bars, bar = s.bars, np.flatnonzero(np.isin(s.bars.face, s.bars.face[planned]))
    start_mm, end_mm = fill(bars.start_mm, 0), fill(bars.end_mm, s.owner.length_mm)
    given = (chain, planned, bars.dia_mm, fill(bars.in_set, 0), start_mm, end_mm, *_legs_mm(s, end_mm - start_mm))
    columns = (bar, *(column[bar] for column in given), *lap_limits(s, bar))
    counted = (bars.sized & _has_an_extent(s))[bar]
    by_face: dict[int, list[_Row]] = defaultdict(list)
    for face, *values in zip(*(column[counted].tolist() for column in (bars.face[bar], *columns)), strict=True):
        by_face[face].append(_Row(*values))
    return by_face


def _run_of(rows: list[_Row]) -> Run:
    """A planned run has its largest bars all the way. Any other counts only for its smallest."""
    rows = sorted(rows, key=lambda row: -row.dia_mm)
    largest, first, last = rows[0], min(rows, key=lambda row: row.start_mm), max(rows, key=lambda row: row.end_mm)
    return Run(
        rows=tuple(row.bar for row in rows),
        bars=math.ceil(largest.bars - _LAST_DIGITS),
        bar_mm2=float(area_mm2((largest if largest.planned else rows[-1]).dia_mm)),
        start_mm=first.start_mm,
        end_mm=last.end_mm,
        legs_mm=(first.start_leg_mm, last.end_leg_mm),
        lap_mm=(largest.half_lapped_mm, largest.all_lapped_mm),
        barred=largest.barred,
    )


def _planned_runs(rows: list[_Row], length_mm: float) -> tuple[Run, ...]:
    chains: dict[int, list[_Row]] = defaultdict(list)
    for row in rows:
        chains[row.chain].append(row)
    runs = [_run_of(chain) for chain in chains.values()]
    planned = [run for run, chain in zip(runs, chains.values(), strict=True) if chain[0].planned]
    start_mm, end_mm, steel_mm2 = np.array([(run.start_mm, run.end_mm, run.bars * run.bar_mm2) for run in runs]).T
    beside_mm2 = {
        (low, high): float(steel_mm2[(start_mm <= max(low, 0)) & (end_mm >= min(high, length_mm))].sum())
        for low, high in {(run.start_mm, run.end_mm) for run in planned}
    }
    return tuple(run._replace(present_mm2=beside_mm2[run.start_mm, run.end_mm]) for run in planned)


def _laps_that_stay(s: Structure, planned: BoolArray) -> dict[int, list[int]]:
    laps, by_face = s.laps, defaultdict(list)
    for lap in np.flatnonzero(np.isin(laps.face, s.bars.face[planned]) & ~planned[laps.bar] & known(laps.centre_mm)):
        by_face[int(laps.face[lap])].append(int(lap))
    return by_face


def faces_to_plan(s: Structure, records: pd.DataFrame) -> Iterator[Face]:
    bars, laps, joined = s.bars, s.laps, _one_to_one(s)
    chain = _chains(s, joined)
    if not (planned := _to_plan(s, records, joined, chain)).any():
        return
    staying, lapped_mm2 = _laps_that_stay(s, planned), np.maximum(laps.before_mm2, laps.after_mm2)
    clear_mm = lap_needs(s).reach_mm.most + s.tolerance_mm
    geometry = [s.schedule.given_members[name] for name in _GEOMETRY]
    for face, rows in _rows_by_face(s, chain, planned).items():
        first, stays = rows[0].bar, staying.get(face, [])
        member = int(bars.member_id[first])
        runs = _planned_runs(rows, s.members.length_mm[member])
        others = tuple(PlacedLap(float(laps.centre_mm[lap]), float(lapped_mm2[lap])) for lap in stays)
        apart_mm = max([row.apart_mm for row in rows] + [float(clear_mm[lap]) for lap in stays])
        zones = (bars.role[first], bool(bars.flexural_wall[first]), member if s.forces.given[member] else None)
        concrete = repr([column[member] for column in geometry])  # as text, in which one blank equals another
        likeness = (zones, concrete, tuple((len(run.rows), *run[1:]) for run in runs), others, apart_mm)
        yield Face(member, bars.role[runs[0].bar], runs, others, apart_mm, max(row.stagger for row in rows), likeness)
