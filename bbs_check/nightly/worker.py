"""Checks one file, in a process of its own."""

import secrets
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from bbs_check.basics.errors import UserError
from bbs_check.basics.printable import printable
from bbs_check.basics.processes import become_a_worker
from bbs_check.disk.writing import WriteError, write_file
from bbs_check.drawings.model import Drawing
from bbs_check.nightly.state import FOLDER, Entry
from bbs_check.settings import Settings

if TYPE_CHECKING:
    from bbs_check.checking.result import FileResult
    from bbs_check.checking.run import Checker

_CHANGES_LISTED = 10
_checker: "Checker | None" = None


class Job(NamedTuple):
    folder: Path
    out: Path
    path: str
    base: Path
    earlier: str | None
    settings: Settings
    formats: list[str]
    drawings: Sequence[Drawing] = ()


def start(memory_limit_mb: int) -> None:
    """Loads the libraries outside any file's time limit."""
    import bbs_check.checking.run
    import bbs_check.reports.outputs  # noqa: F401

    become_a_worker(memory_limit_mb)


def _earlier(job: Job) -> "FileResult | None":
    from bbs_check.checking.revisions import results_in

    with suppress(OSError, UserError, IndexError):
        path = job.out / FOLDER / (job.earlier or "none")
        return results_in(path.read_bytes(), path)[0]
    return None


def _stamp(path: Path) -> tuple[int, int] | None:
    with suppress(OSError):
        return path.stat().st_size, path.stat().st_mtime_ns
    return None


def _changes(file: "FileResult") -> dict[str, object]:
    found, revision = file.checks[file.checks["status"].isin(("fail", "warning"))], file.summary["revision"]
    new = found[found["change"] != "open"]
    fixed = [each for each in revision["closed"] if each["how"] == "fixed"] if revision else []
    lines = [
        f"New {check.status}: {check.member_key} {check.label or ''}, {check.message}"
        for check in new.head(_CHANGES_LISTED).itertuples()
    ]
    lines += [f"Fixed: {each['member']} {each['mark'] or ''}, {each['message']}" for each in fixed[:_CHANGES_LISTED]]
    expiries = [waiver["expiry"] for waiver in file.checks["waiver"] if waiver and waiver["expiry"]]
    return {
        "new": len(new),
        "open": len(found) - len(new),
        "fixed": len(fixed),
        "changes": [*map(printable, lines)],
        "valid_until": min(expiries, default=None),
    }


def check_file(job: Job) -> Entry:
    """Raises UserError only for a fault in the reviewer's own files, which stops the run."""
    from bbs_check.checking.run import Checker
    from bbs_check.checking.sources import Source
    from bbs_check.reports.as_json import document, file_json
    from bbs_check.reports.outputs import reviewers_files, write_reports

    global _checker
    _checker = _checker or Checker(job.settings, job.drawings)
    path = job.folder / job.path
    before = _stamp(path)
    file = _checker.check(Source(path, False, Path(job.path)), alone=False, earlier=_earlier(job))
    error = file.error and printable(file.error.removeprefix(f"{path}: "))
    if not error and _stamp(path) != before:
        return Entry(
            path=job.path, verdict="unreadable", error="it changed while it was checked; it may still be being copied."
        )
    values: dict[str, object] = {"path": job.path, "verdict": file.verdict, "sha256": file.sha256, "error": error}
    if file.evidence is None:
        return Entry.model_validate(values)
    written = write_reports(file, job.out / job.base, job.formats, reviewers_files(job.settings))
    result: str | None = f"{secrets.token_hex(12)}.json"
    try:
        write_file(job.out / FOLDER / str(result), document(job.settings.code, [file_json(file)]))
    except WriteError as fault:
        written.errors.append(str(fault))
    reports = {kind: own.relative_to(job.out).as_posix() for kind, own in written.paths.items()}
    values |= {"error": written.error and printable(written.error), "result": None if written.errors else result}
    values |= {"notes": [*map(printable, written.notes + file.summary["waiver_notes"])]}
    return Entry.model_validate(values | _changes(file) | {"counts": file.summary["counts"], "reports": reports})
