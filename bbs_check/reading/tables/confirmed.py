"""The sheet of measured spans that a query sheet has from format 4. Only its confirmed rows are facts."""

from dataclasses import replace

import numpy as np

from bbs_check.reading.files.grid import text_of
from bbs_check.reading.files.sheet import Sheet
from bbs_check.reading.model import Issue, Reading
from bbs_check.reading.notation.vocabulary import choice
from bbs_check.wording import sentence

SPANS, CONFIRMED = "Measured spans", "Confirmed"
_FACTS = ("Member", "Clear spans", "Support widths")


def confirmed_rows(sheet: Sheet, reading: Reading) -> Sheet:
    """As a Members table."""
    at = {text_of(sheet.value(1, column)): column for column in sheet.columns.tolist()}
    keep = sheet.rows == 1
    for k, row in enumerate(sheet.rows.tolist()):
        said = text_of(sheet.value(row, at.get(CONFIRMED, 0))) if row > 1 else ""
        if (word := choice("ductile", said)) not in ("yes", "no", ""):
            place, cause = (sheet.name, row, at[CONFIRMED]), sentence("answer_not_usable.give_yes_or_no")
            reading.issues.append(Issue.of("answer_not_usable", "not_checked", place, text=said, cause=cause))
        keep[k] |= word == "yes"
    wanted = np.isin(sheet.columns, [at.get(name, 0) for name in _FACTS])
    return replace(sheet, cells=sheet.cells[np.ix_(keep, wanted)], rows=sheet.rows[keep], columns=sheet.columns[wanted])
