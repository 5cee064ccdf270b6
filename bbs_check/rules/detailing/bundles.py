"""`bundle`: IS 456 26.1.1, 26.2.3.5 and 26.2.5.1(g)."""

from collections.abc import Iterator

import numpy as np

from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.requirements import AtMost, Forbidden, Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.structure.bundles import lapped_together, largest_bundle, stopped_together
from bbs_check.structure.model import Structure

_STOP_APART = 40  # diameters


@rule("bundle", "Bundled bars", Family.DETAILING, WhenOpen.HOLDS_BACK_IF_IT_COULD_FAIL)
def bundle(s: Structure) -> Iterator[Requirement]:
    """A bundle has at most four bars, which lap one at a time and stop 40φ apart within a span.

    Under IS 456, bars above 32 mm may be bundled only in columns.

    Give the bars that lap or stop at different places a row each. The longer anchorage and lap of a bundled bar are
    part of `anchorage-short` and `lap-short`.

    Remedy: use fewer bars in a bundle, or stagger their laps and ends.
    """
    bars, clauses, bundled = s.bars, s.code.clauses, (s.bars.bundle > 1) & s.bars.sized
    if not bundled.any():
        return
    bar = np.flatnonzero(bundled)
    yield AtMost(
        reason="bundle_too_large",
        of=Subjects(bar, ("bundle",)),
        provided=bars.bundle[bar],
        required=largest_bundle(s, bar),
        unit="bars",
        clause=clauses["bundle"],
    )
    yield Forbidden(
        reason="bundle_lapped_together",
        of=Subjects(s.laps.bar, ("lap_at_mm", "bundle")),
        concerns=bundled[s.laps.bar] & s.laps.shown,
        when=lapped_together(s),
        severity=WARNING if "bundle-lap" in s.code.unconfirmed else FAIL,
        clause=clauses["bundle"],
    )
    if "bundle-cut-off" in clauses:
        ends = s.ground.ends.of(bundled & (bars.is_top | bars.is_bottom))
        ends = ends.take(~ends.lapped)
        apart_mm = _STOP_APART * bars.dia_mm[ends.bar]
        yield Forbidden(
            reason="bundle_stopped_together",
            of=Subjects(ends.bar, ("end_mm", "bundle")),
            when=stopped_together(s, ends, apart_mm),
            clause=clauses["bundle-cut-off"],
            values={"apart": apart_mm},
        )
