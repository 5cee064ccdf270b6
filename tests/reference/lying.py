"""Invented beams, cantilevers and one-way slabs."""

from dataclasses import replace
from itertools import pairwise

from tests.reference.jobs import COVER_MM, Detailer, rounded_up
from tests.reference.lengths import basic_lap, ld
from tests.reference.members import Bar, Member, Place, Shown, Strip

STOCK_MM = 12000
LONGEST_LEG_MM = 1100


def beam(detailer: Detailer) -> Member:
    member = _spanning(detailer, "beam", detailer.choice([230, 300]), detailer.choice([450, 500, 600]))
    strip = member.strips[0]
    hogs = len(strip.spans) > 1 or "fixed" in strip.ends
    if not hogs or detailer.chance(0.85):
        _through_bars(detailer, member, "top", detailer.choice([10, 12, 12, 16, 20]))
    if len(strip.spans) > 1 and (not strip.bars or detailer.chance(0.7)):
        _over_inner_supports(detailer, member, detailer.choice([12, 16, 20, 25]), detailer.choice([2, 3]))
    if not strip.face("top") or detailer.chance(0.55 if "fixed" in strip.ends else 0.15):
        _over_end_supports(detailer, member, detailer.choice([12, 16, 20]), detailer.choice([2, 3]))
    dia = detailer.choice([12, 16, 16, 20, 25])
    if len(strip.spans) > 1 and detailer.chance(0.1):
        _span_by_span(detailer, member, dia)
    else:
        _through_bars(detailer, member, "bottom", dia)
    if detailer.chance(0.5):
        heavy = detailer.slips()
        _curtailed(detailer, member, 25 if heavy else detailer.choice([12, 16, 20]), 4 if heavy else 2)
    return member


def slab(detailer: Detailer) -> Member:
    member = _spanning(detailer, "slab", detailer.choice([3000, 4500]), detailer.choice([125, 150, 200]))
    strip, spacing = member.strips[0], detailer.choice([125, 150])
    count = member.width // spacing + 1
    _through_bars(detailer, member, "bottom", detailer.choice([8, 10, 12]), count // 2)
    if len(strip.spans) > 1:
        _over_inner_supports(detailer, member, detailer.choice([8, 10, 12]), count)
    if not detailer.slips(0.2) if "fixed" in strip.ends else detailer.chance(0.3):
        _over_end_supports(detailer, member, detailer.choice([8, 8, 10]), count)
    for bar in strip.bars:
        bar.spacing = spacing if bar.count > 0.75 * count else 2 * spacing
    return member


def cantilever(detailer: Detailer) -> Member:
    """A beam that is built into a column, or that overhangs one."""
    job, cover, arm = detailer.job, COVER_MM["beam"], detailer.choice([900, 1200, 1500, 2000, 2500])
    dia, root = detailer.choice([12, 16, 20]), detailer.support("beam")
    if detailer.chance(0.3):
        strip = Strip([4500, arm], [detailer.support("beam"), root, 0], (job.ends["beam"], "free"))
    else:
        strip = Strip([arm], [root, 0], ("fixed", "free"))
    member = Member("beam", job.fck, job.fy, cover, 300, 450, [strip])
    projection, backed = strip.supports[0] - cover, len(strip.spans) > 1
    for face, size in (("top", dia), ("bottom", 16 if backed else 12)):
        required = ld(member, size) * (strip.ends[0] == "fixed" if face == "top" else backed / 3)
        leg = min(_leg(detailer, member, size, projection, required), arm)
        tip_leg = 300 if face == "top" and detailer.chance(0.4) else 0
        strip.bars.append(Bar(face, Place.THROUGH, size, 3, -projection, strip.length - cover, (leg, tip_leg)))
    if detailer.slips(0.15):
        strip.bars[0].end, strip.bars[0].legs = strip.length - arm // 3, (strip.bars[0].legs[0], 0)
        member.must_show.add(Shown.POSITIONS)
    return member


def _spanning(detailer: Detailer, kind: str, width: int, depth: int) -> Member:
    job, count = detailer.job, detailer.choice([1, 1, 2, 2, 3])
    usual = detailer.choice([3000, 3600, 4200] if kind == "slab" else [3500, 4000, 5000, 6000, 7000])
    spans = [usual + detailer.choice([0, 0, 0, -400, 600]) for _ in range(count)]
    strip = Strip(spans, [detailer.support(kind) for _ in range(count + 1)], (job.ends[kind],) * 2)
    member = Member(kind, job.fck, job.fy, COVER_MM[kind], width, depth, [strip])
    if detailer.chance(0.05):
        member.strips = [replace(strip, ends=("simple", "fixed"))]
        member.must_show.add(Shown.POSITIONS)
    return member


def _leg(detailer: Detailer, member: Member, dia: int, projection: int, required: float) -> int:
    """A leg that makes the bar beyond the face a whole number of diameters, as an Ld allowance does."""
    wanted = detailer.length(required)
    if wanted <= projection and detailer.chance(0.7):
        return 0
    along_the_bar = rounded_up(max(wanted + 3 * dia, projection + 6 * dia), dia)
    leg = along_the_bar + 3 * dia - projection
    if member.kind == "beam":
        return min(leg, LONGEST_LEG_MM)
    room = member.depth - 2 * member.cover
    if detailer.slips(0.3):
        return min(leg, 450)
    return min(leg, room) if room >= 9 * dia else 0


def _through_bars(detailer: Detailer, member: Member, face: str, dia: int, half: int | None = None) -> None:
    strip, half = member.strips[0], half or detailer.choice([1, 2])
    projections = [strip.supports[0] - member.cover, strip.supports[-1] - member.cover]
    required = ld(member, dia) * (1 / 3 if face == "bottom" else "fixed" in strip.ends)
    leg = _leg(detailer, member, dia, min(projections), required)
    legs = [leg and max(leg + min(projections) - projection, 9 * dia) for projection in projections]
    if detailer.slips(0.2):
        projections, legs = [detailer.choice([-member.cover, 60, 120])] * 2, [0, 0]
        least = detailer.job.supports[member.kind][0]
        shortest_usual_run = sum(strip.clear_spans) + least * len(strip.supports) - 2 * member.cover
        spans_show_it = strip.length + sum(projections) < shortest_usual_run
        member.must_show.add(Shown.SIZES if spans_show_it else Shown.POSITIONS)
    elif detailer.slips(0.1):
        legs[detailer.choice([0, 1])] = 0
    bar = Bar(face, Place.THROUGH, dia, 2 * half, -projections[0], strip.length + projections[1], (legs[0], legs[1]))
    if bar.length > STOCK_MM or (bar.run > 5500 and detailer.chance(0.3)):
        strip.bars += _lapped(detailer, member, bar)
    else:
        strip.bars.append(bar)


def _lapped(detailer: Detailer, member: Member, bar: Bar) -> list[Bar]:
    """One row that laps at one section, or two rows that lap apart or of which only one laps."""
    strip, required = member.strips[0], basic_lap(member, bar.dia)
    bar.lap_length = rounded_up(2.1 * required if detailer.chance(0.05) else detailer.length(required), bar.dia)
    sets = [bar]
    if not detailer.slips():
        sets = [replace(bar, count=bar.count // 2) for _ in range(2)]
        if member.kind == "beam" and detailer.slips(0.3):
            sets[0].count += 1
    middles = [span.middle for span in strip.spans]
    supports = [(low + high) // 2 for low, high in strip.inner_supports()]
    by_the_ends = [bar.lap_length // 2 + 60, strip.length - bar.lap_length // 2 - 60]
    good, bad = (middles, supports) if bar.face == "top" else (supports or by_the_ends, middles)
    taken: list[int] = []
    for one in sets:
        if taken and one.run + sum(one.legs) <= STOCK_MM and detailer.chance(0.4):
            one.lap_length = 0
            continue
        anywhere = range(rounded_up(by_the_ends[0] + 300, 100), by_the_ends[1] - 300, 100)
        if detailer.slips():
            places = bad if bad and detailer.chance(0.5) else list(anywhere)
        else:
            beside = [at + way * rounded_up(0.7 * required, 50) for at in good for way in (-1, 1)]
            places = [at for at in good * 3 + beside if by_the_ends[0] <= at <= by_the_ends[1]]
            places = [at for at in places if all(abs(at - other) > 1.35 * required for other in taken)]
        one.lap_centres = _within_stock(detailer, one, places) or _within_stock(detailer, one, list(anywhere))
        taken += one.lap_centres
    return sets


def _within_stock(detailer: Detailer, bar: Bar, places: list[int]) -> tuple[int, ...]:
    for count in [1] * 30 + [2] * 200 if places else []:
        centres = sorted(detailer.choices(places, k=count))
        stops = [bar.start - bar.legs[0], *centres, bar.end + bar.legs[1]]
        apart = all(high - low > 2 * bar.lap_length for low, high in pairwise(centres))
        if apart and all(high - low + bar.lap_length <= STOCK_MM for low, high in pairwise(stops)):
            return tuple(centres)
    return ()


def _arm(detailer: Detailer, member: Member, dia: int, span: int) -> int:
    """Bars that are a face's only steel must cover its zone too."""
    alone = not any(bar.place is Place.THROUGH for bar in member.strips[0].face("top"))
    required = max(ld(member, dia), 0.25 * span if alone or detailer.chance(0.4) else 0)
    return min(detailer.length(required), rounded_up(0.45 * span))


def _over_inner_supports(detailer: Detailer, member: Member, dia: int, count: int) -> None:
    strip = member.strips[0]
    arm, room = _arm(detailer, member, dia, max(strip.clear_spans)), member.depth - 2 * member.cover
    leg = room if member.kind == "slab" and room >= 9 * dia and detailer.chance(0.3) else 0
    for low, high in strip.inner_supports():
        other_arm = arm
        if detailer.chance(0.12):
            other_arm = _arm(detailer, member, dia, min(strip.clear_spans))
            member.must_show.add(Shown.ARMS)
        strip.bars.append(Bar("top", Place.OVER_INNER_SUPPORT, dia, count, low - arm, high + other_arm, (leg, leg)))


def _over_end_supports(detailer: Detailer, member: Member, dia: int, count: int) -> None:
    strip = member.strips[0]
    arm = _arm(detailer, member, dia, max(strip.clear_spans))
    first, last = strip.supports[0] - member.cover, strip.supports[-1] - member.cover
    leg = 0 if detailer.slips(0.3) else _leg(detailer, member, dia, min(first, last), ld(member, dia))
    leg = leg if leg < arm + min(first, last) else 0
    strip.bars.append(Bar("top", Place.OVER_END_SUPPORT, dia, count, -first, arm, (leg, 0)))
    strip.bars.append(Bar("top", Place.OVER_END_SUPPORT, dia, count, strip.length - arm, strip.length + last, (0, leg)))


def _curtailed(detailer: Detailer, member: Member, dia: int, count: int) -> None:
    strip = member.strips[0]
    shortest = min(strip.clear_spans)
    half = detailer.length(ld(member, dia) + (0 if detailer.careless else max(strip.clear_spans) / 8))
    half = min(half, rounded_up(0.42 * shortest))
    for span in strip.spans:
        shift = 0
        if detailer.slips(0.08):
            shift = min(400, span.length // 2 - half - 100)
            member.must_show.add(Shown.POSITIONS)
        middle = span.middle + shift
        strip.bars.append(Bar("bottom", Place.CURTAILED, dia, count, middle - half, middle + half))


def _span_by_span(detailer: Detailer, member: Member, dia: int) -> None:
    strip, required = member.strips[0], ld(member, dia) / 3
    member.must_show.add(Shown.POSITIONS)
    for span in strip.spans:
        into = [min(detailer.length(required), width - member.cover) for width in span.widths]
        legs = [12 * dia if projection < required and not detailer.slips() else 0 for projection in into]
        bar = Bar("bottom", Place.THROUGH, dia, 3, span.start - into[0], span.stop + into[1], (legs[0], legs[1]))
        strip.bars.append(bar)
