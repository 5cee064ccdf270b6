"""Cover, from a sentence or from the list under a heading."""

import re
from collections.abc import Iterator

from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.model import Note
from bbs_check.drawings.notation.words import says
from bbs_check.drawings.notes.clauses import clauses_in, sentences_in
from bbs_check.drawings.notes.prose import ITEM, label_of, lines_from, sentence_of, subjects_in
from bbs_check.drawings.tables.ruling import words_of
from bbs_check.trade.sizes import INCH_MM

_COVER = re.compile(r"(?i)\bcovers?\b(?! ?blocks?)")
_FIGURE = (
    r"(?<![\d.<>])(?<!dia )(?<!dia\. )(?<!to )(?:1[5-9]|[2-9]\d|100)(?![\d%°]|\.\d)"
    r"(?! ?(?:mm)? ?(?:dia|ø|thk|thick|wid|bar|x|kg|d\b))"
)
_VALUE = re.compile(rf"(?i)(?<![a-z]){_FIGURE}(?: ?(?:mm)? ?/ ?{_FIGURE})*")
_ONLY_VALUES = re.compile(r"(?i)[-:=\s]*(?:\d{1,3} ?(?:mm|cm|\")?[\s/*.,]*){1,8}")
_CENTIMETRES = re.compile(r"(?i)\b(\d(?:\.\d)?) ?cms?\b")
_INCHES = re.compile(r"(?<![\d./])(?=\d)(?P<whole>\d(?:\.\d+)?(?!/))?[ -]?(?:(?P<above>\d)/(?P<below>[248]))?\"")
_NEXT_NOTE = re.compile(r"\d{1,2}[.)] ")
_NOT_THE_COVER = re.compile(r"(?i)toleran|reduc|increas|conduit|pipe|exceed|mesh|additional")
_EXPOSURE = re.compile(r"(?i)\W*(mild|moderate|severe|very severe|extreme)\W*")
_LONGEST_LIST, _LIST_WIDTH, _HEADING_WORDS = 30, 70, 14


def _in_mm(words: str) -> str:
    def inches(found: re.Match[str]) -> str:
        mm = (float(found["whole"] or 0) + float(found["above"] or 0) / float(found["below"] or 1)) * INCH_MM
        return f" {round(mm / 5) * 5}"

    return _INCHES.sub(inches, _CENTIMETRES.sub(lambda found: f"{float(found[1]) * 10:.0f}", words))


def covers_in(words: str) -> list[float]:
    return [float(own) for found in _VALUE.finditer(_in_mm(words)) for own in re.findall(r"\d+", found[0])]


def cover_notes(words: str, values: list[float], place: str) -> Iterator[Note]:
    conditional = len(set(values)) > 1 or says("conditions", ITEM.sub("", words))
    for kind_of_member, kind in subjects_in(words):
        yield from (Note("cover_mm", value, place, kind_of_member, kind, conditional) for value in values)


def _in_a_line(words: str, place: str) -> Iterator[Note]:
    before: list[Note] = []
    for clause in () if _NOT_THE_COVER.search(words) else clauses_in(_in_mm(ITEM.sub("", words)), _VALUE):
        values = covers_in(clause.value)
        # As in 'Footings: bottom 75, sides 50'.
        second = [note._replace(value=values[0], conditional=True) for note in before if clause.follows]
        yield from (before := list(cover_notes(clause.words.replace(clause.value, " "), values, place)) or second)


def _exposure(page: Page) -> str:
    found = {
        word[1].lower()
        for text in page.texts
        if _EXPOSURE.search(text.words)
        and (word := _EXPOSURE.fullmatch(re.sub(r"(?i)exposure|conditions?", "", text.words)))
        and "exposure" in f"{label_of(page, text)} {text.words}".lower()
        and "cover" not in label_of(page, text).lower()
    }
    return found.pop() if len(found) == 1 else ""


def _beside(page: Page, line: Text) -> list[Text]:
    reach, half = _LIST_WIDTH * line.height, 0.6 * line.height
    return sorted(
        page.texts_within(line.x + half, line.y - half, line.left + reach, line.y + half), key=lambda own: own.x
    )


def _listed(page: Page, heading: Text) -> Iterator[Note]:
    """Where the list has a column for each exposure, the sheet's own is taken."""
    exposures = {word[1].lower(): own.x for own in _beside(page, heading) if (word := _EXPOSURE.fullmatch(own.words))}
    column_x, idle = exposures.get(_exposure(page)) if exposures else None, 0
    for line in lines_from(page, heading, -1, _LONGEST_LIST):
        values = [own for own in _beside(page, line) if _ONLY_VALUES.fullmatch(own.words)]
        if column_x is not None and values:
            values = [min(values, key=lambda own: abs(own.x - column_x))]
        place = page.place(line)
        found = list(
            cover_notes(line.words, covers_in(words_of(values)), place) if values else _in_a_line(line.words, place)
        )
        # The list ends where the next numbered note starts, or a sentence.
        prose = len(line.words.split()) > _HEADING_WORDS or re.search(
            r"(?i)\b(shall|should|provide|more than|minimum)\b", line.words
        )
        another = _NEXT_NOTE.match(line.words) and not found and not _COVER.search(line.words)
        idle = 0 if found else idle + 1
        if (prose and not values and not _COVER.search(line.words)) or idle > 2 or another:
            return
        yield from found


def written_covers(page: Page, texts: list[Text]) -> Iterator[Note]:
    for text in (text for text in texts if _COVER.search(text.words)):
        sentence = " ".join(
            [
                sentence_of(page, text),
                *(own.words for own in _beside(page, text)[:1] if _ONLY_VALUES.fullmatch(own.words)),
            ]
        )
        sentence = next(filter(_COVER.search, sentences_in(sentence)), "")
        found, values = list(_in_a_line(sentence, page.place(text))), covers_in(ITEM.sub("", sentence))
        if (
            not found
            and len(values) == 1
            and len(sentence.split()) <= _HEADING_WORDS
            and not _NOT_THE_COVER.search(sentence)
        ):
            yield Note("cover_mm", values[0], page.place(text), fallback=True)
        yield from found
        if (found or not values) and not _NOT_THE_COVER.search(sentence):
            yield from _listed(page, text)
