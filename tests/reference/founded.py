"""Invented pads, and columns with starters."""

from tests.reference.jobs import COVER_MM, Detailer, rounded_up
from tests.reference.lengths import basic_lap, ld
from tests.reference.members import Bar, Member, Place, Shown, Strip

UNDER_STARTERS_MM = 50 + 2 * 12  # the footing's cover and its two layers of bars
JOINT_MM = 450


def pad(detailer: Detailer) -> Member:
    job, cover = detailer.job, COVER_MM["footing"]
    member = Member("footing", job.fck, job.fy, cover, 0, detailer.choice([300, 450, 600]), [])
    sides = [detailer.support("footing") for _ in "XY"]
    if detailer.chance(0.1):
        sides = [750, 750]
        member.must_show.add(Shown.SIZES)
    dia, room = detailer.choice([10, 12, 16, 20]), member.depth - 2 * cover
    leg = detailer.choice([0, min(room, 15 * dia), room, room + 150 if detailer.slips() else 0])
    leg = leg if min(leg, room) >= 9 * dia else 0
    for direction, side in zip("XY", sides, strict=True):
        from_leg = max(min(leg, room) - 6 * dia, 0)
        arm = max(rounded_up(detailer.length(ld(member, dia)) - from_leg + cover, 25), 350)
        strip = Strip([arm, arm], [0, side, 0], ("free", "free"), direction)
        strip.bars.append(Bar("bottom", Place.MAT, dia, 1, cover, strip.length - cover, (leg, leg), spacing=150))
        member.strips.append(strip)
    for strip, across in zip(member.strips, reversed(member.strips), strict=True):
        strip.bars[0].count = (across.length - 2 * cover) // 150 + 1
    member.width = member.strips[1].length
    return member


def column(detailer: Detailer) -> Member:
    """One storey on its starters, in one set or in two of different heights. Its bars project for the next lap."""
    job, footing = detailer.job, detailer.support("column")
    strip = Strip([detailer.choice([3000, 3300, 3600])], [footing, JOINT_MM], ("fixed", "fixed"))
    member = Member("column", job.fck, job.fy, COVER_MM["column"], 300, detailer.choice([300, 450, 600]), [strip])
    if detailer.chance(0.1):
        strip.supports[0] = footing = detailer.choice([450, 1200])
        member.strips = [strip := Strip(strip.clear_spans, strip.supports, strip.ends)]
        member.must_show.add(Shown.SIZES)
    embedded, sizes = footing - UNDER_STARTERS_MM, [12, 16, 20, 25]
    fitting = [size for size in sizes if ld(member, size, compression=True) <= embedded]
    dia = detailer.choice(sizes if detailer.slips(0.6) or not fitting else fitting)
    lap = rounded_up(max(detailer.length(basic_lap(member, dia, compression=True)), 21 * dia), dia)
    count = 4 if detailer.slips(0.2) else 8
    levels = [0] if detailer.chance(0.6) else [0, rounded_up(detailer.choice([0.6, 1.4, 1.6]) * lap)]
    for level in levels:
        starter = Bar("vertical", Place.STARTER, dia, count // len(levels), -embedded, level + lap, (300, 0))
        top = strip.length + JOINT_MM + level + lap
        strip.bars += [starter, Bar("vertical", Place.LIFT, dia, starter.count, level, top, stands_on=starter)]
    return member
