"""What each lap needs, from its bars, its stress and the share that is lapped beside it."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import HALF_THE_STEEL
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill
from bbs_check.codes.terms import Bar, Length, choose
from bbs_check.structure.laps.present import steel_beside_laps
from bbs_check.structure.laps.shares import joined_share
from bbs_check.structure.laps.stress import lap_in_compression
from bbs_check.structure.materials import clear_cover_mm, clear_spacing_mm, code_bars_at, in_either_stress, in_mm
from bbs_check.structure.model import Structure, once
from bbs_check.structure.moments import used_resistance
from bbs_check.uncertain import Bounds, Fact, Maybe, Range

_MOST_ROUNDS = 4


class CoverFactors(NamedTuple):
    """On the basic lap, for little cover and for close neighbours."""

    required: Range
    recommended: Range


class LapNeeds(NamedTuple):
    """In the order of `Laps`."""

    bars: Bounds[Bar]  # each in tension where it may be, and with the share at its section
    compression: Maybe
    required: Bounds[Length]
    basic: Bounds[Length]  # the code's own lap for the smaller bar
    cover: CoverFactors
    share: Range
    reach_mm: Range  # laps closer than this are at one section
    dowelled: Maybe  # a column bar too large to lap, which stands on smaller dowels in compression

    @property
    def stressed_bars(self) -> Bounds[Bar]:
        """For a limit that is easier on a lap in compression."""
        return _eased_by_compression(self.bars, self.compression)


def _eased_by_compression(bars: Bounds[Bar], compression: Maybe) -> Bounds[Bar]:
    return bars.combined(Bounds.of_help(compression), lambda bar, pressed: bar.but(compression=pressed))


def cover_factors(s: Structure, bar: IntArray, bars: Bounds[Bar], compression: Maybe) -> CoverFactors:
    """Neighbours that both lap lose a bar's width between them. Where they alternate, a whole bar lies between."""
    framed = (s.owner.is_beam | s.owner.is_column)[bar]
    in_a_corner = Bounds.of_harm(Maybe(framed, framed | (s.owner.type[bar] == ""), Fact.MEMBER_TYPE))

    def factors(lapped: Bar, corner: BoolArray) -> tuple[FloatArray, FloatArray]:
        gap_mm = np.where(lapped.share > HALF_THE_STEEL, lapped.spacing_mm - lapped.dia_mm, 2 * lapped.spacing_mm)
        return s.code.lap_cover_factors(lapped, corner, gap_mm)

    both = _eased_by_compression(bars, compression).combined(in_a_corner, factors)
    of_cover = clear_cover_mm(s).waits_for[bar] | compression.waits_for
    of_gaps = in_a_corner.waits_for | Fact.SPACING.where(bars.favourable.spacing_mm != bars.adverse.spacing_mm)
    of_gaps |= Fact.LAP_POSITION.where(np.not_equal(bars.favourable.share, bars.adverse.share))
    return CoverFactors(
        Range(both.favourable[0], both.adverse[0], of_cover),
        Range(both.favourable[1], both.adverse[1], of_cover | of_gaps),
    )


def _half_stressed(s: Structure) -> Maybe:
    """Doubtful forces still bound a span moment that they show, since its bulge is allowed for."""
    laps = s.laps
    used = used_resistance(
        s, steel_beside_laps(s), laps.bar, laps.centre_mm - laps.half_mm.least, laps.centre_mm + laps.half_mm.least, 0.5
    )
    bounded = s.forces.trusted[laps.member] | (s.bars.sagging[laps.bar] & (used.most > 0))
    return (used <= 1) & Maybe(bounded, True, Fact.FORCES)


def _lapped_bars(s: Structure) -> Bounds[Bar]:
    laps, half_stressed = s.laps, _half_stressed(s)
    spacing_mm = clear_spacing_mm(s, laps.bar, laps.centre_mm)

    def with_its_partner(bar: Bar, other: Bar) -> Bar:
        confined = bar.confined | (other.confined & (laps.pair >= 0))
        return bar.but(
            direct_tension=bar.direct_tension | other.direct_tension, confined=confined, share=np.zeros(len(laps))
        )

    bars = code_bars_at(s, laps.bar).combined(code_bars_at(s, laps.other), with_its_partner)
    return Bounds(
        bars.favourable.but(half_stressed=half_stressed.possibly, spacing_mm=spacing_mm.most),
        bars.adverse.but(half_stressed=half_stressed.surely, spacing_mm=spacing_mm.least),
        bars.waits_for | half_stressed.waits_for * ("forces" in s.code.lap_facts),
    )


def _may_be_dowelled(s: Structure, other_mm: FloatArray) -> BoolArray:
    laps, dia_mm, is_dowel = s.laps, s.bars.dia_mm[s.laps.bar], s.bars.is_dowel
    dowel_mm = np.where(is_dowel[laps.bar], dia_mm, np.where(is_dowel[laps.other], other_mm, np.nan))
    return (np.maximum(dia_mm, other_mm) > s.code.dowelled_above_mm) & (dowel_mm <= s.code.largest_lapped_mm)


def lap_length(s: Structure, bar: Bar) -> Length:
    """The lap that governs. Dowels under a large bar run that bar's own Ld."""
    other_mm = fill(s.bars.dia_mm[s.laps.other], bar.dia_mm)
    lap, dowelled = s.code.lap(bar, other_mm), _may_be_dowelled(s, other_mm) & bar.compression
    if not dowelled.any():
        return lap
    larger = s.code.development(bar.but(dia_mm=np.maximum(bar.dia_mm, other_mm)))
    return choose(dowelled & (larger.mm > lap.mm), larger.cite(s.code.clauses["large-dowelled"]), lap)


@once
def lap_needs(s: Structure) -> LapNeeds:
    """Under some codes the share lengthens the lap, which widens the section. A few rounds settle both."""
    laps, code, bars, compression = s.laps, s.code, _lapped_bars(s), lap_in_compression(s)
    other_mm = fill(s.bars.dia_mm[laps.other], s.bars.dia_mm[laps.bar])
    by_share = "lap position" in code.lap_facts or bool(code.spec.model_fields_set)

    def smaller_bars() -> Bounds[Bar]:
        return bars.map(lambda bar: bar.but(dia_mm=np.minimum(bar.dia_mm, other_mm)))

    required = in_either_stress(bars, compression, lambda bar: lap_length(s, bar))
    for_little_cover = cover_factors(s, laps.bar, smaller_bars(), compression).required
    for _ in range(_MOST_ROUNDS):
        before_mm = in_mm(required)
        reach_mm = before_mm * for_little_cover * code.section_laps - s.tolerance_mm * (not code.section_centred)
        share = joined_share(s, laps, reach_mm, code.section_centred)
        shares = Bounds(share.least, share.most, share.waits_for * by_share)
        bars = bars.combined(shares, lambda bar, lapped: bar.but(share=np.maximum(bar.share, lapped)))
        required = in_either_stress(bars, compression, lambda bar: lap_length(s, bar))
        if (before_mm.least == in_mm(required).least).all() and (before_mm.most == in_mm(required).most).all():
            break
    return LapNeeds(
        bars=bars,
        compression=compression,
        required=required,
        basic=in_either_stress(smaller_bars(), compression, code.basic_lap),
        cover=cover_factors(s, laps.bar, smaller_bars(), compression),
        share=Range(bars.favourable.share, bars.adverse.share, share.waits_for),
        reach_mm=reach_mm,
        dowelled=compression & _may_be_dowelled(s, other_mm),
    )
