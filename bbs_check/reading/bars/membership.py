"""Gives each bar its member and role, from columns, descriptions, headings and the title."""

from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, group_ids, group_max, is_none, known
from bbs_check.basics.columns import columns
from bbs_check.reading.bars.fields import Fields, carried, each_distinct
from bbs_check.reading.bars.headings import Heading, facts_in, name_in
from bbs_check.reading.bars.roles import overhanging, settle_roles, take_roles, types_by_bars
from bbs_check.reading.bars.titles import Title, only_type
from bbs_check.reading.model import Reading, Standing, frame_of
from bbs_check.reading.notation import prose
from bbs_check.reading.notation.phrases import without_numbers
from bbs_check.reading.notation.projections import projection_mm
from bbs_check.reading.notation.vocabulary import role_in, type_in
from bbs_check.trade.grades import PARSERS

_OF_ANY_MEMBER = ("cover_mm", "ductile")
_HEADED_SIZES = ("plan_short_mm", "plan_long_mm", "column_short_mm", "column_long_mm", "footing_depth_mm")
_THICKEST_MM, _FLAT = 600, 2.5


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
    names = carried(names, under)
    if "level" in fields.values:
        levels = carried(each_distinct(fields.values.pop("level"), str), under)
        names = np.where((names != "") & (levels != ""), names + " " + levels, names)
    return names


def _part_named(description: str) -> str:
    """'Strap beam' in 'Strap beam top bars'. A column's starters stay with their footing."""
    words = description.split()
    opening = next((" ".join(words[:n]) for n in (1, 2) if type_in(" ".join(words[:n]))), "")
    of_a_bar = role_in(description[len(opening) :]) not in (None, "dowel", "spacer") and not role_in(opening)
    return opening if of_a_bar and type_in(opening) in ("beam", "wall") and not prose.is_aside(description) else ""


def _with_parts(names: Array, description: Array, headings: list[Heading], under: Array) -> Array:
    """A beam or a wall whose bars are listed under a footing or a slab is a member of its own."""
    if not (parts := each_distinct(description, _part_named)).astype(bool).any():
        return names
    whole = np.where(names == "", np.array([each.name for each in headings], object)[under], names)
    headed = np.array([each.facts.get("type") for each in headings], object)[under]
    kind = np.where(is_none(named := each_distinct(names, type_in)), headed, named)
    return np.where((parts != "") & ((kind == "footing") | (kind == "slab")), parts + " of " + whole, names)


def _as_columns(records: list[dict[str, Any]]) -> dict[str, Any]:
    numbers = {name for name, column in columns("members").items() if column.kind in ("length", "dia")}
    numbers |= {"row", "lap_zone_mm", "spacing_mm", "members", "said_members", *_HEADED_SIZES}
    table = {}
    for name in sorted({key for record in records for key in record} & {*columns("members"), *numbers, "levels_mm"}):
        blank, kind = (np.nan, float) if name in numbers else (None, object)
        table[name] = np.fromiter((record.get(name, blank) for record in records), kind, len(records))
    return table


def _type_of(named: str | None, around: str | None, shown: str) -> tuple[str | None, str]:
    """A member's own words come first, then its bars. A slab's bars are also a footing's, or a wall's."""
    if named or (around and (not shown or shown == "slab" or (around, shown) == ("wall", "column"))):
        return named or around, Standing.STATED.value
    return shown or None, Standing.PROVED.value if shown else ""


def _without_plan_size(facts: dict[str, Any]) -> dict[str, Any]:
    """Two sides of a footing or a slab are its plan, unless the second is plainly a thickness."""
    depth_mm = facts.get("depth_mm")
    if (
        depth_mm is None
        or depth_mm != facts.get("second_side_mm")
        or depth_mm <= min(_THICKEST_MM, facts["width_mm"] / _FLAT)
    ):
        return facts
    return {key: value for key, value in facts.items() if key not in ("width_mm", "depth_mm")}


def _projecting(name: str, heading: Heading, titled: str) -> dict[str, Any]:
    """A cantilever's projection is its clear span."""
    for words in filter(None, (name, heading.words, titled)):
        if span_mm := projection_mm(words, heading.section):
            return {"spans_mm": (span_mm,), "ends": heading.facts.get("ends", "fixed; free")}
    return {}


def _spans_of_bars(fields: Fields, member: Array) -> None:
    """A Span column that differs from bar to bar within a member gives each bar's own run."""
    if "spans_mm" not in fields.values or "straight_mm" in fields.values:
        return
    span_mm = np.array([own[0] if own and len(own) == 1 else np.nan for own in fields.values["spans_mm"]])
    if (group_max(member, span_mm) + group_max(member, -span_mm) > 1).any():
        fields.put("straight_mm", known(span_mm), span_mm, fields.origin("spans_mm"))
        del fields.values["spans_mm"]


def assign_members(fields: Fields, headings: list[Heading], title: Title, group: str, reading: Reading) -> None:
    size, sheet = len(fields), fields.grid.sheet.name
    block = np.searchsorted([heading.at for heading in headings], fields.rows, side="right") - 1
    description = each_distinct(fields.values.get("description", np.full(size, None)), str)
    if "description" not in fields.values and "mark" in fields.values:
        marks = each_distinct(fields.values["mark"], str)  # B1-TOP names a member and a role
        description = marks if any(map(role_in, without_numbers(marks))) else description
    heading_roles = np.array([heading.role or role_in(group) for heading in headings], object)
    take_roles(fields, description, heading_roles[block], block)
    # A sub-heading shares its member's facts, and so its number.
    first: dict[int, int] = {}
    under = np.array([first.setdefault(id(heading.facts), k) for k, heading in enumerate(headings)])[block]
    names = _names(fields, description, under)
    names = _with_parts(names, description, headings, under)
    ids = pd.factorize(group_ids(under, pd.factorize(each_distinct(names, str.casefold))[0]))[0]
    firsts = np.unique(ids, return_index=True)[1]

    records, sheet_type, shown = [], only_type(sheet) or only_type(title.of_member), types_by_bars(fields, ids)
    standings: list[str] = []
    sections = np.array([heading.section for heading in headings], object)[under[firsts]]
    inherits = np.array([heading.inherits_type for heading in headings])[under[firsts]]
    titled = {key: value for key, value in title.facts.items() if key in _OF_ANY_MEMBER or len(firsts) == 1}
    for k in firsts.tolist():
        heading, name = headings[under[k]], names[k]
        # A part has its whole's grades, but not its size.
        in_name = prose.type_headed(name)
        is_part = in_name not in (None, heading.facts.get("type", in_name))
        facts = titled | {key: value for key, value in heading.facts.items() if key in PARSERS or not is_part}
        if len(name) > 12 and (own := facts_in(name)).keys() - {"type"}:
            facts, name = facts | own, name_in(name)
        named = in_name or (None if heading.inherits_type else facts.get("type"))
        if (named, shown[ids[k]]) == ("slab", "beam") and "slab" not in (name or heading.name).lower():
            named = None  # the stair or the balcony is only where it is
        kind, standing = _type_of(named, facts.get("type") or type_in(description[k]) or sheet_type, shown[ids[k]])
        facts = _without_plan_size(facts) if kind in ("footing", "slab") else facts
        if kind in ("beam", "slab", None) and "spans_mm" not in facts and not is_part:
            facts |= _projecting(names[k], heading, title.of_member * (len(firsts) == 1))
        row = fields.grid.rows[heading.at] if heading.at >= 0 and not name else fields.values["row"][k]
        facts |= {each: facts.get(each) or title.grade(each, kind) for each in ("concrete", "steel")}
        records.append(
            facts | {"member": name or heading.name or name_in(title.of_member) or sheet, "type": kind, "row": row}
        )
        standings.append(standing)

    table = _as_columns(records) | {"type_standing": np.array(standings, dtype=object), "section": sections}
    table["words"] = np.array([heading.words for heading in headings], object)[under[firsts]]
    table["overhangs"], cantilever = overhanging(fields, table, np.where(inherits, sections, ""), ids)
    stated_type = fields.values.get("type", np.full(size, None))
    fields.values["member_type"] = np.where(is_none(stated_type), table["type"][ids], stated_type)
    settle_roles(fields, fields.values["member_type"], cantilever[ids], ids)
    directions = np.array([heading.direction or None for heading in headings], object)[block]
    if "direction" not in fields.values and not is_none(directions).all():
        fields.values["heading_direction"] = directions
    _spans_of_bars(fields, ids)
    for name in table.keys() & {"spacing_mm", "members", "said_members"}:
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
