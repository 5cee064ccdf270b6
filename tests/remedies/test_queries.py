"""The query sheet, the register, and facts from settings."""

import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

import bbs_check
from tests.support import BEAM, BOTTOM, SAMPLES, TOP, cli, of, run, status, table, verdict, write_schedule, write_sheets

MEMBERS = {
    "Plinth beam PB1": {
        "Clear spans": "6000; 6000",
        "Support widths": "700; 400; 700",
        "Ends": "simple; simple",
        "Cover": 30,
    },
    "S2": {"Clear spans": "3500", "Support widths": "230; 230", "Ends": "simple; simple"},
    "C2": {"Clear spans": "2750", "Support widths": "600; 450"},
    "F2": {"Clear spans": "850; 850", "Support widths": "0; 300; 0", "Ends": "free; free"},
}
BARS = {
    ("Plinth beam PB1", "Top bars"): {"Start": -500, "End": 12900, "Bars": 1, "Lap at": 2500, "split": 3500},
    ("Plinth beam PB1", "Bottom bars"): {"Start": -500, "End": 12900, "Bars": 1, "Lap at": 5500, "split": 6900},
    ("S2", "Bottom bars"): {"Start": -200, "End": 3700},
    ("C2", "Main bars"): {"Start": 0, "End": 4100, "Bars": 2, "Lap at": 450, "split": 1400},
    ("F2", "Bottom bars"): {"Start": 50, "End": 1950},
}


def fill_in(path):
    book = load_workbook(path)
    for name in ("Members", "Bars"):
        sheet = book[name]
        titles = [cell.value for cell in sheet[1]]
        for row in list(sheet.iter_rows(min_row=2)):
            cells = dict(zip(titles, row, strict=True))
            answers = (
                MEMBERS[row[0].value] | {"Concrete": "M25"}
                if name == "Members"
                else dict(BARS.get((row[0].value, row[1].value), {}))
            )
            second = answers.pop("split", None)
            for title, value in answers.items():
                cells[title].value = value
            if second:
                sheet.append([second if title == "Lap at" else cell.value for title, cell in cells.items()])
    book.save(path)


@pytest.fixture
def answered():
    shutil.copy(SAMPLES / "incomplete.xlsx", "s.xlsx")
    assert cli("check", "s.xlsx", "--format", "json").returncode == 3
    fill_in("reports/s.queries.xlsx")
    return "reports/s.queries.xlsx"


def test_from_incomplete_to_decided(answered):
    before = Path(answered).read_bytes()
    done = cli("check", "s.xlsx", "--members", answered, "--format", "json")
    assert (done.returncode, "COMPLIANT" in done.stdout) == (0, True)
    assert Path(answered).read_bytes() == before
    # What is still asked comes with all the earlier answers.
    assert verdict(bbs_check.check("s.xlsx", {"members": "reports/s.queries.2.xlsx"})) == "compliant"


def test_it_still_matches_a_revision_and_does_not_overrule_it(answered):
    book = load_workbook("s.xlsx")
    book.active["F8"] = 0.4
    book.active.insert_rows(7, 3)
    book.save("s.xlsx")
    result = bbs_check.check("s.xlsx", {"members": answered})
    assert set(of(result, "lap-short", 11)["status"]) == {"fail"}
    assert of(result, "input").empty


def test_the_sheet_asks_only_what_is_missing():
    write_schedule(
        "s.xlsx",
        [TOP | {"start": -800}, BOTTOM, TOP | {"member": "B2"}, BOTTOM | {"member": "B2"}],
        [BEAM | {"concrete": None}, BEAM | {"member": "B2"}],
    )
    cli("check", "s.xlsx", "--format", "json")
    book = load_workbook("reports/s.queries.xlsx")
    (row,) = book["Members"].iter_rows(min_row=2)
    assert [cell.column_letter for cell in row if cell.fill.start_color.rgb.endswith("FFF2A8")] == ["C"]
    assert (row[0].value, row[3].value, book.sheetnames[0]) == ("B1", "Fe 500", "Questions")
    assert [cell.value for cell in book["Questions"][3]][:2] == ["What is the grade of the concrete?", 1]
    assert book["Members"].data_validations.count > 3


def test_repeated_marks_are_told_apart():
    bars = [TOP | {"mark": None, "start": None, "cut_length": length} for length in (9800, 9300, 9300)]
    write_schedule("s.xlsx", bars)
    cli("check", "s.xlsx", "--format", "json")
    book = load_workbook("reports/s.queries.xlsx")
    for row, start in zip(book["Bars"].iter_rows(min_row=2), (-900, -400, -800), strict=True):
        row[7].value = start
    book.save("q.xlsx")
    write_schedule("s.xlsx", [TOP | {"mark": "new"}, *bars])
    assert bbs_check.check("s.xlsx", {"members": "q.xlsx"}).bars["start_mm"].tolist() == [-900, -900, -400, -800]


def test_the_register_wins_and_strays_are_reported():
    write_sheets("m.xlsx", Members=table([{"member": "b1", "concrete": "M20"}, {"member": "B9", "concrete": "M20"}]))
    result = bbs_check.check(write_schedule("s.xlsx", [TOP | {"start": -800}]), {"members": "m.xlsx"})
    assert status(result, "anchorage-short") == "fail"
    messages = " ".join(of(result, "input")["message"])
    assert "M25 in the schedule, but M20 in the register" in messages and "'B9', matches no member" in messages


def test_settings_by_type_and_by_name():
    members = [
        BEAM | {"member": name, "type": kind, "concrete": None}
        for name, kind in (("B1", "beam"), ("RB2", "beam"), ("S1", "slab"))
    ]
    facts = [{"type": "beam", "concrete": "M25"}, {"name": "rb*", "concrete": "M30"}]
    result = run([TOP | {"member": member["member"]} for member in members], members, concrete="M20", member=facts)
    assert of(result, "anchorage-short")["required"].tolist() == pytest.approx([776.8, 725, 906.25], abs=0.1)
    assert of(result, "input").empty


def test_a_conflict_with_the_settings_is_a_finding():
    found = of(run([TOP], concrete="M20"), "input").iloc[0]
    assert (found["status"], found["sheet"], found["cell"], found["member"]) == ("warning", "Members", "C2", "B1")


def test_a_grade_of_another_code_names_that_code():
    result = run([TOP], [BEAM | {"concrete": "C30/37"}])
    assert "--code en1992" in of(result, "input")["message"].item() and verdict(result) == "incomplete"
