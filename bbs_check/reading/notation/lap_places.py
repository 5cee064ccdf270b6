"""Where a remark puts a lap. Only a clause about the lap can place it, and only if all of that clause is understood."""

import re
from typing import NamedTuple

from bbs_check.reading.notation.prose import LIST, list_mm

JOINT = r"\b(?:(?:over)?lap(?:s|p?ed|p?ing)?|splice[sd]?|couplers?|weld(?:s|ed)?)\b"

# A comma does not end a clause inside a list of numbers, or before a bare place, as in "lap 50d, at midspan".
_CLAUSE_END = re.compile(r";(?! ?\d)|\.(?= [a-z]{3}|$)|,(?! ?\d| ?(?:at|near|over|from|@)\b)")
_AT = re.compile(rf"(?:\bat\b|@)\s?({LIST})(?![\d.]|\s?(?:l\b|/|%|c/c|st\b|nd\b|rd\b|th\b|d\b))")
_FROM = re.compile(rf"(?<![/\d.])({LIST})(?= (?:from|above))")
_SHARE = re.compile(r"(?:(\d?\.\d+) ?l|(\d)? ?(?:l|span) ?/ ?([1-9]))\b")
_MIDSPAN = re.compile(
    r"mid[ -]?(?:span|height|length)|(?:centre|center|middle|mid) of (?:the )?span"
    r"|(?:half|1/2|0\.5) (?:of )?(?:the )?span"
    r"|(?<=at )(?:the )?(?:centre|center|middle|mid)$"
)
_SUPPORT = re.compile(r"(?:\b(?:at|over|near|on)|@) ?(?:the |a )?(?:\w+ )?(?:support|column)s?\b")
_A_DATUM = re.compile(r"\b(?:from|above|below)\b")
# Any other datum, such as an inner support or the bar's own end, is not a position in the member.
_THE_MEMBERS_END = re.compile(
    r"(?:from|above) (?:the )?(?:inner )?(?:face of )?(?:the )?"
    r"(?:(?:(?P<far>right|far|last)|left|first(?= support| column))(?: hand)?(?: end)?(?: support| column| wall)?"
    r"|start|(?:top of )?(?:the )?(?:floor|base|bottom|footing)(?: level)?)(?: face)?(?= *(?:$|[,(]|with|stagger|only))"
)
_SAYS_NOTHING_OF_THE_PLACE = re.compile(
    rf"{JOINT}|\b(?:at|in|near|of|the|a|to|be|is|are|shall|will|only|all|provided?|given|length|location|position|zone|centres?"
    r"|bars?|top|bottom|beam|slab|(?:un)?stagger\w*|also|alternate\w*|with|close|closely|spaced|links?|stirrups?|spirals?|and"
    r"|ground|first|second|third|floor|storey|mm|cm|m|ft|d|dia|x|nos?|fy|[a-z]{1,3}\d+)\b|[\W\d_]|(?<=\d)(?:d|dia|mm|m|φ|ø)\b"
)


class LapPlace(NamedTuple):
    """`datum` is start, end, span (positions are shares of it), midspan or support."""

    positions: tuple[float, ...] = ()
    datum: str = "start"


NOWHERE = LapPlace()


def _understood(*rest: str) -> bool:
    return not _SAYS_NOTHING_OF_THE_PLACE.sub("", " ".join(rest))


def _without(text: str, phrase: re.Match[str]) -> str:
    return f"{text[: phrase.start()]} {text[phrase.end() :]}"


def _place_in(clause: str) -> LapPlace | None:
    """None where the clause says nothing of a place. `NOWHERE` where it says something that we cannot follow."""
    datum = _THE_MEMBERS_END.search(clause)
    from_the_end, rest = bool(datum and datum["far"]), _without(clause, datum) if datum else clause
    if _A_DATUM.search(rest):
        return NOWHERE
    if distances := _AT.search(clause) or _FROM.search(clause):
        before, after = clause[: distances.start()], clause[datum.end() if datum else distances.end() :]
        is_sure = _understood(before, after) and not (datum and clause[distances.end() : datum.start()].strip())
        return LapPlace(list_mm(distances[1], 100), "end" if from_the_end else "start") if is_sure else NOWHERE
    if shares := [float(a) if a else float(b or 1) / float(c) for a, b, c in _SHARE.findall(rest)]:
        positions = tuple(1 - share if from_the_end else share for share in shares)
        return LapPlace(positions, "span") if _understood(_SHARE.sub(" ", rest)) else NOWHERE
    for name, words in (("midspan", _MIDSPAN), ("support", _SUPPORT)):
        if phrase := words.search(clause):
            return LapPlace((), name) if _understood(_without(clause, phrase)) else NOWHERE
    return None


def _place_by(clause: str) -> LapPlace | None:
    """A clause with no word for a joint, such as "also at midspan", places one only if it says nothing else."""
    if joint := re.search(JOINT, clause):
        return _place_in(clause[joint.start() :].strip())
    place = _place_in(clause.strip())
    return None if place == NOWHERE else place


def lap_place(remark: str) -> LapPlace:
    """`remark` is in lower case. Clauses that give different places give none."""
    places = {_place_by(clause) for clause in _CLAUSE_END.split(remark)} - {None}
    return (places.pop() or NOWHERE) if len(places) == 1 else NOWHERE
