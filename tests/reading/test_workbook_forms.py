"""What the workbook formats allow beyond what Excel usually writes."""

import re
import struct
import tracemalloc
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
import xlwt
from msoffcrypto.format.ooxml import OOXMLFile
from openpyxl import load_workbook

import bbs_check
from bbs_check.reading.files import xls as xls_reader
from bbs_check.reading.files.number_formats import unit_shown
from tests.reading.test_files import BARS, ROWS, bars_in, ods, xls, xlsb, xlsx, zipped
from tests.support import DATA, write_sheets


def rewritten(data, *changes):
    """With each pattern replaced in the names and the content of all parts."""
    parts = {name.encode(): ZipFile(BytesIO(data)).read(name) for name in ZipFile(BytesIO(data)).namelist()}
    for old, new in changes:
        assert any(re.search(old, name + part) for name, part in parts.items()), old
        parts = {re.sub(old, new, name): re.sub(old, new, part) for name, part in parts.items()}
    return zipped({name.decode(): part for name, part in parts.items()})


def error_of(data):
    Path("s.xlsx").write_bytes(data)
    return bbs_check.check("s.xlsx").files["error"][0]


UNSAVED = (rb'(<c r="D2")[^>]*><v>4.5</v>', rb"\1><f>C2+2.5</f>")
FORMS = {
    "no addresses": [UNSAVED, (rb' r="\w+"', b"")],
    "some addresses": [(rb' r="[BC]\d"', b"")],
    "single quotes": [UNSAVED, (b'"', b"'")],
    "an unsaved formula of text": [(UNSAVED[0], rb'\1 t="str"><f>C2+2.5</f>')],
    "strict": [
        (b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"),
        (b"schemas.openxmlformats.org/officeDocument/2006/", b"purl.oclc.org/ooxml/officeDocument/"),
    ],
    "another name": [(rb"workbook\.xml", b"book2.xml")],
    "another folder": [(rb"\bxl/", b"data/")],
    "a macro module": [(b"</sheets>", b'<sheet name="Module1" sheetId="9" state="veryHidden"/></sheets>')],
}


@pytest.mark.parametrize("changes", FORMS.values(), ids=FORMS)
def test_xlsx(changes):
    assert bars_in(rewritten(xlsx(), *changes)) == BARS


def test_shared_strings_under_another_name():
    link = b'<Relationship Id="s" Type="x/sharedStrings" Target="words.xml"/></Relationships>'
    shared = (rb't="inlineStr"><is><t>Dia</t></is>', b't="s"><v>1</v>')
    with ZipFile(buffer := BytesIO(rewritten(xlsx(), shared, (b"</Relationships>", link))), "a") as archive:
        archive.writestr("xl/words.xml", "<sst><si><t/></si><si><r><t>Bar </t></r><r><t>size</t></r></si></sst>")
    assert bars_in(buffer.getvalue()) == BARS


def test_an_error_and_a_hidden_row_with_no_address():
    changes = [(UNSAVED[0], rb'\1 t="e"><v>#REF!</v>'), (b'<row r="3"', b'<row hidden="1"'), (rb' r="\w+"', b"")]
    Path("s.xlsx").write_bytes(rewritten(xlsx(), *changes))
    result = bbs_check.check("s.xlsx")
    assert result.checks[result.checks["message"].str.contains("#REF!")]["cell"].tolist() == ["D2"]
    assert result.bars["hidden"].tolist() == [False, True]


def test_a_missing_sheet_is_named():
    assert "sheet 'BBS' is missing" in error_of(rewritten(xlsx(), (rb"^xl/worksheets/sheet1", b"other")))


def test_the_default_password_opens_and_no_other():
    def encrypted(password):
        padded = write_sheets("x.xlsx", BBS=ROWS, Other=[[k] for k in range(300)]).read_bytes()
        OOXMLFile(BytesIO(padded)).encrypt(password, buffer := BytesIO())
        return buffer.getvalue()

    assert bars_in(encrypted("VelvetSweatshop")) == BARS
    assert "password" in error_of(encrypted("secret"))
    assert bbs_check.check(DATA / "files" / "default_password.xls").bars["dia_mm"].tolist() == [16, 12, 8, 20]


@pytest.mark.parametrize("version", [2, 3, 4])
def test_the_formats_of_excel_2_to_4(version):
    def record(kind, body):
        return struct.pack("<HH", kind, len(body)) + body

    old = version == 2
    data = record({2: 0x9, 3: 0x209, 4: 0x409}[version], struct.pack("<HH", 0, 0x10) + bytes(0 if old else 2))
    for i, row in enumerate(ROWS):
        for j, value in enumerate(row):
            place = struct.pack("<HH", i, j) + bytes(3 if old else 2)
            if isinstance(value, str):
                text = struct.pack("<B" if old else "<H", len(value)) + value.encode("cp1252")
                data += record(0x4 if old else 0x204, place + text)
            else:
                data += record(0x3 if old else 0x203, place + struct.pack("<d", value))
    assert bars_in(data + record(0xA, b""), "s.xls") == BARS
    assert "partly copied" in error_of(data[:-20])


def test_the_table_of_a_dde_link_is_no_sheet():
    link = rb"\1<table:dde-links><table:dde-link><table:table>\2</table:table></table:dde-link></table:dde-links>"
    assert bars_in(rewritten(ods(), (rb'(<table:table table:name="BBS">(.*)</table:table>)', link))) == BARS


@pytest.mark.parametrize(("rows", "columns", "sheets"), [(900_000, 10, 1), (3000, 900, 4)])
def test_repeated_cells_are_counted_before_they_are_made(rows, columns, sheets):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}"><text:p>x</text:p></table:table-cell>'
    table = (
        f'<table:table><table:table-row table:number-rows-repeated="{rows}">{cell * 8}</table:table-row></table:table>'
    )
    data = rewritten(ods(), (b"</table:table>", b"</table:table>" + table.encode() * sheets))
    error_of(b"")  # the imports are not counted
    tracemalloc.start()
    error, peak = error_of(data), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert ("60,000,000 cells" in error, peak < 50e6) == (True, True)


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ({"a.xlsx": ""}, "zip archive"),
        ({"Index/Document.iwa": ""}, "Numbers"),
        ({"content.xml": "<a/>", "mimetype": "application/vnd.oasis.opendocument.text"}, "a document"),
        ({"word/d.xml": "", "_rels/.rels": '<a><b Id="1" Type="x/officeDocument" Target="word/d.xml"/></a>'}, "Word"),
    ],
)
def test_another_kind_of_file_is_named(parts, cause):
    assert cause in error_of(zipped(parts))


@pytest.mark.parametrize(
    ("code", "unit"),
    [
        ('0"d"', "dia"), ("0\\d", "dia"), ('0" x Ø"', "dia"), ('#,##0.00\\ "ft";[Red]-0', "ft"), ("0.0\\'", "ft"),
        ('General" m"', "m"), ("0\\ \\m\\m", "mm"), ('# ?/?\\"', "in"), ('0" mm c/c"_)', "mm"),
        ("0.00", None), ('0" Nos"', None), ('0.000," m"', None), ("dd-mm", None), ('0"\'-"00', None), ('0" m²"', None),
        ("0.0 [$m]", "m"), ('[<100]0"d";0" mm"', None), ('[<1]0.00" m";0" m"', "m"),
    ],
)  # fmt: skip
def test_the_unit_of_a_number_format(code, unit):
    assert unit_shown(code) == unit


def test_each_format_gives_its_cells_units():
    in_feet = [[12, 2, pytest.approx(1371.6)], [16, 1200, pytest.approx(1600.2)]]
    book = load_workbook(BytesIO(xlsx()))
    book.active["D2"].number_format = book.active["D3"].number_format = '0.00" ft"'
    book.save(buffer := BytesIO())
    unaddressed = rewritten(buffer.getvalue(), (rb' r="\w+"', b""))
    shown = rewritten(ods(), (rb"(\.2?5)</text:p>", rb"\1 ft</text:p>"))
    for data in (buffer.getvalue(), unaddressed, xls('0.00" ft"'), xlsb('0.00" ft"'), shown):
        assert bars_in(data) == in_feet


def test_a_lap_shown_in_diameters_beside_one_in_mm():
    rows = [[*ROWS[0], "Lap length (mm)"], ["Top", 12, 2, 14, 50], ["Bottom", 16, 2, 14, 400]]
    book = load_workbook(write_sheets("s.xlsx", BBS=rows))
    book.active["E2"].number_format = '0"d"'
    book.save("s.xlsx")
    assert bbs_check.check("s.xlsx").bars["lap_length_mm"].tolist() == [600, 400]


def test_a_date_in_xlsb_is_no_length():
    Path("s.xlsb").write_bytes(xlsb("d-mmm"))
    assert bbs_check.check("s.xlsb").checks["message"].str.contains("holds the date 1900-01-0").sum() == 2


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("5.9-(0.6+0.6)", "5.9-(0.6+0.6)"),
        ("8.0/(2.0*2.0)", "8.0/(2.0*2.0)"),
        ("(1.0+2.0)*(3.0)", "(1.0+2.0)*3.0"),
        ('IF(A2="(+)",1.0,9.0-(A2-1.0))', 'IF(A2="(+)",1.0,9.0-(A2-1.0))'),
    ],
)
def test_an_xls_formula_keeps_its_brackets(typed, read):
    book = xlwt.Workbook()
    book.add_sheet("BBS").write(0, 0, xlwt.Formula(typed))
    book.save(buffer := BytesIO())
    assert xls_reader.read(buffer.getvalue())[0].formulas[1, 1].text == read
