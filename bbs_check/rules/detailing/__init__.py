"""The rules on how bars are bent, joined and stopped."""

from bbs_check.rules.detailing.hooks import hook_missing, link_hook

RULES = (hook_missing, link_hook)
