"""The lists of `words/drawings.yaml`."""

from functools import cache, lru_cache

from bbs_check.reading.notation.phrases import Phrases, word_lists


@cache
def _phrases(name: str, entry: str = "") -> Phrases:
    listed = word_lists("drawings")[name]
    return Phrases(listed[entry] if entry else listed)


@lru_cache(maxsize=8192)
def says(name: str, text: str) -> bool:
    return _phrases(name)(text)


def named(name: str, text: str) -> list[str]:
    """The entries of a list of lists that a text holds, in the list's order."""
    return [entry for entry in word_lists("drawings")[name] if _phrases(name, entry)(text)]
