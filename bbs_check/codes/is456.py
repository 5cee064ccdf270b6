"""IS 456:2000, with IS 13920:2016 for ductile members."""

from typing import ClassVar

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes import project
from bbs_check.codes.base import DesignCode
from bbs_check.codes.is456_limits import IS456, IS13920, Is456Limits
from bbs_check.codes.terms import (
    FAIL,
    PASS,
    WARNING,
    Anchorage,
    Bar,
    End,
    Joint,
    Length,
    Limit,
    LinkHook,
    choose,
    fixed,
)
from bbs_check.trade.sentences import Either, Text

BOND_GRADES_MPA = np.array([15, 20, 25, 30, 35, 40])
BOND_PLAIN_MPA = np.array([1.0, 1.2, 1.4, 1.5, 1.7, 1.9])


def bond_stress(bar: Bar) -> Floats:
    """τbd in MPa (26.2.1.1). A grade between two listed ones takes the lower."""
    listed = np.maximum(np.searchsorted(BOND_GRADES_MPA, bar.fck_mpa, side="right") - 1, 0)
    surface = np.where(bar.plain, 1, 1.6) * np.where(bar.epoxy, 0.8, 1)
    return BOND_PLAIN_MPA[listed] * surface * np.where(bar.compression, 1.25, 1)


def bend_value(dia_mm: Floats, angle: Floats) -> Floats:
    """4φ for each whole 45°, at most 16φ (26.2.2.1)."""
    return 4 * dia_mm * np.minimum(np.floor(angle / 45), 4)


class Is456(DesignCode):
    title = IS456
    basis = (
        "From the standards' text: IS 456:2000 to Amendment 2, and IS 13920:2016 to Amendment 2 for ductile members.",
        "From secondary sources: the epoxy factor, and the 32 mm limit on lapped bars (Amendment 3).",
        "Our reading, where the code gives no number: which bar ends need which length, what a bent end provides, "
        "which overlaps are laps, where a face is in tension, the maximum-stress zones, "
        "which laps share a section, and the allowance for the bend in a joint.",
    )
    secondary_sources = False
    concrete_range = (15, 100, "M15 to M100")
    steel_range = (240, 600, "Fe 250 to Fe 600")
    least_concrete_mpa = 20
    concretes = ("M20", "M25", "M30", "M35", "M40")
    steels = ("Fe 415", "Fe 500", "Fe 550", "Fe 600")
    sizes_mm = (8, 10, 12, 16, 20, 25, 28, 32, 36, 40)
    size_range_mm = (4, 50)
    prefix_steel: ClassVar = {"R": "Fe 250", "MS": "Fe 250"}
    clauses: ClassVar = {
        "lap-zone": f"{IS456} 26.2.5",
        "lap-cover": f"{IS456} 26.2.5.1(c)",
        "lap-bar-size": f"{IS456} 26.2.5.1(a) (Amendment 3, secondary source)",
        "support-steel": f"{IS456} 26.2.3.3(a)",
        "support-bond": f"{IS456} 26.2.3.3(c)",
        "curtailment": f"{IS456} 26.2.3.1",
        "inflection": f"{IS456} 26.2.3.4",
        "hook-missing": f"{IS456} 26.2.2.1",
        "bend-radius": f"{IS456} 26.2.2.5",
        "coupler": f"{IS456} 26.2.5.2",
        "mechanical-anchorage": f"{IS456} 26.2.2.3",
        "ductile-splice": f"{IS13920} 6.2.6.2, 6.2.6.3, 7.3.2.2, 7.3.2.3",
        "bundle": f"{IS456} 26.1.1, 26.2.3.5, 26.2.5.1(g)",
        "bundle-cut-off": f"{IS456} 26.2.3.5",
        "hinge-lap": f"{IS13920} 6.2.6.1, 7.3.2.1",
        "slender-wall": f"{IS13920} 10.8",
        "lap-links": f"{IS13920} 6.2.6.1, 7.3.2.1",
        "continuity": f"our reading of {IS456} 26.2",
        "dowels": f"{IS456} 34.4.3",
        "large-dowelled": f"{IS456} 34.4.4",
        "spiral": f"{IS456} 26.2.5.1(c)",
    }
    largest_lapped_mm = 32
    bundle_factors = (1, 1.1, 1.2, 1.33)
    coupler_strength = 0.87
    weld_tension_share = 0.2
    plain_bars_need_hooks = True
    cross_ties = True
    dowelled_above_mm = 36
    member_limits = Is456Limits

    def straight(self, bar: Bar) -> Length:
        """Ld (26.2.1, 26.2.1.2)."""
        stress, bond = 0.87 * bar.fy_mpa * bar.stress_ratio, bond_stress(bar)
        mm = bar.dia_mm * stress / (4 * bond)
        working = Text(
            "Ld = φ σs / (4 τbd) = {dia} × {stress:.5g} / (4 × {bond:.4g}) = {mm:L} in {state}",
            dia=bar.dia_mm, stress=stress, bond=bond, mm=mm, state=Either(bar.compression, "compression", "tension"),
        )  # fmt: skip
        return Length(mm, working, f"{IS456} 26.2.1").times(self.bundle_factor(bar), "bundle")

    def basic_lap(self, bar: Bar) -> Length:
        """26.2.5.1(c) and (d)."""
        least = np.where(bar.compression, 24, 30)
        return (
            self.straight(bar)
            .times(np.where(bar.direct_tension, 2, 1), "direct tension")
            .at_least(least * bar.dia_mm, Text("{n}φ", n=least))
            .cite(Either(bar.compression, f"{IS456} 26.2.5.1(d)", f"{IS456} 26.2.5.1(c)"))
        )

    def lap(self, bar: Bar, other_dia_mm: Floats = None) -> Length:
        ordinary = super().lap(bar, other_dia_mm)
        if other_dia_mm is None or not np.any(bar.ductile):
            return ordinary
        larger = self.straight(bar.but(dia_mm=np.maximum(bar.dia_mm, other_dia_mm)))
        return choose(bar.ductile & (larger.mm > ordinary.mm), larger.cite(f"{IS13920} 6.2.6.1"), ordinary)

    def lap_cover_factors(self, bar: Bar, corner: Bools, gap_mm: Floats) -> tuple[Floats, Floats]:
        """26.2.5.1(c)(1), which is required, and (2), which is recommended."""
        thin = bar.cover_mm < 2 * bar.dia_mm
        top = bar.top & thin & ~bar.compression
        crowded = ((corner & thin) | (gap_mm < np.maximum(75, 6 * bar.dia_mm))) & ~bar.compression
        return np.where(top, 1.4, 1.0), np.where(top & crowded, 2.0, np.where(top | crowded, 1.4, 1.0))

    def anchorage(self, bar: Bar, end: End) -> Anchorage:
        """26.2.2.1 and 26.2.2.2. A tail short of the standard 4φ loses its shortfall."""
        curve_mm = self.bend_radius(bar, np.False_).mm + bar.dia_mm
        value_mm, extra_mm = bend_value(bar.dia_mm, end.angle), self.tail_mm(bar, end) - 4 * bar.dia_mm
        counts = end.bent & (end.angle >= 45) & ~bar.compression
        measured = Text(
            "Provided (our reading) = projection {p:L} − curve {c:L} + bend value {v:L} + tail beyond 4φ {t:L}. ",
            p=end.projection_mm, c=curve_mm, v=value_mm, t=extra_mm,
        )  # fmt: skip
        return Anchorage(
            np.where(counts, end.projection_mm - curve_mm + value_mm + extra_mm, end.projection_mm),
            self.development(bar),
            Either(counts, measured, Either(end.bent & bar.compression, "A bend adds nothing in compression. ")),
            np.where(bar.compression, 0, self.along_bar_mm(bar, end)),
        )

    def hooked_lap(self, bar: Bar, end: End) -> Anchorage:
        least = fixed(np.maximum(15 * bar.dia_mm, 200), "max(15φ, 200 mm)", f"{IS456} 26.2.5.1(c)")
        bent = self.anchorage(bar, end)
        return Anchorage(np.maximum(bent.provided_mm, end.projection_mm), least, bent.measured)

    def at_support(self, bar: Bar, end: End, inner: Bools) -> Anchorage:
        """26.2.3.3(a) and (b)."""
        full = self.anchorage(bar, end)
        third = project.development(self._third, bar, self.spec, listed=False)
        return full._replace(required=choose(bar.ductile, full.required, third))

    def _third(self, bar: Bar) -> Length:
        ld = self.straight(bar)
        return Length(ld.mm / 3, Text("{ld}; Ld/3 = {mm:L}", ld=ld.working, mm=ld.mm / 3), f"{IS456} 26.2.3.3(a)")

    def support_share(self, simple: Bools, inner: Bools, slab: Bools) -> Floats:
        return np.where(simple, 1 / 3, 1 / 4)

    def largest_bundle(self, bar: Bar, beam: Bools, column: Bools) -> Floats:
        """26.1.1."""
        return np.where((bar.dia_mm > 32.01) & ~column, 1.0, 4.0)

    def bend_radius(self, bar: Bar, link: Bools) -> Length:
        k = 4 - 2 * (bar.plain | link).astype(np.int8)
        radius_mm = k * np.asarray(bar.dia_mm, dtype=float)
        return Length(radius_mm, Text("{k}φ = {mm:L}", k=k, mm=radius_mm), f"{IS456} 26.2.2.1")

    def bearing_radius(self, bar: Bar) -> Length:
        """26.2.2.5, solved for r. `a` is the bar pitch, or cover + φ at a face."""
        force_n = 0.87 * bar.fy_mpa * bar.stress_ratio * np.pi * bar.dia_mm**2 / 4
        a_mm = np.minimum(bar.spacing_mm, bar.cover_mm) + bar.dia_mm
        bearing_mpa = 1.5 * bar.fck_mpa / (1 + 2 * bar.dia_mm / a_mm)
        mm = force_n / (bar.dia_mm * bearing_mpa)
        working = Text(
            "r = Fbt / (φ × 1.5 fck / (1 + 2φ/a)) = {f:.0f} N / ({dia} × {b:.3g}) = {mm:L}, with a = {a:L}",
            f=force_n, dia=bar.dia_mm, b=bearing_mpa, mm=mm, a=a_mm,
        )  # fmt: skip
        return Length(mm, working, f"{IS456} 26.2.2.5")

    def bend_verdict(self, tight: Bools, crushes: Bools) -> Floats:
        return np.where(tight & crushes, FAIL, PASS)

    def standard_tail(self, bar: Bar, angle: Floats) -> Floats:
        return 4 * bar.dia_mm

    def link_hook(self, bar: Bar, angle: Floats) -> LinkHook:
        multiple = np.select([angle >= 180, angle >= 135], [4, 6], 8)
        mm = multiple * bar.dia_mm
        ordinary = Length(mm, Text("{n}φ = {mm:L}", n=multiple, mm=mm), f"{IS456} 26.2.2.4(b)")
        ductile = fixed(np.maximum(8 * bar.dia_mm, 75), "max(8φ, 75 mm)", f"{IS13920} 6.3.1, 7.4.1")
        return LinkHook(np.where(bar.ductile, 135, 90), choose(bar.ductile, ductile, ordinary))

    def stress_block(self, bar: Bar) -> tuple[Floats, Floats, Floats, Floats]:
        return 0.87 * bar.fy_mpa, 0.36 * bar.fck_mpa, 0.42, 700 / (1100 + 0.87 * bar.fy_mpa)

    def zone_limit(self, bar: Bar) -> Limit:
        return Limit(np.where(bar.ductile, WARNING, FAIL), f"{IS456} 26.2.5")

    def stagger_limit(self, bar: Bar, column: Bools) -> Limit:
        clause = Either(bar.ductile, f"{IS13920} 6.2.6.1, 7.3.2.1", f"{IS456} 26.2.5, 26.2.5.1(b)")
        return Limit(np.where(bar.compression & ~bar.ductile, WARNING, FAIL), clause)

    def joint(self, bar: Bar, end: End) -> Joint:
        """6.2.5 allows an unstated amount for the bend. We read it as anything from nothing to 8φ."""
        ld = self.development(bar)
        mm = ld.mm + 10 * bar.dia_mm
        working = Text("{ld}; Ld + 10φ = {mm:L}; it fails below Ld + 2φ (our reading)", ld=ld.working, mm=mm)
        return Joint(self.along_bar_mm(bar, end), ld.mm + 2 * bar.dia_mm, Length(mm, working, f"{IS13920} 6.2.5"))

    def hinge_clearance(self, span_mm: Floats, depth_mm: Floats, effective_mm: Floats, column: Bools) -> Floats:
        return np.maximum(span_mm / 4, 2 * effective_mm)

    def lap_link_spacing(self, least_side_mm: Floats, effective_mm: Floats, column: Bools) -> Floats:
        return np.where(column, 100.0, 150.0)
