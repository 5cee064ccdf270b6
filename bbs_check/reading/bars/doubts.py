"""What was guessed in reading a table. It becomes one question, and no check passes or fails on it."""

from typing import NamedTuple

import numpy as np
from openpyxl.utils import get_column_letter

from bbs_check.basics.arrays import Bools, Ints, known
from bbs_check.basics.columns import title
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.model import Guess, Issue, Standing

_DESIGN_LENGTHS = ("lap_length_mm", "anchorage_mm", "start_mm", "end_mm")
_PIN_COLUMNS = "Correct the headers, or name the columns with `columns` in a [[layout]] setting."
_PIN_UNIT = "Put the unit in the header, or pin it with `unit` in a [[layout]] setting."
# Each sum that may be broken: the column that it gives, what it is made of, and what then rests on a guess.
_SUMS = {
    "count": ("total_bars", "members times bars", Guess.COUNTS),
    "length": ("total_length_mm", "the number times the cut length", Guess.TOTAL_LENGTH),
    "weight": ("weight_kg", "the length times the mass of the size", Guess.WEIGHT),
}


class _Doubt(NamedTuple):
    guess: Guess
    rows: Bools
    column: int  # of the grid
    message: str
    remedy: str
    blocks: bool = True  # whether a check of the steel may rest on it


def _of_columns(mapping: Mapping) -> list[_Doubt]:
    doubts, every = [], np.True_
    for name, (j, *_) in mapping.fields.items():
        if mapping.standing(name) is Standing.GUESSED:
            letter = get_column_letter(mapping.grid.columns[j])
            message = f"Column {letter} was taken as {title(name)}, which no sum confirms."
            doubts.append(_Doubt(Guess.COLUMNS, every, j, message, _PIN_COLUMNS))
    for j in mapping.unexplained_counts():
        letter = get_column_letter(mapping.grid.columns[j])
        message = f"Column {letter} was not used, but it may hold the number of members."
        doubts.append(_Doubt(Guess.COUNTS, every, j, message, _PIN_COLUMNS, blocks=False))
    for kind, (name, parts, guess) in _SUMS.items():
        own = mapping.sums[kind]
        if own.agree == own.tested or mapping.header.pinned:
            continue
        j = mapping.fields[name][0]
        if unknown := mapping.unknown_factors(j):
            letter = get_column_letter(mapping.grid.columns[unknown[0]])
            message = f"{title(name)} is worked out from column {letter}, whose meaning is not known."
            doubts.append(_Doubt(guess, every, j, message, _PIN_COLUMNS, blocks=False))
        elif own.broken:
            message = f"In most rows {title(name)} is not {parts}, so a column may be misread."
            doubts.append(_Doubt(guess, every, j, message, _PIN_COLUMNS))
    return doubts


def _of_units(fields: Fields, mapping: Mapping, units: dict[str, Unit]) -> list[_Doubt]:
    decisive, doubts = any(known(fields.get(name)).any() for name in _DESIGN_LENGTHS), []
    for name, unit in units.items():
        if unit.rival and name in mapping.fields:
            message = f"{title(name)} was read in {unit.name} ({unit.reason}), but it could be in {unit.rival}."
            guess = Guess.UNIT if unit.standing is Standing.GUESSED else Guess.NONE
            doubts.append(
                _Doubt(guess, np.True_, mapping.fields[name][0], message, _PIN_UNIT, decisive and bool(guess))
            )
    return doubts


def _which(rows: Ints) -> str:
    return f"row {rows[0]}" + f" and {len(rows) - 1} more" * (len(rows) > 1)


def _of_rows(fields: Fields, mapping: Mapping) -> list[_Doubt]:
    j = mapping.column("description") or mapping.column("dia_mm") or 0
    stated = np.any([known(fields.get(name)) for name in _DESIGN_LENGTHS], axis=0)
    doubts = [
        _Doubt(
            Guess.ALLOWANCE,
            fields.values["guessed_allowance"],
            j,
            "On {n} a multiple of the size was taken as a lap, but it may be Ld or a leg.",
            "Describe those bars, give their member a type, or give their Lap length in the query sheet.",
        ),
        _Doubt(
            Guess.ALLOWANCE,
            fields.values["guessed_lap_total"],
            mapping.column("lap_length_mm") or j,
            "On {n} the run needs several laps, and its lap length may be that of one or of all.",
            "Give the number of laps.",
        ),
        _Doubt(
            Guess.ROLE,
            fields.values["guessed_role"] & stated,
            j,
            "On {n} there is no description, so the role of the row above was taken.",
            "Describe them, or give their Role in the query sheet.",
        ),
    ]
    return [
        doubt._replace(message=doubt.message.format(n=_which(fields.values["row"][doubt.rows])))
        for doubt in doubts
        if doubt.rows.any()
    ]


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
    message, remedy = (
        " ".join(dict.fromkeys(texts)) for texts in zip(*((own.message, own.remedy) for own in doubts), strict=True)
    )
    column = int(mapping.grid.columns[doubts[0].column])
    return [Issue(status, mapping.grid.sheet.name, header_row, column, message, remedy, "a confirmed reading")]
