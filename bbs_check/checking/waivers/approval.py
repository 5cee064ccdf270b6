"""Whether a waiver's words say that it was granted."""

import re
from typing import Any

from bbs_check.reading.files.grid import text_of
from bbs_check.reading.files.sheet import Broken

_REFUSED = re.compile(
    r"(?i)\b(?:reject|refus|declin|den[iy]|withdraw|revok|cancel|disapprov|not approv|not accept|rechaz)"
)
_NOT_YET = re.compile(
    r"(?i)^(?:no|n|false|0)$|\b(?:t\.?b\.?[acd]\b|not\b|to be\b|un(?:approv|sign|der review)|void\b|supersed"
    r"|expired|lapsed|pending|await|draft\b|propos|request|(?:re)?submit|revise\b|on hold|in review"
    r"|for approval|inactive)"
)
# A finding's own status, its severity, or a decision in its favour.
_GRANTED = re.compile(
    r"(?i)(?:(?:code |status )?[ab12]\W+)?(?:fail|warn|waive|approv|accept|grant|agree|sign|aprobad|aceptad"
    r"|(?:active|valid|current|closed|issued|ok|okay|yes|y|true|error|critical|major|minor|high|medium|low)\b)"
)
_NO_ONE = re.compile(r"(?i)[\W_0]*|none\.?|nil\.?|n/?a\.?|yes|true|x+|#.*[!?]|#n/a|[(<\[].*[)>\]]")
_ASKS_IF_GRANTED = re.compile(r"(?i)approv|accept|grant|agreed|signed")


def is_refused(status: str) -> bool:
    return bool(_REFUSED.search(status))


def _is_withheld(text: str) -> bool:
    return is_refused(text) or bool(_NOT_YET.search(text))


def says_no(header: str, cell: Any) -> bool:
    """Under a header such as Approved?, which may as well hold a date or a name."""
    return bool(_ASKS_IF_GRANTED.search(header)) and _is_withheld(text_of(cell))


def why_not_granted(status: str, approver: Any) -> list[str]:
    """A status that we do not know grants nothing."""
    parts, name = [part for part in status.split("; ") if part not in ("", "-")], text_of(approver).strip()
    faults = [
        f"its status is '{status}', not Approved" for part in parts if _is_withheld(part) or not _GRANTED.match(part)
    ]
    no_one = isinstance(approver, Broken) or _NO_ONE.fullmatch(name) or _is_withheld(name)
    return faults + [f"its approver is '{name}'"] * bool(no_one)
