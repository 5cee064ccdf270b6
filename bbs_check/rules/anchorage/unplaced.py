"""Bars with no position: a stated anchorage, and what their lengths alone suggest."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill
from bbs_check.codes.terms import FAIL, PASS, WARNING, Anchorage, Bar, End
from bbs_check.engine.case import Case, any_of
from bbs_check.engine.legs import hogging_ends, is_cantilever, room_for_an_allowance
from bbs_check.engine.outcome import Outcome, at_least, shortfall
from bbs_check.engine.reach import Reach
from bbs_check.engine.span_steel import at_support
from bbs_check.engine.stress import in_either_stress
from bbs_check.reading.workings.ld_or_lap import NOMINAL_MM
from bbs_check.rules.anchorage.measured import USUAL_COVER_MM, by_geometry
from bbs_check.schedule.members import FIXED, FREE, SIMPLE
from bbs_check.schedule.steel.arrangement import THROUGH
from bbs_check.trade.sentences import Either, Text

_COVER_AT_A_TIP_MM = 75  # the most that a bar stops short of a free end


class Likely(NamedTuple):
    """The fields of an `Outcome` that say what an open check probably is, and what would settle it."""

    suspect: Bools
    suspicion: Text
    hint: Text


def _measure(case: Case, own: Bar, end: End, hogging: bool) -> Anchorage:
    return case.code.anchorage(own, end) if hogging else at_support(case, own, end, np.False_)


def _run_mm(case: Case) -> Floats:
    """Each bar's length along its member: its longest leg, or else its cut length less its laps."""
    laps_mm = fill(case.runs.own_laps * case.bars.lap_length_mm, 0)
    return np.where(case.bill.leg_count > 0, case.bill.longest_leg_mm, case.bill.cut_length_mm - laps_mm)


def _end_kinds(case: Case, ends: Ints) -> tuple[Ints, Ints]:
    """The kind of the member's end that each bar end points to, and of the other."""
    bar, start = case.ends.bar[ends], case.ends.side[ends] < 0
    first, last = case.owner.first_end[bar], case.owner.last_end[bar]
    return np.where(start, first, last), np.where(start, last, first)


def _even_projection_mm(case: Case, ends: Ints, spare_mm: Floats, hogging: bool) -> Floats:
    """What an end gets of the spare length: half, or all where the other end needs none; and no more than fits."""
    bar, owner, (kind, other) = case.ends.bar[ends], case.owner, _end_kinds(case, ends)
    shared = (other == kind) | ((other != FREE) & (not hogging))
    projection_mm = np.where(shared, spare_mm / 2, spare_mm + _COVER_AT_A_TIP_MM * (other == FREE))
    width_mm = np.where(case.ends.side[ends] < 0, owner.first_width_mm[bar], owner.last_width_mm[bar])
    room_mm = np.where(case.bill.leg_count[bar] > 0, width_mm - case.cover_mm[bar], np.inf)
    return np.minimum(projection_mm, fill(room_mm, np.inf))


def _support_needed(case: Case, found: Reach, hogging: bool) -> Text:
    bar = case.ends.bar[found.ends]
    straight_mm = _measure(case, case.bar.take(bar), End(np.zeros(len(bar))), hogging).required.mm
    width_mm = straight_mm + fill(case.owner.cover_mm[bar], USUAL_COVER_MM)
    support = Either(~case.owner.is_footing[bar], Text(", so a support at least {width:U} wide", width=width_mm))
    return Either(
        found.unknown, Text("A straight end needs {mm:U} past the face{support}.", mm=straight_mm, support=support)
    )


def from_lengths(case: Case, found: Reach, hogging: bool) -> Likely:
    """Where a bar has no position, its legs and length still bound what an end support can get."""
    bar, owner = case.ends.bar[found.ends], case.owner
    run_mm, has_legs, kind = _run_mm(case)[bar], case.bill.leg_count[bar] > 0, _end_kinds(case, found.ends)[0]
    spare_mm = run_mm - owner.length_mm[bar]
    # A pad's bar has at most half its length on one side of the column.
    pad = (owner.from_below & ~owner.placed)[bar] & hogging
    projection_mm = np.where(pad, run_mm / 2, _even_projection_mm(case, found.ends, spare_mm, hogging))
    leg_mm = np.where(has_legs, case.bill.second_leg_mm[bar], 0)
    likely = _measure(case, case.bar.take(bar), End(projection_mm, np.where(leg_mm > 0, 90.0, 0), leg_mm), hogging)
    provided_mm = np.maximum(likely.provided_mm, likely.lenient_mm)

    needs_anchorage = (kind == FIXED) | ((kind == SIMPLE) & (not hogging))
    spans_the_member = case.runs.taken_whole[bar] & (pad | ((spare_mm >= 0) & needs_anchorage))
    # A bar with no legs may be bent for all we know, and a hook may be all that it needs.
    hook_may_do = ~has_legs & case.code.hooks_measured_outside
    short = shortfall(case, provided_mm, likely.required.mm) == FAIL
    suspicion = Text(
        "The bar's lengths leave at most {provided:L} of anchorage, and it needs {required:L}. "
        "This assumes that it {lies}.",
        provided=provided_mm,
        required=likely.required.mm,
        lies=Either(pad, "is centred on the column", "runs the whole member, evenly into its supports"),
    )
    suspect = found.unknown & spans_the_member & short & ~hook_may_do
    return Likely(suspect, suspicion, _support_needed(case, found, hogging))


def _most_that_fits_mm(case: Case, bar: Ints) -> Floats:
    """The most anchorage that a bar which spans its member can have, with its longest possible bend.

    At a support that is the support's width, and in a cantilever or a pad the length of the arm.
    """
    bars, owner, best = case.bars, case.owner, Case(case.schedule, worst=False) if case.worst else case
    most_mm, own = np.full(len(bar), np.inf), best.bar.take(bar)
    for side, kind, width_mm in ((0, owner.first_end, owner.first_width_mm), (1, owner.last_end, owner.last_width_mm)):
        arm_mm = case.spans.at(bars.member_id, side * owner.length_mm).span_mm
        anchored = np.select(
            [bars.upright, bars.hogging], [side == 0, kind == FIXED], bars.sagging & (kind != FREE) & bars.ductile
        )
        room_mm = np.select([(kind == FREE) & bars.hogging, anchored], [arm_mm, width_mm], np.nan)[bar]
        end = best.usable_end(bar + side * len(bars), room_mm - fill(owner.cover_mm[bar], 0))
        found = case.code.anchorage(own, end)
        provided_mm = np.maximum(found.provided_mm, found.lenient_mm)
        # A stated length may be a hook's, where a hook is measured by its projection.
        most_mm = np.fmin(most_mm, np.where(case.code.hooks_measured_outside & end.bent, np.inf, provided_mm))
    return np.where(case.runs.taken_whole[bar], most_mm, np.inf)


def _in_a_slab_or_pad_mm(case: Case, bar: Ints) -> Floats:
    """The most that the answered support and the depth leave room for. NaN where they set no limit."""
    if np.isnan(case.owner.support_least_mm[bar]).all() or case.code.hooks_measured_outside:
        return np.full(len(bar), np.nan)
    found = case.code.anchorage(case.bar.take(bar), End(*(part[bar] for part in room_for_an_allowance(case))))
    return np.maximum(found.provided_mm, found.lenient_mm)


def stated(case: Case) -> Outcome:
    bars = case.bars
    states = (bars.anchorage_mm > 0) & ~bars.is_link & ~bars.is_spacer
    bar = np.flatnonzero(bars.sized & ~by_geometry(case) & (bars.is_unknown | states))
    own, provided_mm = case.bar.take(bar), np.where(states[bar], bars.anchorage_mm[bar], np.nan)
    fits_mm, cramped = _most_that_fits_mm(case, bar), _in_a_slab_or_pad_mm(case, bar)
    # One allowance may be for either end, or for half of each.
    shared = (case.outlines.anchorages == 1) & (case.usual.lie == THROUGH) & ~is_cantilever(case)
    shared = (shared & (bars.sagging | (hogging_ends(case) == 2)))[bar] & case.worst
    fits_mm, provided_mm = np.fmin(fits_mm, cramped), provided_mm / (1 + shared)
    what = Either(
        fits_mm < provided_mm, "The stated anchorage does not fit the member. At most it is", "Stated anchorage"
    )
    provided_mm = np.minimum(provided_mm, fits_mm)
    required = in_either_stress(case, own, bars.may_compress[bar], case.code.development)
    support = at_support(case, own, End(provided_mm), np.False_).required
    lesser = ~bars.main[bar] | (bars.sagging[bar] & ~own.ductile & (shortfall(case, provided_mm, support.mm) == PASS))
    lesser |= bars.is_unknown[bar] & (not case.worst)
    # Where a hook needs less than a straight bar, a stated length may be the hook's.
    hook_mm: Floats = case.code.anchorage(own, case.end(bar, provided_mm)).required.mm
    hooked = case.code.hooks_measured_outside & (shortfall(case, provided_mm, hook_mm) == PASS)
    level = shortfall(case, provided_mm, required.mm, np.where(lesser | hooked, WARNING, FAIL))
    geometry = case.missing(
        bar, "spans", "end conditions", "bar start and end", "end bends and legs", where=np.isnan(provided_mm)
    )
    room = case.missing(bar, "depth", "cover", "support widths", "end conditions", where=cramped <= provided_mm)
    missing = any_of(
        case.missing(bar, "lengths", "face"),
        geometry,
        room,
        case.missing(bar, "bar start and end", "spans", where=shared),
    )
    outcome = at_least(case, bar, what, provided_mm, required, ("anchorage_mm",), level=level, missing=missing)
    uncut = Text(
        "The bar is cut to its span, with no anchorage; it needs {mm:L} for a {dia:D} bar.",
        mm=required.mm,
        dia=own.dia_mm,
    )
    return outcome.but(message=Either(bars.anchorage_mm[bar] <= NOMINAL_MM, uncut, outcome.message))
