"""`grand-total`."""

from collections.abc import Iterator, Sequence

import numpy as np

from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import Forbidden, Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.engine.subjects import Cells, Subjects
from bbs_check.reading.model import Claim, Stated
from bbs_check.rules.arithmetic.row_totals import CLAUSE
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.totals import COUNT, LENGTH, WEIGHT, stated_totals
from bbs_check.trade.sentences import Either
from bbs_check.wording import say

UNITS = np.array(["bars", "m", "kg"], dtype=object)  # in the order of the quantities


def cells_of(entries: Sequence[Claim | Stated]) -> Subjects:
    sheet, row, column = zip(*(entry[:3] for entry in entries), strict=True)
    return Subjects(np.full(len(entries), -1), place=Cells(np.array(sheet, object), np.array(row), np.array(column)))


@rule("grand-total", "Stated totals", Family.ARITHMETIC, WhenOpen.IS_ASKED)
def grand_total(s: Structure) -> Iterator[Requirement]:
    """A stated total must be the sum of the rows that it covers.

    A total covers the rows since the last one, or whole members or earlier totals where its label names a part. A
    grand total, a summary or a total in the title block covers its sheet, or the workbook from a sheet of its own.
    It may include the wastage, the number of members or the sum brought forward that the sheet shows. It is compared
    with what the rows state, so that a wrong row is reported once.

    A formula fails if it leaves out any of those rows, or adds the wrong column. A total that is off by a usual
    wastage, by a whole multiple or by under 0.6% is a warning. So is one that draws on cells outside the table, and
    the total of an abstract by member.

    Remedy: restore the total's formula.
    """
    if not s.schedule.claims:
        return
    totals = stated_totals(s)
    unit, rows = UNITS[totals.quantity], {"count": totals.rows_left_out, "first": totals.first_left_out}
    covered = say("stated_total.covers_rows", first=totals.first_row, last=totals.last_row)
    sum_of_rows = Forbidden(
        reason="stated_weight_wrong",
        of=cells_of(s.schedule.claims),
        concerns=~totals.repeats_a_fault,
        when=totals.wrong,
        severity=np.where(totals.may_be_meant, WARNING, FAIL),
        provided=totals.stated,
        required=totals.of_its_rows,
        unit=unit,
        clause=CLAUSE,
        working=Either(totals.covers_all, say("stated_total.covers_all"), covered),
        values={
            "stated": totals.stated.round(1),
            "summed": totals.of_its_rows.round(1),
            "unit": unit,
            "letter": totals.stray_column,
            "rows": Either(totals.rows_left_out > 1, say("stated_total.rows", **rows), say("stated_total.row", **rows)),
        },
        remedy=say("stated_total.remedy"),
        stake_kg=np.where(totals.quantity == WEIGHT, totals.stated - totals.of_its_rows, 0),
    )
    causes = {
        "total_adds_another_column": totals.stray_column != "",
        "total_leaves_out_rows": totals.rows_left_out > 0,
        "stated_number_wrong": totals.quantity == COUNT,
        "stated_length_wrong": totals.quantity == LENGTH,
    }
    yield from by_reason(sum_of_rows, causes)
