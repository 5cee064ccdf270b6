"""Facts in running text: title blocks and member headings."""

import math
import re
from functools import lru_cache
from itertools import pairwise
from typing import Any

from bbs_check.reading.notation import cells
from bbs_check.reading.notation.cells import DIAMETERS, FEET, NUMBER, UNIT
from bbs_check.reading.notation.footings import Parted, parted, plan_and_depth
from bbs_check.reading.notation.prose_lengths import (
    IS,
    LENGTH,
    LONGEST,
    MOST_INCHES,
    SECTION,
    SIZE,
    length_mm,
    section_mm,
    sides_mm,
)
from bbs_check.reading.notation.vocabulary import ends_in, type_in
from bbs_check.trade.grades import PARSERS

_SLENDER = 3
_NO_SECTION_MM = 4000  # no beam or column is so wide
LIST = rf"{LENGTH}(?:\s?(?:[;+&]|,|and)\s?{LENGTH}(?!\s?(?:[x×]|nos?\b|spans?\b)))*"
_GRADES = {
    "concrete": re.compile(
        r"(?<![\w-])((?<!\d )m[ -][1-9][05](?! ?(?:deg|°))|m[1-9][05]|c\d\d/\d\d|\d,?\d{3} ?psi)\b(?! ?bolt)"
        rf"|(?:concrete(?: grade| strength)?|f'?ck?|mix){IS}([cns]?\d\d(?: ?mpa| ?n/mm[2²])?)(?![\d.]| ?mm)"
    ),
    "steel": re.compile(
        r"\b(fe[ .-]?\d{3}(?:[ -]?[ds]\b)?|b[456]\d0[abc]?\b|d500[nle]\b|r250n\b)"
        rf"|(?:steel(?: grade)?|\bfy|rebar|tmt){IS}(?:grade )?(\d{{3}}(?: ?[dsrw]| ?mpa)?|\d\d,?000 ?psi"
        r"|\d\d ?ksi)\b(?! ?kg)"
        rf"|(?<!concrete )\b(?:grade|gr\.){IS}(40|60|75|80|100|[2-6]\d[05][drw]?)\b(?! ?mpa| ?concrete)"
    ),
}
_LEAN = re.compile(
    r"(?:p\.?c\.?c|lean|blinding)[a-z .:|()=-]{0,25}[mc] ?-?[\d./]+|[mc] ?-?[\d./]+ (?:for |in )?(?:p\.?c\.?c|lean"
    r"|blinding)"
)
_COVER = re.compile(rf"cover(?: block)?({IS})({LENGTH})|({LENGTH}) (?:clear |nominal )?cover")
_SPACING = re.compile(rf"(?:spacing{IS}|@\s?)({LENGTH})|({LENGTH})\s?c/c")
_SEVERAL_MM = r"\d{2,3}(?:(?: ?mm)? ?(?:/|&|and|to) ?\d{2,3}\b){1,4}"
_MAY_BE_SPACED = re.compile(r"(?i)spacing|@|c/c")
_SPACING_LIST = re.compile(rf"@ ?({_SEVERAL_MM})|\b({_SEVERAL_MM})(?: ?mm)? ?c/c")
_SPANS = re.compile(
    rf"(?<!effective )(?<!eff\. )(?<!c/c )(?:\bspans?|clear height){IS}(?:(\d\d?) ?[x×] ?)?({LIST})(?! ?c/c)"
)
_SPAN_AFTER = re.compile(rf"({FEET}|{NUMBER}\s?{UNIT}) (?:clear )?span")
_SUPPORTS = re.compile(rf"\b(?:supports?|bearings?)(?: widths?)?{IS}({LIST})|({LENGTH}) (?:wide )?supports")
_COLUMNS = re.compile(rf"\bcol(?:umn)?s?(?: size)?{IS}{SIZE}")
_THICKNESS = re.compile(rf"({LENGTH})\s?(?:thk|thick(?!ness{IS}\d))|(?:thickness|depth){IS}({LENGTH})")
_MARK = re.compile(r"\b(?!M[ -]?[1-9][05]\b)[A-Z]{1,4}[ -]?\d{1,4}[A-Za-z]?\b")
_ASIDE = re.compile(
    r"(?i)= ?[-+(]?\d*\.?\d|\b(?:lvl|level|[fs]fl|rl)\b[ .:]*[-+]?\d+\.\d|©|\bcopyright|rights reserved|www\.|https?:"
)
_NAMES_WITH_A_LEVEL = re.compile(
    r"(?i)^(?![^=]*\b(?:lvl|level|top|bottom|botto|hi?e?i?ght|length|zone)\b[^=]*=)(?=.*[a-z]{3})(?!.*(?:©|copyright|reserved|www|http)).*(?:\b(?:span|projection|cover|spacing|size|dia|thk)\b|\b[A-Z]{1,3}\d)"
)
_MARK_LIST = re.compile(r"(?i)\bm[ -]?\d{1,3}(?: ?(?:,|&|and|to) ?(?:m[ -]?)?\d{1,3}\b)+")
_RULE_OF_THUMB = re.compile(rf"(lap|\bld\b|development|anchorage)[^\d]{{0,40}}(\d\d(?:\.\d+)?)\s?{DIAMETERS}(?![a-z])")
_TITLE = {
    "project": r"project(?: name)?|name of (?:the )?(?:work|project)|site(?: ref)?|job name",
    "drawing": r"(?:ref\.? )?(?:drawing|drg\.?|dwg\.?)(?: no| number| ref)?",
    "contractor": r"(?:name of )?(?:contractor|agency)",
    "revision": r"rev(?:ision)?(?: no)?",
    "submittal": r"submittal(?: no| number)?|bar schedule ref|release",
    "reviewer": r"reviewer|reviewed by",
}
_LABEL = re.compile(
    rf"(?:{'|'.join(_TITLE.values())}|(?:prepared|checked|approved|drawn) by|date\w*|sheet no|job no|client)\.?\s?(?::"
    r"|$)",
    re.I,
)


def list_mm(text: str, metres_below: float) -> tuple[float, ...]:
    return tuple(
        value * (unit_mm if not math.isnan(unit_mm) else 1000 if value < metres_below else 1)
        for value, unit_mm in cells.lengths(text)
    )


def _unless_grades(marks: re.Match[str]) -> str:
    """M 25 in a list such as M 21, M 22, M 25 is a mark."""
    return (
        marks[0] if all(int(number) % 5 == 0 and int(number) >= 10 for number in re.findall(r"\d+", marks[0])) else ""
    )


def grades_in(text: str, kind: str) -> list[tuple[str, str | None]]:
    """Each grade that the text names, and the member type that its clause names."""
    found, text = [], _MARK_LIST.sub(_unless_grades, text[:LONGEST])
    for clause in re.split(r"[;,](?!\d)| and | & ", text.lower()):
        for match in _GRADES[kind].finditer(_LEAN.sub("", clause)):
            try:
                found.append((PARSERS[kind](match[match.lastindex or 0]).name, type_in(clause)))
            except ValueError:
                continue
    return found


def is_aside(text: str) -> bool:
    """A note of a level or of a working, a copyright line or an address: neither a member nor a bar."""
    return bool(_ASIDE.search(text[:LONGEST])) and not _NAMES_WITH_A_LEVEL.search(text[:LONGEST])


def member_mark(text: str) -> str | None:
    found = _MARK.search(re.sub(r"(?i)\b(fe|grade|set|grid|is|bs|aci|lvl|no)[ .-]*\w+", "", text[:LONGEST]))
    return found[0] if found else None


def _width_and_depth(size_mm: list[float]) -> tuple[float, float]:
    """Of three sides, a footing's or slab's least comes last, and a beam's or column's length first or last."""
    if len(size_mm) == 3 and size_mm[0] > _SLENDER * max(size_mm[1:]):
        return size_mm[1], size_mm[2]
    return size_mm[0], size_mm[-1] if size_mm[-1] == min(size_mm) else size_mm[1]


def _parted(text: str) -> Parted:
    return parted(cells.plain_fractions(text[:LONGEST].lower()))


def type_headed(text: str) -> str | None:
    """The type of the member that a text heads, which is not that of another whose size it gives."""
    kind = type_in(text)
    return _parted(text).type if kind in ("footing", "column") else kind


def _plan(size: re.Match[str], depth_is_given: bool, is_footing: bool) -> dict[str, float]:
    """A heading that names no type may be a footing's by its section or its sheet."""
    plan_mm, depth_mm = plan_and_depth(size, depth_is_given)
    if not plan_mm or not (is_footing or min(sides_mm(size)) < _NO_SECTION_MM):
        return {}
    facts = {"plan_short_mm": plan_mm[0], "plan_long_mm": plan_mm[1]}
    return facts | {"depth_mm": depth_mm} if is_footing and not math.isnan(depth_mm) else facts


@lru_cache(maxsize=4096)
def member_facts(text: str) -> dict[str, Any]:
    """Cover, section, spans, supports and ends. A phrase that cannot be read gives nothing, and stays unknown."""
    text, kind, of_another = _parted(text)
    facts: dict[str, Any] = dict(of_another)
    try:
        if "cover" in text and (found := _COVER.search(text)):
            facts["cover_mm"] = length_mm(found[2] or found[3], 0.2, (1, 10))
        if re.search("spacing|@|c/c", text) and (found := _SPACING.search(text)):
            facts["spacing_mm"] = _spacing_mm(found[1] or found[2])
        if found := _SPANS.search(text):
            facts["spans_mm"] = list_mm(found[2], 100) * int(found[1] or 1)
            text = text.replace(found[0], " ")
        elif found := _SPAN_AFTER.search(text):
            facts["spans_mm"] = list_mm(found[1], 100)
        if re.search("support|bearing", text) and (found := _SUPPORTS.search(text)):
            facts["supports_mm"] = list_mm(found[1] or found[2], 5)
        if (found := _COLUMNS.search(text)) and kind == "beam":
            text = text.replace(found[0], " ")
            if len(sides := set(sides_mm(found))) == 1:
                facts.setdefault("supports_mm", (sides.pop(),))
        if (found := SECTION.search(text)) and 75 <= min(size := section_mm(found, kind)) < _NO_SECTION_MM:
            facts["width_mm"], facts["depth_mm"] = _width_and_depth(size)
            facts["second_side_mm"] = size[1] if len(size) == 2 else math.nan
        thickness = _THICKNESS.search(text) if re.search("thk|thick|depth", text) else None
        if found and kind in ("footing", None):
            facts |= _plan(found, bool(thickness), is_footing=kind == "footing")
        if thickness:
            facts["depth_mm"] = length_mm(thickness[1] or thickness[2], 5, (5, 50))
    except ValueError:
        pass
    # A beam that is continuous over several spans may still end in any way.
    if (ends := ends_in(text)) and not (
        len(facts.get("spans_mm", ())) > 1 and "continuous" in text and "end" not in text
    ):
        facts["ends"] = ends
    if re.search(r"(?<!non-)(?<!non )(?<!not )\b(ductile|smrf|13920)\b", text):
        facts["ductile"] = "yes"
    return facts


def _spacing_mm(text: str) -> float:
    """A bare 6 may be inches or centimetres."""
    value, unit_mm = cells.length(text.strip())
    return math.nan if math.isnan(unit_mm) and 2 <= value <= MOST_INCHES else length_mm(text, 2, (2, 45))


def spacings_in(text: str) -> tuple[float, float]:
    """The closest and the widest spacing in a bar's words, as in 'Rings at 100/200 c/c'. NaN for none."""
    if not _MAY_BE_SPACED.search(text):
        return math.nan, math.nan
    text = cells.plain_fractions(text[:LONGEST].lower())
    listed = [each for own in _SPACING_LIST.finditer(text) for each in re.findall(r"\d+", own[1] or own[2])]
    try:
        found = [_spacing_mm(own) for own in (*listed, *(own[1] or own[2] for own in _SPACING.finditer(text)))]
    except ValueError:
        found = []
    return (min(found), max(found)) if found and not math.isnan(sum(found)) else (math.nan, math.nan)


def title_facts(row: list[str]) -> dict[str, str]:
    """Project, drawing and the like: a label, with its value in the same cell or the next."""
    found: dict[str, str] = {}
    for text, following in pairwise([*row, ""]):
        for name, label in _TITLE.items():
            if match := re.fullmatch(rf"(?:{label})\.?\s?(?:[:\-–]+\s?(.*))?", text[:LONGEST], re.I):
                is_label = following.endswith(":") or _LABEL.match(following)
                if value := match[1] or ("" if is_label else following):
                    found[name] = value
    return found


def stated_unit(text: str) -> str | None:
    found = re.search(
        rf"(?:dimensions|lengths|units?)(?: are)?(?: in|:) ?(millimet\w+|{UNIT})\b", text[:LONGEST].lower()
    )
    return ("mm" if found[1].startswith("milli") else cells.unit_name(found[1])) if found else None


def rules_of_thumb(text: str) -> list[tuple[bool, float, str]]:
    """Notes such as 'Lap length = 50d': whether it is a lap, the multiple, and the words around it."""
    return [
        (found[1] == "lap", float(found[2]), clause)
        for clause in re.split(r"[;,]|\. ", text[:LONGEST].lower())
        if (found := _RULE_OF_THUMB.search(clause))
    ]


def lap_zone_mm(text: str) -> float | None:
    """The height above the floor at which a note such as 'Lap zone = (.65+.60) = 1.250' starts a column's lap."""
    found = re.search(rf"lap(?:ping)? (?:zone|start\w*|level).*?({LENGTH})\s*$", text[:200].lower())
    try:
        height_mm = length_mm(found[1], 20) if found else math.nan
    except ValueError:
        return None
    return height_mm if 0 <= height_mm <= 10000 else None


def level_mm(text: str) -> float | None:
    """A floor level in metres, as in 'Floor Lvl = 103.15'."""
    found = re.search(r"\b(?:lvl|level|[fs]fl|rl)\b[ .:=]{0,4}([-+]?\d{1,4}\.\d{1,3})", text[:200].lower())
    return float(found[1]) * 1000 if found else None
