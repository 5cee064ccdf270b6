"""`stated-table`: the schedule's own table of lengths."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Bools, Floats, fill, known
from bbs_check.codes.terms import FAIL, PASS, Bar, choose
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule, shortfall
from bbs_check.rules.totals import place_of
from bbs_check.trade.grades import PARSERS, steel_grade
from bbs_check.trade.sentences import Either, Text

_ENOUGH_TO_TELL = 3


def _suits(case: Case, bar: Bar, lap: Bools, provided_mm: Floats, short: Bools) -> str:
    """The strongest steel for which the short entries would do, where there are enough of them to tell."""
    for name in reversed(case.code.steels) if short.sum() >= _ENOUGH_TO_TELL else ():
        weaker = bar.but(fy_mpa=np.full(len(lap), steel_grade(name).mpa))
        needed_mm = np.where(lap, case.code.lap(weaker).mm, case.code.development(weaker).mm)
        if (shortfall(case, provided_mm, needed_mm)[short] == PASS).all():
            return f"The table would suit {name}. "
    return ""


def entries_as_bars(case: Case, entries: pd.DataFrame) -> Bar:
    """In the grades that each names, or else in the schedule's."""
    everyone = case.bar

    def strength(kind: str, used: Floats, lowest: bool) -> Floats:
        named = entries[kind].map(lambda name: PARSERS[kind](name).mpa, na_action="ignore").to_numpy(dtype=float)
        return fill(named, used.min() if lowest else used.max())

    dia = fill(entries["dia_mm"].to_numpy(), np.nanmax(np.append(case.bars.dia_mm, 8)))
    kind = not case.worst
    return Bar(
        dia,
        strength("concrete", everyone.fck_mpa, case.worst),
        strength("steel", everyone.fy_mpa[everyone.fy_mpa >= min(251, everyone.fy_mpa.max())], kind),
        entries["compression"].to_numpy(dtype=bool),
        cover_mm=75.0 if kind else 25.0,
        spacing_mm=1000.0 if kind else dia,
        share=0.0 if kind else 1.0,
        half_stressed=np.bool_(kind),
    )


@rule("stated-table")
def stated_table(case: Case) -> Iterator[Outcome]:
    """Each entry in the contractor's own table of development or lap lengths must be long enough.

    An entry is for the grades that its table names, or else for the schedule's, and for tension unless it says
    compression or column. A note such as "Lap = 50d" is checked in the same way. Under ACI, EN and AS an entry
    fails only if it is too short for any bar.

    Remedy: correct the table, and every row that uses it.
    """
    if not case.schedule.stated:
        return
    entries, code = pd.DataFrame(case.schedule.stated), case.code
    bar = entries_as_bars(case, entries)
    dia = bar.dia_mm
    lap, provided_mm = entries["lap"].to_numpy(dtype=bool), entries["multiple"].to_numpy() * dia
    required = choose(lap, code.lap(bar), code.development(bar))
    message = Text(
        "The schedule's own {what} for {dia:D} is {p:L} ({n:.1f}φ); it needs {r:L} ({m:.1f}φ).",
        what=Either(lap, "lap", "development length"),
        dia=dia,
        p=provided_mm,
        n=provided_mm / dia,
        r=required.mm,
        m=required.mm / dia,
    )
    missing = {f"{name} grade": entries[name].isna().to_numpy() for name in PARSERS} | {
        fact: known(dia) for fact in code.length_facts
    }
    level = shortfall(case, provided_mm, required.mm)
    yield Outcome(
        np.full(len(entries), -1),
        level,
        message,
        (),
        required.clause,
        provided_mm,
        required.mm,
        working=required.working,
        remedy=Text(
            "{suits}Raise it to {mm:U}, and correct the rows that use it.",
            suits=_suits(case, bar, lap, provided_mm, level == FAIL),
            mm=required.mm,
        ),
        missing=missing,
        place=place_of(entries),
    )
