"""Verticals that stand in a footing."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import FOOTING_COVER_MM, LAYERS_UNDER_A_STARTER, LONGEST_FOOT_MM
from bbs_check.basics.arrays import known
from bbs_check.placing.bar_ends import BarEnds, Section, bar_ends
from bbs_check.placing.from_legs.unplaced_bars import UnplacedBars
from bbs_check.placing.laps.within_runs import is_coupled
from bbs_check.uncertain import Fact, Range, either, larger, smaller


def embedment_mm(bars: UnplacedBars) -> Range:
    """What the bar's own working gives; or else the footing's depth, less its cover and up to two layers of bars."""
    cover_mm = bars.concrete.cover_mm
    under_mm = Range(
        np.minimum(cover_mm.least, FOOTING_COVER_MM),
        np.maximum(cover_mm.most, FOOTING_COVER_MM) + LAYERS_UNDER_A_STARTER * bars.dia_mm,
        np.where(cover_mm.waits_for > 0, cover_mm.waits_for, bars.waits_for),
    )
    by_depth_mm = larger(bars.concrete.footing_mm - under_mm, 0.0)
    # A working that is deeper than the member's own footing may have begun at the top of the pit.
    worked_mm, too_deep = bars.outline.embedded_mm, bars.outline.embedded_mm > bars.concrete.own_footing_mm
    if_too_deep_mm = np.where(too_deep, by_depth_mm.least, np.nan)
    return either(known(worked_mm), worked_mm, by_depth_mm).or_as_little_as(if_too_deep_mm, bars.waits_for)


def in_the_footing(bars: UnplacedBars) -> Iterator[BarEnds]:
    outline, bar, laps = bars.outline, bars.bar, bars.ground.budget.laps_within[bars.bar]
    # Where the lap is added apart, the longer of two short lengths may be the foot and not the upright.
    either_way = (laps > 0) & (outline.bent_ends == 1) & (outline.longest_run_mm <= LONGEST_FOOT_MM)
    upright_mm = Range.of(outline.run_mm.most).or_as_little_as(
        np.where(either_way, outline.strong_leg_mm.least, np.nan), Fact.END_BENDS_AND_LEGS
    )
    foot_mm = outline.strong_leg_mm.or_as_much_as(
        np.where(either_way, outline.longest_run_mm, np.nan), Fact.END_BENDS_AND_LEGS
    )
    foot_mm = foot_mm.or_as_little_as(
        np.where(outline.bent_ends == 2, outline.weak_leg_mm.least, np.nan), Fact.END_BENDS_AND_LEGS
    )
    embedded_mm, footing_mm = smaller(embedment_mm(bars), upright_mm), bars.concrete.footing_mm
    yield bar_ends(
        bar,
        Section.FOOTING,
        embedded_mm,
        angle=outline.strong_angle,
        leg_mm=foot_mm,
        room_mm=embedded_mm,
        support_mm=footing_mm,
    )
    # A starter with no lap of its own must stand high enough for one. Any other vertical's top is unknown.
    is_starter = bars.ground.places.is_starter[bar]
    in_the_footing_mm = either(
        known(outline.embedded_mm), embedded_mm, Range(footing_mm.least / 2, footing_mm.most, bars.waits_for)
    )
    tops = bar_ends(
        bar,
        np.where(is_starter, Section.FLOOR_BELOW_A_LAP, Section.UNKNOWN),
        (outline.run_mm - in_the_footing_mm).unknown(~is_starter, bars.waits_for),
        loaded=~is_coupled(bars.ground.schedule.bars)[bar],
    )
    yield tops.take((laps == 0) | (outline.bent_ends == 2))
