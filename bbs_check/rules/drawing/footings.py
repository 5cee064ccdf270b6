"""A footing's bars against those that are drawn, each way."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Floats, fill, firsts, group_ids, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.offered import deciding, doubts, members_own_row, with_rows
from bbs_check.engine.outcome import Outcome
from bbs_check.rules.drawing.faces import drawn_as, hint
from bbs_check.rules.drawing.links import SAME_SPACING
from bbs_check.rules.drawing.members import CLAUSE
from bbs_check.schedule.drawn.demands import Meshes
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import area_mm2, mass_kg_m


def outcomes(case: Case, meshes: Meshes) -> Iterator[Outcome]:
    """The heavier row is held against the heavier way. More than two rows may alternate, so they only warn."""
    if not len(meshes):
        return
    bars, size = case.bars, len(meshes)
    which, bar = with_rows(case, meshes.member, (bars.main | bars.is_secondary) & ~bars.upright & bars.sized)
    own = np.where(bars.role[bar] == "top", "top", "bottom") == meshes.role[which]
    which, bar = which[own], bar[own]
    rows, level = deciding(
        case, meshes, np.where((meshes.role == "top") & (group_sum(which, 1, size) == 0), FAIL, WARNING)
    )
    yield Outcome(
        np.full(len(rows), -1),
        level,
        Text("No {role} bars are scheduled; {drawn}", role=meshes.role[rows], drawn=drawn_as(meshes, rows)),
        (),
        CLAUSE,
        remedy="Schedule the bars that are drawn.",
        missing={name: lacks[rows] for name, lacks in doubts(meshes).items()},
        place=members_own_row(case, meshes.member[rows]),
        only=np.flatnonzero(group_sum(which, 1, size)[rows] == 0),
    )
    if not len(bar):
        return
    drawn, number = meshes.take(which), group_sum(which, 1)[which]
    given = area_mm2(bars.dia_mm[bar]) * np.where(
        drawn.counted, bars.in_set[bar], 1000 / case.schedule.spacings.by_count_mm[bar]
    )
    heaviest = np.isin(np.arange(len(bar)), firsts(which, -fill(given, np.inf)))
    wanted: Floats = np.where(heaviest, drawn.heavier, drawn.lighter)
    unsure = (number > 2) | bars.is_unknown[bar]
    level = np.select(
        [given < wanted * (1 - SAME_SPACING), given > wanted * (1 + SAME_SPACING)],
        [np.where(unsure, WARNING, FAIL), WARNING],
        PASS,
    )
    # One row may be both ways, or one of them.
    level = np.where(known(given) & ~((number == 1) & case.worst & (level == PASS)), level, np.nan)
    rows, level = deciding(case, drawn, level, group_ids(drawn.rivals, bar))
    bar, given, wanted = bar[rows], given[rows], wanted[rows]
    kg = (
        np.maximum(1 - wanted / given, 0)
        * case.bill.count[bar]
        * case.bill.cut_length_mm[bar]
        / 1000
        * mass_kg_m(bars.dia_mm[bar])
    )
    unit = np.where(drawn.counted[rows], "mm²", "mm²/m").astype(object)
    message = Text(
        "The row gives {given:.0f} {unit} for {wanted:.0f}{more}; {drawn}",
        given=given,
        unit=unit,
        wanted=wanted,
        more=Either(given > wanted * (1 + SAME_SPACING), Text(", about {kg:.0f} kg more", kg=kg)),
        drawn=drawn_as(drawn, rows),
    )
    missing = {name: lacks[rows] for name, lacks in doubts(drawn).items()} | {
        "spacing": np.isnan(given),
        "bar direction": number[rows] == 1,
    }
    yield Outcome(
        bar,
        level,
        message,
        ("spacing_mm", "bars"),
        CLAUSE,
        given,
        wanted,
        unit,
        remedy="Schedule the bars that are drawn.",
        missing=missing,
        hint=hint(drawn, rows),
        stake_kg=kg,
    )
