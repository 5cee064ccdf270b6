"""`lap-zone`: where along its member a lap lies."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case, any_of
from bbs_check.engine.links import links_along
from bbs_check.engine.outcome import Outcome, of_laps, rule
from bbs_check.engine.sections import lap_facts
from bbs_check.engine.zones import default_zones, in_zone
from bbs_check.rules.lap_room import no_room
from bbs_check.schedule.bars import CLOSE_LINKS_MM
from bbs_check.schedule.members import FREE, SIMPLE
from bbs_check.trade.sentences import Either, Text

PLACE_CELL = ("laps_with", "lap_at_mm", "lap_length_mm", "laps")


def has_precaution(case: Case) -> Bools:
    """Close links or a spiral that the member's link rows do not contradict, or a much longer lap."""
    laps, own = case.laps, lap_facts(case).bar
    basic_mm = case.code.basic_lap(own.but(dia_mm=np.fmin(own.dia_mm, case.bars.dia_mm[laps.other]))).mm
    long = laps.length_mm >= case.settings.precaution_lap_factor * basic_mm - case.settings.tolerance_mm
    confined = claims_links(case)
    if confined.any():
        links = links_along(case, laps, CLOSE_LINKS_MM)
        confined &= links.close | ~links.scheduled
    return confined | long | (np.isnan(laps.length_mm) & (not case.worst))


def claims_links(case: Case) -> Bools:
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

    Where the spans are known, unplaced laps fail if no placing of that number, in pieces of the stock length, keeps
    their centres out of the zone.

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
        {"link spacing": claims_links(case)[rows], "forces": loaded & known(ratio)},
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
    yield no_room(case, shown, has_precaution(case), PLACE_CELL)
