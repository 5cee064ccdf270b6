"""Check bar bending schedules: `check(path_or_paths, settings)` returns a `Result`."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from bbs_check.version import __version__

if TYPE_CHECKING:
    from bbs_check.checking.result import Result
    from bbs_check.checking.run import check
    from bbs_check.settings import Settings

__all__ = ["Result", "Settings", "__version__", "check"]

_HOMES = {"check": "checking.run", "Result": "checking.result", "Settings": "settings"}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that `calc` and `--help` start without pandas.
    if name not in _HOMES:
        raise AttributeError(f"module 'bbs_check' has no attribute {name!r}")
    return getattr(import_module(f"bbs_check.{_HOMES[name]}"), name)
