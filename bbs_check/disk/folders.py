"""Finds the schedules in a folder."""

import os
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path, PurePath

from bbs_check.disk.limits import SPREADSHEET_SUFFIXES

_OURS = re.compile(r"\.(?:findings|queries)(?:\.\d+)?\.xlsx$")
_OUR_SUMMARY = re.compile(r"summary(?:\.\d+)?\.xlsx")


def _fits(relative: str, patterns: Sequence[str]) -> bool:
    """A pattern may name a file, a folder at any depth, or a path from the top."""
    names = (relative.lower(), *relative.lower().split("/"))
    plain = [pattern.lower().replace("\\", "/").rstrip("/") for pattern in patterns]
    return any(name == pattern or fnmatchcase(name, pattern) for pattern in plain for name in names)


def path_fits(path: PurePath, pattern: str) -> bool:
    """Whether a pattern fits a path or its last parts, in any letter case and with either slash.

    One that names a file and its folder outright fits that file from whichever folder its path was given.
    """
    pattern, spellings = pattern.lower().replace("\\", "/"), [path]
    folder, _, name = pattern.rpartition("/")
    if folder and not {"*", "?"} & set(pattern) and fnmatchcase(path.name.lower(), name):
        spellings += [Path(path).absolute(), real(Path(path).parent) / path.name]
    return any(fnmatchcase(own.as_posix().lower(), each) for own in spellings for each in (pattern, f"*/{pattern}"))


def real(path: Path) -> Path:
    """With its links followed. Unlike `Path.resolve`, it does not raise on a loop or a closed folder."""
    return Path(os.path.realpath(path))


def is_lock_file(name: str) -> bool:
    """Excel's and LibreOffice's mark that a workbook is open."""
    return name.startswith(("~$", ".~lock."))


def _can_enter(folder: Path, on_error: Callable[[OSError], None]) -> bool:
    try:
        os.stat(os.path.join(folder, "."))  # noqa: PTH116, PTH118 (a Path drops the dot)
    except OSError as error:
        on_error(OSError(error.errno, error.strerror, str(folder)))
        return False
    return True


def walk(
    folder: Path,
    on_error: Callable[[OSError], None],
    out: Path | None = None,
    include: Sequence[str] = (),
    exclude: Sequence[str] = (),
    on_link: Callable[[Path], None] = lambda link: None,
    on_folder: Callable[[], None] = lambda: None,
    suffixes: Collection[str] = SPREADSHEET_SUFFIXES,
) -> Iterator[Path]:
    """Spreadsheets in a fixed order, without lock files, dot files and our own output.

    A linked folder is never entered, nor a link to a file outside. `on_link` is told of each that is left.
    """
    top, skipped = real(folder), real(out) if out else None
    for parent, folders, files in os.walk(folder, onerror=on_error):
        here = Path(parent)
        on_folder()
        prefix = "".join(f"{part}/" for part in here.relative_to(folder).parts)
        wanted = {name for name in folders + files if not (name.startswith(".") or _fits(prefix + name, exclude))}
        wanted = wanted if _can_enter(here, on_error) else set()
        inner = {name: real(here / name) for name in sorted(wanted.intersection(folders))}
        # realpath also sees Windows junctions.
        folders[:] = [name for name, target in inner.items() if skipped != target == top / prefix / name]
        for name in (name for name, target in inner.items() if skipped != target != top / prefix / name):
            on_link(here / name)
        for name in sorted(wanted.intersection(files)):
            path, lower = here / name, name.lower()
            linked = os.path.islink(path)  # noqa: PTH114
            if path.suffix.lower() not in suffixes:
                if linked and not os.path.exists(path):  # noqa: PTH110 (it may have led to a folder)
                    on_link(path)
            elif (include and not _fits(prefix + name, include)) or is_lock_file(name) or _OURS.search(lower):
                continue
            elif linked and not real(path).is_relative_to(top):
                on_link(path)
            else:
                yield path


def left_in_output(folder: Path, out: Path | None, known: Collection[Path]) -> list[str]:
    """A line for each spreadsheet of someone else's that is passed over because the output folder holds it."""
    if not out or real(out) == real(folder) or not real(out).is_relative_to(real(folder)):
        return []
    others = [path for path in walk(out, lambda fault: None) if not _OUR_SUMMARY.fullmatch(path.name)]
    return [f"{path} is in the output folder, and was not checked." for path in others if real(path) not in known]
