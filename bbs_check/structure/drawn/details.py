"""Which rows are held against each drawn detail, and which of several details decides."""

from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, expand, firsts, group_sum
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Fact, Range, smaller
from bbs_check.uncertain.facts import facts_of_groups


class Pairs(NamedTuple):
    detail: IntArray
    bar: IntArray


class Decision(NamedTuple):
    """For each comparison with a detail."""

    quoted: BoolArray
    level: Range


def with_their_rows(s: Structure, member: IntArray, among: BoolArray) -> Pairs:
    """Each detail, given by its member, with each of these rows of that member."""
    whole, bar = s.owner.whole, np.flatnonzero(among)
    bar = bar[np.argsort(whole[bar], kind="stable")]
    first, stop = (np.searchsorted(whole[bar], s.members.whole[member], side) for side in ("left", "right"))
    detail, place = expand(stop - first)
    return Pairs(detail, bar[first[detail] + place])


def is_first(group: IntArray, key: FloatArray) -> BoolArray:
    """The one row of each group that has the least key."""
    first = np.zeros(len(group), dtype=bool)
    first[firsts(group, key)] = True
    return first


def among_rivals(level: Range, rivals: IntArray, guessed: BoolArray) -> Decision:
    """Any one of the rivals may be meant, and a guessed one neither passes nor fails.

    A fault is quoted against the rival that asks least, and any other verdict against the one that asks most.
    """
    unsure = Fact.A_SURE_READING_OF_THE_DRAWING
    level = smaller(level, Range(np.where(guessed, WARNING, FAIL), FAIL, unsure))
    level = level.or_as_much_as(np.where(guessed, FAIL, np.nan), unsure)
    mildest, strictest = firsts(rivals, level.least)[rivals], firsts(rivals, -level.most)[rivals]
    least, most, each = level.least[mildest], level.most[strictest], np.arange(len(rivals))
    disagree = group_sum(rivals, (level.least > least) | (level.most < most)) > 0
    waits_for = facts_of_groups(rivals, level.waits_for) | unsure.where(disagree)
    at_fault, at_risk = (each == mildest) & (least > PASS), (each == strictest) & ((least < most) | (most == PASS))
    decided = Range(np.where(at_fault, least, PASS), np.where(at_risk, most, least), waits_for[rivals])
    return Decision(at_fault | at_risk, decided)
