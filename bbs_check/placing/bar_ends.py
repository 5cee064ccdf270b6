"""The table in which every source of positions ends: each bar end, and what it has past the section that it serves."""

from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Any

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray
from bbs_check.basics.tables import Columns
from bbs_check.uncertain import YES, Maybe, Range
from bbs_check.uncertain.ranges import Numbers


class Section(IntEnum):
    """The critical section from which an end is measured."""

    NONE = auto()  # the end is lapped, or its face is never in tension
    UNKNOWN = auto()
    STATED = auto()  # the row gives its anchorage, wherever that is
    TOP_IN_SUPPORT = auto()  # the face of the support that a top bar ends in
    TOP_PAST_SUPPORT = auto()  # the face of a support that it runs out from
    EITHER_SIDE = auto()  # of that face, for a bar whose length alone limits both
    COLUMN_FACE = auto()  # in a pad
    BOTTOM_IN_SUPPORT = auto()
    PEAK = auto()  # of a span's moment
    FOOTING = auto()  # its top
    FLOOR = auto()  # of the storey that a vertical serves, below which it starts
    HEAD = auto()  # of a member that hangs
    JOINT = auto()  # the soffit of a joint that holds a vertical's top
    OTHER_SOFFIT = auto()  # one that the top does not reach, or that is a pile's cap
    ROOT = auto()  # of a wall that bends
    FLOOR_BELOW_A_LAP = auto()  # the bar projects above it, to lap with a bar that is not scheduled
    EXTERIOR_JOINT = auto()  # the column's face, for any placed bar of a ductile beam that ends near it
    UNLISTED_DOWEL = auto()  # the bar starts at its footing, and laps only higher up


@dataclass(frozen=True, eq=False)
class BarEnds(Columns):
    """A bar that may lie in several ways has rows for each. It passes if all pass, and fails if all fail."""

    bar: IntArray
    section: IntArray
    loaded: Maybe  # the bar carries a force at that section which only this end can develop
    past_mm: Range  # to the outside of any bend; negative where the bar stops short
    angle: Range
    leg_mm: Range
    claimed_mm: Range  # a stated anchorage, which the end cannot exceed
    room_mm: Range  # how far the concrete goes on past the section
    support: IntArray  # the row of `Supports` that the section is at, or -1
    support_mm: Range  # the size of that support, column or footing
    storey_mm: FloatArray  # the clear height above a floor that a bar projects from
    side: IntArray  # -1 at a bar's Start and 1 at its End; 0 where it has no position
    at_mm: FloatArray
    way: IntArray  # which of the bar's ways of lying this is,
    ways: IntArray  # how many it has,
    ways_wait_for: IntArray  # and what would tell them apart
    unconfirmed: BoolArray  # the row rests on the usual arrangement, and nothing confirms that

    def at(self, *sections: Section) -> BoolArray:
        return np.isin(self.section, sections, kind="table") if len(self) else np.zeros(0, dtype=bool)


_UNLESS_GIVEN: dict[str, Any] = {
    "loaded": YES,
    "angle": Range.of(0.0),
    "leg_mm": Range.of(0.0),
    "claimed_mm": Range.of(np.inf),
    "room_mm": Range.of(np.inf),
    "support": -1,
    "support_mm": Range(0.0, np.inf),
    "storey_mm": np.nan,
    "side": np.int8(0),
    "at_mm": np.nan,
    "way": np.int16(0),
    "ways": np.int8(1),
    "ways_wait_for": np.int32(0),
    "unconfirmed": False,
}


def bar_ends(bar: IntArray, section: Section | IntArray, past_mm: Range | Numbers, **columns: Any) -> BarEnds:
    """Unless `columns` say otherwise, each end is straight and loaded, and lies in the only way that it can."""
    given: dict[str, Any] = (
        _UNLESS_GIVEN | columns | {"section": np.asarray(section, dtype=np.int8), "past_mm": Range.of(past_mm)}
    )
    given["loaded"] = Maybe.of(given["loaded"])
    spread: dict[str, Any] = {
        name: column.spread(len(bar)) if isinstance(column, Range | Maybe) else np.broadcast_to(column, len(bar))
        for name, column in given.items()
    }
    return BarEnds(bar=bar, **spread)
