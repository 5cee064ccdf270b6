"""Writes a file whole or not at all."""

import errno
import os
import secrets
from contextlib import suppress
from pathlib import Path

from bbs_check.basics.errors import UserError

PARTIAL = ".bbs-partial"


class WriteError(UserError):
    """An output that could not be written."""


def write_file(path: Path, data: bytes | str) -> None:
    temporary = path.with_name(f".{secrets.token_hex(6)}{PARTIAL}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as file:
            # A file name that is not valid Unicode must not cost the report.
            file.write(data.encode("utf-8", "replace") if isinstance(data, str) else data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    except PermissionError:
        raise WriteError(
            f"{path}: it is open in another program, or cannot be written. Close it and try again."
        ) from None
    except OSError as error:
        if error.errno == errno.ENAMETOOLONG:
            raise WriteError(f"{path}: its name is too long for this disk. Shorten the schedule's name.") from None
        raise WriteError(f"{path}: it cannot be written ({error.strerror}).") from None
    finally:
        with suppress(OSError):
            temporary.unlink()
