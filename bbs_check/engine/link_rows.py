"""What a member's link rows give together. Several rows may be zones along it, or sets at one place."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, along, fill, group_sum, known
from bbs_check.engine.amounts import in_one_member
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.member_size import greatest_of_member
from bbs_check.engine.zones import to_nearest_face

_NEARLY_AS_FAR = 0.9


class LinkRows(NamedTuple):
    """For each bar."""

    rows: Floats  # of links, in its member
    spacing_mm: Floats  # the widest that it shows
    inferred: Bools  # it is a heading's
    reach_mm: Floats  # number × spacing
    inner_set: Bools  # a closer row reaches as far, so this may be an inner set on every other tie


def sum_of_links(case: Case, values: Floats, where: Bools = np.True_) -> Floats:
    member = case.bars.member_id
    return group_sum(member, np.where(case.bars.is_link & where, values, 0))[member]


@per_case
def link_rows(case: Case) -> LinkRows:
    bars, shown = case.bars, case.schedule.spacings
    rows = sum_of_links(case, 1)
    spacing_mm = np.where(bars.is_link, shown.mm, np.nan)
    reach_mm, closest_mm = bars.in_set * spacing_mm, -greatest_of_member(case, -spacing_mm)
    closest_reach_mm = greatest_of_member(case, reach_mm, spacing_mm == closest_mm)
    # Zones of one beam have links of one size.
    other_size = (
        greatest_of_member(case, np.abs(case.bill.cut_length_mm), spacing_mm == closest_mm)
        > case.bill.cut_length_mm + 1
    )
    inner_set = (
        (spacing_mm > closest_mm)
        & (closest_reach_mm >= _NEARLY_AS_FAR * (reach_mm - spacing_mm))
        & ~shown.in_the_middle_zone
        & (other_size | case.owner.is_column)
    )
    return LinkRows(rows, spacing_mm, shown.from_a_heading & known(spacing_mm), reach_mm, inner_set)


def _widest_placed_gap_mm(case: Case) -> Floats:
    """Between rows, or between a row and the member's end. A gap may span an inner support."""
    bars, owner = case.bars, case.owner
    row = np.flatnonzero(bars.is_link & known(bars.start_mm + bars.end_mm))
    row = row[np.lexsort((bars.start_mm[row], bars.member_id[row]))]
    member, gap_mm = bars.member_id[row], np.full(len(bars), np.nan)
    reached = np.maximum.accumulate(along(member, bars.end_mm[row]))
    gap_mm[row] = along(member, bars.start_mm[row]) - np.maximum(np.append(-np.inf, reached[:-1]), along(member, 0))
    last_mm = owner.length_mm - greatest_of_member(case, bars.end_mm, bars.is_link)
    return np.maximum(greatest_of_member(case, gap_mm), last_mm) - (owner.length_mm - owner.spans_total_mm)


def mean_spacing_mm(case: Case) -> Floats:
    """For each bar: that of its member's links, from their number."""
    return case.owner.spans_total_mm / (sum_of_links(case, in_one_member(case)) + case.owner.span_count)


def widest_gap_mm(case: Case) -> Floats:
    """For each bar: what some two links of its member are at least apart, by their positions or their number."""
    bars, mean_mm = case.bars, mean_spacing_mm(case)
    all_placed = sum_of_links(case, np.isnan(bars.start_mm + bars.end_mm)) == 0
    return np.where(all_placed, np.fmax(_widest_placed_gap_mm(case), mean_mm), mean_mm)


class EndZones(NamedTuple):
    reported: Bools  # the rows that are judged
    spacing_mm: Floats
    reach_mm: Floats  # of the member's closest rows together; NaN where all its rows are alike


def end_zones(case: Case, zone_mm: Floats) -> EndZones:
    """A placed row is judged if it enters an end zone. Of the others, those that say so, or else the closest."""
    bars, links, shown = case.bars, link_rows(case), case.schedule.spacings
    placed = known(bars.start_mm + bars.end_mm) & case.owner.placed & bars.is_link
    clear_mm = to_nearest_face(case, bars.member_id, bars.start_mm, bars.end_mm)[0]
    # The last close link may stand one spacing short of the zone's end.
    enters = clear_mm < zone_mm - fill(links.spacing_mm, 0)
    said = sum_of_links(case, shown.in_an_end_zone) > 0
    may_be = bars.is_link & ~(shown.in_the_middle_zone & (sum_of_links(case, ~shown.in_the_middle_zone) > 0))
    closest_mm = -greatest_of_member(case, -shown.closest_mm, may_be)
    closest = np.where(said, shown.in_an_end_zone & ~links.inner_set, may_be & ~(shown.closest_mm > closest_mm))
    uneven = sum_of_links(case, 1, ~closest & ~links.inner_set) > 0
    spacing_mm = np.where(placed & ~enters, 0, shown.closest_mm)
    return EndZones(
        placed | closest, spacing_mm, np.where(uneven & ~placed, sum_of_links(case, links.reach_mm, closest), np.nan)
    )
