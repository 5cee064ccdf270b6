"""What a member's link rows give together. Several rows may be zones along it, or sets at one place."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import NEARLY_AS_FAR
from bbs_check.basics.arrays import BoolArray, FloatArray, along, fill, group_sum, known
from bbs_check.structure.clearances import in_its_span
from bbs_check.structure.limits.groups import greatest_of_member, least_of_member
from bbs_check.structure.model import Structure, once
from bbs_check.uncertain.maybe import Truths
from bbs_check.uncertain.ranges import Numbers


class LinkRows(NamedTuple):
    """For each bar."""

    rows: FloatArray  # of links, in its member
    spacing_mm: FloatArray  # the widest that it shows
    from_a_heading: BoolArray
    reach_mm: FloatArray  # number × spacing
    inner_set: BoolArray  # a closer row reaches as far, so this may be an inner set on every other tie


def sum_of_links(s: Structure, values: Numbers, among: Truths = True) -> FloatArray:
    """For each bar, over the link rows of its member."""
    sums: FloatArray = group_sum(s.bars.member_id, np.where(s.bars.is_link & among, values, 0))
    return sums[s.bars.member_id]


def _has_links(s: Structure, kind: BoolArray) -> BoolArray:
    return sum_of_links(s, 1, kind) > 0


@once
def link_rows(s: Structure) -> LinkRows:
    bars, shown, cut_length_mm = s.bars, s.schedule.spacings, s.bill.cut_length_mm
    spacing_mm = np.where(bars.is_link, shown.mm, np.nan)
    reach_mm, closest_mm = bars.in_set * spacing_mm, least_of_member(s, spacing_mm)
    is_closest = spacing_mm == closest_mm
    beside_a_closer_row = (spacing_mm > closest_mm) & (
        greatest_of_member(s, reach_mm, is_closest) >= NEARLY_AS_FAR * (reach_mm - spacing_mm)
    )
    # The zones of one beam have links of one size.
    is_smaller = greatest_of_member(s, np.abs(cut_length_mm), is_closest) > cut_length_mm + 1
    return LinkRows(
        rows=sum_of_links(s, 1),
        spacing_mm=spacing_mm,
        from_a_heading=shown.from_a_heading & known(spacing_mm),
        reach_mm=reach_mm,
        inner_set=beside_a_closer_row & ~shown.in_the_middle_zone & (is_smaller | s.owner.is_column),
    )


def number_in_one_member(s: Structure) -> FloatArray:
    """Of each row's bars. A row may give some of them as sets, in the column for members."""
    members = s.bill.members
    number: FloatArray = s.bars.in_set * np.fmax(members / least_of_member(s, members), 1) * ~s.bill.deducts
    return number


def mean_spacing_mm(s: Structure) -> FloatArray:
    """For each bar: that of its member's links, from their number."""
    mean_mm: FloatArray = s.owner.spans_total_mm / (sum_of_links(s, number_in_one_member(s)) + s.owner.span_count)
    return mean_mm


def _widest_placed_gap_mm(s: Structure) -> FloatArray:
    """Between rows, or between a row and the member's end. A gap may span an inner support."""
    bars, owner = s.bars, s.owner
    row = np.flatnonzero(bars.is_link & known(bars.start_mm + bars.end_mm))
    row = row[np.lexsort((bars.start_mm[row], bars.member_id[row]))]
    member, gap_mm = bars.member_id[row], np.full(len(bars), np.nan)
    reached = np.maximum.accumulate(along(member, bars.end_mm[row]))
    gap_mm[row] = along(member, bars.start_mm[row]) - np.maximum(np.append(-np.inf, reached[:-1]), along(member, 0))
    last_gap_mm = owner.length_mm - greatest_of_member(s, bars.end_mm, bars.is_link)
    inner_supports_mm = owner.length_mm - owner.spans_total_mm
    widest_mm: FloatArray = np.maximum(greatest_of_member(s, gap_mm), last_gap_mm) - inner_supports_mm
    return widest_mm


def widest_gap_mm(s: Structure) -> FloatArray:
    """For each bar: what some two links of its member are at least apart, by their positions or their number."""
    mean_mm, all_placed = mean_spacing_mm(s), ~_has_links(s, np.isnan(s.bars.start_mm + s.bars.end_mm))
    return np.where(all_placed, np.fmax(_widest_placed_gap_mm(s), mean_mm), mean_mm)


class EndZoneRows(NamedTuple):
    """For each bar."""

    may_serve: BoolArray  # it is placed; or it says that it lies in an end zone; or else it is the closest row
    clear_mm: FloatArray  # of the nearest support, for a placed row, and -inf for any other
    reach_mm: FloatArray  # of the unplaced rows that serve, together; NaN where all the member's rows are alike


def end_zone_rows(s: Structure) -> EndZoneRows:
    bars, links, shown = s.bars, link_rows(s), s.schedule.spacings
    placed = bars.is_link & known(bars.start_mm + bars.end_mm) & s.owner.placed
    # The last close link may stand one spacing short of the zone's end.
    clear_mm = in_its_span(s, bars.member_id, bars.start_mm, bars.end_mm).clear_mm + fill(links.spacing_mm, 0)
    may_be_at_an_end = bars.is_link & ~(shown.in_the_middle_zone & _has_links(s, ~shown.in_the_middle_zone))
    is_closest = may_be_at_an_end & ~(shown.closest_mm > least_of_member(s, shown.closest_mm, may_be_at_an_end))
    serves = np.where(_has_links(s, shown.in_an_end_zone), shown.in_an_end_zone & ~links.inner_set, is_closest)
    has_a_middle_zone = _has_links(s, ~serves & ~links.inner_set)
    return EndZoneRows(
        may_serve=placed | serves,
        clear_mm=np.where(placed, clear_mm, -np.inf),
        reach_mm=np.where(has_a_middle_zone & ~placed, sum_of_links(s, links.reach_mm, serves), np.nan),
    )
