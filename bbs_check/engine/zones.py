"""Where a lap should not lie: the maximum-stress zones, and the hinge regions of ductile members."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, along, fill, group_max, sum_below
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.sections import overstressed
from bbs_check.schedule.geometry import FREE, SIMPLE, UNKNOWN


class Zones(NamedTuple):
    """Stretches of members, in order. A group is twice the member's number, plus one for its hogging steel."""

    group: Ints
    from_mm: Floats
    to_mm: Floats

    def meet(self, group: Ints, from_mm: Floats, to_mm: Floats) -> Bools:
        ones = np.ones(len(self.group))
        begun = sum_below(along(self.group, self.from_mm), ones, along(group, to_mm))
        return begun > sum_below(along(self.group, self.to_mm), ones, along(group, from_mm), inclusive=True)

    def last_before(self, group: Ints, at_mm: Floats) -> tuple[Floats, Floats]:
        k = np.searchsorted(along(self.group, self.from_mm), along(group, at_mm)) - 1
        return np.append(self.from_mm, np.nan)[k], np.append(self.to_mm, np.nan)[k]


@per_case
def default_zones(case: Case) -> Zones:
    """An unknown end is simple or fixed, whichever suits the case. At worst it is also free, unless it has a width."""
    spans, shares = case.schedule.spans, case.settings.zones
    reach_mm = group_max(case.bars.member_id, case.bars.end_mm, len(case.members))[spans.member]
    loose = ((spans.right == UNKNOWN) & np.isnan(spans.after_mm) & ~(reach_mm > spans.end_mm)) & case.worst

    def clear_of(kind: Ints) -> Floats:
        simple = (kind == SIMPLE) | ((kind == UNKNOWN) & case.worst)
        return np.where(simple, shares.bottom_simple, shares.bottom_fixed) * spans.span_mm

    def hogs(kind: Ints) -> Bools:
        return (kind != SIMPLE) & (kind != FREE) & ((kind != UNKNOWN) | case.worst)

    top_mm = np.where(spans.cantilever | loose, 1, shares.top) * spans.span_mm
    before_mm, after_mm = fill(spans.before_mm, 2000), fill(spans.after_mm, 2000)
    parts = [
        (~spans.cantilever, 0, spans.start_mm + clear_of(spans.left), spans.end_mm - clear_of(spans.right)),
        (hogs(spans.left), 1, spans.start_mm - before_mm, spans.start_mm + top_mm),
        (hogs(spans.right), 1, spans.end_mm - top_mm, spans.end_mm + after_mm),
    ]
    group, from_mm, to_mm = (
        np.concatenate(columns)
        for columns in zip(
            *((2 * spans.member[own] + face, low[own], high[own]) for own, face, low, high in parts), strict=True
        )
    )
    order = np.argsort(along(group, from_mm))
    return Zones(group[order], from_mm[order], to_mm[order])


def in_zone(case: Case, bar: Ints, centre_mm: Floats, length_mm: Floats) -> tuple[Floats, Floats]:
    """FAIL where a lap's centre lies in the zone, WARNING where only its end does; and M/MR where forces decide."""
    bars, slack_mm = case.bars, case.settings.tolerance_mm
    member, half_mm = bars.member_id[bar], np.maximum(length_mm / 2 - slack_mm, 0)
    zones, group, at_mm = default_zones(case), 2 * member + bars.hogging[bar], fill(centre_mm, 0)
    centre = zones.meet(group, at_mm - slack_mm, at_mm - slack_mm) & zones.meet(
        group, at_mm + slack_mm, at_mm + slack_mm
    )
    level = np.where(centre, FAIL, np.where(zones.meet(group, at_mm - half_mm, at_mm + half_mm), WARNING, PASS))
    level = np.where(case.members.placed[member] & ~np.isnan(centre_mm), level, np.nan)
    at_centre, anywhere = (overstressed(case, bar, centre_mm - half, centre_mm + half) for half in (0, half_mm))
    by_forces = np.where(at_centre > 0.5, FAIL, np.where(anywhere > 0.5, WARNING, PASS))
    return np.where(np.isnan(anywhere), level, by_forces), np.where(at_centre > 0.5, at_centre, anywhere)


def to_nearest_face(case: Case, member: Ints, from_mm: Floats, to_mm: Floats) -> tuple[Floats, Floats]:
    """How far a stretch stays from the supports of its span, negative where it enters one; and that span."""
    spans = case.schedule.spans
    if not len(spans):
        return np.full(len(member), np.nan), np.full(len(member), np.nan)
    k = (
        np.searchsorted(
            along(spans.member, spans.start_mm),
            along(member, np.maximum(fill((from_mm + to_mm) / 2, 0), 0)),
            side="right",
        )
        - 1
    )
    before_mm = np.where(spans.left[k] == FREE, np.inf, from_mm - spans.start_mm[k])
    after_mm = np.where(spans.right[k] == FREE, np.inf, spans.end_mm[k] - to_mm)
    placed = np.where(case.members.placed[member], 0, np.nan)
    return np.minimum(before_mm, after_mm) + placed, spans.span_mm[k] + placed


def hinge_clearance(case: Case, bar: Ints, span_mm: Floats) -> Floats:
    """With the depth unknown, the best case is a member of no depth, and the worst is unknown."""
    depth_mm, effective_mm = (
        case.pick(column[bar], 0, np.nan) for column in (case.of_member("depth_mm"), case.effective_mm)
    )
    return case.code.hinge_clearance(span_mm, depth_mm, effective_mm, case.bars.in_column[bar]) + 0 * span_mm
