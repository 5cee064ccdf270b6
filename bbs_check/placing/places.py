"""Every place in which a bar with no position may lie: those that its length, its legs and its words all allow."""

from dataclasses import dataclass
from enum import IntFlag, auto

import numpy as np

from bbs_check.basics.arrays import BoolArray, FloatArray, IntArray
from bbs_check.basics.tables import Columns
from bbs_check.uncertain.maybe import Truths


class Place(IntFlag):
    """The usual arrangement. The reviewer confirms it by giving the size of the supports."""

    THROUGH = auto()  # both ends in supports
    OVER_A_SUPPORT = auto()  # an inner one
    FROM_THE_FIRST_END = auto()  # one end in that end support, and the other in the span
    FROM_THE_LAST_END = auto()
    IN_A_SPAN = auto()
    UNSTRESSED = auto()  # where its face is never in tension
    IN_A_PAD = auto()
    IN_THE_FOOTING = auto()
    IN_A_STOREY = auto()  # lapped at both ends

    def where(self, holds: Truths) -> IntArray:
        return np.multiply(holds, self.value, dtype=np.int32)


FROM_AN_END = Place.FROM_THE_FIRST_END | Place.FROM_THE_LAST_END
CLEAR_OF_THE_ENDS = Place.OVER_A_SUPPORT | Place.IN_A_SPAN | Place.UNSTRESSED
ANYWHERE = 0  # in place of any set of places: it may lie in some way that is not usual


@dataclass(frozen=True, eq=False)
class Places(Columns):
    """In the order of `Bars`."""

    usual: IntArray  # a set of `Place`
    proved: BoolArray  # it lies in one of those: the reviewer confirms the arrangement, or its own working shows it
    whole: BoolArray  # in that arrangement it runs the whole member
    partial: BoolArray  # its lengths show that it does not
    may_be_a_piece: BoolArray  # of a longer run, with laps that nothing shows
    serves_a_peak: BoolArray  # an extra bar with no lap, which needs Ld on each side of some section
    shorter_mm: FloatArray  # than the longest bar of its member, where nothing else shows how far it goes
    is_starter: BoolArray  # a vertical that is called a dowel or a starter

    def allows(self, places: Place) -> BoolArray:
        return self.usual & places.value > 0

    def only(self, places: Place) -> BoolArray:
        return self.allows(places) & (self.usual & ~places.value == 0)
