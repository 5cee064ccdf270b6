"""The dowels under each column or wall, and the bars that stand on them."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import TIP_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_max, group_sum
from bbs_check.placing.places import Place
from bbs_check.placing.standing_places import may_be_a_dowel
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Fact, Range


class Dowels(NamedTuple):
    """For each row of dowels. Verticals that go into the footing count as dowels too."""

    bar: IntArray
    number: Range  # these two of all the dowels of its face
    area_mm2: Range
    standing_mm2: Range  # these two of the bars of the first storey
    largest_standing_mm: Range


def dowels(s: Structure) -> Dowels:
    bars, ends, every = s.bars, s.ground.ends, np.arange(len(s.bars))
    in_the_footing = bars.upright & (bars.start_mm < 0) & ~ends.partly_lapped[every]
    on_the_footing = bars.is_vertical & ~in_the_footing & (bars.start_mm <= TIP_MM)
    laps = s.laps
    lapping = in_the_footing[laps.bar] & (bars.is_dowel[laps.bar] | on_the_footing[laps.other]) & (laps.end >= 0)
    serves, stands = (np.isin(every, rows[lapping]) for rows in (laps.bar, laps.other))
    first_storey = stands | on_the_footing | (bars.is_vertical & in_the_footing & ~serves)
    bar = np.flatnonzero(serves & bars.sized)
    face, member = bars.face[bar], bars.member_id[bar]
    unplaced = group_sum(bars.face, np.isnan(bars.start_mm))[face] > 0
    waits_for = s.ground.faceless_wait_for[member]

    def unless_others_may_count(values: FloatArray) -> Range:
        return Range.of(values).unknown(unplaced | ~s.members.counted[member] | (waits_for > 0), waits_for, least=0)

    def total(values: FloatArray, where: BoolArray) -> Range:
        return unless_others_may_count(group_sum(bars.face, np.where(where, values, 0))[face])

    return Dowels(
        bar=bar,
        number=total(bars.in_set, in_the_footing),
        area_mm2=total(bars.area_mm2, in_the_footing),
        standing_mm2=total(bars.area_mm2, first_storey),
        largest_standing_mm=unless_others_may_count(
            group_max(bars.face, np.where(first_storey, bars.dia_mm, np.nan))[face]
        ),
    )


def unplaced_dowels(s: Structure) -> tuple[IntArray, Range]:
    """The rows with no position that may be a column's dowels, and the steel that is shown to go into its footing."""
    bars, ground = s.bars, s.ground
    like_a_dowel = may_be_a_dowel(s.schedule, ground.outlines)
    stands = like_a_dowel | ground.places.only(Place.IN_THE_FOOTING) | (bars.upright & (bars.start_mm < 0))
    bar = np.flatnonzero(like_a_dowel & ground.unplaced & s.owner.is_column)
    member = bars.member_id[bar]
    shown_mm2 = group_sum(bars.member_id, fill(bars.area_mm2, 0) * stands)[member]
    some_are_uncounted = group_sum(bars.member_id, stands & ~(bars.area_mm2 > 0))[member] > 0
    return bar, Range(shown_mm2, np.where(some_are_uncounted, np.inf, shown_mm2), Fact.DOWELS)
