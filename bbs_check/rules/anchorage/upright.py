"""The ends of verticals and dowels: at the foot, between floors, and at the top."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Bools, Ints, fill, group_sum
from bbs_check.codes.terms import PASS, WARNING
from bbs_check.engine.case import Case, any_of, per_case
from bbs_check.engine.outcome import Outcome, at_least
from bbs_check.engine.stress import in_either_stress
from bbs_check.engine.zones import hinge_clearance
from bbs_check.rules.anchorage.measured import by_geometry, measured
from bbs_check.schedule.members import FREE, UNKNOWN
from bbs_check.schedule.steel.joints import Joints
from bbs_check.schedule.steel.matching import SAME_AREA
from bbs_check.schedule.steel.runs import TIP_MM
from bbs_check.trade.sentences import Either, Text

_BARELY_IN = 10  # diameters: a bar that enters its footing no further only stands on it


def _rows_with(case: Case, joints: Joints, where: Bools) -> Bools:
    return group_sum(joints.bar, where, len(case.bars)) > 0


@per_case
def _own_joints(case: Case) -> Joints:
    joints = Joints.joined([case.laps, case.splices])
    return joints.take((joints.end < 0) & ~joints.implied)


def lapped_at_its_foot(case: Case) -> Bools:
    """For each bar: it states a joint at its start, with a bar that the schedule need not list."""
    joints = _own_joints(case)
    low_mm = joints.centre_mm - fill(joints.length_mm, 0) / 2
    return _rows_with(case, joints, low_mm <= case.bars.start_mm[joints.bar] + TIP_MM) & case.bars.upright


def _continued(case: Case, ends: Ints) -> Bools:
    return case.ends.lapped[ends] | (case.ends.carried[ends] >= SAME_AREA)


def _may_be_continued(case: Case, bar: Ints) -> Bools:
    """Another bar of the face has no position, or one of the member no role."""
    bars, loose = case.bars, np.isnan(case.bars.start_mm + case.bars.end_mm)
    others = group_sum(bars.face, loose & ~case.runs.through)[bars.face[bar]] > loose[bar]
    return others | (case.strangers_mm2[bars.member_id[bar]] > 0)


def _starts(case: Case) -> Outcome:
    """In the footing a bar needs Ld. Higher up it laps, or has Ld below the floor of the storey that it serves."""
    bars, owner, joints = case.bars, case.owner, _own_joints(case)
    bar = np.flatnonzero(bars.upright & bars.sized)  # which are also the numbers of their starts
    at_mm, free = bars.start_mm[bar], owner.first_end[bar] == FREE
    span = case.spans.at(bars.member_id[bar], at_mm)
    raised, stands = (at_mm > TIP_MM) & ~free, (at_mm >= 0) & (at_mm <= TIP_MM) & ~free & bars.is_vertical[bar]
    floor_mm = np.where(at_mm > (span.start_mm + span.end_mm) / 2, span.end_mm + span.after_mm, span.start_mm)
    mid_height = raised & bars.flexural_wall[bar] & ~span.cantilever
    projection_mm = np.select(
        [free, mid_height, raised, stands],
        [span.end_mm - at_mm, (bars.end_mm[bar] - at_mm) / 2, floor_mm - at_mm, np.nan],
        -at_mm,
    )
    # Where there are fewer dowels than bars, `continuity` judges whether they are enough.
    on_foot = (at_mm >= -_BARELY_IN * bars.dia_mm[bar]) & ~free
    held = _continued(case, bar) | (
        on_foot & (lapped_at_its_foot(case)[bar] | (case.ends.partly_lapped[bar] & ~raised))
    )
    what = Either(
        free,
        "Anchorage from the head",
        Either(raised, "Anchorage below the floor", "Anchorage from the top of the footing"),
    )
    outcome = measured(case, bar, projection_mm, what, ~held, case.code.anchorage)

    unplaced = _rows_with(case, joints, np.isnan(joints.centre_mm))[bar]
    maybe = ~held & (on_foot | np.isnan(at_mm)) & (unplaced | _may_be_continued(case, bar))
    first_storey_mm = case.spans.at(joints.member, np.zeros(len(joints))).end_mm
    higher = stands & ~held & _rows_with(case, joints, joints.centre_mm < first_storey_mm)[bar]
    message = "The bar starts at the footing and laps higher up. The piece below the lap must be an anchored dowel."
    return outcome.but(
        level=np.select([higher, maybe & (not case.worst)], [WARNING, PASS], outcome.level),
        message=Either(higher, message, outcome.message),
        remedy=Either(higher, "Schedule the dowels, with their Start and End.", outcome.remedy),
        missing=any_of(
            dict(outcome.missing),
            case.missing(bar, "spans", "end conditions", where=raised | free),
            {"lap position": maybe & unplaced, "bar start and end": maybe & ~unplaced, "dowels": stands & ~maybe},
        ),
        hint=Either(
            np.isnan(projection_mm),
            Text("It needs up to {mm:U} in its footing, or a lap with the bar below.", mm=outcome.required),
        ),
    )


def _projects(case: Case, ends: Ints) -> Bools:
    """The tops that stand above the last floor, or that are a dowel's: they must be long enough to lap."""
    owner, bar = case.owner, case.ends.bar[ends]
    roof_mm = (owner.length_mm + owner.last_width_mm)[bar]
    above = (case.ends.at_mm[ends] > roof_mm + case.settings.tolerance_mm) & (owner.last_end[bar] != FREE)
    return above | case.bars.is_dowel[bar]


def _starters(case: Case, ends: Ints) -> Outcome:
    bars, owner, own = case.bars, case.owner, case.ends.take(ends)
    span, roof_mm = case.spans.at(bars.member_id[own.bar], own.at_mm), (owner.length_mm + owner.last_width_mm)[own.bar]
    standing = (owner.is_column | owner.is_wall | ~bars.is_dowel)[own.bar]
    floor_mm = np.where(standing, np.where(own.at_mm > roof_mm, roof_mm, fill(span.start_mm, 0)), 0)
    lapped = case.bar.take(own.bar).but(share=float(case.worst))
    required = in_either_stress(case, lapped, bars.may_compress[own.bar], case.code.lap)
    hinged = (
        bars.ductile[own.bar]
        & standing
        & ("hinge-lap" in case.code.clauses)
        & ("hinge-lap" not in case.code.unconfirmed)
    )
    clear_mm = np.where(hinged, case.pick(hinge_clearance(case, own.bar, span.span_mm), 0, np.nan), 0)
    step = Either(hinged, Text("; the lap starts {mm:L} up, clear of the hinge", mm=clear_mm))
    required = required._replace(
        mm=required.mm + clear_mm, working=Text("{lap}{step}", lap=required.working, step=step)
    )
    outcome = at_least(
        case,
        own.bar,
        "Projection above the floor, to lap with the bar above:",
        np.maximum(own.at_mm - floor_mm, 0),
        required,
        (case.end_cell(ends), "cut_length_mm"),
        remedy=Text("Add {mm:U} at the bar's end, in its straight part.", mm=floor_mm + required.mm - own.at_mm),
        missing=any_of(
            case.missing(own.bar, "lengths", "bar start and end"), case.missing(own.bar, "spans", "depth", where=hinged)
        ),
        at_mm=own.at_mm,
    )
    return outcome.but(level=np.where(np.isin(bars.splice[own.bar], ("coupler", "weld")), PASS, outcome.level))


def _tops(case: Case, ends: Ints) -> Outcome:
    """In a joint, or past one, a top is measured from the soffit. A bar that bends is measured from its root."""
    bars, owner, own = case.bars, case.owner, case.ends.take(ends)
    span = case.spans.at(bars.member_id[own.bar], own.at_mm - 1)
    open_top = (span.right == UNKNOWN) & np.isnan(span.after_mm)
    in_joint = (own.at_mm > span.end_mm) & (span.right != FREE)
    from_root = ~in_joint & (
        (span.right == FREE) | (open_top & (not case.worst)) | (bars.flexural_wall[own.bar] & ~span.cantilever)
    )
    passed_joint = (span.start_mm > 0) & ((own.at_mm < (span.start_mm + span.end_mm) / 2) | own.partly_lapped)
    section_mm = np.select(
        [in_joint, from_root, passed_joint, own.partly_lapped],
        [span.end_mm, span.start_mm, span.start_mm - span.before_mm, span.start_mm],
        span.end_mm,
    )
    # With its depth unknown, the top joint may end anywhere below the bar's top.
    unknown_joint = in_joint & np.isnan(span.after_mm) & case.worst
    projection_mm = np.where(unknown_joint, np.nan, own.at_mm - section_mm)
    what = Either(
        from_root,
        "Run from the root",
        Either(projection_mm > 0, "Anchorage from the soffit of the joint", "The bar stops below the joint. Anchorage"),
    )
    eased = ~from_root & (projection_mm > 0) & (span.left != FREE) & (owner.form[own.bar] != "pile")
    outcome = measured(case, ends, projection_mm, what, np.True_, case.code.anchorage, eased)
    return outcome.but(
        level=np.where(_may_be_continued(case, own.bar) & (not case.worst), PASS, outcome.level),
        missing=any_of(dict(outcome.missing), {"support widths": unknown_joint}),
    )


def outcomes(case: Case) -> Iterator[Outcome]:
    bars = case.bars
    yield _starts(case)
    ends = len(bars) + np.flatnonzero(bars.upright & by_geometry(case) & ~case.usual.judged)
    loose = ~_continued(case, ends) & ~(case.ends.partly_lapped[ends] & bars.is_dowel[case.ends.bar[ends]])
    projects = _projects(case, ends)
    yield _starters(case, ends[loose & projects])
    yield _tops(case, ends[loose & ~projects])
