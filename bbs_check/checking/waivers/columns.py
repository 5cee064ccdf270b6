"""What the headers of a waiver table mean."""

import re
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import NamedTuple

import yaml

FIELDS = ("rule", "member", "mark", "reason", "approver", "expiry", "provided", "required", "status", "file")
# A fault under these stops the run. Under another spelling it only sets its waiver aside, since files that have such
# columns were once opened without them.
_OUR_OWN = {*FIELDS, "expires", "bar mark", "approved by"}
_UNIT = re.compile(r" (?:in )?(mm|cm|m|ft|in|kg)$")


class Heading(NamedTuple):
    text: str
    field: str | None
    unit: str | None
    our_own: bool


@cache
def _phrases() -> dict[str, list[str]]:
    return dict(yaml.safe_load(Path(__file__).with_name("headers.yaml").read_text(encoding="utf-8")))


def heading(text: str) -> Heading:
    words = " ".join(re.findall(r"[^\W_]+", text[:80].lower()))
    unit = _UNIT.search(words)
    unbracketed = " ".join(re.findall(r"[^\W_]+", re.sub(r"\(.*?\)", "", text[:80].lower())))
    spellings = (words[: unit.start()] if unit else words, unbracketed)
    fields = (
        field
        for field, own in _phrases().items()
        for phrase in own
        for words in spellings
        if fnmatchcase(words, phrase)
    )
    return Heading(text, next(fields, None), unit[1] if unit else None, text.lower() in _OUR_OWN)
