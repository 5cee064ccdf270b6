"""Lengths and sizes in running text, where a number often has no unit."""

import math
import re

from bbs_check.reading.notation import cells
from bbs_check.reading.notation.cells import FEET, NUMBER, UNIT
from bbs_check.trade.sizes import INCH_MM

LONGEST = 1000
MOST_INCHES = 12
_METRES_BELOW = 20
_SURELY_METRES_BELOW, _SURELY_MM_FROM = 2, 100
LENGTH = rf"(?:{FEET}|{NUMBER}(?:\s?{UNIT}\b)?)"
# What stands between a label and its value.
IS = r"\s?(?:\((?:in )?[a-z]{1,3}\)|in \(?[a-z]{1,3}\)?)?[\s:=|\-–]{0,6}(?:of |is )?"
SIZE = rf"({LENGTH})\s?[x×*]\s?({LENGTH})(?:\s?[x×*]\s?({LENGTH}))?(?!\s?[x×*\d])"
SECTION = re.compile(rf"(?<![\w.]){SIZE}")
MARK = r"(?: ?[a-z]{1,3}[ -]?\d{1,3}[a-z]?\b)"
# After a length: it is neither one end of a range nor one side of a size.
ALONE = r"(?!\s?(?:[/x×*~\-–]|to|or)\s?\d)"


def length_mm(text: str, metres_below: float, centimetres: tuple[float, float] = (0, 0)) -> float:
    """A bare number is in metres when small, and in cm where only that is plausible."""
    value, unit_mm = cells.length(text.strip())
    if math.isnan(unit_mm):
        unit_mm = 1000 if value < metres_below else 10 if centimetres[0] <= value < centimetres[1] else 1
    return value * unit_mm


def sure_length_mm(text: str) -> float:
    """NaN for a bare number that may as well be in feet, inches or cm."""
    value, unit_mm = cells.length(text.strip())
    if math.isnan(unit_mm):
        unit_mm = 1 if value >= _SURELY_MM_FROM else 1000 if value < _SURELY_METRES_BELOW and value % 1 else math.nan
    return value * unit_mm


def sides_mm(size: re.Match[str]) -> list[float]:
    """A unit after the last side is that of them all."""
    sides = [side for side in size.groups() if side]
    unit = re.search(r"[a-z]+$", sides[-1])
    return [length_mm(side + unit[0] if unit and re.fullmatch(NUMBER, side) else side, _METRES_BELOW) for side in sides]


def section_mm(size: re.Match[str], member_type: str | None) -> list[float]:
    """A beam or a column of a bare 9 x 18 is in inches."""
    bare = [float(side) for side in size.groups() if side and side.isdecimal()]
    in_inches = len(bare) == 2 and not size[3] and 6 <= min(bare) <= MOST_INCHES and member_type in ("beam", "column")
    return [side * INCH_MM for side in bare] if in_inches else sides_mm(size)


def may_be_in_feet(size: re.Match[str]) -> bool:
    """As a bare 5 x 5 may."""
    sides = [side for side in size.groups() if side]
    return all(side.isdecimal() for side in sides) and min(map(int, sides)) < _METRES_BELOW
