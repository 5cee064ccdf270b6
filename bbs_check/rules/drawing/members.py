"""What concerns a whole member or a whole drawing, and no one bar."""

import numpy as np

from bbs_check.basics.arrays import known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.offered import members_own_row
from bbs_check.engine.outcome import Outcome
from bbs_check.rules.drawing.findings import CLAUSE
from bbs_check.schedule.given.store import objects
from bbs_check.trade.sentences import Text

_SAME_SIDE_MM = 8  # 9 inches is 230 mm, and 18 inches 450


def sections(case: Case) -> Outcome:
    """A column's sides may come in either order, and so may a beam's in a heading."""
    given, members = case.schedule.given_members, case.members
    own, drawn = (
        np.array([given[f"{source}_width_mm"], given[f"{source}_depth_mm"]]) for source in ("scheduled", "drawn")
    )
    unordered = (members.is_column | (given.column_of("width_mm") == 0)) & known(own + drawn).all(axis=0)
    more_mm = np.where(unordered, np.sort(own, axis=0) - np.sort(drawn, axis=0), own - drawn)
    level = np.select(
        [(more_mm < -_SAME_SIDE_MM).any(axis=0), (more_mm > _SAME_SIDE_MM).any(axis=0)], [FAIL, WARNING], PASS
    )
    places = objects(match.details[0][0].place if match.details else "" for match in given["match"])
    message = Text(
        "The section is {b:L} × {d:L}; drawn {drawn_b:L} × {drawn_d:L} ({place}).",
        b=own[0],
        d=own[1],
        drawn_b=drawn[0],
        drawn_d=drawn[1],
        place=places,
    )
    return Outcome(
        np.full(len(members), -1),
        level,
        message,
        (),
        CLAUSE,
        remedy="Correct the section, and the links that are cut to it.",
        place=members_own_row(case, np.arange(len(members)), "width_mm"),
        only=np.flatnonzero(known(more_mm).any(axis=0)),
    )


def remarks(sentences: list[str], remedy: str) -> Outcome:
    size = len(sentences)
    nowhere = np.full(size, "", dtype=object), np.zeros(size, dtype=int), np.zeros(size, dtype=int)
    message = Text("{words}", words=objects(sentences))
    return Outcome(
        np.full(size, -1), np.full(size, WARNING), message, (), CLAUSE, unit="", remedy=remedy, place=nowhere
    )
