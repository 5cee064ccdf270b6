"""From what was read to what the rules check."""

from dataclasses import dataclass

import numpy as np

from bbs_check.codes import DesignCode, design_code
from bbs_check.reading.model import Claim, Issue, Reading, Stated
from bbs_check.schedule import bars as bar_facts
from bbs_check.schedule.ends import build_ends, take_shape_codes
from bbs_check.schedule.forces import Forces
from bbs_check.schedule.geometry import build_faces, build_spans
from bbs_check.schedule.laps import build_joints
from bbs_check.schedule.members import build_members, take_grades, uses_inches
from bbs_check.schedule.register import apply_register
from bbs_check.schedule.table import Table
from bbs_check.settings import Settings


@dataclass
class Schedule:
    code: DesignCode
    stock_mm: float
    members: Table
    spans: Table
    faces: Table
    bars: Table
    ends: Table
    laps: Table
    splices: Table  # couplers and welds
    forces: Forces
    claims: list[Claim]
    stated: list[Stated]
    issues: list[Issue]


def _lap_lengths_from_notes(bars: Table, members: Table, stated: list[Stated]) -> None:
    """A note such as 'Lap length = 50d' gives the length of every lap on its sheet that has none of its own."""
    notes = [note for note in stated if note.lap and np.isnan(note.dia_mm) and not note.concrete]
    upright = (members.type[bars.member_id] == "column") | (bars.role == "vertical")
    for note in sorted(notes, key=lambda note: (not note.compression, note.multiple)):
        fits = (bars.laps > 0) & np.isnan(bars.lap_length_mm) & ~bars.bad_lap_length_mm & (bars.sheet == note.sheet)
        bars.lap_length_mm = np.where(
            fits & (upright | (not note.compression)), note.multiple * bars.dia_mm, bars.lap_length_mm
        )


def build_schedule(reading: Reading, register: Reading | None, settings: Settings) -> Schedule:
    issues = reading.issues
    members, index = build_members(reading, register, settings)
    code = design_code(settings, reading.inch or uses_inches(members))
    take_grades(members, code, issues)
    spans = build_spans(members, issues)

    bars = Table.of(reading.bars)
    take_shape_codes(bars, british=not reading.inch and not code.inch)
    bar_facts.take_roles(bars, members)
    bar_facts.take_labels(bars)
    _lap_lengths_from_notes(bars, members, reading.stated)
    bars = apply_register(bars, Table.of(register.bars if register else []), index, issues)
    bar_facts.derive(bars, members, code, issues)
    stock_mm = settings.stock_length_mm or code.stock_mm
    laps, splices = build_joints(bars, members, stock_mm, issues)
    forces = Forces(Table.of(reading.forces), Table.of(register.forces if register else []), index, issues)
    faces, ends = build_faces(members, spans), build_ends(bars)
    return Schedule(
        code, stock_mm, members, spans, faces, bars, ends, laps, splices, forces, reading.claims, reading.stated, issues
    )
