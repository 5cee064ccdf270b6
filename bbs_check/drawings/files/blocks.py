"""What DXF and DWG share: entities to blocks, and blocks to one flat page."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bbs_check.drawings.files import lettering
from bbs_check.drawings.files.page import Dimension, Page, Point, Stroke, Text
from bbs_check.drawings.limits import DEEPEST_BLOCK, check_entities

_CHORD_DEG = 10  # of an arc, that one straight piece stands for
_INHERITS = "0"  # the layer whose entities take their block's


class Move(NamedTuple):
    """x' = a x + b y + c, and y' = d x + e y + f."""

    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 0
    e: float = 1
    f: float = 0

    def points(self, points: Iterable[Sequence[float]]) -> list[Point]:
        a, b, c, d, e, f = self
        return [(a * p[0] + b * p[1] + c, d * p[0] + e * p[1] + f) for p in points]

    def after(self, inner: "Move") -> "Move":
        (a, d), (b, e) = self._replace(c=0, f=0).points([(inner.a, inner.d), (inner.b, inner.e)])
        ((c, f),) = self.points([(inner.c, inner.f)])
        return Move(a, b, c, d, e, f)

    def text(self, text: Text) -> Text:
        turn = math.radians(text.angle)
        cos, sin = math.cos(turn), math.sin(turn)
        along, up = self._replace(c=0, f=0).points([(cos, sin), (-sin, cos)])
        # A mirrored text is read the way that it stands up.
        angle = math.degrees(math.atan2(up[1], up[0])) - 90
        ((x, y),) = self.points([(text.x, text.y)])
        return Text(text.words, x, y, text.length * math.hypot(*along), text.height * math.hypot(*up), angle)


STILL, _FROM_BEHIND = Move(), Move(a=-1)


def _plane(own: Mapping[str, Any]) -> Move:
    """A mirrored arc, text or block is stored as if seen from behind."""
    return _FROM_BEHIND if (own.get("extrusion") or (0, 0, 1))[2] < 0 else STILL


def _arc(centre: Sequence[float], radius: float, start_deg: float, sweep_deg: float) -> list[Point]:
    pieces = min(max(math.ceil(abs(sweep_deg) / _CHORD_DEG), 1), 360 // _CHORD_DEG)
    turns = (math.radians(start_deg + sweep_deg * k / pieces) for k in range(pieces + 1))
    return [(centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)) for turn in turns]


def _bulged(start: Sequence[float], end: Sequence[float], bulge: float) -> list[Point]:
    """The points between the two ends."""
    dx, dy, off = end[0] - start[0], end[1] - start[1], (1 - bulge**2) / (4 * bulge)
    centre = (start[0] + dx / 2 - dy * off, start[1] + dy / 2 + dx * off)
    start_deg = math.degrees(math.atan2(start[1] - centre[1], start[0] - centre[0]))
    return _arc(centre, math.dist(start[:2], centre), start_deg, math.degrees(4 * math.atan(bulge)))[1:-1]


def _polyline(own: Mapping[str, Any]) -> list[Any]:
    points = list(own["points"])
    points += points[:1] * bool(own.get("closed"))
    found = points[:1]
    for start, end, bulge in zip(points, points[1:], [*(own.get("bulges") or ()), *[0] * len(points)], strict=False):
        found += [*_bulged(start, end, bulge), end] if abs(bulge) > 1e-6 else [end]
    return found


_OUTLINES: dict[str, Callable[[Mapping[str, Any]], list[Point]]] = {
    "LINE": lambda own: [tuple(own["start"])[:2], tuple(own["end"])[:2]],
    "LEADER": lambda own: STILL.points(own["points"]),
    "POLYLINE": lambda own: _plane(own).points(_polyline(own)),
    "CIRCLE": lambda own: _plane(own).points(_arc(own["center"], own["radius"], 0, 360)),
    "ARC": lambda own: _plane(own).points(
        _arc(own["center"], own["radius"], own["start_angle"], (own["end_angle"] - own["start_angle"]) % 360)
    ),
}


class Insert(NamedTuple):
    name: str
    move: Move
    layer: str


@dataclass
class Block:
    base: Point = (0.0, 0.0)
    texts: list[Text] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    inserts: list[Insert] = field(default_factory=list)

    def add(self, kind: str, own: Mapping[str, Any], layer: str, dashed: bool) -> None:
        """One entity, with its values under their DXF names."""
        if kind in _OUTLINES:
            self.strokes.append(Stroke(_OUTLINES[kind](own), layer, dashed, kind == "LEADER"))
        elif kind == "TEXT":
            align, aligned = (own.get("halign", 0), own.get("valign", 0)), own.get("align_point")
            size = own.get("height", 1), own.get("rotation", 0), own.get("width", 1)
            start, aligned = tuple(own["insert"])[:2], None if aligned is None else tuple(aligned)[:2]
            lines = lettering.single_line(own.get("text", ""), start, aligned, align, *size)
            self.texts += lines if _plane(own) is STILL else map(_FROM_BEHIND.text, lines)
        elif kind == "MTEXT":
            way = own.get("text_direction")
            angle = own.get("rotation", 0) if way is None else math.degrees(math.atan2(way[1], way[0]))
            box = own.get("char_height", 1), angle, own.get("width") or 0, own.get("line_spacing_factor", 1)
            self.texts += lettering.paragraph(
                own["text"], tuple(own["insert"])[:2], own.get("attachment_point", 1), *box
            )
        elif kind == "DIMENSION":
            self._add_dimension(own)
        elif kind == "INSERT":
            turn, (x, y) = math.radians(own.get("rotation", 0)), tuple(own["insert"])[:2]
            cos, sin, wide, high = math.cos(turn), math.sin(turn), own.get("xscale", 1), own.get("yscale", 1)
            move = Move(wide * cos, -high * sin, x, wide * sin, high * cos, y)
            self.inserts.append(Insert((own.get("name") or "").upper(), _plane(own).after(move), layer))

    def _add_dimension(self, own: Mapping[str, Any]) -> None:
        """Only a written text counts, since a measured one is as far out of scale as its view."""
        at, start, end = (own.get(name) for name in ("text_midpoint", "defpoint2", "defpoint3"))
        if at is None or start is None or end is None or "<>" in (raw := own.get("text") or ""):
            return
        angle = ((own.get("angle") or 0) + 89) % 180 - 89  # its text is never upside down
        lines = lettering.paragraph(raw, tuple(at)[:2], 5, own.get("char_height") or 1, angle, 0, 1)
        self.texts += lines
        self.dimensions += [Dimension(line, tuple(start)[:2], tuple(end)[:2]) for line in lines]


def _pour(page: Page, block: Block, blocks: Callable[[str], Block | None], at: Insert, path: tuple[str, ...]) -> int:
    move, count = at.move, 1 + len(block.texts) + len(block.strokes)
    if path:
        page.texts += map(move.text, block.texts)
        page.dimensions += (Dimension(move.text(text), *move.points(ends)) for text, *ends in block.dimensions)
        page.strokes += (
            Stroke(move.points(points), at.layer if layer == _INHERITS else layer, dashed, leader)
            for points, layer, dashed, leader in block.strokes
        )
    for name, own, layer in block.inserts:
        # An external reference has no entities here, and is not followed.
        if name not in path and len(path) < DEEPEST_BLOCK and (inner := blocks(name)):
            placed = move.after(own).after(Move(c=-inner.base[0], f=-inner.base[1]))
            count += _pour(
                page, inner, blocks, Insert(name, placed, at.layer if layer == _INHERITS else layer), (*path, name)
            )
            check_entities(count)
    return count


def flattened(name: str, space: Block, blocks: Callable[[str], Block | None], to_scale: bool) -> Page:
    page = Page(name, to_scale, list(space.texts), list(space.strokes), list(space.dimensions))
    check_entities(_pour(page, space, blocks, Insert("", STILL, _INHERITS), ()))
    # A text that is drawn twice over counts once.
    finite = (text for text in page.texts if math.isfinite(text.x + text.y + text.height) and text.height > 0)
    page.texts = list(
        {(own.words, round(own.x / own.height), round(own.y / own.height)): own for own in finite}.values()
    )
    return page
