"""What the cell styles of an xlsx or xlsb workbook make of a number: a date, or a length with its unit."""

from collections.abc import Iterable, Mapping
from datetime import datetime, timedelta
from typing import NamedTuple

from bbs_check.reading.files.number_formats import is_date, unit_shown

_BUILT_IN_DATES = frozenset([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)])
_DAY_ZERO, _DAY_ZERO_OF_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)
_LAST_DAY = 2_900_000


class Styles(NamedTuple):
    dates: frozenset[int]
    units: Mapping[int, str]
    from_1904: bool

    @classmethod
    def of(cls, format_ids: Iterable[int], codes: Mapping[int, str], from_1904: bool) -> "Styles":
        """From each style's number format, and the codes of those formats that are not built in."""
        ids = dict(enumerate(format_ids))
        dates = (k for k, own in ids.items() if (is_date(codes[own]) if own in codes else own in _BUILT_IN_DATES))
        units = {k: unit for k, own in ids.items() if (unit := unit_shown(codes.get(own, "")))}
        return cls(frozenset(dates), units, from_1904)

    def value(self, number: float, style: int) -> float | datetime:
        if style in self.dates and 0 <= number < _LAST_DAY:
            return (_DAY_ZERO_OF_1904 if self.from_1904 else _DAY_ZERO) + timedelta(number)
        return number
