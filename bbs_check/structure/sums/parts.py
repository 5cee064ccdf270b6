"""The ways in which schedules add up a bar's parts, and how far a cut length may fairly lie from each sum."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import BENDS_IN_A_LINK, CUT_ROUNDED_DOWN_MM, CUT_ROUNDED_UP_MM, LONGEST_TWO_HOOKS, PER_BEND
from bbs_check.basics.arrays import BoolArray, FloatArray, fill, known
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.bill import Bill
from bbs_check.trade.shapes import SHAPES, Legs, scheduling_radius_mm


class Parts(NamedTuple):
    """Of the rows whose cut length can be added up."""

    bill: Bill
    bars: Bars
    by_positions: BoolArray  # it has no legs, but a Start and an End
    positioned_mm: FloatArray  # from the one to the other, with its end legs. NaN for any other row
    end_bends: FloatArray  # in right angles
    laps_mm: FloatArray
    laps_in_cut_mm: FloatArray  # some schedules leave them out of the cut length, and add them in the total

    @property
    def deduction_mm(self) -> FloatArray:
        stated_mm: FloatArray = np.abs(fill(self.bill.deduction_mm, 0))
        return stated_mm


class Sums(NamedTuple):
    """A row for each way of adding, and a column for each bar. NaN where a way does not suit a bar."""

    mm: FloatArray
    below_mm: FloatArray  # what bends and rounding may take off
    above_mm: FloatArray  # what hooks and rounding may add


def is_rounded_from(cut_mm: FloatArray, sum_mm: FloatArray) -> BoolArray:
    return (cut_mm - sum_mm >= -CUT_ROUNDED_DOWN_MM) & (cut_mm - sum_mm <= CUT_ROUNDED_UP_MM)


def _as_an_open_bar_mm(parts: Parts) -> list[FloatArray]:
    bill, legs_mm = parts.bill, parts.bill.legs_mm
    hook_mm, ld_mm, straight_mm = (fill(mm, 0) for mm in (bill.hook_mm, parts.bars.anchorage_mm, bill.straight_mm))
    body_mm = np.select([legs_mm > 0, straight_mm > 0], [legs_mm, straight_mm], parts.positioned_mm)
    # An Ld column adds to a straight length. Beside legs or positions it may be part of them.
    without_ld_mm = np.where((legs_mm == 0) & (straight_mm > 0) & (ld_mm > 0), np.nan, body_mm + hook_mm)
    before_ld_mm = np.where(parts.by_positions, np.nan, body_mm + hook_mm)
    return [
        without_ld_mm,
        without_ld_mm + hook_mm,
        before_ld_mm + 2 * ld_mm,
        before_ld_mm + ld_mm,
        np.where(legs_mm > 0, legs_mm + straight_mm + hook_mm, np.nan),
        without_ld_mm - bill.offsets_mm,
    ]


def _as_a_link_mm(parts: Parts) -> list[FloatArray]:
    """Every leg twice, or only the two sides; and the hook allowance for one tail, or for both."""
    bill, hook_mm = parts.bill, fill(parts.bill.hook_mm, 0)
    may_be_closed = (parts.bars.is_link | parts.bars.is_unknown) & (bill.leg_count > 1)
    if not may_be_closed.any():
        return []
    legs_mm, sides_mm = np.where(may_be_closed, bill.legs_mm, np.nan), fill(bill.a_mm, 0) + fill(bill.b_mm, 0)
    return [2 * (legs_mm + hook_mm), 2 * legs_mm + hook_mm, *(legs_mm + sides_mm + n * hook_mm for n in (1, 2))]


def sums_of(parts: Parts) -> Sums:
    bill, dia_mm, deduction_mm = parts.bill, parts.bill.dia_mm, parts.deduction_mm
    open_mm, link_mm = _as_an_open_bar_mm(parts), _as_a_link_mm(parts)
    as_a_link = np.repeat([False, True], [len(open_mm), len(link_mm)])[:, None]
    between_legs = np.maximum(bill.leg_count - 1, 0) + 2 * (bill.hook_mm > 0)
    bends = np.fmax(bill.bends, np.where(parts.by_positions, parts.end_bends, between_legs))
    closed = as_a_link | (parts.bars.is_link & (bill.leg_count > 2))
    for_bends_mm = np.where(closed, np.maximum(bends, BENDS_IN_A_LINK), bends) * PER_BEND * dia_mm
    # A stated deduction may be for each bend, or for them all.
    for_other_bends_mm = deduction_mm * fill(np.maximum(bill.bends - 1, 0), 0)
    hides_hooks = as_a_link & ~(bill.hook_mm > 0) & (bill.leg_count == 2)
    return Sums(
        mm=np.array(open_mm + link_mm) + parts.laps_in_cut_mm - deduction_mm,
        below_mm=CUT_ROUNDED_DOWN_MM + np.where(deduction_mm > 0, for_other_bends_mm, for_bends_mm),
        above_mm=CUT_ROUNDED_UP_MM + (LONGEST_TWO_HOOKS * hides_hooks + parts.end_bends * parts.by_positions) * dia_mm,
    )


def by_shape_code_mm(parts: Parts) -> FloatArray:
    """The BS 8666 length that suits the stated one, or else the first. The plain sum of the legs is accepted too."""
    bill, stated_radius_mm = parts.bill, parts.bars.bend_radius_mm
    body_mm, result_mm = bill.cut_length_mm - parts.laps_mm, np.full(len(bill), np.nan)
    radii_mm = fill(stated_radius_mm, bill.e_mm), fill(stated_radius_mm, scheduling_radius_mm(bill.dia_mm))
    columns = bill.a_mm, bill.b_mm, bill.c_mm, bill.d_mm, bill.e_mm, *radii_mm, bill.dia_mm
    for code in set(bill.shape_code) & SHAPES.keys():
        rows = np.flatnonzero(bill.shape_code == code)
        legs, chosen_mm = Legs(*(column[rows] for column in columns)), result_mm[rows]
        plain_mm = SHAPES[code].lengths(legs._replace(r=0.0, dia=0.0, big_r=0.0))[0]
        for mm in reversed([*SHAPES[code].lengths(legs), plain_mm]):
            suits_as_well = is_rounded_from(body_mm[rows], mm) | ~is_rounded_from(body_mm[rows], chosen_mm)
            chosen_mm = np.where(known(mm) & suits_as_well, mm, chosen_mm)
        result_mm[rows] = chosen_mm
    return result_mm + parts.laps_mm
