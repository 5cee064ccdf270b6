"""Finds the cell that gives each bar's run, and takes from its working what shows where the bar lies."""

import numpy as np

from bbs_check.basics.arrays import fill
from bbs_check.basics.columns import LEGS
from bbs_check.reading.bars.allowances import Workings, origins
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.columns.units import Unit
from bbs_check.reading.files.formulas.calculate import Calculator
from bbs_check.reading.workings.parts import parts_of, typed_parts
from bbs_check.reading.workings.run import Run, run_of
from bbs_check.reading.workings.terms import Context, terms_of


def take_runs(
    fields: Fields, mapping: Mapping, workings: Workings, units: dict[str, Unit], calculator: Calculator
) -> None:
    """The run is the longest leg, or else the cut length. Each of its facts is a field named run_<fact>."""
    sheet, dia, rows = fields.grid.sheet, fields.get("dia_mm"), fields.values["row"]
    names = [name for name in (*LEGS, "straight_mm", "cut_length_mm") if name in mapping.fields]
    if not names or not (sheet.formulas or workings):
        return
    lengths = np.array(
        [np.minimum(fill(fields.get(name), 0), 1 if name == "cut_length_mm" else np.inf) for name in names]
    )
    unplaced = np.isnan(fields.get("start_mm")) & ~np.isin(fields.values["any_role"], ("link", "spacer", "other"))
    dia_column, origin_of = int(fields.origin("dia_mm")[0]) or 1, origins(fields, mapping)
    found, longest = np.full((len(fields), len(Run._fields)), np.nan), lengths.argmax(axis=0)
    for k in np.flatnonzero(unplaced & (dia > 0) & lengths.any(axis=0)).tolist():
        name = names[longest[k]]
        at = int(rows[k]), int(fields.grid.columns[mapping.fields[name][0]])
        unit_mm, working = (units.get(name) or Unit("mm", "")).mm, workings.get(name, {}).get(k)
        if name == "cut_length_mm":
            working = workings.get("working", {}).get(k, working)
        if working:
            parts = (typed_parts if working.typed else parts_of)(working.terms, unit_mm, dia[k])
        elif at in sheet.formulas:
            context = Context(calculator, sheet, (at[0], dia_column), dia[k], origin_of)
            parts = parts_of(terms_of(context, at), unit_mm, dia[k])
        else:
            continue
        if parts and unit_mm:
            found[k] = run_of(parts)
    fields.values |= {f"run_{name}": column for name, column in zip(Run._fields, found.T, strict=True)}
