"""The family `ductile`."""

from bbs_check.engine.rule import Rule

RULES: tuple[Rule, ...] = ()
