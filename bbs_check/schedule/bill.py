"""Each row of the schedule as a line of a bill: where it stands, its quantities, and the parts of its length."""

from dataclasses import dataclass

import numpy as np

from bbs_check.basics.arrays import Array, Bools, Floats, Ints, fill
from bbs_check.basics.columns import LEGS
from bbs_check.basics.tables import Columns
from bbs_check.schedule.given.store import Facts

_PARTS = (*LEGS, "straight_mm", "hook_mm", "deduction_mm", "anchorage_mm")


@dataclass(frozen=True, eq=False)
class Bill(Columns):
    """In the order of `Bars`. A column with a name from `schemas/bars.yaml` holds what that describes."""

    sheet: Array
    row: Ints
    table: Ints  # rows of one table share their conventions
    hidden: Bools
    mark: Array
    mark_id: Ints  # the same for the rows of a member that have the same label
    occurrence: Ints  # which of those it is, from 1; 0 where it is the only one
    repeat: Bools  # a further set of a row that the register splits, which is billed only once
    deducts: Bools  # it takes steel off the totals
    guesses: Ints  # `Guess` flags
    shares_row: Bools  # one of several sizes in one row of the sheet
    dia_mm: Floats
    column_dia_mm: Floats  # the size of the column that the row's total stands in
    members: Floats
    bars: Floats
    total_bars: Floats
    count: Floats  # all the row's bars, as its factors give them
    cut_length_mm: Floats
    total_length_mm: Floats
    unit_weight_kg_m: Floats
    listed_kg_m: Floats  # the unit weight at the head of that size's column
    weight_kg: Floats
    weight_step_kg: Floats  # to which a column of tonnes is rounded
    shape_code: Array  # BS 8666
    a_mm: Floats
    b_mm: Floats
    c_mm: Floats
    d_mm: Floats
    e_mm: Floats
    offsets_mm: Floats  # legs H, J and K, which US lists use for offsets
    legs_mm: Floats  # the sum of all legs
    leg_count: Ints
    longest_leg_mm: Floats
    second_leg_mm: Floats
    straight_mm: Floats
    hook_mm: Floats
    deduction_mm: Floats
    bends: Floats
    all_laps_mm: Floats  # the sum of the laps in its workings, which may differ in length
    worked_mm: Floats  # what its typed working comes to
    parts_unreadable: Bools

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
