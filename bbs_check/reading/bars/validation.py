"""Holds parsed columns against the Pandera schemas in `schemas/`, all cells at once."""

from copy import deepcopy
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.io.pandas_io import deserialize_schema

from bbs_check.basics.columns import Column, columns, definition, title
from bbs_check.basics.errors import suggestion
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.model import frame_of
from bbs_check.trade.sizes import HEAD


def _all_within(column: Column, lists: pd.Series) -> pd.Series:
    codes, distinct = pd.factorize(lists)
    good = [
        all(column.low <= item <= column.high or (item == HEAD and column.kind == "angles") for item in items)
        for items in distinct
    ]
    return pd.Series(np.array([*good, True])[codes], index=lists.index)


@cache
def schema(table: str) -> pa.DataFrameSchema:
    """YAML cannot hold a check on a list's items, so those are added from the column's metadata."""
    loaded: pa.DataFrameSchema = deserialize_schema(deepcopy(definition(table)))
    for name, column in columns(table).items():
        if column.kind in ("lengths", "angles"):
            loaded.columns[name].checks.append(pa.Check(partial(_all_within, column), name="items_in_range"))
    return loaded


def _cause(name: str, column: Column, value: Any) -> str:
    if column.choices:
        return f"{title(name)} '{value}' is not understood. {suggestion(str(value), column.choices)}"
    unit = " mm" if name.endswith("_mm") else ""
    shown = "; ".join(f"{item:.12g}" for item in np.round(np.atleast_1d(value), 4))
    hint = " CAD exports may give ten times the size, or feet." if name == "dia_mm" else ""
    if column.low == 0 and np.min(value) < 0:
        return f"{title(name)} is {shown}{unit}, and cannot be negative."
    low, high = (np.format_float_positional(float(limit), trim="-") for limit in (column.low, column.high))
    return f"{title(name)} {shown}{unit} is implausible: it should lie from {low} to {high}{unit}.{hint}"


def validate(fields: Fields, table: str) -> None:
    """Report each cell that breaks the schema, and blank it so that the other rows are still checked."""
    own = {name: fields.values[name] for name in columns(table) if name in fields.values}
    try:
        schema(table).validate(frame_of(own, len(fields)), lazy=True, inplace=True)
    except pa.errors.SchemaErrors as errors:
        for name, cases in errors.failure_cases.groupby("column"):
            bad = np.zeros(len(fields), dtype=bool)
            bad[cases["index"].to_numpy(dtype=int)] = True
            column = columns(table)[name]
            fields.report(name, bad, lambda k, name=name, column=column: _cause(name, column, own[name][k]))
