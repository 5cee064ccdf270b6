"""Sound beams, slabs and stairs, and the list of all members that lie flat."""

from tests.steel.detail import Detail
from tests.steel.foundations import pad, pile_cap, raft
from tests.steel.runs import (
    anchored,
    extra_span_bars,
    hogging_steel,
    lap_in_turn,
    sagging_needs,
    span_by_span,
    support_bars,
    through,
)


def _beam(random, kind, **facts):
    return Detail(random, kind, type="beam", cover=45, link_dia=8, width=random.choice([300, 400]), depth=600, **facts)


def _continuous_way(detail, spans, widths, *more):
    random, count = detail.random, detail.random.randint(1, 3)
    ends = [random.choice(["simple", "fixed"]) for _ in range(2)]
    return detail.way(random.choices(spans, k=count), random.choices(widths, k=count + 1), ends, *more)


def continuous_beam(random):
    """Through top bars in two sets, which lap at midspan; bottom bars span by span; and extra bars."""
    detail, dia = _beam(random, "continuous beam"), random.choice([12, 16, 20])
    way = _continuous_way(detail, [6500, 7000, 7500], [300, 450, 600])
    sets, hogs = (
        [hogging_steel(detail, way, "top", dia, 2, 45) for _ in range(2)],
        len(way.spans) > 1 or "fixed" in way.ends,
    )
    if hogs:
        detail.vital.append(list(sets))
        barred = way.stops[0] - 200 if len(way.spans) > 1 or way.ends[1] == "fixed" else 600
        middles = [
            ((start + stop) // 2, barred if len(way.spans) == 1 else None)
            for start, stop in zip(way.starts, way.stops, strict=True)
        ]
        if len(way.spans) > 1 or random.random() < 0.5:
            lap_in_turn(detail, sets, middles, detail.lap(dia))
            detail.vital.pop()
        else:
            detail.stressed.append((sets[0], 300, way.length - 300))
    if random.random() < 0.5:
        # Beside larger bars, a through set that is too short would be a hanger.
        support_bars(detail, way, "top", random.choice([12, dia]), 2, 45, description="extra")
        detail.vital = []
    span_by_span(detail, way, "bottom", dia, 4, 45)
    if random.random() < 0.5:
        detail.vital = [bars for bars in detail.vital if bars[0]["role"] == "top"]
        extra_span_bars(detail, way, "bottom", random.choice([12, 16]), 2)
    detail.links(200)
    return detail


def beam_with_hangers(random):
    """The support bars carry the hogging. Small hangers overlap them a little, or stop in the supports."""
    detail = _beam(random, "beam with hangers")
    way = _continuous_way(detail, [5000, 6000, 7000], [450, 600])
    main = support_bars(detail, way, "top", 20, 3, 45)
    detail.vital += [[bar] for bar in main]
    nominal = random.choice([None, 150, 300])
    for k, (start, stop) in enumerate(zip(way.starts, way.stops, strict=True)):
        left = [bar["end"] for bar in main if bar["start"] < start < bar["end"]]
        right = [bar["start"] for bar in main if bar["start"] < stop < bar["end"]]
        low = left[0] - nominal if left and nominal else start - way.widths[k] // 3
        high = right[0] + nominal if right and nominal else stop + way.widths[k + 1] // 3
        detail.add("top", 10, 2, low, high)
    span_by_span(detail, way, "bottom", 16, 3, 45)
    return detail


def lapped_simple_beam(random):
    """One set of bottom bars laps near each support."""
    detail, dia = _beam(random, "lapped simple beam"), random.choice([12, 16])
    way = detail.way([random.choice([8000, 9000, 10000])], [450, 450], ["simple", "simple"])
    needs, lap = sagging_needs(detail, way, dia), detail.lap(dia)
    sets = [through(detail, way, "bottom", dia, 2, needs, 45) for _ in range(2)]
    anchored(detail, way, sets, needs)
    for bar, centre in zip(sets, (lap // 2 + 100, way.length - lap // 2 - 100), strict=True):
        detail.join(bar, centre, lap, way.length // 2 + random.randint(-1500, 1500))
    detail.add("top", 12, 2, -400, way.length + 400)
    return detail


def ductile_beam(random):
    detail, dia = _beam(random, "ductile beam", ductile="yes"), random.choice([12, 16])
    way = detail.way([random.choice([8000, 9000])], [600, 600], ["fixed", "fixed"])
    needs = [detail.ld(dia) + 10 * dia] * 2
    for role in ("top", "bottom"):
        sets = [through(detail, way, role, dia, 2, needs, 45) for _ in range(2)]
        anchored(detail, way, sets[:1], [detail.ld(dia)] * 2)
        if random.random() < 0.6:
            lap_in_turn(detail, sets, [(way.length // 2, random.randint(700, 2000))], detail.lap(dia))
        else:
            detail.stressed.append((sets[0], 300, way.length - 300))
            detail.vital.append(sets)
    detail.links(100)
    return detail


def cantilever(random):
    """A beam with or without a back-span."""
    detail, dia, arm = _beam(random, "cantilever"), random.choice([12, 16, 20]), random.choice([1500, 2000, 3000])
    backed = random.random() < 0.5
    way = (
        detail.way([5000, arm], [450, 450, 0], ["simple", "free"])
        if backed
        else detail.way([arm], [600, 0], ["fixed", "free"])
    )
    top = hogging_steel(detail, way, "top", dia, 3, 45)
    detail.vital.append([top])
    detail.stressed.append((top, way.starts[-1] + 100, way.length - 300))
    detail.anchors.append(([top], "end", way.length - random.randint(200, arm - 100)))
    if backed:
        needs = sagging_needs(detail, way, 16)
        bottom = through(detail, way, "bottom", 16, 3, needs, 45)
        bottom["end"] = way.stops[0] + needs[0]
        anchored(detail, way, [bottom], needs)
        detail.vital.append([bottom])
    detail.add("bottom", 12, 2, way.starts[-1] - random.choice([200, 400]), way.length - 45)
    return detail


def _slab(random, kind, **facts):
    return Detail(random, kind, **{"type": "slab", "cover": 25, "width": 1000, "depth": 200} | facts)


def _slab_way(detail, direction=None):
    """Supports are wide enough for a leg that fits the slab."""
    way, spacing = _continuous_way(detail, [3000, 3500, 4200], [600, 750], direction), {"spacing": 150}
    detail.vital += [[bar] for bar in support_bars(detail, way, "top", 10, 7, 25, **spacing)]
    if len(way.spans) == 1 and detail.random.random() < 0.5:
        short, third = int(0.1 * way.length), detail.ld(10) // 3 + 1
        for side, bar in (
            ("start", detail.add("bottom", 10, 4, -third - detail.spare(), way.length - short, spacing=250)),
            ("end", detail.add("bottom", 10, 4, short, way.length + third + detail.spare(), spacing=250)),
        ):
            detail.anchors.append(([bar], side, -third // 2 if side == "start" else way.length + third // 2))
            detail.vital.append([bar])
    else:
        span_by_span(detail, way, "bottom", 10, 7, 25, **spacing)


def one_way_slab(random):
    detail = _slab(random, "one-way slab")
    _slab_way(detail)
    detail.add("distribution", 8, 20, None, None, spacing=200)
    return detail


def two_way_slab(random):
    detail = _slab(random, "two-way slab")
    for direction in random.choice([("X", "Y"), ("Short span", "Long span")]):
        _slab_way(detail, direction)
    return detail


def cranked_slab(random):
    """Alternate bars are bent up over the inner support, and are its only top steel."""
    detail, span = _slab(random, "cranked slab"), random.choice([3000, 3600])
    way, arm = detail.way([span, span], [300, 300, 300], ["simple", "simple"]), max(int(0.3 * span), detail.ld(10))
    span_by_span(detail, way, "bottom", 10, 4, 25, spacing=250)
    detail.vital, detail.anchors = [], []
    for start, end in ((-275, way.starts[1] + arm), (way.stops[0] - arm, way.length + 275)):
        detail.add("bottom", 10, 4, start, end, spacing=250, description="Cranked bars")
    detail.vital.append(detail.bars[-2:])
    return detail


def stair(random):
    detail = _slab(random, "stair", type="stair")
    way = detail.way([random.choice([3800, 4500])], [300, 300], ["simple", "simple"])
    span_by_span(detail, way, "bottom", 12, 9, 25, spacing=125)
    detail.add("top", 10, 6, -275, 1200), detail.add("top", 10, 6, way.length - 1200, way.length + 275)
    return detail


def chajja(random):
    detail = _slab(random, "cantilever slab")
    way = detail.way([random.choice([900, 1200, 1500])], [750, 0], ["fixed", "free"])
    top = hogging_steel(detail, way, "top", 10, 7, 25, spacing=150)
    detail.vital.append([top])
    detail.stressed.append((top, 100, way.length - 250))
    detail.add("distribution", 8, 6, None, None, spacing=200)
    return detail


LYING = (
    continuous_beam, continuous_beam, beam_with_hangers, lapped_simple_beam, ductile_beam, cantilever, one_way_slab,
    two_way_slab, cranked_slab, stair, chajja, pad, raft, pile_cap,
)  # fmt: skip
