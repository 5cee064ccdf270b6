"""What a rule answers, and the list of rules."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from bbs_check.basics.arrays import Array, Bools, Floats, Ints
from bbs_check.basics.errors import UserError, suggestion
from bbs_check.codes.terms import FAIL, PASS, WARNING, Length
from bbs_check.engine.case import Case, any_of
from bbs_check.schedule.steel.joints import Joints
from bbs_check.trade.sentences import Either, Text

# Each rule's name, and its title in plain words.
FAMILIES = {
    "Core": {
        "anchorage-short": "Anchorage length",
        "lap-short": "Lap length",
        "lap-zone": "Place of laps",
        "lap-stagger": "Stagger of laps",
        "continuity": "Unbroken steel",
    },
    "Detailing": {
        "lap-cover": "Laps with little cover",
        "lap-bar-size": "Size of lapped bars",
        "support-steel": "Steel into supports",
        "support-bond": "Bond at supports",
        "curtailment": "Where bars stop",
        "hook-missing": "Hooks on plain bars",
        "link-hook": "Link hooks",
        "bend-radius": "Tightness of bends",
        "coupler": "Couplers and welds",
        "bundle": "Bundled bars",
    },
    "Ductile frames": {
        "joint-anchorage": "Anchorage in joints",
        "hinge-lap": "Laps near hinges",
        "lap-links": "Links along laps",
    },
    "Limits": {
        "link-spacing": "Spacing of links",
        "link-size": "Size of links",
        "cover": "Cover",
        "steel-ratio": "Amount of steel",
        "bar-spacing": "Spacing of bars",
        "bar-fit": "Fit in the member",
        "count-spacing": "Number against spacing",
        "mark-twice": "One mark for two bars",
    },
    "Drawing": {"drawing-bars": "Bars against the drawings", "drawing-notes": "Against the general notes"},
    "Arithmetic": {
        "cut-length": "Cut length",
        "bar-count": "Number of bars",
        "total-length": "Total length",
        "weight": "Weight",
        "grand-total": "Stated totals",
        "stock-length": "Bars longer than stock",
        "stated-table": "Table of lengths",
    },
    "Input": {"input": "Cells and facts"},
}
TITLES = {name: title for titles in FAMILIES.values() for name, title in titles.items()}
NAMES, CORE, LIMITS = tuple(TITLES), tuple(FAMILIES["Core"]), tuple(FAMILIES["Limits"])
# These are checked on what is given: an open one asks for nothing.
UNASKED = (*LIMITS, *FAMILIES["Drawing"])
# An open check of these keeps a file from being compliant, if it could still fail.
ON_THE_STEEL = (
    "lap-cover", "lap-bar-size", "support-steel", "coupler", "bundle", "joint-anchorage", "hinge-lap", "lap-links",
)  # fmt: skip
# These credit a bar with its stated lengths, so that they cannot pass where it is cut too short for them.
ON_ITS_LENGTH = (
    "anchorage-short", "lap-short", "continuity", "lap-cover", "support-steel", "support-bond", "curtailment",
    "joint-anchorage",
)  # fmt: skip
_INCIDENTAL = " Neither bar seems to need the other here."


@dataclass(frozen=True)
class Outcome:
    """One test on a column of subjects, which must be the same whatever the unknown facts are."""

    bar: Ints  # each subject's bar; -1 for a cell that is no bar's, which `place` then gives
    level: Floats  # PASS, WARNING or FAIL; NaN where nothing is known
    message: Text | str
    cell: Any  # the fields to point at; the first that the row has is used
    clause: Text | str = ""
    provided: Floats = np.nan
    required: Floats = np.nan
    unit: Any = "mm"
    working: Text | str = ""
    remedy: Text | str = ""
    missing: Mapping[str, Bools] = field(default_factory=dict)  # the unknown facts that bear on each subject
    hint: Text | str = ""  # what would settle an open check
    suspect: Bools = np.False_  # open, but faulty on a likely assumption, which `suspicion` states
    suspicion: Text | str = ""
    stake_kg: Floats = 0.0
    at_mm: Floats = np.nan  # where along the member the subject is
    twin: Ints = -1  # the other row of a lap that is reported under both
    place: tuple[Array, Ints, Ints] | None = None
    only: Ints = None  # the subjects that the test concerns, where that is not all

    def but(self, **changes: Any) -> "Outcome":
        return replace(self, **changes)


def shortfall(case: Case, provided_mm: Floats, required_mm: Floats, level: Floats = FAIL) -> Floats:
    """`level` where a length falls short, PASS where it does not, and NaN where either is unknown."""
    short_mm = required_mm - provided_mm
    return np.where(np.isnan(short_mm), np.nan, np.where(short_mm > case.settings.tolerance_mm, level, PASS))


def at_least(
    case: Case, bar: Ints, what: Text | str, provided_mm: Floats, required: Length, cell: Any, **rest: Any
) -> Outcome:
    """The commonest test: a length against the length that it needs. `dia_mm` is the bar's, unless given."""
    dia_mm = rest.pop("dia_mm", case.bars.dia_mm[bar])
    message = Text(
        "{what} {provided:L}, needs {required:L} ({times:.1f}φ) for a {dia:D} bar.",
        what=what,
        provided=provided_mm,
        required=required.mm,
        times=required.mm / dia_mm,
        dia=dia_mm,
    )
    usual = {
        "level": shortfall(case, provided_mm, required.mm),
        "message": message,
        "working": required.working,
        "clause": required.clause,
        "remedy": Text("Add {short:U}.", short=required.mm - provided_mm),
    }
    return Outcome(bar=bar, cell=cell, provided=provided_mm, required=required.mm, **(usual | rest))


def of_laps(case: Case, laps: Joints, outcome: Outcome) -> Outcome:
    """An outcome on these laps. One that is incidental can only warn, and one that is doubtful may be no lap."""
    level: Floats = np.where(laps.incidental, np.fmin(outcome.level, WARNING), outcome.level)
    overlap_cell = np.where(laps.pair >= 0, case.end_cell(laps.end), 0)
    doubts = case.missing(laps.bar, "spans", "lengths", "end conditions", "end bends and legs", where=laps.doubtful)
    return outcome.but(
        level=np.where(laps.doubtful & (not case.worst), PASS, level),
        message=Text(
            "{message}{note}", message=outcome.message, note=Either(laps.incidental & (level > PASS), _INCIDENTAL)
        ),
        missing=any_of(dict(outcome.missing), doubts),
        cell=outcome.cell if outcome.cell == ("dia_mm",) else (*outcome.cell[:1], overlap_cell, *outcome.cell[1:]),
        twin=np.where(laps.pair >= 0, laps.other, -1),
        at_mm=laps.centre_mm,
    )


class Rule(NamedTuple):
    name: str
    text: str  # the user's documentation
    test: Callable[[Case], Iterator[Outcome]]
    bounded: bool  # whether unknown facts can change its outcome

    @property
    def summary(self) -> str:
        return self.text.split("\n\n")[0].replace("\n", " ")


RULES: dict[str, Rule] = {}


def rule(name: str, bounded: bool = True) -> Callable[[Callable[[Case], Iterator[Outcome]]], Any]:
    def register(test: Callable[[Case], Iterator[Outcome]]) -> Any:
        RULES[name] = Rule(name, inspect.cleandoc(test.__doc__ or ""), test, bounded)
        return test

    return register


@rule("input", bounded=False)
def reading_faults(case: Case) -> Iterator[Outcome]:
    """Every cell that a check needs must be readable, plausible, and in agreement with the other sources.

    A cell that cannot be read, or whose value is out of range, is `not_checked` and leaves the file incomplete; the
    other rows are still checked. A conflict between schedule, settings and register is a `warning`, and the
    reviewer's value is used. This rule cannot be switched off.
    """
    yield from ()  # its findings are made while reading


def rule_names(words: Iterable[str]) -> set[str]:
    """Rule names from a list of names and families."""
    families = {family.split()[0].lower(): names for family, names in FAMILIES.items()}
    names: set[str] = set()
    for word in (word.strip().lower() for word in words):
        if word not in NAMES and word not in families:
            raise UserError(f"Unknown rule '{word}'. {suggestion(word, [*NAMES, *families])}")
        names.update(families.get(word, [word]))
    return names
