"""`lap-links`: IS 13920 6.2.6.1 and 7.3.2.1, and the spiral of IS 456 26.2.5.1(c)."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import known
from bbs_check.codes.terms import WARNING
from bbs_check.engine.requirements import Forbidden, Requirement
from bbs_check.engine.rule import LAP_GUESSES, Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.rules.subjects import LAP_PLACE_CELLS, of_laps
from bbs_check.structure.laps.links import claims_close_links, links_along, widest_links_mm
from bbs_check.structure.model import Structure


@rule("lap-links", "Links along laps", Family.DUCTILE, WhenOpen.HOLDS_BACK_IF_IT_COULD_FAIL, Needs(LAP_GUESSES))
def lap_links(s: Structure) -> Iterator[Requirement]:
    """Laps in a ductile member need close links along them: under IS 13920 at 150 mm in beams and 100 mm in columns.

    The spacing comes from the member's link rows; give a close-spaced row a `Start` and an `End` to place it. Where
    only `Precaution` shows close links, and no link row says otherwise, it is a warning.
    So is a lap in direct tension without a spiral (IS 456).

    Remedy: add links along the lap.
    """
    bars, laps, clauses = s.bars, s.laps.take(s.laps.shown), s.code.clauses
    if "spiral" in clauses:
        in_a_spiral = bars.confined & (bars.precaution == "spiral")
        yield Forbidden(
            reason="tie_lap_without_spiral",
            of=Subjects(laps.bar, ("precaution", "stress")),
            concerns=bars.direct[laps.bar] | bars.direct[laps.other],
            when=~in_a_spiral[laps.bar] & ~in_a_spiral[laps.other],
            severity=WARNING,
            clause=clauses["spiral"],
        )
    laps = laps.take((bars.ductile & bars.main & ~s.owner.is_wall)[laps.bar])
    if "lap-links" not in clauses or not len(laps):
        return
    limit_mm = widest_links_mm(s, laps)
    links = links_along(s, laps, limit_mm)
    # A precaution stands for links that are not scheduled, but not against those that are.
    only_claimed = claims_close_links(s, laps) & np.isnan(links.wider_mm)
    too_wide = Forbidden(
        reason="lap_links_too_wide",
        of=of_laps(s, laps, LAP_PLACE_CELLS),
        when=links.lacking | (~links.close & only_claimed),
        only_warn={"only_claimed": only_claimed},
        provided=np.where(links.close.surely, np.nan, links.wider_mm),
        required=limit_mm.least,
        clause=clauses["lap-links"],
    )
    yield too_wide.but(concerns=known(links.wider_mm))
    yield too_wide.but(reason="lap_without_links", concerns=np.isnan(links.wider_mm))
