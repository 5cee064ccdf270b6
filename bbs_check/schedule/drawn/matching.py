"""Pairs the schedule's members with the drawings', by mark, type and floor."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from bbs_check.drawings.model import THROUGH, Bars, Drawing, Member
from bbs_check.drawings.notation.levels import levels_in, levels_in_words, same_level
from bbs_check.drawings.notation.marks import Mark, mark_of, marks_in
from bbs_check.schedule.given.store import Facts

_LETTERS = {"beam": "B", "column": "C", "footing": "F"}  # that a schedule puts before a table's bare numbers


class Match(NamedTuple):
    """A scheduled member must suit each of its marks, and for each any one of the details that are drawn for it."""

    details: tuple[tuple[Member, ...], ...] = ()
    marks: tuple[str, ...] = ()
    levels: frozenset[str] = frozenset()
    deleted: bool = False


def _joined(spans: list[Member]) -> Member:
    """The spans of one elevation as one beam, in which each bar counts once."""
    if len(spans) == 1:
        return spans[0]
    seen: dict[tuple[int, float, float], list[tuple[int, Bars]]] = defaultdict(list)
    for k, span in enumerate(spans, 1):
        for own in span.bars:
            seen[own.line, own.number, own.dia_mm].append((k, own))
    bars = []
    for (k, first), *others in seen.values():
        through = len(others) + 1 == len(spans) and all(own.zone == THROUGH for _, own in [(k, first), *others])
        zone = THROUGH if through or first.face == "side" else f"span {k}" + f" {first.zone}" * (first.zone != THROUGH)
        bars.append(first._replace(zone=zone, shared=first.shared and spans[0].mark == spans[-1].mark))
    alike = len({repr((span.width_mm, span.depth_mm)) for span in spans}) == 1
    return spans[0]._replace(
        width_mm=spans[0].width_mm if alike else float("nan"),
        depth_mm=spans[0].depth_mm if alike else float("nan"),
        bars=tuple(bars),
        links=tuple(own for span in spans for own in span.links),
        cantilever=False,
        doubt=next((span.doubt for span in spans if span.doubt), ""),
        spans=len(spans),
    )


def _details(members: list[Member]) -> tuple[Member, ...]:
    """Those that differ. The same beam may be given twice, as in a DXF and its PDF."""
    found: list[Member] = []
    for elevation, same in groupby(members, lambda own: own.elevation):
        spans = list(same)
        found += [_joined(spans)] if elevation else spans
    found = [own for own in found if own.detailed] or found

    def content(own: Member) -> str:
        bars = sorted(repr(each._replace(line=0)) for each in own.bars)
        return repr((own.width_mm, own.depth_mm, bars, sorted(set(own.links)), own.levels))

    return tuple({content(own): own for own in sorted(found, key=lambda own: not own.doubt)}.values())


class _Index:
    def __init__(self, drawings: Sequence[Drawing]) -> None:
        self.by_mark: dict[str, list[Member]] = defaultdict(list)
        self.by_beam: dict[str, list[Member]] = defaultdict(list)
        for member in (member for drawing in drawings for member in drawing.members):
            mark = mark_of(member.mark)
            mark = mark._replace(prefix=mark.prefix or _LETTERS[member.type])
            self.by_mark[mark.key].append(member._replace(mark=str(mark)))
            if mark.suffix.islower():
                self.by_beam[mark._replace(suffix="").key].append(member._replace(mark=str(mark)))

    def find(self, mark: Mark, kind: str) -> list[list[Member]]:
        """A beam that is drawn as spans a, b and c may be scheduled whole."""
        if own := [each for each in self.by_mark.get(mark.key, ()) if kind in ("", each.type)]:
            return [own]
        spans = [each for each in self.by_beam.get(mark.key, ()) if kind in ("", each.type)]
        if any(each.elevation for each in spans):
            return [[each for each in spans if each.elevation]]
        return [[each for each in spans if each.mark == name] for name in sorted({each.mark for each in spans})]


def marks_of(members: Facts, k: int) -> list[list[Mark]]:
    """The lists of marks in its heading, which its name may have cut short, or else its name's."""
    name, words = members["member"][k], members["words"][k]
    own = marks_in(name)
    fuller = [marks for marks in marks_in(words) if own and marks[0] == own[0][0] and len(marks) > len(own[0])]
    letters = [
        word for word in name.split() if word.isupper() and word.isalpha() and word.endswith("B") and len(word) < 4
    ]
    return fuller[:1] or own or [[Mark(word, -1)] for word in letters]


def _levels_of(members: Facts, k: int) -> frozenset[str]:
    return next(
        filter(None, (levels_in(members[name][k]) for name in ("member", "words", "section", "sheet"))), frozenset()
    )


def _at_its_level(found: list[Member], levels: frozenset[str]) -> list[Member]:
    same = [own for own in found if own.detailed and own.levels == levels]
    if near := same or [own for own in found if not (levels and own.levels) or same_level(levels, own.levels)]:
        return near
    return [own._replace(doubt=f"it is drawn for {levels_in_words(own.levels)}") for own in found if own.detailed]


def _match(members: Facts, k: int, index: _Index) -> Match:
    kind, levels, lists = members["type"][k], _levels_of(members, k), marks_of(members, k)
    for marks in lists if kind in ("", *_LETTERS) else ():
        found = [near for mark in marks for own in index.find(mark, kind) if (near := _at_its_level(own, levels))]
        if found:
            deleted = all(each.deleted for own in found for each in own)
            return Match(tuple(map(_details, found)), tuple(mark.key for mark in marks), levels, deleted)
        # A later mark is that of a neighbour, unless this one is of another kind of member.
        if not any(index.find(mark, "") for mark in marks):
            break
    return Match(marks=tuple(mark.key for mark in lists[0]) if lists else (), levels=levels)


def _doubted(match: Match, doubt: str) -> Match:
    return match._replace(
        details=tuple(tuple(own._replace(doubt=own.doubt or doubt) for own in each) for each in match.details)
    )


def matches(members: Facts, drawings: Sequence[Drawing]) -> list[Match]:
    """Where several members have one mark, those on the drawing's floor take it. If several do, it is a guess."""
    index = _Index(drawings)
    found = [_match(members, k, index) for k in range(len(members))]

    def at_level(match: Match) -> bool:
        return any(same_level(match.levels, own.levels) for each in match.details for own in each)

    placed = {mark for match in found if at_level(match) for mark in match.marks}
    found = [own if at_level(own) or placed.isdisjoint(own.marks) else own._replace(details=()) for own in found]
    users = Counter((mark, own.levels if at_level(own) else None) for own in found if own.details for mark in own.marks)
    return [
        _doubted(own, "several members of the schedule have its mark")
        if any(users[mark, own.levels if at_level(own) else None] > 1 for mark in own.marks)
        else own
        for own in found
    ]
