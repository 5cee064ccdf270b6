"""The schedule's own totals, and its own table of lengths."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Floats, fill, known
from bbs_check.codes.terms import FAIL, PASS, Bar, choose
from bbs_check.engine.case import Case
from bbs_check.engine.outcome import Outcome, rule, shortfall
from bbs_check.rules.arithmetic import CLAUSE, billed, last_digit
from bbs_check.trade.grades import PARSERS
from bbs_check.trade.sentences import Either, Text
from bbs_check.trade.sizes import UNIT_MM, WEIGHT_KG, mass_kg_m

_QUANTITIES = ("count", "length", "weight")
# What a total may be in, where nothing says: mm or kg in one unit.
_GUESSES = np.array([[1, 1, 1, 1], [UNIT_MM[unit] for unit in ("m", "mm", "ft", "cm")], [*WEIGHT_KG.values(), 100]])


def _place(entries: pd.DataFrame) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    return entries["sheet"].to_numpy(dtype=object), entries["row"].to_numpy(), entries["column"].to_numpy()


@rule("grand-total", bounded=False)
def grand_total(case: Case) -> Iterator[Outcome]:
    """A stated total must be the sum of the rows that it covers.

    It may cover the rows since the last total, its member, its table, its sheet or the workbook, in any usual unit,
    with the wastage or the number of members that its label names. It is compared with what the rows state, so that
    a wrong row is reported once.

    Remedy: restore the total's formula.
    """
    if not case.schedule.claims:
        return
    claims, bars = pd.DataFrame(case.schedule.claims), case.bill.take(~case.bill.repeat)
    count, length_m, weight_kg = billed(bars)
    true_kg = bars.count * bars.cut_length_mm / 1000 * mass_kg_m(bars.dia_mm)
    rows = np.array([[count, length_m * 1000, weight_kg], [bars.count, bars.count * bars.cut_length_mm, true_kg]])
    sizes, size = np.unique(fill(fill(bars.column_dia_mm, bars.dia_mm), 0), return_inverse=True)
    # Every row is entered twice in one running sum: under its size, and under all sizes.
    keys = np.concatenate([size * (len(bars) + 1), np.full(len(bars), len(sizes) * (len(bars) + 1))]) + np.tile(
        np.arange(len(bars)), 2
    )
    order = np.argsort(keys)
    entered = np.tile(rows, 2)[..., order]
    running = np.concatenate([np.zeros((2, 3, 1)), np.cumsum(fill(entered, 0), axis=-1)], axis=-1)
    unknown = np.concatenate([np.zeros((3, 1)), np.cumsum(np.isnan(entered[0]), axis=-1)], axis=-1)

    value, dia, stop = (claims[name].to_numpy() for name in ("value", "dia_mm", "stop"))
    quantity = pd.Categorical(claims["quantity"], _QUANTITIES).codes
    spans = pd.DataFrame({"sheet": bars.sheet, "at": np.arange(len(bars))}).groupby("sheet")["at"].agg(["min", "max"])
    sheet_first, sheet_last = (
        spans[name].reindex(claims["sheet"]).fillna(end).to_numpy(dtype=int)
        for name, end in (("min", 0), ("max", len(bars) - 1))
    )
    summary, whole = stop < 0, np.full(len(claims), len(bars))
    stop = np.where(summary, sheet_last + 1, stop)
    starts = [np.where(summary, sheet_first, column) for column in np.array(claims["starts"].tolist()).T]
    ranges = np.array(
        [(first, stop) for first in (*starts, sheet_first, 0 * stop)]
        + [(sheet_first, sheet_last + 1), (0 * stop, whole)]
    )
    own = np.where(
        np.isnan(dia), len(sizes), np.where(np.isin(dia, sizes), np.searchsorted(sizes, dia), len(sizes) + 1)
    )
    groups = np.array([own, np.where(claims["alone"], len(sizes), own)])
    at = np.searchsorted(keys[order], groups[:, None, None] * (len(bars) + 1) + ranges)
    sums = (running[:, quantity, at[:, :, 1]] - running[:, quantity, at[:, :, 0]]).reshape(-1, len(claims))
    gaps = (unknown[quantity, at[:, :, 1]] - unknown[quantity, at[:, :, 0]]).reshape(-1, len(claims))
    sums = np.concatenate([sums, sums * claims["factor"].to_numpy()])
    units = fill(claims["unit"].to_numpy(), _GUESSES[quantity].T)
    stated = value * units
    ratio = np.abs(np.log(np.maximum(sums, 1e-9)[:, None] / stated))
    fits = (
        np.abs(sums[:, None] - stated) <= 0.004 * stated + np.minimum(last_digit(value), 0.05 * value + 0.01) * units
    ).any(axis=(0, 1))
    # A wrong total is held against the rows of its own sheet, where that has any.
    local = (ranges[:, 0] >= sheet_first) & (ranges[:, 1] <= sheet_last + 1)
    ratio = np.where(fits | np.tile(local, (len(sums) // len(ranges), 1))[:, None], ratio, np.inf)
    nearest = ratio.reshape(-1, len(claims)).argmin(axis=0)
    each = np.arange(len(claims))
    scale = np.where(quantity == 1, 1000, 1)
    provided, required = stated[nearest % 4, each] / scale, sums[nearest // 4, each] / scale
    unit = np.array(["bars", "m", "kg"], dtype=object)[quantity]
    open_ = gaps[:3].any(axis=0) | np.isnan(bars.dia_mm).any()
    message = Text(
        "The total is {a:.7g} {unit}, but its rows add up to {b:.7g} {unit}.",
        a=np.round(provided, 1),
        b=np.round(required, 1),
        unit=unit,
    )
    yield Outcome(
        np.full(len(claims), -1),
        np.where(fits, PASS, np.where(open_, np.nan, FAIL)),
        message,
        (),
        CLAUSE,
        provided,
        required,
        unit,
        Text(
            "{d:+.1f}% against the nearest sum of rows that it could cover",
            d=100 * (provided / np.where(required > 0, required, np.nan) - 1),
        ),
        "Restore the total's formula, or explain the difference.",
        {"a readable cell": open_},
        stake_kg=np.where(quantity == 2, provided - required, 0),
        place=_place(claims),
    )


@rule("stated-table")
def stated_table(case: Case) -> Iterator[Outcome]:
    """Each entry in the contractor's own table of development or lap lengths must be long enough.

    An entry is for the grades that its table names, or else for the schedule's, and for tension unless it says
    compression or column. A note such as "Lap = 50d" is checked in the same way. Under ACI, EN and AS an entry
    fails only if it is too short for any bar.

    Remedy: correct the table, and every row that uses it.
    """
    if not case.schedule.stated:
        return
    entries, code = pd.DataFrame(case.schedule.stated), case.code
    everyone = case.bar

    def strength(kind: str, used: Floats, lowest: bool) -> Floats:
        named = entries[kind].map(lambda name: PARSERS[kind](name).mpa, na_action="ignore").to_numpy(dtype=float)
        return fill(named, used.min() if lowest else used.max())

    dia = fill(entries["dia_mm"].to_numpy(), np.nanmax(np.append(case.bars.dia_mm, 8)))
    kind = not case.worst
    bar = Bar(
        dia,
        strength("concrete", everyone.fck_mpa, case.worst),
        strength("steel", everyone.fy_mpa[everyone.fy_mpa >= min(251, everyone.fy_mpa.max())], kind),
        entries["compression"].to_numpy(dtype=bool),
        cover_mm=75.0 if kind else 25.0,
        spacing_mm=1000.0 if kind else dia,
        share=0.0 if kind else 1.0,
        half_stressed=np.bool_(kind),
    )
    lap, provided_mm = entries["lap"].to_numpy(dtype=bool), entries["multiple"].to_numpy() * dia
    required = choose(lap, code.lap(bar), code.development(bar))
    message = Text(
        "The schedule's own {what} for {dia:D} is {p:L} ({n:.1f}φ); it needs {r:L} ({m:.1f}φ).",
        what=Either(lap, "lap", "development length"),
        dia=dia,
        p=provided_mm,
        n=provided_mm / dia,
        r=required.mm,
        m=required.mm / dia,
    )
    missing = {f"{name} grade": entries[name].isna().to_numpy() for name in PARSERS} | {
        fact: known(dia) for fact in code.length_facts
    }
    yield Outcome(
        np.full(len(entries), -1),
        shortfall(case, provided_mm, required.mm),
        message,
        (),
        required.clause,
        provided_mm,
        required.mm,
        working=required.working,
        remedy=Text("Raise it to {mm:U}, and correct the rows that use it.", mm=required.mm),
        missing=missing,
        place=_place(entries),
    )
