"""The bars of slabs, walls and footings: how much steel runs each way, and how far apart it lies."""

import numpy as np

from bbs_check.assumptions import NEARLY_AS_MANY
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_max, group_sum, known
from bbs_check.reading.notation import traits
from bbs_check.schedule.given.store import says
from bbs_check.structure.limits.amounts import of_no_face
from bbs_check.structure.limits.groups import face_has, sum_of_face
from bbs_check.structure.model import Structure
from bbs_check.trade.sizes import area_mm2
from bbs_check.uncertain import Fact, Range

METRE_MM = 1000


def in_a_mesh(s: Structure) -> BoolArray:
    """By its role, whatever its member is."""
    meshed: BoolArray = (s.bars.main & ~s.bars.is_dowel & ~s.bars.is_unknown) | s.bars.is_secondary
    return meshed


def way_of(s: Structure) -> IntArray:
    """The same number for the bars of a member that run one way."""
    way: IntArray = 2 * s.bars.member_id + s.bars.is_secondary
    return way


def _bars_per_mm(s: Structure) -> FloatArray:
    """Of each row. NaN where it shows no spacing."""
    per_mm: FloatArray = 1 / s.schedule.spacings.by_count_mm
    return per_mm


def steel_each_way_mm2_m(s: Structure) -> Range:
    """For each bar: in a metre, of all the rows that run its way in both faces."""
    bars, way, meshed = s.bars, way_of(s), in_a_mesh(s)
    of_row = _bars_per_mm(s) * METRE_MM * area_mm2(bars.dia_mm) * (1 + s.schedule.spacings.of_each_face)
    # Extra bars add nothing between the places that they serve. Cranked bars lie between the straight ones.
    all_over = np.where(meshed & ~bars.curtailed, fill(of_row, 0), 0)
    least = group_max(way, np.where(face_has(s, bars.cranked), sum_of_face(s, all_over), all_over))[way]
    most = group_sum(way, np.where(meshed, of_row, 0))[way]
    waits_for = np.where(np.isnan(most), Fact.SPACING, Fact.BAR_START_AND_END)
    return Range(least, most, waits_for) + of_no_face(s, of_row)


def _is_known_to_alternate(s: Structure) -> BoolArray:
    """Its face has a row that is cranked, extra, or the longer or the shorter. In words, a spacing may be of both."""
    bars, given = s.bars, s.schedule.given_bars
    staggered = bars.upright & (says(given, traits.is_longer) | says(given, traits.is_shorter))
    partner = bars.cranked | bars.curtailed | staggered
    alternates: BoolArray = face_has(s, partner) & known(bars.spacing_mm)
    return alternates


def mesh_spacing_mm(s: Structure) -> Range:
    """For each bar: in its own face, with the rows that may alternate with it."""
    bars, per_mm, alone_mm = s.bars, _bars_per_mm(s), s.schedule.spacings.by_count_mm
    may_alternate = in_a_mesh(s) & ~(bars.in_set < NEARLY_AS_MANY * group_max(bars.face, bars.in_set)[bars.face])
    together_mm = np.minimum(1 / sum_of_face(s, fill(per_mm, 0), may_alternate), alone_mm)
    spacing_mm = Range(together_mm, np.where(_is_known_to_alternate(s), together_mm, alone_mm), Fact.BAR_START_AND_END)
    beside_an_unspaced_row = face_has(s, may_alternate & np.isnan(per_mm))
    return spacing_mm.or_as_little_as(np.where(beside_an_unspaced_row, 0, np.nan), Fact.SPACING)
