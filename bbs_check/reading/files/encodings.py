"""The encodings that a text file may be in."""

import codecs
import re

from bbs_check.basics.errors import Unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""(?i)<(?:\?xml|meta)\b[^<>]{0,200}?(?:encoding|charset)\s*=\s*["']?([\w-]+)""")
# What Excel saves csv in on Western Windows, under DOS, and on an old Mac.
_WESTERN = ("cp1252", "cp850", "mac_roman")
_SAMPLE, _MOST_DETECTED = 1_000_000, 3


def _declared(data: bytes) -> str | None:
    found = _DECLARED.search(data, 0, 4000)
    try:
        name = codecs.lookup(found[1].decode()).name if found else None
    except LookupError:
        return None
    # The declaration was legible as ASCII, so it cannot be true of a wide encoding. Browsers widen Latin-1 too.
    return None if not name or name.startswith(("utf", "ascii")) else "cp1252" if name == "iso8859-1" else name


def _is_utf8(data: bytes) -> bool:
    """A stray byte is forgiven."""
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        nearly = data[max(error.start - _SAMPLE, 0) : error.start + _SAMPLE].decode("utf-8", "replace")
        return len(re.findall("[^\x00-\x7f]", nearly)) > 3 * nearly.count("\ufffd")
    return True


def possible_encodings(data: bytes) -> list[str]:
    """The likeliest first. There is only one where the file shows which it is."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return [name]
    start = data[:4000]
    if start.count(0) > len(start) / 4:
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    if _is_utf8(data):
        return ["utf-8"]
    if declared := _declared(data):
        return [declared]
    # Western text has its few special signs singly, or one repeated; detection is unreliable on so little evidence.
    detected = []
    if any(len(set(run)) > 2 for run in re.findall(rb"[\x80-\xff]{3,}", data[:_SAMPLE])):
        from charset_normalizer import from_bytes

        detected = [match.encoding for match in from_bytes(data[:_SAMPLE])][:_MOST_DETECTED]
    return list(dict.fromkeys([*detected, *_WESTERN]))


def decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding, "replace").lstrip("\ufeff").rstrip("\x1a")
    except LookupError:
        raise Unreadable(f"the encoding '{encoding}' of its [[layout]] setting is unknown") from None
