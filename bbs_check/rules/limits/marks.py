"""`mark-twice`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import group_max, group_sum
from bbs_check.codes.terms import PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.trade.sentences import Either, Text

_MOST_SHARED = 0.1  # of a table's marks: where more stand for several bars, that is the table's habit


@rule("mark-twice", bounded=False)
def mark_twice(case: Case) -> Iterator[Outcome]:
    """One mark of one member should stand for one bar, since the yard cuts by mark.

    Rows with the same mark and another size or cut length are a warning, in a table whose marks are otherwise unique.

    Remedy: give each bar a mark of its own.
    """
    bill = case.bill
    bar = np.flatnonzero((bill.mark != "") & case.bars.sized & ~bill.repeat & ~bill.shares_row & ~bill.deducts)
    mark, table = np.unique(bill.mark_id[bar], return_inverse=True)[1], bill.table[bar]
    ranges = [
        (group_max(mark, own) + group_max(mark, -own))[mark] for own in (bill.dia_mm[bar], bill.cut_length_mm[bar])
    ]
    twice, each = (ranges[0] > 0.5) | (ranges[1] > case.settings.tolerance_mm), 1 / group_sum(mark, 1)[mark]
    habit = group_sum(table, each * twice) > np.maximum(_MOST_SHARED * group_sum(table, each), 1) + 1e-6
    message = Text("Mark {mark} stands for different bars of this member.", mark=np.where(twice, bill.mark[bar], ""))
    yield Outcome(
        bar,
        np.where(twice, WARNING, PASS),
        Either(twice, message, "The mark stands for one bar."),
        ("mark",),
        "practice",
        unit="",
        remedy="Give each bar a mark of its own.",
        only=np.flatnonzero(~habit[table]),
    )
