"""The ends of bars that state their anchorage. What is stated counts only as far as the concrete can hold it."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import LONGEST_LEG_MM
from bbs_check.basics.arrays import BoolArray, IntArray, fill, known
from bbs_check.placing.bar_ends import BarEnds, Section, bar_ends
from bbs_check.placing.from_legs.centred import arm_of_a_pad_mm
from bbs_check.placing.from_legs.starters import embedment_mm
from bbs_check.placing.from_legs.unplaced_bars import UnplacedBars
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.places import Place
from bbs_check.schedule.members import FREE
from bbs_check.uncertain import Maybe, Range, either, larger, smaller


def _claimed_mm(bars: UnplacedBars) -> Range:
    """One allowance in a through bar's working may be for either end, or for half of each."""
    supports, stated_mm = bars.ground.supports, bars.ground.schedule.bars.anchorage_mm[bars.bar]
    first, last = (supports.holds_top_steel.possibly[bars.outer_support(side)] for side in (-1, 1))
    shared = (bars.outline.anchorages == 1) & (bars.ground.places.usual[bars.bar] == Place.THROUGH)
    shared &= ~bars.concrete.is_cantilever & (~bars.hogging | (first & last))
    return Range(stated_mm / (1 + shared), stated_mm, bars.waits_for)


def _bend(bars: UnplacedBars, side: int | IntArray) -> dict[str, Range]:
    """What the concrete has no room for turns into a leg, unless the row says how that end is bent."""
    ends = bars.ground.ends.take(bars.bar + len(bars.ground.schedule.bars) * np.greater(side, 0))
    return {
        "angle": either(ends.stated, ends.angle, 90.0),
        "leg_mm": either(ends.stated, ends.leg_mm.most, LONGEST_LEG_MM),
    }


def _as_stated(bars: UnplacedBars) -> BarEnds:
    claimed_mm = _claimed_mm(bars)
    return bar_ends(bars.bar, Section.STATED, claimed_mm, claimed_mm=claimed_mm)


def _in_end_supports(bars: UnplacedBars) -> Iterator[BarEnds]:
    """A beam's leg runs down its support, whatever the support's size. A slab's must fit the slab's depth."""
    ground, supports, claimed_mm = bars.ground, bars.ground.supports, _claimed_mm(bars)
    is_beam, places = ground.schedule.members.is_beam[bars.member], ground.places.take(bars.bar)
    reaches_both = (ground.budget.may_span[bars.bar] & ~places.partial) | places.whole
    may_reach = ~places.only(Place.OVER_A_SUPPORT | Place.IN_A_SPAN | Place.UNSTRESSED)
    for side in (-1, 1):
        face, bend = bars.outer_support(side), _bend(bars, side)
        support_mm = either(known(supports.width_mm[face]), supports.width_mm[face], bars.concrete.end_support_mm)
        inside_mm = larger(support_mm - bars.concrete.cover_mm, 0.0)
        turns_down = is_beam & (bend["angle"].least > 0) & np.isinf(support_mm.most)
        needed = supports.holds_top_steel[face].replaced(~bars.hogging, supports.holds_span_steel[face])
        yield bar_ends(
            bars.bar,
            np.where(bars.hogging, Section.TOP_IN_SUPPORT, Section.BOTTOM_IN_SUPPORT),
            either(turns_down, claimed_mm.most, smaller(inside_mm, claimed_mm.most)),
            loaded=needed & Maybe(reaches_both, reaches_both | may_reach, bars.waits_for),
            claimed_mm=claimed_mm,
            room_mm=support_mm,
            support=face,
            support_mm=support_mm,
            **bend,
        )
    length_mm = ground.schedule.members.length_mm[bars.member]
    bend = _bend(bars, np.where(ground.schedule.members.first_end[bars.member] == FREE, -1, 1))
    tips = bar_ends(
        bars.bar, Section.TOP_PAST_SUPPORT, length_mm - bars.concrete.cover_mm, claimed_mm=claimed_mm, **bend
    )
    yield tips.take(
        bars.hogging
        & bars.concrete.is_cantilever
        & ~bars.concrete.has_inner_supports.possibly
        & known(length_mm)
        & reaches_both
    )


def _in_a_pad(bars: UnplacedBars, side: int) -> BarEnds:
    """The length before the allowances is the run if it has cover taken off. If not, it may be only the column."""
    outline, claimed_mm, stated_mm = bars.outline, _claimed_mm(bars), bars.ground.schedule.bars.anchorage_mm[bars.bar]
    run_mm = outline.longest_run_mm - fill(outline.anchorages_mm, 2 * stated_mm * outline.bare)
    by_run_mm, by_pad_mm = (run_mm - bars.concrete.column_mm) / 2, arm_of_a_pad_mm(bars) - bars.concrete.cover_mm
    unsure_mm = by_run_mm.or_as_much_as(np.inf, bars.waits_for)
    past_mm = either(outline.cut_to_cover, by_run_mm, either(np.isfinite(by_pad_mm.most), by_pad_mm, unsure_mm))
    past_mm = smaller(past_mm, claimed_mm.most)
    return bar_ends(
        bars.bar,
        Section.COLUMN_FACE,
        past_mm,
        claimed_mm=claimed_mm,
        support_mm=bars.concrete.column_mm,
        **_bend(bars, side),
    )


def _in_the_footing(bars: UnplacedBars) -> BarEnds:
    """A vertical's anchorage is in its footing only if the bar stands there."""
    ground, claimed_mm = bars.ground, _claimed_mm(bars)
    stands = ground.places.only(Place.IN_THE_FOOTING)[bars.bar] | ground.places.is_starter[bars.bar]
    stands |= ground.budget.may_span[bars.bar] & known(ground.schedule.members.first_width_mm[bars.member])
    past_mm = smaller(embedment_mm(bars), claimed_mm.most)
    footing_mm = bars.concrete.footing_mm
    return bar_ends(
        bars.bar,
        Section.FOOTING,
        past_mm,
        loaded=stands,
        claimed_mm=claimed_mm,
        support_mm=footing_mm,
        **_bend(bars, -1),
    )


def from_stated(ground: Groundwork, stated: BoolArray) -> Iterator[BarEnds]:
    bars, owner = ground.schedule.bars, ground.schedule.owner
    if not stated.any():
        return
    yield _as_stated(UnplacedBars.of(ground, stated))
    in_a_footing = owner.is_footing & owner.from_below
    yield from _in_end_supports(UnplacedBars.of(ground, stated & (bars.hogging | bars.sagging) & ~in_a_footing))
    yield from (_in_a_pad(UnplacedBars.of(ground, stated & bars.hogging & in_a_footing), side) for side in (-1, 1))
    yield _in_the_footing(UnplacedBars.of(ground, stated & bars.upright))
