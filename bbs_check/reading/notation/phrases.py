"""The word lists in `words/`, and how a text is held against them."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml
from rapidfuzz import process
from rapidfuzz.distance import OSA

_LONGEST = 300
_WORDINGS_KEPT = 256
_NUMBER, _ONE_LEG = re.compile(r"\d+"), re.compile(r"(?i)\b1[ -]?leg")
_NUMBER_OF_NO_LEGS = re.compile(r"\d+(?![ -]?[lL])")


@cache
def word_lists(name: str) -> dict[str, Any]:
    text = (Path(__file__).parent / "words" / f"{name}.yaml").read_text(encoding="utf-8")
    return dict(yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))


def unaccented(text: str) -> str:
    if text.isascii():
        return text
    return "".join(sign for sign in unicodedata.normalize("NFD", text) if not "\u0300" <= sign <= "\u036f")


@lru_cache(maxsize=8192)
def respelt(word: str, known: tuple[str, ...]) -> str:
    """The known word that this is a misspelling of, or else the word itself."""
    if len(word) < 5 or word in known:
        return word
    close = process.extractOne(word, known, scorer=OSA.distance, score_cutoff=1 if len(word) < 7 else 2)
    return str(close[0]) if close and close[0][0] == word[0] else word


@lru_cache(maxsize=65536)  # each member's name is asked about many times
def plain_words(text: str) -> str:
    """Lower-case words with one space between, and 0 for every number, so that like marks are looked up once."""
    text = text[:_LONGEST]
    return _plain_words(_NUMBER.sub("0", _ONE_LEG.sub("one leg", text) if "leg" in text.lower() else text))


def without_numbers(texts: Iterable[str]) -> set[str]:
    """One of each kind of one-line texts that have the same plain words. It is quick on a column of marks."""
    return set(_NUMBER_OF_NO_LEGS.sub("0", "\n".join(texts)).split("\n"))


@lru_cache(maxsize=8192)
def _plain_words(text: str) -> str:
    lists = word_lists("bars")
    text = unaccented(text).lower().replace("&", " and ").replace("//", " parallel ").replace("||", " parallel ")
    known, right = tuple(lists["often_misspelt"]), lists["spelt_right"]
    return " ".join(word if word in right else respelt(word, known) for word in re.findall(r"[^\W\d_]+|0", text))


class Phrases:
    """A list of phrases, any of which a text may hold."""

    def __init__(self, phrases: Iterable[str]) -> None:
        self.pattern = re.compile(r"\b(?:{})\b".format("|".join(phrase.replace("*", r"\w*") for phrase in phrases)))
        self._search = lru_cache(maxsize=_WORDINGS_KEPT)(self.pattern.search)

    def is_in(self, words: str) -> bool:
        """For words that are plain already. Numbered marks have the same ones, and so are searched once."""
        return self._search(words) is not None

    def __call__(self, text: str) -> bool:
        return self.is_in(plain_words(text))


def phrases(name: str) -> Phrases:
    return Phrases(word_lists("bars")[name])


def named_phrases(name: str) -> Mapping[str, Phrases]:
    return {key: Phrases(own) for key, own in word_lists("bars")[name].items()}


def all_named(table: Mapping[str, Phrases], words: str) -> list[str]:
    """The entries that some plain words hold, in the list's order."""
    return [name for name, own in table.items() if own.is_in(words)]
