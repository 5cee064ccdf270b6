"""What every worker process does as it starts."""

import multiprocessing
import os
import sys
import threading
from contextlib import suppress

from bbs_check.basics.errors import keep_quiet


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def limit_memory(megabytes: int) -> None:
    """Windows has no such limit."""
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes * 1024**2,) * 2)


def become_a_worker(memory_mb: int) -> None:
    """After its libraries are loaded. It ends when its parent is killed."""
    threading.Thread(target=_end_with_parent, daemon=True).start()
    keep_quiet()
    limit_memory(memory_mb)
