"""Whether a member's link rows put close links along a lap."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, covering, fill, group_max, group_sum, known
from bbs_check.engine.case import Case
from bbs_check.schedule.steel.joints import Joints


class LinksAlong(NamedTuple):
    scheduled: Bools  # the lap's member has link rows
    close: Bools
    wider_mm: Floats  # the closest spacing in the member that is too wide


def links_along(case: Case, laps: Joints, limit_mm: Floats) -> LinksAlong:
    """Rows with no position may be anywhere. At worst they count only where the member has no wider ones."""
    bars, size, links = case.bars, len(case.members), np.flatnonzero(case.bars.is_link)
    spacing_mm, member = fill(bars.spacing_mm, bars.worded_spacing_mm)[links], bars.member_id[links]
    widest_mm = -group_max(laps.member, -np.broadcast_to(limit_mm, len(laps)), size)
    close = case.pick(spacing_mm, 0, np.inf) <= widest_mm[member] + case.settings.tolerance_mm
    placed = known(bars.start_mm + bars.end_mm)[links]
    anywhere = close & ((group_sum(member, ~close, size)[member] == 0) | (not case.worst))
    from_mm, to_mm = (
        np.where(placed, column[links] + way * fill(spacing_mm, 0), way * np.inf)
        for way, column in ((-1, bars.start_mm), (1, bars.end_mm))
    )
    counted = 1.0 * (anywhere | (close & placed))
    points = [fill(laps.centre_mm + part * fill(laps.length_mm, 0), 0) for part in np.linspace(-0.499, 0.499, 5)]
    held = np.all([covering(member, from_mm, to_mm, counted, laps.member, at_mm) > 0 for at_mm in points], axis=0)
    return LinksAlong(
        scheduled=group_sum(member, 1, size)[laps.member] > 0,
        close=np.where(known(laps.centre_mm), held, group_sum(member, anywhere, size)[laps.member] > 0),
        wider_mm=-group_max(member, np.where(close, np.nan, -spacing_mm), size)[laps.member],
    )
