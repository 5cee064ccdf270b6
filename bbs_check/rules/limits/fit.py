"""`bar-fit`: bars against the concrete that holds them."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, fill, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.trade.sentences import Text

_SITE_MM = 12  # what the rounding of a side or a cover may come to


def _within(
    case: Case, of: Bools, what: str, mm: Floats, where: str, room_mm: Floats, most: Floats, cell: str = "a_mm"
) -> Outcome:
    """Larger than the concrete is `most`. Fitting only by taking up cover is a warning."""
    clear_mm = room_mm - 2 * fill(case.owner.cover_mm, 0)
    level = np.select([mm > room_mm + case.settings.tolerance_mm, mm > clear_mm + _SITE_MM], [most, WARNING], PASS)
    return Outcome(
        np.arange(len(mm)),
        level,
        Text(
            what + " is {mm:L}; " + where + " of {room:L} has room for {clear:L}.", mm=mm, room=room_mm, clear=clear_mm
        ),
        (cell, "cut_length_mm"),
        "geometry",
        mm,
        clear_mm,
        remedy="Correct the bar, or the member's size.",
        only=np.flatnonzero(of & known(mm + room_mm) & case.bars.sized),
    )


@rule("bar-fit", bounded=False)
def bar_fit(case: Case) -> Iterator[Outcome]:
    """A bar must fit its member, where the member's size is given.

    A closed link's side that is longer than the section fails, and one that only takes up cover is a warning. So is a
    footing bar's leg against the depth, and its run against the footing. In a beam or slab a bar may run on into
    the next member and a leg may turn down a support, so those only warn.

    Remedy: correct the bar, or the member's size.
    """
    bars, owner, links, outline = case.bars, case.owner, case.schedule.spacings, case.outlines
    framed, lying = owner.is_beam | owner.is_column, (bars.hogging | bars.sagging) & np.isnan(bars.start_mm)
    longer_mm, shorter_mm = np.maximum(owner.width_mm, owner.depth_mm), np.minimum(owner.width_mm, owner.depth_mm)
    yield _within(case, framed, "The link's longer side", links.long_side_mm, "a section", longer_mm, FAIL)
    # A column's diamond or inner link may lie askew.
    outer = links.long_side_mm > links.short_side_mm + _SITE_MM
    most = np.where(outer | owner.is_beam | (longer_mm == shorter_mm), FAIL, WARNING)
    yield _within(case, framed, "The link's shorter side", links.short_side_mm, "a section", shorter_mm, most)
    most, bent = (
        np.where(owner.is_footing, FAIL, WARNING),
        (outline.strong_angle_least == 90) & (bars.hogging | bars.sagging),
    )
    flat = (owner.is_footing | owner.is_slab) & bent
    yield _within(case, flat, "The bar's leg", outline.strong_leg_least_mm, "a depth", owner.depth_mm, most)
    overall_mm = owner.length_mm + owner.first_width_mm + owner.last_width_mm
    own_way = (owner.direction != "") | owner.is_beam
    yield _within(
        case,
        lying,
        "The bar's run",
        outline.run_least_mm,
        "an overall length",
        overall_mm,
        np.where(own_way, most, WARNING),
        "b_mm",
    )
