"""What a design code is told about a member's section, and the limits that it answers with."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes.terms import FAIL
from bbs_check.settings import Settings
from bbs_check.trade.sentences import Text


class Section(NamedTuple):
    """Of each bar's member. A column's width is its lesser side, and a wall's depth its thickness."""

    beam: Bools
    slab: Bools
    column: Bools
    wall: Bools
    footing: Bools
    ductile: Bools
    minor: Bools  # a lintel, a coping or a mullion, which may carry no load to speak of
    pedestal: Bools
    circular: Bools
    width_mm: Floats
    depth_mm: Floats
    effective_mm: Floats
    clear_mm: Floats  # its shortest clear span or height
    smallest_mm: Floats  # of its main bars
    largest_mm: Floats
    fck_mpa: Floats
    fy_mpa: Floats


class Bound(NamedTuple):
    """One limit, for the bars that it concerns."""

    concerns: Bools
    value: Floats
    working: Text | str
    clause: str
    level: Floats = FAIL


def unless(eased: Bools, level: int) -> Floats:
    return np.where(eased, level, FAIL)


class MemberLimits(ABC):
    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    @abstractmethod
    def link_spacing(self, section: Section) -> Iterator[Bound]:
        """The widest, anywhere along the member."""

    @abstractmethod
    def end_link_spacing(self, section: Section) -> Iterator[Bound]:
        """The widest in an end zone."""

    @abstractmethod
    def end_zone_mm(self, section: Section) -> Floats:
        """Its length from each face."""

    @abstractmethod
    def link_size(self, section: Section) -> Iterator[Bound]:
        """The least."""

    @abstractmethod
    def cover(self, section: Section) -> Iterator[Bound]:
        """The least nominal cover."""

    @abstractmethod
    def least_steel(self, section: Section, horizontal: Bools, dia_mm: Floats) -> Iterator[Bound]:
        """In mm²: in a beam's face that is in tension, in a column, or in a metre of a slab, footing or wall."""

    @abstractmethod
    def most_steel(self, section: Section, lapped: Bools) -> Iterator[Bound]:
        """In mm², in a beam's face or in a column."""

    @abstractmethod
    def least_side_steel(self, section: Section) -> Iterator[Bound]:
        """In mm², on both sides of a deep web together."""

    @abstractmethod
    def side_spacing(self, section: Section) -> Iterator[Bound]:
        """The widest, in a deep web."""

    @abstractmethod
    def least_bottom_share(self, section: Section) -> Iterator[Bound]:
        """Of the top steel, at a column's face."""

    @abstractmethod
    def least_number(self, section: Section) -> Iterator[Bound]:
        """Of the bars in a column, or in a beam's face."""

    @abstractmethod
    def least_size(self, section: Section) -> Iterator[Bound]:
        """Of a column's bars, or of the bars that a beam's face must have."""

    @abstractmethod
    def most_size(self, section: Section) -> Iterator[Bound]:
        """Of any bar."""

    @abstractmethod
    def bar_spacing(self, section: Section, secondary: Bools) -> Iterator[Bound]:
        """The widest, in a slab or a wall."""

    @abstractmethod
    def clear_gap(self, section: Section, dia_mm: Floats) -> Iterator[Bound]:
        """The least, between bars of one layer."""
