"""What a bar's remarks say of its laps."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from bbs_check.reading.notation import cells
from bbs_check.reading.notation.cells import DIAMETERS, NUMBER, UNIT
from bbs_check.reading.notation.lap_places import JOINT, LAP_LENGTH, LINKS, lap_place
from bbs_check.reading.notation.prose_lengths import LONGEST

_NO_LENGTH = cells.Quantity(math.nan)


class Remark(NamedTuple):
    """What a bar's remarks say. `datum` is start, end, span (positions are shares of it), midspan or support."""

    lapped: bool = False
    positions: tuple[float, ...] = ()
    datum: str = "start"
    staggered: bool = False
    lap: cells.Quantity = _NO_LENGTH  # where it is not `lapped`, the length of a lap if there is one
    laps: float = math.nan
    splice: str | None = None
    precaution: str | None = None
    coating: str | None = None
    strength: float = math.nan
    place_is_unclear: bool = False
    lap_is_a_minimum: bool = False


# After these, "no" and "not" are left only where they deny.
_IN_OTHER_WORDS = (
    (re.compile(r"n['’]t\b|(?<=\bdo)nt\b|(?<=\bcan)not\b"), " not"),
    (re.compile(r"\b(?:shall |should |must )?not (?:to be |be )?less than"), "of"),
    (re.compile(r"\bno laps? (?:\w+ ){0,2}(?:less|shorter) than ([^;,]*)"), r"lap \1 if any"),
    (re.compile(r"\bnot (?:to be |be )?stagger"), "unstagger"),
    # What the schedule does not show is still in the bar.
    (re.compile(r"(?:is |are )?not (?:shown|given|stated|included|added|counted|measured)\b"), " "),
    (re.compile(r"\b(?:nos?\.?|number) (?:of )?laps?[ :=-]*(\d|one|two|three|nil)\b(?!\.\d| ?m\b)"), r"\1 laps"),
    (re.compile(r"(?<=\d) ?no\b\.?"), " nos"),
    (re.compile(r"\bno\.? ?\d+\b(?!\.\d)"), " "),
    (re.compile(r"\blaps?(?: length)?[ :=-]*(?:nil|none|zero|n/?a|0(?![.,]\d| ?(?:to|and|[-&;]) ?\d))\b"), "no lap"),
    (re.compile(r"(?<![\w.])(?:nil|zero|0) laps?\b"), "no lap"),
)
_LAP_WORD = r"\b(?:(?:over)?lap|splic)\w*"
_HELPING_WORD = (
    r"(?:to|be|is|are|shall|should|must|will|do|does|can|a|any|the|of|for|need\w*|requir\w*|provid\w*|provision"
    r"|allow\w*|permit\w*|use|have|bars?|extra|further|additional|more)"
)
_SAME_CLAUSE = rf"(?:(?!{_LAP_WORD}|\b(?:but|use|provide)\b| - )(?:[^;,.]|(?<=\d)[.,](?=\d)))*"
_AND_OTHER_JOINTS = rf"(?:(?:,| or| nor| and|/| ) ?(?:{JOINT}|joints?)(?= ?(?:$|[,;./]|n?or\b|and\b|at\b|in\b)))*"
_NO_LAP = re.compile(
    rf"(?:\b(?:no|without|avoid|not|never) (?:{_HELPING_WORD} )*{_LAP_WORD}{_AND_OTHER_JOINTS}"
    rf"|{_LAP_WORD} (?:{_HELPING_WORD} )*(?:not|never|avoided)\b(?! (?:to )?(?:be )?(?:exceed|more)))"
    rf"{_SAME_CLAUSE}(?:(?:,| and| or) (?:at|near|over|in) {_SAME_CLAUSE})*"
    r"|(?:instead|in place|in lieu) of (?:over)?lap\w*"
)
# After a denial, as in "laps not at midspan, 30d near support" or "not at midspan but at support".
_LAP_IMPLIED = re.compile(
    rf"\W*(?:(?:but )?{NUMBER} ?{DIAMETERS}(?! ?[a-z])|(?:but|only|provide|{NUMBER} ?{DIAMETERS}) (?:at|near|over)\b)"
)
# After a place, "as required" says that the lap is where it should be.
_AS = r"(?<!span )(?<!support )(?<![\d ]m )as"
_IF = (
    rf"\b(?:if\b|(?:where(?:ver)?|when(?:ever)?|{_AS}) (?:req\w*|needed|necessary|applicable)\b(?! (?:by|at|near))"
    r"|for (?:bars? )?\d\d ?(?:mm )?(?:dia |mm )?(?:bars )?(?:and|&|or) (?:above|over))"
)
_OF_THE_JOINT = (
    rf"(?:{_HELPING_WORD}|length|only|min|minimum|at|near|over|mid|span|midspan|supports?|{UNIT}|{DIAMETERS})\b"
)
# A condition bears on a joint only if nothing else is named between the two.
_CONDITIONAL = re.compile(
    rf"{JOINT}(?:[\d ,.:=@(-]|{_OF_THE_JOINT})*?{_IF}(?! ?\w* (?:provide|use|add)\b){_SAME_CLAUSE}"
    rf"|(?:^|(?<=[;.]))[ (]*{_IF}(?:(?!{JOINT})[^;,])*,? ?(?:{_HELPING_WORD} )*{JOINT}{_SAME_CLAUSE}"
)
_A_FITTING = r"(?:couplers?|weld\w*|epoxy|galvani\w*|spirals?|close (?:links?|stirrups?|ties?))"
_NOT_SO = re.compile(
    rf"\b(?:no|not|non|un|without|avoid|tack|chairs?|spacers?)[ -]?(?:use |be |to be )?{_A_FITTING}"
    rf"|{_A_FITTING}(?: coating)? (?:is |are |shall )?(?:not|prohibited|grout\w*|mortar|mesh)\b"
    rf"|\b{LINKS} (?:{_HELPING_WORD} )*welded|\bwelded {LINKS}\b"
)
_A_LAP = re.compile(r"\b(?:over)?lap")
_SOME_OF_THE_BARS = re.compile(
    r"(?<!not )(?<!un)stagger|alternate|\bhalf\b(?![ -](?:of )?(?:the )?(?:span|height|length|way))"
    r"|(?<![\d.])\d\d ?(?:%|per ?cent)(?! ?(?:of )?(?:fy|yield))"
)
_A_MINIMUM = re.compile(r"\bmin(?:imum)?\b|less than|at least")


def _in_place_of(denial: re.Match[str]) -> str:
    return "; lap;" if _LAP_IMPLIED.match(denial.string, denial.end()) else ";"


def _what_is_not_denied(text: str) -> str:
    for words, meaning in _IN_OTHER_WORDS:
        text = words.sub(meaning, text)
    return _NO_LAP.sub(_in_place_of, _NOT_SO.sub(" ", text)).strip()


def _lap_in(text: str) -> cells.Quantity:
    """Lengths that differ give none."""
    laps = set()
    for found in LAP_LENGTH.finditer(text):
        value, unit_mm = cells.length((found[1] or found[2]).strip())
        if not math.isnan(unit_mm):
            laps.add(cells.Quantity(value, unit_mm))
        elif value % 1 or value > 150:
            laps.add(cells.Quantity(value, 1000.0 if value < 5 else 1.0))
    return laps.pop() if len(laps) == 1 else _NO_LENGTH


def _splice_in(text: str) -> str | None:
    """A remark that speaks of a lap as well does not say that this row has none."""
    if _A_LAP.search(text):
        return None
    return "coupler" if "coupler" in text else "weld" if "weld" in text else None


@lru_cache(maxsize=4096)
def remark(text: str) -> Remark:
    text = cells.plain_fractions(text[:LONGEST].lower())
    is_a_minimum, not_denied = bool(_A_MINIMUM.search(text)), _what_is_not_denied(text)
    text = _CONDITIONAL.sub(";", not_denied)
    coating = "epoxy" if "epoxy" in text else "galvanised" if "galvani" in text else None
    lapped = bool(re.search(JOINT, text))
    try:
        lap = _lap_in(not_denied)
        if not lapped:
            staggered = "stagger" in text and text == not_denied
            return Remark(staggered=staggered, lap=lap, coating=coating, lap_is_a_minimum=is_a_minimum and lap[0] > 0)
        positions, datum, unclear = lap_place(text)
    except ValueError:
        return Remark(lapped=lapped, coating=coating, place_is_unclear=lapped)
    count = re.search(r"\b(\d\d?|one|two|three) (?:nos?\.? (?:of )?)?laps?\b", text)
    strength = re.search(r"(\d(?:\.\d+)?) ?x? ?fy|(\d{2,3}) ?% (?:of )?(?:fy|yield)", text)
    close = re.search(r"(spiral)|close(?:ly|r)? (?:spaced )?(?:link|stirrup|tie)", text)
    return Remark(
        lapped=True,
        positions=positions,
        datum=datum,
        staggered=bool(_SOME_OF_THE_BARS.search(text)),
        lap=lap,
        laps=float({"one": 1, "two": 2, "three": 3}.get(count[1], count[1])) if count else math.nan,
        splice=_splice_in(text),
        precaution=("spiral" if close[1] else "close links") if close else None,
        coating=coating,
        strength=float(strength[1] or float(strength[2]) / 100) if strength else math.nan,
        place_is_unclear=unclear,
        lap_is_a_minimum=is_a_minimum,
    )
