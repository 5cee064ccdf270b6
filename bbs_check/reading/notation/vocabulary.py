"""What words say of a bar's role, a member's type and ends, and the template's choices."""

import re
from functools import lru_cache

from bbs_check.reading.notation.phrases import all_named, named_phrases, phrases, plain_words, word_lists

_ROLES, _TYPES = named_phrases("roles"), named_phrases("types")
_NOT_ROLES, _HORIZONTAL, _STEEL = phrases("not_roles"), phrases("horizontal"), phrases("steel")
_END_WORDS = {word: end for end, words in word_lists("bars")["ends"].items() for word in words}
_MARK_SS = re.compile(r"\bss[ -]?\d")  # a sunshade's mark, and not "simply supported"
_SEPARATOR = re.compile(r"[,&/+|;(]")
_LONGEST_DESCRIPTION = 80  # characters; an item of a bill of quantities is longer
_MOST_WORDS = 12  # a type that is named later than this is only mentioned

_FACE_OF = r"(?:the )?(?:top|bottom|bot|btm) of"
_LEVEL = re.compile(
    rf"(?P<face>{phrases('not_before_a_level').pattern.pattern} {_FACE_OF})\b"
    rf"|{phrases('before_a_level').pattern.pattern} {_FACE_OF}\b"
    rf"|\b{_FACE_OF}(?=(?: \w+){{1,3}} (?:level|lvl|(?:to|upto|and) {_FACE_OF})\b)"
)

_HOLDERS, _LAPS_ONLY, _MIDDLE = phrases("holders"), phrases("laps_only"), phrases("middle")

not_steel, is_curtailed = phrases("not_steel"), phrases("curtailed")
is_unit_of_goods = phrases("units_of_goods")
is_unit_of_work, is_part_of_a_member = phrases("units_of_work"), phrases("parts_of_a_member")


def bills_laps(description: str) -> bool:
    """'Top bars with overlap' is a bar; 'Overlaps' and 'Lap length' are only its laps."""
    words = plain_words(description)
    alone = re.fullmatch(r"(0 (mm )?(dia )?)?laps?( length| splices?)?( for .*| 0 ?d)?", words)
    return bool(alone) or (_LAPS_ONLY(description) and not re.search(r"\b(with|incl\w*|plus|without|no)\b", words))


@lru_cache(maxsize=8192)
def _role_of(words: str) -> str | None:
    without_levels = _LEVEL.sub(lambda level: level["face"] or "level", words)
    found = all_named(_ROLES, _NOT_ROLES.pattern.sub("beam", without_levels))
    if _HOLDERS.pattern.search(words):
        return "top"
    if words == "side" or (not found and _MIDDLE.pattern.search(words)):
        return "side"
    if _HORIZONTAL.pattern.search(words) and not set(found) - {"vertical"}:
        return "distribution"
    return next(iter(found), None)


def role_in(text: str) -> str | None:
    """A role, or `main` or `both`, which the member's type has to settle."""
    return _role_of(plain_words(text))


def speaks_of_bars(text: str) -> bool:
    """Main and longer may be said of anything."""
    return len(text) < _LONGEST_DESCRIPTION and (_STEEL(text) or role_in(text) not in (None, "main", "spacer"))


@lru_cache(maxsize=8192)
def _type_of(words: str) -> str | None:
    found = None
    for word in re.sub(r"\bpile cap", "pilecap", words).split()[:_MOST_WORDS]:
        own = next(iter(all_named(_TYPES, word)), None)
        if found and not own:
            break
        # A raft slab is a raft, and a beam column joint is no column.
        found = found if (found, own) in (("footing", "slab"), ("beam", "column"), ("beam", "slab")) else own
    return found


@lru_cache(maxsize=64)  # a member's name is asked about several times in a row
def type_in(text: str) -> str | None:
    """The first type that the text names: a column on a footing is a column. But a stair beam is a beam."""
    return _type_of(plain_words(_SEPARATOR.sub(" or ", text[:300])))


def ends_in(text: str) -> str | None:
    text = text.lower()
    found = [_END_WORDS[word] for word in re.findall(r"[a-z]+", _MARK_SS.sub("", text)) if word in _END_WORDS]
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
    return str(word_lists("bars")["choices"][field].get(word, word))
