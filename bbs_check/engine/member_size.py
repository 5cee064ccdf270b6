"""Each member's section, as small or as large as its heading and its closed links allow."""

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, fill, group_max, group_sum, known
from bbs_check.codes.limits import Section
from bbs_check.engine.case import LINK_MM, Case, per_case
from bbs_check.reading.notation import traits
from bbs_check.schedule.given.store import mentions

_SHALLOW_MM = 155  # a beam of six inches or less is a band or a lintel, whatever it is called
_LOWEST_STOREY_MM = 2400
_BAR_SIZES_MM = 6, 40  # where a member has no main bars that we know of


def greatest_of_member(case: Case, values: Floats, where: Bools = np.True_) -> Floats:
    return group_max(case.owner.whole, np.where(where, values, np.nan))[case.owner.whole]


@per_case
def in_lifts(case: Case) -> Bools:
    """Whether each bar's column or wall is listed storey by storey, as its rows' words or their positions show."""
    bars = case.bars
    named = bars.is_vertical & mentions(case.schedule.given_bars, traits.names_a_lift)
    last_start_mm = greatest_of_member(case, bars.start_mm, bars.is_vertical)
    apart = last_start_mm + greatest_of_member(case, -bars.start_mm, bars.is_vertical) > _LOWEST_STOREY_MM
    return apart | (group_sum(case.owner.whole, named)[case.owner.whole] > 1)


def _by_links(case: Case, large: bool) -> tuple[Floats, Floats]:
    """Width and depth. Each set of links spans a beam's depth and a column's lesser side, but perhaps no more."""
    links, owner = case.schedule.spacings, case.owner
    covers_mm = 2 * case.cover(most=large)
    long_mm, short_mm = (
        greatest_of_member(case, fill(side_mm, leg_mm * (1 if large else 0.5))) + covers_mm
        for side_mm, leg_mm in ((links.long_side_mm, links.long_leg_mm), (links.short_side_mm, links.short_leg_mm))
    )
    if not large:
        return short_mm, np.where(owner.is_column, long_mm, short_mm)
    perimeter_mm = np.where(case.bars.is_link, case.bill.cut_length_mm, np.nan)
    one_size = greatest_of_member(case, perimeter_mm) + greatest_of_member(case, -perimeter_mm) < 1
    # Several rows of one size may be zones, or sets side by side.
    one_size &= (
        greatest_of_member(case, np.cumsum(case.bars.is_link), case.bars.is_link)
        + greatest_of_member(case, -np.cumsum(case.bars.is_link), case.bars.is_link)
        == 0
    )
    whole_mm = np.where(one_size, long_mm, np.nan)
    return np.where(owner.is_column, short_mm, whole_mm), np.where(owner.is_column, whole_mm, long_mm)


def _section(case: Case, large: bool) -> Section:
    bars, owner, k = case.bars, case.owner, int(large)
    framed, main = owner.is_beam | owner.is_column, bars.main & ~bars.is_unknown
    width_mm, depth_mm = (
        fill(stated_mm, fill(np.where(framed, linked_mm, np.nan), np.inf if large else 0))
        for stated_mm, linked_mm in zip((owner.width_mm, owner.depth_mm), _by_links(case, large), strict=True)
    )
    # A heading may give a beam's depth first.
    either_way = (
        owner.is_beam & (width_mm > depth_mm) & (case.schedule.given_members.column_of("width_mm") == 0)[bars.member_id]
    )
    depth_mm = np.where(either_way & large, width_mm, depth_mm)
    main &= ~(bars.is_dowel & (greatest_of_member(case, bars.is_vertical) > 0))
    # A bar of unknown role may be a main one.
    counted = main | (bars.is_unknown & case.worst)
    largest_mm = fill(greatest_of_member(case, bars.dia_mm, counted), _BAR_SIZES_MM[int(case.worst)])
    smallest_mm = fill(-greatest_of_member(case, -bars.dia_mm, counted), _BAR_SIZES_MM[int(not case.worst)])
    # Any one lift may have only the thinnest bars, or only the thickest.
    lifts = in_lifts(case) & (not case.worst)
    smallest_mm, largest_mm = np.where(lifts, largest_mm, smallest_mm), np.where(lifts, smallest_mm, largest_mm)
    own_mm: Floats = np.where(
        bars.main, bars.dia_mm, fill(-greatest_of_member(case, -bars.dia_mm, main), _BAR_SIZES_MM[1 - k])
    )
    inset_mm = case.cover(most=not large) + fill(owner.link_mm, LINK_MM[k]) + own_mm / 2
    shortest_mm = -group_max(case.spans.member, -case.spans.span_mm, len(case.members))[bars.member_id]
    return Section(
        beam=owner.is_beam,
        slab=owner.is_slab,
        column=owner.is_column & (owner.form != "pile"),
        wall=owner.is_wall,
        footing=owner.is_footing,
        ductile=owner.is_ductile,
        minor=owner.minor | (owner.is_beam & (owner.depth_mm <= _SHALLOW_MM)),
        pedestal=owner.pedestal,
        circular=owner.circular
        | (greatest_of_member(case, mentions(case.schedule.given_bars, traits.is_circular)) > 0),
        width_mm=width_mm,
        depth_mm=depth_mm,
        effective_mm=fill(owner.effective_depth_mm, np.maximum(depth_mm - inset_mm, 0)),
        clear_mm=shortest_mm,
        smallest_mm=smallest_mm,
        largest_mm=largest_mm,
        fck_mpa=case.bar.fck_mpa,
        fy_mpa=case.bar.fy_mpa,
    )


@per_case
def roomy(case: Case) -> Section:
    """For a limit that a larger section eases: the largest at best, and the smallest at worst."""
    return _section(case, large=not case.worst)


@per_case
def hungry(case: Case) -> Section:
    """For a limit that a larger section raises, as weak steel and strong concrete do."""
    other = Case(case.schedule, not case.worst)
    strengths = {
        "fck_mpa": fill(case.bars.fck_mpa, other.unknown_fck_mpa),
        "fy_mpa": fill(case.bars.fy_mpa, other.unknown_fy_mpa),
    }
    return _section(case, large=case.worst)._replace(**strengths)


def section_facts(case: Case) -> dict[str, Bools]:
    """For every bar."""
    if not case.worst:
        return {}
    owner = case.owner
    framed = owner.is_beam | owner.is_column
    return {"depth": ~known(owner.depth_mm), "width": ~known(owner.width_mm) & framed, "cover": ~known(owner.cover_mm)}
