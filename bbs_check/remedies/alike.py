"""Finds the members and the bars that repeat one detail, so that it is asked about once."""

from collections import defaultdict
from collections.abc import Hashable, Mapping

import numpy as np

from bbs_check.schedule.build import Schedule

_ALONG_THE_MEMBER = {"start_mm", "end_mm", "lap_at_mm"}


def _leaders(keys: Mapping[int, Hashable]) -> dict[int, int]:
    first: dict[Hashable, int] = {}
    return {row: first.setdefault(key, row) for row, key in sorted(keys.items())}


def leaders(
    schedule: Schedule, members: Mapping[int, set[str]], bars: Mapping[int, set[str]]
) -> tuple[dict[int, int], dict[int, int]]:
    """For each member and each bar, with the fields asked of it: the first that is the same detail.

    Members are alike if their main bars are. Bars are alike by their words and lengths, and for a position their
    members must be alike too.
    """
    own, bill, owner = schedule.bars, schedule.bill, schedule.members
    words = np.where(schedule.given_bars["description"] != "", schedule.given_bars["description"], own.role)
    lengths = np.nan_to_num(
        [own.dia_mm, bill.cut_length_mm, bill.longest_leg_mm, bill.second_leg_mm, own.lap_length_mm]
    ).round()
    steel: dict[int, list[Hashable]] = defaultdict(list)
    for k in np.flatnonzero(own.main & np.isin(own.member_id, [*members, *own.member_id[list(bars)]])).tolist():
        steel[int(own.member_id[k])].append((own.role[k], *lengths[:, k]))

    def of_member(k: int) -> Hashable:
        return owner.type[k], owner.direction[k], owner.spans_mm[k], owner.supports_mm[k], *steel[k]

    def of_bar(k: int) -> Hashable:
        member = int(own.member_id[k])
        # Two like rows of one member may lie in different places.
        place = (
            (of_member(member), bill.occurrence[k], own.label[k] * (own.label[k] != words[k]))
            if bars[k] & _ALONG_THE_MEMBER
            else owner.type[member]
        )
        return place, own.role[k], "" if own.upright[k] else words[k], *lengths[:, k]

    return (
        _leaders({k: (of_member(k), frozenset(fields)) for k, fields in members.items()}),
        _leaders({k: (of_bar(k), frozenset(fields)) for k, fields in bars.items()}),
    )
