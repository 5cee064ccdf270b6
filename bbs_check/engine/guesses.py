"""Which guesses of the reader each rule would rest on."""

from bbs_check.engine.outcome import Rule
from bbs_check.reading.model import Guess

_SUMS = {
    "bar-count": Guess.COUNTS,
    "total-length": Guess.COUNTS | Guess.TOTAL_LENGTH,
    "weight": Guess.COUNTS | Guess.TOTAL_LENGTH | Guess.WEIGHT,
    "cut-length": Guess.UNIT,
    "stock-length": Guess.UNIT | Guess.TOTAL_LENGTH,
}


def guesses_under(rule: Rule) -> Guess:
    if rule.name in _SUMS:
        return Guess.COLUMNS | _SUMS[rule.name]
    if rule.name == "drawing-bars":
        return Guess.COLUMNS | Guess.ROLE | Guess.COUNTS
    return Guess.COLUMNS | Guess.UNIT | Guess.ROLE | (Guess.ALLOWANCE if "lap" in rule.name else Guess.NONE)
