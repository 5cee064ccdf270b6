"""The envelope of factored moment and shear along each member, and what its stations leave open."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import PAST_THE_LAST_STATION_MM, SHEAR_SLACK
from bbs_check.basics.arrays import Array, Bools, Floats, Ints, along, fill, firsts, group_max, known, range_max
from bbs_check.basics.tables import Columns
from bbs_check.reading.model import NO_PLACE, Issue
from bbs_check.schedule.given.members import Listed

_ANY_SLOPE = 1e3  # kN m per mm


@dataclass(frozen=True, eq=False)
class Stations(Columns):
    """In order along each member. Each envelope is positive where its own side is in tension."""

    member: Ints
    position_mm: Floats
    bottom_knm: Floats
    top_knm: Floats
    shear_kn: Floats  # the greatest in size, with its sign
    sheet: Array
    row: Ints


class Envelope:
    """Stations joined by straight lines."""

    def __init__(self, stations: Stations, members: int) -> None:
        self.stations, self.keys = stations, along(stations.member, stations.position_mm)
        self.moment = np.array([stations.bottom_knm, stations.top_knm])
        self.count = np.bincount(stations.member, minlength=members)
        self.first = np.cumsum(self.count) - self.count
        self.low_mm = -group_max(stations.member, -stations.position_mm, members)
        self.high_mm = group_max(stations.member, stations.position_mm, members)

    def _between(self, values: Floats, member: Ints, at_mm: Floats) -> Floats:
        if not len(self.keys):
            return np.full(len(member), np.nan)
        nearest_mm = np.clip(at_mm, self.low_mm[member], self.high_mm[member])
        inside = (self.count[member] > 1) & (np.abs(nearest_mm - at_mm) <= PAST_THE_LAST_STATION_MM)
        return np.where(inside, np.interp(along(member, fill(nearest_mm, 0)), self.keys, values), np.nan)

    def moment_at(self, member: Ints, top: Bools, at_mm: Floats) -> Floats:
        return np.where(top, *(self._between(self.moment[k], member, at_mm) for k in (1, 0)))

    def shear_at(self, member: Ints, at_mm: Floats) -> Floats:
        return self._between(np.abs(self.stations.shear_kn), member, at_mm)

    def greatest_moment(self, member: Ints, top: Bools, from_mm: Floats, to_mm: Floats) -> Floats:
        first, stop = (np.searchsorted(self.keys, along(member, fill(x, 0))) for x in (from_mm, to_mm))
        inner = np.where(top, *(range_max(self.moment[k], first, stop) for k in (1, 0)))
        return np.maximum(inner, np.maximum(self.moment_at(member, top, from_mm), self.moment_at(member, top, to_mm)))

    def inflections(self, top: bool) -> tuple[Ints, Floats, Ints]:
        """Where an envelope falls to zero: the member, the position, and the way in which it falls."""
        moment, member, at_mm = self.moment[int(top)], self.stations.member, self.stations.position_mm
        k = np.flatnonzero((member[1:] == member[:-1]) & ((moment[1:] > 0) != (moment[:-1] > 0)))
        share = moment[k] / (moment[k] - moment[k + 1])
        return member[k], at_mm[k] + share * np.diff(at_mm)[k], np.where(moment[k] > 0, 1, -1)


class Forces(NamedTuple):
    least: Envelope  # straight between the stations
    most: Envelope  # as far above that as the shears allow
    given: Bools  # for each member
    trusted: Bools  # its stations are close enough, and agree with one another and with its ends
    reviewers: Bools  # they come from the register


def read_stations(own: Listed, reviewers: Listed, members: int, issues: list[Issue]) -> tuple[Stations, Bools]:
    """One station for each position, and the members whose stations the register replaces."""
    taken, parts = np.zeros(members, dtype=bool), []
    for listed in (reviewers, own):
        facts = listed.facts
        for name in dict.fromkeys(facts["member"][listed.strays]):
            issues.append(Issue.of("forces_member_unmatched", "warning", NO_PLACE, subject="member", member=name))
        _, row, member, _ = listed.where(
            known(facts["position_mm"] + facts["moment_knm"])[listed.row] & ~taken[listed.member]
        )
        at_mm, moment_knm, shear_kn, sheet = (
            facts[name][row] for name in ("position_mm", "moment_knm", "shear_kn", "sheet")
        )
        if listed is reviewers:
            taken[member] = True
        parts.append(Stations(member, at_mm, moment_knm, -moment_knm, shear_kn, sheet, facts["row"][row]))
    rows = Stations.joined(parts)
    station = np.unique(along(rows.member, rows.position_mm), return_inverse=True)[1]
    stations = rows.take(firsts(station, -fill(np.abs(rows.shear_kn), -1)))
    return stations.but(bottom_knm=group_max(station, rows.bottom_knm), top_knm=group_max(station, rows.top_knm)), taken


def _slopes_from_shears(chord: Floats, first_kn: Floats, second_kn: Floats) -> tuple[Floats, Floats]:
    """The slope of the moment at both ends of an interval, in kN m per mm. Shears may be signed in any way."""
    one, other = first_kn / 1000, second_kn / 1000
    slack = SHEAR_SLACK * np.maximum(np.abs(one), np.abs(other))
    fits = [(way * one >= chord - slack) & (way * other <= chord + slack) for way in (1, -1)]
    return np.select(fits, [one, -one], np.abs(one)), np.select(fits, [other, -other], -np.abs(other))


def with_peaks(stations: Stations, from_below: Bools, span: Ints) -> Stations:
    """Adds the highest point that the span moment can reach between each two stations.

    Under load a span's moment bulges, so it lies below the tangents at both stations. The shears give those; without
    shears, the neighbouring intervals of the same `span` do. The moment at supports is greatest at the stations.
    """
    k = np.flatnonzero(np.diff(stations.member) == 0)
    upward, step_mm = from_below[stations.member[k]], np.diff(stations.position_mm)[k]
    here, there = stations.take(k), stations.take(k + 1)
    start_knm: Floats = np.where(upward, here.top_knm, here.bottom_knm)
    end_knm: Floats = np.where(upward, there.top_knm, there.bottom_knm)
    chord: Floats = (end_knm - start_knm) / step_mm
    follows = np.append(False, (np.diff(k) == 1) & (span[k[:-1]] == span[k[1:] + 1]))[: len(k)]
    rising, falling = _slopes_from_shears(chord, here.shear_kn, there.shear_kn)
    rising = np.maximum(fill(rising, np.where(follows, np.roll(chord, 1), _ANY_SLOPE)), chord)
    falling = np.minimum(fill(falling, np.where(np.roll(follows, -1), np.roll(chord, -1), -_ANY_SLOPE)), chord)
    share = np.clip((chord - falling) / np.maximum(rising - falling, 1e-12), 0.001, 0.999)
    # The tangents cross at that share. Where it is kept off a station, the flatter one gives the height.
    from_start_knm, from_end_knm = start_knm + rising * share * step_mm, end_knm - falling * (1 - share) * step_mm
    peak_knm = np.where(np.abs(rising) < np.abs(falling), from_start_knm, from_end_knm)

    def between(one: Floats, other: Floats) -> Floats:
        return one + share * (other - one)

    peaks = here.but(
        position_mm=between(here.position_mm, there.position_mm),
        bottom_knm=np.where(upward, between(here.bottom_knm, there.bottom_knm), peak_knm),
        top_knm=np.where(upward, peak_knm, between(here.top_knm, there.top_knm)),
        shear_kn=between(np.abs(here.shear_kn), np.abs(there.shear_kn)),
    )
    every = Stations.joined([stations, peaks])
    return every.take(np.argsort(along(every.member, every.position_mm), kind="stable"))
