"""Each bar's role from its words, and what a member's bars show of its type."""

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import NONE, Array, Bools, Ints, group_sum, is_none
from bbs_check.reading.bars.fields import Fields, carried, each_distinct
from bbs_check.reading.notation.prose import is_aside
from bbs_check.reading.notation.traits import is_cantilever_slab, may_overhang
from bbs_check.reading.notation.vocabulary import bills_laps, is_curtailed, role_in

_HEAVIEST_LINK_MM = 12
_OWN_WORDS = "?"  # a description that names no role


def take_roles(fields: Fields, description: Array, heading_role: Array, block: Array) -> None:
    """A row with no words of its own continues the row above, or its sub-heading. A note on levels is no role."""
    own = each_distinct(description, lambda text: "" if is_aside(text) else role_in(text) or _OWN_WORDS * bool(text))
    above = carried(own, block) if "mark" not in fields.values else own
    role = np.where((above == "") | (above == _OWN_WORDS), heading_role, above)
    # A link is not checked for anchorage, so a heavy bar never becomes one merely by standing under one.
    role = np.where((role == "link") & (own != "link") & (fields.get("dia_mm") > _HEAVIEST_LINK_MM), NONE, role)
    # A row under a starter is upright too, but only its own words can put it in the footing.
    role = np.where((above == "dowel") & (own == "") & (heading_role != "dowel"), "vertical", role)
    stated = fields.values.get("role", np.full(len(fields), None))
    laps_only = each_distinct(description, bills_laps, bool) & np.isnan(fields.get("lap_length_mm"))
    role = np.where(laps_only, "other", np.where(role == "", NONE, role))
    fields.values |= {
        "worded_role": np.where(is_none(stated), role, NONE),
        "any_role": np.where(is_none(stated), role, stated),
        "guessed_role": is_none(stated) & (own == "") & (role == above) & (role != "link"),
        "curtailed": each_distinct(description, is_curtailed, bool),
        "laps_only": laps_only,
        "said_less": each_distinct(description, lambda text: text.lower().startswith(("less", "deduct")), bool),
    }


def types_by_bars(fields: Fields, member: Ints) -> Array:
    """For each member: top and bottom bars in links make a beam, and verticals in links a column."""

    def has(*roles: str) -> Bools:
        return group_sum(member, pd.Series(fields.values["any_role"]).isin(roles).to_numpy()) > 0

    both_faces, links, upright = (has("top") & has("bottom")) | has("both"), has("link"), has("vertical")
    lying = has("top", "bottom", "both")
    shown = [
        both_faces & links & ~upright & ~has("distribution"),
        upright & links & ~lying & ~has("distribution", "side"),
    ]
    slab = has("main", "top", "bottom") & has("distribution") & ~links & ~upright
    return np.select([*shown, slab], ["beam", "column", "slab"], "").astype(object)


def overhanging(fields: Fields, members: dict[str, Array], section: Array, member: Ints) -> tuple[Bools, Bools]:
    """For each member: whether any of its words suggest a cantilever, and whether its name plainly is one."""
    plainly = each_distinct(members["member"], is_cantilever_slab, bool) | each_distinct(
        section, is_cantilever_slab, bool
    )
    maybe = np.any(
        [each_distinct(own, may_overhang, bool) for own in (members["member"], members["words"], section)], 0
    )
    for name in (name for name in ("description", "remarks") if name in fields.values):
        maybe |= group_sum(member, each_distinct(fields.values[name], may_overhang, bool)) > 0
    return plainly | maybe, plainly


def settle_roles(fields: Fields, kind: Array, overhangs: Bools, member: Ints) -> None:
    """What a member's type says of its bars. `kind` and `overhangs` are each bar's member's.

    A column's heavy bars stand in it. A slab's main bars lie at the bottom, unless it is a cantilever.
    """
    role, unstated = fields.values["any_role"], is_none(fields.values.get("role", np.full(len(fields), None)))
    dia_mm, link = fields.get("dia_mm"), role == "link"
    has_links = group_sum(member, link)[member] > 0
    heavy = (dia_mm > _HEAVIEST_LINK_MM) | (has_links & (dia_mm >= _HEAVIEST_LINK_MM))
    stands = (kind == "column") & (is_none(role) | (role == "top") | (role == "bottom")) & heavy
    settled = np.select(
        [stands, (kind == "slab") & (role == "main")], ["vertical", np.where(overhangs, "top", "bottom")], ""
    )
    # "Main" bars lie at the bottom, but "main extra" ones may be over the supports.
    fields.values["face_assumed"] = (kind == "slab") & (role == "main") & unstated
    for column in ("worded_role", "any_role"):
        fields.values[column] = np.where((settled != "") & unstated, settled.astype(object), fields.values[column])
    # In a column, a bar that follows a vertical can be nothing else.
    fields.values["guessed_role"] &= ~((kind == "column") & heavy)
