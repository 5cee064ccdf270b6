"""A whole file: every table on every visible sheet, and an account of all that was left."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import PurePath

from bbs_check.basics.errors import UserError
from bbs_check.disk.limits import BAR_ROWS, check_rows
from bbs_check.reading.bars.sheet import SheetReader
from bbs_check.reading.bars.table import Job
from bbs_check.reading.bars.titles import Title, read_title
from bbs_check.reading.files import open_sheets
from bbs_check.reading.files.formulas.calculate import Calculator
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.files.sheet import Sheet
from bbs_check.reading.model import NO_ROWS, READ_AS_NOTES, Issue, Reading
from bbs_check.reading.notation.total_words import TOTAL_WORDS
from bbs_check.reading.tables.answers import read_answers
from bbs_check.reading.tables.confirmed import SPANS, confirmed_rows
from bbs_check.reading.tables.pinned import layout_for, table_layouts
from bbs_check.settings import Layout, Settings
from bbs_check.trade.sizes import FORTY_FEET_MM

_NOTES_SHEET = re.compile(r"(?i)note|general|cover|spec|\bdata\b|input|info|title")
_MOST_PATTERNS = 20
# Sheets of the workbooks that we write, which must not be checked as schedules.
OUR_SHEETS = ("Questions", "Comments")


def _merit(layout: Layout, register: bool, sheet: Sheet) -> tuple[int, ...]:
    """The bars whose size can be read, and the columns whose meaning is known."""
    if not sheet.cells.size:
        return 0, 0
    try:
        reader = SheetReader(Grid.of(sheet, layout.decimal), layout, Reading(), register)
        reader.find_tables()
    except UserError:  # the pinned columns are not there
        return 0, 0
    sized = sum(int((table.mapping.sample.dia_mm > 0).sum()) for table in reader.tables)
    return sized, max((len(header.fields) for header in reader.headers), default=0)


def _open_quote(sheet: Sheet) -> Issue:
    """The file is not valid csv, and the reviewer who opens it in Excel sees other rows than we checked."""
    place, more = (sheet.name, *sheet.open_quotes[0]), len(sheet.open_quotes) - 1
    return Issue.of("open_quote", "not_checked", place, several=more > 0, more=more)


def _is_cut_short(sheet: Sheet) -> bool:
    """A total or a sentence may be typed under the table without its separators."""
    cells = [cell for cell in sheet.cells[-1] if cell] if sheet.ends_within_a_row else []
    return bool(cells) and not TOTAL_WORDS.search(cells[0]) and not (len(cells) == 1 and " " in cells[0])


def _cut_short(sheet: Sheet) -> Issue:
    return Issue.of("file_cut_short", "not_checked", (sheet.name, int(sheet.rows[-1]), 1))


def _hidden_bars(sheets: list[Sheet], layouts: tuple[Layout, ...], path: PurePath) -> Iterator[Issue]:
    for sheet in sheets:
        layout = layout_for(layouts, path, sheet.name)
        if sheet.hidden and not layout.skip and _merit(layout, False, sheet)[0]:
            yield Issue.of("bars_hidden", "not_checked", (sheet.name, 1, 1))


def read_workbook(data: bytes, path: PurePath, settings: Settings, register: bool = False) -> Reading:
    layouts = () if register else settings.layout
    merit = partial(_merit, layout_for(layouts, path, "Sheet1"), register)
    sheets, notes = open_sheets(data, layout_for(layouts, path).encoding, merit)
    return read_sheets(sheets, notes, path, settings, register)


def read_sheets(
    sheets: list[Sheet], notes: list[str], path: PurePath, settings: Settings, register: bool = False
) -> Reading:
    layouts = () if register else settings.layout
    reading, readers = Reading(sheets=sheets, notes=notes), list[SheetReader]()
    ours = bool(sheets) and sheets[0].name in OUR_SHEETS and str(sheets[0].value(1, 1)).startswith("bbs-check")
    if register and ours and sheets[0].name == OUR_SHEETS[0]:
        reading.is_query_sheet = True
        read_answers(sheets[0], reading)
    for sheet in sheets:
        layout = layout_for(layouts, path, sheet.name)
        if sheet.hidden or layout.skip:
            reading.skipped_sheets[sheet.name] = "hidden" if sheet.hidden else "skipped by a [[layout]] setting"
        elif ours and (not register or sheet is sheets[0]):
            reading.skipped_sheets[sheet.name] = "part of a query or comment sheet"
        elif reading.is_query_sheet and sheet.name == SPANS:
            readers.insert(0, SheetReader(Grid.of(confirmed_rows(sheet, reading), None), layout, reading, register))
            readers[0].find_tables()
        elif sheet.pictured and not sheet.cells.size:
            reading.skipped_sheets[sheet.name] = "only a picture, which is not read"
        elif sheet.cells.size:
            of_tables = table_layouts(layouts, path, sheet.name)
            readers.append(SheetReader(Grid.of(sheet, layout.decimal), layout, reading, register, of_tables))
            readers[-1].find_tables()
    check_rows(sum(len(table.rows.bars) for reader in readers for table in reader.tables), BAR_ROWS)
    general = Title()
    for reader in readers:
        if not (reader.headers or reader.tables) and _NOTES_SHEET.search(reader.grid.sheet.name) and not register:
            general = read_title(reader.grid, list(range(reader.grid.shape[0])), reading, general)
    job = Job(Calculator(sheets), settings.code == "aci318", settings.stock_length_mm or FORTY_FEET_MM)
    # Only a sheet with no table of its own is compared with the tables of the others.
    compared = not register and not all(reader.tables for reader in readers)
    patterns = [pattern for reader in readers if compared for pattern in reader.patterns()][:_MOST_PATTERNS]
    for reader in readers if not register else ():
        reader.read_bars(general, job, patterns)
    if not (reading.bars or register):
        reading.lost += _hidden_bars(sheets, layouts, path)
    reading.issues += [_open_quote(sheet) for sheet in sheets if sheet.open_quotes and not register]
    reading.issues += [_cut_short(sheet) for sheet in sheets if _is_cut_short(sheet) and not register]
    used = {table.sheet for table in reading.tables} | {each[0] for each in (*reading.stated, *reading.claims)}
    for reader in readers:
        if (name := reader.grid.sheet.name) not in used:
            why = NO_ROWS if reader.headers else READ_AS_NOTES if _NOTES_SHEET.search(name) else ""
            reading.skipped_sheets.setdefault(name, why or "no bar table found")
    return reading
