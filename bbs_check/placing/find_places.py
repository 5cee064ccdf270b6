"""Gathers the places of all the bars, and what confirms them."""

import numpy as np

from bbs_check.basics.arrays import BoolArray, IntArray, group_max, known
from bbs_check.placing import lying_places, standing_places
from bbs_check.placing.budget import Budget
from bbs_check.placing.concrete import Concrete
from bbs_check.placing.outlines import Outlines
from bbs_check.placing.places import ANYWHERE, Place, Places
from bbs_check.reading.notation.place_words import Said
from bbs_check.schedule.build import Schedule


def _alike_both_ways(schedule: Schedule) -> BoolArray:
    """For each bar: all the directions of its member are supported alike, so it does not matter which is its own."""
    members = schedule.members

    def same(values: IntArray) -> BoolArray:
        return group_max(members.whole, values) + group_max(members.whole, -values) == 0

    alike = same(members.first_end) & same(members.last_end) & (group_max(members.whole, members.span_count) == 0)
    return alike[schedule.owner.whole]


def find_places(
    schedule: Schedule, concrete: Concrete, outline: Outlines, budget: Budget, unplaced: BoolArray
) -> Places:
    """`unplaced` are the bars that have no position, and no named lap with another row."""
    bars, owner = schedule.bars, schedule.owner
    faces, words = lying_places.faces_of(schedule), lying_places.words_of(schedule)
    reach, lying = lying_places.reach_of(schedule, outline, faces, words), faces.hogging | faces.sagging
    face_known = ~bars.is_unknown | (reach.local & _alike_both_ways(schedule))
    has_length = known(outline.longest_run_mm)
    usual = np.select(
        [
            ~(unplaced & bars.sized & face_known & has_length) | (words.hold(Said.DEPARTS) & ~bars.upright),
            bars.upright,
            lying & (owner.is_beam | owner.is_slab),
            lying & owner.is_footing,
        ],
        [
            ANYWHERE,
            standing_places.of_verticals(schedule, outline, budget.laps_within),
            lying_places.in_a_beam_or_slab(schedule, concrete, outline, faces, words, reach),
            lying_places.in_a_footing(schedule, outline, reach),
        ],
        ANYWHERE,
    )
    confirmed = np.where(bars.upright, owner.starters_confirmed, owner.arrangement_confirmed)
    by_its_working = (usual == Place.OVER_A_SUPPORT) & known(outline.arm_mm)
    by_its_working |= (usual == Place.IN_THE_FOOTING) & known(outline.embedded_mm)
    is_starter, partial = (
        standing_places.is_called_a_starter(schedule),
        reach.falls_short & ~reach.may_run_the_other_way,
    )
    storey_high = (usual == Place.IN_A_STOREY) | ((usual == Place.IN_THE_FOOTING) & ~is_starter)
    away_from_supports = words.hold(Said.MIDSPAN) | ~words.hold(Said.INNER_SUPPORT | Said.END_SUPPORT)
    of_one_span = words.hold(Said.ONE_SPAN) & ~owner.one_span & ~(outline.run_mm.least >= owner.spans_total_mm)
    return Places(
        usual=usual,
        proved=(usual != ANYWHERE) & (confirmed | by_its_working),
        whole=((usual == Place.THROUGH) & ~partial & ~of_one_span)
        | (((usual == Place.IN_A_PAD) | storey_high) & ~bars.curtailed),
        partial=(partial | of_one_span) & unplaced,
        may_be_a_piece=unplaced & (reach.may_be_a_piece | (partial & ~reach.local & (usual == ANYWHERE))),
        serves_a_peak=reach.local & away_from_supports & (budget.lap_count == 0) & ~schedule.given_bars["face_assumed"],
        shorter_mm=reach.shorter_mm,
        is_starter=is_starter,
    )
