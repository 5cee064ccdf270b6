"""Which steel is at a section of a face: what is surely there, and all that may be."""

from dataclasses import dataclass

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, covering, fill, group_sum, known
from bbs_check.basics.tables import Columns
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.places import CLEAR_OF_THE_ENDS, Place
from bbs_check.schedule.faces import FACES_IN_A_MEMBER, member_of
from bbs_check.uncertain import Maybe, Range
from bbs_check.uncertain.facts import facts_of_groups


@dataclass(frozen=True, eq=False)
class Lengths(Columns):
    """The steel at a section is the sum over these. Along a lap, each bar counts only as far as the centre."""

    bar: IntArray
    from_mm: FloatArray
    to_mm: FloatArray
    share: FloatArray  # of the row's bars; negative for the part of a lap that is taken off


@dataclass(frozen=True)
class Steel:
    ground: Groundwork
    sure: Lengths
    possible: Lengths
    everywhere: BoolArray  # the bars that are surely at every section of their member

    def _sum(self, lengths: Lengths, weights: FloatArray, face: IntArray, at_mm: FloatArray) -> FloatArray:
        faces = self.ground.schedule.bars.face
        asked = np.zeros(FACES_IN_A_MEMBER * len(self.ground.concrete), dtype=bool)
        asked[face] = True
        lengths = lengths.take(asked[faces[lengths.bar]])
        return covering(
            faces[lengths.bar], lengths.from_mm, lengths.to_mm, weights[lengths.bar] * lengths.share, face, at_mm
        )

    def at(self, face: IntArray, at_mm: FloatArray, weights: FloatArray) -> Range:
        """The sum of some weight over the bars at each section. A section whose position is NaN may be any."""
        schedule, bars, member = self.ground.schedule, self.ground.schedule.bars, member_of(face)
        size, placed, somewhere_mm = FACES_IN_A_MEMBER * len(schedule.members), known(at_mm), fill(at_mm, 0)
        least, most = (self._sum(lengths, weights, face, somewhere_mm) for lengths in (self.sure, self.possible))
        if not placed.all():
            least = np.where(placed, least, group_sum(bars.face, weights * self.everywhere, size)[face])
            most = np.where(placed, most, group_sum(bars.face, weights, size)[face])
        faceless = group_sum(bars.member_id, weights * self.ground.of_any_face, len(schedule.members))
        faceless += group_sum(schedule.owner.whole, weights * bars.lacks_direction, len(schedule.members))[
            schedule.members.whole
        ]
        unsure = self.ground.position_waits_for * (self.ground.through.undecided & ~bars.is_unknown)
        waits_for = facts_of_groups(bars.face, unsure, size)[face] | self.ground.faceless_wait_for[member]
        waits_for |= self.ground.concrete.spans_wait_for[member] * ~placed
        counted = schedule.members.counted[member]
        most = np.where(counted, np.maximum(most, least) + faceless[member], np.inf)
        return Range(np.maximum(least, 0) * counted, np.maximum(most, 0), waits_for)

    def has(self, bar: IntArray, at_mm: FloatArray) -> Maybe:
        """Whether each bar is among those that `at` counts at its section."""
        surely, possibly = (
            (lengths.from_mm[bar] < at_mm) & (at_mm <= lengths.to_mm[bar]) for lengths in (self.sure, self.possible)
        )
        surely = np.where(known(at_mm), surely, self.everywhere[bar])
        return Maybe(surely, surely | possibly | np.isnan(at_mm), self.ground.position_waits_for[bar])

    def area_mm2(self, face: IntArray, at_mm: FloatArray) -> Range:
        return self.at(face, at_mm, self.ground.schedule.bars.area_mm2)


def _beyond_lap_centres(ground: Groundwork) -> Lengths:
    between, ends = ground.between, ground.ends
    joined = between.take((between.end >= 0) & ~between.incidental)
    named = joined.take(joined.pair < 0)
    end, first = np.unique(named.other_end, return_index=True)
    lone = ~np.isin(end, joined.end)  # a lap that is named on one of its rows only
    end, centre_mm = np.append(joined.end, end[lone]), np.append(joined.centre_mm, named.centre_mm[first][lone])
    stops = ends.side[end] > 0
    return Lengths(
        bar=ends.bar[end],
        from_mm=np.where(stops, centre_mm, ends.at_mm[end]),
        to_mm=np.where(stops, ends.at_mm[end], centre_mm),
        share=-np.append(joined.share, np.ones(lone.sum())),
    )


def steel_of(ground: Groundwork) -> Steel:
    """Each bar has one row in both tables, in the order of `Bars`. The rows for laps follow."""
    bars, owner, places = ground.schedule.bars, ground.schedule.owner, ground.places
    every, whole, axis_mm = np.arange(len(bars)), np.ones(len(bars)), ground.concrete.axis_mm[bars.member_id]
    positioned, through = known(bars.start_mm + bars.end_mm) & ~ground.role_is_a_guess, ground.through.surely
    centred = places.proved & (places.usual == Place.IN_A_SPAN) & owner.one_span & known(axis_mm)
    centred &= ~ground.role_is_a_guess
    half_mm = ground.outlines.longest_run_mm / 2
    sure_from_mm, sure_to_mm = (
        np.select([positioned, through, centred], [given_mm, side * np.inf, axis_mm / 2 + side * half_mm], 0)
        for side, given_mm in ((-1, bars.start_mm), (1, bars.end_mm))
    )
    inside = places.proved & places.only(CLEAR_OF_THE_ENDS) & ~through
    from_mm = np.minimum(fill(bars.start_mm, np.where(inside, 1, -np.inf)), np.where(centred, sure_from_mm, np.inf))
    to_mm = fill(bars.end_mm, np.where(inside, fill(axis_mm - 1, np.inf), np.inf))
    laps = _beyond_lap_centres(ground)
    return Steel(
        ground=ground,
        sure=Lengths.joined([Lengths(every, sure_from_mm, sure_to_mm, whole), laps]),
        possible=Lengths.joined([Lengths(every, from_mm, to_mm, whole), laps]),
        everywhere=through | (positioned & (bars.start_mm <= 0) & (bars.end_mm >= owner.length_mm)),
    )
