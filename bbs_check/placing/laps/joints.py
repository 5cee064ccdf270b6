"""Laps, couplers and welds: within a run of bar, or between two rows."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, BoolArray, FloatArray, IntArray, fill
from bbs_check.basics.tables import Columns
from bbs_check.schedule.bars import Bars


@dataclass(frozen=True, eq=False)
class Joints(Columns):
    """A joint between rows is listed under each of them, but its steel only under those that stop."""

    bar: IntArray
    other: IntArray  # the row that it joins; itself, within a run
    member: IntArray
    face: IntArray
    pair: IntArray  # the same for all entries of one overlap; -1 for any other joint
    centre_mm: FloatArray
    length_mm: FloatArray
    word: Array  # midspan or support, where words place it
    end: IntArray  # the two ends that meet, in `Ends`; -1 within a run, or where they have no positions
    other_end: IntArray
    share: FloatArray  # of the row's bars
    carried: FloatArray  # the other side's area over this side's
    number: FloatArray  # of bars joined
    before_mm2: FloatArray  # the steel joined, on each side
    after_mm2: FloatArray
    weld: BoolArray
    implied: BoolArray  # not shown, but the run is longer than the stock
    incidental: BoolArray  # it passes on no force that the member needs, so it can only warn
    over_support: BoolArray  # bottom bars at an inner support: no lap is needed if each is anchored there
    doubtful: BoolArray  # the unknown facts decide whether it is a lap at all
    doubt_waits_for: IntArray  # which, besides the spans


def joints_of(bars: Bars, bar: IntArray, **columns: Any) -> Joints:
    """Joints of these rows. Unless `columns` say otherwise, each joins all the bars of its row within their run."""
    nowhere, never, whole = np.full(len(bar), -1), np.zeros(len(bar), dtype=bool), np.ones(len(bar))
    usual = {
        "other": bar, "pair": nowhere, "end": nowhere, "other_end": nowhere, "word": np.full(len(bar), "", object),
        "share": whole, "carried": whole, "number": fill(bars.in_set[bar], 0), "before_mm2": bars.area_mm2[bar],
        "after_mm2": bars.area_mm2[bar], "implied": never, "incidental": never, "over_support": never,
        "doubtful": never, "doubt_waits_for": np.zeros(len(bar), dtype=np.int32),
    }  # fmt: skip
    other = columns.get("other", bar)
    weld = (bars.splice[bar] == "weld") | (bars.splice[other] == "weld")
    return Joints(bar=bar, member=bars.member_id[bar], face=bars.face[bar], weld=weld, **(usual | columns))
