"""What the working of a bar's run shows of where the bar lies: its cover, its arms, and its depth in a footing."""

import math
from itertools import takewhile
from typing import NamedTuple

from bbs_check.reading.workings.parts import LD_OR_LAP, SUPPORT_MM, Part, total_mm

LEAST_PIECE_MM = 150  # anything shorter is an allowance, and neither an arm nor a support
_MOST_UNEVEN_ARMS = 2.05  # beyond this the shorter one may be a leg
_FOOTING_MM = 250, 3000  # its depth
_UNDER_A_STARTER_MM = 50, 200  # its cover and bottom bars. A depth with less taken off is a floor beam's


class Run(NamedTuple):
    """NaN where the working does not show it."""

    less_mm: float  # all that is taken off
    cut_off_mm: float  # the most that is taken off in one term
    added_mm: float  # all that is added to the longest length, laps apart
    least_added_mm: float  # the shortest plain length of those
    arm_mm: float  # the shorter arm, where it is arm + support + arm
    outer_mm: float  # the shorter of the first and the last of several lengths
    embedded_mm: float  # a footing's depth less cover, where it holds one beside a greater height
    pair_mm: float  # where all that is added is one or two pairs of equal lengths: the longer, and the shorter
    other_pair_mm: float
    about: float  # 1 where one pair is written on either side of the run, as legs are drawn
    allowances: float  # how many long multiples of the size it holds, which are laps or Ld
    allowed_mm: float  # and their sum


def _plain(parts: list[Part]) -> list[float]:
    """In the order written. Twice a length is that length at each end."""
    own = [part for part in parts if math.isnan(part.diameters) and part.name not in ("lap", "crank")]
    return [mm for part in own for mm in ([part.mm] * 2 if part.times == 2 else [part.mm * part.times])]


def _arms(lengths: list[float]) -> tuple[float, float]:
    """An allowance before the first arm or after the last belongs to it."""
    pieces = [k for k, mm in enumerate(lengths) if mm >= LEAST_PIECE_MM]
    if len(pieces) < 2:
        return math.nan, math.nan
    outer_mm = min(lengths[pieces[0]], lengths[pieces[-1]])
    if len(pieces) != 3:
        return math.nan, outer_mm
    support_mm = lengths[pieces[1]]
    shorter_mm, longer_mm = sorted((sum(lengths[: pieces[1]]), sum(lengths[pieces[1] + 1 :])))
    about_a_support = support_mm <= SUPPORT_MM[1] and support_mm < outer_mm
    return shorter_mm if about_a_support and longer_mm <= _MOST_UNEVEN_ARMS * shorter_mm else math.nan, outer_mm


def _embedded_mm(lengths: list[float]) -> float:
    for k, depth_mm in enumerate(lengths):
        under_mm = -sum(takewhile(lambda mm: mm < 0, lengths[k + 1 :]))
        rises = max(lengths[:k] + lengths[k + 1 :], default=0) > depth_mm - under_mm
        is_a_footing = _FOOTING_MM[0] <= depth_mm <= _FOOTING_MM[1]
        is_a_footing &= _UNDER_A_STARTER_MM[0] <= round(under_mm) <= _UNDER_A_STARTER_MM[1]
        if rises and is_a_footing:
            return depth_mm - under_mm
    return math.nan


def _pairs(added: list[float], lengths: list[float]) -> tuple[float, float, float]:
    """`added` is in rising order."""
    if len(added) not in (2, 4) or added[::2] != added[1::2]:
        return math.nan, math.nan, 0
    plus = [mm for mm in lengths if mm > 0]
    return added[-1], added[0] if len(added) == 4 else math.nan, float(len(plus) == 3 and plus[0] == plus[2] < plus[1])


def run_of(parts: list[Part]) -> Run:
    lengths = _plain(parts)
    added, taken = sorted(mm for mm in lengths if mm > 0)[:-1], [-mm for mm in lengths if mm < 0]
    hooks_mm = sum(part.mm * part.times for part in parts if part.name == "hook" and not math.isnan(part.diameters))
    long = [part for part in parts if part.name == LD_OR_LAP]
    return Run(
        sum(taken),
        max(taken, default=0),
        sum(added) + hooks_mm,
        min(added, default=math.nan),
        *_arms(lengths),
        _embedded_mm(lengths),
        *_pairs(added if not hooks_mm else [], lengths),
        sum(part.times for part in long),
        total_mm(long),
    )
