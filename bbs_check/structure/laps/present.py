"""The steel that can share a lap's force: of the same member, face and direction, and developed past the section."""

from dataclasses import replace

import numpy as np
import pandas as pd

from bbs_check.assumptions import MOST_COVERS_MM, TIP_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, group_max, known
from bbs_check.placing.bar_ends import BarEnds, Section
from bbs_check.placing.laps.lifts import member_named
from bbs_check.placing.lying_places import words_of
from bbs_check.placing.steel import Lengths, Steel
from bbs_check.placing.stretches import inner_supports
from bbs_check.reading.notation.place_words import Said
from bbs_check.reading.notation.vocabulary import type_in
from bbs_check.schedule.given.store import looked_up
from bbs_check.schedule.members import FREE
from bbs_check.structure.ends.span_steel import span_steel
from bbs_check.structure.ends.table import bar_ends
from bbs_check.structure.materials import code_bars, in_mm
from bbs_check.structure.model import Structure, once
from bbs_check.uncertain import Maybe


def _of_one_member(s: Structure) -> BoolArray:
    """For each bar: the rows of its face name no two members, nor two kinds, as those of a deck and its ribs do."""
    named = looked_up(s.schedule.given_bars["description"], lambda text: type_in(text) or "")
    kind = np.where(named != "", named, s.owner.type)

    def all_alike(numbers: FloatArray) -> BoolArray:
        return ~((group_max(s.bars.face, numbers) + group_max(s.bars.face, -numbers))[s.bars.face] > 0)

    return all_alike(np.where(kind != "", pd.factorize(kind)[0], np.nan)) & all_alike(1.0 * member_named(s.schedule))


def _runs_beside_its_fellows(s: Structure) -> BoolArray:
    """Whether a through bar with no position is known to lie beside the other bars of its face, all the way.

    In a slab it may run the other way, unless the direction is named. A vertical may be of another lift.
    """
    bars, owner, run_mm = s.bars, s.owner, s.ground.outlines.longest_run_mm
    as_long = known(owner.length_mm) | ~(run_mm < group_max(bars.face, run_mm)[bars.face] - MOST_COVERS_MM)
    one_way = owner.is_beam | ((owner.direction != "") & ~words_of(s.schedule).hold(Said.UNKNOWN_WORDS))
    return s.ground.through.surely & as_long & one_way & _of_one_member(s) & ~bars.upright


def _unanchored_in_supports(s: Structure) -> Maybe:
    """For all starts, then all ends. A bar with no position that is short in a support has that at both."""
    top, bottom = bar_ends(s).at(Section.TOP_IN_SUPPORT), span_steel(s)
    short = Maybe.joined([top.short_along_the_bar(top.developed), bottom.ends.short_along_the_bar(bottom.worth)])
    table = BarEnds.joined([top.table, bottom.ends.table])
    short &= table.loaded & ~table.unconfirmed
    return Maybe.joined([(short & (table.side != -side)).any_in(table.bar, len(s.bars)) for side in (-1, 1)])


def _loose_ends(s: Structure) -> Maybe:
    """The ends that stop between supports, or in one without their anchorage, and that bars do not wholly continue."""
    bars, ends = s.bars, s.ground.ends
    member, upright = bars.member_id[ends.bar], bars.upright[ends.bar]
    kind = np.where(ends.side < 0, s.members.first_end[member], s.members.last_end[member])
    near_mm = np.where(upright | (kind == FREE), TIP_MM, 0)
    between_supports = (ends.at_mm > near_mm) & ~(ends.at_mm >= s.members.length_mm[member] - near_mm)
    between_supports &= ~(inner_supports(s.spans).meet(member, ends.at_mm, ends.at_mm) & bars.sagging[ends.bar])
    return (_unanchored_in_supports(s) | between_supports) & ~ends.lapped


def _without_loose_ends(s: Structure, lengths: Lengths, loose: BoolArray, ld_mm: FloatArray) -> Lengths:
    """A bar shares no force along the last Ld of a loose end. It still counts at its own laps."""
    size, ends = len(s.bars), s.ground.ends
    loose_start, loose_end = (loose & ~ends.partly_lapped).reshape(2, -1)
    joints = s.laps, s.splices
    bar, centre_mm = (np.concatenate([getattr(each, name) for each in joints]) for name in ("bar", "centre_mm"))
    first_lap_mm, last_lap_mm = -group_max(bar, -centre_mm, size), group_max(bar, centre_mm, size)
    from_mm, to_mm = lengths.from_mm.copy(), lengths.to_mm.copy()
    from_mm[:size] = np.where(
        loose_start, np.maximum(np.fmin(from_mm[:size] + ld_mm, first_lap_mm - 1), from_mm[:size]), from_mm[:size]
    )
    to_mm[:size] = np.where(
        loose_end, np.minimum(np.fmax(to_mm[:size] - ld_mm, last_lap_mm + 1), to_mm[:size]), to_mm[:size]
    )
    # Where only some of a row's bars lap on, the others are loose.
    some = ends.take(loose & ends.partly_lapped)
    last_ld_mm = np.sort([some.at_mm, some.at_mm - some.side * ld_mm[some.bar]], axis=0)
    unlapped = Lengths(some.bar, last_ld_mm[0], last_ld_mm[1], some.lapped_share - 1)
    return Lengths.joined([lengths.but(from_mm=from_mm, to_mm=np.maximum(to_mm, from_mm)), unlapped])


@once
def steel_beside_laps(s: Structure) -> Steel:
    steel, positioned, loose = s.steel, known(s.bars.start_mm + s.bars.end_mm), _loose_ends(s)
    anchored = ~loose.possibly.reshape(2, -1).any(axis=0)
    counts = positioned | (_runs_beside_its_fellows(s) & anchored)
    ld_mm = in_mm(code_bars(s).map(s.code.development))
    sure = _without_loose_ends(s, steel.sure, loose.possibly, np.where(s.bars.sized, ld_mm.most, 0))
    # A wall's hoop is a closed ring, so it is at every section around the wall.
    is_a_ring = s.bars.hoop & s.bars.is_secondary & s.owner.is_wall & s.ground.unplaced
    ring = np.flatnonzero(is_a_ring)
    rings = Lengths(ring, np.full(len(ring), -np.inf), np.full(len(ring), np.inf), np.ones(len(ring)))
    return replace(
        steel,
        sure=Lengths.joined([sure.but(share=sure.share * (counts & ~is_a_ring)[sure.bar]), rings]),
        possible=_without_loose_ends(s, steel.possible, loose.surely, np.where(s.bars.sized, ld_mm.least, 0)),
        everywhere=(steel.everywhere & counts & anchored) | is_a_ring,
    )
