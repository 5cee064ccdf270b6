"""`anchorage-short`: what each bar end needs, by where it is."""

from collections.abc import Iterator

from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.rules.anchorage import by_legs, hogging, sagging, unplaced, upright


@rule("anchorage-short")
def anchorage_short(case: Case) -> Iterator[Outcome]:
    """A bar must run far enough past its critical section to develop its force.

    Which ends need what is our reading. An end that another bar continues is judged as a lap instead.

    A top bar at a fixed end, at the root of a cantilever or across an inner support needs Ld on both sides of the
    face, and at a simple end nothing. One that stops in or just short of such a support is a hanger, and a warning,
    only if it is smaller than the developed bars and those are three quarters of the top steel.

    Bottom bars that stop in a support need Ld/3 (Ld if ductile; other codes have their own length), and fail only
    where too little of the span's steel has it. One that stops in the span needs Ld past the span's peak moment. A
    tie needs Ld at every support, and where `Forces` sag at a fixed or inner face, each bar needs its share of Ld.
    In a footing, top and bottom change places.

    Dowels and verticals need Ld in the footing. A vertical's top projects far enough to lap, or has Ld in a joint,
    short of which is a warning in compression. Only a wall that bends, or a cantilever, may stop bars elsewhere.

    A stated `Anchorage` or Ld allowance needs Ld; short of it is only a warning for a secondary bar, and for a
    bottom bar that is not ductile and has Ld/3.

    A bar with no position is judged from its legs, once `support_mm` confirms the usual arrangement (docs/legs.md).
    Until then, legs that leave too little give a warning.

    Bends count in tension only, and only where the projection holds the curve. In a slab or footing a leg counts as
    far as it fits the depth. An end that passes only when measured along the bar, as on site, is a warning.

    Remedy: lengthen the bar or its bent leg, or use more and smaller bars.
    """
    yield from hogging.outcomes(case)
    yield sagging.in_supports(case)
    yield sagging.past_the_peak(case)
    yield from upright.outcomes(case)
    yield unplaced.stated(case)
    yield from by_legs.outcomes(case)
