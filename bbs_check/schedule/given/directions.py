"""Parts a slab, wall or footing into its directions. From here on, each direction is a member of its own."""

import numpy as np
import pandas as pd

from bbs_check.assumptions import SHORT_OF_ITS_DIRECTION_MM, SUPPORT_OF_A_DIRECTION_MM
from bbs_check.basics.arrays import Array, Bools, Floats, expand, fill, group_max, group_sum, known
from bbs_check.basics.columns import LEGS
from bbs_check.reading.model import NO_PLACE, Issue
from bbs_check.reading.notation.traits import curtain_in, direction_in, direction_named
from bbs_check.schedule.given.members import DIRECTIONAL, GivenMembers, Listed, take_listed, take_register
from bbs_check.schedule.given.store import Facts, blanks, is_blank, items_of, looked_up, sizes_of

FIRST, SECOND = "one", "other"  # the curtains of a wall


def _has_role(bars: Facts, *roles: str) -> Bools:
    return looked_up(bars["role"], roles.__contains__, bool)


def _directions(bars: Facts, members: Facts) -> Array:
    """Each bar's direction. A wall's verticals and dowels all run one way, whatever it is called."""
    member, upright = bars["member_id"], _has_role(bars, "vertical", "dowel")
    two_way = ~np.isin(members["type"], ("beam", "column"))[member] & ~_has_role(bars, "link", "spacer")
    stated = looked_up(bars["direction"], direction_named)
    worded = np.where(upright, "", looked_up(bars["description"], direction_in))
    worded = np.where(worded != "", worded, bars["heading_direction"])
    direction = np.where(two_way, np.where(stated != "", stated, worded), "")
    standing, named = blanks("direction", len(members)), upright & (direction != "")
    standing[member[named]] = direction[named]
    return np.where(upright, standing[member], direction)


def _take_curtains(bars: Facts, members: Facts) -> Bools:
    """Sets `curtain` in walls whose verticals are in two, and returns the bars that name neither.

    Where some verticals name one curtain and the rest name none, those are the other.
    """
    member, upright, vertical = bars["member_id"], _has_role(bars, "vertical", "dowel"), _has_role(bars, "vertical")
    stated, described = (looked_up(bars[name], curtain_in) for name in ("direction", "description"))
    curtain = np.where(upright & (members["type"][member] == "wall"), np.where(stated != "", stated, described), "")
    first, second, unnamed = (
        group_sum(member, vertical & (curtain == name))[member] > 0 for name in (FIRST, SECOND, "")
    )
    two = (first & second) | ((first | second) & unnamed)
    curtain = np.where(vertical & (curtain == "") & (first != second), np.where(first, SECOND, FIRST), curtain)
    bars["curtain"] = np.where(two, curtain, "").astype(object)
    return two & upright & (curtain == "")


def in_own_direction(listed: Listed, ways: Facts, issues: list[Issue]) -> Listed:
    """Pairs listed rows with directions instead of members. A row that names no direction goes with them all."""
    counts = np.bincount(ways["whole"])
    pair, place = expand(counts[listed.member])
    way, named = (np.cumsum(counts) - counts)[listed.member][pair] + place, listed.direction[pair]
    # Where the bars name no direction, a member that is listed in only one is taken to run that way.
    names = pd.Series(named).groupby(way).transform("nunique").to_numpy()
    sole = (counts[listed.member][pair] == 1) & (ways["direction"][way] == "") & (names == 1)
    fits = (named == "") | (named == ways["direction"][way]) | sole
    for row in np.unique(listed.row[group_sum(pair, fits, len(listed.row)) == 0]):
        values = {name: listed.facts[name][row] for name in ("member", "direction")}
        issues.append(
            Issue.of(
                "direction_without_bars",
                "not_checked",
                NO_PLACE,
                subject="direction",
                lacks="the steel of a face",
                **values,
            )
        )
    return listed._replace(row=listed.row[pair[fits]], member=way[fits])


def _reach_mm(bars: Facts) -> Floats:
    """How far along its member a bar goes: its End, or else its longest leg or its length."""
    legs = [bars[leg] for leg in LEGS if leg in bars]
    longest_mm = np.fmax.reduce([np.full(len(bars), np.nan), *legs])
    return fill(bars["end_mm"], fill(longest_mm, bars["cut_length_mm"]))


def _sum_of(lists: Array) -> Floats:
    owner, _, values = items_of(lists)
    return group_sum(owner, values, len(lists))


def _spans_of_another_way(ways: Facts, bars: Facts) -> Bools:
    """Spans that name no direction belong to the direction whose main bars fit them."""
    size, whole, main = len(ways), ways["whole"], _has_role(bars, "top", "bottom", "vertical", "")
    reach_mm = group_max(bars["member_id"], np.where(main, _reach_mm(bars), np.nan), size)
    has_main = group_sum(bars["member_id"], main, size) > 0
    spans, widths = sizes_of(ways["spans_mm"]), sizes_of(ways["supports_mm"])
    supports_mm = np.where(widths > 1, _sum_of(ways["supports_mm"]), SUPPORT_OF_A_DIRECTION_MM * (spans + 1))
    clear_mm = _sum_of(ways["spans_mm"])
    overshoots = reach_mm > clear_mm + supports_mm + SHORT_OF_ITS_DIRECTION_MM
    fits = known(reach_mm) & ~overshoots & (reach_mm >= clear_mm - SHORT_OF_ITS_DIRECTION_MM)
    own = np.where(group_sum(whole, fits)[whole] > 0, fits, ~overshoots)
    return has_main & (group_sum(whole, has_main)[whole] > 1) & (spans > 0) & ~own


def part_by_direction(given: GivenMembers, bars: Facts, issues: list[Issue]) -> Facts:
    """One row for each member and direction, to which the bars' `member_id` then points. `whole` is the member."""
    direction, whole, size = _directions(bars, given.facts), bars["member_id"], len(given.facts)
    codes, names = pd.factorize(np.append("", direction).astype(object))
    keys = whole * len(names) + codes[1:]
    # A bar that names no direction may be in either of two that are named. Links and the like are in the first.
    named_ways = np.bincount(np.unique(keys[direction != ""]) // len(names), minlength=size)[whole]
    bars["lacks_direction"] = (direction == "") & (named_ways > 1) & _has_role(bars, "top", "bottom")
    carries = _has_role(bars, "top", "bottom", "vertical", "") & ~bars["lacks_direction"]
    leading = fill(-group_max(whole, np.where(carries, -keys, np.nan), size)[whole], keys).astype(int)
    keys = np.where((direction == "") & ~carries, leading, keys)
    distinct, way = np.unique(np.append(keys, np.setdiff1d(np.arange(size), whole) * len(names)), return_inverse=True)
    bars["lacks_direction"] |= _take_curtains(bars, given.facts)
    ways = given.facts.take(distinct // len(names))
    ways["whole"], ways["direction"] = distinct // len(names), np.asarray(names, dtype=object)[distinct % len(names)]
    bars["member_id"] = way[: len(bars)]

    own, reviewers = (in_own_direction(listed, ways, issues) for listed in (given.own, given.reviewers))
    take_register(ways, reviewers.where(reviewers.direction == ""), DIRECTIONAL, issues)
    if len(ways) > size:
        foreign = _spans_of_another_way(ways, bars)
        for name in ("spans_mm", "supports_mm"):
            ways[name] = np.where(foreign, blanks(name, len(ways)), ways[name])
    directed = own.where(own.direction != "")
    for name in DIRECTIONAL:
        answered = ways[f"source_of_{name}"] == "register" if f"source_of_{name}" in ways else np.False_
        kept = np.broadcast_to(answered & ~is_blank(ways[name]), len(ways))
        take_listed(ways, directed.where(~kept[directed.member]), [name], issues)
    take_register(ways, reviewers.where(reviewers.direction != ""), DIRECTIONAL, issues)
    return ways
