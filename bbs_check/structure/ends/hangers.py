"""Which top bars only hold the links, beside the bars that carry a support's moment."""

import numpy as np

from bbs_check.assumptions import DEVELOPED_BESIDE_A_HANGER
from bbs_check.basics.arrays import firsts, group_ids
from bbs_check.placing.supports import JUST_MM
from bbs_check.schedule.faces import HOGGING, face_of
from bbs_check.structure.ends.at_supports import steel_at_supports
from bbs_check.structure.ends.table import Ends
from bbs_check.uncertain import NO, Maybe, Range, share

_SMALLER_BY_MM = 0.5


def is_a_hanger(ends: Ends) -> Maybe:
    """For top bars' ends: the bar is smaller than those that are developed there, which are nearly all the steel."""
    s, table = ends.structure, ends.table
    bars, supports, short = s.bars, s.ground.supports, ends.short_along_the_bar(ends.developed)
    may_be = (table.support >= 0) & ~bars.curtailed[ends.bar] & short.possibly & table.loaded.possibly
    if not may_be.any():
        return NO
    # A through bar with unequal legs is short at one end, and may be developed at the other.
    outline = s.ground.outlines
    lopsided = (s.ground.through.surely & (outline.strong_leg_mm.most > outline.weak_leg_mm.most))[ends.bar]
    short &= Maybe(~lopsided, True, s.ground.position_waits_for[ends.bar])
    face, at_mm = face_of(supports.member, HOGGING), supports.at_mm + supports.side * JUST_MM
    developed_mm2, by_size = (
        steel_at_supports(ends, short, face, at_mm, weights).anchored
        for weights in (bars.area_mm2, bars.area_mm2 * np.nan_to_num(bars.dia_mm))
    )
    rows = np.flatnonzero((table.support >= 0) & ~table.unconfirmed)
    pair = group_ids(ends.bar[rows], table.support[rows])
    first, is_short = (
        rows[firsts(pair)],
        (short & table.loaded & Maybe(table.ways == 1, True, table.ways_wait_for))[rows],
    )
    short_mm2 = (
        Range.of(bars.area_mm2[ends.bar[first]])
        .where(is_short.any_in(pair))
        .sum_in(table.support[first], len(supports))
    )
    of_the_least_mm, of_the_most_mm = (
        np.where(mm2 > 0, sized / mm2, 0)
        for mm2, sized in ((developed_mm2.least, by_size.least), (developed_mm2.most, by_size.most))
    )
    mean_dia_mm = Range.spanning(of_the_least_mm, of_the_most_mm, developed_mm2.waits_for)
    beside_the_main_bars = share(developed_mm2, short_mm2) >= DEVELOPED_BESIDE_A_HANGER - 1e-5
    is_smaller = mean_dia_mm[table.support] > bars.dia_mm[ends.bar] + _SMALLER_BY_MM
    return beside_the_main_bars[table.support] & is_smaller & may_be
