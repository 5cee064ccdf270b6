"""M1/V + Lo, for the bottom bars at simple supports and at points of inflection."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import FloatArray, IntArray, fill
from bbs_check.codes.terms import Anchorage, Bar, End, Length
from bbs_check.placing.supports import JUST_MM, simple
from bbs_check.structure.depths import cut_off_extension, nominal_moment_knm
from bbs_check.structure.ends.span_steel import span_steel
from bbs_check.structure.inflections import bottom_bars_at_inflections
from bbs_check.structure.materials import code_bars_at, in_mm
from bbs_check.structure.model import Structure
from bbs_check.structure.moments import steel_with_mm2
from bbs_check.trade.sentences import Text
from bbs_check.uncertain import Bounds, Fact, Maybe, Range, either, smaller
from bbs_check.wording import say


class Bond(NamedTuple):
    bar: IntArray
    at_mm: FloatArray
    is_there: Maybe
    provided_mm: Range
    confined_mm: Range  # where a reaction confines the bars
    required: Bounds[Length]
    working: Bounds[Text]

    @property
    def required_mm(self) -> Range:
        return in_mm(self.required)


def _bond(
    s: Structure, bar: IntArray, at_mm: FloatArray, is_there: Maybe, beyond_mm: Range, shape: Bounds[End]
) -> Bond:
    """`beyond_mm` is Lo. A code with no rule for points of inflection anchors the force that the shear gives."""
    shear_kn, steel_mm2 = s.forces.least.shear_at(s.bars.member_id[bar], at_mm), steel_with_mm2(s, s.steel, bar, at_mm)
    moment_knm, bars = nominal_moment_knm(s, bar, steel_mm2), code_bars_at(s, bar)

    def at(extreme: Callable[[Range], FloatArray], code_bar: Bar, end: End) -> Anchorage:
        if "inflection" not in s.code.clauses:
            code_bar = code_bar.but(stress_ratio=1000 * shear_kn / (extreme(steel_mm2) * code_bar.fy_mpa))
        return s.code.support_bond(code_bar, extreme(moment_knm), shear_kn, extreme(beyond_mm), end)

    waits_for = bars.waits_for | shape.waits_for | moment_knm.waits_for | beyond_mm.waits_for
    bond = Bounds(
        at(lambda values: values.most, bars.favourable, shape.favourable),
        at(lambda values: values.least, bars.adverse, shape.adverse),
        waits_for | Fact.FORCES.where(np.isnan(shear_kn)),
    )
    return Bond(
        bar=bar,
        at_mm=at_mm,
        is_there=is_there,
        provided_mm=bond.supply(lambda each: each.provided_mm),
        confined_mm=bond.supply(lambda each: np.maximum(each.lenient_mm, each.provided_mm)),
        required=bond.map(lambda each: each.required),
        working=bond.map(lambda each: say("working.bond", measured=each.measured, needs=each.required.working)),
    )


def bond_at_simple_supports(s: Structure) -> Bond:
    """Lo is what the end provides past the support's centre."""
    ends, every_support = span_steel(s).ends, s.ground.supports
    table, loaded = ends.table, s.bars.is_bottom & s.forces.given[s.bars.member_id]
    may_enter = table.loaded.possibly & (table.past_mm.most >= 0) & (table.support >= 0) & ~table.unconfirmed
    ends = ends.take(loaded[ends.bar] & may_enter & simple(every_support.kind[table.support]).possibly)
    supports = every_support.take(ends.table.support)
    is_placed = s.members.placed[supports.member] | (supports.side < 0)
    at_mm = np.where(is_placed, supports.at_mm - supports.side * JUST_MM, np.nan)
    beyond_mm = ends.developed.provided_mm - ends.table.support_mm.waiting_for(Fact.SUPPORT_WIDTHS) / 2
    is_there = simple(supports.kind) & ends.table.loaded & (ends.table.past_mm >= 0)
    return _bond(s, ends.bar, at_mm, is_there, beyond_mm, ends.shape)


def bond_at_inflections(s: Structure) -> Bond:
    """Lo is how far the bar runs past the point, and at most max(d, 12φ)."""
    every = bottom_bars_at_inflections(s)
    there = np.flatnonzero(s.steel.has(every.bar, every.at_mm).possibly)
    bar, at_mm, way = every.bar[there], every.at_mm[there], every.way[there]
    ends = s.ground.ends.take(bar + len(s.bars) * (way > 0))
    past_mm = either(ends.lapped, np.inf, Range.given(way * (ends.at_mm - at_mm), s.ground.position_waits_for[bar]))
    beyond_mm = smaller(past_mm, in_mm(cut_off_extension(s, bar)))
    shape = Bounds.of_supply(beyond_mm).map(lambda mm: End(fill(mm, 0)))
    return _bond(s, bar, at_mm, s.steel.has(bar, at_mm), beyond_mm, shape)
