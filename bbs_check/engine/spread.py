"""The length over which each row's bars are spread, and the spacing to hold their number against."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, fill, known
from bbs_check.engine.amounts import sum_of_face
from bbs_check.engine.case import Case
from bbs_check.engine.link_rows import link_rows

_ANY_JOINTS_MM = 1500  # what links may add to the clear length, where the supports are unknown


class Spread(NamedTuple):
    """For each bar. NaN where the schedule does not show it."""

    length_mm: Floats
    most_mm: Floats  # links may carry on through the supports
    spacing_mm: Floats
    sure: Bools  # both are stated, so too few is a fault
    zone: Bools  # one of several link rows, beside which the length may be the whole span's


def spread(case: Case) -> Spread:
    bars, owner, shown, rows = case.bars, case.owner, case.schedule.spacings, link_rows(case).rows
    framed_link = bars.is_link & (owner.is_beam | owner.is_column)
    placed_mm = np.where(framed_link, bars.end_mm - bars.start_mm, np.nan)
    own_mm = fill(placed_mm, shown.spread_mm)
    by_formula, by_member = (
        np.isnan(own_mm) & known(shown.counted_over_mm),
        np.isnan(own_mm) & np.isnan(shown.counted_over_mm),
    )
    lone_mesh = (
        owner.is_slab
        & (owner.direction == "")
        & (bars.is_top | bars.is_bottom)
        & ~bars.curtailed
        & (sum_of_face(case, 1) == 1)
    )
    member_mm = np.select([framed_link & (rows == 1), lone_mesh], [owner.spans_total_mm, owner.width_mm], np.nan)
    length_mm = fill(own_mm, fill(shown.counted_over_mm, member_mm))
    overall_mm = fill(
        owner.length_mm + owner.first_width_mm + owner.last_width_mm, length_mm + _ANY_JOINTS_MM * owner.span_count
    )
    # A slab's Width may be a strip of it.
    overall_mm = np.where(lone_mesh, np.inf, overall_mm)
    # A formula agrees with its own spacing, and a heading's is not meant for every bar.
    spacing_mm: Floats = np.where(by_formula | (shown.from_a_heading & ~bars.is_link), shown.stated_mm, shown.mm)
    spacing_mm = np.where(
        shown.by_count_mm > shown.mm, np.where(bars.is_link, spacing_mm, shown.by_count_mm), spacing_mm
    )
    return Spread(
        length_mm=length_mm,
        # A formula may count two like zones, each with a last bar of its own.
        most_mm=np.where(by_member, overall_mm, length_mm + np.where(by_formula, spacing_mm, 0)),
        spacing_mm=np.where(shown.closest_mm < shown.mm, np.nan, spacing_mm),
        sure=known(shown.stated_mm) & ~by_formula & ~(by_member & lone_mesh),
        zone=framed_link & (rows > 1) & known(shown.spread_mm) & np.isnan(placed_mm),
    )
