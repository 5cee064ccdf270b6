"""A bar's end past its critical section, with what it provides and what it needs.

The end always points left, so a vertical bar lies on its side. Unknown facts are at their most favourable, as they are
in the finding.
"""

import math
from enum import Enum, auto
from typing import NamedTuple

from markupsafe import Markup

from bbs_check.assumptions import LONGEST_LEG_MM, TURNED_BACK_DEG
from bbs_check.placing.bar_ends import BarEnds, Section
from bbs_check.reports.sketches.canvas import SUPPORT_GREY, Canvas, shortened
from bbs_check.reports.sketches.fault import Fault, lettering
from bbs_check.structure.ends.table import bar_ends
from bbs_check.structure.model import Structure
from bbs_check.trade.sizes import HEAD, size_name


class _Support(Enum):
    AHEAD = auto()  # the end is embedded in it
    BEHIND = auto()  # the end runs out from it
    NONE = auto()


_AT_THE_SECTION = {
    Section.TOP_IN_SUPPORT: ("support", _Support.AHEAD),
    Section.BOTTOM_IN_SUPPORT: ("support", _Support.AHEAD),
    Section.HEAD: ("support", _Support.AHEAD),
    Section.EXTERIOR_JOINT: ("column", _Support.AHEAD),
    Section.FOOTING: ("footing", _Support.AHEAD),
    Section.JOINT: ("joint", _Support.AHEAD),
    Section.TOP_PAST_SUPPORT: ("support", _Support.BEHIND),
    Section.COLUMN_FACE: ("column", _Support.BEHIND),
    Section.ROOT: ("support", _Support.BEHIND),
    Section.FLOOR_BELOW_A_LAP: ("floor", _Support.BEHIND),
    Section.FLOOR: ("floor", _Support.NONE),
    Section.OTHER_SOFFIT: ("soffit", _Support.NONE),
    Section.PEAK: ("peak", _Support.NONE),
    Section.STATED: ("stated", _Support.NONE),
}
DRAWN_SECTIONS = tuple(_AT_THE_SECTION)

_WIDTH, _HEIGHT, _LEFT, _RIGHT = 340, 120, 10, 335
_SECTION_X, _WORDS_X = 215, 221
_ROOM_AHEAD, _ROOM_BEHIND, _SOME_SUPPORT = 165, 100, 30
_SUPPORT_TOP, _MEMBER_TOP, _MEMBER_BOTTOM, _SUPPORT_BOTTOM, _NEEDED_Y = 20, 36, 96, 102, 111
_SHORTEST_LEG, _LONGEST_LEG, _HOOK_DEPTH, _HOOK_LEG, _HEAD = 10, 38, 12, 16, 5


class _Layout(NamedTuple):
    bar_y: float
    leg_way: int  # 1 is down the page
    dimension_y: float
    figures_y: float


_NEAR_THE_TOP, _NEAR_THE_BOTTOM = _Layout(54, 1, 48, 72), _Layout(80, -1, 93, 52)


class _End(NamedTuple):
    section: Section
    past_mm: float
    angle: float
    leg_mm: float
    surely_bent: bool
    leg_is_known: bool
    support_mm: float  # NaN where it is unknown

    @classmethod
    def of(cls, s: Structure, ends: BarEnds, row: int) -> "_End":
        support, sizes_mm = ends.support[row], ends.support_mm
        support_mm = float(sizes_mm.most[row]) if sizes_mm.least[row] == sizes_mm.most[row] else math.nan
        if math.isnan(support_mm) and support >= 0:
            support_mm = float(s.ground.supports.width_mm[support])
        return cls(
            section=Section(ends.section[row]),
            past_mm=float(ends.past_mm.most[row]),
            angle=float(ends.angle.most[row]),
            leg_mm=float(ends.leg_mm.most[row]),
            surely_bent=bool(ends.angle.least[row] > 0),
            leg_is_known=bool(ends.leg_mm.least[row] > 0 and ends.leg_mm.most[row] < LONGEST_LEG_MM),
            support_mm=support_mm if 0 < support_mm < math.inf else math.nan,
        )


def _scale(end: _End, fault: Fault) -> float:
    """The page's units to a millimetre."""
    embedded_in_mm = end.support_mm if _AT_THE_SECTION[end.section][1] is _Support.AHEAD else math.nan
    ahead = _ROOM_AHEAD / max(mm for mm in (fault.required, end.past_mm, embedded_in_mm) if math.isfinite(mm))
    return min(ahead, _ROOM_BEHIND / -end.past_mm) if end.past_mm < 0 else ahead


def _concrete(canvas: Canvas, s: Structure, end: _End, scale: float) -> None:
    """A support has no far face where its size is unknown, or where that would strike through the lettering."""
    name, lies = _AT_THE_SECTION[end.section]
    sized = lies is not _Support.NONE and not math.isnan(end.support_mm)
    if lies is _Support.NONE:
        canvas.line((_SECTION_X, _SUPPORT_TOP), (_SECTION_X, _SUPPORT_BOTTOM), dashed=True)
    else:
        if lies is _Support.AHEAD:
            far_x = _SECTION_X - end.support_mm * scale if sized else _LEFT
        else:
            far_x = min(_SECTION_X + (end.support_mm * scale if sized else _SOME_SUPPORT), _RIGHT)
        outline = "#000" if sized and lies is _Support.AHEAD else "none"
        canvas.box(far_x, _SUPPORT_TOP, _SECTION_X, _SUPPORT_BOTTOM, SUPPORT_GREY, outline)
        canvas.line((_SECTION_X, _SUPPORT_TOP), (_SECTION_X, _SUPPORT_BOTTOM), width=0.7)
    from_x = _SECTION_X if lies is _Support.AHEAD else _LEFT
    canvas.path([[(from_x, y), (_RIGHT, y)] for y in (_MEMBER_TOP, _MEMBER_BOTTOM)], 0.5, "#777")
    size = f" {s.code.units.length(end.support_mm)}" if sized else ""
    canvas.text(_WORDS_X, _MEMBER_TOP - 6, lettering(s, f"section.{name}") + size, size=8)


def _bend(canvas: Canvas, s: Structure, end: _End, tip_x: float, layout: _Layout, scale: float) -> None:
    """One that the bar only may have is dashed."""
    y, way = layout.bar_y, layout.leg_way
    if end.angle == HEAD:
        canvas.line((tip_x, y - _HEAD), (tip_x, y + _HEAD), width=3.5)
        return
    turned_back = end.angle >= TURNED_BACK_DEG and end.surely_bent
    depth = _HOOK_DEPTH if turned_back else min(max(end.leg_mm * scale, _SHORTEST_LEG), _LONGEST_LEG)
    corners = [(tip_x, y), (tip_x, y + way * depth), *[(tip_x + _HOOK_LEG, y + way * depth)] * turned_back]
    canvas.line(*corners, width=2.2, dashed=not end.surely_bent)
    if end.leg_mm > 0:
        leg = s.code.units.length(end.leg_mm) if end.leg_is_known else lettering(s, "end.any_leg")
        canvas.text(tip_x - 5, y + way * depth / 2 + 3, leg, "end", size=8)


def bar_end(s: Structure, fault: Fault) -> Markup:
    canvas, end, label = Canvas(), _End.of(s, bar_ends(s).table, fault.end), s.bars.label[fault.bar]
    if not math.isfinite(end.past_mm):  # only the stated anchorage limits it
        end = end._replace(past_mm=fault.provided, angle=0)
    layout, scale = _NEAR_THE_BOTTOM if s.bars.is_bottom[fault.bar] else _NEAR_THE_TOP, _scale(end, fault)
    title = f"({fault.comment}) {label}, {size_name(s.bars.dia_mm[fault.bar], s.code.inch)}"
    canvas.text(0, 10, shortened(title, 48), bold=True)
    _concrete(canvas, s, end, scale)

    tip_x = _SECTION_X - end.past_mm * scale
    canvas.line((_RIGHT, layout.bar_y), (tip_x, layout.bar_y), width=2.2)
    if end.angle > 0 and end.past_mm > 0:
        _bend(canvas, s, end, tip_x, layout, scale)
    past = lettering(s, "end.short", mm=-end.past_mm) if end.past_mm < 0 else s.code.units.length(end.past_mm)
    canvas.dimension(tip_x, _SECTION_X, layout.dimension_y, past)

    canvas.line((_SECTION_X - fault.required * scale, _NEEDED_Y), (_SECTION_X, _NEEDED_Y), dashed=True)
    canvas.text(_WORDS_X, _NEEDED_Y + 3, lettering(s, "end.if_straight"), size=8)
    canvas.text(_WORDS_X, layout.figures_y, lettering(s, "end.provides", mm=fault.provided))
    canvas.text(_WORDS_X, layout.figures_y + 13, lettering(s, "end.needs", mm=fault.required), bold=True)
    return canvas.svg(_HEIGHT, lettering(s, "end.title", bar=label), _WIDTH)
