"""Lays the drawings' facts over the schedule's: types, sections, cantilevers and the general notes."""

from collections.abc import Sequence
from pathlib import PurePath

import numpy as np

from bbs_check.drawings.model import Drawing, Member
from bbs_check.reading.model import NO_PLACE, Issue
from bbs_check.schedule.drawn.matching import Match, matches
from bbs_check.schedule.drawn.notes import take_notes
from bbs_check.schedule.given.ranking import overrule
from bbs_check.schedule.given.store import Facts, is_blank, objects


def _sure(match: Match) -> list[Member]:
    """Its details, if it is surely they that are meant."""
    details = [own for each in match.details for own in each]
    return [] if any(own.doubt or own.deleted for own in details) else details


def _agreed(details: list[Member], name: str) -> float:
    values = {getattr(own, name) for own in details}
    return values.pop() if len(values) == 1 else np.nan


def _take_sections(members: Facts, sure: list[list[Member]]) -> None:
    """`scheduled_<side>` keeps what the schedule said, and `drawn_<side>` what the drawings agree on."""
    for name in ("width_mm", "depth_mm"):
        members[f"scheduled_{name}"], members[f"drawn_{name}"] = (
            members[name],
            np.array([_agreed(own, name) for own in sure]),
        )
        overrule(members, name, np.arange(len(members)), members[f"drawn_{name}"], "drawing", [])


def _take_cantilevers(members: Facts, sure: list[list[Member]], issues: list[Issue]) -> None:
    """A drawing does not say which end is free, so a schedule that has a free end keeps it."""
    drawn = np.array([bool(own) and all(each.cantilever for each in own) for own in sure], dtype=bool)
    one_span = np.array([len(own) < 2 for own in members["spans_mm"]], dtype=bool)
    rows = np.flatnonzero(drawn & one_span & np.array(["free" not in own for own in members["ends"]], dtype=bool))
    members["overhangs"] = members["overhangs"] | drawn
    overrule(members, "ends", rows, "fixed; free", "drawing", issues)


def take_drawings(members: Facts, drawings: Sequence[Drawing], issues: list[Issue]) -> None:
    for drawing in (drawing for drawing in drawings if drawing.error):
        name = PurePath(drawing.path).name
        issues.append(Issue.of("drawing_unreadable", "not_checked", NO_PLACE, lacks="a readable drawing", name=name))
    found = matches(members, drawings)
    members["match"], sure = objects(found), [_sure(own) for own in found]
    types = objects(own[0].type if len({each.type for each in own}) == 1 else "" for own in sure)
    blank = np.flatnonzero(is_blank(members["type"]))
    overrule(members, "type", blank, types[blank], "drawing", issues)
    _take_sections(members, sure)
    _take_cantilevers(members, sure, issues)
    take_notes(members, drawings)
