"""Where each face needs steel."""

import numpy as np

from bbs_check.basics.arrays import Bools, group_max, group_sum, known
from bbs_check.engine.case import Case
from bbs_check.engine.even_load import hogging_stretches
from bbs_check.engine.zones import may_be_cantilever
from bbs_check.schedule.faces import HOGGING, SAGGING, SECOND_CURTAIN, UPRIGHT, face_of, member_of
from bbs_check.schedule.force_doubts import NEGLIGIBLE, greatest_knm
from bbs_check.schedule.members import FREE, UNKNOWN
from bbs_check.schedule.steel.runs import TIP_MM
from bbs_check.schedule.stretches import Stretches, hogging_zones


def _where_forces_pull(case: Case) -> Stretches:
    """Each station with a moment that is not negligible, and the stretch to the next if that has one too."""
    envelope, parts = case.forces.least, []
    stations = envelope.stations
    small_knm, from_below = (
        NEGLIGIBLE * greatest_knm(envelope)[stations.member],
        case.members.from_below[stations.member],
    )
    lying = (case.members.placed & ~case.members.is_wall & ~case.members.is_column)[stations.member]
    for top, moment_knm in enumerate(envelope.moment):
        pulled = (moment_knm > small_knm) & lying
        goes_on = np.append(pulled[1:] & (np.diff(stations.member) == 0), False)[: len(pulled)]
        face = face_of(stations.member, np.where(from_below != bool(top), HOGGING, SAGGING))
        parts.append(
            (
                pulled,
                face,
                stations.position_mm,
                np.where(goes_on, np.roll(stations.position_mm, -1), stations.position_mm),
            )
        )
    return Stretches.of(*parts)


def _between_the_verticals(case: Case) -> Stretches:
    """With no spans, a column still needs steel from the foot of its lowest bar to the top of its highest."""
    bars = case.bars
    own = np.flatnonzero(bars.upright & ~case.owner.placed & known(bars.start_mm + bars.end_mm))
    face, place = np.unique(bars.face[own], return_inverse=True)
    return Stretches(face, -group_max(place, -bars.start_mm[own]), group_max(place, bars.end_mm[own]))


def _within_the_member(case: Case, needed: Stretches) -> Stretches:
    """No steel is needed in an end support, at a tip, or at the very foot of a column, where anchorage decides."""
    members, member = case.members, member_of(needed.group)

    def at_tip(kind: np.ndarray, width_mm: np.ndarray) -> Bools:
        return ((kind == FREE) | ((kind == UNKNOWN) & np.isnan(width_mm) & (not case.worst)))[member]

    standing = needed.group >= face_of(member, UPRIGHT)
    from_mm = np.maximum(needed.from_mm, TIP_MM * (at_tip(members.first_end, members.first_width_mm) | standing))
    to_mm = np.minimum(
        needed.to_mm, members.length_mm[member] - TIP_MM * at_tip(members.last_end, members.last_width_mm)
    )
    return Stretches(needed.group, from_mm, to_mm).take(from_mm <= to_mm)


def steel_needed(case: Case, of_support_moment: float) -> Stretches:
    """By face. Unknown ends need the least steel in the best case, and the most in the worst.

    Beyond the default zones, top steel is needed where an even load leaves more than that share of a support's moment.
    """
    spans, members, bars = case.spans, case.members, case.bars
    everyone, free = np.arange(len(members)), may_be_cantilever(case)
    zones = hogging_zones(spans, case.settings.zones.top, case.worst, free & case.worst)
    pulled, whole = _where_forces_pull(case), (np.zeros(len(members)), members.length_mm)
    even = hogging_stretches(spans, of_support_moment)
    ductile = members.is_ductile & ~members.is_footing & ~members.is_slab
    ties = [group_sum(bars.member_id, bars.direct & own, len(members)) > 0 for own in (bars.hogging, bars.sagging)]
    needed = Stretches.of(
        (~spans.cantilever & ~(free & (not case.worst)), face_of(spans.member, SAGGING), spans.start_mm, spans.end_mm),
        (~case.forces.trusted[member_of(zones.group)], zones.group, zones.from_mm, zones.to_mm),
        (~case.forces.trusted[member_of(even.group)], even.group, even.from_mm, even.to_mm),
        (np.ones(len(pulled), dtype=bool), pulled.group, pulled.from_mm, pulled.to_mm),
        (members.placed & (ductile | ties[0]), face_of(everyone, HOGGING), *whole),
        (members.placed & (ductile | ties[1]), face_of(everyone, SAGGING), *whole),
        (members.placed, face_of(everyone, UPRIGHT), *whole),
        (members.placed, face_of(everyone, SECOND_CURTAIN), *whole),
    )
    return Stretches.joined([_within_the_member(case, needed), _between_the_verticals(case)])
