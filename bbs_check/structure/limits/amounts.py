"""How much steel each face of a beam or a column has: what is surely there, and all that may be."""

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, fill, group_max, group_sum, known
from bbs_check.placing.places import Place
from bbs_check.placing.supports import hogging
from bbs_check.schedule.faces import FACES_IN_A_MEMBER, HOGGING, SIDE, face_of
from bbs_check.schedule.members import FREE
from bbs_check.structure.limits.groups import member_has, sum_of_face
from bbs_check.structure.limits.sections import in_lifts
from bbs_check.structure.model import Structure, once
from bbs_check.uncertain import Maybe, Range, larger
from bbs_check.uncertain.facts import facts_of_groups


def of_no_face(s: Structure, of_each_row: FloatArray) -> Range:
    """For each bar: what its member's bars of unknown role or direction may add to any face. NaN is any amount."""
    whole = s.owner.whole
    most = group_sum(whole, np.where(s.bars.is_unknown, of_each_row, 0))[whole]
    return Range(0.0, most, s.ground.faceless_wait_for[s.bars.member_id])


def _greatest_of_face(s: Structure, values: FloatArray, among: BoolArray) -> FloatArray:
    greatest = group_max(s.bars.face[among], values[among], FACES_IN_A_MEMBER * len(s.members))
    return np.fmax(greatest[s.bars.face], 0)


def at_the_heaviest_section(s: Structure, of_each_row: FloatArray) -> Range:
    """For each bar: its face's area, say, or number. Rows with no position may be lifts, or in other spans."""
    bars, each = s.bars, fill(of_each_row, 0)
    main, has_position = bars.main & ~bars.is_dowel, known(bars.start_mm + bars.end_mm)
    placed, through = main & has_position, main & s.ground.through.surely & ~in_lifts(s)
    at_its_middle = np.zeros(len(bars))
    if placed.any():
        middle_mm = (bars.start_mm + bars.end_mm)[placed] / 2
        at_its_middle[placed] = s.steel.at(bars.face[placed], middle_mm, each * placed).least
    of_placed, of_one_row = (
        _greatest_of_face(s, at_its_middle, placed),
        _greatest_of_face(s, each, main & ~bars.curtailed),
    )
    least = np.maximum(of_placed + sum_of_face(s, each, through), of_one_row)
    most = np.where(s.owner.counted, of_placed + sum_of_face(s, each, main & ~placed), np.inf)
    waits_for = facts_of_groups(bars.face, s.ground.position_waits_for * (main & ~placed & ~through))[bars.face]
    return Range(least, np.maximum(least, most), waits_for) + of_no_face(s, each)


@once
def row_area_mm2(s: Structure) -> FloatArray:
    """NaN where a row's size or number is unknown."""
    return np.where(known(s.bars.in_set * s.bars.dia_mm), s.bars.area_mm2, np.nan)


@once
def area_of_face_mm2(s: Structure) -> Range:
    return at_the_heaviest_section(s, row_area_mm2(s))


@once
def number_in_face(s: Structure) -> Range:
    return at_the_heaviest_section(s, s.bars.in_set)


def side_steel_mm2(s: Structure) -> Range:
    """For each bar: on both sides of its member together."""
    of_faces = Range.given(row_area_mm2(s), 0).sum_in(s.bars.face, FACES_IN_A_MEMBER * len(s.members))
    return of_faces[face_of(s.bars.member_id, SIDE)] + of_no_face(s, row_area_mm2(s))


def bottom_over_top(s: Structure) -> Range:
    """For each bottom bar: the steel of its face that reaches the columns, as a share of the heaviest top steel."""
    bars, places, everywhere = s.bars, s.ground.places, s.steel.everywhere
    may_reach = everywhere | ~(places.proved & places.only(Place.IN_A_SPAN))
    reaching_mm2 = Range.given(row_area_mm2(s), 0).where(Maybe(everywhere, may_reach, s.ground.position_waits_for))
    bottom_mm2 = reaching_mm2.sum_in(bars.face)[bars.face] + of_no_face(s, row_area_mm2(s))
    of_faces_mm2 = area_of_face_mm2(s).greatest_in(bars.face, FACES_IN_A_MEMBER * len(s.members))
    return bottom_mm2 / larger(of_faces_mm2[face_of(bars.member_id, HOGGING)], 0.0)


@once
def plainly_whole(s: Structure) -> BoolArray:
    """Its spans are known, and it has links, and bars in both faces or standing. Or it is a slab with both ways."""
    bars, owner = s.bars, s.owner
    both_faces = member_has(s, bars.is_top) & member_has(s, bars.is_bottom)
    caged = member_has(s, bars.is_link) & np.where(owner.is_beam, both_faces, member_has(s, bars.is_vertical))
    both_ways = member_has(s, bars.is_secondary) | (group_sum(s.members.whole, 1)[owner.whole] > 1)
    meshed = (owner.is_slab | owner.is_footing) & both_ways & member_has(s, bars.main)
    whole: BoolArray = (caged | meshed) & (owner.span_count > 0) & ~owner.minor & owner.counted
    return whole


def in_tension(s: Structure) -> Maybe:
    """Whether each bar's face of a beam is in tension somewhere. One that only holds hangers is not."""
    bars, owner = s.bars, s.owner
    lone_cantilever = ((owner.first_end == FREE) | (owner.last_end == FREE)) & (owner.span_count < 2)
    hogs = hogging(owner.first_end) | hogging(owner.last_end) | (owner.span_count > 1)
    return (hogs & bars.hogging) | (~bars.hogging & ~lone_cantilever) | bars.ductile
