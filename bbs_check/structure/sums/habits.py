"""What most rows of a table have in common. One habit is one finding, and not a fault in each row."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import SAME_FACTOR, TABLE_FACTOR
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, group_median, group_sum, known

FEWEST_TO_SHOW_A_HABIT, FEWEST_TO_DOUBT_A_ROW = 3, 4


class Habit(NamedTuple):
    """For each row, of its group."""

    value: FloatArray  # the middle one
    share: FloatArray  # of the rows that have a value, those that have this one
    rows: FloatArray  # that have a value


def habit(group: IntArray, values: FloatArray, slack: FloatArray | float = 0.0) -> Habit:
    middle, rows = group_median(group, values), group_sum(group, known(values))[group]
    return Habit(middle, group_sum(group, np.abs(values - middle) <= slack)[group] / np.maximum(rows, 1), rows)


def table_factor(table: IntArray, ratio: FloatArray, wrong: BoolArray) -> FloatArray:
    """The one ratio that most rows of a table share, on the wrong rows that have it. NaN elsewhere."""
    if not wrong.any():
        return np.full(len(table), np.nan)
    middle = group_median(table, ratio)
    carries_it = wrong & (np.abs(ratio / np.where(middle > 0, middle, np.nan) - 1) < SAME_FACTOR)
    carrying, rows = group_sum(table, carries_it)[table], group_sum(table, known(ratio))[table]
    table_wide = (carrying >= FEWEST_TO_SHOW_A_HABIT) & (carrying > TABLE_FACTOR * rows)
    return np.where(carries_it & table_wide, np.round(middle, 3), np.nan)
