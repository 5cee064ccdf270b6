"""Spans and support faces, as positions along each member."""

import numpy as np

from bbs_check.basics.arrays import along, group_sum, known
from bbs_check.reading.model import Issue
from bbs_check.schedule.facts import place
from bbs_check.schedule.table import Table, items_of, sizes_of

UNKNOWN, SIMPLE, FIXED, FREE, INNER = range(5)
_KINDS = {"simple": SIMPLE, "fixed": FIXED, "free": FREE}


def build_spans(members: Table, issues: list[Issue]) -> Table:
    """The spans of every member whose faces can all be placed. Also sets the members' `length_mm` and end kinds."""
    size = len(members)
    counts, widths_given = sizes_of(members.spans_mm), sizes_of(members.supports_mm)
    wrong = (counts > 0) & (widths_given > 1) & (widths_given != counts + 1)
    for k in np.flatnonzero(wrong):
        message = f"{counts[k]} clear spans need {counts[k] + 1} support widths, but there are {widths_given[k]}."
        issues.append(
            Issue(
                "not_checked", *place(members, "supports_mm", k), message, "List every support, with 0 at a free end."
            )
        )
    members.widths_known = (widths_given > 0) & ~wrong
    listed = np.append(items_of(members.supports_mm)[2], np.nan)
    offset = np.cumsum(widths_given) - widths_given

    def width(member: np.ndarray, index: np.ndarray) -> np.ndarray:
        """One width serves all supports."""
        return listed[
            np.where(members.widths_known[member], offset[member] + np.minimum(index, widths_given[member] - 1), -1)
        ]

    everyone = np.arange(size)
    for side, (name, index) in enumerate((("first", 0 * counts), ("last", np.maximum(counts, widths_given - 1)))):
        kinds = {text: _KINDS[text.split("; ")[side]] if text else UNKNOWN for text in set(members.ends)}
        kind, width_mm = np.array([kinds[text] for text in members.ends], dtype=int), width(everyone, index)
        members[f"{name}_end"] = np.where((kind == UNKNOWN) & (width_mm == 0), FREE, kind)
        members[f"{name}_width_mm"] = np.where(
            members[f"{name}_end"] == FREE, 0, np.where(width_mm > 0, width_mm, np.nan)
        )
    for own, other in (("first_end", "last_end"), ("last_end", "first_end")):
        members[own] = np.where(
            (members[own] == UNKNOWN) & (members[other] == FREE) & (counts == 1), FIXED, members[own]
        )

    members.span_count = counts
    members.placed = (counts == 1) | ((counts > 1) & members.widths_known)
    member, index, span_mm = items_of(members.spans_mm)
    member, index, span_mm = (column[members.placed[member]] for column in (member, index, span_mm))
    first, last = index == 0, index == counts[member] - 1
    after_mm = np.where(last, members.last_width_mm[member], width(member, index + 1))
    step = span_mm + np.where(last, 0, after_mm)
    before = np.cumsum(step) - step
    start_mm = np.round(before - before[np.arange(len(member)) - index], 4)
    members.length_mm = np.where(members.placed, group_sum(member, step, size), np.nan)
    left, right = np.where(first, members.first_end[member], INNER), np.where(last, members.last_end[member], INNER)
    return Table(
        len(member),
        member=member,
        span_mm=span_mm,
        start_mm=start_mm,
        end_mm=start_mm + span_mm,
        left=left,
        right=right,
        before_mm=np.where(first, members.first_width_mm[member], width(member, index)),
        after_mm=after_mm,
        cantilever=(left == FREE) | (right == FREE),
    )


def build_faces(members: Table, spans: Table) -> Table:
    """Both faces of every span, in order. `side` is -1 where the support lies before the face.

    A member that cannot be placed still has its first face, at 0.
    """
    loose = np.flatnonzero(~members.placed)
    nothing = np.full(len(loose), np.nan)

    def joined(*parts: np.ndarray) -> np.ndarray:
        return np.concatenate(parts)

    faces = Table(
        2 * len(spans) + len(loose),
        member=joined(spans.member, spans.member, loose),
        at_mm=joined(spans.start_mm, spans.end_mm, np.zeros(len(loose))),
        side=np.repeat([-1, 1, -1], [len(spans), len(spans), len(loose)]),
        kind=joined(spans.left, spans.right, members.first_end[loose]),
        width_mm=joined(spans.before_mm, spans.after_mm, members.first_width_mm[loose]),
        span_mm=joined(spans.span_mm, spans.span_mm, nothing),
        cantilever=joined(spans.cantilever, spans.cantilever, known(nothing)),
    )
    return faces.take(np.argsort(along(faces.member, faces.at_mm - 0.1 * faces.side)))
