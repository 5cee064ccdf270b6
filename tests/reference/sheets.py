"""Puts many entries in one workbook, and collects what the package says of each row."""

import tempfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from openpyxl import Workbook

import bbs_check
from tests.reference import coordinates
from tests.reference.contractors import LAYOUTS
from tests.reference.entries import Entry

GRAVEST_FIRST = ("fail", "not_checked", "warning", "pass")


@dataclass(frozen=True)
class Record:
    """`row` counts within the entry, and is None for a finding on its heading or its Members row."""

    row: int | None
    rule: str
    status: str
    message: str


@dataclass
class Report:
    verdict: str
    records: dict[str, list[Record]]

    def of(self, entry: Entry, rule: str, rows: list[int]) -> list[Record]:
        return [record for record in self.records[entry.name] if record.rule == rule and record.row in rows]

    def status(self, entry: Entry, rule: str, rows: list[int]) -> str | None:
        """The gravest status of these rows: they pass only if nothing of them is left open."""
        return min((record.status for record in self.of(entry, rule, rows)), key=GRAVEST_FIRST.index, default=None)


def check(entries: list[Entry], layout: str, answers: dict) -> Report:
    book = Workbook(write_only=True)
    owners = _fill_template(book, entries) if layout == "coordinates" else _fill_sheet(book, entries, layout)
    with tempfile.TemporaryDirectory() as folder:
        book.save(path := Path(folder) / "invented.xlsx")
        result = bbs_check.check(path, answers | {"passes": True})
    records = defaultdict(list)
    columns = [result.checks[name].tolist() for name in ("sheet", "row", "rule", "status", "message")]
    for sheet, row, rule, status, message in zip(*columns, strict=True):
        name, index = owners.get((sheet, row), ("", None))
        records[name].append(Record(index, rule, status, message))
    return Report(result.files["verdict"][0], records)


def _fill_sheet(book: Workbook, entries: list[Entry], layout: str) -> dict:
    columns, sheet = LAYOUTS[layout].columns, book.create_sheet("BBS")
    sheet.append(columns)
    owners, number = {}, 1
    for entry in entries:
        sheet.append([entry.heading_text])
        owners["BBS", (number := number + 1)] = (entry.name, None)
        for index, row in enumerate(entry.rows):
            owners["BBS", (number := number + 1)] = (entry.name, index)
            values = [row.cells.get(title) for title in columns]
            sheet.append([value.format(row=number) if isinstance(value, str) else value for value in values])
    return owners


def _fill_template(book: Workbook, entries: list[Entry]) -> dict:
    members = [(entry.name, None, cells) for entry in entries for cells in entry.member_rows]
    bars = [(entry.name, index, row.cells) for entry in entries for index, row in enumerate(entry.rows)]
    owners = {}
    for title, columns, rows in (("Members", list(members[0][2]), members), ("Bars", coordinates.COLUMNS, bars)):
        sheet = book.create_sheet(title)
        sheet.append(columns)
        for number, (name, index, cells) in enumerate(rows, start=2):
            sheet.append([cells.get(column) for column in columns])
            owners[title, number] = (name, index)
    return owners
