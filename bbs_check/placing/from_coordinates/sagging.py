"""The ends of the bars that carry span moments: a beam's bottom bars, and a raft's top bars."""

import numpy as np

from bbs_check.assumptions import PROPPED_PEAK_SHARE, SAME_AREA, STUB_SHARE
from bbs_check.basics.arrays import BoolArray, FloatArray, along, group_sum, known
from bbs_check.placing.bar_ends import BarEnds, Section
from bbs_check.placing.from_coordinates.measuring import Faces, positioned_ends, possibly_crossed, reach, surely_crossed
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.supports import JUST_MM, hogging, simple
from bbs_check.schedule.members import INNER
from bbs_check.uncertain import Fact, Maybe, Range, either, smaller


def ends_in_supports(ground: Groundwork, positioned: BoolArray) -> BarEnds:
    """A face that no bar reaches is charged to the nearest, unless a bar of unknown place or role may reach it."""
    bars, faces = ground.schedule.bars, ground.schedule.support_faces
    serving = Faces(ground.supports.holds_span_steel[: len(faces)], faces.at_mm - faces.side * JUST_MM, True)
    span_steel, judged = bars.sagging & bars.sized, positioned & bars.sagging
    helped = reach(ground, judged, serving, possibly_crossed(ground, span_steel, serving.line_mm))
    alone = reach(ground, judged, serving, surely_crossed(ground, span_steel, serving.line_mm))
    ends = ground.ends.take(alone.ends)
    member = bars.member_id[ends.bar]
    outer = np.where(ends.side < 0, ground.supports.outer(-1)[member], ground.supports.outer(1)[member])
    support = np.where(alone.unknown, outer, alone.face)
    may_be_loaded = alone.unknown | ((alone.face >= 0) & ~ends.lapped)
    waits_for = Fact.BAR_START_AND_END.value | ground.position_waits_for[ends.bar] | ground.faceless_wait_for[member]
    return positioned_ends(
        ground,
        alone.ends,
        Section.BOTTOM_IN_SUPPORT,
        alone.past_mm,
        loaded=Maybe(may_be_loaded & ~alone.unknown & (helped.face == alone.face), may_be_loaded, waits_for),
        support=support,
        support_mm=Range.given(np.where(support >= 0, ground.supports.width_mm[support], np.nan), Fact.SUPPORT_WIDTHS),
    )


def ends_in_spans(ground: Groundwork, positioned: BoolArray) -> BarEnds:
    """A bar that stops in a span is measured from that span's peak. So is every bar of a cap on piles."""
    schedule, bars, owner = ground.schedule, ground.schedule.bars, ground.schedule.owner
    rows = np.flatnonzero(np.tile(positioned & bars.sagging & owner.placed, 2) & known(ground.ends.at_mm))
    ends = ground.ends.take(rows)
    span = schedule.spans.at(bars.member_id[ends.bar], ends.at_mm)
    on_piles = (owner.is_footing & ~owner.from_below)[ends.bar] & (
        (ends.at_mm < 0) | (ends.at_mm > owner.length_mm[ends.bar])
    )
    stops = ((ends.at_mm > span.start_mm) & (ends.at_mm < span.end_mm) & ~span.cantilever) | on_piles
    rows, ends, span = rows[stops], ends.take(stops), span.take(stops)

    # Under an even load the peak is at midspan, or nearer to a simple end if the other end hogs.
    forward = ends.side > 0
    behind, ahead = np.where(forward, span.left, span.right), np.where(forward, span.right, span.left)
    face_mm, far_mm = (
        np.where(forward, span.start_mm, span.end_mm),
        np.where(forward, bars.start_mm[ends.bar], bars.end_mm[ends.bar]),
    )
    to_the_peak_mm = either(simple(behind) & hogging(ahead), PROPPED_PEAK_SHARE, 0.5) * span.span_mm
    past_mm = ends.side * (ends.at_mm - face_mm) - to_the_peak_mm
    # Wherever the peak lies, a bar that stops at both ends has at most half its length on the shorter side.
    far_end = (rows + len(bars)) % (2 * len(bars))
    stops_twice = ~ground.ends.partly_lapped[far_end] & (far_mm > span.start_mm) & (far_mm < span.end_mm)
    past_mm = smaller(past_mm, np.where(stops_twice, np.abs(ends.at_mm - far_mm) / 2, np.inf))

    # A bar from the next span that stops before this peak serves that span's.
    beyond_mm = Range.given(ends.side * (face_mm - far_mm), Fact.BAR_START_AND_END, least=-np.inf)
    is_a_stub = (past_mm < 0) & (behind == INNER) & (beyond_mm > np.where(forward, span.before_mm, span.after_mm))
    weakened = ground.zones.meet(bars.face[ends.bar], ends.at_mm, ends.at_mm) & (ends.carried < SAME_AREA)
    continued = (ends.partly_lapped & (ends.carried >= SAME_AREA)) | (~weakened & ends.lapped)
    # A bar that has no position or no role may yet continue this one.
    unplaced = np.isin(bars.face[ends.bar], bars.face[ground.through.undecided])
    waits_for = Fact.BAR_START_AND_END.where(unplaced) | ground.faceless_wait_for[bars.member_id[ends.bar]]
    continued |= Maybe.perhaps(waits_for > 0, waits_for)
    return positioned_ends(ground, rows, Section.PEAK, past_mm, loaded=~continued & ~is_a_stub)


def stubs_mm2(ground: Groundwork) -> FloatArray:
    """For each support face: the bottom steel that comes through the support and stops just inside the span."""
    bars, faces = ground.schedule.bars, ground.schedule.support_faces
    ends = ground.ends.take(np.tile(bars.sagging & bars.sized, 2) & known(ground.ends.at_mm))
    member, forward = bars.member_id[ends.bar], ends.side > 0
    span = ground.schedule.spans.at(member, ends.at_mm)
    face_mm, far_mm = (
        np.where(forward, span.start_mm, span.end_mm),
        np.where(forward, bars.start_mm[ends.bar], bars.end_mm[ends.bar]),
    )
    inside_mm = ends.side * (ends.at_mm - face_mm)
    is_a_stub = ~ends.partly_lapped & (inside_mm > JUST_MM) & (inside_mm < STUB_SHARE * span.span_mm)
    is_a_stub &= ends.side * (face_mm - far_mm) > 0
    face = np.searchsorted(along(faces.member, faces.at_mm), along(member, face_mm - JUST_MM / 2)[is_a_stub])
    return group_sum(face, bars.area_mm2[ends.bar[is_a_stub]], len(ground.supports))
