"""How much of a span's steel runs far enough into its end supports, where its bars have no positions."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, group_sum
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.legs import anchored_ends
from bbs_check.engine.span_steel import CRANKED_AT_BOTTOM, at_support
from bbs_check.schedule.members import pinned
from bbs_check.schedule.steel.arrangement import IN_A_SPAN, THROUGH


class ThroughSteel(NamedTuple):
    """For each bar, of its face."""

    concerned: Bools  # it has through bars that are judged by their legs, and no bar with a position
    share: Floats
    lenient_share: Floats  # with bent ends measured along the bar
    needed: Floats

    def lacks(self, share: Floats) -> Bools:
        return share < self.needed - 1e-5  # the slack is for rounded areas


@per_case
def through_steel(case: Case) -> ThroughSteel:
    """At worst all the extra bars lie in one span. At best none does, and every bar that cannot be placed helps."""
    bars, owner, usual = case.bars, case.owner, case.usual
    found = at_support(case, case.bar, anchored_ends(case).end, np.False_)
    through, extra = usual.judged & (usual.lie == THROUGH), usual.lie == IN_A_SPAN
    strangers_mm2 = case.strangers_mm2[bars.member_id]

    def of_face(mm2: Floats) -> Floats:
        return group_sum(bars.face, mm2)[bars.face]

    def share(provided_mm: Floats) -> Floats:
        short_mm = found.required.mm - provided_mm
        slack_mm, low_mm2 = case.settings.tolerance_mm, bars.area_mm2 * np.where(bars.cranked, CRANKED_AT_BOTTOM, 1)
        if case.worst:
            ratio = of_face(low_mm2 * (usual.whole & through & (short_mm <= slack_mm)))
            ratio = ratio / (of_face(bars.area_mm2) + strangers_mm2)
        else:
            counted = ~extra | (owner.span_count == 1)
            reaching_mm2 = of_face(bars.area_mm2 * (~extra & ~(through & (short_mm > slack_mm)))) + strangers_mm2
            ratio = reaching_mm2 / np.maximum(of_face(bars.area_mm2 * counted) + strangers_mm2, 1e-9)
        return np.where(owner.counted, ratio, not case.worst)

    simple = [pinned(kind, np.bool_(case.worst)) for kind in (owner.first_end, owner.last_end)]
    positioned = of_face(~np.isnan(bars.start_mm) | ~np.isnan(bars.end_mm)) > 0
    return ThroughSteel(
        concerned=bars.sagging & (of_face(through) > 0) & ~positioned,
        share=share(found.provided_mm),
        lenient_share=share(np.maximum(found.provided_mm, found.lenient_mm)),
        needed=case.code.support_share(simple[0] | simple[1], np.False_, owner.is_slab),
    )
