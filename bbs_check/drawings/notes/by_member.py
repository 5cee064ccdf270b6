"""A ruled table of cover and grades, with a row for each kind of member."""

import re

from bbs_check.drawings.files.page import Text
from bbs_check.drawings.model import Note
from bbs_check.drawings.notation.words import says
from bbs_check.drawings.notes.covers import cover_notes, covers_in
from bbs_check.drawings.notes.grades import grades_in
from bbs_check.drawings.notes.prose import subjects_in
from bbs_check.drawings.tables.grid import grid_at
from bbs_check.drawings.tables.ruling import Cell, Ruling

_HEAD = re.compile(
    r"(?i)(?:(?:structural|rcc|type of|name of) )?"
    r"(?:member|element|item|description|component|location|particular)s?\W*(?:type)?"
)


def tabled_notes(ruling: Ruling) -> tuple[list[Note], list[Cell]]:
    """The notes, and where each table lies."""
    notes, areas = list[Note](), list[Cell]()
    for text in (text for text in ruling.page.texts if _HEAD.fullmatch(text.words)):
        head = ruling.cell(text.x, text.y, text.height)
        if not head or not (
            grid := grid_at(ruling, head, text.height, lambda own: bool(subjects_in(own)), lambda own: False)
        ):
            continue
        before = len(notes)
        for row in grid.rows:
            words, place = ruling.words(row.first), ruling.page.place(Text("", row.first.x, row.first.y, 0, 0))
            cells = [
                (own.label, ruling.words(row.first._replace(left=own.left, right=own.right))) for own in grid.columns
            ]
            covers = [mm for label, own in cells if "cover" in label.lower() for mm in covers_in(own)]
            if says("not_structural", words):
                continue
            notes += cover_notes(words, covers, place)
            notes += (
                Note(fact, value, place, *subject, conditional=says("conditions", words) or len(values) > 1)
                for fact in ("concrete", "steel")
                for values in (grades_in(own, fact) for _, own in cells)
                for value in set(values) - {"M7.5", "M10", "M15"}
                for subject in subjects_in(words)
            )
        if len(notes) > before:
            areas.append(Cell(grid.columns[0].left, grid.rows[-1].first.bottom, grid.columns[-1].right, head.top))
    return notes, areas
