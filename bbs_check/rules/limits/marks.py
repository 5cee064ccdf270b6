"""`mark-twice`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import MOST_MARKS_SHARED, ONE_MARK_SIZES_MM
from bbs_check.basics.arrays import FloatArray, IntArray, group_max, group_sum
from bbs_check.codes.terms import WARNING
from bbs_check.engine.requirements import Forbidden, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.structure.model import Structure


def _difference_within(mark: IntArray, values: FloatArray) -> FloatArray:
    difference: FloatArray = group_max(mark, values) + group_max(mark, -values)
    return difference[mark]


@rule("mark-twice", "One mark for two bars", Family.LIMITS, WhenOpen.IS_LISTED, Needs(readable_cells=False))
def mark_twice(s: Structure) -> Iterator[Requirement]:
    """One mark of one member should stand for one bar, since the yard cuts by mark.

    Rows with the same mark and another size or cut length are a warning, in a table whose marks are otherwise unique.

    Remedy: give each bar a mark of its own.
    """
    bill = s.bill
    bar = np.flatnonzero((bill.mark != "") & s.bars.sized & ~bill.repeat & ~bill.shares_row & ~bill.deducts)
    mark, table = np.unique(bill.mark_id[bar], return_inverse=True)[1], bill.table[bar]
    sizes_differ = _difference_within(mark, bill.dia_mm[bar]) > ONE_MARK_SIZES_MM
    is_shared = sizes_differ | (_difference_within(mark, bill.cut_length_mm[bar]) > s.tolerance_mm)
    share_of_its_mark = 1 / group_sum(mark, 1)[mark]
    marks, shared_marks = (
        np.round(group_sum(table, share_of_its_mark * among)[table], 6) for among in (True, is_shared)
    )
    yield Forbidden(
        reason="mark_for_two_bars",
        of=Subjects(bar, ("mark",)),
        concerns=shared_marks <= np.maximum(MOST_MARKS_SHARED * marks, 1),
        when=is_shared,
        severity=WARNING,
        unit="",
        clause="practice",
        values={"mark": bill.mark[bar]},
    )
