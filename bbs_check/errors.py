"""Faults that the user can mend. Their text is shown as it is, without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class UserError(ValueError):
    """A wrong option, setting or file."""


class Unreadable(UserError):
    """A file that cannot be opened as a spreadsheet."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The nearest known word as a question, or else the whole list."""
    names = list(known)
    close = get_close_matches(word.lower(), names, n=1)
    return f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(names)}."
