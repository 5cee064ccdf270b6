"""`anchorage-short`: what each bar end needs, by where it is."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, known
from bbs_check.codes.terms import FAIL, PASS, WARNING, Anchorage, End, choose, fixed
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, at_least, rule, shortfall
from bbs_check.rules.faces import Reach, hogging_reach, span_steel
from bbs_check.schedule.geometry import FIXED, FREE, SIMPLE
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import HEAD

_GEOMETRY = ("spans", "end conditions", "bar start and end", "end bends and legs")


def _by_geometry(case: Case) -> Bools:
    """Geometry wins over a stated anchorage where both are given."""
    bars = case.bars
    complete = np.where(bars.upright, bars.start_mm < 0, known(bars.start_mm + bars.end_mm) & case.of_member("placed"))
    return (complete | ~(bars.anchorage_mm > 0)) & bars.sized & bars.main & ~bars.is_unknown


def _measured(case: Case, ends: Ints, found: Anchorage, what: Text | str, needed: Bools, **rest: Any) -> Outcome:
    """An end whose anchorage follows from its position. Where none is `needed`, it passes."""
    bar, start = case.ends.bar[ends], case.ends.side[ends] < 0
    required = choose(needed, found.required, fixed(0.0, "No anchorage is needed here", found.required.clause))
    provided_mm = np.where(needed, found.provided_mm, fill(found.provided_mm, 0))
    level = np.where(needed, shortfall(case, provided_mm, required.mm), PASS)
    site = (level == FAIL) & (shortfall(case, found.lenient_mm, required.mm) == PASS)
    headed = (level == FAIL) & (case.ends.angle_most[ends] == HEAD) & (not case.code.heads_computed)
    note = Either(
        site, ". Measured along the bar, as on site, it is enough", Either(headed, ". The head must make up the rest")
    )
    usual = {
        "level": np.where(site | headed, WARNING, level),
        "working": Text("{measured}{needs}{note}", measured=found.measured, needs=required.working, note=note),
        "remedy": Text(
            "Add {short:U} at that end{how}.",
            short=required.mm - provided_mm,
            how=Either(
                case.bar.compression[bar],
                ", straight",
                "" if case.code.hooks_measured_outside else ", straight or in a bent leg",
            ),
        ),
        "missing": case.missing(bar, "lengths", *_GEOMETRY),
        "at_mm": case.ends.at_mm[ends],
        "only": np.flatnonzero(_by_geometry(case)[bar]),
    }
    what = Text("{what} at the bar's {end}:", what=what, end=Either(start, "start", "end"))
    cell = np.where(start, case.bars.at_start_mm[bar], case.bars.at_end_mm[bar])
    return at_least(case, bar, what, provided_mm, required, (cell, "cut_length_mm"), **(usual | rest))


def _from_lengths(case: Case, found: Reach, hogging: bool) -> dict[str, Any]:
    """Where a bar has no position, its legs and length still bound what an end support can get."""
    bars, members, ends = case.bars, case.members, case.ends
    bar, start = ends.bar[found.ends], ends.side[found.ends] < 0
    member, own = bars.member_id[bar], case.bar.take(bar)
    kind, other = (
        np.where(start == first, members.first_end[member], members.last_end[member]) for first in (True, False)
    )
    width_mm = np.where(start, members.first_width_mm[member], members.last_width_mm[member])
    legs = bars.leg_count[bar] > 0
    run_mm = np.where(
        legs, bars.longest_leg_mm[bar], (bars.cut_length_mm - fill(bars.own_laps * bars.lap_length_mm, 0))[bar]
    )
    spare_mm = run_mm - members.length_mm[member]
    alike = (other == kind) | ((other != FREE) & (not hogging))
    projection_mm = np.where(alike, spare_mm / 2, spare_mm + 75 * (other == FREE))
    projection_mm = np.fmin(projection_mm, np.where(legs, width_mm - own.cover_mm, np.nan)) + 0 * projection_mm
    # A pad's bar has at most half its length on one side of the column.
    pad = members.is_footing[member] & ~members.placed[member] & hogging
    projection_mm = np.where(pad, run_mm / 2, projection_mm)
    leg_mm = np.where(legs, bars.second_leg_mm[bar], 0)
    end = End(projection_mm, np.where(leg_mm > 0, 90.0, 0), leg_mm)
    likely = case.code.anchorage(own, end) if hogging else case.code.at_support(own, end, np.False_)
    provided_mm = np.maximum(likely.provided_mm, likely.lenient_mm)
    whole = (
        found.unknown
        & bars.taken_whole[bar]
        & (pad | ((spare_mm >= 0) & ((kind == FIXED) | ((kind == SIMPLE) & (not hogging)))))
    )
    # A bar with no legs may be bent for all we know, and a hook may be all that it needs.
    suspect = (
        whole
        & (shortfall(case, provided_mm, likely.required.mm) == FAIL)
        & (legs | (not case.code.hooks_measured_outside))
    )
    suspicion = Text(
        "The bar's lengths leave at most {provided:L} of anchorage, and it needs {required:L}. "
        "This assumes that it {lies}.",
        provided=provided_mm,
        required=likely.required.mm,
        lies=Either(pad, "is centred on the column", "runs the whole member, evenly into its supports"),
    )
    straight = (
        case.code.development(own) if hogging else case.code.at_support(own, End(0 * spare_mm), np.False_).required
    )
    hint = Text(
        "A straight end needs {mm:U} past the face{support}.",
        mm=straight.mm,
        support=Either(
            ~members.is_footing[member],
            Text(", so a support at least {width:U} wide", width=straight.mm + fill(members.cover_mm[member], 40)),
        ),
    )
    return {"suspect": suspect, "suspicion": suspicion, "hint": Either(found.unknown, hint)}


def _hogging(case: Case) -> Outcome:
    found = hogging_reach(case)
    bar = case.ends.bar[found.ends]
    # A footing has a critical section at its column, whether or not its spans show one.
    unknown = found.unknown | (case.of_member("is_footing")[bar] & (found.face < 0) & ~case.ends.lapped[found.ends])
    end = case.end(found.ends, np.maximum(np.where(unknown, np.nan, found.projection_mm), 0))
    anchorage = case.code.anchorage(
        case.bar.take(bar), end._replace(angle=np.where(end.projection_mm > 0, end.angle, 0))
    )
    needed = unknown | ((found.face >= 0) & ~case.ends.lapped[found.ends])
    outcome = _measured(
        case, found.ends, anchorage, "Anchorage from the support's face", needed, **_from_lengths(case, found, True)
    )
    return outcome.but(
        missing={
            **outcome.missing,
            "clear spans": outcome.missing.get("clear spans", False) | (unknown & ~found.unknown),
        }
    )


def _sagging(case: Case) -> Outcome:
    steel = span_steel(case)
    found, face = steel.reach, steel.reach.face
    lacking = (face >= 0) & (steel.share[face] < steel.needed[face] - 1e-6)
    needed = found.unknown | ((face >= 0) & ~case.ends.lapped[found.ends] & (lacking | ~steel.short))
    outcome = _measured(
        case, found.ends, steel.anchorage, "Run into the support", needed, **_from_lengths(case, found, False)
    )
    most = WARNING if "support-steel" in case.code.unconfirmed else FAIL
    return outcome.but(level=np.minimum(outcome.level, most))


def _upright(case: Case) -> Iterator[Outcome]:
    bars, ends = case.bars, case.ends
    rows = np.flatnonzero(np.concatenate([bars.upright, bars.is_dowel]) & np.tile(bars.sized, 2))
    bar, start = ends.bar[rows], ends.side[rows] < 0
    projection_mm = ends.side[rows] * ends.at_mm[rows]
    # A bar that starts above the footing is anchored through its lap, or by the dowels.
    joined = (bars.lap_count > 0) | bars.paired | (case.of_member("has_dowels") & bars.is_vertical)
    carried = ends.lapped[rows] | np.where(start, projection_mm <= 0, bars.lap_count[bar] > 0) & joined[bar]
    stands = start & (projection_mm <= 0) & bars.is_vertical[bar]
    anchorage = case.code.anchorage(
        case.bar.take(bar), case.end(rows, np.where(stands, np.nan, np.maximum(projection_mm, 0)))
    )
    missing = case.missing(bar, "lengths", "end bends and legs") | {
        "bar start and end": np.isnan(projection_mm),
        "lap length": stands,
    }
    hint = Either(
        np.isnan(anchorage.provided_mm),
        Text("It needs up to {mm:U} in its footing, or a lap with the bar below.", mm=anchorage.required.mm),
    )
    yield _measured(
        case, rows, anchorage, "Anchorage from the top of the footing", ~carried, missing=missing, hint=hint
    )


def _stated(case: Case) -> Outcome:
    bars = case.bars
    bar = np.flatnonzero(
        bars.sized
        & ~_by_geometry(case)
        & (bars.is_unknown | ((bars.anchorage_mm > 0) & ~bars.is_link & ~bars.is_spacer))
    )
    own, provided_mm = case.bar.take(bar), np.where(bars.anchorage_mm[bar] > 0, bars.anchorage_mm[bar], np.nan)
    required = case.code.development(own)
    support = case.code.at_support(own, End(provided_mm), np.False_).required
    lesser = ~bars.main[bar] | (bars.sagging[bar] & ~own.ductile & (shortfall(case, provided_mm, support.mm) == PASS))
    lesser |= bars.is_unknown[bar] & (not case.worst)
    # Where a hook needs less than a straight bar, a stated length may be the hook's.
    hook_mm: Floats = case.code.anchorage(own, case.end(bar, provided_mm)).required.mm
    hooked = case.code.hooks_measured_outside & (shortfall(case, provided_mm, hook_mm) == PASS)
    level = shortfall(case, provided_mm, required.mm, np.where(lesser | hooked, WARNING, FAIL))
    missing = case.missing(bar, "lengths", "bar role") | case.missing(bar, *_GEOMETRY, where=np.isnan(provided_mm))
    return at_least(
        case, bar, "Stated anchorage", provided_mm, required, ("anchorage_mm",), level=level, missing=missing
    )


@rule("anchorage-short")
def anchorage_short(case: Case) -> Iterator[Outcome]:
    """A bar must run far enough past its critical section to develop its force.

    Which ends need what is our reading, measured from the support's face. A top bar at a fixed end, at the root of a
    cantilever or across an inner support needs Ld on both sides of the face, and at a simple end nothing. Bottom bars
    that stop in a support need Ld/3 (Ld if ductile; other codes have their own length), and fail only where too
    little of the span's steel has it. Footing bars need Ld from the column's face. Dowels and column bars need Ld in
    the footing, unless they lap with the bar below. Where no bar reaches a face that needs one, the nearest fails.

    A stated `Anchorage` or Ld allowance needs Ld; short of it is only a warning for a secondary bar, and for a
    bottom bar that is not ductile and has Ld/3. Bends count in tension only. An end that passes only when measured
    along the bar, as on site, is a warning. Where a bar has no position, legs that leave too little give a warning.

    Remedy: lengthen the bar or its bent leg, or use more and smaller bars.
    """
    yield _hogging(case)
    yield _sagging(case)
    yield from _upright(case)
    yield _stated(case)
