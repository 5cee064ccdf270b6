"""What each bar's lengths show of its shape: its run along the member, and the legs at its ends."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import (
    LEAST_COVERS_MM,
    LEAST_LEG,
    LONGEST_FOOT_MM,
    LONGEST_HIDDEN_LEG,
    LONGEST_HIDDEN_SHALLOW_LEG,
    LONGEST_LEG_MM,
    LONGEST_LIKELY_LAP,
    LONGEST_SLAB_LEG_MM,
    MOST_COVERS_MM,
    PER_BEND,
    ROUNDING_MM,
)
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, known
from bbs_check.basics.columns import LEGS
from bbs_check.basics.tables import Columns
from bbs_check.placing.laps.within_runs import is_coupled
from bbs_check.placing.scheduled_ends import ScheduledEnds
from bbs_check.schedule.build import Schedule
from bbs_check.uncertain import Fact, Range, either, larger


@dataclass(frozen=True, eq=False)
class Outlines(Columns):
    """In the order of `Bars`. Lengths seldom say which end is which, so the ends are the weaker and the stronger."""

    longest_run_mm: FloatArray  # without its laps, and with no legs but those that it shows. NaN with no length at all
    run_mm: Range
    unknown_laps_mm: FloatArray  # the most that laps of unknown length may take from that run
    bent_ends: IntArray  # that are sure
    shape_known: BoolArray
    bare: BoolArray  # only its cut length is given
    legs_in_run: BoolArray  # the longest run may include legs
    weak_angle: Range
    weak_leg_mm: Range
    strong_angle: Range
    strong_leg_mm: Range
    legs_uncut: BoolArray  # the cut length cannot hold its legs
    cut_to_cover: BoolArray  # its working is one length, less cover
    loose_piece_mm: FloatArray  # the shortest length added to the run, which may be a leg or only a support
    less_mm: FloatArray  # these five are as in `workings.run.Run`
    cut_off_mm: FloatArray
    arm_mm: FloatArray
    outer_mm: FloatArray
    embedded_mm: FloatArray
    anchorages: FloatArray  # how many Ld its working holds, and their sum
    anchorages_mm: FloatArray


class _Legs(NamedTuple):
    run_mm: FloatArray  # 0 where no leg is given
    weak_mm: FloatArray
    strong_mm: FloatArray
    unplaced_mm: FloatArray  # legs that may be anywhere along the bar

    @property
    def off_the_run_mm(self) -> FloatArray:
        return self.weak_mm + self.strong_mm + self.unplaced_mm


class _Bends(NamedTuple):
    weak_angle: Range
    weak_leg_mm: Range
    strong_angle: Range
    strong_leg_mm: Range


def _is_cover(less_mm: FloatArray) -> BoolArray:
    return (less_mm >= LEAST_COVERS_MM) & (less_mm <= MOST_COVERS_MM)


def _listed_legs(schedule: Schedule) -> _Legs:
    """The longest length is the run. With it come those too long to be legs, as in a stair or a column."""
    bars, owner, given = schedule.bars, schedule.owner, schedule.given_bars
    names = [name for name in (*LEGS[:7], "straight_mm") if name in given]
    written = np.array([np.zeros(len(bars))] * 3 + [fill(given[name], 0) for name in names])
    written = np.where(written >= LEAST_LEG * fill(bars.dia_mm, 0), written, 0)
    longest_leg_mm = np.select([bars.upright, owner.is_slab], [LONGEST_FOOT_MM, LONGEST_SLAB_LEG_MM], np.inf)
    place, run_at = np.arange(len(written))[:, None], written.argmax(axis=0)
    in_run = (place == run_at) | (written > longest_leg_mm) | (np.abs(written - owner.lap_zone_mm) < 1)
    legs = np.where(in_run, 0, written)
    weak_mm, strong_mm = np.sort(legs, axis=0)[-2:]
    # Two unequal legs on one side of the run may be a single hairpin.
    about_the_run = (legs * (place < run_at)).any(axis=0) & (legs * (place > run_at)).any(axis=0)
    folded = ((legs > 0).sum(axis=0) > 2) | ((weak_mm > 0) & ~about_the_run & (strong_mm - weak_mm > ROUNDING_MM))
    return _Legs((written * in_run).sum(axis=0), weak_mm * ~folded, strong_mm * ~folded, legs.sum(axis=0) * folded)


def _worked_leg_mm(schedule: Schedule) -> FloatArray:
    """Each leg of a working such as span + 2 × support − 2 × cover + 2 × leg. 0 where it may be a support."""
    bars, owner, given = schedule.bars, schedule.owner, schedule.given_bars
    pair_mm, other_mm, less_cover = given["run_pair_mm"], given["run_other_pair_mm"], _is_cover(given["run_less_mm"])
    narrowest_mm, widest_mm = owner.support_least_mm - 1, owner.support_most_mm + 1
    supports = [(mm >= narrowest_mm) & (mm <= widest_mm) & less_cover & ~owner.is_footing for mm in (pair_mm, other_mm)]
    alone = np.isnan(other_mm) & less_cover & (owner.is_footing | (pair_mm > widest_mm))
    drawn = (given["run_about"] > 0) & ~((pair_mm <= widest_mm) & ~owner.is_footing)
    leg_mm = np.select([supports[0], supports[1], alone | drawn], [other_mm, pair_mm, pair_mm], 0)
    return np.where(bars.hogging | bars.sagging, fill(leg_mm, 0), 0)


def _legs(schedule: Schedule, body_mm: FloatArray) -> _Legs:
    legs = _listed_legs(schedule)
    # Where the cut length has more to spare than the longest leg, the run itself is not among the legs.
    run_is_blank = (body_mm - legs.off_the_run_mm > 2 * legs.run_mm) & ~(schedule.bars.anchorage_mm > 0)
    legs = _Legs(*(mm * ~(run_is_blank & schedule.bars.main) for mm in legs))
    leg_mm = np.where(legs.off_the_run_mm > 0, 0, _worked_leg_mm(schedule))
    run_mm = np.where(leg_mm > 0, np.where(legs.run_mm > 0, legs.run_mm, body_mm) - 2 * leg_mm, legs.run_mm)
    return _Legs(run_mm, legs.weak_mm + leg_mm, legs.strong_mm + leg_mm, legs.unplaced_mm)


def _bends_from_lengths(legs: _Legs, hidden_mm: FloatArray, may_hook: BoolArray) -> _Bends:
    """The weaker end has most where the steel that is hidden evens the two up."""
    weak_most_mm = np.minimum(legs.weak_mm + hidden_mm, (legs.weak_mm + legs.strong_mm + hidden_mm) / 2)
    greatest_angle = np.where((hidden_mm > 0) & may_hook, 180.0, 90.0)

    def bend(least_mm: FloatArray, most_mm: FloatArray) -> tuple[Range, Range]:
        angle = Range(90.0 * (least_mm > 0), greatest_angle * (most_mm > 0), Fact.END_BENDS_AND_LEGS)
        return angle, Range(least_mm, np.clip(LONGEST_LEG_MM, least_mm, most_mm), Fact.END_BENDS_AND_LEGS)

    return _Bends(*bend(legs.weak_mm, weak_most_mm), *bend(legs.strong_mm, legs.strong_mm + hidden_mm))


def _weaker_and_stronger(of_ends: Range) -> tuple[Range, Range]:
    least, most = (np.sort(values.reshape(2, -1), axis=0) for values in (of_ends.least, of_ends.most))
    return Range(least[0], most[0], Fact.END_BENDS_AND_LEGS), Range(least[1], most[1], Fact.END_BENDS_AND_LEGS)


def _with_stated_bends(bends: _Bends, ends: ScheduledEnds, stated: BoolArray) -> _Bends:
    if not stated.any():
        return bends
    weak_angle, strong_angle = _weaker_and_stronger(ends.angle)
    weak_mm, strong_mm = _weaker_and_stronger(ends.leg_mm.where(ends.angle > 0))
    # A shape that is bent at one end does not say which. Its legs still show that the stronger end is.
    by_legs = (
        ~(strong_angle.least > 0)
        & (strong_angle.most >= bends.strong_angle.least)
        & (strong_mm.most >= bends.strong_leg_mm.least)
    )
    strong_angle = larger(strong_angle, bends.strong_angle.least * by_legs)
    said = _Bends(weak_angle, weak_mm, strong_angle, larger(strong_mm, bends.strong_leg_mm.least * by_legs))
    return _Bends(*(either(stated, as_stated, by_lengths) for as_stated, by_lengths in zip(said, bends, strict=True)))


def outlines(schedule: Schedule, ends: ScheduledEnds, laps: IntArray, laps_mm: FloatArray) -> Outlines:
    """`laps` is the number within each run, and `laps_mm` what they add to its cut length."""
    bars, bill, owner, given = schedule.bars, schedule.bill, schedule.owner, schedule.given_bars
    dia_mm, hook_mm, body_mm = bars.dia_mm, fill(bill.hook_mm, 0), bill.cut_length_mm - laps_mm
    legs, stated = _legs(schedule, body_mm), ends.stated[: len(bars)]
    listed, drawn_mm = legs.run_mm > 0, legs.run_mm + legs.off_the_run_mm
    bare = ~listed & np.isnan(given["run_added_mm"])

    # With no leg of its own, what a working adds to the longest length may be legs. So may steel that is left over.
    added_mm = np.where(legs.off_the_run_mm > 0, 0, fill(given["run_added_mm"], 0))
    spare_mm = fill(np.maximum(body_mm + np.abs(fill(bill.deduction_mm, 0)) - drawn_mm, 0), hook_mm)
    spare_mm = np.where(listed & (spare_mm >= LEAST_LEG * dia_mm), spare_mm, 0)
    hidden_mm = np.where(bare, np.inf, legs.unplaced_mm + added_mm + spare_mm)
    hidden_mm = np.where(hidden_mm > 0, hidden_mm + 2 * PER_BEND * fill(dia_mm, 0), 0)
    bends = _with_stated_bends(
        _bends_from_lengths(legs, hidden_mm, (legs.strong_mm == 0) | (hook_mm > 0)), ends, stated
    )
    bent_ends = (bends.weak_angle.least > 0) * 1 + (bends.strong_angle.least > 0)
    legs_stated = stated & (bends.strong_leg_mm.most < LONGEST_LEG_MM)

    run_mm = np.where(listed, legs.run_mm + legs.unplaced_mm, body_mm)
    stated_mm = np.where(stated & ~listed, bends.weak_leg_mm.least + bends.strong_leg_mm.least, 0)
    longest_hidden = np.where(owner.is_slab | owner.is_footing, LONGEST_HIDDEN_SHALLOW_LEG, LONGEST_HIDDEN_LEG)
    unsure_mm = np.where(bare, 2 * longest_hidden * dia_mm, legs.unplaced_mm + added_mm)
    longest_run_mm = np.maximum(run_mm - stated_mm + PER_BEND * dia_mm * bent_ends * ~listed, 0)
    shortest_run_mm = np.fmax(run_mm - np.where(legs_stated, stated_mm, np.maximum(unsure_mm, stated_mm)), 0)
    run_waits_for = np.where(known(run_mm), Fact.END_BENDS_AND_LEGS, Fact.BAR_START_AND_END)

    right_angles = np.maximum(bill.leg_count - 1, 0) + 2 * (added_mm > 0)
    deducted_mm = PER_BEND * dia_mm * np.fmax(right_angles, 2 * (np.abs(bill.deduction_mm) > 0))
    piece_mm = np.where(stated & ~listed, np.nan, given["run_least_added_mm"])
    return Outlines(
        longest_run_mm=longest_run_mm,
        run_mm=Range(shortest_run_mm, longest_run_mm, run_waits_for),
        unknown_laps_mm=fill(LONGEST_LIKELY_LAP * dia_mm, 0)
        * laps
        * (np.isnan(bars.lap_length_mm) & ~listed & ~is_coupled(bars)),
        bent_ends=bent_ends,
        shape_known=np.where(stated, legs_stated, hidden_mm == 0),
        bare=bare,
        legs_in_run=(unsure_mm > 0) & ~legs_stated,
        legs_uncut=listed & (drawn_mm - deducted_mm - body_mm > ROUNDING_MM),
        cut_to_cover=_is_cover(given["run_less_mm"]) & known(run_mm),
        loose_piece_mm=np.where((added_mm > 0) | (_listed_legs(schedule).off_the_run_mm > 0), piece_mm, np.nan),
        less_mm=given["run_less_mm"],
        cut_off_mm=given["run_cut_off_mm"],
        arm_mm=given["run_arm_mm"],
        outer_mm=given["run_outer_mm"],
        embedded_mm=given["run_embedded_mm"],
        anchorages=given["run_allowances"] - np.round(fill(laps_mm / bars.lap_length_mm, 0)),
        anchorages_mm=given["run_allowed_mm"] - laps_mm,
        **bends._asdict(),
    )
