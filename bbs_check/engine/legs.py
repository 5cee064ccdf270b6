"""What the ends of a bar with no position have past their critical sections, from its lengths and the answers."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, group_max, known
from bbs_check.codes.terms import End
from bbs_check.engine.case import Case, any_of, per_case
from bbs_check.schedule.members import FREE, hogs
from bbs_check.schedule.steel import arrangement as lies
from bbs_check.schedule.steel.ends import ANY_LEG_MM
from bbs_check.schedule.steel.outline import PER_BEND

_FOOTING_COVER_MM, _LAYERS_UNDER_A_STARTER = 50, 2
_HOOK_LEG, _STEEL_IN_A_HOOK = 9, 6  # diameters: a U-hook's outside leg, and what it takes from the run


class LegEnds(NamedTuple):
    """For each bar: the end that governs, and the size of the support, column or footing that it is in."""

    end: End
    support_mm: Floats


def _either(case: Case, best: Floats, worst: Floats) -> Floats:
    return worst if case.worst else best


def support_range(case: Case) -> tuple[Floats, Floats]:
    """The least and the most. What a member's own row says is narrower than the job's answer."""
    owner = case.owner
    first_mm, last_mm = (np.where(mm > 0, mm, np.nan) for mm in (owner.first_width_mm, owner.last_width_mm))
    footing_mm = np.where(owner.is_footing, owner.depth_mm, first_mm)
    column_mm = np.where(owner.placed, owner.length_mm - owner.spans_total_mm, np.nan)
    stands = [case.bars.upright, owner.is_footing]
    least_mm, most_mm = (
        fill(np.select(stands, [footing_mm, column_mm], own_mm), np.where(case.bars.upright, depth_mm, answer_mm))
        for own_mm, depth_mm, answer_mm in (
            (np.fmin(first_mm, last_mm), owner.footing_least_mm, owner.support_least_mm),
            (np.fmax(first_mm, last_mm), owner.footing_most_mm, owner.support_most_mm),
        )
    )
    return least_mm, most_mm


def hogging_ends(case: Case) -> Ints:
    """How many of its member's two ends need each bar's full anchorage. A tie needs it at every support."""
    return sum(
        (hogs(kind, np.bool_(case.worst)) | (case.bars.direct & (kind != FREE))) * 1
        for kind in (case.owner.first_end, case.owner.last_end)
    )


def is_cantilever(case: Case) -> Bools:
    return (case.owner.first_end == FREE) | (case.owner.last_end == FREE)


def _insets_mm(case: Case) -> tuple[Floats, Floats]:
    """The least and the most by which a bar stops short of its support's far face."""
    outline, cover_mm = case.outlines, case.owner.cover_mm
    worked_mm = outline.less_mm / np.where(case.usual.lie == lies.THROUGH, 2, 1)
    worked_mm = np.where(outline.cut_to_cover, worked_mm, np.nan)
    least_mm, most_mm = (
        fill(np.fmin(worked_mm, cover_mm), case.cover(most=False)),
        fill(np.fmax(worked_mm, cover_mm), case.cover(most=True)),
    )
    # More than cover may have been taken off, and all of it at one end.
    return least_mm, np.fmax(most_mm, np.where(outline.cut_to_cover, np.nan, outline.less_mm))


def _usual_projections_mm(case: Case) -> tuple[Floats, Floats]:
    (narrow_mm, wide_mm), (least_mm, most_mm) = support_range(case), _insets_mm(case)
    return np.maximum(narrow_mm - most_mm, 0), wide_mm - least_mm


def _spare_mm(case: Case) -> Floats:
    """What a through bar has for its two ends, where the spans are known."""
    owner, (narrow_mm, wide_mm) = case.owner, support_range(case)
    length_mm = fill(owner.length_mm, owner.spans_total_mm + (owner.span_count - 1) * _either(case, narrow_mm, wide_mm))
    tip_mm = case.cover(most=not case.worst) * is_cantilever(case)
    return np.where(case.usual.lie == lies.THROUGH, case.outlines.run_most_mm - length_mm + tip_mm, np.nan)


def _least_in_a_support(case: Case) -> End:
    """A bar that is too short for the usual arrangement departs from it as little as it can, and at one end."""
    outline, (least_mm, most_mm), spare_mm = case.outlines, _usual_projections_mm(case), _spare_mm(case)
    by_span_mm = np.minimum(spare_mm - least_mm, least_mm)
    # The other end can take no more than the widest support holds.
    by_span_mm = np.where(
        outline.legs_in_run, by_span_mm, np.maximum(by_span_mm, np.minimum(spare_mm - most_mm, most_mm))
    )
    by_span_mm = np.where(is_cantilever(case), np.minimum(spare_mm, least_mm), by_span_mm)
    through = case.usual.lie == lies.THROUGH
    projection_mm = fill(by_span_mm, least_mm - case.usual.shorter_mm * through)
    projection_mm = np.fmin(projection_mm, np.where(through, outline.loose_piece_mm, np.nan))
    projection_mm = np.minimum(projection_mm, fill(outline.run_most_mm / 2, np.inf))
    angle = np.where(through, outline.weak_angle_least, outline.strong_angle_least)
    return End(projection_mm, angle, np.where(through, outline.weak_leg_least_mm, outline.strong_leg_least_mm))


def _most_in_a_support(case: Case) -> End:
    """Where only one end needs anchorage, that end may have the longer leg and most of the spare length."""
    outline, most_mm, spare_mm = case.outlines, _usual_projections_mm(case)[1], _spare_mm(case)
    both = (case.usual.lie == lies.THROUGH) & np.where(case.bars.hogging, hogging_ends(case) == 2, ~is_cantilever(case))
    shared_mm = np.where(both, spare_mm / 2, np.minimum(spare_mm, np.maximum(most_mm, spare_mm / 2)))
    # A cantilever's bars may run on into the span behind.
    behind_mm = fill(spare_mm, np.maximum(most_mm, fill(outline.run_most_mm / 2, np.inf)))
    length_mm: Floats = np.where(is_cantilever(case), behind_mm, fill(shared_mm, most_mm))
    # A beam that the ground loads may reach any distance past its columns.
    length_mm = np.where(case.owner.from_below & np.isnan(spare_mm), behind_mm, length_mm)
    leg_mm: Floats = np.where(both, outline.weak_leg_most_mm, outline.strong_leg_most_mm)
    # Legs that a length hides come out of that length.
    hidden = outline.legs_in_run & known(spare_mm) & (not case.code.hooks_measured_outside)
    projection_mm: Floats = np.where(hidden, np.minimum(length_mm, most_mm), length_mm)
    left_mm = length_mm - projection_mm + PER_BEND * case.bars.dia_mm
    leg_mm = np.where(hidden, np.minimum(leg_mm, left_mm + outline.strong_leg_least_mm), leg_mm)
    bends = ~hidden | (length_mm > projection_mm) | (outline.bent_ends > 0)
    return End(projection_mm, np.where(both, outline.weak_angle_most, outline.strong_angle_most) * bends, leg_mm)


def _at_a_tip(case: Case, projection_mm: Floats) -> End:
    """The weaker end. At best, a bar that may hide legs in its length ends in a hook."""
    outline, dia_mm = case.outlines, case.bars.dia_mm
    if case.worst:
        return End(projection_mm, outline.weak_angle_least, outline.weak_leg_least_mm)
    hooked = outline.legs_in_run
    return End(
        projection_mm - hooked * _STEEL_IN_A_HOOK * dia_mm,
        np.where(hooked, 180.0, outline.weak_angle_most),
        np.where(hooked, _HOOK_LEG * dia_mm + outline.weak_leg_least_mm, outline.weak_leg_most_mm),
    )


def _in_a_pad(case: Case, column_mm: Floats) -> End:
    owner, outline = case.owner, case.outlines
    run_mm = _either(case, outline.run_most_mm, outline.run_least_mm)
    shorter_side_mm = -group_max(case.spans.member, -case.spans.span_mm, len(case.members))[case.bars.member_id]
    by_spans_mm = shorter_side_mm - np.maximum(owner.length_mm - run_mm, 0) / 2
    centred_mm = (run_mm - column_mm) / 2
    return _at_a_tip(case, np.fmin(centred_mm, by_spans_mm) if case.worst else centred_mm)


def _centred(case: Case, support_mm: Floats) -> End:
    """An extra bar is straight unless it shows legs. Its working may show that it is not centred."""
    outline, over = case.outlines, case.usual.lie == lies.OVER_A_SUPPORT
    straight = outline.bare | known(outline.outer_mm) | (not case.worst)
    run_mm: Floats = np.where(straight, outline.run_most_mm, outline.run_least_mm)
    if not case.worst:
        end = _at_a_tip(case, run_mm)
        projection_mm = np.where(over, fill(outline.arm_mm, (run_mm - support_mm) / 2), run_mm / 2)
        return End(projection_mm, end.angle * ~outline.legs_in_run, end.leg_mm)
    over_mm = np.where(known(outline.arm_mm), outline.outer_mm, np.fmin((run_mm - support_mm) / 2, outline.outer_mm))
    in_span_mm = np.fmin(run_mm / 2, (run_mm + outline.less_mm) / 2 - outline.cut_off_mm * ~outline.cut_to_cover)
    return _at_a_tip(case, np.where(over, over_mm, np.where(known(case.owner.support_least_mm), in_span_mm, np.nan)))


def _in_a_footing(case: Case, depth_mm: Floats) -> End:
    """At worst a starter stands on two layers of bars of its own size."""
    outline = case.outlines
    deepest_mm = np.maximum(case.cover(most=True), _FOOTING_COVER_MM) + _LAYERS_UNDER_A_STARTER * case.bars.dia_mm
    usual_mm = depth_mm - _either(case, np.minimum(case.cover(most=False), _FOOTING_COVER_MM), deepest_mm)
    # A working's depth may be the pit's, so it can show less than the answer, but not more.
    worked_mm = np.minimum(outline.embedded_mm, depth_mm) if case.worst else outline.embedded_mm
    projection_mm = np.minimum(
        np.where(known(outline.embedded_mm), worked_mm, usual_mm), fill(outline.run_most_mm, np.inf)
    )
    if not case.worst:
        return End(projection_mm, outline.strong_angle_most, outline.strong_leg_most_mm)
    leg_mm = np.where(outline.bent_ends == 2, outline.weak_leg_least_mm, outline.strong_leg_least_mm)
    return End(projection_mm, outline.strong_angle_least, leg_mm)


@per_case
def anchored_ends(case: Case) -> LegEnds:
    """Steel that is not cut earns nothing, so such a bar is unknown at worst."""
    lie, (least_mm, most_mm) = case.usual.lie, support_range(case)
    inside_mm, between_mm = _either(case, most_mm, least_mm), _either(case, least_mm, most_mm)
    centred = (lie == lies.OVER_A_SUPPORT) | (lie == lies.IN_A_SPAN)
    places = [centred, lie == lies.IN_A_PAD, lie == lies.STARTER]
    ends = [_centred(case, between_mm), _in_a_pad(case, between_mm), _in_a_footing(case, inside_mm)]
    usual = (_least_in_a_support if case.worst else _most_in_a_support)(case)
    end = End(*(np.select(places, [each[k] for each in ends], usual[k]) for k in range(len(usual))))
    end = end._replace(projection_mm=np.where(case.outlines.uncut & case.worst, np.nan, end.projection_mm))
    support_mm = np.where(centred | (lie == lies.IN_A_PAD), between_mm, inside_mm)
    return LegEnds(case.usable(np.arange(len(lie)), end), support_mm)


@per_case
def span_side_ends(case: Case) -> LegEnds:
    """The other end of a top bar that starts in an end support: it stops in the span, or at a cantilever's tip."""
    outline, (least_mm, most_mm), (narrow_mm, wide_mm) = case.outlines, _usual_projections_mm(case), support_range(case)
    past_mm = _either(case, outline.run_most_mm - least_mm, outline.run_least_mm - most_mm)
    # A working of several lengths may end in an arm past the next support.
    past_mm = np.fmin(past_mm, np.where((outline.outer_mm > wide_mm) & case.worst, outline.outer_mm, np.nan))
    tip_mm = case.owner.length_mm - case.cover(most=case.worst)
    past_mm = np.where(is_cantilever(case), fill(tip_mm, past_mm), past_mm)
    end = case.usable(np.arange(len(past_mm)), _at_a_tip(case, past_mm))
    return LegEnds(end, _either(case, narrow_mm, wide_mm))


def room_for_an_allowance(case: Case) -> End:
    """Where an Ld that a slab's or a pad's bar states would have to lie: up to the edge, and then in a leg."""
    outline, (least_mm, most_mm) = case.outlines, support_range(case)
    run_mm = outline.run_most_mm - fill(outline.anchorages_mm, 2 * case.bars.anchorage_mm * outline.bare)
    in_pad_mm = (run_mm - _either(case, least_mm, most_mm)) / 2
    # With no cover taken off, the length before the allowances may be only the column's.
    in_pad_mm = np.where(outline.cut_to_cover, in_pad_mm, np.nan)
    in_slab_mm = _either(case, *_usual_projections_mm(case)[::-1])
    anchored = case.owner.is_slab & (case.usual.lie == lies.THROUGH) & (hogging_ends(case) > 0) & ~is_cantilever(case)
    projection_mm = np.select(
        [case.usual.lie == lies.IN_A_PAD, anchored & case.bars.hogging], [in_pad_mm, in_slab_mm], np.nan
    )
    projection_mm = np.where(known(case.owner.support_least_mm), projection_mm, np.nan)
    return case.usable(np.arange(len(run_mm)), End(projection_mm, 90.0, ANY_LEG_MM))


def leg_facts(case: Case, bar: Ints) -> dict[str, Bools]:
    """The unknown facts that bear on these ends."""
    if not case.worst:
        return {}
    outline, lie, (least_mm, most_mm) = case.outlines, case.usual.lie[bar], support_range(case)
    centred = (lie == lies.OVER_A_SUPPORT) | (lie == lies.IN_A_SPAN)
    in_support = (lie == lies.THROUGH) | (lie == lies.FROM_AN_END)
    by_its_working = known(np.where(lie == lies.STARTER, outline.embedded_mm[bar], outline.arm_mm[bar]))
    inset = (in_support & ~outline.cut_to_cover[bar]) | ((lie == lies.STARTER) & ~by_its_working)
    shallow = np.isfinite(case.leg_room_mm[bar]) & ((outline.strong_angle_most[bar] > 0) & ~centred)
    own = {
        "support widths": np.where(
            lie == lies.STARTER,
            ~(outline.embedded_mm <= least_mm)[bar] & (by_its_working | (least_mm != most_mm)[bar]),
            (least_mm != most_mm)[bar] & ~by_its_working,
        ),
        "cover": inset & np.isnan(case.owner.cover_mm[bar]),
        "end bends and legs": ~outline.shape_known[bar] & ~centred,
        "a long enough cut length": outline.uncut[bar],
    }
    facts = any_of(
        own,
        case.missing(bar, "lengths"),
        case.missing(bar, "end conditions", where=in_support),
        case.missing(bar, "depth", "cover", where=shallow),
    )
    # Only the bar's own position settles what none of those explains.
    unexplained = ~np.any(list(facts.values()), axis=0)
    return any_of(facts, case.missing(bar, "spans", "bar start and end", where=unexplained))
