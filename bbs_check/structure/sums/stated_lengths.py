"""The entries of the schedule's own table of development and lap lengths, as a design code sees them."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.assumptions import MOST_COVER_MM, TABLE_LEAST_COVER_MM, WIDEST_GAP_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, fill
from bbs_check.codes.terms import Bar, Length, choose
from bbs_check.structure.materials import grades
from bbs_check.structure.model import Structure, once
from bbs_check.structure.sums.habits import FEWEST_TO_SHOW_A_HABIT
from bbs_check.trade.grades import PARSERS, steel_grade
from bbs_check.uncertain import Bounds, Fact, Range

_MILD_STEEL_MPA, _SMALLEST_MAIN_BAR_MM = 250.5, 8


class Entries(NamedTuple):
    """In the order of the schedule's `stated`."""

    is_lap: BoolArray
    dia_mm: FloatArray  # a note such as "Lap = 50d" is taken for the largest bar
    length_mm: FloatArray
    bars: Bounds[Bar]  # any that the entry may be used for. It waits for their grades


def _named_mpa(entries: pd.DataFrame, kind: str) -> FloatArray:
    return entries[kind].map(lambda name: PARSERS[kind](name).mpa, na_action="ignore").to_numpy(dtype=float)


def _deformed(fy_mpa: FloatArray) -> FloatArray:
    """A table is not for mild steel, unless all the bars are."""
    return fy_mpa[fy_mpa > _MILD_STEEL_MPA] if fy_mpa.max() > _MILD_STEEL_MPA else fy_mpa


@once
def table_entries(s: Structure) -> Entries:
    """In the grades that each names, or else in any of the schedule's."""
    entries, (fck, fy) = pd.DataFrame(s.schedule.stated), grades(s)
    fck_mpa = Range.given(_named_mpa(entries, "concrete"), Fact.CONCRETE_GRADE, fck.least.min(), fck.most.max())
    fy_mpa = Range.given(_named_mpa(entries, "steel"), Fact.STEEL_GRADE, _deformed(fy.least).min(), fy.most.max())
    dia_mm = fill(entries["dia_mm"].to_numpy(), np.nanmax(np.append(s.bars.dia_mm, _SMALLEST_MAIN_BAR_MM)))
    bar = Bar(dia_mm, fck_mpa.most, fy_mpa.least, entries["compression"].to_numpy(dtype=bool))
    bars = Bounds(
        bar.but(cover_mm=MOST_COVER_MM, spacing_mm=WIDEST_GAP_MM, share=0.0, half_stressed=np.True_),
        bar.but(fck_mpa=fck_mpa.least, fy_mpa=fy_mpa.most, cover_mm=TABLE_LEAST_COVER_MM, spacing_mm=dia_mm),
        fck_mpa.waits_for | fy_mpa.waits_for,
    )
    return Entries(entries["lap"].to_numpy(dtype=bool), dia_mm, entries["multiple"].to_numpy() * dia_mm, bars)


def _by_the_code(s: Structure, bar: Bar) -> Length:
    return choose(table_entries(s).is_lap, s.code.lap(bar), s.code.development(bar))


def needed_lengths(s: Structure) -> Bounds[Length]:
    of_the_section = sum(Fact.named(name).value for name in s.code.length_facts)
    return table_entries(s).bars.waiting_for(of_the_section).map(lambda bar: _by_the_code(s, bar))


def steel_that_suits(s: Structure) -> str:
    """The strongest steel for which the short entries would surely do, where there are enough of them to tell."""
    entries = table_entries(s)

    def is_short(bar: Bar) -> BoolArray:
        return s.falls_short(entries.length_mm, _by_the_code(s, bar).mm).possibly

    bar = entries.bars.adverse
    short = is_short(bar)
    for name in reversed(s.code.steels) if short.sum() >= FEWEST_TO_SHOW_A_HABIT else ():
        if not is_short(bar.but(fy_mpa=np.full(len(short), steel_grade(name).mpa)))[short].any():
            return name
    return ""
