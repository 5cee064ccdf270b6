"""How much of each span's sagging steel runs far enough into each of its supports."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, along, covering, fill, group_sum, known
from bbs_check.codes.terms import Anchorage, Bar, End, choose
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.reach import JUST_MM, Reach, end_in_concrete, reach
from bbs_check.engine.stress import overstressed
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.members import FREE, INNER, hogs, pinned

_STUB = 0.25  # of the span: a bar from the next span that stops sooner is no part of this span's steel
CRANKED_AT_BOTTOM = 0.5  # bars are cranked at alternate ends, so half of them are at the bottom of each support
_SOME_SPAN_MM = 1000


class SpanSteel(NamedTuple):
    reach: Reach
    anchorage: Anchorage
    short: Bools
    stress: Floats  # for each end: the share of its strength that it must develop at the face, whatever other bars do
    used: Bools  # for each face: a sagging span ends there
    share: Floats  # of that span's steel, what runs far enough into the support
    lenient_share: Floats  # the same, with bent ends measured along the bar
    needed: Floats


def at_support(case: Case, own: Bar, end: End, inner: Bools, stress: Floats = 0.0) -> Anchorage:
    """What the code asks of span steel in a support, or what develops its `stress` there. A tie's is full."""
    usual, stress = case.code.at_support(own, end, inner), np.maximum(stress, own.direct_tension)
    if not np.any(stress > 0):
        return usual
    full = case.code.anchorage(own, end)
    required = full.required.times(stress, "the share of their resistance that the bars carry at the face")
    governs = (stress > 0) & ~(required.mm - full.provided_mm <= usual.required.mm - usual.provided_mm)
    return usual._replace(
        provided_mm=np.where(governs, full.provided_mm, usual.provided_mm),
        required=choose(governs, required, usual.required),
    )


def _stress_at_the_face(case: Case, found: Reach) -> Floats:
    """Under sway a span sags at a fixed or inner support too. At a simple one, `support-bond` judges that."""
    faces, bar = case.schedule.support_faces, case.ends.bar[found.ends]
    at_mm = np.where(found.face >= 0, faces.at_mm[found.face] - faces.side[found.face] * 2, np.nan)
    member, top = case.bars.member_id[bar], case.bars.is_top[bar]
    sags = (case.forces.least.moment_at(member, top, at_mm) > 0) & hogs(faces.kind[found.face], case.worst)
    ratio = case.pick(overstressed(case, bar, at_mm, at_mm), 0, 1) if sags.any() else 0
    return np.maximum(np.where(sags, np.minimum(ratio, 1), 0), case.bars.direct[bar])


def _stubs_mm2(case: Case, ends: Ints) -> Floats:
    """For each face, the steel that comes through the support and stops just inside the span."""
    bars, faces, own = case.bars, case.schedule.support_faces, case.ends.take(ends)
    member = bars.member_id[own.bar]
    span = case.spans.at(member, own.at_mm)
    behind_mm: Floats
    behind_mm, far_mm = (
        np.where(own.side > 0, span.start_mm, span.end_mm),
        np.where(own.side > 0, bars.start_mm[own.bar], bars.end_mm[own.bar]),
    )
    inside_mm = own.side * (own.at_mm - behind_mm)
    stub = (
        ~own.partly_lapped
        & (inside_mm > JUST_MM)
        & (inside_mm < _STUB * span.span_mm)
        & (own.side * (behind_mm - far_mm) > 0)
    )
    face = np.searchsorted(along(faces.member, faces.at_mm), along(member, behind_mm - JUST_MM / 2)[stub])
    return group_sum(face, bars.area_mm2[own.bar[stub]], len(faces))


@per_case
def span_steel(case: Case) -> SpanSteel:
    bars, faces, members, slack_mm = case.bars, case.schedule.support_faces, case.members, case.settings.tolerance_mm
    used, inner = (faces.kind != FREE) & ~faces.cantilever, faces.kind == INNER
    found = reach(case, bars.sagging & bars.sized, used, JUST_MM, outward_only=True)
    bar, positioned = case.ends.bar[found.ends], known(bars.start_mm + bars.end_mm)
    end = end_in_concrete(case, found.ends, found.projection_mm)
    stress = _stress_at_the_face(case, found)
    anchorage = at_support(case, case.bar.take(bar), end, inner[found.face], stress)
    short = (anchorage.required.mm - anchorage.provided_mm > slack_mm) & ~case.ends.lapped[found.ends]
    short_along_bar = short & (anchorage.required.mm - anchorage.lenient_mm > slack_mm)

    lengths = case.schedule.steel.lengths
    lengths = lengths.take((bars.sagging & positioned)[lengths.bar])

    def steel_mm2(area_mm2: Floats, distance_mm: Floats) -> Floats:
        weights, at_mm = area_mm2[lengths.bar] * lengths.share, faces.at_mm - faces.side * distance_mm
        return covering(bars.member_id[lengths.bar], lengths.from_mm, lengths.to_mm, weights, faces.member, at_mm)

    low_mm2 = bars.area_mm2 * np.where(bars.cranked, CRANKED_AT_BOTTOM, 1)
    entering_mm2 = np.maximum(steel_mm2(low_mm2, JUST_MM) - _stubs_mm2(case, found.ends), 0)
    inside_mm = [
        fill(faces.span_mm, _SOME_SPAN_MM) * part + way for part in (1 / 3, 1 / 2, 2 / 3) for way in (-0.1, 0.1)
    ]
    span_mm2 = np.maximum(entering_mm2, steel_mm2(bars.area_mm2, np.array(inside_mm)).max(axis=0))
    loose_mm2 = (
        group_sum(bars.member_id, bars.area_mm2 * (bars.sagging & ~positioned), len(members)) + case.strangers_mm2
    )[faces.member]

    def share(failing: Bools) -> Floats:
        counted = failing & (found.projection_mm >= 0) & positioned[bar]
        reaching_mm2 = np.maximum(entering_mm2 - group_sum(found.face[counted], low_mm2[bar[counted]], len(faces)), 0)
        ratio = (reaching_mm2 + loose_mm2 * (not case.worst)) / np.maximum(span_mm2 + loose_mm2, 1e-9)
        return np.where(members.counted[faces.member], np.where(span_mm2 + loose_mm2 > 0, ratio, 1), not case.worst)

    needed = case.code.support_share(pinned(faces.kind, case.worst), inner, members.is_slab[faces.member])
    return SpanSteel(found, anchorage, short, stress, used, share(short), share(short_along_bar), needed)


def lacking(steel: SpanSteel, share: Floats) -> Bools:
    """The faces at which that share is too little. The slack is for rounded areas."""
    return steel.used & (share < steel.needed - 1e-5)


def _unanchored(schedule: Schedule, worst: bool) -> Bools:
    """The ends of sagging bars that fall short in a support which has too little steel, or that are ties."""
    steel, result = span_steel(Case(schedule, worst)), np.zeros(len(schedule.steel.ends), dtype=bool)
    found, tie = steel.reach, steel.stress > 0
    result[found.ends] = (found.face >= 0) & ((lacking(steel, steel.share)[found.face]) | (steel.short & tie))
    return result


def without_spare_laps(schedule: Schedule) -> Schedule:
    """Bottom bars that are each anchored in an inner support need no lap there, however they overlap."""
    between = schedule.steel.between
    if not between.over_support.any():
        return schedule
    with np.errstate(invalid="ignore", divide="ignore"):
        alone = schedule.with_joints(between.take(~between.over_support))
        surely, possibly = (
            np.isin(between.pair, between.pair[between.over_support & _unanchored(alone, worst)[between.end]])
            for worst in (False, True)
        )
        doubtful = between.doubtful | (between.over_support & ~surely)
        kept = between.but(doubtful=doubtful).take(~between.over_support | surely | possibly)
        return schedule.with_joints(kept)
