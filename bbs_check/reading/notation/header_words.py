"""What a column's header says of its meaning and its unit."""

import re
from functools import lru_cache
from itertools import product

from bbs_check.reading.notation.phrases import respelt, unaccented, word_lists

_LISTS = word_lists("headers")
_CANONICAL = {word: name for name, words in _LISTS["same"].items() for word in (name, *words)}
_FILLERS = frozenset(_LISTS["fillers"])
_DIGITS = re.compile(r"\d+")
_MOST_WORDS_OF_A_HINT = 4


def _spelt_out(phrase: str) -> list[tuple[str, ...]]:
    """Every run of words that a listed phrase stands for."""
    choices = [[*word.removesuffix("?").split("/"), *[""] * word.endswith("?")] for word in phrase.split()]
    return [tuple(filter(None, words)) for words in product(*choices)]


def _entries(kind: str) -> list[tuple[tuple[str, ...], str]]:
    return [(words, field) for field, own in _LISTS[kind].items() for phrase in own for words in _spelt_out(phrase)]


_EXACTLY, _WHATEVER_ELSE = dict(reversed(_entries("exactly"))), _entries("whatever_else")
_HOLDING = sorted(((frozenset(words), field) for words, field in _entries("holding")), key=lambda entry: -len(entry[0]))
_KNOWN = frozenset(
    word for kind in ("exactly", "whatever_else", "holding") for words, _ in _entries(kind) for word in words
)
_HEADER_WORDS = tuple(sorted(word for word in _KNOWN | _CANONICAL.keys() if len(word) > 3 and " " not in word))
_UNIT_WORDS = (
    r"m\s?m|millimet(?:er|re)s?|cms?|m|mtrs?|met(?:er|re)s?|rmt?|r?ft|feet|inch(?:es)?|ft-in"
    r"|kgs?|lbs?|mt|tonnes?|tons?|kn ?-?m?"
)
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_ASIDE = re.compile(r"(?i)\s(?:[@=]\s?)?(?:\d\d? ?x? ?(?:dia|d|[øφ])$|[dø].{0,2}/ ?162.*)")  # "Lap 50d", "Wt d²/162"
_TRAILING_UNIT = re.compile(rf"(?:^|[\s,_])(?:in )?({_UNIT_WORDS})\.?$")


@lru_cache(maxsize=8192)
def header_words(text: str) -> str:
    """A header without its units, fillers, abbreviations and misspellings."""
    text = (
        re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", unaccented(text))
        .lower()
        .replace("№", " no ")
        .replace("n°", "no ")
        .replace("nº", "no ")
    )
    bare = _BRACKETS.sub(" ", text).replace("_", " ").strip(" *†.")
    if re.search(r"m³|m3\b|\bcum\b", text):
        return "volume"
    if not bare:
        bare = text
    if not re.search(r"(?:kgs?|lbs?|wt\.?|weight|mass) ?(?:/|per)|^(total |steel )?(in )?(kgs?|lbs?|mt)$", bare):
        bare = _TRAILING_UNIT.sub("", bare)
    elif re.search(r"\((?:kg|lb)s? ?/", text):
        return "unit weight"
    words = []
    for word in re.findall(r"[^\W\d_]+|[⌀∅]|^#$", bare):
        word = _CANONICAL.get(word) or respelt(word, _HEADER_WORDS)
        words.append(_CANONICAL.get(word, word))
    if "weight" in words and re.search(r"\((?:per )?(?:r?ft|r?m)\)", text):
        return "unit weight"
    if "weight" in words and re.search(r"(?:kg|lb)s? ?(?:/|per) ?(?:r?m|ft)", text):
        return "unit weight"
    return " ".join(word for word in words if word not in _FILLERS)


@lru_cache(maxsize=8192)
def _field_of(text: str) -> str | None:
    words = tuple(text.split())
    settled = (field for (word,), field in _WHATEVER_ELSE if word in words)
    held = (field for needed, field in _HOLDING if needed <= {*words})
    return next(settled, None) or _EXACTLY.get(words) or next(held, None)


def header_hint(text: str) -> str | None:
    """What a short header would mean without its one unknown word. It is too weak to find a table by."""
    words = header_words(_DIGITS.sub(" ", text)).split()
    known = [word for word in words if word in _KNOWN]
    if not known or len(words) > _MOST_WORDS_OF_A_HINT or len(words) - len(known) > 1:
        return None
    field = _field_of(" ".join(known))
    return None if field and field[1:] == "_mm" else field  # a stray letter is no leg


def header_field(text: str) -> str | None:
    if len(text) > 80 or text.endswith(":"):
        return None
    if _DIGITS.search(text):
        if " " not in text and "(" not in text:
            return None
        text = re.sub(r"(?i)\b1 ?(?=m\b|met|ft\b)", "", _ASIDE.sub("", text))  # weight of 1 m
        text = re.sub(r"(?i)\b(?:45|90|135|180) ?(?:°|deg\w*)?(?= ?(?:bend|hook))", "", text)
        if _DIGITS.search(_BRACKETS.sub("", text)):
            return None
    # These three differ from their singulars only in the template's sense.
    exact = {"members": "members", "bars": "?count", "laps": "laps"}.get(text.lower())
    words = header_words(text)
    if words in ("steel", "qty", "total", "total qty", "total steel", "qty steel") and (unit := header_unit(text)):
        return "weight_kg" if unit in ("kg", "lb", "t") else "total_length_mm"
    return exact or _field_of(words)


def names_direction(text: str) -> bool:
    """A Direction column describes its bars like any other description, and also parts a member's two ways."""
    return header_words(text) in ("direction", "bar direction", "span direction")


def header_unit(text: str) -> str | None:
    """The unit that a header names: mm, cm, m, ft, in, dia, kg, lb or t."""
    text = text.lower().strip(" *†")
    trailing = _TRAILING_UNIT.search(text)
    for word in [*_BRACKETS.findall(text), *([trailing[1]] if trailing else [])]:
        word = re.sub(r"^in |[ .]", "", word.strip())
        if re.fullmatch(r"[x×](d|dia|[øφ])|timesdia|dias|diameters", word):
            return "dia"
        for unit, pattern in (
            ("mm", "mm|millimet(er|re)s?"), ("cm", "cms?"), ("m", "m|mtrs?|met(er|re)s?|rmt?"), ("ft", "r?ft|feet"),
            ("in", "in|inch(es)?|\""), ("kg", "kgs?"), ("lb", "lbs?(/ft)?"), ("t", "mt|t|tonnes?|tons?"),
        ):  # fmt: skip
            if re.fullmatch(pattern, word):
                return unit
    return None
