"""Report names that do not collide, even on a disk that ignores case."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

FORMATS = ("pdf", "html", "xlsx", "json")
_OURS = {"summary", "index", "state"}


def report_bases(files: Sequence[Path]) -> list[Path]:
    """Each relative path without its suffix; with it where two would be alike; and then with a number."""
    stems = Counter(str(file.with_suffix("")).lower() for file in files if file.name)
    bases, used = [], set()
    for file in (file if file.name else Path("folder") for file in files):
        stem = str(file.with_suffix("")).lower()
        base = wanted = file if stems[stem] > 1 or (stem in _OURS and file.suffix) else file.with_suffix("")
        number = 1
        while str(base).lower() in used:
            base = wanted.with_name(f"{wanted.name} ({(number := number + 1)})")
        used.add(str(base).lower())
        bases.append(base)
    return bases
