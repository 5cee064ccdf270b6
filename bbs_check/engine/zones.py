"""Where a lap should not lie: the maximum-stress zones, and the hinge regions of ductile members."""

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, group_max
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.stress import overstressed
from bbs_check.schedule.members import FREE, UNKNOWN
from bbs_check.schedule.stretches import Stretches, stress_zones

HALF_THE_RESISTANCE = 0.5


def may_be_cantilever(case: Case) -> Bools:
    """For each span: one end is unknown, and neither a width nor a bar shows that there is a support."""
    spans, bars, size = case.spans, case.bars, len(case.members)
    first_mm = -group_max(bars.member_id, -bars.start_mm, size)[spans.member]
    last_mm = group_max(bars.member_id, bars.end_mm, size)[spans.member]
    left = (spans.left == UNKNOWN) & np.isnan(spans.before_mm) & ~(first_mm < spans.start_mm)
    return left | ((spans.right == UNKNOWN) & np.isnan(spans.after_mm) & ~(last_mm > spans.end_mm))


@per_case
def default_zones(case: Case) -> Stretches:
    """By face. An unknown end is simple or fixed, whichever suits the case. At worst it may also be free."""
    return stress_zones(case.spans, case.settings.zones, case.worst, may_be_cantilever(case) & case.worst)


def in_zone(case: Case, bar: Ints, centre_mm: Floats, length_mm: Floats) -> tuple[Floats, Floats]:
    """FAIL where a lap's centre lies in the zone, WARNING where only its end does; and M/MR where forces decide.

    Forces replace the default zones only where they are trusted, and never at the root of a wall.
    """
    bars, slack_mm, zones = case.bars, case.settings.tolerance_mm, default_zones(case)
    member, face, at_mm = bars.member_id[bar], bars.face[bar], fill(centre_mm, 0)
    half_mm = np.maximum(length_mm / 2 - slack_mm, 0)
    inside, touches = (
        zones.hold(face, at_mm - slack_mm, at_mm + slack_mm),
        zones.meet(face, at_mm - half_mm, at_mm + half_mm),
    )
    default = np.select([inside, touches], [FAIL, WARNING], PASS)
    default = np.where(case.members.placed[member] & ~np.isnan(centre_mm), default, np.nan)

    at_centre, anywhere = (overstressed(case, bar, centre_mm - half, centre_mm + half) for half in (0, half_mm))
    by_forces = np.select([at_centre > HALF_THE_RESISTANCE, anywhere > HALF_THE_RESISTANCE], [FAIL, WARNING], PASS)
    # A wall's moment may be in its own plane, of which the resistance is not computed.
    by_forces = np.where(bars.upright[bar], np.minimum(by_forces, WARNING), by_forces)
    trusted = case.forces.trusted[member] & ~bars.upright[bar]
    # Forces that cannot be compared with a resistance leave the zone unknown.
    unmeasured = trusted & np.isnan(anywhere) & (bars.is_top | bars.is_bottom)[bar]
    decided = np.where(trusted, ~unmeasured, (by_forces > default) | (by_forces == FAIL))
    level = np.where(decided, by_forces, np.where(unmeasured & case.worst, np.nan, default))
    return level, np.where(decided, np.where(at_centre > HALF_THE_RESISTANCE, at_centre, anywhere), np.nan)


def to_nearest_face(case: Case, member: Ints, from_mm: Floats, to_mm: Floats) -> tuple[Floats, Floats]:
    """How far a stretch stays from the supports of its span, negative where it enters one; and that span."""
    span = case.spans.at(member, (from_mm + to_mm) / 2)
    before_mm = np.where(span.left == FREE, np.inf, from_mm - span.start_mm)
    after_mm = np.where(span.right == FREE, np.inf, span.end_mm - to_mm)
    return np.minimum(before_mm, after_mm), span.span_mm


def hinge_clearance(case: Case, bar: Ints, span_mm: Floats) -> Floats:
    """With the depth unknown, the best case is the least depth, and the worst is unknown."""
    if case.worst:
        depth_mm, effective_mm = case.owner.depth_mm, case.effective_mm
    else:
        depth_mm, effective_mm = case.owner.least_depth_mm, case.least_effective_mm
    return case.code.hinge_clearance(span_mm, depth_mm[bar], effective_mm[bar], case.bars.in_column[bar]) + 0 * span_mm
