"""The job-wide answers on the first sheet of a query sheet, which has them from format 3."""

import math
import re
from collections.abc import Callable
from typing import Any

from pydantic import ValidationError

from bbs_check.reading.files.grid import text_of
from bbs_check.reading.files.sheet import Broken, Sheet
from bbs_check.reading.model import Issue, Reading
from bbs_check.reading.notation import cells
from bbs_check.reading.notation.vocabulary import choice, ends_in
from bbs_check.settings import MemberFacts
from bbs_check.wording import sentence

ANSWER, SETTING = "Answer", "Setting"  # the headers. A setting is a key, and perhaps a member type
_HEADER_ROW = 2
_RANGE = re.compile(r"(?i)(?<=[\d\"'mnt])\s*(?:to|or|[-–x×]|\.\.)\s*(?=\d)")


def _lengths_mm(cell: Any) -> list[float]:
    found = cells.lengths(_RANGE.sub("; ", cell) if isinstance(cell, str) else cell)
    return [value * (1 if math.isnan(unit_mm) else unit_mm) for value, unit_mm in found]


def _one_length_mm(cell: Any) -> float:
    if len(found := _lengths_mm(cell)) != 1:
        raise ValueError(sentence("answer_not_usable.give_one_length"))
    return found[0]


def _both_ends(cell: Any) -> str:
    ends = ends_in(text_of(cell))
    if ends not in ("fixed; fixed", "simple; simple"):
        raise ValueError(sentence("answer_not_usable.give_ends"))
    return ends.split(";")[0]


def _yes(cell: Any) -> bool:
    if (word := choice("ductile", text_of(cell))) not in ("yes", "no"):
        raise ValueError(sentence("answer_not_usable.give_yes_or_no"))
    return word == "yes"


_PARSERS: dict[str, Callable[[Any], Any]] = {
    "concrete": text_of,
    "steel": text_of,
    "cover_mm": _one_length_mm,
    "support_mm": _lengths_mm,
    "ends": _both_ends,
    "link_hook_deg": lambda cell: next(iter(cells.angles(cell)), None),
}


def answer_to(key: str, kind: str | None, cell: Any) -> Any:
    """As the settings hold it. Raises ValueError with the cause."""
    if isinstance(cell, Broken):
        raise ValueError(sentence("answer_not_usable.holds_no_value", cause=cell.cause))
    if key == "adopt_lap_plan":
        return _yes(cell)
    if key not in _PARSERS:
        raise ValueError(sentence("answer_not_usable.unknown_setting", key=key))
    try:
        return getattr(MemberFacts.model_validate({"type": kind, key: _PARSERS[key](cell)}), key)
    except ValidationError as error:
        raise ValueError(error.errors()[0]["msg"].removeprefix("Value error, ").rstrip(".")) from None


def _take(setting: str, cell: Any, reading: Reading) -> None:
    key, _, kind = setting.partition(" ")
    value = answer_to(key, kind or None, cell)
    if key == "adopt_lap_plan":
        reading.adopt_lap_plan = value
    else:
        reading.answers.append(MemberFacts.model_validate({"type": kind or None, key: value}))


def read_answers(sheet: Sheet, reading: Reading) -> None:
    at = {str(sheet.value(_HEADER_ROW, column)): column for column in sheet.columns.tolist()}
    for row in sheet.rows[sheet.rows > _HEADER_ROW].tolist() if ANSWER in at and SETTING in at else ():
        setting, cell = text_of(sheet.value(row, at[SETTING])), sheet.value(row, at[ANSWER])
        try:
            if setting and text_of(cell) and not cells.is_nothing(cell):
                _take(setting, cell, reading)
        except ValueError as error:
            place, key, cause = (sheet.name, row, at[ANSWER]), setting.partition(" ")[0], str(error).rstrip(".")
            reading.issues.append(
                Issue.of("answer_not_usable", "not_checked", place, subject=key, text=text_of(cell), cause=cause)
            )
