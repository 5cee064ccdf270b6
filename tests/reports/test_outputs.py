"""What is never replaced, and what must not spoil a report."""

import errno
import json
import tempfile
from io import BytesIO
from pathlib import Path

import pytest
from openpyxl import load_workbook
from PIL import Image
from pypdf import PdfReader, PdfWriter

from bbs_check.basics.errors import UserError
from bbs_check.disk.seals import may_replace
from bbs_check.reports import rendering
from tests.reports.test_reports import report
from tests.support import BEAM, DATA, TOP, write_schedule

SHORT = TOP | {"start": -700}


@pytest.mark.parametrize("kind", ["pdf", "html", "json", "xlsx"])
def test_only_our_own_untouched_report_is_replaced(kind):
    def written():
        return next(iter(report("s.xlsx", [kind])[1].paths.values()))

    write_schedule("s.xlsx", [SHORT])
    first = written()
    assert written() == first
    if kind == "xlsx":
        load_workbook(first).save(first)
    elif kind == "pdf":
        (marked := PdfWriter(first, incremental=True)).add_metadata({"/Subject": "Signed"})
        marked.write(first)
    else:
        first.write_bytes(first.read_bytes().replace(b"B1", b"B2"))
    for theirs in (first.read_bytes(), b"%PDF-1.4 the contractor's own"):
        first.write_bytes(theirs)
        assert (written(), first.read_bytes()) == (first.with_suffix(f".2.{kind}"), theirs)


def test_the_reports_of_the_first_release_are_ours():
    html = '<html><head><title>a</title><meta name="generator" content="bbs-check 0.1.0"></head></html>'
    Path("r.html").write_text(html)
    Path("r.pdf").write_bytes(rendering.to_pdf(html))
    Path("theirs.pdf").write_bytes(rendering.to_pdf("<title>a</title>"))
    paths = (DATA / "stored" / "v1" / "result.json", Path("r.html"), Path("r.pdf"), Path("theirs.pdf"))
    assert [may_replace(path) for path in paths] == [True, True, True, False]


def picture(mode, form):
    Image.effect_noise((90, 40), 60).convert(mode).save(buffer := BytesIO(), form)
    return buffer.getvalue()


@pytest.mark.parametrize(("mode", "form"), [("RGBA", "PNG"), ("CMYK", "JPEG")])
def test_a_logo_keeps_to_pdf_a_and_half_a_logo_is_refused(mode, form):
    Path("logo").write_bytes(picture(mode, form))
    report(write_schedule("s.xlsx", [SHORT]), ["pdf"], submission={"logo": "logo"})
    (image,) = (each.indirect_reference.get_object() for each in PdfReader("r.pdf", strict=True).pages[0].images)
    assert (image["/Interpolate"].value, image["/ColorSpace"]) == (False, "/DeviceRGB")
    Path("logo").write_bytes(picture(mode, form)[:-600])
    with pytest.raises(UserError, match="logo is damaged"):
        report("s.xlsx", ["pdf"], submission={"logo": "logo"})


def test_characters_that_xml_forbids():
    name = "s\uffff.csv"
    Path(name).write_text("Member,Dia,Nos,Cut length (mm),Remarks\nB\ufffe1,12,2\uffff x,900,a\x0b\uffff\n", "utf-8")
    report(name, ["xlsx"])
    assert load_workbook("r.findings.xlsx")["Sheet1"]["E2"].value == "a"


def test_a_character_with_no_font_is_named():
    name = "B\U000f1234"  # for private use
    _, written = report(write_schedule("s.xlsx", [SHORT | {"member": name}], [BEAM | {"member": name}]), ["pdf"])
    text = " ".join(page.extract_text() for page in PdfReader("r.pdf").pages)
    assert ("U+F1234" in written.notes[0], "U+F1234" in text, "B?" in text) == (True, True, True)


def test_a_full_temporary_disk_costs_one_line(monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    write_schedule("s.xlsx", [SHORT | {"end": None}])
    monkeypatch.setattr(tempfile, "_mkstemp_inner", full)
    _, written = report("s.xlsx", ["xlsx", "json"])
    assert written.lines()[1:] == [written.error] and "temporary folder" in written.error
    assert json.loads(Path("r.json").read_text())["files"][0]["verdict"] == "non_compliant"
