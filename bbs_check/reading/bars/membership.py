"""Gives each bar its member and role, from columns, descriptions, headings and the title."""

from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import NONE, Array, group_ids, is_none
from bbs_check.basics.columns import columns
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.bars.headings import Heading, facts_in, name_in
from bbs_check.reading.bars.titles import Title, only_type
from bbs_check.reading.model import Reading, frame_of
from bbs_check.reading.notation import prose
from bbs_check.reading.notation.vocabulary import CURTAILED, role_in, type_in

_OF_ANY_MEMBER = ("cover_mm", "ductile")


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
    # A link is not checked for anchorage, so a heavy bar never becomes one merely by standing under one.
    role = np.where((role == "link") & (own != "link") & (fields.get("dia_mm") > 12), "", role)
    stated = fields.values.get("role", np.full(len(fields), None))
    fields.values["worded_role"] = np.where(is_none(stated), role, NONE)
    fields.values["curtailed"] = each_distinct(description, lambda text: bool(CURTAILED.search(text)), bool)


def _member_in(description: str) -> str:
    """B1 in 'Beam B1 top bars' or 'B1 top bars', but not T16 in 'T16 top bars'."""
    mark = prose.member_mark(description) or ""
    return mark if type_in(description) or (description.startswith(mark) and mark[:1] not in "TYH") else ""


def _names(fields: Fields, description: Array, under: Array) -> Array:
    """Each bar's member, as its own row names it. `under` is the heading that it stands under."""
    names = each_distinct(fields.values.get("member", np.full(len(fields), None)), str)
    if "member" not in fields.values and under.min() == under.max():
        described = each_distinct(description, _member_in)
        names = described if described[0] or len(set(described)) > 2 else names
    names = _carried(names, under)
    if "level" in fields.values:
        levels = _carried(each_distinct(fields.values.pop("level"), str), under)
        names = np.where((names != "") & (levels != ""), names + " " + levels, names)
    return names


def _as_columns(records: list[dict[str, Any]]) -> dict[str, Any]:
    numbers = {name for name, column in columns("members").items() if column.kind in ("length", "dia")}
    numbers |= {"row", "lap_zone_mm", "spacing_mm", "members"}
    table = {}
    for name in sorted({key for record in records for key in record} & {*columns("members"), *numbers, "levels_mm"}):
        blank, kind = (np.nan, float) if name in numbers else (None, object)
        table[name] = np.fromiter((record.get(name, blank) for record in records), kind, len(records))
    return table


def assign_members(fields: Fields, headings: list[Heading], title: Title, group: str, reading: Reading) -> None:
    size, sheet = len(fields), fields.grid.sheet.name
    block = np.searchsorted([heading.at for heading in headings], fields.rows, side="right") - 1
    description = each_distinct(fields.values.get("description", np.full(size, None)), str)
    heading_roles = np.array([heading.role or role_in(group) for heading in headings], object)
    _roles(fields, description, heading_roles[block], block)
    # A sub-heading shares its member's facts, and so its number.
    first: dict[int, int] = {}
    under = np.array([first.setdefault(id(heading.facts), k) for k, heading in enumerate(headings)])[block]
    names = _names(fields, description, under)
    ids = pd.factorize(group_ids(under, pd.factorize(each_distinct(names, str.casefold))[0]))[0]
    firsts = np.unique(ids, return_index=True)[1]

    records, sheet_type = [], only_type(sheet)
    titled = {key: value for key, value in title.facts.items() if key in _OF_ANY_MEMBER or len(firsts) == 1}
    for k in firsts.tolist():
        heading, name = headings[under[k]], names[k]
        facts = titled | heading.facts
        if len(name) > 12 and (own := facts_in(name)).keys() - {"type"}:
            facts, name = facts | own, name_in(name)
        kind = type_in(names[k]) or facts.get("type") or type_in(description[k]) or sheet_type
        row = fields.grid.rows[heading.at] if heading.at >= 0 and not name else fields.values["row"][k]
        facts |= {each: facts.get(each) or title.grade(each, kind) for each in ("concrete", "steel")}
        records.append(facts | {"member": name or heading.name or sheet, "type": kind, "row": row})

    table = _as_columns(records)
    for name in table.keys() & {"spacing_mm", "members"}:
        fields.values[f"heading_{name}"] = table.pop(name)[ids]
    table |= {"sheet": sheet, "member_id": np.arange(len(records)) + reading.member_count, "rank": 2}
    fields.values["member_id"] = ids + reading.member_count
    reading.member_count += len(records)
    reading.members.append(frame_of(table, len(records)))
    # Members' columns in a bar table are facts of the member, like the rows of a Members sheet.
    if stated := [name for name in columns("members") if name in fields.values and name not in columns("bars")]:
        names_kept = [f"{prefix}{name}" for name in stated for prefix in ("", "at_", "bad_")]
        facts = {name: fields.values.pop(name) for name in (*names_kept, "type_words") if name in fields.values}
        place = {
            name: fields.values[name] for name in ("sheet", "row", "member_id", "direction") if name in fields.values
        }
        reading.members.append(frame_of(facts | place | {"rank": 1}, size))
