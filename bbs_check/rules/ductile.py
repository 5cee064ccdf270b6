"""Members of a seismic lateral system."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import covering, fill, group_sum, known
from bbs_check.codes.terms import FAIL, PASS, WARNING, Length, fixed
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, at_least, rule, shortfall
from bbs_check.engine.sections import lap_facts
from bbs_check.engine.zones import hinge_clearance, to_nearest_face
from bbs_check.rules.lap_place import PLACE_CELL
from bbs_check.schedule.geometry import FREE
from bbs_check.trade.sentences import Either, Text


@rule("joint-anchorage")
def joint_anchorage(case: Case) -> Iterator[Outcome]:
    """The top and bottom bars of a ductile beam need extra anchorage in an exterior joint.

    IS 13920 asks for Ld + 10φ from the inner face of the column, less an allowance for the bend that it does not
    quantify. Our reading: under Ld + 2φ of bar fails, and under Ld + 10φ is a warning. ACI has its own length.

    Remedy: lengthen the leg, or use smaller bars.
    """
    bars, ends = case.bars, case.ends
    rows = np.flatnonzero(
        np.tile(bars.ductile & (bars.hogging | bars.sagging) & ~case.of_member("is_footing") & bars.sized, 2)
        & ~ends.lapped
    )
    bar, start = ends.bar[rows], ends.side[rows] < 0
    projection_mm = np.where(start, -ends.at_mm[rows], ends.at_mm[rows] - case.of_member("length_mm")[bar])
    if not len(rows) or (joint := case.code.joint(case.bar.take(bar), case.end(rows, projection_mm))) is None:
        return
    provided_mm = fill(joint.provided_mm, np.where(case.code.hooks_measured_outside, np.nan, bars.anchorage_mm[bar]))
    level = np.maximum(
        shortfall(case, provided_mm, joint.fail_below_mm), shortfall(case, provided_mm, joint.required.mm, WARNING)
    )
    free = np.where(start, case.of_member("first_end")[bar], case.of_member("last_end")[bar]) == FREE
    cell = (np.where(start, bars.at_start_mm[bar], bars.at_end_mm[bar]), "anchorage_mm")
    missing = case.missing(bar, "lengths", "spans", "bar start and end", "end bends and legs")
    yield at_least(
        case,
        bar,
        "Anchorage in the joint",
        provided_mm,
        joint.required,
        cell,
        level=level,
        missing=missing,
        at_mm=ends.at_mm[rows],
        only=np.flatnonzero(~free & ~(projection_mm < 0)),
    )


@rule("hinge-lap")
def hinge_lap(case: Case) -> Iterator[Outcome]:
    """In a ductile member, no part of a lap may lie in a joint or where a hinge can form.

    Under IS 13920 a lap stays a quarter of the clear span or height, and 2d, from each face; no precaution lifts
    that. A lap near the base of a slender wall is a warning. ACI keeps laps 2h from a beam's joints and in the middle
    half of a column, whose 1.25 ld must fit in half its height. Under EN it is a warning. Where only a lap-zone note
    and floor levels place a column's lap, the finding is a warning.

    Remedy: move the lap, or use couplers.
    """
    bars, code, members = case.bars, case.code, case.members
    rows = np.flatnonzero(bars.ductile[case.laps.bar] & bars.main[case.laps.bar])
    if "hinge-lap" not in code.clauses or not len(rows):
        return
    laps = case.laps.take(rows)
    bar, half_mm = laps.bar, case.pick(laps.length_mm, 0, np.nan) / 2
    clear_mm, span_mm = to_nearest_face(case, laps.member, laps.centre_mm - half_mm, laps.centre_mm + half_mm)
    needed_mm = hinge_clearance(case, bar, span_mm)
    required = Length(
        needed_mm,
        Text("Clear span or height {span:L}, d = {d:L}", span=span_mm, d=case.effective_mm[bar]),
        code.clauses["hinge-lap"],
    )
    most = WARNING if "hinge-lap" in code.unconfirmed else FAIL
    level = shortfall(case, clear_mm, needed_mm, most)
    level = np.where(np.isnan(level) & (laps.word == "support"), most, level)
    # A note gives the height at which the lap starts, and two floor levels give the storey.
    storey_mm = np.array([abs(own[1] - own[0]) if len(own) > 1 else np.nan for own in members.levels_mm[laps.member]])
    storey_mm, noted_mm = fill(members.length_mm[laps.member], storey_mm), members.lap_zone_mm[laps.member]
    likely_mm = np.minimum(noted_mm, storey_mm - noted_mm - fill(laps.length_mm, 0))
    suspect = (
        np.isnan(laps.centre_mm)
        & bars.in_column[bar]
        & (shortfall(case, likely_mm, hinge_clearance(case, bar, storey_mm)) == FAIL)
    )
    message = Either(
        clear_mm > 0,
        Text(
            "The lap comes within {clear:L} of a face; it must stay {needed:L} clear.", clear=clear_mm, needed=needed_mm
        ),
        "The lap lies in a joint.",
    )
    missing = case.missing(bar, "spans", "depth", "cover") | {
        "lap position": np.isnan(laps.centre_mm),
        "lap length": np.isnan(laps.length_mm),
    }
    yield at_least(
        case,
        bar,
        "",
        clear_mm,
        required,
        PLACE_CELL,
        level=level,
        message=message,
        missing=missing,
        suspect=suspect,
        at_mm=laps.centre_mm,
        remedy=Either(
            known(clear_mm),
            Text("Move the lap {mm:U} towards the middle, or use couplers.", mm=needed_mm - clear_mm),
            "Move the lap, or use couplers.",
        ),
        suspicion=Text(
            "The lap appears to lie in a hinge region. This assumes that it starts {mm:L} up a storey of {storey:L}, "
            "as the notes say.",
            mm=noted_mm,
            storey=storey_mm,
        ),
    )
    if clause := code.clauses.get("slender-wall"):
        length_mm, height_mm = (
            np.maximum(members.width_mm, members.depth_mm)[laps.member],
            members.length_mm[laps.member],
        )
        base = fixed(
            np.minimum(np.maximum(length_mm, height_mm / 6), 2 * length_mm), "max(Lw, H/6), at most 2 Lw", clause
        )
        above_mm = laps.centre_mm - half_mm
        level = np.where(height_mm <= 2 * length_mm, PASS, shortfall(case, above_mm, base.mm, WARNING))
        missing |= case.missing(bar, "width")
        yield at_least(
            case,
            bar,
            "Height of a lap above a slender wall's base:",
            above_mm,
            base,
            PLACE_CELL,
            level=level,
            missing=missing,
            only=np.flatnonzero(members.is_wall[laps.member]),
        )
    if clause := code.clauses.get("column-bond"):
        ld = code.straight(case.bar.take(bar)).times(1.25, "18.7.4.3").cite(clause)
        missing |= case.missing(bar, "lengths")
        yield at_least(
            case,
            bar,
            "Half the column's clear height:",
            span_mm / 2,
            ld,
            ("dia_mm",),
            missing=missing,
            remedy="Use smaller bars.",
            only=np.flatnonzero(bars.in_column[bar]),
        )


@rule("lap-links")
def lap_links(case: Case) -> Iterator[Outcome]:
    """Laps in a ductile member need close links along them: under IS 13920 at 150 mm in beams and 100 mm in columns.

    The spacing comes from the member's link rows; give a close-spaced row a `Start` and an `End` to place it. Where
    only `Precaution` shows close links, it is a warning. So is a lap in direct tension without a spiral (IS 456).

    Remedy: add links along the lap.
    """
    bars, code, laps = case.bars, case.code, case.laps
    tied = np.flatnonzero(np.broadcast_to(code.spirals_needed(lap_facts(case).bar), len(laps)))
    if len(tied):
        spiral = bars.spiral[laps.bar[tied]]
        message = Either(
            spiral,
            "The lap is inside a spiral.",
            "A lap in direct tension needs a spiral around it, and none is shown.",
        )
        yield Outcome(
            laps.bar[tied],
            np.where(spiral, PASS, WARNING),
            message,
            ("precaution", "stress"),
            code.clauses["spiral"],
            remedy="Enclose the lap in a spiral.",
        )
    rows = np.flatnonzero((bars.ductile & bars.main & ~case.of_member("is_wall"))[laps.bar])
    if "lap-links" not in code.clauses or not len(rows):
        return
    laps, links = laps.take(rows), np.flatnonzero(bars.is_link)
    depth_mm, effective_mm = (
        case.pick(column, np.inf, np.nan) for column in (case.of_member("depth_mm"), case.effective_mm)
    )
    limit_mm = np.broadcast_to(code.lap_link_spacing(depth_mm, effective_mm, bars.in_column), len(bars))
    spacing_mm, member = fill(bars.spacing_mm, bars.worded_spacing_mm)[links], bars.member_id[links]
    widest_mm = np.full(len(case.members), np.nan)
    np.fmin.at(widest_mm, laps.member, limit_mm[laps.bar])
    close = case.pick(spacing_mm, 0, np.inf) <= widest_mm[member] + case.settings.tolerance_mm
    placed = known(bars.start_mm + bars.end_mm)[links]
    # Rows with no position may be anywhere. At worst they count only where the member has no wider ones.
    all_close = group_sum(member, ~close, len(case.members))[member] == 0
    counted = close & (placed | all_close | (not case.worst))
    from_mm, to_mm = (
        np.where(placed, column[links] + way * fill(spacing_mm, 0), way * np.inf)
        for way, column in ((-1, bars.start_mm), (1, bars.end_mm))
    )
    points = [fill(laps.centre_mm + part * fill(laps.length_mm, 0), 0) for part in np.linspace(-0.5, 0.5, 5)]
    held = np.all([covering(member, from_mm, to_mm, counted * 1.0, laps.member, at_mm) > 0 for at_mm in points], axis=0)
    anywhere = group_sum(member, counted & (~placed | all_close | (not case.worst)), len(case.members))[laps.member] > 0
    level = np.where(
        np.where(known(laps.centre_mm), held, anywhere), PASS, np.where(bars.confined[laps.bar], WARNING, FAIL)
    )
    level = np.where(group_sum(member, 1, len(case.members))[laps.member] > 0, level, np.nan)
    shown_mm = np.full(len(case.members), np.nan)
    np.fmin.at(shown_mm, member, np.where(close, np.nan, spacing_mm))
    provided_mm = np.where(level > PASS, shown_mm[laps.member], np.nan)
    message = Either(
        level > PASS,
        Text(
            "Links along the lap are at {s:L}; they must be at {most:L} or less.",
            s=provided_mm,
            most=limit_mm[laps.bar],
        ),
        "Links along the lap are close enough.",
    )
    yield Outcome(
        laps.bar,
        level,
        message,
        PLACE_CELL,
        code.clauses["lap-links"],
        provided_mm,
        limit_mm[laps.bar],
        remedy=Text("Add links at {most:L} along the whole lap.", most=limit_mm[laps.bar]),
        missing={"link spacing": np.ones(len(laps), dtype=bool), "lap position": np.isnan(laps.centre_mm)}
        | case.missing(laps.bar, "depth"),
    )
