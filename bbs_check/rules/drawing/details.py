"""What every comparison with the drawings has in common."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from bbs_check.basics.arrays import IntArray, group_ids, group_sum
from bbs_check.codes.terms import WARNING
from bbs_check.engine.requirements import Forbidden, Requirement
from bbs_check.engine.subjects import Cells, Subjects
from bbs_check.schedule.drawn.demands import Demand
from bbs_check.schedule.given.store import objects
from bbs_check.structure.drawn.details import among_rivals
from bbs_check.structure.model import Structure
from bbs_check.trade.sentences import Either
from bbs_check.wording import say, sentence

CLAUSE = sentence("drawn.clause")


def members_cells(s: Structure, member: IntArray, fact: str = "member") -> Subjects:
    """The cell that gave each member a fact, or else its own row."""
    given = s.schedule.given_members
    sheet, row = (given[f"{part}_of_{fact}" if f"{part}_of_{fact}" in given else part] for part in ("sheet", "row"))
    return Subjects(np.full(len(member), -1), place=Cells(sheet[member], row[member], given.column_of(fact)[member]))


def citing(drawn: Demand, requirement: Requirement) -> Requirement:
    """With the words of each subject's detail."""
    guess = Either(drawn.doubt.astype(bool), say("drawn.guess", why=drawn.doubt))
    detail: dict[str, Any] = {"detail": drawn.words, "guess": guess}
    return requirement.but(
        clause=CLAUSE,
        values={**requirement.values, **detail},
        hint=say("drawn.hint", **detail),
        remedy=say("drawn.remedy"),
    )


def as_drawn(s: Structure, drawn: Demand, requirement: Requirement) -> Requirement:
    """From a requirement on each pair of a subject and a detail, to one verdict for each subject and its rivals."""
    rivals, concerned = group_ids(drawn.rivals, requirement.of.bar), np.broadcast_to(requirement.concerns, len(drawn))
    quoted, level = among_rivals(requirement.level(s.tolerance_mm).where(concerned), rivals, drawn.doubt.astype(bool))
    kept = {name: getattr(requirement, name) for name in ("provided", "required", "unit", "values", "stake_kg")}
    concerns = quoted & (group_sum(rivals, concerned)[rivals] > 0)
    return citing(
        drawn,
        Forbidden(reason=requirement.reason, of=requirement.of, concerns=concerns, when=True, severity=level, **kept),
    )


def remarks(reason: str, words: Sequence[str]) -> Requirement:
    """Warnings on the drawings as a whole, which belong to no cell."""
    none = np.zeros(len(words), dtype=int)
    return Forbidden(
        reason=reason,
        of=Subjects(none - 1, place=Cells(np.full(len(words), "", dtype=object), none, none)),
        when=True,
        severity=WARNING,
        unit="",
        clause=CLAUSE,
        values={"words": objects(words)},
    )
