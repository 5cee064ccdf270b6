"""What the working of a link's length shows of its sides and its tails."""

import math

from bbs_check.reading.workings.parts import Part

_SIDES = 4


def tail_mm(parts: list[Part], whole: bool) -> float:
    """Each tail of a link whose working has two. In a whole length, one allowance is shared between them."""
    hooks = [part for part in parts if part.name == "hook"]
    number = sum(part.times for part in hooks)
    return min(part.mm for part in hooks) if number == 2 else hooks[0].mm / 2 if number == 1 and whole else math.nan


def sides_mm(parts: list[Part]) -> tuple[float, float]:
    """The shorter and the longer, where it is twice two lengths. Cover is taken evenly off all four sides."""
    plain = [part for part in parts if math.isnan(part.diameters)]
    sides = sorted(part.mm for part in plain if part.mm > 0 for _ in range(int(part.times)))
    if len(sides) != _SIDES or sides[0] != sides[1] or sides[2] != sides[3]:
        return math.nan, math.nan
    less_mm = sum(part.mm * part.times for part in plain if part.mm < 0) / _SIDES
    return sides[0] + less_mm, sides[2] + less_mm
