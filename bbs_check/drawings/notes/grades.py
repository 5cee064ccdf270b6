"""Grades of concrete and steel, from sentences and from a title block's labels."""

import re
from collections.abc import Iterator
from itertools import pairwise

from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.model import Note
from bbs_check.drawings.notation.words import named, says
from bbs_check.drawings.notes.prose import ITEM, label_of, lines_from, sentence_of, subjects_in

_GRADES = {
    "concrete": re.compile(r"(?i)(?<![\w.])M ?[-:]? ?([2-7][05]|15)(?![\d.]\d|\d| ?(?:MM|X|BOLT))"),
    "steel": re.compile(r"(?i)\b(?:FE|FY) ?[-.=:]? ?(250|415|500|550|600)(?: ?(D|S)\b)?(?!\d)"),
}
_ABOUT = {
    "concrete": re.compile(r"(?i)conc|\bmix\b|grade|r\.?c\.?c"),
    "steel": re.compile(r"(?i)steel|reinf|rebar|grade|tmt|hysd|\bbars\b"),
}
_OF_LENGTHS = re.compile(
    r"(?i)\bld\b|develop|anchorage|\blap|\d\d ?(?:x ?|times ?)?(?:d|dia|ø)\b|higher|upwards|above grade"
)
_HEADING_WORDS, _LINES_TO_A_HEADING = 6, 6
_NEXT_COLUMN = 14  # text heights


def grades_in(words: str, fact: str) -> list[str]:
    return [
        f"M{found[1]}" if fact == "concrete" else f"Fe {found[1]}{(found[2] or '').upper()}"
        for found in _GRADES[fact].finditer(words)
    ]


def _clauses(sentence: str, fact: str) -> list[str]:
    """Each grade with the members that it is for, which all stand before their grades or all after."""
    found = list(_GRADES[fact].finditer(sentence))
    if len(found) == 1:
        return [sentence]
    if subjects_in(sentence[: found[0].start()]):
        cuts = [0, *(own.end() for own in found)]
    else:
        cuts = [*(own.start() for own in found), len(sentence)]
    clauses = [sentence[start:stop] for start, stop in pairwise(cuts)]
    return (
        clauses
        if all(subjects_in(own) or says("fallback", own) or says("not_structural", own) for own in clauses)
        else []
    )


def _heading(page: Page, text: Text) -> str:
    """The nearest short line above that gives no grade."""
    lines = (ITEM.sub("", own.words) for own in lines_from(page, text, 1, _LINES_TO_A_HEADING))
    line = next((own for own in lines if not any(grades_in(own, fact) for fact in _GRADES)), "")
    return line if len(line.split()) <= _HEADING_WORDS and not line.endswith(".") else ""


def _heads_a_column(page: Page, text: Text, fact: str) -> bool:
    """As in a table of mixes, where grades stand in a row."""
    reach, half = _NEXT_COLUMN * text.height, text.height / 2
    row = page.texts_within(text.x - reach, text.y - half, text.x + reach, text.y + half)
    return any(own is not text and _GRADES[fact].fullmatch(own.words) for own in row)


def _notes(page: Page, text: Text, fact: str) -> Iterator[Note]:
    bare = not re.search(r"[A-Za-z]{3}", re.sub(r"(?i)grade|tmt|hysd", "", _GRADES[fact].sub("", text.words)))
    sentence = f"{label_of(page, text)} {text.words}" if bare else sentence_of(page, text)
    if bare and (len(grades_in(sentence, fact)) > 1 or _heads_a_column(page, text, fact)):
        return
    heading = _heading(page, text)
    about = _ABOUT[fact].search(_GRADES[fact].sub("", sentence.removesuffix(text.words) if bare else sentence))
    if _OF_LENGTHS.search(_GRADES["steel"].sub("", sentence)) or not (about or subjects_in(sentence)):
        return
    for clause in _clauses(sentence, fact):
        (value,) = grades_in(clause, fact)
        if says("not_structural", clause) or value in ("M15", "Fe 250") or value not in grades_in(text.words, fact):
            continue
        headed = named("kinds", heading)[:1] if not subjects_in(heading)[1:] else []
        least = fact == "concrete" and says("least", clause.upper().split("CEMENT")[0])
        for kind_of_member, kind in subjects_in(clause) or [("", "".join(headed))]:
            conditional = bool(kind_of_member) and says("conditions", _GRADES[fact].sub("", ITEM.sub("", clause)))
            yield Note(
                fact, value, page.place(text), kind_of_member, kind, conditional, least or says("fallback", clause)
            )


def grade_notes(page: Page, texts: list[Text]) -> Iterator[Note]:
    for text in texts:
        for fact, pattern in _GRADES.items():
            if pattern.search(text.words):
                yield from _notes(page, text, fact)
