"""How far a bar must stand above its floor, to lap with a bar that is not scheduled."""

import numpy as np

from bbs_check.codes.terms import Length
from bbs_check.structure.clearances import hinge_clearance_mm
from bbs_check.structure.ends.table import Ends
from bbs_check.trade.sentences import Either
from bbs_check.uncertain import Bounds
from bbs_check.wording import in_turn, say


def height_for_a_lap(ends: Ends) -> Bounds[Length]:
    """Any share of the bars may lap there. In a ductile member the lap starts above the hinge."""
    s, storey_mm = ends.structure, ends.table.storey_mm
    laps = ends.bars.combined(Bounds(0.0, 1.0), lambda bar, share: s.code.lap(bar.but(share=share)))
    keeps_laps_clear = "hinge-lap" in s.code.clauses and "hinge-lap" not in s.code.unconfirmed
    hinged = s.bars.ductile[ends.bar] & (storey_mm != 0) & keeps_laps_clear
    clear_mm = Bounds.of_demand(hinge_clearance_mm(s, ends.bar, storey_mm).where(hinged))

    def above_the_hinge(lap: Length, mm: np.ndarray) -> Length:
        return Length(
            lap.mm + mm, in_turn(lap.working, Either(hinged, say("working.above_the_hinge", clear=mm))), lap.clause
        )

    return laps.combined(clear_mm, above_the_hinge)
