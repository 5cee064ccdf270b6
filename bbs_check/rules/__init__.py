"""One small rule for each cause of fault, over whole columns."""

from importlib import import_module

from bbs_check.engine.outcome import RULES
from bbs_check.engine.run import run_rules

__all__ = ["RULES", "run_rules"]

# Importing a module enters its rules in RULES.
for _name in (
    "anchorage", "lap_length", "lap_place", "lap_stagger", "continuity", "supports", "curtailment", "bends", "splices",
    "bundles", "ductile", "limits", "drawing",
    "cut_length", "arithmetic", "stock", "totals", "stated_table",
):  # fmt: skip
    import_module(f"{__name__}.{_name}")
