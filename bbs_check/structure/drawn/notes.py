"""The schedule's own grades, cover and table of lengths, beside those of the general notes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import SAME_NOTED_COVER_MM, SAME_NOTED_GRADE_MPA
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, TextArray, fill, known
from bbs_check.codes.noted import NotedTables
from bbs_check.codes.terms import Bar
from bbs_check.drawings.in_words import value_in_words
from bbs_check.drawings.model import Drawing
from bbs_check.schedule.drawn.notes import contradictions, figure, noted_range, rival_lengths
from bbs_check.schedule.given.store import is_blank, looked_up, objects
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.stated_lengths import table_entries
from bbs_check.trade.grades import steel_grade
from bbs_check.uncertain import Bounds, Fact, Maybe, Range

_UNSAFE_SIGN = {"concrete": 1, "steel": -1, "cover_mm": -1}  # of the schedule's value less the notes'
_SAME_LENGTH_MM = 1


class NotedFact(NamedTuple):
    """For each member whose fact both the schedule and the notes give."""

    member: IntArray
    scheduled: FloatArray
    noted: FloatArray  # the nearest value where they all differ, and otherwise the most onerous
    differs: Maybe
    unsafe: Maybe
    scheduled_words: TextArray
    noted_words: TextArray


class NotedLengths(NamedTuple):
    """For each entry of the schedule's own table."""

    noted: BoolArray  # for some steel
    mm: Range  # -inf where the notes ask nothing
    is_for_steel: TextArray  # the steel for which the notes give the entry's length, if there is one


def noted_fact(s: Structure, fact: str) -> NotedFact:
    """Any of the notes' values may be the one that holds."""
    given, sign = s.schedule.given_members, _UNSAFE_SIGN[fact]
    said, (least, most) = given[f"scheduled_{fact}"], noted_range(given, fact)
    member = np.unique(s.members.whole, return_index=True)[1]
    member = member[~is_blank(said[member]) & known(least[member])]
    least, most, scheduled = least[member], most[member], looked_up(said[member], lambda it: figure(fact, it), float)
    nearest, onerous = np.clip(scheduled, least, most), least if sign > 0 else most
    excess = Bounds(nearest, onerous, Fact.ONE_VALUE_IN_THE_NOTES).map(lambda noted: sign * (scheduled - noted))
    slack = SAME_NOTED_COVER_MM if fact == "cover_mm" else SAME_NOTED_GRADE_MPA
    differs = excess.harm(lambda by: np.abs(by) > slack)
    return NotedFact(
        member=member,
        scheduled=scheduled,
        noted=np.where(differs.surely, nearest, onerous),
        differs=differs,
        unsafe=excess.harm(lambda by: by > slack),
        scheduled_words=looked_up(said[member], value_in_words),
        noted_words=objects(noted.words for noted in given[f"noted_{fact}"][member]),
    )


def noted_lengths(s: Structure, tables: Bounds[NotedTables]) -> NotedLengths:
    entries = table_entries(s)

    def noted_mm(table: NotedTables, bar: Bar) -> FloatArray:
        grades_and_stress = bar.fck_mpa, bar.fy_mpa, bar.compression, bar.compression
        ld, lap = (table.multiple(is_lap, bar.dia_mm, *grades_and_stress) for is_lap in (False, True))
        mm: FloatArray = np.where(entries.is_lap, lap, ld) * bar.dia_mm
        return mm

    table, bar, steel = tables.adverse, entries.bars.adverse, np.full(len(entries.is_lap), "", dtype=object)
    for name in s.code.steels:
        steel[np.abs(noted_mm(table, bar.but(fy_mpa=steel_grade(name).mpa)) - entries.length_mm) < _SAME_LENGTH_MM] = (
            name
        )
    return NotedLengths(
        noted=known(noted_mm(table, bar.but(fy_mpa=np.inf))),
        mm=tables.combined(entries.bars, noted_mm).span(lambda mm: fill(mm, -np.inf)),
        is_for_steel=steel,
    )


def contradictions_on(fact: str, drawings: Sequence[Drawing]) -> list[str]:
    of_that_fact = [replace(each, notes=[note for note in each.notes if note.fact == fact]) for each in drawings]
    return list(contradictions(of_that_fact))


def contradictions_on_lengths(drawings: Sequence[Drawing]) -> list[str]:
    return list(rival_lengths([lengths for drawing in drawings for lengths in drawing.lengths]))
