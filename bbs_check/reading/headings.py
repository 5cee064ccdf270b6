"""Works out which member each bar belongs to, and what headings and titles say of it."""

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from bbs_check.arrays import Array
from bbs_check.reading import prose
from bbs_check.reading.cells import is_nothing
from bbs_check.reading.grid import Grid, text_of
from bbs_check.reading.mapping import Mapping, loose_number
from bbs_check.reading.rows import Rows
from bbs_check.reading.vocabulary import role_in, type_in
from bbs_check.sizes import UNIT_MM

SHARED_FACTS = ("type", "concrete", "steel", "cover_mm", "spacing_mm", "ductile")
_TITLE_WORDS = re.compile(
    r"(?i)^(?:bar bending |reinforcement |steel )?(?:schedule|bbs|details?) (?:for|of) (?:the )?|^member\s?[:|\-][\s|]*"
)
_AFTER_NAME = re.compile(
    r"(?i)\s?(?:\||\(|[,;:\-–]? (?:clear |effective )?(?:span|cover|spacing|size|height)\b|,? \d+[\"']?\s?[x×]"
    r"|,? \d+ ?(?:mm )?thi?c?k|, [a-z]{3}|, M\d).*"
)
_NOTE = re.compile(
    r"(?i)^(?:notes?\b|n\.?b\b|\*(?!\*)|†|all\b|provide|refer|see\b|prepared|checked|approved|signature|contd|continued"
    r"|page\b)"
)
_TYPE_WORDS = re.compile(r"(?i)\b(?:beam|column|footing|slab|wall|no)\b|[=:.\-–]")


@dataclass
class Heading:
    at: int  # the grid row from which it holds
    name: str = ""
    facts: dict[str, Any] = field(default_factory=dict)
    numbered: bool = False
    role: str | None = None


def facts_in(text: str) -> dict[str, Any]:
    facts = dict(prose.member_facts(text))
    for kind in ("concrete", "steel"):
        if len(names := {name for name, _ in prose.grades_in(text, kind)}) == 1:
            facts[kind] = names.pop()
    if kind_of_member := type_in(text):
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
    return " | ".join(text_of(row[j]) for j in ordered)


def read_headings(grid: Grid, mapping: Mapping, rows: Rows, leads: Array) -> list[Heading]:
    """A heading that no bar follows opens a section, whose facts pass to the members under it."""
    found = [Heading(-1)]
    section = Heading(-1)
    serial, lead_rows = mapping.column("serial"), set(leads.tolist())
    for i in np.union1d(rows.headings, leads).tolist():
        text, last = _text(grid, mapping, i, i in lead_rows), found[-1]
        if not text or prose.title_facts(text.split(" | ")):
            continue
        if (height := prose.lap_zone_mm(text)) is not None:
            last.facts["lap_zone_mm"] = height
            continue
        facts, mark = facts_in(text) | _own_columns(grid, mapping, i), prose.member_mark(text)
        numbered = serial is not None and i not in lead_rows and isinstance(grid.cell(i, serial), float)
        if (level := prose.level_mm(text)) is not None and not (numbered or mark or "type" in facts):
            last.facts["levels_mm"] = (*last.facts.get("levels_mm", ()), level)
            continue
        role, names_member = role_in(text), bool(mark or "type" in facts)
        if _NOTE.match(text) or prose.rules_of_thumb(text) or (i in lead_rows and not names_member):
            continue
        if not names_member and (role or (facts and not numbered) or len(text.split()) > 8):
            # A sub-heading, or more facts, within the same member.
            last.facts |= {key: value for key, value in facts.items() if key not in last.facts and not role}
            if role:
                found.append(Heading(i, last.name, last.facts, last.numbered, role))
            continue
        new = Heading(i, name_in(text), facts, numbered, role)
        if last.at >= 0 and np.searchsorted(rows.bars, last.at) == np.searchsorted(rows.bars, i):
            section = last
            new.name = new.name if names_member else f"{last.name} / {new.name}"
            inherited = last.facts if not names_member else {}
            new.facts = inherited | new.facts
        if (numbered and section.numbered) or facts.get("type", section.facts.get("type")) != section.facts.get(
            "type", facts.get("type")
        ):
            section = Heading(-1)
        new.facts = {key: section.facts[key] for key in SHARED_FACTS if key in section.facts} | new.facts
        found.append(new)
    return found
