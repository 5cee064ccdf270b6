"""`lap-stagger`: how much of a face's steel is lapped at one section."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Floats, fill, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case, any_of
from bbs_check.engine.outcome import Outcome, of_laps, rule
from bbs_check.engine.sections import lap_facts, placed_share, stress_facts
from bbs_check.engine.stepped import stepped
from bbs_check.rules.lap_place import PLACE_CELL, claims_links, has_precaution
from bbs_check.trade.sentences import Either, Text

HALF = 0.5 + 1e-4  # the slack is for rounded areas


def _remedy(apart_mm: Floats) -> Text:
    return Text("Lap at most half the steel together, with the centres of the sets at least {mm:U} apart.", mm=apart_mm)


def _by_lengths(case: Case) -> Outcome:
    """Starters that show no lap may be meant for couplers, so they can only warn."""
    bars, found = case.bars, stepped(case)
    bar, own = found.bar, case.bar.take(found.bar)
    limit = case.code.stagger_limit(own, bars.in_column[bar])
    stated = case.code.stagger_limit(own.but(compression=bars.compression[bar]), bars.in_column[bar])
    excused = np.isin(bar, case.laps.bar[has_precaution(case)]) & ~own.ductile
    most = np.where(excused | (case.runs.own_laps[bar] == 0), WARNING, FAIL)
    return Outcome(
        bar,
        np.where(found.share > HALF, np.minimum(limit.level, most), PASS),
        Text(
            "By the bars' lengths, {share:P} of the vertical steel laps at one section; the limit is 50%.",
            share=found.share,
        ),
        ("lap_length_mm", "cut_length_mm"),
        limit.clause,
        100 * found.share,
        50.0,
        "%",
        Text(
            "The longest and the shortest bars lap {step:L} apart, if they start from one level; "
            "sets are staggered from {apart:L} (our reading)",
            step=found.step_mm,
            apart=found.apart_mm,
        ),
        _remedy(found.apart_mm),
        case.missing(bar, "lengths"),
        only=np.flatnonzero(np.broadcast_to(stated.level > PASS, len(bar))),
    )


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
    "Staggered" in a remark places nothing, so "at midspan, staggered" neither passes nor fails. Under EN it is a
    warning; ACI and AS lengthen the lap instead.

    Column or wall bars with no positions are judged by their lengths where they are called longer and shorter, or are
    starters of different lengths. Otherwise lengths that differ by less than 1.3 laps give a warning.

    Remedy: split the bars into sets, and lap the sets apart.
    """
    laps, bars, facts = case.laps, case.bars, lap_facts(case)
    limit, secondary = case.code.stagger_limit(facts.bar, bars.in_column[laps.bar]), (~bars.main & ~bars.hoop)[laps.bar]
    stated = case.code.stagger_limit(facts.bar.but(compression=bars.compression[laps.bar]), bars.in_column[laps.bar])
    concerned = ~secondary | (known(laps.centre_mm) & bars.is_secondary[laps.bar])
    concerned &= ~np.isin(laps.bar, stepped(case).bar)
    rows = np.flatnonzero(concerned & ~laps.incidental & (stated.level > PASS))
    excused = has_precaution(case) & ~facts.bar.ductile
    level = np.where(
        facts.bar.share > HALF, np.minimum(limit.level, np.where(excused | secondary, WARNING, FAIL)), PASS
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
        _remedy(apart_mm),
        any_of(
            missing,
            stress_facts(case),
            {"bar start and end": unsure & ~facts.unplaced, "link spacing": claims_links(case)},
        ),
        suspect=likely > HALF,
        suspicion=suspicion,
        only=rows,
    )
    yield of_laps(case, laps, outcome)
    yield _by_lengths(case)
