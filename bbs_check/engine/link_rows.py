"""What a member's link rows give together. Several rows may be zones along it, or sets at one place."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, fill, group_sum, known
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.member_size import greatest_of_member
from bbs_check.engine.zones import to_nearest_face

_NEARLY_AS_FAR = 0.9


class LinkRows(NamedTuple):
    """For each bar."""

    rows: Floats  # of links, in its member
    spacing_mm: Floats  # as shown; or else the mean, for the only row of a member of known length
    inferred: Bools  # it is that mean, or a heading's
    reach_mm: Floats  # number × spacing
    inner_set: Bools  # a closer row reaches as far, so this may be an inner set on every other tie


def sum_of_links(case: Case, values: Floats, where: Bools = np.True_) -> Floats:
    member = case.bars.member_id
    return group_sum(member, np.where(case.bars.is_link & where, values, 0))[member]


@per_case
def link_rows(case: Case) -> LinkRows:
    bars, shown = case.bars, case.schedule.spacings
    rows = sum_of_links(case, 1)
    mean_mm = np.where((rows == 1) & (bars.in_set > 1), case.owner.spans_total_mm / (bars.in_set - 1), np.nan)
    spacing_mm = np.where(bars.is_link, fill(shown.mm, mean_mm), np.nan)
    reach_mm, closest_mm = bars.in_set * spacing_mm, -greatest_of_member(case, -spacing_mm)
    closest_reach_mm = greatest_of_member(case, reach_mm, spacing_mm == closest_mm)
    # Zones of one beam have links of one size.
    other_size = (
        greatest_of_member(case, np.abs(case.bill.cut_length_mm), spacing_mm == closest_mm)
        > case.bill.cut_length_mm + 1
    )
    inner_set = (
        (spacing_mm > closest_mm)
        & (closest_reach_mm >= _NEARLY_AS_FAR * reach_mm)
        & (other_size | case.owner.is_column)
    )
    return LinkRows(rows, spacing_mm, shown.from_a_heading, reach_mm, inner_set)


class EndZones(NamedTuple):
    reported: Bools  # the rows that are judged
    spacing_mm: Floats
    reach_mm: Floats  # of the member's closest rows together; NaN where all its rows are alike


def end_zones(case: Case, zone_mm: Floats) -> EndZones:
    """A placed row is judged if it enters an end zone. Of unplaced rows, the closest are taken to be the ones there."""
    bars, links = case.bars, link_rows(case)
    placed = known(bars.start_mm + bars.end_mm) & case.owner.placed & bars.is_link
    clear_mm = to_nearest_face(case, bars.member_id, bars.start_mm, bars.end_mm)[0]
    # The last close link may stand one spacing short of the zone's end.
    enters = clear_mm < zone_mm - fill(links.spacing_mm, 0)
    closest_mm = -greatest_of_member(case, -links.spacing_mm)
    closest = bars.is_link & ~(links.spacing_mm > closest_mm)
    uneven = sum_of_links(case, 1, ~closest & ~links.inner_set) > 0
    spacing_mm = np.where(placed & ~enters, 0, links.spacing_mm)
    return EndZones(
        placed | closest, spacing_mm, np.where(uneven & ~placed, sum_of_links(case, links.reach_mm, closest), np.nan)
    )
