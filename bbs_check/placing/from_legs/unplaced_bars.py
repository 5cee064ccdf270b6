"""Some bars with no position, with what each of their places is worked out from."""

from dataclasses import dataclass

import numpy as np

from bbs_check.assumptions import HOOK_LEG, STEEL_IN_A_HOOK
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray
from bbs_check.placing.concrete import Concrete
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.outlines import Outlines
from bbs_check.uncertain import Fact, Range, larger


@dataclass(frozen=True)
class UnplacedBars:
    ground: Groundwork
    bar: IntArray
    member: IntArray
    dia_mm: FloatArray
    hogging: BoolArray
    outline: Outlines
    concrete: Concrete
    waits_for: IntArray  # what would place each by coordinates

    @classmethod
    def of(cls, ground: Groundwork, which: BoolArray) -> "UnplacedBars":
        bars, bar = ground.schedule.bars, np.flatnonzero(which)
        member = bars.member_id[bar]
        hogging = bars.role[bar] == np.where(ground.schedule.owner.from_below[bar], "bottom", "top")
        outline, concrete = ground.outlines.take(bar), ground.concrete.take(member)
        return cls(ground, bar, member, bars.dia_mm[bar], hogging, outline, concrete, ground.position_waits_for[bar])

    def outer_support(self, side: int) -> IntArray:
        return self.ground.supports.outer(side)[self.member]

    def to_the_far_face_mm(self, support_mm: Range, ends: int) -> Range:
        """How far into a support a bar goes that runs to its far face, less cover. It has `ends` such ends.

        What its working takes off is its cover. Where the reviewer gave another, either may be true.
        """
        outline, given_mm = self.outline, self.concrete.cover_mm.exact
        worked_mm = np.where(outline.cut_to_cover, outline.less_mm / ends, np.nan)
        least_mm = np.where(outline.cut_to_cover, np.fmin(worked_mm, given_mm), self.concrete.cover_mm.least)
        most_mm = np.where(outline.cut_to_cover, np.fmax(worked_mm, given_mm), self.concrete.cover_mm.most)
        cover_mm = Range(least_mm, most_mm, np.where(outline.cut_to_cover, self.waits_for, Fact.COVER))
        # More than cover may have been taken off, and all of it at one end.
        cover_mm = cover_mm.or_as_much_as(np.where(outline.cut_to_cover, np.nan, outline.less_mm), self.waits_for)
        return larger(support_mm - cover_mm, 0.0)

    def at_a_tip(self, if_straight_mm: Range, if_hooked_mm: FloatArray) -> dict[str, Range]:
        """The columns of an end that no support holds. A bar whose length may hide legs may end in a hook."""
        outline, hooked = self.outline, self.outline.legs_in_run
        with_hook_mm = np.where(hooked, if_hooked_mm - STEEL_IN_A_HOOK * self.dia_mm, np.nan)
        hook_leg_mm = np.where(hooked, HOOK_LEG * self.dia_mm + outline.weak_leg_mm.least, outline.weak_leg_mm.most)
        return {
            "past_mm": if_straight_mm.or_as_much_as(with_hook_mm, Fact.END_BENDS_AND_LEGS),
            "angle": outline.weak_angle.or_as_much_as(np.where(hooked, 180.0, np.nan), Fact.END_BENDS_AND_LEGS),
            "leg_mm": Range(outline.weak_leg_mm.least, hook_leg_mm, Fact.END_BENDS_AND_LEGS),
        }
