"""One nightly run: what changed, and what it now says."""

import json
import os
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date, datetime
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from bbs_check.basics.errors import UserError, our_fault
from bbs_check.basics.printable import printable
from bbs_check.checking.verdicts import exit_code
from bbs_check.disk.folders import real
from bbs_check.disk.writing import WriteError
from bbs_check.drawings.load import read_drawing
from bbs_check.drawings.model import Drawing
from bbs_check.nightly.patience import Watchdog, within
from bbs_check.nightly.pool import OUT_OF_TIME, pdfs_can_be_made, run_jobs
from bbs_check.nightly.publish import Log, publish
from bbs_check.nightly.share import Listing, Share
from bbs_check.nightly.state import FOLDER, RUNS_KEPT, Entry, PastRun, load_state
from bbs_check.nightly.worker import Job
from bbs_check.reports.naming import report_bases
from bbs_check.settings import Settings, own_files
from bbs_check.version import __version__

_SAVE_EVERY_S = 2
_PUBLIC = {"path", "verdict", "sha256", "error", "counts", "reports", "new", "fixed", "open", "changes", "notes"}
_NO_LONGER = "it was a schedule, and no bar table is found in it now. Restore it, remove it, or exclude it."
_NOW_A_LINK = "it was a schedule, and is now behind a link, which is not followed. Restore it, or exclude the link."


def _was_a_schedule(entry: Entry | None) -> bool:
    return entry is not None and bool(
        entry.result or entry.verdict in ("compliant", "non_compliant", "incomplete") or entry.error == _NO_LONGER
    )


def _is_under(path: str, top: str) -> bool:
    return path == top or path.startswith(f"{top}/")


class _Run:
    def __init__(self, folder: Path, out: Path, settings: Settings, formats: list[str], log: Log) -> None:
        self.folder, self.out, self.settings, self.formats, self.log = folder, out, settings, formats, log
        self.share, self.found = Share(folder, settings.nightly), Listing()
        self.own_files, self.unread_drawings = own_files(settings), list[str]()
        self.state, rebuilt = load_state(out)
        self.log(f"bbs-check {__version__} checks {folder}")
        if rebuilt:
            self.log("The state was damaged or missing, and is rebuilt.", aloud=True)

    @cached_property
    def _pdfs_can_be_made(self) -> bool:
        return pdfs_can_be_made()

    def _still_holds(self, entry: Entry | None, fingerprint: str) -> bool:
        """A fault is never remembered: it may have passed."""
        if entry is None or entry.error or entry.fingerprint != fingerprint:
            return False
        expired = (entry.valid_until or "9") < str(date.today())
        lacks_pdf = "pdf" in self.formats and bool(entry.reports) and "pdf" not in entry.reports
        if expired or (lacks_pdf and self._pdfs_can_be_made):
            return False
        self.log.alive()
        reported = all((self.out / path).is_file() for path in entry.reports.values())
        return reported and entry.sha256 == self.share.digest(self.folder / entry.path)

    def _jobs(self) -> tuple[list[Job], dict[str, str]]:
        """The files to check afresh, and for every file a fingerprint of all else that its result depends on."""
        files, paths, jobs, prints = self.state.files, self.found.files, [], {}
        inputs = [
            __version__,
            self.settings.model_dump_json(exclude={"nightly"}),
            sorted(self.formats),
            [self.share.digest(path) for path in self.own_files],
        ]
        for path, base in zip(paths, report_bases([Path(path) for path in paths]), strict=True):
            prints[path], entry = sha256(json.dumps([inputs, str(base)]).encode()).hexdigest(), files.get(path)
            if not self._still_holds(entry, prints[path]):
                earlier = entry.result if entry else None
                jobs.append(Job(self.folder, self.out, path, base, earlier, self.settings, self.formats))
            elif entry and entry.announced:
                update = {"new": 0, "fixed": 0, "open": entry.open + entry.new, "changes": []}
                files[path] = entry.model_copy(update=update)
        return jobs, prints

    def _drawings(self) -> Iterator[Drawing]:
        """Once for the whole run."""
        for path in dict.fromkeys(self.settings.drawings):
            self.log(f"Reading {path}")
            yield read_drawing(path, self.settings.nightly.time_limit_s)

    def _run(self, jobs: list[Job], prints: dict[str, str]) -> None:
        drawings = list(self._drawings()) if jobs else []
        self.unread_drawings = [printable(own.error) for own in drawings if own.error]
        # Results without a drawing are not remembered, so that it is tried again.
        prints = dict.fromkeys(prints, "") if self.unread_drawings else prints
        jobs = [job._replace(drawings=drawings) for job in jobs]
        files, saved = self.state.files, time.monotonic()
        for number, entry in enumerate(run_jobs(jobs, self.settings.nightly), 1):
            earlier = files.get(entry.path)
            error = _NO_LONGER if entry.verdict == "not_a_schedule" and _was_a_schedule(earlier) else entry.error
            result = entry.result or (earlier and earlier.result)
            files[entry.path] = entry.model_copy(
                update={"fingerprint": prints[entry.path], "result": result, "error": error}
            )
            self.log(
                f"[{number}/{len(jobs)}] {entry.path}: {entry.verdict}{'; ' + error if error else ''}", len(jobs) > 10
            )
            if error and error.startswith(OUT_OF_TIME):
                self.share.must_answer()
            if time.monotonic() - saved > _SAVE_EVERY_S:
                with suppress(WriteError):  # the last save reports it
                    self.state.save(self.out)
                saved = time.monotonic()

    def _account_for_the_rest(self) -> list[Entry]:
        """Files of earlier runs that were not met tonight are out of reach, or else gone. Returns those."""
        files, found, gone = self.state.files, self.found, []
        for path in files.keys() - set(found.files):
            causes = [cause for top, cause in found.faults.items() if _is_under(path, top)]
            causes += [_NOW_A_LINK for top in found.links if _is_under(path, top) and _was_a_schedule(files[path])]
            if causes:
                files[path] = Entry(path=path, verdict="unreadable", error=causes[0], result=files[path].result)
            else:
                gone.append(files.pop(path))
        files |= {
            path: Entry(path=path, verdict="unreadable", error=cause)
            for path, cause in found.faults.items()
            if path not in files
        }
        return gone

    def check(self) -> tuple[set[str], list[Entry]]:
        """The files that were checked afresh, and those that are gone."""
        # A schedule that another is compared with is still the contractor's, and is checked.
        compared = {own.previous for own in self.settings.schedule}
        left_out = [path for path in self.own_files if path not in compared]
        self.found = self.share.listing(self.out, left_out, self.log.alive)
        if not (self.found.files or self.found.faults):
            before = f", but it held {len(self.state.files)} before. Is the share connected?"
            raise UserError(f"{self.folder}: it holds no spreadsheet{before if self.state.files else '.'}")
        jobs, prints = self._jobs()
        self.log(f"{len(prints)} files, {len(jobs)} to check")
        self._run(jobs, prints)
        return {job.path for job in jobs}, self._account_for_the_rest()

    def summarise(self, checked: set[str], gone: list[Entry], error: str | None) -> dict[str, Any]:
        entries = [entry for _, entry in sorted(self.state.files.items())]
        if error:
            entries = [
                Entry(path=entry.path, verdict="unreadable", error="it was not checked in this run.")
                for entry in entries
            ]
        finished = datetime.now().astimezone().isoformat(timespec="seconds")
        past = PastRun(
            finished=finished,
            verdicts=dict(Counter(str(entry.verdict) for entry in entries)),
            failures=sum(entry.counts.get("fail", 0) for entry in entries),
            error=error,
        )
        self.state.history = [*self.state.history, past][-RUNS_KEPT:]
        notes = [f"{link} is a link, and was not followed." for link in self.found.links] + self.found.notes
        notes += self.unread_drawings
        notes += dict.fromkeys(note for entry in entries for note in entry.notes)
        for note in notes:
            self.log(note)
        return {
            "schema": 1,
            "version": __version__,
            "code": self.settings.code,
            "folder": printable(str(self.folder)),
            "finished": finished,
            "error": error,
            "exit_code": 2
            if error or self.unread_drawings
            else exit_code((entry.verdict, entry.error) for entry in entries),
            "files": [entry.model_dump(include=_PUBLIC) | {"checked": entry.path in checked} for entry in entries],
            "gone": [
                {"path": entry.path, "verdict": entry.verdict} for entry in sorted(gone, key=lambda entry: entry.path)
            ],
            "skipped_links": self.found.links,
            "notes": notes,
            "history": [each.model_dump() for each in self.state.history],
        }


def _check_places(folder: Path, out: Path) -> None:
    if real(folder).is_relative_to(real(out)):
        raise UserError(f"{out}: the output folder must not be, or hold, the folder of schedules.")
    # A missing share must not be made anew by an output folder inside it.
    if real(out).is_relative_to(real(folder)) and not os.path.isdir(folder):  # noqa: PTH112
        raise UserError(f"{folder}: there is no such folder. Is the share connected?")


def _locked(out: Path) -> FileLock:
    lock = FileLock(out / FOLDER / "lock", timeout=0)
    try:
        (out / FOLDER).mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise UserError(f"{out}: another run is at work in this folder, so this one stops.") from None
    except OSError as error:
        raise UserError(f"{out}: it cannot be written ({error.strerror}).") from None
    return lock


def run_nightly(
    folder: Path,
    out: Path,
    settings: Settings,
    formats: list[str],
    say: Callable[[str], None],
    fault: str | None = None,
) -> dict[str, Any]:
    """Returns what it writes to summary.json. A `fault` in the settings is recorded there, and nothing is checked."""
    with Watchdog(settings.nightly.time_limit_s, say) as watchdog:
        try:
            within(settings.nightly.time_limit_s, lambda: _check_places(folder, out))
        except TimeoutError:
            fault = fault or str(Share(folder, settings.nightly).silent())
        lock = _locked(out)
        try:
            run = _Run(folder, out, settings, formats, log := Log(out, say, watchdog.alive))
            try:
                if fault:
                    raise UserError(fault)
                summary = run.summarise(*run.check(), None)
            except Exception as error:
                log(cause := str(error) if isinstance(error, UserError) else f"{folder}: {our_fault(error)}.")
                summary = run.summarise(set(), [], printable(" ".join(cause.splitlines())))
            publish(summary, run.state, out, settings.nightly.mail, log)
            return summary
        finally:
            lock.release()
