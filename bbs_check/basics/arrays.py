"""Array types, and the column operations that numpy lacks."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

# A formula takes one bar or a column of them, so these stand for a scalar or an array.
Floats = Any
Bools = Any
Ints = Any
Array = NDArray[Any]
# A column of a table.
FloatArray = NDArray[np.floating[Any]]
IntArray = NDArray[np.signedinteger[Any]]
BoolArray = NDArray[np.bool_]
TextArray = NDArray[np.object_]
NONE: Any = None  # as an element of a column of objects


def known(values: Floats) -> BoolArray:
    return ~np.isnan(values)


def is_none(values: Any) -> Bools:
    """For a column of objects."""
    return np.equal(values, NONE)


def fill(values: Floats, fallback: Floats) -> FloatArray:
    return np.asarray(np.where(np.isnan(values), fallback, values))


def shaped(values: Any, like: Array) -> Array:
    """The values, repeated where they must be to have the shape of `like`."""
    array = np.asarray(values)
    return array if array.shape == like.shape else np.full(like.shape, array)


def last_digit(values: Floats) -> Floats:
    """The step to which a value may have been rounded: 1, 0.1, 0.01 or 0.001."""
    steps = (1.0, 0.1, 0.01)
    return np.select([np.abs(values / step - np.round(values / step)) < 1e-6 for step in steps], steps, 0.001)


def expand(counts: IntArray | BoolArray) -> tuple[IntArray, IntArray]:
    """For counts (2, 0, 1): the owners (0, 0, 2) and each item's place in its owner (0, 1, 0)."""
    counts = np.asarray(counts, dtype=np.int64)
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def pairs_in_groups(asking: IntArray, group: IntArray, among: BoolArray) -> tuple[IntArray, IntArray]:
    """Each place in `asking`, which holds group numbers, with each of the rows `among` that are of that group."""
    rows = np.flatnonzero(among)
    rows = rows[np.argsort(group[rows], kind="stable")]
    counts = np.bincount(group[rows], minlength=asking.max(initial=0) + 1)
    place, index = expand(counts[asking])
    return place, rows[(np.cumsum(counts) - counts)[asking[place]] + index]


def group_ids(*keys: Array) -> IntArray:
    """A number for each distinct combination of the keys, from 0."""
    ids = np.zeros(len(keys[0]), dtype=np.int64)
    for key in keys:
        values, codes = np.unique(key, return_inverse=True)
        ids = np.unique(ids * len(values) + codes, return_inverse=True)[1]
    return ids


def group_sum(group: IntArray, values: Floats, size: int = 0) -> FloatArray:
    """The sum for each group number."""
    return np.bincount(group, np.broadcast_to(values, group.shape), size).astype(float, copy=False)


def group_max(group: IntArray, values: Floats, size: int = 0) -> FloatArray:
    """The greatest known value for each group number; NaN for a group that has none."""
    result = np.full(max(size, group.max(initial=-1) + 1), np.nan)
    np.fmax.at(result, group, np.asarray(values, dtype=float))
    return result


def group_median(group: Ints, values: Floats) -> Floats:
    """The lower median of each group's known values, repeated for each of its rows."""
    order = np.lexsort((values, group))
    sizes = np.bincount(group)
    middle = np.cumsum(sizes) - sizes + np.maximum(group_sum(group, known(values)).astype(int) - 1, 0) // 2
    return values[order][middle[group]]


def range_max(values: Floats, first: Ints, stop: Ints) -> Floats:
    """max(values[first:stop]) for each pair, in n log n time; -inf for an empty range."""
    result = np.full(len(first), -np.inf)
    size, table, width = stop - first, values, 1
    while (size >= width).any():
        fits = (size >= width) & (size < 2 * width)
        result[fits] = np.maximum(table[first[fits]], table[stop[fits] - width])
        table, width = np.maximum(table[:-width], table[width:]), 2 * width
    return result


REACH_MM = 4e6


def along(group: IntArray, position_mm: Floats) -> FloatArray:
    """One sortable number for a group and a position in it, so that one search serves every member at once."""
    return group * (4 * REACH_MM) + np.clip(position_mm, -REACH_MM, REACH_MM)


def sum_below(keys: Floats, weights: Floats, limits: Floats, inclusive: bool = False) -> Floats:
    """For each limit, the sum of the weights whose key lies below it. Each row of weights gives a row of sums."""
    order = np.argsort(keys, kind="stable")
    totals = np.zeros((*weights.shape[:-1], len(order) + 1))
    np.cumsum(weights.take(order, axis=-1), axis=-1, out=totals[..., 1:])
    return totals.take(np.searchsorted(keys[order], limits, side="right" if inclusive else "left"), axis=-1)


def spread_max(values: Floats, first: Ints, stop: Ints) -> Floats:
    """For each place, the greatest value whose range `first:stop` holds it. The reverse of `range_max`."""
    size = stop - first
    width = 1 << int(size.max(initial=1)).bit_length()
    result = np.full(len(values), -np.inf)
    while width > 1:
        width //= 2
        result[width:] = np.maximum(result[width:], result[:-width])
        fits = (size >= width) & (size < 2 * width)
        np.maximum.at(result, first[fits], values[fits])
        np.maximum.at(result, stop[fits] - width, values[fits])
    return result


def covering(
    group: IntArray,
    start_mm: FloatArray,
    end_mm: FloatArray,
    weights: FloatArray,
    at_group: IntArray,
    at_mm: FloatArray,
) -> FloatArray:
    """For each point, the summed weight of its group's intervals with start < point <= end."""
    points = along(at_group, at_mm)
    total = sum_below(along(group, start_mm), weights, points) - sum_below(along(group, end_mm), weights, points)
    return np.round(total, 3)  # the two running sums differ in their last digits


def firsts(group: IntArray, *keys: Array) -> IntArray:
    """The index of each group's first row when sorted by the keys, the weightiest key first."""
    order = np.lexsort((*reversed(keys), group))
    return order[np.diff(group[order], prepend=-1) != 0]
