"""Each member's section against the one that is drawn, and the marks that are on one side only."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import FloatArray, TextArray, known
from bbs_check.drawings.model import Drawing, Member
from bbs_check.drawings.notation.marks import mark_of
from bbs_check.schedule.drawn.matching import Match
from bbs_check.schedule.given.store import objects
from bbs_check.structure.model import Structure


class Sides(NamedTuple):
    """A row for the width and one for the depth, and a column for each member."""

    scheduled_mm: FloatArray
    drawn_mm: FloatArray
    more_mm: FloatArray
    place: TextArray  # of each member's detail


class OneSided(NamedTuple):
    deleted: list[str]
    undrawn: list[str]
    unscheduled: list[str]


def sides(s: Structure) -> Sides:
    """A column's sides may come in either order, and so may a beam's in a heading."""
    given = s.schedule.given_members
    scheduled_mm, drawn_mm = (
        np.array([given[f"{source}_width_mm"], given[f"{source}_depth_mm"]]) for source in ("scheduled", "drawn")
    )
    unordered = (s.members.is_column | (given.column_of("width_mm") == 0)) & known(scheduled_mm + drawn_mm).all(axis=0)
    more_mm = np.where(unordered, np.sort(scheduled_mm, axis=0) - np.sort(drawn_mm, axis=0), scheduled_mm - drawn_mm)
    place = objects(match.details[0][0].place if match.details else "" for match in given["match"])
    return Sides(scheduled_mm, drawn_mm, more_mm, place)


def _details(match: Match) -> list[Member]:
    return [detail for rivals in match.details for detail in rivals]


def _unscheduled(drawn: Sequence[Member], matched: Sequence[Member]) -> list[str]:
    """The lettered spans of an elevation are scheduled where its whole beam is."""
    marks = {detail.mark.upper() for detail in matched}
    numbers = {(*mark_of(detail.mark)[1:], detail.place) for detail in matched}
    whole_elevations = {detail.elevation for detail in matched if detail.spans > 1}
    return [
        detail.mark
        for detail in sorted(drawn, key=lambda detail: mark_of(detail.mark))
        if detail.mark.upper() not in marks
        and (*mark_of(detail.mark)[1:], detail.place) not in numbers
        and not (detail.elevation in whole_elevations and mark_of(detail.mark).suffix.islower())
    ]


def one_sided_marks(s: Structure, drawings: Sequence[Drawing]) -> OneSided:
    """Of the types that both sides have."""
    given, scheduled_types = s.schedule.given_members, set(s.members.type)
    drawn = [detail for drawing in drawings for detail in drawing.members if detail.detailed and not detail.deleted]
    drawn_types = {detail.type for detail in drawn} | ({""} if drawn else set())
    members = list(zip(given["key"], s.members.type, given["match"], strict=True))
    return OneSided(
        deleted=[name for name, _, match in members if match.deleted],
        undrawn=[
            name
            for name, kind, match in members
            if kind in drawn_types and not match.deleted and not any(detail.detailed for detail in _details(match))
        ],
        unscheduled=_unscheduled(
            [detail for detail in drawn if detail.type in scheduled_types],
            [detail for match in given["match"] for detail in _details(match)],
        ),
    )
