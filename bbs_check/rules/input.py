"""`input`."""

from collections.abc import Iterator

from bbs_check.engine.requirements import Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.structure.model import Structure


@rule("input", "Cells and facts", Family.INPUT, WhenOpen.HOLDS_BACK)
def cells_and_facts(s: Structure) -> Iterator[Requirement]:
    """Every cell that a check needs must be readable, plausible, and in agreement with the other sources.

    A cell that cannot be read, or whose value is out of range, is `not_checked` and leaves the file incomplete; the
    other rows are still checked. A conflict between schedule, settings and register is a `warning`, and the
    reviewer's value is used. This rule cannot be switched off.
    """
    yield from ()  # its findings are made while reading, by the schemas and the readers
