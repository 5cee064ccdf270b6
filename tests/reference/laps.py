"""The truth of `lap-short`, `lap-zone` and `lap-stagger`."""

from collections.abc import Callable
from dataclasses import dataclass

from tests.reference.lengths import basic_lap, beyond, ld
from tests.reference.members import Bar, Member, Strip
from tests.reference.verdicts import BAND_MM, EITHER, Verdict, any_reading, at_least, worst
from tests.reference.walk import STEP_MM, at_greatest_stress, may_continue_another, never_in_tension

HAIR = 1e-6
PRECAUTION_FACTOR = 2.0


@dataclass(frozen=True)
class Lap:
    """The last of `bars` carries on, and the two count once."""

    bars: tuple[Bar, ...]
    centre: float
    length: float

    @property
    def bar(self) -> Bar:
        return self.bars[-1]

    @property
    def dia(self) -> int:
        """26.2.5.1(e)."""
        return min(bar.dia for bar in self.bars)

    def sections(self, spare: float = 0) -> list[float]:
        low, high = self.centre - self.length / 2 - spare, self.centre + self.length / 2 + spare
        return [low + step for step in range(0, int(high - low), STEP_MM)] + [self.centre, high]


def laps_of(strip: Strip) -> list[Lap]:
    laps = []
    for bar in strip.bars:
        laps += [Lap((bar,), centre, bar.lap_length) for centre in bar.lap_centres]
        if below := bar.stands_on:
            laps.append(Lap((below, bar), (bar.start + below.end) / 2, below.end - bar.start))
    return laps


def _stresses(member: Member, strip: Strip, lap: Lap) -> set[bool]:
    """Whether it is in compression. A lap that is partly over an inner support can be taken either way."""
    return {never_in_tension(member, strip, lap.bar.face, x) for x in lap.sections()}


def _unless_precaution(verdict: Verdict, lap: Lap, basic: float) -> Verdict:
    return verdict if at_least(lap.length, PRECAUTION_FACTOR * basic).may_fail else verdict.only_warning()


def lap_length(member: Member, strip: Strip, lap: Lap) -> Verdict:
    return any_reading(
        at_least(lap.length, basic_lap(member, lap.dia, compression)) for compression in _stresses(member, strip, lap)
    )


def laps_in_tension(member: Member, bar: Bar) -> Verdict:
    """With no spans to place it, a bottom bar's lap must serve wherever it may be put. That can only fail it."""
    is_short = (
        bar.face == "bottom" and bool(bar.lap_centres) and at_least(bar.lap_length, basic_lap(member, bar.dia)).may_fail
    )
    return Verdict(may_pass=False, may_fail=is_short)


def lap_zone(member: Member, strip: Strip, lap: Lap) -> Verdict:
    """Its centre in the zone fails; only its end, a warning."""
    face = lap.bar.face
    clear = not any(at_greatest_stress(member, strip, face, x) for x in lap.sections(spare=-BAND_MM))
    centre_inside = any(at_greatest_stress(member, strip, face, lap.centre + by) for by in (-BAND_MM, BAND_MM))
    return _unless_precaution(Verdict(clear, centre_inside), lap, basic_lap(member, lap.dia))


def lap_stagger(member: Member, strip: Strip, lap: Lap) -> Verdict:
    """More than half of the steel at one section fails in tension, and is a warning in compression."""
    readings = []
    for compression in _stresses(member, strip, lap):
        verdict = Verdict(
            may_pass=_share_lapped(member, strip, lap, kindly=True) <= 0.5 + HAIR,
            may_fail=_share_lapped(member, strip, lap, kindly=False) > 0.5 + HAIR and not compression,
        )
        readings.append(_unless_precaution(verdict, lap, basic_lap(member, lap.dia, compression)))
    return any_reading(readings)


def _required(member: Member, strip: Strip, lap: Lap, kindly: bool) -> float:
    """The factors of 26.2.5.1(c) depend on layers and gaps, which are not placed: none at best, both at worst."""
    stresses = _stresses(member, strip, lap)
    if kindly or stresses == {True}:
        return basic_lap(member, lap.dia, compression=True in stresses)
    thinly_covered_top = lap.bar.face == "top" and member.cover + member.link_dia < 2 * lap.dia
    return basic_lap(member, lap.dia) * (2.0 if thinly_covered_top else 1.4)


def _share_lapped(member: Member, strip: Strip, lap: Lap, kindly: bool) -> float:
    """The greatest share in any set of laps that holds this one, and whose centres lie within 1.3 laps."""
    laps = [other for other in laps_of(strip) if other.bar.face == lap.bar.face]
    required = {other: _required(member, strip, other, kindly) for other in laps}

    def close(one: Lap, other: Lap) -> bool:
        pair = (required[one], required[other])
        reach = 1.3 * min(pair) - BAND_MM if kindly else 1.3 * max(pair) + BAND_MM
        return abs(one.centre - other.centre) < reach

    shares = []
    for first in laps:
        together = [other for other in laps if other.centre >= first.centre and close(first, other)]
        if lap in together:
            lapped = {other.bar for other in together}
            present = [_area_present(member, strip, lapped, other.centre, kindly) for other in together]
            shares.append(sum(bar.area for bar in lapped) / (max(present) if kindly else min(present)))
    return max(shares)


def _area_present(member: Member, strip: Strip, lapped: set[Bar], x: float, kindly: bool) -> float:
    """Steel that runs Ld past the section both ways, or to an end that is anchored."""
    bars = strip.face(next(iter(lapped)).face)
    if member.kind == "column":
        return sum(bar.area for bar in bars if bar.stands_on)

    def counts(bar: Bar, way: int) -> bool:
        stop = bar.start if way < 0 else bar.end
        if not kindly:
            return abs(stop - x) >= ld(member, bar.dia) + BAND_MM
        in_support = not any(span.start < stop < span.stop for span in strip.spans)
        compression = never_in_tension(member, strip, bar.face, x)
        return in_support or beyond(member, bar, x, way)[1] >= ld(member, bar.dia, compression) - BAND_MM

    return sum(bar.area for bar in bars if bar in lapped or (bar.covers(x) and counts(bar, -1) and counts(bar, +1)))


def of_bar(rule: Callable[[Member, Strip, Lap], Verdict], member: Member, strip: Strip, bar: Bar) -> Verdict:
    verdicts = [rule(member, strip, lap) for lap in laps_of(strip) if bar in lap.bars]
    if member.kind != "column" and may_continue_another(strip, bar):
        verdicts.append(EITHER)
    return worst(verdicts)
