import json
import os
import shutil
from pathlib import Path

import jsonschema
import pytest
from openpyxl import load_workbook

import bbs_check
from bbs_check.rules import NAMES
from tests.support import BEAM, BOTTOM, ROOT, SAMPLES, TOP, cli, cli_json, table, verdict, write_schedule

GOOD, BAD, OPEN = (SAMPLES / f"{name}.xlsx" for name in ("compliant", "faulty", "incomplete"))


@pytest.mark.parametrize(("paths", "code"), [([GOOD], 0), ([GOOD, OPEN], 3), ([OPEN, BAD], 1), ([BAD, "none.xlsx"], 2)])
def test_exit_code(paths, code):
    assert bbs_check.check(paths).exit_code == code


def test_json_fits_its_schema_repeats_itself_and_writes_nothing():
    arguments = ["check", "none.xlsx", SAMPLES, "--json", "--passes"]
    first, second = cli(*arguments), cli(*arguments)
    result = json.loads(first.stdout)
    jsonschema.validate(result, json.loads((ROOT / "schemas" / "result.schema.json").read_text()))
    assert (first.returncode, len(result["files"]), first.stdout == second.stdout, list(Path().iterdir())) == (
        2,
        9,
        True,
        [],
    )
    for file in result["files"][1:]:
        assert len(file["checks"]) == sum(file["counts"].values())


@pytest.mark.parametrize("code", ["aci318", "en1992", "as3600"])
def test_each_code_has_a_sample_with_a_short_lap(code):
    done = cli("check", SAMPLES / "other_codes" / f"{code}.xlsx", "--code", code)
    assert (done.returncode, "fail     lap-short" in done.stdout) == (1, True)
    page = Path(f"reports/{code}.html").read_text(encoding="utf-8")
    assert "secondary sources" in page and ("18.0 in" in page) == (code == "aci318")


def test_a_folder_lists_other_files_and_keeps_names_apart():
    Path("in/sub").mkdir(parents=True)
    for name in ("in/a.xlsx", "in/a.xlsm", "in/sub/a.xlsx", "in/~$a.xlsx"):
        shutil.copy(GOOD, name)
    Path("in/rates.csv").write_text("Item,Rate\nSand,40\n")
    assert cli("check", "in", "--format", "json").returncode == 0
    assert {path.as_posix() for path in Path("reports").rglob("*.json")} == {
        f"reports/{name}.json" for name in ("a.xlsx", "a.xlsm", "sub/a", "summary")
    }


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("concret = 'M25'", "Did you mean 'concrete'?"), ("[zones]\ntopp = 1", "Did you mean 'top'?"),
        ("concrete = M25", "quotes"),
        ("ignore = ['lap-shrt']", "Did you mean 'lap-short'?"), ("concrete = 'C30/37'", "--code en1992"),
        ("version = 2", "version"),
        ("[specification]\ntop_bar_factor = 0.5", "greater than or equal to 1"),
        ("[[layout]]\ncolumns = {diia = 'A'}", "Did you mean 'dia'?"),
    ],
)  # fmt: skip
def test_wrong_settings(text, words):
    Path("bbs-check.toml").write_text(text)
    done = cli("check", GOOD)
    assert (done.returncode, words in done.stderr, "Traceback" in done.stderr) == (2, True, False)


def test_settings_come_from_the_reviewer_and_flags_win():
    Path("sent").mkdir()
    write_schedule("sent/s.xlsx", [TOP | {"start": -800}, BOTTOM], [BEAM | {"concrete": None}])
    Path("sent/bbs-check.toml").write_text("concrete = 'M40'")
    assert cli("check", "sent/s.xlsx", "--json").returncode == 3
    Path("bbs-check.toml").write_text("concrete = 'M20'", encoding="utf-16")
    assert [cli("check", "sent/s.xlsx", "--json", *flags).returncode for flags in ([], ["--concrete", "M25"])] == [1, 0]


def test_a_core_rule_that_is_switched_off_is_not_passed():
    assert verdict(bbs_check.check(GOOD, {"ignore": ["lap-zone"]})) == "incomplete"


def test_the_template_can_be_filled_and_checked():
    assert cli("template", "t.xlsx").returncode == 0
    book = load_workbook("t.xlsx")
    for name, record in (("Members", BEAM), ("Bars", TOP), ("Bars", BOTTOM)):
        given = dict(zip(*table([record]), strict=True))
        book[name].append([given.get(cell.value) for cell in book[name][1]])
        assert all(cell.comment for cell in book[name][1]) and book[name].data_validations.count
    book.save("t.xlsx")
    assert cli_json("check", "t.xlsx")["files"][0]["verdict"] == "compliant"
    assert cli("template", "t.xlsx").returncode == 2


def test_rules_and_read():
    assert set(NAMES) <= set(cli("rules").stdout.split()) and "Remedy" in cli("rules", "lap-zone").stdout
    shown = cli("read", OPEN).stdout
    assert "Cut length [m]" in shown and "Skipped as totals: 1 rows (19)" in shown


def test_the_public_interface_is_small():
    assert sorted(bbs_check.__all__) == ["Result", "Settings", "__version__", "check"]
    assert len(bbs_check.check(str(BAD), bbs_check.Settings(steel="Fe500")).bars) == 19


def test_a_windows_code_page_gets_words_for_greek_letters():
    assert "(48.5 dia)" in cli("check", BAD, "--format", "json", env=os.environ | {"PYTHONIOENCODING": "cp1252"}).stdout
