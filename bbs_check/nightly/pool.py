"""Runs jobs in worker processes. A hang or a crash costs its own file only."""

import multiprocessing
import os
from collections.abc import Callable, Iterator
from concurrent.futures import as_completed
from typing import Any

from pebble import ProcessExpired, ProcessPool

from bbs_check.basics.errors import UserError
from bbs_check.basics.printable import printable
from bbs_check.nightly import worker
from bbs_check.nightly.state import Entry
from bbs_check.nightly.worker import Job
from bbs_check.reports.rendering import can_write_pdf
from bbs_check.settings import Nightly

OUT_OF_TIME = "it took longer than the time limit"
_FILES_PER_WORKER = 100  # then it is replaced, so that native libraries cannot hoard memory
_PROBE_S = 60


def pdfs_can_be_made() -> bool:
    """Asked of a worker, since a broken Pango can take its process down."""
    context: Any = multiprocessing.get_context("spawn")
    with ProcessPool(1, context=context) as pool:
        try:
            return bool(pool.schedule(can_write_pdf, timeout=_PROBE_S).result())
        except (TimeoutError, ProcessExpired):
            return False


def run_jobs(jobs: list[Job], limits: Nightly, task: Callable[[Job], Entry] = worker.check_file) -> Iterator[Entry]:
    if not jobs:
        return
    workers = min(limits.workers or min(os.cpu_count() or 1, 4), len(jobs))
    context: Any = multiprocessing.get_context("spawn")  # as on Windows
    pool = ProcessPool(workers, _FILES_PER_WORKER, worker.start, [limits.memory_limit_mb], context)
    try:
        paths: dict[Any, str] = {pool.schedule(task, [job], timeout=limits.time_limit_s): job.path for job in jobs}
        for future in as_completed(paths):
            try:
                yield future.result()
                continue
            except UserError:
                raise
            except TimeoutError:
                cause = f"{OUT_OF_TIME} of {limits.time_limit_s:g} s."
            except MemoryError:
                cause = f"it needs more than the memory limit of {limits.memory_limit_mb} MB."
            except ProcessExpired:
                cause = (
                    f"the process that checked it crashed, perhaps at the memory limit of {limits.memory_limit_mb} MB."
                )
            except Exception as error:
                cause = f"bbs-check failed on it ({type(error).__name__}: {str(error)[:100]})."
            yield Entry(path=paths[future], verdict="unreadable", error=printable(cause))
    finally:
        pool.stop()
        pool.join()
