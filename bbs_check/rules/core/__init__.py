"""The family `core`."""

from bbs_check.engine.rule import Rule

RULES: tuple[Rule, ...] = ()
