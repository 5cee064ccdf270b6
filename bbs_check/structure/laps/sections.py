"""Which joints lie at one section, and what share of the steel there they are."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import FloatArray, IntArray, along, range_max, spread_max

_JUST_MM = 0.1


class OnLines(NamedTuple):
    """Joints whose places along their lines are known, each with the steel that it joins."""

    line: IntArray
    at_mm: FloatArray
    before_mm2: FloatArray
    after_mm2: FloatArray
    reach_mm: FloatArray  # joints closer than this are at one section


def _windows(keys: FloatArray, reach_mm: FloatArray, centred: bool) -> tuple[IntArray, IntArray]:
    """For each joint in sorted order, the range of joints at its section.

    A section starts at the joint, and takes in all that lie closer than the longest reach among them.
    """
    if centred:
        return np.searchsorted(keys, keys - reach_mm), np.searchsorted(keys, keys + reach_mm, side="right")
    first, longest_mm = np.searchsorted(keys, keys), np.full(len(keys), reach_mm.max(initial=0))
    while True:
        stop = np.maximum(np.searchsorted(keys, keys + longest_mm), np.searchsorted(keys, keys, side="right"))
        shorter_mm = range_max(reach_mm, first, stop)
        if (shorter_mm == longest_mm).all():
            return first, stop
        longest_mm = shorter_mm


def share_at_sections(
    joints: OnLines, centred: bool, more_mm2: FloatArray, present_mm2: Callable[[IntArray, FloatArray], FloatArray]
) -> FloatArray:
    """For each joint, the greatest share that is joined at any section which takes it in.

    `more_mm2` is joined there too. `present_mm2` gives the steel beside some of the joints, at some positions.
    """
    order = np.argsort(along(joints.line, joints.at_mm), kind="stable")
    line, at_mm = joints.line[order], joints.at_mm[order]
    keys = along(line, at_mm)
    first, stop = _windows(keys, joints.reach_mm[order], centred)
    middle_mm = at_mm if centred else (at_mm + at_mm[stop - 1]) / 2
    before, after = (np.concatenate([[0], np.cumsum(mm2[order])]) for mm2 in (joints.before_mm2, joints.after_mm2))

    def share_at(section_mm: FloatArray) -> FloatArray:
        middle = np.clip(np.searchsorted(keys, along(line, section_mm)), first, stop)
        joined_mm2 = after[middle] - after[first] + before[stop] - before[middle] + more_mm2[order]
        return np.round(joined_mm2 / np.maximum(np.maximum(present_mm2(order, section_mm), joined_mm2), 1e-9), 5)

    # The steel may change at the section, so both sides of it are tried.
    share, by_joint = np.maximum(share_at(middle_mm - _JUST_MM), share_at(middle_mm + _JUST_MM)), np.empty(len(order))
    by_joint[order] = share if centred else spread_max(share, first, stop)
    return by_joint
