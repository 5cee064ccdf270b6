"""The length of laps, and the largest bar that may be lapped."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes.terms import FAIL, PASS, WARNING, Length
from bbs_check.engine.case import Case, any_of
from bbs_check.engine.outcome import Outcome, at_least, of_laps, rule, shortfall
from bbs_check.engine.sections import cover_factors, lap_facts, stress_facts
from bbs_check.trade.sentences import Either, Text

LENGTH_CELL = ("laps_with", "lap_length_mm", "laps")


def _length_facts(case: Case) -> dict[str, Bools]:
    laps, by_share = case.laps, "lap position" in case.code.lap_facts or bool(case.code.spec.lap_factors)
    facts = case.missing(laps.bar, "lengths", "face", *(fact for fact in case.code.lap_facts if fact == "forces"))
    own = {"lap length": np.isnan(laps.length_mm), "lap position": lap_facts(case).unplaced & by_share}
    return any_of(facts, own, case.missing(laps.other, "stress"), stress_facts(case))


def _with_cover(case: Case) -> tuple[Length, Floats, Floats]:
    """The code's lap for the smaller bar, and the required and the recommended factor on it."""
    own = lap_facts(case).bar
    smaller = own.but(dia_mm=np.fmin(own.dia_mm, case.bars.dia_mm[case.laps.other]))
    must, should = cover_factors(case, case.laps.bar, smaller)
    return case.code.basic_lap(smaller), must, should


def _wherever_it_lies_mm(case: Case) -> Floats:
    """A longer lap may reach higher stress or a support. One between rows also moves, which may raise its share."""
    laps, facts = case.laps, lap_facts(case)
    moved = facts.bar.but(half_stressed=np.False_, share=np.where(laps.end >= 0, 1, facts.bar.share))
    pressed = moved.but(compression=moved.compression | (case.bars.sagging & (case.owner.span_count > 1))[laps.bar])
    other_mm = case.bars.dia_mm[laps.other]
    return np.max([facts.required.mm, *(case.code.lap(each, other_mm).mm for each in (moved, pressed))], axis=0)


def _governing_dia_mm(case: Case) -> Floats:
    """Of unequal bars, the one that the message speaks of."""
    own_mm, other_mm = case.bars.dia_mm[case.laps.bar], case.bars.dia_mm[case.laps.other]
    larger = case.bars.ductile[case.laps.bar] | lap_facts(case).dowelled
    return np.where(larger, np.fmax(own_mm, other_mm), np.fmin(own_mm, other_mm))


def _lengthen(case: Case, provided_mm: Floats, needed_mm: Floats) -> Text:
    """Bars that do not meet must first close their gap."""
    laps, ends = case.laps, case.ends
    gap_mm = np.where(laps.end >= 0, ends.side[laps.end] * (ends.at_mm[laps.other_end] - ends.at_mm[laps.end]), 0)
    return Text("Lengthen each lap by {mm:U}, or use couplers.", mm=needed_mm - provided_mm + np.maximum(gap_mm, 0))


def _with_hooks(case: Case) -> tuple[Floats, Bools, Length]:
    """The lap with the value of its hooks, which count where both bars have one; and the least straight part."""
    laps, own = case.laps, lap_facts(case).bar
    one, other = (case.code.hooked_lap(own, case.usable_end(end, laps.length_mm)) for end in (laps.end, laps.other_end))
    provided_mm = np.where(laps.end >= 0, np.minimum(one.provided_mm, other.provided_mm), laps.length_mm)
    return provided_mm, provided_mm > laps.length_mm, one.required


@rule("lap-short")
def lap_short(case: Case) -> Iterator[Outcome]:
    """A lap must be long enough to pass the bar's force to the next bar.

    Bars of one face that continue one another are lapped by their overlap, whether or not `Laps with` names it, and
    the lap is reported on both rows. Ends that butt are a lap of no length. A run longer than the stock length that
    shows no lap has one of unknown length.

    The length depends on the grades and on whether the lap's place is in flexural tension, direct tension or
    compression. Under ACI, EN and AS it also grows with the share of the steel that is lapped at the section. Unequal
    bars lap by the smaller, except where the code says otherwise. Hooks count where both bars have one, but the
    straight part has its own minimum.

    Remedy: lengthen the lap, or use a coupler.
    """
    laps, required = case.laps, lap_facts(case).required
    provided_mm, hooked, straight = _with_hooks(case)
    basic, must, _ = _with_cover(case)
    outcome = at_least(
        case,
        laps.bar,
        Either(laps.pair >= 0, "Lap, from the overlap of two rows:", "Lap"),
        provided_mm,
        required,
        LENGTH_CELL,
        missing=any_of(_length_facts(case), case.missing(laps.bar, "end bends and legs", where=laps.end >= 0)),
        dia_mm=_governing_dia_mm(case),
        hint=Either(np.isnan(provided_mm), Text("The lap needs up to {mm:U}.", mm=required.mm)),
        remedy=_lengthen(case, provided_mm, np.maximum(_wherever_it_lies_mm(case), must * basic.mm)),
    )
    yield of_laps(case, laps, outcome)
    if (laps.end >= 0).any():
        outcome = at_least(
            case,
            laps.bar,
            "Straight part of a hooked lap",
            laps.length_mm,
            straight,
            LENGTH_CELL,
            level=np.where(
                hooked & (shortfall(case, laps.length_mm, required.mm) == FAIL),
                shortfall(case, laps.length_mm, straight.mm),
                PASS,
            ),
            missing=case.missing(laps.bar, "end bends and legs"),
            only=np.flatnonzero(laps.end >= 0),
        )
        yield of_laps(case, laps, outcome)


@rule("lap-cover")
def lap_cover(case: Case) -> Iterator[Outcome]:
    """A tension lap with little cover, or close to the next lap, must be longer (IS 456 only).

    At the top as cast with cover under 2φ the factor 1.4 is required, and a shorter lap fails. In a corner with such
    cover, or with a gap to the next lap under max(75 mm, 6φ), 1.4 is recommended, and 2.0 where both hold; a lap
    short of only those is a warning. Cover to the bar is the nominal cover plus the link.

    Remedy: lengthen the lap, or give the bar more cover.
    """
    if "lap-cover" not in case.code.clauses:
        return
    laps, own, provided_mm = case.laps, lap_facts(case).bar, _with_hooks(case)[0]
    basic, must, should = _with_cover(case)
    failed = (must > 1) & (shortfall(case, provided_mm, basic.mm * must) == FAIL)
    level = np.where(
        should == 1, PASS, np.where(failed, FAIL, shortfall(case, provided_mm, basic.mm * should, WARNING))
    )
    reason = Either(
        failed, Text("top bar, cover {cover:L} < 2φ", cover=own.cover_mm), "recommended for little cover or close laps"
    )
    required = basic.times(np.where(failed, must, should), reason).cite(case.code.clauses["lap-cover"])
    outcome = at_least(
        case,
        laps.bar,
        "Lap with little cover or close to the next:",
        provided_mm,
        required,
        LENGTH_CELL,
        level=level,
        dia_mm=_governing_dia_mm(case),
        remedy=_lengthen(case, provided_mm, required.mm),
        missing=any_of(_length_facts(case), case.missing(laps.bar, "cover", "spacing")),
        only=np.flatnonzero(~case.bars.compression[laps.bar] & ~case.bars.is_link[laps.bar]),
    )
    yield of_laps(case, laps, outcome)


@rule("lap-bar-size")
def lap_bar_size(case: Case) -> Iterator[Outcome]:
    """Large bars may not be lapped: above 32 mm under IS 456 and EN, #11 under ACI, and 40 mm under AS.

    Under IS 456 a column bar above 36 mm in compression may stand on smaller dowels, which run its own Ld.

    Remedy: use couplers or welds.
    """
    laps, code, own = case.laps, case.code, lap_facts(case).bar
    other_mm = case.bars.dia_mm[laps.other]
    larger_mm = np.fmax(own.dia_mm, other_mm)
    oversize = (larger_mm > code.largest_lapped_mm + 0.01) & ~lap_facts(case).dowelled
    level = np.where(oversize, code.oversize_lap(own, np.fmin(own.dia_mm, other_mm)), PASS)
    outcome = Outcome(
        laps.bar,
        np.where(laps.implied, np.minimum(level, WARNING), level),
        Text(
            "A {dia:D} bar is lapped; the largest that may be is {most:.0f} mm.",
            dia=larger_mm,
            most=code.largest_lapped_mm,
        ),
        ("dia_mm",),
        code.clauses["lap-bar-size"],
        larger_mm,
        code.largest_lapped_mm,
        remedy="Use couplers or welds.",
        missing=case.missing(laps.bar, "forces", "depth", "stress"),
    )
    yield of_laps(case, laps, outcome)
