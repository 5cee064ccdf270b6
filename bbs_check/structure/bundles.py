"""Whether the bars of a bundle lap or stop together."""

import numpy as np

from bbs_check.assumptions import UNCURTAILED_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, along, fill, group_sum, known, sum_below
from bbs_check.placing.scheduled_ends import ScheduledEnds
from bbs_check.structure.clearances import in_its_span
from bbs_check.structure.laps.needs import lap_needs
from bbs_check.structure.materials import code_bars_at
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Bounds, Fact, Maybe, Range


def largest_bundle(s: Structure, bar: IntArray) -> Range:
    in_a_column = s.bars.in_column[bar]
    may_be = Maybe(in_a_column, in_a_column | ((s.owner.type == "") & s.bars.is_unknown)[bar], Fact.BAR_ROLE)
    bars = code_bars_at(s, bar).adverse
    return (
        Bounds.of_help(may_be)
        .supply(lambda column: s.code.largest_bundle(bars, s.owner.is_beam[bar], column))
        .spread(len(bar))
    )


def _more_than_one_a_bundle(
    s: Structure, bar: IntArray, number: FloatArray, at_mm: FloatArray, apart_mm: FloatArray
) -> BoolArray:
    """Whether more bundled bars of a face have something within `apart_mm`, on one side, than there are bundles."""
    bars, bundled = s.bars, s.bars.bundle > 1
    bundles = group_sum(bars.face, fill(bars.in_set / bars.bundle, 0) * bundled)[bars.face[bar]]
    keys, weights = along(bars.face[bar], fill(at_mm, 0)), number * known(at_mm) * bundled[bar]
    ahead = sum_below(keys, weights, keys + apart_mm) - sum_below(keys, weights, keys)
    behind = sum_below(keys, weights, keys, inclusive=True) - sum_below(keys, weights, keys - apart_mm, inclusive=True)
    return known(at_mm) & (np.maximum(ahead, behind) > bundles + 1e-6)


def lapped_together(s: Structure) -> Maybe:
    laps, reach_mm = s.laps, Bounds.of_demand(lap_needs(s).reach_mm)
    together = reach_mm.harm(lambda mm: _more_than_one_a_bundle(s, laps.bar, laps.number, laps.centre_mm, mm))
    return together.unknown(np.isnan(laps.centre_mm), Fact.LAP_POSITION)


def stopped_together(s: Structure, ends: ScheduledEnds, apart_mm: FloatArray) -> Maybe:
    """In a span. At a support or a tip they may."""
    clear_mm = in_its_span(s, s.bars.member_id[ends.bar], ends.at_mm, ends.at_mm).clear_mm
    at_an_end = (clear_mm <= 0) | (np.minimum(ends.at_mm, s.owner.length_mm[ends.bar] - ends.at_mm) < UNCURTAILED_MM)
    at_mm, number = np.where(known(clear_mm), ends.at_mm, np.nan), fill(s.bars.in_set[ends.bar], 0)
    together = Maybe.of(_more_than_one_a_bundle(s, ends.bar, number, at_mm, apart_mm - s.tolerance_mm))
    return together.unknown(np.isnan(at_mm), s.ground.position_waits_for[ends.bar]) & ~at_an_end
