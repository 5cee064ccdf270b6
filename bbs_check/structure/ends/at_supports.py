"""The steel of a face that is at each support, with and without the bars that are not anchored there."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import FloatArray, IntArray, firsts, group_ids, group_sum
from bbs_check.structure.ends.table import Ends
from bbs_check.uncertain import Maybe, Range
from bbs_check.uncertain.facts import facts_of_groups

_ROUNDED_SUMS = 0.01


class AtSupports(NamedTuple):
    """Each is in the order of `Supports`."""

    present: Range
    anchored: Range
    surely_short: FloatArray  # of the steel that is surely present


def steel_at_supports(ends: Ends, short: Maybe, face: IntArray, at_mm: FloatArray, weights: FloatArray) -> AtSupports:
    """The sum of some weight over the bars of a `face`, at a section beside each support.

    `short` is of `ends`. A bar that states its anchorage, and may span its member, is in its end supports.
    """
    s, size = ends.structure, len(face)
    rows = np.flatnonzero((ends.table.support >= 0) & ~ends.table.unconfirmed & ends.table.loaded.possibly)
    pair = group_ids(ends.bar[rows], ends.table.support[rows])
    short, first = short[rows].any_in(pair), rows[firsts(pair)]
    bar, support = ends.bar[first], ends.table.support[first]
    counted = s.steel.has(bar, at_mm[support])
    there = counted | (ends.is_stated & ends.table.loaded.surely)[first]
    anchored, present = there & ~short, s.steel.at(face, at_mm, weights)

    def total(holds: FloatArray) -> FloatArray:
        return group_sum(support, weights[bar] * holds, size)

    least = np.maximum(present.least + total(1.0 * anchored.surely - counted.surely), 0)
    most = np.maximum(present.most + total(1.0 * anchored.possibly - counted.possibly), 0)
    waits_for = present.waits_for | facts_of_groups(support, anchored.waits_for, size)
    all_counted = s.members.counted[s.ground.supports.member]
    anchored_mm2 = Range(
        np.round(least * all_counted, 3),
        np.round(np.where(np.abs(most - least) < _ROUNDED_SUMS, least, most), 3),
        waits_for,
    )
    return AtSupports(present, anchored_mm2, total(1.0 * (counted.surely & short.surely)))
