"""A review in real Chromium, on invented schedules."""

import json
import shutil
from pathlib import Path

from openpyxl import load_workbook
from pypdf import PdfReader

from tests.page.serving import reviewer, served
from tests.support import SAMPLES, cli, cli_json, write_sheets

MARKUP = "<img src=x onerror=boom()>"


def contractors(name, leg=0.15):
    """Its 'Length' is the span, and its cut lengths are under a word of its own."""
    rows = [["Sl", "Particulars", "Dia", "Nos", "A (m)", "B (m)", "C (m)", "Length (m)", "Katai"]]
    for k, top in enumerate(("Top bars", "Upar ka"), 1):
        rows += [[None, f"Beam B{k} (230x450) {MARKUP}"], [1, top, 12, 2, leg, 4.55, leg, 4, 4.55 + 2 * leg]]
        rows += [[2, "Bottom bars", 12, 3, 0.3, 4.55, 0.3, 4, 5.15]]
    return write_sheets(name, BBS=rows)


def test_from_the_drop_to_the_pdf_and_the_command_line_agrees():
    """A 12 mm bar needs 583 mm in M25. With a leg of 150 in a 300 mm support it has 353, and with one of 400, 603."""
    Path("bbs-check.toml").write_text("# Ours\ntolerance_mm = 3  # agreed on site\n")
    with served() as address, reviewer(address) as user:
        page = user.page
        user.drop(contractors("Block A R0.xlsx"))
        assert "Cut length" in page.inner_text("#column-H") and MARKUP in page.inner_text("#grid")
        page.click("#column-I")
        page.select_option("[name=meaning]", "Cut length")
        page.select_option("[name=unit]", "m")
        user.click("#column button.chief")
        assert "Cut length (m)" in page.inner_text("#column-I") and "not used" in page.inner_text("#column-H")
        assert page.get_attribute("#row-6", "class") == "guess"
        page.focus("#row-6")
        page.keyboard.press("Enter")
        page.select_option("[name=role]", "top")
        page.focus("#row button.chief")
        user.press("Enter")
        assert page.inner_text("#row-6") == "beam · top" and page.evaluate("document.activeElement.id") == "row-6"

        user.click("#step-questions")
        user.type("#concrete-", "M2")
        assert "M2" in page.inner_text("#fault") and user.counts["fail"] == 0
        for question, answer in {
            "concrete-": "M25",
            "steel-": "Fe500",
            "cover_mm-beam": "25",
            "support_mm-beam": "300",
        }.items():
            user.type(f"#{question}", answer)
        user.choose("#ends-beam", "fixed")
        assert user.counts["fail"] == 2

        user.click("#step-comments")
        assert "353 mm, needs 583 mm" in page.inner_text("#comment") and page.inner_text(".cells .named").count("4.85")
        assert page.locator("#comment svg").count() == 1
        page.fill("[name=reason]", f"=Designed as pinned {MARKUP}")
        page.fill("#approver", "The designer")
        user.click("[value=one]")
        counts = user.counts
        assert (counts["fail"], counts["waived"]) == (1, 1) and not page.locator("main img").count()

        user.click("#step-report")
        page.fill("#submittal", "BBS-017")
        with page.expect_response("**/do/details"):
            page.click("#step-comments")
        page.wait_for_selector("#previous")
        page.click("#step-report")
        assert page.input_value("#submittal") == "BBS-017"
        with page.expect_download() as download:
            page.click("#pdf")
        text = " ".join(own.extract_text() for own in PdfReader(download.value.path()).pages)
        assert (
            download.value.suggested_filename == "Block A R0.pdf"
            and "BBS-017" in text
            and "Waived by The designer" in text
        )
        with page.expect_download() as download:
            page.click("#xlsx")
        assert "Comments" in load_workbook(shutil.copy(download.value.path(), "sheet.xlsx")).sheetnames
        assert page.evaluate("document.documentElement.scrollWidth") == 1366

        # The next revision is read in the same way, and takes over the register.
        user.drop(contractors("Block A R1.xlsx", leg=0.4))
        assert "Cut length (m)" in page.inner_text("#column-I")
        user.click("#step-comments")
        user.choose("#previous", "Block A R0.xlsx")
        assert "2 fixed" in page.inner_text("#changes")
        later = user.counts

    assert Path("bbs-check.toml").read_text().startswith("# Ours\ntolerance_mm = 3  # agreed on site\n")
    first, second = cli_json("check", "received")["files"]
    assert (first["counts"], first["title"]["submittal"], first["revision"]) == (counts, "BBS-017", None)
    assert (second["counts"], second["revision"]["fixed"], "submittal" in second["title"]) == (
        later | {"waived": 0},
        2,
        False,
    )
    cli("nightly", "received", "--out", "night", "--format", "json")
    assert json.loads(Path("night/summary.json").read_text())["files"][0]["counts"] == counts


def test_a_drawing_from_the_folder_and_its_spans():
    folder = shutil.copytree(SAMPLES / "with_drawing", "share")
    Path("job").mkdir()
    with served(Path(folder).absolute(), home="job") as address, reviewer(address) as user:
        user.click("[name=used]")
        assert "7 spans measured" in user.page.inner_text("details")
        user.click("text=beams.xlsx")
        user.click("#step-questions")
        user.page.wait_for_function("() => document.querySelector('.plan img').naturalWidth > 0")
        user.page.check("#confirmed-2")
        user.click("text=Confirm those ticked")
        assert user.page.locator(".plan [type=checkbox]").count() == 2
    assert list(load_workbook("job/registers/beams.xlsx")["Members"].values)[1] == ("B5", 3600, "400; 400")
    assert sorted(path.name for path in Path(folder).iterdir()) == ["beams.dxf", "beams.xlsx"]


def test_a_long_sheet_can_be_cancelled_and_is_not_sent_whole():
    lines = (f"B{k // 4},{k},bottom,12,2,4000" for k in range(100_000))
    Path("received").mkdir()
    Path("received/long.csv").write_text("\n".join(["Member,Mark,Role,Dia,Bars,Cut length", *lines, ""]))
    with served() as address, reviewer(address) as user:
        user.page.click("text=long.csv")
        user.click("#cancel")
        assert user.page.inner_text("#fault") == "Cancelled."
        user.click("#step-files")
        user.click("text=long.csv")
        user.page.evaluate("document.querySelector('#grid').scrollTop = 1e9")
        user.page.wait_for_selector("#row-100001")
        assert user.page.locator("#grid tr").count() < 100


def test_a_bad_file_gets_the_commands_message():
    Path("bad.xlsx").write_bytes(b"PK\x03\x04 and no more")
    Path("notes.docx").write_bytes(b"words")
    with served() as address, reviewer(address) as user:
        user.drop(Path("bad.xlsx"))
        assert user.page.inner_text("#fault").endswith(cli("check", "bad.xlsx").stderr.strip())
        user.drop(Path("notes.docx"))
        assert "give a workbook" in user.page.inner_text("#fault")
        user.drop(SAMPLES / "compliant.xlsx")
        assert user.page.inner_text("#verdict") == "Compliant"
