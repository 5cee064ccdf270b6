"""The trade's words for roles, member types and choices. Data, and the look-ups on it."""

import re
from collections.abc import Callable
from functools import lru_cache, wraps

from rapidfuzz import process
from rapidfuzz.distance import OSA

DIGITS = re.compile(r"\d+")

ROLES = [
    (
        "link",
        r"stirrup|\brings?\b|\bties?\b(?! ?beam)|\blinks?\b|\bhoops?\b|helical|\bspirals?\b|binder|\bstrps?\b|ligature",
    ),
    ("spacer", r"\bchairs?\b|spacer|\bpins?\b"),
    ("dowel", r"dowel|starter"),
    ("side", r"\bsfr\b|s\.f\.r|side ?face|\bskin\b|\bside (bar|rod|reinf)|^side$|\bface (bar|rod)"),
    ("distribution", r"distribut|\bdist\b|temperature|secondary|^(?!.*(main|top|bottom)).*horizontal"),
    ("both", r"\btop ?(&|and|/|\+) ?bot|\bbot(tom)? ?(&|and|/|\+) ?top|\bt ?& ?b\b"),
    ("bottom", r"\bbottom|\bbo?tm\b|\bbott?\b|sagging|\bcrank|bent ?up"),
    ("top", r"\btop\b|hanger|hogging"),
    ("vertical", r"\bvert"),
    ("main", r"\bmain\b|longitudinal|\balong\b|\bmat\b|\bmesh\b|\b(long|short) (bar|span|side)|\b[xy][ -]?dir"),
]
TYPES = [
    ("beam", r"\bbeams?\b|lintel|girder"),
    ("footing", r"footing|foundation|\braft\b|pile ?cap|\bftg\b"),
    ("slab", r"\bslabs?\b|chajja|sunshade|balcony|stair|landing"),
    ("other", r"\bcaps?\b"),
    ("column", r"\bcolumns?\b|\bcol\b|pedestal|\bpiers?\b|\bpiles?\b"),
    ("wall", r"\bwalls?\b"),
]
_BODY_WORDS = (
    "stirrup",
    "stirrups",
    "bottom",
    "vertical",
    "distribution",
    "column",
    "columns",
    "footing",
    "footings",
    "starter",
    "string",
)
# Role words that name a member here, and say nothing of the bar.
_NAMES_OF_MEMBERS = (
    r"(?i)(ring|tie|link|secondary|main) ?(beam|slab)s?|(top|bottom) (floor|level|storey|slab|deck|chord)"
)
NOT_STEEL = re.compile(r"\b(pipes?|c?pvc|upvc|hdpe|plumbing|conduits?|bolts?|cables?|ducts?|tubes?|drain\w*)\b", re.I)
CURTAILED = re.compile(r"\b(extra|curtail\w*|additional|addl?|cut ?(bar|off)|ext)\b", re.I)

_CHOICES = {
    "splice": {"lapped": "lap", "laps": "lap", "overlap": "lap", "mechanical": "coupler", "couplers": "coupler",
               "coupled": "coupler", "welded": "weld", "welds": "weld"},
    "stress": {"tensile": "tension", "flexural tension": "tension", "compressive": "compression",
               "direct": "direct tension"},
    "coating": {"uncoated": "none", "no": "none", "black": "none", "epoxy coated": "epoxy", "fbe": "epoxy",
                "galvanized": "galvanised", "zinc": "galvanised"},
    "precaution": {"no": "none", "spirals": "spiral", "close stirrups": "close links", "close ties": "close links"},
    "ductile": {"y": "yes", "true": "yes", "1": "yes", "n": "no", "false": "no", "0": "no"},
}  # fmt: skip
_CHOICES["lightweight"] = _CHOICES["ductile"]
_END_WORDS = {
    "simple": "simple", "simply": "simple", "pinned": "simple", "pin": "simple", "hinged": "simple", "ss": "simple",
    "fixed": "fixed", "continuous": "fixed", "free": "free",
}  # fmt: skip


@lru_cache(maxsize=8192)
def respelt(word: str, known: tuple[str, ...]) -> str:
    """The known word that this is a misspelling of, or else the word itself."""
    if len(word) < 5 or word in known:
        return word
    close = process.extractOne(word, known, scorer=OSA.distance, score_cutoff=1 if len(word) < 7 else 2)
    return str(close[0]) if close and close[0][0] == word[0] else word


def _first(table: list[tuple[str, str]], text: str) -> str | None:
    words = re.sub(r"[a-z]{5,}", lambda found: respelt(found[0], _BODY_WORDS), text[:200].lower())
    return next((name for name, pattern in table if re.search(pattern, words)), None)


def _whatever_the_digits(look_up: Callable[[str], str | None]) -> Callable[[str], str | None]:
    """Thousands of marks and headings differ only in their numbers, and are then looked up once."""
    cached = lru_cache(maxsize=8192)(look_up)
    return wraps(look_up)(lambda text: cached(DIGITS.sub("0", text[:300])))


@_whatever_the_digits
def role_in(text: str) -> str | None:
    """A role, or `main` or `both`, which the member's type has to settle."""
    return _first(ROLES, re.sub(_NAMES_OF_MEMBERS, "beam", text))


@_whatever_the_digits
def type_in(text: str) -> str | None:
    """The first type that the text names: a column on a footing is a column."""
    words = re.sub(r"(?i)(pier|pile|column|wall|raft) (cap|footing|foundation|beam)", r"\1\2 \2", text)
    words = re.sub(r"(?i)pilecap", "footing", words)
    return next(filter(None, (_first(TYPES, word) for word in re.findall(r"[A-Za-z]{3,}", words)[:12])), None)


def ends_in(text: str) -> str | None:
    text = text.lower()
    found = [_END_WORDS[word] for word in re.findall(r"[a-z]+", text) if word in _END_WORDS]
    if "propped" in text or re.search(r"one end|other end", text):
        return None  # which end is which is not said
    if "cantilever" in text and len(found) < 2:
        return "fixed; free"
    if len(found) == 2 and re.search(r"right.*left", text):
        found.reverse()
    if len(found) == 1 and found != ["free"] and not re.search(r"\b(left|right)\b", text):
        found *= 2
    return "; ".join(found) if len(found) == 2 else None


def choice(field: str, text: str) -> str:
    """The schema's word for a cell; a word that is not understood stays, for the schema to refuse."""
    word = text.lower()
    if field == "role":
        role = role_in(word)
        return "" if role in ("main", "both") else role or word
    if field == "type":
        return type_in(word) or word
    if field == "ends":
        return ends_in(word) or word
    word = re.sub(r"[-_]", " ", word)
    return _CHOICES[field].get(word, word)
