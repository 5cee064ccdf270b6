"""Which joints lie at one section, and what share of the steel there they are."""

from typing import Any, NamedTuple

import numpy as np

from bbs_check.basics.arrays import (
    Array,
    Bools,
    Floats,
    along,
    fill,
    group_max,
    group_sum,
    known,
    range_max,
    spread_max,
)
from bbs_check.codes.terms import Bar, Length
from bbs_check.engine.case import WIDE_MM, Case, per_case
from bbs_check.schedule.table import Table

_SOME_MIDSPAN_MM = 1e6


def _windows(keys: Floats, reach_mm: Floats, centred: bool) -> tuple[Any, Any]:
    """For each joint in sorted order, the range of joints at its section.

    A section starts at the joint, and takes in all that lie closer than the longest reach among them.
    """
    if centred:
        return np.searchsorted(keys, keys - reach_mm), np.searchsorted(keys, keys + reach_mm, side="right")
    first, longest_mm = np.searchsorted(keys, keys), np.full(len(keys), reach_mm.max(initial=0))
    while True:
        stop = np.maximum(np.searchsorted(keys, keys + longest_mm), np.searchsorted(keys, keys, side="right"))
        shorter_mm = range_max(reach_mm, first, stop)
        if (shorter_mm == longest_mm).all():
            return first, stop
        longest_mm = shorter_mm


def placed_share(
    case: Case, joints: Table, centre_mm: Floats, reach_mm: Floats, centred: bool, more_mm2: Floats, others_mm2: Floats
) -> Floats:
    """Each joint's share. `more_mm2` may be joined at the section too, and `others_mm2` may be there unjoined."""
    order = np.argsort(along(joints.face, centre_mm), kind="stable")
    face, centre_mm = joints.face[order], centre_mm[order]
    keys = along(face, centre_mm)
    first, stop = _windows(keys, reach_mm[order], centred)
    middle_mm = centre_mm if centred else (centre_mm + centre_mm[stop - 1]) / 2
    middle = np.clip(np.searchsorted(keys, along(face, middle_mm)), first, stop)
    before, after = (np.concatenate([[0], np.cumsum(area[order])]) for area in (joints.before_mm2, joints.after_mm2))
    joined_mm2 = after[middle] - after[first] + before[stop] - before[middle] + more_mm2[order]
    present_mm2 = case.present(case.bars.area_mm2, face, middle_mm, sure=case.worst) + others_mm2[order]
    share = np.round(joined_mm2 / np.maximum(np.maximum(present_mm2, joined_mm2), 1e-9), 5)
    result = np.empty(len(order))
    result[order] = share if centred else spread_max(share, first, stop)
    return result


def shares(case: Case, joints: Table, reach_mm: Floats, centred: bool = False) -> Floats:
    """The least share that the facts allow in the best case, and the greatest in the worst."""
    return np.where(case.members.counted[joints.member], _bounded_share(case, joints, reach_mm, centred), case.worst)


def _bounded_share(case: Case, joints: Table, reach_mm: Floats, centred: bool) -> Floats:
    bars, bar, size = case.bars, joints.bar, int(case.bars.face.max()) + 1
    # "At midspan" is one section even where the span is unknown.
    worded = (joints.word == "midspan") & (case.members.span_count[joints.member] == 0) & (bars.own_laps[bar] == 1)
    worded &= group_sum(joints.face, known(joints.centre_mm) | known(bars.start_mm[bar]), size)[joints.face] == 0
    centre_mm = np.where(worded, _SOME_MIDSPAN_MM, joints.centre_mm)
    placed, faceless = known(centre_mm) & ~bars.is_unknown[bar], bars.is_unknown[bar]
    loose_mm2 = np.where(placed | joints.implied, 0, joints.before_mm2 / np.maximum(bars.own_laps[bar], 1))
    strangers_mm2 = group_sum(bars.member_id, bars.area_mm2 * bars.is_unknown, len(case.members))[joints.member]
    more_mm2 = group_sum(joints.face, loose_mm2, size)[joints.face]
    more_mm2 += group_sum(joints.member, loose_mm2 * faceless, len(case.members))[joints.member] * ~faceless
    rows = np.flatnonzero(placed)
    share = np.zeros(len(joints))
    unsure = (more_mm2 * case.worst)[rows], (strangers_mm2 * (not case.worst))[rows]
    share[rows] = placed_share(case, joints.take(rows), centre_mm[rows], reach_mm[rows], centred, *unsure)
    if not case.worst:
        # Wherever it is, a lap that is placed in words takes all the bars of its row at once.
        all_mm2 = group_sum(bars.face, bars.area_mm2, size)[joints.face] + strangers_mm2
        return np.where(placed, share, np.where((joints.word != "") & ~faceless, joints.before_mm2 / all_mm2, 0))
    length_mm = fill(case.of_member("length_mm"), np.inf)
    through = bars.taken_whole | (bars.sure & (bars.from_mm <= 0) & (bars.to_mm >= length_mm))
    through_mm2 = group_sum(bars.face, bars.area_mm2 * through, size)[joints.face] + joints.before_mm2 * ~through[bar]
    loose = (more_mm2 + joints.before_mm2 * joints.implied) / np.maximum(through_mm2, 1e-9)
    beside = fill(group_max(joints.face, share, size), 0)[joints.face]
    return np.where(placed, share, np.where(faceless, 1, np.round(np.minimum(loose + beside, 1), 5)))


def overstressed(case: Case, bar: Array, from_mm: Floats, to_mm: Floats) -> Floats:
    """The greatest moment along a stretch over the resistance of the bars there. NaN without forces."""
    bars, ratio = case.bars, np.full(len(bar), np.nan)
    rows = np.flatnonzero(
        case.schedule.forces.given[bars.member_id[bar]] & (bars.is_top | bars.is_bottom)[bar] & known(from_mm + to_mm)
    )
    if len(rows):
        own, middle_mm = bar[rows], (from_mm + to_mm)[rows] / 2
        steel_mm2 = np.maximum(
            case.present(bars.area_mm2, bars.face[own], middle_mm, sure=case.worst), bars.area_mm2[own]
        )
        moment_knm = case.schedule.forces.greatest_moment(
            bars.member_id[own], bars.is_top[own], from_mm[rows], to_mm[rows]
        )
        ratio[rows] = moment_knm / case.resistance_knm(own, steel_mm2)
    return ratio


class LapFacts(NamedTuple):
    bar: Bar  # one for each lap, with the share at its section
    required: Length
    reach_mm: Floats
    unplaced: Bools  # this lap, or another of its face


def cover_factors(case: Case, bar: Array, own: Bar) -> tuple[Floats, Floats]:
    slender = (case.of_member("is_beam") | case.of_member("is_column"))[bar]
    corner = slender | ((case.of_member("type")[bar] == "") & case.worst)
    # Neighbours that both lap lose a bar's width between them; where they alternate, a whole bar lies between.
    gap_mm = np.where(own.share > 0.5, own.spacing_mm - own.dia_mm, 2 * own.spacing_mm)
    return case.code.lap_cover_factors(own, corner, gap_mm)


@per_case
def lap_facts(case: Case) -> LapFacts:
    """Under some codes the share lengthens the lap, which widens the section; a few rounds settle both."""
    laps, code = case.laps, case.code
    half_mm = fill(laps.length_mm, 0) / 2
    ratio = overstressed(case, laps.bar, laps.centre_mm - half_mm, laps.centre_mm + half_mm)
    own = case.bar.take(laps.bar).but(half_stressed=case.pick(ratio, 0, 1) <= 0.5, share=np.zeros(len(laps)))
    own = own.but(spacing_mm=case.pick(case.spacing_at(laps.bar, laps.centre_mm), WIDE_MM, own.dia_mm))
    other_mm = fill(case.bars.dia_mm[laps.other], own.dia_mm)
    # Only factors that are known to apply widen the section.
    cover_mm = (fill(case.of_member("cover_mm"), np.inf) + fill(case.of_member("link_mm"), 12))[laps.bar]
    must = cover_factors(case, laps.bar, own.but(cover_mm=cover_mm, top=case.bars.is_top[laps.bar]))[0]
    required = code.lap(own, other_mm)
    for _ in range(4):
        reach_mm = code.section_laps * must * required.mm - case.settings.tolerance_mm * (not code.section_centred)
        own = own.but(share=np.maximum(own.share, shares(case, laps, reach_mm, code.section_centred)))
        before_mm, required = required.mm, code.lap(own, other_mm)
        if (before_mm == required.mm).all():
            break
    unplaced = group_sum(laps.face, np.isnan(laps.centre_mm) & ~laps.implied)[laps.face] > 0
    return LapFacts(own, required, reach_mm, unplaced | laps.implied)
