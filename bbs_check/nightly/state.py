"""What one run leaves for the next: state.json, format version 1. It is a file, since SQLite's locks fail on shares."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, Field, ValidationError

from bbs_check.basics.errors import UserError
from bbs_check.disk.writing import write_file

FOLDER = ".bbs-check"
RUNS_KEPT = 400
Verdict = Literal["compliant", "non_compliant", "incomplete", "unreadable", "not_a_schedule"]


class Entry(BaseModel):
    path: str
    verdict: Verdict
    sha256: str | None = None
    error: str | None = None
    counts: dict[str, int] = {}
    reports: dict[str, str] = {}
    new: int = 0
    fixed: int = 0
    open: int = 0
    changes: list[str] = []
    notes: list[str] = []  # on its reports and its waivers
    fingerprint: str = ""
    valid_until: str | None = None  # the first expiry among its waivers
    # The last result that could be read, under FOLDER, to compare the next revision with.
    result: Annotated[str, Field(pattern=r"^[0-9a-f]+\.json$")] | None = None
    announced: bool = False  # whether a finished run has shown its changes


class PastRun(BaseModel):
    finished: str
    verdicts: dict[str, int]
    failures: int
    error: str | None = None


class State(BaseModel):
    version: Literal[1] = 1
    files: dict[str, Entry] = {}
    history: list[PastRun] = []

    def save(self, out: Path) -> None:
        write_file(out / FOLDER / "state.json", json.dumps(self.model_dump()))


def load_state(out: Path) -> tuple[State, bool]:
    """The state, and whether it had to be rebuilt from the last summary."""
    path = out / FOLDER / "state.json"
    newer = False
    with suppress(OSError, ValueError, LookupError, TypeError, RecursionError):
        values = json.loads(path.read_bytes())
        if not (newer := values["version"] > 1):
            return State.model_validate(values), False
    if newer:
        raise UserError(f"{out}: its state was written by a newer bbs-check. Upgrade, or use another folder.")
    with suppress(OSError, ValueError, LookupError, TypeError, ValidationError):
        summary = json.loads((out / "summary.json").read_bytes())
        files = {
            file["path"]: Entry(path=file["path"], verdict=file["verdict"], error=file.get("error"))
            for file in summary["files"]
        }
        return State(files=files, history=summary["history"]), True
    return State(), path.exists()
