"""Laps: their length, place and stagger."""

from collections.abc import Iterator

import numpy as np

from bbs_check.arrays import Bools, Floats, Ints, fill, known
from bbs_check.codes.terms import FAIL, PASS, WARNING, Length
from bbs_check.rules.case import Case
from bbs_check.rules.outcome import Outcome, at_least, rule, shortfall
from bbs_check.rules.sections import cover_factors, lap_facts, placed_share
from bbs_check.rules.zones import default_zones, in_zone
from bbs_check.schedule.geometry import FREE, SIMPLE
from bbs_check.text import Either, Text

LENGTH_CELL, PLACE_CELL = ("laps_with", "lap_length_mm", "laps"), ("laps_with", "lap_at_mm", "lap_length_mm", "laps")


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


def has_precaution(case: Case) -> Bools:
    own = lap_facts(case).bar
    long = (
        case.laps.length_mm
        >= case.settings.precaution_lap_factor * case.code.basic_lap(own).mm - case.settings.tolerance_mm
    )
    return case.bars.confined[case.laps.bar] | long | (np.isnan(case.laps.length_mm) & (not case.worst))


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
        laps.bar, np.where(laps.implied, np.minimum(level, WARNING), level),
        Text("A {dia:D} bar is lapped; the largest that may be is {most:.0f} mm.", dia=larger_mm, most=code.largest_lapped_mm),
        ("dia_mm",), code.clauses["lap-bar-size"], larger_mm, code.largest_lapped_mm,
        remedy="Use couplers or welds.", missing=case.missing(laps.bar, "forces", "depth"),
    )  # fmt: skip


def _zone_by_words(case: Case, bar: Ints, word: np.ndarray) -> Floats:
    members, member, hogging = case.members, case.bars.member_id[bar], case.bars.hogging[bar]
    first, last = members.first_end[member], members.last_end[member]
    cantilever = (first == FREE) | (last == FREE)
    simple = (first == SIMPLE) & (last == SIMPLE) & (members.span_count[member] == 1)
    at_peak = np.where(word == "midspan", hogging == cantilever, hogging & ~simple)
    return np.where(word == "", np.nan, np.where(at_peak, FAIL, PASS))


@rule("lap-zone")
def lap_zone(case: Case) -> Iterator[Outcome]:
    """A lap should not lie where the bar's stress is highest.

    With a `Forces` sheet the zone is where the moment exceeds half the resistance of the bars there. Without one it
    is our reading of the clause: for bottom bars the span, less 0.15 L beside a simple end and 0.25 L beside a
    fixed or continuous one; for top bars a fixed or continuous support with 0.25 L on each side, and the whole of a
    cantilever. Columns that are not ductile have no such zone. "At midspan" and "at the support" count as positions.

    A lap's centre in the zone fails; its end alone is a warning. So is a lap with a precaution (close links, a
    spiral, or twice the basic length), a lap in a ductile beam, and any lap under ACI, EN or AS. ACI and AS do not
    ask for unplaced laps to be placed, but bar laps in tension ties.

    Remedy: move the lap out of the zone, or use couplers.
    """
    bars, code, facts = case.bars, case.code, lap_facts(case)
    every = case.laps.bar
    barred = np.broadcast_to(code.laps_barred(facts.bar), len(every))
    if barred.any():
        yield Outcome(
            every[barred],
            np.full(barred.sum(), FAIL),
            "A tension tie may not be lapped.",
            PLACE_CELL,
            code.clauses["laps-barred"],
            remedy="Use couplers or welds.",
        )
    # A ductile column has no zone of this kind, but no file may pass until `hinge-lap` can place its laps.
    hinged = np.flatnonzero(bars.in_column[every] & bars.ductile[every] & ("hinge-lap" in code.clauses))
    unplaced = np.isnan(case.laps.centre_mm)
    level = np.where((unplaced | ~case.members.placed[case.laps.member])[hinged], np.nan, PASS)
    missing = case.missing(every[hinged], "spans") | {"lap position": unplaced[hinged]}
    yield Outcome(
        every[hinged], level, "The lap is placed.", PLACE_CELL, code.clauses.get("hinge-lap", ""), missing=missing
    )

    shown = code.zone_needs_position | bars.ductile[every] | ~unplaced | (case.laps.word != "")
    rows = np.flatnonzero(bars.main[every] & ~bars.in_column[every] & shown)
    laps, own = case.laps.take(rows), facts.bar.take(rows)
    bar, length_mm = laps.bar, case.pick(laps.length_mm, 0, 3 * facts.required.mm[rows])
    level, ratio = in_zone(case, bar, laps.centre_mm, length_mm)
    in_words = np.isnan(level) & (laps.word != "")
    level = np.where(bars.is_unknown[bar], np.nan, np.where(in_words, _zone_by_words(case, bar, laps.word), level))
    limit, excused = code.zone_limit(own), has_precaution(case)[rows]
    low_mm, high_mm = default_zones(case).last_before(
        2 * laps.member + bars.hogging[bar], fill(laps.centre_mm + length_mm / 2, 0)
    )
    low_mm, high_mm = np.maximum(low_mm, 0), np.minimum(high_mm, case.members.length_mm[laps.member])
    where = Either(
        in_words,
        Text("at {word}", word=np.where(laps.word == "support", "a support", laps.word)),
        Text("at {x:L}", x=laps.centre_mm),
    )
    message = Text(
        "The lap {where} in the {role} bars {verb} the maximum-stress zone.{excuse}", where=where, role=bars.role[bar],
        verb=Either(level == FAIL, "lies in", Either(level == WARNING, "reaches into", "is clear of")),
        excuse=Either(excused & (level == FAIL), " A precaution is shown."),
    )  # fmt: skip
    zone = Text(
        "Without forces the zone is taken as {a:L} to {b:L} from the first support's face (our reading)",
        a=low_mm,
        b=high_mm,
    )
    working = Either(
        known(ratio),
        Text("M = {ratio:P} of the moment of resistance; the limit is 50%", ratio=ratio),
        Either(~in_words & (level > PASS), zone),
    )
    missing = case.missing(bar, "spans", "end conditions", "bar role") | {
        "lap position": unplaced[rows],
        "lap length": np.isnan(laps.length_mm),
    }
    missing |= case.missing(bar, "lengths", "cover", "bar start and end", where=known(ratio))
    missing |= case.missing(bar, "lengths", where=known(ratio) | (level == FAIL))
    yield Outcome(
        bar, np.minimum(level, np.where(excused, WARNING, limit.level)), message, PLACE_CELL, limit.clause, laps.centre_mm,
        working=working, remedy="Move the whole lap out of the zone, or use couplers.", missing=missing, at_mm=laps.centre_mm,
    )  # fmt: skip


def _likely_share(case: Case) -> Floats:
    """Column bars that start from one level lap as far apart as their lengths differ."""
    laps, bars, share = case.laps, case.bars, np.zeros(len(case.laps))
    length_mm = fill(
        np.where(bars.legs_mm > 0, bars.legs_mm, np.nan), bars.cut_length_mm - fill(bars.lap_length_mm, 0)
    )[laps.bar]
    fits = (
        bars.is_vertical[laps.bar]
        & np.isnan(laps.centre_mm)
        & ~laps.implied
        & ~bars.staggered[laps.bar]
        & known(length_mm)
    )
    rows = np.flatnonzero(fits & np.append(True, np.diff(laps.bar) != 0)[: len(laps)])
    none = np.zeros(len(rows))
    share[rows] = placed_share(
        case, laps.take(rows), length_mm[rows], lap_facts(case).reach_mm[rows], False, none, none
    )
    return share


@rule("lap-stagger")
def lap_stagger(case: Case) -> Iterator[Outcome]:
    """No more than half the steel of a face should be lapped at one section.

    Laps whose centres all lie less than 1.3 required laps from one another are at one section (our reading), and all
    the bars of a row lap at that row's positions. More than 50% of the area present fails for tension bars, and is a
    warning for compression bars, secondary bars, and laps with a precaution. In a ductile member nothing lifts it.
    "Staggered" in a remark places nothing. Where column bars have no positions, lengths that differ by less than
    1.3 laps give a warning. Under EN it is a warning; ACI and AS lengthen the lap instead.

    Remedy: split the bars into sets, and lap the sets apart.
    """
    laps, bars, facts = case.laps, case.bars, lap_facts(case)
    limit, secondary = case.code.stagger_limit(facts.bar, bars.in_column[laps.bar]), ~bars.main[laps.bar]
    stated = case.code.stagger_limit(facts.bar.but(compression=bars.compression[laps.bar]), bars.in_column[laps.bar])
    concerned = ~secondary | (known(laps.centre_mm) & (bars.is_side | bars.is_distribution)[laps.bar])
    rows = np.flatnonzero(concerned & (stated.level > PASS))
    excused = has_precaution(case) & ~facts.bar.ductile
    level = np.where(
        facts.bar.share > 0.5 + 1e-4, np.minimum(limit.level, np.where(excused | secondary, WARNING, FAIL)), PASS
    )
    apart_mm, likely = facts.reach_mm + case.settings.tolerance_mm, _likely_share(case)
    message = Text(
        "{share:P} of the {role} steel is lapped at one section; the limit is 50%.{excuse}",
        share=facts.bar.share, role=bars.role[laps.bar], excuse=Either(excused & (level > PASS), " A precaution is shown."),
    )  # fmt: skip
    suspicion = Text(
        "{share:P} of the column's bars appear to lap at one section, since their lengths differ by less than {apart:L}. "
        "This assumes that they start from one level.", share=likely, apart=apart_mm,
    )  # fmt: skip
    missing = case.missing(laps.bar, "lengths", "bar role", where=~facts.unplaced) | {
        "lap position": facts.unplaced,
        "lap length": np.isnan(laps.length_mm),
    }
    unsure = np.isin(laps.member, bars.member_id[~bars.sure & bars.main])
    yield Outcome(
        laps.bar, level, message, PLACE_CELL, limit.clause, 100 * facts.bar.share, 50.0, "%",
        Text("Laps are at one section when their centres lie less than {apart:L} apart ({n} laps; our reading)", apart=apart_mm, n=case.code.section_laps),
        Text("Lap at most half the steel together, with the centres of the sets at least {apart:U} apart.", apart=apart_mm),
        missing | {"bar start and end": unsure & ~facts.unplaced}, suspect=likely > 0.5 + 1e-4, suspicion=suspicion, only=rows, at_mm=laps.centre_mm,
    )  # fmt: skip
