"""Every bar end as a design code sees it: its bar, its shape past the critical section, and what that is worth."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import TURNED_BACK_DEG
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray
from bbs_check.codes.terms import Anchorage, Bar, End, Length, choose
from bbs_check.placing.bar_ends import BarEnds, Section
from bbs_check.structure.materials import code_bars_at, in_compression, in_mm
from bbs_check.structure.model import Structure, once
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import HEAD
from bbs_check.uncertain import Bounds, Maybe, Range, either, larger, smaller
from bbs_check.uncertain.maybe import Truths
from bbs_check.wording import in_turn, say

Formula = Callable[[Bar, End], Anchorage]


class Measured(NamedTuple):
    provided_mm: Range
    along_the_bar_mm: Range  # as sites measure it, which gives a bend a little more
    required: Bounds[Length]
    working: Bounds[Text]

    @property
    def required_mm(self) -> Range:
        return in_mm(self.required)


def leg_room_mm(s: Structure, bar: IntArray, in_a_span: Truths) -> Range:
    concrete, member = s.ground.concrete, s.bars.member_id[bar]
    lying_mm = either(in_a_span, concrete.within_its_covers_mm[member], concrete.room_for_a_leg_mm[member])
    return either(s.bars.upright[bar], np.inf, lying_mm)


def usable(s: Structure, bars: Bounds[Bar], past_mm: Range, angle: Range, leg_mm: Range, room_mm: Range) -> Bounds[End]:
    """Only the steel that can be there: a bend whose curve lies inside the projection, and a leg that has room."""
    curve_mm = bars.span(lambda each: s.code.bend_radius(each, np.False_).mm + each.dia_mm)
    fitting_mm = either(angle > TURNED_BACK_DEG, leg_mm, smaller(leg_mm, room_mm))
    holds = (past_mm > curve_mm - s.tolerance_mm) & ((fitting_mm > 0) | (leg_mm.most == 0))
    angle = angle.where(holds.replaced(angle.least == HEAD, past_mm > 0))
    past_mm = larger(past_mm, 0.0)
    return Bounds(
        End(past_mm.most, angle.most, fitting_mm.most),
        End(past_mm.least, angle.least, fitting_mm.least),
        past_mm.waits_for | angle.waits_for | fitting_mm.waits_for * (angle.most > 0),
    )


def measured(bars: Bounds[Bar], shape: Bounds[End], formula: Formula | Bounds[Formula]) -> Measured:
    """A bend changes both what an end provides and what it needs, and not always for the better.

    So each is the range that the two extremes span, whichever of them is the greater.
    """
    formulas = formula if isinstance(formula, Bounds) else Bounds.exactly(formula)
    bars = bars.waiting_for(formulas.waits_for)
    both = Bounds(formulas.favourable(bars.favourable, shape.favourable), formulas.adverse(bars.adverse, shape.adverse))
    one, other = both.favourable.required, both.adverse.required
    changes_with_shape = shape.waits_for * np.equal(bars.waits_for, 0)
    required = Bounds(choose(one.mm <= other.mm, one, other), choose(one.mm <= other.mm, other, one), bars.waits_for)
    of_the_shape = Bounds(both.favourable, both.adverse, shape.waits_for)
    provided_mm = of_the_shape.span(lambda each: each.provided_mm)
    return Measured(
        provided_mm=provided_mm,
        along_the_bar_mm=larger(of_the_shape.span(lambda each: each.lenient_mm), provided_mm),
        required=required.waiting_for(changes_with_shape),
        working=both.map(lambda each: in_turn(each.measured, each.required.working)),
    )


@dataclass(frozen=True)
class Ends:
    """Some rows of the structure's table of ends."""

    structure: Structure
    table: BarEnds
    compression: BoolArray
    row: IntArray  # in the whole table

    def take(self, rows: IntArray | BoolArray) -> "Ends":
        return Ends(self.structure, self.table.take(rows), self.compression[rows], self.row[rows])

    def at(self, *sections: Section) -> "Ends":
        return self.take(self.table.at(*sections))

    def __len__(self) -> int:
        return len(self.row)

    @property
    def bar(self) -> IntArray:
        return self.table.bar

    @property
    def is_stated(self) -> BoolArray:
        return np.isfinite(self.table.claimed_mm.most)

    @property
    def has_a_head(self) -> BoolArray:
        return self.table.angle.least == HEAD

    @cached_property
    def bars(self) -> Bounds[Bar]:
        return code_bars_at(self.structure, self.bar).map(lambda bar: bar.but(compression=self.compression))

    @cached_property
    def shape(self) -> Bounds[End]:
        table = self.table
        return usable(self.structure, self.bars, table.past_mm, table.angle, table.leg_mm, self.leg_room_mm)

    @cached_property
    def leg_room_mm(self) -> Range:
        return leg_room_mm(self.structure, self.bar, self.table.at(Section.TOP_PAST_SUPPORT, Section.PEAK))

    def measured(self, formula: Formula | Bounds[Formula]) -> Measured:
        """A stated anchorage is never exceeded, however much room there is."""
        worth, claimed_mm = measured(self.bars, self.shape, formula), self.table.claimed_mm
        scheduled_mm = Bounds.of_supply(self.table.leg_mm)
        trimmed = self.shape.combined(scheduled_mm, lambda end, leg_mm: self._trimmed(end.leg_mm, leg_mm))
        return worth._replace(
            provided_mm=smaller(worth.provided_mm, claimed_mm),
            along_the_bar_mm=smaller(worth.along_the_bar_mm, claimed_mm),
            working=trimmed.combined(worth.working, in_turn),
        )

    def _trimmed(self, fitting_mm: FloatArray, scheduled_mm: FloatArray) -> Text:
        return Either(fitting_mm < scheduled_mm, say("working.leg_trimmed", leg=fitting_mm))

    @cached_property
    def developed(self) -> Measured:
        """Against the full development length."""
        return self.measured(self.structure.code.anchorage)

    def short_along_the_bar(self, worth: Measured) -> Maybe:
        return self.structure.falls_short(worth.along_the_bar_mm, worth.required_mm)


@once
def bar_ends(s: Structure) -> Ends:
    """A bend counts only in tension, so a bar that may be in either stress is tried in both."""
    table = s.placed.ends
    if s.cut_offs_are_judged and "curtailment" in s.code.clauses and s.forces.trusted.any():
        by_forces = s.forces.trusted[s.bars.member_id[table.bar]] & table.at(Section.PEAK) & (table.side != 0)
        table = table.take(~by_forces)
    stress = in_compression(s, table.bar)
    compression, twice = stress.surely, stress.undecided
    if twice.any():
        table = table.but(
            ways=np.where(twice, np.int8(2), table.ways),
            ways_wait_for=np.where(twice, stress.waits_for, table.ways_wait_for),
            way=np.where(twice, np.int16(0), table.way),
        )
        pressed = table.take(twice)
        table = BarEnds.joined([table, pressed.but(way=pressed.way + 1)])
        compression = np.append(compression, np.ones(len(pressed), dtype=bool))
    return Ends(s, table, compression, np.arange(len(table)))
