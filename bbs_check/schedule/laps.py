"""One row for each lap, coupler or weld: within a run of bar, or between two marks."""

import re

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, expand, fill, firsts, known
from bbs_check.reading.model import Issue
from bbs_check.schedule.facts import place
from bbs_check.schedule.names import plain_mark
from bbs_check.schedule.table import Table, items_of, sizes_of
from bbs_check.trade.sizes import area_mm2


def _partners(bars: Table, issues: list[Issue]) -> tuple[Array, Array]:
    """Each bar that names another under Laps with, and that other; -1 where there is none."""
    rows = np.flatnonzero(bars.laps_with != "")
    if not len(rows):
        return rows, rows
    named = pd.DataFrame(
        {
            "bar": rows,
            "member": bars.member_id[rows],
            "mark": [re.split(r"\s*[;,]\s*", text) for text in bars.laps_with[rows]],
        }
    )
    named = named.explode("mark", ignore_index=True).reset_index(names="entry")
    named["mark"] = named["mark"].map(plain_mark)
    near = np.flatnonzero(np.isin(bars.member_id, bars.member_id[rows]))
    marks = pd.DataFrame(
        {"other": near, "member": bars.member_id[near], "mark": [plain_mark(text) for text in bars.label[near]]}
    )
    pairs = named.merge(marks, how="left")
    bar, other = pairs["bar"].to_numpy(), pairs["other"].fillna(-1).to_numpy(dtype=int)
    overlap = np.minimum(bars.end_mm[bar], bars.end_mm[other]) - np.maximum(bars.start_mm[bar], bars.start_mm[other])
    chosen = firsts(pairs["entry"].to_numpy(), bar == other, bars.face[bar] != bars.face[other], -fill(overlap, -1e9))
    bar, other = bar[chosen], np.where(bar == other, -1, other)[chosen]
    for k in bar[other < 0]:
        message = f"Laps with names '{bars.laps_with[k]}', but the member has no other bar of that mark."
        issues.append(Issue("not_checked", *place(bars, "laps_with", k), message))
    return bar, other


def _between_marks(bars: Table, issues: list[Issue]) -> Table:
    bar, other = _partners(bars, issues)
    found = other >= 0
    other = np.where(found, other, bar)
    low, high = np.maximum(bars.start_mm[bar], bars.start_mm[other]), np.minimum(bars.end_mm[bar], bars.end_mm[other])
    measured = found & known(high - low)
    leads = bars.start_mm[bar] + bars.end_mm[bar] <= bars.start_mm[other] + bars.end_mm[other]
    left, right = np.where(leads, bar, other), np.where(leads, other, bar)
    owner, _, listed = items_of(bars.lap_at_mm[bar])
    stated_mm = np.full(len(bar), np.nan)
    stated_mm[owner] = np.where(sizes_of(bars.lap_at_mm[bar])[owner] == 1, listed, np.nan)
    centre_mm = np.where(measured, (low + high) / 2, stated_mm)
    # Two rows that name each other are one lap, whose steel counts once.
    pair = np.minimum(bar, other) * len(bars) + np.maximum(bar, other)
    counted = np.zeros(len(bar))
    counted[np.unique(pair, return_index=True)[1]] = 1
    number = np.minimum(bars.in_set[bar], bars.in_set[other]) * counted
    # In counting the steel at a section, each of the two stops at the lap's centre.
    bars.from_mm, bars.to_mm = bars.start_mm.copy(), bars.end_mm.copy()
    bars.to_mm[left[measured]], bars.from_mm[right[measured]] = centre_mm[measured], centre_mm[measured]
    bars.start_lapped, bars.end_lapped, bars.paired = (np.zeros(len(bars), dtype=bool) for _ in range(3))
    bars.end_lapped[left[measured]] = bars.start_lapped[right[measured]] = True
    bars.paired[bar] = bars.paired[other] = True
    return Table(
        len(bar),
        bar=bar,
        other=other,
        centre_mm=centre_mm,
        word=np.full(len(bar), "", object),
        length_mm=np.where(measured, np.maximum(high - low, 0), bars.lap_length_mm[bar]),
        before_mm2=fill(number * area_mm2(bars.dia_mm[left]), bars.area_mm2[bar]),
        after_mm2=fill(number * area_mm2(bars.dia_mm[right]), bars.area_mm2[bar]),
        end=np.where(measured, bar + len(bars) * leads, -1),
        other_end=np.where(measured, other + len(bars) * ~leads, -1),
        implied=np.zeros(len(bar), dtype=bool),
    )


def _count_laps(bars: Table, with_marks: Array, issues: list[Issue]) -> None:
    """Sets `own_laps`, the joints within a run, and `lap_count`, which adds those with other marks."""
    listed = sizes_of(bars.lap_at_mm)
    shown = (
        (bars.lap_length_mm > 0)
        | bars.said_lapped
        | bars.staggered
        | (bars.splice == "coupler")
        | (bars.splice == "weld")
    )
    shown |= bars.bad_lap_length_mm | bars.bad_laps | bars.bad_lap_at_mm
    for k in np.flatnonzero(listed > bars.laps):
        message = f"Laps is {bars.laps[k]:g}, but {listed[k]} lap positions are given. The positions are used."
        issues.append(Issue("warning", *place(bars, "laps", k), message))
    bars.laps_stated = known(bars.laps) | (listed > 0)
    bars.lap_count = np.maximum(np.maximum(fill(bars.laps, shown), listed), with_marks).astype(int)
    bars.own_laps = bars.lap_count - with_marks


def _within_runs(bars: Table, members: Table, stock_mm: float, issues: list[Issue]) -> Table:
    """A run longer than the stock length has a lap somewhere, whether the schedule shows it or not."""
    run_mm = np.fmax(bars.cut_length_mm, bars.end_mm - bars.start_mm)
    implied = (bars.own_laps == 0) & (run_mm > stock_mm + 2) & ~bars.is_link & ~bars.is_spacer
    bar, index = expand(bars.own_laps + implied)
    member, listed = bars.member_id[bar], sizes_of(bars.lap_at_mm)
    stated_mm = np.append(items_of(bars.lap_at_mm)[2], np.nan)
    centre_mm = stated_mm[
        np.where((index < listed[bar]) & ~implied[bar], (np.cumsum(listed) - listed)[bar] + index, -1)
    ]
    datum, length_mm = bars.datum[bar], members.length_mm[member]
    one_span_mm = np.where(members.span_count[member] == 1, length_mm, np.nan)
    midspan = (datum == "midspan") & (bars.own_laps[bar] == 1)
    centre_mm = np.select(
        [datum == "end", datum == "span", midspan],
        [length_mm - centre_mm, centre_mm * one_span_mm, one_span_mm / 2],
        centre_mm,
    )
    slack_mm = np.where(bars.upright[bar], 2000, 0)
    outside = centre_mm < fill(bars.start_mm[bar], -fill(members.first_width_mm[member], 2000)) - slack_mm
    outside |= centre_mm > fill(bars.end_mm[bar], length_mm + fill(members.last_width_mm[member], 2000)) + slack_mm
    for k in np.flatnonzero(outside):
        message = f"A lap at {centre_mm[k]:.0f} mm lies outside the bar or its member."
        issues.append(
            Issue("not_checked", *place(bars, "lap_at_mm", bar[k]), message, "Measure from the first support's face.")
        )
    nowhere = np.full(len(bar), -1)
    return Table(
        len(bar), bar=bar, other=bar, centre_mm=np.where(outside, np.nan, centre_mm),
        word=np.where((datum == "midspan") | (datum == "support"), datum, ""),
        length_mm=np.where(implied[bar], np.nan, bars.lap_length_mm[bar]), before_mm2=bars.area_mm2[bar],
        after_mm2=bars.area_mm2[bar], end=nowhere, other_end=nowhere, implied=implied[bar],
    )  # fmt: skip


def build_joints(bars: Table, members: Table, stock_mm: float, issues: list[Issue]) -> tuple[Table, Table]:
    """The laps, and the couplers and welds. Also sets each bar's extent for counting the steel at a section."""
    pairs = _between_marks(bars, issues)
    _count_laps(bars, np.bincount(pairs.bar, minlength=len(bars)), issues)
    runs = _within_runs(bars, members, stock_mm, issues)
    joints = Table(len(pairs) + len(runs), **{name: np.concatenate([pairs[name], runs[name]]) for name in pairs})
    joints.member, joints.face = bars.member_id[joints.bar], bars.face[joints.bar]
    joints.weld = bars.splice[joints.bar] == "weld"
    spliced = joints.weld | (bars.splice[joints.bar] == "coupler")

    # With no Start and End, a bar runs the whole member unless its name or its length says otherwise.
    length_mm = members.length_mm[bars.member_id]
    whole = ~bars.curtailed & ~(bars.cut_length_mm < 0.95 * length_mm) & ~bars.bad_start_mm & ~bars.bad_end_mm
    bars.taken_whole = whole & np.isnan(bars.start_mm) & np.isnan(bars.end_mm) & ~bars.paired
    bars.sure = bars.taken_whole | known(bars.from_mm + bars.to_mm)
    bars.from_mm, bars.to_mm = fill(bars.from_mm, -np.inf), fill(bars.to_mm, np.inf)
    usable = bars.sized[joints.bar]
    return joints.take(np.flatnonzero(usable & ~spliced)), joints.take(np.flatnonzero(usable & spliced))
