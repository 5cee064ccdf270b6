"""The ends of a ductile beam's bars at its outer columns, whether or not the beam is called fixed there."""

import numpy as np

from bbs_check.assumptions import AT_THE_FACE_MM
from bbs_check.basics.arrays import BoolArray
from bbs_check.placing.bar_ends import BarEnds, Section
from bbs_check.placing.from_coordinates.measuring import positioned_ends
from bbs_check.placing.groundwork import Groundwork


def ends_at_exterior_joints(ground: Groundwork, positioned: BoolArray) -> BarEnds:
    bars, supports = ground.schedule.bars, ground.supports
    rows = np.flatnonzero(np.tile(positioned & bars.ductile & (bars.hogging | bars.sagging), 2) & ~ground.ends.lapped)
    ends = ground.ends.take(rows)
    member = bars.member_id[ends.bar]
    support = np.where(ends.side < 0, supports.outer(-1)[member], supports.outer(1)[member])
    past_mm = ends.side * (ends.at_mm - supports.at_mm[support])
    return positioned_ends(ground, rows, Section.EXTERIOR_JOINT, past_mm, support=support).take(
        ~(past_mm < -AT_THE_FACE_MM)
    )
