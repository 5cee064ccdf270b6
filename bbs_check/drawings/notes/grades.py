"""Grades of concrete and steel, from sentences and from a title block's labels."""

import re
from collections.abc import Iterator

from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.model import Note
from bbs_check.drawings.notation.words import named, says
from bbs_check.drawings.notes.clauses import clauses_in, sentences_in
from bbs_check.drawings.notes.prose import ITEM, label_of, lines_from, not_applied, sentence_of, subjects_in

_GRADES = {
    "concrete": re.compile(r"(?i)(?<![\w.])(?:M ?[-:]? ?|fck ?[=:] ?)([1-7][05]|7\.5)(?![\d.]\d|\d| ?(?:MM|X|BOLT))"),
    "steel": re.compile(r"(?i)\b(?:FE|FY) ?[-.=:]? ?(250|415|500|550|600)(?: ?(D|S)\b)?(?!\d)"),
}
_ABOUT = {
    "concrete": re.compile(r"(?i)conc|\bmix\b|grade|r\.?c\.?c"),
    "steel": re.compile(r"(?i)steel|reinf|rebar|grade|tmt|hysd|\bbars\b"),
}
_OF_LENGTHS = re.compile(
    r"(?i)\bld\b|develop|anchorage|\blap|\d\d ?(?:x ?|times ?)?(?:d|dia|ø)\b|higher|upwards|above grade"
)
_NOT_FOR_REINFORCED_CONCRETE = ("M7.5", "M10", "M15", "Fe 250")
_HEADING_WORDS, _LINES_TO_A_HEADING = 6, 6
_NEXT_COLUMN = 14  # text heights


def grades_in(words: str, fact: str) -> list[str]:
    return [
        f"M{found[1]}" if fact == "concrete" else f"Fe {found[1]}{(found[2] or '').upper()}"
        for found in _GRADES[fact].finditer(words)
    ]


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


def _names(words: str) -> bool:
    return bool(subjects_in(words)) or says("not_structural", words)


def _of_a_sentence(sentence: str, fact: str, heading: str, place: str) -> list[Note]:
    notes, headed = list[Note](), "".join(named("kinds", heading)[:1]) if not subjects_in(heading)[1:] else ""
    clauses = list(clauses_in(sentence, _GRADES[fact], _names))
    if (
        len(clauses) > 1
        and sum(not (_names(own.words) or own.follows or says("fallback", own.words)) for own in clauses) > 1
    ):
        return []
    for clause in clauses:
        (value,), words = grades_in(clause.value, fact), _GRADES[fact].sub("", clause.words)
        if says("not_structural", words) or value in _NOT_FOR_REINFORCED_CONCRETE:
            continue
        if clause.follows:
            notes = [own._replace(conditional=True) for own in notes]
            notes += [own._replace(value=value) for own in notes]
            continue
        yields = says("fallback", words) or (fact == "concrete" and says("least", words.upper().split("CEMENT")[0]))
        for kind_of_member, kind in subjects_in(words) or [("", headed)]:
            conditional = bool(kind_of_member) and says("conditions", words)
            notes.append(Note(fact, value, place, kind_of_member, kind, conditional, yields, clause.excepted))
    return notes


def _notes(page: Page, text: Text, fact: str, remarks: list[str]) -> Iterator[Note]:
    bare = not re.search(r"[A-Za-z]{3}", re.sub(r"(?i)grade|tmt|hysd", "", _GRADES[fact].sub("", text.words)))
    words = f"{label_of(page, text)} {text.words}" if bare else sentence_of(page, text)
    if bare and (len(grades_in(words, fact)) > 1 or _heads_a_column(page, text, fact)):
        return
    heading, own_grades = _heading(page, text), grades_in(text.words, fact)
    about = (
        _ABOUT[fact].search(words.removesuffix(text.words) if bare else f"{words} {heading}") or "fck" in words.lower()
    )
    for sentence in sentences_in(words):
        if not _OF_LENGTHS.search(_GRADES["steel"].sub("", sentence)) and (about or subjects_in(sentence)):
            notes = _of_a_sentence(sentence, fact, heading, page.place(text))
            yield from (note for note in notes if note.value in own_grades)
            if not notes and len(grades_in(sentence, fact)) > 1 and not says("not_structural", sentence):
                remarks.append(not_applied(page, text))


def grade_notes(page: Page, texts: list[Text], remarks: list[str]) -> Iterator[Note]:
    for text in texts:
        for fact, pattern in _GRADES.items():
            if pattern.search(text.words):
                yield from _notes(page, text, fact, remarks)
