"""The stress at a place along a face: whether there can be tension, and how much of the resistance is used."""

from collections.abc import Callable

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, known
from bbs_check.codes.terms import Bar, Length, choose
from bbs_check.engine.case import Case
from bbs_check.schedule.members import FREE, hogs
from bbs_check.schedule.stretches import inner_supports, never_in_tension

_ANY_LAP_MM = 3000


def greatest_moment(case: Case, bar: Ints, from_mm: Floats, to_mm: Floats) -> Floats:
    """What puts each bar's face in tension along a stretch. A wall's verticals may be on either side."""
    member, top, upright = case.bars.member_id[bar], case.bars.is_top[bar], case.bars.upright[bar]
    own, other = (case.envelope.greatest_moment(member, side, from_mm, to_mm) for side in (top, ~top))
    return np.where(upright, np.maximum(own, other), own)


def overstressed(case: Case, bar: Ints, from_mm: Floats, to_mm: Floats, share: float = 1) -> Floats:
    """The greatest moment along a stretch over the resistance of that share of the steel there. NaN without forces."""
    bars, ratio = case.bars, np.full(len(bar), np.nan)
    bends = bars.is_top | bars.is_bottom | bars.flexural_wall
    rows = np.flatnonzero((case.forces.given[bars.member_id] & bends)[bar] & known(from_mm + to_mm))
    if len(rows):
        own, middle_mm = bar[rows], (from_mm + to_mm)[rows] / 2
        present_mm2 = np.minimum(
            *(case.present(bars.area_mm2, bars.face[own], middle_mm + way, case.worst) for way in (-1, 1))
        )
        steel_mm2 = np.maximum(present_mm2, bars.area_mm2[own])
        ratio[rows] = greatest_moment(case, own, from_mm[rows], to_mm[rows]) / case.resistance_knm(
            own, share * steel_mm2
        )
    return ratio


def in_either_stress(case: Case, own: Bar, undecided: Bools, formula: Callable[[Bar], Length]) -> Length:
    """Under some codes compression needs more length than tension, so either may be the worst case."""
    usual = formula(own)
    if not np.any(undecided):
        return usual
    other = formula(own.but(compression=~own.compression))
    return choose(undecided & ((other.mm > usual.mm) == case.worst), other, usual)


def _where_placed(case: Case, surely: bool) -> Bools:
    """In a member with known spans. A lap with no position may be anywhere along its bar."""
    laps, bars = case.laps, case.bars
    calm, supports = never_in_tension(case.spans, unknown_hogs=surely), inner_supports(case.spans)
    half_mm, placed = fill(laps.length_mm, 0 if surely else _ANY_LAP_MM) / 2, known(laps.centre_mm)
    from_mm = fill(laps.centre_mm, np.fmax(bars.start_mm[laps.bar], 0))
    to_mm = fill(laps.centre_mm, fill(np.fmin(bars.end_mm, case.owner.length_mm)[laps.bar], 0))
    over_support = bars.sagging[laps.bar] & supports.meet(laps.member, from_mm - half_mm, to_mm + half_mm)
    in_calm = calm.hold(laps.face, from_mm, to_mm)
    if surely:
        return in_calm | (over_support & placed)
    return in_calm | ((calm.meet(laps.face, from_mm, to_mm) | over_support) & (laps.word != "midspan"))


def _without_spans(case: Case) -> Bools:
    """A lap of which nothing but its length is known is taken in tension. Any hint of a place leaves it open."""
    laps, bars, owner = case.laps, case.bars, case.owner
    one_simple_span = ~hogs(owner.first_end, np.False_) & ~hogs(owner.last_end, np.False_) & (owner.span_count < 2)
    said_simple = ~hogs(owner.first_end, np.True_) & ~hogs(owner.last_end, np.True_)
    cantilever = (owner.first_end == FREE) | (owner.last_end == FREE)
    by_ends = np.where(bars.hogging, said_simple, cantilever | (owner.span_count > 1))
    hinted = (by_ends | (bars.stress == "compression") | known(bars.start_mm) | known(bars.end_mm))[laps.bar]
    hinted |= known(laps.centre_mm) | (laps.word != "")
    at_peak = (laps.word == "midspan") & ~cantilever[laps.bar]
    return hinted & np.where(bars.hogging[laps.bar], one_simple_span[laps.bar], ~at_peak)


def lap_in_compression(case: Case, surely: bool) -> Bools:
    """Whether each lap of a top or bottom bar surely, or possibly, lies where its face is never in tension."""
    laps, bars = case.laps, case.bars
    calm = np.where(case.owner.placed[laps.bar], _where_placed(case, surely), _without_spans(case) & (not surely))
    calm &= ((bars.hogging | bars.sagging) & ~bars.ductile & np.isin(bars.stress, ("", "compression")))[laps.bar]
    half_mm, envelope = fill(laps.length_mm, 0) / 2, case.forces.least
    from_mm = fill(laps.centre_mm - half_mm, envelope.low_mm[laps.member])
    to_mm = fill(laps.centre_mm + half_mm, envelope.high_mm[laps.member])
    pulled = greatest_moment(case, laps.bar, from_mm, to_mm) > 0
    return calm & ~(pulled & (known(laps.centre_mm) | surely))
