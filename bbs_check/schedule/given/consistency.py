"""Holds the facts against the schemas once all sources are laid over one another, since each may give half a pair."""

import numpy as np

from bbs_check.reading.bars.validation import row_failures
from bbs_check.reading.model import Issue
from bbs_check.schedule.given.store import Facts, blanks


def hold_to_schema(facts: Facts, table: str, issues: list[Issue]) -> None:
    """A fact that is refused counts as unreadable. One that is kept is marked in `clashing_<name>`."""
    for name, rows, of_check, refused in row_failures(table, "laid_over", len(facts), facts.__getitem__, facts.place):
        issues += of_check
        flag = f"bad_{name}" if refused else f"clashing_{name}"
        facts[flag] = facts[flag] | rows
        if refused:
            facts[name] = np.where(rows, blanks(name, 1), facts[name])
