"""The unit that a number format shows after a number, as 0"d" shows 50 as 50d. The cell then states that unit."""

import re
from functools import lru_cache

_UNITS = {
    "mm": "mm",
    "cm": "cms?",
    "m": "m|mtrs?|met(?:er|re)s?|rmt?",
    "ft": "r?ft|feet|['′’]",
    "in": "in|inch(?:es)?|''|[\"″”]",
    "dia": "[x×*]? ?(?:d|db|dia|[øφϕф⌀∅])",
}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|(.)')
# A comma after the digits divides by 1000, so such a format does not show the value's own unit.
_NUMBER_THEN_WORDS = re.compile(r"[ #0?,.]*[#0?](?:[ /#0?]*|/\d+)(?![#0?,.%])(.+)")


def _unit_named(words: str) -> str | None:
    words = re.sub(r"(?i)c/c$", "", words.strip()).strip(" .()").lower()
    return next((unit for unit, pattern in _UNITS.items() if re.fullmatch(pattern, words)), None)


@lru_cache(maxsize=1024)
def unit_shown(code: str) -> str | None:
    """mm, cm, m, ft, in, or dia for multiples of the bar's size."""
    sections = re.sub(r"\[\$([^\]-]+)[^\]]*\]", r'"\1"', code[:255]).split(";")
    # Under a condition such as [>100], the unit depends on the value. The header and the sums must then settle it.
    units = set(map(_unit_of_section, sections[: 2 if re.search(r"\[[<>=]", code) else 1]))
    return units.pop() if len(units) == 1 else None


def _unit_of_section(section: str) -> str | None:
    positive = re.sub(r"\[[^\]]*\]|[_*].(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", "", section)
    found = _NUMBER_THEN_WORDS.fullmatch(re.sub("(?i)^general", "0", positive))
    return _unit_named("".join("".join(piece) for piece in _LITERAL.findall(found[1]))) if found else None


def unit_after(shown: str, value: float) -> str | None:
    """For a format that keeps the text as it was shown. That text must be this value, however it was rounded."""
    found = re.fullmatch(r"(-?\d[\d.,]*) ?(\D+)", shown)
    if not found or not (unit := _unit_named(found[2])):
        return None
    readings = (found[1].replace(",", ""), found[1].replace(".", "").replace(",", "."))
    near = (abs(float(own) - value) <= 0.5 for own in readings if re.fullmatch(r"-?\d+\.?\d*", own))
    return unit if any(near) else None


def is_date(code: str) -> bool:
    return bool(re.search("[dmyhs]", re.sub(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]', "", code.split(";")[0].lower())))
