"""A sheet that is scanned in pieces, and a repeated cell that is tested once, give what the plain way gives."""

from dataclasses import asdict
from datetime import date, datetime, time
from io import BytesIO
from zipfile import ZipFile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from bbs_check.basics.errors import Unreadable
from bbs_check.reading.files import package, xlsx
from bbs_check.reading.files.grid import Grid
from bbs_check.reading.files.package import Package
from bbs_check.reading.files.sheet import Sheet
from bbs_check.reading.notation.cells import is_ditto, is_nothing
from bbs_check.reading.notation.header_words import header_field
from bbs_check.reading.notation.total_words import TOTAL_WORDS
from bbs_check.reading.notation.vocabulary import is_unit_of_work, role_in

PART = "xl/worksheets/sheet1.xml"
VALUES = ["B1", 1, True, "1", 2.5, None, date(2024, 1, 2), datetime(2024, 1, 2, 3), time(4), "#REF!", "=A1", " <&> "]
ROW = '<row r="{0}"><c r="A{0}"><v>1</v></c><c r="B{0}" t="inlineStr"><is><t>x</t></is></c></row>'
FIRST, SECOND = ROW.format(1), ROW.format(2)


def saved(book):
    book.save(buffer := BytesIO())
    return buffer.getvalue()


def with_rows(rows):
    xml = f'<worksheet xmlns="urn:x"><sheetData>{rows}</sheetData></worksheet>'
    with ZipFile(BytesIO(saved(Workbook()))) as source, ZipFile(buffer := BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(name, xml if name == PART else source.read(name))
    return buffer.getvalue()


def read(data, chunk=package._CHUNK):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(package, "_CHUNK", chunk)
        sheets = xlsx.read(Package(data))
    return [
        {k: repr(v.tolist()) if isinstance(v, np.ndarray) else v for k, v in asdict(each).items()} for each in sheets
    ]


def test_every_kind_of_cell_over_many_pieces():
    sheet = (book := Workbook()).active
    for row in range(3, 200, 2):
        for column, value in enumerate(VALUES, 20 + row % 3):
            sheet.cell(row, column, value)
        sheet.row_dimensions[row].hidden = row % 50 == 1
    sheet["A150"].number_format = sheet["U3"].number_format = '0 "mm"'
    sheet.merge_cells("A1:C2")
    book.create_sheet("Empty")
    assert read(saved(book), 2000) == read(saved(book))


def test_the_row_limit_holds(monkeypatch):
    monkeypatch.setattr(xlsx, "WORKBOOK_ROWS", 2)
    read(with_rows(FIRST + SECOND + '<row r="3"><c r="A3" s="0"/></row>'))
    with pytest.raises(Unreadable, match="rows"):
        read(with_rows(FIRST + SECOND + ROW.format(3)))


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
