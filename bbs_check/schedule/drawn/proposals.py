"""The measured spans that are worth offering to the reviewer."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from bbs_check.drawings.model import Drawing, Plan, Span
from bbs_check.drawings.notation.levels import same_level
from bbs_check.schedule.drawn.matching import Match
from bbs_check.schedule.given.store import Facts

_SAME_MM = 25


class Proposal(NamedTuple):
    member: int
    span: Span
    plan: Plan


def _agree(one: Span, other: Span) -> bool:
    own, others = ((span.clear_mm, *sorted(span.supports_mm)) for span in (one, other))
    return all(abs(a - b) <= _SAME_MM for a, b in zip(own, others, strict=True))


def _is_one_span(members: Facts, k: int, match: Match) -> bool:
    drawn_several = any(own.spans > 1 for each in match.details for own in each) or len(match.details) > 1
    return len(match.marks) == 1 and len(members["spans_mm"][k]) < 2 and not (drawn_several or members["overhangs"][k])


def proposals(members: Facts, drawings: Sequence[Drawing]) -> list[Proposal]:
    """For beams of one span that lack it or their supports. A mark that was measured several times must agree."""
    measured: dict[str, list[tuple[Span, Plan]]] = defaultdict(list)
    for plan in (plan for drawing in drawings for plan in drawing.plans):
        for span in plan.spans:
            measured[span.mark.upper()].append((span, plan))
    found = []
    for k, match in enumerate(members["match"] if measured else ()):
        lacking = not (members["spans_mm"][k] and members["supports_mm"][k])
        if lacking and members["type"][k] in ("beam", "") and _is_one_span(members, k, match):
            own = [
                (span, plan)
                for span, plan in measured[match.marks[0]]
                if not abs(span.width_mm - members["width_mm"][k]) > _SAME_MM
                and (same_level(match.levels, plan.levels) or not (match.levels and plan.levels))
            ]
            if own and all(_agree(own[0][0], span) for span, _ in own):
                found.append(Proposal(k, *own[0]))
    return found
