"""What words say beyond a role or a member's type: direction, curtain, form and the like."""

import math
import re

from bbs_check.reading.notation.phrases import all_named, named_phrases, phrases, plain_words, word_lists
from bbs_check.reading.notation.vocabulary import role_in

_DIRECTIONS, _FORMS, _CURTAINS = (named_phrases(name) for name in ("directions", "forms", "curtains"))
_BARE_DIRECTIONS: dict[str, str] = word_lists("bars")["bare_directions"]
_CRANKED, _NOT_CRANKED = phrases("cranked"), phrases("not_cranked")
_VERTICAL, _HORIZONTAL = named_phrases("roles")["vertical"], phrases("horizontal")
_ONLY_MENTIONED = re.compile(rf"{phrases('before_another_bar').pattern.pattern} (?:(?:the|main|all) )*vert\w*")
_ANGLE = re.compile(r"(?i)\b(90|135|180) ?(?:deg|°|º)")

is_sunshade = phrases("sunshade")
is_through, is_hoop, is_ring, is_cross_tie = (phrases(name) for name in ("through", "hoop", "ring", "cross_tie"))
is_loaded_face, is_cantilever_slab = phrases("loaded_face"), phrases("cantilever_slab")
is_at_an_end, is_inside, is_at_a_support = (phrases(name) for name in ("at_an_end", "inside", "at_a_support"))
is_to_one_side, is_one_span, departs = map(phrases, ("to_one_side", "one_span", "departs"))
may_overhang, is_unstaggered = phrases("may_overhang"), phrases("unstaggered")
is_longer, is_shorter, is_off_centre = (phrases(name) for name in ("longer", "shorter", "off_centre"))
is_minor, is_pedestal, is_circular = map(phrases, ("minor", "pedestal", "circular"))
_END_ZONE, _MIDDLE_ZONE, is_of_each_face = map(phrases, ("end_zone", "middle_zone", "each_face"))
_SEVERAL = re.compile(r"(?i)\b(?:[2-9]|\d\d+) ?nos?\b|\b[a-z]{1,3} ?\d+ ?(?:,|&|and|to|-) ?[a-z]{1,3} ?\d+\b(?<!m\d\d)")
is_on_the_left, is_on_the_right = map(phrases, ("on_the_left", "on_the_right"))
is_at_the_foot, is_in_a_storey, is_at_the_roof = map(phrases, ("at_the_foot", "in_a_storey", "at_the_roof"))


def _only(found: list[str]) -> str:
    return found[0] if len(found) == 1 else ""


def is_in_an_end_zone(words: str) -> bool:
    return _END_ZONE(words) and not _MIDDLE_ZONE(words)


def is_in_the_middle_zone(words: str) -> bool:
    return _MIDDLE_ZONE(words) and not _END_ZONE(words)


def names_several_members(heading: str) -> bool:
    """As 'C1 to C8' and 'C1, 8 nos' do."""
    return bool(_SEVERAL.search(heading[:300]))


def names_a_lift(words: str) -> bool:
    return is_in_a_storey(words) or is_at_the_roof(words)


def is_called_vertical(description: str) -> bool:
    """'U-bars over the verticals' are not."""
    words = _ONLY_MENTIONED.sub("", plain_words(description))
    return bool(_VERTICAL.pattern.search(words)) and not _HORIZONTAL(description)


def is_cranked(description: str) -> bool:
    return _CRANKED(description) and not _NOT_CRANKED(description)


def direction_in(description: str) -> str:
    """The one direction that a bar's description names. 'Longer' alone may be the longer of two staggered bars."""
    words = plain_words(description)
    last = words.rpartition(" ")[2]
    bare = _BARE_DIRECTIONS.get(last, "") if last in ("x", "y") or last == words else ""
    return _only(all_named(_DIRECTIONS, words)) or bare


def direction_named(cell: str) -> str:
    """A cell under Direction may hold any name, but a word such as Top names a role."""
    names_role = role_in(cell) not in (None, "main")
    return direction_in(cell) or ("" if names_role else " ".join(cell.casefold().split()))


def form_in(text: str) -> str:
    """What a member is, where that changes how it is loaded, such as a pile cap or a tank."""
    return next(iter(all_named(_FORMS, plain_words(text))), "")


def hook_angle_in(text: str) -> float:
    found = set(_ANGLE.findall(text))
    return float(found.pop()) if len(found) == 1 else math.nan


def storey_in(description: str) -> str:
    """A bar's words, where they name a part of its column's height, without those that tell longer from shorter."""
    if not (is_in_a_storey(description) or is_at_the_roof(description) or is_at_the_foot(description)):
        return ""
    return " ".join(word for word in re.findall(r"\w+", description.lower()) if not word.startswith(("long", "short")))


def curtain_in(description: str) -> str:
    """Which of a wall's two layers of steel a bar lies in."""
    return _only(all_named(_CURTAINS, plain_words(description)))
