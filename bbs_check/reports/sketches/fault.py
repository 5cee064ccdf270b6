"""What a sketch is told of a finding: its figures, and never its words."""

from typing import Any, NamedTuple

from bbs_check.structure.model import Structure
from bbs_check.wording import say


class Fault(NamedTuple):
    comment: int
    rule: str
    bar: int
    end: int  # its row among the structure's bar ends, or -1
    position_mm: float
    provided: float
    required: float
    unit: str


def lettering(s: Structure, key: str, **values: Any) -> str:
    """In the units of the design code."""
    return say(f"sketch.{key}", **values).one(s.code.units)
