"""`coupler`: couplers, welds and mechanical anchorages (IS 456 26.2.5.2 and 26.2.2.3; IS 13920 6.2.6 and 7.3.2)."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import HALF_THE_STEEL
from bbs_check.basics.arrays import BoolArray, fill
from bbs_check.codes import project
from bbs_check.codes.terms import FAIL, WARNING, fixed
from bbs_check.engine.requirements import ROUNDED_PER_CENT, AtLeast, AtMost, Forbidden, Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.structure.clearances import clear_of_supports_mm
from bbs_check.structure.laps.provided import splice_strength
from bbs_check.structure.laps.shares import joined_share
from bbs_check.structure.model import Structure
from bbs_check.trade.sentences import Either
from bbs_check.trade.sizes import HEAD
from bbs_check.uncertain import Bounds, Range
from bbs_check.wording import say, sentence

_PLACE_CELLS = ("lap_at_mm", "splice")
_ONE_SECTION_MM = 300  # IS 13920 6.2.6.2
_ONE_SECTION_OF_A_TIE_MM = 750  # ACI 318 25.5.7.4
_WELD_CLEARANCE = 2  # times the depth: IS 13920 6.2.6.3


@rule("coupler", "Couplers and welds", Family.DETAILING, WhenOpen.HOLDS_BACK_IF_IT_COULD_FAIL)
def coupler(s: Structure) -> Iterator[Requirement]:
    """A coupler or a weld must develop the bar, and not too many may lie at one section.

    `Splice strength` must reach the design strength under IS 456 and 1.25 fy under ACI. Under IS 456 a weld in
    tension counts for 80% unless it is supervised and at most a fifth of the steel is welded there, which is a
    warning. In a ductile member at most half the steel may be joined at a section, with 300 mm between sections, and
    no weld may lie within twice the depth of a face. In an ACI tension tie, joints are 750 mm apart. A head or an
    anchor plate needs the engineer's approval, except under ACI, which gives its length.

    Remedy: state a stronger coupler, or move the joints apart.
    """
    code, ends, splices, bars = s.code, s.ground.ends, s.splices, s.bars.take(s.splices.bar)
    if not code.heads_computed:
        headed, clause = (
            Subjects(ends.bar[ends.angle.most == HEAD], ("end_bends",)),
            code.clauses["mechanical-anchorage"],
        )
        yield Forbidden(reason="head_needs_approval", of=headed, when=True, severity=WARNING, clause=clause)
    if not len(splices):
        return
    yield _strong_enough(s)
    if np.isfinite(code.weld_tension_share):
        welds = _at_one_section(s, "welds_crowded", splices.weld & ~bars.compression, "coupler", _ONE_SECTION_MM)
        yield welds.but(required=100 * code.weld_tension_share, severity=WARNING)
    if "tie-splice" in code.clauses:
        yield _at_one_section(s, "tie_joints_crowded", bars.direct, "tie-splice", _ONE_SECTION_OF_A_TIE_MM)
    if "ductile-splice" in code.clauses:
        clause = code.clauses["ductile-splice"]
        yield _at_one_section(s, "joints_crowded", bars.ductile, "ductile-splice", _ONE_SECTION_MM)
        depth_mm = Bounds.of_demand(s.ground.concrete.depth_mm[splices.member])
        yield AtLeast(
            reason="weld_near_face",
            of=Subjects(splices.bar, _PLACE_CELLS),
            concerns=splices.weld & bars.ductile,
            provided=clear_of_supports_mm(s, splices, Range.of(0.0)),
            required=depth_mm.map(lambda mm: fixed(_WELD_CLEARANCE * mm, sentence("working.twice_the_depth"), clause)),
        )


def _strong_enough(s: Structure) -> AtLeast:
    """Where neither the code nor the project gives a strength, less than the bar's is a warning."""
    of_the_project = np.where(
        s.splices.weld | (s.code.spec.coupler_strength == 0), np.nan, s.code.spec.coupler_strength
    )
    needed = np.fmax(s.code.coupler_strength, of_the_project)
    return AtLeast(
        reason="joint_weak",
        of=Subjects(s.splices.bar, ("splice_strength", "splice")),
        provided=splice_strength(s),
        required=fill(needed, 1.0),
        unit="fy",
        slack=1e-6,
        severity=np.where(np.isnan(needed), WARNING, FAIL),
        clause=Either(of_the_project >= needed, project.CLAUSE, s.code.clauses["coupler"]),
    )


def _at_one_section(s: Structure, reason: str, concerns: BoolArray, clause: str, apart_mm: float) -> AtMost:
    return AtMost(
        reason=reason,
        of=Subjects(s.splices.bar, _PLACE_CELLS),
        concerns=concerns,
        provided=100 * joined_share(s, s.splices, Range.of(apart_mm - s.tolerance_mm)),
        required=100 * HALF_THE_STEEL,
        unit="%",
        slack=ROUNDED_PER_CENT,
        clause=s.code.clauses[clause],
        working=say("working.joints_apart", apart=apart_mm),
        values={"joined": Either(s.splices.weld, say("joined.welded"), say("joined.coupled"))},
    )
