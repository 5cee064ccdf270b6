"""One heading often gives the sizes of both a footing and what stands on it. This tells the two apart."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from bbs_check.reading.notation.prose_lengths import (
    ALONE,
    IS,
    LENGTH,
    MARK,
    SECTION,
    SIZE,
    may_be_in_feet,
    section_mm,
    sides_mm,
    sure_length_mm,
)
from bbs_check.reading.notation.vocabulary import type_in

_SMALLEST_PAD_MM, _PLAINLY_A_PAD_MM = 600, 1200  # a side between these two may be a column's or a footing's
_NARROWEST_PLAN_MM = 300
_COLUMN_SIDES_MM, _FOOTING_DEPTHS_MM = (100, 3000), (100, 5000)
_FLAT, _SLENDER = 2, 3  # ratios of sides
_GAP = " ~ "  # stands for a phrase that was taken out, and joins nothing

_A_SIZE = rf"(?P<size>{SIZE})"
_A_DEPTH = rf"(?P<depth>(?>{LENGTH}))(?P<alone>{ALONE})?"
_DEPTH, _DEEP = r"(?:overall )?(?:depth|thickness|thk)\b\.?", r" ?(?:deep|thk|thick)\b\.?"
_SOME_DEPTH = rf"(?:{_DEPTH}{IS}{LENGTH}|(?<![\w.]){LENGTH}{_DEEP})"
_ANY_DEPTH = re.compile(_SOME_DEPTH)
_LEADING_DEPTH = re.compile(rf"[ ,)]*{_SOME_DEPTH}")

_COLUMN = r"\b(?:col(?:umn)?s?|pedestals?|piers?)\b\.?(?! ?(?:footing|foundation|ftg))"
# In this order, since a word between two sizes belongs to only one of them.
_COLUMN_SIZES = (
    re.compile(rf"\b(?P<called>for|under|below|with) (?:an? |the )?{_A_SIZE} (?:rcc )?{_COLUMN}"),
    re.compile(rf"{_COLUMN}(?P<mark>{MARK},?)?(?P<called> size| section| dimensions?)?{IS}\(?{_A_SIZE}"),
    re.compile(rf"(?<![\w.]){_A_SIZE} (?:rcc )?{_COLUMN}"),
    re.compile(rf"\b(?P<called>for|under|below) c ?-?\d+[a-z]?{IS}\(?{_A_SIZE}"),
)
_COLUMN_DEPTH = re.compile(
    rf"{_COLUMN} {_SOME_DEPTH}|{_DEPTH} of (?:the )?{_COLUMN}{IS}{LENGTH}"
    rf"|\b(?:for|under|below|with) (?:an? |the )?{LENGTH}{_DEEP} {_COLUMN}"
)

_FOOTING = rf"\b(?:footings?|ftg|rafts?(?: slab)?|pile ?caps?|base (?:slab|raft)|foundations?)\b\.?{MARK}?"
_ON = r"\b(?:on|in|into|over|with) (?:an? |the )?"
_FOOTING_DEPTHS = (
    re.compile(rf"{_FOOTING} {_DEPTH}{IS}{_A_DEPTH}"),
    re.compile(rf"\b{_DEPTH} of (?:the )?{_FOOTING}{IS}{_A_DEPTH}"),
    re.compile(rf"{_FOOTING}{IS}\(?(?<![\w.]){_A_DEPTH}{_DEEP}"),
    re.compile(rf"(?:{_ON}|, ){_A_DEPTH}{_DEEP} (?:rcc )?{_FOOTING}(?! (?:to|up|level|top))"),
)
_FOOTING_SIZES = (
    re.compile(rf"{_FOOTING}(?: size)?{IS}\(?(?<![\w.]){_A_SIZE}"),
    re.compile(rf"{_ON}{_A_SIZE} (?:rcc )?{_FOOTING}"),
)
_AS_A_LEVEL = re.compile(r"\b(?:above|below|from|to|upto|till|top of) (?:the )?$")
_STANDS_ON = re.compile(r"\b(?:on|over) (?:an? |the )?$")
_UNDER_GROUND = re.compile(r" ?(?:below|from|under|bgl)\b")


class Parted(NamedTuple):
    text: str  # without what it says of the other member
    type: str | None
    facts: dict[str, float]  # of that other: `column_short_mm` and `column_long_mm`, or `footing_depth_mm`


def _size_in(phrase: re.Match[str]) -> re.Match[str]:
    if size := SECTION.match(phrase["size"]):
        return size
    raise ValueError(phrase[0])


def _is_flat(sides: list[float]) -> bool:
    return len(sides) == 3 and min(sides[:2]) >= max(_SMALLEST_PAD_MM, _FLAT * sides[2])


def _is_plainly_a_pad(sides: list[float]) -> bool:
    return _is_flat(sides) or (min(sides[:2]) >= _PLAINLY_A_PAD_MM and max(sides[2:], default=0) <= max(sides[:2]))


def _gives_a_size(text: str) -> bool:
    return bool(SECTION.search(text) or _ANY_DEPTH.search(text))


def _without(text: str, phrase: re.Match[str], trailing: str = "") -> str:
    return text[: phrase.start()] + _GAP + text[phrase.end() + len(trailing) :]


def _column_phrases(text: str) -> tuple[str, list[re.Match[str]]]:
    """The text without each size that stands beside the word for a column, and those phrases."""
    phrases = []
    for pattern in _COLUMN_SIZES:
        while phrase := pattern.search(text):
            phrases.append(phrase)
            depth, size = _LEADING_DEPTH.match(text, phrase.end()), SECTION.search(_without(text, phrase))
            # A depth that follows is the footing's, unless that has its own or a pedestal may be meant.
            of_the_column = depth and ("pedestal" in phrase[0] or (size and size[3]))
            text = _without(text, phrase, depth[0] if depth and of_the_column else "")
    return text, phrases


def _footing_and_column(text: str) -> tuple[str, dict[str, float]]:
    rest, phrases = _column_phrases(text)
    rest, columns = _COLUMN_DEPTH.sub(_GAP, rest), dict[bool, list[float]]()
    footing = SECTION.search(rest)
    for phrase in phrases:
        sides, words, pedestal = section_mm(_size_in(phrase), "column"), phrase.groupdict(), "pedestal" in phrase[0]
        if not (footing or pedestal):
            # "Footing for column C1 (1800 x 1800 x 450)" gives the footing's size.
            called_a_column = words.get("called") and not words.get("mark")
            if _is_flat(sides) or (_is_plainly_a_pad(sides) and not called_a_column):
                rest += _GAP + phrase["size"]
                continue
            if words.get("mark") and min(sides) >= _SMALLEST_PAD_MM:
                continue
        sides = sides[1:] if sides[2:] and sides[0] > _SLENDER * max(sides[1:]) else sides[:2]
        most_mm = min(_COLUMN_SIDES_MM[1], max(sides_mm(footing)) if footing else math.inf)
        if _COLUMN_SIDES_MM[0] <= min(sides) and max(sides) <= most_mm:
            columns.setdefault(pedestal, []).extend(sides)
    # The footing bends at the face of its pedestal, where it has one.
    sides = columns.get(True) or columns.get(False) or []
    return rest, {"column_short_mm": min(sides), "column_long_mm": max(sides)} if sides else {}


def _stated_depths(text: str, is_wall: bool) -> tuple[str, list[float]]:
    depths_mm = []
    for pattern in _FOOTING_DEPTHS:
        if not (phrase := pattern.search(text)):
            continue
        before, rest = text[: phrase.start()], _without(text, phrase)
        if _AS_A_LEVEL.search(before) and "depth" not in phrase[0]:
            continue  # "Wall above raft 230 thick"
        # A foundation's depth is as often that of its pit. In "Wall on raft 300 thick" either may be so thick.
        called_thick = re.search("thk|thick", phrase[0])
        of_the_pit = ("foundation" in phrase[0] and not called_thick) or _UNDER_GROUND.match(text, phrase.end())
        of_either = is_wall and called_thick and _STANDS_ON.search(before) and not _gives_a_size(rest)
        if phrase["alone"] is not None and not (of_the_pit or of_either):
            depths_mm.append(sure_length_mm(phrase["depth"]))
        text = rest
    return text, depths_mm


def _upright_and_footing(text: str, is_wall: bool) -> tuple[str, dict[str, float]]:
    text, depths_mm = _stated_depths(text, is_wall)
    for pattern in _FOOTING_SIZES:
        if not (phrase := pattern.search(text)):
            continue
        size = _size_in(phrase)
        sides, is_level = sides_mm(size), _AS_A_LEVEL.search(text[: phrase.start()])
        if not (
            _is_flat(sides) or (not is_level and (_is_plainly_a_pad(sides) or _gives_a_size(_without(text, phrase))))
        ):
            continue
        depth = None if is_wall else _LEADING_DEPTH.match(text, phrase.end())
        text = _without(text, phrase, depth[0] if depth else "")
        if sides[2:] and sides[2] <= max(sides[:2]) and not may_be_in_feet(size):
            depths_mm.append(sides[2])
        elif depth and (figure := re.search(LENGTH, depth[0])):
            depths_mm.append(sure_length_mm(figure[0]))
    agreed = len(set(depths_mm)) == 1 and _FOOTING_DEPTHS_MM[0] <= depths_mm[0] <= _FOOTING_DEPTHS_MM[1]
    return text, {"footing_depth_mm": depths_mm[0]} if agreed else {}


def _with_no_type_named(text: str, mentioned: str) -> Parted | None:
    """In 'F1 (1800 x 1800 x 450), column 450 x 450' the only type that is named is the other member's."""
    rest, facts = _footing_and_column(text) if mentioned == "column" else _upright_and_footing(text, is_wall=False)
    if not facts or rest.startswith(_GAP) or type_in(rest) or not (size := SECTION.search(rest)):
        return None
    sides = sides_mm(size)
    if mentioned == "column":
        return Parted(rest, "footing", facts) if _is_plainly_a_pad(sides) else None
    return Parted(rest, None, facts) if len(sides) == 2 and min(sides) < _SMALLEST_PAD_MM else None


@lru_cache(maxsize=4096)
def parted(text: str) -> Parted:
    """`text` is in lower case."""
    kind = type_in(text)
    if kind not in ("footing", "column", "wall") or not _gives_a_size(text):
        return Parted(text, kind, {})
    try:
        if kind != "wall" and (unnamed := _with_no_type_named(text, kind)):
            return unnamed
        rest, facts = _footing_and_column(text) if kind == "footing" else _upright_and_footing(text, kind == "wall")
    except ValueError:
        return Parted(text, kind, {})
    return Parted(rest, kind, facts)


def without_the_other_member(text: str) -> str:
    """In 'Column C1, footing depth 900' the footing gives a size, and does not say how high up the column is."""
    return parted(text.lower()).text.replace(_GAP, " ")


def plan_and_depth(size: re.Match[str], depth_is_given: bool) -> tuple[list[float], float]:
    """A footing's two sides in plan, the shorter first, and its depth or NaN. No sides where they may be a section."""
    sides = sides_mm(size)
    if may_be_in_feet(size):
        return [], math.nan
    if len(sides) == 2:
        is_plan = depth_is_given or min(sides) > _SMALLEST_PAD_MM or sides[0] == sides[1]
        return sorted(sides) if is_plan and min(sides) >= _NARROWEST_PLAN_MM else [], math.nan
    *plan, depth_mm = sides[::-1] if _FLAT * sides[0] <= min(sides[1:]) and sides[2] > _SMALLEST_PAD_MM else sides
    plausible = min(plan) >= _NARROWEST_PLAN_MM and _FOOTING_DEPTHS_MM[0] <= depth_mm <= _FOOTING_DEPTHS_MM[1]
    return (sorted(plan), depth_mm) if plausible else ([], math.nan)
