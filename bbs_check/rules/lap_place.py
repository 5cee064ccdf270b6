"""Where laps lie: their zone and their stagger."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case, any_of
from bbs_check.engine.links import links_along
from bbs_check.engine.outcome import Outcome, of_laps, rule
from bbs_check.engine.sections import lap_facts, placed_share, stress_facts
from bbs_check.engine.zones import default_zones, in_zone
from bbs_check.schedule.bars import CLOSE_LINKS_MM
from bbs_check.schedule.members import FREE, SIMPLE
from bbs_check.trade.sentences import Either, Text

PLACE_CELL = ("laps_with", "lap_at_mm", "lap_length_mm", "laps")


def has_precaution(case: Case) -> Bools:
    """Close links or a spiral that the member's link rows do not contradict, or a much longer lap."""
    laps, own = case.laps, lap_facts(case).bar
    basic_mm = case.code.basic_lap(own.but(dia_mm=np.fmin(own.dia_mm, case.bars.dia_mm[laps.other]))).mm
    long = laps.length_mm >= case.settings.precaution_lap_factor * basic_mm - case.settings.tolerance_mm
    confined = _claims_links(case)
    if confined.any():
        links = links_along(case, laps, CLOSE_LINKS_MM)
        confined &= links.close | ~links.scheduled
    return confined | long | (np.isnan(laps.length_mm) & (not case.worst))


def _claims_links(case: Case) -> Bools:
    return case.bars.confined[case.laps.bar] | case.bars.confined[case.laps.other]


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
    cantilever; for a cantilever wall its lowest quarter. Columns that are not ductile have no such zone. "At midspan"
    and "at the support" count as positions. Forces that are sparse or contradictory add to those zones, and never
    remove one.

    A lap's centre in the zone fails; its end alone is a warning. So is a lap with a precaution (close links, a
    spiral, or twice the basic length), a lap in a ductile beam, and any lap under ACI, EN or AS. Links or a spiral are
    no precaution where the member's link rows are all over 150 mm apart along the lap. ACI and AS do not
    ask for unplaced laps to be placed, but bar laps in tension ties.

    Remedy: move the lap out of the zone, or use couplers.
    """
    bars, code, facts = case.bars, case.code, lap_facts(case)
    every = case.laps.bar
    ties = np.flatnonzero((bars.direct | bars.may_be_direct)[every] | bars.direct[case.laps.other])
    if len(ties) and "laps-barred" in code.clauses:
        yield Outcome(
            every,
            np.where(code.laps_barred(facts.bar), FAIL, PASS),
            "A tension tie may not be lapped.",
            PLACE_CELL,
            code.clauses["laps-barred"],
            remedy="Use couplers or welds.",
            missing=case.missing(every, "stress"),
            only=ties,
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
    rows = np.flatnonzero((bars.main & (~bars.in_column | bars.flexural_wall))[every] & shown & ~case.laps.incidental)
    laps, own = case.laps.take(rows), facts.bar.take(rows)
    bar, length_mm = laps.bar, case.pick(laps.length_mm, 0, 3 * facts.required.mm[rows])
    level, ratio = in_zone(case, bar, laps.centre_mm, length_mm)
    in_words = np.isnan(level) & (laps.word != "") & ~bars.upright[bar]
    level = np.where(bars.is_unknown[bar], np.nan, np.where(in_words, _zone_by_words(case, bar, laps.word), level))
    limit, excused = code.zone_limit(own), has_precaution(case)[rows]
    low_mm, high_mm = default_zones(case).last_begun(laps.face, fill(laps.centre_mm + length_mm / 2, 0))
    low_mm, high_mm = np.maximum(low_mm, 0), np.minimum(high_mm, case.members.length_mm[laps.member])
    where = Either(
        in_words,
        Text("at {word}", word=np.where(laps.word == "support", "a support", laps.word)),
        Text("at {x:L}", x=laps.centre_mm),
    )
    message = Text(
        "The lap {where} in the {role} bars {verb} the maximum-stress zone.{excuse}", where=where,
        role=np.where(bars.upright, "vertical", bars.role)[bar],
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
    missing = case.missing(bar, "spans", "end conditions", "face") | {
        "lap position": unplaced[rows],
        "lap length": np.isnan(laps.length_mm),
    }
    loaded = case.forces.given[laps.member]
    missing = any_of(
        missing,
        case.missing(bar, "lengths", "cover", "width", "depth", "bar start and end", where=loaded),
        case.missing(bar, "lengths", where=level == FAIL),
        {"link spacing": _claims_links(case)[rows], "forces": loaded & known(ratio)},
    )
    outcome = Outcome(
        bar,
        np.minimum(level, np.where(excused, WARNING, limit.level)),
        message,
        PLACE_CELL,
        limit.clause,
        laps.centre_mm,
        working=working,
        remedy="Move the whole lap out of the zone, or use couplers.",
        missing=missing,
    )
    yield of_laps(case, laps, outcome)


def _likely_share(case: Case) -> Floats:
    """Column bars that start from one level lap as far apart as their lengths differ."""
    laps, bars, share = case.laps, case.bars, np.zeros(len(case.laps))
    length_mm = fill(
        np.where(case.bill.legs_mm > 0, case.bill.legs_mm, np.nan),
        case.bill.cut_length_mm - fill(bars.lap_length_mm, 0),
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
    "Staggered" in a remark places nothing, so "at midspan, staggered" neither passes nor fails. Where column bars have
    no positions, lengths that differ by less than 1.3 laps give a warning. Under EN it is a warning; ACI and AS
    lengthen the lap instead.

    Remedy: split the bars into sets, and lap the sets apart.
    """
    laps, bars, facts = case.laps, case.bars, lap_facts(case)
    limit, secondary = case.code.stagger_limit(facts.bar, bars.in_column[laps.bar]), (~bars.main & ~bars.hoop)[laps.bar]
    stated = case.code.stagger_limit(facts.bar.but(compression=bars.compression[laps.bar]), bars.in_column[laps.bar])
    concerned = ~secondary | (known(laps.centre_mm) & bars.is_secondary[laps.bar])
    rows = np.flatnonzero(concerned & ~laps.incidental & (stated.level > PASS))
    excused = has_precaution(case) & ~facts.bar.ductile
    level = np.where(
        facts.bar.share > 0.5 + 1e-4, np.minimum(limit.level, np.where(excused | secondary, WARNING, FAIL)), PASS
    )
    apart_mm, likely = facts.reach_mm + case.settings.tolerance_mm, _likely_share(case)
    message = Text(
        "{share:P} of the {role} steel is lapped at one section; the limit is 50%.{excuse}",
        share=facts.bar.share,
        role=np.where(bars.upright, "vertical", bars.role)[laps.bar],
        excuse=Either(excused & (level > PASS), " A precaution is shown."),
    )
    suspicion = Text(
        "{share:P} of the column's bars appear to lap at one section, "
        "since their lengths differ by less than {apart:L}. "
        "This assumes that they start from one level.",
        share=likely,
        apart=apart_mm,
    )
    missing = case.missing(laps.bar, "lengths", "face", "cover", where=~facts.unplaced) | {
        "lap position": facts.unplaced,
        "lap length": np.isnan(laps.length_mm),
    }
    unsure = np.isin(laps.member, bars.member_id[~case.runs.sure & bars.main])
    outcome = Outcome(
        laps.bar,
        level,
        message,
        PLACE_CELL,
        limit.clause,
        100 * facts.bar.share,
        50.0,
        "%",
        Text(
            "Laps are at one section when their centres lie less than {apart:L} apart ({n} laps; our reading)",
            apart=apart_mm,
            n=case.code.section_laps,
        ),
        Text(
            "Lap at most half the steel together, with the centres of the sets at least {apart:U} apart.",
            apart=apart_mm,
        ),
        any_of(
            missing,
            stress_facts(case),
            {"bar start and end": unsure & ~facts.unplaced, "link spacing": _claims_links(case)},
        ),
        suspect=likely > 0.5 + 1e-4,
        suspicion=suspicion,
        only=rows,
    )
    yield of_laps(case, laps, outcome)
