"""Each row of a footing's bars against each detail of its face."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import BOTH_COVERS_OF_A_PAD_MM, SAME_DRAWN_SPACING
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, firsts, group_ids, group_max, group_sum
from bbs_check.schedule.drawn.demands import Meshes
from bbs_check.structure.drawn.details import Pairs, is_first, with_their_rows
from bbs_check.structure.limits.link_rows import number_in_one_member
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.rows import steel_kg
from bbs_check.trade.sizes import area_mm2
from bbs_check.uncertain import Fact, Maybe


class Amount(NamedTuple):
    """In mm² where the detail counts its bars, and otherwise in mm² per metre."""

    given: FloatArray
    wanted: FloatArray
    differs: Maybe
    is_more: BoolArray
    spare_kg: FloatArray


class Extent(NamedTuple):
    """Against the footing's plan. A bar of unknown way is given the benefit of the shorter side."""

    cut_mm: FloatArray
    along_mm: FloatArray
    least_cut_mm: FloatArray
    number: FloatArray
    spacing_mm: FloatArray
    across_mm: FloatArray
    least_number: FloatArray


def rows_of_meshes(s: Structure, meshes: Meshes) -> Pairs:
    bars = s.bars
    detail, bar = with_their_rows(s, meshes.member, (bars.main | bars.is_secondary) & ~bars.upright & bars.sized)
    in_its_face = (bars.role[bar] == "top") == (meshes.role[detail] == "top")
    return Pairs(detail[in_its_face], bar[in_its_face])


def lacks_a_way(s: Structure, meshes: Meshes, pairs: Pairs) -> BoolArray:
    """For each detail: it has two ways, and all its rows name the same one."""
    detail, bar = pairs
    ways = group_sum(detail[firsts(group_ids(detail, s.bars.member_id[bar]))], 1, len(meshes))
    all_named = group_sum(detail, s.owner.direction[bar] == "", len(meshes)) == 0
    lacks: BoolArray = meshes.two_ways & (ways == 1) & all_named
    return lacks


@dataclass(frozen=True)
class MeshComparison:
    """A row for each pair of a row of bars and a detail."""

    s: Structure
    drawn: Meshes
    detail: IntArray
    bar: IntArray

    @cached_property
    def _rows_in_its_face(self) -> FloatArray:
        rows: FloatArray = group_sum(self.detail, 1)[self.detail]
        return rows

    @cached_property
    def may_be_part_of_a_way(self) -> BoolArray:
        """More than two rows may alternate, and a row of no role may be in the other face."""
        part: BoolArray = (self._rows_in_its_face > 2) | self.s.bars.is_unknown[self.bar]
        return part

    def amount(self) -> Amount:
        """By direction where both sides name it. Otherwise the heavier row is held against the heavier way."""
        s, drawn, bar, direction = self.s, self.drawn, self.bar, self.s.owner.direction[self.bar]
        number = np.where(drawn.counted, number_in_one_member(s)[bar], 1000 / s.schedule.spacings.by_count_mm[bar])
        given = number * area_mm2(s.bars.dia_mm[bar])
        by_name = np.select([direction == "long", direction == "short"], [drawn.long_way, drawn.short_way], np.nan)
        wanted = fill(by_name, np.where(is_first(self.detail, -fill(given, np.inf)), drawn.heavier, drawn.lighter))
        is_more, is_less = given > wanted * (1 + SAME_DRAWN_SPACING), given < wanted * (1 - SAME_DRAWN_SPACING)
        may_be_one_way_only = (self._rows_in_its_face == 1) & ~is_more & ~is_less
        differs = (
            Maybe.of(is_more | is_less)
            .unknown(np.isnan(given), Fact.SPACING)
            .unknown(np.isnan(wanted), Fact.A_SURE_READING_OF_THE_DRAWING)
            .unknown(may_be_one_way_only, Fact.BAR_DIRECTION)
        )
        spare_kg = is_more * (1 - wanted / given) * steel_kg(s.bill, bar, s.bill.cut_length_mm[bar])
        return Amount(given, wanted, differs, is_more, spare_kg)

    def extent(self) -> Extent:
        s, drawn, bar = self.s, self.drawn, self.bar
        cut_mm, spacing_mm = s.bill.cut_length_mm[bar], s.schedule.spacings.by_count_mm[bar]
        long_mm, short_mm = np.asarray(drawn.long_side_mm), np.asarray(drawn.short_side_mm)
        is_longest = (cut_mm >= group_max(self.detail, cut_mm)[self.detail]) & (self._rows_in_its_face > 1)
        along_mm = np.where(is_longest, long_mm, short_mm)
        runs_the_short_way = (s.owner.direction[bar] == "short") & ~is_longest
        across_mm = np.where(runs_the_short_way, long_mm, short_mm)
        return Extent(
            cut_mm=cut_mm,
            along_mm=along_mm,
            least_cut_mm=along_mm - BOTH_COVERS_OF_A_PAD_MM,
            number=number_in_one_member(s)[bar],
            spacing_mm=spacing_mm,
            across_mm=across_mm,
            least_number=np.floor((across_mm - BOTH_COVERS_OF_A_PAD_MM) / spacing_mm),
        )
