"""Bars that are centred: on an inner support, on a span, or on a pad's column."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import FOOTING_COVER_MM, LOST_IN_A_BEND, MOST_COVERS_MM, ROUNDING_MM
from bbs_check.basics.arrays import FloatArray, fill, group_max, known
from bbs_check.placing.bar_ends import BarEnds, Section, bar_ends
from bbs_check.placing.from_legs.unplaced_bars import UnplacedBars
from bbs_check.placing.places import Place
from bbs_check.reading.workings.run import LEAST_PIECE_MM
from bbs_check.uncertain import NO, Fact, Range, either, larger, smaller


def _straight_run_mm(bars: UnplacedBars) -> Range:
    """An extra bar is straight unless it shows legs."""
    outline = bars.outline
    return either(outline.bare | known(outline.outer_mm), outline.longest_run_mm, outline.run_mm)


def _extra_bar(bars: UnplacedBars, section: Section, past_mm: Range, support_mm: Range) -> BarEnds:
    """With Forces, `curtailment` judges where a bar may stop, and needs its position."""
    outline, shows_legs = bars.outline, ~bars.outline.legs_in_run
    # The outer lengths of a working may be its arms past two supports, and no legs at all.
    angle = outline.weak_angle.or_as_little_as(np.where(known(outline.outer_mm), 0, np.nan), Fact.END_BENDS_AND_LEGS)
    return bar_ends(
        bars.bar,
        section,
        past_mm.unknown(bars.ground.schedule.forces.given[bars.member], bars.waits_for),
        angle=either(shows_legs, angle, angle.least),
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
    # A slab's top bars often stand on short legs. A cut length may hide those, and so may a small term of a working.
    lost_mm, small_term_mm = LOST_IN_A_BEND * bars.dia_mm, outline.loose_piece_mm
    small_term_mm = np.where(small_term_mm < LEAST_PIECE_MM, small_term_mm, 0)
    worked_mm = outline.arm_mm + Range(-np.minimum(small_term_mm, lost_mm), small_term_mm, Fact.END_BENDS_AND_LEGS)
    centred_mm = (_straight_run_mm(bars) - support_mm) / 2
    centred_mm -= Range(0.0, lost_mm * (outline.bare & owner.is_slab), Fact.END_BENDS_AND_LEGS)
    arm_mm = either(known(outline.arm_mm), worked_mm, centred_mm)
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
    shortest_mm, longest_mm = (
        sign * group_max(schedule.spans.member, sign * schedule.spans.span_mm, len(members)) for sign in (-1, 1)
    )
    by_spans_mm = Range(shortest_mm[bars.member], longest_mm[bars.member], bars.waits_for)
    plan_mm = Range(fill(members.plan_short_mm, np.inf), fill(members.plan_long_mm, np.inf), Fact.BAR_DIRECTION)
    return either(members.placed[bars.member], by_spans_mm, (plan_mm[bars.member] - bars.concrete.column_mm.least) / 2)


def _side_of_the_pad_mm(bars: UnplacedBars) -> FloatArray:
    """The least side that each bar may lie along. It is the longer side only if another bar is too short for that."""
    schedule, run_mm = bars.ground.schedule, bars.ground.outlines.longest_run_mm
    in_the_mat_mm = np.where(bars.ground.places.allows(Place.IN_A_PAD), run_mm, np.nan)
    shortest_mm = -group_max(schedule.owner.whole, -in_the_mat_mm)[schedule.owner.whole[bars.bar]]
    short_side_mm, long_side_mm = (
        schedule.members.plan_short_mm[bars.member],
        schedule.members.plan_long_mm[bars.member],
    )
    other_is_across = (run_mm[bars.bar] > shortest_mm + ROUNDING_MM) & (shortest_mm < long_side_mm - MOST_COVERS_MM)
    # A run that is stated cannot be legs, so it lies where it fits.
    fits_only_the_longer = (
        ~bars.outline.legs_in_run & (run_mm[bars.bar] > short_side_mm) & (shortest_mm <= short_side_mm)
    )
    return np.where(other_is_across | fits_only_the_longer, long_side_mm, short_side_mm)


def in_a_pad(bars: UnplacedBars) -> Iterator[BarEnds]:
    """What the pad has no room for is the legs that a cut length hides. Of a stated run, it may earn nothing."""
    outline, members, concrete = bars.outline, bars.ground.schedule.members, bars.concrete
    run_mm, arm_mm, column_mm = outline.longest_run_mm, arm_of_a_pad_mm(bars), concrete.column_mm
    centred_mm = (run_mm - column_mm) / 2
    off_centre_mm = arm_mm.least - np.maximum(members.length_mm[bars.member] - run_mm, 0) / 2
    room_mm = _side_of_the_pad_mm(bars) - 2 * fill(concrete.cover_mm.exact, FOOTING_COVER_MM)
    too_long = run_mm > room_mm + ROUNDING_MM
    inside_mm = np.where(too_long, (room_mm - column_mm.most) / 2, np.nan)
    # With no plan to show that it is straight, a bar may lose what its bends take.
    may_be_bent = outline.bare & np.isnan(room_mm) & ~members.placed[bars.member]
    if_bent_mm = np.where(may_be_bent, centred_mm.least - LOST_IN_A_BEND * bars.dia_mm, np.nan)
    # What a working adds to its longest length may be legs.
    if_bent_mm = np.where(outline.bare, if_bent_mm, (outline.run_mm.least - column_mm.most) / 2)
    past_mm = centred_mm.or_as_little_as(np.fmin(off_centre_mm, inside_mm), bars.waits_for)
    end = bars.at_a_tip(past_mm.or_as_little_as(if_bent_mm, Fact.END_BENDS_AND_LEGS), centred_mm.most)
    leg_mm = np.where(too_long & outline.bare & (outline.bent_ends == 0), (run_mm - room_mm) / 2, 0)
    end["angle"], end["leg_mm"] = larger(end["angle"], 90.0 * (leg_mm > 0)), larger(end["leg_mm"], leg_mm)
    yield bar_ends(
        bars.bar,
        Section.COLUMN_FACE,
        room_mm=smaller(arm_mm, past_mm + concrete.cover_mm),
        support_mm=column_mm,
        **end,
    )


def needing_nothing(bars: UnplacedBars) -> Iterator[BarEnds]:
    """A bar whose face is never in tension, or one that is lapped at both ends."""
    yield bar_ends(bars.bar, Section.NONE, 0.0, loaded=NO)
