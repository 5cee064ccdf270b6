"""The joints between rows: bars of one face that overlap, butt or nearly meet, whether or not they are named."""

import numpy as np

from bbs_check.assumptions import BARELY_IN, BUTT_MM, GAP_IN_A_ZONE, LONGEST_LIKELY_LAP
from bbs_check.basics.arrays import BoolArray, IntArray, along, covering, expand, fill, group_ids, group_sum, known
from bbs_check.placing.laps.joints import Joints, joints_of
from bbs_check.placing.laps.matching import Matches, Sets, match
from bbs_check.placing.stretches import Stretches, hogging_zones, inner_supports, never_in_tension, stress_zones
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.faces import HOGGING, NO_FACE, OTHER, SAGGING, SECOND_CURTAIN, UPRIGHT, kind_of, member_of
from bbs_check.schedule.forces import Envelope
from bbs_check.schedule.geometry import Spans
from bbs_check.schedule.members import Members
from bbs_check.settings import Zones

_MOST_CANDIDATES = 32


def _sets(bars: Bars) -> tuple[Sets, IntArray, IntArray]:
    """The sets, the rows that are in one, and the set of each of those."""
    kind = kind_of(bars.face)
    rows = np.flatnonzero(known(bars.start_mm + bars.end_mm + bars.dia_mm) & (kind != NO_FACE) & (kind != OTHER))
    set_of_row = group_ids(bars.face[rows], bars.start_mm[rows], bars.end_mm[rows], bars.dia_mm[rows])
    first = rows[np.unique(set_of_row, return_index=True)[1]]
    sets = Sets(
        face=bars.face[first],
        start_mm=bars.start_mm[first],
        end_mm=bars.end_mm[first],
        dia_mm=bars.dia_mm[first],
        number=group_sum(set_of_row, fill(bars.in_set[rows], 1)),
        area_mm2=group_sum(set_of_row, bars.area_mm2[rows]),
        extra=group_sum(set_of_row, ~bars.curtailed[rows]) == 0,
        dowels=bars.is_dowel[first],
        bar=first,
    )
    return sets, rows, set_of_row


class _Pairs:
    """Pairs of a set that stops and one that carries on, and where they meet."""

    def __init__(
        self, sets: Sets, stops: IntArray, starts: IntArray, members: Members, spans: Spans, zones: Zones
    ) -> None:
        self.sets, self.one, self.other, self.spans = sets, sets.take(stops), sets.take(starts), spans
        self.face, self.kind, self.member = self.one.face, kind_of(self.one.face), member_of(self.one.face)
        self.owner, self.zones = members.take(self.member), stress_zones(spans, zones, widest=False)
        self.overlap_mm = self.one.end_mm - self.other.start_mm
        self.low_mm, self.high_mm = np.sort([self.one.end_mm, self.other.start_mm], axis=0)
        self.upright = (self.kind == UPRIGHT) | (self.kind == SECOND_CURTAIN)
        self.lying = (self.kind == HOGGING) | (self.kind == SAGGING)
        # The secondary bars of a slab or wall run across its spans, and verticals lap at floors.
        self.along_spans = self.lying | (self.owner.is_beam & ~self.upright)
        self.in_zone = self.lying & self.zones.meet(self.face, self.low_mm, self.high_mm)
        self.supports = inner_supports(spans)
        self.at_a_support = self.supports.meet(self.member, self.low_mm, self.high_mm) & self.along_spans

    def _clear_of_end_supports(self) -> BoolArray:
        """An end in an end support is anchored there, and continues nothing."""
        one, other, owner = self.one, self.other, self.owner
        reach = np.where(self.kind == HOGGING, 0, BARELY_IN)
        goes_on_up = self.upright & (other.end_mm > owner.length_mm + fill(owner.last_width_mm, 0))
        stops_inside = ~(one.end_mm > owner.length_mm + reach * one.dia_mm) | goes_on_up
        starts_inside = other.start_mm >= -np.where(self.upright & ~one.dowels, 0, reach) * other.dia_mm
        return (stops_inside & starts_inside) | ~(self.along_spans | self.upright)

    def _share_a_span(self) -> BoolArray:
        """Sets that both run through the middle half of a span work side by side."""
        spans, quarter_mm = self.spans, self.spans.span_mm / 4
        middles = Stretches(spans.member, spans.start_mm + quarter_mm, spans.end_mm - quarter_mm)
        return self.along_spans & middles.lie_within(self.member, self.other.start_mm, self.one.end_mm)

    def may_join(self) -> BoolArray:
        dia_mm = np.minimum(self.one.dia_mm, self.other.dia_mm)
        widest_gap_mm = np.where(self.in_zone, GAP_IN_A_ZONE * dia_mm, BUTT_MM)
        main = self.lying | self.upright
        near = np.where(main | self.owner.is_wall, -self.overlap_mm <= widest_gap_mm, self.overlap_mm > 0)
        # Bars that stop in or beside an inner support are anchored there, each for its own span.
        anchored = self.along_spans & self.supports.hold(self.member, self.low_mm, self.high_mm)
        anchored |= self.at_a_support & ((self.overlap_mm <= 0) | ~main)
        # An extra bar that runs a long way beside another adds to it, and does not continue it.
        beside = (self.one.extra | self.other.extra) & (self.overlap_mm > LONGEST_LIKELY_LAP * dia_mm)
        carries_on = (self.other.end_mm > self.one.end_mm) & ~beside
        return carries_on & near & ~anchored & self._clear_of_end_supports() & ~self._share_a_span()

    def _hanger(self) -> BoolArray:
        """A smaller top bar that reaches no support moment, and meets the main bars after their zone."""
        supports = hogging_zones(self.spans, 0, unknown_hogs=True)
        return (self.kind == HOGGING) & np.logical_or(
            *(
                (hanger.dia_mm < main.dia_mm)
                & (hanger.area_mm2 < main.area_mm2)
                & ~supports.meet(self.face, hanger.start_mm, hanger.end_mm)
                & ~self.zones.meet(self.face, main_end_mm, main_end_mm)
                for hanger, main, main_end_mm in (
                    (self.one, self.other, self.other.start_mm),
                    (self.other, self.one, self.one.end_mm),
                )
            )
        )

    def _extra_bar(self) -> BoolArray:
        """An extra bar that happens to meet another, outside the zone and beside bars that carry on."""
        sets, one, other = self.sets, self.one, self.other
        present = [
            covering(sets.face, sets.start_mm, sets.end_mm, np.ones(len(sets)), self.face, at_mm)
            for at_mm in (self.low_mm - 1, self.high_mm + 1)
        ]
        span = self.spans.at(self.member, self.low_mm)
        from_the_next_span = (one.start_mm < span.start_mm - span.before_mm) & (other.end_mm < span.end_mm)
        from_the_next_span |= (other.end_mm > span.end_mm + span.after_mm) & (one.start_mm > span.start_mm)
        extra = one.extra | other.extra | ((self.kind == SAGGING) & from_the_next_span)
        return self.lying & extra & ~self.in_zone & ~self.at_a_support & (np.minimum(*present) > 1)

    def incidental(self) -> BoolArray:
        """Joints that pass on no force that the member needs."""
        unstressed = never_in_tension(self.spans, unknown_hogs=True).hold(self.face, self.low_mm, self.high_mm)
        return (unstressed | self._hanger() | self._extra_bar()) & ~self.owner.is_ductile & self.owner.placed


def _candidates(sets: Sets) -> tuple[IntArray, IntArray]:
    """Each set, with the sets of its face that start after it does and no further than a gap beyond its end."""
    keys = along(sets.face, sets.start_mm)
    stop = np.searchsorted(
        keys, along(sets.face, sets.end_mm + np.maximum(BUTT_MM, GAP_IN_A_ZONE * sets.dia_mm)), "right"
    )
    first = np.maximum(np.searchsorted(keys, keys, "right"), stop - _MOST_CANDIDATES)
    stops, place = expand(stop - first)
    return stops, first[stops] + place


def _rows_of(sets: IntArray, rows: IntArray, set_of_row: IntArray) -> tuple[IntArray, IntArray]:
    """Each place in `sets` with each row of that set."""
    counts, in_order = np.bincount(set_of_row), rows[np.argsort(set_of_row, kind="stable")]
    place, index = expand(counts[sets])
    return place, in_order[(np.cumsum(counts) - counts)[sets][place] + index]


def find_overlaps(bars: Bars, members: Members, spans: Spans, zones: Zones, forces: Envelope) -> Joints:
    """Each joint is listed under every row that takes part in it."""
    sets, rows, set_of_row = _sets(bars)
    stops, starts = _candidates(sets)
    possible = _Pairs(sets, stops, starts, members, spans, zones).may_join()
    matches: Matches = match(sets, stops[possible], starts[possible])
    pairs = _Pairs(sets, matches.stops, matches.starts, members, spans, zones)
    one, other = pairs.one, pairs.other
    moment_knm = forces.greatest_moment(pairs.member, bars.is_top[one.bar], pairs.low_mm, pairs.high_mm)
    stressed = bars.direct[one.bar] | bars.direct[other.bar] | (moment_knm > 0)
    incidental = pairs.incidental() & ~stressed
    before_mm2, after_mm2 = matches.stopping_share * one.area_mm2, matches.starting_share * other.area_mm2
    parts = []
    for stopping, mine, theirs, share in (
        (True, matches.stops, other, matches.stopping_share),
        (False, matches.starts, one, matches.starting_share),
    ):
        k, bar = _rows_of(mine, rows, set_of_row)
        # The joint's steel counts once: under the rows that stop.
        part = bars.area_mm2[bar] / one.area_mm2[k] * stopping * ~incidental[k]
        parts.append(
            joints_of(
                bars,
                bar,
                other=theirs.bar[k],
                pair=k,
                centre_mm=(pairs.low_mm + pairs.high_mm)[k] / 2,
                length_mm=np.maximum(pairs.overlap_mm, 0)[k],
                end=bar + len(bars) * stopping,
                other_end=theirs.bar[k] + len(bars) * (not stopping),
                share=share[k],
                carried=(after_mm2 / before_mm2 if stopping else before_mm2 / after_mm2)[k],
                number=part * (matches.stopping_share * one.number)[k],
                before_mm2=part * before_mm2[k],
                after_mm2=part * after_mm2[k],
                incidental=incidental[k],
                over_support=(pairs.at_a_support & (pairs.kind == SAGGING) & ~pairs.owner.is_ductile & ~stressed)[k],
                doubtful=(~pairs.owner.placed & ~pairs.upright)[k],
            )
        )
    return Joints.joined(parts)
