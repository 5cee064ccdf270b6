"""Where an even load makes a continuous member hog. A short span between long ones may do so all the way."""

import numpy as np

from bbs_check.basics.arrays import Floats
from bbs_check.schedule.faces import HOGGING, face_of
from bbs_check.schedule.geometry import Spans
from bbs_check.schedule.members import INNER, hogs
from bbs_check.schedule.stretches import Stretches

_ROUNDS = 25  # each at least halves the error


def _end_moments(spans: Spans) -> tuple[Floats, Floats]:
    """The hogging moment at both ends of each span, for a unit load, by the equation of three moments.

    A cantilever gives its support a known moment. An end that is not known to hog is taken as simple.
    """
    length, arm = spans.span_mm, np.where(spans.cantilever, spans.span_mm**2 / 2, np.nan)
    left, right = np.zeros(len(spans)), np.zeros(len(spans))

    def at_end(kind: np.ndarray, far: Floats, beyond: Floats, step: int) -> Floats:
        """`far` is the moment at the span's other end, and `beyond` at the far end of the next span that way."""
        inner = kind == INNER
        next_length, next_arm = np.where(inner, np.roll(length, step), 0), np.where(inner, np.roll(arm, step), np.nan)
        loads = (length**3 + next_length**3) / 4 - far * length - np.roll(beyond, step) * next_length
        continuous = np.where(hogs(kind, np.False_), loads / (2 * (length + next_length)), 0)
        return np.where(np.isnan(next_arm), continuous, next_arm)

    for _ in range(_ROUNDS):
        left, right = at_end(spans.left, right, left, 1), at_end(spans.right, left, right, -1)
    return left, right


def hogging_stretches(spans: Spans, share: float) -> Stretches:
    """By face: where the hogging moment is more than that share of the greater one at the span's ends."""
    (left, right), length = _end_moments(spans), spans.span_mm
    # The moment x from the left is left - slope x + x²/2.
    slope, limit = (left - right) / length + length / 2, share * np.maximum(left, right)
    spread = np.sqrt(np.maximum(slope**2 - 2 * (left - limit), 0))
    face, own = face_of(spans.member, HOGGING), ~spans.cantilever & (limit > 0)
    return Stretches.of(
        (own & (left > limit), face, spans.start_mm, spans.start_mm + np.minimum(slope - spread, length)),
        (own & (right > limit), face, spans.start_mm + np.maximum(slope + spread, 0), spans.end_mm),
    )
