"""The envelope of factored moment and shear along each member, joined by straight lines."""

import numpy as np

from bbs_check.basics.arrays import Floats, Ints, along, fill, group_max, known, range_max
from bbs_check.reading.model import Issue
from bbs_check.schedule.members import matched
from bbs_check.schedule.names import MemberIndex
from bbs_check.schedule.table import Table


class Forces:
    """One station for each position. `moment[0]` is the sagging envelope and `moment[1]` the hogging, each positive."""

    def __init__(self, own: Table, reviewers: Table, index: MemberIndex, issues: list[Issue]) -> None:
        size, parts = len(index.members), []
        self.given = np.zeros(size, dtype=bool)
        for listed in (reviewers, own):
            source, member, strays = matched(listed, index)
            for name in dict.fromkeys(listed.member[strays]):
                message = f"Forces are given for '{name}', which is no member of this schedule."
                issues.append(Issue("warning", "", 0, 0, message, "Correct the name."))
            usable = known(listed.position_mm + listed.moment_knm)[source] & ~self.given[member]
            self.given[member[usable]] = True
            if listed is reviewers:
                self.reviewers = self.given.copy()
            rows = source[usable]
            parts.append([member[usable], listed.position_mm[rows], listed.moment_knm[rows], listed.shear_kn[rows]])
        member, position_mm, moment_knm, shear_kn = (np.concatenate(columns) for columns in zip(*parts, strict=True))
        self.keys, first, station = np.unique(along(member, position_mm), return_index=True, return_inverse=True)
        self.member, self.position_mm = member[first], position_mm[first]
        self.moment = np.array([group_max(station, moment_knm), group_max(station, -moment_knm)])
        self.shear_kn = group_max(station, np.abs(shear_kn))
        self.count = np.bincount(self.member, minlength=size)
        self.first = np.cumsum(self.count) - self.count
        self.given = self.count > 1
        self.low_mm, self.high_mm = (
            -group_max(self.member, -self.position_mm, size),
            group_max(self.member, self.position_mm, size),
        )

    def _between(self, values: Floats, member: Ints, at_mm: Floats) -> Floats:
        """The nearest station serves up to 1 m beyond the last, which covers an end support."""
        if not len(self.keys):
            return np.full(len(member), np.nan)
        nearest_mm = np.clip(at_mm, self.low_mm[member], self.high_mm[member])
        inside = self.given[member] & (np.abs(nearest_mm - at_mm) <= 1000)
        return np.where(inside, np.interp(along(member, fill(nearest_mm, 0)), self.keys, values), np.nan)

    def moment_at(self, member: Ints, hogging: Ints, at_mm: Floats) -> Floats:
        return np.where(hogging, *(self._between(self.moment[k], member, at_mm) for k in (1, 0)))

    def shear_at(self, member: Ints, at_mm: Floats) -> Floats:
        return self._between(self.shear_kn, member, at_mm)

    def greatest_moment(self, member: Ints, hogging: Ints, from_mm: Floats, to_mm: Floats) -> Floats:
        first, stop = (np.searchsorted(self.keys, along(member, fill(x, 0))) for x in (from_mm, to_mm))
        inner = np.where(hogging, *(range_max(self.moment[k], first, stop) for k in (1, 0)))
        return np.maximum(
            inner, np.maximum(self.moment_at(member, hogging, from_mm), self.moment_at(member, hogging, to_mm))
        )

    def inflections(self, hogging: bool) -> tuple[Ints, Floats, Ints]:
        """Where an envelope falls to zero: the member, the position, and the way in which it falls."""
        moment = self.moment[int(hogging)]
        k = np.flatnonzero((self.member[1:] == self.member[:-1]) & ((moment[1:] > 0) != (moment[:-1] > 0)))
        share = moment[k] / (moment[k] - moment[k + 1])
        return (
            self.member[k],
            self.position_mm[k] + share * np.diff(self.position_mm)[k],
            np.where(moment[k] > 0, 1, -1),
        )
