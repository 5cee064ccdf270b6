"""Verdicts, in words and as exit codes."""

from collections.abc import Iterable

WORDS = {
    "unreadable": "Unreadable",
    "non_compliant": "Not compliant",
    "incomplete": "Incomplete",
    "compliant": "Compliant",
    "not_a_schedule": "Not a schedule",
}


def exit_code(files: Iterable[tuple[str, str | None]]) -> int:
    """From each file's verdict and error. A file that is no schedule has an error only if it was named outright."""
    codes = {
        2 if error else {"non_compliant": 1, "incomplete": 3, "compliant": 0}.get(verdict) for verdict, error in files
    }
    # Where nothing was a schedule, nothing was checked, which is not a pass.
    return next((code for code in (2, 1, 3, 0) if code in codes), 2)
