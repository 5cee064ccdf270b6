"""What a bar's words say of where it lies. Words only ever narrow the places, and only where we understand them."""

import re
from collections.abc import Iterator
from enum import IntFlag, auto
from functools import lru_cache
from typing import Any

from bbs_check.reading.notation.phrases import Phrases, plain_words, word_lists

_PLACES, _BARS = word_lists("places"), word_lists("bars")
_OF_A_BAR = (
    "roles",
    "horizontal",
    "curtailed",
    "through",
    "steel",
    "types",
    "directions",
    "longer",
    "shorter",
    "cranked",
)
_MARK = re.compile(r"\b[a-z]{1,3} 0\b|\b0\b|\b[a-z]\b")


class Said(IntFlag):
    INNER_SUPPORT = auto()
    END_SUPPORT = auto()
    MIDSPAN = auto()
    SOME_PLACE = auto()  # it serves one support or one span, and is no through bar
    ONE_SPAN = auto()  # of several, so that it may stop in an inner support
    DEPARTS = auto()  # from the usual lengths
    UNKNOWN_WORDS = auto()


def _listed(entry: Any) -> Iterator[str]:
    for each in entry.values() if isinstance(entry, dict) else entry:
        yield from [each] if isinstance(each, str) else _listed(each)


def _vocabulary(*entries: Any) -> re.Pattern[str]:
    return Phrases({word for entry in entries for phrase in _listed(entry) for word in phrase.split()}).pattern


def _any_of(name: str) -> str:
    return Phrases(_PLACES[name]).pattern.pattern


_OF_PLACES = [
    _PLACES[name]
    for name in (
        "supports",
        "inner",
        "outer",
        "spans",
        "one_span",
        "not_places",
        "midspan",
        "some_support",
        "conjunctions",
    )
]
_BAR_WORDS = _vocabulary(*(_BARS[name] for name in _OF_A_BAR), *_OF_PLACES, _PLACES["neutral"])
_COLUMN_WORDS = _vocabulary(
    _BARS["types"]["column"], _BARS["types"]["wall"], _BARS["forms"], _PLACES["neutral"], ["and"]
)
_STOREY_WORDS = _vocabulary(_BARS["in_a_storey"], _PLACES["storeys"])
_INNER, _OUTER, _SUPPORT = (_any_of(name) for name in ("inner", "outer", "supports"))
_AMONG_SEVERAL = re.compile(
    rf"{_any_of('conjunctions')} (?:the )?(?:{_INNER}|{_OUTER})|{_SUPPORT} {_any_of('conjunctions')}"
)
_FROM_A_LAP_ON = re.compile(r"(?i)" + _any_of("laps") + r".*")


def _holds(name: str, words: str) -> bool:
    return bool(re.search(_any_of(name), words))


def _without_laps(text: str, is_remark: bool) -> str:
    """A clause about a lap places the lap, and never the bar."""
    clauses = re.split(r"[;,()]|\.(?!\d)", re.sub(r"[&+]", " and ", text))
    if is_remark:
        return " ".join(clause for clause in clauses if not _FROM_A_LAP_ON.search(clause))
    return " ".join(_FROM_A_LAP_ON.sub("", clause) for clause in clauses)


def _understood(words: str, *vocabularies: re.Pattern[str]) -> bool:
    for vocabulary in vocabularies:
        words = vocabulary.sub(lambda word: word[0] * (word[0] == "0"), words)
    return not _MARK.sub("", words).strip()


def _supports_named(words: str, lone_words_count: bool) -> Said:
    """'Mid support' names one. So may 'mid' alone, in a description that holds no word that we do not know."""
    said = Said(0)
    for kind, which in ((Said.INNER_SUPPORT, _INNER), (Said.END_SUPPORT, _OUTER)):
        words, named = re.subn(rf"{which}(?: {_SUPPORT})+", " ", words)
        said |= kind * bool(named)
    names_its_support = bool(said)
    alone = re.sub(r"\bcont(?:inuous)?\b", " ", words)  # said of a bar, it is a through bar
    if lone_words_count or said:
        said |= (Said.INNER_SUPPORT | Said.MIDSPAN) * bool(re.search(_INNER, alone))
        said |= Said.END_SUPPORT * bool(re.search(_OUTER, alone))
    # In "left end" the one word says which of the other. In "centre of support" it does not say which support.
    says_which = names_its_support or said == Said.END_SUPPORT
    if _holds("some_support", words) and not (lone_words_count and says_which and not _holds("conjunctions", words)):
        said |= Said.INNER_SUPPORT | Said.END_SUPPORT
    return Said(said)


@lru_cache(maxsize=8192)
def _said_in(words: str, is_remark: bool) -> Said:
    words = re.sub(_any_of("discontinuous"), "discontinuous", words)
    understood = _understood(words, _BAR_WORDS)
    # A remark is mostly about something else, so words in it that we do not know change nothing by themselves.
    said = Said(Said.DEPARTS * _holds("departs", words) | Said.UNKNOWN_WORDS * (not understood and not is_remark))
    said |= Said.ONE_SPAN * _holds("one_span", words)
    place = re.sub("|".join(map(_any_of, ("one_span", "spans", "not_places"))), " ", words)
    place, in_a_span = re.subn(_any_of("midspan"), " ", place)
    named = _supports_named(place, understood and not is_remark) | Said.MIDSPAN * bool(in_a_span)
    if not named:
        return Said(said)
    if _holds("negations", words) or _AMONG_SEVERAL.search(place) or not understood:
        named = Said.INNER_SUPPORT | Said.END_SUPPORT | Said.MIDSPAN
    return Said(said | named | Said.SOME_PLACE * (understood or not is_remark))


def place_in_description(text: str) -> int:
    return _said_in(plain_words(_without_laps(text, False)), False).value


def place_in_remark(text: str) -> int:
    return _said_in(plain_words(_without_laps(text, True)), True).value


def names_no_level(text: str) -> bool:
    """Whether the words of a column, or of its bar, are all understood, and none of them is about a storey."""
    words = plain_words(text)
    return _understood(words, _COLUMN_WORDS, _BAR_WORDS) and not _STOREY_WORDS.search(_MARK.sub("", words).strip())


def names_only_storeys(text: str) -> bool:
    """Whether those words are all understood, storeys included."""
    return _understood(plain_words(text), _COLUMN_WORDS, _BAR_WORDS, _STOREY_WORDS)
