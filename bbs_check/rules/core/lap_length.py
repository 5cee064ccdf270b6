"""`lap-short`: IS 456 26.2.5.1(c) to (e)."""

from collections.abc import Iterator

from bbs_check.engine.requirements import AtLeast, Requirement
from bbs_check.engine.rule import LAP_GUESSES, Family, Needs, WhenOpen, rule
from bbs_check.rules.subjects import LAP_LENGTH_CELLS, of_laps
from bbs_check.structure.laps.needs import lap_needs
from bbs_check.structure.laps.provided import (
    governing_dia_mm,
    lap_hint,
    lap_provided,
    lengthening,
    wherever_it_lies_mm,
)
from bbs_check.structure.materials import in_mm
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Bounds


@rule("lap-short", "Lap length", Family.CORE, WhenOpen.HOLDS_BACK, Needs(LAP_GUESSES, enough_length=True))
def lap_short(s: Structure) -> Iterator[Requirement]:
    """A lap must be long enough to pass the bar's force to the next bar.

    Bars of one face that continue one another are lapped by their overlap, whether or not `Laps with` names it, and
    the lap is reported on both rows. Ends that butt are a lap of no length. A run longer than the stock length that
    shows no lap has one of unknown length. A stated lap counts only as far as the cut length holds it.

    The length depends on the grades and on whether the lap's place is in flexural tension, direct tension or
    compression. Under ACI, EN and AS it also grows with the share of the steel that is lapped at the section. Unequal
    bars lap by the smaller, except where the code says otherwise. Hooks count where both bars have one, but the
    straight part has its own minimum.

    Remedy: lengthen the lap, or use a coupler.
    """
    laps, provided, required = s.laps, lap_provided(s), lap_needs(s).required
    long_enough = AtLeast(
        reason="lap_short",
        of=of_laps(s, laps, LAP_LENGTH_CELLS),
        provided=provided.mm,
        required=required,
        values={"dia": governing_dia_mm(s)},
        remedy=lengthening(s, lambda: wherever_it_lies_mm(s)),
        hint=lap_hint(s),
    )
    yield long_enough.but(concerns=laps.shown & (laps.pair < 0))
    yield long_enough.but(reason="overlap_short", concerns=laps.pair >= 0)
    yield AtLeast(
        reason="hooked_lap_short",
        of=long_enough.of,
        concerns=laps.end >= 0,
        applies=provided.hooked & s.falls_short(laps.lap_mm, in_mm(required)),
        provided=laps.lap_mm,
        required=Bounds.exactly(provided.least_straight),
    )
