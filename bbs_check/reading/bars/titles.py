"""What a sheet's title block and foot notes say of all its members."""

import re
from dataclasses import dataclass, field
from typing import Any

from bbs_check.reading.files.grid import Grid
from bbs_check.reading.model import Issue, Reading, Stated
from bbs_check.reading.notation import prose
from bbs_check.reading.notation.vocabulary import type_in

_MOST_ROWS = 300
_OF_MEMBER = re.compile(r"(?i)(bar bending schedule|bbs|reinforcement details?) (for|of) ")
# A bill's other items name grades too, of floors and of lean concrete.
_LONGEST_NOTE = 100
_AN_ITEM_OF_WORK = re.compile(r"(?i)\b(providing|supplying|laying|fixing|p ?& ?f)\b")
_REINFORCED = re.compile(r"(?i)\br\.? ?c\.? ?c\b|reinforce")


@dataclass
class Title:
    grades: dict[tuple[str, str | None], str | None] = field(default_factory=dict)  # by kind and member type
    facts: dict[str, Any] = field(default_factory=dict)
    unit: str | None = None
    of_member: str = ""  # as in "BBS of beam B1"

    def grade(self, kind: str, member_type: str | None) -> str | None:
        return self.grades.get((kind, member_type), self.grades.get((kind, None)))


def only_type(text: str) -> str | None:
    types = {type_in(part) for part in text.replace(" and ", "&").replace(",", "&").split("&")} - {None}
    return types.pop() if len(types) == 1 else None


def read_title(grid: Grid, rows: list[int], reading: Reading, base: Title) -> Title:
    """`base` is what the workbook's sheets of notes say."""
    name, title, covers = grid.sheet.name, Title(), set()
    for i in rows[:_MOST_ROWS]:
        texts, row = grid.texts(i), int(grid.rows[i])
        text = " | ".join(texts)
        column = next((int(grid.columns[j]) for j, cell in enumerate(grid.row(i)) if cell is not None), 1)
        if len(text) > _LONGEST_NOTE and _AN_ITEM_OF_WORK.search(text) and not _REINFORCED.search(text):
            continue
        labelled = prose.title_facts(texts)
        reading.title = labelled | reading.title
        own = " | ".join(part for part in texts if not any(value in part for value in labelled.values()))
        for kind in ("concrete", "steel"):
            for grade, member_type in prose.grades_in(own, kind):
                if title.grades.setdefault((kind, member_type), grade) not in (grade, None):
                    place, first = (name, row, column), title.grades[kind, member_type]
                    reading.issues.append(
                        Issue.of("two_grades_in_title", "warning", place, subject=kind, one=first, other=grade)
                    )
                    title.grades[kind, member_type] = None
        facts = prose.member_facts(own)
        covers |= {facts.get("cover_mm")} if "cover_mm" in facts and text.lower().count("cover") == 1 else set()
        title.facts = facts | title.facts
        if not title.of_member and _OF_MEMBER.match(text) and only_type(text):
            title.of_member = text
        title.unit = title.unit or prose.stated_unit(text)
        for lap, multiple, words in prose.rules_of_thumb(text):
            compression = "compression" in words or type_in(words) == "column"
            concrete = next((grade for grade, _ in prose.grades_in(words, "concrete")), None)
            reading.stated.append(Stated(name, row, column, lap, float("nan"), multiple, compression, concrete, None))
    if len(covers) != 1:
        title.facts.pop("cover_mm", None)
    title.facts = {key: value for key, value in base.facts.items() if key in ("cover_mm", "ductile")} | title.facts
    title.grades, title.unit = base.grades | title.grades, title.unit or base.unit
    return title
