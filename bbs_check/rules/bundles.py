"""`bundle`: bars in contact."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import along, fill, group_sum, known, sum_below
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.engine.sections import lap_facts
from bbs_check.engine.zones import to_nearest_face
from bbs_check.trade.sentences import Text


@rule("bundle")
def bundle(case: Case) -> Iterator[Outcome]:
    """A bundle has at most four bars, which lap one at a time and stop 40φ apart within a span.

    Under IS 456, bars above 32 mm may be bundled only in columns.

    Give the bars that lap or stop at different places a row each. The longer anchorage and lap of a bundled bar are
    part of `anchorage-short` and `lap-short`.

    Remedy: use fewer bars in a bundle, or stagger their laps and ends.
    """
    bars, code, bundled = case.bars, case.code, (case.bars.bundle > 1) & case.bars.sized
    if not bundled.any():
        return
    bar = np.flatnonzero(bundled)
    most = code.largest_bundle(
        case.bar.take(bar),
        case.owner.is_beam[bar],
        bars.in_column[bar] | ((case.owner.type == "")[bar] & bars.is_unknown[bar] & (not case.worst)),
    )
    message = Text("The bundle has {n} bars; at most {most} are allowed.", n=bars.bundle[bar], most=most)
    yield Outcome(
        bar,
        np.where(bars.bundle[bar] > most, FAIL, PASS),
        message,
        ("bundle",),
        code.clauses["bundle"],
        bars.bundle[bar],
        most,
        "bars",
        remedy="Use smaller bundles.",
        missing=case.missing(bar, "face"),
    )

    bundles = group_sum(bars.face, fill(bars.in_set / bars.bundle, 0) * bundled)

    def crowded(bar: np.ndarray, number: np.ndarray, at_mm: np.ndarray, apart_mm: np.ndarray) -> np.ndarray:
        """Whether more bars have this within `apart_mm` than there are bundles."""
        placed = known(at_mm)
        keys, weights = along(bars.face[bar], fill(at_mm, 0)), number * placed
        near = sum_below(keys, weights, keys + apart_mm) - sum_below(keys, weights, keys - apart_mm, inclusive=True)
        ahead = sum_below(keys, weights, keys + apart_mm) - sum_below(keys, weights, keys)
        behind = near - ahead + sum_below(keys, weights, keys, inclusive=True) - sum_below(keys, weights, keys)
        return np.where(placed, np.maximum(ahead, behind) > bundles[bars.face[bar]] + 1e-6, np.nan)

    rows = np.flatnonzero(bundled[case.laps.bar])
    bar, centre_mm = case.laps.bar[rows], case.laps.centre_mm[rows]
    level = crowded(bar, case.laps.number[rows], centre_mm, lap_facts(case).reach_mm[rows]) * (
        WARNING if "bundle-lap" in code.unconfirmed else FAIL
    )
    message = Text("{how} bar of a bundle is lapped at one section.", how=np.where(level > 0, "More than one", "One"))
    missing = {"lap position": np.isnan(centre_mm)} | case.missing(bar, "lengths")
    yield Outcome(
        bar,
        level,
        message,
        ("lap_at_mm", "bundle"),
        code.clauses["bundle"],
        remedy="Lap one bar of each bundle at a time.",
        missing=missing,
    )
    if clause := code.clauses.get("bundle-cut-off"):
        ends = np.flatnonzero(np.tile(bundled & (bars.is_top | bars.is_bottom), 2) & ~case.ends.lapped)
        bar, at_mm = case.ends.bar[ends], case.ends.at_mm[ends]
        clear_mm = to_nearest_face(case, bars.member_id[bar], at_mm, at_mm)[0]
        at_tip = np.minimum(at_mm, case.owner.length_mm[bar] - at_mm) < 100
        together = crowded(
            bar, fill(bars.in_set[bar], 0), at_mm + 0 * clear_mm, 40 * bars.dia_mm[bar] - case.settings.tolerance_mm
        )
        level = np.where((clear_mm <= 0) | at_tip, PASS, together * FAIL)
        message = Text(
            "Bars of a bundle stop {how} 40φ ({mm:L}) apart.",
            how=np.where(level > 0, "less than", "at least"),
            mm=40 * bars.dia_mm[bar],
        )
        yield Outcome(
            bar,
            level,
            message,
            ("end_mm", "bundle"),
            clause,
            remedy="Stop one bar of each bundle at a time.",
            missing=case.missing(bar, "spans", "bar start and end"),
        )
