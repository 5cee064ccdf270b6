"""`hinge-lap`: IS 13920 6.2.6.1, 7.3.2.1 and 10.8."""

from collections.abc import Iterator

import numpy as np

from bbs_check.codes.terms import FAIL, WARNING, fixed
from bbs_check.engine.requirements import AtLeast, Forbidden, Requirement
from bbs_check.engine.rule import LAP_GUESSES, Family, Needs, WhenOpen, rule
from bbs_check.placing.laps.table import Laps
from bbs_check.rules.subjects import LAP_PLACE_CELLS, of_laps
from bbs_check.structure.clearances import clear_of_supports_mm, hinge_clearance_mm
from bbs_check.structure.depths import effective_depth_mm
from bbs_check.structure.laps.hinges import by_the_notes, height_of_lap_mm, span_of_lap_mm, where_it_may_lie
from bbs_check.structure.materials import code_bars_at
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Assumption, Bounds, larger, smaller
from bbs_check.wording import sentence

_SLENDER = 2  # a wall's height over its length
_COLUMN_BOND = 1.25  # times ld: ACI 318 18.7.4.3


@rule("hinge-lap", "Laps near hinges", Family.DUCTILE, WhenOpen.HOLDS_BACK_IF_IT_COULD_FAIL, Needs(LAP_GUESSES))
def hinge_lap(s: Structure) -> Iterator[Requirement]:
    """In a ductile member, no part of a lap may lie in a joint or where a hinge can form.

    Under IS 13920 a lap stays a quarter of the clear span or height, and 2d, from each face; no precaution lifts
    that. A lap near the base of a slender wall is a warning. ACI keeps laps 2h from a beam's joints and in the middle
    half of a column, whose 1.25 ld must fit in half its height. Under EN it is a warning. Where only a lap-zone note
    and floor levels place a column's lap, the finding is a warning.

    Remedy: move the lap, or use couplers.
    """
    laps, clauses = s.laps.take((s.bars.ductile & s.bars.main)[s.laps.bar] & s.laps.shown), s.code.clauses
    if "hinge-lap" not in clauses or not len(laps):
        return
    of, severity = of_laps(s, laps, LAP_PLACE_CELLS), WARNING if "hinge-lap" in s.code.unconfirmed else FAIL
    clear_mm, span_mm = clear_of_supports_mm(s, laps, laps.half_mm), span_of_lap_mm(s, laps)
    needed_mm = hinge_clearance_mm(s, laps.bar, span_mm.exact)
    clear_of_hinges = AtLeast(
        reason="lap_near_hinge",
        of=of,
        provided=clear_mm,
        required=needed_mm,
        severity=severity,
        clause=clauses["hinge-lap"],
        values={"span": span_mm.exact, "d": Bounds.of_demand(effective_depth_mm(s)[laps.bar])},
        remedy=where_it_may_lie(s, laps, needed_mm),
    )
    in_a_joint = (clear_mm < 0).surely
    yield clear_of_hinges.but(concerns=~in_a_joint)
    yield clear_of_hinges.but(reason="lap_in_joint", concerns=in_a_joint)
    by_words = (laps.word == "support") & np.isnan(laps.centre_mm)
    yield Forbidden(
        reason="lap_at_joint", of=of, concerns=by_words, when=True, severity=severity, clause=clauses["hinge-lap"]
    )
    noted = by_the_notes(s, laps)
    yield clear_of_hinges.but(
        reason="noted_lap_near_hinge",
        of=of.but(assumes=Assumption.NOTED_LAP_ZONE.value, only_a_doubt=True),
        provided=noted.clear_mm,
        required=hinge_clearance_mm(s, laps.bar, noted.storey_mm),
        values={"start": noted.start_mm, "storey": noted.storey_mm},
    )
    if "slender-wall" in clauses:
        yield _above_the_base_of_a_slender_wall(s, laps)
    if "column-bond" in clauses:
        ld = code_bars_at(s, laps.bar).map(s.code.straight)
        yield AtLeast(
            reason="column_too_short_for_bond",
            of=of.but(cells=(), twin=-1),
            concerns=s.bars.in_column[laps.bar],
            provided=span_mm / 2,
            required=ld.map(lambda each: each.times(_COLUMN_BOND, "18.7.4.3").cite(clauses["column-bond"])),
        )


def _above_the_base_of_a_slender_wall(s: Structure, laps: Laps) -> AtLeast:
    length_mm, height_mm = s.ground.concrete.width_mm[laps.member], s.ground.concrete.length_mm[laps.member]
    base_mm = Bounds.of_demand(smaller(larger(length_mm, height_mm / 6), 2 * length_mm))
    return AtLeast(
        reason="lap_near_wall_base",
        of=of_laps(s, laps, LAP_PLACE_CELLS),
        concerns=s.members.is_wall[laps.member],
        applies=height_mm > _SLENDER * length_mm,
        provided=height_of_lap_mm(laps),
        required=base_mm.map(lambda mm: fixed(mm, sentence("working.wall_base"), s.code.clauses["slender-wall"])),
        severity=WARNING,
    )
