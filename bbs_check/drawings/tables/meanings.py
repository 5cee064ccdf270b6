"""What a column of a member table holds, by the words of its header."""

from typing import NamedTuple

from bbs_check.drawings.model import LEFT, MIDDLE, RIGHT
from bbs_check.drawings.notation.words import named, says

SUPPORT = "support"


class Meaning(NamedTuple):
    holds: str  # top, bottom, side, steel, link, size, level, remarks, or nothing known
    zone: str = ""  # LEFT, MIDDLE, RIGHT, SUPPORT or none
    extra: bool = False
    part: str = ""  # where a column holds only a width, a depth, a number, a diameter, a spacing or legs
    label: str = ""


def _zone(label: str, holds: str) -> str:
    """Under links, the L of L/4 is no left."""
    label = label.upper().replace("L/", "UPTO ")
    if holds != "link" and says("straight", label) and not says("support", label.replace("CONTINUOUS", "")):
        return ""
    return next((name for name in (LEFT, RIGHT, MIDDLE, SUPPORT) if says(name, label)), "")


def meaning_of(tiers: list[str]) -> Meaning:
    """A header that names both faces is not understood."""
    label = " ".join(tiers)
    found = named("columns", label)
    holds = next(iter(found), "")
    if holds == "top" and "bottom" in found:
        own = named("columns", tiers[-1])
        holds = own[0] if ("top" in own) != ("bottom" in own) else ""
    elif holds == "side" and {"top", "bottom"} & set(found):  # as in 'top face' and 'left side'
        holds = "top" if "top" in found else "bottom"
    elif holds in ("top", "bottom") and "level" in found and "steel" not in found:
        holds = "remarks"
    last = tiers[-1] if tiers else ""
    parts = ("width", "depth") if holds == "size" else ("number", "diameter", "spacing", "legs")
    part = [name for name in parts if says(name, last)]
    return Meaning(holds, _zone(label, holds), says("extra", label), part[0] if len(part) == 1 else "", label)
