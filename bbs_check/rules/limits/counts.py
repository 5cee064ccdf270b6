"""`count-spacing`."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import fill, known
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.amounts import leading
from bbs_check.engine.case import Case
from bbs_check.engine.link_rows import link_rows, sum_of_links
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.engine.spread import spread
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import mass_kg_m

_MOST_SETS = 4  # of links or layers that one row may count together
_WIDEST_LINKS_MM = 300  # for a row that shows no spacing
_NEARLY = 0.02  # of a space, by which a division may miss a whole number


def _of_each_row(case: Case) -> Outcome:
    """Either rounding, with or without the last bar. A whole multiple may be sets or layers, and a half alternates."""
    bars, bill, number, over = case.bars, case.bill, case.bars.in_set, spread(case)
    spaces = over.length_mm / over.spacing_mm
    fewest, most = np.floor(spaces + _NEARLY) - 0.01, np.ceil(over.most_mm / over.spacing_mm - _NEARLY) + 1.01
    sets = np.clip(np.floor(number / np.maximum(fewest, 1)), 1, _MOST_SETS)
    few, many = (number < fewest) & ~over.zone, number > sets * most
    halved = (2 * number >= fewest - 1) & (2 * number <= most + 1) & ~bars.is_link
    wanted, billed = (
        np.ceil(spaces - _NEARLY) + 1,
        ~bill.deducts & ~bill.repeat & ~case.schedule.given_bars["two_faced"],
    )
    return Outcome(
        np.arange(len(bars)),
        np.select([few & over.sure & ~halved, few | many], [FAIL, WARNING], PASS),
        Text(
            "The row has {n:.4g} bars; {over:L} at {at:L} takes {wanted:.0f}.",
            n=number,
            over=over.length_mm,
            at=over.spacing_mm,
            wanted=wanted,
        ),
        ("bars",),
        "arithmetic",
        number,
        wanted,
        "bars",
        remedy=Either(halved & few, "Show the bars that alternate with them.", "Correct the number or the spacing."),
        stake_kg=(number - wanted) * bill.count / number * bill.cut_length_mm / 1000 * mass_kg_m(bars.dia_mm),
        only=np.flatnonzero(known(spaces * number) & bars.sized & billed & ~(over.zone & (number < fewest))),
    )


def _zones_together(case: Case) -> Outcome:
    bars, links, length_mm = case.bars, link_rows(case), case.owner.spans_total_mm
    spacing_mm, over = fill(links.spacing_mm, _WIDEST_LINKS_MM), spread(case)
    reach_mm = sum_of_links(case, (bars.in_set + 1) * spacing_mm)
    # A lone row that is spread over the whole length has been judged already.
    in_doubt = known(links.spacing_mm) & ((links.rows > 1) | (over.length_mm < length_mm))
    return Outcome(
        np.arange(len(bars)),
        np.where(reach_mm < length_mm, WARNING, PASS),
        Text(
            "The link rows together reach {a:L}, of a clear length of {b:L}.",
            a=sum_of_links(case, bars.in_set * spacing_mm),
            b=length_mm,
        ),
        ("bars",),
        "arithmetic",
        reach_mm,
        length_mm,
        remedy="Correct the numbers or the spacings, or add the missing zone.",
        only=np.flatnonzero(leading(case, in_doubt & known(reach_mm + length_mm), bars.member_id)),
    )


@rule("count-spacing", bounded=False)
def count_spacing(case: Case) -> Iterator[Outcome]:
    """The number of bars must agree with their spacing: length / spacing + 1, with either rounding.

    The length is a link row's Start to End; or a column of the row that the table's counts bear out; or the one in the
    count's formula; or else the clear length of a beam or column with one link row, or a slab's Width. Link rows must
    together reach the clear length.

    Too few fails where the row itself gives both the length and the spacing, or it is the member's only link row. Too
    many is a warning, with its weight; a whole multiple may be several sets, and passes.

    Remedy: correct the number or the spacing.
    """
    yield _of_each_row(case)
    yield _zones_together(case)
