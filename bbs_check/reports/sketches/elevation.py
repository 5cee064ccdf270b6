"""The elevation of a faulty member. A column is drawn lying down, foot to the left."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from bbs_check.basics.arrays import fill, known
from bbs_check.remedies.lap_plan import Plan, PlannedSet
from bbs_check.reports.sketches.canvas import SUPPORT_GREY, WIDTH, ZONE_GREY, Canvas, shortened
from bbs_check.reports.sketches.fault import Fault, lettering
from bbs_check.schedule.members import FREE
from bbs_check.structure.clearances import hinge_clearance_mm
from bbs_check.structure.laps.zones import in_the_zone
from bbs_check.structure.model import Structure
from bbs_check.trade.sizes import HEAD, size_name
from bbs_check.uncertain import Range

_LEFT, _RIGHT, _TOP, _ROW, _GAP = 150, WIDTH - 12, 22, 30, 16
_LEG, _LAP_STEP, _LETTER = 9, 3.5, 5.7
_MOST_BARS = 8
_SOME_WIDTH_MM = 300  # for a support whose width is not given
_SECTIONS = 201  # at which the Forces are tried


class _Lap(NamedTuple):
    centre_mm: float
    length_mm: float


class Elevation:
    """It shows the zones that hold whatever the unknown facts are."""

    def __init__(self, s: Structure, member: int, faults: Sequence[Fault]) -> None:
        self.s, self.member, self.faults, self.canvas = s, member, faults, Canvas()
        self.spans, self.length_mm = s.spans.take(s.spans.member == member), float(s.members.length_mm[member])
        bars = np.flatnonzero((s.bars.member_id == member) & s.bars.main & s.bars.sized)
        faulty_first = bars[np.argsort(~np.isin(bars, [fault.bar for fault in faults]), kind="stable")]
        shown = faulty_first[:_MOST_BARS]
        self.shown, self.left_out = shown[np.lexsort((shown, ~s.bars.is_top[shown]))], len(bars) - len(shown)
        first_mm, last_mm = (
            fill(widths_mm[member], _SOME_WIDTH_MM) for widths_mm in (s.members.first_width_mm, s.members.last_width_mm)
        )
        self.low_mm = np.nanmin([-first_mm, *s.bars.start_mm[shown]])
        self.high_mm = np.nanmax([self.length_mm + last_mm, *s.bars.end_mm[shown]])

    @property
    def notes(self) -> list[str]:
        s = self.s
        to_scale = known(s.bars.start_mm[self.shown]).all() and s.members.widths_known[self.member]
        left_out = [lettering(s, "elevation.left_out", bars=self.left_out)] if self.left_out else []
        return left_out if to_scale else [*left_out, lettering(s, "elevation.not_to_scale")]

    def x(self, mm: float) -> float:
        return float(np.interp(mm, (self.low_mm, self.high_mm), (_LEFT, _RIGHT)))

    def _zones(self, bar: int) -> list[tuple[float, float]]:
        s = self.s
        if (s.bars.in_column[bar] and not s.bars.flexural_wall[bar]) or s.bars.is_unknown[bar]:
            return []
        if s.forces.given[self.member]:
            at_mm = np.linspace(0, self.length_mm, _SECTIONS)
            zone = in_the_zone(s, np.full(_SECTIONS, bar), Range.of(at_mm), Range.of(0.0))
            inside = zone.centre.surely | zone.any_part.surely
            edges = np.flatnonzero(np.diff(np.concatenate([[0], inside, [0]]))).reshape(-1, 2)
            return [(at_mm[first], at_mm[stop - 1]) for first, stop in edges]
        zones = s.ground.zones.narrowest
        of_its_face = zones.group == s.bars.face[bar]
        return list(zip(zones.from_mm[of_its_face], zones.to_mm[of_its_face], strict=True))

    def _hinges(self, bar: int, top: float, bottom: float) -> None:
        spans = self.spans
        clear_mm = hinge_clearance_mm(self.s, np.full(len(spans), bar), spans.span_mm).least
        clear_mm = np.clip(clear_mm, 0, spans.span_mm / 2)
        for kinds, faces_mm, way in ((spans.left, spans.start_mm, 1), (spans.right, spans.end_mm, -1)):
            for face_mm, mm in zip(faces_mm[kinds != FREE], clear_mm[kinds != FREE], strict=True):
                left, right = sorted((self.x(face_mm), self.x(face_mm + way * mm)))
                self.canvas.hatch(left, top, right, bottom)

    def _concrete(self, top: float, bars: list[int]) -> None:
        canvas, spans, bottom = self.canvas, self.spans, top + _ROW * len(bars) + 4
        for k, bar in enumerate(bars):
            for from_mm, to_mm in self._zones(bar):
                canvas.box(self.x(from_mm), top + _ROW * k + 2, self.x(to_mm), top + _ROW * (k + 1) + 2, ZONE_GREY)
        if self.s.bars.ductile[bars[0]] and "hinge-lap" in self.s.code.clauses:
            self._hinges(bars[0], top, bottom)
        supports = [
            (-fill(spans.before_mm, _SOME_WIDTH_MM)[0], 0),
            *zip(spans.end_mm, spans.end_mm + fill(spans.after_mm, _SOME_WIDTH_MM), strict=True),
        ]
        for from_mm, to_mm in supports:
            if to_mm > from_mm:
                canvas.box(self.x(from_mm), top - 4, self.x(to_mm), bottom + 8, SUPPORT_GREY, "#000")
        canvas.box(self.x(0), top, self.x(self.length_mm), bottom, stroke="#000")

    def _bar(self, bar: int, y: float, count: float, start_mm: float, end_mm: float, laps: list[_Lap]) -> None:
        """An extra bar with no position is dashed."""
        canvas, bars, angle = self.canvas, self.s.bars, self.s.ground.ends.angle.least
        canvas.text(0, y - 2, shortened(bars.label[bar], 25), bold=True, size=8.5)
        canvas.text(0, y + 9, f"{count:g} × {size_name(bars.dia_mm[bar], self.s.code.inch)} {bars.role[bar]}", size=8)
        starts_mm = [start_mm, *(lap.centre_mm - lap.length_mm / 2 for lap in laps)]
        ends_mm = [*(lap.centre_mm + lap.length_mm / 2 for lap in laps), end_mm]
        pieces = [
            [(self.x(mm), y + _LAP_STEP * (k % 2)) for mm in extent_mm]
            for k, extent_mm in enumerate(zip(starts_mm, ends_mm, strict=True))
        ]
        leg = _LEG if bars.is_top[bar] else -_LEG
        if 0 < angle[bar] < HEAD:
            pieces[0].insert(0, (self.x(start_mm), y + leg))
        if 0 < angle[bar + len(bars)] < HEAD:
            pieces[-1].append((self.x(end_mm), pieces[-1][-1][1] + leg))
        canvas.path(pieces, 1.7, dashed=bool(np.isnan(bars.start_mm[bar]) and bars.curtailed[bar] and not laps))

    def _figures(self, fault: Fault) -> str:
        if math.isnan(fault.provided + fault.required):
            return fault.rule
        length, figures = self.s.code.units.length, (fault.provided, fault.required)
        written = [length(figure) if fault.unit == "mm" else f"{figure:.0f}{fault.unit}" for figure in figures]
        return (" < " if fault.provided < fault.required else " > ").join(written)

    def _mark(self, bar: int, y: float) -> None:
        """A ring on each fault, and its label above: the bar's faults share one line, so they cannot overprint."""
        faults = sorted((each for each in self.faults if each.bar == bar), key=lambda each: fill(each.position_mm, 0))
        rings_x = [self.x(fault.position_mm) for fault in faults if not math.isnan(fault.position_mm)]
        for x in rings_x:
            self.canvas.ring(x, y + 1)
        words = shortened(";  ".join(f"({fault.comment}) {self._figures(fault)}" for fault in faults), 88)
        near_x = (rings_x[0] if rings_x else self.x(self.length_mm / 2)) - 30
        x = max(min(near_x, self.x(self.length_mm) - _LETTER * len(words)), self.x(0) + 4)
        self.canvas.text(x, y - 9, words, bold=True, size=8.5)

    def _as_scheduled(self, top: float) -> float:
        bars, laps = self.s.bars, self.s.laps
        self._concrete(top, self.shown.tolist())
        for k, bar in enumerate(self.shown.tolist()):
            y, within_it = top + _ROW * k + 23, (laps.bar == bar) & (laps.end < 0) & known(laps.centre_mm)
            placed = sorted(map(_Lap, laps.centre_mm[within_it], fill(laps.length_mm[within_it], 0)))
            start_mm = fill(bars.start_mm[bar], self.low_mm / 2)
            end_mm = fill(bars.end_mm[bar], (self.length_mm + self.high_mm) / 2)
            self._bar(bar, y, bars.in_set[bar], float(start_mm), float(end_mm), placed)
            self._mark(bar, y)
        return top + _ROW * len(self.shown) + _GAP

    def _as_proposed(self, top: float, sets: list[PlannedSet]) -> float:
        self.canvas.text(0, top + 12, lettering(self.s, "elevation.proposed"), bold=True)
        self._concrete(top := top + 18, [each.bar for each in sets])
        for k, each in enumerate(sets):
            y, laps = top + _ROW * k + 22, [_Lap(at_mm, each.lap_mm) for at_mm in each.lap_at_mm]
            self._bar(each.bar, y, each.bars, each.start_mm, each.end_mm, laps)
            centres = ", ".join(map(self.s.code.units.length, each.lap_at_mm))
            key = "elevation.lapped" if laps else "elevation.one_piece"
            words = lettering(self.s, key, lap=each.lap_mm, centres=centres, piece=each.pieces_mm[0])
            self.canvas.text(self.x(self.length_mm / 2), y - 6, shortened(words, 110), "middle", size=8)
        return top + _ROW * len(sets) + _GAP

    def draw(self, plans: Sequence[Plan]) -> Markup:
        s = self.s
        for start_mm, end_mm in zip(self.spans.start_mm, self.spans.end_mm, strict=True):
            self.canvas.dimension(self.x(start_mm), self.x(end_mm), 12, s.code.units.length(end_mm - start_mm))
        bottom = self._as_scheduled(_TOP)
        if sets := [each for plan in plans for each in plan.sets][:_MOST_BARS]:
            bottom = self._as_proposed(bottom, sets)
        return self.canvas.svg(bottom, lettering(s, "elevation.title", member=s.members.key[self.member]))
