"""`link-spacing` and `link-size`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import FloatArray, fill, known
from bbs_check.codes.limits import Bound, MemberLimits, Section
from bbs_check.codes.terms import WARNING
from bbs_check.engine.requirements import Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.rules.limits.measures import SIZE_CELLS, SPACING_CELLS, Measure, at_least, at_most
from bbs_check.structure.limits.amounts import plainly_whole
from bbs_check.structure.limits.code_limits import EASED_BY_NOTHING, EASED_BY_SIZE, end_zone_mm, is_advice, limits_on
from bbs_check.structure.limits.groups import greatest_of_member, largest_of_each
from bbs_check.structure.limits.link_rows import end_zone_rows, link_rows, widest_gap_mm
from bbs_check.structure.model import Structure
from bbs_check.uncertain import YES, Fact, Maybe, Range
from bbs_check.wording import say


def _spacing(s: Structure, spacing_mm: FloatArray, applies: Maybe = YES) -> Measure:
    excuses = {"inner_set_of_ties": link_rows(s).inner_set, "spacing_from_a_heading": link_rows(s).from_a_heading}
    return Measure(Range.given(spacing_mm, Fact.LINK_SPACING), SPACING_CELLS, applies=applies, only_warn=excuses)


def _all_along(s: Structure, limits: MemberLimits) -> Iterator[Requirement]:
    bars, spacing_mm = s.bars, link_rows(s).spacing_mm
    spacing = _spacing(s, spacing_mm)
    for limit in limits_on(s, bars.is_link, limits.link_spacing, EASED_BY_SIZE):
        yield at_most(s, "links_too_far_apart", spacing, limit)

    gap_mm, widest_shown_mm = widest_gap_mm(s), greatest_of_member(s, spacing_mm)
    shows_a_gap = largest_of_each(s, bars.member_id, bars.is_link & (gap_mm > fill(widest_shown_mm, 0)))
    all_are_listed = plainly_whole(s) & s.owner.is_beam & known(widest_shown_mm)
    gap = Measure(gap_mm, SPACING_CELLS, only_warn={"may_be_partly_listed": ~all_are_listed})
    for limit in limits_on(s, shows_a_gap, limits.link_spacing, EASED_BY_SIZE):
        yield at_most(s, "gap_in_the_links", gap, limit)


def _in_end_zones(s: Structure, limits: MemberLimits) -> Iterator[Requirement]:
    rows = end_zone_rows(s)
    spacing = _spacing(s, s.schedule.spacings.closest_mm, applies=end_zone_mm(s, limits) > rows.clear_mm)
    for limit in limits_on(s, rows.may_serve, limits.end_link_spacing, EASED_BY_SIZE):
        yield at_most(
            s, "end_links_wider_than_advised" if limit.is_advice else "end_links_too_far_apart", spacing, limit
        )

    def all_zones(section: Section, spans: FloatArray) -> Iterator[Bound]:
        zones_mm, working = 2 * np.maximum(spans, 1) * limits.end_zone_mm(section), say("end_zones_not_filled.zones")
        for bound in limits.end_link_spacing(section):
            if not is_advice(bound):
                yield bound._replace(value=zones_mm, working=working, level=WARNING)

    for limit in limits_on(s, rows.may_serve & known(rows.reach_mm), all_zones, EASED_BY_NOTHING, s.owner.span_count):
        yield at_least(s, "end_zones_not_filled", Measure(rows.reach_mm, SPACING_CELLS), limit)


@rule("link-spacing", "Spacing of links", Family.LIMITS, WhenOpen.IS_LISTED)
def link_spacing(s: Structure) -> Iterator[Requirement]:
    """Links must not be too far apart (IS 456 only).

    In a beam the most is 0.75 d and 300 mm, and in a column the least side, 16φ of the smallest bar and 300 mm. Ductile
    members have closer limits, and closer still in their end zones. Of rows with no position, those that say so are
    taken to lie there, or else the closest, and it is a warning if they are too few to fill the zones. The rows'
    positions, or their number in the span, may also show a gap, which fails in a beam that is plainly whole.

    It is only a warning in a lintel, coping or mullion; for an inner set of ties; and where the spacing comes from a
    heading.

    Remedy: add links.
    """
    if not (limits := s.code.limits):
        return
    yield from _all_along(s, limits)
    if s.bars.ductile.any():
        yield from _in_end_zones(s, limits)


@rule("link-size", "Size of links", Family.LIMITS, WhenOpen.IS_LISTED)
def link_size(s: Structure) -> Iterator[Requirement]:
    """Links must be thick enough (IS 456 only).

    A column's need a quarter of its largest bar, and 6 mm. A ductile member's need 8 mm, and a ductile column's 10 mm
    where its bars are over 32 mm.

    Remedy: use thicker links.
    """
    if not (limits := s.code.limits):
        return
    for limit in limits_on(s, s.bars.is_link, limits.link_size, EASED_BY_SIZE):
        yield at_least(s, "links_too_thin", Measure(s.bars.dia_mm, SIZE_CELLS), limit)
