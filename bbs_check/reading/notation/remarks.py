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


_NO_LAP = re.compile(
    r"\b(?:no|without|avoid|not|never)\b[\w ]{0,12}?\b(?:lap|splic)\w*[^;.]*|(?:lap|splic)\w* (?:is |are )?not\b[^;.]*"
)
_NOT_SO = re.compile(
    r"\b(?:no|not|non|un|without|avoid|tack)[ -]?(?:use |be |to be )?(?:couplers?|weld\w*|epoxy|galvani\w*)"
    r"|(?:couplers?|weld\w*|epoxy|galvani\w*)(?: coating)? (?:is |are |shall )?(?:not|prohibited)\b"
)
_LAP_LENGTH = re.compile(
    rf"\blap(?:s| length)?(?: of|,? i\.? ?e\.?| is)?[ :=(@-]{{0,3}}({NUMBER}\s?{DIAMETERS}(?![a-z])|{LENGTH})"
    r"(?![\d.]| ?m?m? ?(?:from|above|nos?\b))"
    rf"|({NUMBER}\s?(?:{DIAMETERS}|{UNIT})) laps?\b"
)


@lru_cache(maxsize=4096)
def remark(text: str) -> Remark:
    text = _NO_LAP.sub(" ", _NOT_SO.sub(" ", cells.plain_fractions(text[:LONGEST].lower()))).strip()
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
