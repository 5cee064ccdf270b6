"""What follows for each bar from its row and its member: role, face, steel and extent."""

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import fill, group_max, group_sum, known
from bbs_check.basics.columns import LEGS
from bbs_check.codes import DesignCode
from bbs_check.reading.model import Issue
from bbs_check.schedule.facts import place
from bbs_check.schedule.names import numbered, plain_mark
from bbs_check.schedule.table import Table, objects
from bbs_check.trade.grades import steel_grade
from bbs_check.trade.sizes import area_mm2

ROLES = ("", "top", "bottom", "side", "vertical", "distribution", "dowel", "link", "spacer", "other")
# Cells whose blank has a default, so that an unreadable one must not pass for a blank.
DEFAULTED = (
    "stress",
    "bundle",
    "coating",
    "splice",
    "laps",
    "lap_at_mm",
    "laps_with",
    "lap_length_mm",
    "anchorage_mm",
    "start_mm",
    "end_mm",
)


def take_roles(bars: Table, members: Table) -> None:
    """'Main' bars stand in a column and lie at the bottom of a footing; in a beam the word settles nothing."""
    kind, worded = members.type[bars.member_id], bars.worded_role
    upright = (kind == "column") | (kind == "wall")
    main = np.select([upright, kind == "footing"], ["vertical", "bottom"], "").astype(object)
    role = np.where(worded == "main", main, np.where(worded == "both", "", worded))
    # In a column, top and bottom say where along it a bar lies.
    role = np.where((kind == "column") & ((role == "top") | (role == "bottom")), "", role)
    bars.role = np.where(bars.role != "", bars.role, role)


def take_labels(bars: Table) -> None:
    """`label` is the mark, or whatever else names the bar; `which` tells repeated labels apart."""
    label = bars.mark
    for fallback in (bars.description, bars.role):
        label = np.where(label != "", label, fallback)
    bars.label = np.where(label != "", label, "unmarked")
    codes, distinct = pd.factorize(bars.label)
    marks = pd.factorize(objects(map(plain_mark, distinct)))[0][codes]
    bars.mark_id = bars.member_id * (len(distinct) + 1) + marks
    bars.occurrence = np.array(numbered(bars.mark_id.tolist()), dtype=int)
    bars.in_set = fill(bars.bars, bars.count)
    bars.repeat = np.zeros(len(bars), dtype=bool)


def derive(bars: Table, members: Table, code: DesignCode, issues: list[Issue]) -> None:
    member = bars.member_id
    for kind in ("beam", "slab", "column", "wall", "footing"):
        members[f"is_{kind}"] = members.type == kind
    members.is_ductile, members.is_light = members.ductile == "yes", members.lightweight == "yes"
    number = pd.Categorical(bars.role, ROLES).codes.astype(np.int64)
    for role in ROLES:
        bars[f"is_{role or 'unknown'}"] = number == ROLES.index(role)
    bars.face = member * len(ROLES) + number
    footing = members.is_footing[member]
    # A footing is loaded from below, so its bottom bars do the work of a beam's top bars.
    bars.hogging, bars.sagging = (
        np.where(footing, bars.is_bottom, bars.is_top),
        np.where(footing, bars.is_top, bars.is_bottom),
    )
    bars.upright = bars.is_vertical | bars.is_dowel
    bars.main = bars.is_top | bars.is_bottom | bars.upright | bars.is_unknown
    bars.sized = known(bars.dia_mm)
    # A table may give only the length of all a row's bars.
    bars.cut_length_mm = np.where(
        (bars.at_cut_length_mm == 0) & ~bars.shares_row, bars.total_length_mm / bars.count, bars.cut_length_mm
    )
    area = area_mm2(bars.dia_mm) * bars.in_set
    # Where a row's size or number is unknown, so is every share of its member's steel.
    members.counted = group_sum(member, np.isnan(area) & ~bars.is_link & ~bars.is_spacer, len(members)) == 0
    bars.area_mm2 = fill(area, 1)
    bars.ductile = members.is_ductile[member]
    in_wall = (members.is_column | members.is_wall)[member] & ~bars.is_top & ~bars.is_bottom
    bars.in_column = bars.upright | in_wall
    stated = bars.stress != ""
    bars.compression = np.where(stated, bars.stress == "compression", bars.in_column) & ~bars.ductile
    bars.may_compress = (
        bars.is_unknown
        & ~stated
        & ~bars.ductile
        & ((members.type == "") | (members.type == "other") | members.is_footing)[member]
    )
    bars.direct = bars.stress == "direct tension"
    bars.epoxy, bars.galvanised = bars.coating == "epoxy", bars.coating == "galvanised"
    bars.unconfined, bars.spiral = bars.precaution == "none", bars.precaution == "spiral"
    bars.confined = bars.spiral | (bars.precaution == "close links")

    bars.fy_mpa, bars.fck_mpa = members.fy_mpa[member], members.fck_mpa[member]
    for letter, name in code.prefix_steel.items():
        grade = steel_grade(name)
        bars.fy_mpa = np.where((bars.prefix == letter) & (np.isnan(bars.fy_mpa) | grade.plain), grade.mpa, bars.fy_mpa)
    links_mm = group_max(member, np.where(bars.is_link, bars.dia_mm, np.nan), len(members))
    unlinked = members.is_slab | members.is_footing | members.is_wall
    members.link_mm = fill(members.link_dia_mm, fill(links_mm, np.where(unlinked, 0, np.nan)))
    members.has_dowels = group_sum(member, bars.is_dowel, len(members)) > 0

    low, high = code.size_range_mm
    for k in np.flatnonzero((bars.dia_mm < low) | (bars.dia_mm > high)):
        message = f"Dia {bars.dia_mm[k]:g} mm is outside the range of {code.title}: {low} to {high} mm."
        issues.append(Issue("not_checked", *place(bars, "dia_mm", k), message))
    backwards = bars.end_mm <= bars.start_mm
    for k in np.flatnonzero(backwards):
        issues.append(
            Issue(
                "not_checked",
                *place(bars, "end_mm", k),
                "End does not lie beyond Start.",
                "Measure both from the first support's face.",
            )
        )
    beyond = bars.start_mm < -members.first_width_mm[member] - 2
    beyond |= ~bars.upright & (bars.end_mm > (members.length_mm + members.last_width_mm)[member] + 2)
    for k in np.flatnonzero(beyond & ~backwards & ~bars.is_link):
        message = (
            "The bar runs out past the far side of its end support. It is checked as if concrete carries on there."
        )
        issues.append(
            Issue("warning", *place(bars, "start_mm", k), message, "Check Start, End and the support widths.")
        )
    bars.start_mm, bars.end_mm = (np.where(backwards, np.nan, column) for column in (bars.start_mm, bars.end_mm))
    legs = np.sort([np.zeros(len(bars))] * 2 + [fill(bars[leg], 0) for leg in LEGS if leg in bars], axis=0)
    bars.longest_leg_mm, bars.second_leg_mm = legs[-1], legs[-2]
    bars.legs_mm, bars.leg_count = legs.sum(axis=0), (legs > 0).sum(axis=0)
