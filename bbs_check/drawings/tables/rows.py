"""The cells of one row of a member table to its section, bars and links."""

import math
import re
from collections import Counter
from collections.abc import Iterator

from bbs_check.drawings.model import ALL_ALONG, END_ZONE, LEFT, MIDDLE, MIDDLE_ZONE, RIGHT, THROUGH, Bars, Links, Member
from bbs_check.drawings.notation.callouts import Group, groups_in, legs_in, section_in, side_mm, spaced_in
from bbs_check.drawings.notation.steel import side_bars, zoned_links
from bbs_check.drawings.notation.words import says
from bbs_check.drawings.tables.meanings import SUPPORT, Meaning

Cells = list[tuple[Meaning, str]]
_STATIONS = (LEFT, MIDDLE, RIGHT)
_LINK_ZONES = {LEFT: END_ZONE, RIGHT: END_ZONE, SUPPORT: END_ZONE, MIDDLE: MIDDLE_ZONE, "": ALL_ALONG}
_CANTILEVER = re.compile(r"(?i)(?<!from )(?<!of )(?<!to )(?<!into )\bcant(?:ilever\w*|\b)")
_BOTH_WAYS, _LEAST_PAD_MM = re.compile(r"(?i)both (?:way|dir)|each way|\b[be][./]?w\b"), 750
_BOTH_FACES = re.compile(r"(?i)\bt ?(?:&|and|\+) ?b\b|top ?(?:&|and) ?bot")
_EMPTY = re.compile(r"(?i)[-–—_.\s]*|nil|none|n\.?/?a\.?")
_LAYER = re.compile(r"(?i)\b\d(?:st|nd|rd) ?(?:layer|row)|(?:layer|row)[ -]?\d|\bin \d (?:layers|rows)|\bL/\d")


def _whole_cells(cells: Cells) -> Cells:
    """A number, a diameter and a spacing may each have a column."""
    found: Cells = []
    parts: dict[str, str] = {}
    for k, (meaning, words) in enumerate(cells):
        if meaning.holds == "size" or not meaning.part or groups_in(words)[0] or spaced_in(words)[0]:
            found.append((meaning, words))
            continue
        same = k and cells[k - 1][0].holds == meaning.holds
        parts = (parts if same else {}) | {meaning.part: "" if _EMPTY.fullmatch(words) else words}
        second = "spacing" if "spacing" in parts or meaning.holds == "link" else "number"
        if {"diameter", second} <= parts.keys() and meaning.part in ("diameter", second):
            dia, other = re.sub(r"[^\d +]", "", parts["diameter"]), parts.pop(second)
            legs = f"{parts['legs']}L-" if parts.get("legs") else ""
            found.append((meaning, other and (f"{legs}T{dia}@{other}" if second == "spacing" else f"{other}-T{dia}")))
            if second == "number":
                del parts["diameter"]
    return found


def _section(cells: Cells) -> tuple[float, float]:
    sizes = [(meaning.part, words) for meaning, words in cells if meaning.holds == "size"]
    if whole := next(filter(None, (section_in(words) for _, words in sizes)), None):
        return whole
    sides = {part: side_mm(words) for part, words in sizes}
    return sides.get("width", math.nan), sides.get("depth", math.nan)


def _by_size(groups: list[Group]) -> Counter[float]:
    counts: Counter[float] = Counter()
    for count, dia_mm in groups:
        counts[dia_mm] += int(count)
    return counts


def _face(face: str, cells: Cells) -> Iterator[Bars]:
    """Columns for the left, the middle and the right give all that is there. Beside straight bars they give extras."""
    own = [(meaning, groups_in(words, True)[0]) for meaning, words in cells if meaning.holds == face]
    adds = any(meaning.extra or not meaning.zone for meaning, _ in own)
    at: dict[str, Counter[float]] = {zone: Counter() for zone in (THROUGH, *_STATIONS)}
    for meaning, groups in own:
        one_set = face == "bottom" or says("straight", meaning.label)
        zone = meaning.zone or ((MIDDLE if one_set else SUPPORT) if meaning.extra else THROUGH)
        # The continuous and the discontinuous end have a column each.
        ends = [each for each, _ in own if each.zone == SUPPORT]
        both = (LEFT, RIGHT) if len(ends) != 2 else (LEFT,) if meaning is ends[0] else (RIGHT,)
        for station in both if zone == SUPPORT else (zone,):
            at[station] += _by_size(groups)
    # A cell such as '+2-T16' adds to the bars on either side of it.
    for meaning, words in cells if not adds else ():
        if meaning.holds == face and meaning.zone in _STATIONS and words.startswith("+") and words.count("+") == 1:
            at[meaning.zone] += at[LEFT] & at[RIGHT] if meaning.zone == MIDDLE else at[MIDDLE]
    if not adds and at[MIDDLE]:
        at[THROUGH] = at[MIDDLE] & (at[LEFT] or at[MIDDLE]) & (at[RIGHT] or at[MIDDLE])
        at |= {station: at[station] - at[THROUGH] for station in _STATIONS}
        # Bars that are at one end and in the middle too are one set.
        for end in (LEFT, RIGHT):
            at[MIDDLE if face == "top" else end] -= at[MIDDLE] & at[end]
    return (Bars(face, count, dia_mm, zone) for zone, counts in at.items() for dia_mm, count in counts.items())


def _beam_bars(cells: Cells) -> Iterator[Bars]:
    yield from _face("top", cells)
    yield from _face("bottom", cells)
    for meaning, words in cells:
        if meaning.holds == "side" or (meaning.holds == "remarks" and says("at_the_side", words)):
            yield from side_bars(groups_in(words, True)[0], f"{meaning.label} {groups_in(words, True)[1]}")


def _column_bars(cells: Cells) -> Iterator[Bars]:
    for meaning, words in cells:
        if meaning.holds in ("steel", "side", ""):
            yield from (Bars("vertical", *group) for group in groups_in(words, meaning.holds == "steel")[0])


def _footing_bars(cells: Cells) -> Iterator[Bars]:
    """One entry for each way of each face."""
    for meaning, words in cells:
        if meaning.holds not in ("link", "remarks", "size") and not says("not_of_the_footing", meaning.label):
            said = f"{meaning.label} {words}"
            face = "top" if meaning.holds == "top" or re.search(r"(?i)\btop\b", words) else "bottom"
            ways = [way for way in ("long", "short") if says(f"{way}_way", meaning.label)]
            way = ways[0] if len(ways) == 1 else THROUGH
            spaced = [Bars(face, math.nan, own.dia_mm, way, own.spacings_mm[0]) for own in spaced_in(words)[0]]
            found = spaced or [Bars(face, *group, way) for group in groups_in(words, meaning.holds != "")[0]]
            for each in ("bottom", "top") if _BOTH_FACES.search(said) else (face,):
                yield from [own._replace(face=each) for own in found] * (1 + bool(_BOTH_WAYS.search(said)))


def _plan_mm(cells: Cells) -> tuple[float, ...]:
    sizes = [(own, words) for own, words in cells if own.holds == "size" and not says("not_of_the_footing", own.label)]
    whole = next(filter(None, (section_in(words) for _, words in sizes)), None)
    sides = [
        mm for mm in whole or (side_mm(words) for own, words in sizes if own.part != "depth") if mm >= _LEAST_PAD_MM
    ]
    return tuple(sides) if len(sides) == 2 else ()


def _links(cells: Cells) -> Iterator[Links]:
    legs = max((legs_in(words) for meaning, words in cells if meaning.holds == "remarks"), default=0)
    for meaning, words in cells:
        if meaning.holds == "link":
            found = zoned_links(spaced_in(words)[0], _LINK_ZONES[meaning.zone])
            yield from (own._replace(legs=own.legs or legs or legs_in(meaning.label)) for own in found)


def _doubt(kind: str, cells: Cells) -> str:
    """A cell of steel that is only partly understood, or steel under a header that is not."""
    for meaning, words in cells:
        spaced, rest = spaced_in(words)
        groups, rest = groups_in(rest, True)
        left_over = bool(re.search(r"\d", _LAYER.sub("", rest))) or not (spaced or groups or _EMPTY.fullmatch(words))
        of_steel = meaning.holds in ("top", "bottom", "side", "link") or (meaning.holds == "steel" and kind != "beam")
        if of_steel and (left_over or (kind == "beam" and meaning.holds != "link" and spaced)):
            return f"'{words[:40]}' is not understood"
        if kind == "beam" and groups and says("bent_up", f"{meaning.label} {rest}"):
            return "its bent-up bars lie in both faces"
        unplaced = meaning.holds in ("", "steel") or (meaning.holds == "remarks" and not says("at_the_side", words))
        if kind == "beam" and unplaced and (spaced or groups_in(words)[0]):
            return f"the place of '{words[:40]}' is not understood"
    for face in ("top", "bottom") if kind == "beam" else ():
        plain = [own.label for own, _ in cells if own.holds == face and not (own.zone or own.extra)]
        if len(plain) > 1 and not any(says(name, own) for own in plain for name in ("layer", "straight", "bent_up")):
            return f"its columns for the {face} bars are not understood"
    return ""


def read_row(kind: str, place: str, cells: Cells) -> Member:
    """With no mark yet."""
    cells = _whole_cells(cells)
    remarks = " ".join(words for meaning, words in cells if meaning.holds in ("remarks", ""))
    if says("deleted", " ".join(words for _, words in cells)):
        return Member("", kind, place, deleted=True)
    bars = {"beam": _beam_bars, "column": _column_bars, "footing": _footing_bars}[kind](cells)
    return Member(
        "",
        kind,
        place,
        *((math.nan, math.nan) if kind == "footing" else _section(cells)),
        bars=tuple(bars),
        links=() if kind == "footing" else tuple(dict.fromkeys(_links(cells))),
        cantilever=kind == "beam" and bool(_CANTILEVER.search(remarks)),
        doubt=_doubt(kind, cells),
        plan_mm=_plan_mm(cells) if kind == "footing" else (),
    )
