"""Lays one source of facts over another. The reviewer's word wins, and each disagreement is a finding."""

from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array, Bools, Ints
from bbs_check.basics.columns import title
from bbs_check.reading.model import Issue
from bbs_check.schedule.given.store import Facts, is_blank, objects
from bbs_check.trade.grades import PARSERS


def shown(value: Any) -> str:
    if isinstance(value, tuple):
        return "; ".join(map(shown, value))
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def shown_range(least: float, most: float) -> str:
    return " to ".join(dict.fromkeys(map(shown, (least, most))))


def differs(name: str, one: Array, other: Array) -> Bools:
    """Fe 500 and Fe 500D do not differ, nor do lengths within rounding."""
    both = ~is_blank(one) & ~is_blank(other)
    if one.dtype != object:
        return both & ~np.isclose(one, other, rtol=1e-4, atol=0.6 if name.endswith("_mm") else 0)
    result = both & (one != other)
    for k in np.flatnonzero(result):
        if name in PARSERS:
            result[k] = abs(PARSERS[name](one[k]).mpa - PARSERS[name](other[k]).mpa) > 0.01
        elif isinstance(one[k], tuple) and len(one[k]) == len(other[k]):
            result[k] = not np.allclose(one[k], other[k], atol=0.6)
    return result


def overrule(table: Facts, name: str, rows: Ints, values: Any, source: str, issues: list[Issue]) -> None:
    """Give `rows` the reviewer's values, from the settings or the register."""
    if isinstance(values, str | float):
        values = objects([values] * len(rows)) if isinstance(values, str) else np.full(len(rows), values)
    given = ~is_blank(values)
    rows, values = rows[given], values[given]
    if not len(rows):
        return
    column = table[name] = table[name].copy()
    if f"source_of_{name}" not in table:
        table[f"source_of_{name}"] = np.full(len(table), "schedule", dtype=object)
    sources = table[f"source_of_{name}"]
    for k in np.flatnonzero(differs(name, column[rows], values) & (sources[rows] != source)):
        row = rows[k]
        issues.append(
            Issue.of(
                "schedule_overruled" if sources[row] == "schedule" else "answer_overruled",
                "warning",
                table.place(name, row),
                subject=name,
                title=title(name),
                stated=shown(column[row]),
                earlier_source=sources[row],
                answer=shown(values[k]),
                source=source,
            )
        )
    column[rows], sources[rows] = values, source
    table[f"bad_{name}"][rows] = False
