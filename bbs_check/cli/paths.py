"""Wildcards in paths. A Windows shell leaves them to the program."""

import glob
import os
import re
from pathlib import Path

from bbs_check.basics.errors import UserError
from bbs_check.disk.folders import is_lock_file


def at_home(argument: str) -> str:
    """~ and %NAME%, which PowerShell leaves as they are."""
    if os.path.lexists(argument) or is_lock_file(argument):
        return argument
    return os.path.expandvars(os.path.expanduser(argument) if re.match(r"~(?:[\\/]|$)", argument) else argument)  # noqa: PTH111


def expanded(path: Path) -> list[Path]:
    """A path that exists stands for itself. Only * and ? are wildcards: brackets are common in names."""
    if os.path.lexists(path) or not re.search(r"[*?]", str(path)):
        return [path]
    found = map(Path, sorted(glob.glob(str(path).replace("[", "[[]"), recursive=True)))  # noqa: PTH207
    return [own for own in found if not is_lock_file(own.name)] or [path]


def one_path(path: Path | None) -> Path | None:
    first, *others = expanded(path) if path else [None]
    if others:
        raise UserError(f"{path}: it fits {len(others) + 1} files, and one is wanted here.")
    return first
