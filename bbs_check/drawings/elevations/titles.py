"""Texts that name a beam: the title under an elevation, or a label on a plan."""

import math
import re
from typing import NamedTuple

from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.notation.callouts import section_in
from bbs_check.drawings.notation.marks import Mark, listed_marks

_AROUND = re.compile(
    r"(?i)\b(?:l[ .-]+section|long(?:itudinal|\.)? section|elevation|details?|reinforcement|r\.?c\.?c|of|for|size|mm"
    r"|plinth|roof|floor|tie|grade|cant(?:ilever)?)\b\.?|[:=]"
)
_SIZE = re.compile(
    r"(?i)[-(\[ ]*(?:\bB ?- ?)?(?<![\w.])\d{1,4}\"? ?(?:mm)? ?[x×] ?\d{1,4}(?: ?[/~] ?\d+)?\"? ?(?:mm)?[)\] ]*"
)
_MAY_BE_ONE = re.compile(r"[A-Z][ -]?\d")
_LONGEST, _SIZE_WITHIN = 80, 2.8  # characters; text heights


class Title(NamedTuple):
    text: Text
    marks: list[Mark]
    width_mm: float
    depth_mm: float
    of_a_beam: bool  # by its words or its letters
    cantilever: bool


def _size_near(page: Page, text: Text) -> tuple[float, float] | None:
    """In a text of its own, on the next line or straight after."""
    reach, turn = text.length + _SIZE_WITHIN * 3 * text.height, math.radians(text.angle)
    found = []
    for own in page.texts_within(text.x - reach, text.y - reach, text.x + reach, text.y + reach):
        dx, dy = own.x - text.x, own.y - text.y
        along, up = dx * math.cos(turn) + dy * math.sin(turn), dy * math.cos(turn) - dx * math.sin(turn)
        under = -_SIZE_WITHIN * text.height < up < 0 and abs(along) < own.length * 0.6
        after = abs(up) < text.height / 2 and 0 < along < text.length + own.length
        if (under or after) and _SIZE.fullmatch(own.words) and abs(own.angle - text.angle) % 360 < 5:
            found.append((math.hypot(dx, dy), own.words))
    return section_in(min(found)[1]) if found else None


def titles_on(page: Page, texts: list[Text]) -> list[Title]:
    found = []
    for text in texts:
        if (
            len(text.words) > _LONGEST
            or not _MAY_BE_ONE.search(text.words)
            or re.search(r"(?i)col|foot|slab|wall", text.words)
        ):
            continue
        marks = listed_marks(_AROUND.sub(" ", _SIZE.sub(" ", text.words)).strip(" -"))
        if marks and all(mark.prefix and mark.number >= 0 for mark in marks):
            section = section_in(text.words) or _size_near(page, text) or (math.nan, math.nan)
            beam = (
                "beam" in text.words.lower()
                or marks[0].prefix.endswith("B")
                or (section[0] > 0 and marks[0].prefix[-1] not in "CFWS")
            )
            found.append(Title(text, marks, *section, beam, "cant" in text.words.lower()))
    return found
