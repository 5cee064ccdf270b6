"""From a schedule to its placed steel."""

from dataclasses import dataclass

import numpy as np

from bbs_check.basics.arrays import BoolArray, known
from bbs_check.placing.bar_ends import BarEnds, Section, bar_ends
from bbs_check.placing.from_coordinates.exterior_joints import ends_at_exterior_joints
from bbs_check.placing.from_coordinates.hogging import hogging_ends
from bbs_check.placing.from_coordinates.sagging import ends_in_spans, ends_in_supports
from bbs_check.placing.from_coordinates.upright import upright_ends
from bbs_check.placing.from_legs.each_place import from_legs
from bbs_check.placing.from_stated import from_stated, lists_its_legs
from bbs_check.placing.groundwork import Groundwork, groundwork
from bbs_check.placing.laps.joints import Joints
from bbs_check.placing.laps.lifts import Lifts
from bbs_check.placing.laps.named import with_named
from bbs_check.placing.laps.overlaps import find_overlaps
from bbs_check.placing.laps.table import Laps, as_laps, laps_of
from bbs_check.placing.steel import Steel, steel_of
from bbs_check.reading.model import Issue
from bbs_check.schedule.build import Schedule


@dataclass(frozen=True)
class Placed:
    ground: Groundwork
    ends: BarEnds
    laps: Laps
    splices: Laps  # couplers and welds
    lifts: Lifts
    steel: Steel


def _sources(schedule: Schedule) -> tuple[BoolArray, BoolArray, BoolArray]:
    """The bars that coordinates place, those that a stated anchorage does, and the rest. Coordinates win."""
    bars = schedule.bars
    has_position = known(bars.start_mm) | known(bars.end_mm)
    in_known_spans = has_position & schedule.owner.placed
    complete = np.where(bars.upright, (bars.start_mm < 0) | (known(bars.end_mm) & in_known_spans), in_known_spans)
    states = (bars.anchorage_mm > 0) & ~bars.is_link & ~bars.is_spacer
    positioned = has_position & (complete | ~states) & bars.sized & bars.main & ~bars.is_unknown
    stated = states & bars.sized & ~positioned
    return positioned, stated, bars.main & bars.sized & ~positioned & ~stated


def _bar_ends(ground: Groundwork) -> BarEnds:
    positioned, stated, rest = _sources(ground.schedule)
    has_legs = stated & lists_its_legs(ground) & ground.schedule.bars.main
    parts = [
        bar_ends(np.zeros(0, dtype=int), Section.NONE, 0.0),
        *from_stated(ground, stated, has_legs),
        *from_legs(ground, rest | has_legs),
    ]
    if positioned.any():
        parts += [
            *hogging_ends(ground, positioned),
            ends_in_supports(ground, positioned),
            ends_in_spans(ground, positioned),
            *upright_ends(ground, positioned),
            ends_at_exterior_joints(ground, positioned),
        ]
    return BarEnds.joined(parts)


def joints_between_rows(schedule: Schedule, issues: list[Issue]) -> Joints:
    zones, forces = schedule.code.settings.zones, schedule.forces.least
    overlaps = find_overlaps(schedule.bars, schedule.members, schedule.spans, zones, forces)
    return with_named(overlaps, schedule.bars, schedule.spans, schedule.given_bars, issues)


def place(schedule: Schedule, between: Joints, issues: list[Issue]) -> Placed:
    ground = groundwork(schedule, between, issues)
    laps, lifts = laps_of(ground)
    return Placed(ground, _bar_ends(ground), laps, as_laps(ground, ground.splices), lifts, steel_of(ground))
