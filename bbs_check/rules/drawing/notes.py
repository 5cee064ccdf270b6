"""The schedule's own grades, cover and table of lengths against the general notes."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Bools, Floats, fill, known
from bbs_check.codes.noted import NotedTables
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.drawings.in_words import FACT_WORDS, value_in_words
from bbs_check.engine.case import Case
from bbs_check.engine.offered import members_own_row
from bbs_check.engine.outcome import Outcome, shortfall
from bbs_check.rules.drawing.findings import CLAUSE
from bbs_check.rules.stated_table import entries_as_bars
from bbs_check.rules.totals import place_of
from bbs_check.schedule.drawn.compared import Drawn
from bbs_check.schedule.drawn.notes import figure, noted_range
from bbs_check.schedule.given.store import is_blank, looked_up, objects
from bbs_check.trade.grades import steel_grade
from bbs_check.trade.sentences import Either, Text

_UNSAFE = {"concrete": 1, "steel": -1, "cover_mm": -1}  # the sign of a difference that fails
_SAME = {"concrete": 0.5, "steel": 0.5, "cover_mm": 2}  # 1½ inches is 40 mm


def _fact(case: Case, fact: str) -> Outcome:
    """Against the notes' most and least favourable value. One that is any of theirs is not a difference."""
    given, (least, most) = case.schedule.given_members, noted_range(case.schedule.given_members, fact)
    rows = np.unique(case.members.whole, return_index=True)[1]
    rows = rows[~is_blank(given[f"scheduled_{fact}"][rows]) & known(least[rows])]
    said, least, most = given[f"scheduled_{fact}"][rows], least[rows], most[rows]
    own = looked_up(said, lambda value: figure(fact, value), float)
    onerous = least if _UNSAFE[fact] > 0 else most
    noted = onerous if case.worst else np.clip(own, least, most)
    level = np.select(
        [(own - noted) * _UNSAFE[fact] > _SAME[fact], np.abs(own - noted) > _SAME[fact]], [FAIL, WARNING], PASS
    )
    message = Text(
        f"The schedule's {FACT_WORDS[fact]} is {{own}}; the notes give {{noted}}.",
        own=looked_up(said, value_in_words),
        noted=objects(each.words for each in given[f"noted_{fact}"][rows]),
    )
    return Outcome(
        np.full(len(rows), -1),
        level,
        message,
        (),
        CLAUSE,
        own,
        noted,
        "mm" if fact == "cover_mm" else "MPa",
        remedy=f"Correct the {FACT_WORDS[fact]}, and the lengths that follow from it.",
        missing={"one value in the notes": least != most},
        hint=message,
        place=members_own_row(case, rows, fact),
    )


def facts(case: Case) -> Iterator[Outcome]:
    return (_fact(case, fact) for fact in FACT_WORDS)


def _noted_mm(
    tables: NotedTables, lap: Bools, dia_mm: Floats, fck_mpa: Floats, fy_mpa: Floats, pressed: Bools
) -> Floats:
    ld, laps = (tables.multiple(each, dia_mm, fck_mpa, fy_mpa, pressed, pressed) for each in (False, True))
    return np.where(lap, laps, ld) * dia_mm


def lengths(case: Case, drawn: Drawn) -> Iterator[Outcome]:
    if not (drawn.lengths and case.schedule.stated):
        return
    entries, tables = pd.DataFrame(case.schedule.stated), drawn.lengths[case.worst]
    bar, lap = entries_as_bars(case, entries), entries["lap"].to_numpy(dtype=bool)
    provided_mm = entries["multiple"].to_numpy() * bar.dia_mm
    required_mm = _noted_mm(tables, lap, bar.dia_mm, bar.fck_mpa, bar.fy_mpa, bar.compression)
    same_as = np.full(len(entries), "", dtype=object)
    for name in case.code.steels:
        other_mm = _noted_mm(tables, lap, bar.dia_mm, bar.fck_mpa, steel_grade(name).mpa, bar.compression)
        same_as[np.abs(other_mm - provided_mm) < 1] = f"That is the notes' length for {name}. "
    message = Text(
        "The schedule's own {what} for {dia:D} in {fck:S} is {p:L}; the notes give {r:L} ({place}).",
        what=Either(lap, "lap", "development length"),
        dia=bar.dia_mm,
        fck=bar.fck_mpa,
        p=provided_mm,
        r=required_mm,
        place=drawn.places_of_lengths,
    )
    missing = {f"{name} grade": entries[name].isna().to_numpy() for name in ("concrete", "steel")}
    strongest = _noted_mm(drawn.lengths[1], lap, bar.dia_mm, bar.fck_mpa, np.inf, bar.compression)
    yield Outcome(
        np.full(len(entries), -1),
        fill(shortfall(case, provided_mm, required_mm), PASS),
        message,
        (),
        CLAUSE,
        provided_mm,
        required_mm,
        remedy=Text("{same}Raise it to {mm:U}, and correct the rows that use it.", same=same_as, mm=required_mm),
        missing=missing | {"one value in the notes": ~missing["concrete grade"] & ~missing["steel grade"]},
        place=place_of(entries),
        only=np.flatnonzero(known(strongest)),
    )
