"""One nightly run: what changed, what it now says, and the record of it."""

import json
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime
from hashlib import sha256
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from bbs_check.basics.errors import Unreadable, UserError
from bbs_check.checking.verdicts import exit_code
from bbs_check.disk.folders import walk
from bbs_check.disk.limits import read_bytes
from bbs_check.disk.writing import PARTIAL, WriteError, write_file
from bbs_check.nightly.digest import digest_lines, send_digest
from bbs_check.nightly.pool import run_jobs
from bbs_check.nightly.state import FOLDER, Entry, PastRun, load_state
from bbs_check.nightly.worker import Job
from bbs_check.reports.naming import report_bases
from bbs_check.reports.overview import overview_book, overview_html
from bbs_check.settings import Settings
from bbs_check.version import __version__

_RUNS_KEPT, _SAVE_EVERY_S = 400, 2
_PUBLIC = {"path", "verdict", "sha256", "error", "counts", "reports", "new", "fixed", "open", "changes"}


def _digest_of(path: Path) -> str | None:
    with suppress(Unreadable):
        return sha256(read_bytes(path)).hexdigest()
    return None


class _Run:
    def __init__(
        self, folder: Path, out: Path, settings: Settings, formats: list[str], say: Callable[[str], None]
    ) -> None:
        self.folder, self.out, self.settings, self.formats, self.say = folder, out, settings, formats, say
        self.log_path = out / "logs" / f"{datetime.now():%Y-%m-%d_%H%M%S_%f}.log"
        self.own_files = [
            path for path in (settings.members, settings.waivers, settings.previous, settings.submission.logo) if path
        ]
        self.state, rebuilt = load_state(out)
        self.log(f"bbs-check {__version__} checks {folder}")
        if rebuilt:
            self.log("The state was damaged or missing, and is rebuilt.", aloud=True)

    def log(self, line: str, aloud: bool = False) -> None:
        """A log that cannot be written must not stop the check."""
        with suppress(OSError):
            self.log_path.parent.mkdir(exist_ok=True)
            with self.log_path.open("a", encoding="utf-8", errors="replace") as file:
                file.write(f"{datetime.now():%H:%M:%S} {' '.join(line.splitlines())}\n")
        if aloud:
            self.say(line)

    def _find(self) -> tuple[list[str], dict[str, str]]:
        """The files, and the cause for each folder that could not be listed."""
        faults: list[OSError] = []
        limits, own = self.settings.nightly, {path.resolve() for path in self.own_files}
        found = walk(self.folder, faults.append, self.out, limits.include, limits.exclude)
        paths = [path.relative_to(self.folder).as_posix() for path in found if not own or path.resolve() not in own]
        shut = {
            Path(fault.filename).relative_to(self.folder).as_posix(): f"the folder cannot be read ({fault.strerror})."
            for fault in faults
        }
        if "." in shut:
            raise UserError(f"{self.folder}: {shut['.']} Is the share connected?")
        if not paths and not shut:
            before = (
                f", but it held {len(self.state.files)} before. Is the share connected?" if self.state.files else "."
            )
            raise UserError(f"{self.folder}: it holds no spreadsheet{before}")
        return paths, shut

    def _still_holds(self, entry: Entry | None, fingerprint: str) -> bool:
        """A fault is never remembered: it may have passed."""
        if (
            entry is None
            or entry.error
            or entry.fingerprint != fingerprint
            or (entry.valid_until or "9") < str(date.today())
        ):
            return False
        return all((self.out / path).is_file() for path in entry.reports.values()) and entry.sha256 == _digest_of(
            self.folder / entry.path
        )

    def check(self) -> tuple[set[str], list[Entry]]:
        """The files that were checked afresh, and those that are gone."""
        (paths, shut), files = self._find(), self.state.files
        inputs = [
            __version__,
            self.settings.model_dump_json(exclude={"nightly"}),
            sorted(self.formats),
            [_digest_of(path) for path in self.own_files],
        ]
        jobs, prints = [], {}
        for path, base in zip(paths, report_bases([Path(path) for path in paths]), strict=True):
            prints[path], entry = sha256(json.dumps([inputs, str(base)]).encode()).hexdigest(), files.get(path)
            if not self._still_holds(entry, prints[path]):
                jobs.append(
                    Job(self.folder, self.out, path, base, entry.result if entry else None, self.settings, self.formats)
                )
            elif entry and entry.announced:
                files[path] = entry.model_copy(
                    update={"new": 0, "fixed": 0, "open": entry.open + entry.new, "changes": []}
                )
        self.log(f"{len(paths)} files, {len(jobs)} to check")
        saved = time.monotonic()
        for number, entry in enumerate(run_jobs(jobs, self.settings.nightly), 1):
            earlier = files.get(entry.path)
            files[entry.path] = entry.model_copy(
                update={"fingerprint": prints[entry.path], "result": entry.result or (earlier and earlier.result)}
            )
            self.log(
                f"[{number}/{len(jobs)}] {entry.path}: {entry.verdict}{'; ' + entry.error if entry.error else ''}",
                aloud=len(jobs) > 10,
            )
            if time.monotonic() - saved > _SAVE_EVERY_S:
                with suppress(WriteError):  # the last save reports it
                    self.state.save(self.out)
                saved = time.monotonic()
        gone = []
        for path in files.keys() - prints.keys() - shut.keys():
            if cause := next((cause for folder, cause in shut.items() if path.startswith(f"{folder}/")), None):
                files[path] = Entry(path=path, verdict="unreadable", error=cause, result=files[path].result)
            else:
                gone.append(files.pop(path))
        files |= {path: Entry(path=path, verdict="unreadable", error=cause) for path, cause in shut.items()}
        return {job.path for job in jobs}, gone

    def summarise(self, checked: set[str], gone: list[Entry], error: str | None) -> dict[str, Any]:
        entries = [entry for _, entry in sorted(self.state.files.items())]
        if error:
            entries = [
                Entry(path=entry.path, verdict="unreadable", error="it was not checked in this run.")
                for entry in entries
            ]
        finished = datetime.now().astimezone().isoformat(timespec="seconds")
        failures = sum(entry.counts.get("fail", 0) for entry in entries)
        past = PastRun(
            finished=finished,
            verdicts=dict(Counter(str(entry.verdict) for entry in entries)),
            failures=failures,
            error=error,
        )
        self.state.history = [*self.state.history, past][-_RUNS_KEPT:]
        return {
            "schema": 1,
            "version": __version__,
            "code": self.settings.code,
            "folder": str(self.folder),
            "finished": finished,
            "error": error,
            "exit_code": 2 if error else exit_code((entry.verdict, entry.error) for entry in entries),
            "files": [entry.model_dump(include=_PUBLIC) | {"checked": entry.path in checked} for entry in entries],
            "gone": [
                {"path": entry.path, "verdict": entry.verdict} for entry in sorted(gone, key=lambda entry: entry.path)
            ],
            "history": [each.model_dump() for each in self.state.history],
        }

    def publish(self, summary: dict[str, Any]) -> None:
        outputs: dict[str, str | bytes] = {
            "summary.json": json.dumps(summary, indent=1),
            "index.html": overview_html(summary["files"], run=summary),
            "summary.xlsx": overview_book(summary["files"], summary),
        }
        for name in [*outputs, None]:
            try:
                if name:
                    write_file(self.out / name, outputs[name])
                    continue
                for entry in self.state.files.values() if not summary["error"] else ():
                    entry.announced = True
                self.state.save(self.out)
                self._tidy()
            except WriteError as error:
                self.log(str(error), aloud=True)
                summary["exit_code"] = 2
        if mail := self.settings.nightly.mail:
            try:
                send_digest(digest_lines(summary, self.out), mail)
            except (OSError, ValueError) as error:
                self.log(
                    f"The digest could not be mailed through {mail.host}: {error}. The reports are complete.",
                    aloud=True,
                )
        self.log(f"Finished with exit code {summary['exit_code']}")

    def _tidy(self) -> None:
        """Removes results that the state no longer names, what a killed run left half written, and the oldest logs."""
        kept = {"state.json", *(entry.result for entry in self.state.files.values())}
        stale = [path for path in (self.out / FOLDER).glob("*.json") if path.name not in kept]
        for path in [
            *stale,
            *self.out.rglob(f".*{PARTIAL}"),
            *sorted(self.log_path.parent.glob("????-??-??_*.log"))[:-_RUNS_KEPT],
        ]:
            with suppress(OSError):
                path.unlink()


def run_nightly(
    folder: Path, out: Path, settings: Settings, formats: list[str], say: Callable[[str], None]
) -> dict[str, Any]:
    """Returns what it writes to summary.json."""
    if folder.resolve().is_relative_to(out.resolve()):
        raise UserError(f"{out}: the output folder must not be, or hold, the folder of schedules.")
    lock = FileLock(out / FOLDER / "lock", timeout=0)
    try:
        # A missing share must not be made anew by an output folder inside it.
        if out.resolve().is_relative_to(folder.resolve()) and not folder.is_dir():
            raise UserError(f"{folder}: there is no such folder. Is the share connected?")
        (out / FOLDER).mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise UserError(f"{out}: another run is at work in this folder, so this one stops.") from None
    except OSError as error:
        raise UserError(f"{out}: it cannot be written ({error.strerror}).") from None
    try:
        run = _Run(folder, out, settings, formats, say)
        try:
            summary = run.summarise(*run.check(), None)
        except UserError as error:
            run.log(str(error))
            summary = run.summarise(set(), [], str(error))
        run.publish(summary)
        return summary
    finally:
        lock.release()
