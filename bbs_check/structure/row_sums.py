"""What each row bills, and the sum of that over any run of rows."""

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill
from bbs_check.reading.model import Guess
from bbs_check.schedule.bill import Bill
from bbs_check.trade.sizes import mass_kg_m

QUANTITIES = ("count", "length", "weight")
_DOUBTFUL = Guess.COLUMNS | Guess.UNIT | Guess.COUNTS | Guess.TOTAL_LENGTH | Guess.WEIGHT


def rounded_mass(kg_m: FloatArray, dia_mm: FloatArray) -> BoolArray:
    """Whether a unit weight is this size's, within 1% or rounded at worst up to the next 0.1."""
    true = mass_kg_m(dia_mm)
    return (
        (np.abs(kg_m / true - 1) <= 0.011)
        | ((kg_m >= np.floor(true * 100) / 100 - 1e-9) & (kg_m <= np.ceil(true * 10) / 10 + 1e-9))
        | (np.abs(kg_m - np.round(true, 1)) < 1e-9)
    )


def billed(bars: Bill) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Each row's count, length in m and weight in kg, as it states them or else as they follow."""
    count = fill(bars.total_bars, bars.count)
    length_m = fill(np.where(bars.shares_row, np.nan, bars.total_length_mm), count * bars.cut_length_mm) / 1000
    stated = fill(
        bars.unit_weight_kg_m, np.where(rounded_mass(bars.listed_kg_m, bars.column_dia_mm), bars.listed_kg_m, np.nan)
    )
    kg_m = fill(stated, mass_kg_m(fill(bars.column_dia_mm, bars.dia_mm)))
    return count, length_m, fill(np.where(bars.shares_row, np.nan, bars.weight_kg), length_m * kg_m)


class RowSums:
    """The count, length and weight of any run of rows, of one size or of all."""

    def __init__(self, bill: Bill) -> None:
        count, length_m, weight_kg = billed(bill)
        true_mm = bill.count * bill.cut_length_mm
        stated, recomputed = (
            [count, length_m * 1000, weight_kg],
            [bill.count, true_mm, true_mm / 1000 * mass_kg_m(bill.dia_mm)],
        )
        # A row that states no total adds nothing to its table's.
        as_totalled = np.where(np.isnan(bill.total_length_mm) & np.isnan(bill.weight_kg), 0, stated)
        self.sizes, size = np.unique(fill(fill(bill.column_dia_mm, bill.dia_mm), 0), return_inverse=True)
        self.stride = len(bill) + 1
        # Every row is entered twice in one running sum: under its size, and under all sizes.
        keys = np.append(size, np.full(len(bill), len(self.sizes))) * self.stride + np.tile(np.arange(len(bill)), 2)
        order = np.argsort(keys)
        entered = np.tile(np.array([stated, recomputed, as_totalled]) * bill.sign, 2)[..., order]
        unknown = np.isnan(entered[0]) | np.tile(np.isnan(bill.dia_mm) | (bill.guesses & _DOUBTFUL.value > 0), 2)[order]
        self.keys, self.running = keys[order], np.pad(np.cumsum(fill(entered, 0), axis=-1), ((0, 0), (0, 0), (1, 0)))
        self.unknown = np.pad(np.cumsum(unknown, axis=-1), ((0, 0), (1, 0)))

    def of(
        self, quantity: IntArray, dia_mm: FloatArray, first: IntArray, stop: IntArray
    ) -> tuple[FloatArray, BoolArray]:
        """The sums as billed, as worked out afresh, and of the totals that rows state; and whether a row is unknown."""
        listed = np.where(np.isin(dia_mm, self.sizes), np.searchsorted(self.sizes, dia_mm), len(self.sizes) + 1)
        group = np.where(np.isnan(dia_mm), len(self.sizes), listed) * self.stride
        low, high = np.searchsorted(self.keys, group + first), np.searchsorted(self.keys, group + stop)
        gaps = self.unknown[quantity, high] > self.unknown[quantity, low]
        return self.running[:, quantity, high] - self.running[:, quantity, low], gaps
