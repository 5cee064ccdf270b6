"""The floor that a title or a member's name speaks of. The same marks are used again on every floor."""

import re
from functools import lru_cache

from bbs_check.drawings.notation.words import named

ROOF_OF, _HIGHEST = " roof", 100
_ORDINALS = ("ground", "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_SHORT = {"gf": ("0",), "ff": ("1",), "sf": ("2",), "tf": ("3", "roof")}
_NUMBER = rf"(?:\d\d?(?:st|nd|rd|th)|{'|'.join(_ORDINALS)})"
_FLOORS = re.compile(
    rf"\b({_NUMBER}(?: ?(?:,|&|and|to|-) ?{_NUMBER})*) ?(?:floor|flr|storey|level|lvl|slab)"
    r"|\b(?:floor|level)[ -]?(\d\d?)\b(?![.\d])"
)


def _number(word: str) -> int:
    return _ORDINALS.index(word) if word in _ORDINALS else int(word.rstrip("stndrh"))


def _ranges(text: str) -> set[str]:
    """From the footings up to a floor, or from a floor up to the roof."""
    found: set[str] = set()
    if up_to := re.search(rf"(?:footing|foundation|fdn|plinth)[a-z. ]* to ({_NUMBER})", text):
        found |= {"plinth", *map(str, range(_number(up_to[1]) + 1))}
    if up_from := re.search(rf"({_NUMBER})[a-z. ]* to (?:terrace|roof)", text):
        found |= {*map(str, range(_number(up_from[1]), _HIGHEST))}
    return found


@lru_cache(maxsize=1024)
def levels_in(text: str) -> frozenset[str]:
    """Names, and floors by their numbers. A floor's roof is its number and ROOF_OF."""
    text, floors = text[:300].lower(), set[str]()
    for found in _FLOORS.finditer(text):
        own = [_number(word) for word in re.findall(_NUMBER, found[1])] if found[1] else [int(found[2])]
        floors.update(map(str, range(min(own), max(own) + 1) if re.search(r"to|-", found[1] or "") else own))
    floors.update(
        own for word in re.findall(r"\b[gfst]\.?f\b(?![ -]?\d)", text) for own in _SHORT[word.replace(".", "")]
    )
    others = set(named("levels", text))
    if ranged := _ranges(text):
        return frozenset(ranged | floors | others)
    if floors and "roof" in text:
        return frozenset(own + ROOF_OF * own.isdecimal() for own in floors)
    return frozenset(floors | others)


def same_level(one: frozenset[str], other: frozenset[str]) -> bool:
    """A floor's roof may be called by that floor alone, or by the next."""

    def aliases(levels: frozenset[str]) -> set[str]:
        return {str(int(own.removesuffix(ROOF_OF)) + up) for own in levels if own.endswith(ROOF_OF) for up in (0, 1)}

    return bool(one & other or aliases(one) & other or one & aliases(other))


def levels_in_words(levels: frozenset[str]) -> str:
    order = sorted(levels, key=lambda level: (level == "roof", level[0].isdecimal(), len(level), level))
    words = [f"floor {own}" if own[0].isdecimal() else own for own in order]
    words = words if len(words) < 4 else [f"{words[0]} to {words[-1]}"]
    return ", ".join(words).replace("floor 0", "ground floor")
