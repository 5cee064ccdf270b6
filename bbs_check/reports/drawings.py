"""Chooses what to draw. A detail that repeats is drawn once, with the number of rows that share it."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from markupsafe import Markup

from bbs_check.checking.result import Evidence
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import FAMILIES
from bbs_check.reports.elevation import Elevation
from bbs_check.reports.end_detail import end_detail
from bbs_check.reports.leg_detail import leg_detail

_DRAWN = (*FAMILIES["Core"], *FAMILIES["Ductile frames"], "lap-cover", "curtailment", "support-steel", "support-bond")
_ANCHORAGES = ("anchorage-short", "joint-anchorage")
_DETAIL = ["comment", "message"]
_DETAILS_OF_A_MEMBER = 2


class Figure(NamedTuple):
    member: str
    comments: list[int]
    times: int  # the rows that have its first fault
    elevation: Markup | None
    details: list[Markup]
    note: str


def _faults(evidence: Evidence, case: Case) -> pd.DataFrame:
    """Those that can be drawn. First comes each comment's commonest detail, worst comment first."""
    records = evidence.records
    faults = records[records["status"].isin(("fail", "warning")) & records["rule"].isin(_DRAWN) & (records["bar"] >= 0)]
    faults = faults.assign(
        owner=case.bars.member_id[faults["bar"].to_numpy(dtype=int)],
        measured=faults["rule"].isin(_ANCHORAGES) & faults["provided"].notna() & (faults["required"] > 0),
        times=faults.groupby(_DETAIL)["bar"].transform("size"),
        lesser=faults["status"] != "fail",
    )
    faults = faults[case.members.placed[faults["owner"]] | faults["measured"].astype(bool)]
    faults = faults.sort_values("times", ascending=False, kind="stable")
    faults = faults.assign(again=faults.duplicated(_DETAIL), later=faults.duplicated("comment"))
    return faults.sort_values(["again", "later", "lesser", "comment"], kind="stable")


def _details(case: Case, faults: pd.DataFrame) -> list[Markup]:
    drawn = ((leg_detail if case.usual.judged[own.bar] else end_detail)(case, own) for own in faults.itertuples())
    return [detail for detail in drawn if detail]


def _with_elevation(case: Case, k: int, faults: pd.DataFrame, plans: list[Any]) -> tuple[Markup, str]:
    elevation = Elevation(case, k, list(faults.sort_index().itertuples()))
    notes = [plan.conflict for plan in plans if plan.conflict]
    notes += [f"{elevation.left_out} more bars are not drawn."] * bool(elevation.left_out)
    if np.isnan(case.bars.start_mm[elevation.shown]).any() or not case.members.widths_known[k]:
        notes.append("Bar ends and supports that the schedule does not give are not to scale.")
    return elevation.draw(plans), " ".join(notes)


def drawings(evidence: Evidence, most: int) -> tuple[list[Figure], int]:
    """The figures, and the number of faulty members that none shows."""
    case = Case(evidence.schedule, worst=False)
    faults, figures, elevated = _faults(evidence, case), list[Figure](), set[int]()
    detail, drawn = faults.groupby(_DETAIL).ngroup(), set[int]()
    for fault in faults[~faults["again"]].itertuples():
        if len(figures) == most:
            break
        k, shown = fault.owner, faults.loc[[fault.Index]]
        name = ", ".join(filter(None, (case.members.key[k], case.members.direction[k])))
        elevation, note = None, ""
        if k in elevated:
            continue
        with np.errstate(invalid="ignore", divide="ignore"):
            if case.members.placed[k] and case.bars.main[fault.bar]:
                elevated.add(k)
                shown = faults[faults["owner"] == k]
                elevation, note = _with_elevation(case, k, shown, [own for own in evidence.plans if own.member == k])
            details = _details(case, shown[shown["measured"] & ~shown["again"]].head(_DETAILS_OF_A_MEMBER))
        if elevation or details:
            figures.append(Figure(name, sorted(set(shown["comment"])), fault.times, elevation, details, note))
            drawn.update(detail[shown.index])
    return figures, faults["owner"][~detail.isin(drawn)].nunique()
