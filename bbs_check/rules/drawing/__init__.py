"""The family `drawing`: the schedule against the consultant's drawings."""

from collections.abc import Iterator

from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.rules.drawing import faces, footings, links, members, notes


@rule("drawing-bars")
def drawing_bars(case: Case) -> Iterator[Outcome]:
    """A member must have the bars, the links and the section that are drawn for its mark.

    Less steel in a face, a thinner link, a wider spacing or a smaller section fails. More is a warning, with its
    weight. Steel is compared by area. Bars that are drawn for two beams may be scheduled under either, so their absence
    from one only warns. Marks that are on one side only are listed once.

    Where the drawing's reading is a guess, a difference is a warning, and the check stays open. Where a mark has
    several details, it fails only if it suits none.

    Remedy: correct the schedule, or give the drawing that it follows.
    """
    if drawn := case.schedule.drawn:
        yield from faces.outcomes(case, drawn.demands.faces, drawn.demands.extras)
        yield from links.outcomes(case, drawn.demands.links)
        yield from footings.outcomes(case, drawn.demands.meshes)
        yield members.sections(case)
        yield members.remarks(drawn.one_sided, "Check that these are in another schedule, or on another drawing.")


@rule("drawing-notes")
def drawing_notes(case: Case) -> Iterator[Outcome]:
    """The schedule's grades, cover and table of lengths must agree with the drawings' general notes.

    Concrete that is taken as stronger than the notes', weaker steel, less cover or a shorter length fails. Any other
    difference in a grade or a cover is a warning. So are notes that contradict one another; then both values go
    through the bounds.

    Remedy: correct the schedule. Ask the consultant about a contradiction.
    """
    if drawn := case.schedule.drawn:
        yield from notes.facts(case)
        yield from notes.lengths(case, drawn)
        yield members.remarks(drawn.contradictions, "Ask the consultant which holds, and give it as an answer.")
