"""From what was read to what the rules check."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bbs_check.codes import DesignCode, design_code
from bbs_check.drawings.model import Drawing
from bbs_check.reading.model import Claim, Issue, Reading, Stated
from bbs_check.schedule.bars import Bars, build_bars
from bbs_check.schedule.bill import Bill, build_bill
from bbs_check.schedule.drawn.compared import Drawn, compared
from bbs_check.schedule.force_doubts import judge_forces
from bbs_check.schedule.forces import Forces, read_stations
from bbs_check.schedule.geometry import Spans, SupportFaces, build_spans, build_support_faces
from bbs_check.schedule.given.answers import take_support_widths
from bbs_check.schedule.given.bars import given_bars
from bbs_check.schedule.given.consistency import hold_to_schema
from bbs_check.schedule.given.directions import in_own_direction, part_by_direction
from bbs_check.schedule.given.members import given_members, matched, uses_inches
from bbs_check.schedule.given.store import Facts
from bbs_check.schedule.members import Members, build_members
from bbs_check.schedule.spacing import Spacings, build_spacings
from bbs_check.settings import Settings
from bbs_check.trade.sizes import FORTY_FEET_MM


@dataclass(frozen=True)
class Schedule:
    code: DesignCode
    stock_mm: float
    in_feet: bool
    given_members: Facts  # as the sources gave them, with their cells
    given_bars: Facts
    members: Members
    spans: Spans
    support_faces: SupportFaces
    bars: Bars
    bill: Bill
    spacings: Spacings
    owner: Members  # each bar's member
    forces: Forces
    claims: list[Claim]
    stated: list[Stated]
    issues: list[Issue]
    adopts_lap_plan: bool | None  # None until the reviewer has answered
    register: Reading | None
    drawn: Drawn | None


def build_schedule(
    reading: Reading, register: Reading | None, settings: Settings, drawings: Sequence[Drawing] = ()
) -> Schedule:
    issues, whole = reading.issues, given_members(reading, register, settings, drawings)
    code = design_code(settings, reading.inch or uses_inches(whole.facts))
    of_bars = given_bars(reading, register, whole.facts, whole.by_name, british=not reading.inch and not code.inch)
    of_members = part_by_direction(whole, of_bars, issues)
    take_support_widths(of_members, issues)
    hold_to_schema(of_members, "members", issues)
    hold_to_schema(of_bars, "bars", issues)
    members = build_members(of_members, of_bars, code, issues)

    own, reviewers = (
        in_own_direction(matched(Facts.of(frames), whole.by_name), of_members, issues)
        for frames in (reading.forces, register.forces if register else [])
    )
    stations, replaced = read_stations(own, reviewers, len(members), issues)
    spans = build_spans(members)
    with np.errstate(invalid="ignore", divide="ignore"):
        forces, members = judge_forces(stations, replaced, members, spans, build_support_faces(members, spans), issues)
        spans, owner = build_spans(members), members.take(of_bars["member_id"])
        bars, bill = build_bars(of_bars, owner, forces.given[of_bars["member_id"]], code, issues), build_bill(of_bars)
        spacings = build_spacings(bars, bill, owner, of_bars)
        stock_mm = settings.stock_length_mm or max(code.stock_mm, FORTY_FEET_MM * reading.in_feet)
    answered = register.adopt_lap_plan if register else None
    return Schedule(
        code=code,
        stock_mm=stock_mm,
        in_feet=reading.in_feet,
        given_members=of_members,
        given_bars=of_bars,
        members=members,
        spans=spans,
        support_faces=build_support_faces(members, spans),
        bars=bars,
        bill=bill,
        spacings=spacings,
        owner=owner,
        forces=forces,
        claims=reading.claims,
        stated=reading.stated,
        issues=issues,
        adopts_lap_plan=settings.adopt_lap_plan if answered is None else answered,
        register=register,
        drawn=compared(of_members, drawings) if drawings else None,
    )
