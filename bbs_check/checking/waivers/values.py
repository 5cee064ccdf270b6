"""A waiver's dates and numbers, as people type them."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

from bbs_check.reading.files.grid import text_of
from bbs_check.trade.sizes import UNIT_MM

_DAY_ZERO, _SERIAL_DAYS = date(1899, 12, 30), (30_000, 80_000)  # as Excel counts
_NO_EXPIRY = {"", "-", "none", "never", "nil", "na", "n/a", "no expiry", "permanent"}
_IN_FIGURES = ("%d %m %Y", "%m %d %Y", "%d %m %y", "%m %d %y")
_PLAINLY = ("%Y %m %d", "%d %b %Y", "%d %B %Y", "%b %d %Y", "%B %d %Y", "%d %b %y")
_FIGURE = re.compile(r"(-?\d[\d.,' ]*?) ?(mm|cm|m|ft|in|kg|%|bars|nos)?")
_GROUPED = {
    ".": re.compile(r"-?(?:[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|\d+)(?:\.\d+)?"),
    ",": re.compile(r"-?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d+)?"),
}


class Figure(NamedTuple):
    """A number that a waiver accepted. 1,100 has two readings, which only the finding can tell apart."""

    readings: tuple[float, ...] = ()
    unit_mm: float | None = None


def dates_in(value: Any) -> list[date]:
    """Each day that an expiry may mean, the earliest first: 03/04/2027 has two. Raises ValueError if it is no date."""
    if isinstance(value, date):
        return [value.date() if isinstance(value, datetime) else value]
    if (text := text_of(value).strip()).lower() in _NO_EXPIRY:
        return []
    with suppress(ValueError):
        return [date.fromisoformat(text[:10])]
    if re.fullmatch(r"\d{5}", text) and _SERIAL_DAYS[0] < int(text) < _SERIAL_DAYS[1]:
        return [_DAY_ZERO + timedelta(int(text))]
    parts, found = re.findall(r"\d+|[a-z]+", re.sub(r"(?<=\d)(?:st|nd|rd|th)\b| \d\d?:\d\d.*", "", text.lower())), set()
    for form in (*_PLAINLY, *_IN_FIGURES):
        with suppress(ValueError):
            found.add(datetime.strptime(" ".join(parts), form).date())
    if not found:
        raise ValueError(f"the expiry '{text}' is not a date. Write it like 2027-03-31")
    return sorted(found)


def figure_in(name: str, value: Any, unit: str | None) -> Figure:
    """`unit` is that of the column's header."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Figure((float(value),), UNIT_MM.get(unit or ""))
    if (text := " ".join(text_of(value).lower().split())) in ("", "-"):
        return Figure()
    found = _FIGURE.fullmatch(text)
    digits = re.sub("[' ]", "", found[1]) if found else ""
    readings = {
        float(digits.replace("," if mark == "." else ".", "").replace(",", "."))
        for mark, form in _GROUPED.items()
        if form.fullmatch(digits)
    }
    if not (found and readings):
        raise ValueError(f"{name} '{text_of(value)}' is not a number")
    return Figure(tuple(sorted(readings)), UNIT_MM.get(found[2] or unit or ""))
