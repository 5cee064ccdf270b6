"""The reviewer's [[layout]] settings, for files that defeat detection."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase
from pathlib import PurePath
from typing import Any

import numpy as np
from openpyxl.utils import column_index_from_string, get_column_letter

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


def _fitting(layouts: Iterable[Layout], path: PurePath, sheet: str | None) -> list[Layout]:
    return [
        layout
        for layout in layouts
        if path_fits(path, layout.files)
        and (sheet is None or sheet.lower() == layout.sheet.lower() or fnmatchcase(sheet.lower(), layout.sheet.lower()))
    ]


def _merged(layouts: Iterable[Layout]) -> Layout:
    values: dict[str, Any] = {}
    for layout in layouts:
        values |= layout.model_dump(exclude_unset=True)
    for key in ("columns", "units"):
        values[key] = {field_named(word): value for word, value in values.get(key, {}).items()}
    return Layout(**values)


def layout_for(layouts: tuple[Layout, ...], path: PurePath, sheet: str | None = None) -> Layout:
    """All the settings that fit a whole sheet, the later laid over the earlier."""
    return _merged(own for own in _fitting(layouts, path, sheet) if not own.headers)


def table_layouts(layouts: tuple[Layout, ...], path: PurePath, sheet: str) -> list[Layout]:
    """Those that hold only for a table with certain headers."""
    return [_merged([own]) for own in _fitting(layouts, path, sheet) if own.headers]


def under_headers(texts: Mapping[str, str], whole: Layout, of_tables: Sequence[Layout]) -> Layout:
    """The layout of one table, from its headers by their columns' letters."""
    for own in reversed(of_tables):
        if all(_words(texts.get(letter.upper(), "")) == _words(text) for letter, text in own.headers.items()):
            return whole.model_copy(update={"columns": own.columns or whole.columns, "units": whole.units | own.units})
    return whole


def _words(text: str) -> list[str]:
    return text.lower().split()


def _pinned(grid: Grid, header: Header, layout: Layout) -> Header:
    places = {int(column): j for j, column in enumerate(grid.columns)}
    labels = {
        j: label._replace(field=None) if label.field in layout.columns else label for j, label in header.labels.items()
    }
    for name, letters in layout.columns.items():
        for letter in letters.split(","):
            if (j := places.get(column_index_from_string(letter.upper()))) is not None:
                labels[j] = labels.get(j, Label("", None))._replace(
                    field=None if name == "ignore" else name, member_field=None
                )
    return replace(header, labels=dict(sorted(labels.items())), pinned=bool(layout.columns), units=layout.units)


def pin(grid: Grid, found: list[Header], layout: Layout, of_tables: Sequence[Layout] = ()) -> list[Header]:
    if layout.header_row is not None:
        first = int(np.searchsorted(grid.rows, layout.header_row, side="right")) - 1
        if first >= 0 and grid.rows[first] == layout.header_row:
            header = compose(grid, first, block_end(grid, first), merges_by_row(grid))
        else:
            header = Header(first + 1, first, {})
        found = [header, *(other for other in found if other.first > header.last)]
    elif layout.columns and not found:
        found = [Header(0, -1, {})]
    if not (layout.columns or of_tables):
        return found
    pinned = []
    for header in found:
        texts = {get_column_letter(grid.columns[j]): label.text for j, label in header.labels.items()}
        own = under_headers(texts, layout, of_tables)
        is_a_list = header.kind() in ("members", "forces") and header is not found[0]
        if own is not layout:
            pinned.append(replace(_pinned(grid, header, own), alone=True))
        else:
            pinned.append(header if is_a_list or not own.columns else _pinned(grid, header, own))
    return pinned
