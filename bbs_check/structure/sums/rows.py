"""The sums within a row: its number of bars, its total length and its weight."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import (
    FOR_SEVERAL_MEMBERS,
    LENGTH_SLACK,
    OTHER_UNIT_WEIGHTS,
    SAME_UNIT_WEIGHT,
    TABLE_HABIT,
    TABLE_IS_TOTALLED,
    WEIGHT_SLACK,
)
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_sum, known, last_digit
from bbs_check.schedule.bill import Bill
from bbs_check.structure.model import Structure, once
from bbs_check.structure.row_sums import billed, rounded_mass
from bbs_check.structure.sums.habits import table_factor
from bbs_check.trade.sizes import mass_kg_m
from bbs_check.uncertain import Fact, Maybe

SAME_SIZE_MM = 0.2
_COMMON_SIZES_MM = np.array([6, 8, 10, 12, 16, 20, 25, 28, 32, 36, 40], dtype=float)
_HALF_A_BAR, _CENTIMETRE_M = 0.5, 0.01
_COARSEST_ROUNDING, _COARSEST_ROUNDING_M = 0.02, 0.1  # a short total that happens to be whole is not rounded to a metre


class RowSum(NamedTuple):
    """One figure of some rows, against what the rest of each row gives."""

    bar: IntArray
    stated: FloatArray
    worked: FloatArray
    wrong: Maybe
    factor: FloatArray  # by which most rows of its table are wrong, as it is; NaN otherwise
    stake_kg: FloatArray


class Counts(NamedTuple):
    total: RowSum
    members: FloatArray
    in_each: FloatArray


class Lengths(NamedTuple):
    total_m: RowSum
    number: FloatArray
    cut_m: FloatArray
    forgets_members: BoolArray  # its table's totals are for one member, and so is its weight


class Weights(NamedTuple):
    total_kg: RowSum
    length_m: FloatArray
    kg_m: FloatArray
    misplaced: BoolArray  # it stands in the column of another size
    weighed_as_mm: FloatArray  # that size, or the one whose mass it has; NaN where there is none


def steel_kg(bill: Bill, bar: IntArray, each_mm: FloatArray) -> FloatArray:
    """The weight of this length in every bar of some rows."""
    weight_kg: FloatArray = each_mm / 1000 * bill.count[bar] * mass_kg_m(bill.dia_mm[bar])
    return weight_kg


def _has_its_own_totals(bill: Bill) -> BoolArray:
    alone: BoolArray = known(bill.dia_mm) & ~bill.repeat & ~bill.shares_row
    return alone


def _row_sum(
    bill: Bill, bar: IntArray, stated: FloatArray, worked: FloatArray, wrong: BoolArray, kg_each: FloatArray | float
) -> RowSum:
    factor = table_factor(bill.table[bar], stated / np.where(worked > 0, worked, np.nan), wrong)
    is_wrong = Maybe.of(wrong).unknown(np.isnan(worked), Fact.A_READABLE_CELL)
    return RowSum(bar, stated, worked, is_wrong, factor, (stated - worked) * kg_each)


def counts(s: Structure) -> Counts:
    bill = s.bill
    bar = np.flatnonzero(_has_its_own_totals(bill) & known(bill.total_bars + bill.bars) & (s.column_of("members") > 0))
    members = np.where(s.schedule.given_bars.unreadable("members"), np.nan, fill(bill.members, 1))[bar]
    total, in_each = bill.total_bars[bar], bill.bars[bar]
    wrong = (total < members * np.floor(in_each) - _HALF_A_BAR) | (total > members * np.ceil(in_each) + _HALF_A_BAR)
    one_bar_kg = bill.cut_length_mm[bar] / 1000 * mass_kg_m(bill.dia_mm[bar])
    return Counts(_row_sum(bill, bar, total, members * in_each, wrong, one_bar_kg), members, in_each)


@once
def untotalled(s: Structure) -> BoolArray:
    """The rows that have bars and no total, in a table whose other rows have totals."""
    bill, is_link = s.bill, s.bars.is_link
    totalled = (bill.total_length_mm > 0) | (bill.weight_kg > 0)
    in_a_totalled_table = (group_sum(bill.table, totalled) > TABLE_IS_TOTALLED * np.bincount(bill.table))[bill.table]
    # Where nothing is summed, a table may well give no totals for any of its links.
    links_are_totalled = (group_sum(bill.table, is_link & totalled)[bill.table] > 0) | bool(s.schedule.claims)
    needs_one = in_a_totalled_table & (~is_link | links_are_totalled) & _has_its_own_totals(bill) & (bill.count > 0)
    unreadable = s.schedule.given_bars.unreadable("total_length_mm", "weight_kg", "cut_length_mm")
    lacks_one: BoolArray = needs_one & ~totalled & ~unreadable
    return lacks_one


def _length_slack_m(total_m: FloatArray, count: FloatArray, cut_m: FloatArray) -> FloatArray:
    of_the_total_m = np.minimum(last_digit(total_m), _COARSEST_ROUNDING * total_m + _COARSEST_ROUNDING_M)
    of_each_bar_m = np.minimum(last_digit(cut_m), _CENTIMETRE_M) / 2
    slack_m: FloatArray = of_the_total_m + count * of_each_bar_m + LENGTH_SLACK * total_m
    return slack_m


def lengths(s: Structure) -> Lengths:
    bill = s.bill
    has_a_cut = known(bill.cut_length_mm) | s.schedule.given_bars.unreadable("cut_length_mm")
    has_both = known(bill.total_length_mm) & has_a_cut & (s.column_of("cut_length_mm") > 0)
    bar = np.flatnonzero(_has_its_own_totals(bill) & has_both)
    total_m, cut_m, count = bill.total_length_mm[bar] / 1000, bill.cut_length_mm[bar] / 1000, billed(bill)[0][bar]
    laps_m = fill(s.ground.budget.laps_within * s.bars.lap_length_mm, 0)[bar] / 1000
    slack_m, kg_m = _length_slack_m(total_m, count, cut_m), mass_kg_m(bill.dia_mm[bar])
    fair_m = (
        count * cut_m,
        np.ceil(count) * cut_m,
        bill.count[bar] * cut_m,
        count * (cut_m + laps_m),
        count * cut_m + laps_m,
    )
    fits = np.any([np.abs(total_m - each) <= slack_m for each in fair_m], axis=0)
    # Where every row gives the length for one member, that is the table's convention, if its weights are for all.
    several, table = bill.members[bar] > 1, bill.table[bar]
    for_one = np.abs(total_m - bill.bars[bar] * cut_m) <= slack_m
    for_one &= (group_sum(table, several & for_one) >= np.maximum(TABLE_HABIT * group_sum(table, several), 2))[table]
    weighed_for_all = bill.weight_kg[bar] > FOR_SEVERAL_MEMBERS * total_m * kg_m
    total = _row_sum(bill, bar, total_m, count * cut_m, ~fits & ~for_one, kg_m)
    return Lengths(total, count, cut_m, several & for_one & ~weighed_for_all)


def _weighs(
    weight_kg: FloatArray, length_m: FloatArray, kg_m: FloatArray, stated_kg_m: FloatArray, slack_kg: FloatArray
) -> BoolArray:
    """At the true mass, at a fair one that the row states, or at one that is rounded in a usual way."""
    rounded_kg_m = (np.ceil(kg_m * 10) / 10, np.ceil(kg_m * 100) / 100, np.round(kg_m, 1), np.floor(kg_m * 100) / 100)
    fits: BoolArray = np.abs(weight_kg - length_m * kg_m) <= slack_kg + OTHER_UNIT_WEIGHTS * weight_kg
    for each in (stated_kg_m, *rounded_kg_m):
        fits |= np.abs(weight_kg - length_m * each) <= slack_kg
    return fits


def _size_that_weighs(kg_m: FloatArray) -> FloatArray:
    near = np.abs(kg_m[:, None] / mass_kg_m(_COMMON_SIZES_MM) - 1) < SAME_UNIT_WEIGHT
    return np.where(near.any(axis=1), _COMMON_SIZES_MM[near.argmax(axis=1)], np.nan)


def weights(s: Structure) -> Weights:
    bill, (count, length_m, weight_kg) = s.bill, billed(s.bill)
    misplaced = np.abs(bill.column_dia_mm - bill.dia_mm) > SAME_SIZE_MM
    is_weighed = known(bill.weight_kg) | known(bill.unit_weight_kg_m) | misplaced
    bar = np.flatnonzero(_has_its_own_totals(bill) & known(length_m) & is_weighed)
    weight_kg, length_m, misplaced = weight_kg[bar], length_m[bar], misplaced[bar]
    kg_m, stated_kg_m = mass_kg_m(bill.dia_mm[bar]), bill.unit_weight_kg_m[bar]
    wrong_mass = known(stated_kg_m) & ~rounded_mass(stated_kg_m, bill.dia_mm[bar])
    rounding_kg = fill(bill.weight_step_kg[bar] / 2, last_digit(weight_kg))
    slack_kg = rounding_kg + WEIGHT_SLACK * weight_kg + _CENTIMETRE_M * kg_m
    # A wrong total length is reported once, by its own rule, so the weight may follow from either length.
    as_totalled, as_cut = (
        _weighs(weight_kg, metres, kg_m, stated_kg_m, slack_kg)
        for metres in (length_m, (count * bill.cut_length_mm)[bar] / 1000)
    )
    wrong = ~(as_totalled | as_cut) | misplaced | wrong_mass
    used_kg_m = np.where(wrong_mass, stated_kg_m, weight_kg / np.where(length_m > 0, length_m, np.nan))
    weighed_as_mm = np.select([misplaced, wrong], [bill.column_dia_mm[bar], _size_that_weighs(used_kg_m)], np.nan)
    return Weights(_row_sum(bill, bar, weight_kg, length_m * kg_m, wrong, 1), length_m, kg_m, misplaced, weighed_as_mm)
