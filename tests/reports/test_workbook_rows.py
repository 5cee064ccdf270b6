"""The rows that we write as XML ourselves, read back by two libraries."""

import math
from datetime import UTC, date, datetime, time, timedelta
from io import BytesIO
from zipfile import ZipFile

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook

from bbs_check.reading.files.sheet import Sheet, error_cell
from bbs_check.reports import sheet_xml
from bbs_check.reports.sheet_copy import add_copy
from bbs_check.reports.workbooks import FILLS, add_sheet, add_table, book_bytes, cell, new_book

LIKE_FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "#REF!", "#N/A", "=", '=HYPERLINK("x")']
LIKE_XML = [
    "</t></is></c><c><f>1</f></c>",
    "</sheetData>",
    "a & b &amp; <c>",
    "]]>",
    "<!-- x",
    " padded ",
    "a\nb",
    "φ😀",
]
DATED = [datetime(2024, 3, 4, 5, 6), time(5, 6), timedelta(hours=30)]
CHECK = ["status", "row", "column", "comment", "rule", "message", "remedy"]


def table(rows, columns=None):
    add_table(book := new_book("test"), "T", columns or {"Value": 10}, rows)
    return book_bytes(book)


def copied(cells, marks=()):
    checks = pd.DataFrame([[*mark, 7, "lap.short", "Too <short>.", "Mend it."] for mark in marks], columns=CHECK)
    add_copy(book := new_book("test"), Sheet("T").fill(sparse=cells), checks)
    return book_bytes(book)


def by_openpyxl(data):
    return load_workbook(BytesIO(data))["T"]


def by_calamine(data):
    return CalamineWorkbook.from_filelike(BytesIO(data)).get_sheet_by_name("T").to_python(skip_empty_area=False)


def in_a_column(values):
    return copied({(k, 1): value for k, value in enumerate(["Value", *values], 1)})


WRITERS = pytest.mark.parametrize(
    "write",
    [
        lambda values: table([[value] for value in values]),
        lambda values: table([[value] for value in values], {"Value": 60}),
        in_a_column,
    ],
    ids=["table", "wrapped", "copy"],
)


@WRITERS
def test_text_stays_text(write):
    data = write(texts := LIKE_FORMULAS + LIKE_XML)
    cells = by_openpyxl(data)["A"][1:]
    assert [(own.value, own.data_type) for own in cells] == [(text, "s") for text in texts]
    assert [own.quotePrefix for own in cells] == [text in LIKE_FORMULAS for text in texts]
    assert by_calamine(data)[1:] == [[text] for text in texts]


@WRITERS
def test_what_xml_forbids_is_removed(write):
    data = write(["a\x00b", "a\x00c", "\x01=1+1", "\x0b", "x\ud800\uffffy", "z" * 40_000])
    wanted = ["ab", "ac", "=1+1", None, "xy", "z" * 16_000]
    assert [own.value for own in by_openpyxl(data)["A"][1:]] == wanted
    assert by_openpyxl(data)["A4"].data_type == "s"
    assert by_calamine(data)[1:] == [[text or ""] for text in wanted]


@WRITERS
def test_values_keep_their_types(write):
    given = [1.0, True, 0, False, "1", np.int64(3), np.float64(0.1), np.True_, math.nan, -math.inf, None, 1e-9, *DATED]
    wanted = [1, True, 0, False, "1", 3, 0.1, True, None, None, None, 1e-9, *DATED]
    data = write([*given, date(2024, 1, 2), datetime(2024, 1, 2, 3, tzinfo=UTC)])
    *found, day, zoned = [own.value for own in by_openpyxl(data)["A"][1:]]
    assert [(value, type(value)) for value in found] == [(value, type(value)) for value in wanted]
    assert (day, zoned) == (datetime(2024, 1, 2), datetime(2024, 1, 2, 3))
    assert by_calamine(data)[1:-2] == [["" if value is None else value] for value in wanted]


def test_a_table_has_its_colours_heights_and_filter():
    sheet = by_openpyxl(
        table([["fail", "x" * 130, 1], [], ["other"], [None, "fail", 2, "more"]], {"Status": 9, "Why": 60, "N": 9})
    )
    assert list(sheet.values)[1:] == [("fail", "x" * 130, 1), (None,) * 3, ("other", None, None), (None, "fail", 2)]
    assert [own.coordinate for row in sheet["2:5"] for own in row if own.fill == FILLS["fail"]] == ["A2"]
    assert [sheet.row_dimensions[row].height for row in (1, 2, 5)] == [32, 45, None]
    assert (sheet["B2"].alignment.wrap_text, sheet.auto_filter.ref, sheet.freeze_panes) == (True, "A1:C5", "A2")


def test_a_copy_keeps_gaps_and_marks_even_an_empty_cell():
    cells = {(3, 2): "a", (3, 28): 2.5, (7, 2): error_cell("#REF!"), (7, 4): DATED[0], (8, 4): 1.0, (50_000, 2): "far"}
    data = copied(cells, [("warning", 3, 2), ("fail", 3, 2), ("fail", 7, 0), ("warning", 7, 4)])
    sheet = by_openpyxl(data)
    found = {own.coordinate: own for row in sheet for own in row if own.value is not None or own.comment}
    wanted = {"B3": "a", "AB3": 2.5, "A7": None, "B7": "the error #REF!", "D7": DATED[0], "D8": 1}
    assert {at: own.value for at, own in found.items()} == wanted
    assert [found[at].fill for at in ("B3", "A7", "D7")] == [FILLS["fail"], FILLS["fail"], FILLS["warning"]]
    assert {at: own.comment.text.count("Too <short>.") for at, own in found.items() if own.comment} == {
        "B3": 2,
        "A7": 1,
        "D7": 1,
    }
    assert [by_calamine(data)[2][column] for column in (0, 1, 27)] == ["", "a", 2.5]


def test_tables_and_appended_sheets_share_a_book(tmp_path):
    add_table(book := new_book("test"), "Empty", {"A": 9}, [], "Heading")
    (sheet := add_sheet(book, "Appended", [9])).append([cell(sheet, "=x")])
    add_table(book, "T", {"A": 9}, [[1]])
    book.save(tmp_path / "book.xlsx")
    found = [list(sheet.values) for sheet in load_workbook(tmp_path / "book.xlsx")]
    assert found == [[("Heading",), ("A",)], [("=x",)], [("A",), (1,)]]


def test_a_long_table_may_be_a_huge_part(monkeypatch):
    monkeypatch.setattr(sheet_xml, "ZIP64_LIMIT", 1000)
    data = table(rows := [[k, f"row {k}"] for k in range(5000)], {"N": 9, "Why": 90})
    assert ZipFile(BytesIO(data)).testzip() is None
    assert by_calamine(data)[1:] == rows
