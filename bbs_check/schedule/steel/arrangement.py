"""Where a bar with no position lies in the usual arrangement, as far as its words and its lengths agree with that."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, group_max, group_sum, known
from bbs_check.basics.tables import Columns
from bbs_check.reading.notation import traits
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.given.store import Facts, mentions, says
from bbs_check.schedule.members import FREE, Members
from bbs_check.schedule.steel.outline import ROUNDING_MM, Outlines

# THROUGH has both ends in end supports. FROM_AN_END has one there, and the other in the span. A STARTER stands in a
# footing, and a bar IN_A_STOREY laps at both ends. PAD_TOP is in a face that is never in tension.
NOWHERE, THROUGH, OVER_A_SUPPORT, FROM_AN_END, IN_A_SPAN, IN_A_PAD, PAD_TOP, STARTER, IN_A_STOREY = range(9)
IN_WORDS = {
    THROUGH: "A through bar runs to the far face of each end support, less cover, unless its length shows otherwise.",
    OVER_A_SUPPORT: "A straight extra top bar is centred on an inner support, unless its working gives its arms.",
    FROM_AN_END: "An extra top bar with one leg, or called an end bar, starts at an end support's far face.",
    IN_A_SPAN: "A straight extra bottom bar is centred on its span.",
    IN_A_PAD: "A footing's bottom bar is centred on its one column.",
    PAD_TOP: "The top of a footing under one column is never in tension.",
    STARTER: "A dowel, or a column bar with a leg, stands on its footing's bottom bars, unless a storey is named.",
    IN_A_STOREY: "A straight column bar with one lap runs one storey, and laps with the bars above and below.",
}

_ANY_SUPPORT_MM = 300  # where none is answered
_LOCAL = 0.6  # of the member: a bar with arms that is shorter serves one support
_MOST_OBLONG_PAD, _LARGEST_PAD_MM = 2.0, 6000  # a longer footing is likely to carry several columns
_TALLEST_STOREY_MM = 6500
_FULL_STOCK = 0.97


@dataclass(frozen=True, eq=False)
class Arrangement(Columns):
    """In the order of `Bars`."""

    lie: Ints
    judged: Bools  # by its legs: the reviewer has confirmed the arrangement, or the verdict needs no confirming
    whole: Bools  # it runs the whole member, if the arrangement is confirmed
    partial: Bools  # its lengths show that it does not
    shorter_mm: Floats  # than the longest bar of its member, where nothing else shows how far it goes
    starts: Bools  # a vertical that is called a dowel or a starter
    longer: Bools  # it is called the longer, or the shorter, of staggered bars
    shorter: Bools


class _Reach(NamedTuple):
    whole: Bools
    partial: Bools
    local: Bools  # it serves one support or one span
    short: Bools
    shorter_mm: Floats


def _member_least_mm(bars: Bars, owner: Members, outline: Outlines, lying: Bools) -> Floats:
    """How long each bar's member is at least, by its longest bar and its longest run of links."""
    links_mm = (bars.in_set - 1) * fill(bars.spacing_mm, np.nan)
    by_bars = np.where(lying, outline.run_least_mm, np.where(bars.is_link & owner.is_beam, links_mm / 2, np.nan))
    return group_max(bars.member_id, by_bars)[bars.member_id]


def _reach(bars: Bars, owner: Members, given: Facts, outline: Outlines, stock_mm: float) -> _Reach:
    lying = bars.hogging | bars.sagging
    longest_mm, support_mm = _member_least_mm(bars, owner, outline, lying), fill(owner.support_most_mm, _ANY_SUPPORT_MM)
    shorter_mm = np.maximum(fill(longest_mm - outline.run_most_mm, 0), 0)
    clear_mm = owner.spans_total_mm
    falls_short = np.where(known(clear_mm), outline.run_most_mm < clear_mm - ROUNDING_MM, shorter_mm > 2 * support_mm)
    short = outline.run_most_mm < _LOCAL * np.fmax(longest_mm, clear_mm)
    placed_in_words = mentions(given, traits.is_at_an_end) | mentions(given, traits.is_inside)
    placed_in_words |= mentions(given, traits.is_at_a_support)
    local = bars.curtailed | (~bars.said_through & (placed_in_words | (known(outline.outer_mm) & short & bars.hogging)))
    # An extra bar as long as the through bars is one of them.
    main_mm = group_max(bars.member_id, np.where(lying & ~local, outline.run_most_mm, np.nan))[bars.member_id]
    local &= ~(np.abs(outline.run_most_mm - main_mm) <= ROUNDING_MM)
    # The bars of a slab's other direction may be shorter, and need not say so.
    other_way = owner.is_slab & np.isnan(clear_mm) & (outline.cut_to_cover | (owner.direction == "")) & bars.sagging
    partial = falls_short & ~other_way & lying
    # Rows of one face may be the pieces of one run, with laps that nothing shows.
    rows = lying & ~local & (outline.bent_ends < 2) & ~outline.cut_to_cover
    pieces = (
        partial | (outline.bent_ends == 1) | (outline.run_most_mm >= _FULL_STOCK * stock_mm) & ~(bars.lap_length_mm > 0)
    )
    in_pieces = (
        rows & (group_sum(bars.face, rows)[bars.face] > 1) & (group_sum(bars.face, rows & pieces)[bars.face] > 0)
    )
    whole = lying & ~local & ~partial & ~(in_pieces & np.isnan(clear_mm) & owner.is_beam)
    proved = outline.cut_to_cover | falls_short
    return _Reach(whole, partial, local & lying, short, np.where(proved, 0, shorter_mm))


def _in_a_beam_or_slab(bars: Bars, owner: Members, given: Facts, outline: Outlines, reach: _Reach) -> Ints:
    tips = (owner.first_end == FREE) * 1 + (owner.last_end == FREE)
    at_an_end = mentions(given, traits.is_at_an_end) & ~mentions(given, traits.is_inside)
    # The left or the right support of a span may be an inner one.
    to_one_side = mentions(given, traits.is_to_one_side)
    at_an_end |= to_one_side & owner.one_span
    # Legs turn down into supports, but a slab's short top bars may stand on theirs.
    between_supports = (outline.bent_ends == 2) & ~(reach.short & reach.local)
    extra = reach.local & (tips == 0) & ~given["face_assumed"]
    extra_top, extra_bottom = extra & bars.hogging, extra & bars.sagging & ~owner.from_below
    return np.select(
        [
            (tips > 1) | ((tips == 1) & (owner.span_count > 1)) | (owner.overhangs & (tips == 0) & ~owner.ends_given),
            reach.whole | (between_supports & ~(known(owner.spans_total_mm) & reach.partial) & (tips == 0)),
            extra_top & (at_an_end | ((outline.bent_ends == 1) & np.isnan(outline.arm_mm))),
            extra_top
            & ((outline.bent_ends == 0) | owner.is_slab)
            & ~owner.one_span
            & (~to_one_side | known(outline.arm_mm)),
            extra_bottom & (outline.bent_ends == 0) & ~mentions(given, traits.is_at_a_support) & ~at_an_end,
        ],
        [NOWHERE, THROUGH, FROM_AN_END, OVER_A_SUPPORT, IN_A_SPAN],
        NOWHERE,
    )


def _in_a_footing(bars: Bars, owner: Members, outline: Outlines, reach: _Reach) -> Ints:
    """A raft's or a combined footing's long bars end at edges that nothing here places."""
    mat = bars.hogging & ~bars.curtailed
    narrowest_mm = -group_max(owner.whole, np.where(mat, -outline.run_most_mm, np.nan))[owner.whole]
    oblong = outline.run_least_mm > np.fmin(_MOST_OBLONG_PAD * narrowest_mm, _LARGEST_PAD_MM)
    # A pad's bars run from edge to edge, so those of one direction are alike, and alike at both ends.
    piece = mat & ((outline.bent_ends == 1) & outline.shape_known | (reach.partial & (owner.direction != "")))
    on_one_column = (owner.form == "") & ~owner.off_centre & (group_sum(owner.whole, piece)[owner.whole] == 0)
    pad = on_one_column & ~oblong & (owner.span_count == 0) & ~owner.ends_given
    pad |= owner.placed & (owner.first_end == FREE) & (owner.last_end == FREE) & (owner.span_count == 2)
    any_oblong = group_sum(owner.whole, oblong & bars.hogging)[owner.whole] > 0
    return np.select(
        [~owner.from_below | (owner.form == "pile cap"), bars.hogging & pad, bars.sagging & pad & ~any_oblong],
        [NOWHERE, IN_A_PAD, PAD_TOP],
        np.where(
            bars.curtailed & (outline.bent_ends == 0) & bars.hogging & known(outline.arm_mm), OVER_A_SUPPORT, NOWHERE
        ),
    )


def _standing(bars: Bars, owner: Members, given: Facts, outline: Outlines, starts: Bools, own_laps: Ints) -> Ints:
    """One bent leg is a foot, unless the words put the bar in a storey, where the leg may be at its top."""
    founded = owner.at_the_foot | owner.is_footing | says(given, traits.is_at_the_foot)
    at_the_roof = owner.at_the_roof | says(given, traits.is_at_the_roof)
    raised = (owner.in_a_storey | says(given, traits.is_in_a_storey) | at_the_roof) & ~founded
    starter = (
        bars.upright
        & ~raised
        & (starts | (outline.bent_ends > 0) | known(outline.embedded_mm) | (founded & ~bars.curtailed))
    )
    lapped = bars.is_vertical & (own_laps == 1) & (outline.bent_ends == 0) & ~bars.curtailed
    below = raised | starter.any()
    in_a_storey = (
        lapped
        & below
        & ~at_the_roof
        & ~owner.topmost
        & ~outline.cut_to_cover
        & (outline.run_most_mm <= _TALLEST_STOREY_MM)
    )
    return np.select([starter, in_a_storey], [STARTER, IN_A_STOREY], NOWHERE)


def build_arrangement(
    bars: Bars, owner: Members, given: Facts, outline: Outlines, unplaced: Bools, own_laps: Ints, stock_mm: float
) -> Arrangement:
    """`unplaced` are the bars with no position and no named lap."""
    reach, starts = (
        _reach(bars, owner, given, outline, stock_mm),
        bars.is_dowel | (bars.is_vertical & owner.of_starters),
    )
    lie = np.select(
        [
            mentions(given, traits.departs) & ~bars.upright,
            ~unplaced | ~bars.sized | bars.is_unknown | (np.isnan(outline.run_most_mm) & ~bars.said_through),
            bars.upright & (owner.is_column | owner.is_wall | owner.is_footing) & (owner.form != "pile"),
            (owner.is_beam | owner.is_slab) & (bars.hogging | bars.sagging),
            owner.is_footing,
        ],
        [
            NOWHERE,
            NOWHERE,
            _standing(bars, owner, given, outline, starts, own_laps),
            _in_a_beam_or_slab(bars, owner, given, outline, reach),
            _in_a_footing(bars, owner, outline, reach),
        ],
        NOWHERE,
    )
    confirmed = known(np.where(bars.upright, owner.footing_least_mm, owner.support_least_mm))
    by_itself = ((lie == OVER_A_SUPPORT) & known(outline.arm_mm)) | (lie == IN_A_SPAN)
    by_itself |= (lie == STARTER) & known(outline.embedded_mm)
    storey_high = (lie == IN_A_STOREY) | ((lie == STARTER) & ~starts)
    whole = ((lie == THROUGH) & reach.whole) | ((lie == IN_A_PAD) & ~bars.curtailed) | (storey_high & ~bars.curtailed)
    return Arrangement(
        lie=lie,
        judged=(lie != NOWHERE) & (confirmed | by_itself) & ~(bars.anchorage_mm > 0),
        whole=whole & confirmed,
        partial=reach.partial & unplaced & owner.is_beam,
        shorter_mm=reach.shorter_mm,
        starts=starts,
        longer=bars.upright & says(given, traits.is_longer),
        shorter=bars.upright & says(given, traits.is_shorter),
    )
