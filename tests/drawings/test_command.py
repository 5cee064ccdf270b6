"""Drawings through the commands, each in its child process."""

import json
import shutil
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

import pytest
from openpyxl import load_workbook

import bbs_check
from bbs_check.drawings import child, limits, load
from sample_schedules.drafting import Sheet
from tests.support import SAMPLES, cli, cli_json, of

SCHEDULE, DRAWING = SAMPLES / "with_drawing" / "beams.xlsx", SAMPLES / "with_drawing" / "beams.dxf"


def test_the_sample_and_its_measured_spans():
    assert cli("check", SCHEDULE, "--drawing", DRAWING, "--format", "html,json").returncode == 1
    (file,) = json.loads(Path("reports/beams.json").read_text())["files"]
    found = [(own["row"], own["status"]) for own in file["checks"] if own["rule"] == "drawing-bars"]
    assert found == [(11, "fail"), (12, "fail"), (16, "warning"), (0, "warning")]
    assert sha256(DRAWING.read_bytes()).hexdigest() in Path("reports/beams.html").read_text(encoding="utf-8")

    book = load_workbook("reports/beams.queries.xlsx")
    sheet = book["Measured spans"]
    assert [row[:3] for row in sheet.iter_rows(min_row=2, values_only=True)] == [
        ("B1", 4200, "400; 400"), ("B2", 4800, "400; 400"), ("B5", 3600, "400; 400"),
    ]  # fmt: skip
    assert len(sheet._images) == 1
    sheet["D2"], sheet["B4"], sheet["D4"] = "yes", 3000, "Yes"
    book.save("q.xlsx")
    counted = of(bbs_check.check(SCHEDULE, {"members": "q.xlsx", "passes": True}), "count-spacing")
    assert dict(zip(counted["member"], counted["required"], strict=True)) == {"B1": 4200, "B5": 31}
    book = load_workbook("q.xlsx")
    book["Measured spans"]["D3"] = "maybe"
    book.save("q.xlsx")
    assert "Measured spans!D3" in cli("check", SCHEDULE, "--members", "q.xlsx").stderr


def test_read():
    printed = cli("read", DRAWING).stdout
    assert "Beams: cover 30 mm  [beams.dxf, model space at" in printed and "B2: 4800 clear" in printed
    assert "Beam B1, B3: 230 × 450; floor 1; top 3-φ12; bottom 3-φ16" in printed


def lines_only(name):
    sheet = Sheet()
    sheet.box(0, 0, 900, 900)
    return sheet.save(name).read_bytes()


BAD = {
    "it has no text": ("scan.pdf", lambda: lines_only("scan.pdf")),
    "was understood": ("other.dxf", lambda: Sheet().notes("SITE PLAN").save("other.dxf").read_bytes()),
    "it is damaged": ("cut.dxf", lambda: DRAWING.read_bytes()[:30000]),
    "kind of DWG": ("bad.dwg", lambda: b"AC1032" + bytes(500)),
    "kind of PDF": ("bad.pdf", lambda: b"%PDF-1.7 and no more"),
    "it is a picture": ("photo.pdf", lambda: b"\x89PNG...."),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_drawing_gets_one_line(cause):
    name, content = BAD[cause]
    Path(name).write_bytes(content())
    done = cli("read", name)
    assert (
        (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
        and name in done.stderr
        and cause in done.stderr
    )


def test_a_bad_drawing_costs_only_itself_and_nothing_is_compliant():
    done = cli(
        "check",
        SAMPLES / "compliant.xlsx",
        SCHEDULE,
        "--drawing",
        "gone.dwg",
        "--drawing",
        Sheet().notes("CONCRETE: M25").save("n.pdf"),
        "--json",
    )
    files = json.loads(done.stdout)["files"]
    assert (done.returncode, done.stderr, files[0]["verdict"]) == (
        2,
        "gone.dwg: there is no such file.\n",
        "incomplete",
    )
    assert files[0]["rules"]["drawing-notes"]["pass"] == 6


@pytest.mark.parametrize(
    ("code", "cause"), [("import time; time.sleep(60)", "longer than 1 s"), ("import os; os._exit(9)", "crashed")]
)
def test_a_reader_that_hangs_or_crashes(monkeypatch, code, cause):
    monkeypatch.setattr(load, "_CHILD", code)
    assert cause in load.read_drawing(DRAWING, 1 if "sleep" in code else 60).error


@pytest.mark.parametrize(("limit", "name"), [("ENTITIES", "d.dxf"), ("PAGES", "d.pdf")])
def test_limits(monkeypatch, limit, name):
    monkeypatch.setattr(limits, limit, 0)
    assert "which is the limit" in child.understood(Sheet().notes("CONCRETE: M25").save(name)).error


def test_nightly_reads_the_settings_drawings_and_notices_a_new_issue_of_one():
    Path("share").mkdir()
    shutil.copy(SCHEDULE, "share")
    Path("job").mkdir()
    Path("job/s.toml").write_text("drawings = ['d.dxf']")

    def night():
        code = cli("nightly", "share", "--out", "out", "--config", "job/s.toml", "--format", "json").returncode
        return code, json.loads(Path("out/summary.json").read_text())["files"][0]["checked"]

    assert night() == (2, True)
    shutil.copy(DRAWING, "job/d.dxf")
    assert [night(), night()] == [(1, True), (1, False)]
    Sheet().notes("CONCRETE: M25").save("job/d.dxf")
    assert night() == (3, True)


def test_a_check_loads_no_drawing_library():
    code = f"import sys, bbs_check; bbs_check.check({str(SCHEDULE)!r}); "
    code += "print({'ezdxf', 'ezdwg', 'pdfplumber', 'shapely'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
    assert cli_json("check", SCHEDULE)["files"][0]["drawings"] == []
