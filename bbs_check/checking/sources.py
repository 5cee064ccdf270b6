"""The files that some paths stand for."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from bbs_check.disk.folders import is_lock_file, real, walk


class Source(NamedTuple):
    path: Path
    named: bool  # given outright, rather than met in a folder
    relative: Path  # where its reports go, under the output folder
    fault: str | None = None


def sources(
    paths: Iterable[Path], out: Path | None = None, on_link: Callable[[Path], None] = lambda link: None
) -> list[Source]:
    found: dict[Path, Source] = {}
    # A shell's *.xlsx takes in the lock file of a workbook that is open.
    given = list(paths)
    for path in [path for path in given if not is_lock_file(path.name)] or given:
        if not os.path.isdir(path):  # noqa: PTH112
            found[real(path)] = Source(path, True, Path(path.name))
            continue
        faults: list[OSError] = []
        files = list(walk(path, faults.append, out, on_link=on_link))
        for file in files:
            found.setdefault(real(file), Source(file, False, file.relative_to(path)))
        causes = {Path(fault.filename): f"the folder cannot be read ({fault.strerror})" for fault in faults}
        for folder, cause in (causes or ({} if files else {path: "the folder holds no spreadsheet"})).items():
            found[folder] = Source(folder, True, Path(folder.name), cause)
    return list(found.values())
