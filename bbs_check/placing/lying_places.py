"""The places of top and bottom bars: in beams and slabs, and in footings."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import (
    FULL_STOCK_SHARE,
    LARGEST_PAD_MM,
    LOCAL_BAR_SHARE,
    MOST_COVERS_MM,
    MOST_OBLONG_PAD,
    ROUNDING_MM,
    USUAL_SUPPORT_MM,
)
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_max, group_sum, known
from bbs_check.placing.concrete import Concrete
from bbs_check.placing.outlines import Outlines
from bbs_check.placing.places import ANYWHERE, FROM_AN_END, Place
from bbs_check.reading.notation.place_words import Said, place_in_description, place_in_remark
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.given.store import looked_up
from bbs_check.schedule.members import FREE


class Faces(NamedTuple):
    """The job of each top and bottom bar, whether or not its direction is known."""

    hogging: BoolArray
    sagging: BoolArray


class Words(NamedTuple):
    said: IntArray

    def hold(self, said: Said) -> BoolArray:
        return self.said & said.value > 0


class Reach(NamedTuple):
    """What each bar's length shows, beside its member and its fellows."""

    local: BoolArray  # by its words or its working it serves one support or one span, and its length allows that
    spans_the_member: BoolArray  # it is too long to be anything but a through bar
    falls_short: BoolArray  # it is too short to be one
    may_run_the_other_way: BoolArray  # in a slab, where its fellows' lengths then say nothing of it
    short: BoolArray
    may_be_a_piece: BoolArray
    shorter_mm: FloatArray


def faces_of(schedule: Schedule) -> Faces:
    top, bottom, from_below = schedule.bars.role == "top", schedule.bars.role == "bottom", schedule.owner.from_below
    return Faces(np.where(from_below, bottom, top), np.where(from_below, top, bottom))


def words_of(schedule: Schedule) -> Words:
    given = schedule.given_bars
    described: list[IntArray] = [
        looked_up(given[name], place_in_description, int) for name in ("description", "role_words")
    ]
    return Words(np.bitwise_or.reduce([*described, looked_up(given["remarks"], place_in_remark, int)]))


def _longest(schedule: Schedule, values_mm: FloatArray, where: BoolArray) -> FloatArray:
    member = schedule.bars.member_id
    return group_max(member, np.where(where, values_mm, np.nan))[member]


def _witnesses(
    schedule: Schedule, faces: Faces, words: Words, run_mm: FloatArray, called_local: BoolArray
) -> BoolArray:
    """The bars that show how long their member is. One with unknown words needs a like bar in the other face."""
    plain = (faces.hogging | faces.sagging) & ~called_local
    top_mm, bottom_mm = (_longest(schedule, run_mm, plain & face) for face in faces)
    paired = np.abs(top_mm - bottom_mm) <= 2 * USUAL_SUPPORT_MM
    return plain & (~words.hold(Said.UNKNOWN_WORDS) | schedule.bars.said_through | paired)


def _pieces(schedule: Schedule, outline: Outlines, plain: BoolArray, falls_short: BoolArray) -> BoolArray:
    """Rows of one face may be the pieces of one run, if any of them is shorter than the member or is a full bar."""
    bars, face = schedule.bars, schedule.bars.face
    rows = plain & (outline.bent_ends < 2) & ~outline.cut_to_cover
    full_bar = (outline.longest_run_mm >= FULL_STOCK_SHARE * schedule.stock_mm) & ~(bars.lap_length_mm > 0)
    like_a_piece = rows & (falls_short | (outline.bent_ends == 1) | full_bar)
    faceless = bars.is_unknown & schedule.owner.is_beam

    def in_its_face(counted: BoolArray) -> FloatArray:
        of_any_face = group_sum(bars.member_id, counted & faceless)[bars.member_id]
        return group_sum(face, counted & ~faceless)[face] + of_any_face

    return rows & ~faceless & (in_its_face(rows) > 1) & (in_its_face(like_a_piece) > 0)


def reach_of(schedule: Schedule, outline: Outlines, faces: Faces, words: Words) -> Reach:
    bars, owner, run_mm = schedule.bars, schedule.owner, outline.longest_run_mm
    lying, clear_mm = faces.hogging | faces.sagging, owner.spans_total_mm
    links_mm = np.where(bars.is_link & owner.is_beam, (bars.in_set - 1) * bars.spacing_mm / 2, np.nan)
    may_lie = lying | (bars.is_unknown & owner.is_beam)
    member_mm = _longest(schedule, np.where(may_lie, outline.run_mm.least, links_mm), known(run_mm) | bars.is_link)
    shorter_mm = np.maximum(fill(member_mm - run_mm, 0), 0)
    two_supports_mm = 2 * fill(owner.support_most_mm, USUAL_SUPPORT_MM)
    falls_short = np.where(known(clear_mm), run_mm < clear_mm - MOST_COVERS_MM, shorter_mm > two_supports_mm)
    short = run_mm < LOCAL_BAR_SHARE * np.fmax(member_mm, clear_mm)
    has_arms = known(outline.outer_mm) & short & faces.hogging
    called_local = bars.curtailed | (~bars.said_through & (words.hold(Said.SOME_PLACE) | has_arms))

    undirected_slab = owner.is_slab & np.isnan(clear_mm) & (owner.direction == "")
    witnessed_mm = _longest(schedule, run_mm, _witnesses(schedule, faces, words, run_mm, called_local))
    # An extra bar as long as the through bars is one of them.
    as_long = (run_mm >= witnessed_mm - ROUNDING_MM) & ~falls_short & ~(undirected_slab & (run_mm > witnessed_mm + 1))
    as_long |= outline.run_mm.least >= clear_mm
    spans_the_member = np.where(called_local, as_long, ~falls_short & known(np.fmax(clear_mm, witnessed_mm)))
    other_way = undirected_slab & ~called_local & faces.sagging & ~words.hold(Said.UNKNOWN_WORDS)
    pieces = _pieces(schedule, outline, may_lie & ~called_local, falls_short & ~other_way)
    # Where only its fellows show how long a beam is, one that has no length may be the longest.
    has_no_length = may_lie & ~called_local & np.isnan(run_mm) & np.isnan(bars.start_mm) & np.isnan(bars.end_mm)
    pieces |= lying & ~called_local & (group_sum(bars.member_id, has_no_length)[bars.member_id] > 0)
    return Reach(
        local=lying & called_local & ~spans_the_member,
        spans_the_member=lying & spans_the_member,
        falls_short=lying & falls_short,
        may_run_the_other_way=other_way,
        short=short,
        may_be_a_piece=(pieces & (falls_short | (np.isnan(clear_mm) & owner.is_beam))) | (lying & np.isnan(run_mm)),
        shorter_mm=np.where(falls_short | (undirected_slab & outline.cut_to_cover), 0, shorter_mm),
    )


def _extra_top(schedule: Schedule, concrete: Concrete, outline: Outlines, words: Words) -> IntArray:
    """Over an inner support or from an end support, unless its words, its working or its legs tell which."""
    owner, inner_supports = schedule.owner, concrete.has_inner_supports.possibly[schedule.bars.member_id]
    by_member = (FROM_AN_END | Place.THROUGH | Place.UNSTRESSED).value | Place.OVER_A_SUPPORT.where(inner_supports)
    by_words = (
        Place.OVER_A_SUPPORT.where(words.hold(Said.INNER_SUPPORT | Said.MIDSPAN))
        | FROM_AN_END.where(words.hold(Said.END_SUPPORT))
        | Place.UNSTRESSED.where(words.hold(Said.MIDSPAN))
    )
    # A leg turns down into a support. A slab's short top bars may also stand on theirs.
    one_leg = (outline.bent_ends == 1) & ~words.hold(Said.UNKNOWN_WORDS)
    by_shape = np.select(
        [known(outline.arm_mm) & inner_supports, one_leg, (outline.bent_ends == 2) & owner.is_beam],
        [Place.OVER_A_SUPPORT, FROM_AN_END, Place.THROUGH | Place.OVER_A_SUPPORT],
        FROM_AN_END | Place.OVER_A_SUPPORT,
    )
    by_words = np.where(by_words > 0, by_words, by_shape)
    # Where the words and the shape disagree, either may be right.
    agreed = by_words & (by_shape | Place.UNSTRESSED.where(~known(outline.arm_mm)))
    places = np.where(by_words & by_shape > 0, agreed, by_words | by_shape) & by_member
    return np.where(places == Place.UNSTRESSED, by_shape & by_member | places, places)


def in_a_beam_or_slab(
    schedule: Schedule, concrete: Concrete, outline: Outlines, faces: Faces, words: Words, reach: Reach
) -> IntArray:
    bars, owner, free_ends = schedule.bars, schedule.owner, concrete.free_ends[schedule.bars.member_id]
    overhangs = (free_ends > 1) | ((free_ends == 1) & (owner.span_count > 1))
    overhangs |= owner.overhangs & (free_ends == 0) & ~owner.ends_given
    # Legs at both ends turn down into two supports, though not perhaps the outer ones.
    between_supports = (outline.bent_ends == 2) & ~reach.short & np.isnan(owner.spans_total_mm) & (free_ends == 0)
    between_supports &= owner.is_beam | ~reach.local
    extra = reach.local & (free_ends == 0) & ~schedule.given_bars["face_assumed"]
    in_a_span = faces.sagging & ~owner.from_below & (outline.bent_ends == 0) & ~words.hold(Said.UNKNOWN_WORDS)
    in_a_span &= ~words.hold(Said.END_SUPPORT) & (words.hold(Said.MIDSPAN) | ~words.hold(Said.INNER_SUPPORT))
    crosses_its_panel = bars.said_through | outline.cut_to_cover | (outline.bent_ends > 0)
    return np.select(
        [
            overhangs | reach.may_be_a_piece,
            reach.spans_the_member | between_supports,
            reach.may_run_the_other_way,
            extra & faces.hogging,
            extra & in_a_span,
        ],
        [
            ANYWHERE,
            Place.THROUGH,
            np.where(crosses_its_panel, Place.THROUGH, Place.THROUGH | Place.IN_A_SPAN),
            _extra_top(schedule, concrete, outline, words),
            Place.IN_A_SPAN,
        ],
        ANYWHERE,
    )


def in_a_footing(schedule: Schedule, outline: Outlines, reach: Reach) -> IntArray:
    """A raft's or a combined footing's long bars end at edges that nothing here places."""
    bars, owner, whole = schedule.bars, schedule.owner, schedule.owner.whole
    mat = bars.hogging & ~bars.curtailed
    narrowest_mm = -group_max(whole, np.where(mat, -outline.longest_run_mm, np.nan))[whole]
    oblong = outline.run_mm.least > np.fmin(MOST_OBLONG_PAD * narrowest_mm, LARGEST_PAD_MM)
    # A pad's bars run from edge to edge, so those of one direction are alike, and alike at both ends.
    piece = mat & (((outline.bent_ends == 1) & outline.shape_known) | (reach.falls_short & (owner.direction != "")))
    on_one_column = (owner.form == "") & ~owner.off_centre & (group_sum(whole, piece)[whole] == 0)
    pad = on_one_column & ~oblong & (owner.span_count == 0)
    pad &= ~owner.ends_given | ((owner.first_end == FREE) & (owner.last_end == FREE))
    pad |= owner.placed & (owner.first_end == FREE) & (owner.last_end == FREE) & (owner.span_count == 2)
    any_oblong = group_sum(whole, oblong & bars.hogging)[whole] > 0
    has_arms = bars.hogging & bars.curtailed & (outline.bent_ends == 0) & known(outline.arm_mm)
    return np.select(
        [
            ~owner.from_below | (owner.form == "pile cap"),
            bars.hogging & pad,
            bars.sagging & pad & ~any_oblong,
            has_arms,
        ],
        [ANYWHERE, Place.IN_A_PAD, Place.UNSTRESSED, Place.OVER_A_SUPPORT],
        ANYWHERE,
    )
