"""Faults that the user can mend. Their text is shown as it is, without a traceback."""

import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

_DEBUGGING = bool(os.environ.get("BBS_CHECK_DEBUG"))


class UserError(ValueError):
    """A wrong option, setting or file."""


class Unreadable(UserError):
    """A file that cannot be opened as a spreadsheet."""


@contextmanager
def must_open(path: object) -> Iterator[None]:
    """For one of the reviewer's own files: if it is unreadable, the run stops with its name."""
    try:
        yield
    except Unreadable as error:
        raise UserError(f"{path}: {error}.") from None


def our_fault(error: BaseException) -> str:
    """The cause to give for what should never have happened."""
    if isinstance(error, MemoryError):
        return "there is not enough memory for it. Split the file"
    if os.environ.get("BBS_CHECK_DEBUG"):
        raise error
    return f"bbs-check failed on it ({type(error).__name__}: {str(error)[:100]}). Please report this, with the file"


def must_hold(test: Callable[[], bool], fault: str) -> None:
    """A check on our own reasoning that is too slow to make for users. The tests make it."""
    if _DEBUGGING and not test():
        raise AssertionError(fault)


def keep_quiet() -> None:
    """A workbook that could not be finished, as on a full disk, would print tracebacks as it is thrown away."""
    if not os.environ.get("BBS_CHECK_DEBUG"):
        sys.unraisablehook = lambda unraisable: None
        warnings.simplefilter("ignore")


def suggestion(word: str, known: Iterable[str]) -> str:
    """The nearest known word as a question, or else the whole list."""
    names = list(known)
    close = get_close_matches(word.lower(), names, n=1)
    return f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(names)}."
