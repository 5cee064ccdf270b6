"""The family `limits`: what a reviewer checks of each member, after its anchorages and laps."""

from bbs_check.engine.rule import Rule
from bbs_check.rules.limits.counts import count_spacing
from bbs_check.rules.limits.cover import cover
from bbs_check.rules.limits.fit import bar_fit
from bbs_check.rules.limits.links import link_size, link_spacing
from bbs_check.rules.limits.marks import mark_twice
from bbs_check.rules.limits.spacing import bar_spacing
from bbs_check.rules.limits.steel import steel_ratio

RULES: tuple[Rule, ...] = (link_spacing, link_size, cover, steel_ratio, bar_spacing, bar_fit, count_spacing, mark_twice)
