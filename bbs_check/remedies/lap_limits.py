"""What limits a planned lap: how long it must be, how far from the next, and where it may lie."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import HALF_THE_STEEL, PLANNED_LAP_STEP_MM, PLANNED_LAPS_APART, PLANNED_PLACE_STEP_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, expand, fill, group_max, group_sum
from bbs_check.codes.terms import Bar
from bbs_check.structure.clearances import hinge_clearance_mm, in_its_span
from bbs_check.structure.laps.needs import cover_factors
from bbs_check.structure.laps.zones import in_the_zone
from bbs_check.structure.materials import clear_spacing_mm, code_bars_at, in_either_stress
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Bounds, Maybe, Range

_JUST_INSIDE_MM = 2
_LAST_DIGITS = 1e-6
_SAME_SIZE_MM = 0.01
_SITES_AT_ONCE = 50  # each search of the zones goes through those of the whole schedule


class Site(NamedTuple):
    """A run that is to have laps of some length."""

    bar: int
    from_mm: float
    to_mm: float
    lap_mm: float


class LapLimits(NamedTuple):
    """For each of some bars, wherever its laps may come to lie, and whatever the unknown facts are."""

    half_lapped_mm: FloatArray  # the lap where half the steel is lapped at a section,
    all_lapped_mm: FloatArray  # and where all of it is
    apart_mm: FloatArray
    barred: BoolArray
    stagger: IntArray  # the level of a finding on laps that are not staggered


def _at_their_closest(s: Structure, bar: IntArray) -> Bar:
    """Where a face has several rows, its bars lie closest just inside an end of one of them."""
    bars, face, adverse = s.bars, s.bars.face[bar], code_bars_at(s, bar).adverse
    places_mm = (bars.start_mm[bar] + _JUST_INSIDE_MM, bars.end_mm[bar] - _JUST_INSIDE_MM, np.nan)
    least_mm = np.min([clear_spacing_mm(s, bar, at_mm).least for at_mm in places_mm], axis=0)
    crowded = (group_sum(bars.face, bars.sized)[face] > 1) & np.isnan(bars.spacing_mm[bar])
    return adverse.but(spacing_mm=np.where(crowded, -group_max(face, -least_mm)[face], adverse.spacing_mm))


def _lap_mm(s: Structure, bar: IntArray, lapped: Bar) -> tuple[FloatArray, FloatArray]:
    """The lap to propose, which is what the code recommends; and the lap that it requires."""
    bars = s.bars
    either = (bars.may_compress | ((bars.hogging | bars.sagging) & ~bars.ductile & ~bars.direct))[bar]
    compression = Maybe(bars.compression[bar] & ~either, bars.compression[bar] | either)
    required_mm = in_either_stress(Bounds.exactly(lapped), compression, s.code.lap).adverse.mm
    cover = cover_factors(s, bar, Bounds.exactly(lapped), Maybe.of(bars.compression[bar]))
    recommended_mm = np.maximum(required_mm, cover.recommended.most * s.code.basic_lap(lapped).mm)
    steps = np.ceil(recommended_mm / PLANNED_LAP_STEP_MM - _LAST_DIGITS)
    return steps * PLANNED_LAP_STEP_MM, cover.required.most * required_mm


def lap_limits(s: Structure, bar: IntArray) -> LapLimits:
    """`bar` has every row of the faces that it concerns."""
    code, closest = s.code, _at_their_closest(s, bar)
    half_lapped_mm, shortest_mm = _lap_mm(s, bar, closest.but(share=HALF_THE_STEEL))
    all_lapped_mm, longest_mm = _lap_mm(s, bar, closest.but(share=1.0))
    return LapLimits(
        half_lapped_mm,
        all_lapped_mm,
        # Where the share lengthens a lap, a section reaches as far as the longer lap makes it.
        apart_mm=np.maximum(PLANNED_LAPS_APART * shortest_mm, code.section_laps * longest_mm * code.section_centred),
        barred=code.laps_barred(closest) | (closest.dia_mm > code.largest_lapped_mm + _SAME_SIZE_MM),
        stagger=np.broadcast_to(code.stagger_limit(closest, s.bars.in_column[bar]).level, len(bar)),
    )


def _permitted(s: Structure, sites: list[Site]) -> Iterator[list[FloatArray]]:
    row, from_mm, to_mm, lap_mm = map(np.array, zip(*sites, strict=True))
    first = np.ceil((np.maximum(from_mm, 0) + lap_mm / 2) / PLANNED_PLACE_STEP_MM)
    last = np.floor((np.minimum(to_mm, s.owner.length_mm[row]) - lap_mm / 2) / PLANNED_PLACE_STEP_MM)
    counts = np.maximum(fill(last - first + 1, 0), 0).astype(int)
    site, step = expand(counts)
    bar, centre_mm, half_mm = row[site], (first[site] + step) * PLANNED_PLACE_STEP_MM, lap_mm[site] / 2

    place = in_its_span(s, s.bars.member_id[bar], centre_mm - half_mm, centre_mm + half_mm)
    zone, in_column = in_the_zone(s, bar, Range.of(centre_mm), Range.of(half_mm)), s.bars.in_column[bar]
    has_zones = ~in_column | s.bars.flexural_wall[bar]
    free = ~(has_zones & (zone.centre.possibly | zone.any_part.possibly)) & (~in_column | (place.clear_mm >= 0))
    has_hinges, clear_of_hinges = s.bars.ductile[row] & ("hinge-lap" in s.code.clauses), free
    if has_hinges.any():
        clear_of_hinges = place.clear_mm >= hinge_clearance_mm(s, bar, place.span_mm).most
    by_site = (np.split(column, np.cumsum(counts)[:-1]) for column in (centre_mm, free, clear_of_hinges))
    for hinged, centres, is_free, is_clear in zip(has_hinges, *by_site, strict=True):
        yield [centres[is_free & is_clear], centres[is_clear]] if hinged else [centres[is_free]]


def permitted_centres(s: Structure, sites: list[Site]) -> dict[Site, list[FloatArray]]:
    """Those that keep a lap out of every zone; then, for a ductile member, those that only clear its hinges."""
    batches = (sites[k : k + _SITES_AT_ONCE] for k in range(0, len(sites), _SITES_AT_ONCE))
    return dict(zip(sites, (centres for batch in batches for centres in _permitted(s, batch)), strict=True))
