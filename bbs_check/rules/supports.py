"""Span steel at supports and points of inflection."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, expand, fill, firsts, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING, Anchorage, End
from bbs_check.engine.case import Case, facts_where
from bbs_check.engine.legs import is_cantilever, leg_facts
from bbs_check.engine.outcome import Outcome, at_least, rule, shortfall
from bbs_check.engine.reach import end_in_concrete
from bbs_check.engine.span_steel import at_support, lacking, span_steel
from bbs_check.engine.through_steel import through_steel
from bbs_check.schedule.members import UNKNOWN, pinned
from bbs_check.trade.sentences import Either, Text

SECTION_FACTS = ("lengths", "width", "depth", "cover", "bar start and end")


def bars_of(case: Case, own: np.ndarray, member: Ints) -> tuple[Ints, Ints]:
    """Every pair of a place in `member` and one of the bars `own` in that member."""
    rows = np.flatnonzero(own)
    rows = rows[np.argsort(case.bars.member_id[rows], kind="stable")]
    counts = np.bincount(case.bars.member_id[rows], minlength=len(case.members))
    place, index = expand(counts[member])
    return place, rows[(np.cumsum(counts) - counts)[member[place]] + index]


def _level(case: Case, short: Bools, short_along_bar: Bools) -> Floats:
    return short * np.where(short_along_bar & ("support-steel" not in case.code.unconfirmed), FAIL, WARNING)


@rule("support-steel")
def support_steel(case: Case) -> Iterator[Outcome]:
    """Enough of the span's bottom steel must run into each support: under IS 456 a third at a simple one and a quarter
    at others, by Ld/3.

    It is a warning where the bars are long enough only when measured along their bends, as on site. Half of a cranked
    row counts as bottom steel at each support.

    Remedy: carry more bottom bars into the support.
    """
    bars, faces, members, steel = case.bars, case.schedule.support_faces, case.members, span_steel(case)
    bar = np.flatnonzero(bars.sagging & bars.sized & ~case.owner.from_below)
    member = bars.member_id[bar]
    face = np.zeros(len(members), dtype=int)
    weakest = firsts(faces.member, ~steel.used, steel.share - steel.needed)
    face[faces.member[weakest]] = weakest
    share, needed = np.where(steel.used, steel.share, 1)[face[member]], steel.needed[face[member]]
    short, short_along_bar = (
        group_sum(faces.member, lacking(steel, own), len(members))[member] > 0
        for own in (steel.share, steel.lenient_share)
    )
    # With no positions, bars that state enough anchorage stand for those that reach the supports.
    enough = at_support(case, case.bar.take(bar), End(bars.anchorage_mm[bar]), np.False_).required.mm
    stated = (
        (shortfall(case, bars.anchorage_mm[bar], enough) == PASS) & ~bars.curtailed[bar] & np.isnan(bars.start_mm[bar])
    )
    stated_share = (
        group_sum(member, bars.area_mm2[bar] * stated)[member] / group_sum(member, bars.area_mm2[bar])[member]
    )
    level = np.where(short | members.placed[member], _level(case, short, short_along_bar), np.nan)
    by_legs = np.zeros(len(bar), dtype=bool)
    missing = case.missing(bar, "lengths", "spans", "end conditions", "bar start and end", "end bends and legs")
    if case.usual.judged.any():
        legs = through_steel(case)
        by_legs = legs.concerned[bar]
        own_level = _level(case, legs.lacks(legs.share), legs.lacks(legs.lenient_share)) * ~is_cantilever(case)
        share, needed, level = (
            np.where(by_legs, own[bar], other)
            for own, other in ((legs.share, share), (legs.needed, needed), (own_level, level))
        )
        missing = facts_where(by_legs, leg_facts(case, bar), missing)
    share, level = np.where(stated_share >= 0.5, stated_share, share), np.where(stated_share >= 0.5, PASS, level)
    message = Text(
        "{share:P} of the span's bottom steel runs far enough into {where}; it needs {needed:P}.",
        share=share,
        where=Either(by_legs, "its end supports", Text("the support at {x:L}", x=faces.at_mm[face[member]])),
        needed=needed,
    )
    yield Outcome(
        bar,
        level,
        message,
        ("start_mm", "cut_length_mm"),
        case.code.clauses["support-steel"],
        100 * share,
        100 * needed,
        "%",
        remedy="Carry more bottom bars into the support, by the full length that each needs.",
        missing=missing,
    )


def _bond(case: Case, bar: Ints, found: Anchorage, where: Text | str, confined: bool, only: Ints) -> Outcome:
    level = shortfall(case, found.provided_mm, found.required.mm)
    helped = confined & (level == FAIL) & (shortfall(case, found.lenient_mm, found.required.mm) == PASS)
    note = Either(helped, ". It is enough with the 30% allowed where the reaction confines the bars")
    return at_least(
        case,
        bar,
        Text("Bond length {where}:", where=where),
        found.provided_mm,
        found.required,
        ("start_mm", "dia_mm"),
        level=np.where(helped, WARNING, level),
        working=Text("{a}; {b}{note}", a=found.measured, b=found.required.working, note=note),
        remedy="Use more and smaller bars, carry more of them on, or lengthen their ends.",
        missing=case.missing(bar, *SECTION_FACTS, "spans", "support widths", "end conditions", "end bends and legs"),
        only=only,
    )


@rule("support-bond")
def support_bond(case: Case) -> Iterator[Outcome]:
    """At a simple support or a point of inflection, the bottom bars must be small enough for Ld ≤ M1/V + Lo.

    M1 is the resistance of the bars there. A bar that passes only with the 30% allowed for a confining reaction is a
    warning. Under EN the bars must anchor the force that the shear puts in them. It runs only with a `Forces` sheet.

    Remedy: use more and smaller bars, or lengthen their ends.
    """
    bars, faces, forces, code = case.bars, case.schedule.support_faces, case.forces, case.code
    if "support-bond" not in code.clauses or not forces.given.any():
        return
    loaded = bars.is_bottom & bars.sagging & bars.sized & forces.given[bars.member_id]
    found = span_steel(case).reach
    bar, face = case.ends.bar[found.ends], found.face
    outer = np.where(case.ends.side[found.ends] < 0, case.owner.first_end[bar], case.owner.last_end[bar])
    simple = (
        (face >= 0) & (pinned(faces.kind[face], np.True_)) & (found.projection_mm >= 0) & ~case.ends.lapped[found.ends]
    )
    only = np.flatnonzero(loaded[bar] & (simple | (found.unknown & pinned(outer, np.True_))))
    at_mm, end = faces.at_mm[face] - faces.side[face] * 0.5, end_in_concrete(case, found.ends, found.projection_mm)
    steel_mm2 = np.maximum(case.present(bars.area_mm2, bars.face[bar], at_mm, sure=case.worst), bars.area_mm2[bar])
    shear_kn, own = forces.least.shear_at(bars.member_id[bar], at_mm), case.bar.take(bar)
    beyond_mm = code.anchorage(own, end).provided_mm - case.pick(faces.width_mm[face], 0, np.nan) / 2
    stressed = (
        own.but(stress_ratio=1000 * shear_kn / (steel_mm2 * own.fy_mpa)) if "inflection" not in code.clauses else own
    )
    bond = code.support_bond(stressed, case.nominal_knm(bar, steel_mm2), shear_kn, beyond_mm, end)
    outcome = _bond(case, bar, bond, "at the simple support", True, only)
    yield outcome.but(
        level=np.where((outer == UNKNOWN) & (not case.worst), PASS, outcome.level),
        missing={**outcome.missing, "forces": np.isnan(shear_kn)},
    )
    if "inflection" not in code.clauses:
        return
    member, at_mm, way = forces.least.inflections(top=False)
    # Zero moment at a simple end is no point of inflection.
    inside = (at_mm > 1) & ~(at_mm > case.members.length_mm[member] - 1) & (at_mm < forces.least.high_mm[member] - 1)
    place, bar = bars_of(case, loaded, member[inside])
    at_mm, way = at_mm[inside][place], way[inside][place]
    own = case.bar.take(bar)
    past_mm = np.where(case.ends.lapped[bar + len(bars) * (way > 0)], np.inf, 0) + case.pick(
        way * (np.where(way < 0, bars.start_mm[bar], bars.end_mm[bar]) - at_mm), np.inf, 0
    )
    beyond_mm = np.minimum(past_mm, code.cut_off_extension(own, case.effective_mm[bar]).mm)
    steel_mm2 = np.maximum(case.present(bars.area_mm2, bars.face[bar], at_mm, sure=case.worst), bars.area_mm2[bar])
    shear_kn = forces.least.shear_at(bars.member_id[bar], at_mm)
    bond = code.support_bond(own, case.nominal_knm(bar, steel_mm2), shear_kn, beyond_mm, End(fill(beyond_mm, 0)))
    there = np.flatnonzero((case.runs.from_mm[bar] < at_mm) & (at_mm <= case.runs.to_mm[bar]))
    outcome = _bond(case, bar, bond, Text("at the point of inflection, {x:L}", x=at_mm), False, there)
    yield outcome.but(missing={**outcome.missing, "forces": ~known(shear_kn)})
