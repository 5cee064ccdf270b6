"""Finds the tables of beams, columns and footings on a page, each by the header of its column of marks."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from bbs_check.drawings.files.page import Text
from bbs_check.drawings.model import Member
from bbs_check.drawings.notation.callouts import groups_in, legs_in, section_in, side_mm, spaced_in
from bbs_check.drawings.notation.levels import levels_in
from bbs_check.drawings.notation.marks import listed_marks
from bbs_check.drawings.notes.clauses import sentences_in
from bbs_check.drawings.notes.prose import not_applied
from bbs_check.drawings.tables.grid import Grid, grid_at
from bbs_check.drawings.tables.meanings import Meaning, meaning_of
from bbs_check.drawings.tables.rows import Cells, read_row
from bbs_check.drawings.tables.ruling import Cell, Ruling, lines_of, words_of
from bbs_check.drawings.tables.turned import turned_members

_TYPES = {
    "beam": r"beams?|bm",
    "column": r"columns?|cols?",
    "footing": r"footings?|foundations?|ftg",
    "slab": r"slabs?",
}
_NAMING = r"(?:mark(?:ed|s|ing)?|mkd|mk|nos?|numbers?|names?|ids?|ref|type|tag|designation)"
_ANY_TYPE = "|".join(_TYPES.values())
_MAY_HEAD = re.compile(rf"(?i)(?:{_ANY_TYPE}|{_NAMING})\b")
_HEAD = re.compile(rf"(?i)(?:(?:{_ANY_TYPE})\W*)?(?:{_NAMING}\W*){{0,2}}|{_NAMING}\W*of\W*(?:{_ANY_TYPE})\W*")
_DELETED = re.compile(r"(?i)\b(?:beams?|columns?) ([A-Z]{1,4}\d[\w, &]*?) (?:are|is) deleted")
_LONGEST_HEAD, _SLABS = 24, "Its table of slabs is not read."


_DITTO = re.compile(r"(?i)[- ]*(?:do|ditto|,,|\"|〃)[- ]*")
_FOOTNOTES, _LONGEST_CALL_OUT = 8, 4  # text heights; words


class _Record(NamedTuple):
    marks: str
    cells: Cells
    band: Cell
    heading: str
    struck: bool


def _type_in(text: str) -> str:
    found = [(at.start(), kind) for kind, words in _TYPES.items() if (at := re.search(rf"(?i)\b(?:{words})\b", text))]
    return min(found)[1] if found else ""


def _is_head(words: str) -> bool:
    return bool(words and _HEAD.fullmatch(words))


def _bands(ruling: Ruling, grid: Grid, meanings: list[Meaning], first: Cell) -> list[tuple[Cell, str]]:
    """A row's parts, each with its marks: one for each storey, or for each line where no rule parts the rows."""
    marks = ruling.texts(first)
    for column, meaning in zip(grid.columns, meanings, strict=True):
        own = first._replace(left=column.left, right=column.right)
        if meaning.holds == "level":
            levels = ruling.levels_between(column.left, column.right, grid.height)
            inner = levels[(levels > first.bottom + grid.height) & (levels < first.top - grid.height)]
            sides = pairwise([first.bottom, *inner.tolist(), first.top])
            return [(first._replace(bottom=low, top=high), words_of(marks)) for low, high in sides]
        sizes = (
            [text for text in ruling.texts(own) if section_in(text.words) or side_mm(text.words) > 0]
            if meaning.holds == "size"
            else []
        )
        if 1 < len(lines := lines_of(marks)) == len(sizes) and not lines[0][-1].words.endswith(","):
            cuts = [first.top, *((one[0].y + other[0].y) / 2 for one, other in pairwise(lines)), first.bottom]
            return [
                (first._replace(bottom=low, top=high), words_of(line))
                for (high, low), line in zip(pairwise(cuts), lines, strict=True)
            ]
    return [(first, words_of(marks))]


def _words(band: Cell, texts: list[Text], rules: list[float], height: float) -> str:
    """A cell that is merged down several rows serves them all."""
    if not (own := [text for text in texts if band.bottom < text.y <= band.top]):
        low = max((y for y in rules if y < band.bottom + height / 2), default=band.bottom)
        high = min((y for y in rules if y > band.top - height / 2), default=band.top)
        own = [text for text in texts if low < text.y <= high]
    return words_of(own)


def _meanings(grid: Grid, kind: str) -> list[Meaning]:
    """Beside hanger bars, a beam's main bars are its bottom ones."""
    found = [meaning_of(column.tiers) for column in grid.columns]
    hangers = kind == "beam" and any("hanger" in own.label.lower() for own in found)
    return [
        own._replace(holds="bottom") if hangers and own.holds == "steel" and "main" in own.label.lower() else own
        for own in found
    ]


def _footnotes(ruling: Ruling, grid: Grid, remarks: list[str]) -> Cells:
    """Side bars and legs that a note under the table gives to all its members."""
    foot, found = grid.rows[-1].first.bottom, []
    for text in ruling.page.texts_within(
        grid.columns[0].left, foot - _FOOTNOTES * grid.height, grid.columns[-1].right, foot
    ):
        for sentence in (
            own for own in sentences_in(text.words) if groups_in(own)[0] or legs_in(own) or spaced_in(own)[0]
        ):
            if re.search(r"(?i)\ball\b", sentence) and not re.search(r"(?i)\d{3}|except|than|where", sentence):
                found.append((Meaning("remarks"), sentence))
            elif len(sentence.split()) > _LONGEST_CALL_OUT:
                remarks.append(not_applied(ruling.page, text))
    return found


def _records(ruling: Ruling, grid: Grid, meanings: list[Meaning]) -> list[_Record]:
    """A ditto repeats the cell above. A row with no mark and no size adds to the row above."""
    top, bottom, height = grid.rows[0].first.top, grid.rows[-1].first.bottom, grid.height
    texts = [ruling.page.texts_within(column.left, bottom, column.right, top) for column in grid.columns]
    rules = [ruling.levels_between(column.left, column.right, height).tolist() for column in grid.columns]
    struck_ys = [own.y for column in texts for own in ruling.struck_out(column)]
    records: list[_Record] = []
    for row in grid.rows:
        for band, marks in _bands(ruling, grid, meanings, row.first):
            cells = [(own, _words(band, texts[k], rules[k], height)) for k, own in enumerate(meanings) if k != grid.key]
            above = records[-1].cells if records else cells
            cells = [last if _DITTO.fullmatch(own[1]) else own for own, last in zip(cells, above, strict=True)]
            if records and not marks and not any(words for own, words in cells if own.holds in ("size", "level")):
                above[:] = [
                    (own, " + ".join(filter(None, (first, words))))
                    for (own, first), (_, words) in zip(above, cells, strict=True)
                ]
            else:
                marks = marks or (
                    records[-1].marks if records and any(own.holds == "level" for own in meanings) else ""
                )
                records.append(
                    _Record(marks, cells, band, row.heading, any(band.bottom < y < band.top for y in struck_ys))
                )
    return records


def _members(ruling: Ruling, grid: Grid, kind: str, remarks: list[str]) -> Iterator[Member]:
    meanings = _meanings(grid, kind)
    if not any(meaning.holds in ("top", "bottom", "steel", "link") for meaning in meanings):
        return
    deleted = {mark.key for found in _DELETED.findall(grid.title) for mark in listed_marks(found)}
    footnotes, of_the_title = _footnotes(ruling, grid, remarks), levels_in(grid.title)
    for words, cells, band, heading, struck in _records(ruling, grid, meanings):
        member = read_row(kind, ruling.page.place(Text("", band.x, band.y, 0, 0)), cells + footnotes)
        levels = levels_in(" ".join(own for meaning, own in cells if meaning.holds == "level")) or levels_in(heading)
        member = member._replace(
            levels=levels or of_the_title, doubt=member.doubt or "part of it is struck out" * struck
        )
        if not (marks := listed_marks(words)) and member.detailed:
            remarks.append(f"The row '{words[:40]}' at {member.place} has no mark that is understood.")
        yield from (member._replace(mark=str(mark), deleted=member.deleted or mark.key in deleted) for mark in marks)


def table_members(ruling: Ruling, remarks: list[str]) -> tuple[list[Member], list[Cell]]:
    """The members, and where each table lies."""
    members, areas, seen = list[Member](), list[Cell](), set[Cell]()
    for text in ruling.page.texts:
        if len(text.words) > _LONGEST_HEAD or not _MAY_HEAD.match(text.words):
            continue
        head = ruling.cell(text.x, text.y, text.height)
        if (
            not head
            or head in seen
            or any(area.left < text.x < area.right and area.bottom < text.y < area.top for area in areas)
        ):
            continue
        seen.add(head)
        if not _is_head(words := ruling.words(head)):
            continue
        if _type_in(words) == "column" and (turned := turned_members(ruling, head, text.height)):
            members += turned
            continue
        grid = grid_at(ruling, head, text.height, lambda own: bool(listed_marks(own)), _is_head)
        if not grid:
            continue
        labels = [column.label for column in grid.columns]
        kinds = [_type_in(own) for own in labels if _is_head(own)]
        kind = _type_in(words) or _type_in(grid.title)
        # A table of footings lists their columns too.
        if kind == "column" and "footing" in kinds:
            continue
        kind = "footing" if kind == "column" and _type_in(grid.title) == "footing" else kind
        if kind == "slab" and _SLABS not in remarks:
            remarks.append(_SLABS)
        if found := list(_members(ruling, grid, kind, remarks)) if kind in ("beam", "column", "footing") else []:
            members += found
            areas.append(Cell(grid.columns[0].left, grid.rows[-1].first.bottom, grid.columns[-1].right, head.top))
    return members, areas
