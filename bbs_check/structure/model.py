"""The placed steel of a schedule, as the rules see it."""

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any, TypeVar

import numpy as np

from bbs_check.basics.arrays import IntArray, TextArray
from bbs_check.placing.placed import Placed
from bbs_check.uncertain import Maybe, Range
from bbs_check.uncertain.ranges import Numbers

T = TypeVar("T")


class Structure:
    def __init__(self, placed: Placed, cut_offs_are_judged: bool = True) -> None:
        """Where cut-offs are not judged from the Forces, a bar that stops in a span is measured from its peak."""
        self.placed, self.ground, self.schedule = placed, placed.ground, placed.ground.schedule
        self.laps, self.splices, self.steel = placed.laps, placed.splices, placed.steel
        schedule = self.schedule
        self.code, self.settings, self.tolerance_mm = (
            schedule.code,
            schedule.code.settings,
            schedule.code.settings.tolerance_mm,
        )
        self.members, self.spans, self.forces = schedule.members, schedule.spans, schedule.forces
        self.bars, self.bill, self.owner = schedule.bars, schedule.bill, schedule.owner
        self.cut_offs_are_judged = cut_offs_are_judged
        self.worked_out: dict[Any, Any] = {}

    @cached_property
    def face_names(self) -> TextArray:
        """For each bar, as a finding names its face."""
        return np.where(self.bars.upright, "vertical", self.bars.role)

    def falls_short(self, provided_mm: Range | Numbers, required_mm: Range | Numbers) -> Maybe:
        return Range.of(provided_mm) + self.tolerance_mm < required_mm

    def column_of(self, field: str) -> IntArray:
        """The sheet's column that gave each bar a fact."""
        column: IntArray = self.schedule.given_bars.column_of(field)
        return column


def once(function: Callable[[Structure], T]) -> Callable[[Structure], T]:
    """Work that several rules share is done once for each structure."""

    @wraps(function)
    def remembered(structure: Structure) -> T:
        if function not in structure.worked_out:
            structure.worked_out[function] = function(structure)
        result: T = structure.worked_out[function]
        return result

    return remembered
