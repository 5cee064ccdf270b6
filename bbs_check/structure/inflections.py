"""The bars at each point where a moment changes its sign."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, expand
from bbs_check.structure.clearances import in_its_span
from bbs_check.structure.model import Structure


class AtInflections(NamedTuple):
    """Every pair of a point of inflection and a bar of its member."""

    point: IntArray
    bar: IntArray
    at_mm: FloatArray
    way: IntArray  # in which the moment falls to zero


def _with_bars(s: Structure, concerned: BoolArray, member: IntArray, at_mm: FloatArray, way: IntArray) -> AtInflections:
    rows = np.flatnonzero(concerned & s.bars.sized)
    rows = rows[np.argsort(s.bars.member_id[rows], kind="stable")]
    counts = np.bincount(s.bars.member_id[rows], minlength=len(s.members))
    point, index = expand(counts[member])
    return AtInflections(point, rows[(np.cumsum(counts) - counts)[member[point]] + index], at_mm[point], way[point])


def top_bars_at_inflections(s: Structure) -> AtInflections:
    member, at_mm, way = s.forces.least.inflections(top=True)
    in_a_span = ~(in_its_span(s, member, at_mm, at_mm).clear_mm <= 1) & (at_mm < s.members.length_mm[member] - 1)
    return _with_bars(s, s.bars.is_top & s.bars.hogging, member[in_a_span], at_mm[in_a_span], way[in_a_span])


def bottom_bars_at_inflections(s: Structure) -> AtInflections:
    """Zero moment at a simple end is no point of inflection."""
    member, at_mm, way = s.forces.least.inflections(top=False)
    inside = (at_mm > 1) & ~(at_mm > s.members.length_mm[member] - 1) & (at_mm < s.forces.least.high_mm[member] - 1)
    return _with_bars(s, s.bars.is_bottom & s.bars.sagging, member[inside], at_mm[inside], way[inside])
