"""`cover`."""

from collections.abc import Iterator

from bbs_check.basics.arrays import known
from bbs_check.engine.requirements import Requirement
from bbs_check.engine.rule import Family, WhenOpen, rule
from bbs_check.rules.limits.measures import SIZE_CELLS, Measure, at_least
from bbs_check.structure.limits.code_limits import EASED_BY_STRONG_CONCRETE, limits_on
from bbs_check.structure.limits.groups import largest_of_each
from bbs_check.structure.model import Structure


@rule("cover", "Cover", Family.LIMITS, WhenOpen.IS_LISTED)
def cover(s: Structure) -> Iterator[Requirement]:
    """The nominal cover must be enough for the exposure, the member and its largest bar (IS 456 only).

    From mild to extreme exposure it is 20, 30, 45, 50 and 75 mm: 5 mm less in mild exposure with bars up to 12 mm, and
    in severe or very severe exposure in M35 or better. A column needs 40 mm, or 25 mm if it is at most 200 mm wide with
    bars up to 12 mm. A footing needs 50 mm. It is reported once for each member whose cover is given.

    Remedy: increase the cover, or set `exposure` if it is not mild.
    """
    if not (limits := s.code.limits):
        return
    bars, owner = s.bars, s.owner
    of_each_member = largest_of_each(s, owner.whole, known(owner.cover_mm) & ~bars.is_spacer & (bars.role != "other"))
    for limit in limits_on(s, of_each_member, limits.cover, EASED_BY_STRONG_CONCRETE):
        yield at_least(s, "too_little_cover", Measure(owner.cover_mm, SIZE_CELLS), limit)
