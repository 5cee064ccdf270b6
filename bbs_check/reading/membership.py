"""Gives each bar its member and role, from columns, descriptions, headings and the title."""

from typing import Any

import numpy as np
import pandas as pd

from bbs_check.arrays import NONE, Array, group_ids, is_none
from bbs_check.columns import columns
from bbs_check.reading import prose
from bbs_check.reading.fields import Fields
from bbs_check.reading.headings import Heading, facts_in, name_in
from bbs_check.reading.model import Reading, frame_of
from bbs_check.reading.titles import Title, only_type
from bbs_check.reading.vocabulary import CURTAILED, role_in, type_in

_OF_ANY_MEMBER = ("cover_mm", "ductile")
_NOTES = ("lap_zone_mm", "levels_mm")


def each_distinct(texts: Array, function: Any, dtype: Any = object) -> Array:
    codes, distinct = pd.factorize(texts, use_na_sentinel=False)
    return np.fromiter((function(text if isinstance(text, str) else "") for text in distinct), dtype, len(distinct))[
        codes
    ]


def _carried(values: Array, block: Array) -> Array:
    """Blanks repeat the value above, within one block of rows."""
    starts = (values != "") | np.concatenate([[True], block[1:] != block[:-1]])
    return values[np.maximum.accumulate(np.where(starts, np.arange(len(values)), 0))]


def _roles(fields: Fields, description: Array, heading_role: Array, block: Array) -> None:
    """A row with no words of its own continues the row above, or its sub-heading."""
    own = each_distinct(description, lambda text: role_in(text) or ("?" if text else ""))
    role = _carried(own, block) if "mark" not in fields.values else own
    role = np.where((role == "") | (role == "?"), heading_role, role)
    stated = fields.values.get("role", np.full(len(fields), None))
    fields.values["worded_role"] = np.where(is_none(stated), role, NONE)
    fields.values["curtailed"] = each_distinct(description, lambda text: bool(CURTAILED.search(text)), bool)


def assign_members(fields: Fields, headings: list[Heading], title: Title, group: str, reading: Reading) -> None:
    size, sheet = len(fields), fields.grid.sheet.name
    block = np.searchsorted([heading.at for heading in headings], fields.rows, side="right") - 1
    description = each_distinct(fields.values.get("description", np.full(size, None)), str)
    _roles(
        fields, description, np.array([heading.role or role_in(group) for heading in headings], object)[block], block
    )
    # A sub-heading shares its member's facts, and so its number.
    first: dict[int, int] = {}
    under = np.array([first.setdefault(id(heading.facts), k) for k, heading in enumerate(headings)])[block]
    names = each_distinct(fields.values.get("member", np.full(size, None)), str)
    if "member" not in fields.values and len(first) <= 2:
        names = each_distinct(
            description,
            lambda text: (
                (prose.member_mark(text) or "")
                if type_in(text) or (text[:1].isupper() and (prose.member_mark(text[:8]) or "T")[0] not in "TYH")
                else ""
            ),
        )
        names = names if len(set(names)) > 2 or names[0] else np.full(size, "", object)
    names = _carried(names, under)
    if "level" in fields.values:
        levels = _carried(each_distinct(fields.values.pop("level"), str), under)
        names = np.where((names != "") & (levels != ""), names + " " + levels, names)
    key = pd.factorize(each_distinct(names, str.casefold))[0]
    ids = pd.factorize(group_ids(under, key))[0]
    firsts = np.unique(ids, return_index=True)[1]

    records, sheet_type = [], only_type(sheet)
    for k in firsts.tolist():
        heading, name = headings[under[k]], names[k]
        facts = {key: value for key, value in title.facts.items() if key in _OF_ANY_MEMBER or len(firsts) == 1}
        facts |= heading.facts
        if len(name) > 12:
            facts, name = facts | facts_in(name), name_in(name) if prose.member_facts(name) else name
        elif not name.isalnum() or name.isalpha():
            facts |= {"type": type_in(name)} if type_in(name) else {}
        kind = facts.get("type") or type_in(description[k]) or sheet_type
        row = fields.grid.rows[heading.at] if heading.at >= 0 and not name else fields.values["row"][k]
        grades = (
            {each: facts.get(each) or title.grade(each, kind) for each in ("concrete", "steel")} if title.grades else {}
        )
        records.append(facts | grades | {"member": name or heading.name or sheet, "type": kind, "row": row})

    kept = {key for record in records for key in record} & {
        *columns("members"),
        *_NOTES,
        "row",
        "spacing_mm",
        "members",
    }
    numeric = {name for name, column in columns("members").items() if column.kind in ("length", "dia")}
    table: dict[str, Any] = {
        name: np.array([record.get(name, np.nan) for record in records], dtype=float)
        if name in numeric or name in ("lap_zone_mm", "spacing_mm", "members", "row")
        else np.fromiter((record.get(name) for record in records), object, len(records))
        for name in kept
    }
    for name in ("spacing_mm", "members"):
        if name in table:
            fields.values[f"heading_{name}"] = table.pop(name)[ids]
    table |= {"sheet": sheet, "member_id": np.arange(len(records)) + reading.member_count, "rank": 2}
    fields.values["member_id"] = ids + reading.member_count
    reading.member_count += len(records)
    reading.members.append(frame_of(table, len(records)))
    if own := [name for name in columns("members") if name in fields.values and name != "member"]:
        names_kept = [f"{prefix}{name}" for name in own for prefix in ("", "at_", "bad_")]
        facts = {name: fields.values.pop(name) for name in names_kept if name in fields.values}
        place = {name: fields.values[name] for name in ("sheet", "row", "member_id")}
        reading.members.append(frame_of(facts | place | {"rank": 1}, size))
