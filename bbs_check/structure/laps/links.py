"""Whether a member's link rows put close links along a lap, and whether a lap has a precaution."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import CLOSE_LINKS_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, covering, fill, group_max, group_sum, known
from bbs_check.placing.laps.table import Laps
from bbs_check.structure.depths import effective_depth_mm
from bbs_check.structure.laps.needs import lap_needs
from bbs_check.structure.materials import in_mm
from bbs_check.structure.model import Structure, once
from bbs_check.uncertain import Bounds, Fact, Maybe, Range, either

_ALONG_A_LAP = np.linspace(-0.499, 0.499, 5)  # shares of its length, from its centre


class LinksAlong(NamedTuple):
    scheduled: BoolArray  # the lap's member has link rows
    close: Maybe
    wider_mm: FloatArray  # the closest spacing in the member that is too wide

    @property
    def lacking(self) -> Maybe:
        """A member with no link rows may have links that are not scheduled."""
        return ~self.close & Maybe(self.scheduled, True, Fact.LINK_SPACING)


def widest_links_mm(s: Structure, laps: Laps) -> Range:
    """Along each lap of a ductile member. The least side of a beam is its depth."""
    concrete, in_column = s.ground.concrete.take(laps.member), s.bars.in_column[laps.bar]
    side_mm = Bounds.of_supply(either(s.members.is_column[laps.member], concrete.width_mm, concrete.depth_mm))
    sizes = side_mm.combined(Bounds.of_supply(effective_depth_mm(s)[laps.bar]), lambda side, d: (side, d))
    return sizes.supply(lambda each: s.code.lap_link_spacing(*each, in_column)).spread(len(laps))


def links_along(s: Structure, laps: Laps, limit_mm: Range) -> LinksAlong:
    """Rows with no position may be anywhere. They surely count only where the member has no wider ones."""
    links, size = s.bars.take(s.bars.is_link), len(s.members)
    spacing_mm, member = fill(links.spacing_mm, links.worded_spacing_mm), links.member_id
    widest_mm = -(-limit_mm.spread(len(laps))).greatest_in(laps.member, size)
    close = Range.given(spacing_mm, Fact.LINK_SPACING) <= widest_mm[member] + s.tolerance_mm
    placed = known(links.start_mm + links.end_mm)
    from_mm = np.where(placed, links.start_mm - fill(spacing_mm, 0), -np.inf)
    to_mm = np.where(placed, links.end_mm + fill(spacing_mm, 0), np.inf)

    def held(close_rows: BoolArray, serving_any_place: BoolArray) -> BoolArray:
        counted = 1.0 * (serving_any_place | (close_rows & placed))
        points = [fill(laps.centre_mm + part * fill(laps.length_mm, 0), 0) for part in _ALONG_A_LAP]
        all_along = np.all(
            [covering(member, from_mm, to_mm, counted, laps.member, at_mm) > 0 for at_mm in points], axis=0
        )
        return np.where(known(laps.centre_mm), all_along, group_sum(member, serving_any_place, size)[laps.member] > 0)

    in_one_zone = known(links.start_mm) | known(links.end_mm) | s.schedule.spacings.in_an_end_zone[s.bars.is_link]
    surely = held(
        close.surely, close.surely & ~(in_one_zone & ~placed) & (group_sum(member, ~close.surely, size)[member] == 0)
    )
    waits_for = Fact.LINK_SPACING.value | laps.centre.waits_for | limit_mm.waits_for
    return LinksAlong(
        scheduled=group_sum(member, 1, size)[laps.member] > 0,
        close=Maybe(surely, held(close.possibly, close.possibly), waits_for),
        wider_mm=-group_max(member, np.where(close.possibly, np.nan, -spacing_mm), size)[laps.member],
    )


def claims_close_links(s: Structure, laps: Laps) -> BoolArray:
    return s.bars.confined[laps.bar] | s.bars.confined[laps.other]


@once
def has_a_precaution(s: Structure) -> Maybe:
    """Close links or a spiral that the member's link rows do not contradict, or a much longer lap."""
    laps, claimed = s.laps, claims_close_links(s, s.laps)
    is_long = ~s.falls_short(laps.lap_mm, in_mm(lap_needs(s).basic) * s.settings.precaution_lap_factor)
    if not claimed.any():
        return is_long
    links = links_along(s, laps, Range.of(CLOSE_LINKS_MM))
    return is_long | ((links.close | ~links.scheduled) & claimed)
