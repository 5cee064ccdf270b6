"""Stated totals under a bar table."""

import math
import re

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.reading.bars.rows import Rows
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.model import Claim
from bbs_check.reading.notation.loose import call_out_in, loose_dia, loose_number
from bbs_check.reading.notation.total_words import MONEY, PER_METRE, WEIGHT, factor_in, unit_in, words_of
from bbs_check.reading.tables.headers import Header
from bbs_check.trade.sizes import UNIT_MM, WEIGHT_KG


def unit_weights_under(grid: Grid, header: Header, totals: Array) -> dict[float, float]:
    for i in totals[:50].tolist():
        if PER_METRE.search(words_of(row := grid.row(i))):
            return {size: row[j] for j, size in header.sizes.items() if isinstance(row[j], float)}
    return {}


def length_unit_under(grid: Grid, totals: Array) -> str | None:
    labels = [label for i in totals[:50].tolist() if "length" in (label := words_of(grid.row(i)))]
    return next(filter(None, (unit_in(label, UNIT_MM) for label in labels)), None)


def read_claims(
    grid: Grid,
    mapping: Mapping,
    rows: Rows,
    bar_rows: Array,
    ids: Array,
    units: dict[str, Unit],
    starts: Array,
    offset: int,
) -> list[Claim]:
    """`bar_rows` and `ids` give each bar's row and member, `starts` the header rows, `offset` the earlier bars."""
    header, claims = mapping.header, []
    summed = {
        mapping.column("weight_kg"): "weight",
        mapping.column("total_length_mm"): "length",
        mapping.column("total_bars"): "count",
    }
    summed |= dict.fromkeys(header.sizes, "weight" if units.get("sizes", Unit("m", "")).name in WEIGHT_KG else "length")
    member_start = np.maximum.accumulate(np.where(np.diff(ids, prepend=-1) != 0, np.arange(len(ids)), 0))
    before, stop, factor = 0, 0, 1.0
    for i in rows.totals.tolist():
        if (now := int(np.searchsorted(bar_rows, i))) != stop:
            before, stop, factor = stop, now, 1.0
        row = grid.row(i)
        label, last = words_of(row), max([*header.labels, *header.sizes])
        numbers = {j: value for j, cell in enumerate(row[: last + 1]) if (value := loose_number(cell)) > 0}
        factor *= factor_in(label) if factor_in(label) != factor else 1
        aside = re.search(r"wastage|\badd\b|brought|\bb/f|\blaps?\b", label) and not re.search(
            r"total|incl|with", label
        )
        if aside or PER_METRE.search(label) or MONEY.search(label) or re.search(r"\bsay\b", label):
            continue
        table = int(np.searchsorted(bar_rows, starts[max(np.searchsorted(starts, i) - 1, 0)]))
        first = (offset + before, offset + int(member_start[max(stop - 1, 0)]), offset + table)
        named_size = loose_dia(
            call_out_in(label) or (row[mapping.fields["dia_mm"][0]] if "dia_mm" in mapping.fields else None)
        )
        for j, value in numbers.items():
            quantity = summed.get(j)
            if j in header.sizes or len(numbers) == 1:
                lengthwise = "length" in label and not WEIGHT.search(label)
                quantity = "length" if lengthwise else "weight" if WEIGHT.search(label) else quantity
            if quantity:
                scales = {"weight": WEIGHT_KG, "length": UNIT_MM, "count": {}}[quantity]
                unit = scales.get(unit_in(label, scales) or "", 1.0 if quantity == "count" else math.nan)
                alone = sum(isinstance(row[k], float) for k in header.sizes) == 1
                place = grid.sheet.name, int(grid.rows[i]), int(grid.columns[j])
                claims.append(
                    Claim(
                        *place,
                        value,
                        quantity,
                        unit,
                        header.sizes.get(j, named_size),
                        alone,
                        factor,
                        first,
                        offset + (stop or len(bar_rows)),
                    )
                )
    return claims
