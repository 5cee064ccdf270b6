"""The share of a face's steel that is joined at each joint's section: the least and the most that it can be.

The share is the steel that is joined at a section, over the steel that is present there.

- Joined: the joints of one face whose centres all lie within the reach of one another (`sections`).
- Present: the bars of that face which are developed past the section (`present`). The two bars of a lap count once.
- The least share has only the sure joints, over all the steel that may be present.
- The most has every joint that may be there, placed or not, over the steel that is surely present.
"""

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_max, group_sum, known
from bbs_check.placing.laps.table import Laps
from bbs_check.schedule.faces import FACES_IN_A_MEMBER
from bbs_check.structure.laps.present import steel_beside_laps
from bbs_check.structure.laps.sections import OnLines, share_at_sections
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Fact, Range
from bbs_check.uncertain.facts import facts_of_groups


def _present_mm2(s: Structure, joints: Laps, rows: IntArray, at_mm: FloatArray) -> Range:
    """On a lift's own line, the lift's whole steel."""
    lifts, bar, on_a_lift = s.placed.lifts, joints.bar[rows], joints.line[rows] != joints.face[rows]
    in_the_face_mm2 = steel_beside_laps(s).area_mm2(joints.face[rows], at_mm)
    least, most = (
        np.where(on_a_lift, lifts.steel_mm2[bar], mm2) for mm2 in (in_the_face_mm2.least, in_the_face_mm2.most)
    )
    return Range(least, most, in_the_face_mm2.waits_for)


def _anywhere_mm2(s: Structure, joints: Laps, placed: BoolArray) -> FloatArray:
    """For each joint: the steel of its face that is joined in unknown places, and so may be joined beside it.

    A row may have laps that nothing shows if it may be a piece of a longer run, may be of any face, or has only one
    end placed.
    """
    bars, size = s.bars, FACES_IN_A_MEMBER * len(s.members)
    faceless = bars.is_unknown | s.ground.role_is_a_guess
    by_row_mm2 = group_max(joints.bar, joints.before_mm2 * ~placed, len(bars))
    may_lap_unseen = s.ground.places.may_be_a_piece | faceless | (known(bars.start_mm) != known(bars.end_mm))
    by_row_mm2 = np.fmax(by_row_mm2, bars.area_mm2 * may_lap_unseen * (joints is s.laps))
    faceless_mm2 = group_sum(s.owner.whole, by_row_mm2 * faceless, len(s.members))[s.members.whole]
    return group_sum(bars.face, by_row_mm2 * ~faceless, size)[joints.face] + faceless_mm2[joints.member]


def _of_placed(
    s: Structure, joints: Laps, rows: IntArray, reach_mm: Range, centred: bool, anywhere_mm2: FloatArray
) -> tuple[FloatArray, FloatArray]:
    placed, real = joints.take(rows), joints.real.surely[rows]
    fewest = OnLines(
        placed.line, placed.on_line_mm, placed.before_mm2 * real, placed.after_mm2 * real, reach_mm.least[rows]
    )
    most = OnLines(placed.line, placed.on_line_mm, placed.before_mm2, placed.after_mm2, reach_mm.most[rows])
    may_be_there_mm2 = anywhere_mm2[rows] * (placed.line == placed.face)
    return (
        share_at_sections(
            fewest, centred, np.zeros(len(rows)), lambda k, at_mm: _present_mm2(s, placed, k, at_mm).most
        ),
        share_at_sections(most, centred, may_be_there_mm2, lambda k, at_mm: _present_mm2(s, placed, k, at_mm).least),
    )


def joined_share(s: Structure, joints: Laps, reach_mm: Range, centred: bool = False) -> Range:
    """Joints closer than `reach_mm` are at one section. One with no position may be wherever it does most harm."""
    steel, placed, reach_mm = steel_beside_laps(s), known(joints.on_line_mm), reach_mm.spread(len(joints))
    anywhere_mm2, rows = _anywhere_mm2(s, joints, placed), np.flatnonzero(placed)
    least, most = np.zeros((2, len(joints)))
    if len(rows):
        least[rows], most[rows] = _of_placed(s, joints, rows, reach_mm, centred, anywhere_mm2)

    in_the_face_mm2 = steel.area_mm2(joints.face, np.full(len(joints), np.nan))
    all_along_mm2 = in_the_face_mm2.least + joints.before_mm2 * ~steel.everywhere[joints.bar]
    beside_it = fill(group_max(joints.face, most), 0)[joints.face] + anywhere_mm2 / np.maximum(all_along_mm2, 1e-9)
    least = np.where(placed, least, joints.before_mm2 * joints.all_at_once * joints.real.surely / in_the_face_mm2.most)
    most = np.where(placed, most, np.where(s.bars.is_unknown[joints.bar], 1, np.round(np.minimum(beside_it, 1), 5)))
    counted = s.members.counted[joints.member]
    least, most = np.where(counted, np.round(fill(least, 0), 5), 0), np.where(counted, most, 1)

    unplaced = facts_of_groups(joints.face, Fact.LAP_POSITION.where(~placed))[joints.face]
    waits_for = np.where(unplaced > 0, unplaced, reach_mm.waits_for | in_the_face_mm2.waits_for | joints.real.waits_for)
    # A longer reach moves the section, so the shorter reach may be the one that gives the greater share.
    return Range(least, np.maximum(most, least), waits_for | s.ground.faceless_wait_for[joints.member])


def share_if_starts_are_level(s: Structure, reach_mm: Range) -> FloatArray:
    """For each lap of a vertical whose start nothing shows: its share, if its lift starts from one level. Else 0."""
    laps, lifts, share = s.laps, s.placed.lifts, np.zeros(len(s.laps))
    height_mm = np.where(laps.implied | s.bars.staggered[laps.bar], np.nan, lifts.lap_height_mm[laps.bar])
    if len(rows := np.flatnonzero(known(height_mm) & ~lifts.starts_level[laps.bar])):
        bar, mm2 = laps.bar[rows], laps.before_mm2[rows]
        on_lifts = OnLines(lifts.lift[bar], height_mm[rows], mm2, mm2, reach_mm.least[rows])
        share[rows] = share_at_sections(on_lifts, False, np.zeros(len(rows)), lambda k, _: lifts.steel_mm2[bar[k]])
    return share
