"""The ends of the bars that carry span moments: a beam's bottom bars, and a raft's top bars."""

from functools import partial

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case, any_of
from bbs_check.engine.outcome import Outcome, rule_names
from bbs_check.engine.span_steel import at_support, lacking, span_steel
from bbs_check.engine.zones import default_zones
from bbs_check.rules.anchorage.measured import by_geometry, measured
from bbs_check.rules.anchorage.unplaced import from_lengths
from bbs_check.schedule.geometry import Spans
from bbs_check.schedule.members import INNER, hogs, pinned
from bbs_check.schedule.steel.matching import SAME_AREA

_PROPPED_PEAK = 0.375  # of the span, from the simple end, where the other end is wholly fixed


def in_supports(case: Case) -> Outcome:
    steel = span_steel(case)
    found, own = steel.reach, case.ends.take(steel.reach.ends)
    tie = steel.stress > 0
    # A short end is no fault where enough other steel is anchored there.
    counts = lacking(steel, steel.share)[found.face] | ~steel.short | tie
    outcome = measured(
        case,
        found.ends,
        found.projection_mm,
        "Run into the support",
        found.unknown | ((found.face >= 0) & ~own.lapped & counts),
        partial(at_support, case, inner=case.schedule.support_faces.kind[found.face] == INNER, stress=steel.stress),
        **from_lengths(case, found, hogging=False)._asdict(),
    )
    lesser = ("support-steel" in case.code.unconfirmed) | (
        ~lacking(steel, steel.lenient_share)[found.face] & ~found.unknown
    )
    missing = any_of(dict(outcome.missing), case.missing(own.bar, "width", "depth", "cover", where=tie))
    return outcome.but(level=np.minimum(outcome.level, np.where(lesser & ~tie, WARNING, FAIL)), missing=missing)


def _peak_range(case: Case, span: Spans) -> tuple[Floats, Floats]:
    """Under an even load the peak is at midspan, or nearer to a simple end if the other end hogs."""
    either = not case.worst
    to_left = pinned(span.left, either) & hogs(span.right, either)
    to_right = pinned(span.right, either) & hogs(span.left, either)
    return (
        span.start_mm + np.where(to_left, _PROPPED_PEAK, 0.5) * span.span_mm,
        span.end_mm - np.where(to_right, _PROPPED_PEAK, 0.5) * span.span_mm,
    )


def _left_to_forces(case: Case) -> Bools:
    """The members whose cut-offs `curtailment` judges."""
    chosen = "curtailment" in (rule_names(case.settings.select) or {"curtailment"}) - rule_names(case.settings.ignore)
    return case.forces.trusted & (chosen and "curtailment" in case.code.clauses)


def past_the_peak(case: Case) -> Outcome:
    """A bar that stops in a span needs Ld on each side of the peak. So does every bar of a cap on piles."""
    bars, owner = case.bars, case.owner
    ends = np.flatnonzero(np.tile(bars.sagging & owner.placed & by_geometry(case), 2) & known(case.ends.at_mm))
    own = case.ends.take(ends)
    span = case.spans.at(bars.member_id[own.bar], own.at_mm)
    on_piles = (owner.is_footing & ~owner.from_below)[own.bar] & (
        (own.at_mm < 0) | (own.at_mm > owner.length_mm[own.bar])
    )
    stops = ((own.at_mm > span.start_mm) & (own.at_mm < span.end_mm) & ~span.cantilever) | on_piles
    keep = np.flatnonzero(stops & ~_left_to_forces(case)[bars.member_id[own.bar]])
    ends, own, span = ends[keep], own.take(keep), span.take(keep)

    low_mm, high_mm = _peak_range(case, span)
    far_mm = np.where(own.side > 0, bars.start_mm[own.bar], bars.end_mm[own.bar])
    past_mm = np.where(own.side > 0, own.at_mm - low_mm, high_mm - own.at_mm)
    far_is_loose = ~case.ends.partly_lapped[(ends + len(bars)) % (2 * len(bars))]
    # Wherever the peak lies, a bar that stops at both ends has at most half its length on the shorter side.
    past_mm = np.where(
        far_is_loose & (np.abs(far_mm - (low_mm + high_mm) / 2) < span.span_mm / 2),
        np.fmin(past_mm, np.abs(own.at_mm - far_mm) / 2),
        past_mm,
    )
    behind_mm = np.where(own.side > 0, span.start_mm - far_mm, far_mm - span.end_mm)
    width_mm, behind = (
        np.where(own.side > 0, span.before_mm, span.after_mm),
        np.where(own.side > 0, span.left, span.right),
    )
    # A bar from the next span that stops before this peak serves that span's.
    stub = (behind == INNER) & (past_mm < 0) & ((behind_mm > width_mm) | (np.isnan(far_mm) & (not case.worst)))
    weakened = (own.carried < SAME_AREA) & default_zones(case).meet(bars.face[own.bar], own.at_mm, own.at_mm)
    needed = (~own.lapped | weakened) & ~stub & ~(own.partly_lapped & (own.carried >= SAME_AREA))
    outcome = measured(case, ends, past_mm, "Run past the span's peak moment", needed, case.code.anchorage)
    # A bar that has no position or no role may yet continue this one.
    loose = np.isin(bars.face[own.bar], bars.face[np.isnan(bars.start_mm + bars.end_mm) & ~case.runs.taken_whole])
    loose |= case.strangers_mm2[bars.member_id[own.bar]] > 0
    return outcome.but(level=np.where(loose & (not case.worst), PASS, outcome.level))
