import json
import os
import re
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from bbs_check.checking.run import Checker
from bbs_check.checking.sources import Source
from bbs_check.disk.seals import sealed
from bbs_check.reports import outputs, rendering
from bbs_check.reports.view import review_code
from bbs_check.settings import Settings
from tests.support import BEAM, BOTTOM, DATA, SAMPLES, TOP, write_schedule

ALL = ("pdf", "html", "xlsx", "json")


def report(path, formats=ALL, **values):
    settings = Settings(**values)
    file = Checker(settings).check(Source(Path(path), True, Path(path)))
    return file, outputs.write_reports(file, Path("r"), formats, set())


def pdf_text(pages=slice(None)):
    return " ".join(" ".join(page.extract_text() for page in PdfReader("r.pdf").pages[pages]).split())


def test_all_formats_agree():
    file, _ = report(
        DATA / "layouts" / "site_laps_noted.xlsx", submission={"contractor": "Sample Builders", "label_c": "Send again"}
    )
    text = Path("r.json").read_text(encoding="utf-8")
    counts = json.loads(text)["files"][0]["counts"]
    listed = {status: count for status, count in counts.items() if count and status != "pass"}
    book, page, reader = (
        load_workbook("r.findings.xlsx"),
        Path("r.html").read_text(encoding="utf-8"),
        PdfReader("r.pdf"),
    )
    in_book = [row[1] for row in list(book["Comments"].values)[2:]] + [
        row[0] for row in list(book["Not checked"].values)[1:]
    ]
    on_page = Counter()
    for status, size in re.findall(r'data-status="(\w+)" data-rule="[\w -]+" data-size="(\d+)"', page):
        on_page[status] += int(size)
    assert Counter(in_book) == on_page == listed and counts["fail"] == 7
    first = pdf_text(slice(1))
    for words in (
        "Sample school block",
        "S-204 R1",
        "Sample Builders",
        "IS 456:2000",
        file.sha256,
        "Not compliant",
        "C, Send again",
        "7 failed",
        f"{counts['pass']} checks passed",
        "Page 1 of",
    ):
        assert words in first
    assert reader.attachments["result.json"] == [text.encode()]
    assert b'pdfaid:part="3"' in reader.trailer["/Root"]["/Metadata"].get_data()
    assert {"Comments", "Drawings"} <= {entry.title for entry in reader.outline}
    copy = book["First floor beams"]
    assert (copy["I11"].value, "needs 971 mm" in copy["F11"].comment.text, copy["F11"].fill.fill_type) == (
        9.1,
        True,
        "solid",
    )


@pytest.mark.parametrize(("name", "code"), [("compliant", "A"), ("incomplete", "C"), ("faulty", "C")])
def test_review_code(name, code):
    assert review_code(report(SAMPLES / f"{name}.xlsx", ())[0], Settings())[0] == code


def test_a_warning_gives_code_b():
    assert review_code(report(write_schedule("s.xlsx", [TOP, BOTTOM]), (), concrete="M30")[0], Settings())[0] == "B"


def test_text_stays_text():
    marks = ["=1+1", "<b>x</b>", "{{ 7*7 }}", "[bold]", '<img src="picture.png">', "स्तंभ"]
    book = load_workbook(write_schedule("s.xlsx", [TOP | {"mark": mark, "start": -500, "end": None} for mark in marks]))
    book["Bars"]["B2"].data_type = "s"
    book.save("s.xlsx")
    report("s.xlsx")
    page = Path("r.html").read_text(encoding="utf-8")
    assert "<b>x" not in page and "<img" not in page and "{{ 7*7 }}" in page
    assert all(mark in pdf_text() for mark in marks[:5])
    for name in ("r.findings.xlsx", "r.queries.xlsx"):
        cells = [cell for sheet in load_workbook(name) for row in sheet for cell in row]
        assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}


def test_five_thousand_faulty_rows_fit_forty_pages():
    members = [BEAM | {"member": f"B{k}", "clear_spans": str(6000 + k)} for k in range(1250)]
    bars = [
        TOP
        | {
            "member": f"B{k // 4}",
            "mark": str(k),
            "start": -100 - k % 600,
            "end": 6900,
            "lap_length": 300 + k % 450,
            "lap_at": 500 + k % 999,
        }
        for k in range(5000)
    ]
    file, _ = report(write_schedule("s.xlsx", bars, members), ["pdf"])
    assert file.summary["rules"]["lap-short"]["fail"] == 5000
    assert len(PdfReader("r.pdf").pages) <= 40 and "more like these" in pdf_text()


def test_without_pango_a_browser_prints_it(monkeypatch):
    monkeypatch.setattr("bbs_check.reports.rendering._weasyprint", lambda: None)
    written = report(SAMPLES / "faulty.xlsx", ["pdf"])[1]
    text = " ".join(" ".join(page.extract_text().split()) for page in PdfReader("r.pdf").pages)
    assert "Not compliant" in text and "not PDF/A" in text and "not PDF/A" in written.notes[0]


def test_without_pango_the_report_is_html(monkeypatch):
    monkeypatch.setattr(rendering, "_weasyprint", lambda: None)
    monkeypatch.setattr(rendering, "installed_browser", lambda: None)
    _, written = report(SAMPLES / "faulty.xlsx", ["pdf"])
    assert list(written.paths) == ["html"] and "install Pango" in written.notes[0]


def test_a_locked_report_is_named_and_kept(monkeypatch):
    Path("r.json").write_bytes(old := sealed('{"old": 1}', ".json"))
    replace = Path.replace

    def locked(source, target):
        if target.name == "r.json":
            raise PermissionError(13, "in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    _, written = report(SAMPLES / "faulty.xlsx", ["json", "html"])
    assert "r.json: it is open in another program" in written.errors[0]
    assert (Path("r.json").read_bytes(), sorted(path.name for path in Path().iterdir())) == (old, ["r.html", "r.json"])


PROBE = """<script>
const seen = [];
for (const [id, value] of [["status", ""], ["status", "warning"], ["rule", "lap-short"],
                           ["member", "F1"], ["search", "MAXIMUM-stress b2"]]) {
  document.getElementById("filters").reset();
  const field = document.getElementById(id);
  field.value = value;
  field.dispatchEvent(new Event("input", {bubbles: true}));
  const shown = [...document.querySelectorAll(".comment")].filter((node) => node.offsetParent);
  seen.push(shown.map((node) => node.dataset.rule));
}
document.body.textContent = JSON.stringify(seen);
</script>"""


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not installed")
def test_the_page_filters_in_a_browser(tmp_path):
    report(SAMPLES / "faulty.xlsx", ["html"])
    page = tmp_path / "probe.html"
    page.write_text(Path("r.html").read_text(encoding="utf-8").replace("</body>", PROBE + "</body>"), encoding="utf-8")
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    done = subprocess.run(
        ["chromium", *flags, f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", page.as_uri()],
        capture_output=True,
        text=True,
        timeout=120,
    )
    every, *filtered = json.loads(re.search(r"<body>(\[.*\])", done.stdout)[1])
    assert len(every) == 10
    assert filtered == [["lap-cover"] * 2, ["lap-short"] * 2, ["anchorage-short"], ["lap-zone"]]
