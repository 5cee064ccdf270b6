"""Paths to drawings. Each is read in a child process, so that a hang or a crash costs that drawing only."""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from bbs_check.basics.errors import Unreadable
from bbs_check.disk.folders import real
from bbs_check.disk.limits import read_bytes
from bbs_check.drawings import limits
from bbs_check.drawings.model import Drawing

# -P keeps the working directory, which may be a contractor's, off the child's module path.
_CHILD = (
    "import os, sys; sys.path[:] = sys.argv[1].split(os.pathsep); "
    "from bbs_check.drawings.child import main; main(*sys.argv[2:]); os._exit(0)"
)
_AT_ONCE, _OPENING_BYTES = 2, 4096
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")


def _suffix(data: bytes) -> str:
    """By what the file holds, whatever it is named."""
    opening = data[:_OPENING_BYTES]
    if opening.startswith(b"AC10"):
        return ".dwg"
    if b"%PDF-" in opening[:1024]:
        return ".pdf"
    if b"SECTION" in opening:
        return ".dxf"
    what = "a picture" if opening.startswith(_PICTURES) else "empty" if not data else "not a drawing"
    raise Unreadable(f"it is {what}. Give a DWG, a DXF, or a PDF with text")


def _in_a_child(data: bytes, seconds: float) -> Drawing:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        source, result = Path(folder, f"drawing{_suffix(data)}"), Path(folder, "result")
        source.write_bytes(data)
        command = [
            sys.executable,
            "-P",
            "-c",
            _CHILD,
            os.pathsep.join(filter(None, sys.path)),
            str(source),
            str(result),
        ]
        quiet = None if os.environ.get("BBS_CHECK_DEBUG") else subprocess.DEVNULL
        try:
            done = subprocess.run(
                command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=quiet, timeout=seconds
            )
        except subprocess.TimeoutExpired:
            raise Unreadable(
                f"it took longer than {seconds:g} s to read, which is the limit. Give one sheet at a time"
            ) from None
        if done.returncode:
            raise Unreadable("the process that read it crashed. Ask for it in another format")
        drawing: Drawing = pickle.loads(result.read_bytes())
        return drawing


def read_drawing(path: Path, seconds: float | None = None) -> Drawing:
    """A fault is its `error`. Each place is led by the file's name."""
    digest = None
    try:
        digest = sha256(data := read_bytes(path)).hexdigest()
        found = _in_a_child(data, seconds or limits.SECONDS)
    except Unreadable as error:
        found = Drawing("", error=str(error).replace("in Excel ", ""))
    except OSError as error:
        found = Drawing("", error=f"it could not be copied for reading ({error.strerror})")
    return replace(
        found.named(path.name), path=str(path), sha256=digest, error=found.error and f"{path}: {found.error}."
    )


def read_drawings(paths: Iterable[Path], seconds: float | None = None) -> list[Drawing]:
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        return list(pool.map(lambda path: read_drawing(path, seconds), {real(path): path for path in paths}.values()))
