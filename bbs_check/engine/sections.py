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
from bbs_check.codes.terms import Bar, Length, choose
from bbs_check.engine.case import WIDE_MM, Case, per_case
from bbs_check.engine.stress import in_either_stress, lap_in_compression, overstressed
from bbs_check.schedule.steel.joints import Joints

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
    case: Case, joints: Joints, centre_mm: Floats, reach_mm: Floats, centred: bool, more_mm2: Floats, others_mm2: Floats
) -> Floats:
    """Each joint's share. `more_mm2` may be joined at the section too, and `others_mm2` may be there unjoined."""
    order = np.argsort(along(joints.face, centre_mm), kind="stable")
    face, centre_mm = joints.face[order], centre_mm[order]
    keys = along(face, centre_mm)
    first, stop = _windows(keys, reach_mm[order], centred)
    middle_mm = centre_mm if centred else (centre_mm + centre_mm[stop - 1]) / 2
    before, after = (np.concatenate([[0], np.cumsum(area[order])]) for area in (joints.before_mm2, joints.after_mm2))

    def share_at(at_mm: Floats) -> Floats:
        middle = np.clip(np.searchsorted(keys, along(face, at_mm)), first, stop)
        joined_mm2 = after[middle] - after[first] + before[stop] - before[middle] + more_mm2[order]
        present_mm2 = case.present(case.bars.area_mm2, face, at_mm, sure=case.worst) + others_mm2[order]
        return np.round(joined_mm2 / np.maximum(np.maximum(present_mm2, joined_mm2), 1e-9), 5)

    # The steel may change at the section, so both sides of it are tried.
    share = np.maximum(share_at(middle_mm - 0.1), share_at(middle_mm + 0.1))
    result = np.empty(len(order))
    result[order] = share if centred else spread_max(share, first, stop)
    return result


def shares(case: Case, joints: Joints, reach_mm: Floats, centred: bool = False) -> Floats:
    """The least share that the facts allow in the best case, and the greatest in the worst."""
    return np.where(case.members.counted[joints.member], _bounded_share(case, joints, reach_mm, centred), case.worst)


def _bounded_share(case: Case, joints: Joints, reach_mm: Floats, centred: bool) -> Floats:
    bars, runs, bar, size = case.bars, case.runs, joints.bar, int(case.bars.face.max()) + 1
    # "At midspan" is one section even where the span is unknown.
    worded = (joints.word == "midspan") & (case.members.span_count[joints.member] == 0) & (runs.own_laps[bar] == 1)
    worded &= group_sum(joints.face, known(joints.centre_mm) | known(bars.start_mm[bar]), size)[joints.face] == 0
    centre_mm = np.where(worded, _SOME_MIDSPAN_MM, joints.centre_mm)
    placed, faceless = known(centre_mm) & ~bars.is_unknown[bar], bars.is_unknown[bar]
    loose_mm2 = np.where(placed | joints.implied, 0, joints.before_mm2 / np.maximum(runs.own_laps[bar], 1))
    strangers_mm2 = case.strangers_mm2[joints.member]
    more_mm2 = group_sum(joints.face, loose_mm2, size)[joints.face]
    more_mm2 += group_sum(joints.member, loose_mm2 * faceless, len(case.members))[joints.member] * ~faceless
    rows = np.flatnonzero(placed)
    share = np.zeros(len(joints))
    unsure = (more_mm2 * case.worst)[rows], (strangers_mm2 * (not case.worst))[rows]
    share[rows] = placed_share(case, joints.take(rows), centre_mm[rows], reach_mm[rows], centred, *unsure)
    if not case.worst:
        # Wherever it is, a lap that is placed in words takes all the bars of its row at once.
        all_mm2 = group_sum(bars.face, bars.area_mm2, size)[joints.face] + strangers_mm2
        return np.where(
            placed,
            share,
            np.where(((joints.word != "") | bars.said_together[bar]) & ~faceless, joints.before_mm2 / all_mm2, 0),
        )
    length_mm = fill(case.owner.length_mm, np.inf)
    through = runs.taken_whole | (runs.sure & (runs.from_mm <= 0) & (runs.to_mm >= length_mm))
    through_mm2 = group_sum(bars.face, bars.area_mm2 * through, size)[joints.face] + joints.before_mm2 * ~through[bar]
    loose = (more_mm2 + joints.before_mm2 * joints.implied) / np.maximum(through_mm2, 1e-9)
    beside = fill(group_max(joints.face, share, size), 0)[joints.face]
    return np.where(placed, share, np.where(faceless, 1, np.round(np.minimum(loose + beside, 1), 5)))


class LapFacts(NamedTuple):
    bar: Bar  # one for each lap, with the stress and the share at its section
    required: Length
    reach_mm: Floats
    unplaced: Bools  # this lap, or another of its face
    dowelled: Bools  # a column bar too large to lap, which stands on smaller dowels in compression


def cover_factors(case: Case, bar: Array, own: Bar) -> tuple[Floats, Floats]:
    owner = case.owner
    corner = (owner.is_beam | owner.is_column | ((owner.type == "") & case.worst))[bar]
    # Neighbours that both lap lose a bar's width between them; where they alternate, a whole bar lies between.
    gap_mm = np.where(own.share > 0.5, own.spacing_mm - own.dia_mm, 2 * own.spacing_mm)
    return case.code.lap_cover_factors(own, corner, gap_mm)


def _at_the_lap(case: Case) -> Bar:
    """Each lap's bar, with the stress and the spacing of its place."""
    laps, own = case.laps, case.bar.take(case.laps.bar)
    half_mm, other = fill(laps.length_mm, 0) / 2, case.bar.take(laps.other)
    ratio = overstressed(case, laps.bar, laps.centre_mm - half_mm, laps.centre_mm + half_mm, share=0.5)
    # Doubtful forces still bound a span moment that they show, since the worst case allows for its bulge.
    bounded = case.forces.trusted[laps.member] | (case.bars.sagging[laps.bar] & (ratio > 0))
    doubted = case.worst & ~bounded
    return own.but(
        compression=(own.compression & other.compression) | lap_in_compression(case, surely=case.worst),
        direct_tension=own.direct_tension | other.direct_tension,
        half_stressed=(case.pick(ratio, 0, 2) <= 1) & ~doubted,
        spacing_mm=case.pick(case.spacing_at(laps.bar, laps.centre_mm), WIDE_MM, own.dia_mm),
        confined=own.confined | (other.confined & (laps.pair >= 0)),
        share=np.zeros(len(laps)),
    )


@per_case
def _place_undecided(case: Case) -> Bools:
    return lap_in_compression(case, surely=False) & ~lap_in_compression(case, surely=True)


def _stress_undecided(case: Case) -> Bools:
    bars, laps = case.bars, case.laps
    possible, sure = bars.compression | bars.may_compress, bars.compression
    return _place_undecided(case) | (possible[laps.bar] & possible[laps.other] & ~(sure[laps.bar] & sure[laps.other]))


def _required(case: Case, own: Bar, other_mm: Floats, dowelled: Bools) -> Length:
    lap = in_either_stress(case, own, _stress_undecided(case), lambda each: case.code.lap(each, other_mm))
    if not dowelled.any():
        return lap
    larger = case.code.development(own.but(dia_mm=np.maximum(own.dia_mm, other_mm)))
    return choose(dowelled & (larger.mm > lap.mm), larger.cite(case.code.clauses["large-dowelled"]), lap)


@per_case
def lap_facts(case: Case) -> LapFacts:
    """Under some codes the share lengthens the lap, which widens the section; a few rounds settle both."""
    laps, code, own, bars = case.laps, case.code, _at_the_lap(case), case.bars
    other_mm = fill(bars.dia_mm[laps.other], own.dia_mm)
    dowel_mm = np.where(bars.is_dowel[laps.bar], own.dia_mm, np.where(bars.is_dowel[laps.other], other_mm, np.nan))
    dowelled = (
        own.compression
        & (np.maximum(own.dia_mm, other_mm) > code.dowelled_above_mm)
        & (dowel_mm <= code.largest_lapped_mm)
    )
    # "At midspan, staggered" gives a zone, and not one section for all the row's bars.
    counts = ~(laps.doubtful | ((laps.word != "") & bars.staggered[laps.bar])) | case.worst
    counted = laps.but(before_mm2=laps.before_mm2 * counts, after_mm2=laps.after_mm2 * counts)
    must = cover_factors(case, laps.bar, own.but(dia_mm=np.minimum(own.dia_mm, other_mm)))[0]
    required = _required(case, own, other_mm, dowelled)
    for _ in range(4):
        reach_mm = code.section_laps * must * required.mm - case.settings.tolerance_mm * (not code.section_centred)
        own = own.but(share=np.maximum(own.share, shares(case, counted, reach_mm, code.section_centred)))
        before_mm, required = required.mm, _required(case, own, other_mm, dowelled)
        if (before_mm == required.mm).all():
            break
    unplaced = group_sum(laps.face, np.isnan(laps.centre_mm) & ~laps.implied)[laps.face] > 0
    return LapFacts(own, required, reach_mm, unplaced | laps.implied, dowelled)


def stress_facts(case: Case) -> dict[str, Bools]:
    """The unknown facts that leave open whether each lap is in tension."""
    if not case.worst:
        return {}
    open_ = _place_undecided(case)
    facts = case.missing(case.laps.bar, "spans", "end conditions", where=open_)
    return facts | {"lap position": open_ & np.isnan(case.laps.centre_mm)}
