"""Clear spans and support widths, for the beams whose two supports were both found."""

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from bbs_check.drawings.elevations.titles import Title
from bbs_check.drawings.files.page import Nearby, Page
from bbs_check.drawings.model import Plan, Span
from bbs_check.drawings.plans.edges import Edges, beam_edges, pairs_beside, unit_of

_FEWEST_BEAMS, _SPANS_MM, _ROUNDED_MM = 2, (400, 15_000), 5
_ANOTHER_PLAN_MM, _MARGIN_MM = 9000, 1500


def _spans(page: Page, beams: list[Edges], layers: list[int], unit_mm: float) -> Iterator[Span]:
    from bbs_check.drawings.plans.supports import Supports  # with Shapely, which most sheets do not need

    centres, reach = np.array([beam.centre for beam in beams]), _SPANS_MM[1] / unit_mm
    segments = page.segments.take(~page.segments.leader)
    inside = (segments.start > centres.min(axis=0) - reach) & (segments.start < centres.max(axis=0) + reach)
    supports = Supports(page, segments.take(inside.all(axis=1)), beams, layers, unit_mm)
    for beam in beams:
        before, after = supports.end(beam, -beam.way), supports.end(beam, beam.way)
        if not (before and after) or not _SPANS_MM[0] < (before.face + after.face) * unit_mm < _SPANS_MM[1]:
            continue
        # Another mark on the same stretch shows that a support between them was missed.
        along, off = (centres - beam.centre) @ beam.way, (centres - beam.centre) @ (-beam.way[1], beam.way[0])
        within = np.flatnonzero((np.abs(off) < beam.width / 2) & (along > -before.face) & (along < after.face))
        if any(beams[k].label.marks != beam.label.marks and abs(beams[k].way @ beam.way) > 0.9 for k in within):
            continue
        clear_mm, one_mm, other_mm, width_mm = (
            float(round(own * unit_mm / _ROUNDED_MM) * _ROUNDED_MM)
            for own in (before.face + after.face, before.width, after.width, beam.width)
        )
        (x0, y0), (x1, y1) = (
            (beam.centre - beam.way * before.face).tolist(),
            (beam.centre + beam.way * after.face).tolist(),
        )
        yield Span(
            str(beam.label.marks[0]),
            page.place(beam.label.text),
            clear_mm,
            (one_mm, other_mm),
            width_mm,
            ((x0, y0), (x1, y1)),
        )


def _apart(spans: list[Span], gap: float, axis: int) -> Iterator[list[Span]]:
    """Plans that share a sheet have a clear band between them."""
    spans = sorted(spans, key=lambda span: min(face[axis] for face in span.faces))
    low, high = np.sort([[face[axis] for face in span.faces] for span in spans]).T
    number = np.cumsum(np.append(False, low[1:] > np.maximum.accumulate(high)[:-1] + gap)).tolist()
    return ([span for _, span in own] for _, own in groupby(zip(number, spans, strict=True), key=lambda pair: pair[0]))


def _plan(page: Page, spans: list[Span], margin: float) -> Plan:
    faces, segments = np.array([face for span in spans for face in span.faces]), page.segments
    low, high = faces.min(axis=0) - margin, faces.max(axis=0) + margin
    inside = (np.maximum(segments.start, segments.end) > low) & (np.minimum(segments.start, segments.end) < high)
    return Plan(spans, np.hstack([segments.start, segments.end])[inside.all(axis=1)], (*low.tolist(), *high.tolist()))


def plans_on(page: Page, labels: list[Title]) -> tuple[list[Plan], list[Title]]:
    """The plans, and the labels that stand beside a beam."""
    lines = Nearby(page.segments.take(~page.segments.leader))
    pairs = [pairs_beside(label, lines) for label in labels if len(label.marks) == 1]
    unit_mm = unit_of(pairs)
    beams, layers = beam_edges(pairs, unit_mm)
    if len(beams) < _FEWEST_BEAMS or not (spans := list(_spans(page, beams, layers, unit_mm))):
        return [], [beam.label for beam in beams]
    gap = _ANOTHER_PLAN_MM / unit_mm
    groups = [own for across in _apart(spans, gap, 0) for own in _apart(across, gap, 1)]
    return [_plan(page, own, _MARGIN_MM / unit_mm) for own in groups], [beam.label for beam in beams]
