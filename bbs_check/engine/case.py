"""A schedule with every unknown fact set to its best value, or to its worst."""

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any, TypeVar

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, covering, fill, group_sum, known
from bbs_check.codes.terms import Bar, End
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.drawn.notes import noted_range
from bbs_check.schedule.members import UNKNOWN
from bbs_check.trade.grades import concrete_grade, steel_grade
from bbs_check.trade.sizes import HEAD

LINK_MM, WIDE_MM = (12.0, 0.0), 1000.0  # best, then worst
_TURNED_BACK = 135  # degrees: beyond it a hook's leg runs along the bar, and needs no depth
T = TypeVar("T")


class Case:
    def __init__(
        self, schedule: Schedule, worst: bool, fck_mpa: float | None = None, fy_mpa: float | None = None
    ) -> None:
        """The two strengths stand in for unknown grades, to find the grade that would settle a check."""
        self.schedule, self.worst, self.code, self.settings = schedule, worst, schedule.code, schedule.code.settings
        self.members, self.spans, self.forces = schedule.members, schedule.spans, schedule.forces
        self.bars, self.bill, self.owner = schedule.bars, schedule.bill, schedule.owner
        steel = schedule.steel
        self.laps, self.splices, self.ends, self.runs = steel.laps, steel.splices, steel.ends, steel.runs
        self.outlines, self.usual = steel.outlines, steel.usual
        self.envelope = self.forces.most if worst else self.forces.least
        concretes, steels = self.code.concretes, self.code.steels
        weak_fck, strong_fck = self._unknown_grade("concrete", *(concrete_grade(concretes[k]).mpa for k in (0, -1)))
        weak_fy, strong_fy = self._unknown_grade("steel", *(steel_grade(steels[k]).mpa for k in (0, -1)))
        self.unknown_fck_mpa = fck_mpa or (weak_fck if worst else strong_fck)
        self.unknown_fy_mpa = fy_mpa or (strong_fy if worst else weak_fy)
        self._strong_fy = weak_fy if worst else strong_fy
        self._noted_lengths = schedule.drawn.lengths if schedule.drawn else None
        self.shared: dict[Any, Any] = {}

    def _unknown_grade(self, fact: str, least_mpa: float, most_mpa: float) -> tuple[Floats, Floats]:
        """Between the values in the drawings' notes, or else those of the code."""
        if not self.schedule.drawn:
            return least_mpa, most_mpa
        least, most = noted_range(self.schedule.given_members, fact)[:, self.bars.member_id]
        return fill(least, least_mpa), fill(most, most_mpa)

    def cover(self, most: bool) -> Floats:
        """The nominal cover of each bar's member, at one end of what it may be."""
        return self.owner.most_cover_mm if most else self.owner.least_cover_mm

    def pick(self, values: Floats, best: Floats, worst: Floats) -> Floats:
        return fill(values, worst if self.worst else best)

    def column_of(self, name: str) -> Ints:
        """The sheet's column that gave each bar a fact."""
        return self.schedule.given_bars.column_of(name)

    def end_cell(self, ends: Ints) -> Ints:
        """The column of Start or End."""
        bar = self.ends.bar[ends]
        return np.where(self.ends.side[ends] < 0, self.column_of("start_mm")[bar], self.column_of("end_mm")[bar])

    def present(self, weights: Floats, face: Ints, at_mm: Floats, sure: bool) -> Floats:
        """The sum over the bars of a face that are surely at a position, or that may be."""
        lengths = self.schedule.steel.lengths
        own = lengths.take(np.isin(lengths.face, face, kind="table") & (self.runs.sure[lengths.bar] | (not sure)))
        return covering(own.face, own.from_mm, own.to_mm, weights.take(own.bar, axis=-1) * own.share, face, at_mm)

    @cached_property
    def strangers_mm2(self) -> Floats:
        """For each member, the steel that may be in any of its faces, for want of a role or a direction."""
        bars, size = self.bars, len(self.members)
        roleless_mm2 = group_sum(bars.member_id, bars.area_mm2 * (bars.is_unknown & ~bars.adrift), size)
        return roleless_mm2 + group_sum(self.owner.whole, bars.area_mm2 * bars.adrift, size)[self.members.whole]

    @cached_property
    def cover_mm(self) -> Floats:
        """Clear cover to each bar."""
        link_mm = np.where(self.bars.is_link, 0, self.pick(self.owner.link_mm, *LINK_MM))
        return self.cover(most=not self.worst) + link_mm

    def spacing_at(self, bar: Ints, at_mm: Floats) -> Floats:
        """Clear spacing: stated, or else from the width of a member whose bars there lie in one layer."""
        bars, owner = self.bars, self.owner
        worded_mm = np.where(owner.is_footing | owner.is_slab, bars.worded_spacing_mm, np.nan)
        stated_mm = (fill(bars.spacing_mm, worded_mm) - bars.dia_mm)[bar]
        inside_mm = (owner.width_mm - 2 * (owner.cover_mm + owner.link_mm))[bar]
        rows = np.flatnonzero(np.isnan(stated_mm) & known(inside_mm) & (bars.is_top | bars.is_bottom)[bar])
        middle_mm = fill((bars.start_mm + bars.end_mm) / 2, fill(owner.length_mm / 2, 0))[bar]
        face, at_mm = bars.face[bar[rows]], fill(at_mm, middle_mm)[rows]
        # Both sides of the section count, so that a member and its mirror image agree where bars stop at it.
        weights = fill(np.stack([bars.in_set, bars.in_set * bars.dia_mm]), 1e3)
        number, taken_mm = self.present(weights, face, np.stack([at_mm - 1, at_mm + 1]), False).max(axis=1)
        clear_mm = np.where(number > 1, (inside_mm[rows] - taken_mm) / np.maximum(number - 1, 1), WIDE_MM)
        unsure = group_sum(bars.member_id, bars.is_unknown | (bars.main & ~self.runs.sure))[bars.member_id] > 0
        stated_mm[rows] = np.where((clear_mm >= bars.dia_mm[bar[rows]]) & ~unsure[bar[rows]], clear_mm, np.nan)
        return stated_mm

    @cached_property
    def known_spacing_mm(self) -> Floats:
        """At the middle of each bar."""
        return self.spacing_at(np.arange(len(self.bars)), np.nan)

    def _pour_mm(self) -> Floats:
        """The depth of the section that each bar is cast in, down from the bar's own level."""
        bars, owner = self.bars, self.owner
        depth_mm = self.pick(np.where(owner.is_column, owner.width_mm, owner.depth_mm), 0, np.inf)
        # Side bars lie from the middle of a web up to its top. A wall's horizontals have its whole lift below them.
        sides_mm = depth_mm if self.worst else depth_mm / 2
        return np.select([bars.is_secondary & owner.is_wall, bars.role == "side"], [np.inf, sides_mm], depth_mm)

    @cached_property
    def bar(self) -> Bar:
        bars, owner, best = self.bars, self.owner, not self.worst
        return Bar(
            dia_mm=bars.dia_mm,
            fck_mpa=fill(bars.fck_mpa, self.unknown_fck_mpa),
            fy_mpa=fill(bars.fy_mpa, self.unknown_fy_mpa),
            compression=bars.compression | (bars.may_compress & best),
            direct_tension=bars.direct | (bars.may_be_direct & self.worst),
            epoxy=bars.epoxy,
            galvanised=bars.galvanised,
            bundle=fill(bars.bundle, 1),
            top=bars.is_top | (bars.is_unknown & ~bars.in_column & self.worst),
            raised=bars.is_secondary & ((bars.role == "side") | owner.is_wall | self.worst),
            depth_mm=self._pour_mm(),
            cover_mm=self.cover_mm,
            spacing_mm=self.pick(self.known_spacing_mm, WIDE_MM, bars.dia_mm),
            confined=bars.confined | (~bars.unconfined & best),
            in_links=(owner.link_mm > 0) | (np.isnan(owner.link_mm) & best),
            in_core=bars.ductile,
            lightweight=owner.is_light,
            ductile=bars.ductile,
            in_column=bars.in_column,
            notes=self._noted_lengths[self.worst] if self._noted_lengths else None,
        )

    def end(self, rows: Ints, projection_mm: Floats) -> End:
        """Some of the bar ends as scheduled, each this far beyond its critical section."""
        ends = self.ends
        if self.worst:
            return End(projection_mm, ends.angle_least[rows], ends.leg_least_mm[rows])
        return End(projection_mm, ends.angle_most[rows], ends.leg_most_mm[rows])

    @cached_property
    def leg_room_mm(self) -> Floats:
        """In a slab or footing a leg must fit the depth. A beam's leg may run down its column."""
        owner = self.owner
        inside_mm = self.pick(owner.depth_mm, np.inf, 0) - 2 * self.cover(most=self.worst)
        return np.where((owner.is_slab | owner.is_footing) & ~self.bars.upright, np.maximum(inside_mm, 0), np.inf)

    @cached_property
    def _curve_mm(self) -> Floats:
        return self.code.bend_radius(self.bar, np.False_).mm + self.bars.dia_mm

    def usable_end(self, rows: Ints, projection_mm: Floats) -> End:
        """The same, with only the steel that can be there: a bend inside the projection, and a leg that fits."""
        return self.usable(self.ends.bar[rows], self.end(rows, projection_mm))

    def usable(self, bar: Ints, end: End) -> End:
        end = end._replace(projection_mm=np.maximum(end.projection_mm, 0))
        least_mm = np.where(end.angle == HEAD, 0, self._curve_mm[bar] - self.settings.tolerance_mm)
        leg_mm = np.where(end.angle > _TURNED_BACK, end.leg_mm, np.minimum(end.leg_mm, self.leg_room_mm[bar]))
        holds = (end.projection_mm > least_mm) & ((leg_mm > 0) | (end.leg_mm == 0))
        return End(end.projection_mm, np.where(holds, end.angle, 0), leg_mm)

    def _effective_mm(self, depth_mm: Floats, little_cover: bool) -> Floats:
        owner, k = self.owner, int(little_cover)
        inset_mm = self.cover(most=not little_cover) + fill(owner.link_mm, LINK_MM[k]) + self.bars.dia_mm / 2
        return fill(owner.effective_depth_mm, depth_mm - inset_mm)

    @cached_property
    def effective_mm(self) -> Floats:
        """d as a distance to keep clear, for which little cover is the worst case. NaN where the depth is unknown."""
        return self._effective_mm(self.owner.depth_mm, self.worst)

    @cached_property
    def least_effective_mm(self) -> Floats:
        """The same, where a depth that is unknown is as small as it can be."""
        return np.maximum(self._effective_mm(self.owner.least_depth_mm, self.worst), 0)

    def nominal_knm(self, bar: Ints, steel_mm2: Floats) -> Floats:
        """The code's moment of resistance. Here strong steel and little cover are the best case."""
        effective_mm = self._effective_mm(self.owner.depth_mm, not self.worst)[bar]
        own = self.bar.take(bar).but(fy_mpa=fill(self.bars.fy_mpa, self._strong_fy)[bar])
        steel_mm2 = np.where(self.owner.counted[bar], steel_mm2, np.nan)
        return self.code.moment_of_resistance(own, steel_mm2, self.owner.width_mm[bar], effective_mm)

    def resistance_knm(self, bar: Ints, steel_mm2: Floats) -> Floats:
        """What a factored moment is compared with."""
        return self.code.strength_factor * self.nominal_knm(bar, steel_mm2)

    @cached_property
    def _unknown(self) -> dict[str, Bools]:
        bars, owner, ends = self.bars, self.owner, self.ends
        unknown_leg = (ends.angle_most > 0) & (ends.leg_least_mm != ends.leg_most_mm)
        return {
            "cover": np.isnan(owner.cover_mm + owner.link_mm),
            "depth": np.isnan(owner.depth_mm),
            "width": np.isnan(owner.width_mm),
            "clear spans": (owner.span_count == 0) | ((owner.span_count == 1) & ~owner.placed),
            "support widths": ~owner.widths_known,
            "inner widths": (owner.span_count > 1) & ~owner.widths_known,
            "end conditions": (owner.first_end == UNKNOWN) | (owner.last_end == UNKNOWN),
            "forces": ~self.forces.trusted[bars.member_id],
            "concrete grade": np.isnan(bars.fck_mpa),
            "steel grade": np.isnan(bars.fy_mpa) & (len(self.code.steels) > 1),
            "bar role": bars.is_unknown & ~bars.adrift,
            "bar direction": bars.adrift,
            "stress": (bars.may_compress & ~bars.is_unknown) | bars.may_be_direct,
            "bar start and end": np.isnan(bars.start_mm + bars.end_mm),
            "end bends and legs": ((ends.angle_least != ends.angle_most) | unknown_leg).reshape(2, -1).any(axis=0),
            "spacing": np.isnan(self.known_spacing_mm),
            "confinement": ~bars.confined & ~bars.unconfined,
            "one value in the notes": np.full(
                len(bars), bool(self.schedule.drawn and self.schedule.drawn.lengths_differ)
            ),
        }

    def lacks(self, bar: Ints, *facts: str, where: Bools = np.True_) -> dict[str, Bools]:
        """Which of these facts each bar lacks. `lengths` stands for all that the code's lengths depend on."""
        groups = {
            "lengths": ("concrete grade", "steel grade", "stress", "one value in the notes", *self.code.length_facts),
            "spans": ("clear spans", "inner widths"),
            "face": ("bar role", "bar direction"),
        }
        found: dict[str, Bools] = {}
        for name in (name for fact in facts for name in groups.get(fact, (fact,))):
            asked = name.replace("inner", "support")
            found[asked] = found.get(asked, False) | (self._unknown[name][bar] & where)
        return found

    def missing(self, bar: Ints, *facts: str, where: Bools = np.True_) -> dict[str, Bools]:
        """The same for an outcome, which needs it in the worst case only."""
        return self.lacks(bar, *facts, where=where) if self.worst else {}


def any_of(*missing: dict[str, Bools]) -> dict[str, Bools]:
    """The facts that are missing by any of these accounts."""
    found: dict[str, Bools] = {}
    for name, lacks in (item for each in missing for item in each.items()):
        found[name] = found.get(name, False) | lacks
    return found


def facts_where(condition: Bools, yes: dict[str, Bools], no: dict[str, Bools]) -> dict[str, Bools]:
    """One account of the missing facts where the condition holds, and another where it does not."""
    return {name: np.where(condition, yes.get(name, False), no.get(name, False)) for name in yes | no}


def per_case(function: Callable[[Case], T]) -> Callable[[Case], T]:
    """Work that several rules share is done once for each case."""

    @wraps(function)
    def shared(case: Case) -> T:
        if function not in case.shared:
            case.shared[function] = function(case)
        result: T = case.shared[function]
        return result

    return shared
