"""Sound pads, rafts and pile caps."""

from tests.steel.detail import Detail
from tests.steel.runs import span_by_span, support_bars


def _footing(random, kind, word):
    return Detail(random, kind, type=word, cover=50, width=2400, depth=750)


def pad(random):
    detail, dia = _footing(random, "pad", "footing"), random.choice([12, 16, 20])
    for direction in ("X", "Y"):
        arm, ld = random.choice([900, 1100, 1400]), detail.ld(dia)
        way = detail.way([arm, arm], [0, 450, 0], ["free", "free"], direction)
        bar = detail.add("bottom", dia, 14, 50, way.length - 50, [detail.leg(dia, arm - 50, ld)] * 2, spacing=175)
        detail.anchors.append(([bar], "start", arm - int(ld * random.uniform(0.1, 0.6))))
        detail.stressed.append((bar, 300, way.length - 300))
        detail.vital.append([bar])
    return detail


def raft(random):
    """Loaded from below: bottom bars under the columns, and top bars in the spans."""
    detail, dia = _footing(random, "raft", "raft"), random.choice([16, 20])
    way = detail.way(random.choices([5000, 6000], k=random.randint(2, 3)), [600] * 4, ["simple", "simple"])
    way.widths = way.widths[: len(way.spans) + 1]
    detail.vital += [[bar] for bar in support_bars(detail, way, "bottom", dia, 14, 50, spacing=175)]
    span_by_span(detail, way, "top", dia, 14, 50, spacing=175)
    return detail


def pile_cap(random):
    """It spans between two piles, so its bottom bars need Ld on each side of the column."""
    detail, dia = _footing(random, "pile cap", "pile cap"), random.choice([16, 20, 25])
    way = detail.way([random.choice([1200, 1800])], [750, 750], ["simple", "simple"])
    bar = detail.add("bottom", dia, 10, -700, way.length + 700, (600, 600), spacing=200)
    detail.anchors.append(([bar], "start", -random.randint(0, detail.ld(dia) // 4)))
    detail.stressed.append((bar, 200, way.length - 200))
    detail.add("top", 12, 10, -700, way.length + 700, spacing=200)
    detail.vital.append([bar])
    return detail
