"""The record of a run: its log, its index and summaries, and the mail."""

import json
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from bbs_check.basics.printable import printable
from bbs_check.disk.writing import PARTIAL, WriteError
from bbs_check.nightly.digest import digest_lines, send_digest
from bbs_check.nightly.state import FOLDER, RUNS_KEPT, State
from bbs_check.reports.overview import overview_book, overview_html
from bbs_check.reports.written import Written
from bbs_check.settings import Mail

_LOG_NAME = "????-??-??_??????_??????.log"


class Log:
    def __init__(self, out: Path, say: Callable[[str], None], alive: Callable[[], None]) -> None:
        self.path, self.say, self.alive = out / "logs" / f"{datetime.now():%Y-%m-%d_%H%M%S_%f}.log", say, alive

    def __call__(self, line: str, aloud: bool = False) -> None:
        """A log that cannot be written must not stop the check."""
        self.alive()
        with suppress(OSError):
            self.path.parent.mkdir(exist_ok=True)
            with self.path.open("a", encoding="utf-8") as file:
                file.write(f"{datetime.now():%H:%M:%S} {printable(line)}\n")
        if aloud:
            self.say(line)


def _tidy(out: Path, state: State) -> None:
    """Removes results that the state no longer names, what a killed run left half written, and the oldest logs."""
    kept = {"state.json", *(entry.result for entry in state.files.values())}
    with suppress(OSError):
        stale = [path for path in (out / FOLDER).glob("*.json") if path.name not in kept]
        for path in [*stale, *out.rglob(f".*{PARTIAL}"), *sorted((out / "logs").glob(_LOG_NAME))[:-RUNS_KEPT]]:
            with suppress(OSError):
                path.unlink()


def _mail(summary: dict[str, Any], out: Path, mail: Mail, log: Log) -> None:
    try:
        refused = send_digest(digest_lines(summary, out), mail)
    except (OSError, ValueError) as error:
        log(f"The digest could not be mailed through {mail.host}: {error}. The reports are complete.", aloud=True)
        return
    for address, (code, reply) in refused.items():
        log(f"{mail.host} refused the digest for {address}: {code} {reply.decode('utf-8', 'replace')}", aloud=True)


def publish(summary: dict[str, Any], state: State, out: Path, mail: Mail | None, log: Log) -> None:
    """summary.json comes last, so that it holds the faults of the others, and the exit code that follows from them."""

    def record(notes: list[str], errors: list[str]) -> None:
        for line in notes + errors:
            log(line)
        summary["notes"] += notes + errors
        summary["exit_code"] = 2 if errors else summary["exit_code"]

    def write(name: str, suffix: str, make: Callable[[], str | bytes]) -> None:
        (written := Written()).write(out / name, suffix, make)
        record(written.notes, written.errors)

    write("summary", "xlsx", lambda: overview_book(summary["files"], summary))
    write("index", "html", lambda: overview_html(summary["files"], run=summary))
    for entry in state.files.values() if not summary["error"] else ():
        entry.announced = True
    try:
        state.save(out)
        _tidy(out, state)
    except WriteError as error:
        record([], [str(error)])
    write("summary", "json", lambda: json.dumps(summary, indent=1))
    if mail:
        _mail(summary, out, mail, log)
    log(f"Finished with exit code {summary['exit_code']}")
