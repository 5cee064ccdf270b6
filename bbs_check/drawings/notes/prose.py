"""What stands beside, above and below a text of the notes."""

import re

from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.notation.words import named
from bbs_check.drawings.tables.ruling import lines_of, words_of
from bbs_check.reading.notation.vocabulary import type_in

# In text heights.
_LABEL_REACH, _INDENT, _NEXT_LINE = 45, 8, 3.2
ITEM = re.compile(
    r"^(?:\(?(?:\d{1,2}(?:\.\d{1,2})?|[a-zA-Z]|[ivxIVX]{1,4})[.)](?!\d|[A-Za-z]\.)"
    r"|\d{1,2}\.\d{1,2}\b|[•·*-]) ?"
)


def label_of(page: Page, text: Text) -> str:
    """The nearest words to the left, where a text is only a value."""
    height = text.height
    near = page.texts_within(text.left - _LABEL_REACH * height, text.y - 1.3 * height, text.left, text.y + 1.3 * height)
    worded = [own for own in near if re.search(r"[A-Za-z]{3}", own.words)]
    nearest = max(worded, key=lambda own: own.right - 4 * abs(own.y - text.y), default=None)
    return words_of([own for own in worded if nearest and abs(own.left - nearest.left) < 2 * height])


def lines_from(page: Page, text: Text, way: int, most: int) -> list[Text]:
    """The lines that follow a text down its column of notes, or for `way` 1 that go before it."""
    found, height = [text], text.height
    reach = sorted((text.y + way * height * 0.6, text.y + way * height * _NEXT_LINE * most))
    near = page.texts_within(text.left - _INDENT * height, reach[0], text.left + 2 * _LABEL_REACH * height, reach[1])
    near = [own for own in near if abs(own.left - text.left) < _INDENT * height and not ITEM.fullmatch(own.words)]
    for line in lines_of(near)[::-way]:
        if abs(line[0].y - found[-1].y) > _NEXT_LINE * height:
            break
        found.append(max(line, key=lambda own: len(own.words)))
    return found[1 : most + 1]


def _runs_on(first: str, second: str) -> bool:
    return (
        len(first) > 30
        and not first.endswith((".", ":", "-"))
        and not ITEM.match(second)
        and not re.search(r"[:=]", second)
    )


def sentence_of(page: Page, text: Text) -> str:
    """A line with the one before and the one after, where they are of one sentence."""
    words = text.words
    for before in lines_from(page, text, 1, 1):
        words = (
            f"{before.words} {words}"
            if _runs_on(before.words, text.words) and not re.search(r"\d\d\w?$", before.words)
            else words
        )
    for after in lines_from(page, text, -1, 1):
        words = (
            f"{words} {after.words}"
            if _runs_on(text.words, after.words) and not re.search(r"\d\d\w?$", text.words)
            else words
        )
    return words


def subjects_in(words: str) -> list[tuple[str, str]]:
    """Each member type that some words name, with its kind. A kind alone is of any type."""
    found = []
    for part in re.split(r"(?i)[,&/;]|\band\b", re.sub(r"\(.*?(?:\)|$)", " ", words)):
        kind, own = next(iter(named("kinds", part)), ""), type_in(part)
        if own or kind:
            found.append(("" if own in (None, "other") else own, kind))
    return list(dict.fromkeys(found))


def not_applied(page: Page, text: Text) -> str:
    return f"The note '{text.words[:90]}' ({page.place(text)}) is not applied in full."
