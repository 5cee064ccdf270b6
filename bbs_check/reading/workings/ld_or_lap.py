"""Settles whether a long multiple of the size is Ld or a lap, by the bar that it is in."""

import math
from typing import NamedTuple

from bbs_check.reading.workings.parts import LD_OR_LAP, Part, total_mm

NOMINAL_MM = 1.0  # stands for an anchorage of nothing, since 0 is a blank
_LAPS_OF_SHORTER_STOCK = 1.2  # times those needed: contractors also count a lap in every 10 m


class BarKind(NamedTuple):
    link: bool
    upright: bool
    lying: bool  # in a beam, slab or footing
    one_end: bool  # an extra bar or a dowel, which may have one allowance for one end
    laps_needed: int
    over_stock_mm: float


def settled(parts: list[Part], bar: BarKind) -> list[Part]:
    """A long multiple of the size is a lap in a column bar or an over-stock run, and otherwise Ld."""
    loose = [part for part in parts if part.name == LD_OR_LAP]
    if bar.link or bar.upright or not bar.lying:
        name = "hook" if bar.link and not bar.laps_needed else "lap"
        return [part._replace(name=name) if part in loose else part for part in parts]
    # Two allowances that alone take a run past the stock length are its ends: one lap would have done.
    if sum(part.times for part in loose) == 2 and total_mm(loose) >= bar.over_stock_mm:
        bar = bar._replace(laps_needed=0)
    # An over-stock run has its laps, and perhaps Ld at both ends as well.
    spare = sum(part.times for part in loose) - bar.laps_needed
    ld = next((part for part in loose if part.times == 2), loose[0] if loose else None) if spare >= 2 else None
    if ld and 2 < ld.times <= math.ceil(_LAPS_OF_SHORTER_STOCK * bar.laps_needed):
        ld = None
    result = []
    for part in parts:
        if part not in loose:
            result.append(part)
        elif not bar.laps_needed:
            result.append(part._replace(name="Ld"))
        elif part is ld and part.times >= 2:
            result += [
                part._replace(name="Ld", times=2),
                *[part._replace(name="lap", times=part.times - 2)] * (part.times > 2),
            ]
        else:
            result.append(part._replace(name="lap"))
    return result


def anchorage_cut_mm(parts: list[Part], bar: BarKind, shown_mm: float, whole: bool) -> float:
    """The least Ld that a working allows at an end. In a `whole` working, any length beyond the span stands for it."""
    allowed = [part for part in parts if part.name == "Ld"]
    if not allowed and whole and shown_mm > 0 and any(part.name == "span" for part in parts):
        allowed = [part for part in parts if part.name == "leg"] or [Part("Ld", NOMINAL_MM, 2)]
    if not allowed:
        return math.nan
    shared = sum(part.times for part in allowed) < 2 and not bar.one_end and whole and shown_mm > 0
    return min(part.mm for part in allowed) / (2 if shared else 1)


def is_unsure(parts: list[Part], bar: BarKind) -> bool:
    """Nothing is known of the bar; or it is a column's, with two different multiples of which one may be its foot."""
    multiples = {round(part.diameters) for part in parts if part.name == LD_OR_LAP}
    return not (bar.link or bar.laps_needed) and (
        len(multiples) > 1 if bar.upright else bool(multiples) and not bar.lying
    )
