"""The effective depth of each bar, and the moment that some steel of its face resists."""

import numpy as np

from bbs_check.basics.arrays import IntArray, known
from bbs_check.codes.terms import Length
from bbs_check.structure.materials import code_bars_at, grades
from bbs_check.structure.model import Structure, once
from bbs_check.uncertain import Bounds, Range, either, larger


@once
def effective_depth_mm(s: Structure) -> Range:
    """d, for each bar: as stated, or else the depth less the cover, the link and half the bar."""
    concrete, stated_mm = s.ground.concrete.take(s.bars.member_id), s.owner.effective_depth_mm
    inset_mm = concrete.cover_mm + concrete.link_mm + np.nan_to_num(s.bars.dia_mm) / 2
    return either(known(stated_mm), stated_mm, larger(concrete.depth_mm - inset_mm, 0.0))


def cut_off_extension(s: Structure, bar: IntArray) -> Bounds[Length]:
    """How far each bar must run past the point where it is no longer needed."""
    bars = code_bars_at(s, bar).adverse
    return Bounds.of_demand(effective_depth_mm(s)[bar]).map(lambda mm: s.code.cut_off_extension(bars, mm))


def nominal_moment_knm(s: Structure, bar: IntArray, steel_mm2: Range) -> Range:
    """The code's moment of resistance. Strong steel helps here, though it lengthens an anchorage."""
    code_bar, fck_mpa, fy_mpa = code_bars_at(s, bar).adverse, grades(s).fck_mpa[bar], grades(s).fy_mpa[bar]
    width_mm, effective_mm = s.ground.concrete.width_mm[s.bars.member_id[bar]], effective_depth_mm(s)[bar]
    least_knm, most_knm = (
        # A section with more than the balanced steel resists more with the weaker steel.
        [
            s.code.moment_of_resistance(code_bar.but(fck_mpa=fck, fy_mpa=fy), steel, width, effective)
            for fy in (fy_mpa.least, fy_mpa.most)
        ]
        for fck, steel, width, effective in (
            (fck_mpa.least, steel_mm2.least, width_mm.least, effective_mm.least),
            (fck_mpa.most, steel_mm2.most, width_mm.most, effective_mm.most),
        )
    )
    waits_for = fck_mpa.waits_for | fy_mpa.waits_for | steel_mm2.waits_for | width_mm.waits_for | effective_mm.waits_for
    return Range(np.fmax(np.minimum(*least_knm), 0), np.maximum(*most_knm), waits_for)


def resistance_knm(s: Structure, bar: IntArray, steel_mm2: Range) -> Range:
    """What a factored moment is compared with."""
    return nominal_moment_knm(s, bar, steel_mm2) * s.code.strength_factor
