"""A footing's bars against those that are drawn, each way."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Floats, Ints, fill, firsts, group_ids, group_max, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.amounts import in_one_member
from bbs_check.engine.case import Case
from bbs_check.engine.offered import with_rows
from bbs_check.engine.outcome import Outcome
from bbs_check.rules.drawing.findings import SAME_SPACING, absent, beyond, of_rows
from bbs_check.schedule.drawn.demands import Meshes
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import area_mm2, mass_kg_m

_BOTH_COVERS_MM = 200  # at most, with rounding
_CELL = ("spacing_mm", "bars")


def _amounts(case: Case, drawn: Meshes, which: Ints, bar: Ints, most: Floats) -> Outcome:
    """By direction where both sides name it. Otherwise the heavier row is held against the heavier way."""
    bars, direction = case.bars, case.owner.direction[bar]
    number = np.where(drawn.counted, in_one_member(case)[bar], 1000 / case.schedule.spacings.by_count_mm[bar])
    given = area_mm2(bars.dia_mm[bar]) * number
    heaviest = np.isin(np.arange(len(bar)), firsts(which, -fill(given, np.inf)))
    by_name = np.select([direction == "long", direction == "short"], [drawn.long_way, drawn.short_way], np.nan)
    wanted = fill(by_name, np.where(heaviest, drawn.heavier, drawn.lighter))
    more = given > wanted * (1 + SAME_SPACING)
    level = np.where(more, WARNING, beyond(wanted * (1 - SAME_SPACING) - given, 0, most))
    lone = group_sum(which, 1)[which] == 1  # it may be both ways, or one of them
    level = np.where(lone & case.worst & (level == PASS), np.nan, level)
    kg = more * (1 - wanted / given) * (case.bill.count * case.bill.cut_length_mm / 1000 * mass_kg_m(bars.dia_mm))[bar]
    unit = np.where(drawn.counted, "mm²", "mm²/m").astype(object)
    extra = Either(more, Text(", about {kg:.0f} kg more", kg=kg))
    what = Text("The row gives {p:.0f} {unit} for {r:.0f}{extra}", p=given, unit=unit, r=wanted, extra=extra)
    missing = {"spacing": np.isnan(given), "bar direction": lone}
    return of_rows(case, drawn, bar, level, what, given, wanted, _CELL, unit=unit, missing=missing, stake_kg=kg)


def _extents(case: Case, drawn: Meshes, which: Ints, bar: Ints, most: Floats) -> Iterator[Outcome]:
    """Against the footing's plan. A bar of unknown way is given the benefit of the shorter side."""
    cut_mm, direction = case.bill.cut_length_mm[bar], case.owner.direction[bar]
    longest = (cut_mm >= group_max(which, cut_mm)[which]) & (group_sum(which, 1)[which] > 1)
    along_mm: Floats = np.where(longest, drawn.long_side_mm, drawn.short_side_mm)
    what = Text("The bars are cut to {p:L}, for a side of {side:L}", p=cut_mm, side=along_mm)
    level = fill(beyond(along_mm - _BOTH_COVERS_MM - cut_mm, 0, most), PASS)
    yield of_rows(case, drawn, bar, level, what, cut_mm, along_mm - _BOTH_COVERS_MM, ("cut_length_mm",))
    across_mm: Floats = np.where((direction == "short") & ~longest, drawn.long_side_mm, drawn.short_side_mm)
    number, spacing_mm = in_one_member(case)[bar], case.schedule.spacings.by_count_mm[bar]
    wanted = np.floor((across_mm - _BOTH_COVERS_MM) / spacing_mm)
    what = Text("There are {n:.4g} bars at {at:L}, across {side:L}", n=number, at=spacing_mm, side=across_mm)
    level = np.where(known(wanted - number), beyond(wanted - number, 0, most), PASS)
    yield of_rows(case, drawn, bar, level, what, number, wanted, ("bars",), unit="bars")


def outcomes(case: Case, meshes: Meshes) -> Iterator[Outcome]:
    """More than two rows may alternate, so they only warn. Bottom bars may be in an earlier schedule."""
    if not len(meshes):
        return
    bars, size = case.bars, len(meshes)
    which, bar = with_rows(case, meshes.member, (bars.main | bars.is_secondary) & ~bars.upright & bars.sized)
    own = np.where(bars.role[bar] == "top", "top", "bottom") == meshes.role[which]
    which, bar = which[own], bar[own]
    rows, named = group_sum(which, 1, size), case.owner.direction[bar] != ""
    ways = group_sum(which[firsts(group_ids(which, bars.member_id[bar]))], 1, size)
    one_way = (ways == 1) & (group_sum(which, named, size) == rows) & meshes.two_ways
    what = Text("No {role} bars are scheduled{way}", role=meshes.role, way=Either(one_way, " for one of its ways"))
    yield absent(case, meshes, (rows == 0) | one_way, np.where(one_way | (meshes.role == "top"), FAIL, WARNING), what)
    if len(bar):
        most = np.where((rows[which] > 2) | bars.is_unknown[bar], WARNING, FAIL)
        yield _amounts(case, meshes.take(which), which, bar, most)
        yield from _extents(case, meshes.take(which), which, bar, most)
