"""From the bars and the joints between their rows, to all that the rules need of the steel."""

from typing import NamedTuple

import numpy as np

from bbs_check.reading.model import Issue
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.bill import Bill
from bbs_check.schedule.given.store import Facts
from bbs_check.schedule.members import Members
from bbs_check.schedule.steel.ends import Ends, build_ends
from bbs_check.schedule.steel.joints import Joints
from bbs_check.schedule.steel.overlaps import BUTT_MM
from bbs_check.schedule.steel.runs import Lengths, Runs, build_lengths, build_runs
from bbs_check.schedule.steel.within_runs import own_joints

_LONGEST_COUPLED_MM = 300  # rows with a coupler or a weld that overlap by more are lapped as well


class Steel(NamedTuple):
    between: Joints  # the joints between rows, from which the rest follows
    laps: Joints
    splices: Joints  # couplers and welds
    ends: Ends
    runs: Runs
    lengths: Lengths


def follow(
    bars: Bars, bill: Bill, owner: Members, given: Facts, between: Joints, stock_mm: float, issues: list[Issue]
) -> Steel:
    own = own_joints(bars, bill, owner, given, between, stock_mm, issues)
    ends = build_ends(bars, bill, given, own.own, between)
    runs = build_runs(bars, bill, owner, given, ends, own, between)
    joints = Joints.joined([between, own.joints])
    joints = joints.take(bars.sized[joints.bar])
    mechanical = np.isin(bars.splice, ("coupler", "weld"))
    spliced = mechanical[joints.bar] | mechanical[joints.other]
    gap_mm = ends.side[joints.end] * (ends.at_mm[joints.other_end] - ends.at_mm[joints.end])
    spliced &= ~((joints.end >= 0) & (gap_mm > BUTT_MM)) & ~(
        (joints.pair >= 0) & (joints.length_mm > _LONGEST_COUPLED_MM)
    )
    return Steel(
        between, joints.take(~spliced), joints.take(spliced), ends, runs, build_lengths(bars, runs, ends, between)
    )
