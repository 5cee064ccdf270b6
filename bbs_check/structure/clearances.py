"""How far a place lies from the supports of its span, and how far a ductile member's laps must lie."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import FloatArray, IntArray
from bbs_check.placing.laps.table import Laps
from bbs_check.schedule.members import FREE
from bbs_check.structure.depths import effective_depth_mm
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Range


class InItsSpan(NamedTuple):
    """NaN where the spans or the position are unknown."""

    clear_mm: FloatArray  # of the nearer support; negative where it enters one
    span_mm: FloatArray


def in_its_span(s: Structure, member: IntArray, from_mm: FloatArray, to_mm: FloatArray) -> InItsSpan:
    span = s.spans.at(member, (from_mm + to_mm) / 2)
    before_mm = np.where(span.left == FREE, np.inf, from_mm - span.start_mm)
    after_mm = np.where(span.right == FREE, np.inf, span.end_mm - to_mm)
    return InItsSpan(np.minimum(before_mm, after_mm), span.span_mm)


def clear_of_supports_mm(s: Structure, joints: Laps, half_mm: Range) -> Range:
    """How far each joint, which reaches `half_mm` from its centre, stays from the nearer support of its span."""
    at_mm, waits_for = joints.centre_mm, s.ground.concrete.spans_wait_for[joints.member] | joints.centre.waits_for
    return Range.given(in_its_span(s, joints.member, at_mm, at_mm).clear_mm, waits_for, least=-np.inf) - half_mm


def hinge_clearance_mm(s: Structure, bar: IntArray, span_mm: FloatArray) -> Range:
    member, in_column = s.bars.member_id[bar], s.bars.in_column[bar]
    span = Range.given(span_mm, s.ground.concrete.spans_wait_for[member])
    depth_mm, effective_mm = s.ground.concrete.depth_mm[member], effective_depth_mm(s)[bar]
    return Range(
        s.code.hinge_clearance(span.least, depth_mm.least, effective_mm.least, in_column),
        s.code.hinge_clearance(span.most, depth_mm.most, effective_mm.most, in_column),
        span.waits_for | depth_mm.waits_for | effective_mm.waits_for,
    ).spread(len(bar))
