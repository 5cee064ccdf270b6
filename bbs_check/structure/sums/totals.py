"""Each stated total against the rows that its formula or its label covers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.assumptions import OTHER_UNIT_WEIGHTS, ROUNDED_ROWS, ROUNDED_TOTAL, ROUNDING_FORMULA
from bbs_check.basics.arrays import (
    BoolArray,
    FloatArray,
    IntArray,
    TextArray,
    fill,
    firsts,
    group_ids,
    group_sum,
    known,
    last_digit,
)
from bbs_check.basics.tables import Columns
from bbs_check.reading.model import Claim, Summed
from bbs_check.schedule.bill import Bill
from bbs_check.structure.model import Structure
from bbs_check.structure.row_sums import QUANTITIES, RowSums
from bbs_check.structure.sums.scopes import Runs, added_by_formulas, possible_scopes, rows_left_out
from bbs_check.uncertain import Fact, Maybe

COUNT, LENGTH, WEIGHT = (QUANTITIES.index(name) for name in ("count", "length", "weight"))
_AS_BILLED, _AS_TOTALLED = 0, 2  # among the sums of `RowSums`
_USUAL_WASTAGE = np.array([1.02, 1.025, 1.03, 1.04, 1.05, 1.075, 1.1])
_SLIPS_OF_THE_UNIT, _SAME_RATIO = (10, 100, 1000), 0.001
_KG_OR_TONNES, _SMALLEST_STEP = np.array([[1.0], [1000.0]]), 0.01
_TYPED = Summed(bars=(), stray_column="", through=(), outside=False)


@dataclass(frozen=True, eq=False)
class _Claims(Columns):
    """A column with a name from `Claim` or `Summed` holds what that describes."""

    value: FloatArray
    quantity: IntArray
    units: FloatArray  # three to a total, padded with NaN
    factor: FloatArray
    added: FloatArray
    brought_forward: FloatArray
    must_add: BoolArray
    unnamed: BoolArray
    rounded: BoolArray
    loosely: BoolArray
    summary: IntArray  # the same for all the lines of one summary in the workbook; -1 for any other total
    has_scopes: BoolArray
    by_formula: BoolArray
    of_some: BoolArray
    outside: BoolArray
    stray_column: TextArray


class Totals(NamedTuple):
    """In the order of the schedule's `claims`, and in bars, m or kg."""

    quantity: IntArray
    stated: FloatArray
    of_its_rows: FloatArray
    wrong: Maybe
    may_be_meant: BoolArray  # it is nearly right, is off by a round factor, or may hold more than the bars
    repeats_a_fault: BoolArray  # it is made from a wrong total
    stray_column: TextArray  # the wrong column that its formula adds
    rows_left_out: IntArray  # by its formula: how many, and the first
    first_left_out: IntArray
    first_row: IntArray
    last_row: IntArray
    covers_all: BoolArray


class _ScopeSums(NamedTuple):
    sums: FloatArray  # a row for each of the sums of `RowSums`, and a column for each scope
    has_gaps: BoolArray
    leaves_out: BoolArray  # for each total: its formula covers none of its scopes


def _as_columns(listed: Sequence[Claim]) -> _Claims:
    claims, formulas = pd.DataFrame(listed), pd.DataFrame([claim.summed or _TYPED for claim in listed])
    added, brought_forward = np.array(claims["added"].tolist(), dtype=float).T
    summary = claims["summary"].to_numpy()
    return _Claims(
        **{name: claims[name].to_numpy() for name in ("value", "factor", "must_add", "unnamed", "rounded", "loosely")},
        **{name: formulas[name].to_numpy(dtype=bool) for name in ("of_some", "outside")},
        quantity=pd.Categorical(claims["quantity"], QUANTITIES).codes,
        units=np.array([(*claim.units, np.nan, np.nan)[:3] for claim in listed]),
        added=added,
        brought_forward=brought_forward,
        summary=np.where(summary >= 0, group_ids(pd.factorize(claims["sheet"])[0], summary), -1),
        has_scopes=claims["scopes"].to_numpy().astype(bool),
        by_formula=claims["summed"].notna().to_numpy(),
        stray_column=formulas["stray_column"].to_numpy(dtype=object),
    )


def _scope_sums(claims: _Claims, scopes: Runs, added: Runs, rows: RowSums) -> _ScopeSums:
    likeliest, size = firsts(scopes.claim), len(claims)
    sums, has_gaps = rows.of(claims.quantity[scopes.claim], scopes.dia_mm, scopes.first, scopes.stop)
    added_dia_mm = fill(added.dia_mm, scopes.dia_mm[likeliest][added.claim])
    of_each_run = rows.of(claims.quantity[added.claim], added_dia_mm, added.first, added.stop)[0]
    in_formula = np.array([group_sum(added.claim, each, size) for each in of_each_run])[:, scopes.claim]
    # A total of some bars, such as the links, is held only against those that it adds.
    sums = np.where(claims.of_some[scopes.claim], in_formula, sums)
    # Any scope will do, since one figure under the sizes may be its own size's total.
    totalled = sums[_AS_TOTALLED]
    covered = (in_formula[_AS_TOTALLED] >= totalled - 1e-9 * np.abs(totalled)) & (totalled != 0)
    leaves_out = claims.by_formula & (group_sum(scopes.claim, covered, size) == 0) & (totalled[likeliest] != 0)
    return _ScopeSums(sums, has_gaps, leaves_out)


def _miss(claims: _Claims, sums: FloatArray, units: FloatArray, slack: FloatArray) -> FloatArray:
    """The share by which each total lies from the nearest fair way of reckoning it, beyond its last digit."""
    value, factor, added, brought_forward = claims.value, claims.factor, claims.added, claims.brought_forward
    fair = np.concatenate(
        [np.where(claims.must_add, np.nan, sums), sums * factor, sums + added, (sums + added) * factor]
    )
    fair = np.concatenate([fair, np.where(brought_forward == 0, np.nan, fair + brought_forward)])
    rounding = np.minimum(last_digit(value), ROUNDED_TOTAL * value + _SMALLEST_STEP)
    off = np.abs(fair[:, None] / units - value) - rounding - slack * value
    share: FloatArray = fill(off, np.inf).min(axis=(0, 1)) / value
    return share


def _is_outvoted(summary: IntArray, scopes: Runs, fits: BoolArray) -> BoolArray:
    """The lines of one summary all cover the same rows: those that most of them fit, or else the likeliest."""
    voters = group_ids(summary)
    reach = group_ids(voters, scopes.first, scopes.stop)
    winner = reach[firsts(voters, -group_sum(reach, fits)[reach])][voters]
    outvoted: BoolArray = (summary >= 0) & (reach != winner)
    return outvoted


def _miss_of_each_scope(claims: _Claims, scopes: Runs, sums: FloatArray, rows: RowSums, bill: Bill) -> FloatArray:
    rows_are_weighed = claims.has_scopes & known(bill.weight_kg)[scopes.first[firsts(scopes.claim)]]
    slack = np.select(
        [claims.rounded, claims.by_formula, (claims.quantity == WEIGHT) & ~rows_are_weighed],
        [ROUNDED_TOTAL, ROUNDING_FORMULA, OTHER_UNIT_WEIGHTS],
        ROUNDED_ROWS,
    )[scopes.claim]
    claims = claims.take(scopes.claim)
    miss = _miss(claims, sums, claims.units.T, slack)
    # A figure with no words may be the weight of the lengths above it.
    weights = rows.of(np.full(len(claims), WEIGHT), scopes.dia_mm, scopes.first, scopes.stop)[0]
    as_a_weight = _miss(claims, weights, _KG_OR_TONNES, np.maximum(slack, OTHER_UNIT_WEIGHTS))
    miss = np.where(claims.unnamed, np.minimum(miss, as_a_weight), miss)
    return np.where(_is_outvoted(claims.summary, scopes, miss <= 0), np.inf, miss)


def _in_the_nearest_unit(claims: _Claims, expected: FloatArray) -> FloatArray:
    readings = claims.value * claims.units.T
    nearest = np.nanargmin(np.abs(np.log(readings / np.maximum(expected, 1e-9))), axis=0)
    stated: FloatArray = readings[nearest, np.arange(len(claims))]
    return stated


def _is_round_factor(ratio: FloatArray) -> BoolArray:
    """Wastage, or a number of like members."""
    times = np.round(ratio)
    whole = (times > 1) & (np.abs(ratio / times - 1) < _SAME_RATIO) & ~np.isin(times, _SLIPS_OF_THE_UNIT)
    is_round: BoolArray = whole | (np.abs(ratio[:, None] / _USUAL_WASTAGE - 1) < _SAME_RATIO).any(axis=1)
    return is_round


def _repeats_a_fault(listed: Sequence[Claim], wrong: BoolArray) -> BoolArray:
    faulty, repeats = set[tuple[str, int, int]](), []
    for claim, is_wrong in zip(listed, wrong.tolist(), strict=True):
        repeats.append(any((claim.sheet, *cell) in faulty for cell in (claim.summed or _TYPED).through))
        if is_wrong or repeats[-1]:
            faulty.add((claim.sheet, claim.row, claim.column))
    return np.array(repeats)


def stated_totals(s: Structure) -> Totals:
    listed, bill = s.schedule.claims, s.bill.take(~s.bill.repeat)
    claims, scopes, rows = _as_columns(listed), possible_scopes(listed, bill), RowSums(bill)
    sums, has_gaps, leaves_out = _scope_sums(claims, scopes, added_by_formulas(listed), rows)
    miss = _miss_of_each_scope(claims, scopes, sums, rows, bill)
    nearest = firsts(scopes.claim, np.maximum(miss, 0))
    fits, nearly_fits = miss[nearest] <= 0, miss[nearest] <= OTHER_UNIT_WEIGHTS
    scope = np.where((nearly_fits & ~leaves_out) | (claims.summary >= 0), nearest, firsts(scopes.claim))
    first, stop, billed = scopes.first[scope], scopes.stop[scope], sums[_AS_BILLED, scope]

    expected = np.where(claims.added != 0, billed + claims.added, billed * claims.factor)
    stated, stray_column = _in_the_nearest_unit(claims, expected), np.where(fits, "", claims.stray_column)
    adds_wrongly = leaves_out | (stray_column != "")
    differs = adds_wrongly | ~fits
    wrong = Maybe.of(differs).unknown(differs & has_gaps[scope], Fact.A_READABLE_CELL)
    explicable = nearly_fits | claims.unnamed | claims.outside | claims.loosely | _is_round_factor(stated / expected)
    left_out = np.zeros((2, len(claims)), dtype=int)
    for k in np.flatnonzero(leaves_out):
        if len(missed := rows_left_out(listed[k], first[k], stop[k], bill)):
            left_out[:, k] = len(missed), missed[0]
    scale = np.where(claims.quantity == LENGTH, 1000, 1)
    return Totals(
        quantity=claims.quantity,
        stated=stated / scale,
        of_its_rows=expected / scale,
        wrong=wrong,
        may_be_meant=explicable & ~adds_wrongly & ~wrong.undecided,
        repeats_a_fault=_repeats_a_fault(listed, wrong.surely),
        stray_column=stray_column,
        rows_left_out=left_out[0],
        first_left_out=left_out[1],
        first_row=bill.row[np.minimum(first, len(bill) - 1)],
        last_row=bill.row[stop - 1],
        covers_all=stop - first == len(bill),
    )
