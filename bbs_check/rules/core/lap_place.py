"""`lap-zone`: IS 456 26.2.5, on where along its member a lap may lie."""

from collections.abc import Iterator

import numpy as np

from bbs_check.basics.arrays import BoolArray, known
from bbs_check.codes.terms import WARNING
from bbs_check.engine.requirements import Forbidden, Requirement
from bbs_check.engine.rule import LAP_GUESSES, Family, Needs, WhenOpen, rule
from bbs_check.rules.subjects import LAP_PLACE_CELLS, of_laps
from bbs_check.structure.laps.links import has_a_precaution
from bbs_check.structure.laps.needs import lap_needs
from bbs_check.structure.laps.room import unplaced_runs
from bbs_check.structure.laps.zones import laps_in_zones, may_lie_anywhere, where_it_lies, zone_working
from bbs_check.structure.model import Structure


@rule("lap-zone", "Place of laps", Family.CORE, WhenOpen.HOLDS_BACK, Needs(LAP_GUESSES))
def lap_zone(s: Structure) -> Iterator[Requirement]:
    """A lap should not lie where the bar's stress is highest.

    With a `Forces` sheet the zone is where the moment exceeds half the resistance of the bars there. Without one it
    is our reading of the clause: for bottom bars the span, less 0.15 L beside a simple end and 0.25 L beside a
    fixed or continuous one; for top bars a fixed or continuous support with 0.25 L on each side, and the whole of a
    cantilever; for a cantilever wall its lowest quarter. Columns that are not ductile have no such zone. "At midspan"
    and "at the support" count as positions. Forces that are sparse or contradictory add to those zones, and never
    remove one.

    A lap's centre in the zone fails; its end alone is a warning. So is a lap with a precaution (close links, a
    spiral, or twice the basic length), a lap in a ductile beam, and any lap under ACI, EN or AS. Links or a spiral are
    no precaution where the member's link rows are all over 150 mm apart along the lap. ACI and AS do not
    ask for unplaced laps to be placed, but bar laps in tension ties.

    Where the spans are known, unplaced laps fail if no placing of that number, in pieces of the stock length, keeps
    their centres out of the zone.

    Remedy: move the lap out of the zone, or use couplers.
    """
    laps, bars, zone, limit = s.laps, s.bars, laps_in_zones(s), s.code.zone_limit(lap_needs(s).bars.adverse)
    bends = (bars.main & (~bars.in_column | bars.flexural_wall))[laps.bar]
    to_be_placed = s.code.zone_needs_position | bars.ductile[laps.bar] | known(laps.centre_mm) | (laps.word != "")
    in_the_zone = Forbidden(
        reason="lap_in_zone",
        of=of_laps(s, laps, LAP_PLACE_CELLS),
        concerns=bends & to_be_placed & laps.shown & ~laps.incidental,
        when=zone.centre,
        severity=limit.level,
        only_warn={"precaution": has_a_precaution(s)},
        provided=laps.centre_mm,
        clause=limit.clause,
        working=zone_working(s),
        values={"where": where_it_lies(laps), "role": s.face_names[laps.bar]},
    )
    yield in_the_zone
    yield in_the_zone.but(reason="lap_reaches_zone", when=zone.any_part, severity=WARNING, only_warn={})
    yield from _runs_with_no_room(s, in_the_zone)
    yield from _laps_with_no_zone(s, in_the_zone)


def _runs_with_no_room(s: Structure, in_the_zone: Forbidden) -> Iterator[Forbidden]:
    """Too few laps for the stock length alone is a fault of `stock-length`."""
    runs, bar = unplaced_runs(s), s.laps.bar
    shown, counted = s.ground.budget.laps_within[bar], s.ground.budget.laps_stated[bar]
    no_room = in_the_zone.but(
        reason="no_room_for_laps",
        concerns=in_the_zone.concerns & runs.is_first_lap,
        when=runs.fewest_laps >= np.inf,
        working=None,
        values={**in_the_zone.values, "stock": s.schedule.stock_mm, "needed": runs.fewest_laps.least, "shown": shown},
    )
    yield no_room
    yield no_room.but(reason="too_few_laps_for_zones", when=(runs.fewest_laps > shown) & counted & (shown > 0))


def _laps_with_no_zone(s: Structure, in_the_zone: Forbidden) -> Iterator[Forbidden]:
    """A tie is fully stressed all along. A ductile column's laps must be placed, so that `hinge-lap` can judge them."""
    laps, bars, clauses = s.laps, s.bars, s.code.clauses
    if "laps-barred" in clauses:
        in_a_tie: BoolArray = (bars.direct | bars.may_be_direct)[laps.bar] | bars.direct[laps.other]
        yield Forbidden(
            reason="tie_lapped",
            of=in_the_zone.of,
            concerns=in_a_tie & laps.shown,
            when=lap_needs(s).bars.harm(s.code.laps_barred),
            clause=clauses["laps-barred"],
        )
    if "hinge-lap" in clauses:
        yield Forbidden(
            reason="column_lap_unplaced",
            of=in_the_zone.of,
            concerns=(bars.in_column & bars.ductile)[laps.bar] & laps.shown,
            when=may_lie_anywhere(s, laps),
            clause=clauses["hinge-lap"],
        )
