"""The radius of each bend that the schedule describes, and the least that it may be."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import IntArray, fill, known
from bbs_check.codes.terms import PASS, Bar, Length, choose
from bbs_check.structure.materials import clear_cover_mm, code_bars_at, spacing_at_the_middle_mm
from bbs_check.structure.model import Structure
from bbs_check.trade.shapes import SHAPES, scheduling_radius_mm
from bbs_check.uncertain import NO, Bounds, Fact, Maybe, Range
from bbs_check.wording import say

_WITHOUT_BENDS = ("00", "01", "67", "77")  # BS 8666: straight bars, an arc and a helix
_WITH_ITS_RADIUS = "12"  # as its dimension R, which is read as leg E


class Bends(NamedTuple):
    bar: IntArray
    radius_mm: Range
    is_tight: Maybe  # tighter than standard
    crushes: Maybe  # the concrete inside it
    least_radius: Bounds[Length]


def bends(s: Structure) -> Bends:
    """A shape code states BS 8666's radius only under the code that BS 8666 serves."""
    code, bars, shape = s.code, s.bars, s.bill.shape_code
    bent = np.isin(shape, [each for each in set(shape) & SHAPES.keys() if each not in _WITHOUT_BENDS])
    stated_mm = fill(bars.bend_radius_mm, np.where(bent & (shape == _WITH_ITS_RADIUS), s.bill.e_mm, np.nan))
    bar = np.flatnonzero((known(stated_mm) | bent) & bars.sized)
    by_its_shape_mm = scheduling_radius_mm(bars.dia_mm[bar]) if code.scheduled_to_bs8666 else np.nan
    radius_mm, link = Range.given(fill(stated_mm[bar], by_its_shape_mm), Fact.BEND_RADIUS), bars.is_link[bar]
    code_bars = code_bars_at(s, bar)
    standard = code_bars.map(lambda each: code.bend_radius(each, link))
    is_tight = s.falls_short(radius_mm, standard.span(lambda length: length.mm))
    if code.bearing_radius(code_bars.adverse) is None:
        return Bends(bar, radius_mm, is_tight, NO, standard)

    def for_bearing(each: Bar) -> Length:
        return code.bearing_radius(each) or code.bend_radius(each, link)

    in_the_concrete = clear_cover_mm(s).waits_for[bar] | spacing_at_the_middle_mm(s).waits_for[bar]
    bearing = code_bars.waiting_for(in_the_concrete).map(for_bearing)
    bearing_is_checked = is_tight | (known(stated_mm[bar]) & ~link)
    crushes = s.falls_short(radius_mm, bearing.demand(lambda length: length.mm)) & bearing_is_checked
    tight_bends_may_do = code.bend_verdict(np.True_, np.False_) == PASS

    def governing(by_standard: Length, by_bearing: Length) -> Length:
        tight = radius_mm.least + s.tolerance_mm < by_standard.mm
        bears = tight & (by_bearing.mm < by_standard.mm) if tight_bends_may_do else crushes.surely & ~tight
        working = say("working.bend", standard=by_standard.working, bearing=by_bearing.working)
        return Length(choose(bears, by_bearing, by_standard).mm, working, code.clauses["bend-radius"])

    return Bends(bar, radius_mm, is_tight, crushes, standard.combined(bearing, governing))
