"""Members of a seismic lateral system."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Floats, fill, known
from bbs_check.codes.terms import FAIL, PASS, WARNING, End, Length, fixed
from bbs_check.engine.case import Case, facts_where
from bbs_check.engine.legs import anchored_ends, leg_facts
from bbs_check.engine.links import links_along
from bbs_check.engine.outcome import Outcome, at_least, of_laps, rule, shortfall
from bbs_check.engine.reach import anchorage_facts, end_in_concrete
from bbs_check.engine.zones import hinge_clearance, to_nearest_face
from bbs_check.rules.lap_place import PLACE_CELL
from bbs_check.schedule.members import FREE
from bbs_check.schedule.steel.arrangement import FROM_AN_END, IN_A_SPAN, OVER_A_SUPPORT, THROUGH
from bbs_check.schedule.steel.joints import Joints
from bbs_check.trade.sentences import Either, Text

_AT_THE_JOINT_MM = 300  # a bar that stops this near a joint is not curtailed, but unanchored


@rule("joint-anchorage")
def joint_anchorage(case: Case) -> Iterator[Outcome]:
    """The top and bottom bars of a ductile beam need extra anchorage in an exterior joint.

    IS 13920 asks for Ld + 10φ from the inner face of the column, less an allowance for the bend that it does not
    quantify. Our reading: under Ld + 2φ of bar fails, and under Ld + 10φ is a warning. ACI has its own length.

    Remedy: lengthen the leg, or use smaller bars.
    """
    bars, ends = case.bars, case.ends
    rows = np.flatnonzero(
        np.tile(bars.ductile & (bars.hogging | bars.sagging) & ~case.owner.is_footing & bars.sized, 2) & ~ends.lapped
    )
    bar, start = ends.bar[rows], ends.side[rows] < 0
    projection_mm = np.where(start, -ends.at_mm[rows], ends.at_mm[rows] - case.owner.length_mm[bar])
    if not len(rows):
        return
    end, missing = end_in_concrete(case, rows, projection_mm), anchorage_facts(case, rows, projection_mm)
    lie, judged = case.usual.lie[bar], case.usual.judged[bar]
    inner = judged & np.isin(lie, (OVER_A_SUPPORT, IN_A_SPAN))
    if (by_legs := judged & np.isin(lie, (THROUGH, FROM_AN_END))).any():
        end = End(
            *(np.where(by_legs, own[bar], other) for own, other in zip(anchored_ends(case).end, end, strict=True))
        )
        missing = facts_where(by_legs, leg_facts(case, bar), missing)
    if (joint := case.code.joint(case.bar.take(bar), end)) is None:
        return
    provided_mm = fill(joint.provided_mm, np.where(case.code.hooks_measured_outside, np.nan, bars.anchorage_mm[bar]))
    level = np.maximum(
        shortfall(case, provided_mm, joint.fail_below_mm), shortfall(case, provided_mm, joint.required.mm, WARNING)
    )
    free = np.where(start, case.owner.first_end[bar], case.owner.last_end[bar]) == FREE
    cell = (case.end_cell(rows), "anchorage_mm", "cut_length_mm")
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
        only=np.flatnonzero(~free & ~inner & ~(projection_mm < -_AT_THE_JOINT_MM)),
        remedy=Text(
            "Add {mm:U} at that end, in the joint: straight, or in a leg that is already there.",
            mm=joint.required.mm - provided_mm - np.fmin(projection_mm, 0),
        ),
    )


def _clear_of_hinges(case: Case, laps: Joints, needed_mm: Floats) -> Text:
    """Where in its span a lap may lie. One in a joint is given the span before it."""
    span, half_mm = case.spans.at(laps.member, laps.centre_mm), laps.length_mm / 2
    low_mm = span.start_mm + half_mm + np.where(span.left == FREE, 0, needed_mm)
    high_mm = span.end_mm - half_mm - np.where(span.right == FREE, 0, needed_mm)
    between = Text("Put the lap's centre between {a:U} and {b:L}, or use couplers.", a=low_mm, b=np.floor(high_mm))
    no_room = "This span has no room for the lap between its hinge regions. Lap in another span, or use couplers."
    return Either(
        known(low_mm + high_mm), Either(low_mm <= high_mm, between, no_room), "Move the lap, or use couplers."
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
        clear_mm >= 0,
        Text(
            "The lap comes within {clear:L} of a face; it must stay {needed:L} clear.", clear=clear_mm, needed=needed_mm
        ),
        "The lap lies in a joint.",
    )
    missing = case.missing(bar, "spans", "depth", "cover") | {
        "lap position": np.isnan(laps.centre_mm),
        "lap length": np.isnan(laps.length_mm),
    }
    outcome = at_least(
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
        remedy=_clear_of_hinges(case, laps, needed_mm),
        suspicion=Text(
            "The lap appears to lie in a hinge region. This assumes that it starts {mm:L} up a storey of {storey:L}, "
            "as the notes say.",
            mm=noted_mm,
            storey=storey_mm,
        ),
    )
    yield of_laps(case, laps, outcome)
    if clause := code.clauses.get("slender-wall"):
        length_mm, height_mm = (
            members.width_mm[laps.member],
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
    only `Precaution` shows close links, and no link row says otherwise, it is a warning.
    So is a lap in direct tension without a spiral (IS 456).

    Remedy: add links along the lap.
    """
    bars, code, laps = case.bars, case.code, case.laps
    tied = np.flatnonzero((bars.direct[laps.bar] | bars.direct[laps.other]) & ("spiral" in code.clauses))
    if len(tied):
        claimed = bars.confined & (bars.precaution == "spiral")
        spiral = claimed[laps.bar[tied]] | claimed[laps.other[tied]]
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
    rows = np.flatnonzero((bars.ductile & bars.main & ~case.owner.is_wall)[laps.bar])
    if "lap-links" not in code.clauses or not len(rows):
        return
    laps, owner = laps.take(rows), case.owner
    least_side_mm, effective_mm = (
        case.pick(column, np.inf, np.nan)
        for column in (np.where(owner.is_column, owner.width_mm, owner.depth_mm), case.effective_mm)
    )
    limit_mm = np.broadcast_to(code.lap_link_spacing(least_side_mm, effective_mm, bars.in_column), len(bars))
    links = links_along(case, laps, limit_mm[laps.bar])
    # A precaution stands for links that are not scheduled, but not against those that are.
    claimed = (bars.confined[laps.bar] | bars.confined[laps.other]) & np.isnan(links.wider_mm)
    level = np.select([links.close, claimed, links.scheduled], [PASS, WARNING, FAIL], np.nan)
    provided_mm = np.where(level > PASS, links.wider_mm, np.nan)
    message = Either(
        level > PASS,
        Text(
            "{found}; they must be at {most:L} or less.",
            found=Either(
                known(provided_mm),
                Text("Links along the lap are at {s:L}", s=provided_mm),
                "No link row lies along the whole lap",
            ),
            most=limit_mm[laps.bar],
        ),
        "Links along the lap are close enough.",
    )
    outcome = Outcome(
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
    yield of_laps(case, laps, outcome)
