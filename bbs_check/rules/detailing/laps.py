"""`lap-cover` and `lap-bar-size`: IS 456 26.2.5.1(c) and (a)."""

from collections.abc import Iterator

import numpy as np

from bbs_check.codes.terms import FAIL, WARNING, Length
from bbs_check.engine.requirements import AtLeast, AtMost, Requirement, Words
from bbs_check.engine.rule import LAP_GUESSES, Family, Needs, WhenOpen, rule
from bbs_check.rules.subjects import LAP_LENGTH_CELLS, of_laps
from bbs_check.structure.laps.needs import lap_needs
from bbs_check.structure.laps.provided import governing_dia_mm, lap_provided, lengthening
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Bounds, Range
from bbs_check.wording import say

_SAME_SIZE_MM = 0.01


@rule(
    "lap-cover",
    "Laps with little cover",
    Family.DETAILING,
    WhenOpen.HOLDS_BACK_IF_IT_COULD_FAIL,
    Needs(LAP_GUESSES, enough_length=True),
)
def lap_cover(s: Structure) -> Iterator[Requirement]:
    """A tension lap with little cover, or close to the next lap, must be longer (IS 456 only).

    At the top as cast with cover under 2φ the factor 1.4 is required, and a shorter lap fails. In a corner with such
    cover, or with a gap to the next lap under max(75 mm, 6φ), 1.4 is recommended, and 2.0 where both hold; a lap
    short of only those is a warning. Cover to the bar is the nominal cover plus the link.

    Remedy: lengthen the lap, or give the bar more cover.
    """
    if "lap-cover" not in s.code.clauses:
        return
    laps, needs = s.laps, lap_needs(s)

    def longer_by(factor: Range, reason: str, why: Words, severity: int) -> AtLeast:
        required: Bounds[Length] = needs.basic.combined(Bounds.of_demand(factor), lambda lap, by: lap.times(by, why))
        return AtLeast(
            reason=reason,
            of=of_laps(s, laps, LAP_LENGTH_CELLS),
            concerns=laps.shown & ~(s.bars.compression | s.bars.is_link)[laps.bar],
            applies=factor > 1,
            provided=lap_provided(s).mm,
            required=required,
            severity=severity,
            clause=s.code.clauses["lap-cover"],
            values={"dia": governing_dia_mm(s)},
            remedy=lengthening(s, lambda: required.adverse.mm),
        )

    little_cover = say("working.little_cover", cover=needs.bars.favourable.cover_mm)
    yield longer_by(needs.cover.required, "top_lap_short", little_cover, FAIL)
    yield longer_by(needs.cover.recommended, "crowded_lap_short", say("working.crowded"), WARNING)


@rule("lap-bar-size", "Size of lapped bars", Family.DETAILING, WhenOpen.HOLDS_BACK_IF_IT_COULD_FAIL, Needs(LAP_GUESSES))
def lap_bar_size(s: Structure) -> Iterator[Requirement]:
    """Large bars may not be lapped: above 32 mm under IS 456 and EN, #11 under ACI, and 40 mm under AS.

    Under IS 456 a column bar above 36 mm in compression may stand on smaller dowels, which run its own Ld.

    Remedy: use couplers or welds.
    """
    laps, needs = s.laps, lap_needs(s)
    one_mm, other_mm = s.bars.dia_mm[laps.bar], s.bars.dia_mm[laps.other]
    yield AtMost(
        reason="bar_too_large_to_lap",
        of=of_laps(s, laps, ()).but(cells=()),
        concerns=laps.shown,
        applies=~needs.dowelled,
        provided=np.fmax(one_mm, other_mm),
        required=s.code.largest_lapped_mm,
        slack=_SAME_SIZE_MM,
        severity=needs.stressed_bars.span(lambda bar: s.code.oversize_lap(bar, np.fmin(one_mm, other_mm))),
        only_warn={"may_be_coupled": laps.implied},
        clause=s.code.clauses["lap-bar-size"],
    )
