"""What the truth allows a checker to say."""

from collections.abc import Iterable
from dataclasses import dataclass

# Rounding: the package allows 2 mm, and "about 3φ" of site measure is 2.93φ on the centre line.
BAND_MM = 4


@dataclass(frozen=True)
class Verdict:
    may_pass: bool
    may_fail: bool

    def allows(self, status: str) -> bool:
        """A warning or an open check is never wrong, only unhelpful."""
        return {"pass": self.may_pass, "fail": self.may_fail}.get(status, True)

    def only_warning(self) -> "Verdict":
        return Verdict(self.may_pass, False)

    def __str__(self) -> str:
        return {SOUND: "sound", UNSOUND: "unsound", WARNING: "a warning", EITHER: "either"}[self]


SOUND = Verdict(may_pass=True, may_fail=False)
UNSOUND = Verdict(may_pass=False, may_fail=True)
WARNING = Verdict(may_pass=False, may_fail=False)
EITHER = Verdict(may_pass=True, may_fail=True)


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """All of them must hold."""
    listed = list(verdicts)
    return Verdict(all(one.may_pass for one in listed), any(one.may_fail for one in listed))


def any_reading(verdicts: Iterable[Verdict]) -> Verdict:
    """The clause can be read in each of these ways."""
    listed = list(verdicts)
    return Verdict(any(one.may_pass for one in listed), any(one.may_fail for one in listed))


def at_least(provided: float, required: float) -> Verdict:
    return Verdict(provided >= required - BAND_MM, provided < required + BAND_MM)


def anchored(provided: tuple[float, float], required: float) -> Verdict:
    """An end that is long enough only along the bar is a warning."""
    by_clause, along_the_bar = provided
    return Verdict(at_least(by_clause, required).may_pass, at_least(along_the_bar, required).may_fail)
