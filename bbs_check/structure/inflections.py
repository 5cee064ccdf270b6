"""The bars at each point where a moment changes its sign."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, pairs_in_groups
from bbs_check.placing.supports import JUST_MM
from bbs_check.structure.clearances import in_its_span
from bbs_check.structure.depths import cut_off_extension
from bbs_check.structure.materials import in_mm
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Maybe, Range, larger, smaller

_OF_THE_CLEAR_SPAN = 1 / 16  # IS 456 26.2.3.4


class AtInflections(NamedTuple):
    """Every pair of a point of inflection and a bar of its member."""

    bar: IntArray
    at_mm: FloatArray
    way: IntArray  # in which the moment falls to zero


class PastInflections(NamedTuple):
    """For each top bar that may be at the face of a support, and the point of inflection beyond that face."""

    bar: IntArray
    at_mm: FloatArray
    is_at_the_face: Maybe
    needed_mm: Range
    share: Range  # of the top steel at the face, what runs that far past the point


def _with_bars(s: Structure, concerned: BoolArray, member: IntArray, at_mm: FloatArray, way: IntArray) -> AtInflections:
    point, bar = pairs_in_groups(member, s.bars.member_id, concerned & s.bars.sized)
    return AtInflections(bar, at_mm[point], way[point])


def top_steel_past_inflections(s: Structure) -> PastInflections:
    member, at_mm, way = s.forces.least.inflections(top=True)
    in_a_span = ~(in_its_span(s, member, at_mm, at_mm).clear_mm <= 1) & (at_mm < s.members.length_mm[member] - 1)
    bar, at_mm, way = _with_bars(s, s.bars.is_top & s.bars.hogging, member[in_a_span], at_mm[in_a_span], way[in_a_span])
    span, face = in_its_span(s, s.bars.member_id[bar], at_mm, at_mm), s.bars.face[bar]
    needed_mm = larger(in_mm(cut_off_extension(s, bar)), _OF_THE_CLEAR_SPAN * span.span_mm)
    face_mm = at_mm - way * (span.clear_mm - JUST_MM)
    nearest_mm2, furthest_mm2 = (
        s.steel.area_mm2(face, at_mm + way * np.minimum(mm - s.tolerance_mm, span.span_mm))
        for mm in (needed_mm.least, needed_mm.most)
    )
    past_mm2 = nearest_mm2.or_as_little_as(furthest_mm2.least, needed_mm.waits_for | furthest_mm2.waits_for)
    share, is_there = smaller(past_mm2 / s.steel.area_mm2(face, face_mm), 1.0), s.steel.has(bar, face_mm)
    rows = np.flatnonzero(is_there.possibly)
    return PastInflections(bar[rows], at_mm[rows], is_there[rows], needed_mm[rows], share[rows])


def bottom_bars_at_inflections(s: Structure) -> AtInflections:
    """Zero moment at a simple end is no point of inflection."""
    member, at_mm, way = s.forces.least.inflections(top=False)
    inside = (at_mm > 1) & ~(at_mm > s.members.length_mm[member] - 1) & (at_mm < s.forces.least.high_mm[member] - 1)
    return _with_bars(s, s.bars.is_bottom & s.bars.sagging, member[inside], at_mm[inside], way[inside])
