"""Whether a run's unplaced laps could lie anywhere outside the maximum-stress zones. Part of `lap-zone`."""

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, firsts, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome
from bbs_check.engine.sections import lap_facts
from bbs_check.engine.zones import default_zones
from bbs_check.schedule.steel.outline import PER_BEND
from bbs_check.trade.sentences import Either, Text

_MOST_LAPS = 100


def _unplaced_runs(case: Case) -> Ints:
    """The first lap of each row that has a known extent and no placed lap. Forces would redraw the zones."""
    laps, bars, runs = case.laps, case.bars, case.runs
    loose = np.isnan(laps.centre_mm) & (laps.word == "") & (laps.bar == laps.other)
    extent = (known(bars.start_mm + bars.end_mm) | runs.through) & case.owner.placed
    fit = extent & (bars.hogging | bars.sagging) & ~case.forces.given[bars.member_id]
    fit &= group_sum(laps.bar, ~loose, len(bars)) == 0
    rows = np.flatnonzero(fit[laps.bar])
    return rows[firsts(laps.bar[rows])]


def _last_outside(case: Case, face: Ints, at_mm: Floats) -> Floats:
    """Each position, or else the start of the zone that it lies in."""
    from_mm, to_mm = default_zones(case).last_begun(face, at_mm)
    slack_mm = case.settings.tolerance_mm
    return np.where(at_mm < to_mm - slack_mm, np.minimum(at_mm, from_mm + slack_mm), at_mm)


def _fewest_laps(case: Case, bar: Ints, lap_mm: Floats) -> Floats:
    """Each lap goes as far on as the stock and the zones allow. Infinite where no lap, or no next one, has a place."""
    bars, face, stock_mm = case.bars, case.bars.face[bar], case.schedule.stock_mm + case.settings.tolerance_mm
    start_mm, end_mm = fill(bars.start_mm, 0)[bar], fill(bars.end_mm, case.owner.length_mm)[bar]
    leg_mm = np.maximum(case.outlines.weak_leg_least_mm - PER_BEND * bars.dia_mm, 0)[bar]
    last_mm = end_mm - lap_mm / 2
    number = np.where(_last_outside(case, face, last_mm) < start_mm + lap_mm / 2, np.inf, 0)
    # The run's start acts as a lap that overhangs it by half.
    centre_mm = start_mm - leg_mm + lap_mm / 2
    for _ in range(_MOST_LAPS):
        going = np.isfinite(number) & (end_mm + leg_mm - centre_mm + lap_mm / 2 > stock_mm)
        if not going.any():
            break
        next_mm = _last_outside(case, face, np.minimum(centre_mm + stock_mm - lap_mm, last_mm))
        stuck = going & (next_mm <= np.maximum(centre_mm, start_mm + lap_mm / 2 - 1))
        number, centre_mm = np.where(stuck, np.inf, number + going), np.where(going, next_mm, centre_mm)
    return number


def no_room(case: Case, concerned: Bools, excused: Bools, cell: tuple[str, ...]) -> Outcome:
    """`concerned` are the laps that the code asks to have placed, and `excused` those with a precaution."""
    rows = _unplaced_runs(case)
    rows = rows[concerned[rows]]
    laps, own = case.laps.take(rows), lap_facts(case).bar.take(rows)
    bar, limit = laps.bar, case.code.zone_limit(own)
    needed, shown = _fewest_laps(case, bar, fill(laps.length_mm, 0)), case.runs.own_laps[bar]
    # Too few for the stock length alone is a fault of `stock-length`.
    too_few = np.isinf(needed) | (case.runs.laps_stated[bar] & (shown > 0) & (needed > shown))
    message = Text(
        "Wherever the {role} bars are lapped, a lap lies in the maximum-stress zone. With stock of {stock:L}, {why}.",
        role=case.bars.role[bar],
        stock=case.schedule.stock_mm,
        why=Either(
            np.isinf(needed),
            "no number of laps avoids it",
            Text("it takes {needed:.0f} laps to avoid it, and the run has {shown}", needed=needed, shown=shown),
        ),
    )
    return Outcome(
        bar,
        np.where(too_few, np.minimum(limit.level, np.where(excused[rows], WARNING, FAIL)), PASS),
        message,
        cell,
        limit.clause,
        working="The zones are those of an even load (our reading)",
        remedy=Either(np.isinf(needed), "Use couplers, or one piece.", "Add laps, and place each outside the zone."),
        missing=case.missing(bar, "end conditions") | {"lap position": np.ones(len(bar), dtype=bool)},
    )
