"""Which support face each end of a top or bottom bar is measured from, and how far it goes past that face."""

from typing import Any, NamedTuple

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, along, covering, fill, group_sum, known
from bbs_check.placing.bar_ends import BarEnds, Section, bar_ends
from bbs_check.placing.groundwork import Groundwork
from bbs_check.uncertain import Fact, Range, either
from bbs_check.uncertain.ranges import Numbers


class Reach(NamedTuple):
    ends: IntArray  # in `ScheduledEnds`
    face: IntArray  # in `SupportFaces`; -1 where the bar crosses none
    past_mm: FloatArray  # negative where it stops short
    unknown: BoolArray


class Faces(NamedTuple):
    """The faces that some bars must serve."""

    used: BoolArray
    line_mm: FloatArray  # a bar crosses a face where it crosses this line beside it
    outward_only: bool  # an end serves only a face whose support lies ahead of it


def _nearest(keys: FloatArray, targets: FloatArray, forward: bool) -> IntArray:
    """The index of the first key after each target, or of the last before it. -1 where there is none."""
    k = np.searchsorted(keys, targets) - (not forward)
    return np.where(k < len(keys), k, -1)


def surely_crossed(ground: Groundwork, crossing: BoolArray, line_mm: FloatArray) -> BoolArray:
    """For each face. A bar with one unknown end is sure only of its other end."""
    bars, bar = ground.schedule.bars, np.flatnonzero(crossing)
    from_mm, to_mm, length_mm = bars.start_mm[bar], bars.end_mm[bar], ground.schedule.owner.length_mm[bar]
    inside_mm = np.clip(fill(fill(from_mm, to_mm), np.inf), 1, fill(length_mm, 3) - 1)
    return _crossed(ground, bar, fill(from_mm, inside_mm), fill(to_mm, inside_mm), line_mm)


def possibly_crossed(ground: Groundwork, crossing: BoolArray, line_mm: FloatArray) -> BoolArray:
    bars, bar = ground.schedule.bars, np.flatnonzero(crossing)
    crossed = _crossed(ground, bar, fill(bars.start_mm[bar], -np.inf), fill(bars.end_mm[bar], np.inf), line_mm)
    return crossed | (ground.faceless_wait_for[ground.schedule.support_faces.member] > 0)


def _crossed(
    ground: Groundwork, bar: IntArray, from_mm: FloatArray, to_mm: FloatArray, line_mm: FloatArray
) -> BoolArray:
    member, of_faces = ground.schedule.bars.member_id[bar], ground.schedule.support_faces.member
    return covering(member, from_mm, to_mm, np.ones(len(bar)), of_faces, line_mm) > 0


def _outermost(ground: Groundwork, ends: IntArray, side: int, usable: IntArray, line_mm: FloatArray) -> IntArray:
    """For ends that point one way: the last of the faces `usable` that each one's bar crosses."""
    bars, faces, bar = ground.schedule.bars, ground.schedule.support_faces, ground.ends.bar[ends]
    member, far_mm = bars.member_id[bar], (bars.end_mm if side < 0 else bars.start_mm)[bar]
    k = _nearest(along(faces.member[usable], line_mm[usable]), along(member, ground.ends.at_mm[ends]), side < 0)
    face = usable[k]
    return np.where((k >= 0) & (faces.member[face] == member) & ~(side * (far_mm - line_mm[face]) > 0), face, -1)


def _charged(ground: Groundwork, ends: IntArray, side: int, bare: IntArray, line_mm: FloatArray) -> IntArray:
    """A face that no bar reaches is charged to the ends that come nearest to it. -1 for every other end."""
    faces, at_mm = ground.schedule.support_faces, ground.ends.at_mm[ends]
    member = ground.schedule.bars.member_id[ground.ends.bar[ends]]
    keys, first, place = np.unique(along(member, at_mm), return_index=True, return_inverse=True)
    k = _nearest(keys, along(faces.member[bare], line_mm[bare]), side < 0)
    in_its_span = ~(np.abs(at_mm[first[k]] - line_mm[bare]) > faces.span_mm[bare])
    close = (k >= 0) & (member[first[k]] == faces.member[bare]) & in_its_span
    charged = np.full(len(keys), -1)
    charged[k[close]] = bare[close]
    return charged[place]


def reach(ground: Groundwork, bars: BoolArray, serving: Faces, crossed: BoolArray) -> Reach:
    """For both ends of some bars, the outermost face that the bar crosses, or one that none has `crossed`."""
    schedule, faces, ends = ground.schedule, ground.schedule.support_faces, np.flatnonzero(np.tile(bars, 2))
    sides, at_mm, member = (
        ground.ends.side[ends],
        ground.ends.at_mm[ends],
        schedule.bars.member_id[ground.ends.bar[ends]],
    )
    face = np.full(len(ends), -1)
    for side in (-1, 1):
        these = np.flatnonzero((sides == side) & known(at_mm))
        usable = np.flatnonzero(serving.used & ((faces.side == side) | (not serving.outward_only)))
        if len(these) and len(usable):
            bare = usable[~crossed[usable] & (faces.side[usable] == side)]
            charged = _charged(ground, ends[these], side, bare, serving.line_mm)
            face[these] = np.where(
                charged >= 0, charged, _outermost(ground, ends[these], side, usable, serving.line_mm)
            )
    past_mm = np.where(face >= 0, sides * (at_mm - faces.at_mm[face]), np.nan)
    has_faces = group_sum(faces.member, serving.used, len(schedule.members))[member] > 0
    unknown = np.where(schedule.members.placed[member], np.isnan(at_mm) & has_faces, (sides > 0) | ~(past_mm >= 0))
    return Reach(ends, face, np.where(unknown, np.nan, past_mm), unknown & ~ground.ends.surely_lapped[ends])


def positioned_ends(
    ground: Groundwork, ends: IntArray, section: Section | IntArray, past_mm: Range | Numbers, **columns: Any
) -> BarEnds:
    """Rows of `BarEnds` for some of the `ScheduledEnds`, with their bends and the concrete that lies beyond them."""
    scheduled, owner = ground.ends.take(ends), ground.schedule.owner
    bar, side = scheduled.bar, scheduled.side
    if not isinstance(past_mm, Range):
        past_mm = Range.given(past_mm, ground.position_waits_for[bar], least=-np.inf)
    edge_mm = np.where(side < 0, -owner.first_width_mm[bar], (owner.length_mm + owner.last_width_mm)[bar])
    outside_mm = side * (scheduled.at_mm - edge_mm)
    usual = {
        "angle": scheduled.angle,
        "leg_mm": scheduled.leg_mm,
        "room_mm": either(known(outside_mm), past_mm - fill(outside_mm, 0), np.inf),
        "side": side,
        "at_mm": scheduled.at_mm,
    }
    return _inside_the_concrete(bar_ends(bar, section, past_mm, **(usual | columns)), outside_mm, ground)


def _inside_the_concrete(ends: BarEnds, outside_mm: FloatArray, ground: Groundwork) -> BarEnds:
    """A position beyond the far side of a support contradicts its width. The part outside may earn nothing."""
    outside = (outside_mm > ground.schedule.code.settings.tolerance_mm) & ~ends.at(Section.FLOOR_BELOW_A_LAP)
    if not outside.any():
        return ends
    return ends.but(
        past_mm=ends.past_mm.or_as_little_as(np.where(outside, ends.room_mm.least, np.nan), Fact.SUPPORT_WIDTHS),
        angle=ends.angle.or_as_little_as(np.where(outside, 0, np.nan), Fact.SUPPORT_WIDTHS),
    )
