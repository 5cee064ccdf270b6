"""From a schedule to its structure."""

from dataclasses import replace

import numpy as np

from bbs_check.placing.laps.joints import Joints
from bbs_check.placing.placed import joints_between_rows, place
from bbs_check.reading.model import said_once
from bbs_check.schedule.build import Schedule
from bbs_check.structure.ends.span_steel import span_steel
from bbs_check.structure.model import Structure


def _without_spare_laps(schedule: Schedule, between: Joints) -> Joints:
    """Bottom bars that are each anchored in an inner support need no lap there, however they overlap."""
    if not between.over_support.any():
        return between
    alone = Structure(place(schedule, between.take(~between.over_support), []))
    steel = span_steel(alone)
    ends, short = steel.ends.table, alone.falls_short(steel.worth.provided_mm, steel.worth.required_mm)
    unanchored = (
        (steel.is_too_little(steel.share)[ends.support] | (short & (steel.stress > 0)))
        & (ends.support >= 0)
        & (ends.side != 0)
    )
    of_each_end = unanchored.any_in(ends.bar + len(schedule.bars) * (ends.side > 0), 2 * len(schedule.bars))
    needed = (of_each_end[between.end] & between.over_support).any_in(between.pair + 1)[between.pair + 1]
    doubtful = between.doubtful | (between.over_support & ~needed.surely)
    return between.but(doubtful=doubtful, doubt_waits_for=between.doubt_waits_for | needed.waits_for).take(
        ~between.over_support | needed.possibly
    )


def build_structure(schedule: Schedule, cut_offs_are_judged: bool = True) -> Structure:
    issues = list(schedule.issues)
    schedule = replace(schedule, issues=issues)
    # Unknown lengths are NaN and unlimited ones infinite, by design.
    with np.errstate(invalid="ignore", divide="ignore"):
        placed = place(schedule, _without_spare_laps(schedule, joints_between_rows(schedule, issues)), issues)
    issues[:] = said_once(issues)
    return Structure(placed, cut_offs_are_judged)
