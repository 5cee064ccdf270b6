"""Says what a file is, when it is no spreadsheet that we can read."""

from bbs_check.basics.errors import Unreadable
from bbs_check.reading.files.package import PASSWORD, Package

_ASK = "not a spreadsheet. Ask for the Excel workbook"
_BY_START = {
    f"it is a PDF, {_ASK}": (b"%PDF",),
    f"it is a picture, {_ASK}": (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*"),
    f"it is a drawing, {_ASK}": (b"AC101", b"AC102", b"AC103"),
    f"it is a word processor's document, {_ASK}": (b"{\\rtf",),
    "it is an archive, not a spreadsheet. Unpack it first": (b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b", b"PK\x05\x06"),
    "it is a Windows shortcut, not a spreadsheet. Give the file that it points to": (b"L\0\0\0\x01\x14\x02\0",),
    "it is in SYLK or DIF format, which is not read. Save it from Excel as xlsx": (
        b"ID;PWXL",
        b"ID;PCALC",
        b"TABLE\r\n0,1",
    ),
}
_OPEN_SPREADSHEET = b"application/vnd.oasis.opendocument.spreadsheet"


def refuse_other_kinds(data: bytes) -> None:
    for cause, starts in _BY_START.items():
        if data[:1024].lstrip().startswith(starts):
            raise Unreadable(cause)


def what_is_zipped(package: Package) -> str | None:
    """None for a spreadsheet."""
    if package.has("content.xml"):
        kind = next(package.chunks("mimetype"), b"") if package.has("mimetype") else b""
        return f"it is a document or a drawing, {_ASK}" if kind and not kind.startswith(_OPEN_SPREADSHEET) else None
    if package.has("encrypted-package"):
        return PASSWORD
    if package.has("Index/Document.iwa"):
        return "it is an Apple Numbers file. Export it from there as xlsx"
    if package.workbook.startswith(("word/", "ppt/", "visio/")):
        return f"it is a Word, PowerPoint or Visio file, {_ASK}"
    if package.has(package.workbook):
        return None
    if package.has("[Content_Types].xml"):
        return "it is corrupt: its list of sheets is missing. Ask for a fresh copy"
    return "it is a zip archive, not a spreadsheet. Unpack it first"
