"""A caller's pandas frames, as the sheets of a workbook with one header row."""

import math
from collections.abc import Mapping
from datetime import date, time, timedelta
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from bbs_check.basics.arrays import Array
from bbs_check.basics.columns import columns
from bbs_check.basics.errors import UserError
from bbs_check.disk.limits import check_cells, check_rows
from bbs_check.reading.files.sheet import Sheet

SHEETS = ("Members", "Bars", "Forces")
# A list's missing item must not pass for 0, nor let the later ones move up.
_MISSING_ITEM = "?"


def refuse_wrong_frames(frames: Any) -> None:
    if not isinstance(frames, Mapping):
        raise UserError('A frame needs its sheet\'s name, as in check({"Members": members, "Bars": bars}).')
    for name, frame in frames.items():
        if name not in SHEETS:
            raise UserError(f"{name!r} is no sheet of the template. Use one of: {', '.join(SHEETS)}.")
        if not isinstance(frame, pd.DataFrame):
            raise UserError(f"{name} must be a pandas DataFrame, but is of type {type(frame).__name__}.")
        if frame.columns.nlevels > 1:
            raise UserError(f"{name} has {frame.columns.nlevels} levels of column names. Give it one.")
    if "Bars" not in frames:
        raise UserError("There is no frame named Bars.")


def _item(value: Any) -> str:
    cell = _cell(value)
    return f"{cell:.12g}" if isinstance(cell, float) else str(cell) or _MISSING_ITEM


def _cell(value: Any) -> Any:
    if isinstance(value, str):
        return str(value)
    if isinstance(value, np.ndarray | pd.Series | pd.Index | pd.api.extensions.ExtensionArray):
        return _cell(value.tolist())
    if isinstance(value, list | tuple):
        return "; ".join(map(_item, value))
    if pd.isna(value) is True:
        return ""
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, date | time | timedelta):
        return value
    if isinstance(value, Real | Decimal) and not isinstance(value, np.timedelta64):
        return float(value) if math.isfinite(value) else str(value)
    return str(value)


def _cells(column: pd.Series | pd.Index) -> Array:
    if pd.api.types.is_float_dtype(column.dtype) or pd.api.types.is_integer_dtype(column.dtype):
        numbers = column.to_numpy(dtype=float, na_value=np.nan)
        cells = numbers.astype(object)
        cells[np.isnan(numbers)], cells[np.isinf(numbers)] = "", "inf"
        return cells
    if isinstance(column.dtype, pd.StringDtype):
        return np.asarray(column.to_numpy(dtype=object, na_value=""))
    return np.fromiter(map(_cell, column.tolist()), object, len(column))


def _sheet(name: str, frame: pd.DataFrame) -> Sheet:
    """An index is left out, unless it is named as a column of the template that the frame lacks."""
    titles = {column.title.casefold() for column in columns(name.lower()).values()}
    titles -= {str(label).casefold() for label in frame.columns}
    levels = [k for k, label in enumerate(frame.index.names) if str(label).casefold() in titles]
    labelled = [(frame.index.names[k], frame.index.get_level_values(k)) for k in levels] + list(frame.items())
    check_rows(len(frame) + 1)
    check_cells(len(frame) * len(labelled))
    cells = np.empty((len(frame) + 1, len(labelled)), dtype=object)
    for j, (label, column) in enumerate(labelled):
        cells[0, j], cells[1:, j] = _cell(label), _cells(column)
    return Sheet(name).fill(cells)


def sheets_of(frames: Mapping[str, pd.DataFrame]) -> list[Sheet]:
    return [_sheet(name, frame) for name, frame in frames.items()]
