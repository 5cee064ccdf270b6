"""Reads one drawing, in a process of its own. The libraries for drawings are imported only here."""

import gc
import pickle
from pathlib import Path

from bbs_check.basics.errors import Unreadable, keep_quiet, our_fault
from bbs_check.basics.processes import limit_memory
from bbs_check.drawings.files.page import Page
from bbs_check.drawings.limits import MEMORY_MB
from bbs_check.drawings.model import Drawing
from bbs_check.drawings.understand import understand

_NO_TEXT = (
    "it has no text, so it is a scan or its lettering is plotted as lines. Ask for the DWG, the DXF, or a PDF with text"
)
_NOTHING = "no general notes, table of members, beam elevation or framing plan was understood in it"


def pages_of(path: Path) -> list[Page]:
    if path.suffix == ".dwg":
        from bbs_check.drawings.files.dwg import read_dwg as read
    elif path.suffix == ".dxf":
        from bbs_check.drawings.files.dxf import read_dxf as read
    else:
        from bbs_check.drawings.files.pdf import read_pdf as read
    try:
        return read(path)
    except (Unreadable, MemoryError):
        raise
    except BaseException as error:  # a panic in a Rust library is no Exception
        locked = "password" in repr(error).lower()
        cause = (
            "it needs a password"
            if locked
            else f"it is damaged, or is a kind of {path.suffix[1:].upper()} that cannot be read"
        )
        raise Unreadable(f"{cause}. Ask for a fresh copy") from None


def understood(path: Path) -> Drawing:
    drawing = Drawing("")
    try:
        pages = pages_of(path)
        if not any(page.texts for page in pages):
            raise Unreadable(_NO_TEXT)
        understand(pages, drawing)
        if drawing.is_empty:
            raise Unreadable(" ".join([f"{_NOTHING}.", *drawing.remarks[:1]]).rstrip("."))
    except Unreadable as error:
        return Drawing("", error=str(error))
    except Exception as error:
        return Drawing("", error=our_fault(error))
    return drawing


def main(source: str, result: str) -> None:
    keep_quiet()
    gc.disable()  # a drawing is many small objects, all of which are kept
    limit_memory(MEMORY_MB)
    Path(result).write_bytes(pickle.dumps(understood(Path(source))))
