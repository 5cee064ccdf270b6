"""`drawing-bars`."""

from collections.abc import Iterator, Sequence

import numpy as np

from bbs_check.assumptions import SAME_DRAWN_SIDE_MM
from bbs_check.basics.arrays import known
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.requirements import Forbidden, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.reading.model import Guess
from bbs_check.rules.drawing.details import CLAUSE, members_cells, remarks
from bbs_check.rules.drawing.faces import faces_as_drawn
from bbs_check.rules.drawing.footings import meshes_as_drawn
from bbs_check.rules.drawing.links import links_as_drawn
from bbs_check.structure.drawn.members import one_sided_marks, sides
from bbs_check.structure.model import Structure
from bbs_check.wording import sentence

NEEDS = Needs(Guess.COLUMNS | Guess.ROLE | Guess.COUNTS)
_MOST_NAMED, _LONGEST_NAME = 30, 40


@rule("drawing-bars", "Bars against the drawings", Family.DRAWING, WhenOpen.IS_LISTED, NEEDS)
def drawing_bars(s: Structure) -> Iterator[Requirement]:
    """A member must have the bars, the links and the section that are drawn for its mark.

    Less steel in a face, a thinner link, a wider spacing or a smaller section fails. More is a warning, with its
    weight. Steel is compared by area. Bars that are drawn for two beams may be scheduled under either, so their absence
    from one only warns. Marks that are on one side only are listed once.

    Where the drawing's reading is a guess, a difference is a warning, and the check stays open. Where a mark has
    several details, it fails only if it suits none.

    Remedy: correct the schedule, or give the drawing that it follows.
    """
    if not (drawn := s.schedule.drawn):
        return
    yield from faces_as_drawn(s, drawn.demands.faces, drawn.demands.extras)
    yield from links_as_drawn(s, drawn.demands.links)
    yield from meshes_as_drawn(s, drawn.demands.meshes)
    yield _section_as_drawn(s)
    marks = one_sided_marks(s, drawn.drawings)
    yield _listed_once("marks_deleted_on_the_drawings", marks.deleted)
    yield _listed_once("marks_not_drawn", marks.undrawn)
    yield _listed_once("marks_not_scheduled", marks.unscheduled)


def _section_as_drawn(s: Structure) -> Requirement:
    (width_mm, depth_mm), (drawn_width_mm, drawn_depth_mm), more_mm, place = sides(s)
    return Forbidden(
        reason="section_unlike_the_drawing",
        of=members_cells(s, np.arange(len(s.members)), "width_mm"),
        concerns=known(more_mm).any(axis=0),
        when=(np.abs(more_mm) > SAME_DRAWN_SIDE_MM).any(axis=0),
        severity=np.where((more_mm < -SAME_DRAWN_SIDE_MM).any(axis=0), FAIL, WARNING),
        clause=CLAUSE,
        values={"b": width_mm, "d": depth_mm, "drawn_b": drawn_width_mm, "drawn_d": drawn_depth_mm, "place": place},
    )


def _listed_once(reason: str, marks: Sequence[str]) -> Requirement:
    distinct = list(dict.fromkeys(mark[:_LONGEST_NAME] for mark in marks))
    named, unnamed = ", ".join(distinct[:_MOST_NAMED]), len(distinct) - _MOST_NAMED
    words = sentence("drawn.and_more", marks=named, count=unnamed) if unnamed > 0 else named
    return remarks(reason, [words] if marks else [])
