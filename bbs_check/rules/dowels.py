"""Whether a column or wall has enough dowels. Part of `continuity`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, group_max, group_sum
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome
from bbs_check.schedule.steel.matching import SAME_AREA
from bbs_check.schedule.steel.runs import TIP_MM
from bbs_check.trade.sentences import Text

LEAST_DOWELS, LEAST_SHARE_OF_SECTION, MOST_OVERSIZE_MM = 4, 0.005, 3  # IS 456 34.4.3


def dowel_outcomes(case: Case, own_clause: str) -> Iterator[Outcome]:
    """Verticals that go into the footing count as dowels too."""
    bars, owner, ends = case.bars, case.owner, case.ends
    in_footing = bars.upright & (bars.start_mm < 0) & ~ends.partly_lapped[: len(bars)]
    on_foot = bars.is_vertical & ~in_footing & (bars.start_mm <= TIP_MM)
    lapping = case.laps.take(in_footing[case.laps.bar] & (bars.is_dowel[case.laps.bar] | on_foot[case.laps.other]))
    lapping = lapping.take(lapping.end >= 0)
    serves, stands = (np.isin(np.arange(len(bars)), rows) for rows in (lapping.bar, lapping.other))
    first_storey = stands | on_foot | (bars.is_vertical & in_footing & ~serves)

    def total(values: Floats, where: Bools) -> Floats:
        return group_sum(bars.face, np.where(where, values, 0))[bars.face[bar]]

    bar = np.flatnonzero(serves & bars.sized)
    if not len(bar):
        return
    dowels_mm2, column_mm2 = total(bars.area_mm2, in_footing), total(bars.area_mm2, first_storey)
    unsure = np.isin(bars.face[bar], bars.face[np.isnan(bars.start_mm)]) | ~owner.counted[bar]
    unsure |= case.strangers_mm2[bars.member_id[bar]] > 0
    missing = case.missing(bar, "stress") | {"other bars of the member": unsure}

    def outcome(
        level: Floats, message: Text, provided: Floats, required: Floats, unit: str, clause: str, remedy: Text
    ) -> Outcome:
        level = np.where(unsure, np.nan, level)
        return Outcome(bar, level, message, ("bars",), clause, provided, required, unit, remedy=remedy, missing=missing)

    as_much = dowels_mm2 >= SAME_AREA * column_mm2
    yield outcome(
        np.where(as_much, PASS, np.where(case.bar.compression[bar], WARNING, FAIL)),
        Text("The dowels have {a:.0f} mm², under bars of {b:.0f} mm².", a=dowels_mm2, b=column_mm2),
        dowels_mm2, column_mm2, "mm²", own_clause,
        Text("Give the dowels the area of the bars, or show that the concrete bears the rest."),
    )  # fmt: skip
    if not (clause := case.code.clauses.get("dowels")):
        return
    columns, number = np.flatnonzero(owner.is_column[bar]), total(bars.in_set, in_footing)
    yield outcome(
        np.where(number < LEAST_DOWELS, FAIL, PASS),
        Text("The column has {n} dowels; it needs {least}.", n=number, least=LEAST_DOWELS),
        number, LEAST_DOWELS, "bars", clause, Text("Use at least four dowels."),
    ).but(only=columns)  # fmt: skip
    least_mm2 = LEAST_SHARE_OF_SECTION * (owner.width_mm * owner.depth_mm)[bar]
    # Where the column's own bars are no more, the fault is not in the dowels.
    level = np.where(as_much, PASS, np.where(np.isnan(least_mm2), np.nan, np.where(dowels_mm2 < least_mm2, FAIL, PASS)))
    yield outcome(
        level,
        Text("The dowels have {a:.0f} mm²; 0.5% of the column is {b:.0f} mm².", a=dowels_mm2, b=least_mm2),
        dowels_mm2, least_mm2, "mm²", clause, Text("Give the dowels at least {b:.0f} mm².", b=np.ceil(least_mm2)),
    ).but(only=columns, missing=missing | case.missing(bar, "width", "depth"))  # fmt: skip
    most_mm = group_max(bars.face, np.where(first_storey, bars.dia_mm, np.nan))[bars.face[bar]] + MOST_OVERSIZE_MM
    yield outcome(
        np.where(bars.is_dowel[bar] & (bars.dia_mm[bar] > most_mm), FAIL, PASS),
        Text("The dowels are {a:D}; they may be at most {b:L}.", a=bars.dia_mm[bar], b=most_mm),
        bars.dia_mm[bar], most_mm, "mm", clause, Text("Use more and smaller dowels."),
    ).but(only=columns)  # fmt: skip
