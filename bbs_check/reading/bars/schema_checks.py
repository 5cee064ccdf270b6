"""The checks that `schemas/` names beside Pandera's built-in ones. Importing this module registers them."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from pandera.extensions import register_check_method

from bbs_check.basics.arrays import Array, BoolArray, FloatArray, IntArray, TextArray, known
from bbs_check.reading.bars.fields import each_distinct
from bbs_check.reading.notation.loose import size_described
from bbs_check.reading.notation.vocabulary import role_in
from bbs_check.trade.sizes import CANADIAN_SIZES_MM, HEAD, METRIC_SIZES_MM, US_SIZES_MM

_ROLLED_MM = np.array([*METRIC_SIZES_MM, *US_SIZES_MM.values(), *CANADIAN_SIZES_MM.values()])
_MAIN_ROLES = ("top", "bottom", "vertical", "main")

# The rows that break a check, and the figures that its finding shows.
Breach = tuple[BoolArray, dict[str, Array]]
_ROW_CHECKS: dict[str, Callable[..., Breach]] = {}


@register_check_method(statistics=["min_value", "max_value", "or_head"], supported_types=pd.Series)
def items_in_range(lists: pd.Series, *, min_value: float, max_value: float, or_head: bool = False) -> pd.Series:
    codes, distinct = pd.factorize(lists)
    good = [all(min_value <= item <= max_value or (or_head and item == HEAD) for item in items) for items in distinct]
    return pd.Series(np.array([*good, True])[codes], index=lists.index)


def breach_of(
    check_name: str,
    rows: pd.DataFrame,
    column: str,
    others: Sequence[str] | None = None,
    unless: Sequence[str] | None = None,
    most: float | None = None,
) -> Breach:
    """A check is given its `column` and then the `others`. A row with one of the flags `unless` is excused."""
    limit = {} if most is None else {"most": most}
    broken, figures = _ROW_CHECKS[check_name](*(rows[name].to_numpy() for name in (column, *(others or ()))), **limit)
    for flag in unless or ():
        broken = broken & ~rows[flag].to_numpy(dtype=bool)
    return broken, figures


def _row_check(function: Callable[..., Breach]) -> Callable[..., Breach]:
    def check(
        rows: pd.DataFrame, *, column: str, others: Any = None, unless: Any = None, most: Any = None
    ) -> pd.Series:
        return pd.Series(~breach_of(function.__name__, rows, column, others, unless, most)[0], index=rows.index)

    check.__name__, _ROW_CHECKS[function.__name__] = function.__name__, function
    register_check_method(check, statistics=["column", "others", "unless", "most"], supported_types=pd.DataFrame)
    return function


def _sizes(lists: Array) -> IntArray:
    return np.fromiter(map(len, lists.tolist()), np.int64, len(lists))


@_row_check
def is_given(values: Array) -> Breach:
    """A required column that a table lacks is blank in every row."""
    return pd.isna(values), {}


@_row_check
def is_counted(_each: FloatArray, count: FloatArray, dia_mm: FloatArray) -> Breach:
    """`count` also takes in a call-out's number, and Total bars."""
    return np.isnan(count) & known(dia_mm), {}


@_row_check
def is_a_rolled_size(dia_mm: FloatArray) -> Breach:
    codes, distinct = pd.factorize(dia_mm, use_na_sentinel=False)
    odd = known(distinct) & ~(np.abs(distinct[:, None] - _ROLLED_MM) < 0.15).any(axis=1)
    return odd[codes], {"dia_mm": dia_mm}


@_row_check
def is_the_size_described(dia_mm: FloatArray, description: TextArray) -> Breach:
    """'Bottom 3-T20' beside a size of 16 is not."""
    described_mm = each_distinct(description, size_described, float)
    return np.abs(described_mm - dia_mm) > 0.2, {"dia_mm": dia_mm, "described_mm": described_mm}


@_row_check
def is_at_most_diameters(length_mm: FloatArray, dia_mm: FloatArray, *, most: float) -> Breach:
    multiple = length_mm / np.where(dia_mm > 0, dia_mm, np.nan)
    return multiple > most, {"multiple": multiple}


@_row_check
def is_whole(number: FloatArray) -> Breach:
    return number > np.floor(number), {"number": number}


@_row_check
def is_no_main_bar_called_other(role: TextArray, role_words: TextArray, description: TextArray) -> Breach:
    broken = role == "other"
    described = each_distinct(description[broken], lambda text: role_in(text) in _MAIN_ROLES, bool)
    broken[broken] = described & (role_words[broken] != "")
    return broken, {}


@_row_check
def lies_beyond(end_mm: FloatArray, start_mm: FloatArray) -> Breach:
    return end_mm <= start_mm, {}


@_row_check
def counts_all_listed(number: FloatArray, lists: Array) -> Breach:
    """A number with fewer positions is no fault: the rest are only not placed."""
    listed = _sizes(lists)
    return listed > number, {"number": number, "listed": listed}


@_row_check
def lists_one_more_than(supports_mm: Array, spans_mm: Array) -> Breach:
    """One width serves all supports."""
    widths, spans = _sizes(supports_mm), _sizes(spans_mm)
    return (spans > 0) & (widths > 1) & (widths != spans + 1), {"spans": spans, "needed": spans + 1, "widths": widths}


@_row_check
def holds_a_cantilever_up(ends: TextArray, spans_mm: Array) -> Breach:
    """One span with a free end stands only if it is fixed at the other."""
    return ((ends == "simple; free") | (ends == "free; simple")) & (_sizes(spans_mm) == 1), {}
