"""`steel-ratio`: the amount, the number and the size of a member's bars."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import group_max, group_sum, known
from bbs_check.codes.limits import MemberLimits, unless
from bbs_check.codes.terms import WARNING
from bbs_check.engine.amounts import amount, area, in_tension, leading, mesh, plainly_whole, sum_of_face
from bbs_check.engine.bounds import Measure, at_most, no_less
from bbs_check.engine.case import Case
from bbs_check.engine.member_size import hungry, roomy
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.schedule.faces import FACES_IN_A_MEMBER, HOGGING, SIDE, face_of
from bbs_check.schedule.steel.arrangement import IN_A_SPAN
from bbs_check.trade.sentences import Text

_CELL, _MORE, _LESS = ("bars",), "Give it at least {limit}.", "Give it at most {limit}, or enlarge the section."


def _areas(case: Case, limits: MemberLimits) -> Iterator[Outcome]:
    bars, owner, too_little = case.bars, case.owner, unless(~plainly_whole(case), WARNING)
    faces = leading(case, np.where(owner.is_beam, bars.hogging | bars.sagging, owner.is_column & bars.is_vertical))
    what, missing = (
        Text("The {role} steel is", role=bars.role),
        case.missing(np.arange(len(bars)), "end conditions", "steel grade"),
    )
    lapped = sum_of_face(case, case.runs.lap_count) > 0
    # Under a heading for several members, a count may be that of them all.
    too_much = unless(owner.several & ~(case.bill.members > 1), WARNING)
    heaviest = Measure(what, faces, area(case).heaviest, _CELL, _LESS, "mm²", too_much)
    yield from at_most(case, heaviest, limits.most_steel(roomy(case), lapped))
    least = list(limits.least_steel(hungry(case), bars.is_secondary, bars.dia_mm))
    needed = [own._replace(value=np.where(in_tension(case) | ~owner.is_beam, own.value, 0)) for own in least]
    yield from no_less(case, Measure(what, faces, area(case).peak, _CELL, _MORE, "mm²", too_little, missing), needed)
    flat = (owner.is_slab | owner.is_footing | owner.is_wall) & known(case.schedule.spacings.mm * owner.depth_mm)
    ways = leading(case, flat & ((bars.main & ~bars.is_dowel & ~bars.is_unknown) | bars.is_secondary), mesh(case).way)
    per_metre = Measure(
        "The steel in this direction is", ways, mesh(case).mm2_per_m, ("spacing_mm", "bars"), _MORE, "mm²/m", too_little
    )
    yield from no_less(case, per_metre, least)


def _of_beams(case: Case, limits: MemberLimits) -> Iterator[Outcome]:
    bars, owner, member = case.bars, case.owner, case.bars.member_id
    by_face = group_sum(bars.face, bars.area_mm2, FACES_IN_A_MEMBER * len(case.members))
    deep = leading(case, owner.is_beam & known(owner.depth_mm * owner.width_mm) & bars.main, member)
    sides_mm2 = by_face[face_of(member, SIDE)] + case.strangers_mm2[member] * (not case.worst)
    side_steel = Measure("The side steel is", deep, sides_mm2, _CELL, "Give its sides at least {limit}.", "mm²")
    yield from no_less(case, side_steel, limits.least_side_steel(hungry(case)))
    top_mm2 = group_max(bars.face, area(case).heaviest, len(by_face))[face_of(member, HOGGING)]
    reaching_mm2 = sum_of_face(case, bars.area_mm2, case.usual.lie != IN_A_SPAN)
    if case.worst:
        reaching_mm2 = sum_of_face(
            case, bars.area_mm2, case.runs.through | ((bars.start_mm <= 0) & (bars.end_mm >= owner.length_mm))
        )
    bottom = leading(case, bars.sagging & (top_mm2 >= 0))
    share = Measure(
        "The bottom steel at a column, as a share of the top, is",
        bottom,
        reaching_mm2 / top_mm2,
        _CELL,
        _MORE,
        "share",
        unless(~plainly_whole(case), WARNING),
    )
    yield from no_less(case, share, limits.least_bottom_share(roomy(case)))


def _bars(case: Case, limits: MemberLimits) -> Iterator[Outcome]:
    bars, owner, section = case.bars, case.owner, roomy(case)
    own = np.where(owner.is_beam, bars.hogging | bars.sagging, bars.is_vertical)
    faces, too_few = leading(case, own), unless(~plainly_whole(case), WARNING)
    number = Measure(
        Text("The {role} steel has", role=bars.role),
        faces,
        amount(case, bars.in_set).peak,
        _CELL,
        _MORE,
        "bars",
        too_few,
    )
    yield from no_less(case, number, limits.least_number(section))
    # A beam may have thinner bars beside those that it must have.
    size = Measure(
        "The bars are", np.where(owner.is_beam, faces, own), bars.dia_mm, ("dia_mm",), "Use bars of {limit} or more."
    )
    yield from no_less(
        case, size._replace(most_level=np.where(owner.is_beam, too_few, size.most_level)), limits.least_size(section)
    )
    in_slab = (bars.main | bars.is_secondary) & ~bars.upright & ~bars.is_unknown & known(owner.depth_mm)
    yield from at_most(
        case, size._replace(of=in_slab, remedy="Use bars of {limit} or less."), limits.most_size(section)
    )


@rule("steel-ratio")
def steel_ratio(case: Case) -> Iterator[Outcome]:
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
    if limits := case.code.limits:
        yield from _areas(case, limits)
        yield from _of_beams(case, limits)
        yield from _bars(case, limits)
