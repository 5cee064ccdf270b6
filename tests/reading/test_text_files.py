"""csv, web pages and XML, as people and exporters write them."""

import csv
import quopri
from pathlib import Path

import pytest
from openpyxl import load_workbook

import bbs_check
from tests.reading.test_files import BARS, ROWS, bars_in
from tests.support import SAMPLES, verdict

HEADER = "Description,Dia,Nos,Cutting length (m),Remarks,By\n"
TABLE = "<table>" + "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in ROWS) + "</table>"


def checked(data):
    Path("s.xls").write_bytes(data.encode() if isinstance(data, str) else data)
    return bbs_check.check("s.xls")


@pytest.mark.parametrize("separator", ",;\t")
def test_our_own_sample_saved_as_text(separator):
    with Path("s.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=separator).writerows(load_workbook(SAMPLES / "faulty.xlsx")["Bars"].values)
    fields = ["row", "dia_mm", "count", "cut_length_mm", "start_mm"]
    assert bbs_check.check("s.csv").bars[fields].equals(bbs_check.check(SAMPLES / "faulty.xlsx").bars[fields])


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac_roman"])
def test_the_encoding_is_the_one_under_which_sizes_are_read(encoding):
    text = HEADER + "Top,Ø12,2,4.5\nBottom,Ø16,1200,5.25\nChecked by ·····\n"
    assert bars_in(text.encode(encoding)) == BARS


def test_names_in_another_script():
    text = "Member," + HEADER + "Балка перекрытия первого этажа,Top,12,2,4.5\nБалка покрытия,Bottom,16,1200,5.25\n"
    assert checked(text.encode("cp1251")).bars["member"][1] == "Балка покрытия"


@pytest.mark.parametrize(
    ("first", "second"),
    [('",a', "ok,a"), ('",a', '",a'), ('ok,"', '",a'), ('"see note,a', "ok,a"), ('"see,a', 'note",a'), ('","', "ok,a")],
)
def test_a_quote_swallows_no_row_and_is_asked_about(first, second):
    result = checked(f"{HEADER}Top,12,2,4.5,{first}\nBottom,16,1200,5.25,{second}\nTop,10,2,3,ok,a\n")
    assert result.bars["dia_mm"].tolist() == [12, 16, 10]
    assert result.checks[result.checks["message"].str.contains("opens a quote")]["row"].tolist() == [2]


@pytest.mark.parametrize("remark", ['"two\nlines"', '"a, b,\nc"', '9" hook', '""""', '"said ""ok"""', '"ok" he said'])
def test_sound_quotes_raise_no_question(remark):
    result = checked(f"{HEADER}Top,12,2,4.5,{remark},a\nBottom,16,1200,5.25,ok,a\n")
    assert (result.bars["row"].tolist(), result.checks["message"].str.contains("quote").any()) == ([2, 3], False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("zeros", [4, 4096])
def test_a_tail_of_zeros_is_refused(encoding, zeros):
    text = HEADER + "Top,12,2,4.5\n" * 3000
    assert "partly copied" in checked(text.encode(encoding) + bytes(zeros)).files["error"][0]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("page", ["{}", "\n<!DOCTYPE html><html><style>td {{}}</style><body><h1>Site</h1>{}</html>"])
def test_a_web_page(encoding, page):
    assert bars_in(page.format(TABLE).encode(encoding), "s.xls") == BARS


def test_a_web_page_with_spans_nested_tables_and_unclosed_cells():
    page = """<table><tr><td><table>
    <tr><th>Member<th>Description<th>Dia<th>Nos<th>Cutting<br>length (m)
    <tr><td rowspan=2>B&amp;1<td>Top<td>&Oslash;12<td>2<td x:num="4.512">4.5
    <tr style="display:none"><td>Bottom<td>16&nbsp;<td>1,200<td>5.25
    <tr><td colspan=2>B2<td>10<td>3<td>2</table></table>"""
    bars = checked(page).bars
    assert bars[["member", "dia_mm", "count", "cut_length_mm", "hidden"]].to_numpy().tolist() == [
        ["B&1", 12, 2, 4512, False], ["B&1", 16, 1200, 5250, True], ["B2", 10, 3, 2000, False],
    ]  # fmt: skip


def archive(*pages):
    parts = "".join(
        f"--b\r\nContent-Location: file:///C:/x/{name}\r\nContent-Transfer-Encoding: quoted-printable\r\n"
        f"Content-Type: text/html\r\n\r\n{quopri.encodestring(page.encode()).decode()}\r\n"
        for name, page in pages
    )
    return f'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="b"\r\n\r\n{parts}--b--\r\n'


def test_a_single_file_web_page_keeps_its_sheets():
    listed = "".join(
        f'<x:ExcelWorksheet><x:Name>{name}</x:Name><x:WorksheetSource HRef="x/{name}.htm"/></x:ExcelWorksheet>'
        for name in ("Beams", "Slabs")
    )
    pages = [("x.htm", f"<html><!--{listed}--><frameset></frameset>"), ("Beams.htm", TABLE), ("Slabs.htm", TABLE)]
    assert checked(archive(*pages)).bars["sheet"].tolist() == ["Beams", "Beams", "Slabs", "Slabs"]


def xml_2003(encoding="utf-8"):
    def cell(value, more=""):
        kind = "String" if isinstance(value, str) else "Number"
        return f'<Cell {more}><Data ss:Type="{kind}">{value}</Data></Cell>'

    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return f"""<?xml version="1.0" encoding="{encoding}"?><?mso-application progid="Excel.Sheet"?>
    <Workbook xmlns="{space}" xmlns:ss="{space}"><Worksheet ss:Name="梁"><Table>
    <Row ss:Index="3">{"".join(map(cell, ROWS[0]))}</Row>
    <Row>{cell(12, 'ss:Index="2"')}{cell(2)}<Cell ss:Formula="=RC[-1]+R4C3+0.5"/></Row>
    <Row>{"".join(map(cell, ROWS[2]))}</Row></Table></Worksheet></Workbook>"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "gb2312", "shift_jis"])
def test_xml_spreadsheet_2003(encoding):
    assert bars_in(xml_2003(encoding).encode(encoding), "s.xls") == BARS
    assert bbs_check.check("s.xls").bars[["sheet", "row"]].to_numpy().tolist() == [["梁", 4], ["梁", 5]]


REFUSED = {
    "half a page": (TABLE[:-60], "partly copied"),
    "half an archive": (archive(("a.htm", TABLE))[:-80], "partly copied"),
    "half of the XML": (xml_2003()[:-40], "partly copied"),
    "a sign-in page": ("<html><body>Please sign in</body></html>", "no table"),
    "a page of frames": ("<html><frameset><frame src='x/sheet001.htm'></frameset></html>", "separate folder"),
    "other XML": ("<?xml version='1.0'?><order><line/></order>", "XML of a kind"),
    "entities": (xml_2003().replace("<Workbook", '<!DOCTYPE w [<!ENTITY a "b">]><Workbook'), "XML entities"),
}


@pytest.mark.parametrize(("text", "cause"), REFUSED.values(), ids=REFUSED)
def test_a_refusal_gives_the_cause(text, cause):
    result = checked(text)
    assert (verdict(result), cause in result.files["error"][0]) == ("unreadable", True)
