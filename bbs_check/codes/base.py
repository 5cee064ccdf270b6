"""What every design code supplies to the rules and the calculator."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes import project
from bbs_check.codes.limits import MemberLimits
from bbs_check.codes.terms import FAIL, PASS, Anchorage, Bar, End, Joint, Length, Limit, LinkHook, choose, fixed
from bbs_check.settings import Settings
from bbs_check.trade.sentences import Text, Units


class DesignCode(ABC):
    title: ClassVar[str]
    basis: ClassVar[tuple[str, ...]]  # what the rules rest on, for the report
    secondary_sources: ClassVar[bool] = True  # whether the rules were written without the text of the code
    has_inch_edition: ClassVar[bool] = False
    concrete_range: ClassVar[tuple[float, float, str]]
    steel_range: ClassVar[tuple[float, float, str]]
    least_concrete_mpa: ClassVar[float] = 0  # below it lengths are computed, with a warning
    # The grades over which an unknown one ranges, weakest first.
    concretes: tuple[str, ...]
    steels: tuple[str, ...]
    sizes_mm: tuple[float, ...]
    size_range_mm: ClassVar[tuple[float, float]]
    prefix_steel: ClassVar[Mapping[str, str]] = {}  # the steel that a call-out's letter names
    stock_mm: float = 12000
    length_facts: ClassVar[tuple[str, ...]] = ()  # what lengths depend on, besides the grades
    lap_facts: ClassVar[tuple[str, ...]] = ()  # and laps, besides those
    clauses: ClassVar[Mapping[str, str]]  # by rule; a rule that is absent is not part of this code
    unconfirmed: ClassVar[frozenset[str]] = frozenset()  # rules that may warn but never fail
    # Laps are at one section when their centres lie within this many lap lengths of one another,
    # or, where centred, of the lap in question.
    section_laps: ClassVar[float] = 1.3
    section_centred: ClassVar[bool] = False
    zone_needs_position: ClassVar[bool] = True  # whether a lap must be placed before the file can pass
    hooks_measured_outside: ClassVar[bool] = False  # a hooked length is the projection, not the bar's own length
    heads_computed: ClassVar[bool] = False
    largest_lapped_mm: ClassVar[float]
    bundle_factors: ClassVar[tuple[float, ...]] = (1, 1, 1.2, 1.33)
    coupler_strength: ClassVar[float] = np.nan  # as a multiple of fy
    weld_tension_share: ClassVar[float] = np.inf  # above it a weld in tension carries less than the bar
    plain_bars_need_hooks: ClassVar[bool] = False
    strength_factor: ClassVar[float] = 1.0  # from `moment_of_resistance` to the design resistance
    scheduled_to_bs8666: ClassVar[bool] = False
    cross_ties: ClassVar[bool] = False  # whether a ductile cross-tie may have 90° at one end
    dowelled_above_mm: ClassVar[float] = np.inf  # larger column bars in compression may lap with smaller dowels

    member_limits: ClassVar[type[MemberLimits] | None] = None

    def __init__(self, settings: Settings, inch: bool = False) -> None:
        self.settings, self.inch = settings, inch
        self.spec = settings.specification
        self.units = Units(inch)
        self.limits = self.member_limits(settings) if self.member_limits else None

    @abstractmethod
    def straight(self, bar: Bar) -> Length:
        """The code's own development length of a straight bar."""

    @abstractmethod
    def basic_lap(self, bar: Bar) -> Length:
        """The code's own lap length."""

    @abstractmethod
    def anchorage(self, bar: Bar, end: End) -> Anchorage:
        """What an end provides and what it needs, measured in the code's way."""

    @abstractmethod
    def at_support(self, bar: Bar, end: End, inner: Bools) -> Anchorage:
        """The same for span steel that stops in a support."""

    @abstractmethod
    def support_share(self, simple: Bools, inner: Bools, slab: Bools) -> Floats:
        """The share of the span steel that must reach into a support."""

    @abstractmethod
    def bend_radius(self, bar: Bar, link: Bools) -> Length:
        """The inside radius of a standard bend."""

    @abstractmethod
    def standard_tail(self, bar: Bar, angle: Floats) -> Floats:
        """The straight length past the curve of a main bar's standard bend."""

    @abstractmethod
    def link_hook(self, bar: Bar, angle: Floats) -> LinkHook | None:
        """The least angle of a link's hook, and its tail at the given angle."""

    @abstractmethod
    def stress_block(self, bar: Bar) -> tuple[Floats, Floats, Floats, Floats]:
        """Steel stress, mean concrete stress over the neutral-axis depth, its centroid, and the greatest x/d."""

    @abstractmethod
    def zone_limit(self, bar: Bar) -> Limit:
        """What a lap in a maximum-stress zone is."""

    @abstractmethod
    def stagger_limit(self, bar: Bar, column: Bools) -> Limit:
        """What lapping more than half the steel at one section is."""

    def development(self, bar: Bar) -> Length:
        return project.development(self.straight, bar, self.spec)

    def lap(self, bar: Bar, other_dia_mm: Floats = None) -> Length:
        """The lap that governs, of the code's and the project's. Unequal bars lap by the smaller."""
        if other_dia_mm is not None:
            bar = bar.but(dia_mm=np.minimum(bar.dia_mm, other_dia_mm))
        return project.lap(self.basic_lap, bar, self.spec)

    def lap_cover_factors(self, bar: Bar, corner: Bools, gap_mm: Floats) -> tuple[Floats, Floats]:
        """The required and the recommended factor on a lap, where `basic_lap` does not already carry them."""
        return 1.0, 1.0

    def hooked_lap(self, bar: Bar, end: End) -> Anchorage:
        """What a lap with bent ends provides, and the least straight part that it needs."""
        return Anchorage(end.projection_mm, fixed(0.0, "none", ""))

    def laps_barred(self, bar: Bar) -> Bools:
        """Bars that may not be lapped anywhere."""
        return np.False_

    def oversize_lap(self, bar: Bar, smaller_mm: Floats) -> Floats:
        """What lapping a bar above `largest_lapped_mm` is."""
        return FAIL

    def bundle_factor(self, bar: Bar) -> Floats:
        return np.interp(bar.bundle, (1, 2, 3, 4), self.bundle_factors)

    def largest_bundle(self, bar: Bar, beam: Bools, column: Bools) -> Floats:
        return 4.0

    def bearing_radius(self, bar: Bar) -> Length | None:
        """The inside radius at which a fully stressed bar does not crush the concrete in its bend."""
        return None

    def bend_verdict(self, tight: Bools, crushes: Bools) -> Floats:
        """What a bend is that is tighter than standard, or than bearing allows."""
        return np.where(tight, FAIL, PASS)

    def joint(self, bar: Bar, end: End) -> Joint | None:
        """A ductile beam's bar in an exterior joint."""
        return None

    def hinge_clearance(self, span_mm: Floats, depth_mm: Floats, effective_mm: Floats, column: Bools) -> Floats:
        """How far from a joint's face a ductile member's laps must stay."""
        return 0.0

    def lap_link_spacing(self, least_side_mm: Floats, effective_mm: Floats, column: Bools) -> Floats:
        """The widest link spacing along a ductile member's lap. The least side of a beam is its depth."""
        return np.inf

    def cut_off_extension(self, bar: Bar, effective_mm: Floats) -> Length:
        mm = np.maximum(effective_mm, 12 * bar.dia_mm)
        working = Text("max(d, 12φ) = max({d:L}, {t:L}) = {mm:L}", d=effective_mm, t=12 * bar.dia_mm, mm=mm)
        return Length(mm, working, self.clauses.get("curtailment", ""))

    def support_bond(self, bar: Bar, moment_knm: Floats, shear_kn: Floats, beyond_mm: Floats, end: End) -> Anchorage:
        """M1/V + Lo against Ld. `beyond_mm` is Lo; `end` is measured from the support's face."""
        ratio_mm = 1000 * moment_knm / np.maximum(shear_kn, 1e-6)
        measured = Text("M1/V + Lo = {m:.1f} kN m / {v:.1f} kN + {lo:L}", m=moment_knm, v=shear_kn, lo=beyond_mm)
        required = self.development(bar).cite(self.clauses["support-bond"])
        return Anchorage(ratio_mm + beyond_mm, required, measured, 1.3 * ratio_mm + beyond_mm)

    def moment_of_resistance(self, bar: Bar, steel_mm2: Floats, width_mm: Floats, effective_mm: Floats) -> Floats:
        """In kN m, for a singly reinforced rectangle; steel beyond the balanced amount earns nothing."""
        steel_mpa, concrete_mpa, centroid, deepest = self.stress_block(bar)
        axis_mm = np.minimum(steel_mpa * steel_mm2 / (concrete_mpa * width_mm), deepest * effective_mm)
        return concrete_mpa * width_mm * axis_mm * (effective_mm - centroid * axis_mm) / 1e6

    def tail_mm(self, bar: Bar, end: End, link: Bools = np.False_) -> Floats:
        """The straight length past the curve."""
        return np.maximum(end.leg_mm - self.bend_radius(bar, link).mm - bar.dia_mm, 0)

    def along_bar_mm(self, bar: Bar, end: End) -> Floats:
        """The end's length on the bar's centre line."""
        radius_mm = self.bend_radius(bar, np.False_).mm
        arc_mm = (radius_mm + bar.dia_mm / 2) * np.radians(end.angle)
        bent_mm = end.projection_mm - radius_mm - bar.dia_mm + arc_mm + self.tail_mm(bar, end)
        return np.where(end.bent, bent_mm, end.projection_mm)

    def shorter_with(self, bar: Bar, end: End, usable: Bools, special: Length) -> Anchorage:
        """An end measured by its projection, where a hook or a head may need less than a straight bar."""
        straight = self.development(bar)
        return Anchorage(
            end.projection_mm, choose(usable & ~bar.compression & (special.mm < straight.mm), special, straight)
        )
