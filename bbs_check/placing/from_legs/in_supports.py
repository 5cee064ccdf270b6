"""Bars that end in an end support: through bars, and extra top bars that start there."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import GAINED_BY_A_HOOK, PER_BEND
from bbs_check.basics.arrays import BoolArray, FloatArray, fill, known
from bbs_check.placing.bar_ends import BarEnds, Section, bar_ends
from bbs_check.placing.from_legs.unplaced_bars import UnplacedBars
from bbs_check.schedule.bars import PLAIN_MPA
from bbs_check.uncertain import Fact, Maybe, Range, either, smaller


def _spare_mm(bars: UnplacedBars) -> Range:
    """What a through bar has for its two ends, if it hides no legs. It has no limits where the spans are unknown."""
    owner, concrete = bars.ground.schedule.members.take(bars.member), bars.concrete
    with_inner_supports_mm = concrete.end_support_mm * np.maximum(owner.span_count - 1, 0) + owner.spans_total_mm
    length_mm = either(owner.placed, owner.length_mm, with_inner_supports_mm)
    run_mm = bars.outline.longest_run_mm - Range(0.0, bars.outline.unknown_laps_mm, Fact.LAP_LENGTH)
    return run_mm - length_mm + concrete.cover_mm.where(concrete.is_cantilever)


def _least_mm(bars: UnplacedBars, usual_mm: Range, spare_mm: Range) -> FloatArray:
    """A bar that is too short for the usual arrangement departs from it as little as it can, and at one end."""
    outline, spans_known = bars.outline, np.isfinite(spare_mm.least)
    by_spans_mm = np.minimum(spare_mm.least - usual_mm.least, usual_mm.least)
    # The other end can take no more than the widest support holds.
    left_over_mm = np.minimum(spare_mm.least - usual_mm.most, usual_mm.most)
    by_spans_mm = np.where(outline.legs_in_run, by_spans_mm, np.fmax(by_spans_mm, left_over_mm))
    by_spans_mm = np.minimum(by_spans_mm, spare_mm.least / 2)
    by_spans_mm = np.where(bars.concrete.is_cantilever, np.minimum(spare_mm.least, usual_mm.least), by_spans_mm)
    # Supports of some size within the answer may make the bar just as long as the usual arrangement asks.
    as_usual = (
        ~bars.concrete.is_cantilever
        & (spare_mm.least < spare_mm.most)
        & (spare_mm.most - outline.unknown_laps_mm >= 2 * usual_mm.least)
    )
    by_spans_mm = np.where(as_usual, np.maximum(by_spans_mm, usual_mm.least), by_spans_mm)
    least_mm = np.where(spans_known, by_spans_mm, usual_mm.least - bars.ground.places.shorter_mm[bars.bar])
    least_mm = np.minimum(least_mm, np.minimum(spare_mm.most, spare_mm.most / 2))
    # What its own working adds to the span may be the support, less the cover that it takes off.
    by_its_working_mm = outline.loose_piece_mm - np.where(outline.cut_to_cover, outline.less_mm / 2, 0)
    return np.fmin(np.fmin(least_mm, by_its_working_mm), outline.longest_run_mm / 2)


def _most_mm(bars: UnplacedBars, usual_mm: Range, spare_mm: Range, both_needed: BoolArray) -> FloatArray:
    """The two ends share one spare length, so the shorter has at most half. One alone may have most of it."""
    spare = np.where(np.isfinite(spare_mm.most), spare_mm.most, np.nan)
    one_end_mm = np.minimum(spare, np.maximum(usual_mm.most, spare / 2))
    # The shorter leg may be at the wider support, which evens the two ends up.
    evened_mm = (spare + bars.outline.strong_leg_mm.least - bars.outline.weak_leg_mm.least) / 2
    shared_mm = np.where(both_needed, np.maximum(spare / 2, np.minimum(evened_mm, one_end_mm)), one_end_mm)
    # A cantilever's bars may run on into the span behind, and a beam that the ground loads may pass its columns.
    runs_on = bars.concrete.is_cantilever | (bars.ground.schedule.members.from_below[bars.member] & np.isnan(spare))
    behind_mm = fill(spare, np.maximum(usual_mm.most, bars.outline.run_mm.most / 2))
    return np.where(runs_on, behind_mm, fill(shared_mm, usual_mm.most))


def _through_end(bars: UnplacedBars, both_needed: BoolArray) -> dict[str, Range]:
    """The end that governs. Where only one end needs anchorage, that may be the one with the longer leg."""
    outline, spare_mm = bars.outline, _spare_mm(bars)
    usual_mm = bars.to_the_far_face_mm(bars.concrete.end_support_mm, ends=2)
    least_mm, length_mm = _least_mm(bars, usual_mm, spare_mm), _most_mm(bars, usual_mm, spare_mm, both_needed)
    angle = np.where(both_needed, outline.weak_angle.most, outline.strong_angle.most)
    leg_mm = np.where(both_needed, outline.weak_leg_mm.most, outline.strong_leg_mm.most)
    # Legs that a length hides come out of that length.
    hidden = outline.legs_in_run & np.isfinite(spare_mm.most) & (not bars.ground.schedule.code.hooks_measured_outside)
    most_mm = np.where(hidden, np.minimum(length_mm, usual_mm.most), length_mm)
    left_for_a_leg_mm = length_mm - most_mm + PER_BEND * bars.dia_mm + outline.strong_leg_mm.least
    has_no_leg = hidden & (length_mm <= most_mm) & (outline.bent_ends == 0)
    only_a_position_tells = (least_mm < usual_mm.least) | (most_mm > usual_mm.most) | (usual_mm.waits_for == 0)
    return {
        "past_mm": Range(least_mm, most_mm, usual_mm.waits_for | bars.waits_for * only_a_position_tells),
        "angle": Range(outline.weak_angle.least, np.where(has_no_leg, 0, angle), Fact.END_BENDS_AND_LEGS),
        "leg_mm": Range(
            outline.weak_leg_mm.least,
            np.where(hidden, np.minimum(leg_mm, left_for_a_leg_mm), leg_mm),
            Fact.END_BENDS_AND_LEGS,
        ),
        "room_mm": bars.concrete.end_support_mm,
        "support_mm": bars.concrete.end_support_mm,
    }


def through(bars: UnplacedBars) -> Iterator[BarEnds]:
    """A bar that is shorter than its member may have an end in an inner support, where it always hogs."""
    supports, concrete = bars.ground.supports, bars.concrete
    may_be_inner = Maybe.perhaps(bars.hogging & ~bars.ground.places.whole[bars.bar], bars.waits_for)
    faces = [bars.outer_support(side) for side in (-1, 1)]
    loaded = [
        (supports.holds_top_steel[face] | may_be_inner).replaced(~bars.hogging, supports.holds_span_steel[face])
        for face in faces
    ]
    end = _through_end(bars, loaded[0].surely & loaded[1].surely)
    section = np.where(bars.hogging, Section.TOP_IN_SUPPORT, Section.BOTTOM_IN_SUPPORT)
    for face, at_the_face in zip(faces, loaded, strict=True):
        yield bar_ends(bars.bar, section, loaded=at_the_face, support=face, **end)
    # A cantilever's top bars run out to its tip.
    length_mm = bars.ground.schedule.members.length_mm[bars.member]
    by_run_mm = bars.outline.run_mm - bars.to_the_far_face_mm(concrete.end_support_mm, ends=2)
    arm_mm = either(known(length_mm), length_mm - concrete.cover_mm, by_run_mm)
    tips = bar_ends(
        bars.bar, Section.TOP_PAST_SUPPORT, support_mm=concrete.end_support_mm, **bars.at_a_tip(arm_mm, arm_mm.most)
    )
    yield tips.take(concrete.is_cantilever & bars.hogging)


def from_an_end(bars: UnplacedBars, side: int) -> Iterator[BarEnds]:
    """An extra top bar: its stronger end is in the support, and the rest of it runs out into the span."""
    outline, face, support_mm = bars.outline, bars.outer_support(side), bars.concrete.end_support_mm
    support_mm = either(known(bars.ground.supports.width_mm[face]), bars.ground.supports.width_mm[face], support_mm)
    inside_mm, loaded = bars.to_the_far_face_mm(support_mm, ends=1), bars.ground.supports.holds_top_steel[face]
    yield bar_ends(
        bars.bar,
        Section.TOP_IN_SUPPORT,
        smaller(inside_mm, outline.run_mm.most),
        loaded=loaded,
        angle=outline.strong_angle,
        leg_mm=outline.strong_leg_mm,
        room_mm=support_mm,
        support=face,
        support_mm=support_mm,
    )
    # A working of several lengths may end in an arm past the next support.
    passes_another = (outline.outer_mm > support_mm.most) & bars.concrete.has_inner_supports.possibly
    arm_mm = (outline.run_mm - inside_mm).or_as_little_as(
        np.where(passes_another, outline.outer_mm, np.nan), bars.waits_for
    )
    yield bar_ends(
        bars.bar,
        Section.TOP_PAST_SUPPORT,
        loaded=loaded | Maybe.perhaps(passes_another, bars.waits_for),
        support_mm=support_mm,
        **bars.at_a_tip(arm_mm, arm_mm.most),
    )
    yield _half_of_its_steel(bars, loaded)


def _half_of_its_steel(bars: UnplacedBars, loaded: Maybe) -> BarEnds:
    """Whatever legs a length hides, they and the arm come out of one bar. One side of the face has at most half."""
    schedule = bars.ground.schedule
    may_be_plain = ~(schedule.bars.fy_mpa[bars.bar] > PLAIN_MPA)
    half_mm = schedule.bill.cut_length_mm[bars.bar] / 2 + GAINED_BY_A_HOOK * bars.dia_mm * may_be_plain
    hides_legs = bars.outline.legs_in_run & known(half_mm) & (not schedule.code.hooks_measured_outside)
    return bar_ends(bars.bar, Section.EITHER_SIDE, half_mm, loaded=loaded).take(hides_legs)
