"""Where a remark puts a lap. It has a place only if each number and each word of place is accounted for, once."""

import re
from typing import NamedTuple

from bbs_check.assumptions import LONGEST_LAP_MM
from bbs_check.reading.notation.cells import DIAMETERS, NUMBER, UNIT
from bbs_check.reading.notation.prose import LIST, list_mm
from bbs_check.reading.notation.prose_lengths import LENGTH

JOINT = r"\b(?:(?:over)?lap(?:s|p?ed|p?ing)?|splice[sd]?|couplers?|weld(?:s|ed)?)\b"
LINKS = r"(?:links?|stirrups?|ties?|rings?|hoops?|spirals?)"
_MULTIPLE = rf"{NUMBER}\s?{DIAMETERS}(?![a-z])"
LAP_LENGTH = re.compile(
    rf"\blap(?:s| length)?(?: of|,? i\.? ?e\.?| is)?(?:(?<=length) ?@|[ :=(-]{{0,3}}|(?: ?@ ?(?={_MULTIPLE}))) ?"
    r"(?!(?:[\d .,;&+m]|and|to)+ (?:from|above))"
    rf"({_MULTIPLE}|{LENGTH})(?!\.?\d| ?(?:[/%]|l\b)| ?m?m? ?(?:from|above|nos?\b))"
    rf"|({NUMBER}\s?(?:{DIAMETERS}|{UNIT})) laps?\b"
)

_MOST_FIGURES = 20  # the time to match a list grows fast with its length

# A comma does not end a clause inside a list of numbers, or before a bare place, as in "lap 50d, at midspan".
_CLAUSE_END = re.compile(r";(?! ?\d)|\.(?= [a-z]{3}|$)|,(?! ?\d| ?(?:at|near|over|from|@)\b)")
_AT = re.compile(rf"(?:\bat\b|@)\s?({LIST})(?![\d.]|\s?(?:l\b|/|%|c/c|st\b|nd\b|rd\b|th\b|d\b|of\b))")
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
_SPACING = re.compile(
    rf"(?:with )?(?:close\w* )?(?:spaced )?\b{LINKS} ?(?:spaced )?(?:@|at) ?\d{{2,3}}(?: ?mm)?(?: ?c/c)?(?![\w.]| m\b)"
    rf"|(?:@|\bat\b)? ?{LENGTH} ?c/c"
)
_ANOTHER_NUMBER = re.compile(
    rf"{_MULTIPLE}|\b\d\d? ?(?:nos?|bars?|laps?)\b|\d+ ?%|{NUMBER} ?x? ?fy|\b[a-z]{{1,3}}\d+\b"
)
_SAYS_NOTHING_OF_THE_PLACE = re.compile(
    rf"\blap centres?\b|{JOINT}|\b(?:at|in|near|of|the|a|to|be|is|are|shall|will|only|all|provided?|given|length"
    r"|as required|location|position|zone|bars?|top|bottom|beam|slab|(?:un)?stagger\w*|alternate\w*|with"
    r"|close|closely|spaced"
    r"|links?|stirrups?|spirals?|and|ground|first|second|third|floor|storey|mm|cm|m|ft|d|dia|x|nos?|fy)\b|[\W_]"
)
_A_PLACE = r"\b(?:mid\w*|cent(?:re|er)s?|supports?|span|ends?)\b|(?:\bat|@) ?\.?\d"
_OF_A_PLACE = re.compile(rf"{_A_PLACE}|\b(?:at|near|over|from|above|below|between|also)\b|@|\bl ?/")
_ANOTHER_SUBJECT = re.compile(
    rf"\b(?:{LINKS}|ben[dt]s?|hook\w*|crank\w*|curtail\w*|anchor\w*|ld|legs?|cover|chairs?|spacers?|drg|drawing)\b"
)
_LENGTH_OR_PLACE = re.compile(rf"\blaps? ?@ ?({LENGTH})(?!\.?\d)")


class LapPlace(NamedTuple):
    """`datum` is start, end, span (positions are shares of it), midspan or support."""

    positions: tuple[float, ...] = ()
    datum: str = "start"
    unclear: bool = False  # it speaks of a place, and we cannot follow it


UNCLEAR = LapPlace(unclear=True)


def _understood(*rest: str) -> bool:
    return not _SAYS_NOTHING_OF_THE_PLACE.sub("", " ".join(rest))


def _without(text: str, phrase: re.Match[str]) -> str:
    return f"{text[: phrase.start()]} {text[phrase.end() :]}"


def _place_in(clause: str) -> LapPlace | None:
    """None where the clause says nothing of a place."""
    datum = _THE_MEMBERS_END.search(clause)
    from_the_end, rest = bool(datum and datum["far"]), _without(clause, datum) if datum else clause
    if _A_DATUM.search(rest):
        return UNCLEAR
    if distances := _AT.search(clause) or _FROM.search(clause):
        before, after = clause[: distances.start()], clause[datum.end() if datum else distances.end() :]
        is_sure = _understood(before, after) and not (datum and clause[distances.end() : datum.start()].strip())
        return LapPlace(list_mm(distances[1], 100), "end" if from_the_end else "start") if is_sure else UNCLEAR
    if shares := [float(a) if a else float(b or 1) / float(c) for a, b, c in _SHARE.findall(rest)]:
        positions = tuple(1 - share if from_the_end else share for share in shares)
        return LapPlace(positions, "span") if _understood(_SHARE.sub(" ", rest)) else UNCLEAR
    for name, words in (("midspan", _MIDSPAN), ("support", _SUPPORT)):
        if phrase := words.search(clause):
            return LapPlace((), name) if _understood(_without(clause, phrase)) else UNCLEAR
    return UNCLEAR if _OF_A_PLACE.search(clause) else None


def _may_be_its_length(remark: str) -> bool:
    """As the 800 of "lap @ 800" may."""
    found = _LENGTH_OR_PLACE.search(remark)
    if not found or _A_DATUM.search(remark) or LAP_LENGTH.search(remark) or _SHARE.search(remark):
        return False
    return list_mm(found[1], 100)[0] <= LONGEST_LAP_MM


def lap_place(remark: str) -> LapPlace:
    """`remark` is in lower case. A clause with no word for a joint is about the lap, unless it names something else."""
    if len(re.findall(r"\d+", remark)) > _MOST_FIGURES or _may_be_its_length(remark):
        return UNCLEAR
    places, left_over = set(), False
    for clause in _CLAUSE_END.split(LAP_LENGTH.sub(" lap ", _SPACING.sub(" ", remark))):
        if joint := re.search(JOINT, clause):
            left_over |= bool(re.search(_A_PLACE, clause[: joint.start()]))
            clause = clause[joint.start() :]
        elif _ANOTHER_SUBJECT.search(clause):
            continue
        clause = _ANOTHER_NUMBER.sub(" ", clause).strip()
        if place := _place_in(clause):
            places.add(place)
        else:
            left_over |= bool(re.search(r"\d", clause))
    if not places:
        return LapPlace()
    return places.pop() if len(places) == 1 and not left_over else UNCLEAR
