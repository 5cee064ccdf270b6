"""What a stated anchorage may be meant for, where it is less than Ld."""

import numpy as np

from bbs_check.basics.arrays import BoolArray
from bbs_check.codes.terms import End
from bbs_check.reading.workings.ld_or_lap import NOMINAL_MM
from bbs_check.structure.ends.table import Ends
from bbs_check.uncertain import NO, Bounds, Maybe


def is_nothing(ends: Ends) -> BoolArray:
    """The row shows an allowance in one cell, and is cut without it."""
    return ends.table.claimed_mm.most <= NOMINAL_MM


def may_be_enough(ends: Ends) -> BoolArray:
    """Otherwise the statement itself is the fault, wherever the bar lies."""
    return ~ends.structure.falls_short(ends.table.claimed_mm, ends.developed.required_mm).surely


def is_enough_for_span_steel(ends: Ends) -> Maybe:
    """The bar sags, is not ductile, and has what such a bar needs in a support."""
    s, bar, claimed_mm = ends.structure, ends.bar, ends.table.claimed_mm
    of_any_face = Maybe.perhaps(s.bars.is_unknown[bar], s.ground.faceless_wait_for[s.bars.member_id[bar]])
    needed_mm = ends.bars.demand(lambda each: s.code.at_support(each, End(claimed_mm.most), np.False_).required.mm)
    return of_any_face | (~s.falls_short(claimed_mm, needed_mm) & s.bars.sagging[bar] & ~s.bars.ductile[bar])


def is_enough_for_a_hook(ends: Ends) -> Maybe:
    """Where a hook needs less than a straight bar, a stated length may be the hook's."""
    s, claimed_mm = ends.structure, ends.table.claimed_mm
    if not s.code.hooks_measured_outside:
        return NO
    angle, leg_mm = s.ground.ends.angle[ends.bar], s.ground.ends.leg_mm[ends.bar]
    hooked = Bounds.of_supply(angle).combined(Bounds.of_supply(leg_mm), lambda deg, mm: End(claimed_mm.most, deg, mm))
    needed_mm = ends.bars.combined(hooked, s.code.anchorage).span(lambda each: each.required.mm)
    return ~s.falls_short(claimed_mm, needed_mm) & (ends.table.past_mm >= needed_mm - s.tolerance_mm)
