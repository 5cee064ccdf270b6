"""What a cell may hold, for weighing evidence: these never raise, and answer NaN or None where a parser would."""

import math
import re
from contextlib import suppress
from typing import Any

from bbs_check.reading.notation import cells
from bbs_check.trade.sizes import METRIC_SIZES_MM

_IN_WORDS = re.compile(
    r"(?<![\w.])(?:(?:\d{1,3}\s?-?\s?)?(?:[tyhøφ]|dia\.? ?)\d\d?|\d\d?\s?(?:mm(?! ?(?:thk|thick|c/c|cover))|dia|tor"
    r"|[øφ#]))(?![\d.])",
    re.I,
)


def call_out_in(cell: Any) -> str | None:
    """The bar that a description names, as in 'Top bars 3-T16'."""
    found = _IN_WORDS.search(cell[: cells.LONGEST]) if isinstance(cell, str) else None
    return found[0] if found else None


def call_outs_in(cell: Any) -> list[str]:
    return _IN_WORDS.findall(cell[: cells.LONGEST]) if isinstance(cell, str) else []


def size_described(text: str) -> float:
    """The size in a description that names exactly one, and not as a mark might: 3-T20 or 20 mm dia, but not T20."""
    found = call_outs_in(text)
    plain = len(found) == 1 and re.search(r"(?i)\d ?-? ?[tyh]\d|[øφ#]|\bdia|tor\b", text)
    return loose_dia(found[0]) if plain and loose_dia(found[0]) in METRIC_SIZES_MM else math.nan


def loose_number(cell: Any) -> float:
    """A cell's number, in mm where it names its unit. NaN for anything else."""
    if isinstance(cell, float):
        return cell
    with suppress(ValueError):
        value, unit_mm = cells.length(cell)
        return value if math.isnan(unit_mm) else value * (unit_mm or math.nan)
    with suppress(ValueError):
        return cells.number(cell)
    return math.nan


def loose_dia(cell: Any) -> float:
    with suppress(ValueError):
        for bar in cells.call_outs(
            cell, us_sizes=isinstance(cell, str) and bool(re.fullmatch(r"#\s?[3-79]|#\s?11", cell))
        ):
            return bar.dia_mm if 3 <= bar.dia_mm <= 60 else math.nan
    return math.nan
