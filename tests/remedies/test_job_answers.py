"""The job-wide questions of the query sheet, and what is asked after them."""

import pytest
from openpyxl import load_workbook

import bbs_check
from tests.rules.test_legs import HEADER
from tests.support import cli, cli_json, of, verdict, write_sheets

ANSWERS = {
    "concrete": "M25", "steel": "Fe 500", "support_mm beam": "300 to 450", "ends beam": "fixed", "cover_mm beam": 25,
    "link_hook_deg": "135",
}  # fmt: skip


def building(legs=lambda k: 400, heading="Beam B{}"):
    """Twelve invented beams. With a leg of 400 a 12 mm bar has 603 mm of its 583 in a 300 mm support."""
    rows = [HEADER]
    for k in range(1, 13):
        rows += [
            [heading.format(k)],
            ["Top bars", 12, 2, legs(k), 6000, legs(k), 6000 + 2 * legs(k)],
            ["Bottom bars", 12, 2, None, 6000, None, 6000],
            ["Stirrups", 8, 40, None, None, None, f"=2*(180+550)+2*10*B{len(rows) + 4}"],
        ]
    return write_sheets("s.xlsx", BBS=rows)


def yellow(sheet):
    return [cell for row in sheet.iter_rows() for cell in row if cell.fill.start_color.rgb.endswith("FFF2A8")]


def asked(out, *options):
    done = cli("check", "s.xlsx", "--format", "json", "--out", out, *options)
    return load_workbook(f"{out}/s.queries.xlsx"), done.stdout


def answered(book, name, answers=ANSWERS):
    for cell in yellow(book["Questions"]):
        cell.value = answers.get(book["Questions"].cell(cell.row, 6).value)
    book.save(name)
    return name


def test_many_members_are_asked_only_the_job_wide_questions_most_useful_first():
    building()
    book, printed = asked("one")
    sheet = book["Questions"]
    assert {sheet.cell(cell.row, 6).value for cell in yellow(sheet)} == set(ANSWERS)
    waiting = [sheet.cell(cell.row, 2).value for cell in yellow(sheet)]
    assert waiting == sorted(waiting, reverse=True)
    assert yellow(book["Members"]) + yellow(book["Bars"]) == []
    assert "next: Answer the 6 job-wide questions" in printed
    assert verdict(bbs_check.check("s.xlsx", {"members": answered(book, "q.xlsx")})) == "compliant"


def test_what_is_left_is_asked_once_for_each_detail_and_the_answers_are_kept():
    """A leg of 300 gives 503 mm in the narrowest support, and 653 in the widest."""
    building(lambda k: 300 if k <= 3 else 400)
    book, printed = asked("two", "--members", answered(asked("one")[0], "q1.xlsx"))
    (cell,) = yellow(book["Members"])
    assert (book["Members"].cell(1, cell.column).value, book["Members"].max_row) == ("Support widths", 4)
    assert yellow(book["Questions"]) + yellow(book["Bars"]) == [] and "next: Fill in the yellow cells" in printed
    book.save("blank.xlsx")
    assert (
        of(bbs_check.check("s.xlsx", {"members": "blank.xlsx"}), "anchorage-short")["status"].tolist()
        == ["not_checked"] * 3
    )
    cell.value, book["Members"].cell(4, cell.column).value = "450", "300"
    book.save("q2.xlsx")
    checks = bbs_check.check("s.xlsx", {"members": "q2.xlsx", "ignore": ["limits"]}).checks
    assert list(zip(checks["member"], checks["status"], strict=True)) == [("B3", "fail")]


def test_an_answer_does_not_overrule_the_schedule():
    """In M20 the bars need 680 mm, and have at most 603 in a 300 mm support."""
    building()
    name = answered(asked("one")[0], "q.xlsx", ANSWERS | {"support_mm beam": 300})
    building(heading="Beam B{}, M20")
    assert verdict(bbs_check.check("s.xlsx", {"members": name})) == "non_compliant"


def test_an_answer_overrules_the_settings_and_says_so():
    building()
    name = answered(asked("one")[0], "q.xlsx")
    result = bbs_check.check("s.xlsx", {"members": name, "concrete": "M20", "member": [{"support_mm": 230}]})
    messages = " ".join(of(result, "input")["message"])
    assert verdict(result) == "compliant" and "M20 in the settings" in messages and "support size is 230" in messages


@pytest.mark.parametrize("typed", ["300-450", "300; 450", "0.3 m to 0.45 m", "450 or 300", '12" to 18"'])
def test_ways_to_write_a_range(typed):
    building()
    name = answered(asked("one")[0], "q.xlsx", ANSWERS | {"support_mm beam": typed})
    assert verdict(bbs_check.check("s.xlsx", {"members": name})) == "compliant"


@pytest.mark.parametrize(
    ("setting", "typed"),
    [
        ("support_mm beam", "wide"),
        ("support_mm beam", 0.3),
        ("ends beam", "both"),
        ("concrete", "strong"),
        ("link_hook_deg", 45),
    ],
)
def test_an_answer_that_cannot_be_used_names_its_cell(setting, typed):
    building()
    done = cli("check", "s.xlsx", "--members", answered(asked("one")[0], "q.xlsx", {setting: typed}), "--json")
    assert done.returncode == 2 and "q.xlsx: Questions!C" in done.stderr and "Traceback" not in done.stderr


def test_the_result_lists_the_questions():
    building()
    first = cli_json("check", "s.xlsx", "--concrete", "M25", "--steel", "Fe500")["files"][0]["job_questions"][0]
    assert (first["key"], first["type"]) == ("support_mm", "beam")
