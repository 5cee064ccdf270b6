"""Facts in running text: title blocks and member headings."""

import math
import re
from functools import lru_cache
from itertools import pairwise
from typing import Any

from bbs_check.reading.notation import cells
from bbs_check.reading.notation.cells import DIAMETERS, FEET, NUMBER, UNIT
from bbs_check.reading.notation.vocabulary import ends_in, type_in
from bbs_check.trade.grades import PARSERS
from bbs_check.trade.sizes import INCH_MM

LONGEST = 1000
_METRES_BELOW, _SLENDER, _MOST_INCHES = 20, 3, 12
_NO_SECTION_MM = 4000  # no beam or column is so wide
LENGTH = rf"(?:{FEET}|{NUMBER}(?:\s?{UNIT}\b)?)"
LIST = rf"{LENGTH}(?:\s?(?:[;+&]|,|and)\s?{LENGTH}(?!\s?(?:[x×]|nos?\b|spans?\b)))*"
_IS = r"\s?(?:\((?:in )?[a-z]{1,3}\)|in \(?[a-z]{1,3}\)?)?[\s:=|\-–]{0,6}(?:of |is )?"
_GRADES = {
    "concrete": re.compile(
        r"(?<![\w-])((?<!\d )m[ -][1-9][05](?! ?(?:deg|°))|m[1-9][05]|c\d\d/\d\d|\d,?\d{3} ?psi)\b(?! ?bolt)"
        rf"|(?:concrete(?: grade| strength)?|f'?ck?|mix){_IS}([cns]?\d\d(?: ?mpa| ?n/mm[2²])?)(?![\d.]| ?mm)"
    ),
    "steel": re.compile(
        r"\b(fe[ .-]?\d{3}(?:[ -]?[ds]\b)?|b[456]\d0[abc]?\b|d500[nle]\b|r250n\b)"
        rf"|(?:steel(?: grade)?|\bfy|rebar|tmt){_IS}(?:grade )?(\d{{3}}(?: ?[dsrw]| ?mpa)?|\d\d,?000 ?psi"
        r"|\d\d ?ksi)\b(?! ?kg)"
        rf"|(?<!concrete )\b(?:grade|gr\.){_IS}(40|60|75|80|100|[2-6]\d[05][drw]?)\b(?! ?mpa| ?concrete)"
    ),
}
_LEAN = re.compile(
    r"(?:p\.?c\.?c|lean|blinding)[a-z .:|()=-]{0,25}[mc] ?-?[\d./]+|[mc] ?-?[\d./]+ (?:for |in )?(?:p\.?c\.?c|lean"
    r"|blinding)"
)
_COVER = re.compile(rf"cover(?: block)?({_IS})({LENGTH})|({LENGTH}) (?:clear |nominal )?cover")
_SPACING = re.compile(rf"(?:spacing{_IS}|@\s?)({LENGTH})|({LENGTH})\s?c/c")
_SEVERAL_MM = r"\d{2,3}(?:(?: ?mm)? ?(?:/|&|and|to) ?\d{2,3}\b){1,4}"
_MAY_BE_SPACED = re.compile(r"(?i)spacing|@|c/c")
_SPACING_LIST = re.compile(rf"@ ?({_SEVERAL_MM})|\b({_SEVERAL_MM})(?: ?mm)? ?c/c")
_SPANS = re.compile(
    rf"(?<!effective )(?<!eff\. )(?<!c/c )(?:\bspans?|clear height){_IS}(?:(\d\d?) ?[x×] ?)?({LIST})(?! ?c/c)"
)
_SPAN_AFTER = re.compile(rf"({FEET}|{NUMBER}\s?{UNIT}) (?:clear )?span")
_SUPPORTS = re.compile(rf"\b(?:supports?|bearings?)(?: widths?)?{_IS}({LIST})|({LENGTH}) (?:wide )?supports")
_SIZE = rf"({LENGTH})\s?[x×*]\s?({LENGTH})(?:\s?[x×*]\s?({LENGTH}))?(?!\s?[x×*\d])"
_SECTION, _COLUMNS = re.compile(rf"(?<![\w.]){_SIZE}"), re.compile(rf"\bcol(?:umn)?s?(?: size)?{_IS}{_SIZE}")
_THICKNESS = re.compile(rf"({LENGTH})\s?(?:thk|thick)|(?:thickness|depth){_IS}({LENGTH})")
_MARK = re.compile(r"\b(?!M[ -]?[1-9][05]\b)[A-Z]{1,4}[ -]?\d{1,4}[A-Za-z]?\b")
_ASIDE = re.compile(
    r"(?i)= ?[-+(]?\d*\.?\d|\b(?:lvl|level|[fs]fl|rl)\b[ .:]*[-+]?\d+\.\d|©|\bcopyright|rights reserved|www\.|https?:"
)
_NAMES_WITH_A_LEVEL = re.compile(
    r"(?i)^(?![^=]*\b(?:lvl|level|top|bottom|botto|hi?e?i?ght|length|zone)\b[^=]*=)(?=.*[a-z]{3})(?!.*(?:©|copyright|reserved|www|http)).*(?:\b(?:span|cover|spacing|size|dia|thk)\b|\b[A-Z]{1,3}\d)"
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


def _mm(text: str, metres_below: float, centimetres: tuple[float, float] = (0, 0)) -> float:
    """A length in prose. A bare number is in metres when small, and in cm where only that is plausible."""
    value, unit_mm = cells.length(text.strip())
    if math.isnan(unit_mm):
        unit_mm = 1000 if value < metres_below else 10 if centimetres[0] <= value < centimetres[1] else 1
    return value * unit_mm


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


def _sides_mm(found: re.Match[str]) -> list[float]:
    """A unit after the last side is that of them all."""
    sides = [side for side in found.groups() if side]
    unit = re.search(r"[a-z]+$", sides[-1])
    return [_mm(side + unit[0] if unit and re.fullmatch(NUMBER, side) else side, _METRES_BELOW) for side in sides]


def _section_mm(found: re.Match[str], text: str) -> list[float]:
    """A beam or a column of a bare 9 x 18 is in inches."""
    bare = [float(side) for side in found.groups() if side and side.isdecimal()]
    in_inches = (
        len(bare) == 2 and not found[3] and 6 <= min(bare) <= _MOST_INCHES and type_in(text) in ("beam", "column")
    )
    return [side * INCH_MM for side in bare] if in_inches else _sides_mm(found)


def _width_and_depth(size_mm: list[float]) -> tuple[float, float]:
    """Of three sides, a footing's or slab's least comes last, and a beam's or column's length first or last."""
    if len(size_mm) == 3 and size_mm[0] > _SLENDER * max(size_mm[1:]):
        return size_mm[1], size_mm[2]
    return size_mm[0], size_mm[-1] if size_mm[-1] == min(size_mm) else size_mm[1]


@lru_cache(maxsize=4096)
def member_facts(text: str) -> dict[str, Any]:
    """Cover, section, spans, supports and ends. A phrase that cannot be read gives nothing, and stays unknown."""
    text = cells.plain_fractions(text[:LONGEST].lower())
    facts: dict[str, Any] = {}
    try:
        if "cover" in text and (found := _COVER.search(text)):
            facts["cover_mm"] = _mm(found[2] or found[3], 0.2, (1, 10))
        if re.search("spacing|@|c/c", text) and (found := _SPACING.search(text)):
            facts["spacing_mm"] = _spacing_mm(found[1] or found[2])
        if found := _SPANS.search(text):
            facts["spans_mm"] = list_mm(found[2], 100) * int(found[1] or 1)
            text = text.replace(found[0], " ")
        elif found := _SPAN_AFTER.search(text):
            facts["spans_mm"] = list_mm(found[1], 100)
        if re.search("support|bearing", text) and (found := _SUPPORTS.search(text)):
            facts["supports_mm"] = list_mm(found[1] or found[2], 5)
        if (found := _COLUMNS.search(text)) and type_in(text) == "beam":
            text = text.replace(found[0], " ")
            if len(sides := set(_sides_mm(found))) == 1:
                facts.setdefault("supports_mm", (sides.pop(),))
        if (found := _SECTION.search(text)) and 75 <= min(size := _section_mm(found, text)) < _NO_SECTION_MM:
            facts["width_mm"], facts["depth_mm"] = _width_and_depth(size)
            facts["plan_mm"] = size[1] if len(size) == 2 else math.nan
        if re.search("thk|thick|depth", text) and (found := _THICKNESS.search(text)):
            facts["depth_mm"] = _mm(found[1] or found[2], 5, (5, 50))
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
    return math.nan if math.isnan(unit_mm) and 2 <= value <= _MOST_INCHES else _mm(text, 2, (2, 45))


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
        height_mm = _mm(found[1], 20) if found else math.nan
    except ValueError:
        return None
    return height_mm if 0 <= height_mm <= 10000 else None


def level_mm(text: str) -> float | None:
    """A floor level in metres, as in 'Floor Lvl = 103.15'."""
    found = re.search(r"\b(?:lvl|level|[fs]fl|rl)\b[ .:=]{0,4}([-+]?\d{1,4}\.\d{1,3})", text[:200].lower())
    return float(found[1]) * 1000 if found else None
