"""Each row of the schedule as a line of a bill: where it stands, its quantities, and the parts of its length."""

from dataclasses import dataclass

import numpy as np

from bbs_check.basics.arrays import Array, BoolArray, FloatArray, Floats, IntArray, fill
from bbs_check.basics.columns import LEGS
from bbs_check.basics.tables import Columns
from bbs_check.schedule.given.store import Facts

_PARTS = (*LEGS, "straight_mm", "hook_mm", "deduction_mm", "anchorage_mm")


@dataclass(frozen=True, eq=False)
class Bill(Columns):
    """In the order of `Bars`. A column with a name from `schemas/bars.yaml` holds what that describes."""

    sheet: Array
    row: IntArray
    table: IntArray  # rows of one table share their conventions
    hidden: BoolArray
    mark: Array
    mark_id: IntArray  # the same for the rows of a member that have the same label
    occurrence: IntArray  # which of those it is, from 1; 0 where it is the only one
    repeat: BoolArray  # a further set of a row that the register splits, which is billed only once
    deducts: BoolArray  # it takes steel off the totals
    guesses: IntArray  # `Guess` flags
    shares_row: BoolArray  # one of several sizes in one row of the sheet
    dia_mm: FloatArray
    column_dia_mm: FloatArray  # the size of the column that the row's total stands in
    members: FloatArray
    bars: FloatArray
    total_bars: FloatArray
    count: FloatArray  # all the row's bars, as its factors give them
    cut_length_mm: FloatArray
    total_length_mm: FloatArray
    unit_weight_kg_m: FloatArray
    listed_kg_m: FloatArray  # the unit weight at the head of that size's column
    weight_kg: FloatArray
    weight_step_kg: FloatArray  # to which a column of tonnes is rounded
    shape_code: Array  # BS 8666
    a_mm: FloatArray
    b_mm: FloatArray
    c_mm: FloatArray
    d_mm: FloatArray
    e_mm: FloatArray
    offsets_mm: FloatArray  # legs H, J and K, which US lists use for offsets
    legs_mm: FloatArray  # the sum of all legs
    leg_count: IntArray
    longest_leg_mm: FloatArray
    second_leg_mm: FloatArray
    straight_mm: FloatArray
    hook_mm: FloatArray
    deduction_mm: FloatArray
    bends: FloatArray
    all_laps_mm: FloatArray  # the sum of the laps in its workings, which may differ in length
    worked_mm: FloatArray  # what its typed working comes to
    parts_unreadable: BoolArray

    @property
    def sign(self) -> Floats:
        return np.where(self.deducts, -1.0, 1.0)


def build_bill(given: Facts) -> Bill:
    legs = np.sort([np.zeros(len(given))] * 2 + [fill(given[leg], 0) for leg in LEGS if leg in given], axis=0)
    # A table may give only the length of all a row's bars.
    from_total = (given.column_of("cut_length_mm") == 0) & ~given["shares_row"]
    derived = {
        "cut_length_mm": np.where(from_total, given["total_length_mm"] / given["count"], given["cut_length_mm"]),
        "offsets_mm": sum(fill(given[leg], 0) for leg in ("h_mm", "j_mm", "k_mm")),
        "legs_mm": legs.sum(axis=0),
        "leg_count": (legs > 0).sum(axis=0),
        "longest_leg_mm": legs[-1],
        "second_leg_mm": legs[-2],
        "parts_unreadable": given.unreadable(*_PARTS),
    }
    return Bill(**{name: derived[name] if name in derived else given[name] for name in Bill.__annotations__})
