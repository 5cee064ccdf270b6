"""The largest input that is accepted, and the one way in which a file's bytes are fetched."""

from pathlib import Path

from bbs_check.basics.errors import Unreadable

FILE_BYTES, TOO_LARGE = 100 * 1024**2, "it is larger than 100 MB, which is the limit. Split the file"
UNPACKED_BYTES = 1024**3
BAR_ROWS = 1_000_000
# Filled rows are known before a sheet is parsed, and bar rows only after.
SHEET_ROWS, WORKBOOK_ROWS = BAR_ROWS + 1, 2 * BAR_ROWS
CELLS = 60_000_000
LAST_COLUMN = 16_384

SPREADSHEET_SUFFIXES = frozenset(
    {".xlsx", ".xlsm", ".xls", ".xlsb", ".xltx", ".xltm", ".xlt", ".ods", ".fods", ".csv", ".tsv"}
)


def check_rows(rows: int, limit: int = SHEET_ROWS) -> None:
    if rows > limit:
        raise Unreadable(f"it has more than {BAR_ROWS:,} rows, which is the limit. Split the file")


def check_cells(cells: int) -> None:
    if cells > CELLS:
        raise Unreadable(f"it spreads over more than {CELLS:,} cells, which is the limit. Split the file")


def read_bytes(path: Path) -> bytes:
    """Read once, so that the hash and the check see the same content."""
    try:
        if path.exists() and not path.is_file():
            raise Unreadable("it is not an ordinary file")
        if path.stat().st_size > FILE_BYTES:
            raise Unreadable(TOO_LARGE)
        return path.read_bytes()
    except FileNotFoundError:
        raise Unreadable("there is no such file") from None
    except PermissionError:
        raise Unreadable("it is locked, or access is denied. Close it in Excel and try again") from None
    except OSError as error:
        raise Unreadable(f"it cannot be opened ({error.strerror})") from None
