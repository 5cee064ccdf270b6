"""Parsers for single cells. Each gives a value, or raises ValueError with the cause."""

import math
import re
import unicodedata
from typing import Any, NamedTuple

from bbs_check.reading.files.grid import text_of
from bbs_check.reading.files.sheet import Broken
from bbs_check.trade.sizes import CANADIAN_SIZES_MM, HEAD, INCH_MM, UNIT_MM, US_SIZES_MM
from bbs_check.wording import sentence

LONGEST = 200  # no number is spelt longer; the cap also bounds every pattern's work
NUMBER = r"(?:\d{1,9}(?:[.,]\d{1,12})?|\.\d{1,12})"
UNIT = r"(?:mm|cms?|m(?:trs?|et(?:er|re)s?|ts?)?|rmt?|r?ft|feet|foot|in(?:ch(?:es)?)?)"
DIAMETERS = r"(?:[x×*]\s?|times\s(?:the\s)?)?(?:dia(?:meter)?s?\.?|db|d|[øφϕф⌀∅]|phi)"
_INCHES = rf"(?:{NUMBER}(?:[ -]\d{{1,2}}/\d{{1,2}})?|\d{{1,2}}/\d{{1,2}})"
FEET = rf"(?:{NUMBER}\s?(?:'(?!')|ft\.?)(?:\s?-?\s?{_INCHES}\s?(?:\"|''|in\b\.?)?)?|{_INCHES}\s?(?:\"|''))"
_FEET_PARTS = re.compile(rf"(?:({NUMBER})\s?(?:'(?!')|ft\.?)\s?-?\s?)?(?:({_INCHES})\s?(?:\"|''|in\.?)?)?")
_FEET_DASH_INCHES = re.compile(r"(\d\d?)-(0\d|1[01])([123])?")  # as US bar lists have it: 12-062 is 12 ft 6½ in
_WHOLE_NUMBER = re.compile(r"\d{1,9}")
_QUANTITY = re.compile(rf"(?:@\s?)?([-+]?{NUMBER})\s?(?:({UNIT})\.?|({DIAMETERS}))?\s?(?:c/c|c\.c\.|crs|ctrs|o\.c\.)?")
_NOTHING = {"-", "--", "---", "–", "—", "_", "nil", "na", "n/a", "n.a.", "n.a", "none"}
_DITTO = re.compile(r"""["〃]|''|,,|-?\s?(?:do|ditto)\.?\s?-?|-\s?"\s?-|same as above""", re.IGNORECASE)
_COUNT = re.compile(
    rf"(?:@\s?)?({NUMBER}(?:\s?[x×*+]\s?{NUMBER}){{0,4}})\s?"
    r"(?:nos?|nr|pcs|each|kgs?(?: ?/ ?r?m)?|kn ?m?|sets?)?\.?\s?[*†‡]*"
)
_INCH_SIZE = re.compile(
    r"""[øφ]? ?(?=\d)([12](?![/\d]))?[ -]?(?:([1357])/([248]))? ?(?:"|''|in\.?|(?<=/[248]))(?: ?(?:dia\.?|[øφ]))?"""
)
_CALL_OUT = re.compile(
    rf"""(?:(?P<count>\d{{1,4}})\s?(?:nos?\.?\s?(?:of|-)?\s?|[-–x×]\s?|\s(?=\d)|(?=[a-zøφϕф⌀∅\#])))??
    (?P<prefix>tmt|tor|hysd|dia\.?|ms|db|hd|no\.|[tyhnrdbac]|[øφϕф⌀∅\#])?\s?-?\s?
    (?P<size>{NUMBER})\s?(?P<canadian>m\b)?(?:\s?(?:mm|dia\.?|tor|tmt|hysd|bars?|[øφϕф⌀∅\#td])){{0,3}}
    (?:\s?(?:@|at|-)\s?(?P<spacing>{FEET}|{NUMBER}\s?{UNIT}?)\s?(?:c/c|c\.c\.|cc|crs|ctrs|cts|o\.?c\.?)?)?
    (?:\s?-?\s?(?P<after>\d{{1,4}})\s?nos?\.?)?""",
    re.VERBOSE,
)


class CellFault(ValueError):
    """Why a cell cannot be read. Its text is the cause."""

    def __init__(self, reason: str, cause: str) -> None:
        super().__init__(cause)
        self.reason = reason

    @classmethod
    def of(cls, reason: str, /, **values: Any) -> "CellFault":
        return cls(reason, sentence(f"{reason}.cause", **values))


class Quantity(NamedTuple):
    """A number and the unit that its cell names: mm in one unit, NaN for none, or 0 for bar diameters."""

    value: float
    unit_mm: float = math.nan


class CallOut(NamedTuple):
    dia_mm: float
    bars: float = math.nan
    spacing_mm: float = math.nan
    prefix: str = ""


def is_nothing(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and cell.lower() in _NOTHING)


def is_ditto(cell: Any) -> bool:
    return isinstance(cell, str) and len(cell) < 15 and bool(_DITTO.fullmatch(cell))


def plain_fractions(text: str) -> str:
    """4½ as 4 1/2."""
    return re.sub(r"\s?([¼-¾⅐-⅞])", lambda m: " " + unicodedata.normalize("NFKC", m[1]).replace("⁄", "/"), text).strip()


def _words(cell: Any) -> str:
    if isinstance(cell, Broken):
        raise CellFault(cell.reason, cell.cause)
    text = text_of(cell)
    if len(text) > LONGEST:
        raise CellFault.of("text_too_long")
    return plain_fractions(text.lower())


def to_float(text: str, decimal: str = ".") -> float:
    grouped = "," if decimal == "." else "."
    if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}[{grouped}]\d{{3}}", text):
        return float(text.replace(grouped, ""))
    return float(text.replace(",", "."))


def unit_name(word: str) -> str:
    word = word.lower()
    if word.startswith(("mm", "cm", "in")):
        return word[:2]
    return "ft" if "f" in word else "m"


def _feet_mm(text: str) -> float | None:
    found = _FEET_PARTS.fullmatch(text) if re.fullmatch(FEET, text) else None
    if not found:
        return None
    inches = 0.0
    for part in re.split(r"[ -]", found[2]) if found[2] else ():
        top, _, bottom = part.partition("/")
        if bottom and not float(bottom):
            return None
        inches += to_float(top) / float(bottom or 1)
    return (to_float(found[1] or "0") * 12 + inches) * INCH_MM


def length(cell: Any, decimal: str = ".") -> Quantity:
    if isinstance(cell, float):
        return Quantity(cell)
    if is_nothing(cell):
        return Quantity(math.nan)
    if isinstance(cell, str) and _WHOLE_NUMBER.fullmatch(cell):  # as most items of a list are
        return Quantity(float(cell))
    text = _words(cell).rpartition("=")[2].strip("*† ")  # a working's answer
    if (mm := _feet_mm(text.removeprefix("-").removesuffix("c/c").strip())) is not None:
        return Quantity(-mm if text.startswith("-") else mm, 1.0)
    if found := _FEET_DASH_INCHES.fullmatch(text):
        return Quantity((int(found[1]) * 12 + int(found[2]) + int(found[3] or 0) / 4) * INCH_MM, 1.0)
    if found := _QUANTITY.fullmatch(text):
        unit_mm = UNIT_MM[unit_name(found[2])] if found[2] else 0.0 if found[3] else math.nan
        return Quantity(to_float(found[1], decimal), unit_mm)
    if re.search(rf"\bvar|\bavg|^{NUMBER}\s?(?:-|–|~|to)\s?{NUMBER}", text):
        raise CellFault.of("length_varies", text=text_of(cell))
    raise CellFault.of("not_a_length", text=text_of(cell))


def number(cell: Any, decimal: str = ".") -> float:
    if isinstance(cell, float):
        return cell
    if is_nothing(cell):
        return math.nan
    text = _words(cell)
    if found := _COUNT.fullmatch(text.removeprefix("-")):
        products = [re.split("[x×*]", part) for part in found[1].replace(" ", "").split("+")]
        total = sum(math.prod(to_float(factor, decimal) for factor in factors) for factors in products)
        return -total if text.startswith("-") else total
    raise CellFault.of("not_a_number", text=text_of(cell))


def items(cell: Any, decimal: str = ".") -> list[str]:
    """The parts of a list. A comma separates too, where it can be neither a decimal nor a thousands mark."""
    text = _words(cell) if not isinstance(cell, str) or len(cell) <= LONGEST else cell.lower()
    comma = r",\s" if decimal == "," else r",(?!\d{3}(?!\d))"
    parts = text.split(";") if ";" in text else re.split(rf"{comma}|\s?[+&]\s?|\sand\s", text)
    return [part.strip() for part in parts if part.strip()]


def lengths(cell: Any, decimal: str = ".") -> tuple[Quantity, ...]:
    if type(cell) is float:
        return (Quantity(cell),)
    if is_nothing(cell):
        return ()
    parts = [cell] if isinstance(cell, float) and "," not in text_of(cell) else items(cell, decimal)
    found = tuple(Quantity(0.0) if is_nothing(part) else length(part, decimal) for part in parts)
    # In "3.2; 4.8 m" the last unit serves all.
    shared = found[-1].unit_mm if found and found[-1].unit_mm != 1 else math.nan
    return tuple(Quantity(each.value, shared) if math.isnan(each.unit_mm) else each for each in found)


def angles(cell: Any) -> tuple[float, ...]:
    if is_nothing(cell):
        return ()
    named = {"head": HEAD, "headed": HEAD, "plate": HEAD, "mechanical": HEAD, "straight": 0.0, "hook": 180.0}
    words = [re.sub(r"\s?(?:°|deg(?:rees?)?)$", "", word.strip()) for word in re.split(r"[;,/]", _words(cell))]
    return tuple(named[word] if word in named else 0.0 if is_nothing(word) else number(word) for word in words if word)


def call_outs(cell: Any, us_sizes: bool = False) -> tuple[CallOut, ...]:
    """The bars that a cell names: 16, T16, 12#, #5, 15M, 4-T20, 2T20+1T16, Y10-200 c/c."""
    if isinstance(cell, float):
        return (CallOut(float(cell)),)
    if is_nothing(cell):
        return ()
    found = []
    for part in re.split(r"\s?[+&]\s?", _words(cell)):
        if inches := _INCH_SIZE.fullmatch(part):
            size = int(inches[1] or 0) + (int(inches[2]) / int(inches[3]) if inches[2] else 0)
            nearest = min(US_SIZES_MM.values(), key=lambda mm: abs(mm - size * INCH_MM))
            found.append(CallOut(nearest if abs(nearest - size * INCH_MM) < 1 else size * INCH_MM))
            continue
        if not (match := _CALL_OUT.fullmatch(part)):
            raise CellFault.of("not_a_bar_size", text=text_of(cell))
        size, prefix, count = to_float(match["size"]), (match["prefix"] or "").upper(), match["count"] or match["after"]
        spacing_mm = math.nan
        if match["spacing"]:
            value, unit_mm = length(match["spacing"].strip())
            spacing_mm = value * (spacing_unit_mm(value, us_sizes) if math.isnan(unit_mm) else unit_mm)
            if not (prefix or count) and "-" in part and value <= 40 and math.isnan(unit_mm):
                count, size, spacing_mm = match["size"], value, math.nan  # 4-16 is four bars of 16
        if prefix in ("#", "NO.") and us_sizes:
            size = US_SIZES_MM.get(int(size), size)
        elif match["canadian"]:
            size = CANADIAN_SIZES_MM.get(int(size), size * 1000 if size < 0.1 else 0.0)
        found.append(CallOut(size, float(count or math.nan), spacing_mm, prefix))
    return tuple(found)


def spacing_unit_mm(value: float, imperial: bool) -> float:
    """Bars stand 50 to 600 mm apart, which leaves a bare spacing one reading."""
    if imperial and value <= 36:
        return UNIT_MM["in" if value >= 2 else "ft"]
    return UNIT_MM["m" if value < 2 else "cm" if value < 45 else "mm"]
