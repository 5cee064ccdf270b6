"""A note that gives several values, parted into one clause for each."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from bbs_check.drawings.notes.prose import ITEM, subjects_in

_FULL_STOP = re.compile(r"(?<=[A-Za-z\d\"]{2})(?<!\bNO)(?<!\bDIA)(?<!\bMIN)(?<!CONC)(?<!REINF)\. (?=[A-Za-z]{2})", re.I)
_EXCEPT = re.compile(r"(?i)\b(?:except(?:ing)?|other than|excluding|apart from)\b")
_EXCEPTED = re.compile(r"(?i)(?:(?!\b(?:shall|is|are|to be|use)\b)[^:=)\d])*")
_BETWEEN_VALUES = re.compile(r"(?i) ?(?:mm)? ?(?:,|&|and|, and) ?")


class Clause(NamedTuple):
    value: str  # as written
    words: str  # that say what it is for
    excepted: tuple[str, ...] = ()  # the member types that it is not for
    follows: bool = False  # it names nothing, and so is a second value for the clause before


def sentences_in(words: str) -> list[str]:
    return _FULL_STOP.split(ITEM.sub("", words))


def _lone(sentence: str, value: str) -> Clause:
    if not (found := _EXCEPT.search(sentence)):
        return Clause(value, sentence)
    rest = sentence[found.end() :]
    phrase = (_EXCEPTED.match(rest.replace(value, "0")) or found)[0]
    excepted = tuple(kind for kind, _ in subjects_in(phrase) if kind)
    return Clause(value, f"{sentence[: found.start()]} other {rest[len(phrase) :]}", excepted)


def clauses_in(
    sentence: str, values: re.Pattern[str], names: Callable[[str], object] = subjects_in
) -> Iterator[Clause]:
    """What the values are for stands before each, after each, or in a list of its own in the same order."""
    found = list(values.finditer(sentence))
    if len(found) < 2:
        yield from (_lone(sentence, own[0]) for own in found)
        return
    if (but := _EXCEPT.search(sentence)) and found[0].end() <= but.start() < found[-1].start():
        yield from clauses_in(f"{sentence[: but.start()]} other", values, names)
        yield from clauses_in(sentence[but.end() :], values, names)
        return
    if all(_BETWEEN_VALUES.fullmatch(sentence[one.end() : other.start()]) for one, other in pairwise(found)):
        parts = [own for own in re.split(r"(?i),|&|\band\b", values.sub(" ", sentence)) if names(own)]
        if len(parts) == len(found):
            yield from (Clause(own[0], part) for own, part in zip(found, parts, strict=True))
        return
    first = bool(names(sentence[: found[0].start()]))
    cuts = [0, *(own.end() for own in found)] if first else [*(own.start() for own in found), len(sentence)]
    for k, (own, (start, stop)) in enumerate(zip(found, pairwise(cuts), strict=True)):
        yield Clause(own[0], sentence[start:stop], follows=bool(k and first and not names(sentence[start:stop])))
