"""`curtailment`: IS 456 26.2.3.1 and 26.2.3.4."""

from collections.abc import Iterator

from bbs_check.engine.requirements import ROUNDED_PER_CENT, AtLeast, Requirement
from bbs_check.engine.rule import Family, Needs, WhenOpen, rule
from bbs_check.engine.subjects import Subjects
from bbs_check.rules.subjects import position_cell
from bbs_check.structure.cut_offs import cut_offs
from bbs_check.structure.depths import cut_off_extension
from bbs_check.structure.ends import advice
from bbs_check.structure.ends.table import leg_room_mm, measured, usable
from bbs_check.structure.inflections import top_steel_past_inflections
from bbs_check.structure.materials import code_bars_at
from bbs_check.structure.model import Structure
from bbs_check.uncertain import Bounds, larger
from bbs_check.wording import say

_SHARE_PAST_AN_INFLECTION = 1 / 3


@rule("curtailment", "Where bars stop", Family.DETAILING, WhenOpen.IS_ASKED, Needs(enough_length=True))
def curtailment(s: Structure) -> Iterator[Requirement]:
    """A bar must run past the point where the other bars can carry the moment, and Ld past the point of peak stress.

    The first length is max(d, 12φ), and the shift al under EN. A third of the top steel must also run past the point
    of inflection by max(d, 12φ, clear span / 16). The shear conditions for stopping in a tension zone are not judged.
    It runs only with a `Forces` sheet.

    Remedy: lengthen the bar.
    """
    if "curtailment" not in s.code.clauses or not s.forces.given.any():
        return
    stops = cut_offs(s)
    ends, bars, extension = stops.ends, code_bars_at(s, stops.ends.bar), cut_off_extension(s, stops.ends.bar)
    of = Subjects(ends.bar, (position_cell(s, ends.bar, ends.side),), at_mm=ends.at_mm)
    more_mm = advice.safely_more_mm(stops.past_the_cut_off_mm, extension)
    yield AtLeast(
        reason="short_past_cut_off",
        of=of,
        concerns=stops.curtailed,
        provided=larger(stops.past_the_cut_off_mm, 0.0),
        required=extension,
        remedy=say("remedy.further", more=more_mm, end=advice.start_or_end(ends.side)),
    )
    room_mm = leg_room_mm(s, ends.bar, in_a_span=stops.curtailed)
    worth = measured(bars, usable(s, bars, stops.past_the_peak_mm, ends.angle, ends.leg_mm, room_mm), s.code.anchorage)
    yield AtLeast(
        reason="short_past_peak_stress",
        of=of,
        concerns=s.bars.sagging[ends.bar],
        applies=stops.serves_the_peak,
        provided=worth.provided_mm,
        required=worth.required,
        clause=s.code.clauses["curtailment"],
    )
    if "inflection" in s.code.clauses:
        top = top_steel_past_inflections(s)
        yield AtLeast(
            reason="too_little_past_inflection",
            of=Subjects(top.bar, ("end_mm",), exists=top.is_at_the_face),
            provided=100 * top.share,
            required=100 * _SHARE_PAST_AN_INFLECTION,
            unit="%",
            slack=ROUNDED_PER_CENT,
            clause=s.code.clauses["inflection"],
            values={"past": Bounds.of_demand(top.needed_mm), "at": top.at_mm},
        )
