"""How much steel each face has at a section: what is surely there, and all that may be."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, firsts, group_max, group_sum, known
from bbs_check.engine.case import Case, per_case
from bbs_check.engine.legs import is_cantilever
from bbs_check.engine.member_size import greatest_of_member, in_lifts
from bbs_check.schedule.members import hogs

_NEARLY_AS_MANY = 0.7  # a row with fewer bars than this share of another's cannot alternate with it


class Amount(NamedTuple):
    """For each bar, of its face."""

    heaviest: Floats  # at the section that has most: the least that this can be at best, and the most at worst
    peak: Floats  # the same, the other way round


def sum_of_face(case: Case, values: Floats, where: Bools = np.True_) -> Floats:
    return group_sum(case.bars.face, np.where(where, values, 0))[case.bars.face]


@per_case
def in_one_member(case: Case) -> Floats:
    """Each row's number of bars. A row may give some of them as sets, in the column for members."""
    members = case.bill.members
    return case.bars.in_set * np.fmax(members / -greatest_of_member(case, -members), 1) * ~case.bill.deducts


def leading(case: Case, where: Bools, group: Ints = None) -> Bools:
    """One of these bars for each face, or for each group: the largest, on which a finding on them all is reported."""
    rows, result = np.flatnonzero(where & case.bars.sized), np.zeros(len(case.bars), dtype=bool)
    group = case.bars.face if group is None else group
    result[rows[firsts(group[rows], -case.bars.dia_mm[rows])]] = True
    return result


def amount(case: Case, each: Floats) -> Amount:
    """`each` is a row's area or its number. Rows with no position may be the lifts or the spans of a member."""
    bars, own = case.bars, (case.bars.main & ~case.bars.is_dowel)
    placed, middle_mm = known(bars.start_mm + bars.end_mm) & own, np.nan_to_num((bars.start_mm + bars.end_mm) / 2)
    there = np.zeros(len(bars))
    there[placed] = case.present(np.where(placed, fill(each, 0), 0), bars.face[placed], middle_mm[placed], sure=True)
    at_most_placed = fill(group_max(bars.face, there)[bars.face], 0)
    one_row = fill(group_max(bars.face, np.where(own & ~bars.curtailed, each, np.nan))[bars.face], 0)
    sure = np.maximum(at_most_placed + sum_of_face(case, each, own & case.runs.through & ~in_lifts(case)), one_row)
    strangers = group_sum(case.owner.whole, np.where(bars.is_unknown, each, 0))[case.owner.whole]
    possible = np.where(case.owner.counted, at_most_placed + sum_of_face(case, each, own & ~placed) + strangers, np.inf)
    sure = fill(sure, 0)
    return Amount(possible, sure) if case.worst else Amount(sure, possible)


@per_case
def area(case: Case) -> Amount:
    return amount(case, np.where(known(case.bars.in_set), case.bars.area_mm2, np.nan))


@per_case
def plainly_whole(case: Case) -> Bools:
    """Its spans are known, and it has links, and bars in both faces or standing. Or it is a slab with both ways."""
    bars, owner = case.bars, case.owner

    def has(kind: Bools) -> Bools:
        return group_sum(owner.whole, kind)[owner.whole] > 0

    framed = has(bars.is_link) & np.where(owner.is_beam, has(bars.is_top) & has(bars.is_bottom), has(bars.is_vertical))
    ways = group_sum(case.members.whole, 1)[owner.whole]
    flat = (owner.is_slab | owner.is_footing) & (has(bars.is_secondary) | (ways > 1)) & has(bars.main)
    return (framed | flat) & (owner.span_count > 0) & ~owner.minor & owner.counted


def in_tension(case: Case) -> Bools:
    """Whether each bar's face is in tension somewhere. Hangers need no least area."""
    bars, owner = case.bars, case.owner
    unknown = np.bool_(case.worst)
    lone_cantilever = is_cantilever(case) & (owner.span_count < 2)
    hogging = hogs(owner.first_end, unknown) | hogs(owner.last_end, unknown) | (owner.span_count > 1)
    return np.where(bars.hogging, hogging, ~lone_cantilever) | bars.ductile


class Mesh(NamedTuple):
    """For each bar of a slab, wall or footing, of the rows that run its way."""

    way: Ints
    mm2_per_m: Floats  # of both faces
    spacing_mm: Floats  # in its own face, with the rows that may alternate with it


@per_case
def mesh(case: Case) -> Mesh:
    bars, shown = case.bars, case.schedule.spacings
    spacing_mm = shown.by_count_mm
    meshed = (bars.main & ~bars.is_dowel) | bars.is_secondary
    way, per_mm = 2 * bars.member_id + bars.is_secondary, np.where(meshed, case.pick(1 / spacing_mm, np.inf, 0), 0)
    mm2 = per_mm * 1000 * np.pi * np.nan_to_num(bars.dia_mm) ** 2 / 4 * (1 + shown.of_each_face)
    # Rows of one face are known to alternate where one is cranked, extra, or the longer or the shorter.
    partner = bars.cranked | bars.curtailed | case.usual.longer | case.usual.shorter
    # In words, a spacing may be that of both rows together.
    alternate = ((sum_of_face(case, partner) > 0) & known(bars.spacing_mm)) | (not case.worst)
    as_many = ~(bars.in_set < _NEARLY_AS_MANY * group_max(bars.face, bars.in_set)[bars.face])
    possible = group_sum(way, np.nan_to_num(mm2, posinf=1e12))[way]
    # Extra bars add nothing between the places that they serve.
    sure = group_max(
        way,
        np.where(
            bars.curtailed,
            0,
            np.where(sum_of_face(case, bars.cranked) > 0, sum_of_face(case, mm2, ~bars.curtailed), mm2),
        ),
    )[way]
    together = sum_of_face(case, np.nan_to_num(per_mm, posinf=1), as_many)
    return Mesh(way, sure if case.worst else possible, np.where(alternate, 1 / together, spacing_mm))
