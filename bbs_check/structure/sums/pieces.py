"""The pieces in which each run of bar is cut, against the bars that the mill supplies."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import LEAST_LAP_AMONG_SEVERAL, PER_BEND
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, along, fill, group_max, group_sum, known
from bbs_check.structure.model import Structure


class Pieces(NamedTuple):
    bar: IntArray
    run_mm: FloatArray
    longest_mm: FloatArray  # at least
    laps_shown: IntArray
    laps_needed: FloatArray
    laps_are_counted: BoolArray  # a Lap cell with no number of laps beside it may hold the length of several


def _longest_between_joints_mm(s: Structure) -> FloatArray:
    """For each bar. NaN where the position of an end or a joint is unknown."""
    ends, size = s.ground.ends, len(s.bars)
    laps, splices = (joints.take(joints.end < 0) for joints in (s.ground.lap_joints, s.ground.splices))
    legs_mm = np.where(ends.angle.least > 0, np.maximum(ends.leg_mm.least - PER_BEND * s.bars.dia_mm[ends.bar], 0), 0)
    bar = np.concatenate([laps.bar, splices.bar, ends.bar])
    at_mm = np.concatenate([laps.centre_mm, splices.centre_mm, ends.at_mm + ends.side * legs_mm])
    beyond_mm = np.concatenate([fill(laps.length_mm, 0) / 2, np.zeros(len(splices) + len(ends))])
    all_placed = group_sum(bar, np.isnan(at_mm), size) == 0
    points = np.flatnonzero((all_placed & (s.ground.budget.laps_within > 0))[bar])
    points = points[np.argsort(along(bar[points], at_mm[points]))]
    start, stop = points[:-1], points[1:]
    piece_mm = np.where(
        bar[start] == bar[stop], at_mm[stop] - at_mm[start] + beyond_mm[start] + beyond_mm[stop], np.nan
    )
    longest_mm: FloatArray = group_max(bar[stop], piece_mm, size)
    return longest_mm


def pieces(s: Structure) -> Pieces:
    bars, budget = s.bars, s.ground.budget
    run_mm = fill(s.bill.cut_length_mm, bars.end_mm - bars.start_mm)
    bar = np.flatnonzero(known(run_mm) & bars.sized)
    run_mm, shown = run_mm[bar], budget.laps_within[bar]
    needed = np.ceil((run_mm - s.tolerance_mm) / s.schedule.stock_mm) - 1
    too_short_for_all = bars.lap_length_mm[bar] < LEAST_LAP_AMONG_SEVERAL * needed * bars.dia_mm[bar]
    longest_mm = np.fmax(run_mm / (shown + 1), _longest_between_joints_mm(s)[bar])
    return Pieces(bar, run_mm, longest_mm, shown, needed, (shown > 0) & (budget.laps_stated[bar] | too_short_for_all))
