"""Pages to what they say. Each reader takes its own part of a page, and leaves the rest of the text to the next."""

import math
import re
from statistics import median

from bbs_check.drawings.elevations.members import elevation_members
from bbs_check.drawings.elevations.titles import Title, titles_on
from bbs_check.drawings.files.page import Page, Text
from bbs_check.drawings.files.upright import upright
from bbs_check.drawings.model import Drawing, Member
from bbs_check.drawings.notation.levels import levels_in
from bbs_check.drawings.notes.by_member import tabled_notes
from bbs_check.drawings.notes.covers import written_covers
from bbs_check.drawings.notes.grades import grade_notes
from bbs_check.drawings.notes.length_tables import tabled_lengths
from bbs_check.drawings.notes.lengths import laps_by_ld, written_lengths
from bbs_check.drawings.plans.spans import plans_on
from bbs_check.drawings.tables.members import table_members
from bbs_check.drawings.tables.neighbours import with_shared_bars
from bbs_check.drawings.tables.ruling import Cell, Ruling

_SHEET_TITLE, _LONGEST_TITLE = re.compile(r"(?i)beam|plan\b|layout|framing"), 70


def _outside(page: Page, texts: list[Text], areas: list[Cell]) -> list[Text]:
    taken = {text for area in areas for text in page.texts_within(*area)}
    return [text for text in texts if text not in taken]


def _sheet_levels(page: Page) -> frozenset[str]:
    """Where all the page's titles that name a floor name the same."""
    usual = median(text.height for text in page.texts)
    titles = (text.words for text in page.texts if text.height > 1.1 * usual and len(text.words) < _LONGEST_TITLE)
    found = {levels for words in titles if _SHEET_TITLE.search(words) and (levels := levels_in(words))}
    return found.pop() if len(found) == 1 else frozenset()


def _labels(titles: list[Title], members: list[Member]) -> list[Title]:
    """A plan's labels take their widths from the tables, where those agree."""
    widths: dict[str, set[float]] = {}
    for member in (member for member in members if member.type == "beam"):
        widths.setdefault(member.mark.upper(), set()).add(member.width_mm)
    found = []
    for title in titles:
        own = widths.get(title.marks[0].key, set())
        if title.of_a_beam or own:
            found.append(title._replace(width_mm=min(own)) if len(own) == 1 and math.isnan(title.width_mm) else title)
    return found


def _take_page(page: Page, drawing: Drawing) -> None:
    ruling = Ruling(page)
    tabled, member_areas = table_members(ruling, drawing.remarks)
    notes, note_areas = tabled_notes(ruling)
    lengths, length_areas = tabled_lengths(page, drawing.remarks)
    texts = _outside(page, page.texts, [*member_areas, *note_areas, *length_areas])
    drawing.notes += [*notes, *grade_notes(page, texts, drawing.remarks), *written_covers(page, texts)]
    drawing.lengths += [*lengths, *written_lengths(page, texts, drawing.remarks)]
    drawing.lengths += list(laps_by_ld(page, texts, drawing.lengths, drawing.remarks))

    titles, levels = titles_on(page, texts), _sheet_levels(page)
    elevated, used = elevation_members(ruling, texts, titles)
    members, labels = [*with_shared_bars(tabled), *elevated], [own for own in titles if own.text not in used]
    plans, placed = plans_on(page, _labels(labels, [*drawing.members, *members])) if page.to_scale else ([], [])
    members += (
        Member(str(own.marks[0]), "beam", page.place(own.text), own.width_mm, own.depth_mm)
        for own in placed
        if own.depth_mm > 0
    )
    drawing.members += (own._replace(levels=own.levels or levels) for own in members)
    drawing.plans += (plan._replace(levels=levels) for plan in plans)


def understand(pages: list[Page], drawing: Drawing) -> None:
    for page in (page for page in pages if page.texts):
        _take_page(upright(page), drawing)
    drawing.remarks = list(dict.fromkeys(drawing.remarks))
    # A title block's notes are repeated on each sheet.
    drawing.notes = list({note._replace(place=""): note for note in reversed(drawing.notes)}.values())[::-1]
    drawing.lengths = list({repr(own._replace(place="")): own for own in reversed(drawing.lengths)}.values())[::-1]
