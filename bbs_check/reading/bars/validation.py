"""Holds frames against the Pandera schemas in `schemas/`, all cells at once, and makes findings of the failures."""

from collections.abc import Callable, Iterator
from copy import deepcopy
from functools import cache
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.io.pandas_io import deserialize_schema

from bbs_check.basics.arrays import BoolArray
from bbs_check.basics.columns import Column, all_columns, columns, definition
from bbs_check.basics.errors import suggestion
from bbs_check.reading.bars.fields import Fields
from bbs_check.reading.bars.schema_checks import breach_of
from bbs_check.reading.model import READABLE_CELL, Issue, Place, frame_of

Stage = Literal["read", "laid_over"]


class Failure(NamedTuple):
    """The rows that break one of a schema's row checks."""

    column: str
    rows: BoolArray
    issues: list[Issue]
    refused: bool  # the cells are no longer facts


@cache
def schema(table: str) -> pa.DataFrameSchema:
    """`table` is bars, members or forces."""
    loaded: pa.DataFrameSchema = deserialize_schema(deepcopy(definition(table)))
    for check in loaded.checks:
        # The findings are made from the check's output, so Pandera need not spell out each failure.
        check.n_failure_cases, check.ignore_na = 1, False
    return loaded


@cache
def _of_cells(table: str) -> pa.DataFrameSchema:
    return pa.DataFrameSchema(schema(table).columns)


@cache
def _of_rows(table: str, stage: Stage) -> pa.DataFrameSchema:
    return pa.DataFrameSchema(
        checks=[check for check in schema(table).checks if stage in vars(check)["metadata"]["when"]]
    )


def _errors(part: pa.DataFrameSchema, frame: pd.DataFrame) -> list[pa.errors.SchemaError]:
    try:
        part.validate(frame, lazy=True, inplace=True)
    except pa.errors.SchemaErrors as errors:
        # Pandera also reports a check that crashed, or a column of the wrong type. Those are faults of ours.
        if any(not isinstance(error.check_output, pd.Series) for error in errors.schema_errors):
            raise
        return list(errors.schema_errors)
    return []


def _failing(error: pa.errors.SchemaError, size: int) -> BoolArray:
    output: pd.Series = error.check_output
    rows = np.zeros(size, dtype=bool)
    rows[output.index[~output.to_numpy(dtype=bool)]] = True
    return rows


def _report_cell(fields: Fields, name: str, column: Column, k: int) -> None:
    value, unit = fields.values[name][k], " mm" if name.endswith("_mm") else ""
    if column.choices:
        nearest = suggestion(str(value), column.choices)
        fields.report("choice_not_understood", "not_checked", name, k, text=value, suggestion=nearest)
        return
    shown = "; ".join(f"{item:.12g}" for item in np.round(np.atleast_1d(value), 4))
    if column.low == 0 and np.min(value) < 0:
        fields.report("negative_value", "not_checked", name, k, value=shown, unit=unit)
        return
    low, high = (np.format_float_positional(float(limit), trim="-") for limit in (column.low, column.high))
    reason = "implausible_size" if name == "dia_mm" else "implausible_value"
    fields.report(reason, "not_checked", name, k, value=shown, unit=unit, low=low, high=high)


def validate_cells(fields: Fields, table: str) -> None:
    """Report each cell that its column does not allow, and blank it so that the other rows are still checked."""
    frame = frame_of({name: fields.values[name] for name in columns(table) if name in fields.values}, len(fields))
    for error in sorted(_errors(_of_cells(table), frame), key=lambda error: error.schema.name):
        name, bad = error.schema.name, _failing(error, len(fields))
        for k in np.flatnonzero(bad).tolist():
            _report_cell(fields, name, columns(table)[name], k)
        fields.refuse(name, bad)


def row_failures(
    table: str, stage: Stage, size: int, column_of: Callable[[str], Any], place_of: Callable[[str, int], Place]
) -> Iterator[Failure]:
    """Holds a frame of the columns that the stage's checks name against them."""
    part = _of_rows(table, stage)
    names = [
        name
        for terms in (check.statistics for check in part.checks)
        for name in (terms["column"], *(terms["others"] or ()), *(terms["unless"] or ()))
    ]
    frame = frame_of({name: column_of(name) for name in dict.fromkeys(names)}, size)
    for error in _errors(part, frame):
        check, broken = error.check, _failing(error, size)
        name, finding = check.statistics["column"], check.metadata
        status, lacks = finding["status"], finding.get("lacks", READABLE_CELL)
        figures = breach_of(check.name, frame, **check.statistics)[1]
        issues = [
            Issue.of(
                check.error,
                status,
                place_of(name, k),
                subject=name,
                lacks=lacks,
                **{figure: values[k] for figure, values in figures.items()},
            )
            for k in np.flatnonzero(broken).tolist()
        ]
        yield Failure(name, broken, issues, refused=status == "not_checked" and not finding.get("kept"))


def validate_rows(fields: Fields, table: str) -> None:
    """Report each row of a table that is at odds with itself, or lacks what is required."""

    def column_of(name: str) -> Any:
        if name not in all_columns():
            return fields.values.get(name, False)  # a flag of the reader's
        is_text = all_columns()[name].kind == "text"
        return fields.values.get(name, np.full(len(fields), None)) if is_text else fields.get(name)

    for failure in row_failures(table, "read", len(fields), column_of, fields.place):
        fields.issues += failure.issues
        if failure.refused:
            fields.refuse(failure.column, failure.rows)
