"""Reading or testing each repeated cell once must give what reading or testing them all gives."""

from dataclasses import asdict
from datetime import date, datetime, time
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from bbs_check.basics.errors import Unreadable
from bbs_check.disk.limits import UNPACKED_BYTES
from bbs_check.reading.files import package, xlsx, xlsx_repeats
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.files.package import Package
from bbs_check.reading.files.sheet import Sheet
from bbs_check.reading.notation.cells import is_ditto, is_nothing
from bbs_check.reading.notation.header_words import header_field
from bbs_check.reading.notation.total_words import TOTAL_WORDS
from bbs_check.reading.notation.vocabulary import is_unit_of_work, role_in

ROOT, PART = Path(__file__).parents[2], "xl/worksheets/sheet1.xml"
BOOKS = sorted([*ROOT.glob("sample_schedules/*.xlsx"), *ROOT.glob("tests/data/layouts/*.xlsx")])
VALUES = ["B1", 1, True, "1", 2.5, None, date(2024, 1, 2), datetime(2024, 1, 2, 3), time(4), "#REF!", "=A1", " <&> "]
ROW = '<row r="{0}"><c r="A{0}"><v>1</v></c><c r="B{0}" t="inlineStr"><is><t>x</t></is></c></row>'
FIRST, SECOND = ROW.format(1), ROW.format(2)


def saved(book):
    book.save(buffer := BytesIO())
    return buffer.getvalue()


def with_rows(rows, after="", head=""):
    xml = f'{head}<worksheet xmlns="urn:x"><sheetData>{rows}</sheetData>{after}</worksheet>'
    with ZipFile(BytesIO(saved(Workbook()))) as source, ZipFile(buffer := BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(name, xml.encode("latin-1") if name == PART else source.read(name))
    return buffer.getvalue()


def read(data, long_from, chunk=package._CHUNK):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(xlsx, "_LONG_SHEET_BYTES", long_from)
        patch.setattr(package, "_CHUNK", chunk)
        sheets, condensed = xlsx.read(Package(data)), xlsx._scan(Package(data), PART, 0).repeats.complete
    return [
        {k: repr(v.tolist()) if isinstance(v, np.ndarray) else v for k, v in asdict(own).items()} for own in sheets
    ], condensed


def is_condensed(data, chunk=package._CHUNK):
    """Either way, it is read as it would be whole."""
    sheets, condensed = read(data, 0, chunk)
    assert (sheets, False) == read(data, UNPACKED_BYTES, chunk)
    return condensed


@pytest.mark.parametrize("path", BOOKS, ids=lambda path: path.name)
def test_real_layouts(path):
    assert is_condensed(path.read_bytes())


@pytest.mark.parametrize("chunk", [2000, 1_000_000])
def test_every_kind_of_cell_over_many_pieces(chunk):
    sheet = (book := Workbook()).active
    for row in range(3, 200, 2):
        for column, value in enumerate(VALUES, 20 + row % 3):
            sheet.cell(row, column, value)
        sheet.row_dimensions[row].hidden = row % 50 == 1
    sheet["A150"].number_format = sheet["U3"].number_format = '0 "mm"'
    sheet.merge_cells("A1:C2")
    book.create_sheet("Empty")
    assert is_condensed(saved(book), chunk)


@pytest.mark.parametrize(
    ("rows", "condensed"),
    [
        (FIRST + SECOND, True),
        ((FIRST + SECOND).replace("><", ">\n <"), True),
        ('<row r="1"/><row r="2" hidden="1"><c r="A2" s="0"/></row>', True),
        (FIRST + '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>', True),
        (SECOND + FIRST, False),
        (FIRST + FIRST.replace(">1<", ">2<"), False),
        (f"{FIRST}<!--{SECOND}-->", False),
        (f"{FIRST}<?note {SECOND}?>", False),
        (FIRST.replace(">x<", '><![CDATA[</c><c r="C1"><v>2</v></c>]]><'), False),
        (FIRST.replace("B1", "b1"), False),
        (FIRST + "<row><c><v>1</v></c></row>", False),
        (f"{FIRST}</sheetData><sheetData>{SECOND}", False),
    ],
)
def test_odd_rows(rows, condensed):
    assert is_condensed(with_rows(rows)) == condensed


def test_what_stands_around_the_rows():
    assert not is_condensed(with_rows(FIRST, after=f"<extLst>{SECOND}</extLst>"))
    assert is_condensed(with_rows(FIRST.replace(">x<", ">é<"), head='<?xml version="1.0" encoding="ISO-8859-1"?>'))


def test_a_sheet_that_stops_repeating_is_read_whole(monkeypatch):
    monkeypatch.setattr(xlsx_repeats, "_BYTES_BEFORE_JUDGING", 5000)
    rows = [ROW.format(k).replace(">x<", f">{k if k > 50 else 0}<") for k in range(1, 400)]
    assert not is_condensed(with_rows("".join(rows), after='<mergeCell ref="A1:B1"/>'), 1000)


def test_the_row_limit_holds(monkeypatch):
    monkeypatch.setattr(xlsx, "WORKBOOK_ROWS", 2)
    read(with_rows(FIRST + SECOND + '<row r="3"><c r="A3" s="0"/></row>'), 0)
    with pytest.raises(Unreadable, match="rows"):
        read(with_rows(FIRST + SECOND + ROW.format(3)), 0)


PIECES = ["1", "2", "45", "46", "-", "/", ".", " ", "(", "B", "T", "m", "kg", "wt", "do", "leg", "top", "bend", "é"]


@given(st.lists(st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join), min_size=1))
def test_marks_are_tested_as_each_would_be(texts):
    twins = [text.translate(str.maketrans("1256", "2165")) for text in texts]
    grid = Grid.of(Sheet("S").fill([[cell] for cell in [*texts, 1.0, "", *twins]]))
    for test in (role_in, header_field, TOTAL_WORDS.search, is_unit_of_work, is_ditto, is_nothing):
        wanted = grid.map(0, lambda cell, test=test: isinstance(cell, str) and bool(test(cell)), dtype=bool)
        assert grid.says(0, test).tolist() == wanted.tolist()


def test_cells_put_into_a_copy_are_tested():
    grid = Grid.of(Sheet("S").fill([["B1"], ["B2"], ["top"]]))
    assert grid.says(0, role_in, np.array([1, 2])).tolist() == [False, True]
    (copy := grid.copy()).put(np.array([0]), 0, ["bottom"])
    assert (copy.says(0, role_in)[0], grid.says(0, role_in)[0]) == (True, False)
