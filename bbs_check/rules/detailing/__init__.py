"""The rules on how bars are bent, joined and stopped."""

from bbs_check.rules.detailing.bends import bend_radius
from bbs_check.rules.detailing.bundles import bundle
from bbs_check.rules.detailing.curtailment import curtailment
from bbs_check.rules.detailing.hooks import hook_missing, link_hook
from bbs_check.rules.detailing.laps import lap_bar_size, lap_cover
from bbs_check.rules.detailing.splices import coupler
from bbs_check.rules.detailing.supports import support_bond, support_steel

RULES = (
    lap_cover,
    lap_bar_size,
    support_steel,
    support_bond,
    curtailment,
    hook_missing,
    link_hook,
    bend_radius,
    coupler,
    bundle,
)
