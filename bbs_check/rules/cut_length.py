"""`cut-length`: a bar's length against its own parts."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, group_ids, group_median, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.rules.arithmetic import CLAUSE, table_factor, untotalled
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.bill import Bill
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.shapes import SHAPES, Legs, scheduling_radius_mm
from bbs_check.trade.sizes import mass_kg_m

_ROUNDED_UP_MM, _ROUNDED_MM = 25.5, 6.0
_PER_BEND, _HOOKS = 3.0, 32.0  # diameters: the most that a right angle takes off, and that two hooks add


def _sums(bars: Bill, steel: Bars, run_mm: Floats) -> tuple[Floats, Bools]:
    """Each way in which schedules add up a bar's parts, one to a row; and which of them are a link's."""
    legs, hook, ld = bars.legs_mm, fill(bars.hook_mm, 0), fill(steel.anchorage_mm, 0)
    straight = fill(bars.straight_mm, 0)
    body = np.where(legs > 0, legs, np.where(straight > 0, straight, run_mm))
    # An Ld column adds to a straight length. Beside legs or positions it may be part of them.
    plain = np.where((legs == 0) & (straight > 0) & (ld > 0), np.nan, body)
    with_ld = np.where(known(run_mm) & known(steel.start_mm), np.nan, body + hook)
    sides = fill(bars.a_mm, 0) + fill(bars.b_mm, 0)
    open_bar = [
        plain + hook,
        plain + 2 * hook,
        with_ld + 2 * ld,
        with_ld + ld,
        np.where(legs > 0, legs + straight + hook, np.nan),
    ]
    open_bar.append(plain + hook - bars.offsets_mm)
    link = [2 * (legs + hook), 2 * legs + hook, legs + sides + hook, legs + sides + 2 * hook]
    closed = (steel.is_link | steel.is_unknown) & (bars.leg_count > 1)
    ways = open_bar + [np.where(closed, mm, np.nan) for mm in link]
    possible = [k for k, mm in enumerate(ways) if k == 0 or known(mm).any()]
    return np.array([ways[k] for k in possible]), np.array(possible) >= len(open_bar)


def _by_shape(bars: Bill, steel: Bars, cut_mm: Floats) -> Floats:
    """The BS 8666 length nearest to the stated one. The plain sum of a shape's legs is accepted too."""
    result = np.full(len(bars), np.nan)
    radius_mm = fill(steel.bend_radius_mm, scheduling_radius_mm(bars.dia_mm))
    for code in set(bars.shape_code) & SHAPES.keys():
        legs = Legs(
            bars.a_mm,
            bars.b_mm,
            bars.c_mm,
            bars.d_mm,
            bars.e_mm,
            fill(steel.bend_radius_mm, bars.e_mm),
            radius_mm,
            bars.dia_mm,
        )
        lengths = [*SHAPES[code].lengths(legs), SHAPES[code].lengths(legs._replace(r=0.0, dia=0.0, big_r=0.0))[0]]
        own = np.full(len(bars), np.nan)
        for mm in reversed(lengths):
            fits = (cut_mm - mm >= -_ROUNDED_MM) & (cut_mm - mm <= _ROUNDED_UP_MM)
            fitted = (cut_mm - own >= -_ROUNDED_MM) & (cut_mm - own <= _ROUNDED_UP_MM)
            own = np.where(known(mm) & (fits | ~fitted), mm, own)
        result = np.where(bars.shape_code == code, own, result)
    return result


def _usual(group: Ints, values: Floats, slack: Floats) -> tuple[Floats, Floats, Floats]:
    """Each group's middle value, the share of its rows that have it, and how many rows it has."""
    middle = group_median(group, values)
    size = group_sum(group, known(values))[group]
    return middle, group_sum(group, np.abs(values - middle) <= slack)[group] / np.maximum(size, 1), size


def _against_its_working(case: Case) -> Outcome:
    bar = np.flatnonzero(known(case.bill.worked_mm + case.bill.cut_length_mm) & case.bars.sized & ~case.bill.repeat)
    bill = case.bill.take(bar)
    extra_mm = bill.cut_length_mm - bill.worked_mm
    return Outcome(
        bar,
        np.where((extra_mm < -_ROUNDED_MM) | (extra_mm > _ROUNDED_UP_MM), FAIL, PASS),
        Text("Cut length {cut:L}, and its working comes to {sum:L}.", cut=bill.cut_length_mm, sum=bill.worked_mm),
        ("cut_length_mm",),
        CLAUSE,
        bill.cut_length_mm,
        bill.worked_mm,
        remedy=Text("Cut it to {mm:L}, or correct the working.", mm=bill.worked_mm),
        stake_kg=extra_mm / 1000 * bill.count * mass_kg_m(bill.dia_mm),
    )


def _of_no_length(case: Case) -> Outcome:
    bar = np.flatnonzero(untotalled(case) & np.isnan(case.bill.cut_length_mm))
    return Outcome(
        bar,
        np.full(len(bar), WARNING),
        Text("The row has {n} bars of no length.", n=case.bill.count[bar]),
        ("cut_length_mm",),
        CLAUSE,
        remedy="Complete the row, or remove it.",
    )


@rule("cut-length", bounded=False)
def cut_length(case: Case) -> Iterator[Outcome]:
    """The cut length must be the sum of the bar's legs, anchorages and laps, less its bends.

    Accepted: the plain sum; a deduction for each bend, up to the true centre line; a link's sides twice with its
    hooks; one or two Ld allowances; the BS 8666 formula of 2020 or 2005; and rounding up to 25 mm. A hook allowance
    that most like rows of the table share is accepted too. A row that is acceptable but breaks the table's own
    convention is a warning, as is one that disagrees only with its `Start` and `End`, and one factor or unknown way of
    reckoning across a whole table. An unknown shape code is not checked. A working that is typed out must come to the
    stated length. Bars of no length are a warning.

    Remedy: correct the cut length or the part that is wrong.
    """
    yield _against_its_working(case)
    yield _of_no_length(case)
    every, bill, ends = case.bars, case.bill, case.ends
    legs_mm = np.where(
        ends.angle_most > 0, np.where(ends.leg_least_mm == ends.leg_most_mm, ends.leg_most_mm, np.nan), 0
    )
    run_mm = np.where(every.is_link, np.nan, every.end_mm - every.start_mm + legs_mm.reshape(2, -1).sum(axis=0))
    has_parts = (bill.legs_mm > 0) | (bill.straight_mm > 0)
    bar = np.flatnonzero(
        known(bill.cut_length_mm) & every.sized & ~bill.repeat & (has_parts | known(run_mm)) & np.isnan(bill.worked_mm)
    )
    if not len(bar):
        return
    bars, steel, own_laps, drawn = bill.take(bar), every.take(bar), case.runs.own_laps[bar], ~has_parts[bar]
    dia, cut_mm, rows = bars.dia_mm, bars.cut_length_mm, np.arange(len(bar))
    laps_mm = np.where(
        (own_laps > 0) & (steel.splice != "coupler") & (steel.splice != "weld"),
        fill(bars.all_laps_mm, own_laps * steel.lap_length_mm),
        0,
    )
    # Some schedules leave laps out of the cut length and add them in the total.
    later = np.abs(bars.total_length_mm / bars.count - cut_mm - laps_mm) < 0.01 * laps_mm
    stated_mm = np.abs(fill(bars.deduction_mm, 0))
    sums, of_link = _sums(bars, steel, np.where(drawn, run_mm[bar], np.nan))
    sums = sums + np.where(later, 0, laps_mm) - stated_mm
    end_bends = (np.where(ends.angle_most <= 180, ends.angle_most, 0) / 90).reshape(2, -1).sum(axis=0)[bar]
    bends = np.fmax(bars.bends, np.where(drawn, end_bends, np.maximum(bars.leg_count - 1, 0) + 2 * (bars.hook_mm > 0)))
    closed = of_link[:, None] | (steel.is_link & (bars.leg_count > 2))
    below_mm = (
        np.where(
            stated_mm > 0,
            stated_mm * fill(np.maximum(bars.bends - 1, 0), 0),
            np.where(closed, np.maximum(bends, 5.5), bends) * _PER_BEND * dia,
        )
        + _ROUNDED_MM
    )
    above_mm = (
        _ROUNDED_UP_MM
        + np.where(of_link[:, None] & ~(bars.hook_mm > 0) & (bars.leg_count == 2), _HOOKS * dia, 0)
        + np.where(drawn, end_bends * dia, 0)
    )
    miss_mm = fill(np.maximum(np.maximum(sums - below_mm - cut_mm, cut_mm - sums - above_mm), 0), np.inf)
    way = np.argmin(miss_mm + 1e-3 * fill(np.abs(cut_mm - sums), 0), axis=0)
    fits, expected_mm = miss_mm[way, rows] == 0, sums[way, rows]

    like = group_ids(
        bars.table, steel.is_link, bars.leg_count, steel.curtailed, steel.anchorage_mm > 0, bars.shape_code != ""
    )
    usual_way, way_share, size = _usual(like, np.where(fits, way, np.nan), 0)
    learned = (way_share >= 0.75) & (size >= 3)
    expected_mm = np.where(learned & ~fits, fill(sums[fill(usual_way, 0).astype(int), rows], expected_mm), expected_mm)
    extra = (cut_mm - expected_mm) / dia
    usual_extra, share, size = _usual(like, extra, _ROUNDED_UP_MM / dia)
    follows = np.abs(extra - usual_extra) * dia <= _ROUNDED_UP_MM + _ROUNDED_MM
    standard = np.isin(np.round(extra, 1), (9, 10, 12, 13, 18, 20, 24, 26))
    hooks = follows & (share > 0.5) & (extra > 0) & (extra <= _HOOKS) & (stated_mm == 0) & ((size > 2) | standard)
    odd = (
        fits
        & ~drawn
        & (size >= 4)
        & (
            (~follows & (share >= 0.75))
            | (learned & (np.abs(sums[fill(usual_way, 0).astype(int), rows] - expected_mm) > _ROUNDED_UP_MM))
        )
    )
    level = np.where(fits | hooks, np.where(odd, WARNING, PASS), np.where(drawn, WARNING, FAIL))

    shape_mm = _by_shape(bars, steel, cut_mm - laps_mm) + laps_mm
    coded = (bars.shape_code != "") & ~drawn
    by_shape = np.where((cut_mm - shape_mm >= -_ROUNDED_MM) & (cut_mm - shape_mm <= _ROUNDED_UP_MM), PASS, FAIL)
    level, expected_mm = np.where(coded, by_shape, level), np.where(coded, shape_mm, expected_mm)
    unread = bars.parts_unreadable
    level = np.where(np.isnan(expected_mm) | unread, np.nan, level)
    left_out = (laps_mm > 0) & (np.abs(expected_mm - laps_mm - cut_mm) <= below_mm[way, rows] + _ROUNDED_UP_MM)
    factor = table_factor(bars.table, cut_mm / expected_mm, level > PASS)
    # Where hardly a row adds up, the fault is likelier in our reading of the table than in each row.
    wrong = (level == FAIL) & ~left_out & ~coded
    foreign = wrong & (group_sum(bars.table, wrong) >= np.maximum(0.75 * np.bincount(bars.table), 4))[bars.table]
    shared = known(factor) | foreign
    table_wide = Either(
        known(factor),
        Text("The table's cut lengths are all {f:.3g} times the sum of their parts.", f=factor),
        "The table's cut lengths do not follow from their parts in any usual way.",
    )
    message = Text(
        "Cut length {cut:L}, but its {parts} give {sum:L}.{cause}",
        cut=cut_mm,
        sum=expected_mm,
        parts=Either(drawn, "Start, End, legs and laps", "parts"),
        cause=Either(
            left_out & (level > PASS),
            " The lap is left out.",
            Either(odd & ~coded, " The table's other rows reckon it another way."),
        ),
    )
    working = Text(
        "{body} + laps {laps:L} − stated deduction {less:L}",
        laps=laps_mm,
        less=stated_mm,
        body=Text(
            "{what} {mm:L}",
            what=Either(coded, Text("BS 8666 shape {code}:", code=bars.shape_code), "Legs, hooks and anchorages"),
            mm=expected_mm - laps_mm + stated_mm,
        ),
    )
    yield Outcome(
        bar,
        np.where(shared, WARNING, level),
        Either(shared, table_wide, message),
        ("cut_length_mm",),
        CLAUSE,
        cut_mm,
        expected_mm,
        working=Either(shared, "", working),
        remedy=Either(
            shared,
            "Show how they are reckoned.",
            Text("Cut it to {mm:L}, or correct the part that is wrong.", mm=expected_mm),
        ),
        missing={
            "lap length": np.isnan(laps_mm),
            "shape formula": coded & known(laps_mm) & ~unread,
            "a readable cell": np.broadcast_to(unread, len(bar)),
        },
        stake_kg=(cut_mm - expected_mm) / 1000 * bars.count * mass_kg_m(dia),
    )
