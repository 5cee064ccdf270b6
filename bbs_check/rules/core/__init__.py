"""The rules that the product exists for. An open check of any of them holds the verdict back."""

from bbs_check.rules.core.anchorage import anchorage_short
from bbs_check.rules.core.continuity import continuity
from bbs_check.rules.core.lap_length import lap_short
from bbs_check.rules.core.lap_place import lap_zone
from bbs_check.rules.core.lap_stagger import lap_stagger

RULES = (anchorage_short, lap_short, lap_zone, lap_stagger, continuity)
