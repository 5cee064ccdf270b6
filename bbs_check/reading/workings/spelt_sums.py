"""A measurement in one cell, such as '12 mm bars 2 x 14 x 3.45 @ 0.89 = 85.97 kg'."""

import math
import re
from typing import Any, NamedTuple

from bbs_check.reading.notation.cells import LONGEST

_FIGURE = r"(\d{1,7}(?:\.\d{1,6})?)"
_SUM = re.compile(
    rf"(?<![\d.])(?<![x×*+] )(?<![x×*+])(?:(\d{{1,4}}) ?[x×*] ?)?(\d{{1,5}}) ?(?:nos\.? ?)?[x×*] ?{_FIGURE} ?(?:r?m )?"
    rf"(?:= ?[\d.]+ ?(?:r?m ?)?)?[@x×*] ?{_FIGURE} ?(?:kgs? ?/ ?r?m ?)?= ?{_FIGURE} ?kgs?\b",
    re.I,
)


class SpeltSum(NamedTuple):
    """Named as the columns of a table are."""

    members: float
    bars: float
    cut_length_mm: float
    unit_weight_kg_m: float
    weight_kg: float


def spelt_sum(cell: Any) -> SpeltSum | None:
    found = _SUM.search(cell) if isinstance(cell, str) and "=" in cell and len(cell) <= LONGEST else None
    return SpeltSum(*(float(part or math.nan) for part in found.groups())) if found else None


def without_sum(cell: Any) -> Any:
    return _SUM.sub("", cell) if spelt_sum(cell) else cell
