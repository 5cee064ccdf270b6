"""A table gives the bars over a support to both of its beams, and a schedule to only one."""

from bbs_check.drawings.model import LEFT, RIGHT, THROUGH, Bars, Member
from bbs_check.drawings.notation.marks import Mark, mark_of


def _next_to(mark: Mark, step: int) -> str:
    if mark.suffix.islower():
        return mark._replace(suffix=chr(ord(mark.suffix) + step)).key
    return Mark(mark.prefix, mark.number + step).key


def _steel(member: Member | None, face: str, zone: str) -> float:
    return sum(
        own.number * own.dia_mm**2 for own in (member.bars if member else ()) if (own.face, own.zone) == (face, zone)
    )


def with_shared_bars(members: list[Member]) -> list[Member]:
    """Beams whose marks follow one another may be spans of one line, if the next has as much steel there."""
    by_mark = {(mark_of(own.mark).key, own.levels): own for own in members if own.type == "beam"}

    def shared(member: Member, bars: Bars) -> bool:
        before, after = (by_mark.get((_next_to(mark_of(member.mark), step), member.levels)) for step in (-1, 1))
        facing = {LEFT: [(before, RIGHT)], RIGHT: [(after, LEFT)], THROUGH: [(before, THROUGH), (after, THROUGH)]}
        own = _steel(member, bars.face, bars.zone)
        return any(_steel(other, bars.face, zone) >= own for other, zone in facing.get(bars.zone, ()))

    return [
        own._replace(bars=tuple(bars._replace(shared=shared(own, bars)) for bars in own.bars))
        if own.type == "beam"
        else own
        for own in members
    ]
