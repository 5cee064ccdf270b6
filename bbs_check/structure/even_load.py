"""Where an even load makes a continuous member hog. A short span between long ones may do so all the way."""

import numpy as np

from bbs_check.basics.arrays import FloatArray, IntArray, fill
from bbs_check.placing.stretches import Stretches
from bbs_check.schedule.faces import HOGGING, face_of
from bbs_check.schedule.geometry import Spans
from bbs_check.schedule.members import INNER, hogs

_ROUNDS = 25  # each at least halves the error


def _end_moments(spans: Spans) -> tuple[FloatArray, FloatArray]:
    """The hogging moment at both ends of each span, for a unit load, by the equation of three moments.

    A cantilever gives its support a known moment. An end that is not known to hog is taken as simple.
    """
    length, arm = spans.span_mm, np.where(spans.cantilever, spans.span_mm**2 / 2, np.nan)
    left, right = np.zeros(len(spans)), np.zeros(len(spans))

    def equation(kind: IntArray, step: int) -> tuple[FloatArray, FloatArray, FloatArray]:
        """The moment at one end is a constant, less shares of those at the far ends of this span and the next."""
        inner = kind == INNER
        next_length, next_arm = np.where(inner, np.roll(length, step), 0), np.where(inner, np.roll(arm, step), np.nan)
        shares = np.array([(length**3 + next_length**3) / 4, length, next_length]) / (2 * (length + next_length))
        loads, of_this_span, of_the_next = np.where(hogs(kind, np.False_) & np.isnan(next_arm), shares, 0)
        return fill(next_arm, loads), of_this_span, of_the_next

    (left_loads, of_right, of_span_before), (right_loads, of_left, of_span_after) = (
        equation(spans.left, 1),
        equation(spans.right, -1),
    )
    for _ in range(_ROUNDS):
        left, right = (
            left_loads - of_right * right - of_span_before * np.roll(left, 1),
            right_loads - of_left * left - of_span_after * np.roll(right, -1),
        )
    return left, right


def hogging_stretches(spans: Spans, share: float) -> Stretches:
    """By face: where the hogging moment is more than that share of the greater one at the span's ends."""
    (left, right), length = _end_moments(spans), spans.span_mm
    # The moment x from the left is left - slope x + x²/2.
    slope, limit = (left - right) / length + length / 2, share * np.maximum(left, right)
    spread = np.sqrt(np.maximum(slope**2 - 2 * (left - limit), 0))
    face, hogs_there = face_of(spans.member, HOGGING), ~spans.cantilever & (limit > 0)
    return Stretches.of(
        (hogs_there & (left > limit), face, spans.start_mm, spans.start_mm + np.minimum(slope - spread, length)),
        (hogs_there & (right > limit), face, spans.start_mm + np.maximum(slope + spread, 0), spans.end_mm),
    )
