"""The gaps in each face's steel, where the face needs it."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import BUTT_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, firsts, group_sum, known
from bbs_check.placing.bar_ends import Section
from bbs_check.placing.from_coordinates.hogging import top_faces
from bbs_check.placing.from_coordinates.measuring import positioned_ends, reach, surely_crossed
from bbs_check.placing.from_coordinates.upright import lapped_at_its_foot
from bbs_check.placing.places import Place
from bbs_check.placing.stretches import Stretches
from bbs_check.placing.supports import hogging
from bbs_check.schedule.faces import FACES_IN_A_MEMBER, HOGGING, SAGGING, UPRIGHT, face_of, member_of
from bbs_check.structure.ends.table import Ends
from bbs_check.structure.model import Structure, once
from bbs_check.structure.needed_steel import steel_needed
from bbs_check.uncertain import Bounds, Fact, Maybe, Range
from bbs_check.uncertain.facts import facts_of_groups

_LEAST_OVERLAP_MM = 1


class Gaps(NamedTuple):
    """For each face."""

    exists: Maybe
    from_mm: FloatArray  # of the first gap that is sure; NaN where there is none
    to_mm: FloatArray
    needs_steel: BoolArray  # possibly, somewhere that has none

    def where_sure(self) -> "Gaps":
        return self._replace(exists=Maybe.of(self.exists.surely))


def _cranked_over_supports(s: Structure) -> tuple[IntArray, Range, Range]:
    """Cranked bars are top steel at the supports that they cross, as far as they are developed there."""
    ground, cranked = s.ground, s.bars.cranked & s.bars.sized
    faces = top_faces(ground, ground.supports.holds_top_steel.possibly)
    reached = reach(ground, cranked, faces, surely_crossed(ground, cranked, faces.line_mm))
    table = positioned_ends(ground, reached.ends, Section.TOP_IN_SUPPORT, reached.past_mm)
    ends = Ends(s, table, np.zeros(len(table), dtype=bool), np.arange(len(table)))
    short = ends.short_along_the_bar(ends.developed) & known(reached.past_mm)
    lost_mm = (ends.developed.required_mm + fill(reached.past_mm, 0)).where(short)
    starts, stops = table.side < 0, table.side > 0
    return table.bar[starts], lost_mm[starts] + table.at_mm[starts], table.at_mm[stops] - lost_mm[stops]


@once
def _steel(s: Structure) -> Bounds[Stretches]:
    """Where each face may have steel, and where it surely has. Bars that butt leave a gap."""
    bars, size = s.bars, len(s.bars)
    coupled = np.isin(np.arange(2 * size), np.append(s.splices.end, s.splices.other_end)).reshape(2, -1)
    storey = s.spans.at(bars.member_id, bars.start_mm)
    on_unlisted_bars = lapped_at_its_foot(s.ground) & (bars.start_mm < storey.end_mm)
    from_mm = np.where(
        on_unlisted_bars, np.minimum(storey.start_mm, bars.start_mm), bars.start_mm - BUTT_MM * coupled[0]
    )
    to_mm, sure = bars.end_mm + BUTT_MM * coupled[1], known(bars.start_mm + bars.end_mm) | s.ground.through.surely
    cranked, crank_from_mm, crank_to_mm = _cranked_over_supports(s)

    def stretches(counted: BoolArray, cranks_from_mm: FloatArray, cranks_to_mm: FloatArray) -> Stretches:
        return Stretches.of(
            (counted & bars.main, bars.face, fill(from_mm, -np.inf), fill(to_mm, np.inf)),
            (cranks_from_mm < cranks_to_mm, face_of(bars.member_id[cranked], HOGGING), cranks_from_mm, cranks_to_mm),
        ).merged(-_LEAST_OVERLAP_MM)

    waits_for = facts_of_groups(bars.face, s.ground.position_waits_for * ~sure, FACES_IN_A_MEMBER * len(s.members))
    of_cranks = crank_from_mm.waits_for | crank_to_mm.waits_for | s.ground.position_waits_for[cranked]
    waits_for |= facts_of_groups(face_of(bars.member_id[cranked], HOGGING), of_cranks, len(waits_for))
    return Bounds(
        stretches(bars.main, crank_from_mm.least, crank_to_mm.most),
        stretches(sure, crank_from_mm.most, crank_to_mm.least),
        waits_for,
    )


def _first_gaps(s: Structure, needed: Stretches, steel: Stretches) -> tuple[FloatArray, FloatArray]:
    reached_mm = steel.last_begun(needed.group, needed.from_mm + s.tolerance_mm)[1]
    gap_from_mm = np.fmax(reached_mm, needed.from_mm)
    gap_to_mm = np.fmin(steel.next_from(needed.group, gap_from_mm - _LEAST_OVERLAP_MM)[0], needed.to_mm)
    gaps = np.flatnonzero(~(reached_mm >= needed.to_mm - s.tolerance_mm))
    first = gaps[firsts(needed.group[gaps], gap_from_mm[gaps])]
    from_mm, to_mm = np.full((2, FACES_IN_A_MEMBER * len(s.members)), np.nan)
    from_mm[needed.group[first]], to_mm[needed.group[first]] = (
        gap_from_mm[first],
        np.maximum(gap_to_mm, gap_from_mm)[first],
    )
    return from_mm, to_mm


def gaps(s: Structure, of_support_moment: float) -> Gaps:
    """With no spans, only a through bar shows that the steel reaches both ends."""
    needed, steel, ground = steel_needed(s, of_support_moment), _steel(s), s.ground
    from_mm, to_mm = _first_gaps(s, needed.favourable, steel.favourable)
    possible = known(_first_gaps(s, needed.adverse, steel.adverse)[0]) | known(from_mm)
    member = member_of(np.arange(len(from_mm)))
    needs_no_proof = ground.through.surely | (ground.places.proved & ground.places.only(Place.UNSTRESSED))
    unproved = ~s.members.placed[member] & (group_sum(s.bars.face, needs_no_proof, len(member)) == 0)
    faceless_wait_for = ground.faceless_wait_for[member]
    waits_for = (
        steel.waits_for | (needed.waits_for | ground.concrete.spans_wait_for)[member] | faceless_wait_for * possible
    )
    return Gaps(
        Maybe(known(from_mm) & (faceless_wait_for == 0), possible | unproved, waits_for), from_mm, to_mm, possible
    )


def of_each_member(s: Structure) -> IntArray:
    """The bars on which a finding about a whole member stands: its main bars, or else whatever it has."""
    bars, whole = s.bars, s.owner.whole
    # Of a two-way member, a direction that holds only distribution steel needs no more.
    has_main_bars = group_sum(whole, bars.main)[whole] > 0
    return np.flatnonzero((bars.main | ~has_main_bars) & ~bars.is_spacer & bars.sized & (s.owner.type != "other"))


def may_lack_a_face(s: Structure, bar: IntArray, in_faces: Gaps) -> Maybe:
    """Whether each bar's member has a face that may be in tension, and no bars in it. The schedule may be partial."""
    bars, members, ground, member = s.bars, s.members, s.ground, s.bars.member_id[bar]
    # Dowels alone are the start of a column that another schedule goes on with.
    has_bars = group_sum(bars.face, ~bars.is_dowel, len(in_faces.from_mm)) > 0
    is_a_pad = (
        group_sum(
            bars.member_id,
            ground.places.whole & ground.places.proved & ground.places.only(Place.IN_A_PAD),
            len(members),
        )
        > 0
    )
    never_sags = is_a_pad | (ground.concrete.is_cantilever & (members.span_count == 0))
    standing = (
        members.is_column
        | members.is_wall
        | ((members.type == "") & (group_sum(bars.member_id, bars.upright, len(members)) > 0))
    )
    bare = np.zeros(len(members), dtype=bool)
    for kind, concerned, without_spans in (
        (HOGGING, ~standing, True),
        (SAGGING, ~standing, ~never_sags),
        (UPRIGHT, standing, True),
    ):
        face = face_of(np.arange(len(members)), kind)
        bare |= concerned & ~has_bars[face] & (in_faces.needs_steel[face] | (~members.placed & without_spans))
    of_the_member = ground.concrete.spans_wait_for | Fact.END_CONDITIONS.where(~members.ends_given)
    of_its_bars = np.where(ground.faceless_wait_for > 0, ground.faceless_wait_for, Fact.THE_STEEL_OF_A_FACE)
    faceless = Maybe.perhaps(
        bars.is_unknown[bar], np.where(bars.lacks_direction[bar], Fact.BAR_DIRECTION, Fact.BAR_ROLE)
    )
    return Maybe.perhaps(bare, of_the_member | of_its_bars)[member] | faceless


def may_be_loaded_otherwise(s: Structure, bar: IntArray) -> Maybe:
    """With no type, top and bottom bars may be loaded from below, and verticals may be those of a wall that bends."""
    bars, owner = s.bars, s.owner
    propped = (hogging(owner.first_end) & hogging(owner.last_end)).surely & ~s.forces.given[bars.member_id]
    either_way = (owner.type == "") & (bars.hogging | bars.sagging | (bars.is_vertical & ~propped))
    return Maybe.perhaps(either_way[bar], Fact.MEMBER_TYPE)
