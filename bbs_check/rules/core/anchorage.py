"""`anchorage-short`: IS 456 26.2.1, 26.2.2 and 26.2.3.3."""

from collections.abc import Iterator

from bbs_check.codes.terms import WARNING
from bbs_check.engine.requirements import AtLeast, Forbidden, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.placing.bar_ends import Section
from bbs_check.rules.subjects import of_ends
from bbs_check.structure.ends import advice, stated
from bbs_check.structure.ends.hangers import is_a_hanger
from bbs_check.structure.ends.span_steel import span_steel
from bbs_check.structure.ends.starters import height_for_a_lap
from bbs_check.structure.ends.table import Ends, bar_ends
from bbs_check.structure.model import Structure
from bbs_check.uncertain import YES, Maybe, larger
from bbs_check.uncertain.maybe import Truths
from bbs_check.wording import say

# The sections past which every bar needs its full Ld, with the reason that is given where it has less.
_NEEDS_LD_PAST = {
    Section.EITHER_SIDE: "short_for_both_sides",
    Section.COLUMN_FACE: "short_past_column",
    Section.PEAK: "short_past_peak",
    Section.FOOTING: "short_in_footing",
    Section.FLOOR: "short_below_floor",
    Section.HEAD: "short_from_head",
    Section.ROOT: "short_from_root",
    Section.OTHER_SOFFIT: "short_past_soffit",
    Section.UNKNOWN: "short_anchorage",
}


@rule("anchorage-short", "Anchorage length", Family.CORE, WhenOpen.HOLDS_BACK, Needs(enough_length=True))
def anchorage_short(s: Structure) -> Iterator[Requirement]:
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

    A stated `Anchorage` or Ld allowance needs Ld, and counts only as far as the concrete can hold it. Short of Ld is
    only a warning for a secondary bar, and for a bottom bar that is not ductile and has Ld/3.

    A bar with no position is tried in every place that its length, its legs and its words allow, once `support_mm`
    confirms the usual arrangement (docs/legs.md). It passes if it passes in all, and fails if it fails in all. Until
    then, legs that leave too little give a warning.

    Bends count in tension only, and only where the projection holds the curve. In a slab or footing a leg counts as
    far as it fits the depth. An end that passes only when measured along the bar, as on site, is a warning.

    Remedy: lengthen the bar or its bent leg, or use more and smaller bars.
    """
    ends = bar_ends(s)
    yield from _stated_anchorages(ends)
    measured = ends.take(~ends.is_stated)
    yield _top_bars_at_supports(measured)
    yield _bottom_bars_in_supports(s)
    for section, reason in _NEEDS_LD_PAST.items():
        yield _needs_ld(reason, measured.at(section))
    in_joints = measured.at(Section.JOINT)
    yield _needs_ld("short_in_top_joint", in_joints, in_compression=in_joints.compression)
    yield _projections_for_laps(ends.at(Section.FLOOR_BELOW_A_LAP))
    unlisted = of_ends(ends.at(Section.UNLISTED_DOWEL)).but(exists=YES)
    yield Forbidden(reason="dowel_unlisted", of=unlisted, when=True, severity=WARNING)
    yield AtLeast(reason="short_anchorage", of=of_ends(ends.at(Section.NONE)), applies=False, required=0.0)


def _needs_ld(reason: str, ends: Ends, **only_warn: Maybe | Truths) -> AtLeast:
    """Ld past the critical section (26.2.1), with what a bend is worth (26.2.2)."""
    code, worth = ends.structure.code, ends.developed
    return AtLeast(
        reason=reason,
        of=of_ends(ends),
        provided=worth.provided_mm,
        required=worth.required,
        only_warn={
            "site_measure": ~ends.short_along_the_bar(worth),
            "head": ends.has_a_head & (not code.heads_computed),
            **only_warn,
        },
        working=worth.working,
        values={"end": advice.at_which_end(ends)},
        remedy=advice.remedy(ends, worth, code.anchorage),
        hint=advice.hint(ends, code.anchorage),
    )


def _top_bars_at_supports(ends: Ends) -> AtLeast:
    """Ld on both sides of the face of a support over which the member hogs."""
    top = ends.at(Section.TOP_IN_SUPPORT, Section.TOP_PAST_SUPPORT)
    return _needs_ld("short_at_support", top, hanger=is_a_hanger(top))


def _bottom_bars_in_supports(s: Structure) -> AtLeast:
    """Ld/3, or Ld in a ductile member (26.2.3.3). A short bar is no fault where enough other steel is anchored."""
    steel = span_steel(s)
    return AtLeast(
        reason="short_run_into_support",
        of=of_ends(steel.ends),
        applies=steel.is_relied_on,
        provided=steel.worth.provided_mm,
        required=steel.worth.required,
        only_warn={
            "site_measure": steel.is_enough_along_the_bar,
            "secondary_source": (steel.stress <= 0) & ("support-steel" in s.code.unconfirmed),
            "head": steel.ends.has_a_head & (not s.code.heads_computed),
        },
        working=steel.worth.working,
        values={"end": advice.at_which_end(steel.ends)},
        remedy=advice.remedy(steel.ends, steel.worth, steel.adverse_formula),
        hint=advice.hint(steel.ends, steel.adverse_formula),
    )


def _stated_anchorages(ends: Ends) -> Iterator[AtLeast]:
    """What a row states must be Ld, and so must what the concrete can hold of it."""
    claims = ends.at(Section.STATED)
    developed = _needs_ld(
        "stated_short",
        claims,
        secondary_bar=~ends.structure.bars.main[claims.bar],
        enough_for_a_support=stated.is_enough_for_span_steel(claims),
        enough_for_a_hook=stated.is_enough_for_a_hook(claims),
    ).but(remedy=None)
    yield developed.but(concerns=~stated.is_nothing(claims))
    yield developed.but(reason="cut_to_span", concerns=stated.is_nothing(claims))
    held = ends.take(ends.is_stated & ~ends.table.at(Section.STATED, Section.BOTTOM_IN_SUPPORT))
    fits = _needs_ld("stated_does_not_fit", held, enough_for_a_hook=stated.is_enough_for_a_hook(held))
    yield fits.but(concerns=stated.may_be_enough(held))


def _projections_for_laps(ends: Ends) -> AtLeast:
    """A bar that the schedule does not continue must stand a lap above its floor (26.2.5.1)."""
    required = height_for_a_lap(ends)
    return AtLeast(
        reason="short_projection",
        of=of_ends(ends),
        provided=larger(ends.table.past_mm, 0.0),
        required=required,
        remedy=say("remedy.higher", more=required.adverse.mm - advice.surely_or_at_best(ends.table.past_mm)),
    )
