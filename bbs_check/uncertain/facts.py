"""The facts that a value can wait for, and the assumptions that a finding can rest on. Each is one bit."""

from enum import IntFlag, auto
from typing import Any, Self

import numpy as np

from bbs_check.basics.arrays import BoolArray, IntArray


class _Bits(IntFlag):
    def where(self, holds: BoolArray | np.bool_ | bool) -> IntArray:
        return np.multiply(holds, self.value, dtype=np.int32)

    @classmethod
    def among(cls, bits: int) -> list[Self]:
        return [each for each in cls if bits & each.value]


class Fact(_Bits):
    """In the order in which a finding lists them."""

    CONCRETE_GRADE = auto()
    STEEL_GRADE = auto()
    MEMBER_TYPE = auto()
    CLEAR_SPANS = auto()
    SUPPORT_WIDTHS = auto()
    END_CONDITIONS = auto()
    COVER = auto()
    WIDTH = auto()
    DEPTH = auto()
    BAR_ROLE = auto()
    BAR_DIRECTION = auto()
    STRESS = auto()
    BAR_START_AND_END = auto()
    END_BENDS_AND_LEGS = auto()
    LAP_LENGTH = auto()
    LAP_POSITION = auto()
    SPACING = auto()
    LINK_SPACING = auto()
    CONFINEMENT = auto()
    SPLICE_STRENGTH = auto()
    FORCES = auto()
    THE_STEEL_OF_A_FACE = auto()
    DOWELS = auto()
    A_LONG_ENOUGH_CUT_LENGTH = auto()
    SHAPE_FORMULA = auto()
    A_CONFIRMED_READING = auto()
    BEND_RADIUS = auto()
    ONE_VALUE_IN_THE_NOTES = auto()
    A_SURE_READING_OF_THE_DRAWING = auto()
    A_READABLE_DRAWING = auto()
    A_READABLE_CELL = auto()

    @property
    def words(self) -> str:
        """As `missing` names it in a result."""
        return str(self.name).lower().replace("_", " ")

    @classmethod
    def named(cls, words: str) -> "Fact":
        return cls[words.upper().replace(" ", "_")]


class Assumption(_Bits):
    USUAL_ARRANGEMENT = auto()
    BARS_START_LEVEL = auto()
    NOTED_LAP_ZONE = auto()
    EVEN_LOAD = auto()
    LAP_PLAN = auto()

    @property
    def key(self) -> str:
        """As `assumes` names it in a result."""
        return str(self.name).lower()


FactBits = IntArray | int


def facts_of_groups(group: IntArray, waits_for: FactBits, size: int = 0) -> IntArray:
    """For each group number, all that its rows wait for."""
    bits = np.broadcast_to(waits_for, group.shape)
    result: Any = np.zeros(max(size, group.max(initial=-1) + 1), dtype=np.int32)
    waiting = np.flatnonzero(bits)
    np.bitwise_or.at(result, group[waiting], bits[waiting])
    return result
