"""Bars with no position, judged from their legs and the size of their supports."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, group_sum
from bbs_check.codes.terms import FAIL, PASS, WARNING, End, choose, fixed
from bbs_check.engine.case import Case, any_of
from bbs_check.engine.legs import (
    LegEnds,
    anchored_ends,
    hogging_ends,
    is_cantilever,
    leg_facts,
    span_side_ends,
    support_range,
)
from bbs_check.engine.outcome import Outcome, at_least, shortfall
from bbs_check.engine.span_steel import at_support
from bbs_check.engine.stress import in_either_stress
from bbs_check.engine.through_steel import through_steel
from bbs_check.rules.anchorage.hogging import DEVELOPED_BESIDE_A_HANGER
from bbs_check.rules.anchorage.measured import NO_ROOM, Measure, in_its_stress, leg_needed, level_of
from bbs_check.schedule.steel import arrangement as lies
from bbs_check.trade.sentences import Either, Text

_CELL = ("cut_length_mm", "b_mm", "a_mm", "straight_mm")


def _lying(case: Case, *kinds: int, where: Bools = np.True_) -> Ints:
    return np.flatnonzero(case.usual.judged & np.isin(case.usual.lie, kinds) & where)


def _longer_leg(case: Case, bar: Ints, end: End, measure: Measure, short_mm: Floats) -> Text:
    own = case.bar.take(bar)
    leg_mm, develops = leg_needed(case, own, end.projection_mm, measure)
    usual_mm = support_range(case)[0][bar] - case.owner.cover_mm[bar]
    return Either(
        develops & (leg_mm <= case.leg_room_mm[bar]) & ~own.compression,
        Text("Give it a 90° leg of {leg:U} in each such support.", leg=leg_mm),
        Either(
            end.projection_mm + short_mm <= usual_mm,
            Text("Carry it {mm:U} further into each such support.", mm=short_mm),
            NO_ROOM,
        ),
    )


def _judged(
    case: Case, bar: Ints, ends: LegEnds, what: Text | str, measure: Measure, needed: Bools = np.True_
) -> Outcome:
    """The remedy is a longer leg; a caller whose bar has room to grow replaces it."""
    end = End(*(part[bar] for part in ends.end))
    own = in_its_stress(case, bar, end, measure, np.False_)
    found = measure(own, end)
    required = choose(needed, found.required, fixed(0.0, "No anchorage is needed here", found.required.clause))
    level = np.where(needed, level_of(case, own, end, measure, np.False_), PASS)
    site = (level == WARNING) & (shortfall(case, found.lenient_mm, required.mm) == PASS)
    note = Either(site, " Measured along the bar, as on site, it is enough.")
    outcome = at_least(
        case,
        bar,
        what,
        np.where(needed, found.provided_mm, fill(found.provided_mm, 0)),
        required,
        _CELL,
        level=level,
        working=Text("{measured}{needs}", measured=Either(needed, found.measured), needs=required.working),
        remedy=_longer_leg(case, bar, end, measure, required.mm - found.provided_mm),
        missing=leg_facts(case, bar),
    )
    message = Text("{message}{note}", message=outcome.message, note=note)
    return outcome.but(message=Either(needed, message, Text("{what}: none is needed of this bar.", what=what)))


def _lengthened(outcome: Outcome, ends: int) -> Outcome:
    where = " at each end" if ends == 2 else ", away from the support"
    return outcome.but(remedy=Text("Lengthen it by {mm:U}" + where + ".", mm=outcome.required - outcome.provided))


def _hangers(case: Case, bar: Ints, short: Bools) -> Bools:
    """Smaller through bars beside developed ones. At best, every other top bar of the member is developed there."""
    bars, usual = case.bars, case.usual
    failing, passing = (np.isin(np.arange(len(bars)), bar[own]) for own in (short, ~short))
    developed = passing & (usual.lie == lies.THROUGH) if case.worst else ~failing & (usual.lie != lies.OVER_A_SUPPORT)

    def of_face(mm2: Floats) -> Floats:
        return group_sum(bars.face, mm2)[bars.face[bar]]

    developed_mm2 = of_face(bars.area_mm2 * developed)
    others_mm2 = of_face(bars.area_mm2 * (~developed if case.worst else failing & ~bars.curtailed))
    mean_dia_mm = of_face(bars.area_mm2 * developed * np.nan_to_num(bars.dia_mm)) / developed_mm2
    beside_main = developed_mm2 >= DEVELOPED_BESIDE_A_HANGER * (developed_mm2 + others_mm2) - 1e-3
    unknown = (case.strangers_mm2[bars.member_id[bar]] > 0) | ~case.owner.counted[bar]
    smaller = beside_main & (bars.dia_mm[bar] < mean_dia_mm - 0.5)
    return short & ~bars.curtailed[bar] & np.where(unknown, not case.worst, smaller)


def _hogging_in_end_supports(case: Case) -> Iterator[Outcome]:
    """An extra bar may be at either end, so it surely needs anchorage only where both ends do."""
    bar = _lying(case, lies.THROUGH, lies.FROM_AN_END, where=case.bars.hogging)
    ends, through = anchored_ends(case), case.usual.lie[bar] == lies.THROUGH
    needed = hogging_ends(case)[bar] >= np.where(through | case.worst, 1, 2)
    outcome = _judged(case, bar, ends, "Anchorage in the end support", case.code.anchorage, needed)
    hanger = _hangers(case, bar, fill(outcome.level, FAIL * case.worst) == FAIL)
    note = Either(hanger, " It can serve only as a hanger.")
    yield outcome.but(level=np.where(hanger, WARNING, outcome.level), message=Text("{a}{b}", a=outcome.message, b=note))
    loose = ~through | is_cantilever(case)[bar]
    past_another = (case.outlines.outer_mm > support_range(case)[1])[bar] & case.worst
    what, needed = "Run past the support's face", (needed | past_another)[loose]
    yield _lengthened(_judged(case, bar[loose], span_side_ends(case), what, case.code.anchorage, needed), 1)


def _sagging_in_end_supports(case: Case) -> Outcome:
    """A short end is no fault where enough other steel is anchored there. Forces may ask for more."""
    bar, steel = _lying(case, lies.THROUGH, where=case.bars.sagging), through_steel(case)
    ends, measure, tie = anchored_ends(case), partial(at_support, case, inner=np.False_), case.bars.direct[bar]
    short = fill(_judged(case, bar, ends, "", measure).level, FAIL) > PASS
    needed = (steel.lacks(steel.share)[bar] | ~short | tie) & ~is_cantilever(case)[bar]
    outcome = _judged(case, bar, ends, "Run into the end support", measure, needed)
    lesser = ("support-steel" in case.code.unconfirmed) | ~steel.lacks(steel.lenient_share)[bar]
    level = np.minimum(outcome.level, np.where(lesser & ~tie, WARNING, FAIL))
    return outcome.but(level=np.where(case.forces.given[case.bars.member_id[bar]] & case.worst, np.nan, level))


def _centred(case: Case) -> Iterator[Outcome]:
    ends, measure = anchored_ends(case), case.code.anchorage
    for lie, what in (
        (lies.OVER_A_SUPPORT, "Arm past the support's face"),
        (lies.IN_A_SPAN, "Run on each side of the span's peak moment"),
    ):
        outcome = _lengthened(_judged(case, bar := _lying(case, lie), ends, what, measure), 2)
        # With Forces, `curtailment` judges where a bar may stop, and needs its position.
        yield outcome.but(level=np.where(case.forces.given[case.bars.member_id[bar]], np.nan, outcome.level))
    outcome = _judged(case, _lying(case, lies.IN_A_PAD), ends, "Anchorage from the column's face", measure)
    remedy = Text(
        "Add {mm:U} at each end, in the legs, or use more and smaller bars.", mm=outcome.required - outcome.provided
    )
    yield outcome.but(remedy=remedy)
    yield _judged(case, _lying(case, lies.PAD_TOP), ends, "Anchorage of a pad's top bar", measure, np.False_)


def _starter_tops(case: Case, bar: Ints) -> Outcome:
    """A starter with no lap of its own must stand high enough for one. Any other vertical's top is unknown."""
    outline, (shallow_mm, deep_mm) = case.outlines, support_range(case)
    in_footing_mm = fill(outline.embedded_mm, deep_mm if case.worst else shallow_mm / 2)[bar]
    above_mm = (outline.run_least_mm if case.worst else outline.run_most_mm)[bar] - in_footing_mm
    lapped = case.bar.take(bar).but(share=float(case.worst))
    required = in_either_stress(case, lapped, case.bars.may_compress[bar], case.code.lap)
    starts = case.usual.starts[bar]
    # In a ductile member the lap must also be clear of the hinge.
    level = np.where(case.bars.ductile[bar] & case.worst, np.nan, shortfall(case, above_mm, required.mm))
    level = np.where(starts, level, np.nan)
    placed = case.missing(bar, "spans", "bar start and end", where=~starts | case.bars.ductile[bar])
    outcome = at_least(
        case,
        bar,
        "Projection above the footing, to lap with the bar above:",
        np.where(starts, np.maximum(above_mm, 0), np.nan),
        required,
        _CELL,
        level=np.where(np.isin(case.bars.splice[bar], ("coupler", "weld")), PASS, level),
        missing=any_of(leg_facts(case, bar), placed),
    )
    return _lengthened(outcome, 1)


def _standing(case: Case) -> Iterator[Outcome]:
    bar, ends = _lying(case, lies.STARTER), anchored_ends(case)
    outcome = _judged(case, bar, ends, "Anchorage in the footing", case.code.anchorage)
    deeper = Text(
        "Use more and smaller bars or a footing {mm:U} deeper, unless the designer shows a lower stress.",
        mm=outcome.required - outcome.provided,
    )
    yield outcome.but(remedy=Either(case.bar.compression[bar], deeper, outcome.remedy))
    yield _starter_tops(case, bar[(case.runs.own_laps[bar] == 0) | (case.outlines.bent_ends[bar] == 2)])
    bar = _lying(case, lies.IN_A_STOREY)
    message = "The bar runs one storey, and is lapped and not anchored. lap-short judges its lap."
    yield Outcome(bar, np.zeros(len(bar)), message, _CELL, f"our reading of {case.code.title}", required=0.0)


def outcomes(case: Case) -> Iterator[Outcome]:
    if case.usual.judged.any():
        yield from _hogging_in_end_supports(case)
        yield _sagging_in_end_supports(case)
        yield from _centred(case)
        yield from _standing(case)
