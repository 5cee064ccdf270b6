"""Every rule, in the order in which reports list them."""

from collections.abc import Iterable

from bbs_check.basics.errors import UserError, suggestion
from bbs_check.engine.rule import Family, Rule, WhenOpen
from bbs_check.rules import arithmetic, core, detailing, drawing, ductile, limits
from bbs_check.rules.input import cells_and_facts
from bbs_check.settings import Settings

_IN_ORDER = (*core.RULES, *detailing.RULES, *ductile.RULES, *limits.RULES, *drawing.RULES, *arithmetic.RULES)
RULES = {rule.name: rule for rule in (*_IN_ORDER, cells_and_facts)}
NAMES = tuple(RULES)
TITLES = {name: rule.title for name, rule in RULES.items()}
FAMILIES = {
    family.value: {name: rule.title for name, rule in RULES.items() if rule.family is family} for family in Family
}
CORE = tuple(FAMILIES[Family.CORE.value])


def rules_that(when_open: WhenOpen) -> list[str]:
    return [name for name, rule in RULES.items() if rule.when_open is when_open]


def rule_names(words: Iterable[str]) -> set[str]:
    """Rule names from a list of names and families."""
    families = {family.split()[0].lower(): names for family, names in FAMILIES.items()}
    names: set[str] = set()
    for word in (word.strip().lower() for word in words):
        if word not in NAMES and word not in families:
            raise UserError(f"Unknown rule '{word}'. {suggestion(word, [*NAMES, *families])}")
        names.update(families.get(word, [word]))
    return names


def chosen_rules(settings: Settings) -> dict[str, Rule]:
    names = (rule_names(settings.select) or set(NAMES)) - rule_names(settings.ignore)
    return {name: rule for name, rule in RULES.items() if name in names or rule is cells_and_facts}
