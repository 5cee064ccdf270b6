"""Each member's section, as small and as large as its heading and its closed links allow."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import LOWEST_STOREY_MM, SHALLOW_BEAM_MM, THICKEST_BAR_MM, THINNEST_BAR_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, fill, group_max, known
from bbs_check.codes.limits import Section
from bbs_check.reading.notation import traits
from bbs_check.schedule.given.store import mentions
from bbs_check.structure.limits.groups import count_in_member, greatest_of_member, least_of_member, member_has
from bbs_check.structure.materials import grades
from bbs_check.structure.model import Structure, once
from bbs_check.uncertain import Fact, Range, either, larger


class Sections(NamedTuple):
    """For each bar."""

    stated: Section  # NaN for whatever is not known
    ranges: dict[str, Range]  # by the name of each field of `Section` that may be unknown


@once
def in_lifts(s: Structure) -> BoolArray:
    """Whether each bar's column or wall is listed storey by storey, as its rows' words or their positions show."""
    bars = s.bars
    if not bars.is_vertical.any():
        return bars.is_vertical
    names_a_lift = bars.is_vertical & mentions(s.schedule.given_bars, traits.names_a_lift)
    first_mm, last_mm = (pick(s, bars.start_mm, bars.is_vertical) for pick in (least_of_member, greatest_of_member))
    return (last_mm - first_mm > LOWEST_STOREY_MM) | (count_in_member(s, names_a_lift) > 1)


def _around_links_mm(s: Structure, side_mm: FloatArray, leg_mm: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The least and the most concrete around the largest of these link sides. A leg may be one side or two."""
    framed, cover_mm = s.owner.is_beam | s.owner.is_column, s.ground.concrete.cover_mm[s.bars.member_id]
    return (
        greatest_of_member(s, fill(side_mm, leg_mm / 2), framed) + 2 * cover_mm.least,
        greatest_of_member(s, fill(side_mm, leg_mm), framed) + 2 * cover_mm.most,
    )


def _sides_mm(s: Structure) -> tuple[Range, Range]:
    """Width and depth. Each set of links spans a beam's depth and a column's lesser side, but perhaps no more."""
    links, owner, column = s.schedule.spacings, s.owner, s.owner.is_column
    least_long_mm, most_long_mm = _around_links_mm(s, links.long_side_mm, links.long_leg_mm)
    least_short_mm, most_short_mm = _around_links_mm(s, links.short_side_mm, links.short_leg_mm)
    # Several rows may be sets side by side, so only a lone row shows both sides.
    most_of_other_side_mm = np.where(count_in_member(s, s.bars.is_link) == 1, most_long_mm, np.nan)
    width_mm = Range.given(
        owner.width_mm, Fact.WIDTH, fill(least_short_mm, 0), np.where(column, most_short_mm, most_of_other_side_mm)
    )
    least_depth_mm = fill(np.where(column, least_long_mm, least_short_mm), 0)
    depth_mm = Range.given(
        owner.depth_mm, Fact.DEPTH, least_depth_mm, np.where(column, most_of_other_side_mm, most_long_mm)
    )
    # A heading may give a beam's depth first.
    from_a_heading = (s.schedule.given_members.column_of("width_mm") == 0)[s.bars.member_id]
    may_be_turned = owner.is_beam & from_a_heading & known(owner.depth_mm)
    return width_mm, depth_mm.or_as_much_as(np.where(may_be_turned, owner.width_mm, np.nan), Fact.DEPTH)


def _main_bars(s: Structure) -> BoolArray:
    """Dowels are a member's main bars only where it has no verticals."""
    bars = s.bars
    main: BoolArray = bars.main & ~bars.is_unknown & ~(bars.is_dowel & member_has(s, bars.is_vertical))
    return main


def _bar_sizes_mm(s: Structure) -> tuple[Range, Range]:
    """The smallest main bar and the largest. A bar of unknown role may be either, and any lift may have one size."""
    dia_mm, main, lifts = s.bars.dia_mm, _main_bars(s), in_lifts(s)
    smallest_mm, largest_mm = least_of_member(s, dia_mm, main), greatest_of_member(s, dia_mm, main)
    may_be_main, faceless = main | s.bars.is_unknown, s.ground.faceless_wait_for[s.bars.member_id]
    thinnest_mm = fill(least_of_member(s, dia_mm, may_be_main), THINNEST_BAR_MM)
    thickest_mm = fill(greatest_of_member(s, dia_mm, may_be_main), THICKEST_BAR_MM)
    smallest_at_most_mm = fill(np.where(lifts, largest_mm, smallest_mm), THICKEST_BAR_MM)
    largest_at_least_mm = fill(np.where(lifts, smallest_mm, largest_mm), THINNEST_BAR_MM)
    return (
        Range(thinnest_mm, np.maximum(smallest_at_most_mm, thinnest_mm), faceless),
        Range(np.minimum(largest_at_least_mm, thickest_mm), thickest_mm, faceless),
    )


def _effective_mm(s: Structure, depth_mm: Range) -> Range:
    """To a main bar itself, and for any other bar to its member's smallest main bar."""
    bars, concrete, member = s.bars, s.ground.concrete, s.bars.member_id
    to_bar_mm = np.where(bars.main, bars.dia_mm, least_of_member(s, bars.dia_mm, _main_bars(s)))
    dia_mm = Range.given(to_bar_mm, s.ground.faceless_wait_for[member], THINNEST_BAR_MM, THICKEST_BAR_MM)
    inset_mm = (concrete.cover_mm + concrete.link_mm)[member] + dia_mm / 2
    return either(known(s.owner.effective_depth_mm), s.owner.effective_depth_mm, larger(depth_mm - inset_mm, 0.0))


@once
def sections(s: Structure) -> Sections:
    owner, (width_mm, depth_mm), (smallest_mm, largest_mm) = s.owner, _sides_mm(s), _bar_sizes_mm(s)
    ranges = {
        "width_mm": width_mm,
        "depth_mm": depth_mm,
        "effective_mm": _effective_mm(s, depth_mm),
        "smallest_mm": smallest_mm,
        "largest_mm": largest_mm,
        "fck_mpa": grades(s).fck_mpa,
        "fy_mpa": grades(s).fy_mpa,
    }
    stated = Section(
        beam=owner.is_beam,
        slab=owner.is_slab,
        column=owner.is_column & (owner.form != "pile"),
        wall=owner.is_wall,
        footing=owner.is_footing,
        ductile=owner.is_ductile,
        minor=owner.minor | (owner.is_beam & (owner.depth_mm <= SHALLOW_BEAM_MM)),
        pedestal=owner.pedestal,
        circular=owner.circular | member_has(s, mentions(s.schedule.given_bars, traits.is_circular)),
        clear_mm=-group_max(s.spans.member, -s.spans.span_mm, len(s.members))[s.bars.member_id],
        **{name: each.exact for name, each in ranges.items()},
    )
    return Sections(stated, ranges)
