"""What the working of a bar's run shows of where the bar lies: its cover, its arms, and its depth in a footing."""

import math
from itertools import takewhile
from typing import NamedTuple

from bbs_check.reading.workings.parts import SUPPORT_MM, Part

_LEAST_PIECE_MM = 150  # anything shorter is an allowance, and neither an arm nor a support
_MOST_UNEVEN_ARMS = 2.05  # beyond this the shorter one may be a leg
_FOOTING_MM, _MOST_UNDER_A_STARTER_MM = (250, 3000), 200  # its depth; and its cover and bottom bars


class Run(NamedTuple):
    """NaN where the working does not show it."""

    less_mm: float  # all that is taken off
    cut_off_mm: float  # the most that is taken off in one term
    added_mm: float  # all that is added to the longest length, laps apart
    least_added_mm: float  # the shortest plain length of those
    arm_mm: float  # the shorter arm, where it is arm + support + arm
    outer_mm: float  # the shorter of the first and the last of several lengths
    embedded_mm: float  # where it starts with a footing's depth, less cover


def _plain(parts: list[Part]) -> list[float]:
    """In the order written. Twice a length is that length at each end."""
    own = [part for part in parts if math.isnan(part.diameters) and part.name not in ("lap", "crank")]
    return [mm for part in own for mm in ([part.mm] * 2 if part.times == 2 else [part.mm * part.times])]


def _arms(lengths: list[float]) -> tuple[float, float]:
    """An allowance before the first arm or after the last belongs to it."""
    pieces = [k for k, mm in enumerate(lengths) if mm >= _LEAST_PIECE_MM]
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
    under = list(takewhile(lambda mm: mm < 0, lengths[1:]))
    rises = any(mm >= _LEAST_PIECE_MM for mm in lengths[1 + len(under) :])
    in_footing = under and _FOOTING_MM[0] <= lengths[0] <= _FOOTING_MM[1] and -sum(under) <= _MOST_UNDER_A_STARTER_MM
    return lengths[0] + sum(under) if in_footing and rises else math.nan


def run_of(parts: list[Part]) -> Run:
    lengths = _plain(parts)
    added, taken = sorted(mm for mm in lengths if mm > 0)[:-1], [-mm for mm in lengths if mm < 0]
    hooks_mm = sum(part.mm * part.times for part in parts if part.name == "hook" and not math.isnan(part.diameters))
    return Run(
        sum(taken),
        max(taken, default=0),
        sum(added) + hooks_mm,
        min(added, default=math.nan),
        *_arms(lengths),
        _embedded_mm(lengths),
    )
