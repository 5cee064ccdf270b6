"""Works out which member each bar belongs to, and what headings and titles say of it."""

import re
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.reading.bars.rows import Rows
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.notation import prose
from bbs_check.reading.notation.cells import is_nothing
from bbs_check.reading.notation.loose import loose_number
from bbs_check.reading.notation.traits import direction_in
from bbs_check.reading.notation.vocabulary import is_part_of_a_member, role_in
from bbs_check.trade.sizes import UNIT_MM

_STANDING_FACTS = ("concrete", "steel", "cover_mm", "ductile")
_SECTION_FACTS = ("type", "spacing_mm", *_STANDING_FACTS)
_TITLE_WORDS = re.compile(
    r"(?i)^(?:bar bending |reinforcement |steel )?(?:schedule|bbs|details?) (?:for|of) (?:the )?|^member\s?[:|\-][\s|]*"
)
_AFTER_NAME = re.compile(
    r"(?i)\s?(?:\||\(|[,;:\-–]? (?:clear |effective )?(?:span|cover|spacing|size|height)\b|,? \d+[\"']?\s?[x×]"
    r"|,? \d+ ?(?:mm )?thi?c?k|, [a-z]{3}|, M\d).*"
)
_NOTE = re.compile(
    r"(?i)^(?:notes?\b|n\.?b\b|\*(?!\*)|†|all\b|provide|refer|as per|see\b|prepared|checked|approved|signature"
    r"|contd|continued|page\b)"
)
_HOW_MANY = re.compile(r"(?i)(?<![\w.])(\d{1,3}) ?nos\b\.?")
_MOST_WORDS_OF_A_NAME = 6
_DEDUCTS = re.compile(r"(?i)(?:less|deduct\w*)\b")
_SENTENCE = re.compile(r"(?i)\b(?:to be|shall|should|must|as per)\b")
_TYPE_WORDS = re.compile(r"(?i)\b(?:beam|column|footing|slab|wall|no)\b|[=:.\-–]")


@dataclass
class Heading:
    at: int  # the grid row from which it holds
    name: str = ""
    facts: dict[str, Any] = field(default_factory=dict)
    numbered: bool = False
    role: str | None = None
    direction: str = ""
    words: str = ""  # all of it
    section: str = ""  # the name of the section that it stands in
    inherits_type: bool = False  # from that


def facts_in(text: str) -> dict[str, Any]:
    facts = dict(prose.member_facts(text))
    for kind in ("concrete", "steel"):
        if len(names := {name for name, _ in prose.grades_in(text, kind)}) == 1:
            facts[kind] = names.pop()
    if how_many := _HOW_MANY.search(text):
        facts["said_members"] = float(how_many[1])
    if kind_of_member := prose.type_headed(text):
        facts["type"] = kind_of_member
    return facts


def name_in(text: str) -> str:
    name = _AFTER_NAME.sub("", _TITLE_WORDS.sub("", text[:300])).strip(" ,:-") or text[:60]
    mark = prose.member_mark(name)
    return mark if mark and _TYPE_WORDS.sub("", name.replace(mark, "")).strip() == "" else name[:80]


def _own_columns(grid: Grid, mapping: Mapping, i: int) -> dict[str, Any]:
    """What a member's row holds in columns that mean something else on a bar's."""
    facts: dict[str, Any] = {}
    for j, label in mapping.header.labels.items():
        name = label.member_field or ("members" if j == mapping.column("members") else None)
        if name and (value := loose_number(grid.cell(i, j))) > 0:
            if name != "members":
                value *= UNIT_MM.get(label.unit or "", 1000 if value < 50 else 1)
            if name != "members" or (value % 1 == 0 and value < 60) or not label.member_field:
                facts[name] = (value,) if name == "spans_mm" else value
    return facts


def _text(grid: Grid, mapping: Mapping, i: int, lead: bool) -> str:
    if lead:
        return " | ".join(grid.texts(i))
    row, labels = grid.row(i), mapping.header.labels
    first, last = (min(labels), max(labels)) if mapping.header.group else (0, max(labels))
    words = [j for j in range(first, last + 1) if isinstance(row[j], str) and not is_nothing(row[j])]
    words = [j for j in words if j not in labels or labels[j].field != "sketch" or len(row[j]) > 9]
    naming = [j for name in ("member", "description", "mark") for j in mapping.fields.get(name, ()) if j in words]
    serial = mapping.column("serial")
    ordered = [*naming, *(j for j in words if j not in naming and (j != serial or len(row[j]) > 3))]
    return " | ".join(sorted((text_of(row[j]) for j in ordered), key=lambda text: bool(_HOW_MANY.fullmatch(text))))


def _is_sentence(text: str) -> bool:
    """A long list of grid lines or marks is none."""
    words = {word.lower() for word in re.findall(r"[^\W\d]{3,}", text.split(" | ")[0])}
    return len(words) > _MOST_WORDS_OF_A_NAME or bool(_SENTENCE.search(text))


def _says_nothing(text: str) -> bool:
    """Of any member, that is."""
    return not text or bool(_NOTE.match(text) or prose.rules_of_thumb(text))


class _Walk:
    """Down a table's headings. One that no bar follows opens a section, whose facts pass to the members under it."""

    def __init__(self, bars: Array) -> None:
        self.bars, self.found, self.section = bars, [Heading(-1)], Heading(-1)
        self.standing: dict[str, Any] = {}  # grades and cover from a title between two tables

    def bars_since(self, heading: Heading, i: int) -> bool:
        return bool(np.searchsorted(self.bars, heading.at) < np.searchsorted(self.bars, i))

    def add_facts(self, i: int, facts: dict[str, Any]) -> None:
        """Facts on a row of their own are the last member's, unless they stand between its bars and the next."""
        last, after = self.found[-1], np.searchsorted(self.bars, i)
        # A grade never reaches back to the bars above it.
        amid_bars = after < len(self.bars) and self.bars[after] == i + 1 and not facts.keys() & {"concrete", "steel"}
        standing = {key: facts[key] for key in _STANDING_FACTS if key in facts}
        if not standing or amid_bars or (last.at >= 0 and not self.bars_since(last, i)):
            last.facts |= facts | last.facts | standing
        else:
            self.standing |= standing
            self.found.append(Heading(i, last.name, dict(self.standing)))
        if last.at < 0:
            self.standing |= standing

    def add_member(self, new: Heading, named: bool) -> None:
        last, own_facts = self.found[-1], new.facts
        if last.at >= 0 and not self.bars_since(last, new.at):
            own_facts = own_facts if named or last.inherits_type else last.facts | own_facts
            self.section = last
            if not named:
                new.name, new.facts = f"{last.name} / {new.name}".removeprefix(" / "), last.facts | new.facts
        types = {facts["type"] for facts in (new.facts, self.section.facts) if "type" in facts}
        if (new.numbered and self.section.numbered) or len(types) > 1:
            self.section = Heading(-1)
        inherited = {key: self.section.facts[key] for key in _SECTION_FACTS if key in self.section.facts}
        new.section, new.inherits_type = self.section.name, "type" not in own_facts
        new.facts = self.standing | inherited | new.facts
        self.found.append(new)


def read_headings(grid: Grid, mapping: Mapping, rows: Rows, leads: Array, header_rows: Array) -> list[Heading]:
    """`leads` are the rows above each header. Only the two nearest can name a member."""
    walk, serial, lead_rows = _Walk(rows.bars), mapping.column("serial"), set(leads.tolist())
    far = lead_rows - set((header_rows[:, None] - np.array([1, 2])).ravel().tolist())
    for i in np.union1d(rows.headings, leads).tolist():
        text, last = _text(grid, mapping, i, i in lead_rows), walk.found[-1]
        facts, mark = facts_in(text) | _own_columns(grid, mapping, i), prose.member_mark(text)
        numbered = serial is not None and i not in lead_rows and isinstance(grid.cell(i, serial), float)
        role, named, level = role_in(text), bool(mark or "type" in facts), prose.level_mm(text)
        direction = direction_in(text.split(" | ")[0])
        wordy = _is_sentence(text)
        # "Column verticals" under "Column C1" is a part of it.
        named &= bool(
            mark or not role or len(text.split(" | ")[0].split()) > 3 or facts.get("type") != last.facts.get("type")
        )
        if (height := prose.lap_zone_mm(text)) is not None:
            last.facts["lap_zone_mm"] = height
        elif level is not None and not numbered and (not named or prose.is_aside(text)):
            last.facts["levels_mm"] = (*last.facts.get("levels_mm", ()), level)
        elif _says_nothing(text) or (prose.is_aside(text) and not numbered and facts.keys() <= {"type"}):
            continue
        elif i in far or prose.title_facts(text.split(" | ")) or (i in lead_rows and not named):
            if i > rows.bars[0] or i in far:  # the first title is the whole sheet's
                walk.add_facts(i, {key: facts[key] for key in _STANDING_FACTS if key in facts})
        elif (role or direction or _DEDUCTS.match(text) or is_part_of_a_member(text)) and not named:
            own_role = None if role == "main" and direction else role
            walk.found.append(replace(last, at=i, role=own_role, direction=direction or last.direction * bool(role)))
        elif not named and (wordy or (facts and not numbered)):
            walk.add_facts(i, facts)
        elif wordy and not (mark or numbered) and len(facts) == 1:
            continue  # a sentence that happens to mention a beam or a column
        elif name_in(text) != last.name or not re.search(r"(?i)\bcont", text):
            walk.add_member(Heading(i, name_in(text), facts, numbered, role, words=text), named)
    return walk.found
