"""How far each row's bars are known to run, and whether they are cut long enough to."""

from dataclasses import dataclass

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, known
from bbs_check.basics.tables import Columns
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.bill import Bill
from bbs_check.schedule.given.store import Facts, items_of, looked_up, sizes_of
from bbs_check.schedule.members import FREE, Members
from bbs_check.schedule.steel.arrangement import Arrangement
from bbs_check.schedule.steel.ends import Ends
from bbs_check.schedule.steel.joints import Joints
from bbs_check.schedule.steel.outline import PER_BEND, ROUNDING_MM
from bbs_check.schedule.steel.within_runs import OwnJoints

TIP_MM = 150  # a bar reaches a free end if it comes this near
_NEARLY_ALL = 0.95  # of the member's length


@dataclass(frozen=True, eq=False)
class Runs(Columns):
    """In the order of `Bars`."""

    own_laps: Ints  # joints within the run
    lap_count: Ints  # and with other rows
    laps_stated: Bools  # their number is given, not guessed from a length or a word
    from_mm: Floats  # Start and End; without limit where unknown
    to_mm: Floats
    taken_whole: Bools  # it has no position, and nothing shows it to be shorter than its member
    through: Bools  # it has no position, but by its words, its length or the usual arrangement it runs the whole way
    sure: Bools  # it is positioned, or taken whole
    uncut_mm: Floats  # what its cut length lacks for its stated positions, anchorage and laps; 0 where nothing


@dataclass(frozen=True, eq=False)
class Lengths(Columns):
    """The steel at a section is the sum over these. Along a lap, each bar counts only as far as the centre."""

    bar: Ints
    face: Ints
    from_mm: Floats
    to_mm: Floats
    share: Floats  # of the row's bars; negative for the part of a lap that is taken off


def _least_body_mm(bars: Bars, bill: Bill, owner: Members, ends: Ends, whole: Bools) -> Floats:
    """The least length of bar, without laps, that holds what the row states."""
    bent = (ends.angle_least > 0) & (ends.angle_least <= 180)
    legs_mm = np.where(bent, ends.leg_least_mm - PER_BEND * bars.dia_mm[ends.bar] * ends.angle_least / 90, 0)
    positioned_mm = bars.end_mm - bars.start_mm + np.maximum(legs_mm, 0).reshape(2, -1).sum(axis=0)
    tips = (owner.first_end == FREE) * 1 + (owner.last_end == FREE)
    anchored = np.where(bars.upright, 1, 2 - tips)
    # An allowance is added before the deduction for its bend is taken.
    anchorage_mm = np.maximum(fill(bars.anchorage_mm, 0) - PER_BEND * bars.dia_mm, 0)
    member_mm = np.where(whole & bars.main & ~bars.is_dowel & ~bars.is_unknown, owner.length_mm - TIP_MM * tips, np.nan)
    # A top or bottom bar is developed on each side of its critical section. In a pad, the column lies between.
    column_mm = np.where(tips == 2, fill(owner.length_mm - looked_up(owner.spans_mm, sum, float), 0), 0)
    both_sides_mm = np.where((bars.hogging | bars.sagging) & (anchorage_mm > 0), 2 * anchorage_mm + column_mm, 0)
    drawn_mm = (
        bill.legs_mm - bill.offsets_mm - np.fmax(np.abs(bill.deduction_mm), PER_BEND * bars.dia_mm * bill.leg_count)
    )
    least_mm = np.max(
        [fill(member_mm + anchored * anchorage_mm, anchorage_mm), both_sides_mm, drawn_mm * (bars.lap_length_mm > 0)],
        axis=0,
    )
    return fill(positioned_mm, least_mm)


def laps_in_cut_mm(bars: Bars, bill: Bill, own_laps: Ints) -> Floats:
    """What laps add to the cut length. Some schedules leave them out of it, and add them in the total."""
    laps_mm = fill(own_laps * bars.lap_length_mm * ~np.isin(bars.splice, ("coupler", "weld")), 0)
    later = np.abs(bill.total_length_mm / bill.count - bill.cut_length_mm - laps_mm) < 0.01 * laps_mm
    return np.where(later, 0, laps_mm)


def _lap_is_in_extent(bars: Bars) -> Bools:
    """A vertical's lap with a bar that is not scheduled lies at one of its ends, and adds nothing to its length."""
    bar, _, at_mm = items_of(bars.lap_at_mm)
    from_end_mm = np.fmin(np.abs(at_mm - bars.start_mm[bar]), np.abs(bars.end_mm[bar] - at_mm))
    inside = np.bincount(bar, from_end_mm > bars.lap_length_mm[bar] / 2 + TIP_MM, len(bars)) > 0
    return bars.upright & known(bars.start_mm + bars.end_mm) & ~inside


def on_its_own(bars: Bars, given: Facts, between: Joints) -> Bools:
    """The rows that have no position, and no lap with another row."""
    paired = np.isin(np.arange(len(bars)), np.concatenate([between.bar, between.other]))
    return np.isnan(bars.start_mm) & np.isnan(bars.end_mm) & ~given.unreadable("start_mm", "end_mm") & ~paired


def build_runs(
    bars: Bars, bill: Bill, owner: Members, ends: Ends, own: OwnJoints, unplaced: Bools, usual: Arrangement
) -> Runs:
    whole = unplaced & ~bars.curtailed & ~(bill.cut_length_mm < _NEARLY_ALL * owner.length_mm)
    laps_mm = np.where(_lap_is_in_extent(bars), 0, laps_in_cut_mm(bars, bill, own.own))
    run_mm = fill(bill.cut_length_mm - laps_mm, np.where(bill.legs_mm > 0, bill.legs_mm, bill.straight_mm))
    tips = (owner.first_end == FREE) * 1 + (owner.last_end == FREE)
    spare_mm = run_mm - (owner.length_mm - TIP_MM * tips)
    by_words = usual.whole | (bars.said_through & ~usual.partial)
    uncut_mm = fill(_least_body_mm(bars, bill, owner, ends, whole) + laps_mm - bill.cut_length_mm, 0)
    states_lengths = known(bars.start_mm + bars.end_mm) | (bars.anchorage_mm > 0) | (laps_mm > 0)
    return Runs(
        own_laps=own.own,
        lap_count=own.own + own.with_others,
        laps_stated=known(bars.laps) | (sizes_of(bars.lap_at_mm) > 0),
        from_mm=fill(bars.start_mm, -np.inf),
        to_mm=fill(bars.end_mm, np.inf),
        taken_whole=whole,
        through=whole & ~bars.is_dowel & np.where(known(spare_mm), spare_mm >= -ROUNDING_MM, by_words),
        sure=whole | known(bars.start_mm + bars.end_mm),
        uncut_mm=np.where(states_lengths & (uncut_mm > ROUNDING_MM) & ~bars.is_link & ~bars.is_spacer, uncut_mm, 0),
    )


def build_lengths(bars: Bars, runs: Runs, ends: Ends, between: Joints) -> Lengths:
    joined = between.take((between.end >= 0) & ~between.incidental)
    named = joined.take(joined.pair < 0)
    end, first = np.unique(named.other_end, return_index=True)
    lone = ~np.isin(end, joined.end)  # a lap that is named on one of its rows only
    end, centre_mm = np.append(joined.end, end[lone]), np.append(joined.centre_mm, named.centre_mm[first][lone])
    bar, stops = ends.bar[end], ends.side[end] > 0
    beyond_centre = Lengths(
        bar=bar,
        face=bars.face[bar],
        from_mm=np.where(stops, centre_mm, ends.at_mm[end]),
        to_mm=np.where(stops, ends.at_mm[end], centre_mm),
        share=-np.append(joined.share, np.ones(lone.sum())),
    )
    every = Lengths(np.arange(len(bars)), bars.face, runs.from_mm, runs.to_mm, np.ones(len(bars)))
    return Lengths.joined([every, beyond_centre])
