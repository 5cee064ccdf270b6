"""A row of 'top and bottom bars' is two sets of bars, one in each face."""

import numpy as np

from bbs_check.basics.arrays import expand
from bbs_check.schedule.given.store import Facts

_TWO_FACED = ("beam", "slab", "footing")


def in_both_faces(bars: Facts, members: Facts) -> Facts:
    """Each face gets half the row's number. The row is billed once."""
    both = (
        (bars["worded_role"] == "both") & (bars["role"] == "") & np.isin(members["type"], _TWO_FACED)[bars["member_id"]]
    )
    if not both.any():
        bars["two_faced"] = both
        return bars
    row, part = expand(1 + both)
    bars = bars.take(row)
    bars["two_faced"] = both[row]
    bars["role"] = np.where(both[row], np.where(part > 0, "bottom", "top"), bars["role"])
    bars["in_set"], bars["repeat"] = bars["in_set"] / (1 + both[row]), bars["repeat"] | (part > 0)
    return bars
