"""The length of laps, and the largest bar that may be lapped."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes.terms import FAIL, PASS, WARNING, Length
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, at_least, rule, shortfall
from bbs_check.engine.sections import cover_factors, lap_facts
from bbs_check.trade.sentences import Either, Text

LENGTH_CELL = ("laps_with", "lap_length_mm", "laps")


def _length_facts(case: Case) -> dict[str, Bools]:
    laps, by_share = case.laps, "lap position" in case.code.lap_facts or bool(case.code.spec.lap_factors)
    facts = case.missing(laps.bar, "lengths", "bar role", *(fact for fact in case.code.lap_facts if fact == "forces"))
    return facts | {"lap length": np.isnan(laps.length_mm), "lap position": lap_facts(case).unplaced & by_share}


def _with_hooks(case: Case) -> tuple[Floats, Bools, Length]:
    """The lap with the value of its hooks, which count where both bars have one; and the least straight part."""
    laps, own = case.laps, lap_facts(case).bar
    one, other = (case.code.hooked_lap(own, case.end(end, laps.length_mm)) for end in (laps.end, laps.other_end))
    provided_mm = np.where(laps.end >= 0, np.minimum(one.provided_mm, other.provided_mm), laps.length_mm)
    return provided_mm, provided_mm > laps.length_mm, one.required


@rule("lap-short")
def lap_short(case: Case) -> Iterator[Outcome]:
    """A lap must be long enough to pass the bar's force to the next bar.

    The length depends on the grades and on whether the bar is in flexural tension, direct tension or compression.
    Under ACI, EN and AS it also grows with the share of the steel that is lapped at the section. Unequal bars
    (`Laps with`) lap by the smaller, except where the code says otherwise. Hooks count where both bars have one,
    but the straight part has its own minimum. A run longer than the stock length that shows no lap has one of
    unknown length.

    Remedy: lengthen the lap, or use a coupler.
    """
    laps, required = case.laps, lap_facts(case).required
    provided_mm, hooked, straight = _with_hooks(case)
    hint = Either(np.isnan(provided_mm), Text("The lap needs up to {mm:U}.", mm=required.mm))
    remedy = Text("Lengthen each lap by {short:U}, or use couplers.", short=required.mm - provided_mm)
    yield at_least(
        case,
        laps.bar,
        "Lap",
        provided_mm,
        required,
        LENGTH_CELL,
        missing=_length_facts(case),
        hint=hint,
        remedy=remedy,
        at_mm=laps.centre_mm,
    )
    if (laps.end >= 0).any():
        level = np.where(hooked, shortfall(case, laps.length_mm, straight.mm), PASS)
        yield at_least(
            case,
            laps.bar,
            "Straight part of a hooked lap",
            laps.length_mm,
            straight,
            LENGTH_CELL,
            level=level,
            missing=case.missing(laps.bar, "end bends and legs"),
        )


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
    rows = np.flatnonzero(~case.bars.compression[case.laps.bar] & ~case.bars.is_link[case.laps.bar])
    bar, own, provided_mm = case.laps.bar[rows], lap_facts(case).bar.take(rows), _with_hooks(case)[0][rows]
    basic = case.code.basic_lap(own.but(dia_mm=np.fmin(own.dia_mm, case.bars.dia_mm[case.laps.other[rows]])))
    must, should = cover_factors(case, bar, own)
    failed = (must > 1) & (shortfall(case, provided_mm, basic.mm * must) == FAIL)
    level = np.where(
        should == 1, PASS, np.where(failed, FAIL, shortfall(case, provided_mm, basic.mm * should, WARNING))
    )
    reason = Either(
        failed, Text("top bar, cover {cover:L} < 2φ", cover=own.cover_mm), "recommended for little cover or close laps"
    )
    required = basic.times(np.where(failed, must, should), reason).cite(case.code.clauses["lap-cover"])
    missing = case.missing(bar, "lengths", "cover", "spacing", "bar role") | {"lap length": np.isnan(provided_mm)}
    yield at_least(
        case,
        bar,
        "Lap with little cover or close to the next:",
        provided_mm,
        required,
        LENGTH_CELL,
        level=level,
        at_mm=case.laps.centre_mm[rows],
        missing=missing,
    )


@rule("lap-bar-size")
def lap_bar_size(case: Case) -> Iterator[Outcome]:
    """Large bars may not be lapped: above 32 mm under IS 456 and EN, #11 under ACI, and 40 mm under AS.

    Remedy: use couplers or welds.
    """
    laps, code, own = case.laps, case.code, lap_facts(case).bar
    other_mm = case.bars.dia_mm[laps.other]
    larger_mm = np.fmax(own.dia_mm, other_mm)
    level = np.where(
        larger_mm > code.largest_lapped_mm + 0.01, code.oversize_lap(own, np.fmin(own.dia_mm, other_mm)), PASS
    )
    yield Outcome(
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
        missing=case.missing(laps.bar, "forces", "depth"),
    )
