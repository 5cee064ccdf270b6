"""Where a ductile member's laps lie in their spans and storeys, and where they may."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import FloatArray, fill, known
from bbs_check.placing.laps.table import Laps
from bbs_check.schedule.given.store import looked_up
from bbs_check.schedule.members import FREE
from bbs_check.structure.model import Structure
from bbs_check.trade.sentences import Either, Text
from bbs_check.uncertain import Range
from bbs_check.wording import say


class Noted(NamedTuple):
    """NaN where no note places a lap."""

    start_mm: FloatArray
    storey_mm: FloatArray
    clear_mm: FloatArray  # of the nearer floor


def span_of_lap_mm(s: Structure, laps: Laps) -> Range:
    waits_for = s.ground.concrete.spans_wait_for[laps.member] | laps.centre.waits_for
    return Range.given(s.spans.at(laps.member, laps.centre_mm).span_mm, waits_for)


def height_of_lap_mm(laps: Laps) -> Range:
    """Of its lower end."""
    return laps.centre - laps.half_mm


def by_the_notes(s: Structure, laps: Laps) -> Noted:
    """A note gives the height at which a column's lap starts, and two floor levels give the storey."""
    members = s.members.take(laps.member)
    between_levels_mm = looked_up(members.levels_mm, lambda mm: abs(mm[1] - mm[0]) if len(mm) > 1 else np.nan, float)
    storey_mm = fill(members.length_mm, between_levels_mm)
    start_mm = np.where(np.isnan(laps.centre_mm) & s.bars.in_column[laps.bar], members.lap_zone_mm, np.nan)
    return Noted(start_mm, storey_mm, np.minimum(start_mm, storey_mm - start_mm - laps.lap_mm.least))


def where_it_may_lie(s: Structure, laps: Laps, clear_mm: Range) -> Text:
    """In its own span. A lap in a joint is given the span before it."""
    span, half_mm = s.spans.at(laps.member, laps.centre_mm), laps.length_mm / 2
    needed_mm = np.where(np.isfinite(clear_mm.most), clear_mm.most, clear_mm.least)
    low_mm = span.start_mm + half_mm + np.where(span.left == FREE, 0, needed_mm)
    high_mm = span.end_mm - half_mm - np.where(span.right == FREE, 0, needed_mm)
    between = say("remedy.lap_between", low=low_mm, high=np.floor(high_mm))
    in_this_span = Either(low_mm <= high_mm, between, say("remedy.lap_in_another_span"))
    return Either(known(low_mm + high_mm), in_this_span, say("remedy.move_lap"))
