"""Bytes to sheets. The format is recognised by content, never by the file's name."""

from bbs_check.basics.errors import Unreadable
from bbs_check.reading.files import compound, ods, text, xls, xlsb, xlsx
from bbs_check.reading.files.delimited import Merit
from bbs_check.reading.files.formulas.calculate import calculate_unsaved
from bbs_check.reading.files.other_kinds import refuse_other_kinds, what_is_zipped
from bbs_check.reading.files.package import Package
from bbs_check.reading.files.sheet import Sheet

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ALWAYS_ZIPPED = frozenset({".xlsx", ".xlsm", ".xlsb", ".xltx", ".xltm", ".ods"})


def open_sheets(data: bytes, encoding: str | None, merit: Merit) -> tuple[list[Sheet], list[str]]:
    """The sheets, and notes on how they were read. Of the ways to read a text file, that of most `merit` is taken."""
    if not data.strip():
        raise Unreadable("it is empty")
    notes: list[str] = []
    try:
        if data.startswith(_COMPOUND):
            data = compound.opened(data)
        if data.startswith(_COMPOUND) or xls.is_bare(data):
            sheets = xls.read(data)
        elif data.startswith(_ZIP):
            sheets = _read_package(Package(data))
        else:
            refuse_other_kinds(data)
            sheets = text.read(data, encoding, merit, notes)
    except (Unreadable, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # each parser fails in its own way, and a Rust panic is no Exception
        cause = " ".join(str(error).split())[:80] or type(error).__name__
        raise Unreadable(f"it is corrupt or only partly copied ({cause}). Ask for a fresh copy") from error
    if calculated := calculate_unsaved(sheets):
        notes.append(f"{calculated} formulas had no saved value and were calculated here.")
    return sheets, notes


def poses_as_workbook(data: bytes, suffix: str) -> bool:
    """Text under a name that Excel opens only as a workbook: an error page or a placeholder, where one should be."""
    return suffix.lower() in _ALWAYS_ZIPPED and not data.startswith((_ZIP, _COMPOUND))


def _read_package(package: Package) -> list[Sheet]:
    if other := what_is_zipped(package):
        raise Unreadable(other)
    if package.has("content.xml"):
        return ods.read(package)
    return xlsb.read(package) if package.workbook.lower().endswith(".bin") else xlsx.read(package)
