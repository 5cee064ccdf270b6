"""The family `limits`: what a reviewer checks of each member, after its anchorages and laps."""

from bbs_check.rules.limits import counts, cover, fit, links, marks, spacing, steel

__all__ = ["counts", "cover", "fit", "links", "marks", "spacing", "steel"]
