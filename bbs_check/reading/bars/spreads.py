"""How far apart a row's bars are, and over what length they are spread, from wherever the table shows it."""

from collections.abc import Iterable, Iterator

import numpy as np

from bbs_check.basics.arrays import Array, Floats, fill, known
from bbs_check.reading.bars.fields import Fields, each_distinct
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.files.formulas.calculate import Calculator
from bbs_check.reading.notation.loose import loose_number
from bbs_check.reading.notation.prose import spacings_in
from bbs_check.reading.workings.counts import Division, division_in
from bbs_check.trade.sizes import UNIT_MM

SPACINGS_MM = 40, 800  # what bars or links may plausibly stand apart
_LEAST_ROWS, _MOST_ROWS = 3, 0.6  # a column with no known header must agree in so many rows, and that share of them
_SAME, _OFF_A_HALF_INCH = 0.02, 0.25
_OF_THE_MEMBER = ("spans_mm", "width_mm")
_ROUNDING_BARS = 1.01


def _from_formulas(fields: Fields, mapping: Mapping, main: Unit, calculator: Calculator) -> Division:
    """A formula is in the unit of the table's lengths, unless only another gives a plausible spacing."""
    sheet, found = fields.grid.sheet, np.full((len(fields), 3), np.nan)
    if sheet.formulas and (j := mapping.column("bars")) is not None:
        column, counts = int(fields.grid.columns[j]), fields.get("bars").tolist()
        for k, row in enumerate(fields.values["row"].tolist()):
            if (row, column) in sheet.formulas and counts[k] > 0:
                found[k] = division_in(calculator, sheet, (row, column), counts[k])
    spacing = found[:, 1]
    units = [main.mm, UNIT_MM["mm"], UNIT_MM["m"]]
    unit_mm = np.select(
        [(spacing * mm >= SPACINGS_MM[0]) & (spacing * mm <= SPACINGS_MM[1]) for mm in units], units, np.nan
    )
    # In feet, 0.35 is no whole number of inches.
    odd = (unit_mm == UNIT_MM["ft"]) & (np.abs(spacing * 24 - np.round(spacing * 24)) > _OFF_A_HALF_INCH)
    return Division(*(found.T * np.where(odd, np.nan, unit_mm)))


def _in_each_unit(fields: Fields, columns: Iterable[int], main: Unit) -> Iterator[tuple[int, Array]]:
    for j in columns:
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
    counted, worded = _from_formulas(fields, mapping, main, calculator), np.full((2, len(fields)), np.nan)
    for name in (name for name in ("description", "remarks") if name in fields.values):
        worded = fill(worded, np.array(each_distinct(fields.values[name], spacings_in).tolist()).reshape(-1, 2).T)
    closest_mm, widest_mm = fill(worded, np.array(counted[1:]))
    zoned = widest_mm > closest_mm
    own_mm, counted_over_mm = np.where(zoned, np.nan, worded[0]), counted.length
    counted_at_mm = np.where(zoned | (counted.widest > counted.spacing), np.nan, counted.spacing)
    spaced = known(fields.get("spacing_mm")) | known(own_mm) | known(counted_at_mm)
    used = {j for columns in mapping.fields.values() for j in columns} | mapping.header.sizes.keys()
    others = list(_in_each_unit(fields, sorted(set(range(fields.grid.shape[1])) - used), main)) if spaced.any() else []
    _, listed_mm = _best(
        [(j, mm, np.abs(mm / counted_at_mm - 1) < _SAME, known(mm + counted_at_mm)) for j, mm in others]
    )
    own_mm = fill(own_mm, listed_mm)
    own_mm = np.where((own_mm >= SPACINGS_MM[0]) & (own_mm <= 2 * SPACINGS_MM[1]), own_mm, np.nan)
    spacing_mm = fill(fill(fields.get("spacing_mm"), own_mm), counted_at_mm)
    # A span may run either way, so only the formulas can show that the bars are spread over it.
    sizes = _in_each_unit(fields, [j for name in _OF_THE_MEMBER for j in mapping.fields.get(name, ())], main)
    others += [
        (j, mm)
        for j, mm in (sizes if known(counted_over_mm).any() else ())
        if _best([(j, mm, np.abs(mm / counted_over_mm - 1) < _SAME, known(mm + counted_over_mm))])[0]
    ]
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
        "closest_zone_mm": np.where(zoned, closest_mm, np.nan),
        "widest_zone_mm": np.where(zoned, widest_mm, np.nan),
        "counted_over_mm": counted_over_mm,
        "spread_mm": spread_mm + 0 * count,
        "at_spread_mm": column,
        "worded_spacing_mm": fill(own_mm, fill(counted_at_mm, fields.get("worded_spacing_mm"))),
    }
