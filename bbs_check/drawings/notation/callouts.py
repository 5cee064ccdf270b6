"""Call-outs of bars, links and sections, in the notations of many offices."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from bbs_check.trade.sizes import INCH_MM

_SIZE = r"(?<!\d)(?<!\d\.)(?:6|8|10|12|14|16|18|20|22|25|28|32|36|40)(?![\d.]\d|\d)"
_SIGN = r"(?:TOR|TMT|DIA\.?|[TYHRNØΦφø#∅⌀])"
_SIZED = rf"(?:{_SIGN} ?-? ?(?P<after>{_SIZE})|(?P<before>{_SIZE})(?: ?MM)?(?: ?{_SIGN}(?![A-Z])|(?<=MM))*)"
_COUNTED = re.compile(
    rf"(?<![\w.@/])(?P<count>\d{{1,2}}) ?(?P<join>NOS?\b\.? ?(?:OF|-)?|NOS(?=\d)|[-–X×]|(?=[ ]?{_SIGN})|(?<= )) ?"
    rf"{_SIZED}(?P<each> ?E\.?F\b)?"
    r"(?:-[A-Z]{1,2}\d+[A-Z]?\b)?"
)
_NUMBER_LAST = re.compile(rf"(?<![\w-]){_SIGN} ?(?P<size>{_SIZE}) ?[-–(] ?(?P<count>\d{{1,2}}) ?NOS?\b\.?\)?")
_OF_BARS = re.compile(r"\b(?:EXTRA|EX|TH|THRU|THROUGH|CURTAIL\w*|TOP|BOT\w*|SIDE)\b")
_SPACINGS = r"\d{1,3}\"?(?: ?(?:MM)? ?/ ?\d{2,3}\"?)*"
_SPACED = re.compile(
    rf"(?:(?P<legs>\d) ?-? ?L(?:EGGED|EGS?|GD)?\.? ?-? ?)?{_SIZED}(?:[A-Z .,()-]|\d(?= ?-? ?L)){{0,32}}?"
    rf"(?:@|\bAT\b|-(?= ?\d{{2,3}} ?(?:MM)? ?C/C)) ?(?P<at>{_SPACINGS})"
    r"(?: ?MM)? ?±? ?(?:C/C)?"
)
_FURTHER = re.compile(r"(?<![\d/])(\d{2,3}) ?(?:MM)? ?C/C|@ ?(\d{2,3})")
_LEGS = re.compile(r"\b(\d) ?-? ?L(?:EGGED|EGS?|GD)?\b")
_SIDE = r"(\d{1,4}(?:\.\d+)?) ?(\"|''|MM)?"
_SECTION = re.compile(
    rf"(?<![\d.]){_SIDE} ?[X×*] ?(?:{_SIDE}(?P<varies> ?[~/] ?\d+| ?(?:TO|-) ?\d{{3}})?|(?=SLAB|VAR))"
)
_SPACING_MM, _SIDE_MM, _MOST_INCHES = (40, 600), (75, 6000), 48
_LONGEST = 400


class Group(NamedTuple):
    number: float
    dia_mm: float


class Spaced(NamedTuple):
    dia_mm: float
    spacings_mm: tuple[float, ...]  # several for the zones of one span
    legs: int


def _tidy(text: str) -> str:
    return " ".join(text[:_LONGEST].upper().replace("Φ", "Ø").split())


def _dia_mm(found: re.Match[str]) -> float:
    return float(found["after"] or found["before"])


def _is_a_call_out(found: re.Match[str], alone: bool) -> bool:
    """A bare 2-16 is one only in a table's cell, beside a word for bars, or beside another with its steel's letter."""
    lettered = bool(re.search(rf"{_SIGN}|MM|NO", found[0]))
    return int(found["count"]) > 0 and (lettered or (alone and found["join"] in ("-", "–")))


@lru_cache(maxsize=8192)
def groups_in(text: str, in_a_cell: bool = False) -> tuple[list[Group], str]:
    """Bars that have a number, and the words that are left."""
    text = _NUMBER_LAST.sub(r"\g<count>-T\g<size>", _SPACED.sub(" ", _tidy(text)))
    every = list(_COUNTED.finditer(text))
    alone = in_a_cell or bool(_OF_BARS.search(text)) or any(_is_a_call_out(found, False) for found in every)
    taken = [found for found in every if _is_a_call_out(found, alone)]
    for found in reversed(taken):
        text = f"{text[: found.start()]} {'EF' * bool(found['each'])} {text[found.end() :]}"
    return [Group(float(found["count"]), _dia_mm(found)) for found in taken], " ".join(text.split())


def _spacing_mm(text: str) -> float:
    return float(text.strip('" M')) * (INCH_MM if '"' in text else 1)


@lru_cache(maxsize=8192)
def spaced_in(text: str) -> tuple[list[Spaced], str]:
    """Links or a mesh, and the words that are left."""
    text, found = _tidy(text), []
    legs = _LEGS.search(text)
    for own in _SPACED.finditer(text):
        spacings = tuple(map(_spacing_mm, own["at"].split("/")))
        if all(_SPACING_MM[0] <= mm <= _SPACING_MM[1] for mm in spacings):
            found.append(Spaced(_dia_mm(own), spacings, int(own["legs"] or (legs[1] if legs else 0))))
            text = text.replace(own[0], " ", 1)
    # In 'T8 @ 100 c/c at ends, 150 c/c rest' the size carries on.
    if len(found) == 1 and (further := [float(one or other) for one, other in _FURTHER.findall(text)]):
        found, text = [found[0]._replace(spacings_mm=(*found[0].spacings_mm, *further))], _FURTHER.sub(" ", text)
    return found, " ".join(_LEGS.sub(" ", text).split())


def legs_in(text: str) -> int:
    return int(found[1]) if (found := _LEGS.search(_tidy(text))) else 0


def size_in(text: str) -> float:
    """A bar's size alone, as in 8T."""
    found = re.fullmatch(_SIZED, _tidy(text))
    return _dia_mm(found) if found else math.nan


def side_mm(text: str) -> float:
    found = re.fullmatch(_SIDE, _tidy(text))
    return _side_mm(found[1], found[2]) if found else math.nan


def _side_mm(figure: str | None, unit: str | None) -> float:
    mm = float(figure or "nan")
    mm *= INCH_MM if unit in ('"', "''") else 1000 if mm < 2 and "." in (figure or "") else 1
    return mm if _SIDE_MM[0] <= mm <= _SIDE_MM[1] else math.nan


def section_in(text: str) -> tuple[float, float] | None:
    """Width and depth. A depth that varies, or is a slab's, is NaN."""
    if not (found := _SECTION.search(_tidy(text))):
        return None
    in_inches = '"' if '"' in found[0] and float(found[1]) <= _MOST_INCHES else None
    width_mm, depth_mm = _side_mm(found[1], found[2] or in_inches), _side_mm(found[3], found[4] or in_inches)
    return None if math.isnan(width_mm) else (width_mm, math.nan if found["varies"] else depth_mm)
