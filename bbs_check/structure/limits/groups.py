"""Sums and extremes over a face or a member, repeated for each of its bars."""

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, firsts, group_max, group_sum
from bbs_check.structure.model import Structure
from bbs_check.uncertain.maybe import Truths
from bbs_check.uncertain.ranges import Numbers


def sum_of_face(s: Structure, values: Numbers, among: Truths = True) -> FloatArray:
    sums: FloatArray = group_sum(s.bars.face, np.where(among, values, 0))
    return sums[s.bars.face]


def face_has(s: Structure, kind: BoolArray) -> BoolArray:
    return sum_of_face(s, 1, kind) > 0


def count_in_member(s: Structure, kind: BoolArray) -> FloatArray:
    """Of rows. Here and below, a member is both its directions."""
    counts: FloatArray = group_sum(s.owner.whole, kind)
    return counts[s.owner.whole]


def member_has(s: Structure, kind: BoolArray) -> BoolArray:
    return count_in_member(s, kind) > 0


def greatest_of_member(s: Structure, values: FloatArray, among: Truths = True) -> FloatArray:
    """NaN where none is known."""
    rows = np.flatnonzero(among & ~np.isnan(values))
    greatest: FloatArray = group_max(s.owner.whole[rows], values[rows], len(s.members))
    return greatest[s.owner.whole]


def least_of_member(s: Structure, values: FloatArray, among: Truths = True) -> FloatArray:
    return -greatest_of_member(s, -values, among)


def largest_of_each(s: Structure, group: IntArray, among: BoolArray) -> BoolArray:
    """One bar of each group, on which a finding about them all is reported."""
    rows, largest = np.flatnonzero(among & s.bars.sized), np.zeros(len(s.bars), dtype=bool)
    largest[rows[firsts(group[rows], -s.bars.dia_mm[rows])]] = True
    return largest
