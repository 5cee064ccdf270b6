"""What the folder of schedules holds tonight."""

import os
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path

from bbs_check.basics.errors import Unreadable, UserError
from bbs_check.basics.printable import printable
from bbs_check.disk.folders import left_in_output, real, walk
from bbs_check.disk.limits import read_bytes
from bbs_check.nightly.patience import within
from bbs_check.settings import Nightly

_BAD_NAME = "its name is not valid text, so it cannot be recorded. Rename it."


def _is_text(name: str) -> bool:
    return name.encode("utf-8", "replace").decode() == name


@dataclass
class Listing:
    """Paths from the top of the share, with forward slashes."""

    files: list[str] = field(default_factory=list)
    faults: dict[str, str] = field(default_factory=dict)  # the cause, for a file or for all that is in a folder
    links: list[str] = field(default_factory=list)  # that were not followed
    notes: list[str] = field(default_factory=list)
    names_seen: int = 0


@dataclass
class Share:
    folder: Path
    limits: Nightly
    hangs: bool = False

    def silent(self) -> UserError:
        return UserError(f"{self.folder}: it did not answer within the time limit. Is the share connected?")

    def listing(self, out: Path, own_files: Collection[Path], on_progress: Callable[[], None]) -> Listing:
        found, limits = Listing(), self.limits

        def name(path: str | Path) -> str:
            return Path(path).relative_to(self.folder).as_posix()

        def shut(fault: OSError) -> None:
            found.faults[printable(name(fault.filename))] = f"the folder cannot be read ({fault.strerror})."

        def seen() -> None:
            found.names_seen += 1
            on_progress()

        def search() -> None:
            own = set(map(real, own_files))
            found.notes += map(printable, left_in_output(self.folder, out, own))
            for path in walk(
                self.folder,
                shut,
                out,
                limits.include,
                limits.exclude,
                lambda link: found.links.append(printable(name(link))),
                seen,
            ):
                seen()
                if not _is_text(name(path)):
                    found.faults[printable(name(path))] = _BAD_NAME
                elif not own or real(path) not in own:
                    found.files.append(name(path))

        try:
            within(limits.time_limit_s, search, lambda: found.names_seen)
        except TimeoutError:
            raise self.silent() from None
        if "." in found.faults:
            raise UserError(f"{self.folder}: {found.faults['.']} Is the share connected?")
        return found

    def digest(self, path: Path) -> str | None:
        """None if it cannot be read. After one file has hung, the rest are left to the workers, which can be killed."""
        try:
            return (
                None if self.hangs else within(self.limits.time_limit_s, lambda: sha256(read_bytes(path)).hexdigest())
            )
        except TimeoutError:
            self.hangs = True
        except Unreadable:
            pass
        return None

    def must_answer(self) -> None:
        """After a file has run out of time: if the whole share is silent, so would every other file be."""
        try:
            within(self.limits.time_limit_s, lambda: next(os.walk(self.folder), None))
        except TimeoutError:
            raise self.silent() from None
