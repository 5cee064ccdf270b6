"""`stock-length`: pieces that the mill can supply."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Floats, along, fill, group_max, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.trade.sentences import Either, Text


def _longest_piece_mm(case: Case) -> Floats:
    """From the positions of a run's joints; NaN where some are unknown."""
    bars, laps, splices, size = case.bars, case.laps, case.splices, len(case.bars)
    own, splices = laps.end < 0, splices.take(splices.end < 0)
    bar = np.concatenate([laps.bar[own], splices.bar, np.arange(size), np.arange(size)])
    legs_mm = np.where(
        case.ends.angle_least > 0, np.maximum(case.ends.leg_least_mm - 3 * bars.dia_mm[case.ends.bar], 0), 0
    )
    at_mm = np.concatenate(
        [laps.centre_mm[own], splices.centre_mm, bars.start_mm - legs_mm[:size], bars.end_mm + legs_mm[size:]]
    )
    half_mm = np.concatenate([fill(laps.length_mm[own], 0) / 2, np.zeros(len(splices) + 2 * size)])
    complete = group_sum(bar, np.isnan(at_mm), size) == 0
    rows = np.flatnonzero((complete & (case.runs.own_laps > 0))[bar])
    rows = rows[np.argsort(along(bar[rows], at_mm[rows]))]
    piece_mm = np.where(np.diff(bar[rows]) == 0, np.diff(at_mm[rows]) + half_mm[rows[1:]] + half_mm[rows[:-1]], np.nan)
    return group_max(bar[rows[1:]], piece_mm, size)


@rule("stock-length", bounded=False)
def stock_length(case: Case) -> Iterator[Outcome]:
    """No piece can be longer than the bars that the mill supplies: 12 m, or 60 ft in inch-pound work.

    A longer run that shows no lap is a warning. One that shows too few laps, or whose lap positions leave a piece too
    long, fails.

    Remedy: add laps, or set `stock_length_mm`.
    """
    bars, stock_mm = case.bars, case.schedule.stock_mm
    run_mm = fill(case.bill.cut_length_mm, bars.end_mm - bars.start_mm)
    bar = np.flatnonzero(known(run_mm) & bars.sized)
    run_mm, shown, slack_mm = run_mm[bar], case.runs.own_laps[bar], case.settings.tolerance_mm
    needed = np.ceil((run_mm - slack_mm) / stock_mm) - 1
    piece_mm = np.fmax(run_mm / (shown + 1), _longest_piece_mm(case)[bar])
    # A Lap cell with no number of laps beside it may hold the length of several.
    uncounted = ~case.runs.laps_stated[bar] & ~(bars.lap_length_mm[bar] < 30 * needed * bars.dia_mm[bar])
    level = np.where(piece_mm > stock_mm + slack_mm, np.where((shown == 0) | uncounted, WARNING, FAIL), PASS)
    message = Either(
        (shown > 0) & (shown >= needed),
        Text("The longest piece between laps is {mm:L}; stock is {stock:L}.", mm=piece_mm, stock=stock_mm),
        Text(
            "A run of {mm:L} needs {n} lap{s} with stock of {stock:L}, and shows {shown}.",
            mm=run_mm,
            n=needed,
            s=Either(needed == 1, "", "s"),
            stock=stock_mm,
            shown=shown,
        ),
    )
    remedy = Either(shown >= needed, "Move the laps, or add one.", "Show every lap, and add its length.")
    yield Outcome(
        bar, level, message, ("cut_length_mm", "end_mm"), "stock length (practice)", piece_mm, stock_mm, remedy=remedy
    )
