"""How far apart a row's bars are, and over what length they are spread, from wherever the table shows it."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import Array, Floats, fill, known
from bbs_check.reading.bars.fields import Fields, each_distinct
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.files.formulas.calculate import Calculator
from bbs_check.reading.notation.loose import loose_number
from bbs_check.reading.notation.prose import spacing_in
from bbs_check.reading.workings.counts import Division, division_in
from bbs_check.trade.sizes import UNIT_MM

SPACINGS_MM = 40, 800  # what bars or links may plausibly stand apart
_LEAST_ROWS, _MOST_ROWS = 3, 0.6  # a column with no known header must agree in so many rows, and that share of them
_SAME = 0.02
_ROUNDING_BARS = 1.01


def _from_formulas(fields: Fields, mapping: Mapping, main: Unit, calculator: Calculator) -> tuple[Floats, Floats]:
    """A formula is in the unit of the table's lengths, unless only another gives a plausible spacing."""
    sheet, found = fields.grid.sheet, np.full((len(fields), 2), np.nan)
    if sheet.formulas and (j := mapping.column("bars")) is not None:
        column, counts = int(fields.grid.columns[j]), fields.get("bars").tolist()
        for k, row in enumerate(fields.values["row"].tolist()):
            if (row, column) in sheet.formulas and counts[k] > 0:
                found[k] = division_in(calculator, sheet, (row, column), counts[k])
    length, spacing = Division(*found.T)
    units = [main.mm, UNIT_MM["mm"], UNIT_MM["m"]]
    unit_mm = np.select(
        [(spacing * mm >= SPACINGS_MM[0]) & (spacing * mm <= SPACINGS_MM[1]) for mm in units], units, np.nan
    )
    return length * unit_mm, spacing * unit_mm


def _unused_columns(fields: Fields, mapping: Mapping, main: Unit) -> Iterator[tuple[int, Array]]:
    """Each column that has no meaning yet, in each unit that it may be in."""
    used = {j for columns in mapping.fields.values() for j in columns} | mapping.header.sizes.keys()
    for j in (j for j in range(fields.grid.shape[1]) if j not in used):
        values = fields.grid.map(j, loose_number, fields.rows, float)
        for unit_mm in (
            dict.fromkeys((main.mm, UNIT_MM["mm"], UNIT_MM["m"])) if (values > 0).sum() >= _LEAST_ROWS else ()
        ):
            yield int(fields.grid.columns[j]), np.where(values > 0, values * unit_mm, np.nan)


def _best(candidates: list[tuple[int, Array, Array, Array]]) -> tuple[int, Floats]:
    """Of columns with the rows where each agrees and where it could: the one that agrees most, if it mostly does."""
    good = [own for own in candidates if own[2].sum() >= max(_LEAST_ROWS, _MOST_ROWS * own[3].sum())]
    return max(good, key=lambda own: own[2].sum())[:2] if good else (0, np.nan)


def take_spreads(fields: Fields, mapping: Mapping, units: dict[str, Unit], calculator: Calculator) -> None:
    """A row's own words, or a column that its formulas bear out, come before a heading's spacing."""
    main, count = units.get("cut_length_mm") or Unit("mm", ""), fields.get("bars")
    counted_over_mm, counted_at_mm = _from_formulas(fields, mapping, main, calculator)
    own_mm = np.full(len(fields), np.nan)
    for name in (name for name in ("description", "remarks") if name in fields.values):
        own_mm = fill(own_mm, each_distinct(fields.values[name], spacing_in, float))
    spaced = known(fields.get("spacing_mm")) | known(own_mm) | known(counted_at_mm)
    others = list(_unused_columns(fields, mapping, main)) if spaced.any() else []
    _, listed_mm = _best(
        [(j, mm, np.abs(mm / counted_at_mm - 1) < _SAME, known(mm + counted_at_mm)) for j, mm in others]
    )
    own_mm = fill(own_mm, listed_mm)
    own_mm = np.where((own_mm >= SPACINGS_MM[0]) & (own_mm <= 2 * SPACINGS_MM[1]), own_mm, np.nan)
    spacing_mm = fill(fill(fields.get("spacing_mm"), own_mm), counted_at_mm)
    gaps = [(j, mm, mm / spacing_mm + 0.5 - count) for j, mm in others]
    column, spread_mm = _best(
        [(j, mm, (np.abs(gap) <= _ROUNDING_BARS) & (count > 3), known(gap)) for j, mm, gap in gaps]
    )
    # A sketch's column holds other figures too, so there a row's own formula is believed.
    label = mapping.label(int(np.searchsorted(fields.grid.columns, column)))
    if not label.text or label.field == "sketch":
        spread_mm = np.where(known(counted_over_mm), np.nan, spread_mm)
    fields.values |= {
        "own_spacing_mm": own_mm,
        "counted_at_mm": counted_at_mm,
        "counted_over_mm": counted_over_mm,
        "spread_mm": spread_mm + 0 * count,
        "at_spread_mm": column,
        "worded_spacing_mm": fill(own_mm, fill(counted_at_mm, fields.get("worded_spacing_mm"))),
    }
