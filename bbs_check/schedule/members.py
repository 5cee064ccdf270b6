"""The members, as the rules see them. Each direction of a two-way member is a member of its own."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from bbs_check.assumptions import LEAST_COVER_MM, MOST_COVER_MM
from bbs_check.basics.arrays import (
    Array,
    BoolArray,
    Bools,
    FloatArray,
    Floats,
    IntArray,
    Ints,
    fill,
    group_max,
    group_sum,
)
from bbs_check.basics.tables import Columns
from bbs_check.codes import CODES, DesignCode, grade_fault
from bbs_check.reading.model import Issue
from bbs_check.reading.notation import traits
from bbs_check.schedule.drawn.notes import noted_range
from bbs_check.schedule.given.store import Facts, items_of, looked_up, sizes_of
from bbs_check.schedule.member_words import by_words
from bbs_check.trade.grades import PARSERS

# How a span ends. DISPUTED is an end that is called simple, but at which the Forces hog.
UNKNOWN, SIMPLE, FIXED, FREE, INNER, DISPUTED = range(6)
_END_KINDS = {"simple": SIMPLE, "fixed": FIXED, "free": FREE}
_ANSWERED = (
    "support_least_mm", "support_most_mm", "footing_least_mm", "footing_most_mm", "arrangement_confirmed",
    "starters_confirmed", "link_hook_deg", "overhangs",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Members(Columns):
    """An unknown number is NaN. Positions run from the inner face of the first support."""

    name: Array
    key: Array  # the name, made unique
    direction: Array
    whole: IntArray  # the same for both directions of one member
    type: Array  # stated, or else what the member's shape and links prove
    form: Array  # raft, pile cap, pile, tank or retaining
    is_beam: BoolArray
    is_slab: BoolArray
    is_column: BoolArray
    is_wall: BoolArray
    is_footing: BoolArray
    from_below: BoolArray  # loaded by the ground, so that its bottom bars do the work of a beam's top bars
    is_ductile: BoolArray
    is_light: BoolArray
    steel: Array  # the grade's name
    fck_mpa: FloatArray
    fy_mpa: FloatArray
    cover_mm: FloatArray
    link_mm: FloatArray
    least_cover_mm: FloatArray  # these two: what the cover may be, by the drawings' notes or else at all
    most_cover_mm: FloatArray
    width_mm: FloatArray  # a column's lesser side; a wall's length
    depth_mm: FloatArray  # a column's greater side; a wall's thickness
    least_depth_mm: FloatArray  # what the depth is at least, where it is unknown
    plan_short_mm: FloatArray  # a footing's sides in plan, by its heading
    plan_long_mm: FloatArray
    effective_depth_mm: FloatArray  # where stated
    spans_mm: Array  # a tuple for each member
    supports_mm: Array
    span_count: IntArray
    widths_known: BoolArray
    placed: BoolArray  # the position of every support face is known
    length_mm: FloatArray  # from the first support's inner face to the last one's
    first_end: IntArray
    last_end: IntArray
    first_width_mm: FloatArray  # 0 at a free end
    last_width_mm: FloatArray
    counted: BoolArray  # the size and number of all its bars are known, and so the shares of its steel
    lacks_top: BoolArray  # no bar is, or may be, in that face
    lacks_bottom: BoolArray
    spans_total_mm: FloatArray  # the sum of its clear spans
    ends_given: BoolArray
    support_least_mm: (
        FloatArray  # a beam's or slab's supports, or a footing's column: by its heading, or else the answer
    )
    support_most_mm: FloatArray
    footing_least_mm: FloatArray  # and the depth of the footing that its verticals stand in
    footing_most_mm: FloatArray
    arrangement_confirmed: BoolArray  # the reviewer answered its `support_mm`
    starters_confirmed: BoolArray  # the reviewer answered the depth of the footing that its verticals stand in
    link_hook_deg: FloatArray
    overhangs: BoolArray  # these six are what its name, its section's and its sheet's say
    off_centre: BoolArray
    of_starters: BoolArray
    at_the_foot: BoolArray
    in_a_storey: BoolArray
    at_the_roof: BoolArray
    one_span: BoolArray  # by its spans or its heading
    several: BoolArray  # its heading stands for several like members
    minor: BoolArray  # and these three what its name or its section's says
    pedestal: BoolArray
    circular: BoolArray
    topmost: BoolArray  # the last of several lifts of one column, which may end at the roof
    levels_mm: Array  # floor levels and the height of the lap zone, from notes
    lap_zone_mm: FloatArray
    unreadable: BoolArray  # a cell whose blank has a default could not be read


def hogs(kind: Ints, unknown: Bools) -> Bools:
    """Whether an end takes a hogging moment. `unknown` is the answer for an unknown end."""
    return (kind == FIXED) | (kind == INNER) | (kind == DISPUTED) | ((kind == UNKNOWN) & unknown)


def pinned(kind: Ints, unknown: Bools) -> Bools:
    """Whether the span sags right up to an end."""
    return (kind == SIMPLE) | (kind == DISPUTED) | ((kind == UNKNOWN) & unknown)


def support_width(supports_mm: Array, widths_known: Bools, member: Ints, index: Ints) -> Floats:
    """The width of each member's support of that number. One width serves all supports."""
    given = sizes_of(supports_mm)
    at = (np.cumsum(given) - given)[member] + np.minimum(index, given[member] - 1)
    return np.append(items_of(supports_mm)[2], np.nan)[np.where(widths_known[member], at, -1)]


def _strength(given: Facts, kind: str, code: DesignCode, issues: list[Issue]) -> Floats:
    """A grade that the code cannot use is a finding, and counts as unknown."""
    codes, names = pd.factorize(given[kind])
    mpa = np.full(len(given), np.nan)
    for number, name in enumerate(names):
        if not name:
            continue
        grade, own = PARSERS[kind](name), np.flatnonzero(codes == number)
        if fault := grade_fault(code, kind, grade):
            foreign = grade.code and not isinstance(code, CODES[grade.code])
            reason = "grade_of_another_code" if foreign else "grade_outside_code"
            issues += [given.issue(reason, "not_checked", kind, k, fault=fault) for k in own]
            continue
        mpa[own] = grade.mpa
        if kind == "concrete" and grade.mpa < code.least_concrete_mpa:
            issues += [given.issue("concrete_too_weak", "warning", kind, k, grade=name) for k in own]
    return mpa


def _outer_ends(given: Facts, widths_known: Bools) -> tuple[Ints, Floats]:
    """The kind and the support width of the first and the last end, as two rows each."""
    spans, everyone = sizes_of(given["spans_mm"]), np.arange(len(given))
    last = np.maximum(spans, sizes_of(given["supports_mm"]) - 1)
    width_mm = np.array([support_width(given["supports_mm"], widths_known, everyone, k) for k in (0 * last, last)])
    kind = looked_up(
        given["ends"], lambda text: [_END_KINDS.get(end, UNKNOWN) for end in (text or "; ").split("; ")], (int, 2)
    ).T
    kind = np.where((kind == UNKNOWN) & (width_mm == 0), FREE, kind)
    # One span with a free end stands only if it is fixed at the other.
    root = (kind[::-1] == FREE) & (kind != FREE) & (spans == 1)
    return np.where(root, FIXED, kind), np.where(kind == FREE, 0, np.where(width_mm > 0, width_mm, np.nan))


def _types(given: Facts, bars: Facts, all_free: Bools) -> Array:
    """With no Type, bottom bars alone about one support are a pad, and main bars in links are a beam or a column."""

    def has(role: str) -> Bools:
        return group_sum(bars["member_id"], bars["role"] == role, len(given)) > 0

    pad = all_free & (sizes_of(given["spans_mm"]) == 2) & has("bottom") & ~has("top")
    beam = has("link") & (has("top") | has("bottom")) & ~has("vertical")
    column = has("link") & has("vertical") & ~has("top") & ~has("bottom")
    proved = np.select([pad, beam, column], ["footing", "beam", "column"], "").astype(object)
    return np.where(given["type"] != "", given["type"], proved)


def _sides(given: Facts, kind: Array) -> tuple[Floats, Floats, Floats]:
    """Width, depth and least depth. It must not matter which side of a column or wall is called its width."""
    one, other, column, wall = given["width_mm"], given["depth_mm"], kind == "column", kind == "wall"
    width_mm = np.select([column, wall], [np.minimum(one, other), np.maximum(one, other)], one)
    depth_mm = np.select([column, wall], [np.maximum(one, other), np.fmin(one, other)], other)
    return width_mm, depth_mm, fill(np.where(column, np.fmax(one, other), depth_mm), 0)


def build_members(given: Facts, bars: Facts, code: DesignCode, issues: list[Issue]) -> Members:
    size, member, spans = len(given), bars["member_id"], sizes_of(given["spans_mm"])
    widths_known = (sizes_of(given["supports_mm"]) > 0) & ~given["clashing_supports_mm"]
    ends, end_widths_mm = _outer_ends(given, widths_known)
    all_free = (ends == FREE).all(axis=0)
    kind = _types(given, bars, all_free)
    width_mm, depth_mm, least_depth_mm = _sides(given, kind)

    owner, index, span_mm = items_of(given["spans_mm"])
    before_mm = np.where(index > 0, support_width(given["supports_mm"], widths_known, owner, index), 0)
    placed = ((spans == 1) & ~all_free) | ((spans > 1) & widths_known)
    is_link = bars["role"] == "link"
    links_mm = group_max(given["whole"][member], np.where(is_link, bars["dia_mm"], np.nan), size)[given["whole"]]
    unlinked = np.isin(kind, ("slab", "footing", "wall"))
    uncounted = np.isnan(bars["dia_mm"] * bars["in_set"]) & ~is_link & (bars["role"] != "spacer")
    # A cap that spans between piles carries its column from above, as a beam does.
    on_piles = (given["form"] == "pile cap") & ~(all_free & (spans <= 2)) & (spans > 0)
    return Members(
        name=given["member"],
        key=given["key"],
        direction=given["direction"],
        whole=given["whole"],
        type=kind,
        form=given["form"],
        is_beam=kind == "beam",
        is_slab=kind == "slab",
        is_column=kind == "column",
        is_wall=kind == "wall",
        is_footing=kind == "footing",
        from_below=((kind == "footing") & ~on_piles)
        | ((given["form"] == "raft") & np.isin(kind, ("beam", "slab", ""))),
        is_ductile=given["ductile"] == "yes",
        is_light=given["lightweight"] == "yes",
        steel=given["steel"],
        fck_mpa=_strength(given, "concrete", code, issues),
        fy_mpa=_strength(given, "steel", code, issues),
        cover_mm=given["cover_mm"],
        least_cover_mm=fill(given["cover_mm"], fill(noted_range(given, "cover_mm")[0], LEAST_COVER_MM)),
        most_cover_mm=fill(given["cover_mm"], fill(noted_range(given, "cover_mm")[1], MOST_COVER_MM)),
        link_mm=fill(given["link_dia_mm"], fill(links_mm, np.where(unlinked, 0, np.nan))),
        width_mm=width_mm,
        depth_mm=depth_mm,
        least_depth_mm=least_depth_mm,
        plan_short_mm=np.where(kind == "footing", given["plan_short_mm"], np.nan),
        plan_long_mm=np.where(kind == "footing", given["plan_long_mm"], np.nan),
        effective_depth_mm=given["effective_depth_mm"],
        spans_mm=given["spans_mm"],
        supports_mm=given["supports_mm"],
        span_count=spans,
        widths_known=widths_known,
        placed=placed,
        length_mm=np.where(placed, group_sum(owner, span_mm + before_mm, size), np.nan),
        first_end=ends[0],
        last_end=ends[1],
        first_width_mm=end_widths_mm[0],
        last_width_mm=end_widths_mm[1],
        counted=group_sum(member, uncounted, size) == 0,
        lacks_top=group_sum(member, np.isin(bars["role"], ("top", "")), size) == 0,
        lacks_bottom=group_sum(member, np.isin(bars["role"], ("bottom", "")), size) == 0,
        spans_total_mm=np.where(spans > 0, group_sum(owner, span_mm, size), np.nan),
        ends_given=(ends != UNKNOWN).all(axis=0),
        **{name: given[name] for name in _ANSWERED},
        **by_words(given, kind),
        one_span=(spans == 1) | ((spans == 0) & looked_up(given["words"], traits.is_one_span, bool)),
        several=looked_up(given["words"], traits.names_several_members, bool),
        levels_mm=given["levels_mm"],
        lap_zone_mm=given["lap_zone_mm"],
        unreadable=given.unreadable("ductile", "lightweight"),
    )
