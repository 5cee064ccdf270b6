"""`hook-missing` and `link-hook`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.codes import project
from bbs_check.codes.terms import WARNING, End
from bbs_check.engine.requirements import AtLeast, Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.structure.materials import code_bars_at, in_compression
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Bounds

RIGHT_ANGLE = 90.0
LEG_CELLS, BEND_CELLS = ("end_legs_mm", "c_mm", "hook_mm"), ("end_bends", "end_legs_mm", "shape")


@rule("hook-missing", "Hooks on plain bars", Family.DETAILING, WhenOpen.IS_ASKED)
def hook_missing(s: Structure) -> Iterator[Requirement]:
    """A plain bar in tension should end in hooks (IS 456 only). A straight end is a warning.

    Remedy: add hooks, or use deformed bars.
    """
    if not s.code.plain_bars_need_hooks:
        return
    bars = s.bars
    ends = s.ground.ends.of(bars.plain & bars.main & ~bars.compression & bars.sized)
    yield AtLeast(
        reason="plain_bar_unhooked",
        of=Subjects(ends.bar, BEND_CELLS),
        applies=~in_compression(s, ends.bar),
        provided=ends.angle,
        required=RIGHT_ANGLE,
        unit="°",
        slack=0,
        severity=WARNING,
        clause=s.code.clauses["hook-missing"],
    )


@rule("link-hook", "Link hooks", Family.DETAILING, WhenOpen.IS_ASKED)
def link_hook(s: Structure) -> Iterator[Requirement]:
    """A link must close with a large enough hook and a long enough tail.

    Under IS 456 the tail past the curve is 8φ at 90°, 6φ at 135° and 4φ at 180°; a ductile member needs 135° with 8φ
    and 75 mm, though a cross-tie may have 90° at one end (also under ACI). Schedules measure the leg with or without
    its curve, so a leg shorter than the tail fails, and one that is short only once the curve is taken off is a
    warning.

    Remedy: lengthen the tails, or bend them further.
    """
    code, ends = s.code, s.ground.ends.of(s.bars.is_link & s.bars.sized)
    links = code_bars_at(s, ends.bar).adverse
    at_most, at_least = code.link_hook(links, ends.angle.most), code.link_hook(links, ends.angle.least)
    if at_most is None or at_least is None:
        return
    other_end_is_full = ends.angle[np.roll(np.arange(len(ends)), len(ends) // 2)] >= at_least.angle
    may_be_open = other_end_is_full & (ends.angle >= RIGHT_ANGLE) & s.bars.cross_tie[ends.bar] & code.cross_ties
    yield AtLeast(
        reason="link_hook_too_open",
        of=Subjects(ends.bar, BEND_CELLS),
        applies=~may_be_open,
        provided=ends.angle,
        required=at_least.angle,
        unit="°",
        slack=0,
        clause=at_least.tail.clause,
    )

    tail = Bounds(at_most.tail, at_least.tail, ends.angle.waits_for)
    tail = tail.map(lambda length: project.at_least(length, code.spec.link_tail_mm, "Least link tail"))
    legs_mm, curve_mm = Bounds.of_supply(ends.leg_mm), code.bend_radius(links, np.True_).mm + links.dia_mm
    past_the_curve_mm = legs_mm.supply(lambda mm: code.tail_mm(links, End(0.0, 0.0, mm), np.True_))
    whole_leg = AtLeast(
        reason="link_tail_short",
        of=Subjects(ends.bar, LEG_CELLS),
        provided=ends.leg_mm,
        required=tail,
        values={"leg": legs_mm, "past": Bounds.of_supply(past_the_curve_mm), "full_leg": tail.adverse.mm + curve_mm},
    )
    yield whole_leg
    yield whole_leg.but(provided=past_the_curve_mm, severity=WARNING)
