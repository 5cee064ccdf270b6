"""Tables of development and lap lengths, ruled or not. A value takes its keys from its headers and its row's labels."""

import math
import re
from collections.abc import Iterator
from typing import Any

from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.notation.callouts import size_in
from bbs_check.drawings.notes.lengths import LAP, LD, MULTIPLE, MULTIPLES, of_columns, only_grade, stress_in
from bbs_check.drawings.tables.ruling import Cell, lines_of, words_of
from bbs_check.trade.project_lengths import Entry, NotedLengths

Keys = dict[str, Any]
# In text heights.
_HEADER_WITHIN, _HALF_WIDTH, _WIDEST_COLUMN, _TALLEST_ROW, _LONGEST_TABLE = 14, 60, 24, 5, 160
_LONGEST_KEY = 32
_FIGURE = re.compile(r"(?i)(\d{2,4}(?:\.\d+)?) ?(?:mm)?")


def _keys(words: str, sizes: bool = True) -> Keys:
    found = {
        "fck_mpa": only_grade(words, "concrete"),
        "fy_mpa": only_grade(words, "steel"),
        "dia_mm": size_in(words) if sizes else math.nan,
        "compression": stress_in(words),
        "of_columns": of_columns(words),
        "kinds": own if any(own := (bool(LD.search(words)), bool(LAP.search(words)))) else None,
    }
    return {name: value for name, value in found.items() if value is not None and value == value}


def _is_value(text: Text) -> bool:
    return bool(_FIGURE.fullmatch(text.words) or MULTIPLE.fullmatch(text.words))


def _is_key(text: Text) -> bool:
    return len(text.words) <= _LONGEST_KEY and bool(_keys(text.words))


def _header(page: Page, title: Text) -> list[Text]:
    """The first line from a title down that has two keys side by side."""
    h = title.height
    near = page.texts_within(
        title.x - _HALF_WIDTH * h, title.y - _HEADER_WITHIN * h, title.x + _HALF_WIDTH * h, title.y + h
    )
    keyed = [text for text in near if _is_key(text)]
    for line in lines_of(keyed):
        own = sorted((text for text in keyed if -0.6 * h < line[0].y - text.y < 1.2 * h), key=lambda text: text.x)
        runs = [[own[0]]]
        for text in own[1:]:
            runs += [[]] * (text.x - runs[-1][-1].x > _WIDEST_COLUMN * h)
            runs[-1].append(text)
        run = min(runs, key=lambda run: min(abs(text.x - title.x) for text in run) - len(run) * _WIDEST_COLUMN * h)
        if len(run) > 1 and run[0].x - _WIDEST_COLUMN * h < title.right and title.left < run[-1].right:
            return run
    return []


def _values(page: Page, header: list[Text]) -> Iterator[tuple[Keys, Text]]:
    h, tiers, last_y = header[0].height, [header], min(text.y for text in header)
    pitch, begun = (header[-1].x - header[0].x) / (len(header) - 1), False
    left, right = header[0].x - pitch / 2, header[-1].x + pitch / 2
    below = page.texts_within(left - _WIDEST_COLUMN * h, last_y - _LONGEST_TABLE * h, right, last_y - 0.6 * h)
    for line in lines_of(below):
        inside = [text for text in line if text.x > left]
        values = [text for text in inside if _is_value(text)]
        labels = {
            name: value
            for text in line
            if text.x <= left and _is_key(text)
            for name, value in _keys(text.words).items()
        }
        if last_y - line[0].y > _TALLEST_ROW * h or (begun and inside and not values):
            return
        if not labels and len(keyed := [text for text in inside if _is_key(text)]) > 1 and not begun:
            tiers.append(keyed)
        elif labels:
            for text in values:
                heads = (min(tier, key=lambda head: abs(head.x - text.x)) for tier in tiers)
                yield {name: value for head in heads for name, value in _keys(head.words).items()} | labels, text
                begun = True
        last_y = line[0].y if inside else last_y


def _multiple(keys: Keys, words: str) -> float:
    figure = float((MULTIPLE.fullmatch(words) or _FIGURE.fullmatch(words) or "0")[1])
    multiple = figure if figure <= MULTIPLES[1] else figure / keys.get("dia_mm", math.nan)
    return multiple if MULTIPLES[0] <= multiple <= MULTIPLES[1] else math.nan


def _table(page: Page, title: Text, header: list[Text], remarks: list[str]) -> tuple[list[NotedLengths], Cell | None]:
    h, values = header[0].height, list(_values(page, header))
    if len(values) < 2:
        return [], None
    box = Cell(
        header[0].left - _WIDEST_COLUMN * h / 2,
        min(text.y for _, text in values) - h,
        header[-1].right + h,
        header[0].y + h,
    )
    lines = page.texts_within(box.left, box.top, box.right, box.top + _TALLEST_ROW * h)
    above = words_of([own for own in lines if _is_key(own) or LD.search(own.words) or LAP.search(own.words)])
    general = _keys(title.words, False) | _keys(above, False)
    found: dict[tuple[Any, ...], dict[str, Entry]] = {}
    for own, text in values:
        keys = general | own
        entry = Entry(_multiple(keys, text.words), *(keys.get(name, math.nan) for name in Entry._fields[1:]))
        entries = found.setdefault(
            (*keys.get("kinds", (True, False)), keys.get("compression"), keys.get("of_columns")), {}
        )
        if math.isnan(entry.multiple) or entries.setdefault(repr(entry[1:]), entry).multiple != entry.multiple:
            remarks.append(f"The table of lengths at {page.place(title)} is not understood, and is not used.")
            return [], box
    return [NotedLengths(tuple(entries.values()), page.place(title), *use) for use, entries in found.items()], box


def tabled_lengths(page: Page, remarks: list[str]) -> tuple[list[NotedLengths], list[Cell]]:
    """The lengths, and where each table lies. A header belongs to the nearest title above it."""
    found, areas, seen = list[NotedLengths](), list[Cell](), set[Text]()
    titles = [text for text in page.texts if LD.search(text.words) or LAP.search(text.words)]
    for title in sorted(titles, key=lambda text: text.y):
        if (header := _header(page, title)) and seen.isdisjoint(header):
            lengths, area = _table(page, title, header, remarks)
            found += lengths
            areas += [area] if area else []
            seen.update(page.texts_within(*area) if area else ())
    return found, areas
