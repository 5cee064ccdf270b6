"""`grand-total`: each stated total against the rows that its formula or its label covers."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array, Bools, Floats, Ints, fill, last_digit
from bbs_check.codes.terms import FAIL, PASS, WARNING
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule
from bbs_check.reading.model import Claim, Guess
from bbs_check.rules.arithmetic import CLAUSE, billed
from bbs_check.schedule.bill import Bill
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import UNIT_MM, WEIGHT_KG, mass_kg_m

_QUANTITIES = ("count", "length", "weight")
# What a total may be in, where nothing says: mm or kg in one unit.
_UNITS = np.array([[1, 1, 1, 1], [UNIT_MM[unit] for unit in ("m", "mm", "ft", "cm")], [*WEIGHT_KG.values(), 100]])
_SLACK = np.array([0.004, 0.004, 0.006])  # of the total; unit weights are rounded in different ways
_USUAL_WASTAGE = np.array([1.02, 1.025, 1.03, 1.04, 1.05, 1.075, 1.1])
_DOUBTFUL = Guess.COLUMNS | Guess.UNIT | Guess.COUNTS | Guess.TOTAL_LENGTH | Guess.WEIGHT


def place_of(entries: pd.DataFrame) -> tuple[Array, Ints, Ints]:
    return entries["sheet"].to_numpy(dtype=object), entries["row"].to_numpy(), entries["column"].to_numpy()


class _Sums:
    """The count, length and weight of any run of rows, of one size or of all."""

    def __init__(self, bill: Bill) -> None:
        count, length_m, weight_kg = billed(bill)
        true_mm = bill.count * bill.cut_length_mm
        stated, recomputed = (
            [count, length_m * 1000, weight_kg],
            [bill.count, true_mm, true_mm / 1000 * mass_kg_m(bill.dia_mm)],
        )
        # A row that states no total adds nothing to its table's.
        as_totalled = np.where(np.isnan(bill.total_length_mm) & np.isnan(bill.weight_kg), 0, stated)
        self.sizes, size = np.unique(fill(fill(bill.column_dia_mm, bill.dia_mm), 0), return_inverse=True)
        self.stride = len(bill) + 1
        # Every row is entered twice in one running sum: under its size, and under all sizes.
        keys = np.append(size, np.full(len(bill), len(self.sizes))) * self.stride + np.tile(np.arange(len(bill)), 2)
        order = np.argsort(keys)
        entered = np.tile(np.array([stated, recomputed, as_totalled]) * bill.sign, 2)[..., order]
        unknown = np.isnan(entered[0]) | np.tile(np.isnan(bill.dia_mm) | (bill.guesses & _DOUBTFUL.value > 0), 2)[order]
        self.keys, self.running = keys[order], np.pad(np.cumsum(fill(entered, 0), axis=-1), ((0, 0), (0, 0), (1, 0)))
        self.unknown = np.pad(np.cumsum(unknown, axis=-1), ((0, 0), (1, 0)))

    def of(self, quantity: Ints, dia_mm: Floats, first: Ints, stop: Ints) -> tuple[Floats, Bools]:
        """The sums as the rows state them, and in two other fair ways; and whether any of the rows is unknown."""
        listed = np.where(np.isin(dia_mm, self.sizes), np.searchsorted(self.sizes, dia_mm), len(self.sizes) + 1)
        group = np.where(np.isnan(dia_mm), len(self.sizes), listed) * self.stride
        low, high = np.searchsorted(self.keys, group + first), np.searchsorted(self.keys, group + stop)
        gaps = self.unknown[quantity, high] > self.unknown[quantity, low]
        return self.running[:, quantity, high] - self.running[:, quantity, low], gaps


class _Scope(NamedTuple):
    """The rows that a total should cover, and what its formula does with them."""

    first: int
    stop: int
    left_out: str = ""  # rows of the sheet


def _scope(claim: Claim, sheets: dict[str, tuple[int, int]], bill: Bill) -> _Scope:
    if claim.stop < 0:
        return _Scope(*sheets.get(claim.sheet, (0, len(bill))))
    if not claim.summed:
        return _Scope(claim.starts[0], claim.stop)
    low, high = claim.summed.bars[0][0], max(stop for _, stop in claim.summed.bars)
    # A formula that reaches back past the last total is of a wider scope than its label says.
    first = (
        claim.starts[0]
        if low >= claim.starts[0]
        else max((start for start in claim.starts if start <= low), default=low)
    )
    covered = np.zeros(len(bill), dtype=bool)
    for start, stop in claim.summed.bars:
        covered[start:stop] = True
    own = np.arange(first, max(claim.stop, high))
    rows = bill.row[own[~covered[own] & ~(np.abs(bill.dia_mm[own] - claim.dia_mm) > 0.2)]]
    return _Scope(
        first, max(claim.stop, high), f"{rows[0]} to {rows[-1]}" if len(rows) > 1 else "".join(map(str, rows))
    )


def _repeats_a_fault(claims: list[Claim], wrong: Bools) -> Bools:
    """A total that is made from a wrong total is not reported again."""
    faulty = {claim[:3] for claim, own in zip(claims, wrong, strict=True) if own}
    return np.array(
        [
            any((claim.sheet, *cell) in faulty for cell in (claim.summed.through if claim.summed else ()))
            for claim in claims
        ]
    )


def _is_round_factor(ratio: Floats) -> Bools:
    """Wastage, or a number of like members."""
    return (np.abs(ratio[:, None] / _USUAL_WASTAGE - 1) < 0.001).any(axis=1) | (
        (ratio > 1.5) & (np.abs(ratio / np.round(ratio) - 1) < 0.001)
    )


@rule("grand-total", bounded=False)
def grand_total(case: Case) -> Iterator[Outcome]:
    """A stated total must be the sum of the rows that it covers.

    By its label a total covers the rows since the last one; a grand total, a summary or a total in the title block
    covers its sheet, or the workbook from a sheet of its own. It also passes as the sum of its member, table, sheet or
    workbook, in any usual unit, with the wastage or the number of members that its label names. It is compared with
    what the rows state, so that a wrong row is reported once.

    A formula fails if it leaves rows out or adds the wrong column. One that adds the right rows and something more
    is a warning, as is a typed total that is off by a usual wastage or a whole multiple.

    Remedy: restore the total's formula.
    """
    if not (listed := case.schedule.claims):
        return
    claims, bill = pd.DataFrame(listed), case.bill.take(~case.bill.repeat)
    places = pd.Series(np.arange(len(bill))).groupby(bill.sheet).agg(["min", "max"])
    sheets = dict(zip(places.index, zip(places["min"], places["max"] + 1, strict=True), strict=True))
    first, stop, left_out = (
        np.array(column) for column in zip(*(_scope(claim, sheets, bill) for claim in listed), strict=True)
    )
    sheet_first, sheet_stop = np.array([sheets.get(name, (0, len(bill))) for name in claims["sheet"]]).T
    value, dia_mm, factor = (claims[name].to_numpy() for name in ("value", "dia_mm", "factor"))
    quantity, sums = pd.Categorical(claims["quantity"], _QUANTITIES).codes, _Sums(bill)

    starts = np.where(claims["stop"] < 0, first, np.array(claims["starts"].tolist()).T)
    others = [*((start, stop) for start in (*starts, sheet_first, 0)), (sheet_first, sheet_stop), (0, len(bill))]
    sizes = dia_mm, np.where(claims["alone"], np.nan, dia_mm)

    def units_of(kind: Ints) -> Floats:
        return fill(claims["unit"].to_numpy(), _UNITS[kind].T)

    def fits_as(kind: Ints) -> Bools:
        fair = np.concatenate([sums.of(kind, size, *rows)[0] for size in sizes for rows in ((first, stop), *others)])
        slack = (_SLACK[kind] * value + np.minimum(last_digit(value), 0.05 * value + 0.01)) * units_of(kind)
        return (np.abs(np.concatenate([fair, fair * factor])[:, None] - value * units_of(kind)) <= slack).any(
            axis=(0, 1)
        )

    unnamed, units = claims["unnamed"].to_numpy(), units_of(quantity)
    fits = fits_as(quantity) | (unnamed & fits_as(np.full(len(claims), _QUANTITIES.index("weight"))))
    (covered, *_), gaps = sums.of(quantity, sizes[1], first, stop)
    required = covered * factor
    stated = (
        value * units[np.abs(np.log(value * units / np.maximum(required, 1e-9))).argmin(axis=0), np.arange(len(value))]
    )
    stray = np.array([claim.summed.stray_column if claim.summed else "" for claim in listed], dtype=object)
    by_formula, miscounts = claims["summed"].notna().to_numpy(), (stray != "") | (left_out != "")
    lesser = np.where(by_formula, ~miscounts, _is_round_factor(stated / required)) | unnamed
    level = np.select([fits & (stray == ""), gaps, miscounts, lesser], [PASS, np.nan, FAIL, WARNING], FAIL)

    scale, unit = np.where(quantity == 1, 1000, 1), np.array(["bars", "m", "kg"], dtype=object)[quantity]
    provided, required = stated / scale, required / scale
    rows = Text("rows {a} to {b}", a=bill.row[np.minimum(first, len(bill) - 1)], b=bill.row[stop - 1])
    cause = Either(
        stray != "",
        Text(" Its formula adds column {letter}.", letter=stray),
        Either((left_out != "") & ~fits, Text(" Its formula leaves out row {rows}.", rows=left_out.astype(object))),
    )
    message = Text(
        "The total is {a:.7g} {unit}, and its rows add up to {b:.7g} {unit}.{cause}",
        a=np.round(provided, 1),
        b=np.round(required, 1),
        unit=unit,
        cause=cause,
    )
    yield Outcome(
        np.full(len(claims), -1),
        level,
        message,
        (),
        CLAUSE,
        provided,
        required,
        unit,
        Text("It covers {rows}", rows=Either(stop - first == len(bill), "all the bars", rows)),
        "Restore the total's formula, or explain the difference.",
        {"a readable cell": gaps},
        stake_kg=np.where(quantity == 2, provided - required, 0),
        place=place_of(claims),
        only=np.flatnonzero(~_repeats_a_fault(listed, level > PASS)),
    )
