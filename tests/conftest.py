import os

import pytest
from hypothesis import HealthCheck, Phase, settings

os.environ["BBS_CHECK_DEBUG"] = "1"  # a fault of ours must fail the test, not become an unreadable file

settings.register_profile(
    "quick",
    max_examples=int(os.environ.get("EXAMPLES", 40)),
    derandomize=True,
    deadline=None,
    database=None,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def _own_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
