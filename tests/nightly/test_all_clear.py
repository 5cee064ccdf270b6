"""Exit 0 from a nightly run means that everything was checked, and its record says what was not."""

import json
import os
import shutil
import sys
import threading
from pathlib import Path

import pytest
from openpyxl import load_workbook

from bbs_check.nightly import patience, run, share
from bbs_check.nightly.digest import digest_lines
from bbs_check.nightly.pool import pdfs_can_be_made
from bbs_check.nightly.state import State
from bbs_check.reports import outputs
from tests.nightly.test_nightly import OUT, SHARE, by_path
from tests.support import BOTTOM, TOP, cli, write_schedule, write_sheets

BAD = SHARE / "block a" / "bad.xlsx"


def on_disk():
    return json.loads((OUT / "summary.json").read_text())


def test_a_file_that_is_no_longer_a_schedule_is_named_until_it_is_mended(night):
    write_sheets(SHARE / "rates.xlsx", Rates=[["Sand", 40]])
    night()
    write_sheets(BAD, Rates=[["Sand", 40]])
    for lose_state in (False, False, True):
        if lose_state:
            shutil.rmtree(OUT / ".bbs-check")
        summary = night()
        named = [line for line in digest_lines(summary, OUT) if "it was a schedule" in line]
        assert (summary["exit_code"], len(named), "bad.xlsx" in named[0]) == (2, 1, True)
    write_schedule(BAD, [TOP, BOTTOM])
    assert night()["exit_code"] == 0


@pytest.mark.parametrize(
    ("name", "content", "exit_code"),
    [
        ("slab.xlsx", "Access denied\n", 2),
        ("slab.ODS", "version 1\nsize 48213\n", 2),
        ("slab.xlsm", "<html><table><tr><td>Sign in</td></tr></table></html>", 2),
        ("rates.xls", "Sand\t40\n", 0),  # programs export text under this name
        ("rates.csv", "Sand,40\n", 0),
    ],
)
def test_a_placeholder_under_a_workbook_s_name_is_not_passed_by(night, name, content, exit_code):
    write_schedule(BAD, [TOP, BOTTOM])
    (SHARE / name).write_text(content)
    assert night()["exit_code"] == exit_code


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege")
def test_links_are_listed_and_hide_no_known_schedule(night):
    Path("away").mkdir()
    (SHARE / "link").symlink_to(Path("away").resolve())
    assert night()["skipped_links"] == ["link"] and "link is a link" in (OUT / "index.html").read_text("utf-8")
    BAD.parent.rename("moved")
    BAD.parent.symlink_to(Path("moved").resolve())
    summary = night()
    assert (summary["exit_code"], "behind a link" in by_path(summary, "error")["block a/bad.xlsx"]) == (2, True)


def test_a_pdf_is_made_once_it_can_be(night, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(outputs, "can_write_pdf", lambda: False)
        patch.setattr(run, "pdfs_can_be_made", lambda: False)
        for afresh in (True, False):
            summary = night(["pdf"])
            assert ("No PDF" in summary["notes"][0], summary["files"][0]["checked"]) == (True, afresh)
    assert pdfs_can_be_made()
    assert (night(["pdf"])["notes"], (OUT / "good.pdf").is_file()) == ([], True)


def test_an_edited_summary_is_kept(night):
    night()
    load_workbook(OUT / "summary.xlsx").save(OUT / "summary.xlsx")
    edited = (OUT / "summary.xlsx").read_bytes()
    assert "summary.2.xlsx" in night()["notes"][0]
    assert ((OUT / "summary.xlsx").read_bytes(), (OUT / "summary.2.xlsx").is_file()) == (edited, True)


@pytest.mark.parametrize("name", ["index.html", "summary.xlsx", "state.json"])
def test_the_summary_agrees_with_the_exit_code(night, monkeypatch, name):
    replace = Path.replace

    def locked(source, target):
        if target.name == name:
            raise PermissionError(13, "in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    assert (night()["exit_code"], on_disk()["exit_code"], name in on_disk()["notes"][0]) == (2, 2, True)


def test_wrong_settings_do_not_leave_last_nights_summary(night):
    night()
    Path("bbs-check.toml").write_text("concret = 'M25'")
    assert (cli("nightly", SHARE, "--out", OUT).returncode, on_disk()["exit_code"]) == (2, 2)
    assert "concret" in on_disk()["error"]
    assert len(State.model_validate_json((OUT / ".bbs-check" / "state.json").read_text()).files) == 2


def test_a_share_that_hangs(night, monkeypatch):
    night()
    released = threading.Event()
    monkeypatch.setattr(patience, "_LEAST_S", 1)
    with monkeypatch.context() as patch:
        patch.setattr(share, "read_bytes", lambda path: released.wait() and b"")
        assert all(by_path(night(nightly={"time_limit_s": 1}), "checked").values())
    monkeypatch.setattr(os, "walk", lambda *_, **__: released.wait() and iter(()))
    summary = night(nightly={"time_limit_s": 1})
    released.set()
    assert (summary["exit_code"], "did not answer" in on_disk()["error"]) == (2, True)
