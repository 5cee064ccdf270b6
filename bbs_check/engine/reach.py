"""Which support face each end of a top or bottom bar is measured from, and what it has past that face."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, along, covering, fill, group_sum, known
from bbs_check.codes.terms import End
from bbs_check.engine.case import Case, per_case
from bbs_check.schedule.members import FREE, INNER, hogs

JUST_MM = 0.5  # to one side of a face


class Reach(NamedTuple):
    ends: Ints
    face: Ints  # in `SupportFaces`; -1 where the bar crosses none
    projection_mm: Floats  # negative where it stops short
    unknown: Bools


def _nearest(keys: Floats, targets: Floats, forward: bool) -> Ints:
    """The index of the first key after each target, or of the last before it. -1 where there is none."""
    k = np.searchsorted(keys, targets) - (not forward)
    return np.where(k < len(keys), k, -1)


def _crossed(case: Case, bar: Ints, line_mm: Floats) -> Bools:
    """Whether any of these bars crosses each face: possibly, in the best case, and surely, in the worst."""
    member, from_mm, to_mm = case.schedule.support_faces.member, case.runs.from_mm[bar], case.runs.to_mm[bar]
    if case.worst:
        inside_mm = np.clip(np.where(np.isfinite(from_mm), from_mm, to_mm), 1, fill(case.owner.length_mm[bar], 3) - 1)
        from_mm, to_mm = (np.where(np.isfinite(mm), mm, inside_mm) for mm in (from_mm, to_mm))
    crossing = covering(case.bars.member_id[bar], from_mm, to_mm, np.ones(len(bar)), member, line_mm)
    return (crossing > 0) | ((case.strangers_mm2[member] > 0) & (not case.worst))


def _outermost(case: Case, ends: Ints, way: int, usable: Ints, line_mm: Floats) -> Ints:
    """For ends that point one way: the last of the faces `usable` that each one's bar crosses."""
    bars, faces, bar = case.bars, case.schedule.support_faces, case.ends.bar[ends]
    member, far_mm = bars.member_id[bar], (bars.end_mm if way < 0 else bars.start_mm)[bar]
    k = _nearest(along(faces.member[usable], line_mm[usable]), along(member, case.ends.at_mm[ends]), way < 0)
    found = usable[k]
    return np.where((k >= 0) & (faces.member[found] == member) & ~(way * (far_mm - line_mm[found]) > 0), found, -1)


def _charged(case: Case, ends: Ints, way: int, bare: Ints, line_mm: Floats) -> Ints:
    """A face that no bar reaches is charged to the ends that come nearest to it. -1 for every other end."""
    faces, at_mm, member = case.schedule.support_faces, case.ends.at_mm[ends], case.bars.member_id[case.ends.bar[ends]]
    keys, first, place = np.unique(along(member, at_mm), return_index=True, return_inverse=True)
    k = _nearest(keys, along(faces.member[bare], line_mm[bare]), way < 0)
    near = first[k]
    close = (
        (k >= 0) & (member[near] == faces.member[bare]) & ~(np.abs(at_mm[near] - line_mm[bare]) > faces.span_mm[bare])
    )
    charged = np.full(len(keys), -1)
    charged[k[close]] = bare[close]
    return charged[place]


def reach(
    case: Case, own: Bools, used: Bools, inward_mm: Floats, outward_only: bool, helpers: Bools = np.False_
) -> Reach:
    """For both ends of the bars `own`, the outermost of the faces `used` that the bar crosses.

    Each face counts as `inward_mm` inside its span. `helpers` are other bars that may serve a face.
    """
    faces, ends, rows = case.schedule.support_faces, case.ends, np.flatnonzero(np.tile(own, 2))
    side, at_mm, member = ends.side[rows], ends.at_mm[rows], case.bars.member_id[ends.bar[rows]]
    line_mm, face = faces.at_mm - faces.side * inward_mm, np.full(len(rows), -1)
    crossed = _crossed(case, np.flatnonzero(own | helpers), line_mm)
    for way in (-1, 1):
        these = np.flatnonzero((side == way) & known(at_mm))
        usable = np.flatnonzero(used & ((faces.side == way) | (not outward_only)))
        if len(these) and len(usable):
            charged = _charged(case, rows[these], way, usable[~crossed[usable] & (faces.side[usable] == way)], line_mm)
            face[these] = np.where(charged >= 0, charged, _outermost(case, rows[these], way, usable, line_mm))
    projection_mm = np.where(face >= 0, side * (at_mm - faces.at_mm[face]), np.nan)
    placed, has_faces = case.members.placed[member], group_sum(faces.member, used, len(case.members))[member] > 0
    unknown = np.where(placed, np.isnan(at_mm) & has_faces, (side > 0) | (face < 0) | ~(projection_mm >= 0))
    return Reach(rows, face, np.where(unknown, np.nan, projection_mm), unknown & ~ends.lapped[rows])


def concrete_beyond(case: Case, ends: Ints, projection_mm: Floats) -> Floats:
    """How far the member's concrete goes on, from the section that each end is this far past. NaN where unknown."""
    owner, side = case.owner, case.ends.side[ends]
    bar, section_mm = case.ends.bar[ends], case.ends.at_mm[ends] - side * projection_mm
    edge_mm = np.where(side < 0, -owner.first_width_mm[bar], (owner.length_mm + owner.last_width_mm)[bar])
    return side * (edge_mm - section_mm)


def end_in_concrete(case: Case, ends: Ints, projection_mm: Floats) -> End:
    """At worst, what runs out past the far side of a support earns nothing."""
    room_mm = concrete_beyond(case, ends, projection_mm)
    outside = (projection_mm > room_mm + case.settings.tolerance_mm) & case.worst
    end = case.usable_end(ends, np.where(outside, room_mm, projection_mm))
    return end._replace(angle=np.where(outside, 0, end.angle))


def anchorage_facts(case: Case, ends: Ints, projection_mm: Floats) -> dict[str, Bools]:
    """The unknown facts that bear on what an end provides and needs."""
    if not case.worst:
        return {}
    bar = case.ends.bar[ends]
    outside = projection_mm > concrete_beyond(case, ends, projection_mm) + case.settings.tolerance_mm
    shallow = np.isfinite(case.leg_room_mm[bar]) & (case.ends.angle_most[ends] > 0)
    facts = case.missing(bar, "lengths", "spans", "bar start and end", "end bends and legs")
    for name, lacks in (case.missing(bar, "depth", "cover", where=shallow) | {"support widths": outside}).items():
        facts[name] = facts.get(name, False) | lacks
    return facts


def hogging_faces(case: Case) -> Bools:
    """An unknown end is fixed at worst. A tie is anchored at every support."""
    faces, bars = case.schedule.support_faces, case.bars
    tie = group_sum(bars.member_id, bars.direct & bars.hogging, len(case.members))[faces.member] > 0
    return hogs(faces.kind, case.worst) | (tie & (faces.kind != FREE))


def hogging_reach_of(case: Case, own: Bools, helpers: Bools = np.False_) -> Reach:
    """A bar that stops at an inner support's face has not crossed it."""
    inward_mm = np.where(case.schedule.support_faces.kind == INNER, -JUST_MM, JUST_MM)
    return reach(case, own & case.bars.sized, hogging_faces(case), inward_mm, outward_only=False, helpers=helpers)


@per_case
def hogging_reach(case: Case) -> Reach:
    return hogging_reach_of(case, case.bars.hogging, helpers=case.bars.cranked)
