from pathlib import Path

import pytest

from bbs_check.nightly import run, worker
from bbs_check.settings import Settings
from tests.support import BOTTOM, TOP, write_schedule


@pytest.fixture(autouse=True)
def _share(_own_directory):
    Path("share/block a").mkdir(parents=True)
    write_schedule("share/good.xlsx", [TOP, BOTTOM])
    write_schedule("share/block a/bad.xlsx", [TOP | {"start": -700}])


@pytest.fixture
def night(monkeypatch):
    """A run whose files are checked in this process, which is quicker and can be given faults."""

    def in_process(jobs, limits):
        worker._checker = None
        return map(worker.check_file, jobs)

    def one(formats=("html", "json"), **values):
        return run.run_nightly(Path("share"), Path("out"), Settings(**values), list(formats), print)

    monkeypatch.setattr(run, "run_jobs", in_process)
    return one
