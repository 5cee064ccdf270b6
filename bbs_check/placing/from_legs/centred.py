"""Bars that are centred: on an inner support, on a span, or on a pad's column."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import fill, group_max, known
from bbs_check.placing.bar_ends import BarEnds, Section, bar_ends
from bbs_check.placing.from_legs.unplaced_bars import UnplacedBars
from bbs_check.uncertain import NO, Fact, Range, either, smaller


def _straight_run_mm(bars: UnplacedBars) -> Range:
    """An extra bar is straight unless it shows legs."""
    outline = bars.outline
    return either(outline.bare | known(outline.outer_mm), outline.longest_run_mm, outline.run_mm)


def _extra_bar(bars: UnplacedBars, section: Section, past_mm: Range, support_mm: Range) -> BarEnds:
    """With Forces, `curtailment` judges where a bar may stop, and needs its position."""
    outline, shows_legs = bars.outline, ~bars.outline.legs_in_run
    return bar_ends(
        bars.bar,
        section,
        past_mm.unknown(bars.ground.schedule.forces.given[bars.member], bars.waits_for),
        angle=either(shows_legs, outline.weak_angle, outline.weak_angle.least),
        leg_mm=either(shows_legs, outline.weak_leg_mm, outline.weak_leg_mm.least),
        support_mm=support_mm,
    )


def over_a_support(bars: UnplacedBars) -> Iterator[BarEnds]:
    """A working of arm + support + arm gives the arms. Any other working may show that the bar is not centred."""
    outline, owner = bars.outline, bars.ground.schedule.members.take(bars.member)
    spans = bars.ground.schedule.spans
    inner_mm = np.where(spans.start_mm > 0, spans.before_mm, np.nan)
    widest_mm, narrowest_mm = (
        sign * group_max(spans.member, sign * inner_mm, len(bars.ground.concrete)) for sign in (1, -1)
    )
    listed_mm = Range(narrowest_mm[bars.member], widest_mm[bars.member], bars.waits_for)
    support_mm = either(owner.placed & (owner.span_count > 1), listed_mm, bars.concrete.end_support_mm)
    arm_mm = either(known(outline.arm_mm), outline.arm_mm, (_straight_run_mm(bars) - support_mm) / 2)
    yield _extra_bar(
        bars, Section.TOP_PAST_SUPPORT, arm_mm.or_as_little_as(outline.outer_mm, bars.waits_for), support_mm
    )


def in_a_span(bars: UnplacedBars) -> Iterator[BarEnds]:
    """A working of the span less two unequal cut-offs shows that the bar is not centred."""
    outline, half_mm = bars.outline, _straight_run_mm(bars) / 2
    shorter_side_mm = half_mm.least + outline.less_mm / 2 - outline.cut_off_mm * ~outline.cut_to_cover
    yield _extra_bar(bars, Section.PEAK, half_mm.or_as_little_as(shorter_side_mm, bars.waits_for), Range(0.0, np.inf))


def arm_of_a_pad_mm(bars: UnplacedBars) -> Range:
    """From the column's face to the edge: by the pad's spans, or else by the plan in its heading."""
    schedule, members = bars.ground.schedule, bars.ground.schedule.members
    spans_mm = (
        sign * group_max(schedule.spans.member, sign * schedule.spans.span_mm, len(members)) for sign in (-1, 1)
    )
    by_spans_mm = Range(*(mm[bars.member] for mm in spans_mm), bars.waits_for)
    plan_mm = Range(fill(members.plan_short_mm, np.inf), fill(members.plan_long_mm, np.inf), Fact.BAR_DIRECTION)
    return either(members.placed[bars.member], by_spans_mm, (plan_mm[bars.member] - bars.concrete.column_mm.least) / 2)


def in_a_pad(bars: UnplacedBars) -> Iterator[BarEnds]:
    """A bar that is longer than its pad contradicts the pad's size, and the part outside may earn nothing."""
    outline, members, column_mm = bars.outline, bars.ground.schedule.members, bars.concrete.column_mm
    run_mm, arm_mm = outline.longest_run_mm, arm_of_a_pad_mm(bars)
    centred_mm = (run_mm - column_mm) / 2
    off_centre_mm = arm_mm.least - np.maximum(members.length_mm[bars.member] - run_mm, 0) / 2
    inside_mm = (members.plan_long_mm[bars.member] - column_mm.most) / 2
    past_mm = centred_mm.or_as_little_as(np.fmin(off_centre_mm, inside_mm), bars.waits_for)
    end = bars.at_a_tip(past_mm, centred_mm.most)
    yield bar_ends(
        bars.bar,
        Section.COLUMN_FACE,
        room_mm=smaller(arm_mm, past_mm + bars.concrete.cover_mm),
        support_mm=column_mm,
        **end,
    )


def needing_nothing(bars: UnplacedBars) -> Iterator[BarEnds]:
    """A bar whose face is never in tension, or one that is lapped at both ends."""
    yield bar_ends(bars.bar, Section.NONE, 0.0, loaded=NO)
