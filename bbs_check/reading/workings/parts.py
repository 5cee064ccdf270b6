"""Names the terms of a bar's length: span, cover, support, leg, Ld, lap, hook, crank and deduction."""

import math
from typing import NamedTuple

from bbs_check.reading.workings.terms import Term, unit_of
from bbs_check.trade.sizes import UNIT_MM

LONG_ALLOWANCE = 21  # diameters: more than any hook's, and less than any lap or Ld
LD_OR_LAP = "Ld or lap"  # until the bar's member and length settle which
_CRANK_FACTORS = (0.27, 0.41, 0.414, 0.42, 0.58)  # the extra length of a crank at 30°, 45° or 60°, over its rise
_COVER_MM, SUPPORT_MM = (15, 100), (150, 1500)
_MOST_TIMES = 8
_METRES_BELOW = 100


class Part(NamedTuple):
    name: str
    mm: float  # of one; negative where it is taken off
    times: float = 1
    diameters: float = math.nan  # of one, where it grows with the bar's size

    def __str__(self) -> str:
        times = f"{self.times:g} × " * (self.times != 1)
        size = f"{abs(self.mm):.0f}" if math.isnan(self.diameters) else f"{abs(self.diameters):.3g}φ"
        return f"{'−' if self.mm < 0 else '+'} {times}{self.name} {size}"


def total_mm(parts: list[Part]) -> float:
    return sum(part.mm * part.times for part in parts)


def _in_diameters(term: Term, unit_mm: float, dia_mm: float) -> Part:
    """Splits a term into one allowance, and how many of them there are."""
    total = term.size * unit_mm
    multiples = [abs(factor) for factor in term.factors if 1 <= abs(factor) <= abs(total) * 1.01]
    # `0.05*d` in a column of metres holds its multiple inside the conversion.
    multiples += [abs(f) * unit_mm for f in term.factors if 2 / unit_mm < abs(f) < 0.2 and not unit_of(term)]
    count = abs(total) / max(multiples, default=abs(total))
    count = round(count) if count > 0.5 and abs(count - round(count)) < 0.01 * count else 1
    each = total / count
    name = "deduction" if each < 0 else LD_OR_LAP if each >= LONG_ALLOWANCE else "hook"
    return Part(name, each * dia_mm, count, each)


def _plain(term: Term, unit_mm: float) -> Part:
    factors = [abs(factor) for factor in term.factors]
    whole = [factor for factor in factors if factor % 1 == 0 and 1 <= factor <= _MOST_TIMES]
    # In 2*5 the first is the number of times. One factor must be left to be the length.
    times = math.prod(whole[: len(factors) - 1])
    mm = term.size * unit_mm / times
    # A crank is a factor times a rise. In 2*0.42 there is no rise, so those are two lengths.
    if len(factors) - len(whole) > 1 and any(
        abs(factor - crank) < 1e-9 for factor in factors for crank in _CRANK_FACTORS
    ):
        return Part("crank", mm, times)
    return Part(
        term.origin or ("cover" if _COVER_MM[0] <= -mm <= _COVER_MM[1] else "" if mm > 0 else "cut-off"), mm, times
    )


def _by_place(parts: list[Part]) -> list[Part]:
    """Unnamed lengths: two arms about a support; or else the longest is the span, and the others are legs."""
    loose = [k for k, part in enumerate(parts) if not part.name]
    mm = [parts[k].mm for k in loose]
    if len(loose) == 3 and SUPPORT_MM[0] <= mm[1] <= SUPPORT_MM[1] and min(mm[0], mm[2]) > 2 * mm[1]:
        names = dict(zip(loose, ("arm", "support", "arm"), strict=True))
    else:
        has_span = any(part.name == "span" for part in parts)
        longest = None if has_span else max(loose, key=lambda k: parts[k].mm * parts[k].times, default=None)
        names = {k: "span" if k == longest else "leg" for k in loose}
    return [part._replace(name=names.get(k, part.name)) for k, part in enumerate(parts)]


def parts_of(terms: list[Term], unit_mm: float, dia_mm: float) -> list[Part]:
    """A formula's result is in its column's unit."""
    return _by_place([_in_diameters(term, unit_mm, dia_mm) if term.power else _plain(term, unit_mm) for term in terms])


def typed_parts(terms: list[Term], unit_mm: float, dia_mm: float) -> list[Part]:
    """Typed by hand, 4.2 + 50d mixes units: a multiple of the size is in mm, and small figures are in metres."""
    small = sum(abs(term.size) for term in terms if not term.power) < _METRES_BELOW
    plain_mm = unit_mm if unit_mm == UNIT_MM["ft"] and small else UNIT_MM["m"] if small else 1
    return _by_place(
        [
            _in_diameters(term, UNIT_MM[unit_of(term) or "mm"], dia_mm) if term.power else _plain(term, plain_mm)
            for term in terms
        ]
    )
