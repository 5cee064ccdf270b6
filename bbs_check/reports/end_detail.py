"""A bar's end in its support, with what it provides and what it needs."""

import math
from typing import Any

import numpy as np
from markupsafe import Markup

from bbs_check.basics.arrays import fill
from bbs_check.engine.case import Case
from bbs_check.reports.canvas import SUPPORT_GREY, Canvas, shortened
from bbs_check.trade.sizes import HEAD, size_name


def end_detail(case: Case, fault: Any) -> Markup | None:
    """The support is always on the left. An end that lies in a span has no detail: the elevation shows it."""
    canvas, bars, length, bar = Canvas(), case.bars, case.code.units.length, fault.bar
    faces, end = (
        case.schedule.support_faces,
        bar + len(bars) * int(abs(fault.position_mm - case.ends.at_mm[bar + len(bars)]) < 0.01),
    )
    side = case.ends.side[end]
    behind = np.flatnonzero((faces.member == bars.member_id[bar]) & (side * (fault.position_mm - faces.at_mm) >= 0))
    face = behind[0 if side < 0 else -1] if len(behind) else None
    if face is not None and faces.side[face] != side:
        return None
    projection_mm = fault.provided if face is None else abs(fault.position_mm - faces.at_mm[face])
    if (
        face is not None
        and bars.upright[bar]
        and (projection_mm > faces.width_mm[face] or side * fault.position_mm < 0)
    ):
        return None  # it projects above a floor, or starts on one
    angle, leg_mm = (0, 0) if face is None else (case.ends.angle_least[end], case.ends.leg_least_mm[end])
    width_mm = math.nan if face is None else faces.width_mm[face]
    scale = 190 / np.nanmax([projection_mm, width_mm, fault.required])
    x, y = 215, 52
    canvas.text(0, 10, shortened(f"({fault.comment}) {bars.label[bar]}, {size_name(bars.dia_mm[bar])}", 48), bold=True)
    canvas.box(x - fill(width_mm * scale, 205), 20, x, 100, SUPPORT_GREY, "none" if math.isnan(width_mm) else "#000")
    canvas.path([[(x, 20), (x, 100)], [(x, 40), (335, 40)], [(x, 88), (335, 88)]], 0.7)
    tip = x - projection_mm * scale
    drop = min(max(leg_mm * scale, 10), 42)
    bend = [] if not 0 < angle < HEAD else [(tip, y + drop)] if angle < 135 else [(tip, y + 12), (tip + 16, y + 12)]
    canvas.line((335, y), (tip, y), *bend, width=2.2)
    canvas.dimension(tip, x, 44, length(projection_mm))
    canvas.line((x - fault.required * scale, 108), (x, 108), dashed=True)
    canvas.text(x + 6, 68, f"provides {length(fault.provided)}")
    canvas.text(x + 6, 81, f"needs {length(fault.required)}", bold=True)
    canvas.text(x + 6, 111, "needed, if straight", size=8)
    canvas.text(x + 6, 32, "support " + ("width unknown" if math.isnan(width_mm) else length(width_mm)), size=8)
    return canvas.svg(116, f"Anchorage of {bars.label[bar]}", 340)
