"""Bars that may lie anywhere. Only their length limits what they have."""

from collections.abc import Iterator

import numpy as np

from bbs_check.placing.bar_ends import BarEnds, Section, bar_ends
from bbs_check.placing.from_legs.unplaced_bars import UnplacedBars
from bbs_check.placing.places import ANYWHERE
from bbs_check.uncertain import Fact, Maybe, Range


def lying_anywhere(bars: UnplacedBars) -> Iterator[BarEnds]:
    """Each may end in either end support, or short of any other section that its face must serve."""
    ground, supports, outline = bars.ground, bars.ground.supports, bars.outline
    is_footing = ground.schedule.members.from_below[bars.member]
    serves_a_peak = ground.places.serves_a_peak[bars.bar] & ~bars.hogging & ~is_footing & (bars.concrete.free_ends == 0)
    serves_a_peak &= ground.unplaced[bars.bar] & ~ground.schedule.forces.given[bars.member]
    for side in (-1, 1):
        face = bars.outer_support(side)
        needed = supports.holds_top_steel[face].replaced(~bars.hogging, supports.holds_span_steel[face])
        yield bar_ends(
            bars.bar,
            np.where(bars.hogging, Section.TOP_IN_SUPPORT, Section.BOTTOM_IN_SUPPORT),
            Range(-np.inf, np.inf, bars.waits_for),
            loaded=needed & Maybe.perhaps(True, bars.waits_for),
            support=face,
        ).take(~serves_a_peak)
    # A footing has a critical section at its column, whether or not its spans show one.
    hogs = bars.concrete.has_inner_supports.possibly | is_footing
    sags = Maybe.of(supports.holds_span_steel).any_in(supports.member, len(ground.concrete)).surely[bars.member]
    sags |= ~ground.schedule.members.placed[bars.member] & (bars.concrete.free_ends == 2)
    may_stop = np.where(bars.hogging, hogs, sags) & ~(ground.through.surely[bars.bar] & ~is_footing)
    shows_legs = ~outline.legs_in_run
    yield bar_ends(
        bars.bar,
        np.where(bars.hogging, Section.TOP_PAST_SUPPORT, Section.PEAK),
        Range(-np.inf, outline.run_mm.most / 2, bars.waits_for),
        loaded=Maybe(may_stop & serves_a_peak, may_stop | serves_a_peak, bars.waits_for),
        angle=Range(0.0, outline.strong_angle.most, Fact.END_BENDS_AND_LEGS).where(shows_legs),
        leg_mm=outline.strong_leg_mm.where(shows_legs),
    )
    # A footing of any kind suggests that its main bars are centred on some column, however small.
    suggested = is_footing & bars.hogging & (ground.places.usual[bars.bar] == ANYWHERE)
    suggested &= ground.budget.may_span[bars.bar] & ~ground.places.may_be_a_piece[bars.bar]
    half_mm = Range.of(outline.run_mm.most / 2)
    yield bar_ends(bars.bar, Section.COLUMN_FACE, unconfirmed=True, **bars.at_a_tip(half_mm, half_mm.most)).take(
        suggested
    )


def standing_anywhere(bars: UnplacedBars) -> Iterator[BarEnds]:
    unknown_mm = Range(-np.inf, np.inf, bars.waits_for)
    yield bar_ends(bars.bar, Section.FOOTING, unknown_mm, loaded=Maybe.perhaps(True, bars.waits_for))


def of_unknown_face(bars: UnplacedBars) -> Iterator[BarEnds]:
    undirected = bars.ground.schedule.bars.lacks_direction[bars.bar]
    loaded = Maybe.perhaps(True, np.where(undirected, Fact.BAR_DIRECTION, Fact.BAR_ROLE))
    yield bar_ends(bars.bar, Section.UNKNOWN, Range(-np.inf, np.inf, bars.waits_for), loaded=loaded)
