"""`bar-count`, `total-length` and `weight`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import FloatArray, IntArray, known
from bbs_check.codes.terms import FAIL, WARNING
from bbs_check.engine.reasons import by_reason
from bbs_check.engine.requirements import Forbidden, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.reading.model import Guess
from bbs_check.structure.model import Structure
from bbs_check.structure.sums.rows import RowSum, counts, lengths, steel_kg, untotalled, weights
from bbs_check.wording import sentence

CLAUSE = sentence("arithmetic.clause")
COUNTED = Needs(Guess.COLUMNS | Guess.COUNTS, readable_cells=False)
MEASURED = Needs(COUNTED.no_guess_of | Guess.TOTAL_LENGTH, readable_cells=False)
WEIGHED = Needs(MEASURED.no_guess_of | Guess.WEIGHT, readable_cells=False)


def _as_its_row_gives(
    reason: str, figure: RowSum, unit: str, cells: tuple[str | IntArray, ...], **values: FloatArray
) -> Requirement:
    return Forbidden(
        reason=reason,
        of=Subjects(figure.bar, cells),
        when=figure.wrong,
        severity=np.where(known(figure.factor), WARNING, FAIL),
        provided=figure.stated,
        required=figure.worked,
        unit=unit,
        clause=CLAUSE,
        values=values | {"stated": figure.stated.round(2), "worked": figure.worked.round(2), "factor": figure.factor},
        stake_kg=figure.stake_kg,
    )


@rule("bar-count", "Number of bars", Family.ARITHMETIC, WhenOpen.IS_ASKED, COUNTED)
def bar_count(s: Structure) -> Iterator[Requirement]:
    """The total number of bars must be the number of members times the bars in each.

    A fractional product may be rounded either way.

    Remedy: correct the number that is wrong.
    """
    total, members, in_each = counts(s)
    product = _as_its_row_gives("bar_count_wrong", total, "bars", ("total_bars",), members=members, in_each=in_each)
    yield from by_reason(product, {"bar_counts_carry_a_factor": known(total.factor)})


@rule("total-length", "Total length", Family.ARITHMETIC, WhenOpen.IS_ASKED, MEASURED)
def total_length(s: Structure) -> Iterator[Requirement]:
    """A row's total length must be its number of bars times its cut length.

    Rounding is allowed, and so are laps that are added only here. One factor across a whole table is a warning. So is
    a row that has bars but no total.

    Remedy: correct the total, or restore its formula.
    """
    bill = s.bill
    bar = np.flatnonzero(untotalled(s) & known(bill.cut_length_mm) & np.isnan(bill.total_length_mm))
    yield Forbidden(
        reason="row_not_totalled",
        of=Subjects(bar, ("total_length_mm", "weight_kg")),
        when=True,
        severity=WARNING,
        unit="m",
        clause=CLAUSE,
        values={"metres": np.round(bill.cut_length_mm[bar] * bill.count[bar] / 1000, 2)},
        stake_kg=-steel_kg(bill, bar, bill.cut_length_mm[bar]),
    )

    total, count, cut_m, forgets_members = lengths(s)
    yield Forbidden(
        reason="totals_for_one_member",
        of=Subjects(total.bar[forgets_members], ("total_length_mm",)),
        when=True,
        severity=WARNING,
        clause=CLAUSE,
    )
    product = _as_its_row_gives("total_length_wrong", total, "m", ("total_length_mm",), count=count, cut=cut_m)
    yield from by_reason(product, {"total_lengths_carry_a_factor": known(total.factor)})


@rule("weight", "Weight", Family.ARITHMETIC, WhenOpen.IS_ASKED, WEIGHED)
def weight(s: Structure) -> Iterator[Requirement]:
    """A row's weight must be its total length times the mass of its size, and must stand under that size.

    Tabulated masses and φ²/162 are accepted, as are unit weights rounded up to the next 0.1 kg/m and weights rounded
    to a whole kg. One factor across a whole table is a warning.

    Remedy: correct the unit weight or the weight.
    """
    total, length_m, kg_m, misplaced, weighed_as_mm = weights(s)
    cells = s.column_of("column_dia_mm")[total.bar] * misplaced, "weight_kg", "unit_weight_kg_m"
    product = _as_its_row_gives("weight_wrong", total, "kg", cells, metres=length_m, kg_m=kg_m, other=weighed_as_mm)
    yield from by_reason(
        product, {"weights_carry_a_factor": known(total.factor), "weighed_as_another_size": known(weighed_as_mm)}
    )
