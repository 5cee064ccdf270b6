"""The steel that the drawings specify, as columns: one row for each detail that a member is held against."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np

from bbs_check.basics.arrays import Array, Bools, Floats, Ints
from bbs_check.basics.tables import Columns
from bbs_check.drawings.in_words import bars_in_words, links_in_words
from bbs_check.drawings.model import END_ZONE, LEFT, MIDDLE, MIDDLE_ZONE, RIGHT, THROUGH, Bars, Member
from bbs_check.schedule.drawn.matching import Match
from bbs_check.schedule.given.store import objects
from bbs_check.trade.sizes import area_mm2

FACES = {"beam": ("top", "bottom", "side"), "column": ("vertical",), "footing": ()}


@dataclass(frozen=True, eq=False)
class Demand(Columns):
    member: Ints
    rivals: Ints  # the same for details of which any one may be the one that is meant
    words: Array  # what is drawn, and where
    doubt: Array  # why the reading is a guess
    marks: Ints  # that the scheduled member stands for


@dataclass(frozen=True, eq=False)
class Faces(Demand):
    role: Array
    through_mm2: Floats
    through_shared: Bools
    thinnest_mm2: Floats  # at the section of a single span that has least
    total_mm2: Floats
    lighter_end_mm2: Floats  # these three: of a single span's extra bars that are its own
    heavier_end_mm2: Floats
    middle_mm2: Floats


@dataclass(frozen=True, eq=False)
class Extras(Columns):
    """The bars that stop, together for each place along a face."""

    face: Ints  # a row of `Faces`
    mm2: Floats
    shared: Bools


@dataclass(frozen=True, eq=False)
class LinkSets(Demand):
    number: Ints  # of this row
    thinnest_mm: Floats
    end_dia_mm: Floats  # these three: the thinnest in an end zone, in the middle, and of the closest
    middle_dia_mm: Floats
    closest_dia_mm: Floats
    thickest_mm: Floats
    closest_mm: Floats
    widest_mm: Floats
    at_ends_mm: Floats  # the widest in an end zone
    legs: Floats  # the least in any zone


@dataclass(frozen=True, eq=False)
class Meshes(Demand):
    """A footing's face. Its ways are known by weight, and by name where the table gives one."""

    role: Array
    counted: Bools  # given as numbers of bars, so in mm², and not in mm² per metre
    lighter: Floats
    heavier: Floats
    long_way: Floats
    short_way: Floats
    two_ways: Bools
    long_side_mm: Floats
    short_side_mm: Floats


class Demands(NamedTuple):
    faces: Faces
    extras: Extras
    links: LinkSets
    meshes: Meshes


T = TypeVar("T", bound=Columns)
Record = dict[str, Any]


def _table(kind: type[T], records: Sequence[Record]) -> T:
    """An empty column is of whole numbers, so that it can index."""
    values = {name: [own[name] for own in records] for name in kind.__dataclass_fields__}
    return kind(
        **{
            name: objects(own) if own and isinstance(own[0], str) else np.array(own, None if own else int)
            for name, own in values.items()
        }
    )


def _mm2(bars: Sequence[Bars]) -> float:
    return sum(own.number * area_mm2(own.dia_mm) for own in bars)


def _readings(detail: Member, role: str) -> Iterator[list[Bars]]:
    own = [bars for bars in detail.bars if bars.face == role]
    yield own
    if any(bars.may_be_each_face for bars in own):
        yield [bars._replace(number=bars.number * (1 + bars.may_be_each_face)) for bars in own]


def _face(bars: list[Bars], detail: Member) -> tuple[Record, list[Record]]:
    zones: dict[str, list[Bars]] = defaultdict(list)
    for own in bars:
        zones[own.zone].append(own)
    through = zones.pop(THROUGH, [])
    least_extra_mm2 = min(_mm2(zones.get(zone, [])) for zone in (LEFT, MIDDLE, RIGHT))
    left, middle, right = (
        _mm2([own for own in zones.get(zone, []) if not own.shared]) for zone in (LEFT, MIDDLE, RIGHT)
    )
    face = {
        "lighter_end_mm2": float(min(left, right)),
        "heavier_end_mm2": float(max(left, right)),
        "middle_mm2": float(middle) * all(own.face == "bottom" for own in bars),
        "words": f"{bars_in_words(bars) or 'none'} ({detail.place})",
        "through_mm2": float(_mm2(through)),
        "through_shared": any(own.shared for own in through),
        "thinnest_mm2": float(_mm2(through) + least_extra_mm2) if detail.spans == 1 else math.inf,
        "total_mm2": float(_mm2(bars)),
    }
    return face, [{"mm2": _mm2(own), "shared": all(each.shared for each in own)} for own in zones.values()]


def _links(details: Sequence[Member], like_each: bool) -> Record:
    """Of several marks: as the heaviest of them needs, or as they need together, being the spans of one beam."""
    links = [own for detail in details for own in detail.links]
    pick = min if like_each else max
    widest_mm = pick(max(own.spacing_mm for own in detail.links) for detail in details)
    closest_mm = min(own.spacing_mm for own in links)
    return {
        "end_dia_mm": min((own.dia_mm for own in links if own.zone != MIDDLE_ZONE), default=links[0].dia_mm),
        "middle_dia_mm": min((own.dia_mm for own in links if own.zone != END_ZONE), default=links[0].dia_mm),
        "closest_dia_mm": min(own.dia_mm for own in links if own.spacing_mm == closest_mm),
        "words": f"{links_in_words(links)} ({details[0].place})",
        "thinnest_mm": (max if like_each else min)(min(own.dia_mm for own in detail.links) for detail in details),
        "thickest_mm": max(own.dia_mm for own in links),
        "closest_mm": closest_mm,
        "widest_mm": widest_mm,
        "at_ends_mm": max((own.spacing_mm for own in links if own.zone == END_ZONE), default=widest_mm),
        "legs": float(min(own.legs or 2 for own in links)),
    }


def _link_records(match: Match) -> Iterator[Record]:
    linked = [[own for own in each if own.links] for each in match.details]
    if len(every := [own for each in linked for own in each]) > 1 and len(linked) > 1:
        doubt = next((own.doubt for own in every if own.doubt), "")
        yield from (_links(every, like_each) | {"doubt": doubt} for like_each in (False, True))
    else:
        yield from (_links([own], True) | {"doubt": own.doubt} for own in every)
    details = [own for each in match.details for own in each if own.detailed and own.type != "footing"]
    if details and not every:
        unknown = dict.fromkeys(LinkSets.__annotations__, math.nan)
        yield unknown | {"words": f"at {details[0].place}", "doubt": "no links were found there"}


def _mesh(bars: list[Bars], detail: Member) -> Record:
    counted = all(own.number > 0 for own in bars)
    ways = [area_mm2(own.dia_mm) * (own.number if counted else 1000 / own.spacing_mm) for own in bars]
    unclear = "its ways are not clear" * (len(ways) > 2 or math.isnan(sum(ways)))
    words = f"{bars_in_words(bars).replace(' + ', ' and ')} ({detail.place})"
    return {
        "words": words,
        "counted": counted,
        "long_way": next((way for way, own in zip(ways, bars, strict=True) if own.zone == "long"), math.nan),
        "short_way": next((way for way, own in zip(ways, bars, strict=True) if own.zone == "short"), math.nan),
        "two_ways": len(ways) == 2,
        "long_side_mm": max(detail.plan_mm, default=math.nan),
        "short_side_mm": min(detail.plan_mm, default=math.nan),
        "lighter": min(ways),
        "heavier": max(ways),
        "doubt": detail.doubt or unclear,
    }


def build_demands(found: Sequence[Match], whole: Ints) -> Demands:
    """`found` has each member's match. The two directions of a member are held against its details together."""
    faces, extras, links, meshes = (list[Record]() for _ in range(4))
    groups: dict[tuple[int, int, str], int] = {}
    for member in np.unique(whole, return_index=True)[1].tolist():
        match = found[member]
        general = {"member": member, "marks": max(len(match.marks), len(match.details))}
        for own in _link_records(match):
            links.append(general | own | {"rivals": member, "number": len(links)})
        for k, detail in ((k, own) for k, each in enumerate(match.details) for own in each if own.detailed):
            for role in FACES[detail.type] or ("bottom", "top"):
                own = general | {
                    "rivals": groups.setdefault((member, k, role), len(groups)),
                    "doubt": detail.doubt,
                    "role": role,
                }
                for bars in _readings(detail, role):
                    if detail.type == "footing":
                        meshes += [own | _mesh(bars, detail)] if bars else []
                    elif bars or (role != "side" and detail.doubt):
                        face, stopping = _face(bars, detail)
                        extras += (each | {"face": len(faces)} for each in stopping)
                        faces.append(own | face)
    return Demands(_table(Faces, faces), _table(Extras, extras), _table(LinkSets, links), _table(Meshes, meshes))
