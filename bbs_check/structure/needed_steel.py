"""Where each face needs steel."""

import numpy as np

from bbs_check.assumptions import NEGLIGIBLE_MOMENT, TIP_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, group_max, group_sum, known
from bbs_check.placing.stretches import Stretches, hogging_zones
from bbs_check.placing.supports import may_be_cantilever
from bbs_check.schedule.faces import HOGGING, SAGGING, SECOND_CURTAIN, UPRIGHT, face_of, member_of
from bbs_check.schedule.force_doubts import greatest_knm
from bbs_check.schedule.members import FREE, UNKNOWN
from bbs_check.structure.even_load import hogging_stretches
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Bounds, Fact


def _where_forces_pull(s: Structure) -> Stretches:
    """Each station with a moment that is not negligible, and the stretch to the next if that has one too."""
    envelope, stations, parts = s.forces.least, s.forces.least.stations, []
    negligible_knm, from_below = (
        NEGLIGIBLE_MOMENT * greatest_knm(envelope)[stations.member],
        s.members.from_below[stations.member],
    )
    lying = (s.members.placed & ~s.members.is_wall & ~s.members.is_column)[stations.member]
    for top, moment_knm in enumerate(envelope.moment):
        pulled = (moment_knm > negligible_knm) & lying
        goes_on = np.append(pulled[1:] & (np.diff(stations.member) == 0), False)[: len(pulled)]
        face = face_of(stations.member, np.where(from_below != bool(top), HOGGING, SAGGING))
        to_mm = np.where(goes_on, np.roll(stations.position_mm, -1), stations.position_mm)
        parts.append((pulled, face, stations.position_mm, to_mm))
    return Stretches.of(*parts)


def _between_the_verticals(s: Structure) -> Stretches:
    """With no spans, a column still needs steel from the foot of its lowest bar to the top of its highest."""
    bars = s.bars
    bar = np.flatnonzero(bars.upright & ~s.owner.placed & known(bars.start_mm + bars.end_mm))
    face, place = np.unique(bars.face[bar], return_inverse=True)
    return Stretches(face, -group_max(place, -bars.start_mm[bar]), group_max(place, bars.end_mm[bar]))


def _within_the_member(s: Structure, needed: Stretches, unknown_ends_are_free: bool) -> Stretches:
    """No steel is needed in an end support, at a tip, or at the very foot of a column, where anchorage decides."""
    members, member = s.members, member_of(needed.group)

    def is_a_tip(kind: IntArray, width_mm: FloatArray) -> BoolArray:
        return ((kind == FREE) | ((kind == UNKNOWN) & np.isnan(width_mm) & unknown_ends_are_free))[member]

    standing = needed.group >= face_of(member, UPRIGHT)
    from_mm = np.maximum(needed.from_mm, TIP_MM * (is_a_tip(members.first_end, members.first_width_mm) | standing))
    to_mm = np.minimum(
        needed.to_mm, members.length_mm[member] - TIP_MM * is_a_tip(members.last_end, members.last_width_mm)
    )
    return Stretches(needed.group, from_mm, to_mm).take(from_mm <= to_mm)


def steel_needed(s: Structure, of_support_moment: float) -> Bounds[Stretches]:
    """By face. Past the default zones, top steel is needed where an even load leaves that share of the moment."""
    spans, members, bars = s.spans, s.members, s.bars
    every, whole, may_be_free = (
        np.arange(len(members)),
        (np.zeros(len(members)), members.length_mm),
        may_be_cantilever(s.schedule),
    )
    pulled, by_even_load = _where_forces_pull(s), hogging_stretches(spans, of_support_moment)
    ductile = members.is_ductile & ~members.is_footing & ~members.is_slab
    top_tie, bottom_tie = (
        group_sum(bars.member_id, bars.direct & face, len(members)) > 0 for face in (bars.hogging, bars.sagging)
    )

    def needed(sagging_spans: BoolArray, zones: Stretches, unknown_ends_are_free: bool) -> Stretches:
        stretches = Stretches.of(
            (sagging_spans, face_of(spans.member, SAGGING), spans.start_mm, spans.end_mm),
            *(
                (~s.forces.trusted[member_of(each.group)], each.group, each.from_mm, each.to_mm)
                for each in (zones, by_even_load)
            ),
            (np.ones(len(pulled), dtype=bool), pulled.group, pulled.from_mm, pulled.to_mm),
            (members.placed & (ductile | top_tie), face_of(every, HOGGING), *whole),
            (members.placed & (ductile | bottom_tie), face_of(every, SAGGING), *whole),
            *((members.placed, face_of(every, curtain), *whole) for curtain in (UPRIGHT, SECOND_CURTAIN)),
        )
        return Stretches.joined([_within_the_member(s, stretches, unknown_ends_are_free), _between_the_verticals(s)])

    top_share = s.settings.zones.top
    return Bounds(
        needed(~spans.cantilever & ~may_be_free, hogging_zones(spans, top_share, unknown_hogs=False), True),
        needed(~spans.cantilever, hogging_zones(spans, top_share, unknown_hogs=True, may_be_free=may_be_free), False),
        Fact.END_CONDITIONS.where(~members.ends_given),
    )
