"""A bar that was judged from its legs, in its support, with what it provides and what it needs."""

from typing import Any

import numpy as np
from markupsafe import Markup

from bbs_check.codes.terms import End
from bbs_check.engine.case import Case
from bbs_check.engine.legs import anchored_ends, span_side_ends
from bbs_check.reports.canvas import SUPPORT_GREY, Canvas, shortened
from bbs_check.schedule.steel.arrangement import IN_A_PAD, IN_A_SPAN, OVER_A_SUPPORT, STARTER
from bbs_check.trade.sizes import size_name

_FACE_X, _BAR_Y, _ROOM, _WIDTH, _HEIGHT = 215, 52, 160, 340, 120
_SUPPORTS = {IN_A_PAD: "column", STARTER: "footing"}


def _section(canvas: Canvas, case: Case, bar: int, support_mm: float, scale: float, in_span: bool) -> None:
    """The critical section, with the support on the side where it lies. A starter lies on its side."""
    lie, length = case.usual.lie[bar], case.code.units.length
    if lie == IN_A_SPAN:
        canvas.line((_FACE_X, 20), (_FACE_X, 100), dashed=True)
        canvas.text(_FACE_X + 6, 30, "peak moment", size=8)
    else:
        width = 30 if np.isnan(support_mm) else support_mm * scale
        canvas.box(_FACE_X, 20, _FACE_X + (min(width, 110) if in_span else -width), 100, SUPPORT_GREY, "#000")
        size = "" if np.isnan(support_mm) else f" {length(support_mm)}"
        canvas.text(_FACE_X + 6, 30, _SUPPORTS.get(lie, "support") + size, size=8)
    from_x, to_x = (10, _WIDTH - 5) if in_span else (_FACE_X, _WIDTH - 5)
    canvas.path([[(from_x, y), (to_x, y)] for y in (36, 96)], 0.5, "#777")


def leg_detail(case: Case, fault: Any) -> Markup | None:
    """At the most favourable values of what is unknown, as the finding is."""
    canvas, bar, length = Canvas(), fault.bar, case.code.units.length
    if fault.message.startswith("Projection"):
        return None
    span_side = fault.message.startswith("Run past")
    ends = (span_side_ends if span_side else anchored_ends)(case)
    end, support_mm = End(*(float(part[bar]) for part in ends.end)), float(ends.support_mm[bar])
    in_span = span_side or case.usual.lie[bar] in (OVER_A_SUPPORT, IN_A_SPAN, IN_A_PAD)
    scale = _ROOM / np.nanmax([end.projection_mm, fault.required, 0 if in_span else support_mm])
    title = f"({fault.comment}) {case.bars.label[bar]}, {size_name(case.bars.dia_mm[bar])}"
    canvas.text(0, 10, shortened(title, 48), bold=True)
    _section(canvas, case, bar, support_mm, scale, in_span)
    tip_x, drop = _FACE_X - end.projection_mm * scale, min(max(end.leg_mm * scale, 10), 40)
    canvas.line((_WIDTH - 5, _BAR_Y), (tip_x, _BAR_Y), *[(tip_x, _BAR_Y + drop)] * (end.angle > 0), width=2.2)
    canvas.dimension(tip_x, _FACE_X, _BAR_Y - 6, length(end.projection_mm))
    if end.angle > 0:
        known = case.outlines.shape_known[bar]
        canvas.text(tip_x - 5, _BAR_Y + drop / 2 + 4, length(end.leg_mm) if known else "any leg", "end", size=8)
    canvas.line((_FACE_X - fault.required * scale, 110), (_FACE_X, 110), dashed=True)
    canvas.text(_FACE_X + 6, 70, f"provides {length(fault.provided)}")
    canvas.text(_FACE_X + 6, 83, f"needs {length(fault.required)}", bold=True)
    canvas.text(_FACE_X + 6, 113, "needed, if straight", size=8)
    return canvas.svg(_HEIGHT, f"Anchorage of {case.bars.label[bar]}", _WIDTH)
