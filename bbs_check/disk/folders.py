"""Finds the schedules in a folder."""

import os
from collections.abc import Callable, Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path, PurePath

from bbs_check.disk.limits import SPREADSHEET_SUFFIXES


def _fits(relative: str, patterns: Sequence[str]) -> bool:
    """A pattern may name a file, a folder at any depth, or a path from the top."""
    names = (relative.lower(), *relative.lower().split("/"))
    return any(
        fnmatchcase(name, pattern.lower().replace("\\", "/").rstrip("/")) for pattern in patterns for name in names
    )


def path_fits(path: PurePath, pattern: str) -> bool:
    """Whether a pattern fits a path or its last parts, in any letter case and with either slash."""
    pattern, whole = pattern.lower().replace("\\", "/"), path.as_posix().lower()
    return fnmatchcase(whole, pattern) or fnmatchcase(whole, f"*/{pattern}")


def walk(
    folder: Path,
    on_error: Callable[[OSError], None],
    out: Path | None = None,
    include: Sequence[str] = (),
    exclude: Sequence[str] = (),
) -> Iterator[Path]:
    """Spreadsheets in a fixed order, without lock files, dot files, our own output, and links that lead outside."""
    top, skipped = folder.resolve(), out.resolve() if out else None
    for parent, folders, files in os.walk(folder, onerror=on_error):
        here = Path(parent)
        prefix = "".join(f"{part}/" for part in here.relative_to(folder).parts)
        # A linked folder is never entered: inside the tree it would be met twice. resolve() also sees junctions.
        folders[:] = sorted(
            name
            for name in folders
            if not name.startswith(".")
            and not _fits(prefix + name, exclude)
            and skipped != (here / name).resolve() == top / prefix / name
        )
        for name in sorted(files):
            path, lower = here / name, name.lower()
            wanted = _fits(prefix + name, include) if include else True
            ours = ".findings." in lower or ".queries." in lower
            if not wanted or ours or name.startswith((".", "~$")) or path.suffix.lower() not in SPREADSHEET_SUFFIXES:
                continue
            if not _fits(prefix + name, exclude) and not (path.is_symlink() and not path.resolve().is_relative_to(top)):
                yield path
