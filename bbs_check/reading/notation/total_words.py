"""What the label of a total says: its quantity, its unit, and any factor on it."""

import re
from typing import Any

TOTAL_WORDS = re.compile(
    r"\b(?:sub ?|g\.? ?)?total|\bwastage|\bweight\b|^wt\b|\bunit wt|\bkgs? ?(?:/|per)|^in (?:kgs?|mt|ton)"
    r"|^(?:sum|say|kgs?|mt|tonnes?)\b|\b(?:carried|brought) (?:forward|over)|^[bc]/f\b",
    re.I,
)
PER_METRE = re.compile(r"(?:kgs?|wt\.?|weight|lbs?) ?(?:/|per) ?(?:r?m|ft|unit|running)|unit (?:wt|weight)")
WEIGHT = re.compile(r"weight|\bwt\b|\bkgs?\b|\bmt\b|\bton|\blbs?\b|steel|quintal")
MONEY = re.compile(r"\b(?:rate|amount|cost|rs|inr|concrete|binding|cum|shuttering)\b")
_UNITS = {
    "t": r"\bm\.?t\b|\bton|\(t\)",
    "lb": r"\blbs?\b",
    "kg": r"\bkgs?\b",
    "ft": r"\br?ft\b|feet",
    "m": r"\br?m\b|met[er]{2}|mtr",
}


GRAND = re.compile(r"\b(?:grand|g\.? ?total|over ?all|all|net|final|gran)\b")
ORDERING = re.compile(
    r"(?:weight|wt\.?) (?:of|per) (?:1|one|each|a|single|12 ?m) (?:full )?(?:bar|rod)"
    r"|\b(?:no|nos|number)\.? of (?:12 ?m |full )?(?:bars|rods|bundles)$"
)
TOTAL_STEEL = re.compile(
    r"^(?:grand )?total (?:steel |bar |reinforcement )?(?:weight|wt|steel|qty|quantity)\b"
    r"(?!.* (?:of|for) (?!steel|bars))"
)


def is_aside_of_total(label: str) -> bool:
    """Wastage, laps or a sum brought forward, on a row of their own; or a rounded figure."""
    added = re.search(r"wastage|\badd\b|brought|\bb/f|\blaps?\b", label) and not re.search(r"total|incl|with", label)
    return bool(added or re.search(r"\bsay\b", label))


def words_of(row: list[Any]) -> str:
    return " ".join(cell for cell in row if isinstance(cell, str)).lower()[:200]


def unit_in(label: str, among: dict[str, float]) -> str | None:
    return next((unit for unit, pattern in _UNITS.items() if unit in among and re.search(pattern, label)), None)


def factor_in(label: str) -> float:
    if found := re.search(r"(\d+(?:\.\d+)?) ?%", label):
        return 1 + float(found[1]) / 100
    found = re.search(r"(?:\bfor|\bin|\bof|[x×]) (\d{1,4})(?! ?mm|\d| ?dia)|(\d{1,4}) nos\b", label)
    return float(found[1] or found[2]) if found else 1.0
