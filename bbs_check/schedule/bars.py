"""Each row of the schedule as steel: its face, its extent, its stress, and what it says of its laps."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from bbs_check.assumptions import CLOSE_LINKS_MM
from bbs_check.basics.arrays import Array, BoolArray, Bools, FloatArray, Floats, IntArray, fill, group_sum, known
from bbs_check.basics.tables import Columns
from bbs_check.codes import DesignCode
from bbs_check.reading.model import Issue
from bbs_check.reading.notation import traits
from bbs_check.schedule import faces
from bbs_check.schedule.given.directions import SECOND
from bbs_check.schedule.given.store import Facts, mentions, says
from bbs_check.schedule.members import FREE, Members
from bbs_check.trade.grades import steel_grade
from bbs_check.trade.sizes import area_mm2

PLAIN_MPA = 250.5  # mild steel is no stronger
# Cells whose blank has a default, so that an unreadable one must not pass for a blank.
_DEFAULTED = (
    "stress", "bundle", "coating", "splice", "laps", "lap_at_mm", "laps_with", "lap_length_mm", "anchorage_mm",
    "start_mm", "end_mm", "direction",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Bars(Columns):
    """A column with a name from `schemas/bars.yaml` holds what that describes. An unknown number is NaN."""

    member_id: IntArray
    face: IntArray
    label: Array  # the mark, or whatever else names the bar
    role: Array
    is_top: BoolArray
    is_bottom: BoolArray
    is_vertical: BoolArray
    is_dowel: BoolArray
    is_link: BoolArray
    is_spacer: BoolArray
    is_secondary: BoolArray  # a side or distribution bar
    is_unknown: BoolArray  # in no known face: it lacks a role, or a direction
    lacks_direction: BoolArray  # it names neither of its member's two directions, or of its wall's two curtains
    hogging: BoolArray
    sagging: BoolArray
    upright: BoolArray  # a vertical or a dowel
    main: BoolArray  # it is, or may be, any of those three
    in_column: BoolArray  # it stands in a column or wall
    hoop: BoolArray
    cranked: BoolArray
    cross_tie: BoolArray
    curtailed: BoolArray  # called extra, or the like
    said_through: BoolArray  # called a through bar, or the like
    dia_mm: FloatArray
    sized: BoolArray
    in_set: FloatArray  # the number in one member
    area_mm2: FloatArray  # of that number
    spacing_mm: FloatArray
    worded_spacing_mm: FloatArray  # from a heading
    bundle: FloatArray
    start_mm: FloatArray
    end_mm: FloatArray
    anchorage_mm: FloatArray
    bend_radius_mm: FloatArray
    fck_mpa: FloatArray
    fy_mpa: FloatArray
    epoxy: BoolArray
    galvanised: BoolArray
    ductile: BoolArray
    stress: Array  # as stated
    compression: BoolArray  # all along it. In top and bottom bars the place decides instead
    may_compress: BoolArray
    direct: BoolArray  # in direct tension
    may_be_direct: BoolArray
    flexural_wall: BoolArray  # a vertical on the tension side of a wall that bends
    precaution: Array  # as stated
    confined: BoolArray  # by a precaution that the member's links do not contradict
    unconfined: BoolArray
    laps: FloatArray
    lap_length_mm: FloatArray
    lap_at_mm: Array
    datum: Array  # what those positions are measured from, or the words that place the lap
    laps_with: Array
    staggered: BoolArray
    said_together: BoolArray  # its words say that its bars all lap at one section
    said_lapped: BoolArray
    splice: Array
    splice_strength: FloatArray
    unreadable: BoolArray  # a cell whose blank has a default could not be read

    @property
    def plain(self) -> Bools:
        """Surely of mild steel."""
        return self.fy_mpa <= PLAIN_MPA


class _Stress(NamedTuple):
    compression: BoolArray
    may_compress: BoolArray
    direct: BoolArray
    may_be_direct: BoolArray
    flexural_wall: BoolArray


def _stress(given: Facts, owner: Members, loaded: Bools, in_column: Bools, upright: Bools) -> _Stress:
    """Column bars are in compression unless stated or ductile. A wall's may be in either, unless it bends."""
    member, stated = given["member_id"], given["stress"]
    # Dowels carry what the bars on them carry.
    under_tension = group_sum(member, upright & np.isin(stated, ("tension", "direct tension")))[member] > 0
    stated = np.where((stated == "") & (given["role"] == "dowel") & under_tension, "tension", stated)
    pulled = says(given, traits.is_loaded_face) & owner.is_wall
    blank, said_compression = stated == "", (stated == "compression") & ~(pulled & upright)
    lying = np.isin(given["role"], ("top", "bottom")) & ~np.isin(owner.type, ("", "other"))
    horizontal = np.isin(given["role"], ("side", "distribution"))
    cantilever = (owner.first_end == FREE) | (owner.last_end == FREE)
    bends = owner.is_wall & (cantilever | loaded | np.isin(owner.form, ("retaining", "tank")))
    # Only one of a bending wall's two curtains can be in compression.
    has_tension_side = group_sum(member, upright & ~said_compression)[member] > 0
    compression = np.where(
        blank, in_column & owner.is_column, said_compression & ~lying & ~(bends & upright & ~has_tension_side)
    )
    compression |= blank & upright & (owner.is_footing | owner.is_beam | owner.is_slab)
    compression &= ~owner.is_ductile & ~given["hoop"]
    undecided = np.isin(owner.type, ("", "other", "footing")) & (given["role"] == "")
    undecided |= in_column & ~bends & ~compression
    return _Stress(
        compression=compression,
        may_compress=blank & undecided & ~owner.is_ductile & ~given["hoop"],
        direct=(stated == "direct tension") | (given["hoop"] & (stated != "tension")),
        may_be_direct=blank & horizontal & owner.is_wall & (owner.form == "tank"),
        flexural_wall=bends & upright & ~compression,
    )


def _second_curtain(given: Facts, owner: Members, upright: Bools, stress: _Stress) -> Bools:
    """A wall's verticals are told apart by their words, or else where it bends and some are in compression."""
    member, worded = given["member_id"], given["curtain"] != ""
    pressed = stress.compression & (group_sum(member, stress.flexural_wall)[member] > 0)
    return owner.is_wall & upright & np.where(worded, given["curtain"] == SECOND, pressed)


def _report_overruns(
    given: Facts, owner: Members, upright: Bools, start_mm: Floats, end_mm: Floats, issues: list[Issue]
) -> None:
    beyond = (start_mm < -owner.first_width_mm - 2) | (~upright & (end_mm > owner.length_mm + owner.last_width_mm + 2))
    across = (given["role"] == "link") | (np.isin(given["role"], ("side", "distribution")) & ~owner.is_beam)
    issues += [given.issue("bar_past_support", "warning", "start_mm", k) for k in np.flatnonzero(beyond & ~across)]


def _yield_mpa(given: Facts, owner: Members, code: DesignCode) -> Floats:
    """A call-out's letter names the steel where the member does not, and always where it names plain bar."""
    fy_mpa = owner.fy_mpa
    for letter, name in code.prefix_steel.items():
        grade = steel_grade(name)
        fy_mpa = np.where((given["prefix"] == letter) & (np.isnan(fy_mpa) | grade.plain), grade.mpa, fy_mpa)
    return fy_mpa


def _report_sizes(given: Facts, code: DesignCode, issues: list[Issue]) -> None:
    (low, high), dia_mm = code.size_range_mm, given["dia_mm"]
    for k in np.flatnonzero((dia_mm < low) | (dia_mm > high)):
        values = {"dia_mm": dia_mm[k], "code": code.title, "low": low, "high": high}
        issues.append(given.issue("size_outside_code", "not_checked", "dia_mm", k, **values))


def _report_unused_forces(given: Facts, owner: Members, loaded: Bools, issues: list[Issue]) -> None:
    pressed = np.flatnonzero(
        owner.is_column & loaded & ~owner.is_ductile & (given["stress"] == "") & (given["role"] == "vertical")
    )
    for k in pressed[np.unique(given["member_id"][pressed], return_index=True)[1]]:
        issues.append(given.issue("column_forces_unused", "warning", "stress", k))


def _only_wide_links(given: Facts) -> Bools:
    """For each bar: its member has link rows, and every one of them is too widely spaced to be a precaution."""
    member, is_link = given["member_id"], given["role"] == "link"
    wide = is_link & (fill(given["spacing_mm"], given["worded_spacing_mm"]) > CLOSE_LINKS_MM + 2)
    return ((group_sum(member, wide) > 0) & (group_sum(member, is_link & ~wide) == 0))[member]


def build_bars(given: Facts, owner: Members, loaded: Bools, code: DesignCode, issues: list[Issue]) -> Bars:
    """`owner` is each bar's member, and `loaded` whether that has Forces."""
    _report_sizes(given, code, issues)
    _report_unused_forces(given, owner, loaded, issues)
    role, lacks_direction = given["role"], given["lacks_direction"]
    top, bottom, unknown = (
        (role == "top") & ~lacks_direction,
        (role == "bottom") & ~lacks_direction,
        (role == "") | lacks_direction,
    )
    upright, side, spread = (
        np.isin(role, ("vertical", "dowel")) & ~lacks_direction,
        role == "side",
        role == "distribution",
    )
    hogging, sagging = np.where(owner.from_below, bottom, top), np.where(owner.from_below, top, bottom)
    in_column = upright | ((owner.is_column | owner.is_wall) & ~top & ~bottom)
    stress = _stress(given, owner, loaded, in_column, upright)
    kind = np.select(
        [unknown, hogging, sagging, _second_curtain(given, owner, upright, stress), upright, side, spread],
        [
            faces.NO_FACE,
            faces.HOGGING,
            faces.SAGGING,
            faces.SECOND_CURTAIN,
            faces.UPRIGHT,
            faces.SIDE,
            faces.DISTRIBUTION,
        ],
        faces.OTHER,
    )
    overhangs = (owner.first_end == FREE) | (owner.last_end == FREE)
    drawn_straight = np.isin(given["shape_code"], ("00", "01"))
    start_mm, end_mm = (np.where(given["clashing_end_mm"], np.nan, given[name]) for name in ("start_mm", "end_mm"))
    _report_overruns(given, owner, upright, start_mm, end_mm, issues)
    claimed, contradicted = np.isin(given["precaution"], ("spiral", "close links")), _only_wide_links(given)
    derived: dict[str, Any] = stress._asdict() | {
        "face": faces.face_of(given["member_id"], kind),
        "is_top": top,
        "is_bottom": bottom,
        "is_vertical": (role == "vertical") & ~lacks_direction,
        "is_dowel": (role == "dowel") & ~lacks_direction,
        "is_link": role == "link",
        "is_spacer": role == "spacer",
        "is_secondary": side | spread,
        "is_unknown": unknown,
        "hogging": hogging,
        "sagging": sagging,
        "upright": upright,
        "main": top | bottom | upright | unknown,
        "in_column": in_column,
        "cranked": says(given, traits.is_cranked) & sagging & owner.is_slab & ~overhangs & ~drawn_straight,
        "cross_tie": says(given, traits.is_cross_tie),
        "said_through": says(given, traits.is_through) & ~given["curtailed"],
        "said_together": mentions(given, traits.is_unstaggered),
        "sized": known(given["dia_mm"]),
        "area_mm2": fill(area_mm2(given["dia_mm"]) * given["in_set"], 1),
        "start_mm": start_mm,
        "end_mm": end_mm,
        "fck_mpa": owner.fck_mpa,
        "fy_mpa": _yield_mpa(given, owner, code),
        "epoxy": given["coating"] == "epoxy",
        "galvanised": given["coating"] == "galvanised",
        "ductile": owner.is_ductile,
        "confined": claimed & ~contradicted,
        "unconfined": (given["precaution"] == "none") | (claimed & contradicted),
        "unreadable": given.unreadable(*_DEFAULTED) | owner.unreadable,
    }
    return Bars(**{name: derived[name] if name in derived else given[name] for name in Bars.__annotations__})
