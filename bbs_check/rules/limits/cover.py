"""`cover`."""

from collections.abc import Iterator

from bbs_check.basics.arrays import known
from bbs_check.engine.amounts import leading
from bbs_check.engine.bounds import Measure, no_less
from bbs_check.engine.case import Case
from bbs_check.engine.member_size import hungry, roomy
from bbs_check.engine.outcome import Outcome, rule


@rule("cover")
def cover(case: Case) -> Iterator[Outcome]:
    """The nominal cover must be enough for the exposure, the member and its largest bar (IS 456 only).

    From mild to extreme exposure it is 20, 30, 45, 50 and 75 mm: 5 mm less in mild exposure with bars up to 12 mm, and
    in severe or very severe exposure in M35 or better. A column needs 40 mm, or 25 mm if it is at most 200 mm wide with
    bars up to 12 mm. A footing needs 50 mm. It is reported once for each member whose cover is given.

    Remedy: increase the cover, or set `exposure` if it is not mild.
    """
    if limits := case.code.limits:
        bars, owner = case.bars, case.owner
        once = leading(case, known(owner.cover_mm) & ~bars.is_spacer & (bars.role != "other"), owner.whole)
        given = Measure("The cover is", once, owner.cover_mm, ("dia_mm",), "Give it {limit} or more.")
        section = hungry(case)._replace(fck_mpa=roomy(case).fck_mpa)
        yield from no_less(case, given, limits.cover(section))
