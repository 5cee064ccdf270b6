"""Finds the tables of beams, columns and footings on a page, each by the header of its column of marks."""

import re
from collections.abc import Iterator
from itertools import pairwise

from bbs_check.drawings.files.page import Text
from bbs_check.drawings.model import Member
from bbs_check.drawings.notation.callouts import section_in, side_mm
from bbs_check.drawings.notation.levels import levels_in
from bbs_check.drawings.notation.marks import listed_marks
from bbs_check.drawings.tables.grid import Grid, grid_at
from bbs_check.drawings.tables.meanings import Meaning, meaning_of
from bbs_check.drawings.tables.rows import read_row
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


def _words(ruling: Ruling, band: Cell, texts: list[Text], rules: list[float], height: float) -> str:
    """A cell that is merged down several rows serves them all."""
    if not (own := [text for text in texts if band.bottom < text.y <= band.top]):
        low = max((y for y in rules if y < band.bottom + height / 2), default=band.bottom)
        high = min((y for y in rules if y > band.top - height / 2), default=band.top)
        own = [text for text in texts if low < text.y <= high]
    return words_of(own)


def _members(ruling: Ruling, grid: Grid, kind: str, remarks: list[str]) -> Iterator[Member]:
    meanings = [meaning_of(column.tiers) for column in grid.columns]
    if not any(meaning.holds in ("top", "bottom", "steel", "link") for meaning in meanings):
        return
    top, bottom, height = grid.rows[0].first.top, grid.rows[-1].first.bottom, grid.height
    texts = [ruling.page.texts_within(column.left, bottom, column.right, top) for column in grid.columns]
    rules = [ruling.levels_between(column.left, column.right, height).tolist() for column in grid.columns]
    struck = {mark.key for found in _DELETED.findall(grid.title) for mark in listed_marks(found)}
    for row in grid.rows:
        for band, words in _bands(ruling, grid, meanings, row.first):
            place = ruling.page.place(Text("", band.x, band.y, 0, 0))
            cells = [
                (meaning, _words(ruling, band, texts[k], rules[k], height))
                for k, meaning in enumerate(meanings)
                if k != grid.key
            ]
            member = read_row(kind, place, cells)
            level = " ".join(own for meaning, own in cells if meaning.holds == "level")
            levels = levels_in(level) or levels_in(row.heading) or levels_in(grid.title)
            if not (marks := listed_marks(words)) and member.detailed:
                remarks.append(f"The row '{words[:40]}' at {place} has no mark that is understood.")
            for mark in marks:
                yield member._replace(mark=str(mark), levels=levels, deleted=member.deleted or mark.key in struck)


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
