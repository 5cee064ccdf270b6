"""All that the rules and the reports need of the drawings, for one schedule."""

from collections.abc import Sequence
from typing import NamedTuple

from bbs_check.codes.noted import NotedTables
from bbs_check.drawings.model import Drawing
from bbs_check.schedule.drawn.demands import Demands, build_demands
from bbs_check.schedule.drawn.notes import rival_lengths
from bbs_check.schedule.drawn.proposals import Proposal, proposals
from bbs_check.schedule.given.store import Facts


class Drawn(NamedTuple):
    drawings: Sequence[Drawing]
    demands: Demands
    lengths: tuple[NotedTables, NotedTables] | None  # the shortest that the notes give, and the longest
    places_of_lengths: str
    lengths_differ: bool
    proposals: list[Proposal]


def compared(members: Facts, drawings: Sequence[Drawing]) -> Drawn:
    noted = [own for drawing in drawings for own in drawing.lengths]
    return Drawn(
        drawings,
        build_demands(members["match"], members["whole"]),
        (NotedTables(noted, False), NotedTables(noted, True)) if noted else None,
        "".join(own.place for own in noted[:1]) + f", and {len(noted) - 1} more" * (len(noted) > 1),
        any(rival_lengths(noted)),
        proposals(members, drawings),
    )
