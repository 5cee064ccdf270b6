"""Lets a caller's frames stand in for a file."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PurePath

import pandas as pd

from bbs_check.checking.sources import Source
from bbs_check.reading.files.frames import refuse_wrong_frames, sheets_of
from bbs_check.reading.model import Reading
from bbs_check.reading.workbook import read_sheets, read_workbook
from bbs_check.settings import Settings

Frames = Mapping[str, pd.DataFrame]
FRAMES = Source(Path("<frames>"), True, Path("<frames>"))


@dataclass(frozen=True)
class FramesReader:
    frames: Frames

    def __post_init__(self) -> None:
        refuse_wrong_frames(self.frames)

    def __call__(self, data: bytes, path: PurePath, settings: Settings) -> Reading:
        """Any other path is that of the revision before."""
        if path != FRAMES.path:
            return read_workbook(data, path, settings)
        return read_sheets(sheets_of(self.frames), [], path, settings)
