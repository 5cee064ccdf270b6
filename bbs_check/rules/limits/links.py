"""The spacing and the size of links."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import fill, known
from bbs_check.codes.limits import unless
from bbs_check.codes.terms import WARNING
from bbs_check.engine.amounts import leading, plainly_whole
from bbs_check.engine.bounds import Measure, at_most, no_less
from bbs_check.engine.case import Case
from bbs_check.engine.link_rows import end_zones, link_rows, widest_gap_mm
from bbs_check.engine.member_size import greatest_of_member, hungry, roomy
from bbs_check.engine.outcome import Outcome, rule

_CELL, _CLOSER = ("spacing_mm", "bars"), "Space them at {limit} or less."


@rule("link-spacing")
def link_spacing(case: Case) -> Iterator[Outcome]:
    """Links must not be too far apart (IS 456 only).

    In a beam the most is 0.75 d and 300 mm, and in a column the least side, 16φ of the smallest bar and 300 mm. Ductile
    members have closer limits, and closer still in their end zones. Of rows with no position, those that say so are
    taken to lie there, or else the closest, and it is a warning if they are too few to fill the zones. The rows'
    positions, or their number in the span, may also show a gap, which fails in a beam that is plainly whole.

    It is only a warning in a lintel, coping or mullion; for an inner set of ties; and where the spacing comes from a
    heading.

    Remedy: add links.
    """
    if not (limits := case.code.limits):
        return
    links, section, bars = link_rows(case), roomy(case), case.bars
    missing = {"link spacing": np.isnan(links.spacing_mm)}
    most = unless(links.inner_set | links.inferred, WARNING)
    spacing = Measure("Links are at", bars.is_link, links.spacing_mm, _CELL, _CLOSER, "mm", most, missing)
    yield from at_most(case, spacing, limits.link_spacing(section))
    gap_mm, shown_mm = widest_gap_mm(case), greatest_of_member(case, links.spacing_mm)
    gapped = leading(case, bars.is_link & (gap_mm > fill(shown_mm, 0)), bars.member_id)
    most = unless(~plainly_whole(case) | np.isnan(shown_mm) | ~case.owner.is_beam, WARNING)
    gap = Measure(
        "Somewhere the links are apart by at least",
        gapped,
        gap_mm,
        _CELL,
        "Give links all along it, at {limit} or less.",
        "mm",
        most,
    )
    yield from at_most(case, gap, limits.link_spacing(section))
    if not bars.ductile.any():
        return
    zone_mm = limits.end_zone_mm(hungry(case))
    ends = end_zones(case, zone_mm)
    spacing = spacing._replace(what="Links in the end zones are at", of=ends.reported, value=ends.spacing_mm)
    yield from at_most(case, spacing, limits.end_link_spacing(section))
    zones_mm, remedy = 2 * np.maximum(case.owner.span_count, 1) * zone_mm, "Give close links over {limit} in all."
    reach = Measure("The close links reach", ends.reported & known(ends.reach_mm), ends.reach_mm, _CELL, remedy)
    wanted = (
        own._replace(value=zones_mm, working="An end zone at each face", level=WARNING)
        for own in limits.end_link_spacing(section)
    )
    yield from no_less(case, reach, wanted)


@rule("link-size")
def link_size(case: Case) -> Iterator[Outcome]:
    """Links must be thick enough (IS 456 only).

    A column's need a quarter of its largest bar, and 6 mm. A ductile member's need 8 mm, and a ductile column's 10 mm
    where its bars are over 32 mm.

    Remedy: use thicker links.
    """
    if limits := case.code.limits:
        missing = {"other bars of the member": np.ones(len(case.bars), dtype=bool)}
        size = Measure(
            "The links are", case.bars.is_link, case.bars.dia_mm, ("dia_mm",), "Use links of {limit} or more."
        )
        yield from no_less(case, size._replace(missing=missing), limits.link_size(roomy(case)))
