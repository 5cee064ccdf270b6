"""The rows that each stated total may cover, and those that its formula adds."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import FloatArray, IntArray, expand, fill
from bbs_check.reading.model import Claim
from bbs_check.schedule.bill import Bill
from bbs_check.structure.sums.rows import SAME_SIZE_MM

_Run = tuple[int, int, float]


class Runs(NamedTuple):
    """Runs of rows, several to a total."""

    claim: IntArray
    first: IntArray
    stop: IntArray
    dia_mm: FloatArray  # NaN for all sizes


def _runs(of_each_claim: Sequence[Sequence[_Run]]) -> Runs:
    first, stop, dia_mm = np.array([run for runs in of_each_claim for run in runs], dtype=float).reshape(-1, 3).T
    return Runs(expand(np.array([len(runs) for runs in of_each_claim]))[0], first.astype(int), stop.astype(int), dia_mm)


def _of_a_summary(claim: Claim, sheets: Mapping[str, IntArray], bill: Bill) -> list[tuple[int, int]]:
    """Its sheet, the rows above it, or the workbook. From a sheet of its own, the workbook or any one sheet."""
    workbook = 0, len(bill)
    if (rows := sheets.get(claim.sheet)) is None:
        return [workbook, *((each[0], each[-1] + 1) for each in sheets.values())]
    above = rows[bill.row[rows] < claim.row]
    return [*((each[0], each[-1] + 1) for each in (rows, above) if len(each)), workbook]


def _scopes(claim: Claim, sheets: Mapping[str, IntArray], bill: Bill) -> list[_Run]:
    scopes = list(claim.scopes)
    if claim.summed:
        low, high = min(run.first for run in claim.summed.bars), max(run.stop for run in claim.summed.bars)
        # The narrowest scope that holds all that the formula adds.
        first = max((start for start, _ in scopes if start <= low), default=low)
        scopes = [(first, max(high, *(stop for _, stop in scopes), 0))]
    sizes = (np.nan, claim.dia_mm) if claim.alone else (claim.dia_mm,)
    return [(first, stop, dia_mm) for first, stop in scopes or _of_a_summary(claim, sheets, bill) for dia_mm in sizes]


def possible_scopes(claims: Sequence[Claim], bill: Bill) -> Runs:
    """The runs that each total may be the sum of, the likeliest first."""
    sheets = {str(name): rows for name, rows in pd.Series(bill.sheet).groupby(bill.sheet).indices.items()}
    return _runs([_scopes(claim, sheets, bill) for claim in claims])


def added_by_formulas(claims: Sequence[Claim]) -> Runs:
    return _runs([claim.summed.bars if claim.summed else () for claim in claims])


def rows_left_out(claim: Claim, first: int, stop: int, bill: Bill) -> IntArray:
    """The sheet's rows in a total's scope that its formula does not add."""
    dia_mm = fill(bill.column_dia_mm[first:stop], bill.dia_mm[first:stop])
    left_out = (bill.count[first:stop] > 0) & (claim.alone | ~(np.abs(dia_mm - claim.dia_mm) > SAME_SIZE_MM))
    for run in claim.summed.bars if claim.summed else ():
        added = slice(max(run.first - first, 0), max(run.stop - first, 0))
        left_out[added] &= np.abs(dia_mm[added] - run.dia_mm) > SAME_SIZE_MM
    rows: IntArray = bill.row[first:stop][left_out]
    return rows
