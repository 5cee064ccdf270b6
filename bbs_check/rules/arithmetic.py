"""The sums within a row, since a schedule is also a bill."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, group_median, group_sum, known, last_digit
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.engine.row_sums import billed, rounded_mass
from bbs_check.schedule.bill import Bill
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import METRIC_SIZES_MM, mass_kg_m

CLAUSE = "arithmetic"
_SIZES = np.array([size for size in METRIC_SIZES_MM if size in (6, 8, 10, 12, 16, 20, 25, 28, 32, 36, 40)], dtype=float)


def table_factor(table: Ints, ratio: Floats, wrong: Bools) -> Floats:
    """The one ratio that most rows of a table share, on the wrong rows that have it; NaN elsewhere."""
    if not len(table):
        return ratio
    middle = group_median(table, ratio)
    shares = np.abs(ratio / np.where(middle > 0, middle, np.nan) - 1) < 0.006
    agreeing, size = group_sum(table, shares & wrong)[table], group_sum(table, known(ratio))[table]
    return np.where(shares & wrong & (agreeing >= 3) & (agreeing > 0.6 * size), np.round(middle, 3), np.nan)


def _audit(
    case: Case, bar: Ints, what: str, stated: Floats, computed: Floats, wrong: Bools, unit: str, **rest: object
) -> Outcome:
    factor = table_factor(case.bill.table[bar], stated / np.where(computed > 0, computed, np.nan), wrong)
    shared = known(factor)
    message = Text(
        "{what} is {a:.6g} {unit}, but its row gives {b:.6g} {unit}.{cause}",
        what=what,
        a=np.round(stated, 2),
        b=np.round(computed, 2),
        unit=unit,
        cause=rest.pop("cause", ""),
    )
    return Outcome(
        bar,
        np.where(np.isnan(computed), np.nan, np.where(shared, WARNING, np.where(wrong, FAIL, PASS))),
        Either(
            shared,
            Text("{what} carries an unexplained factor of {f:.3g} across the whole table.", what=what, f=factor),
            message,
        ),
        clause=CLAUSE,
        provided=stated,
        required=computed,
        unit=unit,
        remedy=Either(
            shared,
            "Explain the factor, or remove it.",
            Text("Correct it to {b:.6g} {unit}.", b=np.round(computed, 2), unit=unit),
        ),
        missing={"a readable cell": np.isnan(computed)},
        **(rest | {"working": Either(shared, "", rest["working"])}),  # type: ignore[arg-type]
    )


def _own_row(bars: Bill) -> Bools:
    return known(bars.dia_mm) & ~bars.repeat & ~bars.shares_row


@rule("bar-count", bounded=False)
def bar_count(case: Case) -> Iterator[Outcome]:
    """The total number of bars must be the number of members times the bars in each.

    A fractional product may be rounded either way.

    Remedy: correct the number that is wrong.
    """
    bars, given = case.bill, case.schedule.given_bars
    bar = np.flatnonzero(_own_row(bars) & known(bars.total_bars) & known(bars.bars) & (case.column_of("members") > 0))
    total, members, each = (
        bars.total_bars[bar],
        np.where(given.unreadable("members"), np.nan, fill(bars.members, 1))[bar],
        bars.bars[bar],
    )
    wrong = (total < members * np.floor(each) - 0.5) | (total > members * np.ceil(each) + 0.5)
    stake_kg = (total - members * each) * bars.cut_length_mm[bar] / 1000 * mass_kg_m(bars.dia_mm[bar])
    yield _audit(
        case,
        bar,
        "The total number",
        total,
        members * each,
        wrong,
        "bars",
        cell=("total_bars",),
        working=Text("{m} members × {n} bars", m=members, n=each),
        stake_kg=stake_kg,
    )


def untotalled(case: Case) -> Bools:
    """The rows that have bars and no total, in a table whose other rows have totals."""
    bars, given = case.bill, case.schedule.given_bars
    totalled = (bars.total_length_mm > 0) | (bars.weight_kg > 0)
    usual = (group_sum(bars.table, totalled) > 0.5 * np.bincount(bars.table))[bars.table]
    # Where nothing is summed, a table may well give no totals for any of its links.
    links = group_sum(bars.table, case.bars.is_link & totalled)[bars.table] > 0
    expected = ~case.bars.is_link | links | bool(case.schedule.claims)
    unreadable = given.unreadable("total_length_mm", "weight_kg", "cut_length_mm")
    return _own_row(bars) & usual & expected & ~totalled & ~unreadable & (bars.count > 0)


def _left_out(case: Case) -> Outcome:
    bars = case.bill
    bar = np.flatnonzero(untotalled(case) & known(bars.cut_length_mm) & np.isnan(bars.total_length_mm))
    length_m = (bars.cut_length_mm * bars.count)[bar] / 1000
    return Outcome(
        bar,
        np.full(len(bar), WARNING),
        Text("The row has no total, so {m:.6g} m of bar is left out of the totals.", m=np.round(length_m, 2)),
        ("total_length_mm", "weight_kg"),
        CLAUSE,
        unit="m",
        remedy="Complete the row, or remove it.",
        stake_kg=-length_m * mass_kg_m(bars.dia_mm[bar]),
    )


@rule("total-length", bounded=False)
def total_length(case: Case) -> Iterator[Outcome]:
    """A row's total length must be its number of bars times its cut length.

    Rounding is allowed, and so are laps that are added only here. One factor across a whole table is a warning. So is
    a row that has bars but no total.

    Remedy: correct the total, or restore its formula.
    """
    bars, given = case.bill, case.schedule.given_bars
    yield _left_out(case)
    bar = np.flatnonzero(
        _own_row(bars)
        & known(bars.total_length_mm)
        & (known(bars.cut_length_mm) | given.unreadable("cut_length_mm"))
        & (case.column_of("cut_length_mm") > 0)
    )
    stated_m, cut_m, count = bars.total_length_mm[bar] / 1000, bars.cut_length_mm[bar] / 1000, billed(bars)[0][bar]
    laps_m = fill(case.runs.own_laps * case.bars.lap_length_mm, 0)[bar] / 1000
    slack_m = (
        np.minimum(last_digit(stated_m), 0.02 * stated_m + 0.1)
        + count * np.minimum(last_digit(cut_m), 0.01) / 2
        + 0.001 * stated_m
    )
    ways = (
        count * cut_m,
        np.ceil(count) * cut_m,
        bars.count[bar] * cut_m,
        count * (cut_m + laps_m),
        count * cut_m + laps_m,
    )
    wrong = ~np.any([np.abs(stated_m - way) <= slack_m for way in ways], axis=0)
    # Where every row gives the length for one member, that is the table's convention, if its weights are for all.
    several, table = bars.members[bar] > 1, bars.table[bar]
    for_one = np.abs(stated_m - bars.bars[bar] * cut_m) <= slack_m
    for_one &= (group_sum(table, several & for_one) >= np.maximum(0.75 * group_sum(table, several), 2))[table]
    wrong &= ~for_one
    forgets = several & for_one & ~(bars.weight_kg[bar] > 1.5 * stated_m * mass_kg_m(bars.dia_mm[bar]))
    yield Outcome(
        bar[forgets],
        np.full(forgets.sum(), WARNING),
        "The table's totals are for one member only, whatever the number of members.",
        ("total_length_mm",),
        CLAUSE,
        remedy="Multiply them by the number of members, or show where that is done.",
    )
    stake_kg = (stated_m - count * cut_m) * mass_kg_m(bars.dia_mm[bar])
    yield _audit(
        case,
        bar,
        "The total length",
        stated_m,
        count * cut_m,
        wrong,
        "m",
        cell=("total_length_mm",),
        working=Text("{n} bars × {cut:.6g} m", n=count, cut=cut_m),
        stake_kg=stake_kg,
    )


@rule("weight", bounded=False)
def weight(case: Case) -> Iterator[Outcome]:
    """A row's weight must be its total length times the mass of its size, and must stand under that size.

    Tabulated masses and φ²/162 are accepted, as are unit weights rounded up to the next 0.1 kg/m and weights rounded
    to a whole kg. One factor across a whole table is a warning.

    Remedy: correct the unit weight or the weight.
    """
    bars = case.bill
    count, length_m, claimed_kg = billed(bars)
    misplaced = np.abs(bars.column_dia_mm - bars.dia_mm) > 0.2
    bar = np.flatnonzero(
        _own_row(bars) & known(length_m) & (known(bars.weight_kg) | known(bars.unit_weight_kg_m) | misplaced)
    )
    dia, stated_kg, length_m, stated_kg_m = bars.dia_mm[bar], claimed_kg[bar], length_m[bar], bars.unit_weight_kg_m[bar]
    true = mass_kg_m(dia)
    slack_kg = fill(bars.weight_step_kg[bar] / 2, last_digit(stated_kg)) + 0.002 * stated_kg + 0.01 * true
    good = rounded_mass(stated_kg_m, dia)

    def fits(metres: Floats) -> Bools:
        ways = [
            np.where(good, stated_kg_m, np.nan),
            *(np.ceil(true * step) / step for step in (10, 100)),
            np.round(true, 1),
            np.floor(true * 100) / 100,
        ]
        return (np.abs(stated_kg - metres * true) <= slack_kg + 0.006 * stated_kg) | np.any(
            [np.abs(stated_kg - metres * way) <= slack_kg for way in ways], axis=0
        )

    # A wrong total length is reported once, by its own rule.
    wrong = (
        ~(fits(length_m) | fits((count * bars.cut_length_mm)[bar] / 1000))
        | misplaced[bar]
        | (known(stated_kg_m) & ~good)
    )
    used_kg_m = np.where(known(stated_kg_m) & ~good, stated_kg_m, stated_kg / np.where(length_m > 0, length_m, np.nan))
    near = np.abs(used_kg_m[:, None] / mass_kg_m(_SIZES) - 1) < 0.012
    as_size = np.where(
        misplaced[bar], bars.column_dia_mm[bar], np.where(near.any(axis=1) & wrong, _SIZES[near.argmax(axis=1)], np.nan)
    )
    cause = Either(known(as_size), Text(" A {dia:D} bar is weighed as {other:D}.", dia=dia, other=as_size))
    cell = (np.where(misplaced, case.column_of("column_dia_mm"), 0)[bar], "weight_kg", "unit_weight_kg_m")
    working = Text("{m:.6g} m × {kg:.3f} kg/m", m=length_m, kg=true)
    yield _audit(
        case,
        bar,
        "The weight",
        stated_kg,
        length_m * true,
        wrong,
        "kg",
        cell=cell,
        working=working,
        cause=cause,
        stake_kg=stated_kg - length_m * true,
    )
