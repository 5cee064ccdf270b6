"""A plotted sheet, through pdfplumber. Letters are joined here, so that turned text reads the right way."""

import logging
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pdfplumber

from bbs_check.drawings.files.page import Page, Stroke, Text
from bbs_check.drawings.limits import check_entities, check_pages

_CAPITAL = 0.72  # of a font's size
_SPACE, _APART, _OFF_LINE = 0.2, 1.6, 0.35  # of a capital's height
_SHX = "AutoCAD SHX Text"  # the title of the note that holds the words of a text plotted as strokes


class _Letter(NamedTuple):
    sign: str
    x: float  # where it starts, on the baseline
    y: float
    length: float
    height: float
    angle: float


def _letter(char: dict[str, Any]) -> _Letter:
    a, b, _, _, x, y = char["matrix"]
    turn = math.atan2(b, a)
    length, cos, sin = abs(char["adv"]) * math.hypot(a, b), abs(math.cos(turn)), abs(math.sin(turn))
    size = (char["height"] - length * sin) / cos if cos > sin else (char["width"] - length * cos) / sin
    return _Letter(char["text"], x, y, length, max(size * _CAPITAL, 0.1), math.degrees(turn))


def _joined(letters: list[_Letter], words: str) -> Iterator[Text]:
    if inked := [letter for letter in letters if letter.sign.strip()]:
        first, last = inked[0], inked[-1]
        length, turn = math.hypot(last.x - first.x, last.y - first.y) + last.length, math.radians(first.angle)
        x = first.x + (length * math.cos(turn) - first.height * math.sin(turn)) / 2
        y = first.y + (length * math.sin(turn) + first.height * math.cos(turn)) / 2
        yield Text(" ".join(words.split()), x, y, length, first.height, first.angle)


def _lines(letters: list[_Letter], page: Page) -> Iterator[Text]:
    """Letters that follow one another along a baseline, with no rule between them."""
    plumb = page.segments.take(page.segments.along(1))
    rule_x, (low, high) = plumb.start[:, 0], np.sort([plumb.start[:, 1], plumb.end[:, 1]], axis=0)
    run: list[_Letter] = []
    words = ""
    for letter in letters:
        if run:
            last, turn = run[-1], math.radians(run[-1].angle)
            dx, dy = letter.x - last.x, letter.y - last.y
            gap = (dx * math.cos(turn) + dy * math.sin(turn) - last.length) / last.height
            off = abs(dy * math.cos(turn) - dx * math.sin(turn)) / last.height
            follows = -_OFF_LINE * 2 < gap < _APART and off < _OFF_LINE and abs(letter.angle - last.angle) < 1
            if follows and gap > _SPACE:
                between = (rule_x > last.x + last.length) & (rule_x < letter.x)
                follows = not (between & (low < last.y) & (high > last.y + last.height)).any()
                words += " "
            if not follows:
                yield from _joined(run, words)
                run, words = [], ""
        run.append(letter)
        words += letter.sign
    yield from _joined(run, words)


def _strokes(source: Any) -> Iterator[Stroke]:
    foot = float(source.height + source.mediabox[1])
    for shape in (*source.lines, *source.rects, *source.curves):
        pen = f"{shape['stroking_color']} {shape['linewidth']:.2f}" if shape["stroke"] else "filled"
        points = [(x - source.mediabox[0], foot - top) for x, top in shape["pts"]]
        closes = shape["object_type"] == "rect" or (shape.get("path") or [("",)])[-1][0] == "h"
        yield Stroke(points + points[:1] * closes, pen, bool(shape.get("dash") and shape["dash"][0]))


def _stroked_texts(source: Any) -> Iterator[Text]:
    for note in source.annots:
        if note.get("title") == _SHX and (words := " ".join((note.get("contents") or "").split())):
            wide, high = abs(note["x1"] - note["x0"]), abs(note["bottom"] - note["top"])
            turned = high > wide and len(words) > 2
            x, y = (note["x0"] + note["x1"]) / 2, source.height - (note["top"] + note["bottom"]) / 2
            yield Text(
                words, x, y, high if turned else wide, max(wide if turned else high, 0.1) * _CAPITAL, 90 * turned
            )


def read_pdf(path: Path) -> list[Page]:
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    pages, count = [], 0
    with pdfplumber.open(path) as document:
        check_pages(len(document.pages))
        for source in document.pages:
            page = Page(f"page {source.page_number}", strokes=list(_strokes(source)))
            texts = [*_lines([_letter(char) for char in source.chars], page), *_stroked_texts(source)]
            # Bold lettering may be plotted twice over.
            page.texts = list({(own.words, round(own.x), round(own.y)): own for own in texts}.values())
            count += len(page.texts) + len(page.strokes)
            check_entities(count)
            pages.append(page)
            source.close()
    return pages
