"""What was guessed in reading a table. It becomes one question, and no check passes or fails on it."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import Bools, known
from bbs_check.basics.columns import title
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.model import Guess, Issue, Standing

_DESIGN_LENGTHS = ("lap_length_mm", "anchorage_mm", "start_mm", "end_mm")
# Each sum that may be broken: the column that it gives, the reason, and what then rests on a guess.
_SUMS = {
    "count": ("total_bars", "counts_mostly_broken", Guess.COUNTS),
    "length": ("total_length_mm", "lengths_mostly_broken", Guess.TOTAL_LENGTH),
    "weight": ("weight_kg", "weights_mostly_broken", Guess.WEIGHT),
}


class _Doubt(NamedTuple):
    reason: str
    subject: str
    guess: Guess
    column: int  # of the grid
    values: dict[str, Any]  # for its sentence
    rows: Bools = np.True_
    blocks: bool = True  # whether a check of the steel may rest on it


def _of_columns(mapping: Mapping) -> list[_Doubt]:
    def letter(j: int) -> dict[str, str]:
        return {"letter": get_column_letter(mapping.grid.columns[j])}

    doubts = []
    for name, (j, *_) in mapping.fields.items():
        if mapping.standing(name) is Standing.GUESSED:
            doubts.append(_Doubt("column_guessed", name, Guess.COLUMNS, j, letter(j)))
    for j in mapping.unexplained_counts():
        doubts.append(_Doubt("column_may_hold_members", "members", Guess.COUNTS, j, letter(j), blocks=False))
    for kind, (name, reason, guess) in _SUMS.items():
        tally = mapping.sums[kind]
        if tally.agree == tally.tested or mapping.header.pinned:
            continue
        j = mapping.fields[name][0]
        if unknown := mapping.unknown_factors(j):
            doubts.append(_Doubt("unknown_factor", name, guess, j, letter(unknown[0]), blocks=False))
        elif tally.broken:
            doubts.append(_Doubt(reason, name, guess, j, {}))
    return doubts


def _of_units(fields: Fields, mapping: Mapping, units: dict[str, Unit]) -> list[_Doubt]:
    decisive, doubts = any(known(fields.get(name)).any() for name in _DESIGN_LENGTHS), []
    for name, unit in units.items():
        if unit.rival and name in mapping.fields:
            values = {"unit": unit.name, "evidence": unit.reason, "rival": unit.rival}
            guess, j = Guess.UNIT if unit.standing is Standing.GUESSED else Guess.NONE, mapping.fields[name][0]
            doubts.append(_Doubt("unit_in_doubt", name, guess, j, values, blocks=decisive and bool(guess)))
    return doubts


def _of_rows(fields: Fields, mapping: Mapping) -> list[_Doubt]:
    j = mapping.column("description") or mapping.column("dia_mm") or 0
    of_lap, flags = mapping.column("lap_length_mm") or j, fields.values
    stated = np.any([known(fields.get(name)) for name in _DESIGN_LENGTHS], axis=0)
    in_a_face = pd.Series(flags["any_role"]).isin(("top", "bottom", "both")).to_numpy()
    doubts = [
        _Doubt("allowance_taken_as_lap", "lap_length_mm", Guess.ALLOWANCE, j, {}, flags["guessed_allowance"]),
        _Doubt("lap_length_of_one_or_all", "lap_length_mm", Guess.ALLOWANCE, of_lap, {}, flags["guessed_lap_total"]),
        _Doubt("role_of_row_above", "role", Guess.ROLE, j, {}, flags["guessed_role"] & (stated | in_a_face)),
    ]
    return [
        doubt._replace(values={"row": rows[0], "more": len(rows) - 1, "several": len(rows) > 1})
        for doubt in doubts
        if len(rows := fields.values["row"][doubt.rows])
    ]


def _as_one(issues: list[Issue]) -> Issue:
    first = issues[0]
    findings, remedies = (
        " ".join(dict.fromkeys(texts)) for texts in zip(*((each.message, each.remedy) for each in issues), strict=True)
    )
    if len({(each.reason, each.subject) for each in issues}) == 1:
        return first._replace(message=findings, remedy=remedies)
    place = first.sheet, first.row, first.column
    return Issue.of("several_guesses", first.status, place, lacks=first.lacks, findings=findings, remedies=remedies)


def ask(fields: Fields, mapping: Mapping, units: dict[str, Unit], header_row: int) -> list[Issue]:
    """Sets each bar's `guesses`, and returns the table's one question, if it has any."""
    doubts = [*_of_columns(mapping), *_of_units(fields, mapping, units), *_of_rows(fields, mapping)]
    fields.values["guesses"] = np.bitwise_or.reduce(
        [
            np.zeros(len(fields), int),
            *(np.broadcast_to(doubt.rows, len(fields)) * doubt.guess.value for doubt in doubts),
        ]
    )
    if not doubts:
        return []
    status = "not_checked" if any(doubt.blocks for doubt in doubts) else "warning"
    place = mapping.grid.sheet.name, header_row, int(mapping.grid.columns[doubts[0].column])
    issues = [
        Issue.of(reason, status, place, subject=name, lacks="a confirmed reading", title=title(name), **values)
        for reason, name, _, _, values, *_ in doubts
    ]
    return [_as_one(issues)]
