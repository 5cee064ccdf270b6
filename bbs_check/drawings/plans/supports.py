"""Columns and walls on a plan, and where a beam's centre line meets its supports."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
import shapely

from bbs_check.basics.arrays import Floats
from bbs_check.drawings.files.page import Nearby, Page, Segments
from bbs_check.drawings.plans.edges import Edges, seen_along

_AREA_MM2, _THINNEST_MM, _THICKEST_MM = (0.03e6, 12e6), 110, 1300
_LONGEST_SPAN_MM, _WIDEST_CROSSING_MM, _NARROWEST_MM, _SLACK_MM, _ON_THE_EDGE_MM = 15_000, 650, 100, 40, 8
_OF_THE_VOTES = 0.08


class End(NamedTuple):
    """In the drawing's unit."""

    face: float  # from the label, along the beam
    width: float  # of the support, along the beam


def _shapes(page: Page, segments: Segments, unit_mm: float, beam_layers: list[int]) -> tuple[Any, Any]:
    """Closed outlines of a column's size, and the layer of each. Off the beams' layers, loose lines may close one."""
    strokes, first = np.unique(segments.stroke, return_index=True)
    points = [page.strokes[k].points for k in strokes.tolist()]
    closed = np.array([len(own) > 4 and own[0] == own[-1] for own in points], dtype=bool)
    shapes = [shapely.Polygon(own) for own, is_closed in zip(points, closed, strict=True) if is_closed]
    layers = segments.layer[first[closed]].tolist()
    loose = segments.take(~np.isin(segments.stroke, strokes[closed]) & ~np.isin(segments.layer, beam_layers))
    for layer in np.unique(loose.layer).tolist():
        ends = np.round(np.stack([loose.start, loose.end], axis=1)[loose.layer == layer] * unit_mm) / unit_mm
        own = shapely.get_parts(shapely.polygonize(shapely.linestrings(ends))).tolist()
        shapes, layers = shapes + own, layers + [layer] * len(own)
    found = np.array(shapes, dtype=object)
    area_mm2, girth_mm = shapely.area(found) * unit_mm**2, shapely.length(found) * unit_mm
    thick_mm = 4 * area_mm2 / np.maximum(girth_mm, 1)
    fits = (area_mm2 > _AREA_MM2[0]) & (area_mm2 < _AREA_MM2[1]) & (thick_mm > _THINNEST_MM) & (thick_mm < _THICKEST_MM)
    fits &= shapely.is_valid(found)
    return found[fits], np.array(layers, dtype=int)[fits]


def _edge_end(along: Floats, off: Floats, at: float, slack: float, gap: float) -> float:
    """How far one edge goes on, over the gaps that crossing beams leave in it."""
    own, reached = (np.abs(off - at) < slack).all(axis=0), 0.0
    for start, stop in sorted(zip(along.min(axis=0)[own].tolist(), along.max(axis=0)[own].tolist(), strict=True)):
        reached = max(reached, stop) if start <= reached + gap else reached
    return reached


class Supports:
    def __init__(self, page: Page, segments: Segments, beams: list[Edges], layers: list[int], unit_mm: float) -> None:
        self.mm, self._views = 1 / unit_mm, dict[tuple[int, bool], tuple[Floats, Floats]]()
        self._lines = {False: Nearby(segments), True: Nearby(segments.take(np.isin(segments.layer, layers)))}
        shapes, shape_layers = _shapes(page, segments, unit_mm, layers)
        tree, votes = shapely.STRtree(shapes), Counter[int]()
        # Columns are on the layers whose shapes the beams' own lines stop at.
        for beam in beams:
            for way in (beam.way, -beam.way):
                reach = self._reach(beam, way, 0, own_layers=True) + _SLACK_MM * self.mm
                hit = set(tree.query(shapely.Point(beam.centre + way * reach), "within").tolist())
                votes.update(
                    {int(shape_layers[k]) for k in hit - set(tree.query(shapely.Point(beam.centre), "within").tolist())}
                )
        chosen = [layer for layer, count in votes.items() if count >= _OF_THE_VOTES * votes.total()]
        self.shapes = shapes[np.isin(shape_layers, chosen)]
        self.tree = shapely.STRtree(self.shapes)

    def _seen(self, beam: Edges, way: Floats, own_layers: bool) -> tuple[Floats, Floats]:
        """The lines along a beam, as `seen_along` gives them."""
        if (key := (id(beam), own_layers)) not in self._views:
            own = self._lines[own_layers].within(
                beam.centre, np.abs(beam.way) * _LONGEST_SPAN_MM * self.mm + beam.width
            )
            self._views[key] = seen_along(own, beam.centre, beam.way)
        along, off = self._views[key]
        return (along, off) if way is beam.way else (-along, -off)

    def _reach(self, beam: Edges, way: Floats, gap_mm: float, own_layers: bool) -> float:
        seen, slack = self._seen(beam, way, own_layers), _ON_THE_EDGE_MM * self.mm
        return min(_edge_end(*seen, side * beam.width / 2, slack, gap_mm * self.mm + slack) for side in (-1, 1))

    def _column(self, beam: Edges, way: Floats, reach: float) -> End | None:
        """The first that the centre line enters. Several that touch are one support."""
        ray = shapely.LineString([beam.centre, beam.centre + way * (reach + _LONGEST_SPAN_MM * self.mm)])
        pieces = shapely.get_parts(shapely.intersection(self.shapes[self.tree.query(ray, "intersects")], ray))
        spans = sorted(
            (own.min(), own.max())
            for piece in pieces
            if (own := (shapely.get_coordinates(piece) - beam.centre) @ way).size
        )
        spans = [own for own in spans if own[1] - own[0] > _NARROWEST_MM * self.mm]
        if not spans or spans[0][0] > reach + beam.width:
            return None
        face, far = spans[0]
        for start, stop in spans[1:]:
            far = max(far, stop) if start < far + _ON_THE_EDGE_MM * self.mm else far
        return End(face, far - face)

    def _crossing_beam(self, beam: Edges, way: Floats, reach: float) -> End | None:
        """Its near edge may be broken where this beam meets it, so it is looked for beside the beam too."""
        along, off = self._seen(beam, way, True)
        rise, slack = off[1] - off[0], _SLACK_MM * self.mm
        square = np.abs(rise) > np.abs(along[1] - along[0])
        touches = square & (off.min(axis=0) < beam.width / 2 + slack) & (off.max(axis=0) > -beam.width / 2 - slack)
        at = (along[0] - off[0] * (along[1] - along[0]) / np.where(square, rise, 1))[touches]
        if not (faces := at[np.abs(at - reach) < beam.width / 2 + slack]).size:
            return None
        face = faces[np.argmin(np.abs(faces - reach))]
        beyond = at[(at > face + (_NARROWEST_MM - 1) * self.mm) & (at < face + _WIDEST_CROSSING_MM * self.mm)]
        return End(face, beyond.min() - face) if beyond.size else None

    def end(self, beam: Edges, way: Floats) -> End | None:
        """A column or a wall, or else the beam at which its edges stop."""
        if self.tree.query(shapely.Point(beam.centre), "within").size:  # the label stands between two spans
            return None
        for own_layers in (True, False):  # an upstand or a slab's edge may lie over one of its own
            reach = self._reach(beam, way, _WIDEST_CROSSING_MM, own_layers)
            if reach and (end := self._column(beam, way, reach) or self._crossing_beam(beam, way, reach)):
                return end
        return None
