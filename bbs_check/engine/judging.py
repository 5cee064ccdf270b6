"""From the level of each subject to one verdict for each bar."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray, fill, firsts, group_ids, group_max, group_sum
from bbs_check.basics.tables import Columns
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.requirements import AtMost, Requirement
from bbs_check.uncertain import Fact
from bbs_check.uncertain.facts import facts_of_groups


@dataclass(frozen=True, eq=False)
class Judged(Columns):
    """The subjects of all the requirements of one rule."""

    requirement: IntArray
    row: IntArray  # among that requirement's subjects
    bar: IntArray
    least: IntArray  # the level that holds whatever the unknown facts are
    most: IntArray
    waits_for: IntArray
    margin: FloatArray  # by how much it is met, where the facts are favourable,
    safe_margin: FloatArray  # and where they are adverse
    way: IntArray
    ways: IntArray
    ways_wait_for: IntArray
    only_a_doubt: BoolArray


class Verdicts(NamedTuple):
    faults: Judged  # for each bar that has any, its worst
    undecided: Judged  # for each bar that is open, the subject most at risk, with all that the bar waits for
    passes: Judged  # for each other bar, the subject with least to spare


def _judged(number: int, requirement: Requirement, tolerance_mm: float) -> Judged:
    of, level, size = requirement.of, requirement.level(tolerance_mm), len(requirement.of)
    provided, required = requirement.figures
    sign = np.where(requirement.needed.possibly, -1 if isinstance(requirement, AtMost) else 1, np.nan)
    columns: dict[str, Any] = {
        "requirement": number,
        "bar": of.bar,
        "least": level.least.astype(np.int8),
        "most": level.most.astype(np.int8),
        "waits_for": level.waits_for,
        "margin": fill(sign * (provided.favourable - required.favourable), np.inf),
        "safe_margin": fill(sign * (provided.adverse - required.adverse), np.inf),
        "way": of.ways.which,
        "ways": of.ways.count,
        "ways_wait_for": of.ways.waits_for,
        "only_a_doubt": of.only_a_doubt,
    }
    row = np.flatnonzero(np.broadcast_to(requirement.concerns, size))
    return Judged(
        row=row, **{name: each[row] if np.ndim(each) else np.full(len(row), each) for name, each in columns.items()}
    )


def _least_in(group: IntArray, values: FloatArray | IntArray) -> FloatArray:
    return -group_max(group, -values)


def _over_all_ways(judged: Judged) -> Judged:
    """A bar passes if it passes in all its ways, and fails if it fails in all. Its most favourable way is quoted.

    Where the worst that any way can give is a warning, and one does, the warning stands: the engineer must judge.
    """
    several = judged.ways > 1
    if not several.any():
        return judged
    rows = judged.take(several)
    bar = group_ids(rows.bar, rows.only_a_doubt)
    way = group_ids(bar, rows.way)
    worst = firsts(way, -rows.least, rows.margin)
    of_way, way_least, way_most = bar[worst], rows.least[worst], group_max(way, rows.most)
    # A way that gives the rule no subject asks nothing of the bar.
    all_ways_seen = group_sum(of_way, 1) >= group_max(bar, rows.ways)
    least, most = _least_in(of_way, way_least) * all_ways_seen, group_max(of_way, way_most)
    highest_least = group_max(of_way, way_least)
    ways_differ = (least < highest_least) | (_least_in(of_way, way_most) * all_ways_seen < most)
    least = np.where(most == WARNING, highest_least, least)
    quoted_way = firsts(of_way, np.abs(way_least - least[of_way]), -rows.margin[worst])
    rows = rows.but(
        least=np.minimum(rows.least, least[bar]).astype(np.int8),
        most=np.where(rows.most > least[bar], rows.most, np.minimum(rows.least, least[bar])).astype(np.int8),
        waits_for=rows.waits_for | rows.ways_wait_for * ways_differ[bar],
        margin=np.where(quoted_way[bar] == way, rows.margin, np.inf),
    )
    return Judged.joined([judged.take(~several), rows])


def _in_unsound_rows(judged: Judged, unsound: IntArray) -> Judged:
    """Such a row cannot pass. A guess may be wrong either way, so there even a failure is only a question."""
    lacks = unsound[judged.bar]
    guessed = lacks & Fact.A_CONFIRMED_READING.value > 0
    held = guessed | ((lacks > 0) & (judged.least < FAIL))
    return judged.but(
        least=np.where(guessed, PASS, judged.least),
        most=np.where(held, FAIL, judged.most),
        waits_for=np.where(guessed, lacks, judged.waits_for | lacks * held),
    )


def _with_doubts(judged: Judged, bars: int) -> Judged:
    """A failure that rests on a weak assumption is a warning, on a bar that is otherwise open."""
    if not judged.only_a_doubt.any():
        return judged
    proved, doubts = judged.take(~judged.only_a_doubt), judged.take(judged.only_a_doubt & (judged.least > PASS))
    is_open = group_max(proved.bar, proved.most, bars) > group_max(proved.bar, proved.least, bars)
    has_a_fault = group_max(proved.bar, proved.least, bars) > PASS
    doubts = doubts.take((is_open & ~has_a_fault)[doubts.bar])
    warning = np.full(len(doubts), WARNING, dtype=np.int8)
    # It leaves nothing open where the bar could not fail anyway.
    settled = np.isin(proved.bar, doubts.bar) & (proved.most == WARNING)
    return Judged.joined([proved.take(~settled), doubts.but(least=warning, most=warning)])


def verdicts(requirements: Sequence[Requirement], unsound: IntArray, tolerance_mm: float) -> Verdicts:
    """`unsound` has, for each bar and last for any other cell, what its row lacks that the rule needs."""
    judged = Judged.joined([_judged(number, each, tolerance_mm) for number, each in enumerate(requirements)])
    judged = _with_doubts(_in_unsound_rows(_over_all_ways(judged), unsound), len(unsound))
    subject = np.where(judged.bar >= 0, judged.bar, len(unsound) + np.arange(len(judged)))
    faulty, is_open = judged.least > PASS, judged.least < judged.most
    clean = (group_sum(subject, faulty | is_open) == 0)[subject]

    def one_each(among: BoolArray, *worst_first: FloatArray | IntArray) -> IntArray:
        rows = np.flatnonzero(among)
        return rows[firsts(subject[rows], *(key[rows] for key in worst_first))]

    # Of subjects of which nothing is known, the rule's first is quoted.
    at_risk = one_each(is_open, -judged.most, np.where(np.isinf(judged.margin), -np.inf, judged.safe_margin))
    waits_for = facts_of_groups(subject, judged.waits_for * is_open)[subject[at_risk]]
    return Verdicts(
        faults=judged.take(one_each(faulty, -judged.least, judged.margin)),
        undecided=judged.take(at_risk).but(waits_for=waits_for),
        passes=judged.take(one_each(clean, judged.safe_margin)),
    )
