"""Chooses what to draw. A detail that repeats is drawn once, with the number of rows that share it."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from markupsafe import Markup

from bbs_check.checking.result import Evidence
from bbs_check.engine.rule import Family
from bbs_check.reports.sketches.bar_end import DRAWN_SECTIONS, bar_end
from bbs_check.reports.sketches.elevation import Elevation
from bbs_check.reports.sketches.fault import Fault
from bbs_check.rules import CORE, FAMILIES
from bbs_check.structure.ends.table import bar_ends
from bbs_check.structure.model import Structure

_DRAWN = (*CORE, *FAMILIES[Family.DUCTILE.value], "lap-cover", "curtailment", "support-steel", "support-bond")
_ANCHORAGES = ("anchorage-short", "joint-anchorage")
_SAME_DETAIL = ["comment", "reason", "dia_mm", "section", "provided_whole", "required_whole"]
_ENDS_OF_A_MEMBER = 2


class Figure(NamedTuple):
    member: str
    comments: list[int]
    times: int  # the rows that have its first fault
    elevation: Markup | None
    details: list[Markup]
    note: str


def _drawable(s: Structure, records: pd.DataFrame) -> pd.DataFrame:
    """The faults that have a bar end to draw, or a member whose spans are known."""
    faults = records[records["status"].isin(("fail", "warning")) & records["rule"].isin(_DRAWN) & (records["bar"] >= 0)]
    bar, end = (faults[name].to_numpy(dtype=int) for name in ("bar", "end"))
    section = np.append(bar_ends(s).table.section, 0)[end]
    has_figures = faults["provided"].notna() & (faults["required"] > 0)
    faults = faults.assign(
        owner=s.bars.member_id[bar],
        dia_mm=s.bars.dia_mm[bar],
        section=section,
        provided_whole=faults["provided"].astype(float).round(),
        required_whole=faults["required"].astype(float).round(),
        has_an_end=faults["rule"].isin(_ANCHORAGES) & np.isin(section, DRAWN_SECTIONS) & has_figures,
    )
    return faults[s.members.placed[s.bars.member_id[bar]] | faults["has_an_end"].to_numpy(dtype=bool)]


def _in_order(faults: pd.DataFrame) -> pd.DataFrame:
    """First comes each comment's commonest detail, worst comment first."""
    detail = faults.groupby(_SAME_DETAIL, dropna=False).ngroup().to_numpy(dtype=int)
    faults = faults.assign(detail=detail, times=np.bincount(detail)[detail], lesser=faults["status"] != "fail")
    faults = faults.sort_values("times", ascending=False, kind="stable")
    faults = faults.assign(again=faults.duplicated("detail"), later=faults.duplicated("comment"))
    return faults.sort_values(["again", "later", "lesser", "comment"], kind="stable")


def _each(faults: pd.DataFrame) -> list[Fault]:
    return [Fault(*values) for values in faults[list(Fault._fields)].itertuples(index=False)]


def _figure(evidence: Evidence, member: int, times: int, shown: pd.DataFrame, with_elevation: bool) -> Figure:
    s, drawing, notes = evidence.structure, None, []
    if with_elevation:
        elevation = Elevation(s, member, _each(shown.sort_index()))
        plans = [plan for plan in evidence.plans if plan.member == member]
        drawing, notes = elevation.draw(plans), [plan.conflict for plan in plans if plan.conflict] + elevation.notes
    ends = _each(shown[shown["has_an_end"] & ~shown["again"]].head(_ENDS_OF_A_MEMBER))
    name = ", ".join(filter(None, (s.members.key[member], s.members.direction[member])))
    return Figure(
        name, sorted(set(shown["comment"])), times, drawing, [bar_end(s, end) for end in ends], " ".join(notes)
    )


# Unknown lengths are NaN and unlimited ones infinite, by design.
@np.errstate(invalid="ignore", divide="ignore")
def figures_of(evidence: Evidence, most: int) -> tuple[list[Figure], int]:
    """The figures, and the number of faulty members that none shows."""
    s, figures = evidence.structure, list[Figure]()
    faults, elevated, drawn = _in_order(_drawable(s, evidence.records)), set[int](), set[int]()
    for fault in faults[~faults["again"]].itertuples():
        if len(figures) == most:
            break
        with_elevation = bool(s.members.placed[fault.owner] and s.bars.main[fault.bar])
        if fault.owner in elevated or not (with_elevation or fault.has_an_end):
            continue
        shown = faults[faults["owner"] == fault.owner] if with_elevation else faults.loc[[fault.Index]]
        figures.append(_figure(evidence, fault.owner, fault.times, shown, with_elevation))
        drawn.update(shown["detail"])
        if with_elevation:
            elevated.add(fault.owner)
    return figures, faults["owner"][~faults["detail"].isin(drawn)].nunique()
