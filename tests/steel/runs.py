"""The usual runs of top and bottom bars."""


def through(detail, way, role, dia, bars, needs, cover, **more):
    """Bars from end to end, with what each end support must give them."""
    reach = [width - cover if width else -cover for width in (way.widths[0], way.widths[-1])]
    legs = [
        detail.leg(dia, projection, needed) if needed else 0 for projection, needed in zip(reach, needs, strict=True)
    ]
    return detail.add(role, dia, bars, -reach[0], way.length + reach[1], legs, **more)


def anchored(detail, way, bars, needs):
    """Notes that these bars, together, must have that much in the end supports."""
    for side, needed, face, outward in (("start", needs[0], 0, -1), ("end", needs[1], way.length, 1)):
        if needed:
            detail.anchors.append((list(bars), side, face + outward * int(needed * detail.random.uniform(-0.2, 0.85))))


def hogging_steel(detail, way, role, dia, bars, cover, **more):
    needs = [detail.ld(dia) * (end == "fixed") for end in way.ends]
    bar = through(detail, way, role, dia, bars, needs, cover, **more)
    anchored(detail, way, [bar], needs)
    return bar


def sagging_needs(detail, way, dia):
    return [(detail.ld(dia) // 3 + 1) * (end != "free") for end in way.ends]


def lap_in_turn(detail, sets, places, needed):
    """Laps each set once in every stretch of `places`, with the centres 1.3 laps apart."""
    for centre, barred in places:
        sets = [
            detail.join(bar, centre + way * (int(0.66 * needed) + 2), needed, barred)
            for bar, way in zip(sets, (-1, 1), strict=True)
        ]


def support_bars(detail, way, role, dia, bars, cover, **more):
    """Bars over each support that hogs, to 0.3 of the span or to Ld."""
    ld, added = detail.ld(dia), []
    arms = [max(int(0.3 * span), ld) for span in way.spans]
    for k in range(len(way.spans) - 1):
        added.append(detail.add(role, dia, bars, way.stops[k] - arms[k], way.starts[k + 1] + arms[k + 1], **more))
        detail.anchors.append(([added[-1]], "start", way.stops[k] - int(ld * detail.random.uniform(0.1, 0.9))))
        detail.anchors.append(([added[-1]], "end", way.starts[k + 1] + int(ld * detail.random.uniform(0.1, 0.9))))
    if way.ends[0] == "fixed":
        reach = way.widths[0] - cover
        added.append(detail.add(role, dia, bars, -reach, arms[0], (detail.leg(dia, reach, ld), 0), **more))
        anchored(detail, way, added[-1:], (ld, 0))
    if way.ends[1] == "fixed":
        reach = way.widths[-1] - cover
        added.append(
            detail.add(
                role, dia, bars, way.length - arms[-1], way.length + reach, (0, detail.leg(dia, reach, ld)), **more
            )
        )
        anchored(detail, way, added[-1:], (0, ld))
    return added


def span_by_span(detail, way, role, dia, bars, cover, **more):
    """Each span has its own bars, which stop in the inner supports, run through them, or lap over them."""
    needs = sagging_needs(detail, way, dia)
    bar, third = through(detail, way, role, dia, bars, needs, cover, **more), detail.ld(dia) // 3 + 1
    anchored(detail, way, [bar], needs)
    for k, (start, stop) in enumerate(zip(way.starts, way.stops, strict=True)):
        detail.stressed.append((bar, start + 300, stop - 300))
        detail.vital.append([bar])
        if k + 1 < len(way.spans):
            into = detail.random.choice([third + detail.spare(), way.widths[k + 1] + detail.lap(dia) // 2])
            first, bar = bar, detail.split(bar, stop, 0)
            first["end"], bar["start"] = stop + into, way.starts[k + 1] - into


def extra_span_bars(detail, way, role, dia, bars):
    for start, stop, span in zip(way.starts, way.stops, way.spans, strict=True):
        if 0.35 * span >= detail.ld(dia) and detail.random.random() < 0.6:
            bar = detail.add(role, dia, bars, start + int(0.15 * span), stop - int(0.15 * span))
            detail.anchors.append(
                ([bar], "end", start + int(0.375 * span + detail.ld(dia) * detail.random.uniform(0, 0.9)))
            )
