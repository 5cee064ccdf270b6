"""`lap-stagger`: IS 456 26.2.5 and 26.2.5.1(b), on how much of a face's steel is lapped at one section."""

from collections.abc import Iterator

from bbs_check.assumptions import HALF_THE_STEEL
from bbs_check.basics.arrays import known
from bbs_check.codes.terms import PASS
from bbs_check.engine.requirements import ROUNDED_PER_CENT, AtMost, Requirement
from bbs_check.engine.rule import LAP_GUESSES, Family, Needs, WhenOpen, rule
from bbs_check.rules.subjects import LAP_PLACE_CELLS, of_laps
from bbs_check.structure.laps.links import has_a_precaution
from bbs_check.structure.laps.needs import lap_needs
from bbs_check.structure.laps.shares import share_if_starts_are_level
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Assumption, Bounds


@rule("lap-stagger", "Stagger of laps", Family.CORE, WhenOpen.HOLDS_BACK, Needs(LAP_GUESSES))
def lap_stagger(s: Structure) -> Iterator[Requirement]:
    """No more than half the steel of a face should be lapped at one section.

    Laps whose centres all lie less than 1.3 required laps from one another are at one section (our reading), and all
    the bars of a row lap at that row's positions. Steel counts as present only if it is of the same member, face and
    direction, and runs Ld past the section both ways, wherever an unplaced lap could lie.

    More than 50% of the area present fails for tension bars, and is a warning for compression bars, secondary bars,
    and laps with a precaution. In a ductile member nothing lifts it. "Staggered" in a remark places nothing, so "at
    midspan, staggered" neither passes nor fails. Under EN it is a warning; ACI and AS lengthen the lap instead.

    Column or wall bars with no positions are judged by their lengths where they are called longer and shorter, or are
    starters of different lengths. Otherwise lengths that differ by less than 1.3 laps give a warning.

    Remedy: split the bars into sets, and lap the sets apart.
    """
    laps, bars, needs = s.laps, s.bars.take(s.laps.bar), lap_needs(s)
    limit = needs.stressed_bars.map(lambda bar: s.code.stagger_limit(bar, bars.in_column))
    as_stated = s.code.stagger_limit(needs.bars.adverse.but(compression=bars.compression), bars.in_column)
    secondary = ~bars.main & ~bars.hoop
    level_by_words = Assumption.BARS_START_LEVEL.where(s.placed.lifts.level_by_words[laps.bar])
    at_most_half = AtMost(
        reason="laps_unstaggered",
        of=of_laps(s, laps, LAP_PLACE_CELLS).but(assumes=level_by_words),
        concerns=(as_stated.level > PASS)
        & ~laps.incidental
        & (~secondary | (bars.is_secondary & known(laps.centre_mm))),
        provided=100 * needs.share,
        required=100 * HALF_THE_STEEL,
        unit="%",
        slack=ROUNDED_PER_CENT,
        severity=limit.span(lambda each: each.level),
        only_warn={
            "precaution": has_a_precaution(s) & ~bars.ductile & laps.shown,
            "secondary_bar": secondary,
            "may_be_coupled": laps.unshown,
        },
        clause=as_stated.clause,
        values={
            "role": s.face_names[laps.bar],
            "apart": Bounds.of_demand(needs.reach_mm + s.tolerance_mm),
            "safely_apart": needs.reach_mm.most + s.tolerance_mm,
            "laps": s.code.section_laps,
        },
    )
    yield at_most_half
    yield at_most_half.but(
        reason="lengths_unstaggered",
        of=at_most_half.of.but(assumes=Assumption.BARS_START_LEVEL.value, only_a_doubt=True),
        provided=100 * share_if_starts_are_level(s, needs.reach_mm),
    )
