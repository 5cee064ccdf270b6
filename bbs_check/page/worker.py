"""The process that does the checking, so that long work can be cancelled and a crash leaves the server running."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

from bbs_check.basics.errors import UserError, our_fault
from bbs_check.basics.processes import become_a_worker
from bbs_check.page.workspace import Workspace

_MEMORY_MB = 4096
_PROGRESS, _DONE, _REFUSED = range(3)


def _serve(pipe: Any, workspace: Workspace) -> None:
    if sys.platform != "win32":
        os.setsid()  # so that the readers of drawings end with it
    from bbs_check.page.review import Review
    from bbs_check.page.tasks import TASKS

    become_a_worker(_MEMORY_MB)
    review = Review(workspace, lambda words: pipe.send((_PROGRESS, words)))
    while True:
        try:
            name, values = pipe.recv()
        except (EOFError, OSError):  # the server has ended
            return
        try:
            pipe.send((_DONE, TASKS[name](review, values)))
        except UserError as error:
            pipe.send((_REFUSED, str(error)))
        except Exception as error:
            pipe.send((_REFUSED, f"{our_fault(error)}."))


class Worker:
    """Does one task at a time."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace, self.progress = workspace, ""
        self._turn, self._cancellations = threading.Lock(), 0
        self._start()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, self.workspace), daemon=True)
        self._process.start()
        theirs.close()

    def do(self, name: str, values: dict[str, Any]) -> Any:
        cancellations = self._cancellations
        with self._turn:
            if cancellations != self._cancellations:
                raise UserError("Cancelled.")
            if not self._process.is_alive():
                self._start()
            try:
                self.progress = "Working"
                self._pipe.send((name, values))
                while (message := self._pipe.recv())[0] == _PROGRESS:
                    self.progress = message[1]
            except (EOFError, OSError):
                self.stop()
                crashed = f"The check crashed, perhaps at the memory limit of {_MEMORY_MB} MB. Split the file."
                raise UserError(crashed if cancellations == self._cancellations else "Cancelled.") from None
            finally:
                self.progress = ""
        if message[0] == _REFUSED:
            raise UserError(message[1])
        return message[1]

    def cancel(self) -> None:
        """Files are written whole, so none is left half done."""
        if self._turn.locked():
            self._cancellations += 1
            self.stop()

    def stop(self) -> None:
        process = self._process
        with suppress(OSError):
            if process.is_alive() and sys.platform == "win32":
                taskkill = rf"{os.environ.get('SYSTEMROOT')}\System32\taskkill.exe"
                subprocess.run([taskkill, "/F", "/T", "/PID", str(process.pid)], capture_output=True)
            elif process.is_alive() and process.pid:
                os.killpg(process.pid, signal.SIGKILL)
        process.kill()
        process.join()
