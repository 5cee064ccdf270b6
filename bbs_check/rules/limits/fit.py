"""`bar-fit`: bars against the concrete that holds them."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import SITE_FIT_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, fill, known
from bbs_check.engine.requirements import AtMost, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.structure.model import Structure

RIGHT_ANGLE = 90.0


def _fits(
    s: Structure,
    reason: str,
    among: BoolArray,
    length_mm: FloatArray,
    concrete_mm: FloatArray,
    cell: str = "a_mm",
    **excuses: BoolArray,
) -> AtMost:
    """Between the covers, give or take their rounding; and in any case inside the concrete."""
    bar = np.flatnonzero(among & np.isfinite(length_mm + concrete_mm) & s.bars.sized)
    length_mm, concrete_mm, covers_mm = length_mm[bar], concrete_mm[bar], 2 * fill(s.owner.cover_mm[bar], 0)
    return AtMost(
        reason=reason,
        of=Subjects(bar, (cell, "cut_length_mm")),
        provided=length_mm,
        required=concrete_mm - covers_mm,
        slack=np.minimum(SITE_FIT_MM, covers_mm + s.tolerance_mm),
        only_warn={"only_takes_up_cover": length_mm <= concrete_mm + s.tolerance_mm}
        | {excuse: holds[bar] for excuse, holds in excuses.items()},
        clause="geometry",
        values={"concrete": concrete_mm},
    )


def _links(s: Structure) -> Iterator[Requirement]:
    owner, links, framed = s.owner, s.schedule.spacings, s.owner.is_beam | s.owner.is_column
    longer_mm, shorter_mm = np.maximum(owner.width_mm, owner.depth_mm), np.minimum(owner.width_mm, owner.depth_mm)
    yield _fits(s, "link_too_long", framed, links.long_side_mm, longer_mm)
    # A square link in an oblong column may be a diamond.
    askew = owner.is_column & (longer_mm > shorter_mm) & (links.long_side_mm <= links.short_side_mm + SITE_FIT_MM)
    yield _fits(s, "link_too_wide", framed, links.short_side_mm, shorter_mm, may_lie_askew=askew)


def _lying_bars(s: Structure) -> Iterator[Requirement]:
    bars, owner, outline = s.bars, s.owner, s.ground.outlines
    lying = bars.hogging | bars.sagging
    bent = lying & (owner.is_footing | owner.is_slab) & (outline.strong_angle.least == RIGHT_ANGLE)
    yield _fits(s, "leg_too_long", bent, outline.strong_leg_mm.least, owner.depth_mm, may_run_on=~owner.is_footing)
    yield _fits(
        s,
        "run_too_long",
        lying & np.isnan(bars.start_mm) & known(outline.longest_run_mm),
        outline.run_mm.least,
        owner.length_mm + owner.first_width_mm + owner.last_width_mm,
        "b_mm",
        may_run_on=~owner.is_footing,
        may_run_the_other_way=owner.direction == "",
    )


@rule("bar-fit", "Fit in the member", Family.LIMITS, WhenOpen.IS_LISTED, Needs(readable_cells=False))
def bar_fit(s: Structure) -> Iterator[Requirement]:
    """A bar must fit its member, where the member's size is given.

    A closed link's side that is longer than the section fails, and one that only takes up cover is a warning. So is a
    footing bar's leg against the depth, and its run against the footing. In a beam or slab a bar may run on into
    the next member and a leg may turn down a support, so those only warn.

    Remedy: correct the bar, or the member's size.
    """
    yield from _links(s)
    yield from _lying_bars(s)
