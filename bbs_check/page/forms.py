"""What the page sends: named texts."""

from collections.abc import Mapping
from typing import Any

from bbs_check.basics.errors import UserError

Form = Mapping[str, str]
STALE = "The schedule has changed since this page was drawn. Load it again."


def number_in(form: Form, key: str, below: int | None = None) -> int:
    """A whole number that the page itself gave, such as a place in a list."""
    text = form.get(key) or "0"
    if not text.isdecimal() or len(text) > 9 or (below is not None and int(text) >= below):
        raise UserError(STALE)
    return int(text)


def text_in(form: Form, key: str) -> str:
    return " ".join(form.get(key, "").encode("utf-8", "replace").decode().split())


def with_prefix(form: Form, prefix: str) -> dict[str, str]:
    return {key.removeprefix(prefix): text_in(form, key) for key in form if key.startswith(prefix)}


def as_cell(text: str) -> Any:
    return float(text) if text.replace(".", "", 1).removeprefix("-").isdecimal() else text
