"""What a bar's remarks say of its laps."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from bbs_check.reading.notation import cells
from bbs_check.reading.notation.cells import DIAMETERS, NUMBER, UNIT
from bbs_check.reading.notation.prose import LIST, list_mm
from bbs_check.reading.notation.prose_lengths import LENGTH, LONGEST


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
_AT = re.compile(rf"{_JOINT}[^;@]{{0,40}}?(?:\bat\b|@)\s?({LIST})(?![\d.]|\s?(?:l\b|/|%|c/c|st\b|nd\b|rd\b|th\b|d\b))")
_FROM = re.compile(rf"{_JOINT}[^;@\d]{{0,20}}({LIST}) (?:from|above)")
_SHARE = re.compile(r"(?:(\d?\.\d+) ?l|(\d)? ?(?:l|span) ?/ ?([1-9]))\b")
_LAP_LENGTH = re.compile(
    rf"\blap(?:s| length)?(?: of|,? i\.? ?e\.?| is)?[ :=(@-]{{0,3}}({NUMBER}\s?{DIAMETERS}(?![a-z])|{LENGTH})"
    r"(?![\d.]| ?m?m? ?(?:from|above|nos?\b))"
    rf"|({NUMBER}\s?(?:{DIAMETERS}|{UNIT})) laps?\b"
)


def _place(text: str) -> tuple[tuple[float, ...], str]:
    if re.search(r"\b(?:not|away|avoid\w*|outside|except|clear of|or)\b", text):
        return (), "start"
    from_end = bool(re.search(r"from (?:the )?(?:face of (?:the )?)?(?:right|far|last|second)", text))
    # A distance from anything but an end support's face, or the floor, places nothing.
    other = re.search(
        r"from (?!(?:the )?(?:inner )?(?:face of )?(?:the )?(?:left|right|far|first|last|start|floor|base|bottom|face"
        r"|support$|support face))",
        text,
    )
    if found := _AT.search(text) or _FROM.search(text):
        if other or (from_end and "left" in text) or re.search(r"cent(?:re|er) of|each|both", text):
            return (), "start"
        return list_mm(found[1], 100), "end" if from_end else "start"
    if shares := [float(a) if a else float(b or 1) / float(c) for a, b, c in _SHARE.findall(text)]:
        if not re.search(r"within|beyond|between|each|both", text):
            return tuple(1 - share if from_end else share for share in shares), "span"
    elif re.search(
        r"mid[ -]?(?:span|height|length)|(?:centre|center|middle) of (?:the )?span|at (?:the )?(?:centre|center|middle"
        r"|mid)$",
        text,
    ):
        return (), "midspan"
    elif re.search(r"(?:at|over|near|on) (?:the |a )?(?:\w+ )?(?:support|column)", text):
        return (), "support"
    return (), "start"


@lru_cache(maxsize=4096)
def remark(text: str) -> Remark:
    text = _NO_LAP.sub(" ", cells.plain_fractions(text[:LONGEST].lower())).strip()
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
