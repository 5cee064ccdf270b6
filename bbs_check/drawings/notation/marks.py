"""Members' marks: one, a list such as 'AB3,4,8', or a range such as 'B1 TO B4'."""

import re
from typing import NamedTuple

_LONGEST_RANGE, _LONGEST_TEXT = 300, 2000
_PREFIX = r"(?:\d{1,2}(?=[A-Z]{2}))?[A-Z]{1,4}"
MARK = rf"{_PREFIX}[ -]?\d{{1,4}}(?:[A-Za-z](?![A-Za-z\d]))?"
_ITEM = rf"(?:{MARK}|\d{{1,4}}[A-Za-z]?)(?![\w'\"]| ?(?i:[x×@]|nos?\b|mm\b)|\.\d)"
_JOIN = r" ?(?:,|&|/|\+|(?i:and)) ?"
_THROUGH = r" ?(?:(?i:to)|-|–|~) ?"
_LIST = re.compile(rf"(?<![\w.]){MARK}(?!\w)(?:(?:{_JOIN}|{_THROUGH}){_ITEM})*")
_PARTS = re.compile(rf"({_PREFIX})?[ -]?(\d{{1,4}})([A-Za-z]?)")
_TOKEN = re.compile(rf"(?P<range>\b(?i:to)\b|[-–~])|(?P<item>{MARK}|\d{{1,4}}[A-Za-z]?\b|\b[A-Z]{{2,3}}\b)")
_NO_MARKS = re.compile(r"(?i)\b(?:fe|grade|grid|is|lvl|level|no|at|to)[ .-]*\d+\w*|\bm[ -]?[1-9][05]\b")
_WORDS = re.compile(r"(?i)\b(?:beams?|columns?|col|footings?|and|nos?|marked|type)\b\.?")


class Mark(NamedTuple):
    prefix: str
    number: int  # -1 for a mark of letters only
    suffix: str = ""  # a small letter is one span of its beam

    def __str__(self) -> str:
        return f"{self.prefix}{self.number if self.number >= 0 else ''}{self.suffix}"

    @property
    def key(self) -> str:
        return str(self).upper()


def mark_of(text: str) -> Mark:
    parts = _PARTS.fullmatch(text)
    return Mark(parts[1] or "", int(parts[2]), parts[3]) if parts else Mark(text, -1)


def listed_marks(text: str) -> list[Mark]:
    """Of a text that holds nothing but marks; else none. A prefix carries on."""
    text = _WORDS.sub(" ", re.sub(r"\(.*?\)|(?<=\d)(?=(?:TO|to) ?[A-Z\d])", " ", text[:_LONGEST_TEXT]))
    text = re.sub(r"\b(?:TO|to)(?=[ A-Z\d])", " ~ ", text)
    if re.sub(r"[\s,.&/+;]", "", _TOKEN.sub("", text)):
        return []
    found: list[Mark] = []
    ranging = False
    for token in _TOKEN.finditer(text):
        if token["item"]:
            mark = mark_of(token["item"])
            last = found[-1] if found else mark
            mark = mark._replace(prefix=mark.prefix or last.prefix)
            if ranging and mark.prefix == last.prefix and 0 < mark.number - last.number <= _LONGEST_RANGE:
                found += [Mark(mark.prefix, number) for number in range(last.number + 1, mark.number)]
            found.append(mark)
        ranging = bool(token["range"])
    return found


def marks_in(name: str) -> list[list[Mark]]:
    """Each list of marks in a member's name, which may go on to name its columns or its grid."""
    name = _NO_MARKS.sub(lambda found: found[0] if found[0][:2].lower() == "to" else " ", name[:_LONGEST_TEXT])
    name = re.sub(r"\b[a-z]{1,2}(?=\d)", lambda found: found[0].upper(), re.sub(r"\b(?:BEAM|COL|SLAB)\b", " ", name))
    return [marks for found in _LIST.finditer(name) if (marks := listed_marks(found[0]))]
