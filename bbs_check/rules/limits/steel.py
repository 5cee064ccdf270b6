"""`steel-ratio`: the amount, the number and the size of a member's bars."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import BoolArray, known
from bbs_check.codes.limits import Bound, MemberLimits, Section
from bbs_check.engine.requirements import Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.rules.limits.measures import NUMBER_CELLS, SIZE_CELLS, SPACING_CELLS, Measure, at_least, at_most
from bbs_check.structure.limits import amounts, meshes
from bbs_check.structure.limits.code_limits import EASED_BY_NOTHING, EASED_BY_SIZE, EASED_BY_STRONG_STEEL, limits_on
from bbs_check.structure.limits.groups import face_has, largest_of_each, member_has
from bbs_check.structure.model import Structure

PERCENT = 100


def _unless_whole(s: Structure) -> dict[str, BoolArray]:
    return {"may_be_partly_listed": ~amounts.plainly_whole(s)}


def _of_faces(s: Structure, limits: MemberLimits, faces: BoolArray) -> Iterator[Requirement]:
    bars, area_mm2 = s.bars, amounts.area_of_face_mm2(s)
    # Under a heading for several members, a count may be that of them all.
    of_several = {"may_count_several_members": s.owner.several & ~(s.bill.members > 1)}
    steel = Measure(area_mm2, NUMBER_CELLS, "mm²", only_warn=of_several)
    for limit in limits_on(s, faces, limits.most_steel, EASED_BY_SIZE, face_has(s, s.ground.budget.lap_count > 0)):
        yield at_most(s, "more_steel_than_advised" if limit.is_advice else "too_much_steel", steel, limit)

    steel = Measure(area_mm2, NUMBER_CELLS, "mm²", amounts.in_tension(s) | ~s.owner.is_beam, _unless_whole(s))
    for limit in limits_on(s, faces, limits.least_steel, EASED_BY_STRONG_STEEL, bars.is_secondary, bars.dia_mm):
        yield at_least(s, "too_little_steel", steel, limit)

    number = Measure(amounts.number_in_face(s), NUMBER_CELLS, "bars", only_warn=_unless_whole(s))
    for limit in limits_on(s, faces, limits.least_number, EASED_BY_NOTHING):
        yield at_least(s, "too_few_bars", number, limit)


def _of_meshes(s: Structure, limits: MemberLimits) -> Iterator[Requirement]:
    bars, owner = s.bars, s.owner
    flat = (owner.is_slab | owner.is_footing | owner.is_wall) & known(s.schedule.spacings.mm * owner.depth_mm)
    ways = largest_of_each(s, meshes.way_of(s), flat & meshes.in_a_mesh(s))
    for limit in limits_on(s, ways, limits.least_steel, EASED_BY_STRONG_STEEL, bars.is_secondary, bars.dia_mm):
        steel = Measure(meshes.steel_each_way_mm2_m(s), SPACING_CELLS, "mm²/m", only_warn=_unless_whole(s))
        yield at_least(s, "too_little_steel_one_way", steel, limit)


def _of_beams(s: Structure, limits: MemberLimits, faces: BoolArray) -> Iterator[Requirement]:
    bars, owner = s.bars, s.owner
    webs = largest_of_each(s, bars.member_id, owner.is_beam & known(owner.depth_mm * owner.width_mm) & bars.main)
    for limit in limits_on(s, webs, limits.least_side_steel, EASED_BY_NOTHING):
        steel = at_least(s, "too_little_side_steel", Measure(amounts.side_steel_mm2(s), NUMBER_CELLS, "mm²"), limit)
        yield steel.but(applies=steel.required_range > 0)

    def least_percent(section: Section) -> Iterator[Bound]:
        return (bound._replace(value=PERCENT * bound.value) for bound in limits.least_bottom_share(section))

    for limit in limits_on(s, faces & bars.sagging & member_has(s, bars.hogging), least_percent, EASED_BY_NOTHING):
        share = Measure(PERCENT * amounts.bottom_over_top(s), NUMBER_CELLS, "%", only_warn=_unless_whole(s))
        yield at_least(s, "too_little_bottom_steel_at_a_column", share, limit)


def _sizes(s: Structure, limits: MemberLimits, faces: BoolArray) -> Iterator[Requirement]:
    bars, owner = s.bars, s.owner
    # A beam may have thinner bars beside those that it must have.
    size = Measure(
        bars.dia_mm, SIZE_CELLS, only_warn={"may_be_partly_listed": owner.is_beam & ~amounts.plainly_whole(s)}
    )
    for limit in limits_on(s, np.where(owner.is_beam, faces, bars.is_vertical), limits.least_size, EASED_BY_NOTHING):
        yield at_least(s, "bars_too_thin", size, limit)

    lying = meshes.in_a_mesh(s) & ~bars.upright & known(owner.depth_mm)
    for limit in limits_on(s, lying, limits.most_size, EASED_BY_SIZE):
        yield at_most(s, "bars_too_thick", Measure(bars.dia_mm, SIZE_CELLS), limit)


@rule("steel-ratio", "Amount of steel", Family.LIMITS, WhenOpen.IS_LISTED)
def steel_ratio(s: Structure) -> Iterator[Requirement]:
    """A member must have neither too little steel nor too much (IS 456 only).

    A beam's face in tension needs 0.85 b d / fy, and any face has at most 4%; a web over 750 mm deep needs 0.1% in its
    sides. A column has 0.8% to 6%, usually 4% where lapped, in at least four bars of 12 mm (six if circular). Slabs and
    footings need 0.12% each way, and a slab's bars are at most D/8. Walls need 0.12% vertically and 0.20%
    horizontally. A ductile beam needs two 12 mm bars in each face, 0.24 √fck / fy to 2.5%, and at a column half as much
    bottom steel as top.

    A schedule may be partial, so too little is a warning unless the member is plainly whole: its spans are known, and
    it has links and both faces, or both ways of a slab. A column's 0.8% and a web's side steel only warn.

    Remedy: change the bars or the section.
    """
    if not (limits := s.code.limits):
        return
    bars, owner = s.bars, s.owner
    in_a_face = np.where(owner.is_beam, bars.hogging | bars.sagging, owner.is_column & bars.is_vertical)
    faces = largest_of_each(s, bars.face, in_a_face)
    yield from _of_faces(s, limits, faces)
    yield from _of_meshes(s, limits)
    yield from _of_beams(s, limits, faces)
    yield from _sizes(s, limits, faces)
