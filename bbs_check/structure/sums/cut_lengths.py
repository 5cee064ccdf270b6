"""Each cut length against its own parts, and against the way in which the rest of its table is reckoned."""

from typing import NamedTuple

import numpy as np

from bbs_check.assumptions import (
    CUT_ROUNDED_DOWN_MM,
    CUT_ROUNDED_UP_MM,
    LONGEST_TWO_HOOKS,
    SAME_LAPS_IN_A_TOTAL,
    TABLE_HABIT,
    TABLE_HOOKS,
)
from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, group_ids, group_sum, known
from bbs_check.placing.laps.within_runs import is_coupled
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.habits import FEWEST_TO_DOUBT_A_ROW, FEWEST_TO_SHOW_A_HABIT, habit, table_factor
from bbs_check.structure.sums.parts import Parts, by_shape_code_mm, is_rounded_from, sums_of
from bbs_check.uncertain import Fact, Maybe

_STANDARD_HOOKS = (9, 10, 12, 13, 18, 20, 24, 26)  # diameters, for one hook or for two
_TIE_BREAK = 1e-3  # of the ways that fit, the nearest is taken


class CutLengths(NamedTuple):
    bar: IntArray
    parts: Parts
    expected_mm: FloatArray
    by_shape_code: BoolArray
    wrong: Maybe
    lacks_its_laps: BoolArray  # that is why it is wrong
    out_of_step: BoolArray  # it is acceptable, but the like rows of its table are reckoned another way
    factor: FloatArray  # by which most rows of its table are wrong, as it is; NaN otherwise
    table_not_understood: BoolArray  # hardly a row adds up, so the fault is likelier in our reading than in each row


class _Reckoned(NamedTuple):
    expected_mm: FloatArray
    acceptable: BoolArray
    out_of_step: BoolArray
    for_bends_mm: FloatArray


def _parts(s: Structure, bar: IntArray, positioned_mm: FloatArray) -> Parts:
    bill, bars, laps, angle = s.bill.take(bar), s.bars.take(bar), s.ground.budget.laps_within[bar], s.ground.ends.angle
    by_positions = ~(bill.legs_mm > 0) & ~(bill.straight_mm > 0)
    laps_mm = np.where((laps > 0) & ~is_coupled(bars), fill(bill.all_laps_mm, laps * bars.lap_length_mm), 0)
    added_in_the_total_mm = bill.total_length_mm / bill.count - bill.cut_length_mm
    return Parts(
        bill=bill,
        bars=bars,
        by_positions=by_positions,
        positioned_mm=np.where(by_positions, positioned_mm[bar], np.nan),
        end_bends=(np.where(angle.most <= 180, angle.most, 0) / 90).reshape(2, -1).sum(axis=0)[bar],
        laps_mm=laps_mm,
        laps_in_cut_mm=np.where(np.abs(added_in_the_total_mm - laps_mm) < SAME_LAPS_IN_A_TOTAL * laps_mm, 0, laps_mm),
    )


def _like_rows(parts: Parts) -> IntArray:
    bill, bars = parts.bill, parts.bars
    traits = bars.is_link * 8 + bars.curtailed * 4 + (bars.anchorage_mm > 0) * 2 + (bill.shape_code != "")
    group: IntArray = group_ids(bill.table, bill.leg_count, traits)
    return group


def _reckoned(parts: Parts) -> _Reckoned:
    """In the way that fits each row best. A row that fits none is held to its table's way."""
    sums, cut_mm, dia_mm, like = sums_of(parts), parts.bill.cut_length_mm, parts.bill.dia_mm, _like_rows(parts)
    more_mm, each = cut_mm - sums.mm, np.arange(len(cut_mm))
    miss_mm = fill(np.maximum(np.maximum(-more_mm - sums.below_mm, more_mm - sums.above_mm), 0), np.inf)
    way = np.argmin(miss_mm + _TIE_BREAK * fill(np.abs(more_mm), 0), axis=0)
    fits, nearest_mm = miss_mm[way, each] == 0, sums.mm[way, each]

    usual_way = habit(like, np.where(fits, way, np.nan))
    has_a_way = (usual_way.share >= TABLE_HABIT) & (usual_way.rows >= FEWEST_TO_SHOW_A_HABIT)
    tables_mm = np.where(has_a_way, sums.mm[fill(usual_way.value, 0).astype(int), each], np.nan)
    expected_mm = np.where(fits, nearest_mm, fill(tables_mm, nearest_mm))

    extra = (cut_mm - expected_mm) / dia_mm
    usual_extra = habit(like, extra, CUT_ROUNDED_UP_MM / dia_mm)
    as_the_rest = np.abs(extra - usual_extra.value) * dia_mm <= CUT_ROUNDED_UP_MM + CUT_ROUNDED_DOWN_MM
    may_be_hooks = (extra > 0) & (extra <= LONGEST_TWO_HOOKS) & (parts.deduction_mm == 0)
    credible = (usual_extra.rows >= FEWEST_TO_SHOW_A_HABIT) | np.isin(np.round(extra, 1), _STANDARD_HOOKS)
    has_hooks = may_be_hooks & credible & as_the_rest & (usual_extra.share > TABLE_HOOKS)
    other_extra = ~as_the_rest & (usual_extra.share >= TABLE_HABIT)
    other_way = np.abs(tables_mm - expected_mm) > CUT_ROUNDED_UP_MM
    out_of_step = fits & ~parts.by_positions & (usual_extra.rows >= FEWEST_TO_DOUBT_A_ROW) & (other_extra | other_way)
    return _Reckoned(expected_mm, fits | has_hooks, out_of_step, sums.below_mm[way, each])


def _is_most_of_its_table(table: IntArray, rows: BoolArray) -> BoolArray:
    enough = np.maximum(TABLE_HABIT * np.bincount(table), FEWEST_TO_DOUBT_A_ROW)
    most: BoolArray = rows & (group_sum(table, rows) >= enough)[table]
    return most


def _judged(bar: IntArray, parts: Parts) -> CutLengths:
    bill, cut_mm, laps_mm, reckoned = parts.bill, parts.bill.cut_length_mm, parts.laps_mm, _reckoned(parts)
    coded, unreadable = (bill.shape_code != "") & ~parts.by_positions, bill.parts_unreadable
    expected_mm = np.where(coded, by_shape_code_mm(parts), reckoned.expected_mm)
    wrong = (
        Maybe.of(~np.where(coded, is_rounded_from(cut_mm, expected_mm), reckoned.acceptable))
        .unknown(np.isnan(expected_mm), Fact.SHAPE_FORMULA.where(coded & known(laps_mm) & ~unreadable))
        .unknown(np.isnan(laps_mm), Fact.LAP_LENGTH)
        .unknown(unreadable, Fact.A_READABLE_CELL)
    )
    out_of_step = reckoned.out_of_step & ~coded & ~wrong.possibly
    as_without_laps = np.abs(expected_mm - laps_mm - cut_mm) <= reckoned.for_bends_mm + CUT_ROUNDED_UP_MM
    lacks_its_laps = (wrong.surely | out_of_step) & (laps_mm > 0) & as_without_laps
    unexplained = wrong.surely & ~parts.by_positions & ~lacks_its_laps & ~coded
    return CutLengths(
        bar=bar,
        parts=parts,
        expected_mm=expected_mm,
        by_shape_code=coded,
        wrong=wrong,
        lacks_its_laps=lacks_its_laps,
        out_of_step=out_of_step,
        factor=table_factor(bill.table, cut_mm / expected_mm, wrong.surely | out_of_step),
        table_not_understood=_is_most_of_its_table(bill.table, unexplained),
    )


def cut_lengths(s: Structure) -> CutLengths | None:
    """Of the rows that have parts or positions, and no typed working."""
    bars, bill = s.bars, s.bill
    end_legs_mm = s.ground.ends.leg_mm.exact.reshape(2, -1).sum(axis=0)
    positioned_mm = np.where(bars.is_link, np.nan, bars.end_mm - bars.start_mm + end_legs_mm)
    adds_up = ((bill.legs_mm > 0) | (bill.straight_mm > 0) | known(positioned_mm)) & np.isnan(bill.worked_mm)
    bar = np.flatnonzero(known(bill.cut_length_mm) & bars.sized & ~bill.repeat & adds_up)
    return _judged(bar, _parts(s, bar, positioned_mm)) if len(bar) else None
