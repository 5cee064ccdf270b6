"""Time limits on a share. A call to a server that has stopped answering may never return, and cannot be cancelled."""

import os
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")
_LEAST_S = 5  # however short the limit for a file is
_SPARE_S = 120  # for starting workers, and for the mail


def within(limit_s: float, work: Callable[[], T], progress: Callable[[], object] = lambda: None) -> T:
    """The result of `work`. Raises TimeoutError once `progress` has stood still for the limit."""
    result: Future[T] = Future()

    def run() -> None:
        try:
            result.set_result(work())
        except BaseException as error:
            result.set_exception(error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    while True:
        before = progress()
        thread.join(max(limit_s, _LEAST_S))
        if result.done():
            return result.result()
        if progress() == before:
            raise TimeoutError


class Watchdog:
    """The last resort, where the output folder or the settings hang too: it ends the process with exit code 2."""

    def __init__(self, limit_s: float, say: Callable[[str], None]) -> None:
        self.limit_s, self.say, self.heard, self.done = limit_s, say, time.monotonic(), threading.Event()

    def alive(self) -> None:
        self.heard = time.monotonic()

    def _watch(self) -> None:
        while not self.done.wait(1):
            if (quiet_s := time.monotonic() - self.heard) > 3 * self.limit_s + _SPARE_S:
                self.say(f"bbs-check: a folder has not answered for {quiet_s:.0f} s, so the run stops.")
                os._exit(2)

    def __enter__(self) -> "Watchdog":
        threading.Thread(target=self._watch, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.done.set()
