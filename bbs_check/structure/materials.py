"""What a design code is told of each bar: its grades, its stress, its cover and its neighbours."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import WIDEST_GAP_MM
from bbs_check.basics.arrays import FloatArray, IntArray, fill, group_sum, known
from bbs_check.codes.terms import Bar, Length, choose
from bbs_check.schedule.drawn.notes import noted_range
from bbs_check.structure.model import Structure, once
from bbs_check.trade.grades import concrete_grade, steel_grade
from bbs_check.uncertain import Bounds, Fact, Maybe, Range, either
from bbs_check.uncertain.ranges import Numbers


class Grades(NamedTuple):
    """For each bar. An unknown grade lies between the values in the drawings' notes, or else those of the code."""

    fck_mpa: Range
    fy_mpa: Range


@once
def grades(s: Structure) -> Grades:
    def strength(given_mpa: FloatArray, kind: str, fact: Fact, weakest: Numbers, strongest: Numbers) -> Range:
        if s.schedule.drawn:
            least, most = noted_range(s.schedule.given_members, kind)[:, s.bars.member_id]
            weakest, strongest = fill(least, weakest), fill(most, strongest)
        return Range.given(given_mpa, fact, weakest, strongest)

    concretes, steels = s.code.concretes, s.code.steels
    return Grades(
        strength(s.bars.fck_mpa, "concrete", Fact.CONCRETE_GRADE, *(concrete_grade(concretes[k]).mpa for k in (0, -1))),
        strength(s.bars.fy_mpa, "steel", Fact.STEEL_GRADE, *(steel_grade(steels[k]).mpa for k in (0, -1))),
    )


@once
def clear_cover_mm(s: Structure) -> Range:
    """To each bar: the nominal cover, and the link outside it."""
    concrete, member = s.ground.concrete, s.bars.member_id
    return concrete.cover_mm[member] + concrete.link_mm[member].where(~s.bars.is_link)


def clear_spacing_mm(s: Structure, bar: IntArray, at_mm: Numbers = np.nan) -> Range:
    """As stated; or else from the width of a member whose bars lie in one layer there, or at the bar's middle."""
    bars, owner = s.bars, s.owner
    worded_mm = np.where(owner.is_footing | owner.is_slab, bars.worded_spacing_mm, np.nan)
    clear_mm = (fill(bars.spacing_mm, worded_mm) - bars.dia_mm)[bar]
    inside_mm = (owner.width_mm - 2 * (owner.cover_mm + owner.link_mm))[bar]
    all_placed = group_sum(bars.member_id, bars.is_unknown | (bars.main & s.ground.through.undecided)) == 0
    in_a_layer = (bars.is_top | bars.is_bottom) & all_placed[bars.member_id] & owner.counted
    if len(rows := np.flatnonzero(np.isnan(clear_mm) & known(inside_mm) & in_a_layer[bar])):
        middle_mm = fill((bars.start_mm + bars.end_mm) / 2, fill(owner.length_mm / 2, 0))[bar]
        face, section_mm = bars.face[bar[rows]], fill(at_mm, middle_mm)[rows]
        # Both sides of the section count, so that a member and its mirror image agree where bars stop at it.
        number, taken_mm = (
            np.maximum(*(s.steel.at(face, section_mm + side, fill(weights, 0)).most for side in (-1, 1)))
            for weights in (bars.in_set, bars.in_set * bars.dia_mm)
        )
        gap_mm = np.where(number > 1, (inside_mm[rows] - taken_mm) / np.maximum(number - 1, 1), WIDEST_GAP_MM)
        clear_mm[rows] = np.where(gap_mm >= bars.dia_mm[bar[rows]], gap_mm, np.nan)
    return Range.given(clear_mm, Fact.SPACING, fill(bars.dia_mm[bar], 0), WIDEST_GAP_MM)


@once
def spacing_at_the_middle_mm(s: Structure) -> Range:
    return clear_spacing_mm(s, np.arange(len(s.bars)))


def _poured_below_mm(s: Structure) -> Range:
    """The depth of the section that each bar is cast in, down from the bar's own level."""
    bars, owner = s.bars, s.owner
    depth_mm = Range.given(np.where(owner.is_column, owner.width_mm, owner.depth_mm), Fact.DEPTH)
    # Side bars lie from the middle of a web up to its top. A wall's horizontals have its whole lift below them.
    least_mm = np.where(bars.role == "side", depth_mm.least / 2, depth_mm.least)
    return either(bars.is_secondary & owner.is_wall, np.inf, Range(least_mm, depth_mm.most, depth_mm.waits_for))


@once
def code_bars(s: Structure) -> Bounds[Bar]:
    """A bar that may be in compression is given in tension here, since neither is always the worse."""
    bars, owner, drawn = s.bars, s.owner, s.schedule.drawn
    noted = drawn.lengths if drawn else None
    facts = {
        "fck_mpa": Bounds.of_supply(grades(s).fck_mpa),
        "fy_mpa": Bounds.of_demand(grades(s).fy_mpa),
        "direct_tension": Bounds.of_harm(Maybe(bars.direct, bars.direct | bars.may_be_direct, Fact.STRESS)),
        "top": Bounds.of_harm(Maybe(bars.is_top, bars.is_top | (bars.is_unknown & ~bars.in_column))),
        "raised": Bounds(bars.is_secondary & ((bars.role == "side") | owner.is_wall), bars.is_secondary),
        "depth_mm": Bounds.of_demand(_poured_below_mm(s)),
        "cover_mm": Bounds.of_supply(clear_cover_mm(s)),
        "spacing_mm": Bounds.of_supply(spacing_at_the_middle_mm(s)),
        "confined": Bounds.of_help(Maybe(bars.confined, bars.confined | ~bars.unconfined, Fact.CONFINEMENT)),
        "in_links": Bounds.of_help(s.ground.concrete.link_mm[bars.member_id] > 0),
        "notes": Bounds(noted[0], noted[1], Fact.ONE_VALUE_IN_THE_NOTES * drawn.lengths_differ)
        if drawn and noted
        else Bounds.exactly(None),
    }
    fields = {"cover": "cover_mm", "spacing": "spacing_mm", "depth": "depth_mm", "confinement": "confined"}
    in_lengths = ["fck_mpa", "fy_mpa", "direct_tension", "notes", *(fields[name] for name in s.code.length_facts)]
    in_lengths += ["depth_mm"] * (s.code.spec.top_bar_factor > 1)
    stated = Bar(
        dia_mm=bars.dia_mm,
        fck_mpa=bars.fck_mpa,
        fy_mpa=bars.fy_mpa,
        compression=bars.compression,
        epoxy=bars.epoxy,
        galvanised=bars.galvanised,
        bundle=fill(bars.bundle, 1),
        in_core=bars.ductile,
        lightweight=owner.is_light,
        ductile=bars.ductile,
        in_column=bars.in_column,
    )
    waits_for = np.zeros(len(bars), dtype=np.int32)
    for name in in_lengths:
        waits_for |= facts[name].waits_for
    return Bounds(
        stated.but(**{name: each.favourable for name, each in facts.items()}),
        stated.but(**{name: each.adverse for name, each in facts.items()}),
        waits_for,
    )


def code_bars_at(s: Structure, bar: IntArray) -> Bounds[Bar]:
    return code_bars(s).picked(bar, Bar.take)


def in_compression(s: Structure, bar: IntArray) -> Maybe:
    """All along the bar."""
    surely = s.bars.compression[bar]
    return Maybe(
        surely, surely | s.bars.may_compress[bar], np.where(s.bars.is_unknown[bar], Fact.BAR_ROLE, Fact.STRESS)
    )


def in_either_stress(bars: Bounds[Bar], compression: Maybe, formula: Callable[[Bar], Length]) -> Bounds[Length]:
    """Under some codes compression needs more length than tension, so each extreme takes the stress that suits it."""
    sure = bars.map(lambda bar: formula(bar.but(compression=compression.surely)))
    if not compression.undecided.any():
        return sure
    possible = bars.map(lambda bar: formula(bar.but(compression=compression.possibly)))
    return Bounds(
        choose(possible.favourable.mm < sure.favourable.mm, possible.favourable, sure.favourable),
        choose(possible.adverse.mm > sure.adverse.mm, possible.adverse, sure.adverse),
        bars.waits_for | compression.waits_for,
    )


def in_mm(length: Bounds[Length]) -> Range:
    """The range of a length that is required."""
    return length.demand(lambda each: each.mm)
