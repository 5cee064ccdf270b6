"""A schedule with every unknown fact set to its best value, or to its worst."""

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any, TypeVar

import numpy as np

from bbs_check.basics.arrays import Bools, Floats, Ints, covering, fill, group_sum, known
from bbs_check.codes.terms import Bar, End
from bbs_check.schedule.build import Schedule
from bbs_check.schedule.geometry import UNKNOWN
from bbs_check.trade.grades import concrete_grade, steel_grade

COVER_MM, LINK_MM, WIDE_MM = (75.0, 15.0), (12.0, 0.0), 1000.0  # best, then worst
T = TypeVar("T")


class Case:
    def __init__(
        self, schedule: Schedule, worst: bool, fck_mpa: float | None = None, fy_mpa: float | None = None
    ) -> None:
        """The two strengths stand in for unknown grades, to find the grade that would settle a check."""
        self.schedule, self.worst, self.code, self.settings = schedule, worst, schedule.code, schedule.code.settings
        self.bars, self.members, self.laps, self.ends = schedule.bars, schedule.members, schedule.laps, schedule.ends
        concretes, steels = self.code.concretes, self.code.steels
        self._fck = fck_mpa or concrete_grade(concretes[0 if worst else -1]).mpa
        self._fy = fy_mpa or steel_grade(steels[-1 if worst else 0]).mpa
        self._strong_fy = steel_grade(steels[0 if worst else -1]).mpa
        self.shared: dict[Any, Any] = {}

    def pick(self, values: Floats, best: Floats, worst: Floats) -> Floats:
        return fill(values, worst if self.worst else best)

    def of_member(self, name: str) -> Any:
        return self.members[name][self.bars.member_id]

    def present(self, weights: Floats, face: Ints, at_mm: Floats, sure: bool) -> Floats:
        """The sum over the bars of a face that are surely at a position, or that may be."""
        bars = self.bars
        rows = np.flatnonzero(np.isin(bars.face, face, kind="table") & (bars.sure | (not sure)))
        return covering(bars.face[rows], bars.from_mm[rows], bars.to_mm[rows], weights[rows], face, at_mm)

    @cached_property
    def cover_mm(self) -> Floats:
        """Clear cover to each bar."""
        link_mm = np.where(self.bars.is_link, 0, self.pick(self.of_member("link_mm"), *LINK_MM))
        return self.pick(self.of_member("cover_mm"), *COVER_MM) + link_mm

    def spacing_at(self, bar: Ints, at_mm: Floats) -> Floats:
        """Clear spacing: stated, or else from the width of a member whose bars there lie in one layer."""
        bars, flat = self.bars, self.of_member("is_footing") | self.of_member("is_slab")
        stated_mm = (fill(bars.spacing_mm, np.where(flat, bars.worded_spacing_mm, np.nan)) - bars.dia_mm)[bar]
        inside_mm = (self.of_member("width_mm") - 2 * (self.of_member("cover_mm") + self.of_member("link_mm")))[bar]
        rows = np.flatnonzero(np.isnan(stated_mm) & known(inside_mm) & (bars.is_top | bars.is_bottom)[bar])
        middle_mm = fill((bars.start_mm + bars.end_mm) / 2, fill(self.of_member("length_mm") / 2, 0))[bar]
        face, at_mm = bars.face[bar[rows]], fill(at_mm, middle_mm)[rows]
        number, taken_mm = (
            self.present(fill(bars.in_set * each, 1e3), face, at_mm, sure=False) for each in (1, bars.dia_mm)
        )
        clear_mm = np.where(number > 1, (inside_mm[rows] - taken_mm) / np.maximum(number - 1, 1), WIDE_MM)
        unsure = group_sum(bars.member_id, bars.is_unknown | (bars.main & ~bars.sure))[bars.member_id[bar[rows]]] > 0
        stated_mm[rows] = np.where((clear_mm >= bars.dia_mm[bar[rows]]) & ~unsure, clear_mm, np.nan)
        return stated_mm

    @cached_property
    def known_spacing_mm(self) -> Floats:
        """At the middle of each bar."""
        return self.spacing_at(np.arange(len(self.bars)), np.nan)

    @cached_property
    def bar(self) -> Bar:
        bars, best = self.bars, not self.worst
        link_mm = self.of_member("link_mm")
        return Bar(
            dia_mm=bars.dia_mm,
            fck_mpa=fill(bars.fck_mpa, self._fck),
            fy_mpa=fill(bars.fy_mpa, self._fy),
            compression=bars.compression | (bars.may_compress & best),
            direct_tension=bars.direct,
            epoxy=bars.epoxy,
            galvanised=bars.galvanised,
            bundle=fill(bars.bundle, 1),
            top=bars.is_top | (bars.is_unknown & ~bars.in_column & self.worst),
            depth_mm=self.pick(self.of_member("depth_mm"), 0, np.inf),
            cover_mm=self.cover_mm,
            spacing_mm=self.pick(self.known_spacing_mm, WIDE_MM, bars.dia_mm),
            confined=bars.confined | (~bars.unconfined & best),
            in_links=(link_mm > 0) | (np.isnan(link_mm) & best),
            in_core=bars.ductile,
            lightweight=self.of_member("is_light"),
            ductile=bars.ductile,
        )

    def end(self, rows: Ints, projection_mm: Floats) -> End:
        """Some of the bar ends, each this far beyond its critical section."""
        which = "least" if self.worst else "most"
        return End(projection_mm, self.ends[f"angle_{which}"][rows], self.ends[f"leg_{which}_mm"][rows])

    @cached_property
    def effective_mm(self) -> Floats:
        """NaN where the depth is unknown. A wall bends about its thickness."""
        depth_mm = self.of_member("depth_mm")
        depth_mm = np.where(self.of_member("is_wall"), np.fmin(depth_mm, self.of_member("width_mm")), depth_mm)
        link_mm, cover_mm = self.of_member("link_mm"), self.of_member("cover_mm")
        # Little cover is the worst case where d is a distance to keep clear.
        inset_mm = self.pick(cover_mm, *COVER_MM) + self.pick(link_mm, *LINK_MM) + self.bars.dia_mm / 2
        return fill(self.of_member("effective_depth_mm"), depth_mm - inset_mm)

    def resistance_knm(self, bar: Ints, steel_mm2: Floats) -> Floats:
        """Here strong steel and little cover are the best case."""
        inset_mm = self.pick(self.of_member("cover_mm"), *COVER_MM[::-1]) + self.pick(
            self.of_member("link_mm"), *LINK_MM[::-1]
        )
        effective_mm = fill(
            self.of_member("effective_depth_mm"), self.of_member("depth_mm") - inset_mm - self.bars.dia_mm / 2
        )
        own = self.bar.take(bar).but(fy_mpa=fill(self.bars.fy_mpa[bar], self._strong_fy))
        steel_mm2 = np.where(self.of_member("counted")[bar], steel_mm2, np.nan)
        return self.code.moment_of_resistance(own, steel_mm2, self.of_member("width_mm")[bar], effective_mm[bar])

    @cached_property
    def _unknown(self) -> dict[str, Bools]:
        bars, members = self.bars, self.members
        of_member = {
            "cover": np.isnan(members.cover_mm + members.link_mm),
            "depth": np.isnan(members.depth_mm),
            "width": np.isnan(members.width_mm),
            "clear spans": members.span_count == 0,
            "support widths": ~members.widths_known,
            "inner widths": (members.span_count > 1) & ~members.widths_known,
            "end conditions": (members.first_end == UNKNOWN) | (members.last_end == UNKNOWN),
            "forces": ~self.schedule.forces.given,
        }
        bent = (self.ends.angle_least != self.ends.angle_most) | (
            (self.ends.angle_most > 0) & (self.ends.leg_least_mm != self.ends.leg_most_mm)
        )
        return {name: column[bars.member_id] for name, column in of_member.items()} | {
            "concrete grade": np.isnan(bars.fck_mpa),
            "steel grade": np.isnan(bars.fy_mpa) & (len(self.code.steels) > 1),
            "bar role": bars.is_unknown,
            "bar start and end": np.isnan(bars.start_mm + bars.end_mm),
            "end bends and legs": bent.reshape(2, -1).any(axis=0),
            "spacing": np.isnan(self.known_spacing_mm),
            "confinement": ~bars.confined & ~bars.unconfined,
        }

    def missing(self, bar: Ints, *facts: str, where: Bools = np.True_) -> dict[str, Bools]:
        """Which of these facts each bar lacks. `lengths` stands for all that the code's lengths depend on."""
        if not self.worst:
            return {}
        groups = {
            "lengths": ("concrete grade", "steel grade", *self.code.length_facts),
            "spans": ("clear spans", "inner widths"),
        }
        names = [name for fact in facts for name in groups.get(fact, (fact,))]
        return {name.replace("inner", "support"): self._unknown[name][bar] & where for name in names}


def per_case(function: Callable[[Case], T]) -> Callable[[Case], T]:
    """Work that several rules share is done once for each case."""

    @wraps(function)
    def shared(case: Case) -> T:
        if function not in case.shared:
            case.shared[function] = function(case)
        result: T = case.shared[function]
        return result

    return shared
