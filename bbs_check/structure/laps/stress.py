"""Whether each lap is in compression. Stress belongs to the place, and not to the bar."""

import numpy as np

from bbs_check.basics.arrays import BoolArray, fill, known
from bbs_check.placing.stretches import inner_supports, never_in_tension
from bbs_check.placing.supports import hogging
from bbs_check.structure.materials import in_compression
from bbs_check.structure.model import Structure, once
from bbs_check.structure.moments import greatest_moment_knm
from bbs_check.uncertain import Fact, Maybe


def _in_known_spans(s: Structure) -> Maybe:
    """The top of a simple span, the bottom of a cantilever, and the bottom over an inner support."""
    laps, supports = s.laps, inner_supports(s.spans)
    from_mm, to_mm, half_mm = laps.centre.least, laps.centre.most, laps.half_mm
    surely_slack, possibly_slack = (never_in_tension(s.spans, unknown_hogs) for unknown_hogs in (True, False))
    surely_over, possibly_over = (
        s.bars.sagging[laps.bar] & supports.meet(laps.member, from_mm - mm, to_mm + mm)
        for mm in (half_mm.least, half_mm.most)
    )
    surely = surely_slack.hold(laps.face, from_mm, to_mm) | (surely_over & known(laps.centre_mm))
    somewhere = (possibly_slack.meet(laps.face, from_mm, to_mm) | possibly_over) & (laps.word != "midspan")
    possibly = surely | possibly_slack.hold(laps.face, from_mm, to_mm) | somewhere
    return Maybe(surely, possibly, laps.centre.waits_for | half_mm.waits_for)


def _may_be_without_spans(s: Structure) -> BoolArray:
    """A lap of which nothing but its length is known is taken in tension. Any hint of a place leaves it open."""
    laps, bars, owner = s.laps, s.bars.take(s.laps.bar), s.members
    hogs = (hogging(owner.first_end) | hogging(owner.last_end))[laps.member]
    cantilever, several_spans = s.ground.concrete.free_ends[laps.member] > 0, owner.span_count[laps.member] > 1
    hinted = np.where(bars.hogging, ~hogs.possibly, cantilever | several_spans) | (bars.stress == "compression")
    hinted |= known(bars.start_mm) | known(bars.end_mm) | (laps.word != "")
    # Our reading: a lap that is said to take all its bars must show, by the spans, that it is over a support.
    hinted |= known(laps.centre_mm) & ~(bars.said_together & bars.sagging)
    at_the_peak = (laps.word == "midspan") & ~cantilever
    return hinted & np.where(bars.hogging, ~hogs.surely & ~several_spans, ~at_the_peak)


def _pulled_by_the_forces(s: Structure) -> Maybe:
    laps, envelope = s.laps, s.forces.least
    from_mm = fill(laps.centre_mm - laps.half_mm.least, envelope.low_mm[laps.member])
    to_mm = fill(laps.centre_mm + laps.half_mm.least, envelope.high_mm[laps.member])
    pulled = greatest_moment_knm(s, laps.bar, from_mm, to_mm).least > 0
    return Maybe(pulled & known(laps.centre_mm), pulled, Fact.LAP_POSITION)


@once
def lap_in_compression(s: Structure) -> Maybe:
    laps, bars, members = s.laps, s.bars, s.members
    without_spans = Maybe.perhaps(
        _may_be_without_spans(s), s.ground.concrete.spans_wait_for[laps.member] | laps.centre.waits_for
    )
    by_place = _in_known_spans(s).replaced(~members.placed[laps.member], without_spans)
    by_place = by_place.waiting_for(Fact.END_CONDITIONS.where(~members.ends_given[laps.member]))
    by_place &= ((bars.hogging | bars.sagging) & ~bars.ductile & np.isin(bars.stress, ("", "compression")))[laps.bar]
    never_hogs = ~(hogging(members.first_end) | hogging(members.last_end)).possibly[laps.member]
    by_place |= Maybe.perhaps(
        never_hogs & (bars.is_unknown & ~bars.ductile & (bars.stress == ""))[laps.bar], Fact.BAR_ROLE
    )
    if s.forces.given.any():
        by_place &= ~_pulled_by_the_forces(s)
    return by_place | (in_compression(s, laps.bar) & in_compression(s, laps.other))
