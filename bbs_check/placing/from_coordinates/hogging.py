"""The ends of the bars that carry support moments: a beam's top bars, and a footing's bottom bars."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import AT_THE_FACE_MM, JUST_SHORT_SHARE, LONGEST_ARM_SHARE, SAME_AREA
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, along, group_max, group_sum, known
from bbs_check.placing.bar_ends import BarEnds, Section
from bbs_check.placing.from_coordinates.measuring import (
    Faces,
    Reach,
    positioned_ends,
    possibly_crossed,
    reach,
    surely_crossed,
)
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.stretches import Stretches
from bbs_check.placing.supports import JUST_MM
from bbs_check.schedule.members import INNER, UNKNOWN
from bbs_check.uncertain import Fact, Maybe, Range


class _Served(NamedTuple):
    face: IntArray
    past_mm: FloatArray
    loaded: BoolArray
    unknown: BoolArray


def top_faces(ground: Groundwork, hogs: BoolArray) -> Faces:
    """A bar that stops at an inner support's face has not crossed it."""
    faces = ground.schedule.support_faces
    return Faces(hogs[: len(faces)], faces.at_mm + faces.side * np.where(faces.kind == INNER, JUST_MM, -JUST_MM), False)


def _face_ahead(ground: Groundwork, reached: Reach, hogs: BoolArray, zones: Stretches) -> tuple[IntArray, FloatArray]:
    """The face that each end stops just short of, or -1; and by how much."""
    schedule, faces, ends = ground.schedule, ground.schedule.support_faces, ground.ends.take(reached.ends)
    bars, member = schedule.bars, schedule.bars.member_id[ends.bar]
    behind = along(member, np.nan_to_num(ends.at_mm) - ends.side * JUST_MM / 2)
    k = np.minimum(np.searchsorted(along(faces.member, faces.at_mm), behind) - (ends.side < 0), len(faces) - 1)
    gap_mm = ends.side * (faces.at_mm[k] - ends.at_mm)
    ahead = (faces.member[k] == member) & (faces.side[k] == ends.side) & hogs[k] & (gap_mm >= 0)
    # A bar that crosses no face and lies wholly in a zone serves that zone's support, or nothing.
    in_a_zone = (reached.face < 0) & zones.hold(bars.face[ends.bar], bars.start_mm[ends.bar], bars.end_mm[ends.bar])
    longest_mm = group_max(schedule.spans.member, schedule.spans.span_mm, len(schedule.members))[member]
    is_an_arm = (reached.face >= 0) & (reached.past_mm >= 0) & (reached.past_mm <= LONGEST_ARM_SHARE * longest_mm)
    continued = (ends.carried >= SAME_AREA) | (ends.meets_another & ~ends.partly_lapped & (gap_mm > AT_THE_FACE_MM))
    short = ahead & (in_a_zone | (gap_mm < JUST_SHORT_SHARE * faces.span_mm[k])) & ~is_an_arm & ~continued
    return np.where(short & schedule.owner.placed[ends.bar], k, -1), gap_mm


def _served(ground: Groundwork, reached: Reach, hogs: BoolArray, zones: Stretches, judged_ahead: BoolArray) -> _Served:
    schedule, ends = ground.schedule, ground.ends.take(reached.ends)
    ahead, gap_mm = _face_ahead(ground, reached, hogs, zones)
    stops_short = (ahead >= 0) & judged_ahead[ends.bar]
    face = np.where(stops_short, ahead, reached.face)
    # A footing has a critical section at its column, whether or not its spans show one.
    has_faces = group_sum(ground.supports.member, hogs, len(schedule.members))[schedule.bars.member_id[ends.bar]] > 0
    unknown = reached.unknown | (schedule.owner.from_below[ends.bar] & (face < 0) & ~ends.meets_another & ~has_faces)
    # Less steel continues a lap near the support, so the rest of the force needs its own anchorage.
    weakened = (ends.carried < SAME_AREA) & zones.meet(schedule.bars.face[ends.bar], ends.at_mm, ends.at_mm)
    past_mm = np.where(unknown, np.nan, np.where(stops_short, -gap_mm, reached.past_mm))
    return _Served(np.where(unknown, -1, face), past_mm, unknown | ((face >= 0) & (~ends.lapped | weakened)), unknown)


def _rows(ground: Groundwork, ends: IntArray, served: _Served) -> BarEnds:
    supports, bar = ground.supports, ground.ends.bar[ends]
    in_a_support = (served.face < 0) | (supports.side[served.face] == ground.ends.side[ends])
    no_column = Fact.CLEAR_SPANS.where(ground.position_waits_for[bar] == 0) | Fact.MEMBER_TYPE.where(
        ground.position_waits_for[bar] == 0
    )
    return positioned_ends(
        ground,
        ends,
        np.where(in_a_support, Section.TOP_IN_SUPPORT, Section.TOP_PAST_SUPPORT),
        served.past_mm,
        loaded=Maybe(served.loaded & ~served.unknown, served.loaded, ground.position_waits_for[bar] | no_column),
        support=served.face,
        support_mm=Range.given(np.where(served.face >= 0, supports.width_mm[served.face], np.nan), Fact.SUPPORT_WIDTHS),
    )


def hogging_ends(ground: Groundwork, positioned: BoolArray) -> list[BarEnds]:
    """Each end is read twice: with only the sure hogging faces and every help from other bars, and the other way."""
    bars, owner, hogs = ground.schedule.bars, ground.schedule.owner, ground.supports.holds_top_steel
    judged, top_steel = positioned & bars.hogging, (bars.hogging | bars.cranked) & bars.sized
    fewest, most = top_faces(ground, hogs.surely), top_faces(ground, hogs.possibly)
    helped = reach(ground, judged, fewest, possibly_crossed(ground, top_steel, fewest.line_mm))
    alone = reach(ground, judged, most, surely_crossed(ground, top_steel, most.line_mm))
    one = _served(ground, helped, hogs.surely, ground.zones.narrowest, known(bars.start_mm + bars.end_mm))
    other = _served(ground, alone, hogs.possibly, ground.zones.widest, judged)
    differs = (one.face != other.face) | (one.loaded != other.loaded)

    ends, bar = helped.ends, ground.ends.bar[helped.ends]
    others_unplaced = group_sum(bars.member_id, top_steel & np.isnan(bars.start_mm + bars.end_mm))[bars.member_id] > 0
    waits_for = (
        Fact.END_CONDITIONS.where((owner.first_end == UNKNOWN) | (owner.last_end == UNKNOWN))
        | Fact.BAR_START_AND_END.where(others_unplaced)
        | ground.faceless_wait_for[bars.member_id]
    )
    ways = {"ways": (1 + differs).astype(np.int8), "ways_wait_for": waits_for[bar]}
    second = _rows(ground, ends[differs], _Served(*(column[differs] for column in other)))
    second = second.but(way=np.ones(len(second), np.int16), **{name: each[differs] for name, each in ways.items()})
    return [_rows(ground, ends, one).but(**ways), second]
