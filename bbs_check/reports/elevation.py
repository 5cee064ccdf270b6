"""Elevations of faulty members. A column is drawn lying down, foot to the left."""

import math
from typing import Any

import numpy as np
from markupsafe import Markup

from bbs_check.basics.arrays import fill
from bbs_check.engine.case import Case
from bbs_check.engine.zones import default_zones, hinge_clearance, in_zone
from bbs_check.reports.canvas import SUPPORT_GREY, WIDTH, ZONE_GREY, Canvas, shortened
from bbs_check.schedule.members import FREE
from bbs_check.trade.sizes import HEAD, size_name

_LEFT, _ROW, _MOST_BARS, _SOME_WIDTH_MM = 150, 30, 8, 300


class Elevation:
    def __init__(self, case: Case, member: int, faults: list[Any]) -> None:
        self.case, self.member, self.faults, self.canvas = case, member, faults, Canvas()
        self.length, members = case.code.units.length, case.members
        self.spans = case.spans.take(np.flatnonzero(case.spans.member == member))
        own = np.flatnonzero((case.bars.member_id == member) & case.bars.main & case.bars.sized)
        faulty = np.isin(own, [fault.bar for fault in faults])
        shown = own[np.argsort(~faulty, kind="stable")][:_MOST_BARS]
        self.shown, self.left_out = shown[np.lexsort((shown, ~case.bars.is_top[shown]))], len(own) - len(shown)
        self.length_mm = float(members.length_mm[member])
        self.low_mm = np.nanmin([-fill(members.first_width_mm[member], _SOME_WIDTH_MM), *case.bars.start_mm[shown]])
        self.high_mm = np.nanmax(
            [self.length_mm + fill(members.last_width_mm[member], _SOME_WIDTH_MM), *case.bars.end_mm[shown]]
        )

    def x(self, mm: float) -> float:
        return float(
            _LEFT
            + (np.clip(mm, self.low_mm, self.high_mm) - self.low_mm)
            / (self.high_mm - self.low_mm)
            * (WIDTH - _LEFT - 12)
        )

    def _zones(self, bar: int) -> list[tuple[float, float]]:
        case = self.case
        if (case.bars.in_column[bar] and not case.bars.flexural_wall[bar]) or case.bars.is_unknown[bar]:
            return []
        if case.forces.given[self.member]:
            at_mm = np.linspace(0, self.length_mm, 201)
            inside = in_zone(case, np.full(len(at_mm), bar), at_mm, 0 * at_mm)[0] > 0
            edges = np.flatnonzero(np.diff(np.concatenate([[0], inside, [0]]))).reshape(-1, 2)
            return [(at_mm[first], at_mm[stop - 1]) for first, stop in edges]
        zones = default_zones(case)
        own = zones.group == case.bars.face[bar]
        return list(zip(zones.from_mm[own], zones.to_mm[own], strict=True))

    def _body(self, top: float, bars: list[int]) -> None:
        canvas, spans, bottom = self.canvas, self.spans, top + _ROW * len(bars) + 4
        for k, bar in enumerate(bars):
            for from_mm, to_mm in self._zones(bar):
                canvas.box(self.x(from_mm), top + _ROW * k + 2, self.x(to_mm), top + _ROW * (k + 1) + 2, ZONE_GREY)
        if self.case.bars.ductile[bars[0]] and "hinge-lap" in self.case.code.clauses:
            clear_mm = np.minimum(
                hinge_clearance(self.case, np.full(len(spans), bars[0]), spans.span_mm), spans.span_mm / 2
            )
            for kinds, faces_mm, way in ((spans.left, spans.start_mm, 1), (spans.right, spans.end_mm, -1)):
                for face_mm, mm in zip(faces_mm[kinds != FREE], clear_mm[kinds != FREE], strict=True):
                    left, right = sorted((self.x(face_mm), self.x(face_mm + way * mm)))
                    canvas.hatch(left, top, right, bottom)
        supports = [
            (-fill(spans.before_mm[0], _SOME_WIDTH_MM), 0),
            *zip(spans.end_mm, spans.end_mm + fill(spans.after_mm, _SOME_WIDTH_MM), strict=True),
        ]
        for from_mm, to_mm in supports:
            if to_mm > from_mm:
                canvas.box(self.x(from_mm), top - 4, self.x(to_mm), bottom + 8, SUPPORT_GREY, "#000")
        canvas.box(self.x(0), top, self.x(self.length_mm), bottom, stroke="#000")

    def _bar(
        self,
        bar: int,
        y: float,
        count: float,
        extent_mm: tuple[float, float],
        laps: list[tuple[float, float]],
        note: str = "",
    ) -> None:
        canvas, bars, ends = self.canvas, self.case.bars, self.case.ends
        canvas.text(0, y - 2, shortened(bars.label[bar], 25), bold=True, size=8.5)
        canvas.text(0, y + 9, f"{count:g} × {size_name(bars.dia_mm[bar])} {bars.role[bar]}", size=8)
        edges = [
            extent_mm[0],
            *(mm for centre, length in laps for mm in (centre + length / 2, centre - length / 2)),
            extent_mm[1],
        ]
        for k in range(len(laps) + 1):
            level = y + 3.5 * (k % 2)
            points = [(self.x(edges[2 * k]), level), (self.x(edges[2 * k + 1]), level)]
            drop = 9 if bars.is_top[bar] else -9
            points[:0] = [(points[0][0], level + drop)] * bool(k == 0 and 0 < ends.angle_least[bar] < HEAD)
            points += [(points[-1][0], level + drop)] * bool(
                k == len(laps) and 0 < ends.angle_least[bar + len(bars)] < HEAD
            )
            canvas.line(
                *points, width=1.7, dashed=bool(np.isnan(bars.start_mm[bar])) and not laps and bool(bars.curtailed[bar])
            )
        if note:
            canvas.text((self.x(0) + self.x(self.length_mm)) / 2, y - 6, shortened(note, 110), "middle", size=8)

    def _mark(self, bar: int, y: float) -> None:
        """A ring on each fault, and its label above: the bar's faults share one line, so they cannot overprint."""
        own = sorted((fault for fault in self.faults if fault.bar == bar), key=lambda fault: fill(fault.position_mm, 0))
        words, xs = [], [self.x(fault.position_mm) for fault in own if not math.isnan(fault.position_mm)]
        for fault in own:
            values = [
                self.length(value) if fault.unit == "mm" else f"{value:.0f}{fault.unit}"
                for value in (fault.provided, fault.required)
            ]
            against = (" < " if fault.provided < fault.required else " > ").join(values)
            words.append(f"({fault.comment}) {fault.rule if math.isnan(fault.provided + fault.required) else against}")
        for x in xs:
            self.canvas.ring(x, y + 1)
        text = shortened(";  ".join(words), 88)
        width, first = 5.7 * len(text), xs[0] if xs else self.x(self.length_mm / 2)
        self.canvas.text(
            max(min(first - 30, self.x(self.length_mm) - width), self.x(0) + 4), y - 9, text, bold=True, size=8.5
        )

    def draw(self, plans: list[Any]) -> Markup:
        case, canvas, top = self.case, self.canvas, 22
        for start_mm, end_mm in zip(self.spans.start_mm, self.spans.end_mm, strict=True):
            canvas.dimension(self.x(start_mm), self.x(end_mm), 12, self.length(end_mm - start_mm))
        self._body(top, self.shown.tolist())
        for k, bar in enumerate(self.shown.tolist()):
            y, own = (
                top + _ROW * k + 23,
                np.flatnonzero((case.laps.bar == bar) & (case.laps.end < 0) & ~np.isnan(case.laps.centre_mm)),
            )
            laps = sorted(zip(case.laps.centre_mm[own], fill(case.laps.length_mm[own], 0), strict=True))
            extent_mm = (
                fill(case.bars.start_mm[bar], self.low_mm / 2),
                fill(case.bars.end_mm[bar], (self.length_mm + self.high_mm) / 2),
            )
            self._bar(bar, y, case.bars.in_set[bar], extent_mm, laps)
            self._mark(bar, y)
        top += _ROW * len(self.shown) + 16
        if sets := [each for plan in plans for each in plan.sets][:_MOST_BARS]:
            canvas.text(0, top + 12, "Proposed laps", bold=True)
            self._body(top := top + 18, [each.bar for each in sets])
            for k, each in enumerate(sets):
                note = (
                    f"lap {self.length(each.lap_mm)} at {', '.join(map(self.length, each.lap_at_mm))}"
                    if each.lap_at_mm
                    else f"one piece of {self.length(each.pieces_mm[0])}, no lap"
                )
                self._bar(
                    each.bar,
                    top + _ROW * k + 22,
                    each.bars,
                    (each.start_mm, each.end_mm),
                    [(at, each.lap_mm) for at in each.lap_at_mm],
                    note,
                )
            top += _ROW * len(sets) + 16
        return canvas.svg(top, f"Elevation of {case.members.key[self.member]}")
