import errno
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from filelock import FileLock
from openpyxl import load_workbook

from bbs_check.basics.errors import UserError
from bbs_check.disk.folders import walk
from bbs_check.nightly import run, worker
from bbs_check.nightly.pool import run_jobs
from bbs_check.nightly.state import Entry
from bbs_check.settings import Nightly, Settings
from tests.support import TOP, cli, write_schedule

SHARE, OUT = Path("share"), Path("out")
SHORT = TOP | {"start": -700}


def by_path(summary, key):
    return {file["path"]: file[key] for file in summary["files"]}


def test_a_whole_run():
    assert cli("nightly", SHARE, "--out", OUT).returncode == 1
    summary = json.loads((OUT / "summary.json").read_text())
    assert by_path(summary, "verdict") == {"block a/bad.xlsx": "non_compliant", "good.xlsx": "compliant"}
    assert (OUT / "block a" / "bad.pdf").is_file() and 'href="./block%20a/bad.pdf"' in (OUT / "index.html").read_text(
        encoding="utf-8"
    )
    assert load_workbook(OUT / "summary.xlsx")["Files"]["B3"].value == "Not compliant"
    assert "bad.xlsx: non_compliant" in next((OUT / "logs").iterdir()).read_text()
    assert len(list(SHARE.rglob("*"))) == 3


def test_only_what_changed_is_checked_again(night, monkeypatch):
    def checked(**values):
        return sum(by_path(night(**values), "checked").values())

    assert (checked(), checked()) == (2, 0)
    os.utime(SHARE / "good.xlsx", (0, 0))
    assert checked() == 0
    (OUT / "good.html").unlink()
    assert checked() == 1
    assert checked(tolerance_mm=1) == 2
    Path("w.csv").write_text("Rule,Member,Mark,Reason,Approver\n")
    assert (checked(waivers="w.csv"), checked(waivers="w.csv")) == (2, 0)
    Path("w.csv").write_text("Rule,Member,Mark,Reason,Approver\nweight,B1,01,a,b")
    assert checked(waivers="w.csv") == 2
    monkeypatch.setattr(run, "__version__", "99")
    assert checked(waivers="w.csv") == 2


def test_new_fixed_open_and_gone(night):
    def changes(summary):
        return [by_path(summary, key)["block a/bad.xlsx"] for key in ("new", "fixed", "open")]

    assert (changes(night()), changes(night())) == ([1, 0, 0], [0, 0, 1])
    write_schedule(SHARE / "block a" / "bad.xlsx", [SHORT | {"mark": "02"}, TOP])
    (SHARE / "good.xlsx").unlink()
    summary = night()
    assert (changes(summary), summary["gone"], len(summary["history"])) == (
        [1, 1, 0],
        [{"path": "good.xlsx", "verdict": "compliant"}],
        3,
    )


def test_the_walk():
    for name in (
        "~$good.xlsx",
        ".x.xlsx",
        "x.queries.xlsx",
        "notes.txt",
        "old/x.xlsx",
        "out/summary.xlsx",
        "../away/x.xlsx",
    ):
        (SHARE / name).parent.mkdir(exist_ok=True)
        (SHARE / name).touch()
    if sys.platform != "win32":
        (SHARE / "link").symlink_to(Path("away").resolve())
        (SHARE / "link.xlsx").symlink_to(Path("away/x.xlsx").resolve())
    assert [path.name for path in walk(SHARE, print, SHARE / "out", exclude=["OLD"])] == ["good.xlsx", "bad.xlsx"]
    assert [path.name for path in walk(SHARE, print, include=["block a/*"])] == ["bad.xlsx"]


def test_a_half_copied_file_is_listed_and_tried_again(night):
    night()
    whole = (path := SHARE / "block a" / "bad.xlsx").read_bytes()
    path.write_bytes(whole[:900])
    for _ in range(2):
        summary = night()
        assert (
            summary["exit_code"],
            summary["files"][0]["checked"],
            "partly copied" in summary["files"][0]["error"],
        ) == (2, True, True)
    path.write_bytes(whole)
    assert [night()["files"][0][key] for key in ("verdict", "new", "open")] == ["non_compliant", 0, 1]


def test_a_file_that_is_still_growing_is_not_judged(night, monkeypatch):
    stamps = iter(range(99))
    monkeypatch.setattr(worker, "_stamp", lambda path: next(stamps))
    assert set(by_path(night(), "verdict").values()) == {"unreadable"}


def misbehave(job):
    if job.path == "hang":
        time.sleep(600)
    if job.path == "crash":
        os._exit(9)
    if job.path == "greedy":
        bytearray(3 * 1024**3)
    return Entry(path=job.path, verdict="compliant")


def test_a_hang_a_crash_or_greed_costs_one_file():
    jobs = [
        worker.Job(SHARE, OUT, name, Path(name), None, Settings(), []) for name in ("hang", "crash", "greedy", "fine")
    ]
    errors = {
        entry.path: entry.error
        for entry in run_jobs(jobs, Nightly(workers=2, time_limit_s=6, memory_limit_mb=1024), misbehave)
    }
    assert "time limit" in errors["hang"] and "crashed" in errors["crash"] and errors["fine"] is None
    assert sys.platform != "linux" or "more than the memory limit" in errors["greedy"]


def test_a_killed_run_is_carried_on():
    for k in range(30):
        shutil.copy(SHARE / "good.xlsx", SHARE / f"{k}.xlsx")
    arguments = ["nightly", str(SHARE), "--out", str(OUT), "--format", "json"]
    process = subprocess.Popen(
        [sys.executable, "-m", "bbs_check", *arguments], stderr=subprocess.DEVNULL, stdout=subprocess.DEVNULL
    )
    while process.poll() is None and not (OUT / "10.json").exists():
        time.sleep(0.01)
    process.kill()
    process.wait()
    assert all(json.loads(path.read_text()) for path in OUT.rglob("*.json"))
    assert cli(*arguments).returncode == 1
    assert len(json.loads((OUT / "summary.json").read_text())["files"]) == 32 and not list(OUT.rglob("*partial"))


def test_a_full_disk_leaves_the_old_reports_whole(night, monkeypatch):
    night()
    before = {path: path.read_bytes() for path in OUT.rglob("*.json")}
    write_schedule(SHARE / "good.xlsx", [SHORT])

    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        summary = night()
    assert summary["exit_code"] == 2 and "No space" in by_path(summary, "error")["good.xlsx"]
    assert {path: path.read_bytes() for path in OUT.rglob("*.json")} == before and not list(OUT.rglob("*partial"))
    assert by_path(night(), "new")["good.xlsx"] == 1


@pytest.mark.parametrize("damage", ["", "{", "[]", '{"version": 1, "files": {"a": 3}}'])
def test_damaged_state_is_rebuilt(night, damage):
    night()
    (OUT / ".bbs-check" / "state.json").write_text(damage)
    summary = night()
    assert (summary["exit_code"], len(summary["history"]), all(by_path(summary, "checked").values())) == (1, 2, True)


def test_two_runs_do_not_collide(night):
    night()
    with FileLock(OUT / ".bbs-check" / "lock"), pytest.raises(UserError, match="another run"):
        night()


@pytest.mark.parametrize("empty", [False, True])
def test_a_missing_share_is_never_all_clear(night, empty):
    night()
    SHARE.rename("away")
    if empty:
        SHARE.mkdir()
    summary = night()
    assert (summary["exit_code"], set(by_path(summary, "verdict").values()), summary["gone"]) == (2, {"unreadable"}, [])
    assert "Nothing was checked" in (OUT / "index.html").read_text(encoding="utf-8")
    shutil.rmtree(SHARE, ignore_errors=True)
    Path("away").rename(SHARE)
    summary = night()
    assert (len(summary["history"]), any(by_path(summary, "checked").values())) == (3, False)
