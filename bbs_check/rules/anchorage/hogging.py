"""The ends of the bars that carry support moments: a beam's top bars, and a footing's bottom bars."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, along, group_max, group_sum, known
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.case import Case, any_of
from bbs_check.engine.outcome import Outcome
from bbs_check.engine.reach import JUST_MM, Reach, hogging_faces, hogging_reach
from bbs_check.engine.zones import default_zones
from bbs_check.rules.anchorage.measured import measured
from bbs_check.rules.anchorage.unplaced import from_lengths
from bbs_check.schedule.faces import HOGGING, face_of
from bbs_check.schedule.members import INNER
from bbs_check.schedule.steel.matching import SAME_AREA
from bbs_check.trade.sentences import Either, Text

DEVELOPED_BESIDE_A_HANGER = 0.75  # of the top steel
_JUST_SHORT = 0.12  # of the span: a bar that stops this near a face is meant to serve it
_AT_THE_FACE_MM = 300  # nearer than this, a bar's meeting another is no reason for it to stop
_LONGEST_ARM = 0.4  # of the member's longest span: so far a bar may reach from the support that it serves


def _face_ahead(case: Case, found: Reach) -> tuple[Ints, Floats]:
    """The face that each end stops just short of, or -1; and by how much."""
    bars, faces, own = case.bars, case.schedule.support_faces, case.ends.take(found.ends)
    member, at_mm = bars.member_id[own.bar], np.nan_to_num(own.at_mm)
    k = np.searchsorted(along(faces.member, faces.at_mm), along(member, at_mm - own.side * JUST_MM / 2)) - (
        own.side < 0
    )
    k = np.minimum(k, len(faces) - 1)
    gap_mm = own.side * (faces.at_mm[k] - own.at_mm)
    ahead = (faces.member[k] == member) & (faces.side[k] == own.side) & hogging_faces(case)[k] & (gap_mm >= 0)
    # A bar that crosses no face and lies wholly in a zone serves that zone's support, or nothing.
    within = (found.face < 0) & default_zones(case).hold(
        bars.face[own.bar], bars.start_mm[own.bar], bars.end_mm[own.bar]
    )
    longest_mm = group_max(case.spans.member, case.spans.span_mm, len(case.members))[member]
    arm = (found.face >= 0) & (found.projection_mm >= 0) & (found.projection_mm <= _LONGEST_ARM * longest_mm)
    continued = (own.carried >= SAME_AREA) | (own.meets_another & ~own.partly_lapped & (gap_mm > _AT_THE_FACE_MM))
    far_end_known = known((bars.start_mm + bars.end_mm)[own.bar]) | case.worst
    short = ahead & (within | (gap_mm < _JUST_SHORT * faces.span_mm[k])) & ~arm & ~continued & far_end_known
    return np.where(short & case.owner.placed[own.bar], k, -1), gap_mm


def _hangers(case: Case, bar: Ints, face: Ints, crosses: Bools, short: Bools) -> Bools:
    """Of the ends that are `short` at a face: the smaller bars, where nearly all the top steel is developed."""
    bars, faces = case.bars, case.schedule.support_faces
    at_mm, steel = faces.at_mm + faces.side * JUST_MM, face_of(faces.member, HOGGING)

    def developed(weights: Floats) -> Floats:
        undeveloped = group_sum(face[short & crosses], weights[bar[short & crosses]], len(faces))
        return (case.present(weights, steel, at_mm, sure=case.worst) - undeveloped)[face]

    developed_mm2 = developed(bars.area_mm2)
    short_mm2 = group_sum(face[short], bars.area_mm2[bar[short]], len(faces))[face]
    mean_dia_mm = developed(bars.area_mm2 * np.nan_to_num(bars.dia_mm)) / developed_mm2
    beside_main = developed_mm2 >= DEVELOPED_BESIDE_A_HANGER * (developed_mm2 + short_mm2) - 1e-3
    unknown = (case.strangers_mm2[bars.member_id[bar]] > 0) | ~case.owner.counted[bar]
    return (
        short
        & ~bars.curtailed[bar]
        & np.where(unknown, not case.worst, beside_main & (bars.dia_mm[bar] < mean_dia_mm - 0.5))
    )


def outcomes(case: Case) -> Iterator[Outcome]:
    found, bars, faces = hogging_reach(case), case.bars, case.schedule.support_faces
    own = case.ends.take(found.ends)
    ahead, gap_mm = _face_ahead(case, found)
    face: Ints
    face, projection_mm = np.where(ahead >= 0, ahead, found.face), np.where(ahead >= 0, -gap_mm, found.projection_mm)
    # A footing has a critical section at its column, whether or not its spans show one.
    unknown = found.unknown | (
        case.owner.from_below[own.bar] & (face < 0) & ~own.meets_another & ~_has_faces(case, own.bar)
    )
    # Less steel continues a lap near the support, so the rest of the force needs its own anchorage.
    weakened = (own.carried < SAME_AREA) & default_zones(case).meet(bars.face[own.bar], own.at_mm, own.at_mm)
    needed = unknown | ((face >= 0) & (~own.lapped | weakened))
    outcome = measured(
        case,
        found.ends,
        np.where(unknown, np.nan, projection_mm),
        "Anchorage from the support's face",
        needed,
        case.code.anchorage,
        through_mm=np.where((faces.kind[face] == INNER) & (faces.side[face] == own.side), faces.width_mm[face], 0),
        **from_lengths(case, found, hogging=True)._asdict(),
    )
    hanger = _hangers(case, own.bar, face, projection_mm > 0, (outcome.level == FAIL) & (face >= 0))
    yield outcome.but(
        level=np.where(hanger, WARNING, outcome.level),
        message=Text(
            "{message}{note}", message=outcome.message, note=Either(hanger, " It can serve only as a hanger.")
        ),
        missing=any_of(
            dict(outcome.missing), {"clear spans": unknown & ~found.unknown, "member type": unknown & ~found.unknown}
        ),
    )


def _has_faces(case: Case, bar: Ints) -> Bools:
    faces = case.schedule.support_faces
    return (group_sum(faces.member, hogging_faces(case), len(case.members)) > 0)[case.bars.member_id[bar]]
