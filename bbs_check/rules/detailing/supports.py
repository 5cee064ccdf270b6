"""`support-steel` and `support-bond`: IS 456 26.2.3.3(a) and (c)."""

from collections.abc import Iterator

from bbs_check.basics.arrays import pairs_in_groups
from bbs_check.engine.requirements import ROUNDED_PER_CENT, AtLeast, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.structure.bond import bond_at_inflections, bond_at_simple_supports
from bbs_check.structure.ends.span_steel import span_steel
from bbs_check.structure.model import Structure
from bbs_check.trade.sentences import Either
from bbs_check.wording import say

_BOND_CELLS = ("start_mm", "dia_mm")


@rule(
    "support-steel",
    "Steel into supports",
    Family.DETAILING,
    WhenOpen.HOLDS_BACK_IF_IT_COULD_FAIL,
    Needs(enough_length=True),
)
def support_steel(s: Structure) -> Iterator[Requirement]:
    """Enough of the span's bottom steel must run into each support: under IS 456 a third at a simple one and a quarter
    at others, by Ld/3.

    It is a warning where the bars are long enough only when measured along their bends, as on site. Half of a cranked
    row counts as bottom steel at each support.

    Remedy: carry more bottom bars into the support.
    """
    steel, supports = span_steel(s), s.ground.supports
    support, bar = pairs_in_groups(
        supports.member, s.bars.member_id, s.bars.sagging & s.bars.sized & ~s.owner.from_below
    )
    where = Either(
        s.owner.placed[bar], say("place.the_support_at", at=supports.at_mm[support]), say("place.end_supports")
    )
    yield AtLeast(
        reason="too_little_steel_into_support",
        of=Subjects(bar, ("start_mm", "cut_length_mm")),
        applies=supports.holds_span_steel[support],
        provided=100 * steel.share[support],
        required=100 * steel.needed[support],
        unit="%",
        slack=ROUNDED_PER_CENT,
        only_warn={
            "site_measure": ~steel.is_too_little(steel.share_along_the_bar)[support],
            "secondary_source": "support-steel" in s.code.unconfirmed,
        },
        clause=s.code.clauses["support-steel"],
        values={"where": where},
    )


@rule("support-bond", "Bond at supports", Family.DETAILING, WhenOpen.IS_ASKED, Needs(enough_length=True))
def support_bond(s: Structure) -> Iterator[Requirement]:
    """At a simple support or a point of inflection, the bottom bars must be small enough for Ld ≤ M1/V + Lo.

    M1 is the resistance of the bars there. A bar that passes only with the 30% allowed for a confining reaction is a
    warning. Under EN the bars must anchor the force that the shear puts in them. It runs only with a `Forces` sheet.

    Remedy: use more and smaller bars, or lengthen their ends.
    """
    if "support-bond" not in s.code.clauses or not s.forces.given.any():
        return
    bond = bond_at_simple_supports(s)
    yield AtLeast(
        reason="bond_short_at_support",
        of=Subjects(bond.bar, _BOND_CELLS, exists=bond.is_there),
        provided=bond.provided_mm,
        required=bond.required,
        only_warn={"confining_reaction": ~s.falls_short(bond.confined_mm, bond.required_mm)},
        working=bond.working,
    )
    if "inflection" in s.code.clauses:
        bond = bond_at_inflections(s)
        yield AtLeast(
            reason="bond_short_at_inflection",
            of=Subjects(bond.bar, _BOND_CELLS, exists=bond.is_there),
            provided=bond.provided_mm,
            required=bond.required,
            working=bond.working,
            values={"at": bond.at_mm},
        )
