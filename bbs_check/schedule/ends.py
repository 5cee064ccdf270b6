"""The two ends of every bar: where they are, and how they are bent, as far as that is known."""

import numpy as np

from bbs_check.basics.arrays import Floats, fill, known
from bbs_check.schedule.table import Table, items_of, objects, sizes_of
from bbs_check.trade.shapes import SHAPES

ANY_LEG_MM = 20000.0


def take_shape_codes(bars: Table, british: bool) -> None:
    """Sets `shape_code` on rows of tables that use BS 8666 codes. Other lists number their shapes their own way."""
    codes = {text: text.zfill(2) if text.isdigit() and len(text) < 3 else "" for text in set(bars.shape)}
    code = (
        objects(codes[text] for text in bars.shape)
        if len(codes) > 1
        else np.full(len(bars), next(iter(codes.values())), object)
    )
    listed = (
        np.array([own in SHAPES and own != "01" for own in code], dtype=bool) if any(codes.values()) else code != ""
    )
    uses = 2 * np.bincount(bars.table, listed) >= np.bincount(bars.table, (code != "") & (code != "99"))
    bars.shape_code = np.where(uses[bars.table] & british, code, "")
    for own in set(bars.shape_code) & SHAPES.keys():
        if SHAPES[own].link:
            bars.role = np.where((bars.shape_code == own) & (bars.role == ""), "link", bars.role)


def _pair(lists: np.ndarray) -> Floats:
    """The first and last item of each list, as two rows."""
    sizes, values = sizes_of(lists), np.append(items_of(lists)[2], np.nan)
    stop = np.cumsum(sizes)
    return np.array([values[np.where(sizes > 0, index, -1)] for index in (stop - sizes, stop - 1)])


def build_ends(bars: Table) -> Table:
    """All starts, then all ends. Each unknown has a least and a most."""
    size = len(bars)
    angle, leg = _pair(bars.end_bends), _pair(bars.end_legs_mm)
    # One value on a main bar does not say which end it is for.
    one_sided = ((sizes_of(bars.end_bends) == 1) | (sizes_of(bars.end_legs_mm) == 1)) & ~bars.is_link
    angle = fill(angle, np.where(leg > 0, np.where(bars.is_link, np.nan, 90), np.where(leg == 0, 0, np.nan)))
    least = np.where(one_sided & (sizes_of(bars.end_bends) < 2), 0 * angle, angle)
    most, leg_least, leg_most = angle, np.where(one_sided & (sizes_of(bars.end_legs_mm) < 2), np.nan, leg), leg
    for code in sorted(set(bars.shape_code) & SHAPES.keys()):
        if shape_ends := SHAPES[code].ends:
            own = bars.shape_code == code
            legs = [bars[f"{letter}_mm"] if letter else np.zeros(size) for _, letter in shape_ends]
            angles = [each for each, _ in shape_ends]
            least, most = (
                fill(least, np.where(own, min(angles), np.nan)),
                fill(most, np.where(own, max(angles), np.nan)),
            )
            # Shape 11 does not say which of its legs is the long one.
            bent_mm = np.minimum(bars.a_mm, bars.b_mm) if code in ("11", "12") else np.maximum(*legs)
            sure_mm = bent_mm if min(angles) == 0 else np.minimum(*legs)
            leg_least, leg_most = (
                fill(leg_least, np.where(own, sure_mm, np.nan)),
                fill(leg_most, np.where(own, bent_mm, np.nan)),
            )

    straight_mm = bars.end_mm - bars.start_mm
    spare_mm = bars.cut_length_mm - straight_mm - fill(bars.own_laps * bars.lap_length_mm, 0)
    unreadable = bars.bad_end_bends | bars.bad_end_legs_mm
    may_bend = bars.is_link | unreadable | (bars.leg_count > 1) | (bars.hook_mm > 0) | (spare_mm > 4 * bars.dia_mm)
    may_bend |= np.isnan(bars.start_mm) & np.isnan(bars.end_mm) & (bars.leg_count != 1)
    bars.taken_straight = np.isnan(most).all(axis=0) & ~may_bend & known(straight_mm)
    hooks_mm = np.where(bars.is_link, bars.hook_mm, np.nan)
    longest_mm = np.where((bars.leg_count > 1) & ~bars.is_link, bars.second_leg_mm, fill(hooks_mm, ANY_LEG_MM))
    return Table(
        2 * size,
        bar=np.tile(np.arange(size), 2),
        side=np.repeat([-1, 1], size),
        at_mm=np.concatenate([bars.start_mm, bars.end_mm]),
        angle_least=fill(least, np.where(bars.is_link, 90, 0)).ravel(),
        angle_most=fill(most, np.where(may_bend, 180, 0)).ravel(),
        leg_least_mm=fill(leg_least, fill(hooks_mm / 2, 0)).ravel(),
        leg_most_mm=fill(leg_most, longest_mm).ravel(),
        lapped=np.concatenate([bars.start_lapped, bars.end_lapped]),
    )
