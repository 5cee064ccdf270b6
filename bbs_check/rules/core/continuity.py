"""`continuity`: our reading of IS 456 26.2, and the dowels of 34.4.3."""

from collections.abc import Iterator

import numpy as np

from bbs_check.assumptions import MUST_HAVE_TOP_STEEL, SAME_AREA, SHOULD_HAVE_TOP_STEEL
from bbs_check.codes.terms import WARNING
from bbs_check.engine.requirements import AtLeast, AtMost, Forbidden, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.rules.detailing.curtailment import curtailment
from bbs_check.structure.dowels import dowels, unplaced_dowels
from bbs_check.structure.gaps import Gaps, gaps, may_be_loaded_otherwise, may_lack_a_face, of_each_member
from bbs_check.structure.materials import in_compression
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Assumption
from bbs_check.wording import sentence

LEAST_DOWELS, LEAST_SHARE_OF_THE_COLUMN, MOST_OVERSIZE_MM = 4, 0.005, 3  # 34.4.3


@rule("continuity", "Unbroken steel", Family.CORE, WhenOpen.HOLDS_BACK, Needs(enough_length=True))
def continuity(s: Structure) -> Iterator[Requirement]:
    """A face in tension must have steel along its whole length.

    This is our reading of the rule that a bar's force is developed on each side of every section. Bottom steel is
    needed along every span that is not a cantilever, top steel over the maximum-stress zones of `lap-zone` or
    wherever the `Forces` hog, both along a ductile beam or a tie, and verticals through every storey. In a footing, top
    and bottom change places. Bars that only butt leave a gap. Cranked bars in a slab count as top steel where they are
    developed. In a back-span or a short span, top steel is also needed as far as an even load leaves half of the
    support's moment; a gap where it leaves 30% is a warning.

    A bar with no position runs the whole face if its length shows that. Where the spans are unknown, it does so if it
    has a length and is called a main or through bar, or the confirmed usual arrangement makes it one. A face with no
    bars at all is not checked, since the schedule may be partial.

    Dowels under a column must number four, have 0.5% of its area, and be at most 3 mm larger than its bars
    (IS 456). Dowels with less area than the bars on them fail in tension, and are a warning in compression.

    Remedy: carry bars through the gap, or add bars that lap across it.
    """
    needed = gaps(s, MUST_HAVE_TOP_STEEL)
    yield from _no_gap(s, needed)
    # This rests on our own analysis, so it warns where it is sure, and leaves nothing open.
    advised = gaps(s, SHOULD_HAVE_TOP_STEEL)
    for each in _no_gap(s, advised.where_sure()):
        of = each.of.but(assumes=Assumption.EVEN_LOAD.where(each.breached(s.tolerance_mm).surely))
        yield each.but(of=of, severity=WARNING, working=sentence("working.still_hogs"))
    bar = of_each_member(s)
    yield Forbidden(
        reason="face_without_steel",
        of=Subjects(bar, ("role",)),
        when=may_lack_a_face(s, bar, needed) | may_be_loaded_otherwise(s, bar),
        clause=_our_reading(s),
    )
    yield from _enough_dowels(s)
    # A cut-off that the Forces are to decide, and do not, is not shown to be sound.
    yield from (each.only_where_undecided(s.tolerance_mm) for each in curtailment.requirements(s))


def _our_reading(s: Structure) -> str:
    return s.code.clauses.get("continuity", sentence("clause.ours"))


def _no_gap(s: Structure, in_faces: Gaps) -> Iterator[Forbidden]:
    bars, owner = s.bars, s.owner
    stands = bars.is_vertical & ~(owner.is_beam | owner.is_slab | owner.is_footing)
    bar = np.flatnonzero((bars.hogging | bars.sagging | stands) & bars.sized)
    from_mm, to_mm = in_faces.from_mm[bars.face[bar]], in_faces.to_mm[bars.face[bar]]
    at_mm = np.select([bars.end_mm[bar] == from_mm, bars.start_mm[bar] == to_mm], [from_mm, to_mm], np.nan)
    gap = Forbidden(
        reason="gap_in_steel",
        of=Subjects(bar, ("end_mm", "cut_length_mm"), at_mm=at_mm),
        when=in_faces.exists[bars.face[bar]],
        clause=_our_reading(s),
        values={"role": bars.role[bar], "start": from_mm, "end": to_mm},
    )
    bars_butt = to_mm - from_mm <= s.tolerance_mm
    yield gap.but(concerns=~bars_butt)
    yield gap.but(reason="bars_butt", concerns=bars_butt)


def _enough_dowels(s: Structure) -> Iterator[Requirement]:
    under = dowels(s)
    of, concrete = Subjects(under.bar, ("bars",)), s.ground.concrete.take(s.bars.member_id[under.bar])
    as_the_bars = AtLeast(
        reason="dowels_lighter_than_bars",
        of=of,
        provided=under.area_mm2,
        required=under.standing_mm2,
        unit="mm²",
        slack=(1 - SAME_AREA) * under.standing_mm2.least,
        only_warn={"in_compression": in_compression(s, under.bar)},
        clause=_our_reading(s),
    )
    yield as_the_bars
    if "dowels" not in s.code.clauses:
        return
    in_a_column = AtLeast(
        reason="too_few_dowels",
        of=of,
        concerns=s.owner.is_column[under.bar],
        provided=under.number,
        required=LEAST_DOWELS,
        unit="bars",
        slack=0,
        clause=s.code.clauses["dowels"],
    )
    yield in_a_column
    least_mm2, lighter = concrete.width_mm * concrete.depth_mm * LEAST_SHARE_OF_THE_COLUMN, as_the_bars.breached(0)
    yield in_a_column.but(
        reason="dowel_area_small",
        applies=lighter | (under.area_mm2 < least_mm2).surely,
        only_warn={"as_the_bars": ~lighter},
        provided=under.area_mm2,
        required=least_mm2,
        unit="mm²",
    )
    bar, shown_mm2 = unplaced_dowels(s)
    column = s.ground.concrete.take(s.bars.member_id[bar])
    needed_mm2 = column.width_mm * column.depth_mm * LEAST_SHARE_OF_THE_COLUMN
    yield AtLeast(
        reason="dowel_area_small",
        of=Subjects(bar, ("bars",)),
        concerns=(shown_mm2 < needed_mm2).possibly,
        provided=shown_mm2,
        required=needed_mm2,
        unit="mm²",
        slack=0,
        severity=WARNING,  # a schedule with no positions may list only some of them
        clause=in_a_column.clause,
    )
    yield AtMost(
        reason="dowels_too_large",
        of=of,
        concerns=in_a_column.concerns,
        applies=s.bars.is_dowel[under.bar],
        provided=s.bars.dia_mm[under.bar],
        required=under.largest_standing_mm + MOST_OVERSIZE_MM,
        clause=in_a_column.clause,
    )
