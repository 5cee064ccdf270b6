"""`coupler`: couplers, welds and mechanical anchorages."""

from collections.abc import Iterator

import numpy as np

from bbs_check.codes import project
from bbs_check.codes.terms import FAIL, PASS, WARNING, fixed
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, at_least, rule
from bbs_check.engine.sections import shares
from bbs_check.engine.zones import to_nearest_face
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import HEAD

_CELL = ("lap_at_mm", "splice")


def _share(
    case: Case, apart_mm: float, most: float, level: int, concerned: np.ndarray, clause: str, remedy: str
) -> Outcome:
    splices = case.splices
    share = shares(case, splices, np.full(len(splices), apart_mm - case.settings.tolerance_mm))
    message = Text(
        "{share:P} of the steel is {how} at one section; the limit is {most:P}.",
        share=share,
        most=most,
        how=Either(splices.weld, "welded", "coupled"),
    )
    return Outcome(
        splices.bar,
        np.where(share > most + 1e-4, level, PASS),
        message,
        _CELL,
        clause,
        100 * share,
        100 * most,
        "%",
        Text("Joints less than {mm:L} apart are at one section", mm=apart_mm),
        remedy,
        {"lap position": np.isin(splices.face, splices.face[np.isnan(splices.centre_mm)])}
        | case.missing(splices.bar, "face"),
        only=np.flatnonzero(concerned),
    )


@rule("coupler")
def coupler(case: Case) -> Iterator[Outcome]:
    """A coupler or a weld must develop the bar, and not too many may lie at one section.

    `Splice strength` must reach the design strength under IS 456 and 1.25 fy under ACI. Under IS 456 a weld in
    tension counts for 80% unless it is supervised and at most a fifth of the steel is welded there, which is a
    warning. In a ductile member at most half the steel may be joined at a section, with 300 mm between sections, and
    no weld may lie within twice the depth of a face. In an ACI tension tie, joints are 750 mm apart. A head or an
    anchor plate needs the engineer's approval, except under ACI, which gives its length.

    Remedy: state a stronger coupler, or move the joints apart.
    """
    bars, splices, code = case.bars, case.splices, case.code
    if not code.heads_computed:
        bar = case.ends.bar[case.ends.angle_most == HEAD]
        message = "A mechanical anchorage must develop the bar's strength, and needs the engineer's approval."
        yield Outcome(
            bar,
            np.full(len(bar), WARNING),
            message,
            ("end_bends",),
            code.clauses["mechanical-anchorage"],
            remedy="Submit its test certificate.",
        )
    if not len(splices):
        return
    bar, strength = splices.bar, np.fmin(bars.splice_strength[splices.bar], bars.splice_strength[splices.other])
    own = np.where(splices.weld, 0, code.spec.coupler_strength)
    needed = np.fmax(code.coupler_strength, np.where(own > 0, own, np.nan))
    needed = np.where(np.isnan(needed), 1.0, needed)
    level = np.where(
        np.isnan(strength),
        np.nan,
        np.where(
            strength < needed - 1e-6, WARNING if np.isnan(code.coupler_strength) and not own.any() else FAIL, PASS
        ),
    )
    yield Outcome(
        bar,
        level,
        Text("The joint develops {s} fy; it needs {n} fy.", s=strength, n=needed),
        ("splice_strength", "splice"),
        Either(own >= needed, project.CLAUSE, code.clauses["coupler"]),
        strength,
        needed,
        "fy",
        remedy="Use a stronger joint.",
        missing={"splice strength": np.isnan(strength)},
    )
    if np.isfinite(code.weld_tension_share):
        remedy = "Show that 80% of the bars' strength is enough, or weld fewer at a section under supervision."
        yield _share(
            case,
            300,
            code.weld_tension_share,
            WARNING,
            splices.weld & ~bars.compression[bar],
            code.clauses["coupler"],
            remedy,
        )
    if "tie-splice" in code.clauses:
        yield _share(
            case, 750, 0.5, FAIL, bars.direct[bar], code.clauses["tie-splice"], "Set neighbouring joints 750 mm apart."
        )
    if clause := code.clauses.get("ductile-splice"):
        yield _share(
            case,
            300,
            0.5,
            FAIL,
            bars.ductile[bar],
            clause,
            "Join at most half the steel together, with 300 mm between the sets.",
        )
        clear_mm = to_nearest_face(case, splices.member, splices.centre_mm, splices.centre_mm)[0]
        required = fixed(
            2 * (case.owner.depth_mm if case.worst else case.owner.least_depth_mm)[bar], "Twice the depth", clause
        )
        missing = case.missing(bar, "spans", "depth") | {"lap position": np.isnan(splices.centre_mm)}
        only = np.flatnonzero(splices.weld & bars.ductile[bar])
        yield at_least(
            case,
            bar,
            "Distance of a weld from the face:",
            clear_mm,
            required,
            _CELL,
            missing=missing,
            only=only,
            remedy="Move the weld, or use a coupler.",
        )
