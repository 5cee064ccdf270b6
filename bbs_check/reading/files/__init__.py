"""Bytes to sheets. The format is recognised by content, never by the file's name."""

from bbs_check.basics.errors import Unreadable
from bbs_check.reading.files import delimited, ods, xls, xlsb, xlsx
from bbs_check.reading.files.formulas.calculate import calculate_unsaved
from bbs_check.reading.files.package import Package
from bbs_check.reading.files.sheet import Sheet

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_sheets(data: bytes, encoding: str | None = None) -> tuple[list[Sheet], list[str]]:
    """The sheets, and notes on how they were read."""
    if not data.strip():
        raise Unreadable("it is empty")
    notes: list[str] = []
    try:
        if data.startswith(_COMPOUND):
            sheets = xls.read(data)
        elif data.startswith(_ZIP):
            sheets = _read_package(Package(data))
        else:
            sheets = [delimited.read(data, encoding, notes)]
    except (Unreadable, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # each parser fails in its own way, and a Rust panic is no Exception
        cause = " ".join(str(error).split())[:80] or type(error).__name__
        raise Unreadable(f"it is corrupt or only partly copied ({cause}). Ask for a fresh copy") from error
    if calculated := calculate_unsaved(sheets):
        notes.append(f"{calculated} formulas had no saved value and were calculated here.")
    return sheets, notes


def _read_package(package: Package) -> list[Sheet]:
    if package.has("content.xml"):
        return ods.read(package)
    if package.has("xl/workbook.bin"):
        return xlsb.read(package)
    if package.has("xl/workbook.xml"):
        return xlsx.read(package)
    raise Unreadable("it is a zip archive or another kind of document, not a spreadsheet")
