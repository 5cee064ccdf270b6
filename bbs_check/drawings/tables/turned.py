"""A table of columns that has the marks along its top or its foot, and the storeys down its side."""

import math
from collections.abc import Iterator
from itertools import pairwise

from bbs_check.drawings.files.page import Text
from bbs_check.drawings.model import Bars, Member
from bbs_check.drawings.notation.callouts import groups_in, section_in, spaced_in
from bbs_check.drawings.notation.levels import levels_in
from bbs_check.drawings.notation.marks import listed_marks
from bbs_check.drawings.notation.steel import zoned_links
from bbs_check.drawings.tables.ruling import Cell, Ruling, lines_of, words_of


def _storeys(ruling: Ruling, head: Cell, left: float, height: float) -> Iterator[Cell]:
    """The cells of the first column, away from the marks, while the table's side goes on."""
    right = min(own for own in ruling.uprights(head.y, height) if own > left + height)
    levels = ruling.levels_between(left, min(right, left + 4 * height), height).tolist()
    for way in (
        [y for y in levels if y < head.bottom + height / 2][::-1],
        [y for y in levels if y > head.top - height / 2],
    ):
        for one, other in pairwise(way):
            if not (abs(ruling.uprights((one + other) / 2, height) - head.right) < height / 2).any():
                break
            yield Cell(left, min(one, other), head.right, max(one, other))


def _member(ruling: Ruling, cell: Cell) -> Member:
    lines = [words_of(line) for line in lines_of(ruling.texts(cell))]
    spaced, rest = spaced_in(" ; ".join(lines).replace("@ ; ", "@ "))
    groups = groups_in(rest)[0]
    section = next(filter(None, map(section_in, lines)), (math.nan, math.nan))
    return Member(
        "",
        "column",
        ruling.page.place(Text("", cell.x, cell.y, 0, 0)),
        *section,
        bars=tuple(Bars("vertical", *group) for group in groups),
        links=tuple(dict.fromkeys(zoned_links(spaced))),
        doubt="a call-out is repeated, perhaps on its section" * (len(set(groups)) < len(groups)),
    )


def turned_members(ruling: Ruling, head: Cell, height: float) -> list[Member]:
    left, right = ruling.reach(head.x, head.bottom, height)
    uprights = ruling.uprights(head.y, height)
    sides = pairwise(uprights[(uprights > head.x) & (uprights < right + height)].tolist())
    across = [(own, listed_marks(ruling.words(head._replace(left=own[0], right=own[1])))) for own in sides]
    across = [(own, marks) for own, marks in across if marks and marks[0].number >= 0]
    if not across:
        return []
    # Rows for the size, the steel and the links belong together, until one of them comes again.
    bands: list[Cell] = []
    for row in _storeys(ruling, head, min(left, head.left), height):
        last = bands[-1] if bands else None
        probe = [
            _member(ruling, own._replace(left=across[0][0][0], right=across[0][0][1])) for own in (last or row, row)
        ]
        again = (probe[0].bars and probe[1].bars) or probe[0].width_mm + probe[1].width_mm > 0
        if last and not again and min(abs(last.bottom - row.top), abs(last.top - row.bottom)) < height:
            bands[-1] = last._replace(bottom=min(last.bottom, row.bottom), top=max(last.top, row.top))
        else:
            bands.append(row)
    return [
        member._replace(mark=str(mark), levels=levels_in(ruling.words(band)))
        for band in bands
        for (one, other), marks in across
        if (member := _member(ruling, band._replace(left=one, right=other))).detailed
        for mark in marks
    ]
