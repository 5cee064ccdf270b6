import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

import bbs_check
from tests.support import BEAM, BOTTOM, TOP, cli, cli_json, status, verdict, write_schedule

SHORT = TOP | {"start": -700}
HEADER = "Rule,Member,Mark,Reason,Approver,Expiry,Provided,Required\n"


def waived(line, bar=SHORT, **member):
    Path("w.csv").write_text(HEADER + line)
    return bbs_check.check(write_schedule("s.xlsx", [bar], [BEAM | member]), {"waivers": "w.csv"})


@pytest.mark.parametrize(
    ("line", "start", "concrete", "expected"),
    [
        ("anchorage-short,B1,01,Low stress,Designer,,700,776.8", -700, "M25", "waived"),
        ("anchorage-short,B1,1,Low stress,Designer,2999-01-01,700,776.8", -720, "M25", "waived"),
        ("anchorage-short,B1,01,Low stress,Designer,,700,776.8", -690, "M25", "fail"),
        ("anchorage-short,B1,01,Low stress,Designer,,700,776.8", -700, "M20", "fail"),
        ("anchorage-short,B1,01,Low stress,Designer,2020-01-01", -700, "M25", "fail"),
        ("anchorage-short,B1,02,Low stress,Designer", -700, "M25", "fail"),
        ("anchorage-short,B1,,Low stress,Designer", -700, "M25", "waived"),
    ],
)
def test_waiver(line, start, concrete, expected):
    assert status(waived(line, TOP | {"start": start}, concrete=concrete), "anchorage-short") == expected


def test_what_was_not_checked_cannot_be_waived():
    assert verdict(waived("anchorage-short,B1,01,Fine,Designer", TOP | {"start": None})) == "incomplete"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("lap-short,B1,01,,Designer", "no reason"),
        ("lap-shrt,B1,01,a,b", "lap-short"),
        ("weight,B1,01,a,b,03/04/2027", "2027-03-31"),
    ],
)
def test_a_faulty_waiver_stops_the_run(line, words):
    with pytest.raises(ValueError, match=f"w.csv row 2: .*{words}"):
        waived(line)


def test_the_comment_sheet_serves_as_the_waiver_file():
    write_schedule("s.xlsx", [SHORT, BOTTOM])
    cli("check", "s.xlsx", "--format", "xlsx")
    book = load_workbook("reports/s.findings.xlsx")
    book["Waivers"]["D3"], book["Waivers"]["E3"] = "Half the stress", "Designer"
    book["Waivers"].append(["weight", "B7", "01", "Old", "Designer"])
    book.save("reports/s.findings.xlsx")
    assert cli("check", "s.xlsx", "--waivers", "reports/s.findings.xlsx", "--format", "html,xlsx").returncode == 0
    page = Path("reports/s.html").read_text(encoding="utf-8")
    assert "Half the stress" in page and "matches no failure" in page
    assert load_workbook("reports/s.findings.xlsx")["Waivers"]["D3"].value == "Half the stress"


@pytest.mark.parametrize("previous", ["r0.xlsx", "reports/r0.json"])
def test_revision(previous):
    def bar(mark, start):
        return TOP | {"mark": mark, "start": start}

    write_schedule("r0.xlsx", [bar("fixed", -300), bar("open", -400), bar("removed", -500), bar("blanked", -600)])
    write_schedule("r1.xlsx", [bar("added", -100), bar("blanked", None), bar("open", -450), bar("fixed", -900)])
    cli("check", "r0.xlsx", "--format", "json")
    (file,) = cli_json("check", "r1.xlsx", "--previous", previous)["files"]
    found = {
        check["mark"]: (check["comment"], check["change"]) for check in file["checks"] if check["status"] == "fail"
    }
    assert found == {"open": (1, "open"), "added": (2, "new")}
    revision = file["revision"]
    assert {each["mark"]: each["how"] for each in revision["closed"]} == {
        "fixed": "fixed",
        "removed": "bar removed",
        "blanked": "no longer checked",
    }
    marks = [[bar["mark"] for bar in revision[f"bars_{kind}"]] for kind in ("added", "removed", "changed")]
    assert marks == [["added"], ["removed"], ["blanked", "open", "fixed"]]


def test_the_earlier_result_is_not_replaced():
    write_schedule("s.xlsx", [SHORT])
    cli("check", "s.xlsx", "--format", "json")
    cli("check", "s.xlsx", "--format", "json,pdf", "--previous", "reports/s.json")
    revisions = [json.loads(Path(f"reports/{name}.json").read_text())["files"][0]["revision"] for name in ("s", "s.2")]
    assert (revisions[0], revisions[1]["open"]) == (None, 1)
