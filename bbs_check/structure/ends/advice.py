"""What would mend a short end, and what would settle an open one. Each is worked out only for the ends that need it."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import ROUNDING_MM, USUAL_COVER_MM
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill
from bbs_check.codes.base import DesignCode
from bbs_check.codes.terms import Bar, End, Length
from bbs_check.placing.bar_ends import Section
from bbs_check.schedule.members import INNER
from bbs_check.structure.ends.table import Ends, Formula, Measured
from bbs_check.structure.materials import in_mm
from bbs_check.structure.passing_grades import passing_grades
from bbs_check.trade.sentences import Either, Lazily, Picked, Text
from bbs_check.uncertain import Bounds, Range
from bbs_check.wording import in_turn, say

_AMPLE_LEG_MM = 1e4
_IN_A_SUPPORT = Section.TOP_IN_SUPPORT, Section.BOTTOM_IN_SUPPORT


class _Leg(NamedTuple):
    mm: FloatArray
    develops_the_bar: BoolArray


def _leg_needed(code: DesignCode, bar: Bar, past_mm: FloatArray, formula: Formula) -> _Leg:
    """The outside leg of a right-angled bend."""
    curve_mm = code.bend_radius(bar, np.False_).mm + bar.dia_mm
    standard_mm, ample = curve_mm + code.standard_tail(bar, 90.0), formula(bar, End(past_mm, 90.0, _AMPLE_LEG_MM))
    leg_mm = np.maximum(standard_mm, _AMPLE_LEG_MM - ample.provided_mm + ample.required.mm)
    leg_mm = np.where(ample.provided_mm > past_mm, leg_mm, standard_mm)
    bent = formula(bar, End(past_mm, 90.0, leg_mm))
    return _Leg(leg_mm, (past_mm > curve_mm) & (bent.provided_mm >= bent.required.mm - 1e-6))


def surely_or_at_best(values: Range) -> FloatArray:
    """What a remedy starts from: the least, so that it works whatever the unknown facts are, where there is a least."""
    return np.where(np.isfinite(values.least), values.least, values.most)


def safely_more_mm(provided_mm: Range, required: Bounds[Length]) -> FloatArray:
    return -surely_or_at_best(provided_mm - in_mm(required))


def start_or_end(side: IntArray) -> Text:
    return Either(side < 0, say("end.start"), say("end.end"))


def which_end(ends: Ends) -> Text:
    return start_or_end(ends.table.side)


def at_which_end(ends: Ends) -> Text:
    """Nothing, for a bar with no position."""
    return Either(ends.table.side != 0, say("end.at", end=which_end(ends)))


def _straight(ends: Ends, more_mm: FloatArray) -> Text:
    table = ends.table
    by_length = Either(
        table.at(*_IN_A_SUPPORT),
        say("remedy.further_in", more=more_mm),
        Either(
            table.at(Section.PEAK, Section.COLUMN_FACE, Section.EITHER_SIDE)
            | (table.at(Section.TOP_PAST_SUPPORT) & (table.support < 0)),
            say("remedy.longer_arms", more=more_mm),
            say("remedy.longer", more=more_mm),
        ),
    )
    return Either(table.side != 0, say("remedy.straight", more=more_mm, end=which_end(ends)), by_length)


def _bent(ends: Ends, further_mm: FloatArray, leg_mm: FloatArray) -> Text:
    values = {"more": further_mm, "leg": leg_mm, "end": which_end(ends)}
    return Either(
        ends.table.side != 0,
        Either(further_mm >= 1, say("remedy.further_and_bend", **values), say("remedy.bend", **values)),
        Either(further_mm >= 1, say("remedy.further_and_legs", **values), say("remedy.legs", **values)),
    )


def _remedy(ends: Ends, worth: Measured, formula: Formula) -> Text:
    s, table, supports = ends.structure, ends.table, ends.structure.ground.supports

    def safe(values: Range) -> FloatArray:
        return np.where(np.isfinite(table.past_mm.least), values.least, values.most)

    past_mm, cover_mm = safe(table.past_mm), fill(s.owner.cover_mm[ends.bar], USUAL_COVER_MM)
    more_mm = worth.required_mm.most - safe(worth.provided_mm) - np.minimum(past_mm, 0)
    # An end that is carried through an inner support must be developed past its other face.
    inner = (table.support >= 0) & (supports.kind[table.support] == INNER) & table.at(Section.TOP_IN_SUPPORT)
    width_mm = np.where(inner, supports.width_mm[table.support], 0)
    more_mm += np.where(past_mm + more_mm >= width_mm, width_mm, 0)
    room_mm = np.maximum(safe(table.room_mm) - cover_mm, past_mm)
    # A bar with no position that is within rounding of the far face is left there.
    room_mm = np.where((table.side == 0) & (room_mm - past_mm <= ROUNDING_MM), past_mm, room_mm)
    leg = _leg_needed(s.code, ends.bars.adverse, room_mm, formula)
    no_room = Either(
        ends.compression & table.at(Section.FOOTING), say("remedy.deeper_footing", more=more_mm), say("remedy.no_room")
    )
    leg_fits = leg.develops_the_bar & (leg.mm <= ends.leg_room_mm.least)
    bent = Either(leg_fits, _bent(ends, room_mm - past_mm, leg.mm), no_room)
    return Either(past_mm + more_mm > room_mm, bent, _straight(ends, more_mm))


def remedy(ends: Ends, worth: Measured, formula: Formula) -> Text:
    """Straight where the concrete has room; or else as far as it goes, with the leg that makes up the rest."""
    return Lazily(lambda rows: Picked(_remedy(ends, worth, formula), rows))


def _hint(ends: Ends, formula: Formula, rows: IntArray) -> Text:
    s, table, bars, shape = ends.structure, ends.table, ends.bars.adverse, ends.shape.adverse
    straight_mm = formula(bars, End(np.zeros(len(ends)))).required.mm
    width_mm = straight_mm + fill(s.owner.cover_mm[ends.bar], USUAL_COVER_MM)
    in_a_support = say("hint.support", straight=straight_mm, width=width_mm)
    by_section = Either(
        table.at(Section.FOOTING),
        say("hint.footing", straight=straight_mm),
        Either(
            table.at(*_IN_A_SUPPORT) & ~s.owner.is_footing[ends.bar],
            in_a_support,
            say("hint.face", straight=straight_mm),
        ),
    )
    unplaced = np.isinf(table.past_mm.least)

    def is_enough(in_grades: Bar) -> BoolArray:
        trial = formula(in_grades, shape)
        return np.minimum(trial.provided_mm, table.claimed_mm.least) + s.tolerance_mm >= trial.required.mm

    by_grades = passing_grades(s, ends.bar, bars, is_enough, rows[~unplaced[rows]])
    return Picked(in_turn(by_grades, Either(unplaced & ~table.at(Section.UNKNOWN), by_section)), rows)


def hint(ends: Ends, formula: Formula) -> Text:
    return Lazily(lambda rows: _hint(ends, formula, rows))
