"""What the label of a total says: its quantity, its unit, its reach, and any factor on it."""

import re
from typing import Any

from bbs_check.reading.notation.phrases import word_lists
from bbs_check.reading.notation.vocabulary import role_in
from bbs_check.trade.sizes import WEIGHT_KG

TOTAL_WORDS = re.compile(
    r"\b(?:sub ?|g\.? ?)?total|\bwastage|\bweight\b|^wt\b|\bunit wt|\bkgs? ?(?:/|per)|^in (?:kgs?|mt|ton)"
    r"|^(?:sum|say|kgs?|mt|tonnes?)\b|\b(?:carried|brought) (?:forward|over)|^[bc]/f\b|^(?:add|less)\b"
    r"|^binding wire",
    re.I,
)
PER_METRE = re.compile(r"(?<![\d.] )(?:kgs?|wt\.?|weight|lbs?) ?(?:/|per) ?(?:r?m|ft|unit|running)|unit (?:wt|weight)")
WEIGHT = re.compile(r"weight|\bwt\b|\bkgs?\b|\bmt\b|\bton|\blbs?\b|steel|quintal|\bqtls?\b")
NOT_OF_STEEL = re.compile(r"\b(?:rate|amount|cost|rs|inr|concrete|cum|sqm|sft|cft|shuttering)\b")
GRAND = re.compile(r"\b(?:grand|g\.? ?total|over ?all|all|net|final|gran)\b")
BROUGHT = re.compile(r"brought|\bb[/.] ?f\b")
ORDERING = re.compile(
    r"(?:weight|wt\.?) (?:of|per) (?:1|one|each|a|single|12 ?m) (?:full )?(?:bar|rod)"
    r"|\b(?:no|nos|number)\.? of (?:12 ?m |full )?(?:bars|rods|bundles)$"
)
TOTAL_STEEL = re.compile(
    r"^(?:grand )?total (?:steel |bar |reinforcement )?(?:weight|wt|steel|qty|quantity)\b"
    r"(?!.* (?:of|for) (?!steel|bars|reinf))"
)
KG_IN = WEIGHT_KG | {"quintal": 100.0}
_UNITS = {
    "t": r"\bm\.?t\b|\bton|\(t\)",
    "quintal": r"quintal|\bqtls?\b",
    "lb": r"\blbs?\b",
    "kg": r"\bkgs?\b",
    "ft": r"\br?ft\b|feet",
    "m": r"\br?m\b|met[er]{2}|mtr",
}
_ADDS = re.compile(r"wastage|^add\b|\blaps?\b|binding|rolling|chairs|(?:previous|last) (?:\w+ )?bill")
_TAKES_OFF = re.compile(r"^(?:less|deduct)")
_INCLUDES = re.compile(r"total|incl|\bwith\b")
_OF_SOME_BARS = re.compile(r"\b(?:up ?to|above|below|except|excl\w*|deduct\w*|other than)\b(?! date)")
_OF_ANY_TOTAL = frozenset(word_lists("bars")["of_any_total"])


def words_of(row: list[Any]) -> str:
    return " ".join(cell for cell in row if isinstance(cell, str)).lower()[:200]


def aside_sign(label: str) -> int:
    """1 for a row that adds to a total, as wastage or a sum brought forward does; -1 if it takes off; else 0."""
    if BROUGHT.search(label) or re.match(r"(?:total )?binding", label):
        return 1
    return 0 if _INCLUDES.search(label) else -1 if _TAKES_OFF.search(label) else int(bool(_ADDS.search(label)))


def heads_deductions(cell: Any) -> bool:
    return isinstance(cell, str) and bool(_TAKES_OFF.search(cell[:20].lower()))


def includes_asides(label: str) -> bool:
    return bool(re.search(r"\b(?:incl\w*|with)\b", label) and _ADDS.search(label))


def is_of_some_bars(label: str) -> bool:
    """As in 'Total of stirrups' or 'Total up to 10 mm'."""
    return bool(_OF_SOME_BARS.search(label) or role_in(label))


def names_a_part(label: str) -> bool:
    """As in 'Sub total' or 'Total of first floor'."""
    return bool(set(re.findall(r"[a-z]+", label)) - _OF_ANY_TOTAL) and not GRAND.search(label)


def unit_in(label: str, among: dict[str, float]) -> str | None:
    return next((unit for unit, pattern in _UNITS.items() if unit in among and re.search(pattern, label)), None)


def factor_in(label: str) -> float:
    if found := re.search(r"(\d+(?:\.\d+)?) ?%", label):
        return 1 + float(found[1]) / 100
    found = re.search(r"(?:\bfor|\bin|\bof|[x×]) (\d{1,4})(?! ?mm|\d| ?dia|st|nd|rd|th)|(\d{1,4}) nos\b", label)
    return float(found[1] or found[2]) if found else 1.0


def figure_in(text: str) -> float | None:
    """The figure of 'Total weight of steel = 529.95 kg'."""
    found = re.search(r"[=:] ?(\d[\d,]*(?:\.\d+)?) ?[a-z.]*$", text.lower())
    return float(found[1].replace(",", "")) if found and TOTAL_STEEL.search(text.lower()) else None
