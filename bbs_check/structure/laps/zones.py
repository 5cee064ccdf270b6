"""Whether a lap lies where the stress is highest: by the Forces, by the default zones, or by its words."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import FloatArray, IntArray, fill, known
from bbs_check.placing.laps.table import Laps
from bbs_check.placing.supports import hogging
from bbs_check.structure.laps.present import steel_beside_laps
from bbs_check.structure.model import Structure, once
from bbs_check.structure.moments import used_resistance
from bbs_check.trade.sentences import Either, Text
from bbs_check.uncertain import Bounds, Fact, Maybe, Range, either, larger
from bbs_check.wording import say

HALF_THE_RESISTANCE = 0.5  # IS 456 26.2.5


class InTheZone(NamedTuple):
    centre: Maybe
    any_part: Maybe
    used: Range  # M over the resistance, where the Forces decide; else it has no upper limit


def _by_default_zones(s: Structure, bar: IntArray, centre: Range, half_mm: Range) -> tuple[Maybe, Maybe]:
    zones, face, slack_mm = s.ground.zones, s.bars.face[bar], s.tolerance_mm
    from_mm, to_mm = centre.least - slack_mm, centre.most + slack_mm
    inside = zones.hold(face, from_mm, to_mm)
    may_be_inside = zones.widest.meet(face, centre.least, centre.most) & np.isnan(centre.exact)
    inside |= Maybe.perhaps(may_be_inside, centre.waits_for)
    surely = zones.narrowest.meet(face, centre.least - half_mm.least, centre.most + half_mm.least) & known(centre.exact)
    possibly = zones.widest.meet(face, centre.least - half_mm.most, centre.most + half_mm.most)
    ends_unknown = Fact.END_CONDITIONS.where(~s.owner.ends_given[bar])
    reaches = Maybe(surely, possibly, centre.waits_for | half_mm.waits_for | ends_unknown)
    waits_for = s.ground.concrete.spans_wait_for[s.bars.member_id[bar]] | centre.waits_for | ends_unknown
    return inside.unknown(~s.owner.placed[bar], waits_for), (reaches | inside).unknown(~s.owner.placed[bar], waits_for)


def in_the_zone(s: Structure, bar: IntArray, centre: Range, half_mm: Range) -> InTheZone:
    """Forces replace the default zones only where they are trusted, and never at the root of a wall."""
    half_mm, member, upright = larger(half_mm - s.tolerance_mm, 0.0), s.bars.member_id[bar], s.bars.upright[bar]
    inside, reaches = _by_default_zones(s, bar, centre, half_mm)
    if not s.forces.given.any():
        return InTheZone(inside, reaches, Range(0.0, np.inf).spread(len(bar)))
    at_mm = centre.exact
    at_the_centre = used_resistance(s, steel_beside_laps(s), bar, at_mm, at_mm)
    shortest, longest = (
        used_resistance(s, steel_beside_laps(s), bar, at_mm - mm, at_mm + mm) for mm in (half_mm.least, half_mm.most)
    )
    along_it = shortest.or_as_much_as(longest.most, longest.waits_for | half_mm.waits_for)
    measured = np.isfinite(along_it.most)
    trusted = s.forces.trusted[member] & ~upright & (s.bars.is_top | s.bars.is_bottom)[bar]

    def with_forces(by_default: Maybe, by_forces: Maybe) -> Maybe:
        """Forces that cannot be held against a resistance leave open whatever the default zone would pass."""
        unmeasured = Maybe.perhaps(trusted & ~measured, np.where(known(at_mm), along_it.waits_for, centre.waits_for))
        return (by_default & ~(trusted & measured)) | (by_forces & measured) | unmeasured

    # A wall's moment may be in its own plane, of which the resistance is not computed. So its Forces can only warn.
    return InTheZone(
        centre=with_forces(inside, (at_the_centre > HALF_THE_RESISTANCE) & ~upright),
        any_part=with_forces(reaches, along_it > HALF_THE_RESISTANCE),
        used=either(
            measured & (trusted | (along_it.least > HALF_THE_RESISTANCE)),
            either(at_the_centre.least > HALF_THE_RESISTANCE, at_the_centre, along_it),
            Range(0.0, np.inf),
        ),
    )


def _by_words(s: Structure, laps: Laps) -> Maybe:
    """A beam with an overhang has both a span and a cantilever, so there "at midspan" does not say which."""
    members, top = s.members.take(laps.member), s.bars.hogging[laps.bar]
    cantilever = s.ground.concrete.free_ends[laps.member] > 0
    never_hogs = ~(hogging(members.first_end) | hogging(members.last_end)).possibly & (members.span_count == 1)
    stressed_at_midspan, stressed_at_a_support = np.where(cantilever, top, ~top), top & ~never_hogs
    at_the_peak = Maybe.of(np.where(laps.word == "midspan", stressed_at_midspan, stressed_at_a_support))
    has_both = (laps.word == "midspan") & (
        (cantilever & (members.span_count > 1)) | (members.overhangs & ~cantilever & top)
    )
    # Words clear a lap only under an even load, and the top of a span only if the span is no cantilever.
    held_at_both_ends = (
        members.ends_given | (members.span_count > 1) | known(members.first_width_mm + members.last_width_mm)
    )
    may_be_cantilever = Maybe.perhaps(top & ~held_at_both_ends, Fact.END_CONDITIONS)
    by_the_forces = Maybe.perhaps(s.forces.given[laps.member], Fact.LAP_POSITION)
    return (at_the_peak | may_be_cantilever | by_the_forces).unknown(has_both, Fact.LAP_POSITION)


@once
def laps_in_zones(s: Structure) -> InTheZone:
    laps = s.laps
    zone, by_words = in_the_zone(s, laps.bar, laps.centre, laps.half_mm), _by_words(s, laps)
    in_words = (
        (laps.word != "") & ~s.bars.upright[laps.bar] & (np.isnan(laps.centre_mm) | ~s.members.placed[laps.member])
    )
    centre, any_part = (
        each.replaced(in_words, by_words).unknown(
            s.bars.is_unknown[laps.bar], s.ground.faceless_wait_for[laps.member] | laps.centre.waits_for
        )
        for each in (zone.centre, zone.any_part)
    )
    return InTheZone(centre, any_part, zone.used)


def may_lie_anywhere(s: Structure, laps: Laps) -> Maybe:
    """Undecided for a lap that has no position, or whose member has no spans."""
    waits_for = Fact.LAP_POSITION.where(np.isnan(laps.centre_mm)) | s.ground.concrete.spans_wait_for[laps.member]
    return Maybe.perhaps(waits_for > 0, waits_for)


def where_it_lies(laps: Laps) -> Text:
    by_words = Either(
        laps.word == "support", say("place.support"), Either(laps.word == "midspan", say("place.midspan"))
    )
    return Either(known(laps.centre_mm), say("place.at", at=laps.centre_mm), by_words)


def zone_working(s: Structure) -> Bounds[Text]:
    """A lap that is clear of the default zones needs none."""
    laps, used = s.laps, laps_in_zones(s).used
    from_mm, to_mm = s.ground.zones.narrowest.last_begun(laps.face, fill(laps.centre_mm + laps.half_mm.least, 0))
    extent: dict[str, FloatArray] = {
        "start": np.maximum(from_mm, 0),
        "end": np.minimum(to_mm, s.members.length_mm[laps.member]),
    }
    by_default = Either(known(laps.centre_mm + extent["end"]), say("working.default_zone", **extent))
    return Bounds(
        Either(np.isfinite(used.most), say("working.by_forces", used=used.least), by_default),
        Either(np.isfinite(used.most), say("working.by_forces", used=used.most)),
    )
