"""Puts reports on disk. None replaces an input, someone else's file, or one of ours that someone has edited."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from tempfile import gettempdir

from bbs_check.basics.errors import UserError, our_fault
from bbs_check.disk.folders import real
from bbs_check.disk.seals import may_replace, sealed
from bbs_check.disk.writing import WriteError, write_file


def _temporary_folder() -> str:
    try:
        return f"the temporary folder {gettempdir()}"
    except OSError:
        return "the temporary folder"


@dataclass
class Written:
    inputs: Collection[Path] = ()
    paths: dict[str, Path] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def _free_name(self, wanted: Path) -> Path:
        names = (wanted if k == 1 else wanted.with_suffix(f".{k}{wanted.suffix}") for k in count(1))
        return next(path for path in names if real(path) not in self.inputs and may_replace(path))

    def write(self, base: Path, suffix: str, make: Callable[[], bytes | str]) -> None:
        """One report that cannot be made or written does not stop the others."""
        wanted = base.with_name(f"{base.name}.{suffix}")
        try:
            data = sealed(make(), wanted.suffix)
            write_file(path := self._free_name(wanted), data)
        except WriteError as error:
            self.errors.append(str(error))
        except UserError:
            raise
        except OSError as error:
            self.errors.append(f"{wanted}: it could not be made ({error.strerror}). Is {_temporary_folder()} full?")
        except Exception as error:
            self.errors.append(f"{wanted}: {our_fault(error)}.")
        else:
            self.paths[suffix] = path
            if path != wanted:
                self.notes.append(
                    f"{wanted.name} is an input, is not ours, or has been edited, so it was kept; "
                    f"the new one is {path.name}."
                )

    @property
    def error(self) -> str | None:
        more = f" {len(self.errors) - 1} more of these reports could not be written." * (len(self.errors) > 1)
        return self.errors[0] + more if self.errors else None

    def lines(self) -> list[str]:
        paths = list(self.paths.values())
        wrote = [f"  wrote {', '.join([str(paths[0]), *(path.name for path in paths[1:])])}"] if paths else []
        return wrote + self.notes + ([self.error] if self.error else [])
