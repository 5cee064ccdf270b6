"""Each row of links against each detail of its member's links: size, spacing and legs."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import NEAR_AN_END, NEARLY_ANOTHER_SET, SAME_DRAWN_SIZE_MM, SAME_DRAWN_SPACING, TIE_SHARE
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_sum, known
from bbs_check.schedule.drawn.demands import LinkSets
from bbs_check.structure.drawn.details import is_first
from bbs_check.structure.limits.groups import greatest_of_member
from bbs_check.structure.limits.link_rows import link_rows, mean_spacing_mm, number_in_one_member, sum_of_links
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.rows import steel_kg
from bbs_check.uncertain import Fact, Maybe, Range

LEGS_IN_A_SET = 2


class Size(NamedTuple):
    wanted_mm: FloatArray
    of_a_tie: BoolArray  # beside the closed links


class Spacing(NamedTuple):
    given_mm: Range
    wanted_mm: FloatArray
    by_number: BoolArray  # it is the mean of all the member's links
    of_a_lesser_row: BoolArray  # a tie or an inner set


class Closest(NamedTuple):
    spacing_mm: FloatArray
    will_not_do: BoolArray  # it is its member's closest row, and none is as close and as thick as the closest drawn


class Sets(NamedTuple):
    number: FloatArray
    too_few: Maybe


class Surplus(NamedTuple):
    spacing_mm: FloatArray
    kg: FloatArray
    reported: BoolArray


@dataclass(frozen=True)
class LinkComparison:
    """A row for each pair of a row of links and a detail."""

    s: Structure
    drawn: LinkSets
    bar: IntArray

    @cached_property
    def dia_mm(self) -> FloatArray:
        dia_mm: FloatArray = self.s.bars.dia_mm[self.bar]
        return dia_mm

    @cached_property
    def _is_a_tie(self) -> BoolArray:
        bars, cut_mm = self.s.bars, self.s.bill.cut_length_mm
        tie: BoolArray = bars.cross_tie | (cut_mm < TIE_SHARE * greatest_of_member(self.s, cut_mm, bars.is_link))
        return tie[self.bar]

    def _in_its_zone(self, at_ends: FloatArray, in_the_middle: FloatArray, anywhere: FloatArray) -> FloatArray:
        """By a row's words or its position. One that lies in both zones must suit the ends."""
        bars, shown, length_mm = self.s.bars, self.s.schedule.spacings, self.s.owner.length_mm
        near_mm, one_span = NEAR_AN_END * length_mm, self.s.owner.span_count == 1
        at_an_end = shown.in_an_end_zone | one_span & ((bars.start_mm < near_mm) | (bars.end_mm > length_mm - near_mm))
        midway = shown.in_the_middle_zone | one_span & (bars.start_mm < length_mm / 2) & (length_mm / 2 < bars.end_mm)
        has_zones = shown.closest_mm < shown.mm
        zones = [zone[self.bar] for zone in (has_zones, at_an_end, midway)]
        return np.select(zones, [anywhere, at_ends, in_the_middle], anywhere)

    def size(self) -> Size:
        """A beam's thickest row, and a column's outer one, must be as thick as the thickest that is drawn."""
        s, drawn = self.s, self.drawn
        rank = fill(np.where(s.owner.is_column, s.bill.cut_length_mm, np.nan), s.bars.dia_mm)
        is_chief = (rank >= greatest_of_member(s, rank, s.bars.is_link))[self.bar]
        by_zone_mm = self._in_its_zone(drawn.end_dia_mm, drawn.middle_dia_mm, drawn.thinnest_mm)
        return Size(np.where(is_chief, drawn.thickest_mm, by_zone_mm), self._is_a_tie & ~is_chief)

    def spacing(self) -> Spacing:
        """Where no spacing is shown, the mean may prove them too far apart, or as close as the closest drawn."""
        drawn, rows, mean_mm = self.drawn, link_rows(self.s), mean_spacing_mm(self.s)[self.bar]
        shown_mm, is_lesser = rows.spacing_mm[self.bar], rows.inner_set[self.bar] | self._is_a_tie
        wanted_mm = self._in_its_zone(drawn.at_ends_mm, drawn.widest_mm, drawn.widest_mm)
        fails_as_shown = (shown_mm > wanted_mm * (1 + SAME_DRAWN_SPACING)) & ~is_lesser
        too_few = mean_mm > drawn.widest_mm * (1 + SAME_DRAWN_SPACING)
        by_number = np.where(
            known(shown_mm),
            too_few & self.s.owner.is_beam[self.bar] & ~fails_as_shown,
            too_few | (mean_mm <= drawn.closest_mm),
        )
        given_mm = Range.given(np.where(by_number, mean_mm, shown_mm), Fact.LINK_SPACING)
        return Spacing(given_mm, wanted_mm, by_number, is_lesser & ~by_number)

    def closest(self) -> Closest:
        drawn, spacing_mm = self.drawn, self.s.schedule.spacings.closest_mm[self.bar]
        too_wide = spacing_mm > drawn.closest_mm * (1 + SAME_DRAWN_SPACING)
        serves = ~too_wide & ~(self.dia_mm < drawn.closest_dia_mm - SAME_DRAWN_SIZE_MM)
        none_serves = group_sum(drawn.number, serves)[drawn.number] == 0
        return Closest(spacing_mm, none_serves & is_first(drawn.number, spacing_mm))

    def sets(self) -> Sets:
        """Four legs are two sets of links, unless they are bent from one bar, which the schedule does not show."""
        s, spans_mm = self.s, self.s.owner.spans_total_mm[self.bar]
        reach_mm = sum_of_links(s, number_in_one_member(s) * link_rows(s).spacing_mm)[self.bar]
        sets = Range.given(reach_mm, Fact.LINK_SPACING) / Range.given(spans_mm, Fact.CLEAR_SPANS)
        too_few = sets < np.ceil(self.drawn.legs / LEGS_IN_A_SET) - 1 + NEARLY_ANOTHER_SET
        return Sets(sets.exact, too_few & (self.drawn.legs > LEGS_IN_A_SET))

    def surplus(self) -> Surplus:
        """A row that is thicker or closer than any drawn, or the widest row if it is closer than the widest drawn."""
        s, drawn, bar, rows = self.s, self.drawn, self.bar, link_rows(self.s)
        spacing_mm = rows.spacing_mm[bar]
        is_widest = spacing_mm >= greatest_of_member(s, rows.spacing_mm)[bar]
        all_along = is_widest & (rows.rows[bar] == 1) & ~(s.schedule.spacings.closest_mm[bar] < spacing_mm)
        in_equal_zones_mm = 2 / (1 / drawn.closest_mm + 1 / drawn.widest_mm)
        drawn_mm = np.select([all_along, is_widest], [in_equal_zones_mm, drawn.widest_mm], drawn.closest_mm)
        number_wanted = np.where(spacing_mm < drawn_mm * (1 - SAME_DRAWN_SPACING), spacing_mm / drawn_mm, 1)
        spare = 1 - number_wanted * np.minimum(drawn.thickest_mm / self.dia_mm, 1) ** 2
        spare = np.where(drawn.doubt.astype(bool) | (drawn.marks > 1) | (spare < SAME_DRAWN_SPACING), 0, spare)
        kg = spare * steel_kg(s.bill, bar, s.bill.cut_length_mm[bar])
        return Surplus(spacing_mm, kg, is_first(bar, spare) & (spare > 0))
