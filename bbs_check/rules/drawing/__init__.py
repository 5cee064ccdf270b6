"""The family `drawing`."""

from bbs_check.engine.rule import Rule

RULES: tuple[Rule, ...] = ()
