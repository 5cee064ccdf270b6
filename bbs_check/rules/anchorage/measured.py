"""The outcome for an end whose anchorage follows from its position, and the remedy that would mend it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, known
from bbs_check.codes.terms import FAIL, PASS, WARNING, Anchorage, Bar, End, choose, fixed
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, at_least, shortfall
from bbs_check.engine.reach import anchorage_facts, concrete_beyond, end_in_concrete
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import HEAD

Measure = Callable[[Bar, End], Anchorage]
USUAL_COVER_MM = 40
_LONG_LEG_MM = 1e4
NO_ROOM = "The concrete has no room for this bar's anchorage. Use more and smaller bars, or a larger support."


def by_geometry(case: Case) -> Bools:
    """The bars that are judged by their positions. Those win over a stated anchorage where both are given."""
    bars = case.bars
    positioned = (known(bars.start_mm) | known(bars.end_mm)) & case.owner.placed
    complete = np.where(bars.upright, (bars.start_mm < 0) | (known(bars.end_mm) & positioned), positioned)
    return (complete | ~(bars.anchorage_mm > 0)) & bars.sized & bars.main & ~bars.is_unknown


def leg_needed(case: Case, own: Bar, projection_mm: Floats, measure: Measure) -> tuple[Floats, Bools]:
    """The outside leg of a right-angled bend that develops each bar, and whether any does."""
    code = case.code
    curve_mm = code.bend_radius(own, np.False_).mm + own.dia_mm
    ample = measure(own, End(projection_mm, 90.0, _LONG_LEG_MM))
    leg_mm = np.maximum(curve_mm + code.standard_tail(own, 90.0), _LONG_LEG_MM - ample.provided_mm + ample.required.mm)
    leg_mm = np.where(ample.provided_mm > projection_mm, leg_mm, curve_mm + code.standard_tail(own, 90.0))
    found = measure(own, End(projection_mm, 90.0, leg_mm))
    return leg_mm, (projection_mm > curve_mm) & (found.provided_mm >= found.required.mm - 1e-6)


def _remedy(
    case: Case, ends: Ints, own: Bar, projection_mm: Floats, found: Anchorage, measure: Measure, through_mm: Floats
) -> Text:
    """Straight where the concrete has room; or else as far as it goes, with the leg that makes up the rest."""
    bar, start = case.ends.bar[ends], case.ends.side[ends] < 0
    cover_mm = fill(case.owner.cover_mm[bar], USUAL_COVER_MM)
    room_mm = np.maximum(concrete_beyond(case, ends, projection_mm) - cover_mm, projection_mm)
    more_mm = found.required.mm - found.provided_mm - np.minimum(projection_mm, 0)
    more_mm += np.where(projection_mm + more_mm >= through_mm, through_mm, 0)
    leg_mm, develops = leg_needed(case, own, room_mm, measure)
    where = Either(start, "start", "end")
    further = Either(
        room_mm - projection_mm >= 1,
        Text("Add {mm:L} at the bar's {end}, and give", mm=room_mm - projection_mm, end=where),
        "Give",
    )
    return Either(
        ~(projection_mm + more_mm > room_mm),
        Text("Add {mm:U} at the bar's {end}, in its straight part.", mm=more_mm, end=where),
        Either(
            develops & (leg_mm <= case.leg_room_mm[bar]),
            Text("{give} the {end} a 90° bend with a leg of {leg:U}.", give=further, end=where, leg=leg_mm),
            NO_ROOM,
        ),
    )


def level_of(case: Case, own: Bar, end: End, measure: Measure, eased: Bools) -> Floats:
    found = measure(own, end)
    level = shortfall(case, found.provided_mm, found.required.mm)
    lesser = (shortfall(case, found.lenient_mm, found.required.mm) == PASS) | (eased & own.compression)
    lesser |= (end.angle == HEAD) & (not case.code.heads_computed)
    return np.where(lesser, np.minimum(level, WARNING), level)


def in_its_stress(case: Case, bar: Ints, end: End, measure: Measure, eased: Bools) -> Bar:
    """A bend counts only in tension, so where the stress is unknown either may be the worse. A warning is kept."""
    own, unknown = case.bar.take(bar), case.bars.may_compress[bar]
    if not unknown.any():
        return own
    pulled, pressed = (
        fill(level_of(case, own.but(compression=np.bool_(flag)), end, measure, eased), FAIL) for flag in (False, True)
    )
    at_worst = case.worst | (np.maximum(pulled, pressed) == WARNING)
    return own.but(
        compression=np.where(unknown, np.where(at_worst, pressed > pulled, pressed <= pulled), own.compression)
    )


def measured(
    case: Case,
    ends: Ints,
    projection_mm: Floats,
    what: Text | str,
    needed: Bools,
    measure: Measure,
    eased: Bools = np.False_,
    through_mm: Floats = 0,
    **rest: Any,
) -> Outcome:
    """Each end lies this far past its critical section. Where no anchorage is `needed`, it passes.

    One that is `eased` can only warn in compression. One that is lengthened by `through_mm` crosses another face.
    """
    bar, end = case.ends.bar[ends], end_in_concrete(case, ends, projection_mm)
    own = in_its_stress(case, bar, end, measure, eased)
    found = measure(own, end)
    required = choose(needed, found.required, fixed(0.0, "No anchorage is needed here", found.required.clause))
    provided_mm = np.where(needed, found.provided_mm, fill(found.provided_mm, 0))
    level = np.where(needed, level_of(case, own, end, measure, eased), PASS)
    site = (level == WARNING) & (shortfall(case, found.lenient_mm, required.mm) == PASS)
    headed = (level == WARNING) & (end.angle == HEAD)
    note = Either(
        site, ". Measured along the bar, as on site, it is enough", Either(headed, ". The head must make up the rest")
    )
    trimmed = Either(
        end.leg_mm < case.end(ends, 0).leg_mm, Text("Only {mm:L} of the leg fits the member's depth. ", mm=end.leg_mm)
    )
    usual = {
        "level": level,
        "working": Text(
            "{leg}{measured}{needs}{note}", leg=trimmed, measured=found.measured, needs=required.working, note=note
        ),
        "remedy": _remedy(case, ends, own, projection_mm, found, measure, through_mm),
        "missing": anchorage_facts(case, ends, projection_mm) | case.missing(bar, "end conditions"),
        "at_mm": case.ends.at_mm[ends],
        "only": np.flatnonzero((by_geometry(case) & ~case.usual.judged)[bar]),
    }
    what = Text("{what} at the bar's {end}:", what=what, end=Either(case.ends.side[ends] < 0, "start", "end"))
    return at_least(case, bar, what, provided_mm, required, (case.end_cell(ends), "cut_length_mm"), **(usual | rest))
