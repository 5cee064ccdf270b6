"""The trade's words for what a role or a member's type leaves unsaid. Data, and the look-ups on it."""

import re

from bbs_check.reading.notation.vocabulary import role_in

_DIRECTIONS = {
    "X": r"\bx[ -]?(dir\w*|axis|way|bars?)\b|\b(along|dir\w*|parallel to)[ -]x\b|\bx-x\b|\blx\b|\(x\)|^x$| x$",
    "Y": r"\by[ -]?(dir\w*|axis|way|bars?)\b|\b(along|dir\w*|parallel to)[ -]y\b|\by-y\b|\bly\b|\(y\)|^y$| y$",
    "short": r"\bshort(er)? ?(span|side|dir\w*|way|bars?)\b|along (the )?(width|breadth)|width ?wise|^short(er)?$",
    "long": r"\blong(er)? ?(span|side|dir\w*|way|bars?)\b|along (the )?length|length ?wise|^long(er)?$",
}
_FORMS = {
    "raft": r"\b(raft|mat|strap|foundation|footing) ?(beam|slab|rib)s?\b",
    "pile cap": r"pile ?caps?\b|^pc[ -]?\d",
    "pile": r"\bpiles?\b",
    "tank": r"\b(tanks?|reservoirs?|silos?|sumps?|digesters?|clarifiers?|oht|ugt)\b",
    "retaining": r"\b(retaining|basement|abutment|wing ?walls?|return walls?|stem|parapet)\b",
}
_CURTAINS = {
    "one": r"\b(inner|inside|internal|near|n\.?f|earth|soil|back|rear|water|liquid|tension|heel)\b",
    "other": r"\b(outer|outside|external|far|f\.?f|front|exposed|air|compression|toe)\b",
}
HELD_BACK = re.compile(r"\b(earth|soil|water|liquid|tension|heel)\b", re.I)  # a wall's loaded face
THROUGH = re.compile(r"\b(through\w*|thru|thro|continuous|cont|full[ -]?length|main|straight|all[ -]?through)\b", re.I)
CRANKED = re.compile(r"^(?!.*\b(not?|non|without|between|straight)\b).*(\bcrank|\bbent[ -]?up)", re.I)
HOOP = re.compile(r"\b(hoops?|circumferential)\b", re.I)
RING = re.compile(r"\brings?\b", re.I)
CROSS_TIE = re.compile(r"cross[ -]?(ties?|links?)|\b(single|one|1)[ -]?leg|\b(open|[cs])[ -](ties?|links?)\b", re.I)


def _named(table: dict[str, str], text: str) -> list[str]:
    return [name for name, pattern in table.items() if re.search(pattern, text[:200].lower().strip())]


def direction_in(description: str) -> str:
    """The one direction that a bar's description names."""
    found = _named(_DIRECTIONS, description)
    return found[0] if len(found) == 1 else ""


def direction_named(cell: str) -> str:
    """A cell under Direction may hold any name, but a word such as Top names a role."""
    names_role = role_in(cell) not in (None, "main")
    return direction_in(cell) or ("" if names_role else " ".join(cell.casefold().split()))


def form_in(text: str) -> str:
    """What a member is, where that changes how it is loaded, such as a pile cap or a tank."""
    return next(iter(_named(_FORMS, text)), "")


def curtain_in(description: str) -> str:
    """Which of a wall's two layers of steel a bar lies in."""
    found = _named(_CURTAINS, description)
    return found[0] if len(found) == 1 else ""
