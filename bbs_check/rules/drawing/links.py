"""The links against those that are drawn: size, spacing and legs."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, firsts, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.amounts import in_one_member
from bbs_check.engine.case import Case
from bbs_check.engine.link_rows import link_rows, mean_spacing_mm, sum_of_links
from bbs_check.engine.member_size import greatest_of_member
from bbs_check.engine.offered import with_rows
from bbs_check.engine.outcome import Outcome
from bbs_check.rules.drawing.findings import CLAUSE, REMEDY, SAME_SPACING, absent, beyond, of_rows, with_the_detail
from bbs_check.schedule.drawn.demands import LinkSets
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import mass_kg_m

_SAME_SIZE_MM, _NEARLY_ANOTHER_SET = 0.3, 0.6
_A_TIE, _AT_AN_END = 0.6, 0.06  # of the longest link's cut length; of the span
_CELL = ("spacing_mm", "bars")


def _by_zone(case: Case, bar: Ints, at_ends: Floats, in_the_middle: Floats, anywhere: Floats) -> Floats:
    """What holds where a row lies, by its words or its position. One that lies in both zones must suit the ends."""
    bars, owner, shown = case.bars, case.owner, case.schedule.spacings
    near_mm, one_span = _AT_AN_END * owner.length_mm, owner.span_count == 1
    at_an_end = shown.in_an_end_zone | one_span & (
        (bars.start_mm < near_mm) | (bars.end_mm > owner.length_mm - near_mm)
    )
    midway = shown.in_the_middle_zone | one_span & (bars.start_mm < owner.length_mm / 2) & (
        owner.length_mm / 2 < bars.end_mm
    )
    zoned_itself = shown.closest_mm < shown.mm
    return np.select([zoned_itself[bar], at_an_end[bar], midway[bar]], [anywhere, at_ends, in_the_middle], anywhere)


def _is_minor(case: Case) -> Bools:
    """A cross-tie or a hook beside the closed links."""
    cut_mm = case.bill.cut_length_mm
    return case.bars.cross_tie | (cut_mm < _A_TIE * greatest_of_member(case, cut_mm, case.bars.is_link))


def _sizes(case: Case, drawn: LinkSets, bar: Ints) -> Outcome:
    """A beam's thickest row, and a column's outer one, must be as thick as the thickest that is drawn."""
    bars = case.bars
    size = np.where(case.owner.is_column, fill(case.bill.cut_length_mm, bars.dia_mm), bars.dia_mm)
    chief = (size >= greatest_of_member(case, size, bars.is_link))[bar]
    wanted_mm = _by_zone(case, bar, drawn.end_dia_mm, drawn.middle_dia_mm, drawn.thinnest_mm)
    wanted_mm = np.where(chief, drawn.thickest_mm, wanted_mm)
    level = beyond(wanted_mm - bars.dia_mm[bar], _SAME_SIZE_MM, np.where(_is_minor(case)[bar] & ~chief, WARNING, FAIL))
    what = Text("The links are {dia:D}", dia=bars.dia_mm[bar])
    return of_rows(case, drawn, bar, level, what, bars.dia_mm[bar], wanted_mm, ("dia_mm",))


def _spacings(case: Case, drawn: LinkSets, bar: Ints) -> Outcome:
    """Where no spacing is shown, the mean may prove them too far apart, or as close as the closest drawn."""
    links, mean_mm = link_rows(case), mean_spacing_mm(case)[bar]
    spacing_mm, wanted_mm = (
        links.spacing_mm[bar],
        _by_zone(case, bar, drawn.at_ends_mm, drawn.widest_mm, drawn.widest_mm),
    )
    level = beyond(
        spacing_mm, wanted_mm * (1 + SAME_SPACING), np.where((links.inner_set | _is_minor(case))[bar], WARNING, FAIL)
    )
    too_few = (mean_mm > drawn.widest_mm * (1 + SAME_SPACING)) & (case.owner.is_beam[bar] | np.isnan(spacing_mm))
    by_mean = (too_few & (level != FAIL)) | (np.isnan(spacing_mm) & (mean_mm <= drawn.closest_mm))
    level = np.where(by_mean, np.where(too_few, FAIL, PASS), level)
    given_mm = np.where(by_mean, mean_mm, spacing_mm)
    what = Text(
        "{words} {mm:L}", words=Either(by_mean, "By their number, the links average", "The links are at"), mm=given_mm
    )
    return of_rows(case, drawn, bar, level, what, given_mm, wanted_mm, _CELL, {"link spacing": np.isnan(spacing_mm)})


def _closest(case: Case, drawn: LinkSets, bar: Ints) -> Outcome:
    """Some row must be as close as the closest that is drawn, and as thick. It is reported on the closest."""
    spacing_mm, dia_mm = case.schedule.spacings.closest_mm[bar], case.bars.dia_mm[bar]
    serves = ~(spacing_mm > drawn.closest_mm * (1 + SAME_SPACING)) & ~(dia_mm < drawn.closest_dia_mm - _SAME_SIZE_MM)
    closest = np.isin(np.arange(len(bar)), firsts(drawn.number, spacing_mm))
    level = np.where(closest & (group_sum(drawn.number, serves)[drawn.number] == 0), FAIL, PASS)
    what = Text("The closest links are {dia:D} at {mm:L}", dia=dia_mm, mm=spacing_mm)
    given_mm = np.where((level == FAIL) & (spacing_mm > drawn.closest_mm), spacing_mm, np.nan)
    return of_rows(case, drawn, bar, level, what, given_mm, drawn.closest_mm, _CELL)


def _legs(case: Case, drawn: LinkSets, bar: Ints) -> Outcome:
    """Four legs are two sets of links, unless they are bent from one bar, which the schedule does not show."""
    sets = (sum_of_links(case, in_one_member(case) * link_rows(case).spacing_mm) / case.owner.spans_total_mm)[bar]
    enough = ~(drawn.legs > 2) | (sets >= np.ceil(drawn.legs / 2) - 1 + _NEARLY_ANOTHER_SET)
    level = np.where(~enough & (known(sets) | case.worst), WARNING, PASS)
    what = Text("The links come to {n:.1f} sets of two legs along the member", n=sets)
    sets = np.where(drawn.legs > 2, sets, np.nan)
    return of_rows(
        case, drawn, bar, level, what, sets, drawn.legs / 2, ("bars",), {"clear spans": np.isnan(sets)}, unit=""
    )


def _too_much(case: Case, drawn: LinkSets, bar: Ints) -> Outcome:
    """A row that is thicker or closer than any drawn, or the widest row where it is closer than the widest drawn."""
    links, bill = link_rows(case), case.bill
    dia_mm, spacing_mm = case.bars.dia_mm[bar], links.spacing_mm[bar]
    widest = spacing_mm >= greatest_of_member(case, links.spacing_mm)[bar]
    lone = widest & (links.rows[bar] == 1) & ~(case.schedule.spacings.closest_mm[bar] < spacing_mm)
    in_equal_zones_mm = 2 / (1 / drawn.closest_mm + 1 / drawn.widest_mm)
    drawn_mm = np.select([lone, widest], [in_equal_zones_mm, drawn.widest_mm], drawn.closest_mm)
    closer = np.where(spacing_mm < drawn_mm * (1 - SAME_SPACING), spacing_mm / drawn_mm, 1)
    spare = 1 - closer * np.minimum(drawn.thickest_mm / dia_mm, 1) ** 2
    spare = np.where(drawn.doubt.astype(bool) | (drawn.marks > 1) | (spare < SAME_SPACING), 0, spare)
    rows = firsts(bar, spare)
    kg = spare * (bill.count * bill.cut_length_mm / 1000)[bar] * mass_kg_m(dia_mm)
    at = Either(known(spacing_mm), Text(" at {mm:L}", mm=spacing_mm))
    message = with_the_detail(
        Text("The links are {dia:D}{at}, about {kg:.0f} kg too much", dia=dia_mm, at=at, kg=kg), drawn
    )
    return Outcome(
        bar, np.full(len(bar), WARNING), message, _CELL, CLAUSE, remedy=REMEDY, stake_kg=kg, only=rows[spare[rows] > 0]
    )


def outcomes(case: Case, drawn: LinkSets) -> Iterator[Outcome]:
    """Links may have a schedule of their own, so their absence only warns where no member has any."""
    if not len(drawn):
        return
    which, bar = with_rows(case, drawn.member, case.bars.is_link & case.bars.sized & ~case.bill.deducts)
    lacking = (group_sum(which, 1, len(drawn)) == 0) & known(drawn.thickest_mm)
    elsewhere = ~case.bars.is_link.any() | ((case.strangers_mm2[drawn.member] > 0) & (not case.worst))
    yield absent(case, drawn, lacking, np.where(elsewhere, WARNING, FAIL), Text("No links are scheduled"))
    if len(bar):
        paired = drawn.take(which)
        yield from (test(case, paired, bar) for test in (_sizes, _spacings, _closest, _legs, _too_much))
