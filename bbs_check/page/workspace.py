"""The folders that the page may read and write. It knows a file by a name such as 'folder/Block A.xlsx'."""

import os
import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from bbs_check.basics.errors import UserError
from bbs_check.disk.folders import real, walk
from bbs_check.disk.limits import SPREADSHEET_SUFFIXES
from bbs_check.disk.writing import write_file
from bbs_check.drawings.limits import SUFFIXES as DRAWING_SUFFIXES
from bbs_check.settings import DEFAULT_FILE

RECEIVED, REPORTS = "received", "reports"  # in the working directory
_SUFFIXES = SPREADSHEET_SUFFIXES | DRAWING_SUFFIXES
_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f\x7f<>:"|?*\ud800-\udfff]')
_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|com\d|lpt\d) *(?:\.|$)")
_LONGEST_NAME = 120


class Workspace(NamedTuple):
    home: Path  # the reviewer's working directory
    folder: Path | None  # which only supplies schedules and drawings
    config: Path

    @classmethod
    def here(cls, folder: Path | None, config: Path | None) -> "Workspace":
        return cls(real(Path()), folder and real(folder), real(config or Path(DEFAULT_FILE)))

    @property
    def roots(self) -> dict[str, Path]:
        return {RECEIVED: self.home / RECEIVED} | ({"folder": self.folder} if self.folder else {})

    def files(self) -> Iterator[tuple[str, Path]]:
        for name, root in self.roots.items():
            for path in walk(root, lambda fault: None, self.home / REPORTS, suffixes=_SUFFIXES):
                if name == RECEIVED or not path.is_relative_to(self.home / RECEIVED):
                    yield f"{name}/{path.relative_to(root).as_posix()}", path

    def path_of(self, name: str) -> Path:
        """Never outside its root, by any link or any spelling."""
        top, _, rest = name.partition("/")
        if (root := self.roots.get(top)) and "\0" not in rest and not re.search(r"(?:^|[/\\])[/\\.]|^\w:", f"x/{rest}"):
            path = root / rest
            if path.is_relative_to(root) and path.suffix.lower() in _SUFFIXES and real(path).is_relative_to(real(root)):
                return path
        raise UserError("That file is not in this review's folders.")

    def label_of(self, path: Path) -> str:
        """With its root's name, which tells it from a namesake in a subfolder or in the other root."""
        root = next((own for own in self.roots.values() if path.is_relative_to(own)), path.parent)
        return (root.name / path.relative_to(root)).as_posix()

    def pattern_of(self, name: str) -> str:
        """The pattern in the settings that fits this file alone."""
        return escaped(self.label_of(self.path_of(name)))

    def as_setting(self, path: Path) -> str:
        """Relative to the settings where it lies under them, so that the review can be moved."""
        inside = path.is_relative_to(self.config.parent)
        return (path.relative_to(self.config.parent) if inside else path).as_posix()

    def receive(self, given_name: str, data: bytes) -> str:
        """Keeps a copy of an upload. No file is ever replaced: another of the same name gets a number."""
        name = PurePosixPath(_NOT_IN_A_NAME.sub("_", given_name.replace("\\", "/")))
        if name.suffix.lower() not in _SUFFIXES:
            raise UserError(f"{name.name}: give a workbook, a csv file, or a DWG, DXF or PDF drawing.")
        stem = name.stem.lstrip(". ~$")[:_LONGEST_NAME].rstrip(". ") or "file"
        stem = f"_{stem}" if _DEVICE.match(stem) else stem
        paths = (self.home / RECEIVED / f"{stem}{f' ({k})' * (k > 1)}{name.suffix}" for k in count(1))
        path = next(own for own in paths if not os.path.lexists(own) or (own.is_file() and own.read_bytes() == data))
        if not path.exists():
            write_file(path, data)
        return f"{RECEIVED}/{path.name}"


def escaped(name: str) -> str:
    return re.sub(r"([\[*?])", r"[\1]", name)


def is_drawing(name: str | Path) -> bool:
    return Path(name).suffix.lower() in DRAWING_SUFFIXES
