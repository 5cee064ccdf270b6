"""An invented member under IS 456, with a record of which of its parts it cannot do without.

Its lengths are worked out here from the clauses, not by the package.
"""

import math
from copy import deepcopy

PLAIN_BOND_MPA = {20: 1.2, 25: 1.4, 30: 1.5, 35: 1.7, 40: 1.9}


def listed(values):
    return "; ".join(map(str, values))


class Way:
    """One direction of a member: its spans and supports."""

    def __init__(self, spans, widths, ends, direction=None):
        self.spans, self.widths, self.ends, self.direction = spans, widths, ends, direction
        self.starts = [sum(spans[:k]) + sum(widths[1 : k + 1]) for k in range(len(spans))]
        self.stops = [start + span for start, span in zip(self.starts, spans, strict=True)]
        self.length = self.stops[-1]


class Detail:
    def __init__(self, random, kind, **facts):
        self.random, self.kind, self.ways, self.bars = random, kind, [], []
        self.fck, self.fy = random.choice([20, 25, 30, 35, 40]), random.choice([415, 500, 550])
        self.facts = {"concrete": f"M{self.fck}", "steel": f"Fe{self.fy}"} | facts
        self.anchors = []  # bars, the end, and a position at which that end would be too short
        self.stressed = []  # a bar, and a stretch in which it may not be cut
        self.laps = []  # the bar, or the two that overlap; the lap that it needs; a centre that is not allowed
        self.vital = []  # bars without which a face has a gap, or no steel

    def ld(self, dia, compression=False):
        return math.ceil(dia * 0.87 * self.fy / (4 * 1.6 * PLAIN_BOND_MPA[self.fck] * (1.25 if compression else 1)))

    def lap(self, dia, compression=False):
        return max(self.ld(dia, compression), (24 if compression else 30) * dia)

    def spare(self):
        return self.random.choice([0, 0, 10, 50, 120])

    def leg(self, dia, projection, needed):
        """A right-angled bend gives P + B - 6φ. Its leg is at least the curve and a 4φ tail."""
        return 0 if projection >= needed else max(needed - projection + 6 * dia, 9 * dia) + self.spare()

    def way(self, *args):
        self.ways.append(Way(*args))
        return self.ways[-1]

    def add(self, role, dia, bars, start, end, legs=(0, 0), **more):
        bar = {"mark": f"m{len(self.bars)}", "role": role, "dia": dia, "bars": bars, "start": start, "end": end}
        self.bars.append(bar | {"legs": list(legs), "direction": self.ways[-1].direction} | more)
        return self.bars[-1]

    def links(self, spacing):
        self.add("link", 8, 20, None, None, (120, 120), spacing=spacing)

    def split(self, bar, centre, length):
        """Makes two overlapping rows of one, and returns the second."""
        second = deepcopy(bar) | {"mark": f"m{len(self.bars)}", "start": centre - length // 2}
        bar["end"], bar["legs"][1], second["legs"][0] = second["start"] + length, 0, 0
        self.bars.append(second)
        for bars, side, _ in self.anchors:
            bars[:] = [second if own is bar and side == "end" else own for own in bars]
        return second

    def join(self, bar, centre, needed, barred=None):
        """Laps a bar, by its Lap at or as two rows. Returns the row that carries on."""
        length = needed + self.spare()
        if self.random.random() < 0.35:
            bar["laps"] = [*bar.get("laps", []), centre]
            bar["lap_length"] = max(length, bar.get("lap_length", 0))
            self.laps.append(([bar], needed, barred))
            return bar
        second = self.split(bar, centre, length)
        second.pop("laps", None), second.pop("lap_length", None)
        self.laps.append(([bar, second], needed, barred))
        return second

    def mirrored(self):
        """The same member, measured from its other end."""
        other, lengths = deepcopy(self), {way.direction: way.length for way in self.ways}
        other.ways = [Way(way.spans[::-1], way.widths[::-1], way.ends[::-1], way.direction) for way in self.ways]
        for bar in (bar for bar in other.bars if bar["start"] is not None):
            length = lengths[bar["direction"]]
            bar |= {"start": length - bar["end"], "end": length - bar["start"], "legs": bar["legs"][::-1]}
            bar["laps"] = [length - at for at in reversed(bar.get("laps", []))]
        return other

    def rows(self, name):
        """Its rows of the Members and Bars sheets."""
        members = [
            {"member": name, "direction": way.direction, "clear_spans": listed(way.spans)}
            | {"support_widths": listed(way.widths), "ends": listed(way.ends)}
            | self.facts
            for way in self.ways
        ]
        bars = []
        for bar in self.bars:
            angle = 135 if bar["role"] == "link" else 90
            bends = {"end_bends": listed(angle * bool(leg) for leg in bar["legs"]), "end_legs": listed(bar["legs"])}
            laps = {"lap_at": listed(bar.get("laps", [])) or None}
            bars.append({"member": name} | {k: v for k, v in bar.items() if k not in ("legs", "laps")} | bends | laps)
        return members, bars
