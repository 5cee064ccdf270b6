"""What `Laps with` adds to the positions: the laps of bars that have none, or that do not meet."""

import re

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import IntArray, fill, firsts, known
from bbs_check.placing.laps.joints import Joints, joints_of
from bbs_check.placing.stretches import inner_supports
from bbs_check.reading.model import Issue
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.geometry import Spans
from bbs_check.schedule.given.names import plain_mark
from bbs_check.schedule.given.store import Facts, items_of, sizes_of
from bbs_check.trade.sizes import area_mm2


def _partners(bars: Bars, given: Facts, issues: list[Issue]) -> tuple[IntArray, IntArray]:
    """Each bar that names another, and that other; itself where there is none."""
    rows = np.flatnonzero(bars.laps_with != "")
    if not len(rows):
        return rows, rows
    listed = [re.split(r"\s*[;,]\s*", text) for text in bars.laps_with[rows]]
    named = pd.DataFrame({"bar": rows, "member": bars.member_id[rows], "mark": listed})
    named = named.explode("mark", ignore_index=True).reset_index(names="entry")
    named["mark"] = named["mark"].map(plain_mark)
    near = np.flatnonzero(np.isin(bars.member_id, bars.member_id[rows]))
    labels = [plain_mark(text) for text in bars.label[near]]
    pairs = named.merge(pd.DataFrame({"other": near, "member": bars.member_id[near], "mark": labels}), how="left")
    bar, other = pairs["bar"].to_numpy(), pairs["other"].fillna(pairs["bar"]).to_numpy(dtype=int)
    overlap = np.minimum(bars.end_mm[bar], bars.end_mm[other]) - np.maximum(bars.start_mm[bar], bars.start_mm[other])
    chosen = firsts(pairs["entry"].to_numpy(), bar == other, bars.face[bar] != bars.face[other], -fill(overlap, -1e9))
    bar, other = bar[chosen], other[chosen]
    for k in bar[bar == other]:
        issues.append(given.issue("laps_with_no_bar", "not_checked", "laps_with", k, names=bars.laps_with[k]))
    return bar, other


def with_named(overlaps: Joints, bars: Bars, spans: Spans, given: Facts, issues: list[Issue]) -> Joints:
    """Where two bars of a face overlap, their positions decide and the name changes nothing."""
    bar, other = _partners(bars, given, issues)
    low_mm = np.maximum(bars.start_mm[bar], bars.start_mm[other])
    high_mm = np.minimum(bars.end_mm[bar], bars.end_mm[other])
    measured = (bar != other) & known(high_mm - low_mm)
    leads = bars.start_mm[bar] + bars.end_mm[bar] <= bars.start_mm[other] + bars.end_mm[other]
    end, other_end = bar + len(bars) * leads, other + len(bars) * ~leads
    across_support = inner_supports(spans).meet(bars.member_id[bar], high_mm, low_mm) & ~bars.upright[bar]
    joined = np.isin(end, overlaps.end) | np.isin(other_end, overlaps.end)
    settled = measured & (bars.face[bar] == bars.face[other]) & ((high_mm > low_mm) | across_support | joined)
    # A bar in one curtain of a wall cannot lap with a bar in the other.
    settled |= bars.upright[bar] & bars.upright[other] & (bars.face[bar] != bars.face[other])
    # Without spans, only the name shows that an overlap is meant as a lap.
    confirmed = np.isin(overlaps.pair, overlaps.pair[np.isin(overlaps.end, end[settled])])

    owner, _, listed_mm = items_of(bars.lap_at_mm[bar])
    stated_mm = np.full(len(bar), np.nan)
    stated_mm[owner] = np.where(sizes_of(bars.lap_at_mm[bar])[owner] == 1, listed_mm, np.nan)
    # Two rows that name each other are one lap, whose steel counts once.
    once = np.zeros(len(bar))
    once[np.unique(np.minimum(bar, other) * len(bars) + np.maximum(bar, other), return_index=True)[1]] = 1
    number = np.minimum(bars.in_set[bar], bars.in_set[other]) * once
    left, right = np.where(leads, bar, other), np.where(leads, other, bar)
    named = joints_of(
        bars,
        bar,
        other=other,
        centre_mm=np.where(measured, (low_mm + high_mm) / 2, stated_mm),
        length_mm=np.where(measured, np.maximum(high_mm - low_mm, 0), bars.lap_length_mm[bar]),
        end=np.where(measured, end, -1),
        other_end=np.where(measured, other_end, -1),
        number=fill(number, 0),
        before_mm2=fill(number * area_mm2(bars.dia_mm[left]), bars.area_mm2[bar]),
        after_mm2=fill(number * area_mm2(bars.dia_mm[right]), bars.area_mm2[bar]),
    )
    return Joints.joined([overlaps.but(doubtful=overlaps.doubtful & ~confirmed), named.take(~settled)])
