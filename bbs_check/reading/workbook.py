"""A whole file: every table on every visible sheet, and an account of all that was left."""

import re
from collections.abc import Callable
from pathlib import PurePath
from typing import Any

import numpy as np

from bbs_check.basics.arrays import Array
from bbs_check.disk.limits import BAR_ROWS, check_rows
from bbs_check.reading.bars.lists import read_list
from bbs_check.reading.bars.rows import classify, fill_down
from bbs_check.reading.bars.table import BarTable
from bbs_check.reading.bars.titles import Title, read_title
from bbs_check.reading.columns.mapping import Mapping
from bbs_check.reading.files import open_sheets
from bbs_check.reading.files.formulas.calculate import Calculator
from bbs_check.reading.files.grid import Grid, text_of
from bbs_check.reading.model import Issue, Reading
from bbs_check.reading.notation.vocabulary import NOT_STEEL, role_in
from bbs_check.reading.tables import summaries
from bbs_check.reading.tables.headers import Header, find_headers
from bbs_check.reading.tables.labels import size_of
from bbs_check.reading.tables.pinned import layout_for, pin
from bbs_check.reading.tables.stated import find_stated
from bbs_check.settings import Layout, Settings

_NOTES_SHEET = re.compile(r"(?i)note|general|cover|spec|\bdata\b|input|info|title")
_TITLE_ROWS = 12
_PIN_IT = "Add a header row, or pin the layout with a [[layout]] setting."
# Sheets of the workbooks that we write, which must not be checked as schedules.
OUR_SHEETS = ("Questions", "Comments")


def _is_pipework(table: BarTable) -> bool:
    """A list of pipes has sizes, numbers and lengths too. Its rows or its title give it away."""
    grid, mapping = table.grid, table.mapping
    named = [j for name in ("description", "member", "mark", "remarks") for j in mapping.fields.get(name, ())]
    rows = [" ".join(text_of(grid.cell(i, j)) for j in named) for i in table.rows.bars[:300]]
    pipes, roles = (np.mean([bool(test(text)) for text in rows]) for test in (NOT_STEEL.search, role_in))
    about = " ".join([grid.sheet.name, *(text for i in table.leads[:2] for text in grid.texts(i))])
    header = " ".join(label.text for label in mapping.header.labels.values())
    steel = roles > 0 or re.search(r"(?i)\bbbs\b|\bbars?\b|reinf|steel", f"{about} {header}")
    return bool((pipes > 0.5 and roles <= 0.3) or (NOT_STEEL.search(about) and not steel))


def _bar_like_rows(grid: Grid, rows: Array) -> Array:
    """Rows outside any table that have a bar size, other numbers, and a bar's words or call-out."""

    def count(test: Callable[[Any], Any]) -> Array:
        return np.sum([grid.map(j, lambda cell: bool(test(cell)), rows, bool) for j in range(grid.shape[1])], axis=0)

    numbers = count(lambda cell: isinstance(cell, float) and cell)
    rows, numbers = rows[numbers >= 2], numbers[numbers >= 2]
    called = count(lambda cell: isinstance(cell, str) and re.match(r"[TYHØ#]\d", cell) and size_of(cell))
    sized = count(lambda cell: isinstance(cell, float) and cell >= 8 and size_of(cell))
    worded = count(lambda cell: isinstance(cell, str) and len(cell) < 40 and role_in(cell))
    return rows[(called > 0) | ((sized > 0) & (worded > 0) & (numbers >= 3))]


class _SheetReader:
    def __init__(self, grid: Grid, layout: Layout, reading: Reading, register: bool) -> None:
        self.grid, self.layout, self.reading, self.register = grid, layout, reading, register
        self.headers = pin(grid, find_headers(grid, register), layout)
        self.tables: list[BarTable] = []
        self.claimed = np.zeros(grid.shape[0], dtype=bool)

    def _take_side_tables(self, headers: list[Header]) -> None:
        """Ld tables and summaries may stand anywhere, even within a bar table, which carries on after them."""
        grid, reading = self.grid, self.reading
        reading.stated += find_stated(grid, [strip for header in headers for strip in header.strips()])
        stops = [header.first for header in self.headers[1:]] + [grid.shape[0]]
        found = [
            summaries.upright(grid, header, stop)
            for header, stop in zip(self.headers, stops, strict=False)
            if header.kind() == "summary" and not header.pinned
        ]
        for claims, rows in found + summaries.sideways(grid, ~self.claimed):
            reading.claims += claims
            self.claimed[rows] = True

    def find_tables(self) -> None:
        grid, pools = self.grid, dict[object, list[tuple[Header, Array]]]()
        headers = [header for header in self.headers if header.pinned or header.kind(self.register) != "summary"]
        for header in headers:
            self.claimed[header.first : header.last + 1] = True
        if not self.register:
            self._take_side_tables(headers)
        for header, stop in zip(headers, [*(header.first for header in headers[1:]), grid.shape[0]], strict=False):
            key = tuple(header.labels.items()), tuple(header.sizes.items())
            pools.setdefault(key, []).append(
                (header, header.last + 1 + np.flatnonzero(~self.claimed[header.last + 1 : stop]))
            )
        for pool in pools.values():
            header, rows = pool[0][0], np.concatenate([body for _, body in pool])
            if (kind := header.kind(self.register)) in ("members", "forces") or self.register:
                read_list(grid, header, rows, kind or "bars", self.reading)
                self.claimed[rows] = True
            elif len(rows) and header.labels:
                for strip in header.strips():
                    self._add_bar_table(strip, rows, np.array([own.first for own, _ in pool]))

    def _add_bar_table(self, header: Header, rows: Array, header_rows: Array) -> None:
        grid = self.grid.copy()
        mapping = Mapping(grid, header, rows)
        if "dia_mm" not in mapping.fields and not header.sizes:
            return
        fill_down(grid, mapping)
        table = BarTable(grid, mapping, classify(grid, mapping, rows), header_rows, rows[:0])
        self.claimed[table.rows.bars] = self.claimed[table.rows.totals] = self.claimed[table.rows.placeholders] = True
        if len(table.rows.bars):
            self.tables.append(table)

    def _leads(self, header_rows: Array) -> Array:
        """The rows above each header, back to the table before. The sheet's own title gives only its last two."""
        taken = np.flatnonzero(self.claimed)
        earliest = min(int(table.rows.bars[0]) for table in self.tables)
        floors = np.append(-1, taken)[np.searchsorted(taken, header_rows)]
        starts = np.maximum(floors + 1, header_rows - np.where(header_rows > earliest, _TITLE_ROWS, 2))
        return np.array(
            [i for start, stop in zip(starts, header_rows, strict=True) for i in range(start, stop)], dtype=int
        )

    def read_bars(self, notes: Title, calculator: Calculator, american: bool) -> None:
        grid, reading, name = self.grid, self.reading, self.grid.sheet.name
        for table in self.tables:
            table.leads = self._leads(table.header_rows)
        if pipes := [table for table in self.tables if not table.mapping.header.pinned and _is_pipework(table)]:
            reading.skipped_sheets[name] = "a list of pipes or other items, not of bars"
            self.tables = [table for table in self.tables if not any(table is pipe for pipe in pipes)]
        free = np.flatnonzero(~self.claimed)
        # The title block may stand between a header and its repeat.
        heads = [table.header_rows[table.header_rows <= table.rows.bars[0]].max(initial=0) for table in self.tables]
        first = int(min(heads, default=grid.shape[0]))
        last = max((int(table.rows.bars[-1]) for table in self.tables), default=grid.shape[0])
        if len(lost := _bar_like_rows(grid, free)) >= (1 if self.tables else 2) and not pipes:
            message = f"{len(lost)} rows from here on look like bars, but no header for them was recognised."
            reading.issues.append(
                Issue("not_checked", name, int(grid.rows[lost[0]]), int(grid.columns[0]), message, _PIN_IT)
            )
        if not self.tables:
            return
        title = read_title(grid, free[(free < first) | (free > last)].tolist(), reading, notes)
        if grid.doubtful_number and grid.decimal == ".":
            message = f"A number such as {grid.doubtful_number} was read with the comma as a thousands mark."
            reading.issues.append(
                Issue("warning", name, int(grid.rows[first]), 1, message, "Set `decimal` in a [[layout]] setting.")
            )
        elif grid.doubtful_number:
            reading.notes.append(
                f"A number such as {grid.doubtful_number} was read with a decimal comma. "
                "Set `decimal` in a [[layout]] setting to change that."
            )
        for table in self.tables:
            table.read(title, self.layout, calculator, american, reading)


def read_workbook(data: bytes, path: PurePath, settings: Settings, register: bool = False) -> Reading:
    layouts = () if register else settings.layout
    sheets, notes = open_sheets(data, layout_for(layouts, path).encoding)
    reading, readers = Reading(sheets=sheets, notes=notes), []
    ours = bool(sheets) and sheets[0].name in OUR_SHEETS and str(sheets[0].value(1, 1)).startswith("bbs-check")
    for sheet in sheets:
        layout = layout_for(layouts, path, sheet.name)
        if sheet.hidden or layout.skip:
            reading.skipped_sheets[sheet.name] = "hidden" if sheet.hidden else "skipped by a [[layout]] setting"
        elif ours and (not register or sheet is sheets[0]):
            reading.skipped_sheets[sheet.name] = "part of a query or comment sheet"
        elif sheet.cells.size:
            readers.append(_SheetReader(Grid.of(sheet, layout.decimal), layout, reading, register))
            readers[-1].find_tables()
    check_rows(sum(len(table.rows.bars) for reader in readers for table in reader.tables), BAR_ROWS)
    general = Title()
    for reader in readers:
        if not reader.headers and _NOTES_SHEET.search(reader.grid.sheet.name) and not register:
            general = read_title(reader.grid, list(range(reader.grid.shape[0])), reading, general)
    calculator = Calculator(sheets)
    for reader in readers if not register else ():
        reader.read_bars(general, calculator, settings.code == "aci318")
    used = {table.sheet for table in reading.tables} | {each[0] for each in (*reading.stated, *reading.claims)}
    for reader in readers:
        if (name := reader.grid.sheet.name) not in used:
            why = "no rows under its header" if reader.headers else "read as notes" if _NOTES_SHEET.search(name) else ""
            reading.skipped_sheets.setdefault(name, why or "no bar table found")
    return reading
