"""`drawing-bars`: top, bottom, side and vertical bars."""

from collections.abc import Iterator

import numpy as np

from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import Forbidden, Requirement
from bbs_check.engine.subjects import Subjects
from bbs_check.rules.drawing.details import as_drawn, citing, members_cells
from bbs_check.schedule.drawn.demands import Extras, Faces
from bbs_check.structure.drawn.faces import FaceComparison, compare_faces
from bbs_check.structure.model import Structure

UNIT, CELLS = "mm²", ("bars",)


def faces_as_drawn(s: Structure, drawn: Faces, extras: Extras) -> Iterator[Requirement]:
    if len(drawn):
        faces = compare_faces(s, drawn, extras)
        yield from _enough(faces)
        yield from _where_they_are_drawn(faces)
        yield _no_more(faces)


def _enough(faces: FaceComparison) -> Iterator[Requirement]:
    """A face with no row at all is reported on its member's."""
    s, drawn, has_rows, amount = faces.s, faces.drawn, faces.rows.bar >= 0, faces.steel.map(faces.amount)
    level = amount.span(lambda each: each.level)
    enough = Forbidden(
        reason="less_than_drawn",
        of=Subjects(faces.rows.bar, CELLS),
        concerns=has_rows,
        when=True,
        severity=level,
        provided=amount.span(lambda each: each.given_mm2),
        required=np.where(level.least > PASS, amount.favourable.wanted_mm2, amount.adverse.wanted_mm2),
        unit=UNIT,
        values={"role": drawn.role},
    )
    through, excused = amount.favourable.in_through_bars, level.least == WARNING
    causes = {
        "through_bars_may_be_elsewhere": through & excused,
        "through_bars_less_than_drawn": through,
        "drawn_bars_may_be_elsewhere": excused,
    }
    yield from by_reason(as_drawn(s, drawn, enough), causes)

    present = Forbidden(
        reason="drawn_verticals_absent",
        of=members_cells(s, drawn.member),
        concerns=~has_rows,
        when=True,
        severity=level,
    )
    roles = {f"drawn_{role}_bars_absent": drawn.role == role for role in ("top", "bottom", "side")}
    yield from by_reason(as_drawn(s, drawn, present), roles)


def _where_they_are_drawn(faces: FaceComparison) -> Iterator[Requirement]:
    weakest = faces.steel.map(faces.weakest_place)
    level = weakest.span(lambda place: place.short * FAIL)
    in_place = Forbidden(
        reason="less_than_drawn_at_an_end",
        of=Subjects(faces.rows.bar, CELLS),
        concerns=(faces.rows.bar >= 0) & (level.most > PASS),
        when=True,
        severity=level,
        provided=np.where(level.least > PASS, weakest.favourable.given_mm2, np.nan),
        required=weakest.favourable.wanted_mm2,
        unit=UNIT,
        values={"role": faces.drawn.role},
    )
    midway = {"less_than_drawn_in_the_middle": weakest.favourable.in_the_middle}
    return by_reason(as_drawn(faces.s, faces.drawn, in_place), midway)


def _no_more(faces: FaceComparison) -> Requirement:
    surplus = faces.surplus()
    no_more = Forbidden(
        reason="more_than_drawn",
        of=Subjects(faces.rows.bar, CELLS),
        concerns=surplus.reported,
        when=True,
        severity=WARNING,
        provided=faces.rows.total_mm2,
        required=faces.rows.total_mm2 - surplus.mm2,
        unit=UNIT,
        values={"role": faces.drawn.role, "surplus": surplus.mm2, "kg": surplus.kg},
        stake_kg=surplus.kg,
    )
    return citing(faces.drawn, no_more)
