"""Bars that no table takes must not leave a file compliant, or a folder's run at exit 0."""

from pathlib import Path

import pytest
from openpyxl import load_workbook
from openpyxl.drawing.image import Image
from PIL import Image as Picture

import bbs_check
from tests.support import SAMPLES, cli, write_sheets

HEADER = "Member,Mark,Role,Dia,Bars,Cut length,Remarks\n"
ROWS = "B1,01,top,12,2,4500,\nB1,02,bottom,16,3,5250,\nB1,03,link,8,20,1200,\n"
UNREAD_SHEETS = {
    "no size column": [["Member", "Mark", "Bars", "Cut length"], ["B2", "14", "4T20", 8020]],
    "across": [["Mark", "a", "b"], ["Dia", 12, 20], ["No. of bars", 2, 4], ["Cutting length", 4500, 5200]],
    "joined": [[line] for line in (HEADER + ROWS).splitlines()],
    "unknown words": [["Bauteil", "Durchmesser", "Anzahl", "Länge"], *(["B2", d, 3, 400 * d] for d in (20, 16, 12))],
    "errors": [["#REF!"] * 4] * 3,
}


def questions(result):
    own = result.checks[(result.checks["rule"] == "input") & (result.checks["status"] == "not_checked")]
    return list(zip(own["sheet"], own["row"], strict=True))


def of_text(data):
    Path("s.csv").write_bytes(data.encode() if isinstance(data, str) else data)
    return bbs_check.check("s.csv")


def sample_with(change):
    book = load_workbook(SAMPLES / "compliant.xlsx", data_only=True)
    change(book)
    book.save("s.xlsx")
    return bbs_check.check("s.xlsx")


@pytest.mark.parametrize("slip", [1, 2, -1])
@pytest.mark.parametrize("row", [3, 9, 18])
def test_a_row_that_slipped_sideways_is_a_question_and_fails_nothing(row, slip):
    result = sample_with(lambda book: book["Bars"].move_range(f"D{row}:AF{row}", cols=slip))
    assert (result.exit_code, set(questions(result))) == (3, {("Bars", row)})


@pytest.mark.parametrize("tail", ["B2;04;top;12;2;4500;\n", "B2\t04\ttop\t12\t2\t4.5\t\n", "B2,04,", "B2"])
def test_a_last_row_in_another_separator_or_cut_short(tail):
    assert questions(of_text(HEADER + ROWS + tail)) == [("Sheet1", 5)]


@pytest.mark.parametrize("tail", ["", "Prepared by the site office", "Total,25", '"Rooms 1,2,8,10,12",,,,,,\n'])
def test_words_under_a_table_are_no_question(tail):
    assert questions(of_text(HEADER + ROWS + tail)) == []


@pytest.mark.parametrize(("first", "second"), [("utf-16", "utf-8"), ("utf-8", "utf-16-le")])
def test_two_encodings_in_one_file(first, second):
    assert (
        "part of it is in UTF-16"
        in of_text((HEADER + ROWS * 400).encode(first) + ROWS.encode(second)).files["error"][0]
    )


@pytest.mark.parametrize("rows", UNREAD_SHEETS.values(), ids=UNREAD_SHEETS)
def test_a_sheet_of_bars_that_is_not_understood(rows):
    def add(book):
        sheet = book.create_sheet("More")
        for row in rows:
            sheet.append(row)

    result = sample_with(add)
    assert (result.exit_code, [sheet for sheet, _ in questions(result)]) == (3, ["More"])
    Path("folder").mkdir()
    sample_with(lambda book: book.save("folder/sound.xlsx"))
    write_sheets("folder/alone.xlsx", More=rows)
    assert bbs_check.check("folder").files["verdict"].tolist() == ["unreadable", "compliant"]


def test_one_row_carried_on_to_another_sheet():
    result = sample_with(lambda book: book.create_sheet("More").append([cell.value for cell in book["Bars"][2]]))
    assert questions(result) == [("More", 1)]


def test_a_workbook_whose_only_bars_are_hidden():
    def hide(book):
        book["Bars"].sheet_state, book.active = "hidden", 0

    sample_with(hide)
    assert "hidden sheet" in bbs_check.check(".").files["error"][0]


def test_the_terminal_names_the_sheets_that_a_compliant_file_left_out():
    def add(book):
        Picture.new("RGB", (9, 9)).save("p.png")
        book.create_sheet("Scan").add_image(Image("p.png"))
        book.copy_worksheet(book["Bars"]).sheet_state = "hidden"

    sample_with(add)
    line = "sheets not checked: Scan (only a picture, which is not read), Bars Copy (hidden)"
    assert line in cli("check", "s.xlsx", "--format", "json").stdout


def page(*sheets):
    links = "".join(f'<A HREF="#table{k}">S{k}</A>' for k in range(len(sheets)))
    tables = "".join(
        f'<A NAME="table{k}"><h1>Sheet {k + 1}: <em>S{k}</em></h1></A><table>'
        + "".join(
            f"<tr><td><comment>The lap, 16 mm</comment>{'<td>'.join(line.split(','))}" for line in text.splitlines()
        )
        + "</table>"
        for k, text in enumerate(sheets)
    )
    return f"<html><body>{links}{tables}</body></html>"


def test_a_page_of_several_sheets_with_notes_on_its_cells():
    bars = of_text(page(HEADER + ROWS, HEADER + ROWS)).bars
    assert (bars["sheet"].tolist(), set(bars["member"])) == (["S0"] * 3 + ["S1"] * 3, {"B1"})


@pytest.mark.parametrize("cut_at", ['<A NAME="table1"', "Sheet 2"])
def test_a_page_cut_between_its_tables(cut_at):
    assert "partly copied" in of_text(page(HEADER + ROWS, HEADER + ROWS).partition(cut_at)[0]).files["error"][0]


@pytest.mark.parametrize("command", ["check", "nightly"])
def test_a_schedule_in_the_output_folder_is_named(command):
    Path("share/out").mkdir(parents=True)
    sample_with(lambda book: [book.save(name) for name in ("share/a.xlsx", "share/out/theirs.xlsx")])
    done = cli(command, "share", "--out", "share/out", "--format", "json")
    assert "theirs.xlsx is in the output folder" in done.stdout + done.stderr
