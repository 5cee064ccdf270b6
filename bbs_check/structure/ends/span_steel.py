"""How much of each span's sagging steel runs far enough into each of its supports."""

from functools import partial
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import CRANKED_AT_THE_BOTTOM, ROUNDING_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, fill, group_max
from bbs_check.codes.base import DesignCode
from bbs_check.codes.terms import Anchorage, Bar, End, choose
from bbs_check.placing.bar_ends import Section
from bbs_check.placing.from_coordinates.sagging import stubs_mm2
from bbs_check.placing.supports import JUST_MM, hogging, simple
from bbs_check.schedule.faces import SAGGING, face_of
from bbs_check.schedule.members import INNER
from bbs_check.structure.ends.at_supports import steel_at_supports
from bbs_check.structure.ends.table import Ends, Formula, Measured, bar_ends
from bbs_check.structure.model import Structure, once
from bbs_check.structure.moments import used_resistance
from bbs_check.uncertain import Bounds, Fact, Maybe, Range, larger, share, smaller
from bbs_check.wording import sentence

ROUNDED_AREAS = 1e-5  # of a share
_ALONG_THE_SPAN = (1 / 3, 1 / 2, 2 / 3)  # where its heaviest steel is looked for


class SpanSteel(NamedTuple):
    ends: Ends  # of the sagging bars that stop in supports
    stress: Range  # for each: the share of its strength that it must develop at the face, whatever other bars do
    worth: Measured
    adverse_formula: Formula
    share: Range  # for each support: of its span's steel, what runs far enough into it
    share_along_the_bar: Range
    needed: Range
    holds_span_steel: BoolArray

    def is_too_little(self, share: Range) -> Maybe:
        return (share < self.needed - ROUNDED_AREAS) & self.holds_span_steel

    @property
    def is_relied_on(self) -> Maybe:
        """For each end: it is long enough, it carries a force of its own, or too little other steel is anchored."""
        table, short = self.ends.table, self.ends.structure.falls_short(self.worth.provided_mm, self.worth.required_mm)
        return self.is_too_little(self.share)[table.support] | (self.stress > 0) | ~short.possibly | table.unconfirmed

    @property
    def is_enough_along_the_bar(self) -> Maybe:
        """For each end: it is long enough as sites measure a bend, or enough other bars are."""
        enough_steel = ~self.is_too_little(self.share_along_the_bar)[self.ends.table.support]
        return ~self.ends.short_along_the_bar(self.worth) | (enough_steel & (self.stress <= 0))


def at_support(code: DesignCode, bar: Bar, end: End, inner: BoolArray, stress: FloatArray) -> Anchorage:
    """What the code asks of span steel in a support, or what develops its `stress` there if that is more."""
    usual = code.at_support(bar, end, inner)
    if not np.any(stress > 0):
        return usual
    full = code.anchorage(bar, end)
    required = full.required.times(stress, sentence("working.stress_at_the_face"))
    governs = (stress > 0) & ~(required.mm - full.provided_mm <= usual.required.mm - usual.provided_mm)
    provided_mm = np.where(governs, full.provided_mm, usual.provided_mm)
    return usual._replace(provided_mm=provided_mm, required=choose(governs, required, usual.required))


def _stress_at_the_face(ends: Ends) -> Range:
    """A tie's is full. Under sway a span sags at a fixed or inner support too. `support-bond` judges the rest."""
    s, bar, support = ends.structure, ends.bar, ends.table.support
    is_a_tie = Range.of(1.0 * s.bars.direct[bar])
    if not s.forces.given.any():
        return is_a_tie
    supports, member = s.ground.supports.take(support), s.bars.member_id[bar]
    has_place = (support >= 0) & (s.members.placed[member] | (supports.side < 0))
    at_mm = np.where(has_place, supports.at_mm - 2 * supports.side, np.nan)
    sags = Maybe.of(s.forces.least.moment_at(member, s.bars.is_top[bar], at_mm) > 0)
    sags = sags.unknown(s.forces.given[member] & ~has_place, Fact.CLEAR_SPANS) & hogging(supports.kind)
    return larger(smaller(used_resistance(s, s.steel, bar, at_mm, at_mm), 1.0).where(sags), is_a_tie)


def _in_the_span_mm2(s: Structure) -> Range:
    """For each support: the most sagging steel that any section of its span has."""
    supports = s.ground.supports
    span_mm = fill(supports.span_mm, s.ground.concrete.axis_mm[supports.member])
    inside_mm = np.array([span_mm * part + side for part in _ALONG_THE_SPAN for side in (-0.1, 0.1)])
    support = np.tile(np.arange(len(supports)), len(inside_mm))
    at_mm = (supports.at_mm - supports.side * inside_mm).ravel()
    return s.steel.area_mm2(face_of(supports.member, SAGGING)[support], at_mm).greatest_in(support)


def _may_run_both_ways(s: Structure) -> BoolArray:
    """For each member: a slab that names no direction, whose main bars have no positions and differ in length."""
    bars, size = s.bars, len(s.members)
    main = bars.sagging & s.ground.unplaced & ~bars.curtailed & ~bars.cranked
    run_mm = np.where(main, s.ground.outlines.longest_run_mm, np.nan)
    differ = group_max(bars.member_id, run_mm, size) + group_max(bars.member_id, -run_mm, size) > ROUNDING_MM
    return s.members.is_slab & (s.members.direction == "") & differ


def _share(ends: Ends, short: Maybe, in_the_span_mm2: Range) -> Range:
    """The anchored bars are part of the span's steel too, so they have one value above and below the line."""
    s, supports = ends.structure, ends.structure.ground.supports
    at_the_bottom_mm2 = s.bars.area_mm2 * np.where(s.bars.cranked, CRANKED_AT_THE_BOTTOM, 1)
    face, at_mm = face_of(supports.member, SAGGING), supports.at_mm - supports.side * JUST_MM
    steel, stubs = steel_at_supports(ends, short, face, at_mm, at_the_bottom_mm2), stubs_mm2(s.ground)
    entering_mm2, anchored_mm2 = larger(steel.present - stubs, 0.0), larger(steel.anchored - stubs, 0.0)
    span_mm2 = larger(in_the_span_mm2, entering_mm2)
    rest_most_mm2 = np.maximum(span_mm2.most - anchored_mm2.least, 0)
    rest_least_mm2 = span_mm2.least - np.maximum(entering_mm2.least - steel.surely_short, 0)
    rest_mm2 = Range(
        np.minimum(rest_least_mm2, rest_most_mm2), rest_most_mm2, span_mm2.waits_for | anchored_mm2.waits_for
    )
    # Where some bars may run the other way, those that fall short may be all the steel of their own direction.
    unshared = _may_run_both_ways(s)[supports.member] & (rest_most_mm2 > 1)
    anchored = share(anchored_mm2, rest_mm2).or_as_little_as(np.where(unshared, 0, np.nan), Fact.BAR_DIRECTION)
    return larger(anchored, 1.0 * (span_mm2.most == 0))


@once
def span_steel(s: Structure) -> SpanSteel:
    ends, supports = bar_ends(s).at(Section.BOTTOM_IN_SUPPORT), s.ground.supports
    inner, stress = (supports.kind == INNER)[ends.table.support] & (ends.table.support >= 0), _stress_at_the_face(ends)
    formula = Bounds.of_demand(stress).map(lambda each: partial(at_support, s.code, inner=inner, stress=each))
    worth, in_the_span_mm2 = ends.measured(formula), _in_the_span_mm2(s)
    is_slab = s.members.is_slab[supports.member]
    needed = Bounds.of_harm(simple(supports.kind)).span(
        lambda is_simple: s.code.support_share(is_simple, supports.kind == INNER, is_slab)
    )
    return SpanSteel(
        ends=ends,
        stress=stress,
        worth=worth,
        adverse_formula=formula.adverse,
        share=_share(ends, s.falls_short(worth.provided_mm, worth.required_mm), in_the_span_mm2),
        share_along_the_bar=_share(ends, ends.short_along_the_bar(worth), in_the_span_mm2),
        needed=needed.spread(len(supports)),
        holds_span_steel=supports.holds_span_steel,
    )
