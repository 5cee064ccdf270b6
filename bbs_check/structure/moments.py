"""The moment along a face, by the Forces, and how much of the face's resistance it uses."""

import numpy as np

from bbs_check.basics.arrays import FloatArray, IntArray, known
from bbs_check.placing.steel import Steel
from bbs_check.schedule.forces import Envelope
from bbs_check.structure.depths import resistance_knm
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Fact, Range, larger, smaller


def greatest_moment_knm(s: Structure, bar: IntArray, from_mm: FloatArray, to_mm: FloatArray) -> Range:
    """What puts each bar's face in tension along a stretch. A wall's verticals may be on either side."""
    member, top, upright = s.bars.member_id[bar], s.bars.is_top[bar], s.bars.upright[bar]

    def by(envelope: Envelope) -> FloatArray:
        its_side, other_side = (envelope.greatest_moment(member, side, from_mm, to_mm) for side in (top, ~top))
        return np.where(upright, np.maximum(its_side, other_side), its_side)

    return Range(by(s.forces.least), by(s.forces.most), Fact.FORCES)


def steel_with_mm2(s: Structure, steel: Steel, bar: IntArray, at_mm: FloatArray) -> Range:
    """The steel of each bar's face at a section that the bar is known to cross."""
    return larger(steel.area_mm2(s.bars.face[bar], at_mm), s.bars.area_mm2[bar] * s.owner.counted[bar])


def used_resistance(
    s: Structure, steel: Steel, bar: IntArray, from_mm: FloatArray, to_mm: FloatArray, share: float = 1
) -> Range:
    """The greatest moment along a stretch, over the resistance of that share of the steel there."""
    bars, least, most = s.bars, np.zeros(len(bar)), np.full(len(bar), np.inf)
    bends, waits_for = bars.is_top | bars.is_bottom | bars.flexural_wall, np.full(len(bar), Fact.FORCES, np.int32)
    if len(rows := np.flatnonzero((s.forces.given[bars.member_id] & bends)[bar] & known(from_mm + to_mm))):
        loaded, middle_mm = bar[rows], (from_mm + to_mm)[rows] / 2
        steel_mm2 = smaller(*(steel_with_mm2(s, steel, loaded, middle_mm + side) for side in (-1, 1)))
        moment_knm = larger(greatest_moment_knm(s, loaded, from_mm[rows], to_mm[rows]), 0.0)
        used = moment_knm / resistance_knm(s, loaded, steel_mm2 * share)
        least[rows], most[rows], waits_for[rows] = used.least, used.most, used.waits_for
    return Range(least, most, waits_for)
