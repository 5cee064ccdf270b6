"""Runs each rule, and keeps for each bar one record of what was decided and one of what was not."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, IntArray
from bbs_check.engine import findings
from bbs_check.engine.findings import Record
from bbs_check.engine.judging import verdicts
from bbs_check.engine.rule import Needs, Rule
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Fact

# Each column of a record, and what it holds where there is nothing to say.
BLANK_RECORD: dict[str, Any] = {
    "rule": "", "status": "", "reason": "", "excuse": "", "assumes": (), "bar": -1, "sheet": "", "row": 0, "column": 0,
    "provided": np.nan, "required": np.nan, "unit": "", "clause": "", "message": "", "working": "", "remedy": "",
    "missing": (), "hint": "", "stake_kg": 0.0, "position_mm": np.nan, "could_fail": False, "twin": -1, "end": -1,
}  # fmt: skip
COLUMNS = tuple(BLANK_RECORD)


class Findings(NamedTuple):
    records: pd.DataFrame
    passed: dict[str, IntArray]  # by rule: the bars that passed, and -1 for each other cell that did


def _unsound(structure: Structure, needs: Needs) -> IntArray:
    """For each bar, and last for any other cell: what its row lacks that the rule needs."""
    lacks = (
        Fact.A_CONFIRMED_READING.where(structure.bill.guesses & needs.no_guess_of.value > 0)
        | Fact.A_READABLE_CELL.where(structure.bars.unreadable & needs.readable_cells)
        | Fact.A_LONG_ENOUGH_CUT_LENGTH.where(structure.ground.budget.overdrawn & needs.enough_length)
    )
    return np.append(lacks, np.int32(0))


def _records(structure: Structure, rule: Rule, passed: dict[str, IntArray]) -> Iterator[Record]:
    requirements = [each for each in rule.requirements(structure) if len(each.of) and np.any(each.concerns)]
    if not requirements:
        return
    decided = verdicts(requirements, _unsound(structure, rule.needs), structure.tolerance_mm)
    passed[rule.name] = decided.passes.bar
    shown = [(decided.faults, findings.faults), (decided.undecided, findings.undecided)]
    for judged, record in shown + [(decided.passes, findings.passes)] * structure.settings.passes:
        for number in np.unique(judged.requirement).tolist():
            of_one = judged.take(judged.requirement == number)
            yield record(structure.schedule, requirements[number], of_one) | {"rule": rule.name}


def _column(records: list[Record], name: str) -> Array:
    blank = BLANK_RECORD[name]
    column = np.empty(sum(len(record["bar"]) for record in records), object if blank in ("", ()) else type(blank))
    first = 0
    for record in records:
        rows, values = column[first : first + len(record["bar"])], record.get(name, blank)
        if isinstance(values, np.ndarray):
            rows[:] = values
        else:
            rows.fill(values)
        first += len(rows)
    return column


def run_rules(structure: Structure, rules: Iterable[Rule]) -> Findings:
    passed: dict[str, IntArray] = {}
    # Unknown lengths are NaN and unlimited ones infinite, by design.
    with np.errstate(invalid="ignore", divide="ignore"):
        records = [record for rule in rules for record in _records(structure, rule, passed)]
    columns = {name: _column(records, name) for name in COLUMNS}
    return Findings(pd.DataFrame({name: pd.Series(each, dtype=each.dtype) for name, each in columns.items()}), passed)
