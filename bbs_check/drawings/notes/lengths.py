"""The project's development and lap lengths, as a sentence gives them."""

import math
import re
from collections.abc import Iterator

from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.notation.words import says
from bbs_check.drawings.notes.grades import grades_in
from bbs_check.drawings.notes.prose import label_of, lines_from, sentence_of, subjects_in
from bbs_check.trade.grades import PARSERS
from bbs_check.trade.project_lengths import Entry, NotedLengths

LD, LAP = re.compile(r"(?i)\bl ?d\b|development|anchorage"), re.compile(r"(?i)\b(?:over ?)?lap(?:s|ping|ped)?\b|splice")
MULTIPLES = 20, 100  # of a bar's size, that a length may plausibly be
MULTIPLE = re.compile(
    r"(?i)(?<![\d.+])(?<!\+ )(\d\d(?:\.\d+)?) ?(?:[x×*]|times)? ?(?:the |of )?(?:bar )?(?:d|db|dia\w*|[øφϕ])(?![a-z])"
)
_OF_SOMETHING_ELSE = re.compile(
    r"(?i)stagger\w* (?:by|at)|apart|hook|mesh|weld|bundle|bolt|straight (?:length|portion)"
)
_CODE_S_OWN_LEAST = 35  # a least length below this repeats the code's, and is not the project's length
_LINES_TO_A_HEADING = 5


def only_grade(words: str, fact: str) -> float:
    found = {PARSERS[fact](name).mpa for name in grades_in(words, fact)}
    return found.pop() if len(found) == 1 else math.nan


def stress_in(words: str) -> bool | None:
    """True for compression alone, and False for tension alone."""
    pressed, pulled = (word in words.lower() for word in ("compr", "tens"))
    return pressed if pressed != pulled else None


def of_columns(words: str) -> bool | None:
    standing = {kind in ("column", "wall") for kind, _ in subjects_in(words) if kind}
    return standing.pop() if len(standing) == 1 else None


def _clauses(sentence: str) -> Iterator[tuple[float, str, str]]:
    """Each multiple, the words that qualify it, and all the words before it."""
    found = list(MULTIPLE.finditer(sentence))
    opening = sentence[: found[0].start()]
    first = stress_in(opening) is not None or subjects_in(opening) or only_grade(opening, "concrete") > 0
    cuts = [0, *(own.end() for own in found)] if first else [*(own.start() for own in found), len(sentence)]
    for own, start, stop in zip(found, cuts, cuts[1:], strict=False):
        yield float(own[1]), sentence if len(found) == 1 else sentence[start:stop], sentence[: own.start()]


def written_lengths(page: Page, texts: list[Text]) -> Iterator[NotedLengths]:
    for text in (text for text in texts if MULTIPLE.search(text.words)):
        bare = not re.search(r"[A-Za-z]{2}", MULTIPLE.sub("", text.words))
        sentence = f"{label_of(page, text)} {text.words}" if bare else sentence_of(page, text)
        above = [own.words for own in lines_from(page, text, 1, _LINES_TO_A_HEADING) if not MULTIPLE.search(own.words)]
        heading = (
            "".join(above[:1])
            if subjects_in(sentence) or stress_in(sentence) is not None or only_grade(sentence, "concrete") > 0
            else ""
        )
        earlier = ""
        for multiple, clause, before in _clauses(sentence):
            subject = next(
                (own for own in (before[len(earlier) :], before, clause, heading) if LD.search(own) or LAP.search(own)),
                "",
            )
            earlier, small = before, multiple < _CODE_S_OWN_LEAST and says("least", sentence)
            if (
                subject
                and MULTIPLES[0] <= multiple <= MULTIPLES[1]
                and not small
                and not _OF_SOMETHING_ELSE.search(clause)
            ):
                entry = Entry(multiple, math.nan, only_grade(clause, "concrete"), only_grade(sentence, "steel"))
                kinds = bool(LD.search(subject)), bool(LAP.search(subject))
                yield NotedLengths((entry,), page.place(text), *kinds, stress_in(clause), of_columns(clause))
