"""Users' text, made fit for one line of a terminal, a log or an e-mail."""

import re

# Control codes, line breaks, marks that reverse the writing, and the bytes of a name that are no characters.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("?", text)
