"""The reviewer's [[layout]] settings, for files that defeat detection."""

from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import PurePath
from typing import Any

import numpy as np
from openpyxl.utils import column_index_from_string

from bbs_check.basics.columns import all_columns, title
from bbs_check.basics.errors import UserError, suggestion
from bbs_check.disk.folders import path_fits
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.tables.headers import Header, block_end, compose, merges_by_row
from bbs_check.reading.tables.labels import Label
from bbs_check.settings import Layout


def field_named(word: str) -> str:
    """A column's field, from its title in the template: 'cut length' or 'cut_length'."""
    names = {title(name).lower().replace(" ", "_"): name for name in all_columns()}
    key = word.lower().replace(" ", "_")
    if key not in names and key not in all_columns() and key != "ignore":
        raise UserError(f"[[layout]]: unknown column '{word}'. {suggestion(key, names)}")
    return names.get(key, key)


def layout_for(layouts: tuple[Layout, ...], path: PurePath, sheet: str | None = None) -> Layout:
    """All the settings that fit, the later laid over the earlier."""
    values: dict[str, Any] = {}
    for layout in layouts:
        if path_fits(path, layout.files) and (
            sheet is None or sheet.lower() == layout.sheet.lower() or fnmatchcase(sheet.lower(), layout.sheet.lower())
        ):
            values |= layout.model_dump(exclude_unset=True)
    for key in ("columns", "units"):
        values[key] = {field_named(word): value for word, value in values.get(key, {}).items()}
    return Layout(**values)


def pin(grid: Grid, found: list[Header], layout: Layout) -> list[Header]:
    if layout.header_row is not None:
        first = int(np.searchsorted(grid.rows, layout.header_row, side="right")) - 1
        if first >= 0 and grid.rows[first] == layout.header_row:
            header = compose(grid, first, block_end(grid, first), merges_by_row(grid))
        else:
            header = Header(first + 1, first, {})
        found = [header, *(other for other in found if other.first > header.last)]
    elif layout.columns and not found:
        found = [Header(0, -1, {})]
    if not layout.columns:
        return found
    places = {int(column): j for j, column in enumerate(grid.columns)}
    fields = {
        places.get(column_index_from_string(letter.upper())): name
        for name, letters in layout.columns.items()
        for letter in letters.split(",")
    }
    pinned = []
    for header in found:
        if header.kind() in ("members", "forces") and header is not found[0]:
            pinned.append(header)
            continue
        labels = {
            j: label._replace(field=None) if label.field in layout.columns else label
            for j, label in header.labels.items()
        }
        for j, name in fields.items():
            if j is not None:
                labels[j] = labels.get(j, Label("", None))._replace(
                    field=None if name == "ignore" else name, member_field=None
                )
        pinned.append(replace(header, labels=dict(sorted(labels.items())), pinned=True))
    return pinned
