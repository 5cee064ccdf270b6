"""The length over which each row's bars are spread, and the number of them that its spacing allows."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import JOINTS_IN_A_SPAN_MM, MOST_SETS, NEARLY_A_WHOLE_SPACE
from bbs_check.basics.arrays import BoolArray, FloatArray, fill, known
from bbs_check.structure.limits.groups import sum_of_face
from bbs_check.structure.limits.link_rows import link_rows
from bbs_check.structure.model import Structure, once

_LAST_DIGITS = 0.01  # of a bar, in a number that a formula gives


class Spreads(NamedTuple):
    """For each bar. NaN where the schedule does not show it."""

    length_mm: FloatArray
    longest_mm: FloatArray  # links may carry on through the supports
    spacing_mm: FloatArray
    is_stated: BoolArray  # both the length and the spacing are, so that too few is a fault
    is_a_zone: BoolArray  # one of several link rows, beside which the length may be the whole span's


class Counts(NamedTuple):
    """For each bar. Either rounding will do, with or without the last bar."""

    wanted: FloatArray
    too_few: BoolArray
    too_many: BoolArray  # even for a whole number of sets or layers
    is_half: BoolArray  # so that they may alternate with other bars


def _spacing_mm(s: Structure, by_formula: BoolArray) -> FloatArray:
    """A formula agrees with its own spacing, and a heading's is not meant for every bar. A row of zones has none."""
    shown, is_link = s.schedule.spacings, s.bars.is_link
    has_zones, counts_every_other = shown.closest_mm < shown.mm, (shown.by_count_mm > shown.mm) & ~is_link
    must_be_stated = by_formula | (shown.from_a_heading & ~is_link)
    return np.select(
        [has_zones, counts_every_other, must_be_stated], [np.nan, shown.by_count_mm, shown.stated_mm], shown.mm
    )


@once
def spreads(s: Structure) -> Spreads:
    bars, owner, shown, rows = s.bars, s.owner, s.schedule.spacings, link_rows(s).rows
    framed_link = bars.is_link & (owner.is_beam | owner.is_column)
    placed_mm = np.where(framed_link, bars.end_mm - bars.start_mm, np.nan)
    of_the_row_mm = fill(placed_mm, shown.spread_mm)
    by_formula = np.isnan(of_the_row_mm) & known(shown.counted_over_mm)
    by_member = np.isnan(of_the_row_mm) & ~by_formula
    in_a_one_way_slab = owner.is_slab & (owner.direction == "") & (bars.is_top | bars.is_bottom)
    lone_mesh = in_a_one_way_slab & ~bars.curtailed & (sum_of_face(s, 1) == 1)
    of_the_member_mm = np.select([framed_link & (rows == 1), lone_mesh], [owner.spans_total_mm, owner.width_mm], np.nan)
    length_mm = fill(of_the_row_mm, fill(shown.counted_over_mm, of_the_member_mm))
    overall_mm = owner.length_mm + owner.first_width_mm + owner.last_width_mm
    # A slab's Width may be a strip of it.
    overall_mm = np.where(lone_mesh, np.inf, fill(overall_mm, length_mm + JOINTS_IN_A_SPAN_MM * owner.span_count))
    spacing_mm = _spacing_mm(s, by_formula)
    return Spreads(
        length_mm=length_mm,
        # A formula may count two like zones, each with a last bar of its own.
        longest_mm=np.where(by_member, overall_mm, length_mm + np.where(by_formula, spacing_mm, 0)),
        spacing_mm=spacing_mm,
        is_stated=known(shown.stated_mm) & ~by_formula & ~(by_member & lone_mesh),
        is_a_zone=framed_link & (rows > 1) & known(shown.spread_mm) & np.isnan(placed_mm),
    )


def counts(s: Structure) -> Counts:
    number, spread = s.bars.in_set, spreads(s)
    spaces, most_spaces = spread.length_mm / spread.spacing_mm, spread.longest_mm / spread.spacing_mm
    fewest = np.floor(spaces + NEARLY_A_WHOLE_SPACE) - _LAST_DIGITS
    most = np.ceil(most_spaces - NEARLY_A_WHOLE_SPACE) + 1 + _LAST_DIGITS
    sets = np.clip(np.floor(number / np.maximum(fewest, 1)), 1, MOST_SETS)
    return Counts(
        wanted=np.ceil(spaces - NEARLY_A_WHOLE_SPACE) + 1,
        too_few=number < fewest,
        too_many=number > sets * most,
        is_half=(2 * number >= fewest - 1) & (2 * number <= most + 1) & ~s.bars.is_link,
    )
