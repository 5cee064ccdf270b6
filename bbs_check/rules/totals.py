"""`grand-total`: each stated total against the rows that its formula or its label covers."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import (
    Array,
    Bools,
    Floats,
    Ints,
    expand,
    fill,
    firsts,
    group_ids,
    group_sum,
    known,
    last_digit,
)
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.engine.row_sums import QUANTITIES, RowSums
from bbs_check.reading.model import Claim
from bbs_check.rules.arithmetic import CLAUSE
from bbs_check.schedule.bill import Bill
from bbs_check.trade.sentences import Either, Text

# Shares of a total: for rounded rows, for unit weights that are rounded in other ways, for a formula that adds the
# right rows and rounds on its way, and for "say".
_ROUNDED_ROWS, _OTHER_UNIT_WEIGHTS, _ROUNDING_FORMULA, _SAY = 0.0005, 0.006, 0.015, 0.05
_USUAL_WASTAGE = np.array([1.02, 1.025, 1.03, 1.04, 1.05, 1.075, 1.1])
_WEIGHT = QUANTITIES.index("weight")


def place_of(entries: pd.DataFrame) -> tuple[Array, Ints, Ints]:
    return entries["sheet"].to_numpy(dtype=object), entries["row"].to_numpy(), entries["column"].to_numpy()


class _Runs(NamedTuple):
    """Runs of bars, several to a claim."""

    claim: Ints
    first: Ints
    stop: Ints
    dia_mm: Floats


def _runs(lists: list[list[tuple[int, int, float]]]) -> _Runs:
    first, stop, dia_mm = np.array([run for own in lists for run in own], dtype=float).reshape(-1, 3).T
    return _Runs(expand(np.array([len(own) for own in lists]))[0], first.astype(int), stop.astype(int), dia_mm)


def _scopes(claim: Claim, sheets: dict[str, Ints], bill: Bill) -> list[tuple[int, int, float]]:
    """The runs that a total may be the sum of. It is held against the first."""
    scopes, own = list(claim.scopes), sheets.get(claim.sheet)
    if claim.summed:
        low, high = min(run.first for run in claim.summed.bars), max(run.stop for run in claim.summed.bars)
        # The narrowest scope that holds all that the formula adds.
        first = max((start for start, _ in scopes if start <= low), default=low)
        scopes = [(first, max(high, *(stop for _, stop in scopes), 0))]
    elif not scopes:  # a summary, or the title block
        above = [] if own is None else own[bill.row[own] < claim.row]
        scopes = [(rows[0], rows[-1] + 1) for rows in (own, above, range(len(bill))) if rows is not None and len(rows)]
        scopes += [(rows[0], rows[-1] + 1) for rows in sheets.values()] if own is None else []
    sizes = (np.nan, claim.dia_mm) if claim.alone else (claim.dia_mm,)
    return [(first, stop, dia_mm) for first, stop in scopes for dia_mm in sizes]


def _left_out(claim: Claim, first: int, stop: int, bill: Bill) -> str:
    """The rows of its scope that a formula does not add."""
    size = fill(bill.column_dia_mm, bill.dia_mm)[first:stop]
    left = (bill.count[first:stop] > 0) & (claim.alone | ~(np.abs(size - claim.dia_mm) > 0.2))
    for run in claim.summed.bars if claim.summed else ():
        own = slice(max(run.first - first, 0), max(run.stop - first, 0))
        left[own] &= np.abs(size[own] - run.dia_mm) > 0.2
    rows = bill.row[first:stop][left]
    return f"{len(rows)} rows, from row {rows[0]}" if len(rows) > 1 else "".join(f"row {row}" for row in rows)


def _repeats_a_fault(claims: list[Claim], wrong: Bools) -> Bools:
    """A total that is made from a wrong total is not reported again."""
    faulty, repeats = set[tuple[str, int, int]](), []
    for claim, own in zip(claims, wrong.tolist(), strict=True):
        repeats.append(any((claim.sheet, *cell) in faulty for cell in (claim.summed.through if claim.summed else ())))
        faulty.update([claim[:3]] * (own or repeats[-1]))
    return np.array(repeats)


def _is_round_factor(ratio: Floats) -> Bools:
    """Wastage, or a number of like members. Ten times or more may be a slip of the unit."""
    whole = (ratio > 1.5) & (np.abs(ratio / np.round(ratio) - 1) < 0.001) & ~np.isin(np.round(ratio), (10, 100, 1000))
    return whole | (np.abs(ratio[:, None] / _USUAL_WASTAGE - 1) < 0.001).any(axis=1)


def _miss(claims: pd.DataFrame, scopes: _Runs, ways: Floats, units: Floats, slack: Floats) -> Floats:
    """For each scope: how far the total lies from the nearest fair way of reckoning it, beyond its last digit."""
    own = claims.iloc[scopes.claim]
    value, factor, bare = own["value"].to_numpy(), own["factor"].to_numpy(), ~own["must_add"].to_numpy()
    added, brought = np.array(own["added"].tolist()).T
    fair = np.concatenate([np.where(bare, ways, np.nan), ways * factor, ways + added, (ways + added) * factor])
    fair = np.concatenate([fair, np.where(brought == 0, np.nan, fair + brought)])
    digit = np.minimum(last_digit(value), 0.05 * value + 0.01)
    off = np.abs(fair[:, None] / units[:, scopes.claim] - value) - digit - slack[scopes.claim] * value
    return fill(off, np.inf).min(axis=(0, 1)) / value


def _is_outvoted(claims: pd.DataFrame, scopes: _Runs, fits: Bools) -> Bools:
    """The lines of one summary all cover the same rows: those that most of them fit, or else the likeliest."""
    own = claims.iloc[scopes.claim]
    summary = group_ids(pd.factorize(own["sheet"])[0], own["summary"].to_numpy())
    reach = group_ids(summary, scopes.first, scopes.stop)
    votes = group_sum(reach, fits)[reach]
    winner = reach[firsts(summary, -votes)][summary]
    return (own["summary"].to_numpy() >= 0) & (reach != winner)


@rule("grand-total", bounded=False)
def grand_total(case: Case) -> Iterator[Outcome]:
    """A stated total must be the sum of the rows that it covers.

    A total covers the rows since the last one, or whole members or earlier totals where its label names a part. A
    grand total, a summary or a total in the title block covers its sheet, or the workbook from a sheet of its own.
    It may include the wastage, the number of members or the sum brought forward that the sheet shows. It is compared
    with what the rows state, so that a wrong row is reported once.

    A formula fails if it leaves out any of those rows, or adds the wrong column. A total that is off by a usual
    wastage, by a whole multiple or by under 0.6% is a warning. So is one that draws on cells outside the table, and
    the total of an abstract by member.

    Remedy: restore the total's formula.
    """
    if not (listed := case.schedule.claims):
        return
    claims, bill = pd.DataFrame(listed), case.bill.take(~case.bill.repeat)
    size, sums, sheets = len(claims), RowSums(bill), pd.Series(bill.sheet).groupby(bill.sheet).indices
    scopes = _runs([_scopes(claim, sheets, bill) for claim in listed])
    added = _runs([list(claim.summed.bars) if claim.summed else [] for claim in listed])
    quantity, value = pd.Categorical(claims["quantity"], QUANTITIES).codes, claims["value"].to_numpy()
    by_formula, unnamed, own_dia = claims["summed"].notna().to_numpy(), claims["unnamed"].to_numpy(), scopes.dia_mm
    of_some, outside, stray = (
        np.array(
            [getattr(claim.summed, name, blank) for claim in listed], dtype=type(blank) if blank is False else object
        )
        for name, blank in (("of_some", False), ("outside", False), ("stray_column", ""))
    )
    main = firsts(scopes.claim)
    ways, gaps = sums.of(quantity[scopes.claim], own_dia, scopes.first, scopes.stop)
    in_formula = sums.of(quantity[added.claim], fill(added.dia_mm, own_dia[main][added.claim]), added.first, added.stop)
    covered = np.array([group_sum(added.claim, way, size) for way in in_formula[0]])
    # A total of some bars, such as the links, is held only against those that it adds.
    ways = np.where(of_some[scopes.claim], covered[:, scopes.claim], ways)
    # One figure under the sizes may be its own size's total.
    complete = covered[2, scopes.claim] >= ways[2] - 1e-9 * np.abs(ways[2])
    leaves_out = by_formula & ~(group_sum(scopes.claim, complete & (ways[2] != 0), size) > 0) & (ways[2, main] != 0)

    units = np.array([(*claim.units, np.nan, np.nan)[:3] for claim in listed]).T
    recomputed = (quantity == _WEIGHT) & (~claims["scopes"].astype(bool) | ~known(bill.weight_kg)[scopes.first[main]])
    slack = np.select(
        [claims["rounded"], by_formula, recomputed], [_SAY, _ROUNDING_FORMULA, _OTHER_UNIT_WEIGHTS], _ROUNDED_ROWS
    )
    miss: Floats = _miss(claims, scopes, ways, units, slack)
    as_weights = sums.of(np.full(len(own_dia), _WEIGHT), own_dia, scopes.first, scopes.stop)[0]
    in_kg_or_t = np.broadcast_to([[1], [1000]], (2, size))
    as_weight = _miss(claims, scopes, as_weights, in_kg_or_t, np.maximum(slack, _OTHER_UNIT_WEIGHTS))
    miss = np.where(unnamed[scopes.claim], np.minimum(miss, as_weight), miss)
    miss = np.where(_is_outvoted(claims, scopes, miss <= 0), np.inf, miss)
    best = firsts(scopes.claim, np.maximum(miss, 0))
    fits, near = miss[best] <= 0, miss[best] <= _OTHER_UNIT_WEIGHTS
    chosen = np.where((near & ~leaves_out) | (claims["summary"] >= 0), best, main)

    bare, extra = ways[0, chosen], np.array(claims["added"].tolist())[:, 0]
    required = np.where(extra != 0, bare + extra, bare * claims["factor"].to_numpy())
    nearest = np.nanargmin(np.abs(np.log(value * units / np.maximum(required, 1e-9))), axis=0)
    stated = value * units[nearest, np.arange(size)]
    lesser = near | unnamed | outside | claims["loosely"].to_numpy() | _is_round_factor(stated / required)
    wrong_rows = leaves_out | ((stray != "") & ~fits)
    level = np.select([fits & ~wrong_rows, gaps[chosen], wrong_rows, lesser], [PASS, np.nan, FAIL, WARNING], FAIL)

    first, stop, left = scopes.first[chosen], scopes.stop[chosen], np.full(size, "", dtype=object)
    left[leaves_out] = [_left_out(listed[k], first[k], stop[k], bill) for k in np.flatnonzero(leaves_out)]
    scale, unit = np.where(quantity == 1, 1000, 1), np.array(["bars", "m", "kg"], dtype=object)[quantity]
    provided, required = stated / scale, required / scale
    cause = Either(
        (stray != "") & ~fits,
        Text(" Its formula adds column {letter}.", letter=stray),
        Either(left != "", Text(" Its formula leaves out {rows}.", rows=left)),
    )
    message = Text(
        "The total is {a:.7g} {unit}, and its rows add up to {b:.7g} {unit}.{cause}",
        a=np.round(provided, 1),
        b=np.round(required, 1),
        unit=unit,
        cause=cause,
    )
    rows = Text("rows {a} to {b}", a=bill.row[np.minimum(first, len(bill) - 1)], b=bill.row[stop - 1])
    yield Outcome(
        np.full(size, -1),
        level,
        message,
        (),
        CLAUSE,
        provided,
        required,
        unit,
        Text("It covers {rows}", rows=Either(stop - first == len(bill), "all the bars", rows)),
        "Restore the total's formula, or explain the difference.",
        {"a readable cell": gaps[chosen]},
        stake_kg=np.where(quantity == _WEIGHT, provided - required, 0),
        place=place_of(claims),
        only=np.flatnonzero(~_repeats_a_fault(listed, level > PASS)),
    )
