"""The project's development and lap lengths, as a sentence gives them."""

import math
import re
from collections.abc import Iterator

from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.notation.words import says
from bbs_check.drawings.notes.clauses import clauses_in, sentences_in
from bbs_check.drawings.notes.grades import grades_in
from bbs_check.drawings.notes.prose import label_of, lines_from, not_applied, sentence_of, subjects_in
from bbs_check.trade.grades import PARSERS
from bbs_check.trade.project_lengths import Entry, NotedLengths

LD, LAP = re.compile(r"(?i)\bl ?d\b|development|anchorage"), re.compile(r"(?i)\b(?:over ?)?lap(?:s|ping|ped)?\b|splice")
MULTIPLES = 20, 100  # of a bar's size, that a length may plausibly be
MULTIPLE = re.compile(
    r"(?i)(?<![\d.+])(?<!\+ )(\d\d(?:\.\d+)?) ?(?:[x×*]|times)? ?(?:the |of )?(?:bar )?(?:d|db|dia\w*|[øφϕ])(?![a-z])"
    r"(?! ?(?:bars? )?(?:and|&|or) (?:above|below|more|less))"
)
_OF_SOMETHING_ELSE = re.compile(
    r"(?i)stagger\w* (?:by|at)|apart|hook|mesh|weld|bundle|bolt|straight (?:length|portion)"
)
_SIZE_AND_ABOVE = re.compile(
    r"(?i)\b(\d\d) ?(?:mm|dia|ø)[a-z. ]{0,10}(?:and|&|or) (?:above|more)|(?:above|over) (\d\d) ?mm"
)
_UP_TO_A_SIZE = re.compile(r"(?i)up ?to \d\d|\d\d ?(?:mm|dia|ø)[a-z. ]{0,10}(?:and|&|or) (?:below|less)")
_OF_LD = re.compile(
    r"(?i)(?<![\d.])([12](?:\.\d+)?) ?(?:[x×*]|times)? ?(?:the )?(?:ld\b|development)|\bld ?\+ ?(\d\d?) ?(?:d|ø)"
)
_INCREASE = re.compile(r"(?i)increas|\d ?% (?:more|extra)")
_ONLY_IF = re.compile(r"(?i)\b(?:if|where|when|stagger\w*|apart|top|direct|centre|c/c)\b")
_CODE_S_OWN_LEAST = 35  # a least length below this repeats the code's, and is not the project's length
_LINES_TO_A_HEADING = 5


def only_grade(words: str, fact: str) -> float:
    found = {PARSERS[fact](name).mpa for name in grades_in(words, fact) if name != "M7.5"}
    return found.pop() if len(found) == 1 else math.nan


def stress_in(words: str) -> bool | None:
    """True for compression alone, and False for tension alone."""
    pressed, pulled = (word in words.lower() for word in ("compr", "tens"))
    return pressed if pressed != pulled else None


def of_columns(words: str) -> bool | None:
    standing = {kind in ("column", "wall") for kind, _ in subjects_in(words) if kind}
    return standing.pop() if len(standing) == 1 else None


def _qualifies(words: str) -> bool:
    return stress_in(words) is not None or bool(subjects_in(words)) or only_grade(words, "concrete") > 0


def _from_size_mm(words: str) -> float:
    """The least size that a clause is for. NaN where it is for all."""
    if found := _SIZE_AND_ABOVE.search(words):
        return float(found[1] or int(found[2]) + 1)
    return 0.0 if _UP_TO_A_SIZE.search(words) else math.nan


def _of_a_sentence(sentence: str, heading: str, place: str) -> Iterator[NotedLengths]:
    at, subject = 0, heading if _qualifies(sentence) else ""
    for clause in clauses_in(sentence, MULTIPLE, _qualifies):
        start, at = at, sentence.find(clause.value, at) + len(clause.value)
        nearest = (sentence[start:at], subject, clause.words)
        subject = next((own for own in nearest if LD.search(own) or LAP.search(own)), "")
        multiple = float(re.findall(r"[\d.]+", clause.value)[0])
        small = multiple < _CODE_S_OWN_LEAST and says("least", sentence)
        if (
            subject
            and MULTIPLES[0] <= multiple <= MULTIPLES[1]
            and not (small or _OF_SOMETHING_ELSE.search(clause.words))
        ):
            grades = only_grade(clause.words, "concrete"), only_grade(sentence, "steel")
            kinds = bool(LD.search(subject)), bool(LAP.search(subject))
            entry = Entry(multiple, _from_size_mm(clause.words), *grades)
            yield NotedLengths((entry,), place, *kinds, stress_in(clause.words), of_columns(clause.words))


def written_lengths(page: Page, texts: list[Text], remarks: list[str]) -> Iterator[NotedLengths]:
    for text in (text for text in texts if MULTIPLE.search(text.words)):
        bare = not re.search(r"[A-Za-z]{2}", MULTIPLE.sub("", text.words))
        words = f"{label_of(page, text)} {text.words}" if bare else sentence_of(page, text)
        above = [own.words for own in lines_from(page, text, 1, _LINES_TO_A_HEADING) if not MULTIPLE.search(own.words)]
        found = [
            own for each in sentences_in(words) for own in _of_a_sentence(each, "".join(above[:1]), page.place(text))
        ]
        remarks += [not_applied(page, text)] * bool(found and _INCREASE.search(words))
        yield from found


def laps_by_ld(page: Page, texts: list[Text], known: list[NotedLengths], remarks: list[str]) -> Iterator[NotedLengths]:
    """From a note such as 'Laps shall be 1.3 Ld' or 'Ld + 10 d'."""
    for text in texts:
        if LAP.search(text.words) and (found := _OF_LD.search(text.words)):
            times, plus, of_ld = float(found[1] or 1), float(found[2] or 0), [own for own in known if own.of_ld]
            if not of_ld or _ONLY_IF.search(sentence_of(page, text)):
                remarks.append(not_applied(page, text))
                continue
            for own in of_ld:
                entries = tuple(entry._replace(multiple=entry.multiple * times + plus) for entry in own.entries)
                yield own._replace(entries=entries, place=page.place(text), of_ld=False, of_laps=True)
