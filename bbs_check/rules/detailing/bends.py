"""`bend-radius`: IS 456 26.2.2.5, and what BS 8666 and a project ask of a bend."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import LONGEST_LEG_MM
from bbs_check.codes import project
from bbs_check.codes.terms import WARNING, End, fixed
from bbs_check.engine.requirements import AtLeast, Forbidden, Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.rules.detailing.hooks import LEG_CELLS, RIGHT_ANGLE
from bbs_check.structure.bends import bends
from bbs_check.structure.materials import code_bars_at
from bbs_check.structure.model import Structure
from bbs_check.trade.shapes import scheduling_radius_mm
from bbs_check.uncertain import Bounds
from bbs_check.wording import sentence

_HELD_BY_THE_BENDER = 5  # diameters past the curve, in BS 8666's end projection P


@rule("bend-radius", "Tightness of bends", Family.DETAILING, WhenOpen.IS_ASKED)
def bend_radius(s: Structure) -> Iterator[Requirement]:
    """A bend must not be so tight that it cracks the bar or crushes the concrete inside it.

    It is checked where `Bend radius` gives the radius. A BS 8666 shape code gives it under EN, where a leg too short to
    bend is also a warning; under other codes the radius is asked for. Under IS 456 a bend tighter than
    standard fails only if the bearing stress is too high; under the other codes it fails. A project's least tail for
    a 90° bend is checked here too.

    Remedy: use a larger former.
    """
    bent = bends(s)
    yield Forbidden(
        reason="bend_too_tight",
        of=Subjects(bent.bar, ("bend_radius_mm", "shape")),
        when=bent.is_tight | bent.crushes,
        severity=Bounds.of_harm(bent.is_tight)
        .combined(Bounds.of_harm(bent.crushes), s.code.bend_verdict)
        .span(np.asarray),
        provided=bent.radius_mm,
        required=bent.least_radius,
    )
    if s.code.scheduled_to_bs8666:
        yield _legs_that_can_be_bent(s)
    if s.code.spec.bend_tail_diameters:
        yield _tails_of_the_project(s, s.code.spec.bend_tail_diameters)


def _legs_that_can_be_bent(s: Structure) -> AtLeast:
    ends = s.ground.ends.of((s.bill.shape_code != "") & ~s.bars.is_link & s.bars.sized)
    dia_mm = s.bars.dia_mm[ends.bar]
    least_mm = scheduling_radius_mm(dia_mm) + (1 + _HELD_BY_THE_BENDER) * dia_mm
    return AtLeast(
        reason="leg_too_short_to_bend",
        of=Subjects(ends.bar, ("a_mm", "shape")),
        concerns=(ends.angle.most == RIGHT_ANGLE) & (ends.leg_mm.most < LONGEST_LEG_MM),
        provided=ends.leg_mm.most,
        required=Bounds.exactly(fixed(least_mm, sentence("working.end_projection"), sentence("clause.bs8666"))),
        severity=WARNING,
    )


def _tails_of_the_project(s: Structure, diameters: float) -> AtLeast:
    ends = s.ground.ends.of(s.bars.main & s.bars.sized)
    bars = code_bars_at(s, ends.bar).combined(Bounds.of_supply(ends.leg_mm), lambda bar, mm: (bar, End(0.0, 0.0, mm)))
    return AtLeast(
        reason="bend_tail_short",
        of=Subjects(ends.bar, LEG_CELLS),
        concerns=ends.angle.most == RIGHT_ANGLE,
        provided=bars.span(lambda each: s.code.tail_mm(*each)),
        required=Bounds.exactly(fixed(diameters * s.bars.dia_mm[ends.bar], f"{diameters:g}φ", project.CLAUSE)),
    )
