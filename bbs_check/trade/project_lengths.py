"""A table or a multiple of development or lap lengths, as a drawing's notes give it."""

import math
from typing import NamedTuple


class Entry(NamedTuple):
    """NaN stands for any size or grade."""

    multiple: float  # of the bar's size
    dia_mm: float = math.nan
    fck_mpa: float = math.nan
    fy_mpa: float = math.nan


class NotedLengths(NamedTuple):
    entries: tuple[Entry, ...]
    place: str
    of_ld: bool = True
    of_laps: bool = False
    compression: bool | None = None  # None where it is for both stresses
    of_columns: bool | None = None  # and for all members
