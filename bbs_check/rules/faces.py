"""Which support face each bar end is measured from, and how much span steel reaches each face."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, along, covering, fill, group_sum, known
from bbs_check.codes.terms import Anchorage
from bbs_check.engine.case import Case, per_case
from bbs_check.schedule.geometry import FIXED, FREE, INNER, SIMPLE, UNKNOWN


class Reach(NamedTuple):
    ends: Ints
    face: Ints  # -1 where the bar crosses none
    projection_mm: Floats
    unknown: Bools


def _nearest(keys: Floats, targets: Floats, forward: Bools) -> Ints:
    """The index of the first key after each target, or of the last before it. -1 where there is none."""
    k = np.searchsorted(keys, targets) - ~forward
    return np.where(k < len(keys), k, -1)


def _crossed(case: Case, bar: Ints, line_mm: Floats) -> Bools:
    """Whether any of these bars crosses each face: possibly, in the best case, and surely, in the worst."""
    bars, member = case.bars, case.schedule.faces.member
    from_mm, to_mm = bars.from_mm[bar], bars.to_mm[bar]
    if case.worst:
        inside_mm = np.clip(
            np.where(np.isfinite(from_mm), from_mm, to_mm), 1, fill(case.of_member("length_mm")[bar], 3) - 1
        )
        from_mm, to_mm = (np.where(np.isfinite(mm), mm, inside_mm) for mm in (from_mm, to_mm))
    strangers = group_sum(bars.member_id, bars.is_unknown, len(case.members))[member] > 0
    return (covering(bars.member_id[bar], from_mm, to_mm, np.ones(len(bar)), member, line_mm) > 0) | (
        strangers & (not case.worst)
    )


def reach(case: Case, own: Bools, used: Bools, inward_mm: Floats, outward_only: bool) -> Reach:
    """For both ends of the bars `own`, the outermost of the faces `used` that the bar crosses.

    Each face counts as `inward_mm` inside its span. A face that no bar reaches is charged to the nearest end.
    """
    bars, faces, ends = case.bars, case.schedule.faces, case.ends
    rows = np.flatnonzero(np.tile(own, 2))
    bar, side, at_mm = ends.bar[rows], ends.side[rows], ends.at_mm[rows]
    member, face = bars.member_id[bar], np.full(len(rows), -1)
    line_mm = faces.at_mm - faces.side * inward_mm
    crossed = _crossed(case, np.flatnonzero(own), line_mm)
    for way in (-1, 1):
        these = np.flatnonzero((side == way) & known(at_mm))
        usable = np.flatnonzero(used & ((faces.side == way) | (not outward_only)))
        if not len(these) or not len(usable):
            continue
        keys = along(member[these], at_mm[these])
        k = _nearest(along(faces.member[usable], line_mm[usable]), keys, np.full(len(these), way < 0))
        found = usable[k]
        far_mm = (bars.end_mm if way < 0 else bars.start_mm)[bar[these]]
        face[these] = np.where(
            (k >= 0) & (faces.member[found] == member[these]) & ~(way * (far_mm - line_mm[found]) > 0), found, -1
        )
        bare = usable[~crossed[usable] & (faces.side[usable] == way)]
        order = np.argsort(keys, kind="stable")
        k = _nearest(keys[order], along(faces.member[bare], line_mm[bare]), np.full(len(bare), way < 0))
        near = these[order[k]]
        close = (
            (k >= 0)
            & (member[near] == faces.member[bare])
            & ~(np.abs(at_mm[near] - line_mm[bare]) > faces.span_mm[bare])
        )
        # Every end that stops as far short as the nearest is charged alike.
        charged = dict(zip(keys[order[k]][close], bare[close], strict=True))
        alike = np.flatnonzero(np.isin(keys, list(charged)))
        face[these[alike]] = [charged[key] for key in keys[alike]]
    projection_mm = np.where(face >= 0, side * (at_mm - np.append(faces.at_mm, 0)[face]), np.nan)
    placed, has_faces = case.members.placed[member], group_sum(faces.member, used, len(case.members))[member] > 0
    unknown = np.where(placed, np.isnan(at_mm) & has_faces, (side > 0) | (face < 0) | ~(projection_mm >= 0))
    return Reach(rows, face, np.where(unknown, np.nan, projection_mm), unknown & ~ends.lapped[rows])


@per_case
def hogging_reach(case: Case) -> Reach:
    """An unknown end is fixed at worst. A bar that stops at an inner support's face has not crossed it."""
    kind = case.schedule.faces.kind
    used = (kind == FIXED) | (kind == INNER) | ((kind == UNKNOWN) & case.worst)
    return reach(
        case, case.bars.hogging & case.bars.sized, used, np.where(kind == INNER, -0.5, 0.5), outward_only=False
    )


class SpanSteel(NamedTuple):
    reach: Reach
    anchorage: Anchorage
    short: Bools
    share: Floats  # for each face: of the span's steel, what runs far enough into the support
    needed: Floats
    used: Bools


@per_case
def span_steel(case: Case) -> SpanSteel:
    bars, faces, members = case.bars, case.schedule.faces, case.members
    used = (faces.kind != FREE) & ~faces.cantilever
    found = reach(case, bars.sagging & bars.sized, used, np.full(len(faces), 0.5), outward_only=True)
    bar, inner = case.ends.bar[found.ends], faces.kind == INNER
    end = case.end(found.ends, np.maximum(found.projection_mm, 0))
    end = end._replace(angle=np.where(found.projection_mm > 0, end.angle, 0))
    anchorage = case.code.at_support(case.bar.take(bar), end, inner[found.face])
    short = (anchorage.required.mm - anchorage.provided_mm > case.settings.tolerance_mm) & ~case.ends.lapped[found.ends]

    sure = np.flatnonzero(bars.sagging & known(bars.start_mm + bars.end_mm))
    inside_mm = fill(faces.span_mm, 1000)

    def steel_mm2(distance_mm: Floats) -> Floats:
        at_mm = faces.at_mm - faces.side * distance_mm
        return covering(
            bars.member_id[sure], bars.from_mm[sure], bars.to_mm[sure], bars.area_mm2[sure], faces.member, at_mm
        )

    entering_mm2 = steel_mm2(0.5)
    span_mm2 = np.max([entering_mm2, *(steel_mm2(inside_mm * part) for part in (1 / 3, 1 / 2, 2 / 3))], axis=0)
    counted = short & (found.projection_mm >= 0) & known((bars.start_mm + bars.end_mm)[bar])
    reaching_mm2 = entering_mm2 - group_sum(found.face[counted], bars.area_mm2[bar[counted]], len(faces))
    loose = (bars.sagging & np.isnan(bars.start_mm + bars.end_mm)) | bars.is_unknown
    loose_mm2 = group_sum(bars.member_id, bars.area_mm2 * loose, len(members))[faces.member]
    share = (reaching_mm2 + loose_mm2 * (not case.worst)) / np.maximum(span_mm2 + loose_mm2, 1e-9)
    simple = (faces.kind == SIMPLE) | ((faces.kind == UNKNOWN) & case.worst)
    needed = case.code.support_share(simple, inner, members.is_slab[faces.member])
    share = np.where(members.counted[faces.member], np.where(span_mm2 + loose_mm2 > 0, share, 1), not case.worst)
    return SpanSteel(found, anchorage, short, share, needed, used)
