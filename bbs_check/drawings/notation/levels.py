"""The floor that a title or a member's name speaks of. The same marks are used again on every floor."""

import re

from bbs_check.drawings.notation.words import named

_ORDINALS = ("ground", "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_SHORT = {"gf": ("0",), "ff": ("1",), "sf": ("2",), "tf": ("3", "roof")}
_NUMBER = rf"(?:\d\d?(?:st|nd|rd|th)|{'|'.join(_ORDINALS)})"
_FLOORS = re.compile(
    rf"\b({_NUMBER}(?: ?(?:,|&|and|to|-) ?{_NUMBER})*) ?(?:floor|flr|storey|level|lvl|slab)"
    r"|\b(?:floor|level)[ -]?(\d\d?)\b(?![.\d])"
)


def _number(word: str) -> int:
    return _ORDINALS.index(word) if word in _ORDINALS else int(word.rstrip("stndrh"))


def levels_in(text: str) -> frozenset[str]:
    """A floor's roof or slab is also the level of the next floor."""
    text, numbers = text[:300].lower(), set[int]()
    for found in _FLOORS.finditer(text):
        own = [_number(word) for word in re.findall(_NUMBER, found[1])] if found[1] else [int(found[2])]
        numbers.update(range(min(own), max(own) + 1) if re.search(r"to|-", found[1] or "") else own)
    short = {
        level for word in re.findall(r"\b[gfst]\.?f\b(?![ -]?\d)", text) for level in _SHORT[word.replace(".", "")]
    }
    numbers.update(int(level) for level in short if level.isdecimal())
    others = set(named("levels", text))
    if numbers and "roof" in others and "terrace" not in text:
        numbers, others = numbers | {number + 1 for number in numbers}, others - {"roof"}
    return frozenset({*map(str, numbers), *others, *short})


def levels_in_words(levels: frozenset[str]) -> str:
    order = sorted(levels, key=lambda level: level.zfill(12))
    return ", ".join("ground floor" if own == "0" else f"floor {own}" if own.isdecimal() else own for own in order)
