"""Facts in running text: title blocks, member headings and remarks."""

import math
import re
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from bbs_check.grades import PARSERS
from bbs_check.reading import cells
from bbs_check.reading.cells import DIAMETERS, FEET, NUMBER, UNIT
from bbs_check.reading.vocabulary import ends_in, type_in

_LONGEST = 1000
_LENGTH = rf"(?:{FEET}|{NUMBER}(?:\s?{UNIT}\b)?)"
_LIST = rf"{_LENGTH}(?:\s?(?:[;+&]|,|and)\s?{_LENGTH}(?!\s?(?:[x×]|nos?\b|spans?\b)))*"
_IS = r"\s?(?:\((?:in )?[a-z]{1,3}\)|in \(?[a-z]{1,3}\)?)?[\s:=|\-–]{0,6}(?:of |is )?"
_GRADES = {
    "concrete": re.compile(
        r"(?<![\w-])(m[ -]?[1-9][05]|c\d\d/\d\d|\d,?\d{3} ?psi)\b(?! ?bolt)"
        rf"|(?:concrete(?: grade| strength)?|f'?ck?|mix){_IS}([cns]?\d\d(?: ?mpa| ?n/mm[2²])?)(?![\d.]| ?mm)"
    ),
    "steel": re.compile(
        r"\b(fe[ .-]?\d{3}(?:[ -]?[ds]\b)?|b[456]\d0[abc]?\b|d500[nle]\b|r250n\b)"
        rf"|(?:steel(?: grade)?|\bfy|rebar|tmt){_IS}(?:grade )?(\d{{3}}(?: ?[dsrw]| ?mpa)?|\d\d,?000 ?psi|\d\d ?ksi)\b(?! ?kg)"
        rf"|(?<!concrete )\b(?:grade|gr\.){_IS}(40|60|75|80|100|[2-6]\d[05][drw]?)\b(?! ?mpa| ?concrete)"
    ),
}
_COVER = re.compile(rf"cover(?: block)?({_IS})({_LENGTH})|({_LENGTH}) (?:clear |nominal )?cover")
_SPACING = re.compile(rf"(?:spacing{_IS}|@\s?)({_LENGTH})|({_LENGTH})\s?c/c")
_SPANS = re.compile(
    rf"(?<!effective )(?<!eff\. )(?<!c/c )(?:\bspans?|clear height){_IS}(?:(\d\d?) ?[x×] ?)?({_LIST})(?! ?c/c)"
)
_SPAN_AFTER = re.compile(rf"({FEET}|{NUMBER}\s?{UNIT}) (?:clear )?span")
_SUPPORTS = re.compile(rf"\b(?:supports?|bearings?)(?: widths?)?{_IS}({_LIST})|({_LENGTH}) (?:wide )?supports")
_SECTION = re.compile(rf"(?<![\w.])({_LENGTH})\s?[x×*]\s?({_LENGTH})(?!\s?[x×*\d])")
_THICKNESS = re.compile(rf"({_LENGTH})\s?(?:thk|thick)|(?:thickness|depth){_IS}({_LENGTH})")
_MARK = re.compile(r"\b(?!M[ -]?[1-9][05]\b)[A-Z]{1,4}[ -]?\d{1,4}[A-Za-z]?\b")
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
    rf"(?:{'|'.join(_TITLE.values())}|(?:prepared|checked|approved|drawn) by|date\w*|sheet no|job no|client)\.?\s?(?::|$)",
    re.I,
)


def _mm(text: str, metres_below: float, centimetres: tuple[float, float] = (0, 0)) -> float:
    """A length in prose. A bare number is in metres when small, and in cm where only that is plausible."""
    value, unit_mm = cells.length(text.strip())
    if math.isnan(unit_mm):
        unit_mm = 1000 if value < metres_below else 10 if centimetres[0] <= value < centimetres[1] else 1
    return value * unit_mm


def _list_mm(text: str, metres_below: float) -> tuple[float, ...]:
    return tuple(
        value * (unit_mm if not math.isnan(unit_mm) else 1000 if value < metres_below else 1)
        for value, unit_mm in cells.lengths(text)
    )


def grades_in(text: str, kind: str) -> list[tuple[str, str | None]]:
    """Each grade that the text names, and the member type that its clause names."""
    found = []
    for clause in re.split(r"[;,](?!\d)| and | & ", text[:_LONGEST].lower()):
        for match in _GRADES[kind].finditer(clause):
            try:
                found.append((PARSERS[kind](match[match.lastindex or 0]).name, type_in(clause)))
            except ValueError:
                continue
    return found


def member_mark(text: str) -> str | None:
    found = _MARK.search(re.sub(r"(?i)\b(fe|grade|set|grid|is|bs|aci|lvl|no)[ .-]*\w+", "", text[:_LONGEST]))
    return found[0] if found else None


@lru_cache(maxsize=4096)
def member_facts(text: str) -> dict[str, Any]:
    """Cover, section, spans, supports and ends. A phrase that cannot be read gives nothing, and stays unknown."""
    text = cells.plain_fractions(text[:_LONGEST].lower())
    facts: dict[str, Any] = {}
    try:
        if "cover" in text and (found := _COVER.search(text)):
            facts["cover_mm"] = _mm(found[2] or found[3], 0.2, (1, 10))
        if re.search("spacing|@|c/c", text) and (found := _SPACING.search(text)):
            facts["spacing_mm"] = _mm(found[1] or found[2], 2, (2, 45))
        if found := _SPANS.search(text):
            facts["spans_mm"] = _list_mm(found[2], 100) * int(found[1] or 1)
            text = text.replace(found[0], " ")
        elif found := _SPAN_AFTER.search(text):
            facts["spans_mm"] = _list_mm(found[1], 100)
        if re.search("support|bearing", text) and (found := _SUPPORTS.search(text)):
            facts["supports_mm"] = _list_mm(found[1] or found[2], 5)
        if found := _SECTION.search(text):
            unit = re.search(r"[a-z]+$", found[2])
            width = found[1] + unit[0] if unit and re.fullmatch(NUMBER, found[1]) else found[1]
            sides = _mm(width, 5), _mm(found[2], 5)
            if min(sides) >= 75:
                facts["width_mm"], facts["depth_mm"] = sides
        if re.search("thk|thick|depth", text) and (found := _THICKNESS.search(text)):
            facts["depth_mm"] = _mm(found[1] or found[2], 5, (5, 50))
    except ValueError:
        pass
    if ends := ends_in(text):
        facts["ends"] = ends
    if re.search(r"(?<!non-)(?<!non )(?<!not )\b(ductile|smrf|13920)\b", text):
        facts["ductile"] = "yes"
    return facts


def title_facts(row: list[str]) -> dict[str, str]:
    """Project, drawing and the like: a label, with its value in the same cell or the next."""
    found: dict[str, str] = {}
    for text, following in pairwise([*row, ""]):
        for name, label in _TITLE.items():
            if match := re.fullmatch(rf"(?:{label})\.?\s?(?:[:\-–]+\s?(.*))?", text[:_LONGEST], re.I):
                is_label = following.endswith(":") or _LABEL.match(following)
                if value := match[1] or ("" if is_label else following):
                    found[name] = value
    return found


def stated_unit(text: str) -> str | None:
    found = re.search(
        rf"(?:dimensions|lengths|units?)(?: are)?(?: in|:) ?(millimet\w+|{UNIT})\b", text[:_LONGEST].lower()
    )
    return ("mm" if found[1].startswith("milli") else cells.unit_name(found[1])) if found else None


def rules_of_thumb(text: str) -> list[tuple[bool, float, str]]:
    """Notes such as 'Lap length = 50d': whether it is a lap, the multiple, and the words around it."""
    return [
        (found[1] == "lap", float(found[2]), clause)
        for clause in re.split(r"[;,]|\. ", text[:_LONGEST].lower())
        if (found := _RULE_OF_THUMB.search(clause))
    ]


class Remark(NamedTuple):
    """What a bar's remarks say. `datum` is start, end, span (positions are shares of it), midspan or support."""

    lapped: bool = False
    positions: tuple[float, ...] = ()
    datum: str = "start"
    staggered: bool = False
    lap: cells.Quantity = cells.Quantity(math.nan)
    laps: float = math.nan
    splice: str | None = None
    precaution: str | None = None
    coating: str | None = None
    strength: float = math.nan


_NO_LAP = re.compile(
    r"\b(?:no|without|avoid|not|never)\b[\w ]{0,12}?\b(?:lap|splic)\w*[^;.]*|(?:lap|splic)\w* (?:is |are )?not\b[^;.]*"
)
_JOINT = r"\b(?:(?:over)?lap(?:s|ped|ping)?|splice[sd]?|couplers?|weld(?:s|ed)?)\b"
_AT = re.compile(rf"{_JOINT}[^;@]{{0,40}}?(?:\bat\b|@)\s?({_LIST})(?![\d.]|\s?(?:l\b|/|%|c/c|st\b|nd\b|rd\b|th\b|d\b))")
_FROM = re.compile(rf"{_JOINT}[^;@\d]{{0,20}}({_LIST}) (?:from|above)")
_SHARE = re.compile(r"(?:(\d?\.\d+) ?l|(\d)? ?(?:l|span) ?/ ?([1-9]))\b")
_LAP_LENGTH = re.compile(
    rf"\blap(?:s| length)?(?: of)?[ :=]{{0,3}}({NUMBER}\s?{DIAMETERS}(?![a-z])|{_LENGTH})(?![\d.]| ?m?m? ?(?:from|above|nos?\b))"
    rf"|({NUMBER}\s?(?:{DIAMETERS}|{UNIT})) laps?\b"
)


def _place(text: str) -> tuple[tuple[float, ...], str]:
    if re.search(r"\b(?:not|away|avoid\w*|outside|except|clear of|or)\b", text):
        return (), "start"
    from_end = bool(re.search(r"from (?:the )?(?:face of (?:the )?)?(?:right|far|last|second)", text))
    # A distance from anything but an end support's face, or the floor, places nothing.
    other = re.search(
        r"from (?!(?:the )?(?:inner )?(?:face of )?(?:the )?(?:left|right|far|first|last|start|floor|base|bottom|face|support$|support face))",
        text,
    )
    if found := _AT.search(text) or _FROM.search(text):
        if other or (from_end and "left" in text) or re.search(r"cent(?:re|er) of|each|both", text):
            return (), "start"
        return _list_mm(found[1], 100), "end" if from_end else "start"
    if shares := [float(a) if a else float(b or 1) / float(c) for a, b, c in _SHARE.findall(text)]:
        if not re.search(r"within|beyond|between|each|both", text):
            return tuple(1 - share if from_end else share for share in shares), "span"
    elif re.search(
        r"mid[ -]?(?:span|height|length)|(?:centre|center|middle) of (?:the )?span|at (?:the )?(?:centre|center|middle|mid)$",
        text,
    ):
        return (), "midspan"
    elif re.search(r"(?:at|over|near|on) (?:the |a )?(?:\w+ )?(?:support|column)", text):
        return (), "support"
    return (), "start"


@lru_cache(maxsize=4096)
def remark(text: str) -> Remark:
    text = _NO_LAP.sub(" ", cells.plain_fractions(text[:_LONGEST].lower())).strip()
    coating = "epoxy" if "epoxy" in text else "galvanised" if "galvani" in text else None
    if not re.search(_JOINT, text):
        return Remark(staggered="stagger" in text, coating=coating)
    try:
        positions, datum = _place(text)
        found = _LAP_LENGTH.search(text)
        lap = cells.length((found[1] or found[2]).strip()) if found else cells.Quantity(math.nan)
    except ValueError:
        return Remark(lapped=True, coating=coating)
    if math.isnan(lap.unit_mm):
        lap = (
            cells.Quantity(lap.value, 1000.0 if lap.value < 5 else 1.0)
            if lap.value % 1 or lap.value > 150
            else Remark().lap
        )
    count = re.search(r"\b(\d\d?|one|two|three) (?:nos?\.? (?:of )?)?laps?\b", text)
    strength = re.search(r"(\d(?:\.\d+)?) ?x? ?fy|(\d{2,3}) ?% (?:of )?(?:fy|yield)", text)
    close = re.search(
        r"(?<!no )(?<!without )(spiral)|(?<!no )(?<!without )close\w* (?:spaced )?(?:link|stirrup|tie)", text
    )
    return Remark(
        lapped=True,
        positions=positions,
        datum=datum,
        staggered=bool(re.search(r"(?<!not )(?<!un)stagger|alternate", text)),
        lap=lap,
        laps=float({"one": 1, "two": 2, "three": 3}.get(count[1], count[1])) if count else math.nan,
        splice="coupler" if "coupler" in text else "weld" if "weld" in text else None,
        precaution=("spiral" if close[1] else "close links") if close else None,
        coating=coating,
        strength=float(strength[1] or float(strength[2]) / 100) if strength else math.nan,
    )


def lap_zone_mm(text: str) -> float | None:
    """The height above the floor at which a note such as 'Lap zone = (.65+.60) = 1.250' starts a column's lap."""
    found = re.search(rf"lap(?:ping)? (?:zone|start\w*|level).*?({_LENGTH})\s*$", text[:200].lower())
    try:
        height_mm = _mm(found[1], 20) if found else math.nan
    except ValueError:
        return None
    return height_mm if 0 <= height_mm <= 10000 else None


def level_mm(text: str) -> float | None:
    """A floor level in metres, as in 'Floor Lvl = 103.15'."""
    found = re.search(r"\b(?:lvl|level|[fs]fl|rl)\b[ .:=]{0,4}([-+]?\d{1,4}\.\d{1,3})", text[:200].lower())
    return float(found[1]) * 1000 if found else None
