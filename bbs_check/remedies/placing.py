"""Where laps may lie, in words, for a member whose laps cannot be planned."""

from bbs_check.assumptions import WALL_ROOT_SHARE
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.members import FIXED, FREE, SIMPLE

_STAGGER = "Lap at most half of the bars at one section, with the centres of the sets at least 1.3 laps apart."
_UNVERIFIED = "The number of laps was not verified."
PLACING_RULES = ("lap-zone", "lap-stagger", "hinge-lap")
# No condition can stand in for these.
_NOT_OF_THE_PLACE = {"bar role", "bar direction", "a confirmed reading", "a readable cell"}


def waits_for_a_place(missing: tuple[str, ...]) -> bool:
    return "lap position" in missing and not _NOT_OF_THE_PLACE.intersection(missing)


def _of_span_steel(schedule: Schedule, bar: int) -> str:
    zones, ends = schedule.code.settings.zones, {schedule.owner.first_end[bar], schedule.owner.last_end[bar]}
    continuous = f"within {zones.bottom_fixed:g} of the clear span from a fixed or continuous support"
    return continuous if ends == {FIXED} else f"{continuous}, or {zones.bottom_simple:g} from a simple one"


def _place(schedule: Schedule, bar: int) -> str:
    bars, owner, code = schedule.bars, schedule.owner, schedule.code
    if bars.ductile[bar] and "hinge-lap" in code.clauses:
        if bars.in_column[bar]:
            return "only in the middle half of the clear height, and at least twice the depth from any beam's face"
        return "only in the middle half of a clear span, and at least twice the depth from any column's face"
    if bars.flexural_wall[bar]:
        return f"only above the lowest {WALL_ROOT_SHARE:g} of the wall's height, and clear of any support"
    if bars.hogging[bar]:
        ends = {owner.first_end[bar], owner.last_end[bar]}
        tip = "" if FREE not in ends and ends <= {FIXED, SIMPLE} else ", and never in a cantilever"
        return f"only more than {code.settings.zones.top:g} of the clear span from a fixed or continuous support{tip}"
    return f"only {_of_span_steel(schedule, bar)}" if bars.sagging[bar] else ""


def placing_rule(schedule: Schedule, bar: int) -> str:
    bars, kind = schedule.bars, schedule.owner.type[bar]
    whose = f"{'vertical' if bars.upright[bar] else bars.role[bar]} bars" + f" of {kind}s" * (kind not in ("", "other"))
    whose = f"ductile {whose}" if bars.ductile[bar] else whose
    if place := _place(schedule, bar):
        return f"Lap the {whose} {place}. {_STAGGER} {_UNVERIFIED}"
    return f"Stagger the laps of the {whose}. {_STAGGER} {_UNVERIFIED}"
