"""From the bars and the joints between their rows, to all that the rules need of the steel."""

from typing import NamedTuple

import numpy as np

from bbs_check.reading.model import Issue
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.bill import Bill
from bbs_check.schedule.given.store import Facts
from bbs_check.schedule.members import Members
from bbs_check.schedule.steel.arrangement import Arrangement, build_arrangement
from bbs_check.schedule.steel.ends import Ends, build_ends
from bbs_check.schedule.steel.joints import Joints
from bbs_check.schedule.steel.outline import Outlines, build_outlines
from bbs_check.schedule.steel.overlaps import BUTT_MM
from bbs_check.schedule.steel.runs import Lengths, Runs, build_lengths, build_runs, laps_in_cut_mm, on_its_own
from bbs_check.schedule.steel.within_runs import own_joints

_LONGEST_COUPLED_MM = 300  # rows with a coupler or a weld that overlap by more are lapped as well


class Steel(NamedTuple):
    between: Joints  # the joints between rows, from which the rest follows
    laps: Joints
    splices: Joints  # couplers and welds
    ends: Ends
    runs: Runs
    lengths: Lengths
    outlines: Outlines
    usual: Arrangement


def follow(
    bars: Bars, bill: Bill, owner: Members, given: Facts, between: Joints, stock_mm: float, issues: list[Issue]
) -> Steel:
    own = own_joints(bars, bill, owner, given, between, stock_mm, issues)
    ends, unplaced = build_ends(bars, bill, owner, given, own.own, between), on_its_own(bars, given, between)
    outlines = build_outlines(bars, bill, owner, given, ends, laps_in_cut_mm(bars, bill, own.own))
    usual = build_arrangement(bars, owner, given, outlines, unplaced, own.own, stock_mm)
    runs = build_runs(bars, bill, owner, ends, own, unplaced, usual)
    joints = Joints.joined([between, own.joints])
    joints = joints.take(bars.sized[joints.bar])
    mechanical = np.isin(bars.splice, ("coupler", "weld"))
    spliced = mechanical[joints.bar] | mechanical[joints.other]
    gap_mm = ends.side[joints.end] * (ends.at_mm[joints.other_end] - ends.at_mm[joints.end])
    spliced &= ~((joints.end >= 0) & (gap_mm > BUTT_MM)) & ~(
        (joints.pair >= 0) & (joints.length_mm > _LONGEST_COUPLED_MM)
    )
    lengths = build_lengths(bars, runs, ends, between)
    return Steel(between, joints.take(~spliced), joints.take(spliced), ends, runs, lengths, outlines, usual)
