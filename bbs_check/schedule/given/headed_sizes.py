"""The size of a footing's column, or of a column's footing, that a heading gives. It outranks the job-wide answer."""

import numpy as np

from bbs_check.basics.arrays import known
from bbs_check.reading.model import Issue
from bbs_check.schedule.given.ranking import shown, shown_range
from bbs_check.schedule.given.store import Facts

_ROUNDING_MM = 1
# The types that it holds for, the answer that it replaces, its own least and most, and the reason of a disagreement.
_SIZES = (
    (("footing",), "support", ("column_short_mm", "column_long_mm"), "column_outside_answer"),
    (("column", "wall"), "footing", ("footing_depth_mm", "footing_depth_mm"), "footing_outside_answer"),
)


def take_headed_sizes(members: Facts, issues: list[Issue]) -> None:
    """A heading gives a size, but only the reviewer's answer confirms how the bars are arranged."""
    members["arrangement_confirmed"] = known(members["support_least_mm"])
    members["starters_confirmed"] = known(members["footing_least_mm"])
    for types, answer, (least, most), reason in (size for size in _SIZES if size[2][0] in members):
        headed = known(members[least]) & np.isin(members["type"], types)
        least_mm, most_mm = members[f"{answer}_least_mm"], members[f"{answer}_most_mm"]
        outside = (members[least] < least_mm - _ROUNDING_MM) | (members[most] > most_mm + _ROUNDING_MM)
        for k in np.flatnonzero(headed & outside):
            stated = " x ".join(shown(members[name][k]) for name in dict.fromkeys((least, most)))
            place, answered = members.place(least, k), shown_range(least_mm[k], most_mm[k])
            issues.append(Issue.of(reason, "warning", place, subject="support_mm", answer=answered, stated=stated))
        members[f"{answer}_least_mm"] = np.where(headed, members[least], least_mm)
        members[f"{answer}_most_mm"] = np.where(headed, members[most], most_mm)
