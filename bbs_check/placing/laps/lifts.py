"""The bars of one lift start from one unknown level. Their laps are held against a datum of their own."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bbs_check.assumptions import ROUNDING_MM, USUAL_LAP
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_ids, group_max, group_sum, known
from bbs_check.basics.tables import Columns
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.laps.within_runs import is_coupled
from bbs_check.placing.places import Place
from bbs_check.reading.notation import traits
from bbs_check.reading.notation.prose import member_mark
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.given.store import looked_up, says, sizes_of


@dataclass(frozen=True, eq=False)
class Lifts(Columns):
    """In the order of `Bars`."""

    lift: IntArray
    lap_height_mm: FloatArray  # the centre of the lap at the bar's top, above the lift's start. NaN where unknown
    steel_mm2: FloatArray  # of the whole lift
    starts_level: BoolArray  # its bars all stand in the footing, or are called the longer and the shorter
    level_by_words: BoolArray  # only the second


def member_named(schedule: Schedule) -> IntArray:
    """Under a heading for several members, a number for the one that each row's description names. Else 0."""
    numbers, rows = np.zeros(len(schedule.bars), dtype=int), np.flatnonzero(schedule.owner.several)
    marks = looked_up(schedule.given_bars["description"][rows], lambda text: (member_mark(text) or "").casefold())
    numbers[rows] = (pd.factorize(marks)[0] + 1) * (marks != "")
    return numbers


def _lift_numbers(ground: Groundwork, longer: BoolArray, shorter: BoolArray) -> IntArray:
    """A face; or each unbroken run of rows in it that has both longer and shorter bars, where several are listed.

    Rows that name different storeys are different lifts, and dowels are the lift below the verticals that they are
    listed with. In a wall, bars of different sizes may be in different curtains.
    """
    bars, face = ground.schedule.bars, ground.schedule.bars.face
    run = np.cumsum(np.append(True, face[1:] != face[:-1]))
    paired = (group_sum(run, longer)[run] > 0) & (group_sum(run, shorter)[run] > 0)
    storey = pd.factorize(looked_up(ground.schedule.given_bars["description"], traits.storey_in))[0]
    return group_ids(
        face,
        run * paired,
        storey,
        member_named(ground.schedule),
        bars.is_dowel,
        fill(bars.dia_mm, 0) * ground.schedule.owner.is_wall,
    )


def lifts_of(ground: Groundwork) -> Lifts:
    bars, given, outline, places = ground.schedule.bars, ground.schedule.given_bars, ground.outlines, ground.places
    laps, unplaced = ground.budget.laps_within, bars.upright & np.isnan(bars.start_mm) & np.isnan(bars.end_mm)
    if not bars.upright.any():
        return Lifts(bars.face, np.full(len(bars), np.nan), bars.area_mm2, unplaced, unplaced)
    longer, shorter = (bars.upright & says(given, word) for word in (traits.is_longer, traits.is_shorter))
    lift, height_mm = _lift_numbers(ground, longer, shorter), outline.longest_run_mm

    def every(holds: BoolArray) -> BoolArray:
        return group_sum(lift, ~holds)[lift] == 0

    def some(holds: BoolArray) -> BoolArray:
        return group_sum(lift, holds)[lift] > 0

    laps_at_its_top = bars.upright & (sizes_of(bars.lap_at_mm) == 0) & (bars.datum != "midspan") & ~is_coupled(bars)
    laps_at_its_top &= ((laps == 1) | (places.is_starter & (laps == 0))) & known(height_mm * bars.in_set * bars.dia_mm)
    # Where a row shows no lap, its height includes it.
    lap_mm = np.where(laps > 0, fill(bars.lap_length_mm, 0), 0)
    shown = fill(group_max(lift, np.where(lap_mm > 0, lap_mm / bars.dia_mm, np.nan))[lift], USUAL_LAP)
    centre_mm = height_mm + np.where(lap_mm > 0, lap_mm, -shown * bars.dia_mm) / 2
    differ = group_max(lift, height_mm)[lift] + group_max(lift, -height_mm)[lift] > ROUNDING_MM
    standing = every(places.proved & (places.usual == Place.IN_THE_FOOTING) & outline.shape_known)
    all_known = every(laps_at_its_top & unplaced) & (ground.faceless_wait_for[bars.member_id] == 0)
    all_known &= every(outline.legs_in_run) | every(outline.shape_known)  # or a foot may be taken for height
    starts_level = all_known & ((standing & differ) | (some(longer) & some(shorter)))
    in_the_lift = starts_level | bars.is_vertical
    return Lifts(
        lift=lift,
        lap_height_mm=np.where(laps_at_its_top & in_the_lift, centre_mm, np.nan),
        steel_mm2=group_sum(lift, bars.area_mm2 * in_the_lift)[lift],
        starts_level=starts_level,
        level_by_words=starts_level & ~standing,
    )
