"""AS 3600:2018. Transverse steel and pressure (k4, k5) earn nothing, which is on the safe side."""

from typing import ClassVar

import numpy as np

from bbs_check.basics.arrays import Bools, Floats
from bbs_check.codes.base import DesignCode
from bbs_check.codes.terms import PASS, WARNING, Anchorage, Bar, End, Length, Limit, LinkHook, choose, fixed
from bbs_check.trade.sentences import Either, Text

AS = "AS 3600:2018"


class As3600(DesignCode):
    title = AS
    basis = (
        "The text of AS 3600:2018 was not available. The rules rest on secondary sources and reproduce published "
        "tables, mostly of one unknown author; confirm a disputed finding against the standard.",
        "One source only: the cover term cd, pin diameters for fitments, and the place of laps in integrity bars.",
        "Our reading: which bar ends need which length; 12db and a quarter to a half of the span steel at supports, "
        "which can only warn; and no credit for transverse steel or pressure (k4 = k5 = 1).",
    )
    concrete_range = (20, 100, "20 to 100 MPa")
    steel_range = (250, 600, "R250N to 600 MPa")
    concretes = ("N20", "N25", "N32", "N40", "N50", "S65")
    steels = ("D500N",)
    sizes_mm = (10, 12, 16, 20, 24, 28, 32, 36, 40)
    size_range_mm = (4, 50)
    prefix_steel: ClassVar = {"N": "D500N", "R": "R250N"}
    length_facts = ("cover", "spacing", "depth", "confinement")
    lap_facts = ("lap position", "forces")
    clauses: ClassVar = {
        "lap-zone": f"{AS} 8.3.1.1",
        "laps-barred": f"{AS} 13.2.1",
        "lap-bar-size": f"{AS} 13.2.1",
        "support-steel": "our reading",
        "bend-radius": f"{AS} 17.2.3.3",
        "coupler": AS,
        "mechanical-anchorage": AS,
        "bundle": f"{AS} 13.1.7",
    }
    unconfirmed = frozenset({"support-steel", "bundle-lap"})
    zone_needs_position = False
    hooks_measured_outside = True
    largest_lapped_mm = 40
    strength_factor = 0.85

    def _lsy_tb(self, bar: Bar) -> tuple[Length, Floats]:
        """13.1.2.2 without its floor, and that floor."""
        k1, k2 = np.where(bar.deep_top, 1.3, 1), (132 - bar.dia_mm) / 100
        cd = np.minimum(bar.spacing_mm / 2, bar.cover_mm)
        k3, root = np.clip(1 - 0.15 * (cd - bar.dia_mm) / bar.dia_mm, 0.7, 1), np.sqrt(np.minimum(bar.fck_mpa, 65))
        mm = 0.5 * k1 * k3 * bar.fy_mpa * bar.dia_mm / (k2 * root)
        working = Text(
            "Lsy.tb = 0.5 k1 k3 fsy db / (k2 √f'c) = 0.5 × {k1} × {k3:.3g} × {fy} × {db} / ({k2:.3g} × {root:.4g})"
            " = {mm:L}", k1=k1, k3=k3, fy=bar.fy_mpa, db=bar.dia_mm, k2=k2, root=root, mm=mm,
        )  # fmt: skip
        return Length(mm, working, f"{AS} 13.1.2"), 0.058 * bar.fy_mpa * k1 * bar.dia_mm

    def _modified(self, length: Length, bar: Bar) -> Length:
        return (
            length.times(np.where(bar.epoxy, 1.5, 1), "epoxy")
            .times(np.where(bar.lightweight, 1.3, 1), "lightweight concrete")
            .times(np.where(bar.plain, 1.5, 1), "plain bar")
            .times(self.bundle_factor(bar), "bundle")
            .at_least(np.where(bar.plain, 300, 0), "the plain bar's minimum")
        )

    def _lsy_c(self, bar: Bar) -> Length:
        """13.1.5."""
        root = np.sqrt(np.minimum(bar.fck_mpa, 65))
        mm = np.maximum(0.22 / root, 0.0435) * bar.fy_mpa * bar.dia_mm
        working = Text(
            "Lsy.cb = max(0.22 / √f'c, 0.0435) fsy db = max(0.22 / {root:.4g}, 0.0435) × {fy} × {db} = {mm:L}",
            root=root, fy=bar.fy_mpa, db=bar.dia_mm, mm=mm,
        )  # fmt: skip
        length = Length(mm, working, f"{AS} 13.1.5").at_least(200.0, "the minimum")
        # The sources give no factor for plain bars in compression; twice the length is our safe reading.
        return length.times(np.where(bar.plain, 2, 1), "plain bar").times(self.bundle_factor(bar), "bundle")

    def straight(self, bar: Bar) -> Length:
        basic, floor_mm = self._lsy_tb(bar)
        tension = self._modified(basic.at_least(floor_mm, "0.058 fsy k1 db"), bar)
        tension = tension.times(bar.stress_ratio, "part stress").at_least(12 * bar.dia_mm, "12db")
        return choose(bar.compression, self._lsy_c(bar).times(np.where(bar.confined, 0.75, 1), "k6"), tension)

    def basic_lap(self, bar: Bar) -> Length:
        """13.2.2 and 13.2.4, for bars lapped in contact."""
        basic, floor_mm = self._lsy_tb(bar)
        k7 = np.where(bar.half_stressed & (bar.share <= 0.5 + 1e-6), 1, 1.25)
        tension = self._modified(basic, bar).times(k7, "k7").at_least(floor_mm, "0.058 fsy k1 db")
        compression = self._lsy_c(bar).at_least(np.maximum(40 * bar.dia_mm, 300), "max(40db, 300 mm)")
        compression = compression.times(np.where(bar.confined, 0.8, 1), "confined")
        return choose(bar.compression, compression.cite(f"{AS} 13.2.4"), tension.cite(f"{AS} 13.2.2"))

    def anchorage(self, bar: Bar, end: End) -> Anchorage:
        """13.1.2.6."""
        full_tail = self.tail_mm(bar, end) + self.settings.tolerance_mm >= self.standard_tail(bar, end.angle)
        hooked = end.bent & (end.angle >= 90) & full_tail
        half = self.development(bar).times(0.5, "standard hook or cog").cite(f"{AS} 13.1.2.6")
        note = Either(end.bent & ~hooked, "Only a standard hook or cog with its full tail earns anything. ")
        return self.shorter_with(bar, end, hooked, half)._replace(measured=note)

    def at_support(self, bar: Bar, end: End, inner: Bools) -> Anchorage:
        return Anchorage(self.along_bar_mm(bar, end), fixed(np.where(inner, 0, 12 * bar.dia_mm), "12db", "our reading"))

    def support_share(self, simple: Bools, inner: Bools, slab: Bools) -> Floats:
        return np.where(simple, 1 / 2, 1 / 4)

    def bend_radius(self, bar: Bar, link: Bools) -> Length:
        coated = (bar.epoxy | bar.galvanised) & (bar.dia_mm > 16)
        k = np.select([coated, bar.epoxy | bar.galvanised, link & bar.plain, link], [8, 5, 3, 4], 5)
        mm = k * bar.dia_mm / 2
        return Length(mm, Text("pin {k}db, so radius {mm:L}", k=k, mm=mm), f"{AS} 17.2.3.3")

    def standard_tail(self, bar: Bar, angle: Floats) -> Floats:
        """A cog or a 135° hook uses as much bar as the 180° hook (13.1.2.7)."""
        centre_mm = self.bend_radius(bar, np.False_).mm + bar.dia_mm / 2
        return np.maximum(4 * bar.dia_mm, 70) + centre_mm * np.radians(180 - np.minimum(angle, 180))

    def link_hook(self, bar: Bar, angle: Floats) -> LinkHook | None:
        return None

    def stress_block(self, bar: Bar) -> tuple[Floats, Floats, Floats, Floats]:
        alpha, gamma = np.maximum(0.85 - 0.0015 * bar.fck_mpa, 0.67), np.maximum(0.97 - 0.0025 * bar.fck_mpa, 0.67)
        return bar.fy_mpa, alpha * gamma * bar.fck_mpa, gamma / 2, 0.36

    def zone_limit(self, bar: Bar) -> Limit:
        return Limit(WARNING, f"{AS} 8.3.1.1 (integrity bars)")

    def stagger_limit(self, bar: Bar, column: Bools) -> Limit:
        return Limit(PASS, "")

    def laps_barred(self, bar: Bar) -> Bools:
        return bar.direct_tension
