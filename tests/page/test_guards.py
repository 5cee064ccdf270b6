"""Each guard, against a server of the test's own."""

import json
import os
import shutil
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from bbs_check.basics.errors import UserError
from bbs_check.disk.limits import FILE_BYTES
from bbs_check.page.server import Server
from bbs_check.page.shortcut import shortcut_text
from bbs_check.page.workspace import Workspace
from tests.page.serving import ask, served
from tests.support import SAMPLES, cli


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    top = tmp_path_factory.mktemp("site")
    for name in ("share", "job"):
        (top / name).mkdir()
    for path in ("share/in.xlsx", "outside.xlsx"):
        shutil.copy(SAMPLES / "faulty.xlsx", top / path)
    (top / "share/bbs-check.toml").write_text("ignore = ['core']")
    if os.name != "nt":
        (top / "share/link.xlsx").symlink_to(top / "outside.xlsx")
    with served(top / "share", home=top / "job") as address:
        yield address, top


@pytest.mark.parametrize(
    ("path", "body"),
    {"/": None, "/show/files": None, "/progress": None, "/do/job": {}, "/receive": b"1", "/cancel": {}}.items(),
)
@pytest.mark.parametrize(
    "header",
    [
        ("X-Token", ""),
        ("X-Token", "wrong é"),
        ("Host", "other.example"),
        ("Origin", "http://other.example"),
        ("Origin", "null"),
        ("Origin", "http://127.0.0.1:1"),
    ],
)
def test_other_callers_are_refused(site, path, body, header):
    assert ask(site[0], path, body, [header], name="a.csv")[0] == 403


def test_the_page_itself_is_answered_and_the_folders_settings_are_not_used(site):
    status, text = ask(
        site[0], "/show/comments", None, [("Origin", f"http://{urlsplit(site[0]).netloc}")], file="folder/in.xlsx"
    )
    assert status == 200 and "Anchorage length" in json.loads(text)["main"]


@pytest.mark.parametrize(
    "name",
    [
        "folder/../outside.xlsx",
        "folder/..\\outside.xlsx",
        "folder/{}/outside.xlsx",
        "{}/outside.xlsx",
        "folder/link.xlsx",
        "folder/bbs-check.toml",
        "folder/a\0.xlsx",
        "",
    ],
)
def test_nothing_outside_its_folders_is_served(site, name):
    address, top = site
    for status, text in (
        ask(address, "/show/rows", file=name.format(top)),
        ask(address, "/do/previous", {"file": "folder/in.xlsx", "previous": name.format(top) or "x"}),
    ):
        assert status == 400 and ("not in this review's folders" in text or "no such file" in text)


def test_uploads(site):
    address, top = site
    sent = [("../../a.csv", b"1"), ("C:\\x\\a.csv", b"2"), ("a.csv", b"1"), ("CON.csv", b"1")]
    names = [json.loads(ask(address, "/receive", data, name=name)[1]) for name, data in sent]
    assert names == ["received/a.csv", "received/a (2).csv", "received/a.csv", "received/_CON.csv"]
    assert ask(address, "/receive", b"1", name="bbs-check.toml")[0] == 400
    assert ask(address, "/receive", bytes(FILE_BYTES + 1), name="big.csv") == (
        413,
        "big.csv: it is larger than 100 MB, which is the limit. Split the file.",
    )
    assert len(list((top / "job/received").iterdir())) == 3 and ask(address, "/do/job", {"code": 1})[0] == 400


def test_it_listens_on_loopback_and_outlives_its_worker():
    with Server(Workspace.here(None, None), 0) as server:
        assert server._server.effective_host == "127.0.0.1"
        assert "cannot be used" in cli("serve", "--port", server._server.effective_port).stderr
        server.worker.stop()
        assert "Choose a schedule" in server.worker.do("show", {"view": "files"})["main"]
        with pytest.raises(UserError, match="no such step"):
            server.worker.do("show", {"view": "../base"})


def test_shortcuts_quote_their_folders():
    workspace = Workspace(Path("/a b/100%"), Path("/R&D $x"), Path("/a b/s.toml"))
    windows, linux = (
        shortcut_text(workspace, own)[1].replace(os.sep * (os.name == "nt") or "\0", "/") for own in ("win32", "linux")
    )
    assert (
        'pushd "/a b/100%%" && ' in windows
        and '"/R&D $x"\r\n' in windows
        and "Terminal=true" in linux
        and '$x"' in linux
    )
