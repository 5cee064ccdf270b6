"""The ends of bars that state their anchorage. What is stated counts only as far as the concrete can hold it."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import LONGEST_LEG_MM
from bbs_check.basics.arrays import BoolArray, IntArray, fill, known
from bbs_check.placing.bar_ends import BarEnds, Section, bar_ends
from bbs_check.placing.from_legs.centred import arm_of_a_pad_mm, in_a_span, over_a_support
from bbs_check.placing.from_legs.in_supports import from_an_end
from bbs_check.placing.from_legs.starters import embedment_mm
from bbs_check.placing.from_legs.unplaced_bars import UnplacedBars
from bbs_check.placing.groundwork import Groundwork
from bbs_check.placing.laps.within_runs import is_coupled
from bbs_check.placing.places import FROM_AN_END, Place
from bbs_check.schedule.members import FREE
from bbs_check.uncertain import Fact, Maybe, Range, either, larger, smaller


def _claimed_mm(bars: UnplacedBars) -> Range:
    """One allowance in a through bar's working may be for either end, or for half of each."""
    supports, stated_mm = bars.ground.supports, bars.ground.schedule.bars.anchorage_mm[bars.bar]
    first, last = (supports.holds_top_steel.possibly[bars.outer_support(side)] for side in (-1, 1))
    shared = (bars.outline.anchorages == 1) & (bars.ground.places.usual[bars.bar] == Place.THROUGH)
    shared &= ~bars.concrete.is_cantilever & (~bars.hogging | (first & last))
    return Range(stated_mm / (1 + shared), stated_mm, bars.waits_for)


def _adds_nothing_to_its_legs(ground: Groundwork) -> BoolArray:
    """No allowance is in its working, and no other column describes its ends."""
    return ~(ground.outlines.anchorages > 0) & ~ground.ends.stated[: len(ground.outlines)]


def _shows_its_shape(ground: Groundwork) -> BoolArray:
    """Its legs add up to its cut length, and its anchorage is in a cell of its own, which may only quote a table."""
    return (ground.schedule.bill.leg_count > 0) & ground.outlines.shape_known & _adds_nothing_to_its_legs(ground)


def lists_its_legs(ground: Groundwork) -> BoolArray:
    """It shows a bent leg, or several lengths, and no allowance is added to those. They then place it."""
    several_lengths = (ground.schedule.bill.leg_count > 1) & _adds_nothing_to_its_legs(ground)
    return several_lengths | (_shows_its_shape(ground) & (ground.outlines.bent_ends > 0))


def _bend(bars: UnplacedBars, side: int | IntArray) -> dict[str, Range]:
    """What the concrete has no room for turns into a leg, unless the row says how that end is bent.

    A row that lists one straight length may be straight, or may have its anchorage still to be bent.
    """
    ends = bars.ground.ends.take(bars.bar + len(bars.ground.schedule.bars) * np.greater(side, 0))
    if_straight = np.where(_shows_its_shape(bars.ground)[bars.bar], 0, np.nan)
    return {
        "angle": either(ends.stated, ends.angle, 90.0).or_as_little_as(if_straight, Fact.END_BENDS_AND_LEGS),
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
    faceless = ground.schedule.bars.is_unknown[bars.bar]
    hogging = bars.hogging | faceless  # which asks the most of an end
    may_reach = ~places.only(Place.OVER_A_SUPPORT | Place.IN_A_SPAN | Place.UNSTRESSED)
    for side in (-1, 1):
        face, bend = bars.outer_support(side), _bend(bars, side)
        support_mm = either(known(supports.width_mm[face]), supports.width_mm[face], bars.concrete.end_support_mm)
        inside_mm = larger(support_mm - bars.concrete.cover_mm, 0.0)
        turns_down = is_beam & (bend["angle"].least > 0) & np.isinf(support_mm.most)
        needed = supports.holds_top_steel[face].replaced(~hogging, supports.holds_span_steel[face])
        needed &= Maybe(~faceless, True, ground.faceless_wait_for[bars.member])
        yield bar_ends(
            bars.bar,
            np.where(hogging, Section.TOP_IN_SUPPORT, Section.BOTTOM_IN_SUPPORT),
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


def _over_a_support(bars: UnplacedBars) -> Iterator[BarEnds]:
    """The support lies between the two anchorages, and comes out of the same length."""
    surely = bars.ground.places.only(Place.OVER_A_SUPPORT)[bars.bar]
    for ends in over_a_support(bars):
        stated = ends.but(loaded=Maybe(surely, True, bars.waits_for), claimed_mm=_claimed_mm(bars))
        yield stated.take(np.isfinite(ends.support_mm.most) & ~bars.ground.schedule.forces.given[bars.member])


def _out_in_the_span(ground: Groundwork, stated: BoolArray) -> Iterator[BarEnds]:
    """An extra bar's end in the span has what its length leaves there, whatever is stated."""
    places = ground.places
    for ends in in_a_span(UnplacedBars.of(ground, stated & places.only(Place.IN_A_SPAN))):
        yield ends.but(unconfirmed=~places.proved[ends.bar])
    for side, place in ((-1, Place.FROM_THE_FIRST_END), (1, Place.FROM_THE_LAST_END)):
        for ends in from_an_end(
            UnplacedBars.of(ground, stated & places.only(FROM_AN_END) & places.allows(place)), side
        ):
            # It may have been set further out than usual, with only its stated anchorage in the support.
            may_be_further_out = ends.past_mm.or_as_much_as(np.inf, ground.position_waits_for[ends.bar])
            yield ends.but(past_mm=may_be_further_out).take(ends.at(Section.TOP_PAST_SUPPORT))


def _above_the_footing(bars: UnplacedBars) -> BarEnds:
    """What a starter has left, after its anchorage or its footing, must be enough to lap. So may any vertical's."""
    schedule, is_starter = bars.ground.schedule, bars.ground.places.is_starter[bars.bar]
    cut_mm, stated_mm = schedule.bill.cut_length_mm[bars.bar], schedule.bars.anchorage_mm[bars.bar]
    deepest_mm = embedment_mm(bars).most
    if_on_the_mat_mm = np.where(np.isfinite(deepest_mm), cut_mm - deepest_mm, np.nan)
    left_mm = Range.of(fill(cut_mm - stated_mm, 0)).or_as_little_as(if_on_the_mat_mm, bars.waits_for)
    loaded = Maybe(is_starter, True, bars.waits_for) & ~is_coupled(schedule.bars)[bars.bar]
    tops = bar_ends(bars.bar, Section.FLOOR_BELOW_A_LAP, left_mm, loaded=loaded)
    return tops.take((bars.ground.budget.lap_count[bars.bar] == 0) & known(cut_mm))


def _in_a_pad(bars: UnplacedBars, side: int) -> BarEnds:
    """The length before the allowances is the run if it has cover taken off. If not, it may be only the column."""
    outline, claimed_mm, stated_mm = bars.outline, _claimed_mm(bars), bars.ground.schedule.bars.anchorage_mm[bars.bar]
    may_hold_allowances = outline.bare | ~(outline.cut_to_cover | _shows_its_shape(bars.ground)[bars.bar])
    run_mm = outline.longest_run_mm - np.fmax(outline.anchorages_mm, 2 * stated_mm * may_hold_allowances)
    column_mm, owner = bars.concrete.column_mm, bars.ground.schedule.members.take(bars.member)
    by_run_mm, arm_mm = (run_mm - column_mm) / 2, arm_of_a_pad_mm(bars)
    if_the_column_is_widest_mm = np.where(owner.placed, np.nan, (owner.plan_short_mm - column_mm.most) / 2)
    by_pad_mm = arm_mm.or_as_little_as(if_the_column_is_widest_mm, Fact.SUPPORT_WIDTHS) - bars.concrete.cover_mm
    unsure_mm = by_run_mm.or_as_much_as(np.inf, bars.waits_for)
    past_mm = either(outline.cut_to_cover, by_run_mm, either(np.isfinite(by_pad_mm.most), by_pad_mm, unsure_mm))
    past_mm = smaller(past_mm, claimed_mm.most)
    return bar_ends(
        bars.bar,
        Section.COLUMN_FACE,
        past_mm,
        loaded=Maybe(bars.hogging, True, bars.ground.faceless_wait_for[bars.member]),
        claimed_mm=claimed_mm,
        support_mm=bars.concrete.column_mm,
        **_bend(bars, side),
    )


def _in_the_footing(bars: UnplacedBars) -> BarEnds:
    """A vertical's anchorage is in its footing only if the bar stands there."""
    ground, claimed_mm = bars.ground, _claimed_mm(bars)
    stands = ground.places.only(Place.IN_THE_FOOTING)[bars.bar] | ground.places.is_starter[bars.bar]
    may_stand = ground.budget.may_span[bars.bar] & ~ground.places.only(Place.IN_A_STOREY)[bars.bar]
    stands |= ground.budget.may_span[bars.bar] & known(ground.schedule.members.first_width_mm[bars.member])
    past_mm = smaller(embedment_mm(bars), claimed_mm.most)
    footing_mm = bars.concrete.footing_mm
    return bar_ends(
        bars.bar,
        Section.FOOTING,
        past_mm,
        loaded=Maybe(stands, stands | may_stand, bars.waits_for),
        claimed_mm=claimed_mm,
        support_mm=footing_mm,
        **_bend(bars, -1),
    )


def from_stated(ground: Groundwork, stated: BoolArray, has_legs: BoolArray) -> Iterator[BarEnds]:
    """The bars that `has_legs` are placed by those. Only their statement is judged here."""
    bars, owner = ground.schedule.bars, ground.schedule.owner
    if not stated.any():
        return
    yield _as_stated(UnplacedBars.of(ground, stated))
    stated = stated & ~has_legs
    in_a_footing = owner.is_footing & owner.from_below
    yield from _in_end_supports(
        UnplacedBars.of(ground, stated & (bars.hogging | bars.sagging | bars.is_unknown) & ~in_a_footing)
    )
    yield from _over_a_support(UnplacedBars.of(ground, stated & ground.places.allows(Place.OVER_A_SUPPORT)))
    yield from _out_in_the_span(ground, stated)
    in_the_mat = UnplacedBars.of(ground, stated & (bars.hogging | bars.is_unknown) & in_a_footing)
    yield from (_in_a_pad(in_the_mat, side) for side in (-1, 1))
    yield _in_the_footing(UnplacedBars.of(ground, stated & bars.upright))
    yield _above_the_footing(UnplacedBars.of(ground, stated & bars.upright))
