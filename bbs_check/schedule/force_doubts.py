"""Whether a member's Forces can be relied on. Those that cannot may add a zone, but never remove one."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import (
    LEAST_STATIONS,
    LEAST_STATIONS_WITHOUT_SPANS,
    NEGLIGIBLE_MOMENT,
    STATION_AT_A_FACE,
    STEEPER_THAN_SHEARS,
)
from bbs_check.basics.arrays import Bools, Floats, along, fill, firsts, group_max, group_sum, sum_below
from bbs_check.reading.model import NO_PLACE, Issue
from bbs_check.schedule.forces import Envelope, Forces, Stations, with_peaks
from bbs_check.schedule.geometry import Spans, SupportFaces
from bbs_check.schedule.members import DISPUTED, FIXED, FREE, INNER, SIMPLE, Members


class _Doubt(NamedTuple):
    reason: str
    members: Bools


def greatest_knm(envelope: Envelope) -> Floats:
    """For each member."""
    return group_max(envelope.stations.member, envelope.moment.max(axis=0, initial=0), len(envelope.count))


def _close_enough(stations: Stations, members: Members, spans: Spans) -> Bools:
    """Every span has three stations or more, with one at each of its ends."""
    keys, ones = along(stations.member, stations.position_mm), np.ones(len(stations))

    def count(from_mm: Floats, to_mm: Floats) -> Floats:
        return sum_below(keys, ones, along(spans.member, to_mm), True) - sum_below(
            keys, ones, along(spans.member, from_mm)
        )

    near_mm = STATION_AT_A_FACE * spans.span_mm
    low_mm, high_mm = (
        spans.start_mm - fill(spans.before_mm, 0) - near_mm,
        spans.end_mm + fill(spans.after_mm, 0) + near_mm,
    )
    ended = (count(low_mm, spans.start_mm + near_mm) > 0) & (count(spans.end_mm - near_mm, high_mm) > 0)
    inside = count(spans.start_mm + near_mm + 1, spans.end_mm - near_mm - 1) >= LEAST_STATIONS - 2
    sparse = group_sum(spans.member, ~(ended & inside), len(members)) > 0
    return np.where(
        members.placed, ~sparse, np.bincount(stations.member, minlength=len(members)) >= LEAST_STATIONS_WITHOUT_SPANS
    )


def _steeper_than_shears(envelope: Envelope, spans: Spans) -> Bools:
    stations = envelope.stations
    k = np.flatnonzero(np.diff(stations.member) == 0)
    member, at_mm, shear_kn = stations.member[k], stations.position_mm, np.abs(stations.shear_kn)
    span = spans.at(member, (at_mm[k] + at_mm[k + 1]) / 2)
    in_span = (at_mm[k] > span.start_mm) & (at_mm[k + 1] < span.end_mm) | (span.left != INNER) & (span.right != INNER)
    change_knm = np.abs(np.diff(envelope.moment, axis=1))[:, k].min(axis=0, initial=np.inf)
    allowed_knm = STEEPER_THAN_SHEARS * np.maximum(shear_kn[k], shear_kn[k + 1]) * np.diff(at_mm)[k] / 1000
    wrong = in_span & (change_knm > allowed_knm + NEGLIGIBLE_MOMENT * greatest_knm(envelope)[member])
    return group_sum(member, wrong, len(envelope.count)) > 0


def _against_ends(
    envelope: Envelope, members: Members, spans: Spans, faces: SupportFaces
) -> tuple[list[_Doubt], Bools]:
    """The doubts, and the simple ends that hog."""
    size, small_knm = len(members), NEGLIGIBLE_MOMENT * greatest_knm(envelope)
    lying, top = ~(members.is_wall | members.is_column), ~members.from_below

    def any_of(member: np.ndarray, where: Bools) -> Bools:
        return (group_sum(member, where, size) > 0) & lying

    hogging_knm, sagging_knm = (envelope.moment_at(faces.member, own[faces.member], faces.at_mm) for own in (top, ~top))
    hogged = (faces.kind == SIMPLE) & (hogging_knm > small_knm[faces.member]) & lying[faces.member]
    unhogged = ((faces.kind == FIXED) | (faces.kind == INNER)) & (hogging_knm <= 0)
    bent = (faces.kind == FREE) & (np.maximum(hogging_knm, sagging_knm) > 2 * small_knm[faces.member])
    peak_knm = envelope.greatest_moment(spans.member, ~top[spans.member], spans.start_mm, spans.end_mm)
    never_sags = any_of(spans.member, ~spans.cantilever & (peak_knm <= 0)) & ~any_of(spans.member, peak_knm > 0)
    never_sags &= ~any_of(spans.member, spans.cantilever)  # a back-span may hog throughout
    return [
        _Doubt("moment_at_simple_end", any_of(faces.member, hogged)),
        _Doubt("no_moment_at_support", any_of(faces.member, unhogged)),
        _Doubt("moment_at_free_end", any_of(faces.member, bent)),
        _Doubt("no_span_moment", never_sags),
    ], hogged


def _on_a_bare_face(envelope: Envelope, members: Members) -> Bools:
    bottom, top = (
        group_max(envelope.stations.member, own, len(members)) > NEGLIGIBLE_MOMENT * greatest_knm(envelope)
        for own in envelope.moment
    )
    return ((top & members.lacks_top) | (bottom & members.lacks_bottom)) & (members.lacks_top != members.lacks_bottom)


def judge_forces(
    stations: Stations, reviewers: Bools, members: Members, spans: Spans, faces: SupportFaces, issues: list[Issue]
) -> tuple[Forces, Members]:
    """The forces, and the members with each simple end that hogs marked as disputed."""
    size, least = len(members), Envelope(stations, len(members))
    span = np.searchsorted(along(spans.member, spans.start_mm), least.keys, "right")
    most, given = Envelope(with_peaks(stations, members.from_below, span), size), least.count > 1
    close = _close_enough(stations, members, spans)
    doubts, hogged = _against_ends(least, members, spans, faces)
    doubts = [
        *(doubt._replace(members=doubt.members & (close | (doubt is doubts[0]))) for doubt in doubts),
        _Doubt("moments_against_shears", _steeper_than_shears(least, spans)),
        _Doubt("tension_on_bare_face", _on_a_bare_face(least, members)),
        _Doubt("too_few_stations", ~close),
    ]
    first = np.zeros(size, dtype=int)
    first[np.unique(stations.member)] = firsts(stations.member, stations.row)
    for doubt in doubts:
        for k in np.flatnonzero(doubt.members & (least.count > 0)):
            place = NO_PLACE if reviewers[k] else (str(stations.sheet[first[k]]), int(stations.row[first[k]]), 1)
            issues.append(Issue.of(doubt.reason, "warning", place, subject="moment_knm", member=members.key[k]))
    trusted = given & ~np.any([doubt.members for doubt in doubts], axis=0)
    first_hogs, last_hogs = (group_sum(faces.member, hogged & (faces.side == side), size) > 0 for side in (-1, 1))
    return Forces(least, most, given, trusted, reviewers), members.but(
        first_end=np.where(first_hogs, DISPUTED, members.first_end),
        last_end=np.where(last_hogs, DISPUTED, members.last_end),
    )
