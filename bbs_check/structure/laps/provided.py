"""What each lap provides, and what would mend or settle a short one."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray
from bbs_check.codes.terms import Bar, Length
from bbs_check.structure.ends.table import leg_room_mm, usable
from bbs_check.structure.laps.needs import lap_length, lap_needs
from bbs_check.structure.materials import in_either_stress, in_mm
from bbs_check.structure.model import Structure, once
from bbs_check.structure.passing_grades import passing_grades
from bbs_check.trade.sentences import Either, Lazily, Picked, Text
from bbs_check.uncertain import Bounds, Fact, Maybe, Range, either, smaller
from bbs_check.wording import in_turn, say


class Provided(NamedTuple):
    mm: Range  # with the value of its hooks, which count where both bars have one
    hooked: Maybe
    least_straight: Length  # of a lap that counts its hooks


@once
def lap_provided(s: Structure) -> Provided:
    laps, needs, ends = s.laps, lap_needs(s), s.ground.ends
    # Hooks count only in tension.
    bars = needs.bars.combined(Bounds.of_harm(needs.compression), lambda bar, pressed: bar.but(compression=pressed))
    at_each_end = []
    for end in (laps.end, laps.other_end):
        shape = usable(s, bars, laps.lap_mm, ends.angle[end], ends.leg_mm[end], leg_room_mm(s, ends.bar[end], True))
        worth = Bounds(bars.favourable, bars.adverse, needs.compression.waits_for).combined(shape, s.code.hooked_lap)
        at_each_end.append(worth.supply(lambda each: each.provided_mm))
    provided_mm = either(laps.end >= 0, smaller(*at_each_end), laps.lap_mm)
    return Provided(provided_mm, (provided_mm > laps.lap_mm) & (laps.end >= 0), worth.adverse.required)


def governing_dia_mm(s: Structure) -> FloatArray:
    """Of unequal bars, the one that a finding speaks of."""
    dia_mm, other_mm = s.bars.dia_mm[s.laps.bar], s.bars.dia_mm[s.laps.other]
    by_the_larger = s.bars.ductile[s.laps.bar] | lap_needs(s).dowelled.possibly
    return np.where(by_the_larger, np.fmax(dia_mm, other_mm), np.fmin(dia_mm, other_mm))


def wherever_it_lies_mm(s: Structure) -> FloatArray:
    """A longer lap may reach higher stress or a support. One between rows also moves, which may raise its share."""
    laps, needs = s.laps, lap_needs(s)
    moved = needs.bars.map(lambda bar: bar.but(half_stressed=np.False_, share=np.where(laps.end >= 0, 1, bar.share)))
    may_reach_a_support = Maybe.perhaps((s.bars.sagging & (s.owner.span_count > 1))[laps.bar], 0)
    longest_mm = in_mm(
        in_either_stress(moved, needs.compression | may_reach_a_support, lambda bar: lap_length(s, bar))
    ).most
    return np.maximum(longest_mm, (in_mm(needs.basic) * needs.cover.required).most)


def lengthening(s: Structure, needed_mm: Callable[[], FloatArray]) -> Text:
    """Bars that do not meet must first close their gap."""
    laps, ends = s.laps, s.ground.ends
    gap_mm = np.where(laps.end >= 0, ends.side[laps.end] * (ends.at_mm[laps.other_end] - ends.at_mm[laps.end]), 0)
    has_mm = lap_provided(s).mm.least - np.maximum(gap_mm, 0)
    return Lazily(lambda rows: say("remedy.longer_lap", more=(needed_mm() - has_mm)[rows]))


def splice_strength(s: Structure) -> Range:
    """Of each coupler or weld, as a multiple of fy."""
    stated = s.bars.splice_strength
    return Range.given(np.fmin(stated[s.splices.bar], stated[s.splices.other]), Fact.SPLICE_STRENGTH)


def lap_hint(s: Structure) -> Text:
    laps, needs, provided_mm = s.laps, lap_needs(s), lap_provided(s).mm
    unknown = np.isinf(provided_mm.most)

    def is_enough(bar: Bar) -> BoolArray:
        required = in_either_stress(Bounds.exactly(bar), needs.compression, lambda each: lap_length(s, each))
        return provided_mm.least + s.tolerance_mm >= required.adverse.mm

    up_to = Either(unknown, say("hint.lap", required=needs.required.adverse.mm))
    return Lazily(
        lambda rows: Picked(
            in_turn(passing_grades(s, laps.bar, needs.bars.adverse, is_enough, rows[~unknown[rows]]), up_to), rows
        )
    )
