"""Sound columns, piles and walls."""

from tests.steel.detail import Detail

JOINT, FOOTING = 600, 1500


def _storeys(detail, heights, most=3):
    count = detail.random.randint(1, most)
    return detail.way(detail.random.choices(heights, k=count), [FOOTING] + [JOINT] * count, ["fixed", "fixed"])


def _founded(detail, role, dia, bars, end, compression, **more):
    ld = detail.ld(dia, compression)
    bar = detail.add(role, dia, bars, -ld - detail.spare(), end, **more)
    detail.anchors.append(([bar], "start", -int(ld * detail.random.uniform(0.2, 0.9))))
    return bar


def _top_out(detail, way, bar, compression):
    """The bars end in the top joint, or project to lap with a storey that is not scheduled."""
    lap = detail.lap(bar["dia"], compression)
    if compression and detail.random.random() < 0.4:
        bar["end"] = way.length + JOINT + lap + detail.spare()
        detail.anchors.append(([bar], "end", way.length + JOINT + int(lap * detail.random.uniform(0.1, 0.9))))
    else:
        bar["end"], bar["legs"][1] = way.length + JOINT - 50, detail.leg(bar["dia"], JOINT - 50, detail.ld(bar["dia"]))
    detail.anchors.append(([bar], "end", way.length - detail.random.randint(50, 1200)))


def _storey_by_storey(detail, way, sizes, bars, compression, **more):
    """Dowels, and then bars that stand on each floor."""
    below = _founded(detail, "dowel", sizes[0], bars, 0, compression, **more)
    for start, stop, dia in zip(way.starts, way.stops, sizes, strict=False):
        lap = detail.lap(dia, compression)
        below["end"], bar = start + lap + detail.spare(), detail.add("vertical", dia, bars, start, stop, **more)
        detail.laps.append(([below, bar], lap, None))
        detail.stressed.append((bar, start + lap + 400, stop - 200))
        detail.vital += [[below], [bar]]
        below = bar
    _top_out(detail, way, below, compression)


def column(random):
    """Its bars may get smaller from storey to storey."""
    detail = Detail(random, "column", type="column", cover=40, link_dia=8, width=random.choice([300, 450]), depth=450)
    sizes = sorted(random.choices([16, 20, 25], k=3), reverse=True)
    _storey_by_storey(detail, _storeys(detail, [3000, 3600]), sizes, 8, compression=True)
    detail.links(200)
    return detail


def ductile_column(random):
    """Two sets, which lap in tension in the middle half of each storey."""
    facts = {"type": "column", "cover": 45, "link_dia": 8, "width": 400, "depth": 450, "ductile": "yes"}
    detail, dia = Detail(random, "ductile column", **facts), random.choice([12, 16])
    way, lap = _storeys(detail, [5400, 6000], most=2), detail.lap(dia)
    for side in (-1, 1):
        bar = _founded(detail, "vertical", dia, 4, way.length + JOINT - 50, compression=False, spacing=150)
        for start, stop in zip(way.starts, way.stops, strict=True):
            bar = detail.join(bar, (start + stop) // 2 + side * (int(0.66 * lap) + 2), lap, start + lap)
        _top_out(detail, way, bar, compression=False)
    detail.links(100)
    return detail


def pile(random):
    """Measured from its cap. Half the bars stop at mid-depth."""
    detail, dia = (
        Detail(random, "pile", type="pile", cover=50, link_dia=8, width=600, depth=600),
        random.choice([16, 20]),
    )
    way, lap = detail.way([random.choice([9000, 10000])], [FOOTING, 0], ["fixed", "free"]), detail.lap(dia, True)
    bar = _founded(detail, "vertical", dia, 6, way.length - 75, compression=True)
    if random.random() < 0.5:
        _founded(detail, "vertical", dia, 6, way.length // 2, compression=True, description="extra")
    detail.stressed.append((bar, 500, way.length - 500))
    if random.random() < 0.5:
        detail.stressed.pop()
        detail.vital.append([detail.join(bar, 7000, lap)])
    return detail


def shear_wall(random):
    """Its stress is not stated, so its lengths suit tension, and half its bars lap at a section."""
    detail, dia = Detail(random, "shear wall", type="wall", cover=30, width=4000, depth=250), random.choice([12, 16])
    way, lap = _storeys(detail, [3300, 3600], most=2), detail.lap(dia)
    for offset in (0, int(1.31 * lap) + 2):
        ld = detail.ld(dia)
        bar = detail.add("vertical", dia, 20, -ld - detail.spare(), way.length + JOINT - 50, spacing=400)
        detail.anchors.append(([bar], "start", -int(ld * random.uniform(0.2, 0.95))))
        for start in way.starts:
            bar = detail.join(bar, start + lap // 2 + 100 + offset, lap)
        _top_out(detail, way, bar, compression=False)
    detail.add("distribution", 10, 30, None, None, spacing=200)
    return detail


def _stem(detail, dia):
    """The bars are bent into the base. One set laps above the root's zone, and an extra set is curtailed."""
    random = detail.random
    way, ld = detail.way([random.choice([4500, 6000])], [500, 0], ["fixed", "free"]), detail.ld(dia)
    sets = [
        detail.add("vertical", dia, 4, -440, way.length - 50, (detail.leg(dia, 440, ld), 0), spacing=250)
        for _ in range(2)
    ]
    detail.anchors += [([bar], "start", -int(ld * random.uniform(0.2, 0.9))) for bar in sets]
    detail.stressed.append((sets[1], 300, way.length - 400))
    detail.join(sets[0], way.length // 4 + detail.lap(dia), detail.lap(dia), way.length // 8 + 100)
    if random.random() < 0.5:
        extra = detail.add("vertical", 12, 4, -440, 2000, (600, 0), spacing=250)
        detail.anchors.append(([extra], "end", int(detail.ld(12) * random.uniform(0.3, 0.9))))


def retaining_wall(random):
    detail = Detail(random, "retaining wall", type="retaining wall", cover=50, width=1000, depth=400)
    _stem(detail, random.choice([16, 20]))
    return detail


def tank(random):
    """Hoops are in direct tension, and lap by twice Ld in two sets."""
    detail, dia = Detail(random, "tank", type="wall", cover=45, width=1000, depth=300), random.choice([12, 16])
    _stem(detail, 16)
    for centre in (1500, 5500):
        hoop = detail.add("side", dia, 15, None, None, spacing=300, description="Hoop bars")
        hoop |= {"laps": [centre], "lap_length": 2 * detail.ld(dia) + detail.spare()}
        detail.laps.append(([hoop], 2 * detail.ld(dia), None))
    return detail


STANDING = (column, column, ductile_column, pile, shear_wall, retaining_wall, tank)
