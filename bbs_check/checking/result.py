"""The result of a check. Every report derives from it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from bbs_check.checking.comments import Comment
from bbs_check.checking.verdicts import exit_code
from bbs_check.reading.files.sheet import Sheet
from bbs_check.reading.model import TableRead
from bbs_check.schedule.build import Schedule
from bbs_check.structure.model import Structure

BAR_COLUMNS = (
    "sheet", "row", "member", "mark", "role", "dia_mm", "count", "cut_length_mm", "laps", "lap_length_mm",
    "member_key", "label", "start_mm", "end_mm", "anchorage_mm", "hidden",
)  # fmt: skip
CHECK_COLUMNS = (
    "rule",
    "status",
    "sheet",
    "row",
    "cell",
    "member",
    "mark",
    "provided",
    "required",
    "unit",
    "clause",
    "message",
    "working",
    "remedy",
    "missing",
    "id",
    "comment",
    "member_key",
    "label",
    "position_mm",
    "stake_kg",
    "waiver",
    "change",
    "condition",
    "reason",
    "assumes",
)


class Evidence(NamedTuple):
    """What the drawings and the workbooks need besides the result."""

    sheets: list[Sheet]
    structure: Structure
    records: pd.DataFrame  # the checks, with the number of each one's bar
    plans: list[Any]
    comments: list[Comment]

    @property
    def schedule(self) -> Schedule:
        return self.structure.schedule


@dataclass(frozen=True)
class FileResult:
    path: str
    sha256: str | None
    verdict: str
    error: str | None = None
    bars: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=BAR_COLUMNS))
    checks: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=CHECK_COLUMNS))
    summary: dict[str, Any] = field(default_factory=dict)  # the rest of the file's JSON
    tables: list[TableRead] = field(default_factory=list)
    evidence: Evidence | None = None


class Result:
    """`bars` and `checks` have the JSON's fields and a `path`; `files` has `path`, `sha256`, `verdict` and `error`."""

    def __init__(self, files: list[FileResult]) -> None:
        self._files = files

    def _joined(self, name: str, columns: tuple[str, ...]) -> pd.DataFrame:
        frames = [getattr(file, name).assign(path=file.path) for file in self._files if len(getattr(file, name))]
        return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame(columns=[*columns, "path"])

    @cached_property
    def bars(self) -> pd.DataFrame:
        return self._joined("bars", BAR_COLUMNS)

    @cached_property
    def checks(self) -> pd.DataFrame:
        return self._joined("checks", CHECK_COLUMNS)

    @cached_property
    def files(self) -> pd.DataFrame:
        names = ["path", "sha256", "verdict", "error"]
        return pd.DataFrame(
            [[getattr(file, name) for name in names] for file in self._files], columns=names, dtype=object
        )

    @property
    def exit_code(self) -> int:
        """What the command would exit with."""
        drawings = [
            ("", own["error"]) for file in self._files for own in file.summary.get("drawings", ()) if own["error"]
        ]
        return exit_code([*((file.verdict, file.error) for file in self._files), *drawings])
