"""What a bar's remarks say of its laps."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from bbs_check.reading.notation import cells
from bbs_check.reading.notation.cells import DIAMETERS, NUMBER, UNIT
from bbs_check.reading.notation.lap_places import JOINT, lap_place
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


# These hold "no" or "not", and deny nothing.
_IN_OTHER_WORDS = (
    (re.compile(r"\bnot (?:to be |be )?less than"), "of"),
    (re.compile(r"\bnot (?:to be |be )?stagger"), "unstagger"),
    (re.compile(r"(?<=\d) ?no\b\.?"), " nos"),
)
_NO_LAP = re.compile(
    r"\b(?:no|without|avoid|not|never)\b[\w ]{0,16}?\b(?:lap|splic)\w*[^;.]*|(?:lap|splic)\w* (?:is |are )?not\b[^;.]*"
    r"|(?:instead|in place|in lieu) of (?:over)?lap\w*"
)
_A_FITTING = r"(?:couplers?|weld\w*|epoxy|galvani\w*|spirals?|close (?:links?|stirrups?|ties?))"
_NOT_SO = re.compile(
    rf"\b(?:no|not|non|un|without|avoid|tack|chairs?|spacers?)[ -]?(?:use |be |to be )?{_A_FITTING}"
    rf"|{_A_FITTING}(?: coating)? (?:is |are |shall )?(?:not|prohibited|grout\w*|mortar|mesh)\b"
)
_A_LAP = re.compile(r"\b(?:over)?lap")
_LAP_LENGTH = re.compile(
    rf"\blap(?:s| length)?(?: of|,? i\.? ?e\.?| is)?[ :=(@-]{{0,3}}({NUMBER}\s?{DIAMETERS}(?![a-z])|{LENGTH})"
    r"(?![\d.]| ?m?m? ?(?:from|above|nos?\b))"
    rf"|({NUMBER}\s?(?:{DIAMETERS}|{UNIT})) laps?\b"
)


def _what_is_affirmed(text: str) -> str:
    for words, meaning in _IN_OTHER_WORDS:
        text = words.sub(meaning, text)
    return _NO_LAP.sub(" ", _NOT_SO.sub(" ", text)).strip()


def _splice_in(text: str) -> str | None:
    """A remark that speaks of a lap as well does not say that this row has none."""
    if _A_LAP.search(text):
        return None
    return "coupler" if "coupler" in text else "weld" if "weld" in text else None


@lru_cache(maxsize=4096)
def remark(text: str) -> Remark:
    text = _what_is_affirmed(cells.plain_fractions(text[:LONGEST].lower()))
    coating = "epoxy" if "epoxy" in text else "galvanised" if "galvani" in text else None
    if not re.search(JOINT, text):
        return Remark(staggered="stagger" in text, coating=coating)
    try:
        positions, datum = lap_place(text)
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
    close = re.search(r"(spiral)|close(?:ly|r)? (?:spaced )?(?:link|stirrup|tie)", text)
    return Remark(
        lapped=True,
        positions=positions,
        datum=datum,
        staggered=bool(re.search(r"(?<!not )(?<!un)stagger|alternate", text)),
        lap=lap,
        laps=float({"one": 1, "two": 2, "three": 3}.get(count[1], count[1])) if count else math.nan,
        splice=_splice_in(text),
        precaution=("spiral" if close[1] else "close links") if close else None,
        coating=coating,
        strength=float(strength[1] or float(strength[2]) / 100) if strength else math.nan,
    )
