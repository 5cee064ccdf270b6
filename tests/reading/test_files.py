"""Formats, encodings, broken files and limits."""

import struct
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
import xlwt
from openpyxl import load_workbook
from openpyxl.styles import Font

import bbs_check
from bbs_check.disk import limits
from tests.support import cli, write_sheets

ROWS = [["Description", "Dia", "Nos", "Cutting length (m)"], ["Top Ø", 12, 2, 4.5], ["Bottom", 16, 1200, 5.25]]
BARS = [[12, 2, 4500], [16, 1200, 5250]]


def bars_in(data, name="s.xlsx"):
    Path(name).write_bytes(data)
    return bbs_check.check(name).bars[["dia_mm", "count", "cut_length_mm"]].to_numpy().tolist()


def zipped(parts):
    with ZipFile(buffer := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def xlsx():
    return write_sheets("x.xlsx", BBS=ROWS).read_bytes()


def changed(part, change):
    with ZipFile(BytesIO(xlsx())) as archive:
        return zipped(
            {name: change(archive.read(name)) if name == part else archive.read(name) for name in archive.namelist()}
        )


def xls(number_format="General"):
    book = xlwt.Workbook()
    sheet, style = book.add_sheet("BBS"), xlwt.easyxf(num_format_str=number_format)
    for i, row in enumerate(ROWS):
        for j, value in enumerate(row):
            sheet.write(i, j, xlwt.Formula("4+0.5") if value == 4.5 else value, style if j == 3 else xlwt.XFStyle())
    book.save(buffer := BytesIO())
    return buffer.getvalue()


def ods():
    def cell(value):
        kind = (
            'office:value-type="string"'
            if isinstance(value, str)
            else f'office:value-type="float" office:value="{value}"'
        )
        return f"<table:table-cell {kind}><text:p>{value}</text:p></table:table-cell>"

    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    rows = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in ROWS)
    rows += (
        '<table:table-row table:number-rows-repeated="1048000"><table:table-cell '
        'table:number-columns-repeated="16384"/></table:table-row>'
    )
    return zipped(
        {
            "content.xml": (
                f"<office:document-content {spaces}><table:table "
                f'table:name="BBS">{rows}</table:table></office:document-content>'
            )
        }
    )


def xlsb(number_format=None):
    def record(kind, body):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(body)]) + body

    def text(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    sheet = b""
    for i, row in enumerate(ROWS):
        sheet += record(0, struct.pack("<I", i) + bytes(13))
        for j, value in enumerate(row):
            kind, body = (
                (6, text(value))
                if isinstance(value, str)
                else (2, struct.pack("<i", value << 2 | 2))
                if isinstance(value, int)
                else (5, struct.pack("<d", value))
            )
            sheet += record(kind, struct.pack("<II", j, j == 3) + body)
    links = '<Relationships><Relationship Id="r1" Target="worksheets/sheet1.bin"/></Relationships>'
    return zipped(
        {
            "xl/workbook.bin": record(156, bytes(8) + text("r1") + text("BBS")),
            "xl/styles.bin": record(44, b"\xa4\0" + text(number_format or "0"))
            + b"".join(record(*own) for own in ((47, bytes(4)), (617, b""), (47, bytes(4)), (47, b"\0\0\xa4\0"))),
            "xl/_rels/workbook.bin.rels": links,
            "xl/worksheets/sheet1.bin": sheet,
        }
    )


@pytest.mark.parametrize("make", [xlsx, xls, ods, xlsb])
def test_a_format_is_recognised_by_content(make):
    assert bars_in(make(), "misnamed.csv") == BARS


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    ("separator", "decimal", "thousand"),
    [(",", ".", '"1,200"'), (";", ",", "1.200"), ("\t", ".", "1200"), ("\t", ",", "1 200")],
)
def test_text_files(encoding, separator, decimal, thousand):
    lines = [
        separator.join(thousand if value == 1200 else str(value).replace(".", decimal) for value in row) for row in ROWS
    ]
    assert bars_in("\r\n".join(lines).encode(encoding)) == BARS


def test_a_stray_cell_and_formatted_emptiness_are_ordinary():
    book = load_workbook(BytesIO(xlsx()))
    book.active["XFD1048576"], book.active["A900000"].font = "x", Font(bold=True)
    book.save(buffer := BytesIO())
    assert bars_in(buffer.getvalue()) == BARS
    empty = b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (k, k) for k in range(4, 1_040_000))
    assert (
        bars_in(changed("xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"</sheetData>", empty + b"</sheetData>")))
        == BARS
    )


BROKEN = {
    "empty": (lambda: b"", "empty"),
    "half copied": (lambda: xlsx()[:2000], "corrupt or only partly copied"),
    "noise": (lambda: bytes(range(256)) * 9, "corrupt"),
    "password": (
        lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600) + "EncryptedPackage".encode("utf-16-le"),
        "password",
    ),
    "pdf": (lambda: b"%PDF-1.7", "not a spreadsheet"),
    "entities": (
        lambda: changed("xl/worksheets/sheet1.xml", lambda xml: b'<!DOCTYPE w [<!ENTITY a "b">]>' + xml),
        "XML entities",
    ),
    "too many rows": (lambda: b"Dia,Bars\n" + b"12,4\n" * 1_002_000, "1,000,000"),
    "no table": (lambda: b"Item,Rate\nSand,40\n", "no bar table"),
}


@pytest.mark.parametrize(("make", "words"), BROKEN.values(), ids=BROKEN)
def test_a_broken_file_gets_one_line(make, words):
    Path("s.xlsx").write_bytes(make())
    result = bbs_check.check("s.xlsx")
    (error,) = result.files["error"]
    assert (result.exit_code, words in error, "\n" in error, error.startswith("s.xlsx: ")) == (2, True, False, True)


def test_size_limits(monkeypatch):
    with Path("big.xlsx").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    assert "100 MB" in bbs_check.check("big.xlsx").files["error"][0]
    monkeypatch.setattr("bbs_check.reading.files.package.UNPACKED_BYTES", 1000)
    xlsx()
    assert "unpacks to more than" in bbs_check.check("x.xlsx").files["error"][0]


def test_a_locked_file(monkeypatch):
    xlsx()

    def locked(path):
        raise PermissionError(13, "in use")

    monkeypatch.setattr(Path, "read_bytes", locked)
    assert "locked" in bbs_check.check("x.xlsx").files["error"][0]


def test_a_missing_file():
    done = cli("check", "none.xlsx")
    assert (done.returncode, done.stderr) == (2, "none.xlsx: there is no such file.\n")
