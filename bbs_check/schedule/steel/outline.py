"""What each bar's lengths show of its shape: its run along the member, and the legs at its ends."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, fill, known
from bbs_check.basics.columns import LEGS
from bbs_check.basics.tables import Columns
from bbs_check.schedule.bars import Bars
from bbs_check.schedule.bill import Bill
from bbs_check.schedule.given.store import Facts
from bbs_check.schedule.members import Members
from bbs_check.schedule.steel.ends import ANY_LEG_MM, Ends

ROUNDING_MM = 25
PER_BEND = 3  # diameters: the most that a right angle takes off a bar's outside lengths
_LEAST_LEG = 4  # diameters: less is an allowance, and no leg
_LONGEST_LEG, _LONGEST_SHALLOW_LEG = 60, 30  # diameters, where a cut length may hide legs: in a beam; a slab or footing
_LONGEST_FOOT_MM, _LONGEST_SLAB_LEG_MM = 1000, 600  # anything longer is a part of the run
_COVERS_MM = 20, 200  # what is taken off a length for the cover at its two ends


@dataclass(frozen=True, eq=False)
class Outlines(Columns):
    """In the order of `Bars`. Lengths seldom say which end is which, so the ends are the weaker and the stronger."""

    run_least_mm: Floats  # without its laps
    run_most_mm: Floats
    bent_ends: Ints  # that are sure
    shape_known: Bools
    bare: Bools  # only its cut length is given
    legs_in_run: Bools  # `run_most_mm` may include legs
    weak_angle_least: Floats
    weak_angle_most: Floats
    weak_leg_least_mm: Floats
    weak_leg_most_mm: Floats
    strong_angle_least: Floats
    strong_angle_most: Floats
    strong_leg_least_mm: Floats
    strong_leg_most_mm: Floats
    uncut: Bools  # the cut length cannot hold its legs
    cut_to_cover: Bools  # its working is one length, less cover
    less_mm: Floats  # these are as in `workings.run.Run`
    cut_off_mm: Floats
    loose_piece_mm: Floats  # the shortest length added to the run, which may be a leg or only a support
    arm_mm: Floats
    outer_mm: Floats
    embedded_mm: Floats
    anchorages: Floats  # how many Ld its working holds, and their sum
    anchorages_mm: Floats


class _Legs(NamedTuple):
    run_mm: Floats  # 0 where no leg is given
    weak_mm: Floats
    strong_mm: Floats
    unplaced_mm: Floats  # legs that may be anywhere along the bar


def _legs(bars: Bars, bill: Bill, owner: Members, given: Facts) -> _Legs:
    """The longest length is the run. With it come those too long to be legs, as in a stair or a column."""
    names = [name for name in (*LEGS[:7], "straight_mm") if name in given]
    written = np.array([np.zeros(len(bars))] * 3 + [fill(given[name], 0) for name in names])
    written = np.where(written >= _LEAST_LEG * fill(bars.dia_mm, 0), written, 0)
    longest_leg_mm = np.select([bars.upright, owner.is_slab], [_LONGEST_FOOT_MM, _LONGEST_SLAB_LEG_MM], np.inf)
    place, at = np.arange(len(written))[:, None], written.argmax(axis=0)
    in_run = (place == at) | (written > longest_leg_mm) | (np.abs(written - owner.lap_zone_mm) < 1)
    legs = np.where(in_run, 0, written)
    weak_mm, strong_mm = np.sort(legs, axis=0)[-2:]
    # Two unequal legs on one side of the run may be a single hairpin.
    about_the_run = (legs * (place < at)).any(axis=0) & (legs * (place > at)).any(axis=0)
    folded = ((legs > 0).sum(axis=0) > 2) | ((weak_mm > 0) & ~about_the_run & (strong_mm - weak_mm > ROUNDING_MM))
    return _Legs((written * in_run).sum(axis=0), weak_mm * ~folded, strong_mm * ~folded, legs.sum(axis=0) * folded)


def _worked_leg_mm(bars: Bars, owner: Members, given: Facts) -> Floats:
    """Each leg of a working such as span + 2 × support − 2 × cover + 2 × leg. 0 where it may be a support."""
    pair_mm, other_mm = given["run_pair_mm"], given["run_other_pair_mm"]
    least_mm, most_mm = owner.support_least_mm - 1, owner.support_most_mm + 1
    less_cover = (given["run_less_mm"] >= _COVERS_MM[0]) & (given["run_less_mm"] <= _COVERS_MM[1])
    supports = [(mm >= least_mm) & (mm <= most_mm) & less_cover for mm in (pair_mm, other_mm)]
    alone = np.isnan(other_mm) & np.where(owner.is_footing, less_cover, less_cover & (pair_mm > most_mm))
    drawn = (given["run_about"] > 0) & ~((pair_mm <= most_mm) & ~owner.is_footing)
    leg_mm = np.select([supports[0], supports[1], alone | drawn], [other_mm, pair_mm, pair_mm], 0)
    return np.where(bars.hogging | bars.sagging, fill(leg_mm, 0), 0)


def build_outlines(bars: Bars, bill: Bill, owner: Members, given: Facts, ends: Ends, laps_mm: Floats) -> Outlines:
    """`laps_mm` is what laps add to each cut length."""
    legs, dia_mm, hook_mm = _legs(bars, bill, owner, given), bars.dia_mm, fill(bill.hook_mm, 0)
    leg_mm = np.where(legs.strong_mm + legs.unplaced_mm > 0, 0, _worked_leg_mm(bars, owner, given))
    worked_mm = np.where(legs.run_mm > 0, legs.run_mm, bill.cut_length_mm - laps_mm) - 2 * leg_mm
    legs = _Legs(
        np.where(leg_mm > 0, worked_mm, legs.run_mm), legs.weak_mm + leg_mm, legs.strong_mm + leg_mm, legs.unplaced_mm
    )
    listed, bent = legs.run_mm > 0, (legs.weak_mm > 0) * 1 + (legs.strong_mm > 0)
    body_mm, drawn_mm = bill.cut_length_mm - laps_mm, legs.run_mm + legs.weak_mm + legs.strong_mm + legs.unplaced_mm
    # With no leg of its own, what a working adds to the longest length may be legs.
    added_mm = np.where(bent + legs.unplaced_mm > 0, 0, fill(given["run_added_mm"], 0))
    spare_mm = np.where(
        listed, fill(np.maximum(body_mm + np.abs(fill(bill.deduction_mm, 0)) - drawn_mm, 0), hook_mm), 0
    )
    spare_mm = np.where(spare_mm >= _LEAST_LEG * dia_mm, spare_mm, 0)
    bare = ~listed & np.isnan(given["run_added_mm"])
    hidden_mm = np.where(bare, np.inf, legs.unplaced_mm + added_mm + spare_mm)
    hidden_mm = np.where(hidden_mm > 0, hidden_mm + 2 * PER_BEND * dia_mm, 0)
    run_mm = np.where(listed, legs.run_mm + legs.unplaced_mm, body_mm)
    # The weaker end has most where what is hidden evens the two up.
    weak_most_mm = np.minimum(legs.weak_mm + hidden_mm, (legs.weak_mm + legs.strong_mm + hidden_mm) / 2)
    most_angle = np.where((hidden_mm > 0) & ((bent == 0) | (hook_mm > 0)), 180.0, 90.0)
    by_lengths = {
        "weak_angle_least": 90.0 * (legs.weak_mm > 0),
        "weak_angle_most": most_angle * (weak_most_mm > 0),
        "weak_leg_least_mm": legs.weak_mm,
        "weak_leg_most_mm": np.minimum(weak_most_mm, ANY_LEG_MM),
        "strong_angle_least": 90.0 * (legs.strong_mm > 0),
        "strong_angle_most": most_angle * (legs.strong_mm + hidden_mm > 0),
        "strong_leg_least_mm": legs.strong_mm,
        "strong_leg_most_mm": np.minimum(legs.strong_mm + hidden_mm, ANY_LEG_MM),
    }
    stated = ends.stated[: len(bars)]
    for part in ("angle_least", "angle_most", "leg_least_mm", "leg_most_mm") if stated.any() else ():
        unbent = (ends.angle_least if "least" in part else ends.angle_most) == 0
        for end, own in zip(
            ("weak", "strong"), np.sort((getattr(ends, part) * ~unbent).reshape(2, -1), 0), strict=True
        ):
            by_lengths[f"{end}_{part}"] = np.where(stated, own, by_lengths[f"{end}_{part}"])
    stated_mm = np.where(stated & ~listed, by_lengths["weak_leg_least_mm"] + by_lengths["strong_leg_least_mm"], 0)
    bent = (by_lengths["weak_angle_least"] > 0) * 1 + (by_lengths["strong_angle_least"] > 0)
    settled = stated & (by_lengths["strong_leg_most_mm"] < ANY_LEG_MM)
    longest_mm = np.where(owner.is_slab | owner.is_footing, _LONGEST_SHALLOW_LEG, _LONGEST_LEG) * dia_mm
    unsure_mm = np.where(bare, 2 * longest_mm, legs.unplaced_mm + added_mm)
    less_mm, bends = given["run_less_mm"], np.maximum(bill.leg_count - 1, 0) + 2 * (added_mm > 0)
    deducted_mm = PER_BEND * dia_mm * np.fmax(bends, 2 * (np.abs(bill.deduction_mm) > 0))
    return Outlines(
        run_least_mm=np.maximum(run_mm - np.where(settled, stated_mm, unsure_mm), 0),
        run_most_mm=run_mm - stated_mm + PER_BEND * dia_mm * bent * ~listed,
        bent_ends=bent,
        shape_known=np.where(stated, settled, hidden_mm == 0),
        bare=bare,
        legs_in_run=(unsure_mm > 0) & ~settled,
        uncut=listed & (drawn_mm - deducted_mm - body_mm > ROUNDING_MM),
        cut_to_cover=(less_mm >= _COVERS_MM[0]) & (less_mm <= _COVERS_MM[1]) & known(run_mm),
        less_mm=less_mm,
        cut_off_mm=given["run_cut_off_mm"],
        loose_piece_mm=np.where((added_mm > 0) & ~stated, given["run_least_added_mm"], np.nan),
        arm_mm=given["run_arm_mm"],
        outer_mm=given["run_outer_mm"],
        embedded_mm=given["run_embedded_mm"],
        anchorages=given["run_allowances"] - np.round(fill(laps_mm / bars.lap_length_mm, 0)),
        anchorages_mm=given["run_allowed_mm"] - laps_mm,
        **by_lengths,
    )
