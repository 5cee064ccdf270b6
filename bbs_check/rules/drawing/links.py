"""`drawing-bars`: links."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import SAME_DRAWN_SIZE_MM, SAME_DRAWN_SPACING
from bbs_check.basics.arrays import BoolArray, fill, group_sum, known
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import AtLeast, AtMost, Forbidden, Requirement
from bbs_check.engine.subjects import Subjects
from bbs_check.rules.drawing.details import as_drawn, citing, members_cells
from bbs_check.schedule.drawn.demands import LinkSets
from bbs_check.structure.drawn.details import with_their_rows
from bbs_check.structure.drawn.links import LEGS_IN_A_SET, LinkComparison
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Maybe, either

SPACING_CELLS = ("spacing_mm", "bars")


def links_as_drawn(s: Structure, drawn: LinkSets) -> Iterator[Requirement]:
    if not len(drawn):
        return
    detail, bar = with_their_rows(s, drawn.member, s.bars.is_link & s.bars.sized & ~s.bill.deducts)
    yield _present(s, drawn, group_sum(detail, 1, len(drawn)) > 0)
    if len(bar):
        links = LinkComparison(s, drawn.take(detail), bar)
        yield _thick_enough(links)
        yield from _close_enough(links)
        yield _with_all_their_legs(links)
        yield from _no_more(links)


def _present(s: Structure, drawn: LinkSets, has_rows: BoolArray) -> Requirement:
    """Links may have a schedule of their own, so their absence only warns where no member has any."""
    of_no_role = s.ground.faceless_wait_for[drawn.member]
    present = Forbidden(
        reason="drawn_links_absent",
        of=members_cells(s, drawn.member),
        concerns=~has_rows & known(drawn.thickest_mm),
        when=True,
        severity=either(Maybe.perhaps(of_no_role > 0, of_no_role) | ~s.bars.is_link.any(), WARNING, FAIL),
    )
    return as_drawn(s, drawn, present)


def _thick_enough(links: LinkComparison) -> Requirement:
    size = links.size()
    thick_enough = AtLeast(
        reason="links_thinner_than_drawn",
        of=Subjects(links.bar, ("dia_mm",)),
        provided=links.dia_mm,
        required=size.wanted_mm,
        slack=SAME_DRAWN_SIZE_MM,
        severity=np.where(size.of_a_tie, WARNING, FAIL),
    )
    return as_drawn(links.s, links.drawn, thick_enough)


def _close_enough(links: LinkComparison) -> Iterator[Requirement]:
    """Each row must suit its zone, and some row must be as close as the closest that is drawn, and as thick."""
    s, drawn, spacing, closest = links.s, links.drawn, links.spacing(), links.closest()
    in_its_zone = AtMost(
        reason="links_wider_than_drawn",
        of=Subjects(links.bar, SPACING_CELLS),
        provided=spacing.given_mm,
        required=spacing.wanted_mm,
        slack=SAME_DRAWN_SPACING * fill(spacing.wanted_mm, 0),
        severity=np.where(spacing.of_a_lesser_row, WARNING, FAIL),
    )
    yield from by_reason(as_drawn(s, drawn, in_its_zone), {"links_fewer_than_drawn": spacing.by_number})
    close_zone = Forbidden(
        reason="drawn_close_links_absent",
        of=in_its_zone.of,
        concerns=closest.will_not_do,
        when=True,
        provided=np.where(closest.spacing_mm > drawn.closest_mm, closest.spacing_mm, np.nan),
        required=drawn.closest_mm,
        values={"spacing": closest.spacing_mm},
    )
    yield as_drawn(s, drawn, close_zone)


def _with_all_their_legs(links: LinkComparison) -> Requirement:
    sets = links.sets()
    all_legs = Forbidden(
        reason="link_legs_fewer_than_drawn",
        of=Subjects(links.bar, ("bars",)),
        concerns=links.drawn.legs > LEGS_IN_A_SET,
        when=sets.too_few,
        severity=WARNING,
        provided=sets.number,
        required=links.drawn.legs / LEGS_IN_A_SET,
        unit="",
    )
    return as_drawn(links.s, links.drawn, all_legs)


def _no_more(links: LinkComparison) -> Iterator[Requirement]:
    surplus = links.surplus()
    no_more = Forbidden(
        reason="links_thicker_than_drawn",
        of=Subjects(links.bar, SPACING_CELLS),
        concerns=surplus.reported,
        when=True,
        severity=WARNING,
        values={"spacing": surplus.spacing_mm, "kg": surplus.kg},
        stake_kg=surplus.kg,
    )
    return by_reason(citing(links.drawn, no_more), {"links_heavier_than_drawn": known(surplus.spacing_mm)})
