"""What the comparisons with a drawn detail have in common."""

from typing import Any

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, group_ids, known
from bbs_check.codes.terms import FAIL, PASS
from bbs_check.engine.case import Case
from bbs_check.engine.offered import deciding, doubts, members_own_row
from bbs_check.engine.outcome import Outcome
from bbs_check.schedule.drawn.demands import Demand
from bbs_check.trade.sentences import Either, Picked, Text

CLAUSE, REMEDY = "the drawings", "Schedule what is drawn, or have the change approved."
SAME_AREA, SAME_SPACING = 0.01, 0.02  # 4 inches is 100 mm


def beyond(value: Floats, limit: Floats, level: Floats = FAIL) -> Floats:
    return np.where(known(value - limit), np.where(value > limit, level, PASS), np.nan)


def with_the_detail(what: Text, drawn: Demand) -> Text:
    guess = Either(drawn.doubt.astype(bool), Text(" That reading is a guess: {why}.", why=drawn.doubt))
    return Text("{what}; drawn {words}.{guess}", what=what, words=drawn.words, guess=guess)


def _picked(rows: Ints, drawn: Demand, what: Text, missing: dict[str, Bools], **rest: Any) -> dict[str, Any]:
    return {
        "message": Picked(with_the_detail(what, drawn), rows),
        "hint": Picked(with_the_detail(Text("Compare it by eye"), drawn), rows),
        "missing": {name: lacks[rows] for name, lacks in (doubts(drawn) | missing).items()},
        "clause": CLAUSE,
        "remedy": REMEDY,
    } | {name: own[rows] if np.ndim(own) else own for name, own in rest.items()}


def of_rows(
    case: Case,
    drawn: Demand,
    bar: Ints,
    level: Floats,
    what: Text,
    provided: Floats,
    required: Floats,
    cell: tuple[str, ...],
    missing: dict[str, Bools] | None = None,
    **rest: Any,
) -> Outcome:
    """Each column has a row for each pair of a bar and a detail. Of a bar's rival details, one decides."""
    rows, level = deciding(case, drawn, level, group_ids(drawn.rivals, bar + 1))
    own = _picked(rows, drawn, what, missing or {}, bar=bar, provided=provided, required=required, **rest)
    return Outcome(level=level, cell=cell, only=np.flatnonzero(bar[rows] >= 0), **own)


def absent(case: Case, drawn: Demand, lacking: Bools, level: Floats, what: Text) -> Outcome:
    """Steel that has no row at all is reported on its member's own."""
    rows, level = deciding(case, drawn, np.where(lacking, level, PASS))
    subjects = np.bincount(drawn.rivals, lacking)[drawn.rivals[rows]] > 0
    place = members_own_row(case, drawn.member[rows])
    own = _picked(rows, drawn, what, {})
    return Outcome(np.full(len(rows), -1), level, cell=(), place=place, only=np.flatnonzero(subjects), **own)
