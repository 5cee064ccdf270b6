"""Where each top or bottom bar stops, held against the envelope of moments."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import UNCURTAILED_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, expand, fill, group_max, known
from bbs_check.placing.scheduled_ends import ScheduledEnds
from bbs_check.schedule.forces import Envelope
from bbs_check.schedule.members import FREE, SIMPLE
from bbs_check.structure.clearances import in_its_span
from bbs_check.structure.depths import resistance_knm
from bbs_check.structure.model import Structure, once
from bbs_check.uncertain import Bounds, Fact, Maybe, Range


class CutOffs(NamedTuple):
    """For each unlapped end of a member that has Forces."""

    ends: ScheduledEnds
    curtailed: BoolArray  # it stops in a span, or may
    past_the_cut_off_mm: Range  # from where the other bars can carry the moment
    past_the_peak_mm: Range
    serves_the_peak: Maybe


def _back_to_moment_mm(s: Structure, ends: ScheduledEnds, envelope: Envelope, limit_knm: FloatArray) -> FloatArray:
    """How far back along its bar from each end the moment first exceeds the limit. Infinite where it never does.

    Where it exceeds the limit at the end itself, the answer is negative: how much further it goes on doing so.
    """
    bars, member = s.bars.take(ends.bar), s.bars.member_id[ends.bar]
    end, index = expand(np.maximum(envelope.count[member] - 1, 0))
    station, top, side, at_mm = (
        envelope.first[member[end]] + index,
        bars.is_top[end].astype(int),
        ends.side[end],
        ends.at_mm[end],
    )
    left_mm, right_mm = envelope.stations.position_mm[station], envelope.stations.position_mm[station + 1]
    over_left, over_right = (envelope.moment[top, station + k] - limit_knm[end] for k in (0, 1))
    crossing_mm = left_mm + (right_mm - left_mm) * over_left / np.where(
        over_left == over_right, 1, over_left - over_right
    )
    low_mm = np.maximum(np.where(over_left > 0, left_mm, crossing_mm), bars.start_mm[end])
    high_mm = np.minimum(np.where(over_right > 0, right_mm, crossing_mm), bars.end_mm[end])
    exceeded = ((over_left > 0) | (over_right > 0)) & (low_mm <= high_mm)
    nearest_mm = -group_max(
        end, np.where(exceeded, -np.where(side < 0, low_mm - at_mm, at_mm - high_mm), np.nan), len(ends)
    )
    # The first point beyond the end at which the moment is back within the limit.
    within_mm = np.where(
        side < 0, np.where(over_right <= 0, right_mm, crossing_mm), np.where(over_left <= 0, left_mm, crossing_mm)
    )
    beyond_mm = np.where((over_left <= 0) | (over_right <= 0), side * (within_mm - at_mm), np.nan)
    further_mm = -group_max(end, np.where(beyond_mm >= 0, -beyond_mm, np.nan), len(ends))
    to_the_last_station_mm = np.where(
        ends.side < 0, ends.at_mm - envelope.low_mm[member], envelope.high_mm[member] - ends.at_mm
    )
    nearest_mm = np.where(nearest_mm <= 0, -fill(further_mm, np.maximum(to_the_last_station_mm, 0)), nearest_mm)
    return np.where(known(ends.at_mm + limit_knm + bars.start_mm + bars.end_mm), fill(nearest_mm, np.inf), np.nan)


@once
def cut_offs(s: Structure) -> CutOffs:
    bars, envelopes = s.bars, Bounds(s.forces.least, s.forces.most, Fact.FORCES)
    loaded = (bars.is_top | bars.is_bottom) & bars.sized & s.forces.given[bars.member_id]
    ends = s.ground.ends.take(np.tile(loaded, 2) & ~s.ground.ends.lapped)
    bar, side, at_mm, member = ends.bar, ends.side, ends.at_mm, bars.member_id[ends.bar]
    kind = np.where(side < 0, s.members.first_end[member], s.members.last_end[member])
    to_the_end_mm = np.where(side < 0, at_mm, s.members.length_mm[member] - at_mm)
    curtailed = ~(to_the_end_mm <= np.where((kind == FREE) | (kind == SIMPLE), UNCURTAILED_MM, 0))
    curtailed &= bars.hogging[bar] | ~(in_its_span(s, member, at_mm, at_mm).clear_mm <= 0)
    unplaced = s.ground.position_waits_for[bar]

    of_the_rest_knm = Bounds.of_supply(resistance_knm(s, bar, s.steel.area_mm2(bars.face[bar], at_mm + side)))
    past_mm = envelopes.combined(
        of_the_rest_knm, lambda each, knm: _back_to_moment_mm(s, ends, each, knm + 1e-6) + 0 * to_the_end_mm
    )
    other_facts = of_the_rest_knm.waits_for | unplaced

    def peak_knm(each: Envelope) -> FloatArray:
        from_mm, to_mm = (
            np.maximum(bars.start_mm[bar], each.low_mm[member]),
            np.minimum(bars.end_mm[bar], each.high_mm[member]),
        )
        return each.greatest_moment(member, bars.is_top[bar], from_mm, to_mm)

    # The peak may lie nearer to the end under either envelope.
    from_the_peak_mm = envelopes.map(
        lambda each: np.maximum(_back_to_moment_mm(s, ends, each, peak_knm(each) - 1e-6), 0)
    )
    from_the_peak = Range.spanning(
        from_the_peak_mm.favourable, from_the_peak_mm.adverse, np.where(unplaced > 0, unplaced, Fact.FORCES)
    )
    # A peak at the very end of a bar lies beyond it. That is sound only for a bar from the next span.
    far_mm = np.where(side < 0, bars.end_mm[bar], bars.start_mm[bar])
    from_the_next_span = s.spans.at(member, far_mm).start_mm != s.spans.at(member, at_mm).start_mm
    lies_beyond = (from_the_peak < 1) & (from_the_next_span | ~curtailed)
    return CutOffs(
        ends=ends,
        curtailed=curtailed,
        past_the_cut_off_mm=Range(
            past_mm.adverse, past_mm.favourable, np.where(other_facts > 0, other_facts, Fact.FORCES)
        ),
        past_the_peak_mm=from_the_peak,
        serves_the_peak=(envelopes.demand(peak_knm) > 0) & ~lies_beyond,
    )
