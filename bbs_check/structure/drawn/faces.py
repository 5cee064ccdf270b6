"""The top, bottom, side and vertical bars of the schedule, against each face that is drawn."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import SAME_DRAWN_AREA
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_max, group_sum
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.schedule.drawn.demands import Extras, Faces
from bbs_check.structure.drawn.details import is_first
from bbs_check.structure.drawn.scheduled_faces import FaceRows, FaceSteel, face_number, scheduled_faces
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Bounds

_STEEL_KG_PER_MM3 = 7.85e-6


class Amount(NamedTuple):
    given_mm2: FloatArray
    wanted_mm2: FloatArray
    level: IntArray
    in_through_bars: BoolArray  # that is where it falls short


class WeakestPlace(NamedTuple):
    given_mm2: FloatArray
    wanted_mm2: FloatArray
    short: BoolArray
    in_the_middle: BoolArray


class Surplus(NamedTuple):
    mm2: FloatArray
    kg: FloatArray
    reported: BoolArray


@dataclass(frozen=True)
class FaceComparison:
    """In the order of the drawn faces."""

    s: Structure
    drawn: Faces
    extras: Extras
    rows: FaceRows
    steel: Bounds[FaceSteel]

    @cached_property
    def slack_mm2(self) -> FloatArray:
        slack_mm2: FloatArray = SAME_DRAWN_AREA * self.drawn.total_mm2
        return slack_mm2

    @cached_property
    def may_be_elsewhere(self) -> BoolArray:
        """The schedule may be of links alone, or list the bars of a whole line of beams under one."""
        bars = self.s.bars
        main_rows = group_sum(bars.member_id, bars.main & ~bars.is_dowel, len(self.s.members))
        elsewhere: BoolArray = (main_rows[self.drawn.member] == 0) | (self.drawn.through_shared & self.rows.runs_on)
        return elsewhere

    def _wanted_in_extras(self, steel: FaceSteel) -> tuple[FloatArray, BoolArray]:
        """The area that is wanted in bars that stop, and whether what is lacking of it may be with the next beam.

        Spare through bars serve at every place. Shared bars may be left out a whole set at a time, but not thinned.
        """
        face, shared, size = self.extras.face, self.extras.shared.astype(bool), len(self.drawn)
        wanted_mm2 = np.maximum(self.extras.mm2 - np.maximum(steel.through_mm2 - self.drawn.through_mm2, 0)[face], 0)
        for_shared_mm2 = steel.extra_mm2 - group_sum(face, wanted_mm2 * ~shared, size)
        one_set_mm2 = -group_max(face, np.where(shared, -wanted_mm2, np.nan), size)
        fewer_sets = (for_shared_mm2 >= one_set_mm2 - self.slack_mm2) & (
            self.rows.extra_sets < group_sum(face, 1, size)
        )
        return group_sum(face, wanted_mm2, size), (np.abs(for_shared_mm2) <= self.slack_mm2) | fewer_sets

    def amount(self, steel: FaceSteel) -> Amount:
        """Of the through bars where they fall short, and otherwise of all."""
        drawn_mm2, (extra_mm2, sets_left_out) = self.drawn.through_mm2, self._wanted_in_extras(steel)
        few_through, few_extra = (
            given_mm2 < wanted_mm2 - self.slack_mm2
            for given_mm2, wanted_mm2 in ((steel.through_mm2, drawn_mm2), (steel.extra_mm2, extra_mm2))
        )
        excused = self.may_be_elsewhere | (sets_left_out & ~few_through)
        return Amount(
            given_mm2=steel.through_mm2 + steel.extra_mm2 * ~few_through,
            wanted_mm2=np.maximum(drawn_mm2, steel.through_mm2 * (extra_mm2 > 0)) + extra_mm2 * ~few_through,
            level=np.where(few_through | few_extra, np.where(excused, WARNING, FAIL), PASS),
            in_through_bars=few_through,
        )

    def weakest_place(self, steel: FaceSteel) -> WeakestPlace:
        """Where the schedule says where its extra bars lie. It may see the beam from the other side."""
        given_mm2, wanted_mm2 = (
            face.through_mm2 + np.array([face.lighter_end_mm2, face.heavier_end_mm2, face.middle_mm2])
            for face in (steel, self.drawn)
        )
        place, each = np.argmin(fill(given_mm2 - wanted_mm2, np.inf), axis=0), np.arange(len(self.drawn))
        given_mm2, wanted_mm2 = given_mm2[place, each], wanted_mm2[place, each]
        short = (given_mm2 < wanted_mm2 - self.slack_mm2) & (wanted_mm2 > self.drawn.through_mm2)
        return WeakestPlace(given_mm2, wanted_mm2, short & ~self.may_be_elsewhere, place == 2)

    def surplus(self) -> Surplus:
        """Over the heaviest of its details. A member with several marks may be their spans together."""
        drawn, rows = self.drawn, self.rows
        throughout_mm2 = np.where(drawn.marks > 1, 0, rows.through_mm2 - drawn.thinnest_mm2)
        in_all_mm2 = rows.total_mm2 - drawn.total_mm2 * drawn.marks
        mm2 = np.where(drawn.doubt.astype(bool), 0, np.maximum(throughout_mm2, in_all_mm2))
        length_mm = np.where(throughout_mm2 >= in_all_mm2 * (1 - SAME_DRAWN_AREA), rows.longest_mm, rows.shortest_mm)
        kg = mm2 * length_mm * _STEEL_KG_PER_MM3 * fill(self.s.bill.members[rows.bar], 1)
        is_heaviest = is_first(face_number(drawn.member, drawn.role), mm2)
        return Surplus(mm2, kg, is_heaviest & (rows.bar >= 0) & (mm2 > self.slack_mm2))


def compare_faces(s: Structure, drawn: Faces, extras: Extras) -> FaceComparison:
    return FaceComparison(s, drawn, extras, *scheduled_faces(s, face_number(drawn.member, drawn.role)))
