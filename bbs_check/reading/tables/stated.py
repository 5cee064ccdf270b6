"""The contractor's own tables of development and lap lengths, upright or sideways."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.model import Stated
from bbs_check.reading.notation import prose
from bbs_check.reading.notation.header_words import header_field
from bbs_check.reading.notation.loose import loose_number
from bbs_check.reading.notation.vocabulary import type_in
from bbs_check.reading.tables.headers import Header
from bbs_check.reading.tables.labels import size_of, size_runs
from bbs_check.trade.sizes import UNIT_MM, US_SIZES_MM

_LAP, _DEVELOPMENT = (
    re.compile(r"(?i)\b(?:over)?laps?\b|lapping|splice"),
    re.compile(r"(?i)\bld\b|\bdev|dvlp|anchorage"),
)
_LONGEST_RUN, _MOST_SERIES = 16, 24

Cell = Callable[[int, int], Any]  # by the place along the sizes, and across them


def _multiples(values: Any, sizes: Any) -> Any:
    """A series in bar diameters, in whichever unit makes it plausible. None where it is no such series."""
    if np.isfinite(values).sum() < 2:
        return None
    given = np.isfinite(values)
    if np.ptp(values[given]) < 0.15 * values[given].max() and 20 <= np.median(values[given]) <= 130:
        return values
    imperial = sizes[0] in US_SIZES_MM.values()
    for unit in ("mm", "in", "ft") if imperial else ("mm", "m", "cm", "ft"):
        if 15 <= np.median(values[given] / sizes[given]) * UNIT_MM[unit] <= 130:
            return values * UNIT_MM[unit] / sizes
    return None


def _series(cell: Cell, run: dict[int, float], line: int, around: str) -> list[tuple[int, Any, str, bool]]:
    """Each series beside a run of sizes: its place, multiples, words, and whether it is of laps."""
    first, sizes = min(run), np.array(list(run.values()))
    found: list[tuple[int, Any, str, bool]] = []
    groups = ["", "", ""]
    for across in range(line + 1, line + _MOST_SERIES):
        words = [
            text_of(cell(first - back, across)) if isinstance(cell(first - back, across), str) else ""
            for back in (1, 2, 3)
        ]
        groups = [words[0], words[1] or groups[1], words[2] or groups[2]]
        values = np.array([loose_number(cell(along, across)) for along in run])
        if not np.isfinite(values).any() and (found or across > line + 2):
            break
        own = " | ".join(groups)
        kind = next((text for text in (*groups, around) if _LAP.search(text) or _DEVELOPMENT.search(text)), None)
        if (
            kind
            and (multiples := _multiples(values, sizes)) is not None
            and not re.search(r"(?i)weight|kg|area|hook|bend", words[0])
        ):
            found.append((across, multiples, own, bool(_LAP.search(kind)) and not _DEVELOPMENT.search(kind)))
    return found


def find_stated(grid: Grid, headers: list[Header]) -> list[Stated]:
    """Also blanks the tables in the grid, so that they are not taken for bars or for a title."""
    height, width = grid.shape
    taken = {
        (i, j)
        for header in headers
        for i in range(header.first, header.last + 1)
        for j in (*header.labels, *header.sizes)
    }
    anchors = grid.test_words(lambda text: header_field(text) in ("dia_mm", "?type") and len(text) > 2)
    entries: list[Stated] = []

    def at(i: int, j: int) -> Any:
        return grid.cell(i, j) if 0 <= i < height and 0 <= j < width else None

    for i, j in [place for place in map(tuple, np.argwhere(anchors).tolist()) if place not in taken][:200]:
        around = " | ".join(
            text_of(at(k, m)) for k in range(i - 2, i + 1) for m in range(j - 3, j + 4) if isinstance(at(k, m), str)
        )
        for upright in (True, False):
            cell: Cell = at if upright else lambda along, across: at(across, along)
            start, line = (i, j) if upright else (j, i)
            start += next((step for step in (1, 2, 3) if size_of(cell(start + step, line))), 0)
            run = {
                start + k: size
                for k, size in size_runs([cell(start + k, line) for k in range(_LONGEST_RUN)], 3).items()
            }
            run = {place: size for k, (place, size) in enumerate(run.items()) if place == start + k}
            series = _series(cell, run, line, around) if start in run else []
            for across, multiples, words, lap in series:
                grades = [
                    next(
                        (
                            names.pop()
                            for text in (words, around)
                            if len(names := {name for name, _ in prose.grades_in(text, kind)}) == 1
                        ),
                        None,
                    )
                    for kind in ("concrete", "steel")
                ]
                scope = words if re.search("(?i)tension|compression", words) or type_in(words) else around
                compression = "compression" in scope.lower() or type_in(scope) == "column"
                compression &= "tension" not in scope.lower()
                for (along, size), multiple in zip(run.items(), multiples.tolist(), strict=True):
                    k, m = (along, across) if upright else (across, along)
                    if multiple > 0:
                        place = grid.sheet.name, int(grid.rows[k]), int(grid.columns[m])
                        entries.append(Stated(*place, lap, size, multiple, compression, grades[0], grades[1]))
            if series:
                along_span, across_span = range(i if upright else j, max(run) + 1), range(line, series[-1][0] + 1)
                rows, columns = (along_span, across_span) if upright else (across_span, along_span)
                for m in columns:
                    grid.blank(slice(rows.start, rows.stop), m)
                break
    return entries
