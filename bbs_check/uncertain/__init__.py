"""What is not known: ranges, three-valued answers, and the facts that they wait for."""

from bbs_check.uncertain.bounds import Bounds
from bbs_check.uncertain.facts import Assumption, Fact
from bbs_check.uncertain.maybe import NO, YES, Maybe
from bbs_check.uncertain.ranges import Range, either, larger, share, smaller

__all__ = ["NO", "YES", "Assumption", "Bounds", "Fact", "Maybe", "Range", "either", "larger", "share", "smaller"]
