"""Tells the files that we wrote, and that no one has touched since, from all others. Each carries its own checksum."""

import os
import re
import zlib
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from bbs_check.basics.errors import UserError

# By suffix: the seal, and the last mark before which it goes. PDF/A allows nothing after the end of a PDF.
_FORMS = {
    ".pdf": (b"%%bbs-check %08x\n", b"startxref"),
    ".html": (b"<!-- bbs-check %08x -->\n", b"</html>"),
    ".json": (b', "seal": "bbs-check %08x"', b"}"),
}
_SEAL = re.compile(rb"bbs-check ([0-9a-f]{8})\b")
_TAIL = 200  # bytes, within which a seal lies
# Release 0.1 sealed only its workbooks. Its other reports are known by the version that they name.
_OF_FIRST_RELEASE = {
    ".html": re.compile(rb'<meta name="generator" content="bbs-check 0\.1\.\d+">'),
    ".json": re.compile(rb'\A\{\s*"schema": 1,\s*"version": "0\.1\.\d+",\s*"code"'),
}


def _of_workbook(archive: ZipFile) -> bytes:
    return b"bbs-check %d" % sum(part.CRC for part in archive.infolist())


def sealed_pieces(pieces: list[bytes], suffix: str) -> list[bytes]:
    """For a file that is held in pieces. The seal's place must be in the last."""
    (form, mark), checksum = _FORMS[suffix], 0
    for piece in pieces:
        checksum = zlib.crc32(piece, checksum)
    at = pieces[-1].rindex(mark)
    return [*pieces[:-1], pieces[-1][:at], form % checksum, pieces[-1][at:]]


def sealed(data: bytes | str, suffix: str) -> bytes:
    # A file name that is not valid Unicode must not cost the report.
    data = data.encode("utf-8", "replace") if isinstance(data, str) else data
    if suffix == ".xlsx":
        with ZipFile(buffer := BytesIO(data), "a") as archive:
            archive.comment = _of_workbook(archive)
        return buffer.getvalue()
    return b"".join(sealed_pieces([data], suffix))


def _is_pdf_of_first_release(data: bytes) -> bool:
    """Signing or marking a PDF adds a second ending. Its properties are in a deflated stream."""
    if data.count(b"%%EOF") != 1 or not re.search(rb"endobj\nstartxref\n\d+\n%%EOF\n\Z", data[-_TAIL:]):
        return False
    for stream in re.finditer(rb">>\nstream\n(?=x)", data):
        with suppress(zlib.error):
            if b"bbs-check 0.1." in zlib.decompressobj().decompress(data[stream.end() :], 1_000_000):
                return True
    return False


def _is_sealed(data: bytes, suffix: str) -> bool:
    if found := _SEAL.findall(data[-_TAIL:]):
        before, _, after = data.rpartition(_FORMS[suffix][0] % int(found[-1], 16))
        return bool(before) and zlib.crc32(after, zlib.crc32(before)) == int(found[-1], 16)
    return _is_pdf_of_first_release(data) if suffix == ".pdf" else bool(_OF_FIRST_RELEASE[suffix].search(data, 0, 1000))


def may_replace(path: Path) -> bool:
    """There is no such file, or it is empty, or it is ours and untouched."""
    if not os.path.lexists(path):
        return True
    try:
        if path.is_symlink() or not path.is_file():
            return False
        if not path.stat().st_size:
            return True
        if path.suffix.lower() != ".xlsx":
            return _is_sealed(path.read_bytes(), path.suffix.lower())
        with ZipFile(path) as archive:
            return archive.comment == _of_workbook(archive)
    except (OSError, BadZipFile):
        return False


def refuse_to_replace(path: Path) -> None:
    """For a file whose name the user chose, so that it cannot be given another."""
    if not may_replace(path):
        raise UserError(f"{path}: it exists already, and is not replaced. Choose another name.")
