"""The links against those that are drawn: size, spacing and legs."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, firsts, group_ids, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.amounts import in_one_member
from bbs_check.engine.case import Case
from bbs_check.engine.link_rows import link_rows, sum_of_links
from bbs_check.engine.member_size import greatest_of_member
from bbs_check.engine.offered import deciding, doubts, members_own_row, with_rows
from bbs_check.engine.outcome import Outcome
from bbs_check.rules.drawing.faces import drawn_as, hint
from bbs_check.rules.drawing.members import CLAUSE
from bbs_check.schedule.drawn.demands import LinkSets
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import mass_kg_m

SAME_SPACING, _SAME_SIZE_MM = 0.02, 0.3  # 4 inches is 100 mm
_NEARLY_ANOTHER_SET = 0.6


def _beyond(value: Floats, limit: Floats, level: Floats = FAIL) -> Floats:
    return np.where(known(value), np.where(value > limit, level, PASS), np.nan)


def _outcome(
    case: Case,
    drawn: LinkSets,
    bar: Ints,
    level: Floats,
    what: str,
    given: Floats,
    wanted: Floats,
    cell: tuple[str, ...],
) -> Outcome:
    rows, level = deciding(case, drawn, level, group_ids(drawn.rivals, bar))
    missing = {name: lacks[rows] for name, lacks in doubts(drawn).items()}
    missing["link spacing"] = np.isnan(link_rows(case).spacing_mm[bar[rows]])
    return Outcome(
        bar[rows],
        level,
        Text(what + "; {drawn}", mm=given[rows], drawn=drawn_as(drawn, rows)),
        cell,
        CLAUSE,
        given[rows],
        wanted[rows],
        remedy="Schedule the links that are drawn.",
        missing=missing,
        hint=hint(drawn, rows),
    )


def _sizes(case: Case, drawn: LinkSets, bar: Ints) -> Outcome:
    """The thickest row must be as thick as the thickest that is drawn, and any other as the thinnest."""
    dia_mm = case.bars.dia_mm[bar]
    thickest = dia_mm >= greatest_of_member(case, case.bars.dia_mm, case.bars.is_link)[bar]
    wanted_mm = np.where(thickest, drawn.thickest_mm, drawn.thinnest_mm)
    level = _beyond(wanted_mm - dia_mm, _SAME_SIZE_MM, np.where(case.bars.cross_tie[bar] & ~thickest, WARNING, FAIL))
    return _outcome(case, drawn, bar, level, "The links are {mm:D}", dia_mm, wanted_mm, ("dia_mm",))


def _spacings(case: Case, drawn: LinkSets, bar: Ints) -> Iterator[Outcome]:
    """Where no spacing is shown, the mean may prove them too far apart, or as close as the closest drawn."""
    links, shown, cell = link_rows(case), case.schedule.spacings, ("spacing_mm", "bars")
    mean_mm = (case.owner.spans_total_mm / (sum_of_links(case, in_one_member(case)) + case.owner.span_count))[bar]
    shows = known(links.spacing_mm[bar])
    widest_mm: Floats = np.where(shown.in_an_end_zone[bar], drawn.at_ends_mm, drawn.widest_mm)
    by_mean = np.select(
        [mean_mm > drawn.widest_mm * (1 + SAME_SPACING), mean_mm <= drawn.closest_mm], [FAIL, PASS], np.nan
    )
    level = _beyond(
        links.spacing_mm[bar], widest_mm * (1 + SAME_SPACING), np.where(links.inner_set[bar], WARNING, FAIL)
    )
    yield _outcome(
        case,
        drawn,
        bar,
        np.where(shows, level, by_mean),
        "The links are at {mm:L}",
        fill(links.spacing_mm[bar], mean_mm),
        widest_mm,
        cell,
    )
    closest_mm = -greatest_of_member(case, -shown.closest_mm, case.bars.is_link)[bar]
    all_shown = sum_of_links(case, np.isnan(links.spacing_mm))[bar] == 0
    level = np.where(
        all_shown & (shown.closest_mm[bar] == closest_mm),
        _beyond(closest_mm, drawn.closest_mm * (1 + SAME_SPACING)),
        PASS,
    )
    yield _outcome(case, drawn, bar, level, "The closest links are at {mm:L}", closest_mm, drawn.closest_mm, cell)
    # Zones may be left out, or counted short.
    level = np.where(shows & (by_mean == FAIL) & case.owner.is_beam[bar], FAIL, PASS)
    yield _outcome(
        case,
        drawn,
        bar,
        level,
        "The links are so few that they average {mm:L} apart",
        mean_mm,
        drawn.widest_mm,
        cell[::-1],
    )


def _legs(case: Case, drawn: LinkSets, bar: Ints) -> Outcome:
    """Four legs are two sets of links, unless they are bent from one bar, which the schedule does not show."""
    links = link_rows(case)
    sets = (sum_of_links(case, in_one_member(case) * links.spacing_mm) / case.owner.spans_total_mm)[bar]
    enough = (drawn.legs <= 2) | (sets >= np.ceil(drawn.legs / 2) - 1 + _NEARLY_ANOTHER_SET)
    level = np.select([enough, known(sets), case.worst], [PASS, WARNING, WARNING], PASS)
    outcome = _outcome(
        case,
        drawn,
        bar,
        level,
        "The links come to {mm:.1f} sets of two legs along the member",
        sets,
        drawn.legs / 2,
        ("bars",),
    )
    return outcome.but(unit="", missing=dict(outcome.missing) | case.missing(outcome.bar, "clear spans"))


def _too_much(case: Case, drawn: LinkSets, bar: Ints) -> Outcome:
    """A row that is thicker or closer than any drawn, or the widest row where it is closer than the widest drawn."""
    dia_mm, spacing_mm = case.bars.dia_mm[bar], link_rows(case).spacing_mm[bar]
    widest = spacing_mm >= greatest_of_member(case, link_rows(case).spacing_mm)[bar]
    lone = widest & (link_rows(case).rows[bar] == 1) & ~(case.schedule.spacings.closest_mm[bar] < spacing_mm)
    drawn_mm = np.select(
        [lone, widest], [2 / (1 / drawn.closest_mm + 1 / drawn.widest_mm), drawn.widest_mm], drawn.closest_mm
    )
    closer = np.where(spacing_mm < drawn_mm * (1 - SAME_SPACING), spacing_mm / drawn_mm, 1)
    spare = 1 - closer * np.minimum(drawn.thickest_mm / dia_mm, 1) ** 2
    spare = np.where(drawn.doubt.astype(bool) | (drawn.marks > 1) | (spare < SAME_SPACING), 0, spare)
    rows = firsts(bar, spare)
    rows = rows[spare[rows] > 0]
    own = bar[rows]
    kg = spare[rows] * case.bill.count[own] * case.bill.cut_length_mm[own] / 1000 * mass_kg_m(dia_mm[rows])
    message = Text(
        "The links are {dia:D}{at}, about {kg:.0f} kg more than is drawn; {drawn}",
        dia=dia_mm[rows],
        at=Either(known(spacing_mm[rows]), Text(" at {mm:L}", mm=spacing_mm[rows])),
        kg=kg,
        drawn=drawn_as(drawn, rows),
    )
    remedy = "Schedule the links that are drawn, or have the change approved."
    return Outcome(
        own, np.full(len(rows), WARNING), message, ("spacing_mm", "bars"), CLAUSE, remedy=remedy, stake_kg=kg
    )


def _none(case: Case, drawn: LinkSets, lacking: Bools) -> Outcome:
    """Links may have a schedule of their own, so it only warns where no member has any."""
    elsewhere = ~case.bars.is_link.any() | ((case.strangers_mm2[drawn.member] > 0) & (not case.worst))
    rows, level = deciding(case, drawn, np.where(elsewhere, WARNING, FAIL))
    return Outcome(
        np.full(len(rows), -1),
        level,
        Text("No links are scheduled; {drawn}", drawn=drawn_as(drawn, rows)),
        (),
        CLAUSE,
        remedy="Schedule the links that are drawn.",
        missing={name: own[rows] for name, own in doubts(drawn).items()},
        place=members_own_row(case, drawn.member[rows]),
        only=np.flatnonzero(lacking[rows]),
    )


def outcomes(case: Case, drawn: LinkSets) -> Iterator[Outcome]:
    if not len(drawn):
        return
    which, bar = with_rows(case, drawn.member, case.bars.is_link & case.bars.sized & ~case.bill.deducts)
    yield _none(case, drawn, group_sum(which, 1, len(drawn)) == 0)
    if len(bar):
        paired = drawn.take(which)
        yield _sizes(case, paired, bar)
        yield from _spacings(case, paired, bar)
        yield _legs(case, paired, bar)
        yield _too_much(case, paired, bar)
