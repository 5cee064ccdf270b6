"""One small rule for each cause of fault, over whole columns, and the engine that runs them."""

from bbs_check.rules import (
    anchorage,
    arithmetic,
    bends,
    bundles,
    curtailment,
    cut_length,
    ductile,
    laps,
    splices,
    supports,
    totals,
)
from bbs_check.rules.outcome import RULES

__all__ = [
    "RULES",
    "anchorage",
    "arithmetic",
    "bends",
    "bundles",
    "curtailment",
    "cut_length",
    "ductile",
    "laps",
    "splices",
    "supports",
    "totals",
]
