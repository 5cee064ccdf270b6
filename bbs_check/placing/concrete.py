"""The concrete around each member's steel, with a range for whatever is not given."""

from dataclasses import dataclass

import numpy as np

from bbs_check.assumptions import THICKEST_LINK_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_sum, known
from bbs_check.basics.tables import Columns
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.members import FREE, Members
from bbs_check.uncertain import Fact, Maybe, Range, either, larger

# Bars with no positions, in a member with no spans, are held against a member of this length. Only its ends and its
# middle mean anything.
NOMINAL_LENGTH_MM = 1e6


@dataclass(frozen=True, eq=False)
class Concrete(Columns):
    """In the order of `Members`."""

    axis_mm: FloatArray  # from the first support's face to the last one's: true, nominal, or NaN
    spans_wait_for: IntArray  # what the member lacks for its support faces to be placed
    length_mm: Range  # the same, where it is true
    free_ends: IntArray
    has_inner_supports: Maybe
    cover_mm: Range  # nominal
    link_mm: Range
    width_mm: Range
    depth_mm: Range
    within_its_covers_mm: Range  # the depth that a leg has in a span
    room_for_a_leg_mm: Range  # and in a support, where a beam's leg may run down its column
    end_support_mm: Range  # whichever end it is
    column_mm: Range  # on a footing
    footing_mm: Range  # the depth of the footing under its verticals
    own_footing_mm: FloatArray  # that depth, where the member's own row or heading gives it

    @property
    def is_cantilever(self) -> BoolArray:
        return self.free_ends == 1


def _sized(stated_least_mm: FloatArray, stated_most_mm: FloatArray, least_mm: FloatArray, most_mm: FloatArray) -> Range:
    """What the member's own row gives outranks the answer for the whole job."""
    return Range(fill(fill(stated_least_mm, least_mm), 0), fill(stated_most_mm, most_mm), Fact.SUPPORT_WIDTHS)


def _stated_footing_mm(members: Members) -> FloatArray:
    return np.where(
        members.is_footing, members.depth_mm, np.where(members.first_width_mm > 0, members.first_width_mm, np.nan)
    )


def _supports(members: Members) -> tuple[Range, Range, Range]:
    """An end support, a footing's column, and the footing under a column."""
    first_mm, last_mm = (np.where(mm > 0, mm, np.nan) for mm in (members.first_width_mm, members.last_width_mm))
    answer = members.support_least_mm, members.support_most_mm
    column_mm = np.where(members.placed & (members.span_count == 2), members.length_mm - members.spans_total_mm, np.nan)
    footing_mm = _stated_footing_mm(members)
    return (
        _sized(np.fmin(first_mm, last_mm), np.fmax(first_mm, last_mm), *answer),
        _sized(column_mm, column_mm, *answer),
        _sized(footing_mm, footing_mm, members.footing_least_mm, members.footing_most_mm),
    )


def concrete_of(schedule: Schedule) -> Concrete:
    members, bars = schedule.members, schedule.bars
    has_positions = group_sum(bars.member_id, bars.main & (known(bars.start_mm) | known(bars.end_mm)), len(members)) > 0
    lacks_spans = (members.span_count == 0) | ((members.span_count == 1) & ~members.placed)
    lacks_widths = (members.span_count > 1) & ~members.widths_known
    spans_wait_for = Fact.CLEAR_SPANS.where(lacks_spans) | Fact.SUPPORT_WIDTHS.where(lacks_widths)
    cover_mm = Range(members.least_cover_mm, members.most_cover_mm, Fact.COVER)
    depth_mm = Range.given(members.depth_mm, Fact.DEPTH, least=members.least_depth_mm)
    within_its_covers_mm, shallow = larger(depth_mm - 2 * cover_mm, 0.0), members.is_slab | members.is_footing
    may_be_shallow = Maybe(shallow, shallow | (members.type == ""), Fact.MEMBER_TYPE)
    end_support_mm, column_mm, footing_mm = _supports(members)
    return Concrete(
        axis_mm=fill(members.length_mm, np.where(has_positions, np.nan, NOMINAL_LENGTH_MM)),
        spans_wait_for=spans_wait_for,
        length_mm=Range.given(members.length_mm, spans_wait_for),
        free_ends=(members.first_end == FREE) * 1 + (members.last_end == FREE),
        has_inner_supports=Maybe(members.span_count > 1, ~members.one_span, Fact.CLEAR_SPANS),
        cover_mm=cover_mm,
        link_mm=Range.given(members.link_mm, Fact.COVER, most=THICKEST_LINK_MM),
        width_mm=Range.given(members.width_mm, Fact.WIDTH),
        depth_mm=depth_mm,
        within_its_covers_mm=within_its_covers_mm,
        room_for_a_leg_mm=either(may_be_shallow, within_its_covers_mm, np.inf),
        end_support_mm=end_support_mm,
        column_mm=column_mm,
        footing_mm=footing_mm,
        own_footing_mm=fill(_stated_footing_mm(members), schedule.given_members["footing_depth_mm"]),
    )
