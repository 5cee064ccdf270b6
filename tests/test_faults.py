"""No fault ends in a traceback or in an exit code that looks like a verdict."""

import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import bbs_check
from bbs_check import cli as command_line
from bbs_check.cli.paths import expanded
from tests.support import BOTTOM, TOP, cli, write_schedule

posix = pytest.mark.skipif(sys.platform != "linux", reason="links and names that only Linux allows")


@pytest.fixture(autouse=True)
def _good(_own_directory):
    Path("in").mkdir()
    write_schedule("in/good.xlsx", [TOP, BOTTOM])


@posix
@pytest.mark.parametrize("command", ["check", "nightly"])
def test_a_link_loop_and_a_long_name_cost_one_file_each(command):
    Path("in/loop.xlsx").symlink_to("loop.xlsx")
    shutil.copy("in/good.xlsx", f"in/{'n' * 245}.xlsx")
    done = cli(command, "in", "--out", "out", "--format", "json,xlsx")
    files = json.loads(Path("out/summary.json").read_text())["files"]
    assert (done.returncode, [bool(file["error"]) for file in files]) == (2, [False, True, True])
    assert "too long" in files[2]["error"] and "Traceback" not in done.stderr


@posix
@pytest.mark.parametrize(("command", "code"), [("check", 0), ("nightly", 2)])
def test_a_name_in_latin_1(command, code):
    shutil.copy("in/good.xlsx", os.fsdecode(b"in/caf\xe9.xlsx"))
    done = cli(command, "in", "--out", "out")
    assert (done.returncode, "caf?.xlsx" in done.stdout, Path("out/good.pdf").is_file()) == (code, True, True)


def test_a_folder_that_cannot_be_entered(monkeypatch):
    Path("in/shut").mkdir()
    for name in "ab":
        shutil.copy("in/good.xlsx", f"in/shut/{name}.xlsx")
    stat = os.stat

    def denied(path, **options):
        if f"shut{os.sep}" in str(path):
            raise PermissionError(errno.EACCES, "Permission denied")
        return stat(path, **options)

    monkeypatch.setattr(os, "stat", denied)
    result = bbs_check.check("in")
    assert (result.exit_code, result.files["verdict"].tolist()) == (2, ["compliant", "unreadable"])


def test_a_fault_of_ours_exits_with_2(monkeypatch, capsys):
    monkeypatch.delenv("BBS_CHECK_DEBUG")
    monkeypatch.setattr("bbs_check.reports.terminal.summary_lines", lambda *given: 1 / 0)
    assert command_line._run(["check", "in", "--format", "json"]) == 2
    assert "ZeroDivisionError" in capsys.readouterr().err


@posix
def test_a_closed_pipe_exits_with_2():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "bbs_check", "check", "in", "--json"]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert (done.returncode, done.stderr) == (2, "The result could not be printed (Broken pipe).\n")


@pytest.mark.parametrize("arguments", [["check", "a\x1b[2J\u202e.xlsx"], ["rules", "a", "\x1b[2J"], ["\x1b[2J"]])
def test_no_escape_code_reaches_the_terminal(arguments):
    done = cli(*arguments)
    assert (done.returncode, {"\x1b", "\u202e"} & set(done.stdout + done.stderr)) == (2, set())


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("Slab [2].xlsx", ["Slab [2].xlsx"]),
        ("Slab [3].xlsx", ["Slab [3].xlsx"]),
        ("*[2].xlsx", ["Slab [2].xlsx"]),
        ("*3.xlsx", ["Slab 3.xlsx"]),
        ("none*.xlsx", ["none*.xlsx"]),
    ],
)
def test_wildcards(given, meant):
    for name in ("Slab [2].xlsx", "Slab 2.xlsx", "Slab 3.xlsx", "~$Slab 3.xlsx"):
        Path(name).touch()
    assert [path.name for path in expanded(Path(given))] == meant


def test_a_pattern_is_expanded_only_where_it_is_a_path():
    Path("old good.xlsx").touch()
    Path("in/~$good.xlsx").write_text("lock")
    assert cli("check", "in/*.xlsx", "--json").returncode == 0
    assert cli("check", "in/good.xlsx", "in/~$good.xlsx", "--json").returncode == 0
    assert cli("nightly", "in", "--out", "out", "--format", "json", "--include", "*good*").returncode == 0
