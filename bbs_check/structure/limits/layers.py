"""How far apart the bars of a beam stand, where only their number is scheduled."""

import numpy as np

from bbs_check.basics.arrays import known
from bbs_check.structure.limits.amounts import at_the_heaviest_section, number_in_face
from bbs_check.structure.limits.groups import sum_of_face
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Fact, Range, either, larger


def gap_in_one_layer_mm(s: Structure) -> Range:
    """For each bar: the clear gap in its face, if that is one layer. It has no limit where the face has one bar."""
    bars, concrete = s.bars, s.ground.concrete
    inside_mm = (concrete.width_mm - 2 * (concrete.cover_mm + concrete.link_mm))[bars.member_id]
    free_mm = larger(inside_mm - at_the_heaviest_section(s, bars.in_set * bars.dia_mm), 0.0)
    return either(number_in_face(s) > 1, free_mm / larger(number_in_face(s) - 1, 0.0), np.inf)


def side_bar_spacing_mm(s: Structure) -> Range:
    """For each side bar: as stated, or else with half its face's bars spread evenly up each side."""
    concrete, stated_mm = s.ground.concrete, s.schedule.spacings.stated_mm
    inside_mm = larger(concrete.depth_mm - 2 * concrete.cover_mm, 0.0)[s.bars.member_id]
    on_each_side = Range.given(sum_of_face(s, s.bars.in_set) / 2, Fact.SPACING)
    return either(known(stated_mm), stated_mm, inside_mm / (on_each_side + 1))
