"""Whether a run's unplaced laps could lie anywhere outside the maximum-stress zones."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import PER_BEND
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, firsts, group_sum, known
from bbs_check.placing.stretches import Stretches
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Fact, Range

_MOST_LAPS = 100


class UnplacedRuns(NamedTuple):
    """In the order of `Laps`."""

    is_first_lap: BoolArray  # of such a run
    fewest_laps: Range  # that keep out of the zones. Infinite where no number does


def _last_outside(s: Structure, zones: Stretches, face: IntArray, at_mm: FloatArray) -> FloatArray:
    """Each position, or else the start of the zone that it lies in."""
    from_mm, to_mm = zones.last_begun(face, at_mm)
    return np.where(at_mm < to_mm - s.tolerance_mm, np.minimum(at_mm, from_mm + s.tolerance_mm), at_mm)


def _fewest_laps(s: Structure, zones: Stretches, bar: IntArray, lap_mm: FloatArray) -> FloatArray:
    """Each lap goes as far on as the stock and the zones allow."""
    bars, face, stock_mm = s.bars, s.bars.face[bar], s.schedule.stock_mm + s.tolerance_mm
    start_mm, end_mm = fill(bars.start_mm, 0)[bar], fill(bars.end_mm, s.owner.length_mm)[bar]
    leg_mm = np.maximum(s.ground.outlines.weak_leg_mm.least - PER_BEND * bars.dia_mm, 0)[bar]
    last_mm = end_mm - lap_mm / 2
    number = np.where(_last_outside(s, zones, face, last_mm) < start_mm + lap_mm / 2, np.inf, 0)
    # The run's start acts as a lap that overhangs it by half.
    centre_mm = start_mm - leg_mm + lap_mm / 2
    for _ in range(_MOST_LAPS):
        going = np.isfinite(number) & (end_mm + leg_mm - centre_mm + lap_mm / 2 > stock_mm)
        if not going.any():
            break
        next_mm = _last_outside(s, zones, face, np.minimum(centre_mm + stock_mm - lap_mm, last_mm))
        stuck = going & (next_mm <= np.maximum(centre_mm, start_mm + lap_mm / 2 - 1))
        number, centre_mm = np.where(stuck, np.inf, number + going), np.where(going, next_mm, centre_mm)
    return number


def unplaced_runs(s: Structure) -> UnplacedRuns:
    """The rows that have a known extent and no placed lap. Forces would redraw the zones."""
    laps, bars = s.laps, s.bars
    unplaced = np.isnan(laps.centre_mm) & (laps.word == "") & (laps.bar == laps.other)
    concerned = (known(bars.start_mm + bars.end_mm) | s.ground.through.surely) & s.owner.placed
    concerned &= (
        (bars.hogging | bars.sagging)
        & ~s.forces.given[bars.member_id]
        & (group_sum(laps.bar, ~unplaced, len(bars)) == 0)
    )
    rows = np.flatnonzero(concerned[laps.bar])
    lap = rows[firsts(laps.bar[rows])]
    fewest = np.zeros((2, len(laps)))
    fewest[:, lap] = [_fewest_laps(s, zones, laps.bar[lap], laps.lap_mm.least[lap]) for zones in s.ground.zones]
    return UnplacedRuns(np.isin(np.arange(len(laps)), lap), Range(fewest[0], fewest[1], Fact.END_CONDITIONS))
