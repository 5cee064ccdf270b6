"""Checks a schedule as the reviewer's files now stand. A workbook or a drawing is read only once."""

from collections.abc import Callable
from datetime import date
from functools import lru_cache
from hashlib import sha256
from pathlib import Path

from bbs_check.basics.errors import Unreadable, UserError
from bbs_check.checking.readings import Readings
from bbs_check.checking.result import Evidence, FileResult
from bbs_check.checking.run import Checker
from bbs_check.checking.sources import Source
from bbs_check.disk.limits import read_bytes
from bbs_check.drawings.load import read_drawing
from bbs_check.drawings.model import Drawing
from bbs_check.page.workspace import Workspace
from bbs_check.reading.files.sheet import Sheet
from bbs_check.settings import Settings, for_schedule, load_settings, own_files

_DRAWINGS_KEPT = 32


def _digest(path: Path) -> str:
    try:
        return sha256(read_bytes(path)).hexdigest()
    except Unreadable as error:
        return str(error)


class Review:
    def __init__(self, workspace: Workspace, report: Callable[[str], None] = lambda words: None) -> None:
        """`report` is told of each stage of long work."""
        self.workspace, self.report = workspace, report
        self._readings, self._drawing = Readings(report), lru_cache(_DRAWINGS_KEPT)(self._read_drawing)
        self._last: tuple[object, FileResult] | None = None

    def settings(self, name: str = "") -> Settings:
        """For all schedules, or for the one of this name."""
        config = self.workspace.config
        settings = load_settings(config) if config.exists() else Settings()
        return for_schedule(settings, self.workspace.path_of(name)) if name else settings

    def _read_drawing(self, path: Path, digest: str) -> Drawing:
        self.report(f"Reading {path.name}")
        return read_drawing(path)

    def drawings(self, settings: Settings) -> list[Drawing]:
        return [self._drawing(path, _digest(path)) for path in dict.fromkeys(settings.drawings)]

    def result(self, name: str) -> FileResult:
        path, settings = self.workspace.path_of(name), self.settings(name)
        state = (path, settings, date.today(), [_digest(own) for own in (path, *own_files(settings))])
        if not self._last or self._last[0] != state:
            self._last = None
            checker = Checker(settings, self.drawings(settings), self._readings.read)
            self._last = state, checker.check(Source(path, True, Path(path.name)))
        return self._last[1]

    def evidence(self, name: str) -> Evidence:
        file = self.result(name)
        if file.evidence is None:
            raise UserError(file.error or "It has no bars.")
        return file.evidence

    def sheets(self, name: str) -> list[Sheet]:
        """Also of a workbook in which no bars were found, so that its columns can be pointed out."""
        file = self.result(name)
        return file.evidence.sheets if file.evidence else self._readings.sheets_of(file.sha256)
