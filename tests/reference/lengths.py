"""The lengths of IS 456 26.2, for deformed bars."""

from tests.reference.members import Bar, Member

PLAIN_BOND_MPA = {20: 1.2, 25: 1.4, 30: 1.5, 35: 1.7, 40: 1.9}


def development_length(dia: float, fck: int, fy: int, compression: bool = False) -> float:
    """26.2.1 and 26.2.1.1."""
    bond_mpa = PLAIN_BOND_MPA[fck] * 1.6 * (1.25 if compression else 1)
    return dia * 0.87 * fy / (4 * bond_mpa)


def ld(member: Member, dia: int, compression: bool = False) -> float:
    return development_length(dia, member.fck, member.fy, compression)


def basic_lap(member: Member, dia: int, compression: bool = False) -> float:
    """26.2.5.1(c) and (d)."""
    return max(ld(member, dia, compression), (24 if compression else 30) * dia)


def bent_end(dia: int, projection: float, leg: float) -> tuple[float, float]:
    """What a right-angled end provides: by 26.2.2.1, and as a site measures it, along the bar."""
    curve, bend_value, standard_tail = 5 * dia, 8 * dia, 4 * dia
    if leg == 0 or projection < curve:
        return projection, projection
    by_clause = (projection - curve) + bend_value + max(0, leg - curve - standard_tail)
    return by_clause, max(by_clause, projection + leg - 3 * dia)


def beyond(member: Member, bar: Bar, x: float, way: int) -> tuple[float, float]:
    """What the bar provides past a section, towards its start (-1) or its end (+1), in both measures."""
    projection, leg = (x - bar.start, bar.legs[0]) if way < 0 else (bar.end - x, bar.legs[1])
    if member.kind in ("slab", "footing"):
        leg = min(leg, member.depth - 2 * member.cover)
    by_clause, along_the_bar = bent_end(bar.dia, projection, leg)
    return along_the_bar if member.measured_along_the_bar else by_clause, along_the_bar
