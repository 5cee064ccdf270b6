"""Column and wall bars whose lengths show their stagger: longer and shorter bars that start from one level."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Bools, Floats, Ints, along, fill, group_ids, group_max, group_sum, known, sum_below
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.sections import cover_factors
from bbs_check.engine.stress import in_either_stress
from bbs_check.reading.notation.traits import storey_in
from bbs_check.schedule.given.store import looked_up, sizes_of
from bbs_check.schedule.steel.arrangement import STARTER
from bbs_check.schedule.steel.outline import ROUNDING_MM


class Stepped(NamedTuple):
    bar: Ints
    share: Floats  # the most of its set's steel that ends at one section
    apart_mm: Floats
    step_mm: Floats  # between the longest and the shortest of its set


def _sets(case: Case) -> Ints:
    """A face; or each unbroken run of rows in it that has both longer and shorter bars, where several are listed.

    Rows that name different storeys are different sets.
    """
    bars, usual = case.bars, case.usual
    run = np.cumsum(np.append(True, bars.face[1:] != bars.face[:-1]))
    paired = (group_sum(run, usual.longer)[run] > 0) & (group_sum(run, usual.shorter)[run] > 0)
    storey = pd.factorize(looked_up(case.schedule.given_bars["description"], storey_in))[0]
    return group_ids(bars.face, run * paired, storey)


@per_case
def stepped_bars(case: Case) -> Bools:
    """They are called longer and shorter, or they all stand in the footing and differ in length."""
    bars, usual, outline = case.bars, case.usual, case.outlines
    if not (bars.upright & np.isnan(bars.start_mm)).any():
        return np.zeros(len(bars), dtype=bool)
    own, height_mm = _sets(case), outline.run_most_mm

    def every(holds: Bools) -> Bools:
        return group_sum(own, ~holds)[own] == 0

    def some(holds: Bools) -> Bools:
        return group_sum(own, holds)[own] > 0

    loose = (
        np.isnan(bars.start_mm) & np.isnan(bars.end_mm) & (sizes_of(bars.lap_at_mm) == 0) & (bars.datum != "midspan")
    )
    lapped = ((case.runs.own_laps == 1) | usual.starts) & ~np.isin(bars.splice, ("coupler", "weld"))
    readable = bars.upright & loose & lapped & (case.runs.own_laps < 2) & known(height_mm * bars.in_set * bars.dia_mm)
    named = some(usual.longer) & some(usual.shorter)
    differ = group_max(own, height_mm)[own] + group_max(own, -height_mm)[own] > ROUNDING_MM
    standing = every(usual.judged & (usual.lie == STARTER) & outline.shape_known) & differ
    return every(readable) & (named | standing) & (case.strangers_mm2[bars.member_id] == 0)


@per_case
def stepped(case: Case) -> Stepped:
    bars, bar = case.bars, np.flatnonzero(stepped_bars(case))
    own, lapped = (_sets(case)[bar] if len(bar) else bar), case.bar.take(bar).but(share=0.5)
    needed_mm = in_either_stress(case, lapped, bars.may_compress[bar], case.code.lap).mm
    apart_mm = group_max(own, case.code.section_laps * cover_factors(case, bar, lapped)[0] * needed_mm)[own]
    # A bar's lap ends at its top. Where one row of a set shows no lap, its length includes it.
    lap_mm = np.where(case.runs.own_laps[bar] > 0, fill(bars.lap_length_mm[bar], 0), 0)
    top_mm = case.outlines.run_most_mm[bar] + lap_mm
    shown_mm = group_max(own, np.where(lap_mm > 0, lap_mm / bars.dia_mm[bar], np.nan))[own] * bars.dia_mm[bar]
    centre_mm = top_mm - np.where(lap_mm > 0, lap_mm, fill(shown_mm, needed_mm)) / 2
    keys, area_mm2 = along(own, centre_mm), bars.area_mm2[bar]
    within_mm2 = sum_below(keys, area_mm2, keys + apart_mm - case.settings.tolerance_mm) - sum_below(
        keys, area_mm2, keys
    )
    share = np.round(group_max(own, within_mm2)[own] / group_sum(own, area_mm2)[own], 5)
    return Stepped(bar, share, apart_mm, group_max(own, centre_mm)[own] + group_max(own, -centre_mm)[own])
