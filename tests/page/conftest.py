import shutil
from pathlib import Path

import pytest

from bbs_check.page.review import Review
from bbs_check.page.workspace import Workspace
from tests.support import SAMPLES


@pytest.fixture
def review():
    Path("received").mkdir()
    for name in ("faulty.xlsx", "incomplete.xlsx"):
        shutil.copy(SAMPLES / name, "received")
    return Review(Workspace.here(None, None))
