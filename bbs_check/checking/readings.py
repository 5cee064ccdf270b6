"""Keeps the last workbooks as they were read, so that a schedule can be judged again at once."""

from collections.abc import Callable
from dataclasses import replace
from hashlib import sha256
from pathlib import PurePath

from bbs_check.reading.files.sheet import Sheet
from bbs_check.reading.model import Reading
from bbs_check.reading.workbook import read_workbook
from bbs_check.settings import Settings

_KEPT = 2  # a schedule, and the revision before it


class Readings:
    def __init__(self, report: Callable[[str], None]) -> None:
        self._report, self._kept = report, dict[tuple[str, str], Reading]()

    def read(self, data: bytes, path: PurePath, settings: Settings) -> Reading:
        key = sha256(data).hexdigest(), repr((path, settings.layout, settings.code, settings.stock_length_mm))
        if (reading := self._kept.pop(key, None)) is None:
            self._report(f"Reading {path.name}")
            others = [(own, kept) for own, kept in self._kept.items() if own[0] != key[0]]
            self._kept = dict(others[1 - _KEPT :])
            reading = read_workbook(data, path, settings)
        self._kept[key] = reading
        self._report(f"Checking {reading.bar_count:,} rows of {path.name}")
        # Judging adds to these two.
        return replace(reading, issues=list(reading.issues), notes=list(reading.notes))

    def sheets_of(self, digest: str | None) -> list[Sheet]:
        return next((reading.sheets for key, reading in self._kept.items() if key[0] == digest), [])
