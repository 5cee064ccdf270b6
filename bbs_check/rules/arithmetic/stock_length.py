"""`stock-length`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import AtMost, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.reading.model import Guess
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.pieces import pieces
from bbs_check.trade.sentences import Either
from bbs_check.wording import say

NEEDS = Needs(Guess.COLUMNS | Guess.UNIT | Guess.TOTAL_LENGTH, readable_cells=False)


@rule("stock-length", "Bars longer than stock", Family.ARITHMETIC, WhenOpen.IS_ASKED, NEEDS)
def stock_length(s: Structure) -> Iterator[Requirement]:
    """No piece can be longer than the bars that the mill supplies: 12 m, or 60 ft in inch-pound work.

    A longer run that shows no lap is a warning. One that shows too few laps, or whose lap positions leave a piece too
    long, fails.

    Remedy: add laps, or set `stock_length_mm`.
    """
    runs = pieces(s)
    shown, needed = runs.laps_shown, runs.laps_needed
    laps = Either(needed == 1, say("too_few_laps_for_stock.one"), say("too_few_laps_for_stock.several", count=needed))
    within_stock = AtMost(
        reason="too_few_laps_for_stock",
        of=Subjects(runs.bar, ("cut_length_mm", "end_mm")),
        provided=runs.longest_mm,
        required=s.schedule.stock_mm,
        slack=s.tolerance_mm,
        severity=np.where(runs.laps_are_counted, FAIL, WARNING),
        values={"run": runs.run_mm, "laps": laps, "shown": shown},
    )
    yield from by_reason(within_stock, {"piece_longer_than_stock": (shown > 0) & (shown >= needed)})
