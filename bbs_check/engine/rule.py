"""What a rule declares of itself."""

import inspect
from collections.abc import Callable, Iterable
from enum import Enum, auto
from typing import NamedTuple

from bbs_check.engine.requirements import Requirement
from bbs_check.reading.model import Guess
from bbs_check.structure.model import Structure

Clauses = Callable[[Structure], Iterable[Requirement]]


class Family(Enum):
    CORE = "Core"
    DETAILING = "Detailing"
    DUCTILE = "Ductile frames"
    LIMITS = "Limits"
    DRAWING = "Drawing"
    ARITHMETIC = "Arithmetic"
    INPUT = "Input"


class WhenOpen(Enum):
    """What follows from a check that cannot be decided."""

    HOLDS_BACK = auto()  # the file is not compliant
    HOLDS_BACK_IF_IT_COULD_FAIL = auto()
    IS_ASKED = auto()  # its facts are asked for, and the verdict does not wait
    IS_LISTED = auto()  # the rule is checked on what is given, and asks for nothing


class Needs(NamedTuple):
    """What must be sound in a row before the rule can pass it."""

    no_guess_of: Guess = Guess.COLUMNS | Guess.UNIT | Guess.ROLE
    readable_cells: bool = True  # those whose blank has a default
    enough_length: bool = False  # the cut length holds the positions, anchorage and laps that the rule credits


class Rule(NamedTuple):
    name: str
    title: str
    family: Family
    when_open: WhenOpen
    needs: Needs
    text: str  # the user's documentation
    requirements: Clauses

    @property
    def summary(self) -> str:
        return self.text.split("\n\n")[0].replace("\n", " ")


USUAL_NEEDS = Needs()
LAP_GUESSES = USUAL_NEEDS.no_guess_of | Guess.ALLOWANCE  # what was read as a lap may be a hook or an anchorage


def rule(
    name: str, title: str, family: Family, when_open: WhenOpen, needs: Needs = USUAL_NEEDS
) -> Callable[[Clauses], Rule]:
    """Makes a rule of a function. Its docstring is the rule's page in the manual."""
    return lambda clauses: Rule(name, title, family, when_open, needs, inspect.cleandoc(clauses.__doc__ or ""), clauses)
