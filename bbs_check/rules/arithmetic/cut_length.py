"""`cut-length`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import known
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import Forbidden, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.reading.model import Guess
from bbs_check.rules.arithmetic.row_totals import CLAUSE
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.cut_lengths import CutLengths, cut_lengths
from bbs_check.structure.sums.parts import is_rounded_from
from bbs_check.structure.sums.rows import steel_kg, untotalled
from bbs_check.trade.sentences import Either
from bbs_check.wording import say

NEEDS = Needs(Guess.COLUMNS | Guess.UNIT, readable_cells=False)
CELLS = ("cut_length_mm",)


@rule("cut-length", "Cut length", Family.ARITHMETIC, WhenOpen.IS_ASKED, NEEDS)
def cut_length(s: Structure) -> Iterator[Requirement]:
    """The cut length must be the sum of the bar's legs, anchorages and laps, less its bends.

    Accepted: the plain sum; a deduction for each bend, up to the true centre line; a link's sides twice with its
    hooks; one or two Ld allowances; the BS 8666 formula of 2020 or 2005; and rounding up to 25 mm. A hook allowance
    that most like rows of the table share is accepted too. A row that is acceptable but breaks the table's own
    convention is a warning, as is one that disagrees only with its `Start` and `End`, and one factor or unknown way of
    reckoning across a whole table. An unknown shape code is not checked. A working that is typed out must come to the
    stated length. Bars of no length are a warning.

    Remedy: correct the cut length or the part that is wrong.
    """
    yield _as_its_working(s)
    if cuts := cut_lengths(s):
        yield from _as_its_parts(s, cuts)
    bar = np.flatnonzero(untotalled(s) & np.isnan(s.bill.cut_length_mm))
    yield Forbidden(
        reason="bars_of_no_length",
        of=Subjects(bar, CELLS),
        when=True,
        severity=WARNING,
        clause=CLAUSE,
        values={"count": s.bill.count[bar]},
    )


def _as_its_working(s: Structure) -> Requirement:
    bar = np.flatnonzero(known(s.bill.worked_mm + s.bill.cut_length_mm) & s.bars.sized & ~s.bill.repeat)
    cut_mm, worked_mm = s.bill.cut_length_mm[bar], s.bill.worked_mm[bar]
    return Forbidden(
        reason="cut_length_unlike_its_working",
        of=Subjects(bar, CELLS),
        when=~is_rounded_from(cut_mm, worked_mm),
        provided=cut_mm,
        required=worked_mm,
        clause=CLAUSE,
        stake_kg=steel_kg(s.bill, bar, cut_mm - worked_mm),
    )


def _as_its_parts(s: Structure, cuts: CutLengths) -> Iterator[Requirement]:
    parts, cut_mm = cuts.parts, cuts.parts.bill.cut_length_mm
    table_wide = known(cuts.factor) | cuts.table_not_understood
    terms = {"body": cuts.expected_mm - parts.laps_mm + parts.deduction_mm, "laps": parts.laps_mm}
    terms |= {"deduction": parts.deduction_mm, "code": parts.bill.shape_code}
    working = Either(cuts.by_shape_code, say("arithmetic.by_shape_code", **terms), say("arithmetic.by_parts", **terms))
    sum_of_parts = Forbidden(
        reason="cut_length_unlike_its_parts",
        of=Subjects(cuts.bar, CELLS),
        when=cuts.wrong | cuts.out_of_step,
        severity=np.where(table_wide | cuts.out_of_step | (parts.by_positions & cuts.wrong.surely), WARNING, FAIL),
        provided=cut_mm,
        required=cuts.expected_mm,
        clause=CLAUSE,
        working=Either(table_wide, "", working),
        values={"factor": cuts.factor},
        stake_kg=steel_kg(s.bill, cuts.bar, cut_mm - cuts.expected_mm),
    )
    causes = {
        "cut_lengths_carry_a_factor": known(cuts.factor),
        "cut_lengths_not_understood": cuts.table_not_understood,
        "positioned_length_lacks_its_lap": parts.by_positions & cuts.lacks_its_laps,
        "cut_length_unlike_its_positions": parts.by_positions,
        "cut_length_lacks_its_lap": cuts.lacks_its_laps,
        "cut_length_unlike_its_table": cuts.out_of_step,
    }
    return by_reason(sum_of_parts, causes)
