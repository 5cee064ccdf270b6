"""All that the rules and the reports need of the drawings, for one schedule."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from bbs_check.basics.arrays import Array
from bbs_check.codes.noted import NotedTables
from bbs_check.drawings.model import Drawing
from bbs_check.drawings.notation.marks import mark_of
from bbs_check.schedule.drawn.demands import Demands, build_demands
from bbs_check.schedule.drawn.notes import contradictions, rival_lengths
from bbs_check.schedule.drawn.proposals import Proposal, proposals
from bbs_check.schedule.given.store import Facts

_MOST_NAMED = 30


class Drawn(NamedTuple):
    drawings: Sequence[Drawing]
    demands: Demands
    lengths: tuple[NotedTables, NotedTables] | None  # the shortest that the notes give, and the longest
    places_of_lengths: str
    lengths_differ: bool
    contradictions: list[str]
    one_sided: list[str]  # a sentence for each kind of mark that is on one side only
    proposals: list[Proposal]


def _listed(names: Iterable[str]) -> str:
    own = list(dict.fromkeys(name[:40] for name in names))
    return ", ".join(own[:_MOST_NAMED]) + f" and {len(own) - _MOST_NAMED:,} more" * (len(own) > _MOST_NAMED)


def _one_sided(members: Facts, kinds: Array, drawings: Sequence[Drawing]) -> Iterator[str]:
    """Of the types that both sides have."""
    drawn = [own for drawing in drawings for own in drawing.members if own.detailed and not own.deleted]
    drawn_types, found = {own.type for own in drawn}, members["match"]
    taken = [own for match in found for each in match.details for own in each]
    places, keys = (
        {own.elevation for own in taken if own.spans > 1},
        {(*mark_of(own.mark)[1:], own.place) for own in taken},
    )
    undrawn = [
        name
        for name, kind, match in zip(members["key"], kinds, found, strict=True)
        if drawn
        and kind in (*drawn_types, "")
        and not match.deleted
        and not any(own.detailed for each in match.details for own in each)
    ]
    marks = {own.mark.upper() for own in taken}
    left = [
        own.mark
        for own in sorted(drawn, key=lambda own: mark_of(own.mark))
        if own.type in kinds
        and own.mark.upper() not in marks
        and (*mark_of(own.mark)[1:], own.place) not in keys
        and not (own.elevation in places and mark_of(own.mark).suffix.islower())
    ]
    if deleted := [name for name, match in zip(members["key"], found, strict=True) if match.deleted]:
        yield f"Scheduled, but marked as deleted on the drawings: {_listed(deleted)}."
    if undrawn:
        yield f"Not found on the drawings, and so not compared: {_listed(undrawn)}."
    if left:
        yield f"Drawn, but not in this schedule: {_listed(left)}."


def compared(members: Facts, kinds: Array, drawings: Sequence[Drawing]) -> Drawn:
    noted = [own for drawing in drawings for own in drawing.lengths]
    rivals = list(rival_lengths(noted))
    return Drawn(
        drawings,
        build_demands(members["match"], members["whole"]),
        (NotedTables(noted, False), NotedTables(noted, True)) if noted else None,
        "".join(own.place for own in noted[:1]) + f", and {len(noted) - 1} more" * (len(noted) > 1),
        bool(rivals),
        [*contradictions(drawings), *(f"The notes disagree on {own}." for own in rivals)],
        list(_one_sided(members, kinds, drawings)),
        proposals(members, drawings),
    )
