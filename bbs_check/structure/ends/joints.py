"""The ends of ductile beams' bars in their outer columns, whether or not the beams are called fixed there."""

from typing import NamedTuple

import numpy as np

from bbs_check.codes.terms import Length
from bbs_check.placing.bar_ends import Section
from bbs_check.placing.places import CLEAR_OF_THE_ENDS
from bbs_check.schedule.members import FREE
from bbs_check.structure.ends.table import Ends, bar_ends
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Bounds, Range, smaller


class InJoints(NamedTuple):
    ends: Ends
    provided_mm: Range
    fail_below_mm: Range
    required: Bounds[Length]


def in_exterior_joints(s: Structure) -> InJoints | None:
    """None where the code asks nothing more of such ends."""
    every, places = bar_ends(s), s.ground.places
    table = every.table
    unplaced = table.at(Section.TOP_IN_SUPPORT, Section.BOTTOM_IN_SUPPORT) & (table.side == 0) & (table.support >= 0)
    unplaced &= ~(places.proved & places.only(CLEAR_OF_THE_ENDS))[table.bar]
    in_a_frame = (s.bars.ductile & ~s.owner.is_footing)[table.bar] & (s.ground.supports.kind[table.support] != FREE)
    ends = every.take((table.at(Section.EXTERIOR_JOINT) | unplaced) & in_a_frame)
    joints = ends.bars.combined(ends.shape, s.code.joint)
    favourable, adverse = joints.favourable, joints.adverse
    if favourable is None or adverse is None:
        return None
    provided_mm = smaller(
        Range.spanning(favourable.provided_mm, adverse.provided_mm, ends.shape.waits_for), ends.table.claimed_mm
    )
    # A stated length is along the bar, which shows neither that there is a hook nor how far it projects.
    unmeasured = (
        ends.is_stated
        & s.code.hooks_measured_outside
        & (np.isinf(ends.table.room_mm.most) | ~s.ground.ends.stated[ends.bar])
    )
    return InJoints(
        ends=ends,
        provided_mm=provided_mm.or_as_little_as(np.where(unmeasured, 0, np.nan), s.ground.position_waits_for[ends.bar]),
        fail_below_mm=Range.spanning(favourable.fail_below_mm, adverse.fail_below_mm, joints.waits_for),
        required=Bounds(favourable.required, adverse.required, joints.waits_for),
    )
