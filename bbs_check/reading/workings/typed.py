"""A working typed as text, such as '4200 + 2 x (50D) - 2 x (2D) = 6120 mm', put as a formula."""

import re
from functools import lru_cache
from typing import NamedTuple

from bbs_check.reading.notation.cells import LONGEST, NUMBER

DIA = "§"  # stands for the bar's size, until the cell that holds it is known
_SIZE = r"(?:dia(?:meter)?s?\.?|db|d|[øφϕф⌀∅]|phi)(?![a-z])"
_ASIDES = re.compile(r"\b(?:nos?|times|mm|m)\b\.?|(?<=\d)(?:nos?|mm|m)\b\.?")
_ARITHMETIC = re.compile(rf"[-+*/()\d. {DIA}]+")
_HAS_A_STEP = re.compile(rf"[\d){DIA}] ?[+*] ?[\d({DIA}]|[\d){DIA}] - [\d(]|[){DIA}] ?- ?[\d(]")


class Typed(NamedTuple):
    formula: str  # empty where the working holds symbols that only its writer knows
    answer: str  # what follows the last =, if anything does


@lru_cache(maxsize=8192)
def typed_working(text: str) -> Typed | None:
    """None for a text that is no working, such as 50d or 1000-2000."""
    if len(text) > LONGEST:
        return None
    steps = [step.strip() for step in text.lower().split("=") if step.strip()]
    answer = steps.pop() if len(steps) > 1 and re.fullmatch(rf"{NUMBER} ?[a-z.]*", steps[-1]) else ""
    for step in steps:
        plain = re.sub(_SIZE, DIA, _ASIDES.sub("", step).translate(str.maketrans("x×[]{}–÷", "**()()-/")))
        if _ARITHMETIC.fullmatch(plain) and _HAS_A_STEP.search(plain) and not re.fullmatch(rf"[\d. ]+\* ?{DIA}", plain):
            return Typed(re.sub(rf"(?<=[\d){DIA}]) ?(?=[({DIA}])", "*", plain), answer)
    return Typed("", answer) if answer and re.search(r"[+*x×]", steps[0]) else None


def is_working(text: str) -> bool:
    return typed_working(text) is not None
